//! Schematics and building plans.

use std::{collections::BTreeMap, io::Read};

use flate2::read::GzDecoder;
use roxmltree::{Document, Node};
use serde::Deserialize;
use voxlathe::formats::{Export, Format, Options, Palette, VoxelSet};

use crate::support::{Position, Sandbox, assert_same, files, reference};

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Schematic {
    version: i32,
    width: i16,
    height: i16,
    length: i16,
    metadata: BTreeMap<String, i32>,
    palette: BTreeMap<String, i32>,
    block_data: fastnbt::ByteArray,
}

/// The block at each position of the volume, with the lowest layer at z = 0.
pub fn blocks(file: &[u8]) -> BTreeMap<Position, String> {
    let mut bytes = Vec::new();
    GzDecoder::new(file).read_to_end(&mut bytes).unwrap();
    assert!(bytes.starts_with(b"\x0a\x00\x09Schematic"));
    let found: Schematic = fastnbt::from_bytes(&bytes).unwrap();
    let [width, height, length] = [found.width, found.height, found.length].map(i32::from);
    assert_eq!((found.version, found.block_data.len() as i32), (2, width * height * length));

    let ids: BTreeMap<_, _> = found.palette.iter().map(|(id, &index)| (index, id)).collect();
    let block = |(index, &block): (i32, &i8)| {
        let east = index % width + found.metadata["WEOffsetX"];
        let south = index / width % length + found.metadata["WEOffsetZ"];
        let up = index / (width * length) + found.metadata["WEOffsetY"];
        ([east, -south, up], ids[&block.into()].replace("minecraft:", ""))
    };
    (0..).zip(found.block_data.iter()).map(block).filter(|(_, id)| id != "air").collect()
}

fn ball_of(radius: i32, ids: [&str; 5]) -> BTreeMap<Position, String> {
    let ball = reference::Plane::new(radius as _).ball(radius as _);
    let block = |([x, y, z], class): (Position, u8)| {
        ([x, y, z + radius], ids[usize::from(class) - 1].to_owned())
    };
    ball.into_iter().map(block).collect()
}

const CONCRETES: [&str; 5] = [
    "white_concrete",
    "light_blue_concrete",
    "yellow_concrete",
    "orange_concrete",
    "cyan_concrete",
];

#[test]
fn a_schematic_has_a_different_concrete_for_each_class() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 12 -o a.schem");
    assert_same(&blocks(&sandbox.read("a.schem")), &ball_of(12, CONCRETES), "by class");
    sandbox.run("ball -r 12 --color plain -o a.schem");
    assert_same(&blocks(&sandbox.read("a.schem")), &ball_of(12, [CONCRETES[0]; 5]), "plain");
}

#[test]
fn a_schematic_stands_upright_in_the_nearest_concretes() {
    let sandbox = Sandbox::new();
    // The layers are wide enough to be written in several bands.
    sandbox
        .write("a.xyz", "0 0 0 150 20 20\n900 0 0 140 36 36\n0 700 0 0 0 0\n0 291 1 40 40 148\n");
    sandbox.run("convert a.xyz --up y -o a.schem");
    let expected =
        [([0, 0, 0], "red"), ([900, 0, 0], "red"), ([0, 700, 0], "black"), ([0, 291, 1], "blue")];
    let expected = expected.map(|(position, dye)| (position, format!("{dye}_concrete")));
    assert_same(&blocks(&sandbox.read("a.schem")), &expected.into(), "colours");
    let (_, warnings) = sandbox.run("convert a.xyz --blocks swept=stone -o a.schem");
    assert!(warnings.contains("--blocks has no effect"), "{warnings}");
}

#[test]
fn blocks_can_be_chosen_on_the_command_line_and_in_a_batch() {
    let sandbox = Sandbox::new();
    let slab = "oak_slab[type=top,waterlogged=false]";
    sandbox.run(&format!(
        "ball -r 12 --blocks swept=STONE,surface={slab} --blocks stray=air -o a.schem"
    ));
    let mut expected = ball_of(12, ["stone", slab, CONCRETES[2], CONCRETES[3], "air"]);
    expected.retain(|_, id| id != "air");
    assert_same(&blocks(&sandbox.read("a.schem")), &expected, "chosen");

    let list = format!("['swept=stone', 'surface={slab}', 'stray=air']");
    let job = format!("[[job]]\nshape = 'ball'\nradius = 12\nblocks = {list}\noutput = 'b.schem'");
    sandbox.write("jobs.toml", job);
    sandbox.run("batch jobs.toml");
    assert_eq!(sandbox.read("b.schem"), sandbox.read("a.schem"));

    sandbox.refuses("ball -r 2 --blocks swept=a:b:c -o c.schem", 2, &["'a:b:c'", "--blocks"]);
    sandbox.refuses("ball -r 2 --blocks stone -o c.schem", 2, &["CLASS=ID"]);
}

