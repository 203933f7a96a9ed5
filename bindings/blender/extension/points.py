"""A result of voxlathe as a vertex for each voxel, and such vertices as a result again."""

import tempfile
from pathlib import Path
from typing import Any

import bpy
import numpy as np
from bpy.types import Mesh, Object, Scene

import voxlathe

from . import cubes, meshes
from .messages import Refusal
from .units import millimetres_per_unit

# Blender draws and renders each cube as an object of its own.
MAX_POINTS = 1_000_000
# Unlike a table or an array, a .ply leaves voxlathe nothing to guess.
_PLY_HEADER = """ply
format binary_little_endian 1.0
element vertex {count}
property int x
property int y
property int z
property uchar red
property uchar green
property uchar blue
property uchar class
end_header
"""
_PLY_ROW = np.dtype([("place", "<i4", 3), ("color", "u1", 3), ("class", "u1")])


def fill(obj: Object, placed: meshes.Placed, scene: Scene) -> None:
    """Replace the object's geometry with the centres of the voxels, and put cubes on them."""
    parts = meshes.parts_of(placed.result)
    count = sum(part.report["total"] for part in parts)
    if count > MAX_POINTS:
        cause = f"there are {count:,} voxels, and the limit for points is {MAX_POINTS:,}"
        raise Refusal(voxlathe.Piece("prose", f"{cause}; use fewer voxels, or turn Points off"))
    columns = zip(*(part.points() for part in parts), strict=True)
    positions, colors, classes = map(np.concatenate, columns)
    unit = millimetres_per_unit(scene)
    mesh: Any = obj.data
    mesh.clear_geometry()
    mesh.vertices.add(count)
    positions += np.asarray(placed.shift, np.float32)
    mesh.vertices.foreach_set("co", (positions / unit).ravel())
    meshes.paint(mesh, colors, "POINT")
    attribute = mesh.attributes.new(meshes.CLASS_ATTRIBUTE, "INT", "POINT")
    attribute.data.foreach_set("value", classes.astype(np.int32))
    mesh.update()
    cubes.add(obj, placed.result.report["voxel_size"] / unit)


def is_plain(obj: Object) -> bool:
    """Whether it shows cubes on points that have their attributes, and nothing else."""
    if obj.type != "MESH" or not cubes.are_on(obj) or cubes.shows_more(obj):
        return False
    mesh: Any = obj.data
    color = mesh.color_attributes.get(meshes.COLOR_ATTRIBUTE)
    found = (color, meshes.class_attribute(mesh))
    has_all = all(it is not None and it.domain == "POINT" for it in found)
    return bool(has_all and mesh.vertices and obj.voxlathe.edge)


def voxels(obj: Object) -> meshes.Placed:
    """The voxel nearest to each point of a plain object, as it may have been edited.

    Their edge is 1 mm, and so is the unit of the shift.
    """
    mesh: Any = obj.data
    places = meshes.floats(mesh.vertices, "co", 3).reshape(-1, 3) / obj.voxlathe.edge
    # The grid need not pass through the origin. This is the mean of the fractions, which wrap.
    shift = np.angle(np.exp(2j * np.pi * places).sum(axis=0)) / (2 * np.pi)
    colors = meshes.floats(mesh.color_attributes[meshes.COLOR_ATTRIBUTE].data, "color_srgb", 4)
    rows = np.empty(len(places), _PLY_ROW)
    rows["place"] = np.rint(places - shift)
    rows["color"] = np.rint(255 * colors.reshape(-1, 4)[:, :3].clip(0, 1))
    rows["class"] = meshes.integers(meshes.class_attribute(mesh).data, "value").clip(0, 255)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "points.ply")
        path.write_bytes(_PLY_HEADER.format(count=len(rows)).encode() + rows.tobytes())
        return meshes.Placed(voxlathe.convert(path, voxel_size=1), shift)


def surface(obj: Object) -> Mesh:
    """A new mesh of the outside of a plain object's cubes, in their colours."""
    placed = voxels(obj)
    mesh = bpy.data.meshes.new(obj.name)
    try:
        meshes.fill(mesh, placed, unit=1 / obj.voxlathe.edge)
    except BaseException:
        bpy.data.meshes.remove(mesh)
        raise
    return mesh
