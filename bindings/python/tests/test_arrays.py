"""Arrays out and in."""

import math
from pathlib import Path

import numpy as np
import pytest

import voxlathe

CUBE_VERTICES = [(x, y, z) for z in (0, 10) for y in (0, 10) for x in (0, 10)]
CUBE_QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
CUBE_TRIANGLES = [corners for a, b, c, d in CUBE_QUADS for corners in ((a, b, c), (a, c, d))]


def volume(mesh):
    a, b, c = mesh.vertices[mesh.triangles].astype(float).transpose(1, 0, 2)
    return np.sum(a * np.cross(b, c)) / 6


@pytest.mark.parametrize("up", ["z", "y"])
def test_the_array_is_what_numpy_loads(up, command_line):
    command_line(f"ball -r 9 --half --cutaway --up {up} -o ball.npy")
    array = voxlathe.ball(radius=9, half=True, cutaway=True).array(up=up)
    assert array.dtype == np.uint8
    assert array.flags.owndata
    np.testing.assert_array_equal(array, np.load("ball.npy"))


def test_points_are_the_voxels_of_the_array():
    ball = voxlathe.ball(radius=6, voxel_size=2)
    array, points = np.asarray(ball), ball.points()
    np.testing.assert_array_equal(points.positions, 2 * (np.argwhere(array)[:, ::-1] - 6))
    np.testing.assert_array_equal(points.classes, array[array > 0])
    assert points.colors[points.classes == 1][0].tobytes().hex() == "c8c8c8"


def test_the_mesh_encloses_the_voxels():
    ball = voxlathe.ball(radius=6, voxel_size=2)
    assert volume(ball.mesh()) == pytest.approx(8 * np.count_nonzero(ball.array()))


def test_a_profile_may_be_an_array():
    profile = np.array([[0, 0], [40, 0], [40, 80]])
    pot = voxlathe.revolve(profile, wall=5, smooth=True)
    inside = math.pi * 35**2 * 75
    assert pot.report["vessel"]["capacity_ml"] == pytest.approx(inside / 1000, rel=0.005)
    assert volume(pot.mesh()) == pytest.approx(math.pi * 40**2 * 80 - inside, rel=0.005)


def test_a_mesh_may_be_arrays():
    red = np.tile([1.0, 0, 0], (8, 1))
    cube = voxlathe.convert((CUBE_VERTICES, CUBE_TRIANGLES, red), voxel_size=2)
    assert cube.array().shape == (5, 5, 5)
    assert cube.array().all()
    assert set(map(tuple, cube.points().colors.tolist())) == {(255, 0, 0)}
    found = voxlathe.inspect((CUBE_VERTICES, CUBE_TRIANGLES), voxel_size=2)
    assert found["mesh"]["triangles"] == 12


@pytest.mark.filterwarnings("ignore::voxlathe.VoxlatheWarning")
def test_a_picture_may_be_bytes():
    picture = Path("samples/tiles.png")
    options = {"preset": "cup", "wall": 4, "voxel_size": 2, "repeat": 3}
    from_bytes = voxlathe.revolve(**options, paint=picture.read_bytes())
    assert from_bytes.to_bytes("vox") == voxlathe.revolve(**options, paint=picture).to_bytes("vox")


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64])
def test_an_array_comes_back_as_it_went_in(dtype, order):
    filled = np.random.default_rng(1).random((4, 5, 6)) < 0.6
    model = voxlathe.from_array(np.asarray(filled, dtype=dtype, order=order), voxel_size=1)
    np.testing.assert_array_equal(model.array() > 0, filled)


def test_parts_are_results():
    jar = voxlathe.revolve(preset="jar", wall=4, lid=True, voxel_size=2)
    assert list(jar.parts) == ["pot", "lid"]
    tops = {name: part.mesh().vertices[:, 2].max() for name, part in jar.parts.items()}
    assert tops["lid"] > tops["pot"]
    with pytest.raises(KeyError, match="pot, lid"):
        jar.parts["spout"]


@pytest.mark.parametrize("up", ["z", "y"])
@pytest.mark.parametrize("smooth", [False, True])
def test_a_mesh_has_the_numbers_of_its_ply_file(smooth, up):
    ball = voxlathe.ball(radius=6, cutaway=True, voxel_size=0.3, smooth=smooth)
    vertices, triangles, colors = ball.mesh(up=up)
    body = ball.to_bytes("ply", mesh=True, up=up).partition(b"end_header\n")[2]
    stored = np.frombuffer(body, "(3,)<f4, (3,)u1, u1", len(vertices))
    np.testing.assert_array_equal(vertices, stored["f0"])
    np.testing.assert_array_equal(colors, stored["f1"])
    faces = np.frombuffer(body, "u1, (3,)<i4", offset=stored.nbytes)
    np.testing.assert_array_equal(triangles, faces["f1"])


def test_no_voxels_give_empty_arrays():
    with pytest.warns(voxlathe.VoxlatheWarning):
        nothing = voxlathe.ball(radius=2, layers=(7, 8))
    assert [array.shape for array in nothing.points()] == [(0, 3), (0, 3), (0,)]
    assert [array.shape for array in nothing.mesh()] == [(0, 3)] * 3
    assert nothing.mesh().welded().vertices.shape == (0, 3)


def test_welding_leaves_one_vertex_in_each_place():
    corners = np.array(CUBE_VERTICES)[np.ravel(CUBE_TRIANGLES)]
    welded = voxlathe.Mesh(corners, np.arange(36).reshape(12, 3)).welded()
    assert len(welded.vertices) == 8
    np.testing.assert_array_equal(welded.vertices[welded.triangles.ravel()], corners)


@pytest.mark.parametrize(
    ("vertices", "triangles", "cause"),
    [
        (CUBE_VERTICES, np.empty((0, 3), int), "no triangles"),
        ([(0, 0, np.nan), *CUBE_VERTICES[1:]], CUBE_TRIANGLES, "finite"),
        (CUBE_VERTICES, [(0, 1, -1)], "indices below 8"),
    ],
)
def test_a_bad_mesh_is_refused(vertices, triangles, cause):
    with pytest.raises(ValueError, match=cause):
        voxlathe.convert((vertices, triangles))
