//! Drawings as people and programs make them. Each kind has a file in tests/data/cases, and a second one here.

use std::{f64::consts::PI, fs};

use serde_json::{Value, json};
use voxlathe::pottery::{Profile, ProfileOptions};

use crate::support::{Sandbox, assert_near};

fn case(name: &str) -> String {
    fs::read_to_string(format!(
        "{}/tests/data/cases/drawings/{name}.svg",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn drawing(content: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
        width="200mm" height="200mm" viewBox="0 0 200 200">{content}</svg>"#
    )
}

fn stroke(data: &str) -> String {
    format!(r#"<path fill="none" stroke="black" d="{data}"/>"#)
}

/// The report of `revolve`.
pub struct Revolved(pub Value);

impl Revolved {
    #[track_caller]
    pub fn new(text: &str, options: &str) -> Self {
        let sandbox = Sandbox::new();
        sandbox.write("profile", text);
        Self(sandbox.json(&format!("revolve profile {options}")))
    }

    /// Lengths hold to one voxel, and volumes to 2%.
    #[track_caller]
    pub fn has(&self, key: &str, expected: f64) -> &Self {
        let found = self.0["vessel"][key].as_f64().unwrap();
        if key.ends_with("_mm") {
            assert!((found - expected).abs() <= 1.0, "{key}: {found} is not {expected}");
        } else {
            assert_near(found, expected, 0.02);
        }
        self
    }

    #[track_caller]
    pub fn says(&self, words: &[&str]) -> &Self {
        let warnings = self.0["warnings"].to_string();
        assert!(words.iter().all(|word| warnings.contains(word)), "{warnings}");
        self
    }

    #[track_caller]
    pub fn is_quiet(&self) -> &Self {
        assert_eq!(self.0["warnings"], json!([]));
        self
    }

    #[track_caller]
    fn has_axis(&self, side: &str, x: f64) -> &Self {
        assert_eq!(self.0["vessel"]["axis"], json!({ "side": side, "x": x }));
        self
    }
}

/// A tumbler 40 mm in radius and 90 high, with a wall and a floor of 5. Voxels are centred on the
/// axis, so a whole radius reaches half a voxel farther.
const TUMBLER_HOLDS: f64 = PI * 35.5 * 35.5 * 85.0 / 1000.0;
const TUMBLER_CLAY: f64 = PI * 40.5 * 40.5 * 90.0 / 1000.0 - TUMBLER_HOLDS;

#[test]
fn a_section_may_be_on_the_left_of_its_axis() {
    let pot = Revolved::new(&case("left-section"), "");
    pot.has("material_ml", 110.6)
        .has("capacity_ml", 432.7)
        .has_axis("right", 80.0)
        .says(&["--axis"]);
    let tumbler = drawing(r#"<path d="M60 100 H20 V10 H25 V95 H60 Z"/>"#);
    Revolved::new(&tumbler, "")
        .has("material_ml", TUMBLER_CLAY)
        .has_axis("right", 60.0)
        .says(&["--axis"]);
    Revolved::new(&tumbler, "--axis right").has("material_ml", TUMBLER_CLAY).is_quiet();
    Revolved::new(&drawing(&stroke("M20 10 V100 H60")), "--wall 5")
        .has("capacity_ml", TUMBLER_HOLDS);

    let sandbox = Sandbox::new();
    sandbox.write("a.svg", tumbler);
    assert!(sandbox.run("revolve a.svg").0.contains("its axis is on its right, at x = 60"));
}

#[test]
fn a_drawing_may_show_both_halves() {
    let pot = Revolved::new(&case("both-halves"), "--wall 4");
    pot.has("diameter_mm", 101.0)
        .has("capacity_ml", 431.0)
        .has_axis("centre", 50.0)
        .says(&["--axis"]);
    let section = drawing(r#"<path d="M20 10 V100 H100 V10 H95 V95 H25 V10 Z"/>"#);
    Revolved::new(&section, "")
        .has("material_ml", TUMBLER_CLAY)
        .has_axis("centre", 60.0)
        .says(&["--axis"]);
    Revolved::new(&section, "--axis centre").has("capacity_ml", TUMBLER_HOLDS).is_quiet();
}

#[test]
fn a_fragment_needs_its_rim_diameter() {
    Revolved::new(&case("sherd"), "").says(&["--axis", "--rim-diameter"]);
    let placed = Revolved::new(&case("sherd"), "--axis right --rim-diameter 180");
    placed.has("diameter_mm", 196.0).has("material_ml", 142.2).has_axis("right", 110.0).is_quiet();
    Revolved::new(&case("sherd"), "--rim-diameter 180").has("diameter_mm", 196.0).says(&["--axis"]);

    // By Pappus: an area of 6 × 40 with its centroid 13 mm inside the rim.
    let flared = drawing(r#"<path d="M100 50 L120 10 H126 L106 50 Z"/>"#);
    Revolved::new(&flared, "").says(&["--axis", "--rim-diameter"]);
    let clay = 2.0 * PI * (75.0 - 13.0) * 240.0 / 1000.0;
    Revolved::new(&flared, "--axis left --rim-diameter 150").has("material_ml", clay).is_quiet();

    let sandbox = Sandbox::new();
    sandbox.write("a.svg", flared);
    sandbox.refuses(
        "revolve a.svg --axis 3 --rim-diameter 150",
        2,
        &["--rim-diameter", "left or right"],
    );
    sandbox.refuses("revolve a.svg --rim-diameter 0", 2, &["--rim-diameter", "above 0"]);
    sandbox.refuses("revolve a.svg --rim-diameter 20", 1, &["crosses the axis"]);
}

#[test]
fn a_centre_line_beside_a_fragment_is_its_axis() {
    let sherd = drawing(
        r#"<path id="sherd" d="M100 50 L120 10 H126 L106 50 Z"/><path stroke="red" d="M51 5 V60"/>"#,
    );
    Revolved::new(&sherd, "--path sherd")
        .has_axis("left", 51.0)
        .has("diameter_mm", 150.0)
        .says(&["--axis"]);
}

#[test]
fn an_outline_that_nearly_closes_is_closed() {
    Revolved::new(&case("nearly-closed"), "")
        .has("material_ml", 110.6)
        .says(&["0.10 mm", "--wall"]);
    let tumbler = drawing(&stroke("M60 10 V100 H20 V95 H55 V10 H58.5"));
    Revolved::new(&tumbler, "").has("material_ml", TUMBLER_CLAY).says(&["1.50 mm"]);
    let wide_gap = drawing(&stroke("M60 10 V100 H20 V95 H55 V10 H57.5"));
    assert_eq!(Revolved::new(&wide_gap, "").0["vessel"]["reading"], "surface");
}

#[test]
fn a_filled_path_closes_along_the_axis() {
    Revolved::new(&case("filled-unclosed"), "").has("material_ml", 110.6).is_quiet();
    Revolved::new(&case("filled-unclosed"), "--solid").has("material_ml", 110.6);
    let ball = drawing(r#"<path d="M10 10 A30 30 0 0 1 10 70"/>"#);
    Revolved::new(&ball, "").has("material_ml", 4.0 / 3.0 * PI * 27.0).is_quiet();
    Revolved::new(&ball, "--wall 5").has("material_ml", 4.0 / 3.0 * PI * (27.0 - 15.625));
}

#[test]
fn loose_segments_are_one_curve() {
    Revolved::new(&case("loose-lines"), "--wall 4").has("capacity_ml", 431.0).is_quiet();
    let segments =
        ["M55 95 V10", "M20 100 H60", "M60 10 H55.01", "M20 95 V100", "M60 10 V100", "M55 95 H20"];
    let groups: String = segments.iter().map(|data| format!("<g>{}</g>", stroke(data))).collect();
    Revolved::new(&drawing(&groups), "").has("material_ml", TUMBLER_CLAY).is_quiet();

    let with_scale_bar = drawing(&(groups + &stroke("M20 150 H70")));
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", &with_scale_bar);
    sandbox.refuses(
        "revolve a.svg",
        2,
        &["1+ (6 segments, 40 mm × 90 mm)", "7 (path, 50 mm × 0 mm)"],
    );
    Revolved::new(&with_scale_bar, "--path 1+").has("material_ml", TUMBLER_CLAY);
}

#[test]
fn a_shape_is_chosen_by_its_label() {
    Revolved::new(&case("layer-name"), "--wall 4 --path Profile")
        .has("capacity_ml", 431.0)
        .is_quiet();
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", case("layer-name"));
    let listed =
        ["'path12' (path in 'Profile', 50 mm × 100 mm)", "'path9' (path in 'Axis', 0 mm × 120 mm)"];
    sandbox.refuses("revolve a.svg", 2, &listed);
    for label in ["i:label", "data-name"] {
        let shapes =
            format!(r#"<circle r="9"/><path {label}="Outside" stroke="red" d="M20 100 H60 V10"/>"#);
        Revolved::new(&drawing(&shapes), "--wall 5 --path outside")
            .has("capacity_ml", TUMBLER_HOLDS);
    }
}

#[test]
fn transforms_give_what_a_browser_draws() {
    for name in ["scaled-symbol", "css-transform"] {
        Revolved::new(&case(name), "--wall 3").has("height_mm", 50.0).is_quiet();
    }
    let half = stroke("M0 45 H20 V0");
    for doubled in [
        format!(
            r##"<symbol id="s" overflow="visible">{half}</symbol><g transform="scale(4)"><use href="#s" x="3" transform="scale(.5)"/></g>"##
        ),
        format!(
            r#"<style>g > .big {{ transform: translate(10%, 2mm) scale(200%) }}</style><g><g class="big" transform="scale(9)">{half}</g></g>"#
        ),
        format!(r#"<g style="scale: 2; rotate: .5turn" transform="rotate(180)">{half}</g>"#),
        format!(
            r#"<g style="transform: scale(2); transform-box: fill-box; transform-origin: center">{half}</g>"#
        ),
    ] {
        Revolved::new(&drawing(&doubled), "--wall 5").has("capacity_ml", TUMBLER_HOLDS).is_quiet();
    }
    let about_itself = format!(
        r#"<g style="scale: 2; transform-box: fill-box; transform-origin: center">{half}</g>"#
    );
    Revolved::new(&drawing(&about_itself), "").has_axis("left", -10.0);
    let not_css = format!(r#"<g style="transform: rotate(90)">{half}</g>"#);
    Revolved::new(&drawing(&not_css), "--solid").has("height_mm", 45.0).says(&["not valid CSS"]);
}

#[test]
fn markers_and_backgrounds_are_not_shapes() {
    for name in ["marker", "background"] {
        Revolved::new(&case(name), "--wall 3")
            .has("height_mm", 100.0)
            .has("capacity_ml", 316.0)
            .is_quiet();
    }
    let tumbler = stroke("M20 100 H60 V10");
    for content in [
        format!(
            r#"<style>path {{ marker: url(#dot) }}</style><marker id="dot"><rect width="2" height="2"/></marker>{tumbler}"#
        ),
        format!(r#"<rect width="100%" height="100%" fill="white"/>{tumbler}"#),
        format!(
            r#"<filter id="f"><feGaussianBlur stdDeviation="1"/></filter><g filter="url(#f)">{tumbler}</g>"#
        ),
    ] {
        Revolved::new(&drawing(&content), "--wall 5").has("capacity_ml", TUMBLER_HOLDS).is_quiet();
    }
    let hatched = r#"<pattern id="p" width="1" height="1"><path stroke="red" d="M0 0 L1 1"/></pattern>
        <path fill="url(#p)" d="M20 100 H60 V10 H55 V95 H20 Z"/>"#;
    Revolved::new(&drawing(hatched), "").has("material_ml", TUMBLER_CLAY);
}

#[test]
fn clones_of_clones_are_refused_before_they_are_made() {
    let level =
        |n| format!(r##"<symbol id="s{}"><use href="#s{n}"/><use href="#s{n}"/></symbol>"##, n + 1);
    let doubling: String = (0..60).map(level).collect();
    let sandbox = Sandbox::new();
    for (text, cause) in [
        (case("clones"), "limit"),
        (drawing(&format!(r##"<circle id="s0" r="1"/>{doubling}<use href="#s60"/>"##)), "limit"),
        (
            drawing(r##"<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>"##),
            "contains itself",
        ),
    ] {
        sandbox.write("a.svg", text);
        sandbox.refuses("revolve a.svg", 1, &["clone", cause]);
    }
}

#[test]
fn a_handle_is_kept_apart_from_the_profile() {
    let handle = r#"<path id="ear" fill="none" stroke="black" d="M20 20 H5 V80 H20"/>"#;
    let text = drawing(&(stroke("M60 100 H20 V10") + handle));
    let options = ProfileOptions::default().with_handle_path("ear".into());
    let profile = Profile::parse(text.as_bytes(), &options).unwrap();
    assert_eq!(profile.curves(), [[[0.0, 0.0], [40.0, 0.0], [40.0, 90.0]]]);
    assert_eq!(profile.handle().unwrap(), [[40.0, 80.0], [55.0, 80.0], [55.0, 20.0], [40.0, 20.0]]);

    let ring = drawing(&(stroke("M60 100 H20 V10") + r#"<circle id="ear" r="5"/>"#));
    assert_eq!(Profile::parse(ring.as_bytes(), &options).unwrap_err().field(), Some("handle_path"));
}
