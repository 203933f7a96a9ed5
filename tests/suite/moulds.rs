//! The `mould` command: its files, its figures and its refusals.

use std::f64::consts::PI;

use serde_json::json;

use crate::support::{Sandbox, assert_near, mesh};

/// A cone that is cut off: 20 mm in radius at the foot, 40 at the rim, and 50 high.
const BEAKER: &str = "20,0\n40,50\n";
/// It narrows by 15 mm from its belly to its neck, which is 70 mm up.
const JAR: &str = "20,0\n40,30\n25,70\n28,80\n";
const FOOTED_JAR: &str = "0,4\n14,4\n16,0\n20,0\n40,30\n25,70\n";

fn workshop() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, table) in [("beaker", BEAKER), ("jar", JAR), ("footed", FOOTED_JAR)] {
        sandbox.write(&format!("in/{name}.csv"), table);
    }
    sandbox
}

fn cone_ml(foot: f64, top: f64, height: f64) -> f64 {
    PI * height * (foot * foot + foot * top + top * top) / 3000.0
}

#[test]
fn each_form_has_a_file_and_lies_on_the_bed() {
    for (profile, forms) in [
        ("beaker", &["core", "sleeve"][..]),
        ("jar", &["core", "frame"]),
        ("footed", &["core", "frame", "foot-core", "foot-sleeve"]),
    ] {
        let sandbox = workshop();
        let report =
            sandbox.json(&format!("mold in/{profile}.csv -o a.stl -o a.png --image-size 64"));
        assert_eq!(sandbox.names("").len(), forms.len() + 2);
        for (name, part) in forms.iter().zip(report["mould"]["parts"].as_array().unwrap()) {
            assert_eq!((&part["name"], &part["count"]), (&json!(name), &json!(1)));
            let triangles = mesh::stl(&sandbox.read(&format!("a-{name}.stl")));
            assert_eq!(mesh::manifold(&triangles).shells, 1, "{name}");
            let heights = || triangles.iter().flatten().map(|corner| corner[2]);
            let bed = heights().fold(f64::MAX, f64::min);
            assert_near(
                heights().fold(f64::MIN, f64::max) - bed,
                part["size_mm"][2].as_f64().unwrap(),
                0.01,
            );

            // Only the holes for pegs hang by more than 45°, and they are small enough to bridge.
            let hangs = |triangle: &&mesh::Triangle| {
                let [x, y, z] = mesh::normal(**triangle);
                -z > 1.01 * x.hypot(y) && triangle.iter().any(|corner| corner[2] > bed + 0.01)
            };
            let hanging: Vec<_> = triangles.iter().filter(hangs).copied().collect();
            assert!(
                mesh::area(&hanging) < 4.0 * PI * 3.5 * 3.5,
                "{name}: {}",
                mesh::area(&hanging)
            );
        }
    }
}

#[test]
fn a_seam_that_grazes_corners_leaves_a_closed_surface() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "0,2\n19,2\n23,0\n13,14\n");
    sandbox.run("mould a.csv --sides 5 --pieces 3 --part foot-core -o a.stl");
    assert_eq!(mesh::manifold(&mesh::stl(&sandbox.read("a.stl"))).shells, 1);
}

#[test]
fn the_figures_follow_from_the_pot_and_the_recipe() {
    let sandbox = workshop();
    let report = sandbox.json(
        "mould in/beaker.csv --shrinkage 20 --well 10 --consistency 60 --part plaster -o p.stl",
    );
    let figure = |key: &str| report["mould"][key].as_f64().unwrap();
    assert_eq!((figure("pieces"), figure("undercut_mm")), (1.0, 0.0));
    // The pot grows by a quarter. The well, on its ledge of 10 mm, does not.
    assert_near(figure("slip_ml"), cone_ml(25.0, 50.0, 62.5) + cone_ml(60.0, 60.7, 10.0), 0.005);
    assert_near(
        figure("plaster_ml"),
        mesh::volume(&mesh::stl(&sandbox.read("p.stl"))) / 1000.0,
        0.001,
    );
    assert_near(figure("plaster_g"), 1.15 * figure("plaster_ml") / (1.0 / 2.63 + 0.6), 0.001);
    assert_near(figure("water_g"), 0.6 * figure("plaster_g"), 0.001);
    assert_eq!(sandbox.json("mould in/jar.csv")["mould"]["undercut_mm"], 15.0);
}

