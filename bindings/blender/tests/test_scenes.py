"""Files that are imported with their objects, materials and frames."""

import math
import os
import sys
import unittest
from pathlib import Path
from unittest import mock

import numpy as np
from support import (
    FIGURE,
    LAMP,
    MODULE,
    ODD_NAMES,
    ROOT,
    InScene,
    all_data,
    bpy,
    command_line,
    painted_cube,
    report,
    select,
    shown_objects,
    voxels,
    voxlathe,
)
from test_objects import drawn

# The edge of a voxel of a file that records none, in units.
EDGE = 0.1
# The names of the lamp's objects that show.
LAMP_PARTS = {"base", "post", "left hook", "right hook", "case", "flame"}


def part(name):
    return bpy.data.objects[name]


def showing(holder):
    """The meshes below it that show in the current frame."""
    bpy.context.view_layer.update()
    meshes = [obj for obj in holder.children_recursive if obj.type == "MESH"]
    return [obj for obj in meshes if any(obj.matrix_world.to_scale())]


def box(obj, edge=EDGE):
    """The origin and the size of its voxels, as `inspect` gives them."""
    corners = np.array([obj.matrix_world @ vertex.co for vertex in obj.data.vertices]) / edge
    # The centre of the voxel (0, 0, 0) is the origin.
    figures = np.array([corners.min(axis=0) + 0.5, np.ptp(corners, axis=0)])
    np.testing.assert_allclose(figures, np.rint(figures), atol=0.01)
    return np.rint(figures).astype(int).tolist()


def shader(obj, slot=0):
    """The inputs of the shader of one of its materials."""
    return obj.data.materials[slot].node_tree.nodes["Principled BSDF"].inputs


class WithScenes(InScene):
    def assert_shows_frame(self, holder, path, frame, edge=EDGE):
        bpy.context.scene.frame_set(frame)
        objects = command_line("inspect", path, "--frame", str(frame))["objects"]
        expected = [it for it in objects if it["total"] and not it.get("hidden")]
        boxes = [box(obj, edge) for obj in showing(holder)]
        self.assertCountEqual(boxes, [[it["origin"], it["size"]] for it in expected])


