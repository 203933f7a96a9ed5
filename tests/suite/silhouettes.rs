//! Drawings that show a pot from the side.

use std::f64::consts::PI;

use serde_json::Value;

use crate::support::{Sandbox, assert_near};

const SILHOUETTE: &str = include_str!("../data/cases/drawings/silhouette.svg");
const GLINT: &str = include_str!("../data/cases/drawings/glint.svg");

fn page(shapes: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="200mm" viewBox="0 0 200 200">{shapes}</svg>"#
    )
}

fn revolve(drawing: &str, options: &str) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", drawing);
    sandbox.json(&format!("revolve a.svg --voxel-size 0.25 {options}"))
}

fn says(report: &Value, words: &str) -> bool {
    report["warnings"].to_string().contains(words)
}

#[test]
fn a_filled_silhouette_takes_a_wall() {
    for drawing in [
        SILHOUETTE.to_owned(),
        // Either half, a half that is only closed by its fill, and a whole with a highlight on it.
        page(r#"<path d="M50 110 H80 L90 10 H50 Z"/>"#),
        page(r#"<path d="M50 110 H20 L10 10 H50 Z"/>"#),
        page(r#"<path d="M50 110 H80 L90 10 H50"/>"#),
        page(
            r##"<path d="M20 110 H80 L90 10 H10 Z"/><circle cx="70" cy="40" r="5" fill="#fff"/>"##,
        ),
    ] {
        let report = revolve(&drawing, "--wall 3 --smooth");
        assert_near(report["vessel"]["capacity_ml"].as_f64().unwrap(), 317.0, 0.02);
        assert!(says(&report, "its top as the mouth") && says(&report, "--wall"), "{drawing}");
    }
}

#[test]
fn the_left_half_of_a_bottle_has_its_axis_at_the_right() {
    let report = revolve(&page(r#"<path d="M0 160 H30 V0 H20 V45 L0 70 Z"/>"#), "--wall 2");
    let whole = revolve(GLINT, "--wall 2");
    assert!(report["vessel"]["axis"]["side"] == "right" && says(&report, "--axis"), "{report}");
    assert_eq!(report["total"], whole["total"]);
}

#[test]
fn a_highlight_does_not_move_the_axis() {
    // A cylinder, a frustum and a neck.
    let millilitres = PI * (900.0 * 90.0 + 25.0 * 1300.0 / 3.0 + 100.0 * 45.0) / 1000.0;
    let on_the_left = GLINT.replace("M48 85 H52 V145 H48 Z", "M8 85 H12 V145 H8 Z M22 9 H24 V30 Z");
    for drawing in [GLINT, &on_the_left] {
        let report = revolve(drawing, "--solid --smooth");
        assert_near(report["total"].as_f64().unwrap() / 64_000.0, millilitres, 0.02);
        assert_near(report["size"][0].as_f64().unwrap() / 4.0, 60.0, 0.01);
        assert!(says(&report, "highlight") && says(&report, "--axis"), "{report}");
    }
}

#[test]
fn a_section_still_has_its_own_wall() {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", page(r#"<path d="M0 90 H40 V0 H36 V86 H0 Z"/>"#));
    sandbox.refuses("revolve a.svg --wall 3", 2, &["its own wall"]);
}
