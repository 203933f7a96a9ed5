"""Blender's objects as input: a curve as a profile, and surfaces as a model to voxelise."""

import tempfile
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import bpy
import numpy as np
from bpy.types import Collection, Context, Object
from mathutils import Matrix
from numpy.typing import NDArray

import voxlathe

from .meshes import Placed, floats
from .units import MILLIMETRES_PER_METRE, millimetres_per_unit

SURFACE_TYPES = {"MESH", "CURVE", "SURFACE", "META", "FONT"}
"""The types of the objects that may have faces."""
# A curve that rises by less than this share of its depth lies flat, and is read from above.
_FLAT = 1e-3
# The options that leave out some of a model's voxels.
_CUTS = ("cutaway", "layers")


def profile(curve: Object, context: Context) -> NDArray[np.float64]:
    """Pairs of radius and height in millimetres. The axis passes through the curve's origin."""
    # So that a curve that was just moved has its matrix.
    context.evaluated_depsgraph_get()
    turn_and_scale = np.array(curve.matrix_world.to_3x3())
    points = _longest_spline(curve) @ turn_and_scale.T * millimetres_per_unit(context.scene)
    x, y, z = points.T
    if np.ptp(z) <= _FLAT * np.ptp(y):
        return np.stack([np.abs(x), y], axis=1)
    return np.stack([np.hypot(x, y), z], axis=1)


def _longest_spline(curve: Object) -> NDArray[np.float64]:
    """The points along it, as finely as Blender shows them. A closed one ends where it starts."""
    line: Any = curve.data.copy()
    holder = bpy.data.objects.new(curve.name, line)
    try:
        splines = sorted(line.splines, key=lambda spline: spline.calc_length())
        if len(splines) > 1:
            message = f"{curve.name} has {len(splines)} splines, and the longest is the profile"
            warnings.warn(message, voxlathe.VoxlatheWarning, stacklevel=1)
        for spline in splines[:-1]:
            line.splines.remove(spline)
        # Without these, the mesh of a curve is the line alone.
        line.dimensions = "3D"
        line.bevel_mode = "ROUND"
        line.bevel_depth = line.extrude = line.offset = 0
        mesh = holder.to_mesh()
        points = [vertex.co[:] for vertex in mesh.vertices] if mesh else []
        if len(points) < 2:
            raise ValueError(f"{curve.name} has no line; draw the profile with two points or more")
        return np.array(points + points[:1] if splines[-1].use_cyclic_u else points)
    finally:
        bpy.data.objects.remove(holder)
        bpy.data.curves.remove(line)


def voxelise(
    objects: Iterable[Object], centre: Object, context: Context, **keywords: Any
) -> Placed:
    """The voxels of objects as they stand, with the origin at that of `centre`.

    They pass through a .glb file, since Blender's exporter knows the colours of its materials.
    """
    with tempfile.TemporaryDirectory() as folder, _in_metres(objects, centre, context) as copies:
        path = Path(folder, "selection.glb")
        try:
            bpy.ops.export_scene.gltf(
                filepath=str(path), collection=copies.name, export_animations=False
            )
        except (AttributeError, RuntimeError) as error:
            remedy = "turn on the add-on 'glTF 2.0 format' in the preferences"
            raise ValueError(f"the object could not be read ({error}); {remedy}") from None
        result = whole = voxlathe.convert(path, **keywords)
        if any(name in keywords for name in _CUTS):
            whole = voxlathe.convert(path, **{**keywords, **dict.fromkeys(_CUTS)})
        # voxlathe stands a model on z = 0, and here it belongs where its objects are.
        return Placed(result, _middle_of_objects(copies) - _middle_of_voxels(whole.report))


def _middle_of_objects(copies: Collection) -> NDArray[np.float64]:
    """In millimetres."""
    meshes = [copy.data for copy in copies.objects]
    points = np.concatenate([floats(mesh.vertices, "co", 3) for mesh in meshes]).reshape(-1, 3)
    return np.array((points.min(axis=0) + points.max(axis=0)) / 2 * MILLIMETRES_PER_METRE)


def _middle_of_voxels(report: dict[str, Any]) -> NDArray[np.float64]:
    """In millimetres."""
    middle = np.array(report["origin"]) + (np.array(report["size"]) - 1) / 2
    return np.array(middle * report["voxel_size"])


@contextmanager
def _in_metres(objects: Iterable[Object], centre: Object, context: Context) -> Iterator[Collection]:
    """A collection of copies with their modifiers applied, in which one unit is a metre."""
    depsgraph = context.evaluated_depsgraph_get()
    metres_per_unit = millimetres_per_unit(context.scene) / MILLIMETRES_PER_METRE
    to_centre = Matrix.Translation(-centre.matrix_world.translation)
    to_metres = Matrix.Scale(metres_per_unit, 4) @ to_centre
    collection = bpy.data.collections.new("voxlathe")
    try:
        for obj in objects:
            mesh = bpy.data.meshes.new_from_object(
                obj.evaluated_get(depsgraph), preserve_all_data_layers=True, depsgraph=depsgraph
            )
            mesh.transform(to_metres @ obj.matrix_world)
            collection.objects.link(bpy.data.objects.new(obj.name, mesh))
        meshes: list[Any] = [copy.data for copy in collection.objects]
        if not any(mesh.polygons for mesh in meshes):
            raise ValueError(f"{centre.name} has no faces; choose an object with a surface")
        context.scene.collection.children.link(collection)
        yield collection
    finally:
        copies = list(collection.objects)
        bpy.data.batch_remove([collection, *copies, *(copy.data for copy in copies)])