class Importing(WithScenes):
    def test_each_object_has_its_name_and_its_place(self):
        figure = self.load(FIGURE, voxel_size=EDGE)
        self.assertEqual((figure.name, figure.type), ("three-objects", "EMPTY"))
        self.assertEqual(bpy.context.selected_objects, [figure])
        expected = {name: [it["origin"], it["size"]] for name, it in shown_objects(FIGURE).items()}
        self.assertEqual({obj.name: box(obj) for obj in showing(figure)}, expected)

    def test_groups_are_parents_and_instances_share_a_mesh(self):
        lamp = self.load(LAMP)
        self.assertEqual({obj.name for obj in part("lantern").children}, {"case", "flame"})
        self.assertIn(part("lantern"), lamp.children_recursive)
        self.assertEqual(part("left hook").data, part("right hook").data)
        self.assertNotIn("sign", bpy.data.objects)
        self.assertEqual(set(part("base").keys()) - {"voxlathe"}, set())

    def test_metal_glass_and_glow_are_materials(self):
        lamp = self.load(LAMP)
        of_kind = {it["kind"]: it for it in command_line("inspect", LAMP)["materials"]}
        (flame,) = [obj for obj in showing(lamp) if obj.name.startswith("flame")]
        shaders = [shader(part("case"), slot) for slot in range(len(part("case").material_slots))]
        (inputs,) = [it for it in shaders if it["Transmission Weight"].default_value]
        for found, expected in [
            (shader(part("post"))["Metallic"], of_kind["metal"]["metalness"]),
            (shader(flame)["Emission Strength"], of_kind["glow"]["glow"]),
            (inputs["Transmission Weight"], of_kind["glass"]["transparency"]),
            (inputs["IOR"], of_kind["glass"]["refraction"]),
        ]:
            self.assertAlmostEqual(found.default_value, expected, places=5)

    def test_each_frame_lands_on_that_of_blender_at_any_rate(self):
        render = bpy.context.scene.render
        for render.fps, render.fps_base in [(24, 1), (30, 1.001), (7, 1), (50, 2), (1000, 0.25)]:
            lamp = self.load(LAMP)
            self.assertNotIn("first frame", lamp.voxlathe.warnings)
            for frame in (0, 1):
                self.assert_shows_frame(lamp, LAMP, frame)

    def test_a_voxel_is_a_tenth_of_a_unit_unless_a_size_is_known(self):
        units = bpy.context.scene.unit_settings
        for units.system, units.scale_length in [("METRIC", 1), ("METRIC", 0.01), ("NONE", 5)]:
            scale = units.scale_length
            self.assert_shows_frame(self.load(LAMP), LAMP, 0)
            self.assert_shows_frame(self.load(LAMP, voxel_size=2), LAMP, 0, edge=2)
            self.assert_size(self.load(LAMP, use_parts=False), [1, 0.8, 1.8])
            self.assertEqual(units.scale_length, scale)

    def test_a_recorded_size_stays_even_if_it_is_one_millimetre(self):
        path = self.folder / "lamp.vox"
        voxlathe.convert(LAMP, voxel_size=1).save(path)
        self.assert_shows_frame(self.load(path), path, 0, edge=0.001)

    def test_one_plain_object_is_one_mesh(self):
        ball = self.load(ROOT / "tests/data/0.4/ball.vox")
        self.assertEqual((ball.type, len(bpy.data.objects)), ("MESH", 1))

    def test_names_stay_names(self):
        cubes = [painted_cube(location=(3 * place, 0, 0)) for place in range(len(ODD_NAMES))]
        for cube, name in zip(cubes, ODD_NAMES, strict=True):
            cube.name = name
        select(*cubes)
        path = self.export(resolution=17)
        bpy.data.batch_remove(cubes)
        holder = self.load(path)
        self.assertCountEqual([obj.name for obj in showing(holder)], ODD_NAMES)
        part(ODD_NAMES[0]).location.z += 5
        self.assertCountEqual(shown_objects(self.export("again.vox")), ODD_NAMES)

    def test_a_part_keeps_its_name_in_a_file_of_that_name(self):
        path = self.folder / "head.vox"
        path.write_bytes(FIGURE.read_bytes())
        holder = self.load(path)
        self.assertEqual((holder.name, part("head").type), ("head.001", "MESH"))

    def test_the_panel_of_a_part_leads_to_the_options(self):
        lamp = self.load(LAMP)
        self.assertIn("voxel_size_shown", drawn(lamp).properties)
        select(part("case"))
        drawn(part("case")).buttons["Select Import"]()
        self.assertEqual((bpy.context.object, bpy.context.selected_objects), (lamp, [lamp]))

    def test_too_much_is_refused_and_leaves_nothing(self):
        before = all_data()
        for module, limit in [("meshes", "MAX_TRIANGLES"), ("scenes", "MAX_PARTS")]:
            with (
                mock.patch.object(sys.modules[f"{MODULE}.{module}"], limit, 3),
                self.assertRaisesRegex(RuntimeError, "the limit in Blender is 3"),
            ):
                self.load(LAMP)
            self.assertEqual(all_data(), before)


