"""Python and the command line write the same files and the same reports."""

import json
from pathlib import Path

import pytest
from conftest import ROOT

import voxlathe

pytestmark = pytest.mark.filterwarnings("ignore::voxlathe.VoxlatheWarning")

POT = "--preset cup --wall 4 --voxel-size 2"
CUP = {"preset": "cup", "wall": 4, "voxel_size": 2}
CASES = [
    (
        "box --size 9x8x7 --color 4E7A3A --crop ..2,..,0.. --scale 1.5x1x2 --rotate 10,0,30",
        {
            "size": (9, 8, 7),
            "color": (0x4E, 0x7A, 0x3A),
            "crop": ((None, 2), None, slice(0, None)),
            "scale": (1.5, 1, 2),
            "rotate": (10, 0, 30),
        },
    ),
    ("sphere -r 9 --thickness 2 --half", {"radius": 9, "thickness": 2, "half": True}),
    (
        "ball -r 12 --fix surface,line --layers=-3..5 --palette swept=B5651D",
        {
            "radius": 12,
            "fix": ["surface", "line"],
            "layers": range(-3, 6),
            "palette": {"swept": (0xB5, 0x65, 0x1D)},
        },
    ),
    ("disc -d 20 --voxel-size 0.125in", {"diameter": 20, "voxel_size": "0.125in"}),
    ("ellipsoid --size 12x9x7", {"size": (12, 9, 7)}),
    ("cylinder --size 12x9x7 --thickness 2", {"size": "12x9x7", "thickness": 2}),
    ("cone --size 12x9x7", {"size": [12, 9, 7]}),
    ("torus --size 20x20x6 --up y", {"size": (20, 20, 6), "up": "y"}),
    (
        f"revolve {POT} --flutes 8 --stripe 80..100=1F4E79 --smooth",
        {**CUP, "flutes": 8, "stripe": {(80, 100): "1F4E79"}, "smooth": True},
    ),
    (
        "revolve samples/jar.csv --spline --wall 4 --lid --voxel-size 2 --paint samples/tiles.png",
        {
            "profile": Path("samples/jar.csv"),
            "spline": True,
            "wall": 4,
            "lid": True,
            "voxel_size": 2,
            "paint": "samples/tiles.png",
        },
    ),
    (
        "mould --preset bowl --height 30 --voxel-size 3 --bed 250x210x220",
        {"preset": "bowl", "height": 30, "voxel_size": 3, "bed": (250, 210, 220)},
    ),
    ("convert in.vox", {"file": "in.vox"}),
    ("convert in.stl --resolution 20", {"file": "in.stl", "resolution": 20}),
]
EXTENSIONS = ["vox", "ply", "stl", "3mf", "glb", "npy", "png"]


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize(("arguments", "keywords"), CASES, ids=[case[0] for case in CASES])
def test_a_command_writes_the_same_files(arguments, keywords, command_line):
    command_line("ball -r 7 --cutaway -o in.vox -o in.stl")
    Path("rust").mkdir()
    Path("python").mkdir()
    outputs = " ".join(f"-o rust/a.{extension}" for extension in EXTENSIONS)
    expected = json.loads(command_line(f"{arguments} {outputs} --image-size 64 --json"))

    result = getattr(voxlathe, arguments.split()[0])(**keywords)
    written = result.save(*(f"python/a.{extension}" for extension in EXTENSIONS), image_size=64)

    assert len(written) >= len(EXTENSIONS)
    assert contents("python") == contents("rust")
    for key in ("total", "counts", "vessel", "mould"):
        assert result.report.get(key) == expected.get(key)


def test_every_command_has_a_case():
    assert {case[0].split()[0] for case in CASES} == set(voxlathe.COMMANDS) - {"inspect"}


def test_inspect_gives_the_same_report(command_line):
    command_line("sphere -r 7 -o in.vox")
    assert voxlathe.inspect("in.vox") == json.loads(command_line("inspect in.vox --json"))


def test_bytes_and_the_keyword_output_give_the_same_file(command_line):
    command_line("ball -r 5 --ascii -o rust.ply")
    result = voxlathe.ball(5, ascii=True, output="python.ply")
    expected = Path("rust.ply").read_bytes()
    assert Path("python.ply").read_bytes() == result.to_bytes("ply") == expected


def test_a_template_is_written(command_line):
    command_line(f"revolve {POT} --template rust.svg")
    voxlathe.revolve(**CUP, template=Path("python.svg"))
    assert Path("python.svg").read_bytes() == Path("rust.svg").read_bytes()


@pytest.mark.parametrize(
    ("names", "total"), [("head", 1), (["head", "left arm"], 3), (("* arm",), 6)]
)
def test_an_option_that_repeats_takes_one_name_or_several(names, total):
    figure = ROOT / "tests/data/cases/volumes/three-objects.vox"
    assert voxlathe.convert(figure, object=names).report["total"] == total
