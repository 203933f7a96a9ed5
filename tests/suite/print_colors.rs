//! Colours on their way to a printer or to Minecraft.

use std::{
    collections::BTreeMap,
    io::{Cursor, read_to_string},
};

use voxlathe::formats::{Export, Format, Options, Palette, Rgb, Slicer, VoxelSet};

use crate::{minecraft::blocks, support::Sandbox};

const SLICER: &str = "http://schemas.slic3r.org/3mf/2017/06";
const TWO_TONE: &str = include_str!("../data/cases/tables/two-tone.csv");

struct Triangle {
    ids: [usize; 3],
    corners: [[f64; 3]; 3],
    /// The slicer's code for its filament.
    code: String,
}

fn model(file: &[u8]) -> String {
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    read_to_string(archive.by_name("3D/3dmodel.model").unwrap()).unwrap()
}

fn triangles(file: &[u8]) -> Vec<Triangle> {
    let text = model(file);
    let document = roxmltree::Document::parse(&text).unwrap();
    let all = |name| document.descendants().filter(move |node| node.has_tag_name(name));
    let vertices: Vec<[f64; 3]> = all("vertex")
        .map(|node| ["x", "y", "z"].map(|key| node.attribute(key).unwrap().parse().unwrap()))
        .collect();
    let triangle = |node: roxmltree::Node| {
        let ids = ["v1", "v2", "v3"].map(|key| node.attribute(key).unwrap().parse().unwrap());
        let code = node.attribute((SLICER, "mmu_segmentation")).unwrap_or_default().into();
        Triangle { ids, corners: ids.map(|id: usize| vertices[id]), code }
    };
    all("triangle").map(triangle).collect()
}

/// The volume of a mesh in which every edge must be run once in each direction.
fn closed_volume(triangles: &[Triangle]) -> f64 {
    let mut edges = BTreeMap::new();
    for &Triangle { ids: [a, b, c], .. } in triangles {
        [[a, b], [b, c], [c, a]].into_iter().for_each(|edge| *edges.entry(edge).or_insert(0) += 1);
    }
    assert!(edges.iter().all(|(&[a, b], &count)| count == 1 && edges.contains_key(&[b, a])));
    let spanned = |&Triangle { corners: [a, b, c], .. }: &Triangle| {
        (0..3)
            .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
            .sum::<f64>()
    };
    triangles.iter().map(spanned).sum::<f64>() / 6.0
}

/// The file, its filaments and its warnings.
fn export(
    voxels: &VoxelSet,
    colors: &[Rgb],
    format: Format,
    options: &Options,
) -> (Vec<u8>, Vec<Rgb>, Vec<String>) {
    let palette = Palette::new(colors.iter().copied());
    let mut export = Export::new(voxels, &palette, format, options).unwrap();
    let mut file = Vec::new();
    export.write(&mut file, &()).unwrap();
    (file, export.filaments(), export.warnings())
}

/// A row with this many voxels of each label.
fn row(lengths: &[usize]) -> VoxelSet {
    let labels = lengths.iter().zip(1..).flat_map(|(&length, label)| vec![label; length]);
    VoxelSet::new(labels.zip(0..).map(|(label, x)| ([x, 0, 0], label))).unwrap()
}

#[test]
fn a_stripe_has_a_filament_of_its_own() {
    let sandbox = Sandbox::new();
    sandbox.write("two-tone.csv", TWO_TONE);
    for smooth in ["", "--smooth"] {
        let call = format!("revolve two-tone.csv --wall 2 --stripe 50..100=FF0000 {smooth}");
        assert!(!sandbox.run(&format!("{call} -o t.3mf")).1.contains("paint"));
        let found = triangles(&sandbox.read("t.3mf"));
        assert!(closed_volume(&found) > 0.0);
        for Triangle { corners, code, .. } in found {
            let height = corners.iter().map(|corner| corner[2]).sum::<f64>() / 3.0;
            assert!(code == if height < 10.0 { "4" } else { "8" } || (height - 10.0).abs() < 1.0);
        }
        assert!(sandbox.run(&format!("{call} -o t.stl")).1.contains("paint is lost"));
    }
    // A dark stripe stays paint in a file, and the two classes of the clay stay one filament.
    sandbox.run("revolve two-tone.csv --wall 2 --stripe 80..100=000000 -o t.ply -o a.3mf");
    sandbox.run("convert t.ply -o b.3mf");
    assert!(model(&sandbox.read("a.3mf")) == model(&sandbox.read("b.3mf")));
}

#[test]
fn the_report_lists_the_filaments_with_the_most_used_first() {
    let sandbox = Sandbox::new();
    sandbox.write("two-tone.csv", TWO_TONE);
    let call = "revolve two-tone.csv --wall 2 --palette swept=FFFFFF \
                --stripe 50..85=FF0000,85..100=0000FF -o t.3mf -o t.vox";
    for smooth in ["", "--smooth"] {
        let outputs = &sandbox.json(&format!("{call} {smooth}"))["outputs"];
        assert_eq!(outputs[0]["filaments"], serde_json::json!(["FFFFFF", "FF0000", "0000FF"]));
        assert!(outputs[1].get("filaments").is_none());
    }
    let (report, _) = sandbox.run(call);
    assert!(report.ends_with("filaments of t.3mf: 1 is #FFFFFF, 2 is #FF0000, 3 is #0000FF\n"));
}

