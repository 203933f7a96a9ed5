//! The commands, and the groups of options that each has.

mod classic;
mod decoration;
mod files;
mod mould;
mod pot;
mod profile;
mod reading;
mod round;
mod steps;
mod voxels;

use std::sync::LazyLock;

use super::{Command, OptionSpec, fields::Fields};
use crate::{Fault, Source, shape::Form};

pub(super) const REVOLVE: &str = "revolve";
pub(super) const CONVERT: &str = "convert";
pub(super) const MOULD: &str = "mould";

const FILES: &str = "Files";
const RUNNING: &str = "Running";
const STEPS: &str = "Steps";

const ROUND_SIZES: &[&str] = &["radius", "diameter"];
const PROFILES: &[&str] = &["profile", "preset", "points"];

pub(super) static COMMANDS: LazyLock<Vec<Command>> = LazyLock::new(|| {
    vec![
        sphere(),
        ball(),
        disc(),
        cuboid(),
        ellipsoid(),
        cylinder(),
        cone(),
        torus(),
        revolve(),
        mould(),
        convert(),
    ]
});

pub(super) static INSPECT: LazyLock<Command> = LazyLock::new(|| Command {
    name: "inspect",
    alias: None,
    about: "Report the size, colours and parts of a voxel file or a mesh, and what a mesh holds",
    examples: &["sphere.vox", "bowl.stl", "scan.ply --voxel-size 0.5 --json"],
    required: &["file"],
    options: under([
        ("Reading", reading::rows()),
        ("Scene", reading::objects()),
        ("Scene", reading::merge()),
        ("Meshes", reading::meshes()),
    ]),
    source: reading::source,
});

