//! Glow, glass and metal in `.glb` and in MTL, and the faces behind glass.

use proptest::{collection::btree_map, prelude::*};
use serde_json::json;
use voxlathe::formats::{Material, MaterialKind, Object, Palette, PaletteEntry, Texturing};

use super::{TEXTURES, geometry, glb_of};
use crate::support::{
    Sandbox,
    parts::{
        faces_of,
        glb::{encoded, items},
        obj::Obj,
    },
    seeded,
};

#[test]
fn a_glb_has_the_numbers_of_each_material() {
    for texture in ["none", "palette", "baked"] {
        let glb = Sandbox::with_samples().glb(&format!("convert lamp.vox --texture {texture}"));
        assert_eq!(glb.names("materials"), ["metal", "voxels", "glass", "glow"]);
        let metal = &glb.named("materials", "metal")["pbrMetallicRoughness"];
        assert_eq!([&metal["metallicFactor"], &metal["roughnessFactor"]], [0.8, 0.4]);
        let glass = json!({
            "KHR_materials_transmission": {"transmissionFactor": 0.7},
            "KHR_materials_ior": {"ior": 1.5},
        });
        assert_eq!(glb.named("materials", "glass")["extensions"], glass);

        // Vertex colours do not tint a glow, and a texture does.
        let glow = glb.named("materials", "glow");
        assert_eq!(glow["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"], 4.0);
        let light = [0, 1, 2].map(|at| encoded(glow["emissiveFactor"][at].as_f64().unwrap()));
        assert_eq!(light, if texture == "none" { [0xFF, 0xBE, 0x3C] } else { [0xFF; 3] });
        assert_eq!(glow.get("emissiveTexture").is_some(), texture != "none");
        assert_eq!(items(&glb.json["extensionsUsed"]).len(), 3);

        let case = glb.parts(None).into_iter().find(|part| part.name == "case").unwrap();
        for facet in &case.facets {
            let expected =
                if facet.color([1.0 / 3.0; 3]) == [0xAA, 0xD7, 0xE6] { "glass" } else { "metal" };
            assert_eq!(facet.material, expected);
        }
    }
}

#[test]
fn an_obj_gets_an_mtl_for_its_materials_and_reads_back_with_them() {
    let sandbox = Sandbox::with_samples();
    let report = sandbox.json("convert lamp.vox --frame 0 -o a.obj");
    assert_eq!(
        (&report["outputs"][0]["beside"], &report["warnings"]),
        (&json!(["a.mtl"]), &json!([]))
    );
    let materials = Obj::read(&sandbox.path("a.obj")).materials;
    let numbers = |material: &str, keyword: &str| -> Vec<f64> {
        materials[material][keyword].split(' ').map(|word| word.parse().unwrap()).collect()
    };
    assert_eq!([numbers("glass", "d"), numbers("glass", "Ni")], [[0.3], [1.5]]);
    assert_eq!([numbers("metal", "Pm"), numbers("metal", "Pr")], [[0.8], [0.4]]);
    let light = numbers("glow", "Ke").into_iter().map(|it| (it / 4.0 * 255.0).round());
    assert!(light.eq([255.0, 190.0, 60.0]));

    let again = sandbox.json("convert a.obj --voxel-size 1 -o b.vox");
    assert_eq!(again["total"], report["total"]);
    let kinds = sandbox.json("inspect b.vox")["materials"].take();
    assert!(items(&kinds).iter().map(|it| &it["kind"]).eq(["metal", "glass", "glow"]), "{kinds}");

    let (text, warning) = sandbox.run("convert lamp.vox --frame 0 -q -o - --format obj");
    assert!(!text.contains("mtl") && warning.contains("loses its materials"), "{warning}");
}

/// The transparency of the labels from 1: two paints, a metal, two tints of one glass, and water.
const CLEARNESS: [f32; 6] = [0.0, 0.0, 0.0, 0.5, 0.5, 0.9];

fn palette() -> Palette {
    Palette::from_entries((1..).zip(CLEARNESS).map(|(label, clearness)| {
        let entry = PaletteEntry::new([label; 3]);
        match label {
            1 | 2 => entry,
            3 => entry.with_material(Material::new(MaterialKind::Metal).with_metalness(1.0)),
            _ => {
                entry.with_material(Material::new(MaterialKind::Glass).with_transparency(clearness))
            }
        }
    }))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_face_is_kept_behind_a_clearer_voxel_and_meets_the_others_without_a_crack(
        voxels in btree_map([0..5, 0..5, 0..4], 1..=6u8, 1..100),
    ) {
        let clearness = |&label: &u8| CLEARNESS[usize::from(label) - 1];
        let expected = faces_of(&voxels, |&label| [label; 3], |own, other| clearness(other) > clearness(own));
        for texture in TEXTURES {
            let glb = glb_of(Object::new("a", geometry(&voxels, palette())), texture);
            let part = glb.parts(None).pop().unwrap();
            prop_assert_eq!(&part.faces(), &expected);
            prop_assert_eq!(part.cracks(), 0);
        }
    }
}

#[test]
fn many_colours_that_glow_share_a_few_materials() {
    let glow = Material::new(MaterialKind::Glow).with_glow(2.0);
    let colors =
        (0..1000u32).map(|at| [at % 10, at / 10 % 10, at / 100].map(|step| 28 * step as u8));
    let palette =
        Palette::from_entries(colors.map(|color| PaletteEntry::new(color).with_material(glow)));
    let voxels = voxlathe::formats::VoxelSet::new((0..1000).map(|x| ([x, 0, 0], 1 + x as u32)));
    let object = Object::new("a", voxlathe::formats::Geometry::new(voxels.unwrap(), palette));
    assert_eq!(glb_of(object.clone(), Texturing::Baked).names("materials"), ["glow"]);
    assert_eq!(glb_of(object, Texturing::None).names("materials").len(), 6 * 6 * 6);
}

#[test]
fn stored_exports_open_with_their_colours_and_materials() {
    let sandbox = Sandbox::with_samples();
    let expected = sandbox.json("inspect lamp.vox");
    let figures = |report: &serde_json::Value| {
        let used = items(&report["materials"]).iter();
        Vec::from_iter(used.map(|it| json!([it["color"], it["kind"], it["total"]])))
    };
    for name in ["lamp.glb", "lamp.obj"] {
        let path = format!("{}/tests/data/0.4/{name}", env!("CARGO_MANIFEST_DIR"));
        let mut call = sandbox.command("convert --voxel-size 1 -o a.vox");
        assert!(call.arg(path).output().unwrap().status.success());
        let found = sandbox.json("inspect a.vox");
        assert_eq!((&found["total"], figures(&found)), (&expected["total"], figures(&expected)));
    }
}
