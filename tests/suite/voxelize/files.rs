//! STL, OBJ, PLY and 3MF, written here from their descriptions.

use std::io::{Cursor, Write};

use voxlathe::formats::{
    Error, Export, Format, MeshImport, Options, Palette, Up, VoxelSet, open, open_bytes,
};

use super::*;
use crate::support::{Sandbox, assert_same, utf16};

pub fn read(
    bytes: &[u8],
    extension: &str,
    companions: &[(&str, &[u8])],
) -> Result<MeshImport, Error> {
    open_bytes(bytes, extension, companions, &ReadOptions::default(), &())?.into_mesh()
}

#[track_caller]
pub fn assert_refused(bytes: &[u8], extension: &str, cause: &str) {
    let message = read(bytes, extension, &[]).unwrap_err().to_string();
    assert!(message.contains(cause) && message.contains("; "), "{message}");
}

/// A picture of one row.
pub fn png(pixels: &[Rgb]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixels.len() as u32, 1);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(pixels.as_flattened()).unwrap();
    file
}

/// The colours of the voxels of 1 mm, in the order of x, y and z.
pub fn shades(import: &MeshImport) -> Vec<Rgb> {
    voxelized(&import.mesh, &millimetres()).into_values().collect()
}

pub fn binary_stl(title: &str, triangles: &[Triangle]) -> Vec<u8> {
    let mut file =
        [format!("{title:80}").as_bytes(), &(triangles.len() as u32).to_le_bytes()].concat();
    for triangle in triangles {
        let floats = [&[0.0; 3], triangle.as_flattened()].concat();
        file.extend(floats.iter().flat_map(|&value| (value as f32).to_le_bytes()).chain([0; 2]));
    }
    file
}

pub fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn every_mesh_that_voxlathe_writes_gives_its_voxels_and_colours_back() {
    let is_kept = |&[x, y, z]: &Position| z < 2 || (x + y) % 4 < 2 && y > 0;
    let label = |[x, _, z]: Position| 1 + u32::from(x > 0) + u32::from(z > 1 && x > 0);
    let places: Vec<_> = cuboid([[-3, -2, 0], [4, 1, 2]]).filter(is_kept).collect();
    let voxels =
        VoxelSet::new(places.iter().map(|&at| ([at[0], at[1] + 1, at[2]], label(at)))).unwrap();
    let palette = Palette::new([RED, GREEN, [12, 34, 56]]);
    let expected: Colors = voxels.iter().map(|(at, label)| (at, palette.color(label))).collect();
    let options = Options::default().with_mesh(true).with_voxel_size(0.3);
    let text = options.clone().with_ascii(true).with_up(Up::Y);
    let cases = [Format::Stl, Format::ThreeMf, Format::Glb, Format::Obj, Format::Ply]
        .map(|format| (format, &options));
    for (format, options) in cases.into_iter().chain([(Format::Ply, &text)]) {
        let mut file = Vec::new();
        Export::new(&voxels, &palette, format, options).unwrap().write(&mut file, &()).unwrap();
        let mesh = read(&file, format.extension(), &[]).unwrap().mesh;
        let found = voxelized(&mesh, &ReadOptions::default().with_voxel_size(0.3));
        assert!(found.keys().eq(expected.keys()), "{format}");
        if !matches!(format, Format::Stl | Format::ThreeMf) {
            assert_same(&found, &expected, format);
        }
    }
}

#[test]
fn stl_is_binary_or_text_whatever_its_first_word() {
    let triangles = block([0.0; 3], [2.0, 3.0, 4.0]);
    let facet = |triangle: &Triangle| {
        let corners = triangle.map(|[x, y, z]| format!("  vertex {x:e} {y} +{z}\r\n")).concat();
        format!("facet normal nan 0 0\r\n outer loop\r\n{corners} endloop\r\nendfacet\r\n")
    };
    let solid = |part: &[Triangle]| {
        format!("solid a vertex\n{}endsolid\n", part.iter().map(facet).collect::<String>())
    };
    let text = solid(&triangles[..5]) + &solid(&triangles[5..]);
    let binary = binary_stl("solid part", &triangles);
    let padded = [&binary[..], &[0; 100]].concat();
    for file in [
        &binary,
        &padded,
        &text.clone().into_bytes(),
        &text.to_uppercase().into_bytes(),
        &utf16(&text),
    ] {
        let mesh = read(file, "STL", &[]).unwrap().mesh.into_mesh();
        assert_eq!((mesh.volume(), mesh.vertices().len()), (24.0, 8));
    }
    assert_refused(&binary[..400], "stl", "truncated");
    assert_refused(&text.as_bytes()[..400], "stl", "truncated");
    assert_refused(&[&binary[..], &binary[84..]].concat(), "stl", "more data");
    assert_refused(&binary_stl("", &[]), "stl", "no triangles");
    assert_refused(&binary_stl("", &[[[f64::NAN; 3]; 3]]), "stl", "finite");
}

