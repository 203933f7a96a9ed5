"""Scans as ITK places them, and paint as a slicer prints it."""

import re

import lib3mf
import numpy as np
import SimpleITK as sitk
from support import InFolder

# MagicaVoxel's default colours 1 to 4 differ in their blue.
BLUES = {255: 1, 204: 2, 153: 3, 102: 4}


class Scans(InFolder):
    def assert_as_in_itk(self, spacing, direction):
        labels = np.random.default_rng(20).integers(0, 5, (5, 7, 9), dtype=np.uint8)
        image = sitk.GetImageFromArray(labels)
        image.SetSpacing(spacing)
        image.SetDirection(np.ravel(direction).tolist())
        image.SetOrigin((3.13, -7.27, 11.41))
        sitk.WriteImage(image, str(self.folder / "scan.nrrd"), useCompression=True)
        size = self.voxlathe("convert scan.nrrd -o a.xyz")["voxel_size"]
        self.assertAlmostEqual(size, min(spacing))

        half = 60
        grid = sitk.Image([2 * half] * 3, sitk.sitkUInt8)
        grid.SetSpacing([size] * 3)
        grid.SetOrigin([-half * size] * 3)
        cubes = sitk.Resample(image, grid, sitk.Transform(), sitk.sitkNearestNeighbor)
        array = sitk.GetArrayFromImage(cubes)
        places = (np.argwhere(array)[:, ::-1] - half) * size
        found = [[*row[:3], BLUES[row[5]]] for row in self.table("a.xyz")]
        self.assert_same_rows(found, np.column_stack([places, array[array != 0]]))

    def test_thick_slices(self):
        self.assert_as_in_itk((0.5, 0.6, 2.5), np.eye(3))

    def test_tilted_and_left_handed(self):
        for degrees in (2, 35):
            cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
            for spacing in [(1, 1, 1), (0.5, 0.5, 2)]:
                self.assert_as_in_itk(spacing, [[1, 0, 0], [0, cos, sin], [0, sin, -cos]])


class Filaments(InFolder):
    def write(self, options):
        (self.folder / "tube.csv").write_text("r,z\n0,0\n15,0\n15,20\n")
        self.voxlathe(f"revolve tube.csv --wall 2 --stripe 50..100=FF0000 {options} -o t.3mf")

    def test_prusaslicer_changes_filament_at_the_stripe(self):
        for options in ["", "--smooth"]:
            self.write(options)
            printer = ["--nozzle-diameter", "0.4,0.4", "--layer-gcode", ";AT [layer_z]"]
            self.call("prusa-slicer", "--export-gcode", *printer, "-o", "t.gcode", "t.3mf")
            height, changes = 0.0, []
            for line in (self.folder / "t.gcode").read_text().splitlines():
                if line.startswith(";AT "):
                    height = float(line[4:])
                elif re.fullmatch(r"T1\b.*", line):
                    changes.append(height)
            self.assertAlmostEqual(changes[0], 10, delta=1, msg=options)

    def test_strict_lib3mf_reads_a_painted_file(self):
        for options in ["", "--smooth"]:
            self.write(options)
            model = lib3mf.get_wrapper().CreateModel()
            reader = model.QueryReader("3mf")
            reader.SetStrictModeActive(True)
            reader.ReadFromFile(str(self.folder / "t.3mf"))
            self.assertEqual(reader.GetWarningCount(), 0)
            meshes = model.GetMeshObjects()
            meshes.MoveNext()
            self.assertTrue(meshes.GetCurrentMeshObject().IsManifoldAndOriented())
