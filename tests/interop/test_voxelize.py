"""Voxelises other programs' meshes, and compares the voxels with libigl's winding number."""

import os
import shutil
import unittest
from pathlib import Path

import igl
import lib3mf
import numpy as np
import open3d
from support import HERE, InFolder

# A folder with Keenan Crane's spot.obj and spot.png, stanford-bunny.obj, Khronos' BoxTextured.glb,
# and the 3MF Consortium's multiple_cylinders.3mf, pyramid_vertexcolor.3mf and sphere_logo.3mf.
MESHES = os.environ.get("VOXLATHE_MESHES")


class Voxelizing(InFolder):
    def voxels(self, path, resolution):
        """The report, the voxels from the corner of their grid, and their colours."""
        report = self.voxlathe(f"convert --resolution {resolution} -o a.xyz", str(path))
        rows = self.table("a.xyz")
        places = np.round(rows[:, :3] / report["voxel_size"]).astype(int) - report["origin"]
        return report, places, rows[:, 3:]


def upright(vertices):
    """From y up to z up."""
    return vertices[:, [0, 2, 1]] * [1, -1, 1]


def read_3mf(path):
    model = lib3mf.get_wrapper().CreateModel()
    model.QueryReader("3mf").ReadFromFile(str(path))
    vertices, faces = [], []
    items = model.GetBuildItems()
    while items.MoveNext():
        item = items.GetCurrent()
        mesh = model.GetMeshObjectByID(item.GetObjectResourceID())
        own = np.array([list(vertex.Coordinates) for vertex in mesh.GetVertices()])
        place = np.array([list(row) for row in item.GetObjectTransform().Fields])
        first = sum(map(len, vertices))
        faces.append([np.array(list(face.Indices)) + first for face in mesh.GetTriangleIndices()])
        vertices.append(own @ place[:3] + place[3])
    return np.vstack(vertices), np.vstack(faces).astype(np.int64)


def read_mesh(path):
    """In millimetres, with z up."""
    if path.suffix == ".3mf":
        return read_3mf(path)
    if path.suffix == ".obj":
        vertices, faces = igl.read_triangle_mesh(str(path))
        return upright(vertices), faces
    mesh = open3d.io.read_triangle_mesh(str(path))
    return 1000 * upright(np.array(mesh.vertices)), np.array(mesh.triangles, dtype=np.int64)


@unittest.skipUnless(MESHES, "VOXLATHE_MESHES is not set")
class RealMeshes(Voxelizing):
    def test_solids_agree_with_libigl(self):
        paths = [path for path in sorted(Path(MESHES).iterdir()) if path.suffix != ".png"]
        self.assertGreaterEqual(len(paths), 6)
        for path in paths:
            with self.subTest(path.name):
                self.assert_agrees(path)

    def assert_agrees(self, path):
        vertices, faces = read_mesh(path)
        report, places, _ = self.voxels(path, 61)
        low, high = vertices[faces].min(axis=(0, 1)), vertices[faces].max(axis=(0, 1))
        edge = (high - low).max() / 61
        sides = np.ceil((high - low) / edge - 1e-3).astype(int)
        self.assertAlmostEqual(report["voxel_size"] / edge, 1, places=5)
        # The grid stands on z = 0 about the z axis, and its outermost layers may be empty.
        corner = np.array([-((sides[0] - 1) // 2), -((sides[1] - 1) // 2), 0])
        found = np.zeros(sides, dtype=bool)
        found[tuple((places + report["origin"] - corner).T)] = True

        in_voxels = (vertices - (low + high) / 2) / edge + (sides - 1) / 2
        centres = np.indices(sides).reshape(3, -1).T.astype(float)
        winding = np.abs(igl.fast_winding_number(in_voxels, faces, centres))
        differ = np.flatnonzero((winding > 0.5) != found.ravel())
        self.assertLess(len(differ), 0.01 * len(places))
        distances = np.sqrt(igl.point_mesh_squared_distance(centres[differ], in_voxels, faces)[0])
        # A centre on the surface may go either way, and a thin part gets the voxel beside it.
        is_in_doubt = (distances < 1e-3) | (np.abs(winding[differ] - 0.5) < 0.02)
        is_thin_part = found.ravel()[differ] & (distances <= 0.5 + 1e-3)
        self.assertEqual(list(differ[~(is_in_doubt | is_thin_part)]), [])

    def test_a_texture_is_found_through_its_material(self):
        shutil.copy(Path(MESHES) / "spot.png", self.folder)
        (self.folder / "spot.mtl").write_text("newmtl hide\nmap_Kd spot.png\n")
        text = (Path(MESHES) / "spot.obj").read_text()
        (self.folder / "spot.obj").write_text(f"mtllib spot.mtl\nusemtl hide\n{text}")
        report, _, colors = self.voxels("spot.obj", 64)
        self.assertEqual(report["warnings"], [])
        picture = np.array(open3d.io.read_image(str(self.folder / "spot.png")))[..., :3]
        shades, counts = np.unique(picture.reshape(-1, 3), axis=0, return_counts=True)
        # The hide, the patches and the muzzle.
        for shade in shades[np.argsort(-counts)[:3]]:
            self.assertGreater((colors == shade).all(axis=1).sum(), 100, shade)

    def test_volumes_are_those_of_the_samples(self):
        for name, volume in [("multiple_cylinders.3mf", 37189), ("sphere_logo.3mf", 33382)]:
            found = self.voxlathe("inspect --resolution 16", str(Path(MESHES) / name))
            self.assertAlmostEqual(found["mesh"]["volume_mm3"], volume, delta=1)


class BlenderExports(Voxelizing):
    def test_each_format_gives_the_same_voxels_and_colours(self):
        self.call(os.environ["BPY_PYTHON"], "-B", HERE / "export_textured.py")
        _, expected_places, expected_colors = self.voxels("model.glb", 48)
        self.assertGreater(len(np.unique(expected_colors, axis=0)), 1000)
        for name in ["model.gltf", "model.obj", "model.ply", "model.stl", "text.stl"]:
            with self.subTest(name):
                _, places, colors = self.voxels(name, 48)
                np.testing.assert_array_equal(places, expected_places)
                if not name.endswith(".stl"):
                    errors = np.abs(colors - expected_colors).max(axis=1)
                    # PLY has the paint only at its vertices, and blends it between them.
                    tolerance = 6 if name.endswith(".ply") else 3
                    self.assertLessEqual(np.quantile(errors, 0.99), tolerance)
