//! Steps on the command line and in batch files: sources, heights, parts and messages.

use serde_json::{Value, json};
use voxlathe::Shape;

use crate::support::{
    Sandbox, Voxels, assert_near, assert_same, cuboid, files, mesh, steps::*, whole,
};

fn voxels(sandbox: &Sandbox, call: &str) -> Voxels {
    sandbox.run(&format!("{call} -o v.ply"));
    files::ply(&sandbox.read("v.ply"), 1.0).into_iter().map(|(p, [.., class])| (p, class)).collect()
}

fn names(report: &Value) -> Vec<&str> {
    report["objects"].as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap()).collect()
}

/// With `brick.stl`, of 20 × 10 × 40 mm.
fn with_brick() -> Sandbox {
    let sandbox = Sandbox::with_samples();
    sandbox.run("box --size 20x10x40 --smooth -o brick.stl");
    sandbox
}

#[test]
fn a_box_is_all_its_cells_and_has_no_absentees() {
    let sandbox = with_brick();
    let solid: Voxels = cuboid([[-2, -3, -2], [3, 3, 2]]).map(|p| (p, 1)).collect();
    assert_same(&voxels(&sandbox, "box --size 6x7x5 --fix none"), &solid, "solid");
    assert_same(
        &voxels(&sandbox, "box --size 6x7x5 --thickness 2"),
        &hollowed(&solid, 2.0),
        "hollow",
    );
    let brick = mesh::stl(&sandbox.read("brick.stl"));
    mesh::manifold(&brick);
    assert_eq!(mesh::volume(&brick), 8000.0);
}

#[test]
fn steps_run_in_their_own_order_and_the_layers_come_last() {
    let sandbox = Sandbox::new();
    let ball = whole(&Shape::ball(5).unwrap());
    let mut expected = repeated(&cropped(&ball, [[-9, 0, -9], [2, 9, 9]]), [2, 1, 1]);
    expected = moved(&expected, [0, 0, 3]);
    expected = filtered(&expected, |p| p.iter().any(|c| c.abs() > 1));
    expected = filtered(&hollowed(&expected, 1.5), |p| p[2] <= 4);
    let call = "ball -r 5 --layers ..4 --hollow 1.5 --subtract `box --size 3` --move 0,0,3 \
                --scale 2x1x1 --crop ..2,0..,..";
    assert_same(&voxels(&sandbox, call), &expected, call);
}

#[test]
fn a_source_has_steps_and_sources_of_its_own() {
    let sandbox = Sandbox::new();
    let call = "box --size 9 --subtract `box --size 7 --subtract 'box --size 5 --intersect \"box --size 9x9x1\"'`";
    let is_kept = |[x, y, z]: [i32; 3]| {
        [x, y, z].iter().any(|c| c.abs() == 4) || x.abs().max(y.abs()) <= 2 && z == 0
    };
    let expected = cuboid([[-4; 3], [4; 3]]).filter(|&p| is_kept(p)).map(|p| (p, 1)).collect();
    assert_same(&voxels(&sandbox, call), &expected, call);
}

#[test]
fn what_is_added_is_an_object_and_the_later_shows() {
    let sandbox = with_brick();
    sandbox.run(
        "box --size 5 --color FF0000 --name base --add `box --size 1 --color 0000FF --name dot` \
         --add `brick.stl --resolution 4 --move 9,0,0` --add `lamp.vox --move 0,30,0` -o a.vox -o a.xyz \
         -o parts/{object}.ply",
    );
    let found = sandbox.json("inspect a.vox");
    assert_eq!(names(&found)[..5], ["base", "dot", "brick", "base", "post"]);
    assert_eq!((&found["objects"][4]["group"], &found["frames"]), (&json!("lamp"), &json!(2)));
    assert_eq!(found["objects"][2]["size"], json!([2, 1, 4]));
    assert_eq!(found["materials"].as_array().unwrap().len(), 3);
    assert!(sandbox.text("a.xyz").contains("\n0 0 0 0 0 255\n1 0 0 255 0 0\n"));
    assert!(sandbox.names("parts").contains(&"dot.ply".into()));
}

#[test]
fn a_height_sets_the_voxel_size_or_else_scales() {
    let sandbox = with_brick();
    let figures = |call: &str| {
        let report = sandbox.json(&format!("{call} -o a.vox"));
        (report["size"].clone(), report["voxel_size"].as_f64().unwrap())
    };
    assert_eq!(figures("box --size 3x3x8 --height 2cm"), (json!([3, 3, 8]), 2.5));
    assert_eq!(figures("box --size 3x3x8 --height 20 --layers 0..1"), (json!([3, 3, 2]), 2.5));
    assert_eq!(figures("box --size 3x3x8 --height 16 --voxel-size 1"), (json!([6, 6, 16]), 1.0));
    assert_eq!(figures("convert brick.stl --resolution 8 --height 100"), (json!([4, 2, 8]), 12.5));
    assert_eq!(
        figures("convert brick.stl --voxel-size 0.5 --height 10"),
        (json!([10, 5, 20]), 0.5)
    );
    let lying = "convert brick.stl --voxel-size 2 --rotate 90,0,0 --height 20";
    assert_eq!(figures(lying), (json!([20, 40, 10]), 2.0));
    // The wall is in the millimetres of the new size.
    assert_eq!(sandbox.json("box --size 10 --height 50 --hollow 10")["total"], 1000 - 216);
}

