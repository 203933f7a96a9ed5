//! Palettes, their files, and fewer colours.

use std::collections::BTreeSet;

use voxlathe::formats::{Geometry, Object, Palette, Rgb, Scene, read_palette};

use crate::{
    minecraft::blocks,
    support::{Sandbox, Voxels, files, list, utf16, voxel_set},
};

const THREE: [Rgb; 3] = [[255, 0, 0], [0, 0, 0], [0, 0, 255]];

const HAIR: Rgb = [0xFC, 0x98, 0x00];
const SKIN: Rgb = [0xFC, 0xCC, 0x98];
/// The commonest colours of MagicaVoxel's knight, with their voxels.
const KNIGHT: [(Rgb, i32); 11] = [
    (HAIR, 175),
    (SKIN, 11),
    ([0x74; 3], 61),
    ([0x88; 3], 45),
    ([0x30, 0xCC, 0x30], 25),
    ([0x00, 0x98, 0x30], 23),
    ([0xA8; 3], 13),
    ([0x98, 0x64, 0x30], 12),
    ([0x44; 3], 7),
    ([0xB8; 3], 5),
    ([0x10; 3], 2),
];

/// A file with a row of each colour, two apart along y.
fn write_rows(sandbox: &Sandbox, rows: &[(Rgb, i32)]) {
    let row = |(&([r, g, b], length), y): (&(Rgb, i32), i32)| {
        (0..length).map(move |x| format!("{x} {} 0 {r} {g} {b}\n", 2 * y))
    };
    sandbox.write("rows.xyz", rows.iter().zip(0..).flat_map(row).collect::<String>());
}

/// The colour of each row after some flags.
fn colors_after(sandbox: &Sandbox, flags: &str) -> Vec<Rgb> {
    sandbox.run(&format!("convert rows.xyz {flags} -o a.ply"));
    let voxels = files::ply(&sandbox.read("a.ply"), 1.0);
    voxels.iter().filter(|(p, _)| p[0] == 0).map(|(_, &[r, g, b, _])| [r, g, b]).collect()
}

fn png(width: u32, height: u32, pixels: &[[u8; 4]]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(pixels.as_flattened()).unwrap();
    file
}

#[test]
fn a_palette_is_read_as_programs_and_people_save_it() {
    let [red, black, blue] = THREE.map(|[r, g, b]| [r, g, b, 255]);
    let gimp = "GIMP Palette\nName: Three: bold\nColumns: 3\n# a note\n255   0   0\tRed\n0 0 0\n  0 0 255 ink 2\n";
    for file in [
        b"ff0000\n000000\n0000ff\n".to_vec(),
        b"\xEF\xBB\xBF; three\r\n#FF0000\r\n\r\n# ink\r\n#000000, #0000FF".to_vec(),
        b"ff0000\r000000\r0000ff".to_vec(),
        utf16("FF0000\r\n000000\r\n0000FF\r\n"),
        gimp.into(),
        png(4, 2, &[red, red, black, black, blue, blue, [9, 9, 9, 0], red]),
    ] {
        assert_eq!(read_palette(&file).unwrap(), THREE, "{}", file.escape_ascii());
    }
    // MagicaVoxel's own has an entry for each index, however many are alike.
    assert_eq!(read_palette(&png(256, 1, &[red; 256])).unwrap(), [THREE[0]; 255]);
    let lamp = include_bytes!("../../../samples/lamp.vox");
    let own = dot_vox::load_bytes(lamp).unwrap().palette;
    assert!(read_palette(lamp).unwrap().into_iter().eq(own[..255].iter().map(|c| [c.r, c.g, c.b])));
}

#[test]
fn a_bad_palette_is_refused_with_its_name() {
    let sandbox = Sandbox::new();
    let many: String = (0..1025).map(|color| format!("{color:06X}\n")).collect();
    for (text, words) in [
        ("ff0000\nred\n", "line 2: 'red' is not a colour"),
        ("GIMP Palette\n1 2 300\n", "line 2"),
        ("; nothing\n", "no colour"),
        ("", "empty"),
        (&many, "limit of 1024"),
    ] {
        sandbox.write("p.hex", text);
        sandbox.refuses("ball -r 2 --palette p.hex -o a.vox", 1, &["p.hex", words]);
    }
    sandbox.refuses("ball -r 2 --palette none.gpl", 1, &["none.gpl"]);
    sandbox.refuses("ball -r 2 --palette FF00", 2, &["000000,FFFFFF"]);
    sandbox.write("p.png", png(1, 1, &[[0, 0, 0, 255]]));
    sandbox.refuses("ball -r 2 --palette p.png -o p.png", 2, &["would replace the input"]);
}

#[test]
fn a_vox_has_the_palette_whole_and_in_order() {
    let sandbox = Sandbox::new();
    write_rows(&sandbox, &[([10, 20, 200], 1), ([180, 30, 20], 1)]);
    sandbox.write("a,b.hex", "ff0000\n000000\n0000ff\n");
    for palette in ["FF0000,000000,0000FF", "a,b.hex"] {
        sandbox.run(&format!("convert rows.xyz --palette {palette} -o a.vox"));
        let file = dot_vox::load_bytes(&sandbox.read("a.vox")).unwrap();
        assert!(file.palette[..3].iter().map(|c| [c.r, c.g, c.b]).eq(THREE));
        assert!(files::vox(&sandbox.read("a.vox")).into_values().map(|it| it[3]).eq([3, 1]));
    }
    let greys: String =
        (0..=255u8).map(|grey| format!("{grey:02X}{grey:02X}{grey:02X}\n")).collect();
    sandbox.write("greys.hex", greys);
    let (_, warnings) = sandbox.run("convert rows.xyz --palette greys.hex -o a.vox");
    assert!(warnings.contains("a .vox holds 255"), "{warnings}");
    let file = dot_vox::load_bytes(&sandbox.read("a.vox")).unwrap();
    assert!(file.palette[..255].iter().map(|color| color.r).eq(0..255));
}

