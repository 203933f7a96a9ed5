"""voxlathe's cuts against the same cuts in manifold3d, the C++ original of manifold-rust."""

import numpy as np
from manifold3d import Error, Manifold, Mesh
from support import InFolder

RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
FAR = 500


class Booleans(InFolder):
    def solid(self, arguments):
        self.voxlathe(f"revolve {arguments} --smooth -o a.stl")
        corners = np.fromfile(self.folder / "a.stl", RECORD, offset=84)["corners"].reshape(-1, 3)
        vertices, numbers = np.unique(corners + np.float32(0), axis=0, return_inverse=True)
        solid = Manifold(Mesh(vertices, numbers.reshape(-1, 3).astype(np.uint32)))
        self.assertEqual(solid.status(), Error.NoError)
        return solid

    def assert_same(self, found, expected):
        self.assertEqual(found.genus(), expected.genus())
        self.assertAlmostEqual(found.volume() / expected.volume(), 1, delta=1e-4)
        self.assertAlmostEqual(found.surface_area() / expected.surface_area(), 1, delta=1e-3)
        stray = (found - expected).volume() + (expected - found).volume()
        self.assertLess(stray / expected.volume(), 1e-3)

    def test_a_cutaway_is_a_difference_and_layers_are_an_intersection(self):
        quarter = Manifold.cube([FAR, FAR, 2 * FAR]).translate([0, -FAR, -FAR])
        slab = Manifold.cube([2 * FAR, 2 * FAR, 40]).translate([-FAR, -FAR, 0])
        for pot in [
            "--preset cup --wall 3 --sides 5 --twist 70 --handles 2",
            "--preset goblet --wall 3 --flutes 9 --band 50..90",
            "--preset mug --wall 4 --text Oak --picture-angle 270",
        ]:
            with self.subTest(pot):
                whole = self.solid(pot)
                self.assert_same(self.solid(f"{pot} --cutaway"), whole - quarter)
                self.assert_same(self.solid(f"{pot} --layers 0..39"), whole ^ slab)

    def test_drains_are_cylinders_taken_out_of_the_floor(self):
        pot = "--preset planter --wall 4 --sides 6"
        whole, drained = self.solid(pot), self.solid(f"{pot} --drain 6 --drains 7")
        _, *holes = sorted(drained.slice(2).to_polygons(), key=lambda loop: -np.ptp(loop))
        self.assertEqual(len(holes), 7)
        for hole in holes:
            x, y = (hole.min(axis=0) + hole.max(axis=0)) / 2
            whole -= Manifold.cylinder(10, 3, quality=48).translate([x, y, -1])
        self.assert_same(drained, whole)