/// The rows of some groups, each under its heading, and then those that every command has.
fn with_files<const N: usize>(groups: [(&'static str, Vec<OptionSpec>); N]) -> Vec<OptionSpec> {
    let mut options = under(groups);
    options.extend(under([(FILES, files::rows()), (RUNNING, files::running())]));
    options
}

/// Whether an option is about writing, and not about what is made.
pub(super) fn is_about_files(option: &OptionSpec) -> bool {
    [FILES, RUNNING].contains(&option.heading())
}

fn under<const N: usize>(groups: [(&'static str, Vec<OptionSpec>); N]) -> Vec<OptionSpec> {
    let mut options = Vec::new();
    for (heading, mut rows) in groups {
        rows.iter_mut().for_each(|row| row.notes.heading = heading);
        options.append(&mut rows);
    }
    options
}

fn sphere() -> Command {
    Command {
        name: "sphere",
        alias: None,
        about: "Make a hollow sphere, or a thick shell",
        examples: &[
            "-r 20 -o sphere.vox",
            "-r 20 --fix none -o holes.png",
            "-r 60 --thickness 4 --half -o dome.stl",
            "-r 40 --thickness 2 --half --subtract 'box --size 12x30x20 --move 0,-35,0' -o igloo.vox",
        ],
        required: ROUND_SIZES,
        options: with_files([
            ("Size", round::size()),
            ("Size", round::shell()),
            ("Voxels", voxels::rows(voxels::half())),
            (STEPS, steps::rows()),
        ]),
        source: round::sphere,
    }
}

fn ball() -> Command {
    Command {
        name: "ball",
        alias: None,
        about: "Make a solid sphere",
        examples: &[
            "-r 40 --cutaway -o ball.ply -o ball.png",
            "-r 40 --fix surface,line,circle -o strays-missing.vox",
            "-r 800 --json",
        ],
        required: ROUND_SIZES,
        options: with_files([
            ("Size", round::size()),
            ("Voxels", voxels::rows(voxels::half())),
            (STEPS, steps::rows()),
        ]),
        source: round::ball,
    }
}

fn disc() -> Command {
    Command {
        name: "disc",
        alias: None,
        about: "Make a flat disc",
        examples: &["-r 30 -o - --format xyz", "-r 80 --color family -o parabolas.png"],
        required: ROUND_SIZES,
        options: with_files([
            ("Size", round::size()),
            ("Voxels", voxels::rows(voxels::half().hidden())),
            (STEPS, steps::rows()),
        ]),
        source: round::disc,
    }
}

fn cuboid() -> Command {
    let examples = &[
        "--size 40x30x2 --color 4E7A3A -o lawn.vox",
        "--size 20 --thickness 1 --rotate 30,0,45 -o crate.png",
    ];
    let about = "Make a box of any size";
    in_a_box(Form::Box, about, examples, |fields| classic::source(Form::Box, fields))
}

fn ellipsoid() -> Command {
    let examples =
        &["--size 40x30x21 -o egg.vox", "--size 64x48x40 --thickness 1 --half -o dome.schem"];
    let about = "Make an ellipsoid of any size";
    in_a_box(Form::Ellipsoid, about, examples, |fields| classic::source(Form::Ellipsoid, fields))
}

fn cylinder() -> Command {
    let examples = &[
        "--size 20x20x50 -o column.vox",
        "--size 31x21x40 --thickness 2 --layers ..10 -o tub.stl",
    ];
    let about = "Make an upright cylinder of any size";
    in_a_box(Form::Cylinder, about, examples, |fields| classic::source(Form::Cylinder, fields))
}

fn cone() -> Command {
    let examples = &["--size 25x25x40 -o cone.vox", "--size 24x24x30 --thickness 1 -o roof.schem"];
    let about = "Make a cone of any size";
    in_a_box(Form::Cone, about, examples, |fields| classic::source(Form::Cone, fields))
}

fn torus() -> Command {
    let examples =
        &["--size 60x60x16 -o ring.vox", "--size 80x50x15 --thickness 2 --cutaway -o tube.png"];
    let about = "Make a torus of any size, whose tube is as thick as it is high";
    in_a_box(Form::Torus, about, examples, |fields| classic::source(Form::Torus, fields))
}

fn in_a_box(
    form: Form,
    about: &'static str,
    examples: &'static [&'static str],
    source: fn(&mut Fields) -> Result<Source, Fault>,
) -> Command {
    let options = with_files([
        ("Size", classic::rows()),
        ("Voxels", voxels::rows(voxels::half())),
        (STEPS, steps::rows()),
    ]);
    Command {
        name: form.name(),
        alias: None,
        about,
        examples,
        required: &["size"],
        options,
        source,
    }
}

fn revolve() -> Command {
    Command {
        name: REVOLVE,
        alias: None,
        about: "Revolve a profile into a pot",
        examples: &[
            "--preset amphora --wall 4 -o amphora.vox",
            "vase.svg --height 180 --wall 3 --voxel-size 0.5 -o vase.3mf",
            "--preset jar --wall 4 --sides 8 --lid --smooth -o jar.stl",
            "jar.csv --spline --wall 5 --shrinkage 12 --smooth -o jar.stl",
        ],
        required: PROFILES,
        options: with_files([
            ("Profile", profile::rows()),
            ("Pot", pot::rows()),
            ("Pot", pot::finishing()),
            ("Pot", pot::template()),
            ("Lid and saucer", pot::lid_and_saucer()),
            ("Lid and saucer", pot::part()),
            ("Decoration", decoration::outside()),
            ("Decoration", decoration::inside()),
            ("Text", decoration::lettering()),
            ("Text", decoration::text_color()),
            ("Handles", decoration::handles()),
            ("Paint", decoration::paint()),
            ("Voxels", voxels::rows(voxels::half().hidden())),
            (STEPS, steps::of_pots()),
        ]),
        source: profile::source,
    }
}

fn mould() -> Command {
    Command {
        name: MOULD,
        alias: Some("mold"),
        about: "Make the printable forms for a plaster slip-casting mould",
        examples: &[
            "--preset cup --shrinkage 13 -o cup.stl -o cup.png",
            "vase.svg --height 180 --shrinkage 12 --bed 250x210x220 -o vase.3mf",
            "figure.stl --height 120 --ease 2 --bed 180x180x180 -o figure.3mf",
            "--preset bowl --part plaster -o plaster.glb",
        ],
        required: PROFILES,
        options: with_files([
            ("Profile", mould::shape()),
            ("Pot", pot::rows()),
            ("Pot", pot::finishing()),
            ("Lid and saucer", pot::lid_and_saucer()),
            ("Mould", mould::rows()),
            ("Decoration", decoration::outside()),
            ("Text", decoration::lettering()),
            ("Handles", decoration::handles()),
        ]),
        source: mould::source,
    }
}

fn convert() -> Command {
    Command {
        name: CONVERT,
        alias: Some("voxelize"),
        about: "Turn a mesh into voxels, change a model, or write it in other formats",
        examples: &[
            "statue.glb --resolution 200 -o statue.vox -o statue.schem",
            "statue.stl --height 80 --voxel-size 0.2 --rotate 0,0,30 --hollow 2 -o statue.3mf",
            "painted.vox -o painted.stl -o painted.png",
            "knight.vox --object 'Left*' --frame 0 -o arm.glb",
            "'assets/*.vox' --voxel-size 0.1m --pivot base --texture baked -o 'out/{file}.glb'",
            "scan.xyz --voxel-size 0.5 -o scan.vox",
        ],
        required: &["file"],
        options: with_files([
            ("Reading", reading::rows()),
            ("Scene", reading::objects()),
            ("Scene", reading::merge()),
            ("Meshes", reading::meshes()),
            ("Voxels", reading::selection()),
            (STEPS, steps::rows()),
        ]),
        source: reading::source,
    }
}
