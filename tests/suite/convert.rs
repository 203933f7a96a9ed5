//! `inspect` and `convert`.

use std::collections::BTreeSet;

use proptest::{
    collection::{btree_map, vec},
    prelude::*,
    sample::Index,
};
use serde_json::json;
use voxlathe::{
    formats::{ReadOptions, Topology, Volume},
    pottery::{Pot, Pottery, Profile, ProfileOptions},
};

use crate::support::{
    Sandbox, assert_same, files, flood, list, mesh, reference, seeded, voxel_set,
};

const FORMATS: [&str; 4] = ["vox", "ply", "raw", "xyz"];

#[test]
fn every_pair_of_voxel_formats_keeps_voxels_classes_and_size() {
    let sandbox = Sandbox::new();
    let mut ball = reference::Plane::new(12).ball(12);
    ball.retain(|[_, _, z], _| (-3..=9).contains(z));
    for from in FORMATS {
        sandbox
            .run(&format!("ball -r 12 --layers -3..9 --voxel-size 0.4 --tile-size 10 -o a.{from}"));
        for to in FORMATS {
            sandbox.run(&format!("convert a.{from} -o b.{to}"));
            sandbox.run(&format!("convert b.{to} -o c.ply"));
            let found = files::ply(&sandbox.read("c.ply"), 0.4);
            assert_same(&found, &files::painted(&ball), format_args!("{from} to {to}"));
        }
    }
}

#[test]
fn classes_survive_other_colours() {
    let sandbox = Sandbox::new();
    for colors in ["--color family", "--color plain", "--palette line=000000,swept=0072B2"] {
        sandbox.run(&format!("ball -r 14 {colors} -o a.vox -o a.ply"));
        sandbox.run("convert a.vox -o b.ply");
        sandbox.run("convert b.ply -o c.vox");
        sandbox.run("convert c.vox -o d.ply");
        assert!(sandbox.read("d.ply") == sandbox.read("a.ply"), "{colors}");
    }
}

#[test]
fn files_stored_by_version_0_1_open_whole() {
    let (sandbox, ball) = (Sandbox::new(), reference::Plane::new(5).ball(5));
    for format in FORMATS {
        let stored = format!("{}/tests/data/0.1/ball.{format}", env!("CARGO_MANIFEST_DIR"));
        assert!(sandbox.command("convert -o a.ply").arg(stored).output().unwrap().status.success());
        assert_same(&files::ply(&sandbox.read("a.ply"), 0.5), &files::painted(&ball), format);
    }
}

#[test]
fn a_fixed_sphere_has_one_cavity_and_an_unfixed_one_has_none() {
    let sandbox = Sandbox::new();
    let sphere = reference::Plane::new(10).sphere(10, false);
    sandbox.run("sphere -r 10 -o a.vox");
    let expected = json!({
        "format": "vox", "size": [21, 21, 21], "origin": [-10, -10, -10], "voxel_size": 1.0, "total": 1082,
        "counts": {"swept": 1002, "surface": 80, "line": 0, "circle": 0, "stray": 0},
        "color_counts": {"C8C8C8": 1002, "0072B2": 80},
        "parts": {"6": flood::groups(&sphere, true, 6).len(), "26": 1}, "cavities": 1, "warnings": [],
        "objects": [{"name": "sphere", "total": 1082, "origin": [-10, -10, -10], "size": [21, 21, 21]}],
        "frames": 1, "materials": [],
    });
    assert_eq!(sandbox.json("inspect a.vox"), expected);
    sandbox.run("sphere -r 10 --fix none -o a.vox");
    assert_eq!(sandbox.json("inspect a.vox")["cavities"], 0);
}

#[test]
fn many_colours_are_reduced_for_vox_and_kept_elsewhere() {
    let sandbox = Sandbox::new();
    let text: String = (0..1024)
        .map(|i| format!("{} {} 0 {} {} 99\n", i % 32, i / 32, i % 32 * 8, i / 32 * 8))
        .collect();
    sandbox.write("a.xyz", &text);
    let (_, warnings) = sandbox.run("convert a.xyz -o b.vox -o b.xyz -o b.ply --mesh");
    assert!(
        warnings.contains("b.vox: 1024 colours were reduced to 255")
            && sandbox.text("b.xyz") == text
    );
    let (reduced, original) = (files::vox(&sandbox.read("b.vox")), files::xyz(&text, 1.0));
    assert_eq!(reduced.len(), 1024);
    for (found, wanted) in reduced.values().zip(original.values()) {
        assert!(
            (0..3).all(|channel| found[channel].abs_diff(wanted[channel]) <= 24),
            "{found:?} for {wanted:?}"
        );
    }
    let in_mesh: BTreeSet<_> =
        mesh::ply(&sandbox.read("b.ply")).into_iter().map(|(_, paint)| paint).collect();
    assert_eq!(in_mesh.len(), 1024);
}