#[test]
fn a_mesh_has_the_voxel_size_of_its_job_and_is_turned_before_it_is_sampled() {
    let sandbox = with_brick();
    let added = |source: &str| {
        sandbox.run(&format!("box --size 1 --voxel-size 2 --add `{source}` -o a.vox"));
        sandbox.json("inspect a.vox")["objects"][1]["size"].clone()
    };
    assert_eq!(added("brick.stl"), json!([10, 5, 20]));
    assert_eq!(added("brick.stl --voxel-size 5"), json!([4, 2, 8]));
    assert_eq!(added("brick.stl --height 8"), json!([2, 1, 4]));
    assert_eq!(added("revolve --preset cup --height 60 --solid")[2], 30);

    // From voxels of 10 mm, a ball that was resampled would be a staircase of blocks.
    sandbox.run("ball -r 20 --smooth -o ball.stl");
    let large = sandbox.json("convert ball.stl --resolution 4 --scale 10 -o a.vox");
    assert_near(large["total"].as_f64().unwrap(), std::f64::consts::PI / 6.0 * 64_000.0, 0.01);
    let turned = sandbox.json("convert brick.stl --voxel-size 1 --rotate 0,60,0 -o a.vox");
    let middle = turned["origin"][2].as_f64().unwrap() + turned["size"][2].as_f64().unwrap() / 2.0;
    assert!((middle - 20.0).abs() <= 1.0, "{turned}");
}

#[test]
fn a_lid_stays_a_part_and_a_smooth_surface_is_turned_with_its_shape() {
    let sandbox = Sandbox::new();
    let jar = "revolve --preset jar --wall 6 --lid --voxel-size 3";
    sandbox.run(&format!("{jar} -o whole.xyz"));
    sandbox.run(&format!("{jar} --subtract `box --size 4x200x4 --move 0,0,10` -o cut.xyz"));
    assert_eq!(sandbox.text("cut-lid.xyz"), sandbox.text("whole-lid.xyz"));
    assert!(sandbox.text("cut.xyz").len() < sandbox.text("whole.xyz").len());

    sandbox.run("box --size 2x3x4 --smooth --scale 2 --mirror x --rotate 10,20,30 -o a.stl");
    let turned = mesh::stl(&sandbox.read("a.stl"));
    assert_eq!(turned.len(), 16);
    assert_near(mesh::volume(&turned), 192.0, 1e-5);
}

#[test]
fn a_step_that_leaves_nothing_or_misses_says_where_the_boxes_are() {
    let sandbox = Sandbox::with_samples();
    let far = "`box --size 3 --move 50,0,0`";
    let boxes = "the model is at -4..4,-4..4,-4..4, and the source is at 49..51,-1..1,-1..1";
    for (flags, expected) in [
        (format!("--subtract {far}"), format!("--subtract touches nothing: {boxes}")),
        (
            format!("--intersect {far} --hollow 1 --rotate 1,2,3"),
            "--intersect leaves nothing".into(),
        ),
        ("--crop 9..,..,0".into(), "-4..4, and the box is at 9..,..,0..0".into()),
        ("--thicken 0.5".into(), "--thicken adds nothing".into()),
        ("--hollow 9".into(), "--hollow removes nothing".into()),
    ] {
        let (_, warnings) = sandbox.run(&format!("ball -r 4 {flags} -o a.vox"));
        assert!(warnings.contains(&expected) && warnings.lines().count() == 1, "{warnings}");
    }
    let (_, warnings) = sandbox.run("convert lamp.vox --resolution 9 -o a.vox");
    assert!(warnings.contains("no effect") && warnings.contains("--scale"), "{warnings}");
    sandbox.run("ball -r 2 --voxel-size 0.5 -o fine.vox");
    let (_, warnings) = sandbox.run("ball -r 2 --add fine.vox");
    assert!(
        warnings.contains("--add fine: its voxels of 0.5 mm") && warnings.contains("--scale 0.5")
    );
}

