"""Decorated pots in PrusaSlicer."""

import re
import shutil

from support import HERE, InFolder


class DecoratedPots(InFolder):
    def info(self, path):
        text = self.call("prusa-slicer", "--info", path)
        self.assertNotRegex(text, "fixed|removed|reversed|degenerate|open_edges")
        return dict(re.findall(r"^(\w+) = +(\S+)", text, re.MULTILINE))

    def test_each_pot_of_the_gallery_is_manifold_and_in_one_part(self):
        shutil.copytree(HERE.parent.parent / "samples", self.folder / "samples")
        jobs = self.voxlathe("batch samples/gallery.toml")["jobs"]
        self.assertGreaterEqual(len(jobs), 8)
        for job in jobs:
            self.assert_each_part_is_one_solid(job, "3mf", 0.005)

    def test_a_finished_pot_its_lid_and_its_saucer_are_too(self):
        pot = "revolve --preset jar --height 70 --wall 3 --lip round --foot-ring 3 --shrinkage 10"
        finish = "--drain 5 --drains 4 --text Oak --lid --saucer -o a.stl"
        for form in ["", "--sides 5 --twist 60", "--flutes 9 --wave reed --lid-rise 0 --knob 0"]:
            report = self.voxlathe(f"{pot} {form} {finish} --smooth")
            self.assertEqual(len(report["parts"]), 3)
            self.assert_each_part_is_one_solid(report, "stl", 0.005)
        # Bridges add a few voxels.
        self.assert_each_part_is_one_solid(self.voxlathe(f"{pot} --sides 6 {finish}"), "stl", 0.02)

    def assert_each_part_is_one_solid(self, report, extension, tolerance):
        meshes = [output["path"] for output in report["outputs"] if output["format"] == extension]
        self.assertEqual(report["warnings"], [])
        for mesh, part in zip(meshes, report.get("parts", [report]), strict=True):
            with self.subTest(mesh):
                info = self.info(mesh)
                self.assertEqual((info["manifold"], info["number_of_parts"]), ("yes", "1"))
                clay = 1000 * part["vessel"]["material_ml"]
                self.assertAlmostEqual(float(info["volume"]) / clay, 1, delta=tolerance)

    def test_the_voxels_of_a_fluted_mug_are_too(self):
        self.voxlathe("revolve --preset cup --wall 4 --flutes 12 --twist 45 --handles 1 -o mug.stl")
        info = self.info("mug.stl")
        self.assertEqual((info["manifold"], info["number_of_parts"]), ("yes", "1"))

    def test_a_solid_is_sliced_as_one_spiral(self):
        vase = "revolve --preset vase --height 80 --solid --sides 5 --flutes 10 --twist 90"
        self.voxlathe(f"{vase} --smooth -o vase.3mf")
        spiral = "--spiral-vase --perimeters 1 --top-solid-layers 0 --fill-density 0"
        self.call("prusa-slicer", "--export-gcode", *spiral.split(), "vase.3mf", "-o", "vase.gcode")
        gcode = (self.folder / "vase.gcode").read_text()
        # In a spiral the nozzle rises while it extrudes.
        heights = [float(z) for z in re.findall(r"^G1 Z(\S+) X\S+ Y\S+ E", gcode, re.MULTILINE)]
        self.assertGreater(len(set(heights)), 5000)
        self.assertEqual(heights, sorted(heights))
        self.assertAlmostEqual(heights[-1], 80, delta=0.5)
