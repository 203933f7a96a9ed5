"""Voxels as points with cubes on them."""

import math
from collections import Counter

import numpy as np
from support import (
    FIGURE,
    LAMP,
    InScene,
    all_data,
    bpy,
    color_at,
    command_line,
    report,
    select,
    voxels,
    voxlathe,
)
from test_objects import drawn

# The edge of the voxels of a new shape, in units.
EDGE = 1 / 20


def points_of(obj, edge=EDGE):
    """What `voxels` gives for a file."""
    mesh = obj.data
    rows = zip(
        mesh.vertices, mesh.attributes["Color"].data, mesh.attributes["class"].data, strict=True
    )
    return {
        tuple(round(it / edge) for it in vertex.co): (
            bytes(round(255 * it) for it in color.color_srgb[:3]).hex().upper(),
            kind.value,
        )
        for vertex, color, kind in rows
    }


def cubes():
    """The place and the size of each instance in the scene."""
    found = []
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        if instance.is_instance:
            size = np.ptp([vertex.co for vertex in instance.object.data.vertices], axis=0)
            found.append((instance.matrix_world.translation[:], size))
    return found


class Points(InScene):
    def ball(self, radius=4):
        """A whole ball as points, and its voxels."""
        obj = self.add("ball")
        obj.voxlathe.ball.radius, obj.voxlathe.ball.cutaway = radius, False
        obj.voxlathe.is_points = True
        return obj, voxels(voxlathe.ball(radius))

    def test_each_voxel_is_a_vertex_with_its_colour_and_its_class(self):
        ball, expected = self.ball(10)
        self.assertEqual(points_of(ball), expected)
        self.assertEqual((len(ball.data.vertices), len(ball.data.polygons)), (4873, 0))
        self.assertEqual(Counter(kind for _, kind in points_of(ball).values())[5], 88)
        self.assertIn("is_points", drawn(ball).properties)

    def test_each_vertex_has_a_cube_of_the_size_of_a_voxel(self):
        bpy.context.scene.unit_settings.scale_length = 0.01
        ball, _ = self.ball()
        ball.voxlathe.ball.voxel_size = 5
        places, sizes = zip(*cubes(), strict=True)
        self.assertCountEqual(places, [vertex.co[:] for vertex in ball.data.vertices])
        np.testing.assert_allclose(sizes, 0.5)
        self.assert_size(ball, [4, 4, 4])

    def test_a_render_shows_the_colour(self):
        path = self.folder / "voxel.xyz"
        path.write_text("0 0 0 255 128 0\n")
        voxlathe.convert(path).save(self.folder / "voxel.vox")
        self.load(self.folder / "voxel.vox", is_points=True, voxel_size=10)
        scene = bpy.context.scene
        bpy.ops.object.camera_add(location=(0, 0, 8))
        scene.camera = bpy.context.object
        bpy.ops.object.light_add(type="SUN", rotation=(1, 0, 0))
        scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 1, False
        scene.render.resolution_x = scene.render.resolution_y = 4
        scene.view_settings.view_transform = "Standard"
        scene.render.filepath = str(self.folder / "voxel.png")
        bpy.ops.render.render(write_still=True)
        red, green, blue = bpy.data.images.load(scene.render.filepath).pixels[:3]
        self.assertTrue(red > 1.5 * green > 2 * blue, (red, green, blue))

    def test_the_switch_goes_back_and_leaves_nothing(self):
        ball = self.add("ball")
        before, faces = all_data(), len(ball.data.polygons)
        ball.voxlathe.is_points = True
        ball.voxlathe.is_points = False
        self.assertEqual((all_data(), len(ball.data.polygons)), (before, faces))
        self.assertEqual(len(ball.modifiers), 0)
        self.assertNotIn("class", ball.data.attributes)

    def test_a_shape_and_a_file_can_start_as_points(self):
        bpy.ops.voxlathe.add(shape="disc", is_points=True)
        self.assertEqual(points_of(bpy.context.object), voxels(voxlathe.disc(20)))
        lamp = self.load(LAMP, is_points=True)
        self.assertEqual(points_of(lamp, 0.1), voxels(LAMP, frame=0))
        self.assertEqual(bpy.data.node_groups.keys(), ["voxlathe Cubes"])

    def test_a_lid_has_points_too(self):
        pot = self.add("revolve")
        pot.voxlathe.revolve.preset, pot.voxlathe.revolve.voxel_size = "jar", 3
        pot.voxlathe.revolve.lid = pot.voxlathe.is_points = True
        parts = report(pot)["parts"]
        self.assertEqual(len(parts), 2)
        self.assertEqual(
            len(points_of(pot, 0.003)), sum(sum(it["counts"].values()) for it in parts)
        )

    def test_too_many_are_refused_and_the_mesh_stays(self):
        ball = self.add("ball")
        ball.voxlathe.ball.radius = 70
        faces = len(ball.data.polygons)
        ball.voxlathe.is_points = True
        self.assertIn("the limit for points is 1,000,000", ball.voxlathe.error)
        self.assertEqual((len(ball.data.polygons), len(ball.modifiers)), (faces, 0))

    def test_an_edited_class_is_replaced_only_by_update(self):
        ball, _ = self.ball()
        ball.data.attributes["class"].data[0].value = 4
        ball.voxlathe.ball.radius = 2
        self.assertIn("press Update", ball.voxlathe.error)

    def test_export_has_the_bytes_of_the_command_line(self):
        self.ball()
        expected = self.folder / "expected.vox"
        command_line("ball", "-r", "4", "--voxel-size", "50", "-o", expected)
        self.assertEqual(self.export().read_bytes(), expected.read_bytes())

    def test_edited_points_are_exported_with_their_colours_and_classes(self):
        ball, _ = self.ball()
        ball.data.vertices[0].co.z -= 3 * EDGE
        ball.data.attributes["Color"].data[1].color_srgb = (1, 0, 1, 1)
        ball.data.attributes["class"].data[2].value = 4
        self.assertEqual(voxels(self.export()), points_of(ball))

    def test_points_are_exported_after_their_file_has_gone(self):
        path = self.folder / "gone.vox"
        path.write_bytes(FIGURE.read_bytes())
        self.load(path, is_points=True)
        path.unlink()
        self.assertEqual(voxels(self.export()), voxels(FIGURE))

    def test_points_that_lie_between_whole_places_stay_together(self):
        ball, expected = self.ball()
        for vertex in ball.data.vertices:
            vertex.co.x += EDGE / 2
        found = command_line("inspect", self.export())
        self.assertEqual((found["total"], found["size"]), (len(expected), [9, 9, 9]))

    def test_turned_cubes_are_voxelised_in_their_colours(self):
        ball, expected = self.ball(6)
        ball.rotation_euler.z = math.radians(30)
        found = voxels(self.export())
        self.assertAlmostEqual(len(found) / len(expected), 1, delta=0.1)
        self.assertEqual(found[0, 0, 6][0], expected[0, 0, 6][0])
        ball.rotation_euler.z = 0
        select(ball)
        self.assertEqual(color_at(self.voxelise(ball), (0, 0, 1)), expected[0, 0, 6][0])