#[test]
fn class_colours_are_not_paint() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 6 --color plain -o plain.3mf -o a.stl");
    for call in ["ball -r 6 -o a.vox", "ball -r 6 --color family", "convert a.vox"] {
        let (_, messages) = sandbox.run(&format!("{call} -o a.3mf -o a.stl"));
        assert!(sandbox.read("a.3mf") == sandbox.read("plain.3mf") && !messages.contains("paint"));
    }
}

#[test]
fn coloured_voxels_get_the_bridges_of_plain_ones() {
    let scattered = (0..4000).filter(|at| at * at % 11 < 4);
    let voxels = VoxelSet::new(
        scattered.map(|at: i32| ([at % 20, at / 20 % 15, at / 300], 1 + at as u32 % 3)),
    )
    .unwrap();
    let volume = |colors: [Rgb; 3]| {
        let (file, filaments, _) = export(&voxels, &colors, Format::ThreeMf, &Options::default());
        (closed_volume(&triangles(&file)).round(), filaments.len())
    };
    let (plain, _) = volume([[9; 3]; 3]);
    assert!(plain > voxels.iter().count() as f64);
    assert_eq!(volume([[255, 0, 0], [0, 255, 0], [0, 0, 255]]), (plain, 3));
}

#[test]
fn colours_are_reduced_to_the_filaments_and_coded_as_slicers_expect() {
    let colors = [[255; 3], [255, 0, 0], [0, 255, 0], [0, 0, 255], [0; 3], [250, 0, 0]];
    let voxels = row(&[60, 50, 40, 30, 20, 1]);
    let mut options = Options::default();
    options.filaments = 5;
    let (file, filaments, warnings) = export(&voxels, &colors, Format::ThreeMf, &options);
    assert_eq!(filaments, colors[..5]);
    assert!(warnings[0].contains("6 colours") && warnings[0].contains("`filaments`"));
    for (x, code) in
        [(30.0, "4"), (80.0, "8"), (130.0, "0C"), (160.0, "1C"), (190.0, "2C"), (200.5, "8")]
    {
        let spans = |triangle: &Triangle| {
            triangle.corners.iter().any(|at| at[0] < x)
                && triangle.corners.iter().any(|at| at[0] > x)
        };
        assert_eq!(triangles(&file).into_iter().find(spans).unwrap().code, code);
    }
    assert!(!model(&file).contains("paint_color"));
    options.slicer = Slicer::Orca;
    assert!(
        model(&export(&voxels, &colors, Format::ThreeMf, &options).0)
            .contains(r#"paint_color="2C""#)
    );
}

#[test]
fn a_soft_edge_gets_no_filament() {
    let greys = [255, 200, 150, 100, 50, 0].map(|grey| [grey; 3]);
    let (_, filaments, _) =
        export(&row(&[60, 1, 1, 1, 1, 30]), &greys, Format::ThreeMf, &Options::default());
    assert_eq!(filaments, [[255; 3], [0; 3]]);
}

#[test]
fn blocks_keep_the_hue_of_a_colour() {
    let sandbox = Sandbox::new();
    sandbox.write("reds.xyz", include_str!("../data/cases/points/reds.xyz"));
    sandbox.run("convert reds.xyz -o r.schem");
    assert!(blocks(&sandbox.read("r.schem")).values().eq(["red_concrete", "orange_concrete"]));

    let (colors, dyes): (Vec<Rgb>, Vec<&str>) = [
        ([0, 0, 255], "blue_"),
        ([0, 255, 0], "lime_"),
        ([255, 255, 0], "yellow_"),
        ([220, 20, 20], "red_"),
        ([255, 255, 255], "white_"),
        ([160, 160, 160], "light_gray_"),
        ([255, 160, 200], "pink_"),
        ([215, 175, 155], "white_terracotta"),
    ]
    .into_iter()
    .unzip();
    let (file, ..) = export(&row(&[1; 8]), &colors, Format::Schem, &Options::default());
    let found: Vec<_> = blocks(&file).into_values().collect();
    assert!(found.iter().zip(dyes).all(|(id, dye)| id.starts_with(dye)), "{found:?}");
}

#[test]
fn a_stripe_keeps_its_block_and_a_colour_may_be_given_one() {
    let sandbox = Sandbox::new();
    sandbox.run("revolve --preset cup --stripe 40..60=FF0000 --blocks swept=terracotta,surface=terracotta -o c.schem");
    let mut found: Vec<_> = blocks(&sandbox.read("c.schem")).into_values().collect();
    found.sort();
    found.dedup();
    assert_eq!(found, ["red_concrete", "terracotta"]);
    sandbox.run("revolve --preset cup --stripe 40..60=FF0000 --blocks ff0000=bricks -o c.schem");
    assert!(blocks(&sandbox.read("c.schem")).values().any(|id| id == "bricks"));

    let mut options = Options::default();
    options.color_blocks = [([1; 3], "stone".into()), ([2; 3], "glass".into())].into();
    let (file, _, warnings) = export(&row(&[1, 1]), &[[1; 3], [0; 3]], Format::Schem, &options);
    assert!(blocks(&file).values().eq(["stone", "black_concrete"]));
    assert!(warnings.len() == 1 && warnings[0].contains("020202"));
}

#[test]
fn a_schematic_that_does_not_fit_above_the_sea_gets_a_warning() {
    for (height, warnings) in [(257, 0), (258, 1)] {
        let tower = VoxelSet::new((0..height).map(|z| ([0, 0, z], 1))).unwrap();
        let (.., found) = export(&tower, &[[0; 3]], Format::Schem, &Options::default());
        assert_eq!(found.iter().filter(|text| text.contains("y = 62")).count(), warnings);
    }
}
