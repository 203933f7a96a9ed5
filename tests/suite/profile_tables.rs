//! Tables as people measure pots. Each kind has a file in tests/data/cases, and a second one here.

use std::{f64::consts::PI, fs};

use crate::{profile_drawings::Revolved, support::Sandbox};

fn case(name: &str) -> String {
    fs::read_to_string(format!("{}/tests/data/cases/tables/{name}.csv", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// A solid cone that is cut off: 20 mm in radius at the foot, 50 at the rim, and 60 high.
#[track_caller]
fn beaker(text: &str, options: &str) -> Revolved {
    let pot = Revolved::new(text, &format!("--solid {options}"));
    pot.has("diameter_mm", 100.0).has("height_mm", 60.0);
    pot.has("material_ml", PI * 20.0 * (400.0 + 1000.0 + 2500.0) / 1000.0);
    assert_eq!(pot.0["vessel"]["max_overhang_deg"], 26.6, "it is upside down: {text}");
    pot
}

#[test]
fn the_cases_are_one_bowl() {
    for name in ["wall-width", "half-width", "unit-in-title", "from-rim"] {
        let bowl = Revolved::new(&case(name), "--wall 4");
        bowl.has("diameter_mm", 201.0).has("capacity_ml", 1445.0).is_quiet();
    }
}

#[test]
fn headings_say_what_was_measured() {
    for text in [
        "wall thickness,handle height,rim width,r,h\n4,1,9,20,0\n4,1,9,50,60\n",
        "half width;height\n20;0\n50;60\n",
        "Circumference (cm),Height (cm)\n12.566,0\n31.416,6\n",
        "depth,diameter\n0,100\n60,40\n",
        "depth below the rim,diameter\n0,100\n-60,40\n",
        "inner diameter,outer diameter,height above base\n30,40,0\n90,100,60\n",
        ",radius r,height\n0,20,0\n1,50,60\n",
        ",0,1\n0,20,0\n1,50,60\n",
        "2\n20 0\n50 60\n",
    ] {
        beaker(text, "").is_quiet();
    }
}

#[test]
fn a_unit_may_stand_in_a_title_a_comment_or_a_cell() {
    for text in [
        "Beaker (cm)\nr,z\n2,0\n5,6\n",
        "# units: m\n0.02 0\n0.05 0.06\n",
        "2,0\n5,6\n# all in centimetres\n",
        "r,z\n2 cm,0 cm\n50mm,6 cm\n",
        "2 cm 0 cm\n5 cm 6 cm\n",
        "r,z,unit\n2,0,cm\n5,6,cm\n",
        "Sizes in inches\nr (mm),z (cm)\n20,0\n50,6\n",
    ] {
        beaker(text, "").is_quiet();
    }
    beaker("A 10 cm beaker\nr,z\n20,0\n50,60\n", "").says(&[
        "line 1",
        "millimetres",
        "--read-columns",
    ]);
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "# measured in cm, or in inches\n2,0\n5,60\n");
    sandbox.refuses("revolve a.csv", 1, &["two different units", "--read-columns"]);
}

#[test]
fn inches_may_have_a_rulers_fractions() {
    let decimal = Revolved::new("# in inches\n0.75,0\n3.5,2.25\n2.125,5.5\n", "--wall 4");
    for text in [
        "r (in),z (in)\n3/4,0\n3 1/2,2 1/4\n2 1/8,5 1/2\n",
        "# in inches\n3/4 0\n3 1/2 2 1/4\n2-1/8 5 1/2\n",
        "# in inches\nheight diameter\n0 1 1/2\n2 1/4 7\n5 1/2 4 1/4\n",
        "Height,Diameter\n0\",1 1/2\"\n2 1/4\",7\"\n5 1/2\",4 1/4\"\n",
        "¾ in\t0 in\n3½ in\t2 ¼ in\n2⅛ in\t5½ in\n",
    ] {
        let pot = Revolved::new(text, "--wall 4");
        pot.has("diameter_mm", 177.8).has("height_mm", 139.7).is_quiet();
        assert_eq!(pot.0["counts"], decimal.0["counts"], "{text}");
    }
}

#[test]
fn a_table_that_runs_across_is_told_to_run_down() {
    let sandbox = Sandbox::new();
    for text in ["height,0,60\nradius,20,50\n", "Point;A;B;C\nDiameter (cm);4;7;10\nDepth;6;3;0\n"]
    {
        sandbox.write("a.csv", text);
        sandbox.refuses("revolve a.csv", 1, &["runs across", "Transpose"]);
    }
}

#[test]
fn a_word_that_is_not_understood_is_never_dropped_silently() {
    beaker("radius,glazed height\n20,0\n50,60\n", "").says(&["'glazed'", "--read-columns"]);
    beaker("wall width,height\n40,0\n100,60\n", "").says(&["'wall width'", "--read-columns"]);
}

#[test]
fn an_inside_measurement_puts_the_wall_outside() {
    Revolved::new(&case("inner-diameter"), "--wall 4").has("capacity_ml", 1652.0);
    let tumbler = Revolved::new("Radius inside (cm);Depth (cm)\n4;0\n4;9\n", "--wall 5");
    tumbler
        .has("capacity_ml", PI * 4.05 * 4.05 * 9.0)
        .has("diameter_mm", 90.0)
        .has("height_mm", 95.0);
}

#[test]
fn columns_can_be_named_by_hand() {
    beaker("a,b,c\n7,0,40\n7,60,100\n", "--read-columns -,height,diameter").is_quiet();
    beaker("6 4\n0 10\n", "--read-columns depth_cm,diameter_cm").is_quiet();
    beaker("radius,height\n0,20\n60,50\n", "--read-columns z,r").is_quiet();
    beaker("-50,60\n-20,0\n20,0\n50,60\n", "--axis centre").is_quiet();
    beaker("0,0\n30,60\n", "--rim-diameter 100").is_quiet();
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "20,0\n50,60\n");
    sandbox.refuses(
        "revolve a.csv --read-columns r,hight",
        2,
        &["--read-columns", "'hight'", "height"],
    );
}

#[test]
fn other_programs_files_are_refused_by_name() {
    let sandbox = Sandbox::new();
    for (bytes, words) in [
        (&b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n"[..], ["DXF", "SVG"]),
        (b"999\ndxfrw\n0\nSECTION\n2\nENTITIES\n", ["DXF", "SVG"]),
        (b"AutoCAD Binary DXF\r\n\x1a\0", ["DXF", "SVG"]),
        (b"PK\x03\x04[Content_Types].xml", [".xlsx", "CSV"]),
        (b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet", [".ods", "CSV"]),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", [".xls", "CSV"]),
    ] {
        sandbox.write("profile", bytes);
        sandbox.refuses("revolve profile", 1, &words);
    }
}
