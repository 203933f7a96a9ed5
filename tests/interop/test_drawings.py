"""Drawings are read as librsvg and Chromium draw them, and give pots that PrusaSlicer accepts."""

import re

import numpy as np
from support import HERE, InFolder

CASES = HERE.parent / "data" / "cases" / "drawings"
# A page of 254 mm is a whole number of CSS pixels.
PAGE_MM = 254
PIXELS = 960
SECTION = '<path d="M0 0 H14 L22 20 L16 40 H12 L18 20 L12 4 H0 Z" {}/>'
PLAIN = SECTION.format("")
# Each draws the section somewhere on the page, to the right of x = 0.
DRAWINGS = [
    SECTION.format('transform="matrix(2 .3 -.2 -3 60 150)"'),
    SECTION.format('style="transform: translate(40px, 20px) rotate(10deg) scale(2, 3)"'),
    f'<g transform="translate(90 40) rotate(25)"><g transform="skewX(10) scale(3)">{PLAIN}</g></g>',
    f'<defs><g id="g">{PLAIN}</g></defs><use href="#g" x="12" y="5" transform="scale(3)"/>',
    f'<symbol id="s" overflow="visible">{PLAIN}</symbol>'
    '<use href="#s" x="9" transform="scale(3)"/>',
    f'<symbol id="s" viewBox="0 0 50 50">{PLAIN}</symbol>'
    '<use href="#s" x="20" width="60" height="90" transform="scale(2)"/>',
    '<svg x="30" width="90" height="160" viewBox="0 0 30 40" preserveAspectRatio="none">'
    f"{PLAIN}</svg>",
    '<g transform="scale(2)">'
    f'<svg x="10" width="80" height="80" viewBox="-5 0 30 50">{PLAIN}</svg></g>',
]
# librsvg 2.54 does not draw these as browsers do.
FOR_BROWSERS = [
    "<style>.a { transform: translateX(5mm) skewY(0.2rad) scaleY(3) }</style>"
    + SECTION.format('class="a"'),
    SECTION.format('transform="scale(9)" style="transform: matrix(2, 0, 0, 3, 30, 10)"'),
    SECTION.format('transform="scale(2)" style="translate: 20% 10px; rotate: 10deg; scale: 1 2"'),
    SECTION.format('style="transform: rotate(170deg) scale(3); transform-origin: 20% 30px"').join(
        ['<g transform="translate(0 20)">', "</g>"]
    ),
    '<g transform="translate(90 90)">'
    + SECTION.format('style="scale: 3; transform-box: fill-box; transform-origin: center"')
    + "</g>",
]


class Transforms(InFolder):
    def assert_read_as_drawn(self, content, *renderer):
        (self.folder / "a.svg").write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{PAGE_MM}mm" height="{PAGE_MM}mm" '
            f'viewBox="0 0 {PAGE_MM} {PAGE_MM}">{content}</svg>'
        )
        self.call(*renderer, "a.svg")
        crop = f"{PIXELS}x{PIXELS}+0+0"
        self.call("convert", "a.png", "-crop", crop, "-alpha", "extract", "-depth", "8", "gray:ink")
        ink = np.fromfile(self.folder / "ink", np.uint8).reshape(PIXELS, PIXELS) / 255
        pixel = PAGE_MM / PIXELS
        rows, columns = np.nonzero(ink > 0.2)
        radii = (np.arange(PIXELS) + 0.5) * pixel
        # By Pappus, each pixel sweeps its area around its own circle.
        swept_ml = (ink * 2 * np.pi * radii).sum() * pixel**2 / 1000

        vessel = self.voxlathe("revolve a.svg --axis 0 --voxel-size 0.25")["vessel"]
        self.assertAlmostEqual(vessel["material_ml"] / swept_ml, 1, delta=0.02)
        self.assertAlmostEqual(vessel["height_mm"], (np.ptp(rows) + 1) * pixel, delta=1)
        self.assertAlmostEqual(vessel["diameter_mm"] / 2, radii[columns.max()], delta=1)

    def test_the_section_is_what_librsvg_draws(self):
        for content in DRAWINGS:
            with self.subTest(content):
                size = ["-w", str(PIXELS), "-h", str(PIXELS)]
                self.assert_read_as_drawn(content, "rsvg-convert", *size, "-o", "a.png")

    def test_the_section_is_what_chromium_draws(self):
        chromium = (
            "chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
            "--default-background-color=00000000 --window-size=1200,1200 --screenshot=a.png"
        )
        for content in FOR_BROWSERS:
            with self.subTest(content):
                self.assert_read_as_drawn(content, *chromium.split())


class LeftSection(InFolder):
    def test_a_left_section_needs_no_option_to_print(self):
        self.voxlathe("revolve --smooth -o pot.3mf", str(CASES / "left-section.svg"))
        info = dict(re.findall(r"(\w+) = +(\S+)", self.call("prusa-slicer", "--info", "pot.3mf")))
        self.assertEqual((info["manifold"], info["number_of_parts"]), ("yes", "1"))
        self.assertAlmostEqual(float(info["volume"]) / 110_600, 1, delta=0.02)
        self.assertAlmostEqual(float(info["size_x"]), 100, delta=1)
