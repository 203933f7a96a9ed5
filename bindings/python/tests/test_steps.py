"""Steps as methods and operators, and arrays that go out and come back."""

import numpy as np
import pytest

import voxlathe

RED, BLUE, GREEN = (255, 0, 0), (0, 0, 255), (0, 160, 0)


def cells(result):
    return {tuple(point) for point in np.rint(result.points().positions).astype(int).tolist()}


@pytest.fixture
def array():
    return (np.random.default_rng(1).integers(0, 4, (5, 7, 9))).astype(np.uint8)


@pytest.fixture
def model(array):
    return voxlathe.from_array(array, palette=[RED, BLUE, GREEN])


def test_the_exact_steps_agree_with_numpy(array, model):
    assert np.array_equal(model.array(), array)
    assert np.array_equal(model.mirror("x").array(), array[:, :, ::-1])
    assert np.array_equal(model.rotate(0, 0, 90).array(), np.rot90(array, axes=(2, 1)))
    assert np.array_equal(model.scale(1, 2, 3).array(), array.repeat(3, 0).repeat(2, 1))
    assert np.array_equal(model.crop((1, 4), None, range(2, 4)).array(), array[2:4, :, 1:5])
    assert model.move((1, -2, 3)).report["origin"] == [1, -2, 3]
    assert model.height("1cm").report["voxel_size"] == 2


def test_the_operators_are_those_of_sets():
    ball, box = voxlathe.ball(6), voxlathe.box((20, 5, 5), move=(8, 0, 0))
    assert cells(ball | box) == cells(ball) | cells(box)
    assert cells(ball & box) == cells(ball) & cells(box)
    assert cells(ball - box) == cells(ball) - cells(box)
    assert cells(ball.hollow(1).fill_cavities()) == cells(ball)
    assert voxlathe.box(1).thicken(1).report["total"] == 7


def test_a_result_goes_wherever_a_file_does(tmp_path):
    ball = voxlathe.ball(8, color=RED).name("head")
    path = tmp_path / "Bob's - ball.vox"
    ball.move(20, 0, 0).save(path)
    cube = voxlathe.box(4, smooth=True).mesh()
    scene = voxlathe.box(3, add=[ball, path, "box --size 2 --name dice", cube])
    names = [it["name"] for it in voxlathe.inspect(scene)["objects"]]
    assert names == ["box", "head", "head", "dice", "mesh"]
    assert voxlathe.convert(scene, object="dice").report["total"] == 8
    assert voxlathe.mould(voxlathe.cone((30, 30, 30)).mirror("z")).report["shape"] == "mould"


def test_a_turned_sphere_is_sealed_unless_its_holes_are_shown():
    sphere = voxlathe.sphere(15)
    assert voxlathe.inspect(sphere.rotate(30, 0, 0))["cavities"] == 1
    assert voxlathe.inspect(sphere.rotate(30, 0, 0, fix="none"))["cavities"] == 0


def test_a_cut_that_misses_warns():
    with pytest.warns(voxlathe.VoxlatheWarning, match="touches nothing"):
        voxlathe.ball(2) - voxlathe.ball(2, move=(9, 0, 0))


@pytest.mark.parametrize("color", ["class", "123456"])
def test_an_array_comes_back_as_it_went_out(model, color):
    for result in model.move(-4, 2, 9), voxlathe.ball(5, color=color):
        colors = result.colors()
        assert np.array_equal(result.palette[result.array()], colors)
        origin = result.report["origin"]
        for back in (
            voxlathe.from_array(result.array(), palette=result.palette, origin=origin),
            voxlathe.from_array(colors, origin=origin),
        ):
            assert np.array_equal(back.colors(), colors)
            assert cells(back) == cells(result)


def test_three_voxel_sizes_are_resampled_to_the_finest(array):
    thick = voxlathe.from_array(array, palette=[RED, BLUE, GREEN], voxel_size=(0.5, 0.5, 2))
    assert thick.report["voxel_size"] == 0.5
    assert np.array_equal(thick.array(), array.repeat(4, 0))


def test_colours_are_matched_and_reduced(array, model, tmp_path):
    path = tmp_path / "two.hex"
    path.write_text("00C020\nC00040\n")
    for palette in ["00C020", (0xC0, 0, 0x40)], path:
        found = model.recolor(palette)
        assert found.palette[1:, :3].tolist() == [[0, 0xC0, 0x20], [0xC0, 0, 0x40]]
        assert set(found.array()[array == 3]) == {1}
        assert set(found.array()[array == 1]) == {2}
    assert len(np.unique(model.max_colors(2).array())) == 3