#[test]
fn a_schematic_or_a_plan_that_is_too_large_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.refuses("sphere -r 700 -o a.schem", 1, &["with air", "smaller"]);
    sandbox.refuses("disc -r 17000 -o a.schem", 1, &["32,767", "smaller"]);
    sandbox.refuses("sphere -r 256 -o a.svg", 1, &["513", "512", "smaller"]);
    sandbox.refuses("ball -r 100 -o a.svg", 1, &["200,000", "--color plain"]);
    sandbox.run("ball -r 100 --color plain -o a.svg");
    let (_, warnings) = sandbox.run("sphere -r 192 -o a.schem");
    assert!(warnings.contains("385 blocks high"), "{warnings}");
}

/// The side of a cell in pixels.
const CELL: i32 = 18;

fn with_class<'a>(parent: Node<'a, 'a>, class: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |node| node.attribute("class") == Some(class))
}

fn numbers(text: &str) -> Vec<i32> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

/// The cells that a path's rectangles cover, from the top left.
fn cells(path: Node) -> Vec<[i32; 2]> {
    let numbers = numbers(path.attribute("d").unwrap());
    let rectangles = numbers.as_chunks::<5>().0.iter().map(|five| five.map(|pixels| pixels / CELL));
    let cells = |[x, y, width, height, _]: [i32; 5]| {
        (y..y + height).flat_map(move |y| (x..x + width).map(move |x| [x, y]))
    };
    rectangles.flat_map(cells).collect()
}

/// The layers that a grid stands for.
fn layers_of(grid: Node) -> Vec<i32> {
    let heading: String = with_class(grid, "heading").filter_map(|line| line.text()).collect();
    let ranges = heading.split(',').map(numbers);
    ranges.flat_map(|ends| ends[0]..=ends[ends.len() - 1]).collect()
}

#[test]
fn building_from_a_plan_gives_the_shape() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 9 --cutaway --layers -9..6 -o a.svg -o a.xyz");
    let text = sandbox.text("a.svg");
    let plan = Document::parse(&text).unwrap();
    let voxels = files::xyz(&sandbox.text("a.xyz"), 1.0);
    let mut built = BTreeMap::new();
    let mut grids = 0;
    for grid in with_class(plan.root_element(), "layer") {
        grids += 1;
        let layers = layers_of(grid);
        let place = |[column, row]: [i32; 2], layer: i32| [column - 9, 9 - row, layer - 10];
        for path in with_class(grid, "blocks") {
            for (cell, &layer) in
                cells(path).into_iter().flat_map(|cell| layers.iter().map(move |l| (cell, l)))
            {
                built.insert(place(cell, layer), path.attribute("fill").unwrap().to_owned());
            }
        }
        let faint = with_class(grid, "below").flat_map(cells);
        let mut faint: Vec<_> = faint.map(|cell| place(cell, layers[0] - 1)).collect();
        faint.sort_unstable();
        assert!(faint.iter().eq(voxels.keys().filter(|[.., z]| *z == layers[0] - 11)));
    }
    let hex = |(&at, &[r, g, b, _]): (&Position, &[u8; 4])| (at, format!("#{r:02X}{g:02X}{b:02X}"));
    assert_same(&built, &voxels.iter().map(hex).collect(), "plan");
    // The ball is symmetric about its equator.
    assert!(grids <= 10, "{grids}");
}

#[test]
fn a_plan_counts_runs_and_keeps_names_as_text() {
    // An L of 5 along x and 3 more along y, in three equal layers.
    let layer = (0..5).map(|x| [x, 0]).chain((1..4).map(|y| [0, y]));
    let voxels = layer.flat_map(|[x, y]| (0..3).map(move |z| ([x, y, z], 1)));
    let voxels = VoxelSet::new(voxels).unwrap();
    let palette = Palette::new([[9, 9, 9]]).with_names(["<b>&\0"]);
    let mut file = Vec::new();
    let mut export = Export::new(&voxels, &palette, Format::Svg, &Options::default()).unwrap();
    export.write(&mut file, &()).unwrap();

    let plan = Document::parse(str::from_utf8(&file).unwrap()).unwrap();
    let [grid] = with_class(plan.root_element(), "layer").collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(layers_of(grid), [1, 2, 3]);
    assert!(with_class(grid, "length").map(|length| length.text().unwrap()).eq(["5", "3"]));
    assert!(plan.descendants().any(|node| node.text() == Some("<b>& : 24")));
}

#[test]
fn a_schematic_holds_what_version_0_2_stored() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 5 -o a.schem");
    let stored = blocks(include_bytes!("../data/0.2/ball.schem"));
    assert_same(&stored, &ball_of(5, CONCRETES), "stored");
    assert_same(&blocks(&sandbox.read("a.schem")), &stored, "written");
}
