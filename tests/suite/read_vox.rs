//! MagicaVoxel scenes, built here chunk by chunk from the format's description.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::{Position, Sandbox, assert_same, files};

const SIZE: [i32; 3] = [2, 3, 5];
/// x, y, z and the colour index. No rotation or reflection maps it to itself.
const MODEL: [[u8; 4]; 4] = [[0, 0, 0, 1], [1, 0, 0, 2], [0, 2, 0, 3], [1, 1, 4, 255]];

fn ints(values: &[i32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn dict(pairs: &[(&str, &str)]) -> Vec<u8> {
    let texts = pairs.iter().flat_map(|(key, value)| [key, value]);
    texts.fold(ints(&[pairs.len() as i32]), |bytes, text| {
        [bytes, ints(&[text.len() as i32]), text.as_bytes().into()].concat()
    })
}

fn chunk(id: &str, parts: &[Vec<u8>]) -> Vec<u8> {
    [id.into(), ints(&[parts.concat().len() as i32, 0]), parts.concat()].concat()
}

fn model(voxels: &[[u8; 4]]) -> Vec<u8> {
    [chunk("SIZE", &[ints(&SIZE)]), chunk("XYZI", &[ints(&[voxels.len() as i32]), voxels.concat()])]
        .concat()
}

fn transform(id: i32, child: i32, layer: i32, frame: &[(&str, &str)]) -> Vec<u8> {
    chunk("nTRN", &[ints(&[id, 0, child, -1, layer, 1]), dict(frame)])
}

fn group(id: i32, children: &[i32]) -> Vec<u8> {
    chunk("nGRP", &[ints(&[id, 0, children.len() as i32]), ints(children)])
}

fn shape(id: i32, model: i32) -> Vec<u8> {
    chunk("nSHP", &[ints(&[id, 0, 1, model, 0])])
}

/// Colour index i is (i, 7, 7).
fn palette() -> Vec<u8> {
    chunk("RGBA", &[(1..=256).flat_map(|index| [index as u8, 7, 7, 255]).collect()])
}

fn file(version: i32, chunks: &[Vec<u8>]) -> Vec<u8> {
    let children = chunks.concat();
    ["VOX ".into(), ints(&[version]), "MAIN".into(), ints(&[0, children.len() as i32]), children]
        .concat()
}

/// The red of each voxel.
fn read(version: i32, chunks: &[Vec<u8>]) -> BTreeMap<Position, u8> {
    let sandbox = Sandbox::new();
    sandbox.write("a.vox", file(version, chunks));
    let (text, _) = sandbox.run("convert a.vox -o - --format xyz");
    files::xyz(&text, 1.0).into_iter().map(|(position, [red, ..])| (position, red)).collect()
}

type Matrix = [[f64; 3]; 3];
const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// Each valid rotation byte with its matrix.
fn rotations() -> Vec<(String, Matrix)> {
    let rotation = |byte: usize| {
        let (first, second) = (byte & 3, byte >> 2 & 3);
        (first != second && first < 3 && second < 3).then(|| {
            let mut matrix = [[0.0; 3]; 3];
            for (row, column) in [first, second, 3 - first - second].into_iter().enumerate() {
                matrix[row][column] = if byte & 16 << row == 0 { 1.0 } else { -1.0 };
            }
            (byte.to_string(), matrix)
        })
    };
    (0..128).filter_map(rotation).collect()
}

/// The model under transforms from the inside out: floor(M · (v + ½ − floor(size / 2)) + t).
fn placed(transforms: &[(Matrix, [f64; 3])]) -> BTreeMap<Position, u8> {
    let place = |voxel: &[u8; 4]| {
        let centre = [0, 1, 2].map(|a| f64::from(voxel[a]) + 0.5 - f64::from(SIZE[a] / 2));
        let moved = transforms.iter().fold(centre, |p, (m, t)| {
            [0, 1, 2].map(|row| m[row][0] * p[0] + m[row][1] * p[1] + m[row][2] * p[2] + t[row])
        });
        (moved.map(|c| c.floor() as i32), voxel[3])
    };
    MODEL.iter().map(place).collect()
}

#[test]
fn all_48_rotations_and_reflections_place_instances_alone_and_nested() {
    let (all, mut results) = (rotations(), BTreeSet::new());
    for (at, (byte, matrix)) in all.iter().enumerate() {
        let (outer_byte, outer) = &all[(7 * at + 5) % all.len()];
        let found = read(
            200,
            &[
                model(&MODEL),
                transform(0, 1, -1, &[]),
                group(1, &[2, 4]),
                transform(2, 3, 0, &[("_r", byte), ("_t", "10 -20 3")]),
                shape(3, 0),
                transform(4, 5, 0, &[("_r", outer_byte), ("_t", "-100 1 2")]),
                group(5, &[2]),
                palette(),
            ],
        );
        let inner = (*matrix, [10.0, -20.0, 3.0]);
        let mut expected = placed(&[inner]);
        results.insert(expected.clone());
        expected.extend(placed(&[inner, (*outer, [-100.0, 1.0, 2.0])]));
        assert_same(&found, &expected, byte);
    }
    assert_eq!(results.len(), 48);
}

#[test]
fn hidden_layers_and_objects_and_later_frames_are_left_out() {
    let frames = [dict(&[("_f", "9"), ("_t", "70 0 0")]), dict(&[("_f", "0"), ("_t", "1 2 3")])];
    let found = read(
        200,
        &[
            model(&[[0, 0, 0, 9]]),
            model(&MODEL),
            transform(0, 1, -1, &[]),
            group(1, &[2, 4, 5]),
            chunk("nTRN", &[ints(&[2, 0, 3, -1, 0, 2]), frames.concat()]),
            chunk(
                "nSHP",
                &[ints(&[3, 0, 2, 0]), dict(&[("_f", "4")]), ints(&[1]), dict(&[("_f", "0")])],
            ),
            transform(4, 3, 6, &[("_t", "30 0 0")]),
            chunk(
                "nTRN",
                &[
                    ints(&[5]),
                    dict(&[("_hidden", "1")]),
                    ints(&[3, -1, 0, 1]),
                    dict(&[("_t", "50 0 0")]),
                ],
            ),
            chunk(
                "LAYR",
                &[ints(&[6]), dict(&[("_name", "Entwürfe"), ("_hidden", "1")]), ints(&[-1])],
            ),
            chunk("LAYR", &[ints(&[0, 0, -1])]),
            chunk("rCAM", &[ints(&[0, 0])]),
            palette(),
        ],
    );
    assert_same(&found, &placed(&[(IDENTITY, [1.0, 2.0, 3.0])]), "scene");
}

#[test]
fn a_name_in_a_windows_code_page_does_not_spoil_its_node() {
    // "Würfel" in Windows-1252.
    let name = [ints(&[1, 5]), "_name".into(), ints(&[6]), b"W\xFCrfel".into()].concat();
    let node = [ints(&[0]), name.clone(), ints(&[1, -1, 0, 1]), dict(&[("_t", "1 2 3")])];
    let layer = chunk("LAYR", &[ints(&[0]), name]);
    let found = read(150, &[model(&MODEL), chunk("nTRN", &node), shape(1, 0), layer, palette()]);
    assert_same(&found, &placed(&[(IDENTITY, [1.0, 2.0, 3.0])]), "scene");
}

#[test]
fn a_file_without_a_scene_or_a_palette_has_the_default_colours() {
    let sandbox = Sandbox::new();
    sandbox.write("a.vox", file(150, &[chunk("PACK", &[ints(&[2])]), model(&MODEL), model(&[])]));
    let (text, warnings) = sandbox.run("convert a.vox -o - --format xyz");
    // Entries 1, 2, 3 and 255 of the palette in MagicaVoxel's description of the format.
    assert_eq!(text, "0 0 0 255 255 255\n1 0 0 255 255 204\n0 2 0 255 255 153\n1 1 4 17 17 17\n");
    assert!(warnings.contains("first frame"));
}

#[test]
fn what_is_damaged_and_hidden_is_left_out_with_a_warning() {
    let sandbox = Sandbox::new();
    let hidden = [ints(&[4]), dict(&[("_hidden", "1")]), ints(&[9, -1, 0, 1, 0])];
    let nodes = [transform(0, 1, -1, &[]), group(1, &[2, 4]), transform(2, 3, 0, &[]), shape(3, 0)];
    sandbox.write("a.vox", file(150, &[model(&MODEL), nodes.concat(), chunk("nTRN", &hidden)]));
    let report = sandbox.json("convert a.vox -o b.vox");
    assert_eq!(report["total"], MODEL.len());
    assert!(report["warnings"][0].as_str().unwrap().contains("node 9"));
}

#[test]
fn instances_and_kept_chunks_have_limits() {
    let sandbox = Sandbox::new();
    let voxels: Vec<_> = (0..30).map(|at| [at % 2, at / 2 % 3, at / 6, 1]).collect();
    // 1,950,000 instances of 30 voxels.
    let groups = [group(0, &[1; 1300]), group(1, &[2; 1500]), shape(2, 0)];
    sandbox.write("many.vox", file(150, &[model(&voxels), groups.concat()]));
    sandbox.refuses("convert many.vox -o b.vox", 1, &["58500000 voxels", "--object"]);

    let chunks = [model(&MODEL), chunk("BULK", &[vec![0; 64_000_000]]), chunk("MINE", &[vec![7]])];
    sandbox.write("bulky.vox", file(150, &chunks));
    let (_, warnings) = sandbox.run("convert bulky.vox -o b.vox");
    assert!(warnings.contains("64 MB") && warnings.contains("'BULK'"));
    assert_eq!(sandbox.read("b.vox"), file(150, &[chunks[0].clone(), chunks[2].clone()]));
}

#[test]
fn a_damaged_scene_is_refused_with_its_cause() {
    let sandbox = Sandbox::new();
    let scene = |nodes: &[Vec<u8>]| file(150, &[model(&MODEL), nodes.concat()]);
    let doubling: Vec<_> =
        (0..60).map(|id| group(id, &[id + 1, id + 1])).chain([shape(60, 0)]).collect();
    let late_key = [ints(&[0, 0, 1, -1, 0, 2]), dict(&[]), dict(&[("_f", "4000000000")])];
    for (bytes, cause) in [
        (scene(&[transform(0, 1, 0, &[]), group(1, &[0])]), "cycle"),
        (scene(&[transform(0, 8, 0, &[])]), "node 8"),
        (scene(&[transform(0, 1, 0, &[]), shape(1, 3)]), "model 3"),
        (scene(&[transform(0, 1, 0, &[("_r", "15")]), shape(1, 0)]), "'15' is not a rotation"),
        (scene(&[transform(0, 1, 0, &[("_t", "1 2")]), shape(1, 0)]), "not a translation"),
        (scene(&[transform(0, 1, 0, &[("_t", "2000000000 0 0")]), shape(1, 0)]), "limit"),
        (scene(&[chunk("nGRP", &[ints(&[0, 0, i32::MAX])])]), "incomplete"),
        (scene(&[chunk("nTRN", &[ints(&[0, i32::MAX])])]), "incomplete"),
        (scene(&doubling), "limit"),
        (scene(&[chunk("nTRN", &late_key), shape(1, 0)]), "1 million frames"),
        (scene(&[chunk("nTRN", &[ints(&[0, 0, 1, -1, 0, 600_000]), ints(&[0; 600_000])])]), "2 MB"),
        (file(150, &[chunk("SIZE", &[ints(&SIZE)]), chunk("XYZI", &[ints(&[i32::MAX])])]), "XYZI"),
        (file(150, &[model(&[[9, 0, 0, 1]])]), "outside its model"),
        (file(150, &[model(&MODEL)])[..60].to_vec(), "truncated"),
        (file(7, &[]), "version"),
        (b"no voxels".to_vec(), "MagicaVoxel file"),
    ] {
        sandbox.write("bad.vox", bytes);
        sandbox.refuses("convert bad.vox -o a.ply", 1, &["bad.vox", cause]);
    }
}

#[test]
fn each_field_of_a_material_counts_only_under_a_type_that_uses_it() {
    let all = [("_rough", "0.25"), ("_metal", "0.75"), ("_emit", "0.5"), ("_flux", "2")];
    for (kind, more, expected) in [
        ("_glass", &[("_trans", "0.5"), ("_ri", "1.75")][..], [0.25, 0.0, 0.5, 1.75, 0.0]),
        ("_glass", &[("_alpha", "0.125"), ("_ior", "0.25")], [0.25, 0.0, 0.125, 1.25, 0.0]),
        (
            "_metal",
            &[("_trans", "0.5"), ("_ior", "0.25"), ("_ri", "2")],
            [0.25, 0.75, 0.0, 2.0, 0.0],
        ),
        ("_blend", &[("_trans", "0.5"), ("_ior", "0.5")], [0.25, 0.75, 0.5, 1.5, 0.0]),
    ] {
        let fields = [&[("_type", kind)], &all[..], more].concat();
        let sandbox = Sandbox::new();
        let material = chunk("MATL", &[ints(&[2]), dict(&fields)]);
        sandbox.write("a.vox", file(150, &[model(&MODEL), palette(), material]));
        let found = &sandbox.json("inspect a.vox")["materials"][0];
        let keys = ["roughness", "metalness", "transparency", "refraction", "glow"];
        assert_eq!(keys.map(|key| found[key].as_f64().unwrap()), expected, "{fields:?}");
    }
}
