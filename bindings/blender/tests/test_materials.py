"""The colours of voxelised objects, and the warning for those that are lost."""

from support import (
    BLUE,
    GREEN,
    IS_BLENDER_5,
    RED,
    WHITE,
    InScene,
    bpy,
    color_at,
    colors,
    paint,
    painted_cube,
    report,
)

# The inputs and the output of a Mix node that are for colours.
MIX_A, MIX_B, MIX_RESULT = 6, 7, 2


class WithMaterial(InScene):
    """A cube whose material, Marble, is white until a test connects nodes to it."""

    def setUp(self):
        super().setUp()
        self.cube = painted_cube(WHITE)
        self.cube.active_material.name = "Marble"
        self.tree = self.cube.active_material.node_tree
        self.shader = self.tree.nodes["Principled BSDF"]
        self.surface = self.tree.nodes["Material Output"].inputs["Surface"]

    def node(self, kind, **properties):
        node = self.tree.nodes.new(f"ShaderNode{kind}")
        for name, value in properties.items():
            setattr(node, name, value)
        return node

    def connect(self, output, to=None):
        self.tree.links.new(output, to or self.shader.inputs["Base Color"])

    def rgb(self, color):
        output = self.node("RGB").outputs[0]
        output.default_value = color
        return output

    def noise(self):
        return self.node("TexNoise").outputs["Color"]

    def product(self, first, second):
        mix = self.node("Mix", data_type="RGBA", blend_type="MULTIPLY")
        mix.inputs[0].default_value = 1
        self.connect(first, mix.inputs[MIX_A])
        self.connect(second, mix.inputs[MIX_B])
        return mix.outputs[MIX_RESULT]

    def through_group(self, output):
        group = bpy.data.node_groups.new("Group", "ShaderNodeTree")
        for side in ("INPUT", "OUTPUT"):
            group.interface.new_socket("Color", in_out=side, socket_type="NodeSocketColor")
        ends = [group.nodes.new(kind) for kind in ("NodeGroupInput", "NodeGroupOutput")]
        group.links.new(ends[0].outputs[0], ends[1].inputs[0])
        node = self.node("Group", node_tree=group)
        self.connect(output, node.inputs[0])
        return node.outputs[0]

    def attribute(self, color, name="Paint"):
        attribute = self.cube.data.color_attributes.new(name, "FLOAT_COLOR", "CORNER")
        attribute.data.foreach_set("color", color * len(attribute.data))
        return self.node("VertexColor", layer_name=name).outputs["Color"]

    def picture(self, *pixels):
        image = bpy.data.images.new("Stripes", 32 * len(pixels), 1)
        image.pixels = [channel for pixel in pixels for channel in pixel * 32]
        return self.node("TexImage", image=image).outputs["Color"]


