"""Installs the zip that EXTENSION names, as a user would. scripts/check-python runs these tests."""

import atexit
import os
import shutil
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

bpy.ops.extensions.package_install_files(
    filepath=EXTENSION, repo="user_default", enable_on_install=True
)


class InScene(unittest.TestCase):
    """A test that starts with an empty scene and an empty folder."""

    def setUp(self):
        bpy.ops.wm.read_homefile(use_empty=True)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def add(self, shape):
        self.assertEqual(bpy.ops.voxlathe.add(shape=shape), {"FINISHED"})
        return bpy.context.object

    def assert_size(self, obj, expected, tolerance=1e-5):
        points = np.array([vertex.co for vertex in obj.data.vertices])
        np.testing.assert_allclose(np.ptp(points, axis=0), expected, rtol=tolerance)


def colors(obj):
    """The colours of the mesh, as RRGGBB."""
    data = obj.data.color_attributes.active_color.data
    values = np.empty(4 * len(data), np.float32)
    data.foreach_get("color_srgb", values)
    different = np.unique(np.rint(255 * values.reshape(-1, 4)[:, :3]).astype(np.uint8), axis=0)
    return {color.tobytes().hex().upper() for color in different}


def select(*objects):
    for obj in bpy.context.view_layer.objects:
        obj.select_set(obj in objects)
    bpy.context.view_layer.objects.active = objects[0]
