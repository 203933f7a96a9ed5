//! The paper's four tables, and the `table` and `classify` commands.

use std::f64::consts::{PI, SQRT_2};

use serde_json::json;

use crate::support::{Sandbox, assert_near, count, reference, rows};

const TABLE_1: &str = include_str!("../data/table1-sphere-counts.csv");
const TABLE_2: &str = include_str!("../data/table2-sphere-ratios.csv");
const TABLE_3: &str = include_str!("../data/table3-ball-counts.csv");
const TABLE_4: &str = include_str!("../data/table4-ball-ratios.csv");

/// Radius, printed ratio and right ratio, where Table 2 is off by one in its last digit.
const MISROUNDED: [(&str, &str, &str); 3] = [
    ("90", "0.058618", "0.058619"),
    ("1200", "0.058404", "0.058403"),
    ("1900", "0.058397", "0.058396"),
];

/// Returns the number of rows that were compared.
fn reproduce(shape: &str, printed: &str) -> usize {
    let radii: Vec<_> = rows(printed).iter().map(|row| row[0]).collect();
    let call = format!("table {shape} --published --csv --radii {}", radii.join(","));
    let (found, _) = Sandbox::new().run(&call);
    let columns = if printed.starts_with("r,ratio") { vec![0, 4] } else { vec![0, 1, 2, 3] };
    let found: Vec<_> = found
        .lines()
        .map(|line| {
            columns.iter().map(|&at| line.split(',').nth(at).unwrap()).collect::<Vec<_>>().join(",")
        })
        .collect();
    assert_eq!(found, printed.lines().collect::<Vec<_>>());
    radii.len()
}

#[test]
fn all_210_rows_are_reproduced_as_corrected() {
    let table_1 = TABLE_1.replace("62620784,1072583562", "62633152,1072595930");
    let table_2 = MISROUNDED.iter().fold(
        TABLE_2.replace("10000,0.058383", "10000,0.058394"),
        |table, (r, printed, right)| {
            table.replace(&format!("\n{r},{printed}"), &format!("\n{r},{right}"))
        },
    );
    let tables =
        [("sphere", &*table_1), ("sphere", &table_2), ("ball", TABLE_3), ("ball", TABLE_4)];
    assert_eq!(tables.iter().map(|(shape, printed)| reproduce(shape, printed)).sum::<usize>(), 210);
}

#[test]
fn erratum_the_last_row_of_table_1_has_the_absentees_of_9999() {
    let found = Sandbox::new().json("table sphere --radii 9999");
    assert_eq!(found[0]["surface"].to_string(), rows(TABLE_1)[59][2]);
}

#[test]
fn erratum_three_ratios_of_table_2_are_not_those_of_table_1() {
    for (r, _, right) in MISROUNDED {
        let row = rows(TABLE_1).into_iter().find(|row| row[0] == r).unwrap();
        let [absentees, total] = [row[2], row[3]].map(|count| count.parse::<f64>().unwrap());
        assert_eq!(format!("{:.6}", absentees / total), right);
    }
}

#[test]
fn erratum_table_3_counts_the_tips_of_lines_and_no_strays() {
    let plane = reference::Plane::new(20);
    for row in rows(TABLE_3).iter().take(12) {
        let r = row[0].parse().unwrap();
        let (ball, sphere) = (plane.ball(r), plane.sphere(r, false));
        assert_eq!((count(&ball, 3) + count(&ball, 4) + count(&sphere, 2)).to_string(), row[2]);
        assert_eq!(ball.len().to_string(), row[3]);
    }
}

#[test]
fn shares_tend_to_their_limits() {
    for (shape, key, limit) in [
        ("disc", "share", (PI - 2.0 * SQRT_2) / PI),
        ("sphere", "share", 0.058393),
        ("ball", "share", (2.0 - SQRT_2) / 4.0),
        ("ball --published", "ratio", SQRT_2 / PI - SQRT_2 / 4.0),
    ] {
        let sandbox = Sandbox::new();
        let found = sandbox.json(&format!("table {shape} --radii 30000 --plot a.svg"));
        assert_near(found[0][key].as_f64().unwrap(), limit, 0.008);
        assert!(sandbox.text("a.svg").contains(&format!("limit {limit:.6}")), "{shape}");
    }
}

#[test]
fn a_table_lists_its_radii_with_both_ends_and_lines_up() {
    let (text, _) = Sandbox::new().run("table ball --radii 1..2,10..40:30");
    let expected = " r   swept  surface  line  circle  stray   total     share
 1       7        0     0       0      0       7  0.000000
 2      53        8     4       8      0      73  0.164384
10    3833      280   144     528     88    4873  0.155961
40  223429    14056  4172   26224   8880  276761  0.141913
";
    assert_eq!(text, expected);
}

#[test]
fn a_plot_has_axes_and_a_legend() {
    let sandbox = Sandbox::new();
    for radii in ["0", "5", "0..100:5"] {
        sandbox.run(&format!("table ball --radii {radii} --plot a.svg"));
        let text = sandbox.text("a.svg");
        let drawing = roxmltree::Document::parse(&text).unwrap();
        let labels: Vec<_> =
            drawing.descendants().filter_map(|node| node.text()).map(str::trim).collect();
        for label in ["radius r", "voxels", "absentees / total", "stray", "total"] {
            assert!(labels.contains(&label), "{label}");
        }
    }
}

#[test]
fn classify_answers_for_the_papers_example_and_for_negative_coordinates() {
    let sandbox = Sandbox::new();
    let expected = json!({
        "voxel": [2, 4, 9], "radius": 10, "in_ball": true, "on_sphere": true,
        "class": "surface", "sphere": 10, "level": 10, "h": 0,
    });
    assert_eq!(sandbox.json("classify -r 10 2 4 9"), expected);
    let line = sandbox.json("classify -r 10 -1 -1 0");
    assert_eq!((&line["class"], &line["sphere"]), (&json!("line"), &json!(null)));
    assert_eq!(sandbox.json("classify -r 100000 -1000000 1000000 -1000000")["in_ball"], false);
    assert!(sandbox.run("classify -r 10 -1 -1 0").0.contains("between 1 and 2"));
}
