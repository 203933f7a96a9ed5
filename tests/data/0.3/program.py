"""A program against the Python package of version 0.3. Every later version must run it.

It writes into the current folder, and needs the folder samples there.
"""

import dataclasses
import errno
import inspect
import math
import warnings
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import voxlathe
from voxlathe import COMMANDS, Command, Mesh, Option, Points, Result, VoxlatheWarning

CUP = {"preset": "cup", "wall": 4, "voxel_size": 2}
CORNERS = [(x, y, z) for z in (0, 10) for y in (0, 10) for x in (0, 10)]
QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
FACES = [corners for a, b, c, d in QUADS for corners in ((a, b, c), (a, c, d))]


def volume(mesh):
    a, b, c = mesh.vertices[mesh.triangles].astype(float).transpose(1, 0, 2)
    return np.sum(a * np.cross(b, c)) / 6


def failure(error_type, function, *arguments, **keywords):
    """The error of a call, which must have just this type."""
    try:
        function(*arguments, **keywords)
    except Exception as error:
        assert type(error) is error_type, repr(error)
        return error
    raise AssertionError(f"{function} did not fail")


def shapes():
    # The counts are those of the paper's tables.
    ball = voxlathe.ball(10)
    assert isinstance(ball, Result)
    assert repr(ball) == "<voxlathe.Result ball: 4,873 voxels in 21 x 21 x 21>"
    assert ball.report["total"] == sum(ball.report["counts"].values()) == 4873
    assert (ball.report["radius"], ball.report["origin"]) == (10, [-10] * 3)
    assert {"shape", "size", "voxel_size", "unfixed", "colors", "outputs"} < set(ball.report)
    assert voxlathe.sphere(radius=20).report["total"] == 4234
    assert voxlathe.disc(diameter=3, voxel_size="0.125in").report["voxel_size"] == 3.175
    for function in (voxlathe.ellipsoid, voxlathe.cylinder, voxlathe.cone, voxlathe.torus):
        for size in ((12, 12, 4), [12, 12, 4], "12x12x4"):
            assert function(size=size).report["size"] == [12, 12, 4]


def values():
    typed = voxlathe.ball(6, fix="surface,line", layers="-2..3", palette="swept=B5651D")
    for layers, color in (((-2, 3), "B5651D"), (range(-2, 4), (181, 101, 29))):
        given = voxlathe.ball(6, fix=["surface", "line"], layers=layers, palette={"swept": color})
        assert given.to_bytes("vox") == typed.to_bytes(".VOX")
    assert voxlathe.ball(6, layers=(0, None), half=False, color=None).report["size"][2] == 7
    typed = voxlathe.revolve(**CUP, stripe=["80..100=1F4E79"], text="7", text_color="FF0000")
    given = voxlathe.revolve(**CUP, stripe={(80, 100): "1F4E79"}, text=7, text_color=(255, 0, 0))
    assert given.to_bytes("vox") == typed.to_bytes("vox")
    picture = Path("samples/tiles.png")
    files = [voxlathe.revolve(**CUP, paint=it) for it in (picture, picture.read_bytes())]
    assert files[0].to_bytes("vox") == files[1].to_bytes("vox")


def files():
    ball = voxlathe.ball(5, output="first.vox")
    written = ball.save("ball.npy", Path("ball.png"), image_size=(32, 16), view=(0, 90))
    assert written == [Path("ball.npy"), Path("ball.png")]
    assert [it["format"] for it in ball.report["outputs"]] == ["vox", "npy", "png"]
    assert Path("ball.png").read_bytes()[16:24] == bytes([0, 0, 0, 32, 0, 0, 0, 16])
    assert Path("first.vox").read_bytes() == ball.to_bytes("vox")
    assert ball.to_bytes("ply", ascii=True).startswith(b"ply\nformat ascii")
    assert ball._repr_png_().startswith(b"\x89PNG")
    ball.save("ball.data", format="stl")
    assert Path("ball.data").read_bytes() == ball.to_bytes("stl")
    assert np.array_equal(np.load("ball.npy"), ball.array())
    assert np.array_equal(voxlathe.convert("first.vox").array(), ball.array())
    assert voxlathe.inspect(Path("first.vox"))["total"] == ball.report["total"]
    voxlathe.revolve(**CUP, template="sheet.svg")
    assert "<svg" in Path("sheet.svg").read_text(encoding="utf-8")