#[test]
fn other_colours_keep_names_materials_and_frames() {
    let sandbox = Sandbox::with_samples();
    let before = sandbox.json("inspect lamp.vox");
    let kinds = |report: &serde_json::Value| -> BTreeSet<_> {
        let materials = report["materials"].as_array().unwrap().iter();
        materials.map(|it| (it["kind"].to_string(), it["total"].as_u64())).collect()
    };
    for (flags, most) in
        [("--palette 000000,FFFFFF", 2), ("--max-colors 3", 3), ("--color FF0000", 1)]
    {
        sandbox.run(&format!("convert lamp.vox {flags} -o a.vox"));
        let after = sandbox.json("inspect a.vox");
        assert_eq!((&after["objects"], &after["frames"]), (&before["objects"], &before["frames"]));
        assert_eq!(kinds(&after), kinds(&before), "{flags}");
        assert!(after["color_counts"].as_object().unwrap().len() <= most, "{flags}");
    }
}

#[test]
fn fewer_colours_are_among_the_old_and_keep_their_hues() {
    let sandbox = Sandbox::new();
    write_rows(&sandbox, &KNIGHT);
    let hue = |[r, g, b]: Rgb| (r.cmp(&g), g.cmp(&b));
    for most in 3..=11 {
        let found = colors_after(&sandbox, &format!("--max-colors {most}"));
        assert_eq!(BTreeSet::from_iter(&found).len(), most);
        for (new, (old, _)) in found.into_iter().zip(KNIGHT) {
            assert!(KNIGHT.iter().any(|&(color, _)| color == new));
            assert_eq!(hue(new), hue(old), "{old:?} of {most}");
        }
    }
}

#[test]
fn a_face_is_no_grey_and_is_not_built_of_hair() {
    let sandbox = Sandbox::new();
    write_rows(&sandbox, &KNIGHT);
    let report = sandbox.json("convert rows.xyz -o a.3mf -o a.schem");
    let filaments = report["outputs"][0]["filaments"].as_array().unwrap();
    let filaments: Vec<_> = filaments.iter().map(|it| it.as_str().unwrap()).collect();
    let [hair, [r, g, b], ..] =
        colors_after(&sandbox, &format!("--palette {}", filaments.join(",")))[..]
    else {
        panic!("too few rows");
    };
    assert!(hair == HAIR && r > g && g > b, "{filaments:?}");
    let blocks = blocks(&sandbox.read("a.schem"));
    assert_eq!([&blocks[&[0, 0, 0]], &blocks[&[0, 2, 0]]], ["yellow_concrete", "white_terracotta"]);
}

#[test]
fn a_class_keeps_its_meaning_in_a_palette() {
    let sandbox = Sandbox::new();
    sandbox.run("sphere -r 6 -o plain.ply");
    sandbox.run("sphere -r 6 --palette surface=FF00FF -o a.ply");
    sandbox.run("convert plain.ply --palette surface=FF00FF -o b.ply");
    assert_eq!(files::ply(&sandbox.read("a.ply"), 1.0), files::ply(&sandbox.read("b.ply"), 1.0));
    sandbox.run("sphere -r 6 --color 123456 -o c.ply");
    let found: BTreeSet<_> = files::ply(&sandbox.read("c.ply"), 1.0).into_values().collect();
    assert_eq!(found, [[0x12, 0x34, 0x56, 1], [0x12, 0x34, 0x56, 2]].into());
}

#[test]
fn an_array_comes_back_with_its_palette_and_its_place() {
    let sandbox = Sandbox::new();
    write_rows(&sandbox, &[(THREE[2], 2), (THREE[0], 1)]);
    let palette = "FF0000,000000,0000FF";
    sandbox.run(&format!("convert rows.xyz --move 3,-4,5 --palette {palette} -o a.npy -o a.xyz"));
    let read = format!("convert a.npy --read-palette {palette}");
    sandbox.run(&format!("{read} --read-origin 3,-4,5 -o b.npy -o b.xyz"));
    assert_eq!(
        (sandbox.read("b.npy"), sandbox.text("b.xyz")),
        (sandbox.read("a.npy"), sandbox.text("a.xyz"))
    );
    let thick = sandbox.json(&format!("{read} --read-spacing 0.5x0.5x1.5 -o b.xyz"));
    assert_eq!((&thick["size"], &thick["voxel_size"]), (&[2, 3, 3].into(), &0.5.into()));
    sandbox.refuses(
        "convert a.npy --read-palette FF0000 -o c.xyz",
        2,
        &["value 3", "--read-palette"],
    );
}

#[test]
fn scenes_that_are_added_one_by_one_keep_their_colours() {
    const SCENES: i32 = 250;
    let color = |x: i32| [(x / 20) as u8, (x % 20) as u8, 7];
    let dot = |x| {
        let voxels = voxel_set(&Voxels::from([([x, 0, 0], 2)]));
        let geometry = Geometry::new(voxels, Palette::new([[255; 3], color(x)]));
        Scene::new([Object::new("dot", geometry)]).unwrap()
    };
    let row = (0..SCENES).map(dot).reduce(|row, dot| row.union(&dot).unwrap()).unwrap();
    let flat = row.flatten().unwrap();
    let found = list(flat.voxels()).into_values().map(|label| flat.palette().color(label.into()));
    assert!(found.eq((0..SCENES).map(color)));
    assert_eq!(flat.palette().len(), SCENES as usize, "the white that no voxel has is gone");
}