class Updating(WithScenes):
    def test_an_option_replaces_the_parts_and_leaves_nothing(self):
        lamp = self.load(LAMP)
        before = all_data()
        lamp.voxlathe.convert.voxel_size = 500
        self.assert_shows_frame(lamp, LAMP, 1, edge=0.5)
        self.assertEqual(bpy.ops.voxlathe.update(), {"FINISHED"})
        self.assertEqual((all_data(), bpy.context.selected_objects), (before, [lamp]))
        self.assertEqual((bpy.context.object, report(lamp)["outputs"]), (lamp, []))

    def test_the_parts_stay_in_the_collection_of_their_holder(self):
        lamp = self.load(LAMP)
        props = bpy.data.collections.new("Props")
        bpy.context.scene.collection.children.link(props)
        props.objects.link(lamp)
        bpy.context.scene.collection.objects.unlink(lamp)
        lamp.voxlathe.convert.merge = True
        self.assertEqual({obj.users_collection for obj in bpy.data.objects}, {(props,)})

    def test_points_take_the_place_of_the_parts_and_give_it_back(self):
        lamp = self.load(LAMP)
        before = all_data()
        lamp.voxlathe.is_points = True
        (points,) = lamp.children_recursive
        self.assertEqual(len(points.data.vertices), report(lamp)["total"])
        self.assertEqual(shown_objects(self.export()), shown_objects(LAMP))
        points.location.x = 0.001
        self.assertEqual(voxels(self.export()), voxels(LAMP, frame=0))
        points.location.x = 0
        lamp.voxlathe.is_points = False
        self.assertEqual(all_data(), before)

    def test_edits_are_replaced_only_by_update(self):
        lamp = self.load(LAMP)
        edits = {
            "move": lambda: setattr(part("post").location, "x", 9),
            "name": lambda: setattr(part("post"), "name", "pole"),
            "mesh": lambda: setattr(part("post").data.vertices[0].co, "x", 9),
            "delete": lambda: bpy.data.objects.remove(part("post")),
            "modifier": lambda: part("post").modifiers.new("Round", "BEVEL"),
            "key": lambda: part("post").keyframe_insert("location"),
            "material": lambda: setattr(shader(part("post"))["Metallic"], "default_value", 0.1),
        }
        for size, (name, edit) in enumerate(edits.items(), 1):
            with self.subTest(name):
                edit()
                lamp.voxlathe.convert.voxel_size = size
                self.assertIn("press Update", lamp.voxlathe.error)
                self.assertNotEqual(report(lamp)["voxel_size"], size)
                bpy.ops.voxlathe.update()
                self.assert_shows_frame(lamp, LAMP, 0, edge=size / 1000)

    def test_playing_moving_the_whole_and_saving_are_no_edits(self):
        lamp = self.load(LAMP)
        lamp.name, lamp.location, lamp.rotation_euler = "Light", (1, 2, 3), (1, 0, 0)
        bpy.context.scene.frame_set(0)
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "scene.blend"))
        bpy.ops.wm.open_mainfile(filepath=str(self.folder / "scene.blend"))
        part("Light").voxlathe.convert.voxel_size = 7
        self.assertEqual(report(part("Light"))["voxel_size"], 7)

    def test_an_error_keeps_the_parts(self):
        lamp = self.load(LAMP)
        before, parts = all_data(), lamp.children_recursive
        lamp.voxlathe.convert.layers = "top"
        self.assertIn("Layers cannot be 'top'", lamp.voxlathe.error)
        # This fails after the importer has made the new parts.
        keyframes = sys.modules[f"{MODULE}.keyframes"]
        with mock.patch.object(keyframes, "put_on_whole_frames", side_effect=MemoryError("full")):
            lamp.voxlathe.convert.layers = ""
        self.assertEqual(lamp.voxlathe.error, "full")
        self.assertEqual((all_data(), lamp.children_recursive), (before, parts))

    def test_no_voxels_are_no_parts(self):
        lamp = self.load(LAMP)
        lamp.voxlathe.convert.layers = "90..99"
        self.assertEqual((lamp.voxlathe.error, showing(lamp)), ("", []))
        lamp.voxlathe.convert.layers = ""
        self.assert_shows_frame(lamp, LAMP, 0)

    def test_what_the_user_has_added_stays(self):
        lamp = self.load(LAMP)
        moth = painted_cube(location=(1, 0, 0))
        moth.parent = part("case")
        moth.data.materials[0] = metal = part("post").data.materials[0]
        bpy.context.view_layer.update()
        place = moth.matrix_world.copy()
        select(lamp)
        bpy.ops.voxlathe.update()
        self.assertEqual((moth.parent, moth.data.materials[0]), (part("case"), metal))
        lamp.voxlathe.convert.merge = True
        bpy.context.view_layer.update()
        self.assertEqual(moth.parent, lamp)
        np.testing.assert_allclose(moth.matrix_world, place, atol=1e-6)

    def test_one_import_leaves_another_alone(self):
        first, second = self.load(LAMP), self.load(LAMP)
        second.parent = part("base")
        first.voxlathe.convert.voxel_size = 200
        self.assertEqual(first.voxlathe.error, "")
        second.parent = None
        self.assert_shows_frame(first, LAMP, 0, edge=0.2)
        self.assert_shows_frame(second, LAMP, 0)

    def test_undo_takes_back_an_import(self):
        bpy.ops.ed.undo_push(message="Start")
        before = all_data()
        bpy.ops.voxlathe.import_vox("EXEC_DEFAULT", True, filepath=str(LAMP))
        bpy.ops.ed.undo()
        self.assertEqual(all_data(), before)