def arrays_out():
    ball = voxlathe.ball(6, voxel_size=2, half=True)
    array = np.asarray(ball)
    assert (array.dtype, array.shape) == (np.uint8, (7, 13, 13))
    assert ball.array(up="y").shape == (13, 7, 13)
    positions, colors, classes = points = ball.points()
    assert isinstance(points, Points) and points._fields == ("positions", "colors", "classes")
    assert (positions.dtype, colors.dtype, classes.dtype) == (np.float32, np.uint8, np.uint8)
    assert np.array_equal(positions, 2 * (np.argwhere(array)[:, ::-1] - (6, 6, 0)))
    assert np.array_equal(classes, array[array > 0])
    assert np.array_equal(ball.points(up="y").positions, positions[:, [0, 2, 1]] * (1, 1, -1))
    vertices, triangles, colors = mesh = ball.mesh()
    assert isinstance(mesh, Mesh) and mesh._fields == ("vertices", "triangles", "colors")
    assert (vertices.dtype, triangles.dtype, colors.dtype) == (np.float32, np.int32, np.uint8)
    assert colors.shape == vertices.shape
    assert math.isclose(volume(mesh), 8 * len(positions))
    assert np.array_equal(ball.mesh(up="y").vertices, vertices[:, [0, 2, 1]] * (1, 1, -1))
    vertices += 1


def arrays_in():
    filled = np.indices((4, 5, 6)).sum(axis=0) < 7
    assert np.array_equal(voxlathe.from_array(filled, voxel_size=1).array() > 0, filled)
    profile = [[0, 0], [40, 0], [40, 80]]
    for given in ({"profile": np.array(profile)}, {"points": profile}):
        vessel = voxlathe.revolve(**given, wall=5, smooth=True).report["vessel"]
        assert math.isclose(vessel["capacity_ml"], math.pi * 35**2 * 75 / 1000, rel_tol=0.005)
    faced = SimpleNamespace(vertices=np.array(CORNERS), faces=np.array(FACES))
    far = np.array(CORNERS) + 1e9
    for mesh in ((CORNERS, FACES), [far, FACES], Mesh(CORNERS, FACES), faced):
        assert voxlathe.voxelize(mesh, voxel_size=2).report["total"] == 125
    for red in ([255, 0, 0], [1.0, 0, 0, 1]):
        cube = voxlathe.convert((CORNERS, FACES, [red] * 8), resolution=4)
        assert cube.points().colors.tolist() == [[255, 0, 0]] * 64
    slab = (np.array(CORNERS) * (1, 2, 3), FACES)
    assert voxlathe.convert(slab, voxel_size=10, read_up="y").report["size"] == [1, 3, 2]
    found = voxlathe.inspect((CORNERS, FACES), voxel_size=2)
    assert (found["mesh"]["triangles"], found["mesh"]["volume_mm3"]) == (12, 1000)
    block = (np.array(CORNERS) * 3, FACES)
    assert voxlathe.mould(block, voxel_size=3).report["shape"] == "mould"


def parts():
    jar = voxlathe.revolve("samples/jar.csv", spline=True, wall=4, lid=True, voxel_size=2)
    assert list(jar.parts) == ["pot", "lid"] and len(jar.parts) == 2 and "lid" in jar.parts
    assert jar.parts["lid"].mesh().vertices[:, 2].min() > 0
    assert jar.save("jar.stl") == [Path("jar.stl"), Path("jar-lid.stl")]
    assert "pot, lid" in str(failure(KeyError, jar.parts.__getitem__, "spout"))
    mould = voxlathe.mold(preset="bowl", height=30, voxel_size=3, bed=(250, 210, 220))
    assert mould.report["mould"]["pieces"] == 1 and "plaster" in mould.parts


