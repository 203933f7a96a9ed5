"""Objects that are made from options."""

import math
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

from support import EXTENSION, MODULE, InScene, bpy, colors, report, select

CLASS_COLORS = {"C8C8C8", "0072B2", "F0E442", "D55E00", "009E73"}


class Layout:
    """Stands in for a panel's layout, which needs a window. It checks and lists what is drawn."""

    def __init__(self):
        self.properties, self.labels = [], []
        self.buttons = {}

    def prop(self, data, name, **_):
        getattr(data, name)
        self.properties.append(name)

    def label(self, text, **_):
        self.labels.append(text)

    def panel(self, *_, **__):
        return self, self

    def operator(self, name, text=None, **_):
        group, operator = name.split(".")
        run = getattr(getattr(bpy.ops, group), operator)
        title = run.get_rna_type().name if text is None else text
        self.labels.append(title)
        properties = SimpleNamespace()
        self.buttons[title] = lambda: run(**vars(properties))
        return properties

    def __getattr__(self, name):
        assert name in bpy.types.UILayout.bl_rna.functions, name
        return lambda *_, **__: self


def drawn(obj):
    layout = Layout()
    sys.modules[f"{MODULE}.panel"].draw(layout, obj, 1000)
    return layout


class Package(InScene):
    def test_blender_finds_it_valid(self):
        (tool,) = Path(bpy.utils.resource_path("LOCAL")).glob("scripts/**/cli/blender_ext.py")
        done = subprocess.run([sys.executable, tool, "validate", EXTENSION], capture_output=True)
        self.assertEqual(done.returncode, 0, done)

    def test_each_wheel_names_the_python_of_blender_4_3(self):
        # Blender 4.3.0 has Python 3.11. It ignores "abi3", and wants that version among the tags.
        with zipfile.ZipFile(EXTENSION) as archive:
            wheels = [name for name in archive.namelist() if name.endswith(".whl")]
        self.assertNotEqual(wheels, [])
        for wheel in wheels:
            *_, pythons, abi, _ = wheel.split("-")
            self.assertIn("cp311", pythons.split("."))
            self.assertEqual(abi, "abi3")

    def test_it_can_be_turned_off_and_on(self):
        ball = self.add("ball")
        ball.voxlathe.ball.radius = 5
        bpy.ops.preferences.addon_disable(module=MODULE)
        self.assertFalse(hasattr(ball, "voxlathe"))
        bpy.ops.preferences.addon_enable(module=MODULE)
        self.assertEqual(ball.voxlathe.ball.radius, 5)

    def test_its_menu_has_its_operators(self):
        menu = SimpleNamespace(layout=Layout())
        bpy.types.VOXLATHE_MT_add.draw(menu, bpy.context)
        self.assertEqual(menu.layout.labels, ["Pot from Curve", "Voxelise Object"])


