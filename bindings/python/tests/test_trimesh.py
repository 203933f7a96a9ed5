"""trimesh's meshes and scenes as input."""

import subprocess
import sys

import numpy as np
import pytest
import trimesh
from PIL import Image
from trimesh.transformations import rotation_matrix, translation_matrix
from trimesh.visual import TextureVisuals
from trimesh.visual.material import MultiMaterial, PBRMaterial, SimpleMaterial

import voxlathe

# The dark channels are lost in a byte of linear light.
RUST, NAVY = (200, 90, 7), (3, 20, 110)
UNPAINTED = (190, 190, 190)
SIDES = (10, 20, 30)
# As in map coordinates. Single precision has steps of 512 mm there.
FAR = (4e9, -5e9, 1e6)


def box():
    return trimesh.creation.box(SIDES)


def painted(color):
    mesh = box()
    mesh.visual.face_colors = color
    return mesh


def halves():
    """A picture whose upper half is RUST, and whose lower half is NAVY."""
    return Image.fromarray(np.array([[RUST]] * 32 + [[NAVY]] * 32, np.uint8))


def textured(material, mesh=None):
    """The picture stands upright on the mesh, and stops short of its own edges."""
    mesh = box() if mesh is None else mesh
    heights = mesh.vertices[:, 2] - mesh.bounds[0, 2]
    v = 0.1 + 0.8 * heights / heights.max()
    mesh.visual = TextureVisuals(np.column_stack([np.full(len(v), 0.5), v]), material)
    return mesh


def lumpy():
    """A shape without symmetry."""
    ball = trimesh.creation.icosphere(1)
    ball.vertices *= np.random.default_rng(1).uniform(0.4, 0.6, (len(ball.vertices), 1)) * SIDES
    return ball


def colors(model):
    return set(map(tuple, voxlathe.convert(model, voxel_size=1).points().colors.tolist()))


def ends(model, axis=2):
    """The colours in the middle of the lowest and of the highest side."""
    positions, shades, _ = voxlathe.convert(model, voxel_size=1).points()
    along = positions[:, axis]
    middles = []
    for side in (along == along.min(), along == along.max()):
        distances = np.linalg.norm(positions[side] - positions[side].mean(axis=0), axis=1)
        middles.append(tuple(shades[side][distances.argmin()].tolist()))
    return middles


def filled(model, **options):
    return voxlathe.convert(model, voxel_size=1, **options).array() > 0


def alone(mesh):
    return mesh


either = pytest.mark.parametrize("given", [alone, trimesh.Scene])


@either
def test_face_colours_stay_on_their_faces(given):
    mesh = box()
    # This changes trimesh's default colours in place.
    mesh.visual.face_colors[:, :3] = NAVY
    mesh.visual.face_colors[mesh.face_normals[:, 2] > 0.5, :3] = RUST
    assert ends(given(mesh)) == [NAVY, RUST]
    assert ends(given(mesh), axis=0) == [NAVY, NAVY]


@either
def test_vertex_colours_are_kept(given):
    mesh = box()
    mesh.visual.vertex_colors = np.where(mesh.vertices[:, 2:] > 0, RUST, NAVY)
    assert ends(given(mesh)) == [NAVY, RUST]


