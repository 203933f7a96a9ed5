"""Points and meshes as arrays. They cross to the native module and back as binary PLY."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

_TYPES = {"float": "<f4", "double": "<f8", "uchar": "u1", "int": "<i4"}
_FACE = np.dtype([("corners", "u1"), ("vertices", "<i4", 3)])
_END = b"end_header\n"
# voxlathe's own headers are far shorter.
_MAX_HEADER_BYTES = 1 << 16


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


def read_points(file: NDArray[np.uint8]) -> Points:
    """The points of a file that voxlathe wrote."""
    vertices, _ = _elements(file)
    has_classes = "class" in (vertices.dtype.names or ())
    classes = vertices["class"].copy() if has_classes else np.zeros(len(vertices), np.uint8)
    return Points(_columns(vertices, "x y z"), _columns(vertices, "red green blue"), classes)


def read_mesh(file: NDArray[np.uint8]) -> Mesh:
    """The mesh of a file that voxlathe wrote."""
    vertices, faces = _elements(file)
    triangles = np.ascontiguousarray(faces["vertices"])
    return Mesh(_columns(vertices, "x y z"), triangles, _columns(vertices, "red green blue"))


def _columns(table: NDArray[np.void], names: str) -> NDArray[Any]:
    return np.stack([table[name] for name in names.split()], axis=1)


def _elements(file: NDArray[np.uint8]) -> tuple[NDArray[np.void], NDArray[np.void]]:
    header = file[:_MAX_HEADER_BYTES].tobytes().partition(_END)[0]
    counts = {"vertex": 0, "face": 0}
    fields = []
    for line in header.decode().splitlines():
        match line.split():
            case ["element", name, count]:
                counts[name] = int(count)
            case ["property", kind, name]:
                fields.append((name, _TYPES[kind]))
    start = len(header) + len(_END)
    vertices = np.frombuffer(file.data, np.dtype(fields), counts["vertex"], start)
    return vertices, np.frombuffer(file.data, _FACE, counts["face"], start + vertices.nbytes)


def as_mesh(value: Any) -> Mesh | None:
    """A mesh from (vertices, triangles, colors), or from an object with `vertices` and `faces`."""
    if hasattr(value, "vertices") and hasattr(value, "faces"):
        return Mesh(value.vertices, value.faces)
    if isinstance(value, tuple | list) and len(value) in (2, 3) and np.ndim(value[0]) == 2:
        return Mesh(*value)
    return None


def write_mesh(mesh: Mesh) -> bytes:
    """A file of the mesh. Colours are whole numbers to 255, or fractions to 1."""
    positions = np.asarray(mesh.vertices, dtype=np.float64)
    triangles = np.asarray(mesh.triangles)
    if positions.shape[1:] != (3,) or triangles.shape[1:] != (3,):
        raise ValueError("give the vertices and the triangles as arrays of the shape (n, 3)")
    is_index = triangles.dtype.kind in "iu" and (triangles >= 0) & (triangles < len(positions))
    if not np.all(is_index):
        raise ValueError(f"give each triangle as three indices below {len(positions)}")
    columns = [("double", name, positions[:, axis]) for axis, name in enumerate("xyz")]
    if mesh.colors is not None:
        colors = _bytes_of(np.asarray(mesh.colors), len(positions))
        names = ("red", "green", "blue")
        columns += [("uchar", name, colors[:, channel]) for channel, name in enumerate(names)]

    vertices = np.empty(len(positions), [(name, _TYPES[kind]) for kind, name, _ in columns])
    for _, name, values in columns:
        vertices[name] = values
    faces = np.empty(len(triangles), _FACE)
    faces["corners"] = 3
    faces["vertices"] = triangles
    header = [
        "ply",
        "format binary_little_endian 1.0",
        f"element vertex {len(vertices)}",
        *(f"property {kind} {name}" for kind, name, _ in columns),
        f"element face {len(faces)}",
        "property list uchar int vertex_indices\n",
    ]
    return "\n".join(header).encode() + _END + vertices.tobytes() + faces.tobytes()


def _bytes_of(colors: NDArray[Any], count: int) -> NDArray[Any]:
    if colors.shape not in ((count, 3), (count, 4)):
        raise ValueError("give a colour for each vertex, as an array of the shape (n, 3)")
    scaled = np.rint(colors * 255) if colors.dtype.kind == "f" else colors
    if not np.all((scaled >= 0) & (scaled <= 255)):
        raise ValueError("give colours as whole numbers to 255, or as fractions to 1")
    return scaled
