//! Stems and wide feet, parts and pockets, and walls that go outwards.

use std::f64::consts::PI;

use proptest::prelude::*;
use serde_json::Value;
use voxlathe::{
    Selection,
    pottery::{Pot, Pottery, Profile},
};

use crate::support::{Sandbox, assert_near, flood, mesh, seeded, whole};

/// The tables of tests/data/cases, and a second of each kind.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    for name in ["goblet", "goblet-small-cup", "goblet-wide-foot", "sliver"] {
        let path = format!("{}/tests/data/cases/tables/{name}.csv", env!("CARGO_MANIFEST_DIR"));
        sandbox.write(&format!("{name}.csv"), std::fs::read(path).unwrap());
    }
    sandbox.write("chalice.csv", "0,0\n40,0\n38,12\n3,40\n3,50\n9,58\n3,66\n3,75\n30,95\n36,130\n");
    sandbox.write("candlestick.csv", "0,0\n55,0\n50,15\n2,45\n2,90\n16,96\n16,120\n");
    sandbox
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn air_that_the_wall_would_seal_into_a_foot_is_filled() {
    let sandbox = sandbox();
    for call in [
        "goblet-wide-foot.csv --wall 4",
        "sliver.csv --wall 4.2 --base 3.6 --spline",
        "chalice.csv --wall 4",
        "candlestick.csv --wall 3 --spline",
    ] {
        let vessel = &sandbox.json(&format!("revolve {call} --smooth -o a.stl -o a.vox"))["vessel"];
        assert_eq!((&vessel["parts"], &vessel["pockets"]), (&1.into(), &0.into()), "{call}");
        assert_eq!(sandbox.json("inspect a.vox")["cavities"], 0, "{call}");
        let surface = mesh::manifold(&mesh::stl(&sandbox.read("a.stl")));
        assert_eq!(surface, mesh::Surface { shells: 1, genus: 0 }, "{call}");
    }
    assert_eq!(sandbox.run("revolve goblet-wide-foot.csv --wall 4").1, "");
}

#[test]
fn a_stem_under_a_small_cup_is_no_closed_neck() {
    let sandbox = sandbox();
    let report = sandbox.json("revolve goblet-small-cup.csv --wall 4");
    assert_near(number(&report["vessel"]["capacity_ml"]), 14.5, 0.02);
    assert!(report["warnings"][0].as_str().unwrap().contains("taken for a stem"));
    for call in ["bottle --wall 14", "vase --wall 23", "amphora --wall 4 --height 40"] {
        sandbox.refuses(&format!("revolve --preset {call}"), 2, &["closes the neck"]);
    }
}

#[test]
fn a_drain_goes_through_a_stem_but_does_not_cut_it() {
    let sandbox = sandbox();
    sandbox.refuses("revolve goblet.csv --wall 4 --drain 10", 2, &["cut the stem", "--drain"]);
    sandbox.refuses("revolve chalice.csv --solid --drain 7", 2, &["cut the stem"]);
    for call in ["goblet-wide-foot.csv --wall 4 --drain 4", "chalice.csv --wall 4 --drain 2"] {
        let vessel = &sandbox.json(&format!("revolve {call}"))["vessel"];
        assert_eq!((&vessel["holds_water"], &vessel["parts"]), (&false.into(), &1.into()));
        assert_eq!(vessel["capacity_ml"], 0.0, "{call}");
    }
}

#[test]
fn separate_parts_and_sealed_pockets_are_counted_and_warned_of() {
    let sandbox = Sandbox::new();
    let rings = r#"<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 50 50">
        <path fill-rule="evenodd" d="M10 0h12v12h-12z M14 4h4v4h-4z M10 20h12v6h-12z"/></svg>"#;
    sandbox.write("rings.svg", rings);
    let report = sandbox.json("revolve rings.svg --axis 0");
    assert_eq!((&report["vessel"]["parts"], &report["vessel"]["pockets"]), (&2.into(), &1.into()));
    let warnings = report["warnings"].to_string();
    assert!(warnings.contains("2 separate parts") && warnings.contains("1 sealed pocket"));
}

#[test]
fn an_inner_profile_is_the_cavity() {
    let sandbox = Sandbox::new();
    sandbox.write("inside.csv", "40,0\n70,20\n90,50\n100,80\n");
    let vessel = &sandbox.json("revolve inside.csv --wall 4 --inner")["vessel"];
    assert_near(number(&vessel["capacity_ml"]), 1652.0, 0.02);
    assert_eq!(vessel["height_mm"], 84.0);

    sandbox.write("can.csv", "30,0\n30,50\n");
    let report = sandbox.json("revolve can.csv --wall 3 --base 8 --inner --voxel-size 0.25");
    let cavity = PI * 30.0 * 30.0 * 50.0 / 1000.0;
    let whole = PI * 33.0 * 33.0 * 58.0 / 1000.0;
    assert_near(number(&report["vessel"]["capacity_ml"]), cavity, 0.02);
    assert_near(number(&report["vessel"]["material_ml"]), whole - cavity, 0.02);
    assert_eq!(report["origin"][2], 0);
    let scaled = sandbox.json("revolve can.csv --wall 3 --inner --height 80");
    assert_eq!(scaled["vessel"]["height_mm"], 80.0);
    sandbox.refuses("revolve can.csv --inner", 2, &["--inner", "add --wall"]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_goblet_traps_air(
        foot in 14.0..24.0,
        stem in 1.0..4.5,
        wall in 2.0..4.0,
        spline: bool,
        inner in proptest::bool::weighted(0.2),
    ) {
        let points =
            [[0.0, 0.0], [foot, 0.0], [foot - 1.0, 3.0], [stem, 16.0], [stem, 24.0], [18.0, 32.0], [20.0, 52.0]];
        let pottery = Pottery::default().with_wall(wall).with_spline(spline).with_inner(inner);
        let pot = Pot::new(&Profile::from_points(&points).unwrap(), &pottery, 1.0).unwrap();
        let voxels = whole(&pot.shape());
        prop_assert_eq!(flood::enclosed(&voxels), Vec::<[i32; 3]>::new());
        prop_assert_eq!(flood::groups(&voxels, true, 26).len(), 1);
        let vessel = pot.measure(&Selection::default()).unwrap();
        prop_assert!(vessel.holds_water && vessel.parts == 1 && vessel.pockets == 0);
    }
}