class Kept(WithMaterial):
    def found(self):
        voxels = self.voxelise(self.cube)
        self.assertEqual(voxels.voxlathe.warnings, "")
        return colors(voxels)

    def test_a_material_that_is_linked_to_the_object(self):
        slot = self.cube.material_slots[0]
        slot.link = "OBJECT"
        slot.material = paint(BLUE)
        self.assertEqual(self.found(), {"0000FF"})
        self.assertEqual(self.cube.data.materials.keys(), ["Marble"])

    def test_plain_white(self):
        # Neither of these gives the base colour.
        self.connect(self.noise(), self.shader.inputs["Roughness"])
        self.noise()
        self.assertEqual(self.found(), {"FFFFFF"})

    def test_white_from_a_node_through_a_group_and_a_reroute(self):
        reroute = self.tree.nodes.new("NodeReroute")
        self.connect(self.through_group(self.rgb(WHITE)), reroute.inputs[0])
        self.connect(reroute.outputs[0])
        self.assertEqual(self.found(), {"FFFFFF"})

    def test_a_white_diffuse_shader(self):
        diffuse = self.node("BsdfDiffuse")
        diffuse.inputs["Color"].default_value = WHITE
        self.connect(diffuse.outputs[0], self.surface)
        self.assertEqual(self.found(), {"FFFFFF"})

    def test_a_colour_in_place_of_a_shader(self):
        self.connect(self.rgb(GREEN), self.surface)
        voxels = self.voxelise(self.cube)
        # The exporter of Blender 4.2 loses it, and then that must be said.
        found = (colors(voxels), "'Marble' comes out white" in voxels.voxlathe.warnings)
        is_lost = bpy.app.version < (4, 3)
        self.assertEqual(found, ({"FFFFFF"}, True) if is_lost else ({"00FF00"}, False))

    def test_a_material_without_nodes(self):
        if IS_BLENDER_5:
            self.skipTest("every material of Blender 5 has nodes")
        self.connect(self.noise())
        self.cube.active_material.use_nodes = False
        self.cube.active_material.diffuse_color = GREEN
        self.assertEqual(self.found(), {"00FF00"})

    def test_a_procedural_material_that_no_face_has(self):
        self.connect(self.noise())
        self.cube.data.materials.append(paint(BLUE))
        self.cube.data.polygons.foreach_set("material_index", [1] * 6)
        self.assertEqual(self.found(), {"0000FF"})

    def test_an_image_texture(self):
        self.connect(self.picture(GREEN, BLUE))
        self.assertLessEqual({"00FF00", "0000FF"}, self.found())

    def test_an_image_whose_name_is_no_file_name(self):
        output = self.picture(GREEN)
        output.node.image.name = "wood: oak/ash.png"
        output.node.image.pack()
        self.connect(output)
        self.assertEqual(self.found(), {"00FF00"})

    def test_a_webp_texture(self):
        output = self.picture(GREEN, BLUE)
        path = str(self.folder / "stripes.webp")
        output.node.image.file_format = "WEBP"
        # At this quality WebP is lossless.
        output.node.image.save(filepath=path, quality=100)
        output.node.image = bpy.data.images.load(path)
        self.assertEqual((self.folder / "stripes.webp").read_bytes()[8:12], b"WEBP")
        self.connect(output)
        self.assertLessEqual({"00FF00", "0000FF"}, self.found())

    def test_a_colour_attribute(self):
        self.attribute(RED, "Other")
        self.connect(self.attribute(GREEN))
        self.assertEqual(self.found(), {"00FF00"})

    def test_a_colour_attribute_times_a_colour(self):
        self.connect(self.product(self.attribute((1, 1, 0, 1)), self.rgb((0, 1, 1, 1))))
        self.assertEqual(self.found(), {"00FF00"})

    def test_a_colour_attribute_without_a_material(self):
        self.attribute(GREEN)
        self.cube.data.color_attributes.render_color_index = 0
        self.cube.data.materials.clear()
        self.assertEqual(self.found(), {"00FF00"})

    def test_a_colour_attribute_tints_only_the_material_that_uses_it(self):
        self.connect(self.attribute(GREEN))
        self.cube.data.materials.append(paint(BLUE))
        for face in self.cube.data.polygons:
            face.material_index = face.normal.z > 0.5
        voxels = self.voxelise(self.cube)
        self.assertEqual((report(voxels)["total"], voxels.voxlathe.warnings), (64**3, ""))
        self.assertEqual(bpy.data.meshes.keys(), ["Cube", "Cube Voxels"])
        self.assertEqual(color_at(voxels, (0, 0, 1)), "0000FF")
        self.assertEqual(color_at(voxels, (0, 0, -1)), "00FF00")


class Lost(WithMaterial):
    def assert_warned(self, result="white", shade="FFFFFF"):
        voxels = self.voxelise(self.cube)
        self.assertEqual(colors(voxels), {shade})
        self.assertRegex(voxels.voxlathe.warnings, f"'Marble' comes out {result}, .*; bake ")
        self.assertEqual(voxels.voxlathe.warnings.count("'Marble'"), 1)

    def test_a_procedural_texture(self):
        self.connect(self.noise())
        self.assert_warned()

    def test_a_procedural_texture_through_a_group(self):
        self.connect(self.through_group(self.node("TexChecker").outputs["Color"]))
        self.assert_warned()

    def test_a_procedural_texture_times_a_colour(self):
        self.connect(self.product(self.noise(), self.rgb(RED)))
        self.assert_warned("in one colour", "FF0000")

    def test_a_procedural_texture_in_place_of_a_shader(self):
        self.connect(self.noise(), self.surface)
        self.assert_warned()

    def test_a_colour_attribute_that_a_node_changes(self):
        invert = self.node("Invert")
        self.connect(self.attribute(GREEN), invert.inputs["Color"])
        self.connect(invert.outputs[0])
        self.assert_warned()

    def test_an_attribute_of_an_instancer(self):
        node = self.node("Attribute", attribute_type="INSTANCER", attribute_name="Shade")
        self.connect(node.outputs["Color"])
        self.assert_warned()

    def test_a_colour_attribute_that_the_mesh_lacks(self):
        self.connect(self.node("Attribute", attribute_name="Missing").outputs["Color"])
        self.assert_warned()

    def test_an_image_texture_without_a_uv_map(self):
        self.connect(self.picture(GREEN))
        self.cube.data.uv_layers.remove(self.cube.data.uv_layers[0])
        self.assert_warned()

    def test_the_colour_of_another_shader(self):
        diffuse = self.node("BsdfDiffuse")
        diffuse.inputs["Color"].default_value = RED
        self.connect(diffuse.outputs[0], self.surface)
        self.assert_warned()
