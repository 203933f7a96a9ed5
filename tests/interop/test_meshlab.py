"""Opens meshes and points in MeshLab."""

import numpy as np
import pymeshlab
from support import COLORS, InFolder

SRGB = np.array([list(bytes.fromhex(color)) for color in COLORS]) / 255
# IEC 61966-2-1.
LINEAR = np.where(SRGB <= 0.04045, SRGB / 12.92, ((SRGB + 0.055) / 1.055) ** 2.4)


class MeshLab(InFolder):
    def opened(self, name):
        meshes = pymeshlab.MeshSet()
        meshes.load_new_mesh(str(self.folder / name))
        return meshes

    def assert_colors(self, meshes, expected):
        found = np.unique(meshes.current_mesh().vertex_color_matrix()[:, :3], axis=0)
        np.testing.assert_allclose(found, np.unique(expected, axis=0), atol=1.01 / 255)

    def test_ply_has_the_colours_exactly(self):
        for kind in ["", "--mesh"]:
            self.voxlathe(f"ball -r 20 --layers -20..3 {kind} -o a.ply")
            self.assert_colors(self.opened("a.ply"), SRGB)

    def test_glb_has_the_colours_as_the_linear_values_that_it_stores(self):
        self.voxlathe("ball -r 20 --layers -20..3 -o a.glb")
        self.assert_colors(self.opened("a.glb"), LINEAR)
        self.voxlathe("ball -r 20 --smooth --palette swept=D55E00 -o a.glb")
        self.assert_colors(self.opened("a.glb"), LINEAR[[COLORS.index("D55E00")]])

    def test_a_printable_mesh_is_a_closed_manifold_of_the_right_volume(self):
        report = self.voxlathe("sphere -r 15 --half -o a.stl")
        meshes = self.opened("a.stl")
        topology = meshes.get_topological_measures()
        self.assertTrue(topology["is_mesh_two_manifold"])
        self.assertEqual((topology["boundary_edges"], topology["genus"]), (0, 0))
        voxels = report["total"] + report["outputs"][0]["bridged"]
        self.assertAlmostEqual(meshes.get_geometric_measures()["mesh_volume"], voxels, delta=0.01)