def test_every_byte_of_a_colour_is_kept_in_a_scene():
    wanted = {(level, 255 - level, level // 2) for level in range(256)}
    scene = trimesh.Scene()
    for color in wanted:
        cube = trimesh.creation.box((2, 2, 2))
        cube.visual.vertex_colors = color
        scene.add_geometry(cube, transform=translation_matrix((4 * color[0], 0, 0)))
    assert colors(scene) == wanted


@either
@pytest.mark.parametrize(
    "material",
    [
        SimpleMaterial(halves()),
        SimpleMaterial(halves(), diffuse=(0, 0, 0)),
        SimpleMaterial(halves().quantize(2)),
        PBRMaterial(baseColorTexture=halves()),
    ],
)
def test_a_texture_stands_upright_in_its_own_colours(given, material):
    assert ends(given(textured(material))) == [NAVY, RUST]


def test_a_jpeg_is_not_compressed_again():
    Image.new("RGB", (8, 8), (201, 93, 11)).save("plain.jpg", quality=100)
    with Image.open("plain.jpg") as picture:
        assert colors(textured(SimpleMaterial(picture))) == {picture.getpixel((0, 0))}


def test_a_diffuse_colour_is_srgb_and_tints_a_picture():
    white = Image.new("RGB", (2, 2), "white")
    assert colors(textured(SimpleMaterial(diffuse=RUST))) == {RUST}
    assert colors(textured(SimpleMaterial(white, diffuse=NAVY))) == {NAVY}


def test_the_factor_of_a_pbr_material_is_linear_as_in_gltf():
    # By the formula of sRGB, a light of 0.2 is 0.4845 of 255.
    assert colors(textured(PBRMaterial(baseColorFactor=(1.0, 0.2, 0.0, 1.0)))) == {(255, 124, 0)}


def test_the_vertex_colours_of_a_pbr_material_are_linear_too():
    mesh = textured(PBRMaterial())
    mesh.visual.vertex_attributes["color"] = np.tile(np.uint8([255, 51, 0, 255]), (8, 1))
    assert colors(mesh) == {(255, 124, 0)}


def test_each_face_has_its_own_material():
    mesh = box()
    material = MultiMaterial([SimpleMaterial(diffuse=NAVY), SimpleMaterial(diffuse=RUST)])
    is_top = mesh.face_normals[:, 2] > 0.5
    mesh.visual = TextureVisuals(material=material, face_materials=is_top.astype(int))
    assert ends(mesh) == [NAVY, RUST]
    assert filled(mesh).sum() == np.prod(SIDES)


@either
def test_opacity_that_no_material_asks_for_makes_no_holes_and_no_glass(given):
    clear = Image.new("RGBA", (2, 2), (*RUST, 0))
    expected = voxlathe.inspect(painted(RUST), voxel_size=1)
    for mesh in (painted((*RUST, 0)), textured(SimpleMaterial(clear))):
        found = voxlathe.inspect(given(mesh), voxel_size=1)
        assert found["color_counts"] == {bytes(RUST).hex().upper(): np.prod(SIDES)}
        assert found["materials"] == expected["materials"]


def test_a_scene_has_each_mesh_in_its_place_and_in_its_colours():
    scene = trimesh.Scene()
    scene.add_geometry(painted(RUST), "left", "rust")
    scene.graph.update("arm", matrix=translation_matrix((40, 0, 0)))
    quarter_turn = rotation_matrix(np.pi / 2, (0, 1, 0))
    navy = textured(SimpleMaterial(diffuse=NAVY))
    scene.add_geometry(navy, "right", parent_node_name="arm", transform=quarter_turn)
    scene.add_geometry(box(), transform=translation_matrix((0, 30, 0)))
    mirror = translation_matrix((0, 0, 40)) @ np.diag([-1, 1, 1, 1])
    scene.graph.update("above", matrix=mirror, geometry="rust")
    scene.add_geometry(trimesh.PointCloud([(500, 0, 0)]))

    positions, shades, _ = voxlathe.convert(scene, voxel_size=1).points()
    positions += np.subtract((-5, -10, -15), positions.min(axis=0))
    for color, least, most, boxes in [
        (RUST, (-5, -10, -15), (5, 10, 55), 2),
        (NAVY, (25, -10, -5), (55, 10, 5), 1),
        (UNPAINTED, (-5, 20, -15), (5, 40, 15), 1),
    ]:
        own = positions[(shades == color).all(axis=1)]
        np.testing.assert_array_equal([own.min(axis=0), own.max(axis=0) + 1], [least, most])
        assert len(own) == boxes * np.prod(SIDES)
    assert filled(scene, object="right").shape == (10, 20, 30)


@pytest.mark.parametrize("read_up", [None, "z", "y"])
@pytest.mark.parametrize("shift", [(0, 0, 0), FAR])
@pytest.mark.parametrize("shape", [box, lumpy])
def test_every_kind_has_the_voxels_of_the_arrays(shape, shift, read_up):
    plain = shape().apply_translation(shift)
    expected = filled((plain.vertices, plain.faces), read_up=read_up)
    with_faces = plain.copy()
    with_faces.visual.face_colors = RUST
    moved = trimesh.Scene()
    moved.add_geometry(shape(), transform=translation_matrix(shift))
    with_texture = textured(SimpleMaterial(halves()), plain.copy())
    for model in (plain, with_faces, with_texture, trimesh.Scene(plain), moved):
        np.testing.assert_array_equal(filled(model, read_up=read_up), expected)


def test_an_uncoloured_mesh_has_the_bytes_of_its_arrays():
    mesh = lumpy()
    # Looking at trimesh's default colours does not set them.
    assert len(mesh.visual.face_colors) == len(mesh.faces)
    expected = voxlathe.convert((mesh.vertices, mesh.faces), resolution=20).to_bytes("vox")
    assert voxlathe.convert(mesh, resolution=20).to_bytes("vox") == expected


@pytest.mark.filterwarnings("ignore::voxlathe.VoxlatheWarning")
def test_a_textured_mesh_far_away_has_the_mould_of_a_plain_one():
    plain = box().apply_translation(FAR)
    expected = voxlathe.mould(plain, voxel_size=2).report
    found = voxlathe.mould(textured(SimpleMaterial(halves()), plain), voxel_size=2).report
    assert (found["size"], found["total"]) == (expected["size"], expected["total"])


def test_the_object_is_left_as_it_was():
    mesh = textured(SimpleMaterial(halves()), box().apply_translation((5, 6, 7)))
    before = mesh.export(file_type="glb")
    voxlathe.convert(mesh, voxel_size=1)
    assert mesh.export(file_type="glb") == before


def test_colours_that_do_not_fit_the_mesh_are_left_out_with_a_warning():
    mesh = painted(RUST)
    mesh.visual.face_colors = [RUST, NAVY]
    with pytest.warns(voxlathe.VoxlatheWarning, match="face_colors does not have 12 rows"):
        assert colors(mesh) == {UNPAINTED}
    mesh.visual = TextureVisuals(image=halves())
    with pytest.warns(voxlathe.VoxlatheWarning) as caught:
        assert filled(mesh).all()
    assert "uv does not have 8 rows" in str(caught[0].message)
    assert caught[0].filename == __file__


@either
def test_a_bad_mesh_is_refused(given):
    with pytest.raises(ValueError, match="no triangles"):
        voxlathe.convert(given(trimesh.Trimesh()))
    with pytest.raises(ValueError, match="indices below 3"):
        voxlathe.convert(given(trimesh.Trimesh(np.identity(3), [(7, 1, 2)], process=False)))
    corners = [(np.nan, 0, 0), (1, 0, 0), (0, 1, 0)]
    with pytest.raises(ValueError, match="finite"):
        voxlathe.convert(given(trimesh.Trimesh(corners, [(0, 1, 2)], process=False)))


def test_the_package_does_not_import_trimesh():
    program = """
import sys, voxlathe
voxlathe.convert(voxlathe.ball(3).mesh(), resolution=4)
print("trimesh" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"
