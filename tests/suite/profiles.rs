//! Profiles as people save them: each gives the pot of the clean file, or a clear error.

use std::{f64::consts::PI, io::Write, process::Stdio};

use voxlathe::pottery::{Pot, Pottery, Profile};

use crate::support::{Sandbox, Voxels, assert_near, assert_same, files, utf16, whole};

/// Whole numbers of tenths of an inch, so that every unit has exact figures.
const POINTS: [[f64; 2]; 4] = [[0.0, 0.0], [12.7, 0.0], [25.4, 17.78], [15.24, 38.1]];
const CLEAN: &str = "0,0\n12.7,0\n25.4,17.78\n15.24,38.1\n";

fn clean() -> Voxels {
    let mut pottery = Pottery::default();
    pottery.wall = Some(3.0);
    whole(&Pot::new(&Profile::from_points(&POINTS).unwrap(), &pottery, 1.0).unwrap().shape())
}

#[track_caller]
fn check(bytes: impl AsRef<[u8]>, options: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("profile", &bytes);
    sandbox.run(&format!("revolve profile --wall 3 -o a.raw {options}"));
    let found = files::raw(&sandbox.read("a.raw"), &sandbox.text("a.nhdr"), 1.0);
    assert_same(&found, &clean(), String::from_utf8_lossy(bytes.as_ref()));
}

/// A header, and a row for each point.
fn table(header: &str, row: impl Fn(f64, f64) -> String) -> String {
    POINTS.iter().fold(header.to_owned(), |text, &[r, h]| text + &row(r, h) + "\n")
}

fn drawing(content: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="50mm" viewBox="0 0 100 50">{content}</svg>"#
    )
}

const PATH: &str = r#"<path id="pot" stroke="black" d="M10 40 h12.7 L35.4 22.22 25.24 1.9"/>"#;