class Shapes(InScene):
    def test_a_ball_shows_every_class(self):
        ball = self.add("ball")
        self.assert_size(ball, [41 / 20] * 3)
        self.assertIn("Stray", drawn(ball).labels)
        outside = colors(ball)
        ball.voxlathe.ball.only_absentees = True
        self.assertEqual(outside | colors(ball), CLASS_COLORS)

    def test_every_shape_is_made_and_drawn(self):
        shapes = bpy.ops.voxlathe.add.get_rna_type().properties["shape"].enum_items.keys()
        self.assertEqual(len(shapes), 9)
        for shape in shapes:
            obj = self.add(shape)
            self.assertGreater(len(obj.data.polygons), 0)
            self.assertFalse(obj.data.validate(), shape)
            self.assertIn("voxel_size_shown", drawn(obj).properties)

    def test_an_option_makes_the_mesh_again(self):
        ball = self.add("ball")
        ball.voxlathe.ball.radius = 10
        self.assert_size(ball, [21 / 20] * 3)
        ball.voxlathe.ball.use_diameter = True
        self.assertFalse(ball.voxlathe.ball.use_radius)
        self.assert_size(ball, [32 / 20] * 3)

    def test_lengths_follow_the_units_of_the_scene(self):
        bpy.context.scene.unit_settings.scale_length = 0.01
        pot = self.add("revolve")
        pot.voxlathe.revolve.height_shown = 15
        pot.voxlathe.revolve.use_height = True
        self.assertAlmostEqual(report(pot)["vessel"]["height_mm"], 150, delta=0.5)
        self.assertAlmostEqual(max(vertex.co.z for vertex in pot.data.vertices), 15, delta=0.1)

    def test_an_option_shows_once_it_has_an_effect(self):
        pot = self.add("revolve")
        self.assertNotIn("flute_depth_shown", drawn(pot).properties)
        pot.voxlathe.revolve.flutes = 8
        self.assertIn("flute_depth_shown", drawn(pot).properties)

    def test_a_lid_is_part_of_the_mesh(self):
        pot = self.add("revolve")
        pot.voxlathe.revolve.preset = "jar"
        top = max(vertex.co.z for vertex in pot.data.vertices)
        pot.voxlathe.revolve.lid = True
        self.assertGreater(max(vertex.co.z for vertex in pot.data.vertices), top)

    def test_an_error_is_reported_and_keeps_the_mesh(self):
        ball = self.add("ball")
        faces = len(ball.data.polygons)
        ball.voxlathe.ball.layers = "top"
        self.assertIn(ball.voxlathe.error, drawn(ball).labels)
        with self.assertRaisesRegex(RuntimeError, "^Error: Layers cannot be 'top'"):
            bpy.ops.voxlathe.update()
        self.assertEqual(len(ball.data.polygons), faces)

    def test_a_mesh_has_one_vertex_in_each_place(self):
        ball = self.add("ball")
        self.assertGreater(len(colors(ball)), 1)
        places = {vertex.co[:] for vertex in ball.data.vertices}
        self.assertEqual(len(places), len(ball.data.vertices))

    def test_edits_are_replaced_only_by_update(self):
        ball = self.add("ball")
        ball.data.vertices[0].co.z = 9
        ball.voxlathe.ball.radius = 10
        self.assertEqual(ball.data.vertices[0].co.z, 9)
        bpy.ops.voxlathe.update()
        self.assert_size(ball, [21 / 20] * 3)

    def test_undo_takes_back_an_object_and_an_option(self):
        bpy.ops.ed.undo_push(message="Start")
        # True asks for the undo step that a click makes.
        bpy.ops.voxlathe.add("EXEC_DEFAULT", True, shape="ball")
        bpy.context.object.voxlathe.ball.radius = 10
        bpy.ops.ed.undo_push(message="Radius")
        bpy.ops.ed.undo()
        self.assertEqual(bpy.data.objects["Ball"].voxlathe.ball.radius, 20)
        self.assert_size(bpy.data.objects["Ball"], [41 / 20] * 3)
        bpy.ops.ed.undo()
        self.assertEqual(len(bpy.data.objects), 0)


class Lists(InScene):
    def test_an_option_that_repeats_has_a_field_for_each_name(self):
        data = Path(__file__).resolve().parents[3] / "tests/data"
        bpy.ops.voxlathe.import_vox(filepath=str(data / "cases/volumes/three-objects.vox"))
        figure = bpy.context.object
        for name in ("left arm", "head"):
            drawn(figure).buttons["Add Object"]()
            figure.voxlathe.convert.object[-1].text = name
        self.assertEqual(report(figure)["total"], 3)
        self.assertEqual(drawn(figure).properties.count("text"), 2)
        # The buttons that remove have no title, and this is the last of them.
        drawn(figure).buttons[""]()
        self.assertEqual(report(figure)["total"], 2)


