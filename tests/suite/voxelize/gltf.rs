//! glTF scenes, written here from the specification.

use serde_json::{Value, json};
use voxlathe::formats::{Opened, open_bytes};

use super::{
    files::{assert_refused, png, read, shades},
    *,
};

/// A strip of two triangles, 2 mm along x and 1 mm up, whose u runs along x. Its buffer is `a b.bin`.
fn document() -> Value {
    let accessor = |offset: u32, kind: &str| json!({"bufferView": 0, "byteOffset": offset, "componentType": 5126, "count": 4, "type": kind});
    json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0, "scale": [0.001, 0.001, 0.001]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}],
        "images": [{"uri": "t.png"}],
        "accessors": [accessor(0, "VEC3"), accessor(12, "VEC2"), accessor(20, "VEC4"), accessor(36, "VEC4")],
        "bufferViews": [{"buffer": 0, "byteLength": 208, "byteStride": 52}],
        "buffers": [{"uri": "a%20b.bin", "byteLength": 208}],
    })
}

/// For each vertex: its position, its place in the texture, four zeros, and the weights 1, 0, 0, 0.
pub fn buffer() -> Vec<u8> {
    let vertex = |[u, v]: [f32; 2]| [2.0 * u, v, 0.0, u, v, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0];
    let vertices = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(vertex);
    vertices.as_flattened().iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn changed(change: impl Fn(&mut Value)) -> Vec<u8> {
    let mut document = document();
    change(&mut document);
    document.to_string().into_bytes()
}

fn opened(change: impl Fn(&mut Value)) -> voxlathe::formats::MeshImport {
    read(&changed(change), "gltf", &[("a b.bin", &buffer()), ("t.png", &png(&[RED, GREEN]))])
        .unwrap()
}

fn extremes(change: impl Fn(&mut Value)) -> [[f32; 3]; 2] {
    opened(change).mesh.mesh().extremes().unwrap().map(|corner| corner.map(f32::round))
}

#[test]
fn the_scene_places_each_mesh_in_millimetres_with_z_up() {
    assert_eq!(extremes(|_| {}), [[0.0; 3], [2.0, 0.0, 1.0]]);
    let nested = |document: &mut Value| {
        // A quarter turn about y, and then 1 m up.
        let half = 0.5f64.sqrt();
        let parent =
            json!({"children": [0], "rotation": [0, half, 0, half], "translation": [0, 1, 0]});
        document["nodes"].as_array_mut().unwrap().push(parent);
        document["scenes"] = json!([{"nodes": [0]}, {"nodes": [1]}]);
        document["scene"] = 1.into();
    };
    assert_eq!(extremes(nested), [[0.0, 0.0, 1000.0], [0.0, 2.0, 1001.0]]);
}

#[test]
fn joints_and_shape_keys_give_the_pose() {
    let skinned = |document: &mut Value| {
        document["nodes"] =
            json!([{"mesh": 0, "skin": 0, "scale": [9, 9, 9]}, {"scale": [0.002, 0.003, 1]}]);
        document["scenes"][0]["nodes"] = json!([0, 1]);
        document["skins"] = json!([{"joints": [1]}]);
        document["meshes"][0]["primitives"][0]["attributes"]["JOINTS_0"] = 2.into();
        document["meshes"][0]["primitives"][0]["attributes"]["WEIGHTS_0"] = 3.into();
    };
    assert_eq!(extremes(skinned)[1], [4.0, 0.0, 3.0]);
    let morphed = |document: &mut Value| {
        document["meshes"][0]["primitives"][0]["targets"] = json!([{"POSITION": 0}]);
        document["meshes"][0]["weights"] = json!([2]);
    };
    assert_eq!(extremes(morphed)[1], [6.0, 0.0, 3.0]);
}

#[test]
fn the_texture_is_moved_and_multiplied_as_its_material_says() {
    assert_eq!(shades(&opened(|_| {})), [RED, GREEN]);
    let tinted = opened(|document| {
        let material = &mut document["materials"][0]["pbrMetallicRoughness"];
        material["baseColorFactor"] = json!([0.5, 1, 1, 1]);
        material["baseColorTexture"]["extensions"] =
            json!({"KHR_texture_transform": {"offset": [0.5, 0]}});
        document["extensionsRequired"] = json!(["KHR_texture_transform", "KHR_materials_unlit"]);
    });
    assert_eq!(shades(&tinted), [GREEN, [188, 0, 0]]);
    let lost = opened(|document| document["images"][0]["uri"] = "../t.jpg".into());
    assert!(lost.warnings[0].contains("outside the mesh's folder"));
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let requiring = |name: &'static str| {
        changed(move |document| document["extensionsRequired"] = json!([name]))
    };
    let inline = |document: &mut Value| {
        document["buffers"][0]["uri"] = "data:application/gltf-buffer;base64,AAAA".into()
    };
    for (file, cause) in [
        (requiring("VENDOR_bend"), "'VENDOR_bend'"),
        (b"{}".to_vec(), "no 'asset'"),
        (changed(|_| {}), "'a%20b.bin' is missing"),
        (changed(|document| document["buffers"][0]["uri"] = "/a.bin".into()), "outside"),
        (changed(inline), "truncated"),
        (changed(|_| {})[..100].to_vec(), "truncated"),
        (changed(|document| document["nodes"][0]["children"] = json!([0])), "contain themselves"),
        (changed(|document| document["nodes"][0]["mesh"] = 4.into()), "mesh 4"),
        (changed(|document| document["accessors"][0]["count"] = u32::MAX.into()), "50 million"),
        (b"glTF\x02\0\0\0\xFF\0\0\0".to_vec(), "truncated"),
        (b"glTF\x01\0\0\0\x0C\0\0\0".to_vec(), "version is 1"),
    ] {
        assert_refused(&file, "gltf", cause);
    }
}

