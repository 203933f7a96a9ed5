//! NRRD and NumPy volumes, read and written.

use std::io::{Read, Write};

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use serde_json::{Value, json};
use voxlathe::formats::{ReadOptions, read_bytes};

use crate::support::{Position, Sandbox, assert_same, files, reference};

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data");
/// The cells of every case that are not 0, in a box of 4 × 3 × 2.
const FILLED: [usize; 7] = [0, 1, 2, 3, 4, 8, 12];

/// A folder with a copy of tests/data/cases/volumes.
pub fn cases() -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in std::fs::read_dir(format!("{DATA}/cases/volumes")).unwrap() {
        let entry = entry.unwrap();
        sandbox.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    sandbox
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The cases' 24 cells, with these bytes for each voxel.
pub fn cells(value: &[u8]) -> Vec<u8> {
    let cell = |index| if FILLED.contains(&index) { value.to_vec() } else { vec![0; value.len()] };
    (0..24).flat_map(cell).collect()
}

/// An attached NRRD of the cases' size. A later field replaces an earlier one.
pub fn nrrd(fields: &str, data: &[u8]) -> Vec<u8> {
    let usual = "NRRD0005\ntype: uint8\ndimension: 3\nsizes: 4 3 2\nencoding: raw";
    [format!("{usual}\n{fields}").trim_end().as_bytes(), b"\n\n", data].concat()
}

pub fn npy(descr: &str, is_fortran_order: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if is_fortran_order { "True" } else { "False" };
    let text = format!("{{'descr': {descr}, 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(text.len() as u16).to_le_bytes()[..], text.as_bytes(), data].concat()
}

/// The voxels that a file holds, in ascending order.
pub fn positions(bytes: &[u8], extension: &str) -> Vec<Position> {
    let import = read_bytes(bytes, extension, &ReadOptions::default()).unwrap();
    sorted(import.voxels.iter().map(|(position, _)| position))
}

pub fn sorted(positions: impl Iterator<Item = Position>) -> Vec<Position> {
    let mut positions: Vec<_> = positions.collect();
    positions.sort_unstable();
    positions
}

pub fn filled() -> impl Iterator<Item = Position> {
    FILLED.into_iter().map(|index| [index % 4, index / 4 % 3, index / 12].map(|i| i as i32))
}

#[track_caller]
fn inspect(bytes: Vec<u8>, options: &str) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write("a.nrrd", bytes);
    sandbox.json(&format!("inspect a.nrrd {options}"))
}

#[test]
fn nrrd_is_read_attached_or_detached_with_skips_and_keys() {
    let sandbox = cases();
    for name in ["attached.nrrd", "short.nhdr", "short.raw", "lineskip.nhdr", "keyclash.nhdr"] {
        let found = sandbox.json(&format!("inspect {name}"));
        assert!(found["total"] == 7 && found["size"] == json!([4, 3, 2]), "{name}: {found}");
        assert_eq!(found["warnings"], json!([]), "{name}");
    }
    let data = cells(&[1]);
    let after = |before: &[u8]| [before, &data].concat();
    let two_lines = [b"a\r\nb\n".as_slice(), &gzip(&after(b"xyz"))].concat();
    for (fields, data) in [
        ("line skip: 2\nbyte skip: 3\nencoding: gz", two_lines),
        ("encoding: GZIP", [gzip(&data[..9]), gzip(&data[9..])].concat()),
        ("LineSkip: 1\nbyteskip: 2", after(b"title\n\n\n")),
        ("byte skip: -1", after(b"any length at all")),
        ("sizes:=9 9 9\nITK:encoding:=hex\ncontent: a:=b", data.clone()),
    ] {
        assert_eq!(positions(&nrrd(fields, &data), "nrrd"), sorted(filled()), "{fields}");
    }
    sandbox.write("a.nhdr", nrrd("encoding: gzip\ndata file: sub/a b.raw.gz", &[]));
    sandbox.write("sub/a b.raw.gz", gzip(&data));
    assert_eq!(sandbox.json("inspect a.nhdr")["total"], 7);
}

#[test]
fn every_integer_type_is_read_in_both_byte_orders() {
    let expected = inspect(nrrd("", &cells(&[9])), "");
    let types = "signed char,unsigned short,int16,int,uint32_t,long long int,ulonglong".split(',');
    let integers = types.zip([1, 2, 2, 4, 4, 8, 8]);
    let integers = integers.map(|(name, width)| (name, 9u64.to_le_bytes()[..width].to_vec()));
    let floats = [("float", 9f32.to_le_bytes().to_vec()), ("double", 9f64.to_le_bytes().to_vec())];
    for (name, mut value) in integers.chain(floats) {
        for endian in ["little", "big"] {
            let fields = format!("type: {name}\nendian: {endian}");
            assert_eq!(inspect(nrrd(&fields, &cells(&value)), ""), expected, "{fields}");
            value.reverse();
        }
    }
    // No value is lost with its high byte.
    for value in [256i16, -1] {
        let found = inspect(nrrd("type: short\nendian: big", &cells(&value.to_be_bytes())), "");
        assert!(found["total"] == 7 && found["warnings"].to_string().contains("threshold"));
    }
}

#[test]
fn units_set_the_voxel_size_or_get_a_warning() {
    let sandbox = cases();
    assert_eq!(sandbox.json("inspect microns.nhdr")["voxel_size"], 0.05);
    assert_eq!(sandbox.json("inspect unitscm.nhdr")["voxel_size"], 1.0);
    let data = cells(&[1]);
    let metres = "space directions: (0.002,0,0) (0,0.002,0) (0,0,0.002)\n\
                  space origin: (0.01,0,-0.004)\nspace units: \"m\" \"m\" \"m\"";
    let found = inspect(nrrd(metres, &data), "");
    assert!(found["voxel_size"] == 2.0 && found["origin"] == json!([5, 0, -2]), "{found}");
    let mixed = "spacings: 500 0.5 0.05\nunits: \"µm\" \"mm\" \"cm\"";
    assert_eq!(inspect(nrrd(mixed, &data), "")["voxel_size"], 0.5);

    for fields in ["spacings: 1 1 1\nunits: \"pixel\" \"pixel\" \"pixel\"", "spacings: 2 2 nan"] {
        let found = inspect(nrrd(fields, &data), "");
        assert!(found["voxel_size"] == 1.0 && found["total"] == 7, "{found}");
        assert!(found["warnings"].to_string().contains("--voxel-size"), "{found}");
        assert_eq!(inspect(nrrd(fields, &data), "--voxel-size 3")["warnings"], json!([]));
    }
}

#[test]
fn every_signed_permutation_of_the_axes_is_applied() {
    let (points, _) = cases().run("convert mirror.nhdr -q -o - --format xyz --columns xyz");
    assert_eq!(points, "0 0 -0.5\n0 0 0\n0.5 0 0\n1 0 0\n1.5 0 0\n0 0.5 0\n0 1 0\n");

    let origin = [10, -20, 30];
    for targets in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        for signs in 0..8 {
            let step = |axis: usize| {
                let sign = if signs >> axis & 1 == 1 { -1 } else { 1 };
                [0, 1, 2].map(|along| if along == targets[axis] { sign } else { 0 })
            };
            let steps = [0, 1, 2].map(step);
            let directions = steps.map(|[x, y, z]| format!("({x},{y},{z})")).join(" ");
            let fields = format!("space directions: {directions}\nspace origin: (10,-20,30)");
            // The format's definition: the origin, plus each index times its direction.
            let place = |cell: Position| {
                [0, 1, 2].map(|a| origin[a] + (0..3).map(|i| cell[i] * steps[i][a]).sum::<i32>())
            };
            let found = positions(&nrrd(&fields, &cells(&[1])), "nrrd");
            assert_eq!(found, sorted(filled().map(place)), "{directions}");
        }
    }
}

