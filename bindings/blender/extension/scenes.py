"""A scene of voxlathe as the parts below a holder, through Blender's glTF importer."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import bpy
from bpy.types import ID, Collection, Context, Object

import voxlathe
from voxlathe import Piece

from . import cubes, gltf, keyframes, meshes, parts, points
from .messages import Refusal
from .units import MILLIMETRES_PER_METRE, millimetres_per_unit

# The time that the importer needs grows with the square of their number.
MAX_PARTS = 5_000
# The custom property in which a part brings the numbers of its node and its mesh from the file.
_NUMBERS = "voxlathe_numbers"
NO_MODEL = -1
"""In place of the number of a model, for a group or for all the voxels."""
# Where the importer makes data. None of it uses what comes before it.
_COLLECTIONS = ("objects", "meshes", "actions", "materials", "node_groups", "images")


def fill(holder: Object, result: voxlathe.Result, context: Context) -> None:
    """Replace the holder's parts with the objects of the result."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scene.glb")
        # Each time in the file is then the number of a frame. `save` would name it in warnings.
        path.write_bytes(result.to_bytes("glb", fps=1))
        with gltf.edited(path) as document:
            _check_limits(document)
            nodes = document.get("nodes", [])
            for number, node in enumerate(nodes, 1):
                node["extras"] = {_NUMBERS: [number, node.get("mesh", NO_MODEL)]}
        # The turn of a lone object is in its vertices, and that of any other in its node.
        is_as_placed = not any(map(_turns, nodes))
        render = context.scene.render
        with _replacing(holder, result, context) as new:
            for part in _imported(path, context):
                part.voxlathe.part_number, part.voxlathe.model = part[_NUMBERS]
                part.voxlathe.is_as_placed = is_as_placed
                del part[_NUMBERS]
                # The importer multiplies by the base, where the scene divides by it.
                keyframes.put_on_whole_frames(part, render.fps * render.fps_base)
                new.append(part)


def fill_with_points(holder: Object, result: voxlathe.Result, context: Context) -> None:
    """Replace the holder's parts with one that has all the voxels as points."""
    name = f"{holder.name} Points"
    with _replacing(holder, result, context) as new:
        part = bpy.data.objects.new(name, bpy.data.meshes.new(name))
        points.fill(part, meshes.Placed(result), context.scene)
        part.voxlathe.part_number = 1
        new.append(part)


def _turns(node: dict[str, Any]) -> bool:
    return "rotation" in node or min(node.get("scale", [1])) < 0


def _check_limits(document: dict[str, Any]) -> None:
    fewer = (
        Piece("prose", "; keep fewer with "),
        Piece("option", "object", option="object"),
        Piece("prose", " or "),
        Piece("option", "frame", option="frame"),
    )
    lists = [it["indices"] for mesh in document.get("meshes", []) for it in mesh["primitives"]]
    triangles = sum(document["accessors"][indices]["count"] for indices in lists) // 3
    counts = (
        (triangles, "triangles", meshes.MAX_TRIANGLES),
        (len(document.get("nodes", [])), "parts", MAX_PARTS),
    )
    for count, things, limit in counts:
        if count > limit:
            cause = f"the scene has {count:,} {things}, and the limit in Blender is {limit:,}"
            raise Refusal(Piece("prose", f"{cause}; import it without Parts"), *fewer)


def _imported(path: Path, context: Context) -> list[Object]:
    """The objects of the file. The selection stays as it was."""
    before = set(bpy.data.objects)
    layer, units = context.view_layer, context.scene.unit_settings
    selected, active, scale = set(layer.objects.selected), layer.objects.active, units.scale_length
    try:
        # The importer heeds the Unit Scale even of a scene that has no units.
        units.scale_length = millimetres_per_unit(context.scene) / MILLIMETRES_PER_METRE
        bpy.ops.import_scene.gltf(filepath=str(path), import_shading="FLAT", merge_vertices=True)
    except (AttributeError, RuntimeError) as error:
        raise ValueError(f"the parts could not be made ({error}); {gltf.REMEDY}") from None
    finally:
        units.scale_length = scale
        layer.update()
        for obj in layer.objects:
            obj.select_set(obj in selected)
        layer.objects.active = active
    return [obj for obj in bpy.data.objects if obj not in before]


@contextmanager
def _replacing(holder: Object, result: voxlathe.Result, context: Context) -> Iterator[list[Object]]:
    """A list for the parts that the block makes. After an error the old parts stay instead."""
    old = parts.below(holder)
    names = {part: part.name for part in old}
    old_data = _with_data(old)
    before = _all_data()
    new: list[Object] = []
    # A file is often named after one of its objects, and that keeps the name.
    with _without_names({holder, *old_data}):
        try:
            yield new
        except BaseException:
            bpy.data.batch_remove(_all_data() - before)
            raise
        edge = result.report["voxel_size"] / millimetres_per_unit(context.scene)
        _adopt(holder, new, edge)
        _link_beside(holder, new, context.collection)
        _hand_over_children(names, new, holder)
        bpy.data.batch_remove(old)
        _remove_unused(old_data | _all_data() - before)
        cubes.remove_unused()


def _all_data() -> set[ID]:
    return {data for name in _COLLECTIONS for data in getattr(bpy.data, name)}


def _with_data(objects: list[Object]) -> set[ID]:
    """The objects, their meshes, their actions and their materials."""
    found: set[Any] = set(objects)
    for obj in objects:
        found.update(slot.material for slot in obj.material_slots)
        found.update([obj.data, obj.animation_data and obj.animation_data.action])
    return {data for data in found if data is not None and data.library is None}


@contextmanager
def _without_names(data: set[ID]) -> Iterator[None]:
    """Free the names for the block, so that new data gets no suffix such as .001."""

    def rename(item: ID, name: str) -> None:
        # It may have been removed by now.
        with suppress(ReferenceError):
            item.name = name

    with ExitStack() as undo:
        for number, item in enumerate(data):
            undo.callback(rename, item, item.name)
            item.name = f"voxlathe old {number}"
        yield


def _adopt(holder: Object, new: list[Object], edge: float) -> None:
    """Put new parts below the holder, and note how they are."""
    fingerprints: dict[ID, str] = {}
    for part in new:
        part.parent = part.parent or holder
        if part.type == "MESH":
            if part.data not in fingerprints:
                fingerprints[part.data] = meshes.fingerprint(part)
            part.voxlathe.fingerprint, part.voxlathe.edge = fingerprints[part.data], edge


def _link_beside(holder: Object, new: list[Object], active: Collection) -> None:
    """Put new parts in the holder's collections. The importer has put them in the active one."""
    for collection in holder.users_collection:
        present = set(collection.objects)
        for part in new:
            if part not in present:
                collection.objects.link(part)
    if active not in holder.users_collection:
        for part in set(active.objects).intersection(new):
            active.objects.unlink(part)


def _hand_over_children(old: dict[Object, str], new: list[Object], holder: Object) -> None:
    """What the user has put below a part goes to the new one of that name, or to the holder."""
    heirs = {part.name: part for part in new}
    for child in bpy.data.objects:
        if child.parent in old and child not in old:
            heir, place = heirs.get(old[child.parent]), child.matrix_world.copy()
            # Setting the parent clears this.
            inverse = child.matrix_parent_inverse.copy()
            child.parent = heir or holder
            child.matrix_parent_inverse = inverse
            if heir is None:
                child.matrix_world = place


def _remove_unused(candidates: set[ID]) -> None:
    for name in _COLLECTIONS:
        unused = [it for it in getattr(bpy.data, name) if not it.users and it in candidates]
        bpy.data.batch_remove(unused)
