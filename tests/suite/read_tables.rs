//! Tables and clouds of points as other programs write them. Each kind has a file in
//! tests/data/cases/points, and a second input that is made here.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::support::{Sandbox, files, utf16};

fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/cases/points/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn inspect(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write(name, bytes);
    sandbox.json(&format!("inspect {name} {options}"))
}

/// The points in reading order, and the warnings.
#[track_caller]
fn convert(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> (String, String) {
    let sandbox = Sandbox::new();
    sandbox.write(name, bytes);
    sandbox.run(&format!("convert {name} -q -o - --format xyz {options}"))
}

#[track_caller]
fn assert_warns(found: &Value, words: &str) {
    assert!(found["warnings"].to_string().contains(words), "no '{words}' in {found}");
}

/// Three voxels that no swap of axes or channels maps to themselves.
const CLEAN: &str = "1 2 3 200 100 50\n2 2 3 10 20 30\n2 3 4 0 0 255\n";

/// `CLEAN` with each line spelled by a pattern, in which `n` counts the lines from 1.
fn spelled(pattern: &str) -> String {
    let line = |(number, line): (usize, &str)| {
        let values: Vec<u8> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let mut text = pattern.replace("{n}", &(number + 1).to_string());
        for (name, value) in ["x", "y", "z", "r", "g", "b"].into_iter().zip(values) {
            text = text.replace(&format!("{{{name}}}"), &value.to_string());
            text = text.replace(&format!("{{{name}/}}"), &(f64::from(value) / 255.0).to_string());
            text = text.replace(&format!("{{{name}:x}}"), &format!("{value:02x}"));
        }
        text + "\n"
    };
    CLEAN.lines().enumerate().map(line).collect()
}

fn uncolored() -> String {
    spelled("{x} {y} {z} 190 190 190")
}

#[test]
fn headers_of_pandas_and_paraview_and_counts_are_no_points() {
    for name in ["numbered-header.csv", "unknown-header.csv", "count-line.xyz"] {
        let found = inspect(name, case(name), "");
        assert!(found["total"] == 18 && found["size"] == json!([3, 3, 2]), "{name}: {found}");
    }
    for (name, header, pattern) in [
        ("pandas.csv", ",0,1,2,3,4,5", "{n},{x},{y},{z},{r},{g},{b}"),
        ("pandas.tsv", "0\t1\t2\t3\t4\t5", "{x}\t{y}\t{z}\t{r}\t{g}\t{b}"),
        ("pandas.csv", ",z,y,x,red,green,blue", "{n},{z},{y},{x},{r},{g},{b}"),
        (
            "paraview.csv",
            r#""RGB:0","RGB:1","RGB:2","Points:0","Points:1","Points:2""#,
            "{r},{g},{b},{x},{y},{z}",
        ),
        (
            "paraview.csv",
            "Point ID,Points_0,Points_1,Points_2,Points_Magnitude,Colors_0,Colors_1,Colors_2",
            "{n},{x},{y},{z},3.74,{r},{g},{b}",
        ),
        ("cloudcompare.asc", "//X Y Z R G B\n3", "{x} {y} {z} {r} {g} {b}"),
        ("leica.pts", "3", "{x} {y} {z} -1024 {r} {g} {b}"),
    ] {
        let (points, warnings) = convert(name, format!("{header}\n{}", spelled(pattern)), "");
        assert_eq!((points.as_str(), warnings.as_str()), (CLEAN, ""), "{header}");
    }
}

#[test]
fn no_row_and_no_named_column_is_lost() {
    let failed = "density,x,y,z\n\"#DIV/0!\",0,0,0\n7,0,0,1\n";
    assert_eq!(inspect("a.csv", failed, "")["total"], 2);
    assert_warns(&inspect("a.csv", "x,y,layer\n0,0,1\n", ""), "--read-columns");
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "density,x,y\n7,0,0\n");
    sandbox.refuses("inspect a.csv", 1, &["only two", "--read-columns"]);
}

#[test]
fn a_first_row_of_0_1_2_is_a_point_where_it_fits_the_others() {
    let column = "0,1,2\n0,1,3\n0,1,4\n";
    assert_eq!(inspect("a.csv", column, "")["total"], 3);
    assert_eq!(inspect("a.csv", "0,1,2\n0.0,1.0,3.0\n0.0,1.0,4.0\n", "")["total"], 2);
    assert_eq!(inspect("a.csv", "0,1,2\n0,0,1\n0,1,1\n1,1,1\n", "")["total"], 3);

    let doubtful = case("numbered-header.csv");
    assert_warns(&inspect("a.csv", &doubtful, ""), "--read-columns");
    assert_eq!(inspect("a.csv", &doubtful, "--read-columns x,y,z")["total"], 19);
}

