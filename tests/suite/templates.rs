//! `revolve --template`: a sheet at 1:1 to throw the wet pot from.

use std::f64::consts::PI;

use voxlathe::pottery::{Axis, Profile, ProfileOptions};

use crate::support::{Sandbox, assert_near};

/// The width and height of a shape of the sheet, read back as any drawing is.
fn size_mm(sheet: &str, shape: &str) -> [f64; 2] {
    let options = ProfileOptions::default().with_path(shape.into()).with_axis(Axis::Left);
    let profile = Profile::parse(sheet.as_bytes(), &options).unwrap();
    [0, 1].map(|axis| profile.curves().concat().iter().map(|point| point[axis]).fold(0.0, f64::max))
}

fn grams_to_wedge(sheet: &str) -> f64 {
    sheet.split("Wedge ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn the_sheet_is_the_wet_pot_at_full_size() {
    let sandbox = Sandbox::new();
    sandbox.write("jar.csv", "20,0\n40,32\n24,64\n28,80\n");
    let report = sandbox.json("revolve jar.csv --wall 4 --shrinkage 20 --template jar.svg");
    assert_eq!(report["outputs"][0]["bytes"], sandbox.read("jar.svg").len());
    let sheet = sandbox.text("jar.svg");
    for label in [
        "height 100.0 mm",
        "foot Ø 50.0",
        "belly Ø 100.0 mm at 40.0",
        "neck Ø 60.0 mm at 80.0",
        "rim Ø 70.0",
        "1.9 g/ml",
    ] {
        assert!(sheet.contains(label), "{label}");
    }
    for (shape, expected) in [("section", [100.0, 100.0]), ("rib", [50.0, 100.0])] {
        let found = size_mm(&sheet, shape);
        [0, 1].into_iter().for_each(|axis| assert_near(found[axis], expected[axis], 0.001));
    }
    assert!(sheet.contains(r#"width="210mm" height="297mm" viewBox="0 0 210 297""#));
    let bar = sheet.lines().find(|line| line.contains("scale-bar")).unwrap();
    assert!(bar.contains("M12.00 ") && bar.contains("L112.00 "), "{bar}");
}

#[test]
fn the_weight_is_the_clay_and_a_quarter_more() {
    let sandbox = Sandbox::new();
    sandbox.write("tumbler.csv", "40,0\n40,100\n");
    for (options, wall) in [("--wall 8", 8.0), ("", 5.0)] {
        sandbox.run(&format!("revolve tumbler.csv {options} --template a.svg"));
        let clay_ml =
            PI * (1600.0 * 100.0 - (40.0 - wall) * (40.0 - wall) * (100.0 - wall)) / 1000.0;
        assert_near(grams_to_wedge(&sandbox.text("a.svg")), clay_ml * 1.9 * 1.25, 0.005);
    }
    assert!(sandbox.text("a.svg").contains("assuming a wall of 5 mm"));
}

#[test]
fn a_template_is_checked_like_any_output() {
    let sandbox = Sandbox::with_samples();
    sandbox.refuses("revolve cup.svg --template cup.svg", 2, &["would replace the input"]);
    sandbox.refuses("revolve cup.svg --template a.pdf", 2, &["--template", ".svg"]);
    sandbox.refuses("revolve cup.svg --template a.svg -o a.svg", 2, &["written twice"]);
    sandbox.refuses("revolve cup.svg --template no/a.svg -o a.vox", 2, &["does not exist"]);
}
