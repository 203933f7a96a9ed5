//! Cut-outs, glow, glass and metal.

use serde_json::{Value, json};
use voxlathe::formats::{Export, Format, Material, MaterialKind, MeshImport, Options};

use super::{
    files::{png, read},
    gltf::{buffer, changed},
    *,
};

const BLACK: Rgb = [0; 3];
const WHITE: Rgb = [255; 3];

/// A picture of one row.
fn png_with_opacity(pixels: &[(Rgb, u8)]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixels.len() as u32, 1);
    encoder.set_color(png::ColorType::Rgba);
    let bytes: Vec<_> = pixels.iter().flat_map(|&([r, g, b], alpha)| [r, g, b, alpha]).collect();
    encoder.write_header().unwrap().write_image_data(&bytes).unwrap();
    file
}

/// The strip of two voxels with this material, whose texture 0 is this picture.
fn strip(material: Value, picture: &[u8]) -> MeshImport {
    let file = changed(|document| document["materials"][0] = material.clone());
    read(&file, "gltf", &[("a b.bin", &buffer()), ("t.png", picture)]).unwrap()
}

/// The colour and the material of each voxel of 1 mm, in the order of z, y and x.
fn looks(import: &MeshImport) -> Vec<(Rgb, Option<Material>)> {
    let Voxelized { voxels, palette, .. } = import.mesh.voxelize(&millimetres(), &()).unwrap();
    let mut labels = Vec::new();
    for z in voxels.bounds().range(2) {
        let mut spans = Vec::new();
        voxels.spans(z, voxels.bounds().window(), &mut spans);
        voxels.labels(z, &spans, &mut labels);
    }
    labels.into_iter().map(|label| (palette.color(label), palette.material(label))).collect()
}

fn kinds(import: &MeshImport) -> Vec<(Rgb, Option<MaterialKind>)> {
    looks(import).into_iter().map(|(color, material)| (color, material.map(|it| it.kind))).collect()
}

#[test]
fn a_transparent_texel_is_no_surface_unless_the_material_is_opaque() {
    let with = |mode: &str, cutoff: f64, opacity: u8| {
        let texture = json!({"baseColorTexture": {"index": 0}});
        let material =
            json!({"alphaMode": mode, "alphaCutoff": cutoff, "pbrMetallicRoughness": texture});
        kinds(&strip(material, &png_with_opacity(&[(RED, 255), (GREEN, opacity)])))
    };
    let [red, green] = [(RED, None), (GREEN, None)];
    assert_eq!(with("OPAQUE", 0.5, 0), [red, green]);
    assert_eq!(with("MASK", 0.5, 100), [red]);
    assert_eq!(with("MASK", 0.3, 100), [red, green]);
    assert_eq!(with("BLEND", 0.5, 0), [red]);
    assert_eq!(with("BLEND", 0.5, 100), [red, (GREEN, Some(MaterialKind::Glass))]);
}

#[test]
fn the_black_behind_a_cut_out_does_not_darken_it() {
    let texture = json!({"baseColorTexture": {"index": 0}});
    let material = json!({"alphaMode": "MASK", "pbrMetallicRoughness": texture});
    for width in [8, 256] {
        let texel = |x: usize| if x.is_multiple_of(4) { (BLACK, 0) } else { (GREEN, 255) };
        let picture = png_with_opacity(&(1..=width).map(texel).collect::<Vec<_>>());
        let import = strip(material.clone(), &picture);
        let found = voxelized(&import.mesh, &ReadOptions::default().with_resolution(3));
        assert!(!found.is_empty() && found.values().all(|&color| color == GREEN), "{found:?}");
    }
}

