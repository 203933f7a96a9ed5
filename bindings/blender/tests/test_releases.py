"""Scenes that the extension of earlier releases saved."""

import json
import unittest
from pathlib import Path

from support import IS_BLENDER_5, LAMP, InScene, all_data, bpy, colors, select, voxels, voxlathe

STORED = Path(__file__).resolve().parents[3] / "tests/data"
FIGURES = ("shape", "size", "origin", "voxel_size", "total", "counts", "colors")


def open_stored(name):
    bpy.ops.wm.open_mainfile(filepath=str(STORED / name))
    return bpy.data.objects


def update(obj):
    select(obj)
    return bpy.ops.voxlathe.update()


def summary(obj):
    """Its figures, and its mesh in a form that does not depend on the order of the vertices."""
    report = json.loads(obj.voxlathe.report)
    places = sorted(vertex.co[:] for vertex in obj.data.vertices)
    shades = colors(obj) if places else set()
    return {key: report[key] for key in FIGURES}, places, len(obj.data.polygons), shades


@unittest.skipUnless(IS_BLENDER_5, "Blender 5.0 saved these files, and 4.2 cannot open them")
class Release03(InScene):
    def assert_made_again_as_stored(self, obj):
        with self.subTest(obj.name):
            stored = summary(obj)
            self.assertEqual(update(obj), {"FINISHED"})
            self.assertEqual(summary(obj), stored)

    def test_a_ball_and_a_cup_keep_their_options(self):
        objects = open_stored("0.3/objects.blend")
        self.assertEqual(objects.keys(), ["Ball", "Pot"])
        for obj in objects:
            self.assert_made_again_as_stored(obj)
        self.assert_size(objects["Ball"], [7 / 20] * 3)
        pot = objects["Pot"].voxlathe.revolve
        self.assertEqual((pot.preset, pot.wall, pot.use_wall), ("cup", 5, True))

    def test_an_object_of_every_kind_is_made_again_as_it_was_stored(self):
        objects = open_stored("0.3/every-kind.blend")
        made = [obj for obj in objects if obj.voxlathe.command]
        self.assertEqual(len({obj.voxlathe.command for obj in made}), 9)
        self.assertEqual(objects["Line Pot"].voxlathe.source, objects["Line"])
        self.assertEqual(objects["Cube Voxels"].voxlathe.source, objects["Cube"])
        for obj in made:
            if obj.name not in ("Refused", "Paused", "Edited"):
                self.assert_made_again_as_stored(obj)

    def test_messages_and_edits_are_kept(self):
        objects = open_stored("0.3/every-kind.blend")
        self.assertIn("holds no voxels", objects["Warned"].voxlathe.warnings)
        self.assertIn("Layers cannot be 'top'", objects["Refused"].voxlathe.error)
        self.assertFalse(objects["Paused"].voxlathe.is_live)
        update(objects["Paused"])
        self.assertEqual(json.loads(objects["Paused"].voxlathe.report)["radius"], 3)
        # The stored checksums still tell an edited mesh from one that is as it was made.
        for name in ("Disc", "Edited"):
            objects[name].voxlathe.disc.radius = 5
        self.assertEqual(json.loads(objects["Disc"].voxlathe.report)["radius"], 5)
        self.assertEqual(objects["Edited"].data.vertices[0].co.z, 9)

    def test_objects_are_exported_together_with_their_own_voxels(self):
        ball = open_stored("0.3/objects.blend")["Ball"]
        ball.location = (0, 0, 0)
        select(ball)
        alone = voxels(self.export())
        twin = ball.copy()
        twin.location.x = 1
        bpy.context.scene.collection.objects.link(twin)
        select(ball, twin)
        self.assertEqual(voxels(self.export(), object="Ball"), alone)


class Release04(InScene):
    def test_parts_and_points_are_made_again_as_they_were_stored(self):
        objects = open_stored("0.4/scenes.blend")

        def meshes():
            return {
                name: sorted(it.co[:] for it in mesh.vertices)
                for name, mesh in bpy.data.meshes.items()
            }

        stored = all_data(), meshes()
        for name in ("lamp", "three-objects", "Ball"):
            self.assertEqual(update(objects[name]), {"FINISHED"})
        self.assertEqual(meshes(), stored[1])
        # Before version 4.4, Blender had an action for each object.
        self.assertEqual({**all_data(), "actions": None}, {**stored[0], "actions": None})
        self.assertEqual(len(bpy.data.actions), len([it for it in bpy.data.actions if it.users]))

    def test_the_stored_checksums_still_tell_that_nothing_was_edited(self):
        objects = open_stored("0.4/scenes.blend")
        select(objects["lamp"])
        expected = voxlathe.convert(LAMP, voxel_size=100).to_bytes("vox")
        self.assertEqual(self.export().read_bytes(), expected)
        for name in ("lamp", "three-objects"):
            objects[name].voxlathe.convert.voxel_size = 7
            self.assertEqual(json.loads(objects[name].voxlathe.report)["voxel_size"], 7)
        objects["Ball"].voxlathe.ball.radius = 1
        self.assertEqual(len(objects["Ball"].data.vertices), voxlathe.ball(1).report["total"])

    def test_a_stored_part_still_finds_its_voxels(self):
        select(open_stored("0.4/scenes.blend")["lantern"])
        bpy.context.scene.frame_set(1)
        self.assertEqual(voxels(self.export()), voxels(LAMP, object="lantern", frame=1))
