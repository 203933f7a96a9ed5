"""The same voxels and classes with NumPy and plyfile: with_numpy.py ball|sphere RADIUS FILE."""

import sys
from collections.abc import Iterator

import numpy as np
import plyfile
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Bytes = NDArray[np.uint8]

COLORS = np.array(
    [[0, 0, 0], [200, 200, 200], [0, 114, 178], [240, 228, 66], [213, 94, 0], [0, 158, 115]],
    dtype=np.uint8,
)
VERTEX = np.dtype(
    [(name, "<f4") for name in "xyz"] + [(name, "u1") for name in ("red", "green", "blue", "class")]
)


def bands(x: Integers, y: Integers) -> Integers:
    """Twice the level of each pixel, less one in a gap."""
    n, b = x * x + y * y, np.maximum(abs(x), abs(y))
    level = np.sqrt(n - b).astype(np.int64) + 1
    return np.where(n == 0, 0, 2 * level - (level * level > n + b))


def classes(radius: int, hollow: bool) -> Bytes:
    """The class of each band in each layer."""
    rho, z = np.arange(2 * radius + 1)[None, :], abs(np.arange(-radius, radius + 1))[:, None]
    section = bands(rho, z)
    sphere = (section + 1) // 2
    ring = np.where(section % 2, 4, 1)
    gap = np.where((bands(rho, z + 1) + 1) // 2 > sphere, 2, np.where(sphere == rho, 3, 5))
    table = np.stack([gap, ring], axis=2).astype(np.uint8)
    table[sphere != radius if hollow else sphere > radius] = 0
    if hollow:
        table[table > 2] = 0
    return table.reshape(len(z), -1)[:, 1:]


def layers(plane: Integers, table: Bytes, hollow: bool) -> Iterator[Integers]:
    """The filled pixels of each layer. A hollow shape must not scan the whole plane for each."""
    if not hollow:
        yield from (np.flatnonzero(row[plane]) for row in table)
        return
    order = np.argsort(plane, kind="stable")
    starts = np.searchsorted(plane[order], np.arange(table.shape[1] + 1))
    for row in table:
        filled = np.flatnonzero(row)
        yield np.sort(order[starts[filled[0]] : starts[filled[-1] + 1]])


def main(shape: str, radius: int, path: str) -> None:
    axis, hollow = np.arange(-radius, radius + 1), shape == "sphere"
    plane, table = bands(axis[None, :], axis[:, None]).ravel(), classes(radius, hollow)
    if path.endswith(".raw"):
        with open(path, "wb") as file:
            for row in table:
                row.take(plane).tofile(file)
        return
    parts = []
    for z, row, pixels in zip(axis, table, layers(plane, table, hollow), strict=True):
        part = np.empty(len(pixels), VERTEX)
        y, x = np.divmod(pixels, len(axis))
        part["x"], part["y"], part["z"] = x - radius, y - radius, z
        part["class"] = kinds = row[plane[pixels]]
        part["red"], part["green"], part["blue"] = COLORS.take(kinds, axis=0).T
        parts.append(part)
    if path.endswith(".ply"):
        plyfile.PlyData([plyfile.PlyElement.describe(np.concatenate(parts), "vertex")]).write(path)
        return
    with open(path, "w") as text:
        for part in parts:
            columns = [part[name].astype(int) for name in ("x", "y", "z", "red", "green", "blue")]
            np.savetxt(text, np.column_stack(columns), fmt="%d")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
