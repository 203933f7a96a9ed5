"""Points and meshes as arrays."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import voxlathe as native


class Points(NamedTuple):
    """The centres of voxels, in the order of z, y and x."""

    positions: NDArray[np.floating[Any]]
    """(n, 3), in millimetres."""
    colors: NDArray[np.uint8]
    """(n, 3), in sRGB."""
    classes: NDArray[np.uint8]
    """(n,), numbered as in an array: 1 is swept, and 0 is a voxel without a class."""


class Mesh(NamedTuple):
    """Triangles that run anticlockwise when seen from outside."""

    vertices: NDArray[np.floating[Any]]
    """(n, 3), in millimetres."""
    triangles: NDArray[np.integer[Any]]
    """(m, 3) indices of vertices."""
    colors: NDArray[np.uint8] | None = None
    """(n, 3), the colour of each vertex in sRGB."""

    def welded(self) -> "Mesh":
        """The same triangles, in their order, with one vertex for each position and no colours."""
        vertices, triangles, _ = checked(Mesh(self.vertices, self.triangles))
        return Mesh(*native.weld(vertices.astype(np.float32), triangles))


def as_mesh(value: Any) -> Mesh | None:
    """A mesh from (vertices, triangles, colors), or from an object with `vertices` and `faces`."""
    if hasattr(value, "vertices") and hasattr(value, "faces"):
        return Mesh(value.vertices, value.faces)
    if isinstance(value, tuple | list) and len(value) in (2, 3) and np.ndim(value[0]) == 2:
        return Mesh(*value)
    return None


def checked(mesh: Mesh) -> Mesh:
    """The mesh in the types that the native module takes."""
    positions = np.asarray(mesh.vertices, dtype=np.float64)
    triangles = np.asarray(mesh.triangles)
    if positions.shape[1:] != (3,) or triangles.shape[1:] != (3,):
        raise ValueError("give the vertices and the triangles as arrays of the shape (n, 3)")
    is_index = triangles.dtype.kind in "iu" and (triangles >= 0) & (triangles < len(positions))
    if not np.all(is_index):
        raise ValueError(f"give each triangle as three indices below {len(positions)}")
    return Mesh(
        np.ascontiguousarray(positions),
        np.ascontiguousarray(triangles, np.uint32),
        None if mesh.colors is None else _bytes_of(np.asarray(mesh.colors), len(positions)),
    )


def _bytes_of(colors: NDArray[Any], count: int) -> NDArray[np.uint8]:
    """Colours are whole numbers to 255, or fractions to 1."""
    if colors.shape not in ((count, 3), (count, 4)):
        raise ValueError("give a colour for each vertex, as an array of the shape (n, 3)")
    scaled = np.rint(colors * 255) if colors.dtype.kind == "f" else colors
    if not np.all((scaled >= 0) & (scaled <= 255)):
        raise ValueError("give colours as whole numbers to 255, or as fractions to 1")
    return np.ascontiguousarray(scaled[:, :3], np.uint8)