#[test]
fn instances_are_moved_turned_and_scaled_within_their_node() {
    let instanced = |document: &mut Value| {
        // Each of the four vertices gives one copy its place, and its weights a half turn about x.
        let attributes = json!({"TRANSLATION": 0, "ROTATION": 3});
        document["nodes"][0]["extensions"] =
            json!({"EXT_mesh_gpu_instancing": {"attributes": attributes}});
        document["extensionsRequired"] = json!(["EXT_mesh_gpu_instancing"]);
    };
    assert_eq!(opened(instanced).mesh.mesh().triangles().len(), 4 * 2);
    assert_eq!(extremes(instanced), [[0.0, 0.0, -1.0], [4.0, 0.0, 1.0]]);
}

#[test]
fn a_hidden_group_hides_its_children_until_it_is_named() {
    let file = changed(|document| {
        let hidden = json!({"KHR_node_visibility": {"visible": false}});
        let nodes = document["nodes"].as_array_mut().unwrap();
        nodes.push(json!({"name": "spare", "children": [2], "extensions": hidden}));
        nodes.push(json!({"mesh": 0, "scale": [0.005, 0.005, 0.005]}));
        document["scenes"][0]["nodes"] = json!([0, 1]);
    });
    let width = |objects: &[&str]| {
        let objects = objects.iter().map(|&name| name.into()).collect();
        let options = ReadOptions::default().with_objects(objects);
        let opened = open_bytes(&file, "gltf", &[("a b.bin", &buffer())], &options, &()).unwrap();
        opened.into_mesh().unwrap().mesh.mesh().extremes().unwrap()[1][0].round()
    };
    assert_eq!([&[][..], &["*"], &["spare"]].map(width), [2.0, 2.0, 10.0]);
}

#[test]
fn what_is_not_read_is_named() {
    let warning = |change: &dyn Fn(&mut Value)| opened(change).warnings.concat();
    let using = |name: &str| warning(&|document| document["extensionsUsed"] = json!([name]));
    assert!(using("VENDOR_bend").contains("'VENDOR_bend'"));
    assert!(using("KHR_materials_variants").contains("variants"));
    assert_eq!(using("KHR_lights_punctual"), "");
    let in_two_scenes = |document: &mut Value| {
        document["nodes"].as_array_mut().unwrap().push(json!({"mesh": 0}));
        document["scenes"] = json!([{}, {"nodes": [0]}, {"nodes": [1]}]);
    };
    assert!(warning(&in_two_scenes).contains("several scenes"));
    assert_eq!(extremes(in_two_scenes)[1], [2.0, 0.0, 1.0]);
    let with_lines = |document: &mut Value| {
        let lines = json!({"attributes": {"POSITION": 0}, "mode": 1});
        document["meshes"][0]["primitives"].as_array_mut().unwrap().push(lines);
    };
    assert!(warning(&with_lines).contains("lines"));
    let other_coordinates = |document: &mut Value| {
        document["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["texCoord"] = 1.into();
    };
    assert!(warning(&other_coordinates).contains("texture was left out"));
    let in_ktx = |document: &mut Value| {
        document["textures"] = json!([{"extensions": {"KHR_texture_basisu": {"source": 0}}}]);
        document["images"][0]["uri"] = "a%20b.bin".into();
        document["extensionsRequired"] = json!(["KHR_texture_basisu"]);
    };
    assert!(warning(&in_ktx).contains("colours were left out"));
}

#[test]
fn a_texture_may_be_a_webp_beside_the_mesh() {
    let file = changed(|document| {
        document["textures"] = json!([{"extensions": {"EXT_texture_webp": {"source": 0}}}]);
        document["extensionsRequired"] = json!(["EXT_texture_webp"]);
    });
    let mut picture = Vec::new();
    let encoder = image::codecs::webp::WebPEncoder::new_lossless(&mut picture);
    encoder.encode([BLUE, GREEN].as_flattened(), 2, 1, image::ExtendedColorType::Rgb8).unwrap();
    let import = read(&file, "gltf", &[("a b.bin", &buffer()), ("t.png", &picture)]).unwrap();
    assert_eq!(shades(&import), [BLUE, GREEN]);
}

#[test]
fn points_are_a_cloud_in_the_colour_of_their_material() {
    let file = changed(|document| {
        document["meshes"][0]["primitives"][0]["mode"] = 0.into();
        document["nodes"][0]["scale"] = json!([0.0137, 0.0101, 1]);
        document["materials"][0] =
            json!({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 1, 1]}});
    });
    let options = ReadOptions::default().with_resolution(16);
    let opened = open_bytes(&file, "gltf", &[("a b.bin", &buffer())], &options, &()).unwrap();
    let Opened::Voxels(cloud) = opened else { panic!("it was read as a mesh") };
    // 27.4 by 10.1 mm, with y up in the file.
    assert_eq!((cloud.voxels.count(), cloud.voxels.bounds().size), (4, [16, 1, 6]));
    assert_eq!(cloud.palette.color(1), BLUE);
}
