"""Voxelising objects that have instances."""

import numpy as np
from support import (
    BLUE,
    GREEN,
    InScene,
    bpy,
    color_at,
    colors,
    paint,
    painted_cube,
    report,
    select,
)

# Cubes of 2 units at these places span 8 units, so each has 16 of the 64 voxels along a side.
ROW = [(0, 0, 0), (3, 0, 0), (6, 0, 0)]
CUBE_VOXELS = 16**3


def linked(name, data):
    obj = bpy.data.objects.new(name, data)
    bpy.context.collection.objects.link(obj)
    return obj


def points(places):
    mesh = bpy.data.meshes.new("Points")
    mesh.from_pydata(places, [], [])
    return linked("Points", mesh)


def instancer(collection):
    empty = linked("Empty", None)
    empty.instance_type, empty.instance_collection = "COLLECTION", collection
    return empty


def collection_of(*objects):
    """A collection that is in no scene, and that alone holds the objects."""
    collection = bpy.data.collections.new("Parts")
    for obj in objects:
        obj.users_collection[0].objects.unlink(obj)
        collection.objects.link(obj)
    return collection


def scatter(obj, keeps_own=False):
    """Put a green cube on each vertex with Geometry Nodes."""
    tree = bpy.data.node_groups.new("Scatter", "GeometryNodeTree")
    for side in ("INPUT", "OUTPUT"):
        tree.interface.new_socket("Geometry", in_out=side, socket_type="NodeSocketGeometry")
    own = tree.nodes.new("NodeGroupInput").outputs[0]
    cube = tree.nodes.new("GeometryNodeMeshCube")
    cube.inputs["Size"].default_value = (2, 2, 2)
    painter = tree.nodes.new("GeometryNodeSetMaterial")
    painter.inputs["Material"].default_value = paint(GREEN)
    placer = tree.nodes.new("GeometryNodeInstanceOnPoints")
    join = tree.nodes.new("GeometryNodeJoinGeometry")
    tree.links.new(cube.outputs["Mesh"], painter.inputs["Geometry"])
    tree.links.new(painter.outputs[0], placer.inputs["Instance"])
    tree.links.new(own, placer.inputs["Points"])
    tree.links.new(placer.outputs[0], join.inputs[0])
    if keeps_own:
        tree.links.new(own, join.inputs[0])
    tree.links.new(join.outputs[0], tree.nodes.new("NodeGroupOutput").inputs[0])
    obj.modifiers.new("Scatter", "NODES").node_group = tree


