"""Files that other programs write, read by voxlathe."""

import itertools

import nrrd
import numpy as np
import open3d
import pandas as pd
import SimpleITK as sitk
from support import InFolder

RANDOM = np.random.default_rng(2014)
# Indexed by z, y and x. No turn or mirror maps it to itself.
MASK = RANDOM.random((4, 5, 6)) < 0.6
CELLS = np.argwhere(MASK)[:, ::-1]
PAINTS = RANDOM.integers(0, 256, CELLS.shape)


class Reading(InFolder):
    def read(self, name, options=""):
        """The position and colour of each voxel."""
        self.report = self.voxlathe(f"convert {name} -o read.xyz {options}")
        return self.table("read.xyz")

    def path(self, name):
        return str(self.folder / name)


class Open3D(Reading):
    def cloud(self):
        vectors = open3d.utility.Vector3dVector
        cloud = open3d.geometry.PointCloud(vectors(CELLS * 0.25))
        cloud.colors = vectors(PAINTS / 255)
        cloud.normals = vectors(np.tile([0.6, 0, 0.8], (len(CELLS), 1)))
        return cloud

    def test_clouds_keep_their_points_and_colours(self):
        for name, is_text in itertools.product(["a.ply", "a.pts", "a.xyzrgb"], [False, True]):
            with self.subTest(name=name, is_text=is_text):
                open3d.io.write_point_cloud(self.path(name), self.cloud(), write_ascii=is_text)
                self.assert_same_rows(self.read(name), np.hstack([CELLS * 0.25, PAINTS]))
                self.assertEqual(self.report["warnings"], [])

    def test_a_voxel_grid_has_its_centres_and_its_size(self):
        cloud = self.cloud().translate([10, -20, 30])
        grid = open3d.geometry.VoxelGrid.create_from_point_cloud(cloud, 0.25)
        expected = [
            [*grid.get_voxel_center_coordinate(voxel.grid_index), *np.round(voxel.color * 255)]
            for voxel in grid.get_voxels()
        ]
        for is_text in [False, True]:
            open3d.io.write_voxel_grid(self.path("a.ply"), grid, write_ascii=is_text)
            self.assert_same_rows(self.read("a.ply"), expected)
            self.assertEqual(self.report["voxel_size"], 0.25)


class Pandas(Reading):
    def test_frames_with_and_without_names_and_an_index(self):
        names = ["x", "y", "z", "red", "green", "blue"]
        rows = np.hstack([CELLS, PAINTS])
        dialects = [{}, {"sep": "\t"}, {"sep": ";", "decimal": ",", "encoding": "utf-16"}]
        for width, is_named, has_index, kind, dialect in itertools.product(
            [3, 6], [False, True], [False, True], [int, float], dialects
        ):
            with self.subTest(f"{width} {is_named} {has_index} {kind} {dialect}"):
                columns = names[:width] if is_named else None
                frame = pd.DataFrame(rows[:, :width].astype(kind), columns=columns)
                frame.to_csv(self.path("a.csv"), index=has_index, **dialect)
                self.assert_same_rows(self.read("a.csv")[:, :width], rows[:, :width])


class NumPyFiles(Reading):
    def test_arrays_of_every_type_and_order(self):
        for kind, order in itertools.product(["?", "u1", ">i2", "<u4", "i8", "f4", "f8"], "CF"):
            with self.subTest(kind=kind, order=order):
                np.save(self.path("a.npy"), MASK.astype(kind, order=order))
                self.assert_same_rows(self.read("a.npy")[:, :3], CELLS)

    def test_savetxt(self):
        np.savetxt(self.path("a.txt"), np.hstack([CELLS * 0.1, PAINTS]), header="x y z r g b")
        self.assert_same_rows(self.read("a.txt"), np.hstack([CELLS * 0.1, PAINTS]))


class Pynrrd(Reading):
    def test_every_integer_type_attached_or_detached(self):
        kinds = ["i1", "u1", ">i2", "<u2", "i4", ">u4", "i8", "u8"]
        for kind, encoding, name in itertools.product(kinds, ["raw", "gzip"], ["a.nrrd", "a.nhdr"]):
            with self.subTest(kind=kind, encoding=encoding, name=name):
                header = {"encoding": encoding, "spacings": [50] * 3, "units": ["um"] * 3}
                nrrd.write(self.path(name), MASK.astype(kind), header, index_order="C")
                self.assert_same_rows(self.read(name)[:, :3], CELLS * 0.05)


class Itk(Reading):
    def test_every_voxel_is_where_itk_puts_it(self):
        turns = itertools.product(
            itertools.permutations(range(3)), [[1, 1, 1], [-1, 1, -1], [1, 1, -1]]
        )
        for number, (axes, signs) in enumerate(turns):
            with self.subTest(axes=axes, signs=signs):
                image = sitk.GetImageFromArray(MASK.astype("i2"))
                image.SetSpacing([0.4] * 3)
                image.SetOrigin([2, -4, 6])
                image.SetDirection((np.eye(3)[list(axes)] * signs).flatten().tolist())
                name = ["a.nrrd", "a.nhdr"][number % 2]
                sitk.WriteImage(image, self.path(name), useCompression=number % 4 < 2)
                expected = [image.TransformIndexToPhysicalPoint(cell) for cell in CELLS.tolist()]
                self.assert_same_rows(self.read(name)[:, :3], expected)


class GoxelFiles(Reading):
    def test_text_and_vox_keep_their_voxels_and_colours(self):
        self.voxlathe("ball -r 9 --cutaway -o ball.vox -o ball.xyz")
        expected = self.table("ball.xyz")
        expected[:, :3] -= expected[:, :3].min(axis=0)
        for name in ["a.txt", "a.vox"]:
            with self.subTest(name):
                self.call("xvfb-run", "-a", "goxel", "ball.vox", "-e", name)
                found = self.read(name)
                found[:, :3] -= found[:, :3].min(axis=0)
                self.assert_same_rows(found, expected)
