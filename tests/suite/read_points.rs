//! PLY, XYZ and raw volumes as other programs write them.

use crate::support::{Sandbox, utf16};

const CLEAN: &str = "1 2 3 255 0 0\n2 2 3 0 255 0\n2 3 4 0 0 255\n";
const POINTS: [[f64; 3]; 3] = [[1.0, 2.0, 3.0], [2.0, 2.0, 3.0], [2.0, 3.0, 4.0]];

#[track_caller]
fn as_xyz(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write(name, bytes);
    sandbox.run(&format!("convert {name} -o - --format xyz {options}")).0
}

fn encode(value: f64, scalar: &str, format: &str) -> Vec<u8> {
    let mut bytes = match scalar {
        _ if format == "ascii" => return format!("{value} ").into(),
        "char" | "uchar" | "int8" | "uint8" => vec![value as u8],
        "short" | "ushort" | "int16" | "uint16" => (value as u16).to_le_bytes().into(),
        "int" | "uint" | "int32" | "uint32" => (value as u32).to_le_bytes().into(),
        "float" | "float32" => (value as f32).to_le_bytes().into(),
        _ => value.to_le_bytes().to_vec(),
    };
    if format == "binary_big_endian" {
        bytes.reverse();
    }
    bytes
}

#[test]
fn ply_is_read_in_every_encoding_and_scalar_type() {
    let scalars = "char uchar short ushort int uint float double int8 uint8 int16 uint16 int32 uint32 float32 float64";
    for format in ["ascii", "binary_little_endian", "binary_big_endian"] {
        let colors = [("uchar", 255.0), ("float", 1.0), ("ushort", 65535.0)].into_iter().cycle();
        for (scalar, (channel, full)) in scalars.split(' ').zip(colors) {
            let mut file: Vec<u8> = format!(
                "ply\nformat {format} 1.0\ncomment by hand\nelement vertex 3\n\
                 property {scalar} z\nproperty list uchar int tags\nproperty {scalar} y\nproperty {scalar} x\n\
                 property {channel} red\nproperty {channel} green\nproperty {channel} blue\n\
                 element face 0\nproperty list uchar int vertex_indices\nend_header\n"
            )
            .into();
            for (at, [x, y, z]) in POINTS.into_iter().enumerate() {
                let position =
                    [(z, scalar), (1.0, "uchar"), (9.0, "int"), (y, scalar), (x, scalar)];
                let color = [0, 1, 2].map(|lit| (if lit == at { full } else { 0.0 }, channel));
                file.extend(
                    position
                        .iter()
                        .chain(&color)
                        .flat_map(|&(value, kind)| encode(value, kind, format)),
                );
                file.extend((format == "ascii").then_some(b'\n'));
            }
            assert_eq!(as_xyz("a.ply", file, ""), CLEAN, "{format} {scalar} {channel}");
        }
    }
}

#[test]
fn xyz_is_read_as_people_save_tables() {
    for text in [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace(' ', ","),
        CLEAN.replace(' ', ",0;").replace("255,0", "255"),
        CLEAN.replace("255", "1.0"),
        CLEAN.replace('\n', ",,\n"),
        format!("\u{feff}//X Y Z R G B\n{CLEAN}\n\n"),
        format!("A scan\nx\ty\tz\tred\tgreen\tblue\n{}", CLEAN.replace(' ', "\t")),
        "b,g,r,id,z,y,x\n0,0,255,a,3,2,1\n0,255,0,b,3,2,2\n255,0,0,c,4,3,2\n".into(),
    ] {
        assert_eq!(as_xyz("a.xyz", &text, ""), CLEAN, "{text}");
    }
    assert_eq!(as_xyz("a.txt", utf16(CLEAN), ""), CLEAN);
    assert_eq!(as_xyz("a.xyz", "0 0 0\n1 0 0\n", "--columns xyz"), "0 0 0\n1 0 0\n");
}

