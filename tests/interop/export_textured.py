"""Runs inside Blender: exports one painted model, in a rotated and scaled place, in each format."""

from pathlib import Path

import bpy
import numpy as np

for old in list(bpy.data.objects):
    bpy.data.objects.remove(old)
# The monkey has open eye sockets, and eyes that are separate shells.
bpy.ops.mesh.primitive_monkey_add(location=(3, 1, 2), rotation=(0.2, 0.1, 0.5))
model = bpy.context.object
model.scale = (1.0, 1.2, 0.9)
for name in ("SUBSURF", "TRIANGULATE"):
    bpy.ops.object.modifier_apply(modifier=model.modifiers.new(name, name).name)
# Blender's PLY has one colour at each vertex, so the texture is projected without a seam.
for loop, corner in zip(model.data.loops, model.data.uv_layers.active.data, strict=True):
    x, y, z = model.data.vertices[loop.vertex_index].co
    corner.uv = (0.5 + x / 3, 0.5 + (y + z) / 4)


def here(name):
    """Blender would put the files that go with a bare name into the root of the disk."""
    return str(Path(name).resolve())


def paint(u, v):
    """Smooth enough for the vertices of a PLY file to carry it too."""
    return np.stack(
        [0.1 + 0.8 * u, 0.9 - 0.8 * v, 0.5 + 0.4 * np.sin(6 * u + 3 * v), 1 + 0 * u], -1
    )


SIDE = 256
image = bpy.data.images.new("paint", SIDE, SIDE)
image.pixels = paint(*np.meshgrid(*[(np.arange(SIDE) + 0.5) / SIDE] * 2)).ravel().tolist()
image.filepath_raw = here("paint.png")
image.file_format = "PNG"
image.save()
material = bpy.data.materials.new("paint")
nodes = material.node_tree.nodes
texture = nodes.new("ShaderNodeTexImage")
texture.image = image
base_color = nodes["Principled BSDF"].inputs["Base Color"]
material.node_tree.links.new(texture.outputs["Color"], base_color)
model.data.materials.append(material)

bpy.ops.export_scene.gltf(filepath=here("model.glb"))
bpy.ops.export_scene.gltf(filepath=here("model.gltf"), export_format="GLTF_SEPARATE")
bpy.ops.wm.obj_export(filepath=here("model.obj"), path_mode="STRIP")
bpy.ops.wm.stl_export(filepath=here("model.stl"))
bpy.ops.wm.stl_export(filepath=here("text.stl"), ascii_format=True)

colors = model.data.color_attributes.new("Col", "BYTE_COLOR", "CORNER")
model.data.color_attributes.active_color = colors
for corner, color in zip(model.data.uv_layers.active.data, colors.data, strict=True):
    color.color_srgb = paint(*np.array(corner.uv))
bpy.ops.wm.ply_export(filepath=here("model.ply"))