#[test]
fn tables_in_every_dialect_give_the_same_pot() {
    for text in [
        CLEAN.into(),
        CLEAN.trim_end().into(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', ", "),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(',', "\t").replace('.', ","),
        CLEAN.replace('\n', ",,\n\n,,,\n"),
        CLEAN.replace("12.7,0\n", "12.7,0\n12.7,0\n# the heel\n"),
        CLEAN.lines().rev().collect::<Vec<_>>().join("\n"),
        format!("\u{feff}radius,height\n{CLEAN}"),
        format!("Vase no. 3, glazed 2024\n\nr,z\n{CLEAN}"),
        format!("radius in the middle,height m. glaze\n{CLEAN}"),
        table("radius (in) outside,height_m\n", |r, h| {
            format!("{:.1},{:.5}", r / 25.4, h / 1000.0)
        }),
        format!("sep=,\nX,Y\n{CLEAN}"),
        table("", |r, h| format!("-{r},{h}")),
        table("", |r, h| format!(r#""{r}","{h}""#)),
        table("r,h\n", |r, h| format!(r#""{r}","{h}""#).replace('.', ",")),
        table("HEIGHT;Radius\n", |r, h| format!("{h};{r}")),
        table("# z r\n", |r, h| format!("{h} {r}")),
        table("Diameter (cm),Height [mm]\n", |r, h| format!("{:.3},{h}", r / 5.0)),
        table("radius_in\theight in inches\n", |r, h| format!("{:.1}\t{:.1}", r / 25.4, h / 25.4)),
        table("radius,height\ncm,cm\n", |r, h| format!("{:.3},{:.3}", r / 10.0, h / 10.0)),
        table("note,y,weight,x\n", |r, h| format!("\"a, b\",{h},7,{r}")),
        table("x,y,z\n", |r, h| format!("{r},{h},0")),
    ] {
        check(text, "");
    }
    check(utf16(&format!("radius\theight\r\n{}", CLEAN.replace(',', "\t"))), "");
    check([b"Sch\xfcssel \x96 Entwurf\nr,z\n", CLEAN.as_bytes()].concat(), "");
    check(table("", |r, h| format!("{:.2},{h}", r + 100.0)), "--axis 100");
}

#[test]
fn a_table_can_come_from_standard_input() {
    let mut command = Sandbox::new().command("revolve - --wall 3 --json");
    let mut child =
        command.current_dir(".").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(CLEAN.as_bytes()).unwrap();
    let report: serde_json::Value =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(report["total"], clean().len());
}

#[test]
fn drawings_in_every_form_give_the_same_pot() {
    let polyline = r#"<polyline stroke="red" points="0,38.1 12.7,38.1 25.4,20.32 15.24,0"/>"#;
    let sized = |size: &str| drawing(PATH).replace(r#"width="100mm" height="50mm""#, size);
    for text in [
        drawing(PATH),
        drawing(polyline),
        drawing(
            r#"<path stroke="red" d="M25.24 1.9 L35.4 22.22 M10 40 h12.7 M35.4 22.22 L22.7 40"/>"#,
        ),
        drawing(
            r#"<g transform="translate(9 45) scale(2)"><g transform="rotate(-90)">
            <path stroke="red" transform="scale(.5)" d="M0 0 V12.7 L17.78 25.4 38.1 15.24"/></g></g>"#,
        ),
        drawing(&format!(
            r#"<g style="display:none">{polyline}</g><circle r="4" visibility="hidden"/>{PATH}"#
        )),
        drawing(&format!(r##"<defs>{PATH}</defs><use href="#pot" x="5"/><text>my pot</text>"##)),
        format!("<?xml version=\"1.0\"?>\r\n<!-- a pot -->{}", drawing(PATH)),
        sized(r#"width="10cm" height="5cm""#),
        sized(r#"width="283.46457pt" height="141.73228pt""#),
    ] {
        check(text, "");
    }
    check(utf16(&drawing(PATH)), "");
    check(drawing(&format!("{polyline}{PATH}<rect width='5' height='5'/>")), "--path pot");
    check(drawing(&format!(r#"<g transform="scale(-1 1)">{PATH}</g>"#)), "--axis right");
    check(drawing(&PATH.replace("M10 40 h12.7", "M22.7 40")), "--axis 10");
    check(sized(r#"width="640" height="320""#), "--height 38.1");
}

#[test]
fn arcs_curves_and_basic_shapes_have_their_volumes() {
    let sandbox = Sandbox::new();
    for (shape, options, cubic_mm) in [
        (r#"<path d="M0 0 A20 20 0 0 1 0 40"/>"#, "--solid", 4.0 / 3.0 * PI * 8000.0),
        // The parabola z = r² / 10 encloses half of its cylinder.
        (r#"<path d="M0 40 Q10 40 20 0"/>"#, "--solid", PI * 400.0 * 40.0 / 2.0),
        (r#"<rect x="7" width="20" height="10"/>"#, "", PI * 400.0 * 10.0),
        (r#"<polygon points="0,0 30,30 0,30"/>"#, "", PI * 900.0 * 10.0),
        (r#"<circle cx="30" cy="20" r="10"/>"#, "--axis 0", 2.0 * PI * 30.0 * PI * 100.0),
        (r#"<ellipse cx="30" cy="20" rx="10" ry="5"/>"#, "--axis 0", 2.0 * PI * 30.0 * PI * 50.0),
    ] {
        sandbox.write("a.svg", drawing(shape));
        let report = sandbox.json(&format!("revolve a.svg --voxel-size 0.1 {options}"));
        assert_near(report["vessel"]["material_ml"].as_f64().unwrap(), cubic_mm / 1000.0, 0.01);
    }
}

#[test]
fn a_drawing_never_pulls_in_another_file() {
    let sandbox = Sandbox::new();
    sandbox.write("other.svg", drawing(PATH));
    sandbox.write(
        "a.svg",
        drawing(r#"<image href="other.svg" width="9" height="9"/><use href="other.svg#pot"/>"#),
    );
    sandbox.refuses("revolve a.svg", 1, &["no visible shape"]);
}

#[test]
fn a_bad_profile_is_refused_with_its_file_line_and_remedy() {
    let sandbox = Sandbox::new();
    for (text, words) in [
        ("r,z\n10,0\n-2,5\n10,9\n".into(), ["line 3", "crosses the axis", "--axis"]),
        ("r,z\n10,0\n10,0\n".into(), ["line 2", "fewer than two", "the foot and the rim"]),
        (String::new(), ["", "is empty", "again"]),
        ("10,0\n12,\n10,9\n".into(), ["line 2", "empty", "fill it in"]),
        ("10,0\n,5\n10,9\n".into(), ["line 2", "empty", "fill it in"]),
        ("10,0\n1o,5\n10,9\n".into(), ["line 2", "'1o'", "correct it"]),
        ("1o,0\n12,5\n10,9\n".into(), ["line 1", "'1o,0'", "correct it"]),
        ("10,0\n12,NaN\n10,9\n".into(), ["line 2", "'NaN'", "finite"]),
        ("10,0\n12,5\n1e999,9\n".into(), ["line 3", "'1e999'", "finite"]),
        ("10,0\n#N/A,5\n10,9\n".into(), ["line 2", "'#N/A'", "correct it"]),
        ("10,0\n12,5,7,5\n10,9\n".into(), ["line 2", "4 of 2", "with a point"]),
        ("10,0\n12,5\nTotal,5\n".into(), ["line 3", "'Total'", "#"]),
        ("a,b,c\n1,2,3\n4,5,6\n".into(), ["header", "'radius'", "'height'"]),
        (
            drawing(&PATH.replace("L35.4", "L35.4 x")),
            ["line 1", "malformed", "draw the shape again"],
        ),
        (drawing("<g>"), ["line 1", "malformed", "plain SVG"]),
        (
            (0..3000).map(|i| format!("{},{}\n", 1 + i * 37 % 101, i * 53 % 97)).collect(),
            ["", "back and forth", "in order"],
        ),
        ("1,2\n".repeat(1_000_001), ["", "a million points", "simplify"]),
        (" ".repeat((16 << 20) + 1), ["", "16 MiB", "fewer points"]),
    ] {
        sandbox.write("bad.csv", text);
        sandbox.refuses("revolve bad.csv -o a.vox", 1, &[&["bad.csv"], &words[..]].concat());
    }
    sandbox.write("two.svg", drawing(&format!("{PATH}{}", PATH.replace("pot", "lid"))));
    sandbox.refuses("revolve two.svg", 2, &["'pot' (path, 25 mm × 38 mm), 'lid'", "--path"]);
    sandbox.refuses("revolve two.svg --path jug", 2, &["'jug'", "'pot'", "'lid'"]);
    sandbox.refuses("revolve missing.csv", 1, &["missing.csv", "check the path"]);
}
