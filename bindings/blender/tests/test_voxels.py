"""Voxelising objects, and .vox files."""

import json
import warnings

import numpy as np
from support import (
    BLUE,
    InScene,
    bpy,
    color_at,
    colors,
    command_line,
    paint,
    painted_cube,
    report,
    select,
)


class Voxelising(InScene):
    def test_a_mesh_keeps_its_colour_its_size_and_its_place(self):
        bpy.context.scene.unit_settings.scale_length = 0.01
        cube = painted_cube(location=(5, 0, 0))
        cube.scale = (1, 0.5, 0.25)
        cube.modifiers.new("Twice", "ARRAY")
        bpy.ops.voxlathe.voxelize()

        voxels = bpy.context.object
        self.assertEqual(colors(voxels), {"FF0000"})
        self.assertEqual(json.loads(voxels.voxlathe.report)["total"], 64 * 16 * 8)
        points = np.array([voxels.location + vertex.co for vertex in voxels.data.vertices])
        box = [points.min(axis=0), points.max(axis=0)]
        np.testing.assert_allclose(box, [(4, -0.5, -0.25), (8, 0.5, 0.25)], atol=1e-4)
        self.assertTrue(cube.hide_get())
        self.assertEqual(len(bpy.data.objects), 2)

        voxels.voxlathe.convert.resolution = 16
        self.assertEqual(json.loads(voxels.voxlathe.report)["total"], 16 * 4 * 2)

    def test_other_scenes_are_left_out(self):
        cube = painted_cube()
        far = cube.copy()
        far.location.x = 10
        for name in ("Earlier", "Second"):
            bpy.data.scenes.new(name).collection.objects.link(far)
        self.assert_box(self.voxelise(cube), (-1, -1, -1), (1, 1, 1))

    def test_a_mirrored_object_is_mirrored_and_solid(self):
        cube = painted_cube()
        cube.data.materials.append(paint(BLUE))
        for face in cube.data.polygons:
            face.material_index = face.normal.x > 0.5
        for vertex in cube.data.vertices:
            vertex.co.x += 1
        cube.scale.x = -1
        voxels = self.voxelise(cube)
        self.assert_box(voxels, (-2, -1, -1), (0, 1, 1))
        self.assertEqual(report(voxels)["total"], 64**3)
        self.assertEqual(color_at(voxels, (-2, 0, 0)), "0000FF")
        self.assertEqual(color_at(voxels, (0, 0, 0)), "FF0000")

    def test_a_vertex_without_a_face_does_not_move_the_voxels(self):
        cube = painted_cube()
        cube.data.vertices.add(1)
        cube.data.vertices[-1].co = (9, 0, 0)
        self.assert_box(self.voxelise(cube), (-1, -1, -1), (1, 1, 1))

    def test_a_curve_a_text_and_a_metaball_have_the_voxels_of_their_meshes(self):
        for add, thickness in [
            (bpy.ops.curve.primitive_bezier_circle_add, "bevel_depth"),
            (bpy.ops.object.text_add, "extrude"),
            (bpy.ops.object.metaball_add, "threshold"),
        ]:
            with self.subTest(thickness):
                add()
                source = bpy.context.object
                setattr(source.data, thickness, 0.2)
                found = report(self.voxelise(source))
                source.hide_set(False)
                select(source)
                bpy.ops.object.convert(target="MESH")
                expected = report(self.voxelise(bpy.context.object))
                self.assertEqual(found, expected)

    def test_an_object_without_faces_is_refused(self):
        bpy.ops.mesh.primitive_circle_add()
        with self.assertRaisesRegex(RuntimeError, "Circle has no faces"):
            bpy.ops.voxlathe.voxelize()
        self.assertEqual(bpy.data.objects.keys(), ["Circle"])
        self.assertEqual(len(bpy.data.collections), 0)


class Files(InScene):
    def test_a_ball_has_the_bytes_of_the_command_line(self):
        self.add("ball").location = (1, 2, 3)
        expected = self.folder / "expected.vox"
        command_line("ball", "-r", "20", "--cutaway", "--voxel-size", "50", "-o", expected)
        self.assertEqual(self.export().read_bytes(), expected.read_bytes())

    def test_a_file_comes_in_at_its_size_with_its_colours(self):
        path = self.folder / "disc.vox"
        command_line("disc", "-r", "10", "--voxel-size", "5", "-o", path)
        bpy.ops.voxlathe.import_vox(filepath=str(path))
        self.assert_size(bpy.data.objects["disc"], [0.105, 0.105, 0.005])
        self.assertIn("C8C8C8", colors(bpy.context.object))
        bpy.ops.voxlathe.import_vox(filepath=str(path), voxel_size=1)
        self.assert_size(bpy.context.object, [21, 21, 1])

    def test_an_import_is_exported_after_its_file_has_gone(self):
        path = self.folder / "ball.vox"
        total = command_line("ball", "-r", "6", "-o", path)["total"]
        bpy.ops.voxlathe.import_vox(filepath=str(path))
        path.unlink()
        self.assertEqual(command_line("inspect", self.export())["total"], total)

    def test_an_edited_object_is_exported_as_it_looks(self):
        disc = self.add("disc")
        total = json.loads(disc.voxlathe.report)["total"]
        for vertex in disc.data.vertices:
            vertex.co.z *= 3
        self.assertEqual(command_line("inspect", self.export())["total"], 3 * total)

    def test_several_meshes_make_one_file(self):
        select(painted_cube(), painted_cube((0, 0, 1, 1), location=(6, 0, 0)))
        found = command_line("inspect", self.export(resolution=16))
        self.assertEqual((found["size"], found["total"]), ([16, 4, 4], 2 * 4**3))

    def test_a_path_may_start_at_the_blend_file(self):
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "scene.blend"))
        total = report(self.add("disc"))["total"]
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RuntimeWarning)
            bpy.ops.voxlathe.export_vox(filepath="//disc.vox")
            bpy.ops.voxlathe.import_vox(filepath="//disc.vox")
        self.assertEqual([str(it.message) for it in caught if "//" in str(it.message)], [])
        self.assertEqual(command_line("inspect", self.folder / "disc.vox")["total"], total)
        self.assertEqual(report(bpy.context.object)["total"], total)

    def test_a_bad_file_and_a_bad_folder_are_reported(self):
        path = self.folder / "bad.vox"
        path.write_bytes(b"VOX ")
        with self.assertRaisesRegex(RuntimeError, "^Error: .*bad.vox"):
            bpy.ops.voxlathe.import_vox(filepath=str(path))
        self.assertEqual(len(bpy.data.objects), 0)
        self.add("disc")
        with self.assertRaisesRegex(RuntimeError, "^Error: .*folder does not exist"):
            bpy.ops.voxlathe.export_vox(filepath=str(self.folder / "missing" / "a.vox"))
