//! What programs add to OBJ, STL and PLY, and clouds of points in the files of meshes.

use std::iter::repeat_n;

use serde_json::json;

use super::{
    files::{binary_stl, png, read, shades},
    *,
};
use crate::support::Sandbox;

/// An upright square of 1 mm.
const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const TEXTURED: &str = "vt 0.2 0\nusemtl a\nf 1/1 2/1 3/1 4/1\n";

#[test]
fn a_texture_is_found_and_shown_as_its_author_saw_it() {
    let picture = png(&[[200, 100, 50], GREEN]);
    let with = |lines: &str, name: &str| {
        let library = format!("newmtl a\n{lines}\n");
        let companions = [("a.mtl", library.as_bytes()), (name, &picture)];
        let import =
            read(format!("mtllib a.mtl\n{SQUARE}{TEXTURED}").as_bytes(), "obj", &companions);
        shades(&import.unwrap())[0]
    };
    assert_eq!(with("Kd 0.588 0.588 0.588\nmap_Kd a.png", "a.png"), [200, 100, 50]);
    assert_eq!(with("Kd 1 0 1\nmap_Kd a.png", "a.png"), [200, 0, 50]);
    assert_eq!(with("map_Kd /home/art/maps/old/a.png", "maps/old/a.png"), [200, 100, 50]);
    assert_eq!(with("map_Kd a.png", "Textures/a.png"), [200, 100, 50]);
    assert_eq!(with("map_Kd a - b.png -o 0.5 0 -clamp on", "a - b.png"), GREEN);
}

#[test]
fn a_renamed_obj_finds_its_renamed_materials() {
    let sandbox = Sandbox::new();
    sandbox.write("new.obj", format!("mtllib old.mtl\n{SQUARE}usemtl a\nf 1 2 3 4\n"));
    sandbox.write("new.mtl", "newmtl a\nKd 0 0 1\n");
    let report = sandbox.json("inspect new.obj --resolution 1 --fill surface");
    assert_eq!((&report["color_counts"], &report["warnings"]), (&json!({"0000FF": 1}), &json!([])));
}

#[test]
fn what_an_obj_has_and_is_not_read_is_named() {
    let warnings =
        |lines: &str| read(format!("{SQUARE}{lines}").as_bytes(), "obj", &[]).unwrap().warnings;
    assert!(warnings("usemtl oak\nf 1 2 3\nusemtl glass\nf 1 3 4")[0].contains("'oak', 'glass'"));
    assert!(warnings("usemtl unused\nusemtl (null)\nf 1 2 3").is_empty());
    assert!(warnings("f 1 2 3\nl 1 4")[0].contains("lines"));
    assert!(warnings("f 1 2 3\n#MRGB ff00ff00")[0].contains("#MRGB"));
}

#[test]
fn vertex_colours_run_over_several_lines_and_no_grey_dims_them() {
    let polypaint = "#MRGB 00123456ff123456\n#MRGB 80123456FF123456\n";
    let file = format!("mtllib a.mtl\n{SQUARE}{polypaint}usemtl a\nf 1 2 3 4\n");
    let import = read(file.as_bytes(), "obj", &[("a.mtl", b"newmtl a\nKd 0.8 0.8 0.8")]).unwrap();
    assert_eq!(shades(&import), [[0x12, 0x34, 0x56]]);
}

#[test]
fn stl_has_the_colours_of_magics_and_of_viscam() {
    // Two squares side by side, each of two triangles.
    let square = |x: f64| {
        let [a, b, c, d] =
            [[x, 0.0], [x + 1.0, 0.0], [x + 1.0, 1.0], [x, 1.0]].map(|[x, y]| [x, y, 0.0]);
        [[a, b, c], [a, c, d]]
    };
    let with = |title: &str, [left, right]: [u16; 2]| {
        let mut file = binary_stl(title, &[square(0.0), square(1.0)].concat());
        for (triangle, bits) in file[84..].chunks_mut(50).zip([left, left, right, right]) {
            triangle[48..].copy_from_slice(&bits.to_le_bytes());
        }
        read(&file, "stl", &[]).unwrap()
    };
    let own = *b"ABC";
    assert_eq!(shades(&with("made by COLOR=ABCD", [0x8000, 0x7C00])), [own, BLUE]);
    assert_eq!(shades(&with("COLOR=ABCD", [0, 0])), [own; 2]);
    assert_eq!(shades(&with("VisCAM", [0xFC00, 0])), [RED, [190; 3]]);
    assert_eq!(shades(&with("VisCAM", [0, 0x83E0])), [[190; 3], GREEN]);
    assert!(with("spaces", [0x2020; 2]).warnings.is_empty());
    assert!(with("numbers", [1, 2]).warnings[0].contains("left out"));
}