class Exporting(WithScenes):
    def test_an_untouched_scene_keeps_everything(self):
        lamp = self.load(LAMP)
        lamp.location = (1, 2, 3)
        expected = voxlathe.convert(LAMP, voxel_size=100).to_bytes("vox")
        self.assertEqual(self.export().read_bytes(), expected)
        select(lamp, *lamp.children_recursive)
        self.assertEqual(self.export().read_bytes(), expected)

    def test_moved_and_renamed_parts_keep_their_voxels_and_materials(self):
        self.load(LAMP)
        part("base").name = "foot"
        part("lantern").location.z += 3 * EDGE
        for frame in (0, 1):
            bpy.context.scene.frame_set(frame)
            path = self.export()
            self.assertEqual(shown_objects(path).keys(), LAMP_PARTS - {"base"} | {"foot"})
            self.assertEqual(voxels(path, object="foot"), voxels(LAMP, object="base", frame=0))
            self.assertEqual(voxels(path, object="*hook"), voxels(LAMP, object="*hook", frame=0))
            lantern = voxels(LAMP, object="lantern", frame=frame)
            lifted = {(x, y, z + 3): it for (x, y, z), it in lantern.items()}
            self.assertEqual(voxels(path, object=["case", "flame"]), lifted)
            found = command_line("inspect", path)
            expected = command_line("inspect", LAMP, "--frame", str(frame))
            self.assertEqual((found["frames"], found["materials"]), (1, expected["materials"]))

    def test_a_lone_part_that_its_file_turns_is_turned_once(self):
        lamp = self.load(LAMP)
        for name in ("left hook", "right hook"):
            lamp.voxlathe.convert.object.clear()
            lamp.voxlathe.convert.object.add().text = name
            part(name).name = "hook"
            self.assertEqual(voxels(self.export()), voxels(LAMP, object=name))
            bpy.ops.voxlathe.update()

    def test_neighbours_stay_neighbours_wherever_the_whole_stands(self):
        lamp = self.load(LAMP)
        bpy.context.scene.frame_set(0)
        lamp.rotation_euler.z = math.pi / 2
        turned = {(-y, x, z): it for (x, y, z), it in voxels(LAMP, frame=0).items()}
        for step in (0, 0.05, -0.05, 0.149, 12.34):
            lamp.location = [step] * 3
            found = voxels(self.export())
            shift = np.subtract(min(found), min(turned))
            self.assertEqual({tuple(at - shift): it for at, it in found.items()}, turned)
            np.testing.assert_allclose(shift, step / EDGE, atol=0.52)

    def test_only_what_is_selected_and_shows_is_written(self):
        lamp = self.load(LAMP)
        select(part("lantern"), part("base"))
        self.assertEqual(shown_objects(self.export()).keys(), {"base", "case", "flame"})
        part("post").hide_set(True)
        select(lamp)
        self.assertEqual(shown_objects(self.export()).keys(), LAMP_PARTS - {"post"})

    def test_an_edited_part_is_voxelised_beside_the_others(self):
        self.load(LAMP)
        for vertex in part("base").data.vertices:
            vertex.co.x *= 2
        found, own = shown_objects(self.export()), shown_objects(LAMP)
        self.assertEqual(found["base"]["total"], 2 * own["base"]["total"])
        self.assertEqual(found["post"], own["post"])

    def test_parts_keep_their_look_after_their_file_has_changed(self):
        path = self.folder / "lamp.vox"
        path.write_bytes(LAMP.read_bytes())
        self.load(path)
        bpy.context.scene.frame_set(0)
        path.write_bytes(FIGURE.read_bytes())
        self.assertEqual(voxels(self.export()), voxels(LAMP, frame=0))

    def test_a_part_below_another_import_keeps_its_own_voxels(self):
        self.load(LAMP)
        part("post").parent = self.load(FIGURE, voxel_size=EDGE)
        self.assertEqual(voxels(self.export(), object="post"), voxels(LAMP, object="post", frame=0))


@unittest.skipUnless(os.environ.get("VOXLATHE_VOX"), "VOXLATHE_VOX names no folder of .vox files")
class RealFiles(WithScenes):
    def test_each_frame_is_shown_and_exported_as_the_file_has_it(self):
        for path in sorted(Path(os.environ["VOXLATHE_VOX"]).glob("*.vox")):
            bpy.ops.wm.read_homefile(use_empty=True)
            holder = self.load(path, voxel_size=EDGE)
            # So that the file is not just written again.
            (holder.children or [holder])[0].name += " renamed"
            for frame in range(command_line("inspect", path)["frames"]):
                with self.subTest(path.name, frame=frame):
                    if holder.type == "EMPTY":
                        self.assert_shows_frame(holder, path, frame)
                    self.assertTrue(voxels(self.export()) == voxels(path, frame=frame))
