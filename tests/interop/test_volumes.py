"""voxlathe's .npy, .nrrd and .schem, opened by the libraries that their users have."""

import mcschematic
import nrrd
import numpy as np
import SimpleITK as sitk
from support import InFolder

# No turn or mirror of x and y that the formats could make by mistake maps it to itself.
SHAPE = "ball -r 9 --cutaway --layers -9..4"


class Written(InFolder):
    def write(self, name, options=""):
        """Returns the path, and the position and class of each voxel."""
        self.voxlathe(f"{SHAPE} {options} -o {name} -o a.xyz --columns xyzc")
        return str(self.folder / name), self.table("a.xyz")

    def cells(self, array):
        """The x, y, z and value of each cell of an array that is indexed by z, y and x."""
        return np.column_stack([np.argwhere(array)[:, ::-1], array[array != 0]])


class NumPyArrays(Written):
    def test_an_array_has_the_class_of_each_voxel(self):
        for up in "zy":
            path, expected = self.write("a.npy", f"--up {up}")
            expected[:, :3] -= expected[:, :3].min(axis=0)
            array = np.load(path, mmap_mode="r")
            self.assertEqual(array.dtype, np.uint8)
            self.assert_same_rows(self.cells(array), expected)


class AttachedNrrd(Written):
    def test_pynrrd_finds_each_voxel_in_place(self):
        for up in "zy":
            path, expected = self.write("a.nrrd", f"--voxel-size 0.4 --up {up}")
            array, header = nrrd.read(path, index_order="C")
            found = self.cells(array).astype(float)
            found[:, :3] = found[:, :3] @ header["space directions"] + header["space origin"]
            self.assert_same_rows(found, expected)

    def test_simpleitk_finds_each_voxel_in_place(self):
        path, expected = self.write("a.nrrd", "--voxel-size 0.4")
        image = sitk.ReadImage(path)
        cells = self.cells(sitk.GetArrayFromImage(image)).tolist()
        found = [[*image.TransformIndexToPhysicalPoint(cell[:3]), cell[3]] for cell in cells]
        self.assert_same_rows(found, expected)


class Schematics(Written):
    def assert_blocks(self, options, blocks):
        path, voxels = self.write("a.schem", options)
        structure = mcschematic.MCSchematic(path).getStructure()
        found = {at: structure.getBlockDataAt(at) for at in structure.getBlockStates()}
        found = {at: block for at, block in found.items() if block != "minecraft:air"}
        # Upright, with the axis at the player and the lowest layer at their feet.
        expected = {
            (x, z + 9, -y): f"minecraft:{blocks[kind - 1]}"
            for x, y, z, kind in voxels.astype(int).tolist()
        }
        self.assertEqual(found, expected)

    def test_each_class_has_a_concrete_of_its_own(self):
        dyes = ["white", "light_blue", "yellow", "orange", "cyan"]
        self.assert_blocks("", [f"{dye}_concrete" for dye in dyes])

    def test_blocks_can_be_chosen(self):
        stairs = "oak_stairs[facing=east,half=top]"
        self.assert_blocks(
            f"--blocks swept=stone,surface={stairs},line=minecraft:glass --blocks circle=stone",
            ["stone", stairs, "glass", "stone", "cyan_concrete"],
        )