#[test]
fn an_output_never_replaces_its_input() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 2 -o a.ply -o a.raw");
    std::fs::hard_link(sandbox.path("a.ply"), sandbox.path("same.ply")).unwrap();
    sandbox.write("pot.xyz", "5 0\n5 9\n");
    for call in [
        "convert a.ply -o ./a.ply",
        "convert a.ply -o same.ply",
        "convert a.nhdr -o a.raw",
        "convert a.raw -o a.RAW",
        "revolve pot.xyz -o pot.xyz",
    ] {
        sandbox.refuses(call, 2, &["would replace the input"]);
    }
}

/// Bytes to overwrite, and perhaps a place to cut the file short.
type Damage = (Vec<(Index, u8)>, Option<Index>);

fn damage() -> impl Strategy<Value = Damage> {
    let byte = prop_oneof![any::<u8>(), proptest::sample::select(&b"\0\xff\x7f\x01 \n,.-e9\""[..])];
    (vec((any::<Index>(), byte), 0..4), proptest::option::weighted(0.2, any::<Index>()))
}

fn apply((edits, cut): &Damage, original: &[u8]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    edits.iter().for_each(|(at, byte)| bytes[at.index(original.len())] = *byte);
    bytes.truncate(cut.map_or(original.len(), |cut| cut.index(original.len())));
    bytes
}

#[test]
fn damaged_voxel_files_give_a_sound_volume_or_an_error() {
    let sandbox = Sandbox::new();
    sandbox.run(
        "disc -r 2 --tile-size 3 --voxel-size 0.5 -o a.vox -o a.ply -o a.raw -o a.xyz -o b.raw",
    );
    sandbox.run("disc -r 2 --ascii -o b.ply");
    for name in ["a.vox", "a.ply", "b.ply", "a.xyz", "a.raw", "b.nhdr"] {
        let original = sandbox.read(name);
        proptest!(seeded(1500), |(damage in damage())| {
            let bytes = apply(&damage, &original);
            let is_cut_binary = bytes.len() < original.len() && damage.0.is_empty() && name.starts_with("a.") && name != "a.xyz";
            sandbox.write(name, bytes);
            match voxlathe::formats::read(&sandbox.path(name), &ReadOptions::default()) {
                Ok(import) => {
                    prop_assert!(!is_cut_binary, "a truncated {name} was read");
                    prop_assert_eq!(import.voxels.iter().count() as u64, import.voxels.count());
                    prop_assert!(Topology::of(&import.voxels).parts_26 <= import.voxels.count());
                }
                Err(error) => prop_assert!(error.to_string().contains("; "), "no remedy in: {error}"),
            }
        });
    }
}

#[test]
fn damaged_profiles_give_a_pot_or_an_error() {
    for original in
        [include_str!("../../samples/jar.csv"), include_str!("../../samples/amphora.svg")]
    {
        proptest!(seeded(600), |(damage in damage(), wall in proptest::option::of(1.0..9.0))| {
            let mut pottery = Pottery::default();
            (pottery.wall, pottery.height) = (wall, Some(100.0));
            let profile = Profile::parse(&apply(&damage, original.as_bytes()), &ProfileOptions::default());
            if let Err(error) = profile.and_then(|profile| Pot::new(&profile, &pottery, 2.0)) {
                prop_assert!(error.to_string().contains("; "), "no remedy in: {error}");
            }
        });
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn parts_and_cavities_are_those_of_a_flood_fill(voxels in btree_map([-3..4, 0..6, -2..4], 1u8..6, 0..230)) {
        let set = voxel_set(&voxels);
        let Topology { parts_6, parts_26, cavities, .. } = Topology::of(&set);
        let flooded = [(true, 6), (true, 26), (false, 6)].map(|(filled, by)| flood::groups(&voxels, filled, by).len() as u64);
        prop_assert_eq!([parts_6, parts_26, cavities + 1], flooded);
        prop_assert_eq!(list(&set), voxels);
    }
}