#[test]
fn a_count_that_is_not_met_gets_a_warning() {
    assert_warns(&inspect("a.pts", "4\n0 0 0\n1 0 0\n", ""), "announces 4 points");
    // A .pts may hold several scans, each after its own count.
    let found = inspect("a.pts", "2\n0 0 0\n1 0 0\n1\n2 0 0\n", "");
    assert!(found["total"] == 3 && found["warnings"] == json!([]), "{found}");
}

#[test]
fn colours_are_found_in_hex_as_fractions_and_after_an_intensity() {
    for name in ["hex-colours.txt", "float-colours.txt", "intensity-rgb.xyz"] {
        assert_eq!(inspect(name, case(name), "")["color_counts"], json!({"C86432": 18}), "{name}");
    }
    for (name, header, pattern) in [
        ("a.txt", "", "{x} {y} {z} {r:x}{g:x}{b:x}"),
        ("a.txt", "", "{x} {y} {z} #{r:x}{g:x}{b:x}"),
        ("a.csv", "colour,x,y,z\n", "{r:x}{g:x}{b:x},{x},{y},{z}"),
        ("a.csv", "x;y;z;color\n", "{x};{y};{z};#{r:x}{g:x}{b:x}"),
        ("a.xyzrgb", "", "{x} {y} {z} {r/} {g/} {b/}"),
        ("a.asc", "//X,Y,Z,Bf,Gf,Rf,Scalar field\n", "{x},{y},{z},{b/},{g/},{r/},0.5"),
        ("a.xyz", "", "{x} {y} {z} 0.37 {r} {g} {b}"),
        ("a.xyz", "", "{x} {y} {z} {r} {g} {b} 0.37"),
        ("a.xyz", "", "{x} {y} {z} {r} {g} {b} 255"),
        ("a.xyz", "", "{x} {y} {z} {r} {g} {b} 90"),
        ("a.xyz", "", "{x} {y} {z} 90 {r} {g} {b}"),
        ("a.xyz", "", "{x} {y} {z} {r} {g} {b} {n}000"),
        ("a.xyz", "", "{x} {y} {z} {r} {g} {b} 0.6 0 0.8"),
        ("a.xyz", "", "{x} {y} {z} 0.6 0 0.8 {r} {g} {b}"),
    ] {
        assert_eq!(convert(name, header.to_owned() + &spelled(pattern), "").0, CLEAN, "{pattern}");
    }
    // Where all four vary, the intensity is the one that goes its own way.
    for text in ["0 0 0 10 20 30 90\n1 0 0 40 50 60 45\n", "0 0 0 90 10 20 30\n1 0 0 45 40 50 60\n"]
    {
        assert_eq!(convert("a.xyz", text, "").0, "0 0 0 10 20 30\n1 0 0 40 50 60\n");
    }
    // Digits alone are a colour too, where the header says so.
    let found = inspect("a.txt", "# X Y Z RRGGBB\n0 0 0 102030\n1 0 0 1e0000\n", "");
    assert_eq!(found["color_counts"], json!({"102030": 1, "1E0000": 1}));
}

#[test]
fn unit_vectors_are_not_colours() {
    let tilted = spelled("{x} {y} {z} 0.6 0 0.8").into_bytes();
    for bytes in [case("normals.xyz"), tilted] {
        let found = inspect("a.xyz", &bytes, "");
        assert_eq!(found["color_counts"], json!({"BEBEBE": 3}));
        assert_warns(&found, "normals");
        assert_warns(&found, "--read-columns");
        assert!(inspect("a.xyzrgb", &bytes, "")["color_counts"]["BEBEBE"].is_null());
    }
    let named = inspect("a.xyz", case("normals.xyz"), "--read-columns x,y,z,r,g,b");
    assert_eq!(named["color_counts"], json!({"0000FF": 3}));
}

#[test]
fn no_colour_is_dropped_without_a_warning() {
    let ply = "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n\
               property float z\nproperty uint rgb\nend_header\n0 0 0 13132850\n";
    assert_warns(&inspect("a.ply", ply, ""), "'rgb'");
    for (header, pattern) in [
        ("x,y,z,rot,grün,blau", "{x},{y},{z},{r},{g},{b}"),
        ("x,y,z,red,green", "{x},{y},{z},{r},{g}"),
        ("x,y,z,color", "{x},{y},{z},teal"),
    ] {
        let (points, warnings) = convert("a.csv", format!("{header}\n{}", spelled(pattern)), "");
        assert_eq!(points, uncolored(), "{header}");
        assert!(warnings.contains("colour") && warnings.contains("--read-columns"), "{warnings}");
    }
}

