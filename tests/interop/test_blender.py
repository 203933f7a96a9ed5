"""Imports meshes and points into Debian's Blender, and into Blender 5."""

import json
import os

import numpy as np
from support import COLORS, HERE, InFolder

SCRIPT = HERE / "in_blender.py"


class Blender(InFolder):
    def run_script(self, names):
        script = ["--python-exit-code", "1", "--python", SCRIPT]
        # Blender takes its Python from PATH, and needs the one that it was built with.
        self.call("blender", "-b", "--factory-startup", *script, "--", *names, PATH="/usr/bin:/bin")

    def imported(self, *names):
        self.run_script(names)
        return [json.loads((self.folder / f"{name}.json").read_text()) for name in names]

    def test_a_point_cloud_has_every_point(self):
        self.voxlathe("ball -r 12 --cutaway -o binary.ply -o a.xyz --columns xyz")
        self.voxlathe("ball -r 12 --cutaway -o text.ply --ascii")
        for found in self.imported("binary.ply", "text.ply"):
            self.assert_same_rows(found["points"], self.table("a.xyz"))

    def test_meshes_are_upright_and_in_colour(self):
        report = self.voxlathe("ball -r 20 --layers -20..3 --mesh -o a.glb -o a.ply")
        for found, millimetres in zip(self.imported("a.glb", "a.ply"), [1000, 1], strict=True):
            points = np.array(found["points"]) * millimetres
            corners = [points.min(axis=0), points.max(axis=0)]
            np.testing.assert_allclose(corners, [[-20.5] * 3, [20.5, 20.5, 3.5]], atol=1e-3)
            self.assertEqual(found["faces"], report["outputs"][0]["triangles"])
            self.assertEqual(found["colors"], sorted(COLORS))


class Blender5(Blender):
    def run_script(self, names):
        self.call(os.environ["BPY_PYTHON"], "-B", SCRIPT, "--", *names)

    def test_a_point_cloud_keeps_its_colours_and_classes(self):
        self.voxlathe("ball -r 20 -o a.ply")
        (found,) = self.imported("a.ply")
        self.assertEqual(found["version"], 5)
        self.assertEqual(found["colors"], sorted(COLORS))
        self.assertLessEqual({"Col", "class"}, set(found["attributes"]))

    def test_a_smooth_mesh_is_shaded_smooth_up_to_its_edges(self):
        self.voxlathe("ball -r 20 --half --smooth --palette swept=D98757 -o a.glb")
        (found,) = self.imported("a.glb")
        self.assertEqual(found["colors"], ["D98757"])
        self.assertLessEqual({"BSDF_PRINCIPLED", "VERTEX_COLOR"}, set(found["nodes"]))
        points = np.array(found["points"])[found["corners"]]
        normals = np.array(found["normals"])
        is_underside = normals[:, 2] < -0.5
        np.testing.assert_allclose(normals[is_underside, 2], -1, atol=1e-3)
        # On the dome, every face gives a vertex the same normal, which points from the centre.
        dome = points[~is_underside]
        outward = dome / np.linalg.norm(dome, axis=1, keepdims=True)
        self.assertGreater((outward * normals[~is_underside]).sum(axis=1).min(), 0.99)
        distinct = np.unique(np.c_[dome, normals[~is_underside].round(1)], axis=0)
        self.assertLess(len(distinct), 1.1 * len(np.unique(dome, axis=0)))