#[test]
fn a_turned_volume_of_many_blocks_keeps_every_voxel_in_place() {
    // A slice is larger than a block, so it is read in groups of rows.
    let mut data = vec![0; 700 * 500 * 2];
    let marks = [[0, 0, 0], [699, 499, 0], [5, 374, 1], [6, 373, 1], [699, 499, 1]];
    marks.iter().for_each(|&[i, j, k]| data[(i + 700 * (j + 500 * k)) as usize] = 1);
    let fields = "sizes: 700 500 2\nspace directions: (-1,0,0) (0,0,-1) (0,1,0)";
    let expected = sorted(marks.into_iter().map(|[i, j, k]| [-i, k, -j]));
    assert_eq!(positions(&nrrd(fields, &data), "nrrd"), expected);
}

#[test]
fn a_distant_volume_is_moved_near_the_origin() {
    let fields = "space directions: (1,0,0) (0,1,0) (0,0,1)\nspace origin: (500000,5400000,0)";
    let found = inspect(nrrd(fields, &cells(&[1])), "");
    assert!(found["total"] == 7 && found["warnings"].to_string().contains("5400000"), "{found}");
}

#[test]
fn volumes_that_cannot_be_read_are_refused_with_their_cause() {
    let sandbox = cases();
    let data = cells(&[1]);
    let zipped = gzip(&data);
    let mut wrong_sum = zipped.clone();
    wrong_sum[zipped.len() - 6] ^= 1;
    for (bytes, cause) in [
        (nrrd("encoding: gzip", &gzip(&vec![1; 1 << 24])), "more data than its header"),
        (nrrd("encoding: gzip\nsizes: 9000 9000 9000", &zipped), "limit of 100 GB"),
        (nrrd("encoding: gzip\nbyte skip: 200000000000", &zipped), "limit of 100 GB"),
        (nrrd("encoding: gzip\nsizes: 4 3 3", &zipped), "truncated"),
        (nrrd("encoding: gzip", &wrong_sum), "compressed data is damaged"),
        (nrrd("sizes: 4 3 99999999999", &data), "limit"),
        (nrrd("encoding: bzip2", &data), "'bzip2'"),
        (nrrd("type: block", &data), "'block'"),
        (nrrd("type: short", &data), "'endian'"),
        (nrrd("type: float\nendian: big", &cells(&0.25f32.to_be_bytes())), "threshold"),
        (nrrd("dimension: 4\nsizes: 2 2 3 2", &data), "dimension"),
        (nrrd("sizes: 2 6 2\nkinds: complex domain domain", &data), "kinds"),
        (nrrd("space directions: (1,0,0) (2,0,0) (0,0,1)", &data), "no volume"),
        (nrrd("spacings: 1 1 3000", &data), "--voxel-size"),
        (nrrd("data file: slice%03d.raw 1 2 1", &[]), "several files"),
        (nrrd("data file: LIST\na.raw\nb.raw", &[]), "several files"),
        (nrrd("data file: .", &[]), "not an ordinary file"),
    ] {
        sandbox.write("a.nrrd", bytes);
        sandbox.refuses("inspect a.nrrd", 1, &["a.nrrd", cause]);
    }
}