#[test]
fn a_wrong_source_is_refused_with_its_cause() {
    let sandbox = Sandbox::with_samples();
    for (source, code, words) in [
        ("box --sise 3", 2, "did you mean --size?"),
        ("bax --size 3", 2, "'bax' is no shape"),
        ("box --size", 2, "--size needs a value"),
        ("box --size 3 -o b.vox", 2, "a source writes no file"),
        ("box --size 3 --name 'a", 2, "quote is not closed"),
        ("mould --preset cup", 2, "a mould is no source"),
        ("missing.vox", 1, "missing.vox"),
    ] {
        sandbox.refuses(&format!("ball -r 2 --add `{source}` -o a.vox"), code, &[words]);
    }
    sandbox.refuses("ball -r 2 --add lamp.vox -o lamp.vox", 2, &["would replace the input"]);
    sandbox.refuses("ball -r 9 --smooth --hollow 2 -o a.stl", 2, &["--smooth", "--hollow"]);
}

#[test]
fn a_batch_file_has_sources_as_inline_tables_from_its_own_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("in it's/two.hex", "ff0000\n0000ff\n");
    sandbox.run("ball -r 3 -o `in it's/my ball.vox`");
    let job = r#"[[job]]
        shape = "box"
        size = 9
        output = "a.vox"
        palette = "two.hex"
        subtract = { shape = "box", size = 5, intersect = ["my ball.vox --move 1,0,0"] }
        add = [{ file = "my ball.vox", move = [0, 0, 9], fill-cavities = true, name = "Bob's \"top\"" }]"#;
    sandbox.write("in it's/jobs.toml", job);
    sandbox.run("batch `in it's/jobs.toml`");
    let found = sandbox.json("inspect `in it's/a.vox`");
    assert_eq!(names(&found), ["box", "Bob's \"top\""]);
    let ball = whole(&Shape::ball(3).unwrap());
    let hole = cropped(&moved(&ball, [1, 0, 0]), [[-2; 3], [2; 3]]);
    assert_eq!(found["total"], 729 - hole.len() + ball.len());
}

#[test]
fn a_batch_file_is_refused_for_a_source_that_is_wrong_or_too_deep() {
    let sandbox = Sandbox::new();
    let nested = |levels| {
        let inner = (0..levels).fold(String::new(), |inner, _| {
            format!(", add = {{ shape = 'box', size = 2{inner} }}")
        });
        format!("[[job]]\nshape = 'box'\nsize = 2\n{}", &inner[2..])
    };
    sandbox.write("a.toml", nested(8));
    sandbox.run("batch a.toml");
    for (text, words) in [
        (nested(9), "limit of 8 levels"),
        (nested(1).replace("size = 2 }", "sise = 2 }"), "did you mean 'size'"),
        (nested(1).replace("size = 2 }", "size = [2, 3] }"), "cannot sweep"),
    ] {
        sandbox.write("a.toml", text);
        sandbox.refuses("batch a.toml", 2, &["line 4", words]);
    }
}

#[test]
fn the_defaults_of_pots_and_shapes_leave_other_jobs_as_they_were() {
    let sandbox = Sandbox::with_samples();
    let jobs = "[defaults]\nheight = 50\ncolor = 'plain'\npalette = 'swept=FF0000'\n\
                [[job]]\nshape = 'ball'\nradius = 2\noutput = 'a.vox'\n\
                [[job]]\nfile = 'lamp.vox'\noutput = 'b.vox'\n";
    sandbox.run("convert lamp.vox -o plain.vox");
    sandbox.write("a.toml", format!("{jobs}[[job]]\npreset = 'cup'\n"));
    assert!(!sandbox.run("batch a.toml").1.contains("palette"));
    assert_eq!(sandbox.json("inspect a.vox")["voxel_size"], 1.0);
    assert_eq!(sandbox.read("b.vox"), sandbox.read("plain.vox"));
    sandbox.write("a.toml", jobs);
    sandbox.run("batch a.toml");
    assert_eq!(sandbox.json("inspect a.vox")["voxel_size"], 10.0);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let sandbox = Sandbox::new();
    let call = "sphere -r 40 --thickness 2 --scale 0.8 --rotate 20,30,40 --thicken 1";
    sandbox.run(&format!("{call} --threads 1 -o a.vox"));
    sandbox.run(&format!("{call} --threads 3 -o b.vox"));
    assert!(sandbox.read("a.vox") == sandbox.read("b.vox"));
}

#[test]
fn a_stored_batch_file_with_every_step_runs() {
    let sandbox = Sandbox::new();
    sandbox.write("steps.toml", include_str!("../../data/0.4/steps.toml"));
    sandbox.run("batch steps.toml");
    let found = sandbox.json("inspect steps.vox");
    assert_eq!((names(&found), &found["voxel_size"]), (vec!["block", "dot"], &json!(2.0)));
    let block =
        cuboid([[-3, 0, 0], [8, 7, 9]]).chain([[0, 0, 11]]).map(|p| (p, 1)).collect::<Voxels>();
    let thick: Voxels = thickened(&block, 1.0).into_iter().map(|p| (p, 1)).collect();
    assert_eq!(found["total"], hollowed(&thick, 1.0).len());
}
