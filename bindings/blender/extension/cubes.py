"""The Geometry Nodes that put a coloured cube on each vertex of an object."""

from typing import Any

import bpy
from bpy.types import Material, NodeTree, Object

from . import meshes

# Of the modifier, its nodes and its material.
_NAME = "voxlathe Cubes"
_NODE_SPACING = 220


def add(obj: Object, edge: float) -> None:
    """Give the object the modifier, unless it has it, and set the edge of its cubes."""
    modifier = _modifier(obj)
    if modifier is None:
        modifier = obj.modifiers.new(_NAME, "NODES")
        modifier.node_group = bpy.data.node_groups.get(_NAME) or _new_tree()
        material = bpy.data.materials.get(_NAME) or _new_material()
        _give(modifier, "Material", material)
    _give(modifier, "Size", edge)
    obj.update_tag()


def remove(obj: Object) -> None:
    """Take the modifier away, and its nodes and its material if nothing else uses them."""
    if modifier := _modifier(obj):
        obj.modifiers.remove(modifier)
        remove_unused()


def remove_unused() -> None:
    """Remove the nodes and the material if no object uses them."""
    for collection in (bpy.data.node_groups, bpy.data.materials):
        if (data := collection.get(_NAME)) and not data.users:
            collection.remove(data)


def are_on(obj: Object) -> bool:
    """Whether the object has the modifier."""
    return _modifier(obj) is not None


def shows_more(obj: Object) -> bool:
    """Whether it has other modifiers, or instances other objects."""
    return bool(len(obj.modifiers) > are_on(obj) or obj.instance_type != "NONE")


def _modifier(obj: Object) -> Any:
    modifier = obj.modifiers.get(_NAME)
    return modifier if modifier and modifier.type == "NODES" else None


def _give(modifier: Any, name: str, value: Any) -> None:
    """Set an input, unless the nodes have been edited so that they lack it."""
    tree = modifier.node_group
    if tree and (socket := tree.interface.items_tree.get(name)):
        modifier[socket.identifier] = value


def _new_tree() -> NodeTree:
    tree: Any = bpy.data.node_groups.new(_NAME, "GeometryNodeTree")
    tree.is_modifier = True
    new_socket = tree.interface.new_socket
    new_socket("Geometry", socket_type="NodeSocketGeometry", in_out="OUTPUT")
    new_socket("Geometry", socket_type="NodeSocketGeometry")
    new_socket("Size", socket_type="NodeSocketFloat").subtype = "DISTANCE"
    new_socket("Material", socket_type="NodeSocketMaterial")
    kinds = (
        "NodeGroupInput",
        "GeometryNodeMeshCube",
        "GeometryNodeSetMaterial",
        "GeometryNodeInstanceOnPoints",
        "NodeGroupOutput",
    )
    given, cube, paint, instances, output = nodes = [tree.nodes.new(kind) for kind in kinds]
    for column, node in enumerate(nodes):
        node.location = (column * _NODE_SPACING, -_NODE_SPACING * (node in (cube, paint)))
    tree.links.new(given.outputs["Size"], cube.inputs["Size"])
    tree.links.new(cube.outputs["Mesh"], paint.inputs["Geometry"])
    tree.links.new(given.outputs["Material"], paint.inputs["Material"])
    tree.links.new(given.outputs["Geometry"], instances.inputs["Points"])
    tree.links.new(paint.outputs["Geometry"], instances.inputs["Instance"])
    tree.links.new(instances.outputs["Instances"], output.inputs["Geometry"])
    return tree


def _new_material() -> Material:
    """The colour belongs to the point that a cube stands on, and not to the cube."""
    return meshes.new_material(
        _NAME,
        "ShaderNodeAttribute",
        attribute_type="INSTANCER",
        attribute_name=meshes.COLOR_ATTRIBUTE,
    )