#[test]
fn the_pitch_is_evident_or_given_or_that_of_a_mesh() {
    let sandbox = Sandbox::new();
    sandbox.write("grid.xyz", "0.15 0.15 0.15\n0.45 0.15 0.15\n0.75 0.15 0.45\n");
    let grid = sandbox.json("inspect grid.xyz");
    assert!(grid["voxel_size"] == 0.3 && grid["size"] == serde_json::json!([3, 1, 2]), "{grid}");
    let scan = "0.013 0.1 0\n1.1 0.04 0.21\n1.93 -0.177 0\n2.2 0 0.1\n";
    sandbox.write("scan.xyz", scan);
    let scattered = sandbox.json("inspect scan.xyz");
    assert_eq!(scattered["size"][0], 256);
    assert!(scattered["warnings"][0].as_str().unwrap().contains("--voxel-size"), "{scattered}");
    assert_eq!(as_xyz("a.xyz", scan, "--voxel-size 1 --columns xyz"), "0 0 0\n1 0 0\n2 0 0\n");
}

#[test]
fn far_apart_voxels_need_no_grid_between_them() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.xyz",
        "-999999 -999999 -999999\n-999998 -999999 -999999\n1000000 1000000 1000000\n",
    );
    let found = sandbox.json("inspect a.xyz");
    assert!(found["size"][2] == 2_000_000 && found["parts"]["26"] == 2 && found["cavities"] == 0);
    sandbox.run("convert a.xyz -o b.ply -o b.vox -o b.stl -o b.png");
    assert_eq!(sandbox.json("inspect b.vox")["origin"], found["origin"]);
}

#[test]
fn a_raw_volume_from_another_program_is_read() {
    let sandbox = Sandbox::new();
    sandbox.write("data/v.bin", [0, 7, 7, 0, 0, 9]);
    sandbox.write("data/v.nhdr", "NRRD0005\r\n# by hand\r\ntype: unsigned char\r\ndimension: 3\r\nsizes: 3 1 2\r\nspacings: 0.5 0.5 0.5\r\nencoding: raw\r\ndata file: v.bin\r\n");
    let (text, _) = sandbox.run("convert data/v.nhdr -o - --format xyz --columns xyz");
    assert_eq!(text, "0.5 0 0\n1 0 0\n1 0 0.5\n");
}

#[test]
fn damaged_files_are_refused_with_their_cause() {
    let sandbox = Sandbox::new();
    let ply = |count: &str, rest: &str| {
        format!(
            "ply\nformat ascii 1.0\nelement vertex {count}\nproperty float x\nproperty float y\nproperty float z\n{rest}"
        )
    };
    let nhdr = |sizes: &str| {
        format!(
            "NRRD0004\ntype: uint8\ndimension: 3\nsizes: {sizes}\nencoding: raw\ndata file: data\n"
        )
    };
    sandbox.write("data", [1; 8]);
    for (name, text, cause) in [
        ("a.ply", ply("4000000000000", "end_header\n1 2 3\n"), "more than the file holds"),
        ("a.ply", ply("2", "end_header\n1.000 2.000 3.000\n"), "truncated"),
        ("a.ply", ply("1", "end_header\n1 2 3\n4 5 6\n"), "more data"),
        ("a.ply", ply("1", "end_header\n1 nan 3\n"), "finite"),
        ("a.ply", ply("1", ""), "end_header"),
        (
            "a.ply",
            ply("0", "element face 1\nproperty list uchar int vertex_indices\nend_header\n"),
            "truncated",
        ),
        ("a.xyz", "1 2 3\n4 5\n".into(), "line 2"),
        ("a.xyz", "1 2 3\n4 five 6\n".into(), "'five'"),
        ("a.xyz", "1 2 3\n2 2 3\n4 5 1e12\n".into(), "limit"),
        ("a.nhdr", nhdr("90000 90000 90000"), "truncated"),
        ("a.nhdr", nhdr("2 2 1"), "another header"),
        ("a.nhdr", nhdr("2 2 2").replace("uint8", "block"), "'block'"),
        ("b.raw", "1234".into(), "b.nhdr"),
    ] {
        sandbox.write(name, text);
        sandbox.refuses(&format!("inspect {name}"), 1, &[name, cause]);
    }
}
