"""Several objects in one .vox file."""

import math

from support import (
    BLUE,
    ODD_NAMES,
    InScene,
    all_data,
    bpy,
    command_line,
    painted_cube,
    select,
    shown_objects,
    voxels,
    voxlathe,
)


def moved(found, step):
    return {tuple(a + b for a, b in zip(at, step, strict=True)): it for at, it in found.items()}


class Objects(InScene):
    def test_each_has_its_name_its_place_and_its_colour(self):
        red, blue = painted_cube(), painted_cube(BLUE, location=(6, 0, 2))
        red.name, blue.name = "Red", "Blue"
        select(red, blue)
        before = all_data()
        path = self.export(resolution=16)
        found = shown_objects(path)
        self.assertEqual(found.keys(), {"Red", "Blue"})
        steps = [
            b - r for r, b in zip(found["Red"]["origin"], found["Blue"]["origin"], strict=True)
        ]
        self.assertEqual(steps, [12, 0, 4])
        self.assertEqual(list(voxels(path, object="Blue").values()), [("0000FF", 0)] * 4**3)
        self.assertEqual(command_line("inspect", path)["voxel_size"], 500)
        self.assertEqual(all_data(), before)

    def test_names_stay_names(self):
        cubes = [painted_cube(location=(3 * place, 0, 0)) for place in range(len(ODD_NAMES))]
        for cube, name in zip(cubes, ODD_NAMES, strict=True):
            cube.name = name
        select(*cubes)
        self.assertCountEqual(shown_objects(self.export(resolution=17)), ODD_NAMES)

    def test_a_renamed_shape_has_its_name_and_its_voxels(self):
        self.add("ball").name = "Planet"
        path = self.export("no extension").rename(self.folder / "planet.vox")
        self.assertEqual(list(shown_objects(path)), ["Planet"])
        self.assertEqual(voxels(path), voxels(voxlathe.ball(20, cutaway=True)))

    def test_shapes_keep_their_voxels_and_classes_beside_a_mesh(self):
        cube, ball, disc = (
            painted_cube(size=1, location=(0, 0, 5)),
            self.add("ball"),
            self.add("disc"),
        )
        ball.location, disc.location = (-3, 0, 0), (3, 0.5, 0)
        select(cube, ball, disc)
        path = self.export()
        expected = moved(voxels(voxlathe.ball(20, cutaway=True)), (-60, 0, 0))
        self.assertEqual(voxels(path, object="Ball"), expected)
        self.assertEqual(voxels(path, object="Disc"), moved(voxels(voxlathe.disc(20)), (60, 10, 0)))
        self.assertEqual(shown_objects(path)["Cube"]["size"], [20, 20, 20])

    def test_a_pot_with_its_lid_and_a_voxelised_object_keep_their_voxels(self):
        pot = self.add("revolve")
        pot.voxlathe.revolve.preset, pot.voxlathe.revolve.voxel_size = "jar", 2
        pot.voxlathe.revolve.lid = True
        block = self.voxelise(painted_cube(size=0.128, location=(1, 0, 0)))
        select(pot, block)
        found = shown_objects(self.export())
        jar = voxlathe.revolve(preset="jar", wall=3, smooth=True, lid=True, voxel_size=2)
        both = voxels(jar.parts["pot"]) | voxels(jar.parts["lid"])
        self.assertEqual((found["Pot"]["total"], found[block.name]["total"]), (len(both), 64**3))

    def test_a_right_angle_and_a_mirror_keep_the_voxels(self):
        ball = self.add("ball")
        ball.rotation_euler.x, ball.scale.x = math.pi / 2, -1
        own = voxels(voxlathe.ball(20, cutaway=True))
        self.assertEqual(voxels(self.export()), {(-x, -z, y): it for (x, y, z), it in own.items()})

    def test_the_finest_voxels_serve_for_all(self):
        coarse, fine = self.add("disc"), self.add("disc")
        fine.location.z, fine.scale = 1, (0.5, 0.5, 0.5)
        select(coarse, fine)
        found = shown_objects(self.export())
        total = voxlathe.disc(20).report["total"]
        self.assertEqual([found[obj.name]["total"] for obj in (coarse, fine)], [8 * total, total])

    def test_objects_that_touch_stay_together_within_the_resolution(self):
        cubes, end = [], 0.37
        for size in (0.7, 1.3, 0.45, 2.1, 1.0):
            cubes.append(painted_cube(size=size, location=(end + size / 2, 0, 0)))
            end += size
        select(*cubes)
        for resolution in (7, 10, 23, 37):
            found = command_line("inspect", self.export(resolution=resolution))
            self.assertEqual((found["size"][0], found["parts"]["6"]), (resolution, 1))

    def test_one_object_has_the_resolution(self):
        cube = painted_cube(location=(5000, 0.3, 0))
        for scale, resolution in [(0.013, 31), (0.7, 3), (1.1, 10), (3.3, 49)]:
            cube.scale = [scale] * 3
            found = command_line("inspect", self.export(resolution=resolution))
            self.assertEqual(found["total"], resolution**3)

    def test_an_object_without_faces_is_left_out(self):
        bpy.ops.mesh.primitive_circle_add()
        circle = bpy.context.object
        with self.assertRaisesRegex(RuntimeError, "Circle has no faces"):
            self.export()
        select(circle, painted_cube())
        self.assertEqual(list(shown_objects(self.export(resolution=4))), ["Cube"])
