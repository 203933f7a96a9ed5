"""Finds the materials whose colours Blender's glTF exporter has left out without a word."""

import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

import bpy
import numpy as np
from bpy.types import Material, Mesh, Node, NodeSocket

import voxlathe

_WHITE = (1, 1, 1)
# From this version on, a material always uses its nodes.
_ALWAYS_NODES = (5, 0)
_REMEDY = (
    "bake them to an image texture with a UV map or to a colour attribute, "
    "and connect that to the Base Color of a Principled BSDF"
)


class _Input(NamedTuple):
    """An input of a node, and the group nodes that it lies in, from the outermost."""

    socket: NodeSocket
    groups: tuple[Node, ...] = ()

    def origin(self) -> "_Input":
        """The input that gives this one its value, past reroutes and the borders of groups."""
        if not self.socket.is_linked:
            return self
        link = self.socket.links[0]
        node = link.from_node
        place = node.outputs[:].index(link.from_socket)
        if node.type == "REROUTE":
            return _Input(node.inputs[0], self.groups).origin()
        if node.type == "GROUP_INPUT":
            return _Input(self.groups[-1].inputs[place], self.groups[:-1]).origin()
        if node.type == "GROUP" and (output := _output(node.node_tree, "GROUP_OUTPUT")):
            return _Input(output.inputs[place], (*self.groups, node)).origin()
        return self

    def feeder(self) -> tuple[Node | None, list["_Input"]]:
        """The node that gives it its value, if any, and the inputs that this node uses."""
        socket, groups = self.origin()
        if not socket.is_linked:
            return None, []
        node = socket.links[0].from_node
        return node, [_Input(it, groups) for it in node.inputs if it.enabled]


def warn_of_lost_colors(mesh: Mesh, exported: dict[str, Any], document: dict[str, Any]) -> None:
    """Compare the materials of a mesh with those of its entry in a glTF document."""
    by_name = {material.name: material for material in mesh.materials if material}
    for primitive in exported["primitives"]:
        if "material" not in primitive:
            continue
        entry = document["materials"][primitive["material"]]
        base = entry.get("pbrMetallicRoughness", {})
        if "baseColorTexture" in base and "TEXCOORD_0" in primitive["attributes"]:
            continue
        material = by_name.get(entry.get("name"))
        is_white = tuple(base.get("baseColorFactor", _WHITE)[:3]) == _WHITE
        if material and _has_lost_colors(material, is_white, "COLOR_0" in primitive["attributes"]):
            result = "white" if is_white else "in one colour"
            cause = "Blender's glTF exporter cannot carry the colours of its nodes"
            message = f"the material '{material.name}' comes out {result}, since {cause}; {_REMEDY}"
            warnings.warn(message, voxlathe.VoxlatheWarning, stacklevel=1)


def _has_lost_colors(material: Material, is_white: bool, has_attribute: bool) -> bool:
    """For a material that was exported without a texture."""
    uses_nodes = bpy.app.version >= _ALWAYS_NODES or material.use_nodes
    output = _output(material.node_tree, "OUTPUT_MATERIAL") if uses_nodes else None
    if output is None:
        return False
    colors = list(_colors(_Input(output.inputs["Surface"])))
    # The exporter takes a Principled BSDF's colour, or one that stands in place of a shader.
    for color in colors:
        if color.socket.name == "Base Color" or color.socket.type == "SHADER":
            return not all(_is_carried(it, is_white, has_attribute) for it in _factors(color))
    return is_white and not all(map(_is_plain_white, colors))


def _output(tree: Any, kind: str) -> Node | None:
    """The output node that is in use."""
    nodes = tree.nodes if tree else []
    return next((node for node in nodes if node.type == kind and node.is_active_output), None)


def _colors(shader: _Input) -> Iterator[_Input]:
    """The main colour of each shader that is mixed into this one."""
    node, inputs = shader.feeder()
    if node is not None and node.outputs[0].type != "SHADER":
        yield shader
        return
    for it in inputs:
        if it.socket.type == "SHADER":
            yield from _colors(it)
        elif it.socket.name in ("Base Color", "Color"):
            yield it


def _factors(color: _Input) -> list[_Input]:
    """The colours whose product it is."""
    node, inputs = color.feeder()
    if node and node.type == "MIX" and (node.data_type, node.blend_type) == ("RGBA", "MULTIPLY"):
        share, first, second = inputs
        if _constant(share) == 1:
            return _factors(first) + _factors(second)
    return [color]


def _is_carried(factor: _Input, is_white: bool, has_attribute: bool) -> bool:
    """Whether it is a plain colour or a colour attribute, and the exported material has it."""
    node, _ = factor.feeder()
    if node is not None and node.type in ("VERTEX_COLOR", "ATTRIBUTE"):
        return has_attribute
    return _is_plain_white(factor) if is_white else _constant(factor) is not None


def _is_plain_white(color: _Input) -> bool:
    value = _constant(color)
    # The exporter cuts off what is brighter than white.
    return value is not None and bool(np.min(value) >= 1)


def _constant(value: _Input) -> Any:
    """Its number or its red, green and blue, or None if nodes compute it."""
    socket = value.origin().socket
    if socket.is_linked:
        socket = socket.links[0].from_socket
        if socket.node.type not in ("RGB", "VALUE"):
            return None
    return socket.default_value[:3] if socket.type == "RGBA" else socket.default_value