#[test]
fn survey_tables_are_read_by_their_names_or_their_point_numbers() {
    let named =
        "Point,Northing,Easting,Elevation,Code\n".to_owned() + &spelled("{n},{y},{x},{z},TREE");
    assert_eq!(convert("a.csv", named, ""), (uncolored(), String::new()));
    for pattern in ["10{n},{x},{y},{z},TREE", "P{n},{x},{y},{z}"] {
        assert_eq!(convert("a.csv", spelled(pattern), "").0, uncolored(), "{pattern}");
    }
    assert_warns(&inspect("a.csv", spelled("{n},{x},{y},{z}.5"), ""), "--read-columns");
}

#[test]
fn columns_can_be_named_by_hand() {
    let text = "a;b;c;d;e;f;g\n".to_owned() + &spelled("{n};{b};{g};{r};{z};{y};{x}");
    assert_eq!(convert("a.csv", &text, "--read-columns -,B,G,R,z,y,x"), (CLEAN.into(), "".into()));
    let scaled = inspect("a.xyz", "0 0 0\n1 0 0\n2 0 0\n", "--read-columns x_cm,y_cm,z_cm");
    assert_eq!(scaled["voxel_size"], 10.0);
    assert_eq!(inspect("a.xyz", "# no rows\n", "--read-columns x,y,z,hex")["total"], 0);

    let sandbox = Sandbox::new();
    sandbox.write("a.xyz", CLEAN);
    sandbox.run("ball -r 1 -o a.vox");
    for (list, cause) in [
        ("x,y", "lacks z"),
        ("x,y,z,x", "twice"),
        ("x,y,z,r,g", "lacks a channel"),
        ("x,y,deep", "'deep'"),
        ("x,y,z,_,r,g,b", "has 6"),
    ] {
        let call = format!("inspect a.xyz --read-columns {list}");
        sandbox.refuses(&call, 2, &["--read-columns", cause]);
    }
    sandbox.refuses("convert a.vox --read-columns x,y,z -o b.ply", 2, &["tables of points"]);
}

#[test]
fn units_are_found_in_headings_notes_and_cells() {
    for text in [
        "x (cm),y (cm),z (cm)\n0,0,0\n0.25,0,0\n",
        "# all in cm\n0 0 0\n0.25 0 0\n",
        "x;y;z\n0 cm;0 cm;0 cm\n0,25 cm;0 cm;0 cm\n",
    ] {
        assert_eq!(inspect("a.csv", text, "")["voxel_size"], 2.5, "{text}");
    }
    assert_warns(&inspect("a.xyz", "# units: m\n0 0 0\n", ""), "--read-columns");
}

#[test]
fn an_open3d_grid_has_its_voxel_size_and_its_corner() {
    let found = inspect("a.ply", case("voxel-grid.ply"), "");
    assert!(found["total"] == 18 && found["voxel_size"] == 0.25, "{found}");
    assert_eq!(found["origin"], json!([40, 80, 120]));

    let mut binary = b"ply\nformat binary_little_endian 1.0\nelement origin 1\nproperty double x\n\
        property double y\nproperty double z\nelement voxel_size 1\nproperty double val\n\
        element vertex 2\nproperty double x\nproperty double y\nproperty double z\nend_header\n"
        .to_vec();
    let values = [-5.0, -1.0, 3.0, 2.0, 0.0, 0.0, 0.0, 3.0, 0.0, 1.0];
    binary.extend(values.into_iter().flat_map(f64::to_le_bytes));
    assert_eq!(convert("a.ply", binary, "--columns xyz").0, "-4 0 4\n2 0 6\n");
}

#[test]
fn a_ply_property_may_have_any_name() {
    assert_eq!(inspect("a.ply", case("dotted-name.ply"), "")["total"], 2);
    let ply = "ply\nformat ascii 1.0\nelement vertex 1\nproperty float 1st(größe)\n\
               property float x\nproperty float y\nproperty float z\nproperty float UV:Map[0]\n\
               element my.edges 0\nend_header\nnan 4 5 6 0.5\n";
    assert_eq!(convert("a.ply", ply, "--columns xyz").0, "4 5 6\n");
}