#[test]
fn a_part_is_written_alone_in_any_format() {
    let sandbox = workshop();
    let report =
        sandbox.json("mould in/jar.csv --voxel-size 2 --part plaster-2 -o half.vox -o half.3mf");
    assert_eq!(sandbox.names(""), ["half.3mf", "half.vox", "in"]);
    let plaster_ml = report["mould"]["plaster_ml"].as_f64().unwrap();
    assert_near(
        sandbox.json("inspect half.vox")["total"].as_f64().unwrap() * 0.008,
        plaster_ml / 2.0,
        0.03,
    );
    sandbox.run("mould in/jar.csv --part plaster -o whole.stl");
    assert_near(mesh::volume(&mesh::stl(&sandbox.read("whole.stl"))) / 1000.0, plaster_ml, 0.002);
}

#[test]
fn a_mould_that_cannot_work_is_refused() {
    let sandbox = workshop();
    sandbox.write("in/hooked.csv", "0,8\n18,8\n14,0\n25,0\n40,50\n");
    sandbox.write("in/closed.csv", "20,0\n40,30\n0,70\n");
    sandbox.write("in/inside.csv", "inner radius,height\n20,0\n40,50\n");
    for (arguments, words) in [
        ("in/inside.csv", &["inside of the pot", "--wall"][..]),
        ("in/jar.csv --pieces 1", &["undercut of 15.0 mm", "height of 70.0 mm", "--pieces 2"]),
        ("in/footed.csv --pieces 2", &["undercut of 4.0 mm", "--pieces 3"]),
        ("in/hooked.csv", &["undercut of 4.0 mm", "redraw"]),
        ("in/jar.csv --flutes 16", &["undercut", "shallower"]),
        ("in/jar.csv --handles 1", &["handle", "cast apart"]),
        ("in/closed.csv", &["slip cannot be poured"]),
        ("in/jar.csv --height 2000", &["1000 mm", "--height"]),
        ("in/jar.csv --plaster 1", &["--plaster 1", "from 5"]),
        ("in/jar.csv --part lid", &["'lid'", "core, frame, plaster-1, plaster-2"]),
        ("in/jar.csv -o - --format stl", &["--part"]),
    ] {
        sandbox.refuses(&format!("mould {arguments} -o a.stl"), 2, words);
    }
    sandbox.write("a-core.xyz", JAR);
    sandbox.refuses("mould a-core.xyz --voxel-size 5 -o a.xyz", 2, &["would replace the input"]);
}

#[test]
fn what_may_disappoint_gives_a_warning() {
    let sandbox = workshop();
    let warnings =
        |arguments: &str| sandbox.json(&format!("mould {arguments}"))["warnings"].to_string();
    assert_eq!(warnings("in/jar.csv --bed 145x160x80"), "[]");
    assert!(warnings("in/jar.csv --bed 150x150x80").contains("'core' is"));
    sandbox.write("in/tube.csv", "30,0\n30,60\n");
    assert!(warnings("in/tube.csv").contains("60 mm of the wall is upright"));
}

#[test]
fn a_batch_file_makes_moulds_and_knows_their_files() {
    let sandbox = workshop();
    let job = "[[job]]\nshape = 'mould'\nprofile = 'in/beaker.csv'\nplaster = '10..20:10'\noutput = 'out/{plaster}.stl'\n";
    sandbox.write("jobs.toml", job);
    sandbox.run("batch jobs.toml");
    assert_eq!(
        sandbox.names("out"),
        ["10-core.stl", "10-sleeve.stl", "20-core.stl", "20-sleeve.stl"]
    );
    std::fs::remove_file(sandbox.path("out/20-sleeve.stl")).unwrap();
    assert!(sandbox.run("batch jobs.toml --skip-existing").0.contains("1 done, 1 skipped"));

    sandbox.write(
        "jobs.toml",
        format!("{job}[[job]]\nshape = 'ball'\nradius = 2\noutput = 'out/10-core.stl'\n"),
    );
    sandbox.refuses("batch jobs.toml", 2, &["10-core.stl"]);
}
