"""Renders the picture of docs/blender.md with the zip that EXTENSION names: picture.py PNG."""

import math
import sys

from support import bpy


def add(data, place, turn):
    obj = bpy.data.objects.new(data.name, data)
    obj.location, obj.rotation_euler = place, [math.radians(angle) for angle in turn]
    bpy.context.collection.objects.link(obj)
    return obj


bpy.ops.wm.read_homefile(use_empty=True)
scene = bpy.context.scene
scene.unit_settings.scale_length = 0.06

bpy.ops.voxlathe.add(shape="ball")
ball = bpy.context.object
ball.location, ball.rotation_euler.z = (-1.3, 0, 1.4), math.radians(-35)
ball.voxlathe.ball.radius = 28
ball.voxlathe.ball.layers = "..3"

bpy.ops.voxlathe.add(shape="revolve")
bpy.context.object.location.x = 1.6
vase = bpy.context.object.voxlathe.revolve
bpy.context.object.voxlathe.is_live = False
vase.flutes, vase.twist, vase.stripe = 16, 90, "88..100=1F4E79"
vase.color, vase.palette = "plain", "swept=D98757"
bpy.ops.voxlathe.update()

bpy.ops.mesh.primitive_plane_add(size=100)
add(bpy.data.lights.new("Sun", "SUN"), (0, 0, 0), (45, 0, -35)).data.energy = 2
scene.camera = add(bpy.data.cameras.new("Camera"), (0, -9.2, 5.6), (67, 0, 0))
scene.world = bpy.data.worlds.new("World")
scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (0.5, 0.5, 0.5, 1)
scene.view_settings.view_transform = "Standard"
scene.render.engine = "CYCLES"
scene.cycles.samples = 16
scene.render.resolution_x, scene.render.resolution_y = 800, 480
scene.render.image_settings.color_mode = "RGB"
scene.render.use_stamp_filename = False
scene.render.filepath = sys.argv[1]
bpy.ops.render.render(write_still=True)