class Instances(InScene):
    def assert_row(self, voxels, shades, cubes=3):
        self.assert_box(voxels, (-1, -1, -1), (7, 1, 1))
        self.assertEqual(report(voxels)["total"], cubes * CUBE_VOXELS)
        self.assertEqual(colors(voxels), shades)
        self.assertEqual(voxels.voxlathe.warnings, "")

    def test_an_object_may_have_no_faces_but_those_of_geometry_nodes(self):
        row = points(ROW)
        scatter(row)
        # The instances of another object are no part of it.
        scatter(points([(0, 9, 0)]))
        self.assert_row(self.voxelise(row), {"00FF00"})

    def test_an_object_keeps_its_own_faces_beside_its_instances(self):
        cube = painted_cube(size=6)
        scatter(cube, keeps_own=True)
        voxels = self.voxelise(cube)
        self.assert_box(voxels, (-4, -4, -4), (4, 4, 4))
        # An eighth of each of the eight small cubes lies in the large one.
        self.assertEqual(report(voxels)["total"], 48**3 + 7 * CUBE_VOXELS)
        self.assertEqual(color_at(voxels, (4, 3, 3)), "00FF00")
        self.assertEqual(color_at(voxels, (3, 0, 0)), "FF0000")

    def test_instances_on_vertices_are_kept(self):
        row = points(ROW)
        row.instance_type = "VERTS"
        painted_cube().parent = row
        self.assert_row(self.voxelise(row), {"FF0000"})

    def test_particles_are_kept_without_an_emitter_that_does_not_show(self):
        mesh = bpy.data.meshes.new("Emitter")
        mesh.from_pydata([(0, 0, 0), (6, 0, 0), (6, 6, 0)], [], [(0, 1, 2)])
        emitter = linked("Emitter", mesh)
        emitter.show_instancer_for_viewport = False
        settings = emitter.modifiers.new("Cubes", "PARTICLE_SYSTEM").particle_system.settings
        settings.count, settings.frame_end, settings.physics_type = 3, 1, "NO"
        settings.emit_from, settings.use_emit_random, settings.normal_factor = "VERT", False, 0
        settings.render_type, settings.particle_size = "OBJECT", 1
        settings.instance_object = painted_cube(BLUE, location=(0, 0, 20))
        bpy.context.scene.frame_set(2)
        voxels = self.voxelise(emitter)
        self.assert_box(voxels, (-1, -1, -1), (7, 7, 1))
        self.assertEqual(report(voxels)["total"], 3 * CUBE_VOXELS)
        self.assertEqual(colors(voxels), {"0000FF"})

    def test_an_empty_gives_its_collection_with_what_that_instances(self):
        inner = points(ROW[1:])
        scatter(inner)
        empty = instancer(collection_of(painted_cube(), inner))
        self.assert_row(self.voxelise(empty), {"FF0000", "00FF00"})

    def test_objects_that_share_a_mesh_keep_their_own_materials(self):
        first = painted_cube()
        second = linked("Second", first.data)
        second.location = ROW[-1]
        second.material_slots[0].link = "OBJECT"
        second.material_slots[0].material = paint(BLUE)
        voxels = self.voxelise(instancer(collection_of(first, second)))
        self.assert_row(voxels, {"FF0000", "0000FF"}, cubes=2)
        self.assertEqual(color_at(voxels, (7, 0, 0)), "0000FF")

    def test_a_mirrored_instance_adds_to_one_that_it_overlaps(self):
        first = painted_cube(size=4)
        second = linked("Second", first.data)
        second.location.x, second.scale.x = 3, -1.5
        voxels = self.voxelise(instancer(collection_of(first, second)))
        self.assert_box(voxels, (-2, -2, -2), (6, 2, 2))
        self.assertEqual(report(voxels)["total"], 64 * 32 * 32)

    def test_an_instance_may_be_sheared(self):
        cube = painted_cube(rotation=(0, 0, np.pi / 4))
        empty = instancer(collection_of(cube))
        empty.scale = (2 * 2**0.5, 2**0.5, 1)
        voxels = self.voxelise(empty)
        # A rhombus with diagonals of 8 and 4 units fills half of its box.
        self.assertAlmostEqual(report(voxels)["total"] / (64 * 32 * 16), 0.5, delta=0.02)
        self.assert_size(voxels, (8, 4, 2), tolerance=0.04)

    def test_an_instance_of_no_size_is_left_out(self):
        hidden = painted_cube(BLUE, location=(20, 0, 0))
        hidden.scale = (0, 0, 0)
        cubes = [painted_cube(location=place) for place in ROW]
        self.assert_row(self.voxelise(instancer(collection_of(hidden, *cubes))), {"FF0000"})

    def test_a_hidden_source_keeps_its_instances_and_stays_hidden(self):
        row = points(ROW[:2])
        scatter(row)
        voxels = self.voxelise(row)
        row.data.vertices[1].co = ROW[-1]
        bpy.ops.voxlathe.update()
        self.assert_row(voxels, {"00FF00"}, cubes=2)
        self.assertTrue(row.hide_get())

        row.hide_viewport = True
        collection = collection_of(row)
        bpy.context.scene.collection.children.link(collection)
        bpy.context.view_layer.layer_collection.children[0].exclude = True
        bpy.ops.voxlathe.update()
        self.assert_row(voxels, {"00FF00"}, cubes=2)
        self.assertTrue(row.hide_viewport)
        self.assertEqual(row.users_collection, (collection,))

    def test_nothing_is_left_behind(self):
        row = points(ROW)
        scatter(row)
        self.voxelise(row)
        self.assertEqual(bpy.data.objects.keys(), ["Points", "Points Voxels"])
        self.assertEqual(bpy.data.meshes.keys(), ["Points", "Points Voxels"])
        self.assertEqual(bpy.data.collections.keys(), [])

    def test_instances_are_exported(self):
        select(instancer(collection_of(*(painted_cube(location=place) for place in ROW))))
        path = str(self.folder / "row.vox")
        bpy.ops.voxlathe.export_vox(filepath=path, resolution=64)
        bpy.ops.voxlathe.import_vox(filepath=path)
        self.assertEqual(report(bpy.context.object)["total"], 3 * CUBE_VOXELS)

    def test_an_empty_without_instances_cannot_be_voxelised(self):
        select(linked("Empty", None))
        self.assertFalse(bpy.ops.voxlathe.voxelize.poll())