/// Two squares side by side, upright in a file whose y is up.
const OBJ: &str = "mtllib my look.mtl\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nv 3 0 0\nv 3 1 0\n\
    vt 0 0\nvt 1 0\nusemtl striped\nf 1/1 2/2/1 \\\n 3/2 4/1\nusemtl plain\nf -5//1 -2 -1 -4 # a note\n";
const MTL: &str = "newmtl striped\nKd 0 0 0\nmap_Kd -s 1 1 1 -clamp on maps\\two tones.png\nnewmtl plain\nKd 0 0 1\n";

#[test]
fn obj_has_the_colours_and_textures_of_its_materials() {
    let picture = png(&[RED, GREEN]);
    let companions = [("my look.mtl", MTL.as_bytes()), ("maps/two tones.png", &picture)];
    let import = read(OBJ.as_bytes(), "obj", &companions).unwrap();
    assert_eq!((shades(&import), import.warnings), (vec![RED, GREEN, BLUE], vec![]));
    assert_eq!(import.mesh.mesh().extremes(), Some([[0.0; 3], [3.0, 0.0, 1.0]]));

    let import = read(OBJ.as_bytes(), "obj", &companions[..1]).unwrap();
    assert!(import.warnings[0].contains("two tones.png' is missing"), "{:?}", import.warnings);
    assert_eq!(shades(&import)[2], BLUE);
    assert_refused(b"v 0 0 0\nf 1 2 3\n", "obj", "line 2: the corner '2'");
    assert_refused(b"v 0 0 0\nv 1 1", "obj", "truncated");
}

#[test]
fn a_concave_face_keeps_its_outline_even_in_map_coordinates() {
    let outline = [[3, 1], [1, 1], [1, 3], [0, 3], [0, 0], [3, 0]];
    let vertices =
        outline.map(|[x, y]| format!("v {}.25 {} 0\n", 54_000_000 + x, 4_000_000 + y)).concat();
    assert_eq!(
        shades(&read(format!("{vertices}f 1 2 3 4 5 6").as_bytes(), "obj", &[]).unwrap()).len(),
        5
    );
}

#[test]
fn a_mesh_may_name_only_files_in_or_below_its_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("secret.png", png(&[RED]));
    sandbox.write("model/Maps/own.png", png(&[GREEN]));
    sandbox.write("model/moved.png", png(&[GREEN]));
    sandbox.write("model/a.obj", OBJ);
    let with_texture = |name: &str| {
        sandbox.write("model/my look.mtl", format!("newmtl striped\nmap_Kd {name}\n"));
        open(&sandbox.path("model/a.obj"), &millimetres(), &()).unwrap().into_mesh().unwrap()
    };
    for name in ["maps/OWN.png", r"C:\Users\Ann\moved.png"] {
        let import = with_texture(name);
        assert_eq!((shades(&import)[0], import.files.len()), (GREEN, 3), "{name}");
    }
    let absolute = sandbox.path("secret.png").display().to_string();
    let mut outside = vec!["../secret.png", "Maps/../../secret.png", &absolute];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&absolute, sandbox.path("model/link.png")).unwrap();
        outside.push("link.png");
    }
    for name in outside {
        let import = with_texture(name);
        assert!(import.warnings.concat().contains("outside the mesh's folder"), "{name}");
        assert_ne!(shades(&import)[0], RED);
    }
}

#[test]
fn ply_has_colours_on_its_faces_or_a_texture() {
    let head = "ply\nformat ascii 1.0\ncomment TextureFile t.png\nelement vertex 4\nproperty float x\n\
        property float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_index\n";
    let file = |properties: &str, face: &str| {
        format!("{head}{properties}end_header\n0 0 0\n2 0 0\n2 1 0\n0 1 0\n{face}\n").into_bytes()
    };
    let textured = file("property list uchar float texcoord\n", "4 0 1 2 3 8 0 0 1 0 1 1 0 1");
    assert_eq!(
        shades(&read(&textured, "ply", &[("t.png", &png(&[RED, GREEN]))]).unwrap()),
        [RED, GREEN]
    );
    let painted =
        file("property uchar red\nproperty uchar green\nproperty uchar blue\n", "4 0 1 2 3 9 8 7");
    assert_eq!(shades(&read(&painted, "ply", &[]).unwrap()), [[9, 8, 7]; 2]);
    assert_refused(&file("", "3 0 1 4"), "ply", "vertex 4");
    assert_refused(&file("", ""), "ply", "truncated");
}

