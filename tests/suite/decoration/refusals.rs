//! Decoration that cannot be made, or will not show.

use voxlathe::pottery::{Decoration, Pot, Pottery, Profile};

use super::png;
use crate::support::Sandbox;

#[test]
fn what_cannot_be_made_is_refused_with_its_remedy() {
    let sandbox = Sandbox::new();
    for (options, words) in [
        ("cup --flutes 8 --flute-depth 30", ["reaches the axis", "--flute-depth"]),
        ("vase --ripples 4 --ripple-depth 23", ["reaches the axis", "--band"]),
        ("bottle --flutes 8 --flute-depth 10", ["closes the neck", "--wall"]),
        ("cup --handles 1 --handle-heights 50..100", ["misses the wall", "--handle-heights"]),
        ("cup --handles 1 --handle-width 200", ["misses the wall", "--handle-width"]),
        ("cup --handles 1 --handle-heights 50..54", ["touches", "--handle-heights"]),
        ("cup --handles 12 --handle-width 24", ["touches", "--handles"]),
        ("cup --sides 2", ["--sides", "3 to 360"]),
        ("cup --sides 4 --twist 4000", ["--twist", "3600"]),
        ("cup --band 80..20", ["--band", "lower first"]),
        ("cup --stripe 10..20", ["--stripe", "RRGGBB"]),
        ("cup --sides 5 --voxel-size 0.01", ["limits", "--voxel-size 0.023"]),
        ("cup --flutes 1000 --ripples 1000", ["12 million vertices", "--flutes"]),
        ("cup --capacity 300 --height 80", ["--capacity", "--height"]),
    ] {
        sandbox.refuses(&format!("revolve --wall 4 --preset {options} -o a.vox"), 2, &words);
    }
    sandbox.refuses("revolve --preset cup --solid --capacity 300", 2, &["--capacity", "--solid"]);
    sandbox.write("tube.csv", "20,0\n20,50\n");
    sandbox.refuses("revolve tube.csv --capacity 100", 2, &["holds no water", "--wall"]);
}

#[test]
fn the_library_refuses_values_that_are_no_numbers() {
    let plain = Decoration::default;
    for decoration in [
        plain().with_twist(f64::NAN),
        plain().with_flute_depth(f64::INFINITY),
        plain().with_band(f64::NAN..=50.0),
        plain().with_repeat(0),
        plain().with_handles(1).with_handle_width(0.0),
    ] {
        let pottery = Pottery::default().with_decoration(decoration);
        let error = Pot::new(&Profile::preset("cup").unwrap(), &pottery, 1.0).unwrap_err();
        assert!(error.to_string().starts_with('`'), "{error}");
    }
}

#[test]
fn a_pattern_finer_than_the_voxels_warns() {
    let sandbox = Sandbox::new();
    let checks: Vec<_> =
        (0..999 * 400).map(|at| if at % 2 == 0 { [255; 4] } else { [0, 0, 0, 255] }).collect();
    sandbox.write("checks.png", png(999, &checks));
    let warnings = |options: &str| {
        sandbox.run(&format!("revolve --preset cup --wall 4 --voxel-size 2 {options}")).1
    };
    for options in [
        "--flutes 60",
        "--ripples 20",
        "--sides 40",
        "--flutes 8 --flute-depth 0.5",
        "--paint checks.png",
    ] {
        let warning = warnings(options);
        assert!(
            warning.contains("finer than the voxels") && warning.contains("--voxel-size"),
            "{options}"
        );
    }
    assert!(warnings("--twist 30").contains("--sides"));
    assert_eq!(warnings("--flutes 12 --ripples 6 --sides 6 --twist 30"), "");
}