#[test]
fn a_mesh_that_is_all_transparent_is_taken_as_opaque() {
    let unseen =
        json!({"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 0]}});
    let import = strip(unseen, &[]);
    assert!(import.warnings[0].contains("transparent"));
    assert_eq!(kinds(&import), [(RED, None); 2]);
}

/// A cube of 10 mm with this material. On each face, u runs from 0 to 1.
fn cube(material: &str, pictures: &[(&str, &[u8])]) -> MeshImport {
    let corners = box_corners([0.0; 3], [10.0; 3]).map(|[x, y, z]| format!("v {x} {y} {z}\n"));
    let faces = BOX_FACES.map(|ids| ids.map(|id| id + 1));
    let faces = faces.map(|[a, b, c, d]| format!("f {a}/1 {b}/2 {c}/2 {d}/1\n"));
    let text =
        format!("mtllib a.mtl\nvt 0 0\nvt 1 0\n{}usemtl a\n{}", corners.concat(), faces.concat());
    let library = format!("newmtl a\nKd 1 0 0\n{material}");
    read(text.as_bytes(), "obj", &[&[("a.mtl", library.as_bytes())], pictures].concat()).unwrap()
}

#[test]
fn a_cage_is_hollow_and_a_box_with_a_crack_in_its_mask_is_solid() {
    let count = |mask: &[u8]| looks(&cube("map_d m.png", &[("m.png", mask)])).len();
    let mut cracked = [WHITE; 50];
    cracked[7] = BLACK;
    assert_eq!(count(&png(&cracked)), 1000);
    // Half of each face is there, and the halves share some voxels along the edges.
    let by_brightness = count(&png(&[WHITE, BLACK]));
    assert!((200..=300).contains(&by_brightness), "{by_brightness}");
    assert_eq!(count(&png_with_opacity(&[(BLACK, 255), (WHITE, 0)])), by_brightness);
    // An opaque picture that is also the colour is no mask, however dark it is.
    let dark = cube("map_Kd m.png\nmap_d m.png", &[("m.png", &png(&[RED, BLACK]))]);
    assert_eq!(looks(&dark).len(), 1000);
}

#[test]
fn glow_glass_and_metal_of_gltf_become_materials() {
    let first = |material: Value| looks(&strip(material, &[]))[0];
    let red = json!([1, 0, 0, 1]);
    let metal = Material::new(MaterialKind::Metal).with_metalness(1.0).with_roughness(0.25);
    assert_eq!(
        first(json!({"pbrMetallicRoughness": {"baseColorFactor": red, "roughnessFactor": 0.25}})),
        (RED, Some(metal.with_refraction(1.5)))
    );
    assert_eq!(first(json!({"pbrMetallicRoughness": {"baseColorFactor": red}})), (RED, None));

    let glass = Material::new(MaterialKind::Glass).with_transparency(0.75).with_roughness(0.0);
    let clear = json!({
        "pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0},
        "extensions": {
            "KHR_materials_transmission": {"transmissionFactor": 0.75},
            "KHR_materials_ior": {"ior": 1.25},
        },
    });
    assert_eq!(first(clear), (WHITE, Some(glass.with_refraction(1.25))));

    let lamp = json!({
        "emissiveFactor": [0, 0, 1],
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 6}},
    });
    assert_eq!(first(lamp), (BLUE, Some(Material::new(MaterialKind::Glow).with_glow(6.0))));
}

#[test]
fn a_picture_says_which_parts_glow_or_are_metal() {
    let red = json!([1, 0, 0, 1]);
    let glowing = json!({
        "pbrMetallicRoughness": {"baseColorFactor": red},
        "emissiveFactor": [1, 1, 1],
        "emissiveTexture": {"index": 0},
    });
    let found = kinds(&strip(glowing, &png(&[BLACK, GREEN])));
    assert_eq!(found, [(RED, None), (GREEN, Some(MaterialKind::Glow))]);
    // Metal is in the blue channel.
    let mixed = json!({"pbrMetallicRoughness": {"baseColorFactor": red, "metallicRoughnessTexture": {"index": 0}}});
    let found = kinds(&strip(mixed, &png(&[BLUE, GREEN])));
    assert_eq!(found, [(RED, Some(MaterialKind::Metal)), (RED, None)]);
}

#[test]
fn glow_glass_and_metal_of_mtl_become_materials_all_through() {
    for (lines, color, kind) in [
        ("Ke 0 0 0\nd 1\nTr 0\nPm 0", RED, None),
        ("Tr 1", RED, None),
        ("Ke 0 4 0", GREEN, Some(MaterialKind::Glow)),
        ("d 0.4", RED, Some(MaterialKind::Glass)),
        ("Tr 0.6", RED, Some(MaterialKind::Glass)),
        ("Pm 1\nPr 0.3", RED, Some(MaterialKind::Metal)),
    ] {
        assert_eq!(kinds(&cube(lines, &[])), [(color, kind); 1000], "{lines}");
    }
}

#[test]
fn a_vox_keeps_a_glow_among_more_colours_than_it_holds() {
    let shades: Vec<_> = (0..600).map(|at| [(at % 200) as u8, 60 * (at / 200) as u8, 99]).collect();
    let mut glow = [BLACK; 10];
    glow[9] = WHITE;
    let pictures = [("c.png", &png(&shades)[..]), ("e.png", &png(&glow)[..])];
    let import = cube("Kd 1 1 1\nmap_Kd c.png\nmap_Ke e.png", &pictures);
    let options =
        ReadOptions::default().with_resolution(400).with_fill(voxlathe::formats::Fill::Surface);
    let made = import.mesh.voxelize(&options, &()).unwrap();
    assert!(made.palette.len() > 255);
    let mut file = Vec::new();
    let export = Export::new(&made.voxels, &made.palette, Format::Vox, &Options::default());
    export.unwrap().write(&mut file, &()).unwrap();

    let file = dot_vox::load_bytes(&file).unwrap();
    let is_glow = |material: &&dot_vox::Material| material.material_type() == Some("_emit");
    let glowing: Vec<_> = file.materials.iter().filter(is_glow).map(|it| it.id).collect();
    let voxels = file.models.iter().flat_map(|model| &model.voxels);
    let lit = voxels.filter(|voxel| glowing.contains(&(u32::from(voxel.i) + 1))).count();
    // A tenth of each face glows.
    assert!((lit as f64 / made.voxels.count() as f64 - 0.1).abs() < 0.01, "{lit}");
}