/// A model with a flat square of 2 by 1 as its object 1.
pub fn model(head: &str, resources: &str, paint: [&str; 2], build: &str) -> Vec<u8> {
    let vertices = [[0, 0], [2, 0], [2, 1], [0, 1]]
        .map(|[x, y]| format!(r#"<vertex x="{x}" y="{y}" z="0"/>"#));
    format!(
        r#"<?xml version="1.0"?><model {head}><resources>{resources}<object id="1"><mesh><vertices>{}</vertices>
        <triangles><triangle v1="0" v2="1" v3="2" {}/><triangle v1="0" v2="2" v3="3" {}/></triangles></mesh></object>
        </resources><build>{build}</build></model>"#,
        vertices.concat(), paint[0], paint[1]
    )
    .into_bytes()
}

pub const MODEL: &str = "3D/3dmodel.model";
const ITEM: &str = r#"<item objectid="1"/>"#;

#[test]
fn a_3mf_builds_its_components_in_its_unit() {
    let resources = r#"<object id="2"><components><component objectid="1" transform="0 1 0 -1 0 0 0 0 1 0 0 3"/>
        <component objectid="1" p:path="/3D/Objects/b.model"/></components></object>"#;
    let build = r#"<item objectid="2" transform="2 0 0 0 1 0 0 0 1 5 0 0"/>"#;
    let relationships =
        br#"<Relationships><Relationship Target="/3D/a.model" Type="a/3dmodel"/></Relationships>"#;
    let file = zipped(&[
        ("_rels/.rels", relationships),
        ("3D/a.model", &model(r#"unit="centimeter""#, resources, [""; 2], build)),
        ("3D/Objects/b.model", &model("", "", [""; 2], "")),
    ]);
    let mesh = read(&file, "3mf", &[]).unwrap().mesh.into_mesh();
    assert_eq!(mesh.triangles().len(), 4);
    assert_eq!(mesh.extremes(), Some([[30.0, 0.0, 0.0], [90.0, 20.0, 30.0]]));
}

#[test]
fn a_3mf_has_materials_colours_textures_and_layers_of_them() {
    let resources = r##"<basematerials id="2"><base displaycolor="#FF0000"/><base displaycolor="#0000FFFF"/></basematerials>
        <m:colorgroup id="3"><m:color color="#FFFF00"/></m:colorgroup><m:texture2d id="4" path="/t.png"/>
        <m:texture2dgroup id="5" texid="4"><m:tex2coord u="0" v="0"/><m:tex2coord u="1" v="0"/></m:texture2dgroup>
        <m:multiproperties id="6" pids="3 5" blendmethods="multiply"><m:multi pindices="0"/><m:multi pindices="0 1"/></m:multiproperties>"##;
    let painted = |group: u32| {
        let paint = [r#"p1="0" p2="1" p3="1""#, r#"p1="0" p2="1" p3="0""#];
        let paint = paint.map(|places| {
            format!(r#"pid="{group}" {}"#, if group < 5 { r#"p1="0""# } else { places })
        });
        let text = model("", resources, [&paint[0], &paint[1]], ITEM);
        shades(
            &read(&zipped(&[(MODEL, &text), ("t.png", &png(&[[0, 255, 255], RED]))]), "3mf", &[])
                .unwrap(),
        )
    };
    assert_eq!(
        [2, 3, 5, 6].map(painted),
        [[RED; 2], [[255, 255, 0]; 2], [[0, 255, 255], RED], [GREEN, RED]]
    );
}

#[test]
fn a_damaged_3mf_is_refused_with_its_cause() {
    let packed = |text: &[u8]| zipped(&[(MODEL, text)]);
    let sound = model("", "", [""; 2], ITEM);
    let cycle = r#"<object id="2"><components><component objectid="2"/></components></object>"#;
    let lattice = r#"requiredextensions="b" xmlns:b="a/3dmanufacturing/beamlattice/2017/02""#;
    for (file, cause) in [
        (packed(&sound)[..200].to_vec(), "truncated"),
        (packed(&sound[..sound.len() - 8]), "truncated"),
        (packed(&vec![b' '; 30_000_000]), "inflates past the limit"),
        (packed(&model(lattice, "", [""; 2], ITEM)), "beamlattice"),
        (packed(&model(r#"unit="yard""#, "", [""; 2], ITEM)), "'yard'"),
        (packed(&model("", "", [""; 2], r#"<item objectid="7"/>"#)), "object 7"),
        (packed(&model("", cycle, [""; 2], r#"<item objectid="2"/>"#)), "contain themselves"),
        (zipped(&[("a.txt", b"")]), "no part"),
    ] {
        assert_refused(&file, "3mf", cause);
    }
}

#[test]
fn an_unknown_compression_is_refused_with_a_remedy() {
    /// The signatures of a part's two headers, and where each has its method.
    const METHODS: [(&[u8], usize); 2] = [(b"PK\x03\x04", 8), (b"PK\x01\x02", 10)];
    const SHRINK: u8 = 1;
    let mut archive = zipped(&[("3D/3dmodel.model", b"<model/>")]);
    for (signature, place) in METHODS {
        let start = archive.windows(4).position(|bytes| bytes == signature).unwrap();
        archive[start + place] = SHRINK;
    }
    assert_refused(&archive, "3mf", "cannot be unpacked");
}
