"""A result of voxlathe as the coloured mesh of an object."""

import math
import zlib
from typing import Any, NamedTuple

import bpy
import numpy as np
from bpy.types import Material, Mesh, Object
from numpy.typing import ArrayLike, NDArray

import voxlathe

from .messages import Refusal

COLOR_ATTRIBUTE = "Color"
CLASS_ATTRIBUTE = "class"
_MATERIAL = "voxlathe"
# Faces that meet at more than this are shaded with a sharp edge.
_SHARP_ANGLE = math.radians(30)
# Blender needs about 2 GiB for so many.
MAX_TRIANGLES = 10_000_000


class Placed(NamedTuple):
    """A result, and where it belongs in its object."""

    result: voxlathe.Result
    shift: ArrayLike = (0, 0, 0)
    """In millimetres."""


def fill(mesh: Mesh, placed: Placed, unit: float) -> None:
    """Replace the geometry with every part of the result, in a unit of so many millimetres."""
    whole = _whole(placed.result)
    # Each corner has its own colour, so one vertex serves faces of any colours.
    colors = np.asarray(whole.colors)[whole.triangles.ravel()]
    vertices, triangles, _ = whole.welded()
    indices = triangles.ravel()
    vertices += np.asarray(placed.shift, np.float32)
    mesh.clear_geometry()
    mesh.vertices.add(len(vertices))
    mesh.vertices.foreach_set("co", (vertices / unit).ravel())
    mesh.loops.add(len(indices))
    mesh.loops.foreach_set("vertex_index", indices)
    mesh.polygons.add(len(indices) // 3)
    mesh.polygons.foreach_set("loop_start", np.arange(0, len(indices), 3, dtype=np.int32))
    mesh.update(calc_edges=True)
    mesh.shade_smooth()
    mesh.set_sharp_from_angle(angle=_SHARP_ANGLE)
    paint(mesh, colors, "CORNER")
    if not mesh.materials:
        material = bpy.data.materials.get(_MATERIAL) or new_material(
            _MATERIAL, "ShaderNodeVertexColor", layer_name=COLOR_ATTRIBUTE
        )
        mesh.materials.append(material)


def paint(mesh: Mesh, colors: NDArray[np.uint8], domain: str) -> None:
    """Add the colour attribute, with an sRGB colour for each corner or each point."""
    opaque = np.ones((len(colors), 4), np.float32)
    opaque[:, :3] = colors / 255
    attribute = mesh.color_attributes.new(COLOR_ATTRIBUTE, "BYTE_COLOR", domain)
    attribute.data.foreach_set("color_srgb", opaque.ravel())
    mesh.color_attributes.active_color_name = COLOR_ATTRIBUTE
    mesh.color_attributes.default_color_name = COLOR_ATTRIBUTE


def class_attribute(mesh: Mesh) -> Any:
    """The attribute with the classes of points, if the mesh has it."""
    attribute = None if mesh.polygons else mesh.attributes.get(CLASS_ATTRIBUTE)
    return attribute if attribute is not None and attribute.data_type == "INT" else None


def fingerprint(obj: Object) -> str:
    """A text that changes when the mesh is edited or painted."""
    mesh: Any = obj.data
    checksum = zlib.crc32(floats(mesh.vertices, "co", 3).data)
    for attribute in mesh.color_attributes:
        checksum = zlib.crc32(floats(attribute.data, "color", 4).data, checksum)
    if (classes := class_attribute(mesh)) is not None:
        checksum = zlib.crc32(integers(classes.data, "value").data, checksum)
    return f"{len(mesh.polygons)} {checksum}"


def floats(items: Any, name: str, width: int) -> NDArray[np.float32]:
    """One property of every item of a collection, in a flat array."""
    values = np.empty(len(items) * width, np.float32)
    items.foreach_get(name, values)
    return values


def integers(items: Any, name: str) -> NDArray[np.int32]:
    """The same for a property that is one whole number."""
    values = np.empty(len(items), np.int32)
    items.foreach_get(name, values)
    return values


def parts_of(result: voxlathe.Result) -> list[voxlathe.Result]:
    """What an object shows of it, such as a pot and its lid."""
    return list(result.parts.values()) if len(result.parts) > 1 else [result]


def _whole(result: voxlathe.Result) -> voxlathe.Mesh:
    """The meshes of all its parts as one."""
    found = [part.mesh() for part in parts_of(result)]
    count = sum(len(mesh.triangles) for mesh in found)
    if count > MAX_TRIANGLES:
        cause = f"the mesh has {count:,} triangles, and the limit in Blender is {MAX_TRIANGLES:,}"
        raise Refusal(
            voxlathe.Piece("prose", f"{cause}; use fewer voxels, or "),
            voxlathe.Piece("option", "smooth", option="smooth"),
        )
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in found[:-1])])
    return voxlathe.Mesh(
        np.concatenate([mesh.vertices for mesh in found]),
        np.concatenate([mesh.triangles + start for mesh, start in zip(found, starts, strict=True)]),
        np.concatenate([np.asarray(mesh.colors) for mesh in found]),
    )


def new_material(name: str, node_type: str, **properties: str) -> Material:
    """A material whose colour comes from one node, which gets these properties."""
    material = bpy.data.materials.new(name)
    if material.node_tree is None:
        material.use_nodes = True
    tree: Any = material.node_tree
    surface = next(node for node in tree.nodes if node.type == "BSDF_PRINCIPLED")
    colors = tree.nodes.new(node_type)
    for key, value in properties.items():
        setattr(colors, key, value)
    colors.location = (surface.location.x - 2 * colors.width, surface.location.y)
    tree.links.new(colors.outputs["Color"], surface.inputs["Base Color"])
    return material
