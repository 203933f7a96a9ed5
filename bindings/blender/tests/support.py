"""Installs the zip that EXTENSION names, as a user would. scripts/check-python runs these tests."""

import atexit
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

# Blender reads this when it is imported.
RESOURCES = os.environ["BLENDER_USER_RESOURCES"] = tempfile.mkdtemp()
atexit.register(shutil.rmtree, RESOURCES)

import bpy  # noqa: E402
import numpy as np  # noqa: E402

EXTENSION = os.environ["EXTENSION"]
MODULE = "bl_ext.user_default.voxlathe"
RED, GREEN, BLUE, WHITE = (1, 0, 0, 1), (0, 1, 0, 1), (0, 0, 1, 1), (1, 1, 1, 1)
IS_BLENDER_5 = bpy.app.version >= (5, 0)
ROOT = Path(__file__).resolve().parents[3]
LAMP = ROOT / "samples/lamp.vox"
FIGURE = ROOT / "tests/data/cases/volumes/three-objects.vox"
# Quotes, markup, slashes, line ends, wildcards and letters beyond ASCII.
ODD_NAMES = ["a \"b\" 'c'", "<i>&amp;</i>", "../up\\down", "two\nlines\r", "*?{file}", "épée 剣"]

bpy.ops.extensions.package_install_files(
    filepath=EXTENSION, repo="user_default", enable_on_install=True
)

# The extension has brought it.
import voxlathe  # noqa: E402


class InScene(unittest.TestCase):
    """A test that starts with an empty scene and an empty folder."""

    def setUp(self):
        bpy.ops.wm.read_homefile(use_empty=True)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def add(self, shape):
        self.assertEqual(bpy.ops.voxlathe.add(shape=shape), {"FINISHED"})
        return bpy.context.object

    def load(self, path, **options):
        self.assertEqual(bpy.ops.voxlathe.import_vox(filepath=str(path), **options), {"FINISHED"})
        return bpy.context.object

    def export(self, name="out.vox", **options):
        path = self.folder / name
        self.assertEqual(bpy.ops.voxlathe.export_vox(filepath=str(path), **options), {"FINISHED"})
        return path

    def voxelise(self, source):
        select(source)
        self.assertEqual(bpy.ops.voxlathe.voxelize(), {"FINISHED"})
        return bpy.context.object

    def assert_box(self, obj, least, most):
        points = np.array([obj.location + vertex.co for vertex in obj.data.vertices])
        box = [points.min(axis=0), points.max(axis=0)]
        np.testing.assert_allclose(box, [least, most], atol=1e-4)

    def assert_size(self, obj, expected, tolerance=1e-5):
        points = np.array([vertex.co for vertex in obj.data.vertices])
        np.testing.assert_allclose(np.ptp(points, axis=0), expected, rtol=tolerance)


def command_line(*arguments):
    return json.loads(subprocess.check_output([os.environ["VOXLATHE"], *arguments, "--json"]))


def shown_objects(path, *options):
    """The figures of each object of a file that is not hidden, by its name."""
    objects = command_line("inspect", path, *options)["objects"]
    return {it["name"]: it for it in objects if not it.get("hidden")}


def voxels(source, **options):
    """The colour and the class of each voxel of a file or a result, by its place."""
    is_made = isinstance(source, voxlathe.Result)
    result = source if is_made else voxlathe.convert(source, **options)
    positions, shades, classes = result.points()
    places = np.rint(positions / result.report["voxel_size"]).astype(int).tolist()
    rows = zip(places, shades, classes.tolist(), strict=True)
    return {tuple(place): (shade.tobytes().hex().upper(), kind) for place, shade, kind in rows}


def all_data():
    """The names of everything that an import makes."""
    kinds = ("objects", "meshes", "materials", "actions", "node_groups", "images", "collections")
    return {kind: sorted(getattr(bpy.data, kind).keys()) for kind in kinds}


def colors(obj):
    """The colours of the mesh, as RRGGBB."""
    data = obj.data.color_attributes.active_color.data
    values = np.empty(4 * len(data), np.float32)
    data.foreach_get("color_srgb", values)
    different = np.unique(np.rint(255 * values.reshape(-1, 4)[:, :3]).astype(np.uint8), axis=0)
    return {color.tobytes().hex().upper() for color in different}


def color_at(obj, place):
    """The colour of the face that is nearest to a place in the scene, as RRGGBB."""
    bpy.context.view_layer.update()
    *_, face = obj.closest_point_on_mesh(np.subtract(place, obj.location))
    corner = obj.data.color_attributes.active_color.data[obj.data.polygons[face].loop_start]
    return bytes(round(255 * channel) for channel in corner.color_srgb[:3]).hex().upper()


def report(obj):
    return json.loads(obj.voxlathe.report)


def paint(color, name="Paint"):
    material = bpy.data.materials.new(name)
    if not IS_BLENDER_5:
        material.use_nodes = True
    material.node_tree.nodes["Principled BSDF"].inputs["Base Color"].default_value = color
    return material


def painted_cube(color=RED, **place):
    bpy.ops.mesh.primitive_cube_add(**place)
    cube = bpy.context.object
    cube.data.materials.append(paint(color))
    return cube


def select(*objects):
    # After objects were linked or unlinked, the list below is stale and may crash Blender.
    bpy.context.view_layer.update()
    for obj in bpy.context.view_layer.objects:
        obj.select_set(obj in objects)
    bpy.context.view_layer.objects.active = objects[0]
