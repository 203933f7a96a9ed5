"""Opens voxlathe's files in the programs that its users have. Start it with tests/interop/run."""

import re
import unittest
from pathlib import Path

import lib3mf
import nrrd
import numpy as np
import plyfile
from support import PRESETS, SCENES, InFolder


class Goxel(InFolder):
    def voxels(self, path):
        self.call("xvfb-run", "-a", "goxel", path, "-e", "out.txt")
        lines = (self.folder / "out.txt").read_text().splitlines()
        rows = [line.split() for line in lines if not line.startswith("#")]
        return np.array([[int(x), int(y), int(z), *bytes.fromhex(rgb)] for x, y, z, rgb in rows])

    def test_every_voxel_of_a_tiled_file_is_in_place(self):
        for shape in [
            "ball -r 12 --cutaway",
            "ball -r 12 --cutaway --tile-size 7",
            "ball -r 12 --layers -9..4 --tile-size 8",
            "sphere -r 140 --cutaway",
        ]:
            with self.subTest(shape):
                self.voxlathe(f"{shape} -o a.vox -o a.xyz")
                expected = self.table("a.xyz")
                expected[:, 2] -= expected[:, 2].min()
                self.assert_same_rows(self.voxels("a.vox"), expected)

    def test_a_scene_is_the_same_after_a_round_trip(self):
        scenes = [Path(__file__).parents[2] / "samples/lamp.vox"]
        scenes += sorted(Path(SCENES).glob("*.vox")) if SCENES else []
        for scene in scenes:
            with self.subTest(scene.name):
                self.voxlathe("convert -o again.vox", str(scene))
                expected = self.voxels(str(scene))
                self.assertGreater(len(expected), 0)
                self.assert_same_rows(self.voxels("again.vox"), expected)


class Volumes(InFolder):
    def test_pynrrd_and_teem_read_the_volume(self):
        shape = "ball -r 15 --cutaway --layers -4..11 --voxel-size 0.5 --up y"
        self.voxlathe(f"{shape} -o a.xyz --columns xyzc", "-o", "my ball.raw")
        self.call("teem-unu", "save", "-f", "nrrd", "-i", "my ball.nhdr", "-o", "teem.nrrd")
        for name in ["my ball.nhdr", "teem.nrrd"]:
            data, header = nrrd.read(str(self.folder / name))
            points = np.argwhere(data) @ header["space directions"] + header["space origin"]
            self.assert_same_rows(np.c_[points, data[data != 0]], self.table("a.xyz"))

    def test_plyfile_reads_the_points(self):
        for encoding in ["", "--ascii"]:
            self.voxlathe(f"ball -r 9 --voxel-size 0.5 -o a.ply -o a.xyz {encoding}")
            rows = plyfile.PlyData.read(self.folder / "a.ply")["vertex"].data.tolist()
            self.assert_same_rows([row[:6] for row in rows], self.table("a.xyz"))


class Validators(InFolder):
    SHAPES = (
        "ball -r 20 --cutaway",
        "revolve --preset vase --wall 3 --smooth --voxel-size 0.7",
        "revolve --preset cup --wall 3 --sides 6 --stripe 20..40=2040C0 --smooth --voxel-size 2",
        "sphere -r 1 --only-absentees",
    )

    def test_the_khronos_validator_finds_nothing(self):
        for shape in self.SHAPES:
            with self.subTest(shape):
                self.voxlathe(f"{shape} -o a.glb")
                self.assert_valid_gltf("a.glb")

    def test_lib3mf_reads_in_strict_mode(self):
        for shape in self.SHAPES:
            with self.subTest(shape):
                triangles = self.voxlathe(f"{shape} -o a.3mf")["outputs"][0]["triangles"]
                model = lib3mf.get_wrapper().CreateModel()
                reader = model.QueryReader("3mf")
                reader.SetStrictModeActive(True)
                reader.ReadFromFile(str(self.folder / "a.3mf"))
                self.assertEqual(reader.GetWarningCount(), 0)
                self.assertEqual(model.GetUnit(), lib3mf.ModelUnit.MilliMeter)
                meshes, found = model.GetMeshObjects(), 0
                while meshes.MoveNext():
                    self.assertTrue(meshes.GetCurrentMeshObject().IsManifoldAndOriented())
                    found += meshes.GetCurrentMeshObject().GetTriangleCount()
                self.assertEqual(found, triangles)


class PrusaSlicer(InFolder):
    def check(self, report, tolerance=1e-3):
        """Each output is manifold, unrepaired, on the bed and of its volume. Returns the parts."""
        parts = []
        for output in report["outputs"]:
            text = self.call("prusa-slicer", "--info", output["path"])
            info = dict(re.findall(r"^(\w+) = +(\S+)", text, re.MULTILINE))
            volume = (report["total"] + output["bridged"]) * report["voxel_size"] ** 3
            self.assertEqual(info["manifold"], "yes", text)
            self.assertNotRegex(text, "fixed|removed|reversed|degenerate|open_edges")
            self.assertAlmostEqual(float(info["volume"]) / volume, 1, delta=tolerance)
            self.assertEqual(float(info["min_z"]), 0)
            parts.append(int(info["number_of_parts"]))
        return parts

    def test_shapes_are_manifold_in_one_part_and_of_the_right_volume(self):
        pots = [f"revolve --preset {name} {wall}" for name in PRESETS for wall in ["", "--wall 3"]]
        for shape in [*pots, "ball -r 30 --voxel-size 0.5", "sphere -r 10 --half"]:
            with self.subTest(shape):
                self.assertEqual(self.check(self.voxlathe(f"{shape} -o a.stl -o a.3mf")), [1, 1])

    def test_smooth_pots_are_too(self):
        for name in PRESETS:
            with self.subTest(name):
                shape = f"revolve --preset {name} --wall 3 --voxel-size 0.5 --drain 8 --smooth"
                report = self.voxlathe(f"{shape} -o a.stl -o a.3mf")
                self.assertEqual(self.check(report, tolerance=0.02), [1, 1])

    def test_a_painted_3mf_lies_on_the_bed_without_being_arranged(self):
        self.voxlathe("revolve --preset cup --wall 3 --stripe 20..40=2040C0 --smooth -o cup.3mf")
        text = self.call("prusa-slicer", "--dont-arrange", "--info", "cup.3mf")
        info = dict(re.findall(r"^(\w+) = +(\S+)", text, re.MULTILINE))
        self.assertEqual([float(info[f"min_{axis}"]) for axis in "xyz"], [0, 0, 0])
        self.assertEqual((info["manifold"], info["number_of_parts"]), ("yes", "1"))

    def test_a_pot_is_sliced_to_its_height(self):
        self.voxlathe("revolve --preset cup --height 40 --wall 2 --voxel-size 0.5 -o cup.3mf")
        self.call("prusa-slicer", "--export-gcode", "cup.3mf", "--output", "cup.gcode")
        heights = re.findall(r"^;Z:(\S+)", (self.folder / "cup.gcode").read_text(), re.MULTILINE)
        self.assertAlmostEqual(max(map(float, heights)), 40, delta=0.3)

    @unittest.skipUnless(SCENES, "VOXLATHE_VOX does not name a folder of real scenes")
    def test_a_real_scene_converts_to_a_manifold_mesh(self):
        report = self.voxlathe("convert -o a.stl", f"{SCENES}/test_multiple_model_scene.vox")
        self.assertEqual((report["total"], report["size"]), (12926, [106, 106, 16]))
        self.check(report)
