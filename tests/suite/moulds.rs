//! The `mould` command: its files, its figures and its refusals.

use std::f64::consts::PI;

use serde_json::{Value, json};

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

/// The area of the faces above the bed that hang by more than 45°.
fn hanging_area(triangles: &[mesh::Triangle]) -> f64 {
    let bed = triangles.iter().flatten().map(|corner| corner[2]).fold(f64::MAX, f64::min);
    let hangs = |triangle: &&mesh::Triangle| {
        let [x, y, z] = mesh::normal(**triangle);
        -z > 1.01 * x.hypot(y) && triangle.iter().any(|corner| corner[2] > bed + 0.01)
    };
    mesh::area(&triangles.iter().filter(hangs).copied().collect::<Vec<_>>())
}

#[test]
fn each_form_has_a_file_and_lies_on_the_bed() {
    for (profile, forms) in [
        ("beaker", &["core", "sleeve"][..]),
        ("jar", &["core", "frame"]),
        ("footed", &["core", "frame", "foot-core", "foot-sleeve"]),
        ("jar --side-pieces 3", &["core", "frame"]),
        ("jar --side-pieces 6", &["core", "frame"]),
    ] {
        let sandbox = workshop();
        let (table, options) = profile.split_once(' ').unwrap_or((profile, ""));
        let report = sandbox
            .json(&format!("mold in/{table}.csv {options} -o a.stl -o a.png --image-size 64"));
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

            // Only the holes for pegs and the ends of slots hang, and they are small enough to bridge.
            let hanging = hanging_area(&triangles);
            assert!(hanging < 4.0 * PI * 3.5 * 3.5, "{profile} {name}: {hanging}");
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
    sandbox.write("in/waisted.csv", "30,0\n30,10\n8,30\n40,60\n");
    assert_eq!(sandbox.json("mould in/waisted.csv --spline")["mould"]["undercut_mm"], 22.0);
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
        ("in/hooked.csv", &["no mould comes off", "undercut", "--ease"]),
        ("in/jar.csv --flutes 16 --side-pieces 2", &["undercut", "--side-pieces", "--ease"]),
        ("in/jar.csv --pieces 2 --side-pieces 3", &["--pieces", "--side-pieces"]),
        ("in/jar.csv --bed 30x30x30", &["'core'", "--bed"]),
        ("in/closed.csv", &["slip cannot be poured"]),
        ("in/jar.csv --height 2000", &["1000 mm", "--height"]),
        ("in/jar.csv --height 900 --flutes 200 --ripples 100", &["2 GiB", "--height"]),
        ("in/jar.csv --plaster 1", &["--plaster cannot be '1'", "from 5"]),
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
    assert_eq!(warnings("in/jar.csv"), "[]");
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

/// The angles from +x along which the pieces are pulled, in whole degrees.
fn pulls(report: &Value) -> Vec<i32> {
    let angle = |pour: &Value| {
        let [x, y] = [0, 1].map(|axis| pour["pull"][axis].as_f64().unwrap());
        (y.atan2(x).to_degrees().round() as i32).rem_euclid(360)
    };
    report["mould"]["pours"].as_array().unwrap().iter().map(angle).collect()
}

fn names(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap()).collect()
}

#[test]
fn seams_lie_on_crests_and_alike_pieces_share_their_forms() {
    let sandbox = workshop();
    // Flutes have their crests at multiples of 360° / 12, and a negative depth puts them between.
    let report = sandbox.json("mould in/footed.csv --flutes 12 --flute-depth 1 --side-pieces 4");
    assert_eq!(names(&report["mould"]["parts"]), ["core", "frame", "foot-core", "foot-sleeve"]);
    assert_eq!(report["mould"]["pours"][0]["name"], "plaster-5");
    assert_eq!(report["mould"]["pours"][0]["pull"], json!([0.0, 0.0, -1.0]));
    assert_eq!(pulls(&report)[1..], [45, 135, 225, 315]);
    let report = sandbox.json("mould in/jar.csv --flutes 12 --flute-depth -1 --side-pieces 4");
    assert!(pulls(&report).iter().all(|pull| (pull + 45) % 30 == 15), "{:?}", pulls(&report));

    let report = sandbox.json("mould in/jar.csv --sides 5");
    assert_eq!(names(&report["mould"]["parts"]), ["core-1", "core-2", "frame"]);
}

#[test]
fn pieces_with_the_same_copies_of_a_relief_share_their_core() {
    let sandbox = workshop();
    sandbox.write("frond.png", include_bytes!("../../samples/frond.png"));
    let call = "mould in/beaker.csv --relief frond.png --repeat 9 --side-pieces 3 --ease 3";
    assert_eq!(names(&sandbox.json(call)["mould"]["parts"]), ["core", "frame"]);
}

#[test]
fn the_seam_keeps_clear_of_a_stamp() {
    let sandbox = workshop();
    sandbox.write("pot.csv", "0,0\n30,0\n40,30\n40,70\n30,100\n");
    sandbox.write("stamp.png", include_bytes!("../data/cases/pictures/centred-stamp.png"));
    for more in ["", "--height 40 --relief-depth -0.4"] {
        let call = format!("mould pot.csv --relief stamp.png --band 30..70 {more}");
        let mut pulls = pulls(&sandbox.json(&call));
        pulls.sort_by_key(|pull| (pull - 180).abs());
        // The stamp is in the middle of its picture, which is at 180°.
        assert!(pulls.len() == 2 && (pulls[0] - 180).abs() < 15, "{pulls:?}");
    }
}

#[test]
fn a_refusal_names_an_ease_that_works_and_the_report_says_what_it_filled() {
    let sandbox = workshop();
    // The groove is a right-angled notch, 2 mm deep, so its mouth is √2 from its flanks.
    sandbox.write("notched.csv", "30,0\n30,20\n28,22\n30,24\n30,40\n");
    sandbox.refuses(
        "mould notched.csv --pieces 1 --ease 1",
        2,
        &["undercut of 2.0 mm", "--ease 1.5"],
    );
    let eased = sandbox.json("mould notched.csv --pieces 1 --ease 1.5");
    assert_near(eased["mould"]["eased_mm"].as_f64().unwrap(), 2f64.sqrt(), 0.05);
    let ring_ml = 4.0 * 2.0 * PI * (30.0 - 2.0 / 3.0) / 1000.0;
    assert_near(eased["mould"]["eased_ml"].as_f64().unwrap(), ring_ml, 0.1);
    // What releases is not eased to save a piece.
    let free = &sandbox.json("mould notched.csv --ease 5")["mould"];
    assert_eq!([&free["pieces"], &free["eased_mm"]], [&json!(2), &json!(0.0)]);
}

/// Where the plane x = 0.37 cuts a mesh, as y and z, with the solid on the left.
fn section(triangles: &[mesh::Triangle]) -> Vec<[[f64; 2]; 2]> {
    let cut = |triangle: &mesh::Triangle| {
        let end = |rises: bool| {
            let edges = (0..3).map(|at| [triangle[at], triangle[(at + 1) % 3]]);
            let mut crossing =
                edges.filter(|[a, b]| (a[0] < 0.37) == rises && (b[0] < 0.37) != rises);
            let [a, b] = crossing.next()?;
            Some([1, 2].map(|axis| a[axis] + (0.37 - a[0]) / (b[0] - a[0]) * (b[axis] - a[axis])))
        };
        Some([end(false)?, end(true)?])
    };
    triangles.iter().filter_map(cut).collect()
}

/// The length of a section's edge that has another face within 1.5 mm behind it, at under 35°.
fn knife_edge(section: &[[[f64; 2]; 2]]) -> f64 {
    let mut length = 0.0;
    for &[a, b] in section {
        let long = (b[0] - a[0]).hypot(b[1] - a[1]);
        let along = [(b[0] - a[0]) / long, (b[1] - a[1]) / long];
        let steps = (long / 0.2).ceil();
        for step in 0..steps as u32 {
            // Other edges are measured along this one from the step, and into the solid.
            let start = (f64::from(step) + 0.5) * long / steps;
            let local = |[y, z]: [f64; 2]| {
                let [y, z] = [y - a[0], z - a[1]];
                [y * along[0] + z * along[1] - start, z * along[0] - y * along[1]]
            };
            let is_thin = section.iter().map(|edge| edge.map(local)).any(|[from, to]| {
                let slope = (to[1] - from[1]) / (to[0] - from[0]);
                let depth = from[1] - slope * from[0];
                from[0] > 0.0 && to[0] <= 0.0 && slope.abs() < 0.7 && (0.0..1.5).contains(&depth)
            });
            length += if is_thin { long / steps } else { 0.0 };
        }
    }
    length
}

#[test]
fn no_edge_of_plaster_is_a_knife_edge() {
    let blade = [[[0.0, 0.0], [10.0, 0.0]], [[10.0, 0.0], [0.0, 2.0]], [[0.0, 2.0], [0.0, 0.0]]];
    assert!(knife_edge(&blade) > 10.0);
    let sandbox = workshop();
    sandbox.write("in/shoulder.csv", "20,0\n40,30\n40,40\n12,46\n");
    sandbox.write("in/squat.csv", "0,3\n14,3\n16,0\n20,0\n20,4\n45,12\n45,30\n30,50\n");
    for pot in ["--preset amphora", "--preset amphora --wall 4", "in/shoulder.csv", "in/squat.csv"]
    {
        sandbox.run(&format!("mould {pot} --part plaster-1 -o a.stl"));
        let length = knife_edge(&section(&mesh::stl(&sandbox.read("a.stl"))));
        assert!(length < 0.3, "{pot}: {length} mm");
    }
}

/// The millilitres within 25 mm of a round cast and under its top, from its section at y > 0.
fn even_shell_ml(cast: &[mesh::Triangle]) -> f64 {
    let points = section(cast).into_iter().filter(|[a, b]| a[0] + b[0] > 0.0).flat_map(|[a, b]| {
        let steps = (b[0] - a[0]).hypot(b[1] - a[1]).ceil();
        (0..steps as u32)
            .map(move |at| [0, 1].map(|i| a[i] + f64::from(at) / steps * (b[i] - a[i])))
    });
    let points: Vec<_> = points.collect();
    let top = points.iter().map(|point| point[1]).fold(f64::MIN, f64::max);
    let layer = |z: f64| {
        let reaches = points.iter().map(|[r, at]| r + (625.0 - (z - at).powi(2)).sqrt());
        PI * reaches.fold(0.0, f64::max).powi(2)
    };
    ((0..400).map(|at| layer(top - 0.5 - f64::from(at))).sum::<f64>() - mesh::volume(cast)) / 1000.0
}

#[test]
fn the_plaster_follows_the_cast_and_stands_and_takes_a_strap() {
    let sandbox = Sandbox::new();
    for preset in voxlathe::pottery::Profile::presets() {
        let part = |name: &str| {
            sandbox.run(&format!("mould --preset {preset} --handles 0 --part {name} -o a.stl"));
            mesh::stl(&sandbox.read("a.stl"))
        };
        let plaster = part("plaster");
        let ratio = mesh::volume(&plaster) / 1000.0 / even_shell_ml(&part("cast"));
        println!("{preset}: {ratio:.2} times an even shell");
        assert!((1.0..1.6).contains(&ratio), "{preset}: {ratio}");

        let corners = || plaster.iter().flatten();
        let table = corners().map(|at| at[2]).fold(f64::MAX, f64::min);
        let widest = corners().map(|at| at[1]).fold(0.0, f64::max);
        let foot = corners().filter(|at| at[2] == table).map(|at| at[1]).fold(0.0, f64::max);
        assert!(foot > 0.5 * widest, "{preset} stands on {foot} of {widest} mm");
        if sandbox.json(&format!("mould --preset {preset} --handles 0"))["mould"]["pieces"] != 1 {
            let back = || corners().filter(|at| at[1] > widest - 1e-3).map(|at| at[2]);
            assert!(back().fold(f64::MIN, f64::max) - back().fold(f64::MAX, f64::min) > 29.0);
        }
    }
}

#[test]
fn a_large_core_is_hollow_and_needs_no_support() {
    let sandbox = Sandbox::new();
    let report = sandbox.json("mould --preset bowl --part core -o core.stl");
    let core = mesh::stl(&sandbox.read("core.stl"));
    assert_eq!(mesh::manifold(&core).shells, 1);
    assert!(mesh::volume(&core) / 1000.0 < 0.6 * report["mould"]["slip_ml"].as_f64().unwrap());
    assert!(hanging_area(&core) < 1.0);
}

#[test]
fn a_handle_has_a_mould_of_its_own_and_its_ends_fit_the_wall() {
    let sandbox = Sandbox::new();
    sandbox.write("cone.csv", "30,0\n46,80\n");
    let report = sandbox.json("mould cone.csv --handles 2 --part handle-cast -o handle.stl");
    assert_eq!(
        names(&report["mould"]["parts"]),
        ["core", "sleeve", "handle-core-1", "handle-core-2", "handle-frame"]
    );
    assert_eq!(
        names(&report["mould"]["pours"]),
        ["plaster", "handle-plaster-1", "handle-plaster-2"]
    );
    // It stands on its ends, which lie in one plane with the wall's slope of 1 in 5.
    let handle = mesh::stl(&sandbox.read("handle.stl"));
    let is_end = |triangle: &&mesh::Triangle| {
        let [x, y, z] = mesh::normal(**triangle);
        z < 0.0 && (x / z).abs() < 0.23 && (x / z).abs() > 0.17 && (y / z).abs() < 0.03
    };
    let ends: Vec<_> = handle.iter().filter(is_end).copied().collect();
    assert!(mesh::area(&ends) > 2.0 * PI * 7.5 * 4.5, "{}", mesh::area(&ends));
}

#[test]
fn the_voxel_size_does_not_change_a_mould() {
    let sandbox = workshop();
    let mould = |size: &str| {
        sandbox.json(&format!("mould in/jar.csv --sides 6 --voxel-size {size}"))["mould"].clone()
    };
    assert_eq!(mould("0.02"), mould("3"));
}

#[test]
fn a_mesh_file_is_scaled_and_moulded() {
    let sandbox = workshop();
    sandbox.run("revolve in/beaker.csv --wall 2 --smooth -o beaker.stl -o beaker.glb");
    for file in ["beaker.stl", "beaker.glb"] {
        let report =
            sandbox.json(&format!("mould {file} --height 20 --shrinkage 20 --well 10 -o a.stl"));
        assert_eq!(names(&report["mould"]["parts"]), ["core", "sleeve"]);
        let slip_ml = cone_ml(10.0, 20.0, 25.0) + cone_ml(30.0, 30.7, 10.0);
        assert_near(report["mould"]["slip_ml"].as_f64().unwrap(), slip_ml, 0.02);
    }
    sandbox.refuses("mould beaker.stl --flutes 8", 2, &["a mesh is moulded as it is"]);
    sandbox.refuses("mould beaker.stl --height 1500", 2, &["1000 mm", "--height"]);
}
