"""The objects below an import: which they are, and whether they are as they were made.

The empty that keeps the options is their *holder*. Each part has a number in its settings, which
tells it from an object that the user has put below the holder.
"""

import zlib
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import bpy
from bpy.types import Object

from . import keyframes, meshes

_CHANNELS = ("location", "rotation_quaternion", "rotation_euler", "scale")
# What a file gives a material. A later Blender may add inputs, which must not count as an edit.
_SHADER_INPUTS = (
    "Base Color",
    "Metallic",
    "Roughness",
    "IOR",
    "Alpha",
    "Transmission Weight",
    "Emission Color",
    "Emission Strength",
)


def is_holder(obj: Object) -> bool:
    """Whether it keeps the options of an import, and has the parts below it."""
    return bool(obj.type == "EMPTY" and obj.voxlathe.command)


def is_part(obj: Object) -> bool:
    """Whether it was made as a part of an import."""
    return bool(obj.voxlathe.part_number)


def holder_of(obj: Object) -> Object | None:
    """The holder of a part, unless the part has been taken from below it."""
    above = obj.parent if is_part(obj) else None
    while above is not None and not is_holder(above):
        above = above.parent
    return above


def below(holder: Object) -> list[Object]:
    """The parts of a holder, in the order of its file."""
    found = [obj for obj in bpy.data.objects if holder_of(obj) == holder]
    return sorted(found, key=lambda obj: obj.voxlathe.part_number)


def within(objects: Iterable[Object]) -> list[Object]:
    """The parts that are anywhere below these objects, where those are holders or groups."""
    # Blender would search all objects for the children of each.
    children = defaultdict(list)
    for obj in bpy.data.objects:
        children[obj.parent].append(obj)
    waiting = [obj for obj in objects if obj.type == "EMPTY" and (is_holder(obj) or is_part(obj))]
    found: dict[Object, None] = {}
    while waiting:
        new = [obj for obj in children[waiting.pop()] if obj not in found]
        found.update(dict.fromkeys(new))
        waiting += new
    return [obj for obj in found if is_part(obj)]


def fingerprint(holder: Object) -> str:
    """A text that changes when a part is added, removed, renamed, moved, animated or edited."""
    parts = below(holder)
    users = {part.data: part for part in parts if part.type == "MESH"}
    of_mesh = {mesh: meshes.fingerprint(part) for mesh, part in users.items()}
    return _checksum([(_state(part), of_mesh.get(part.data)) for part in parts])


def fingerprint_of_materials(holder: Object) -> str:
    """A text that changes when a part gets another material, or its material other settings."""
    slots = [slot.material for part in below(holder) for slot in part.material_slots]
    looks = {material: _look(material) for material in set(slots)}
    return _checksum([looks[material] for material in slots])


def _checksum(values: list[Any]) -> str:
    return f"{len(values)} {zlib.crc32(ascii(values).encode())}"


def _state(part: Object) -> tuple[Any, ...]:
    curves = keyframes.curves(part)
    keys = [meshes.floats(curve.keyframe_points, "co", 2).tolist() for curve in curves]
    # What is animated changes with the frame.
    animated = {curve.data_path for curve in curves}
    still = [getattr(part, name)[:] for name in _CHANNELS if name not in animated]
    added = len(part.modifiers), len(part.constraints), part.instance_type
    return part.name, part.parent.voxlathe.part_number, still, keys, added


def _look(material: Any) -> list[Any]:
    nodes = material.node_tree.nodes if material and material.node_tree else []
    shaders = [node for node in nodes if node.type == "BSDF_PRINCIPLED"]
    inputs = [shader.inputs[name] for shader in shaders for name in _SHADER_INPUTS]
    values = [it.default_value[:] if it.type == "RGBA" else it.default_value for it in inputs]
    return [len(nodes), [it.is_linked for it in inputs], values]