#[test]
fn the_name_of_a_text_stl_may_have_any_words() {
    let facet =
        "facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 1 0 endloop endfacet";
    for file in [
        format!("solid the end facet of a solid vertex\n{facet}\nendsolid a normal facet\n"),
        format!("solid all on one facet line {facet} endsolid facet"),
    ] {
        assert_eq!(read(file.as_bytes(), "stl", &[]).unwrap().mesh.mesh().triangles().len(), 1);
    }
}

const PLY_HEAD: &str = "element vertex 8\nproperty float x\nproperty float y\nproperty float z\n";

#[test]
fn one_long_binary_strip_closes_a_cube() {
    // A known strip around a cube, then the same corner over and over, as joined strips have.
    let strip = [6, 7, 2, 3, 1, 7, 5, 6, 4, 2, 0, 1, 4, 5].into_iter().chain(repeat_n(5, 300_000));
    let strip: Vec<i32> = strip.chain([-1]).collect();
    let list = "element tristrips 1\nproperty list int int vertex_indices\n";
    let mut file =
        format!("ply\nformat binary_big_endian 1.0\n{PLY_HEAD}{list}end_header\n").into_bytes();
    let corners = box_corners([0.0; 3], [2.0; 3]);
    file.extend(corners.as_flattened().iter().flat_map(|&at| (at as f32).to_be_bytes()));
    file.extend([strip.len() as i32].iter().chain(&strip).flat_map(|index| index.to_be_bytes()));
    let mesh = read(&file, "ply", &[]).unwrap().mesh.into_mesh();
    assert_eq!((mesh.triangles().len(), mesh.volume().abs()), (12, 8.0));
}

#[test]
fn a_ply_mesh_names_colours_that_it_cannot_read() {
    let vertices = "0 0 0\n1 0 0\n0 1 0\n".repeat(3);
    let vertices = &vertices[..8 * 6];
    let faces =
        "element face 1\nproperty list uchar int vertex_indices\nproperty uint packed_rgb\n";
    let file =
        format!("ply\nformat ascii 1.0\n{PLY_HEAD}{faces}end_header\n{vertices}3 0 1 2 255\n");
    assert!(read(file.as_bytes(), "ply", &[]).unwrap().warnings[0].contains("'packed_rgb'"));
}

#[test]
fn a_splat_has_the_colour_of_its_first_harmonic() {
    let properties =
        ["x", "y", "z", "f_dc_0", "f_dc_1", "f_dc_2"].map(|it| format!("property float {it}\n"));
    let sandbox = Sandbox::new();
    let head =
        format!("ply\nformat ascii 1.0\nelement vertex 1\n{}end_header\n", properties.concat());
    // 0.5 + 0.2821 × 1 is 199 of 255, and the others are past the ends.
    sandbox.write("a.ply", format!("{head}0 0 0 1 9 -9\n"));
    assert_eq!(sandbox.json("inspect a.ply")["color_counts"], json!({"C7FF00": 1}));
}

#[test]
fn scattered_points_take_a_resolution_in_every_format() {
    // A spiral that is 30 mm along x, 10 along y and 20 along z, far from the origin.
    let point = |step: u32| {
        let (sin, cos) = (f64::from(step) * 0.1).sin_cos();
        [5e6 + 15.0 * cos, 5.0 * sin, f64::from(step) * 0.02]
    };
    let lines = |start: &str, end: &str| {
        let line = |[x, y, z]: Point| format!("{start}{x:.4} {y:.4} {z:.4}{end}\n");
        (0..=1000).map(point).map(line).collect::<String>()
    };
    let sandbox = Sandbox::new();
    sandbox.write("a.xyz", lines("", " 0 255 0"));
    sandbox.write("a.obj", lines("v ", " 0 1 0"));
    for command in ["a.xyz", "a.obj --read-up z"] {
        let report = sandbox.json(&format!("inspect {command} --resolution 9"));
        assert_eq!(report["color_counts"], json!({"00FF00": report["total"]}), "{command}");
        let size = [0, 1, 2].map(|axis| report["size"][axis].as_u64().unwrap());
        assert!(
            size[0] == 9 && (3..=4).contains(&size[1]) && (6..=7).contains(&size[2]),
            "{size:?}"
        );
        assert!(!report["warnings"].to_string().contains("no effect"), "{report}");
    }
}
