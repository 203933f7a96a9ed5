"""The selected objects as the objects of a .vox file, on one grid."""

import re
import warnings
from typing import NamedTuple

import numpy as np
from bpy.types import Context, Object
from numpy.typing import NDArray

import voxlathe
from voxlathe import _scenes

from . import cubes, meshes, parts, points, settings, sources, surfaces
from .units import millimetres_per_unit

_DEFAULT_RESOLUTION = 256
# How far a matrix may be from one that takes the grid to itself.
_TURN_TOLERANCE = 1e-4
# Objects often lie exactly half a voxel off the grid. With this all of them go the same way.
_NUDGE = 0.01
# In voxels from the origin. A selection that lies further off is moved there.
_FAR = 500_000
_NO_TURN = np.identity(3, int)
# The end of the name of a part that is one frame of the object above it.
_FRAME_ENDING = re.compile(r" frame \d+(\.\d+)?$")


class _Voxels(NamedTuple):
    """The voxels of one object."""

    result: voxlathe.Result
    model: int | None
    turn: NDArray[np.int64]
    box: NDArray[np.float64]
    """The least and the greatest corner in the scene, in millimetres."""


def takes(obj: Object) -> bool:
    """Whether it may have faces, or parts that have some."""
    return surfaces.may_show_faces(obj) or parts.is_holder(obj) or parts.is_part(obj)


def _selected(context: Context) -> list[Object]:
    """The selected objects that may have faces, with the parts that show below an import."""
    chosen = context.selected_objects
    below = [part for part in parts.within(chosen) if part.visible_get()]
    found = [obj for obj in dict.fromkeys([*chosen, *below]) if surfaces.may_show_faces(obj)]
    # Where the parts of a file overlap, the later covers the earlier.
    return sorted(found, key=lambda obj: obj.voxlathe.part_number)


def write(path: str, resolution: int, context: Context) -> int:
    """Write the file, and give the number of its voxels. A resolution of 0 is none."""
    # So that an object that was just moved has its matrix.
    context.view_layer.update()
    if not resolution and (result := _untouched(context)):
        result.save(path, format="vox")
        return int(result.report["total"])
    everything = _selected(context)
    if any(part.animation_data for part in parts.within(context.selected_objects)):
        frame = context.scene.frame_current
        message = f"the file has only frame {frame}; export an unchanged import alone to keep all"
        warnings.warn(message, voxlathe.VoxlatheWarning, stacklevel=1)
    # The frames that do not show have a scale of 0.
    objects = [obj for obj in everything if any(obj.matrix_world.to_scale())]
    sizes = [it for obj in objects if (it := settings.voxel_size(obj, context.scene))]
    size = None if resolution else min(sizes, default=None)
    found = _kept(objects, size, context) if size else {}
    others = [obj for obj in objects if obj not in found]
    with surfaces.of(others, None, context) as shown:
        if not shown and not found:
            name = (everything or context.selected_objects)[0].name
            raise ValueError(f"{name} has no faces; choose an object with a surface")
        if size is None:
            longest = float(np.ptp(surfaces.box(shown), axis=0).max())
            size = longest / (resolution or _DEFAULT_RESOLUTION)
        for obj in others:
            if own := [surface for surface in shown if surface.owner == obj.name]:
                found[obj] = _voxelised(own, size, context)
    in_order = [(obj, found[obj]) for obj in objects if obj in found]
    return _scenes.save(_on_one_grid(in_order, size), size, path)


def _untouched(context: Context) -> voxlathe.Result | None:
    """All that voxlathe made, if that is what is selected and it has at most been moved."""
    chosen = set(context.selected_objects)
    tops = [obj for obj in chosen if takes(obj) and parts.holder_of(obj) not in chosen]
    if len(tops) != 1 or not tops[0].matrix_world.to_3x3().is_identity:
        return None
    (obj,) = tops
    if parts.is_holder(obj):
        below = parts.within([obj])
        # Another import may have been put below it.
        if not all(parts.holder_of(part) == obj and part.visible_get() for part in below):
            return None
    elif settings.is_renamed(obj):
        return None
    return settings.remade(obj, context)


def _kept(objects: list[Object], size: float, context: Context) -> dict[Object, _Voxels]:
    """The objects whose own voxels lie along a grid of this size, and need no voxelising."""
    found = {}
    made: dict[Object, voxlathe.Result | None] = {}
    unit = millimetres_per_unit(context.scene)
    for obj in objects:
        edge = settings.edge(obj, context.scene)
        if obj.type != "MESH" or not edge or not obj.data.vertices or cubes.shows_more(obj):
            continue
        turn = _turn(np.array(obj.matrix_world.to_3x3()) * edge * unit / size)
        if turn is None:
            continue
        result, model = None, None
        maker, state = parts.holder_of(obj) or obj, settings.of(obj)
        # A part may have been moved below another import.
        is_its_own = state.origin == settings.of(maker).origin
        if is_its_own and state.fingerprint == meshes.fingerprint(obj):
            if maker not in made:
                made[maker] = settings.made_again(maker, context)
            result, model = made[maker], settings.model(obj)
        if result is None and points.is_plain(obj):
            result, model = points.voxels(obj).result, None
        if result is not None:
            found[obj] = _Voxels(result, model, turn, _box(obj, edge) * unit)
    return found


def _turn(matrix: NDArray[np.float64]) -> NDArray[np.int64] | None:
    """The matrix in whole numbers, if it only swaps and reverses axes."""
    turn = np.rint(matrix).astype(np.int64)
    is_whole = np.allclose(matrix, turn, rtol=0, atol=_TURN_TOLERANCE)
    return turn if is_whole and np.array_equal(turn @ turn.T, _NO_TURN) else None


def _box(obj: Object, edge: float) -> NDArray[np.float64]:
    """The box of a mesh or of its cubes in the scene, where it is turned by right angles."""
    vertices = meshes.floats(obj.data.vertices, "co", 3).reshape(-1, 3).astype(np.float64)
    margin = edge / 2 if cubes.are_on(obj) else 0
    ends = np.array([vertices.min(axis=0) - margin, vertices.max(axis=0) + margin])
    matrix = np.array(obj.matrix_world)
    return np.sort(ends @ matrix[:3, :3].T + matrix[:3, 3], axis=0)


def _voxelised(own: list[surfaces.Surface], size: float, context: Context) -> _Voxels:
    with sources.model_file(own, context) as path:
        result = voxlathe.convert(path, voxel_size=size)
    return _Voxels(result, None, _NO_TURN, surfaces.box(own))


def _name(obj: Object) -> str:
    is_frame = parts.is_part(obj) and obj.animation_data and _FRAME_ENDING.search(obj.name)
    return str(obj.parent.name if is_frame and obj.parent else obj.name)


def _on_one_grid(found: list[tuple[Object, _Voxels]], size: float) -> list[_scenes.Piece]:
    """The grid starts at the least corner of them all, and each goes to its nearest place on it."""
    least = np.min([voxels.box[0] for _, voxels in found], axis=0)
    # In a file, the centre of the voxel (0, 0, 0) is the origin.
    start = np.floor(least / size + 1 + _NUDGE)
    if np.abs(start).max() > _FAR:
        start = np.zeros(3)
    pieces = []
    for obj, (result, model, turn, box) in found:
        middle = (box.mean(axis=0) - least) / size + start + _NUDGE
        source = result, model, settings.of(obj).is_as_placed
        pieces.append(_scenes.Piece(_name(obj), *source, turn.tolist(), middle.tolist()))
    return pieces