class Messages(InScene):
    def refused_cup(self):
        pot = self.add("revolve")
        pot.voxlathe.revolve.preset = "cup"
        pot.voxlathe.revolve.foot_ring = 254
        pot.voxlathe.revolve.use_foot_ring = True
        return pot

    def test_a_length_is_in_the_unit_of_the_scene(self):
        units = bpy.context.scene.unit_settings
        for system, unit, shown in [
            ("IMPERIAL", "INCHES", "10 in"),
            ("METRIC", "CENTIMETERS", "25.4 cm"),
            ("METRIC", "ADAPTIVE", "25.4 cm"),
        ]:
            units.system, units.length_unit = system, unit
            self.assertIn(f"of {shown} ", self.refused_cup().voxlathe.error)

    def test_a_suggestion_is_a_button_that_mends_the_error(self):
        pot = self.refused_cup()
        buttons = drawn(pot).buttons
        (title,) = [title for title in buttons if title.startswith("Use Foot Ring ")]
        self.assertIn(title.removeprefix("Use "), pot.voxlathe.error)
        self.assertEqual(buttons[title](), {"FINISHED"})
        self.assertEqual(pot.voxlathe.error, "")
        self.assertLess(pot.voxlathe.revolve.foot_ring, 254)
        self.assertNotIn(title, drawn(pot).buttons)

    def test_a_users_text_is_not_labelled(self):
        ball = self.add("ball")
        ball.voxlathe.ball.layers = "`voxel_size`"
        self.assertIn("Layers cannot be '`voxel_size`'", ball.voxlathe.error)


class Curves(InScene):
    def curve(self, points):
        data = bpy.data.curves.new("Line", "CURVE")
        data.dimensions = "3D"
        spline = data.splines.new("POLY")
        spline.points.add(len(points) - 1)
        for point, place in zip(spline.points, points, strict=True):
            point.co = (*place, 1)
        obj = bpy.data.objects.new("Line", data)
        bpy.context.collection.objects.link(obj)
        select(obj)
        return obj

    def assert_beaker(self, radius, height):
        pot = bpy.context.object
        wall = pot.voxlathe.revolve.wall
        inside = math.pi * (radius - wall) ** 2 * (height - wall) / 1000
        self.assertAlmostEqual(report(pot)["vessel"]["capacity_ml"] / inside, 1, delta=0.005)
        self.assert_size(pot, [radius / 500, radius / 500, height / 1000], 0.005)

    def test_a_standing_curve_is_a_profile_that_can_be_edited(self):
        curve = self.curve([(0, 0, 0), (0.04, 0, 0), (0.04, 0, 0.08)])
        curve.location = (1, 2, 3)
        curve.data.bevel_depth = 0.01
        bpy.ops.voxlathe.pot_from_curve()
        self.assertEqual(bpy.context.object.location, curve.location)
        self.assert_beaker(40, 80)
        curve.scale.z = 1.5
        bpy.ops.voxlathe.update()
        self.assert_beaker(40, 120)
        self.assertNotIn("preset", drawn(bpy.context.object).properties)

    def test_a_flat_curve_is_read_from_above(self):
        self.curve([(0, 0, 0), (-1, 0, 0), (-1, 2, 0)])
        bpy.ops.voxlathe.pot_from_curve()
        self.assert_beaker(1000, 2000)

    def test_a_closed_bezier_curve_is_the_section(self):
        bpy.ops.curve.primitive_bezier_circle_add(radius=0.01)
        for point in bpy.context.object.data.splines[0].bezier_points:
            point.co.x += 0.04
        bpy.ops.voxlathe.pot_from_curve()
        self.assert_size(bpy.context.object, [0.1, 0.1, 0.02], 0.01)

    def test_a_point_is_refused(self):
        self.curve([(1, 0, 0)])
        with self.assertRaisesRegex(RuntimeError, "two points"):
            bpy.ops.voxlathe.pot_from_curve()
        self.assertEqual(len(bpy.data.objects), 1)
