"""PrusaSlicer slices the forms of a mould, and librsvg draws a template at full size."""

import re

import numpy as np
from support import InFolder


class Moulds(InFolder):
    def test_prusaslicer_slices_every_form(self):
        for preset, extension in [("cup", "stl"), ("vase", "3mf"), ("planter", "stl")]:
            report = self.voxlathe(f"mould --preset {preset} --shrinkage 13 -o a.{extension}")
            for part in report["mould"]["parts"]:
                with self.subTest(preset=preset, part=part["name"]):
                    name = f"a-{part['name']}.{extension}"
                    self.assert_is_one_solid(name, part["volume_ml"])
                    # Thick layers keep the test short.
                    settings = "--nozzle-diameter 1.2 --layer-height 1 --first-layer-height 1"
                    bed = "--bed-shape 0x0,400x0,400x400,0x400 --center 200,200"
                    options = f"{settings} {bed} --fill-density 5% --export-gcode -o a.gcode"
                    self.call("prusa-slicer", *options.split(), name)
                    layers = re.findall(r"^;Z:(\S+)", (self.folder / "a.gcode").read_text(), re.M)
                    self.assertAlmostEqual(float(layers[-1]), part["size_mm"][2], delta=1)

    def test_prusaslicer_measures_the_plaster(self):
        for preset in ["cup", "vase"]:
            for piece in ["plaster-1", "plaster-2"]:
                report = self.voxlathe(f"mould --preset {preset} --part {piece} -o a.stl")
                self.assert_is_one_solid("a.stl", report["mould"]["plaster_ml"] / 2)

    def assert_is_one_solid(self, name, millilitres):
        info = dict(re.findall(r"(\w+) = +(\S+)", self.call("prusa-slicer", "--info", name)))
        self.assertEqual((info["manifold"], info["number_of_parts"]), ("yes", "1"))
        self.assertAlmostEqual(float(info["volume"]) / 1000 / millilitres, 1, delta=0.02)


class Templates(InFolder):
    def test_librsvg_draws_the_section_at_full_size(self):
        self.voxlathe("revolve --preset cup --wall 5 --shrinkage 10 --template a.svg")
        # At 254 pixels to the inch, an A4 sheet has ten to the millimetre.
        self.call("rsvg-convert", "--dpi-x", "254", "--dpi-y", "254", "-o", "a.png", "a.svg")
        self.call("convert", "a.png", "-crop", "2100x2970+0+0", "-depth", "8", "rgb:pixels")
        pixels = np.fromfile(self.folder / "pixels", np.uint8).reshape(2970, 2100, 3)
        rows, columns = np.nonzero((pixels == (0xC8, 0xA0, 0x7C)).all(axis=2))
        # The cup is drawn 90 mm high and 84 mm across its rim.
        self.assertAlmostEqual(np.ptp(rows) / 10, 90 / 0.9, delta=0.6)
        self.assertAlmostEqual(np.ptp(columns) / 10, 84 / 0.9, delta=0.6)