def errors():
    ball = voxlathe.ball(3)
    error = failure(ValueError, voxlathe.revolve, preset="cup", wall=-1)
    assert str(error).startswith("`wall` cannot be '-1'; use ") and error.args == (str(error),)
    error = failure(ValueError, voxlathe.revolve, preset="cup", wall=3, solid=True)
    assert str(error) == "`wall` and `solid` exclude each other; choose one"
    error = failure(ValueError, voxlathe.ball, 3, half="yes")
    assert str(error) == "`half` cannot be 'yes'; use True or False"
    assert "`file`" in str(failure(ValueError, voxlathe.convert, (CORNERS, [(0, 1, 8)])))
    assert "`format`" in str(failure(ValueError, ball.to_bytes, "doc"))
    Path("cut.vox").write_bytes(b"VOX ")
    assert str(failure(ValueError, voxlathe.convert, "cut.vox")).startswith("cut.vox: ")
    failure(TypeError, voxlathe.ball, raduis=3)
    failure(TypeError, ball.save)
    failure(TypeError, ball.array, radius=4)
    failure(FileNotFoundError, voxlathe.convert, "missing.vox")
    failure(FileNotFoundError, ball.save, "missing/ball.vox")
    failure(IsADirectoryError, ball.save, "samples")
    if Path("/dev/full").exists():
        assert failure(OSError, ball.save, "/dev/full", format="vox").errno == errno.ENOSPC


def cautions():
    assert issubclass(VoxlatheWarning, UserWarning)
    assert str(VoxlatheWarning("my own")) == "my own"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        cup = voxlathe.revolve(**CUP, flute_depth=1)
        cup.save("cup.vox")
    (warning,) = caught
    assert (warning.category, warning.filename) == (VoxlatheWarning, __file__)
    assert [str(warning.message)] == cup.report["warnings"]
    assert str(warning.message).startswith("`flute_depth` does nothing alone; add `flutes`")


def table():
    assert voxlathe.__version__.count(".") == 2
    assert all(hasattr(voxlathe, name) for name in voxlathe.__all__)
    kinds = {"switch", "number", "choice", "text", "input", "output"}
    for name, command in COMMANDS.items():
        assert isinstance(command, Command) and command.name == name and command.description
        function = getattr(voxlathe, name)
        parameters = list(inspect.signature(function).parameters)
        assert parameters[0] == command.required[0] and set(parameters) == set(command.options)
        assert function.__doc__.startswith(command.description)
        for option in command.options.values():
            assert isinstance(option, Option) and option.kind in kinds
            assert option.description and option.heading and option.expects
            assert dataclasses.asdict(option)["name"] == option.name
    assert COMMANDS["mould"].alias == "mold"
    assert COMMANDS["revolve"].required == ["profile", "preset", "points"]
    options = COMMANDS["revolve"].options
    for name, fields in {
        "wall": {"kind": "number", "unit": "millimetres", "is_whole": False, "placeholder": "MM"},
        "sides": {"is_whole": True, "least": 3, "most": 360, "heading": "Decoration"},
        "flute_depth": {"default": "2", "needs": ["flutes"], "is_about_files": False},
        "capacity": {"unit": "millilitres", "excludes": ["height", "solid"], "default": None},
        "lip": {"kind": "choice", "choices": ["flat", "round"], "expects": "one of flat, round"},
        "lid": {"kind": "switch", "default": "false", "repeats": False},
        "band": {"kind": "text", "placeholder": "A..B"},
        "text_color": {"kind": "text", "placeholder": "RRGGBB"},
        "stripe": {"kind": "text", "repeats": True},
        "paint": {"kind": "input", "holds": "picture"},
        "template": {"kind": "output", "extension": "svg"},
        "up": {"is_about_files": True},
    }.items():
        assert {key: getattr(options[name], key) for key in fields} == fields, name
    assert "`height`" in options["width"].description
    own = Option("own", "Mine", "Pot", "text", "TEXT", "text", False, None, [], [])
    assert Command("mine", None, "Mine", ["own"], {"own": own}).options["own"].unit is None


if __name__ == "__main__":
    warnings.simplefilter("ignore", VoxlatheWarning)
    for step in (shapes, values, files, arrays_out, arrays_in, parts, errors, cautions, table):
        step()
    print("every step passed")