#[test]
fn compressed_vox_models_are_named_and_not_called_damaged() {
    let sandbox = cases();
    // The same with only its first model.
    let mut single = sandbox.read("compressed-models.vox")[..79].to_vec();
    single[16] = 59;
    sandbox.write("single.vox", single);
    for name in ["compressed-models.vox", "single.vox"] {
        sandbox.refuses(&format!("inspect {name}"), 1, &["compressed", "TDCZ", "Teardown"]);
    }
}

#[test]
fn arrays_are_read_in_either_order_and_any_type() {
    let mut transposed = vec![0; 24];
    filled().for_each(|[x, y, z]| transposed[(z + 2 * (y + 3 * x)) as usize] = 1);
    for bytes in [
        npy("'|b1'", false, "2, 3, 4", &cells(&[1])),
        npy("'|u1'", true, "2, 3, 4", &transposed),
        npy("'>i2'", false, "2L, 3L, 4L", &cells(&[1, 0])),
        npy("\"<f8\"", false, "1, 2, 3, 4, 1", &cells(&1f64.to_le_bytes())),
    ] {
        assert_eq!(positions(&bytes, "npy"), sorted(filled()), "{}", bytes.escape_ascii());
    }
    let sandbox = Sandbox::new();
    for (bytes, cause) in [
        (npy("'|u1'", false, "24,", &cells(&[1])), "no volume"),
        (npy("'|O'", false, "2, 3, 4", &cells(&[1])), "'|O'"),
        (npy("[('u1', '|u1')]", false, "2, 3, 4", &cells(&[1])), "a record"),
        (npy("'|u1'", false, "90000, 90000, 90000", &cells(&[1])), "truncated"),
        (npy("'|u1'", false, "1, 3, 4", &cells(&[1])), "more data"),
        (b"PK\x03\x04".to_vec(), "numpy.save"),
    ] {
        sandbox.write("a.npy", bytes);
        sandbox.refuses("inspect a.npy", 1, &["a.npy", cause]);
    }
}

