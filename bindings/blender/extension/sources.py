"""Blender's objects as input: a curve as a profile, and surfaces as a model to voxelise."""

import tempfile
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import bpy
import numpy as np
from bpy.types import Context, Object
from numpy.typing import NDArray

import voxlathe

from . import gltf, surfaces
from .meshes import Placed
from .units import millimetres_per_unit

# A curve that rises by less than this share of its depth lies flat, and is read from above.
_FLAT = 1e-3
# The options that leave out some of a model's voxels.
_CUTS = ("cutaway", "layers")


def is_profile(obj: Object) -> bool:
    """Whether `profile` takes the object."""
    return bool(obj.type == "CURVE")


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
    objects: Collection[Object], centre: Object, context: Context, **keywords: Any
) -> Placed:
    """The voxels of objects as they stand, with the origin at that of `centre`."""
    with surfaces.of(objects, centre, context) as found:
        if not found:
            raise ValueError(f"{centre.name} has no faces; choose an object with a surface")
        with model_file(found, context) as path:
            result = whole = voxlathe.convert(path, **keywords)
            if any(name in keywords for name in _CUTS):
                whole = voxlathe.convert(path, **{**keywords, **dict.fromkeys(_CUTS)})
        # voxlathe stands a model on z = 0, and here it belongs where its objects are.
        return Placed(result, surfaces.box(found).mean(axis=0) - _middle_of_voxels(whole.report))


@contextmanager
def model_file(found: list[surfaces.Surface], context: Context) -> Iterator[Path]:
    """Surfaces as a glTF file, since Blender's exporter knows the colours of its materials."""
    with tempfile.TemporaryDirectory() as folder:
        yield gltf.write(found, Path(folder), context)


def _middle_of_voxels(report: dict[str, Any]) -> NDArray[np.float64]:
    """In millimetres."""
    middle = np.array(report["origin"]) + (np.array(report["size"]) - 1) / 2
    return np.array(middle * report["voxel_size"])