#[test]
fn map_coordinates_are_moved_near_the_origin() {
    let found = inspect("a.xyz", case("map-coordinates.xyz"), "");
    assert!(found["total"] == 18 && found["voxel_size"] == 0.5, "{found}");
    assert!(found["origin"] == json!([0, 0, 0]) && found["size"] == json!([3, 3, 2]), "{found}");
    assert_warns(&found, "(-500000, -5400000, -120)");

    let scan = "-7300000.02 2100000.01 5.03\n-7299999.79 2099999.98 4.96\n";
    let (points, warnings) = convert("a.xyz", scan, "--voxel-size 0.2 --columns xyz");
    assert_eq!(points, "0 0 0\n0.2 0 0\n");
    assert!(warnings.contains("(7300000, -2100000, -5)"), "{warnings}");
}

#[test]
fn one_colour_too_many_changes_at_most_two() {
    let greys: String = (0..256).map(|i| format!("{i} 0 0 {i} {i} {i}\n")).collect();
    for text in [String::from_utf8(case("256-colours.xyz")).unwrap(), greys] {
        let sandbox = Sandbox::new();
        sandbox.write("a.xyz", &text);
        sandbox.run("convert a.xyz -o a.vox");
        let colors = &sandbox.json("inspect a.vox")["color_counts"];
        assert_eq!(colors.as_object().unwrap().len(), 255);
        let original = files::xyz(&text, 1.0);
        let reduced = files::vox(&sandbox.read("a.vox"));
        let changed = original.values().zip(reduced.values()).filter(|(a, b)| a[..3] != b[..3]);
        assert!(reduced.len() == 256 && changed.count() <= 2);
    }
}

/// 100,000 points in one layer, which take several blocks of text and many batches.
fn sheet(spell: impl Fn(u32, u32) -> String) -> String {
    let mut text = String::new();
    for index in 0..100_000 {
        writeln!(text, "{}", spell(index % 250, index / 250)).unwrap();
    }
    text
}

#[test]
fn a_long_table_is_read_alike_in_every_dialect() {
    let plain = sheet(|x, y| format!("{x} {y} 0 {x} {} 7", y % 200));
    let noted = sheet(|x, y| format!("{x},{y},0,{x},{},7,\"two\nlines\"", y % 200));
    for bytes in [
        plain.clone().into_bytes(),
        plain.replace('\n', "\r\n").into_bytes(),
        plain.replace('\n', "\r").into_bytes(),
        plain.replace(' ', ",0;").into_bytes(),
        plain.replace(' ', ".0e0, ").into_bytes(),
        plain.replace("\n0 ", "\n\n# a new row\n0 ").into_bytes(),
        format!("x,y,z,r,g,b,note\n{noted}").into_bytes(),
        utf16(&plain),
    ] {
        assert!(convert("a.txt", &bytes, "").0 == plain, "{}", bytes[..60].escape_ascii());
    }
}

#[test]
fn an_error_far_down_names_its_line() {
    let sandbox = Sandbox::new();
    let rows = sheet(|x, y| format!("{x}.000 {y}.000 0.000"));
    sandbox.write("a.xyz", format!("x y z\n{rows}1 two 3\n"));
    sandbox.refuses("inspect a.xyz", 1, &["line 100002", "'two'"]);
    sandbox.write("a.xyz", format!("{rows}1 2 3 4\n"));
    sandbox.refuses("inspect a.xyz", 1, &["line 100001"]);
    sandbox.write("a.xyz", "1 ".repeat(600_000));
    sandbox.refuses("inspect a.xyz", 1, &["limit of 1 MB"]);
}

#[test]
fn the_last_point_can_change_the_grid_and_the_colours_of_all() {
    let text = sheet(|x, y| format!("{x} {y} 0 1 0 1")) + "0.5 0 0 200 0 0\n";
    let found = inspect("a.xyz", text, "");
    assert!(found["voxel_size"] == 0.5 && found["size"] == json!([499, 799, 1]), "{found}");
    assert_eq!(found["color_counts"], json!({"010001": 100_000, "C80000": 1}));
}

#[test]
fn the_order_of_the_points_does_not_matter() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 20 --voxel-size 0.3 --color family -o a.xyz");
    let text = sandbox.text("a.xyz");
    let mut lines: Vec<_> = text.lines().zip(0u32..).collect();
    lines.sort_by_key(|&(_, number)| number.wrapping_mul(0x9E37_79B9));
    let shuffled: Vec<_> = lines.into_iter().map(|(line, _)| line).collect();
    assert!(convert("b.xyz", shuffled.join("\n"), "").0 == text);
}