#[test]
fn nrrd_and_npy_hold_the_bytes_of_a_raw_volume() {
    let sandbox = Sandbox::new();
    for (up, shape) in [("z", "(9, 13, 13)"), ("y", "(13, 9, 13)")] {
        sandbox.run(&format!("ball -r 6 --layers -6..2 --up {up} -o a.raw -o a.nrrd -o a.npy"));
        let header = sandbox.text("a.nhdr").replace("data file: a.raw", "").replace("raw", "gzip");
        let mut inflated = Vec::new();
        let nrrd = sandbox.read("a.nrrd");
        let data = nrrd.strip_prefix(header.as_bytes()).unwrap();
        GzDecoder::new(data).read_to_end(&mut inflated).unwrap();
        assert_eq!(inflated, sandbox.read("a.raw"));

        let npy = sandbox.read("a.npy");
        let fields = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': {shape}, }}");
        let header = [b"\x93NUMPY\x01\x00\x76\x00", format!("{fields:117}\n").as_bytes()].concat();
        assert_eq!(npy, [header, inflated].concat());
    }
}

#[test]
fn files_with_y_up_convert_upright_again() {
    let sandbox = Sandbox::new();
    let shape = "ball -r 7 --cutaway --layers -7..3 --voxel-size 0.4";
    sandbox.run(&format!("{shape} -o upright.ply"));
    sandbox.run(&format!("{shape} --up y -o a.ply -o a.raw -o a.nrrd"));
    sandbox.run(&format!("{shape} --up y --ascii -o b.ply"));
    for name in ["a.ply", "b.ply", "a.raw", "a.nrrd"] {
        sandbox.run(&format!("convert {name} -o c.ply"));
        assert!(sandbox.read("c.ply") == sandbox.read("upright.ply"), "{name}");
    }
}

#[test]
fn a_file_without_a_voxel_size_warns_when_it_is_to_be_printed() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 2 -o own.vox -o a.npy");
    // Another program has dropped the note.
    let mut renamed = sandbox.read("own.vox");
    while let Some(note) = renamed.windows(8).position(|bytes| bytes == b"voxlathe") {
        renamed[note] = b'V';
    }
    sandbox.write("a.vox", renamed);
    for (call, warns) in [
        ("a.vox -o a.stl", true),
        ("a.npy -o a.3mf", true),
        ("a.vox -o a.stl --voxel-size 1", false),
        ("a.vox -o a.png", false),
        ("own.vox -o a.stl", false),
    ] {
        let warnings = sandbox.json(&format!("convert {call}"))["warnings"].to_string();
        let says_so = warnings.contains("no voxel size") && warnings.contains("--voxel-size");
        assert_eq!(says_so, warns, "{call}: {warnings}");
    }
}

#[test]
fn volumes_stored_by_version_0_2_open_whole() {
    let sandbox = Sandbox::new();
    let ball = files::painted(&reference::Plane::new(5).ball(5));
    for name in ["ball.nrrd", "ball-y-up.nrrd", "ball-y-up.ply", "ball.npy"] {
        sandbox.write(name, std::fs::read(format!("{DATA}/0.2/{name}")).unwrap());
        // An array has no place for the voxel size or the origin.
        let is_array = name.ends_with("npy");
        sandbox.run(&format!("convert {name} -o a.ply"));
        let found = files::ply(&sandbox.read("a.ply"), if is_array { 1.0 } else { 0.5 });
        let shift = if is_array { 5 } else { 0 };
        let found = found.into_iter().map(|(at, paint)| (at.map(|i| i - shift), paint)).collect();
        assert_same(&found, &ball, name);
    }
}
