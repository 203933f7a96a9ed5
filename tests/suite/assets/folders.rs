//! Several files and wildcards, on the command line and in batch files.

use serde_json::{Value, json};

use super::dot;
use crate::support::Sandbox;

/// Each file has one object, called `part`, and `sub` has a namesake of `a.vox`.
fn with_assets() -> Sandbox {
    let sandbox = Sandbox::new();
    for name in ["a.vox", "B.VOX", "sub/a.vox", "sub/deep/c.vox"] {
        sandbox.write_vox(&format!("assets/{name}"), [dot("part")]);
    }
    sandbox.write("assets/._a.vox", "what macOS leaves beside a file");
    sandbox
}

fn counts(summary: &Value) -> [u64; 3] {
    ["done", "skipped", "failed"].map(|key| summary[key].as_u64().unwrap())
}

#[test]
fn a_wildcard_gives_the_files_of_single_calls() {
    let sandbox = with_assets();
    let flags = "--voxel-size 0.1m --pivot base --texture baked";
    let summary = sandbox.json(&format!("convert assets/*.vox {flags} -o out/{{file}}.glb"));
    assert_eq!(
        (counts(&summary), sandbox.names("out")),
        ([2, 0, 0], vec!["B.glb".into(), "a.glb".into()])
    );
    assert!(summary["jobs"][1]["file"].as_str().unwrap().ends_with("a.vox"));
    sandbox.run(&format!("convert assets/a.vox {flags} -o single.glb"));
    assert!(sandbox.read("out/a.glb") == sandbox.read("single.glb"));
}

#[test]
fn a_file_that_fails_stops_no_other_and_a_second_run_resumes() {
    let sandbox = with_assets();
    sandbox.write("assets/bad.vox", "VOX ");
    let call = "convert assets/*.vox missing.vox --texture palette --skip-existing --json -o out/{file}-{object}.obj";
    let run = || {
        let output = sandbox.output(call);
        let errors = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && errors.contains("bad.vox"), "{errors}");
        counts(&serde_json::from_slice(&output.stdout).unwrap())
    };
    assert_eq!(run(), [2, 0, 2]);
    assert_eq!(run(), [0, 2, 2]);
    std::fs::remove_file(sandbox.path("out/a-part.png")).unwrap();
    assert_eq!(run(), [1, 1, 2]);
}

#[test]
fn sources_and_objects_of_one_name_get_distinct_files() {
    let sandbox = with_assets();
    let summary = sandbox.json("convert assets/**/*.vox -o one/{file}/x.xyz");
    assert_eq!(sandbox.names("one"), ["B", "a", "a-2", "c"]);
    assert!(summary["jobs"][2]["warnings"][0].as_str().unwrap().contains("-2"));
    sandbox.run("convert assets/a.vox assets/sub/*.vox assets/?.vox -o two/{object}.xyz");
    assert_eq!(sandbox.names("two"), ["part-2.xyz", "part-3.xyz", "part.xyz"]);
}

#[test]
fn a_call_that_cannot_work_is_refused_before_anything_is_written() {
    let sandbox = with_assets();
    sandbox.refuses("convert assets/*.vox -o all.glb", 2, &["all 2 files", "{file}"]);
    sandbox.refuses("convert assets/*.vox -o - --format xyz", 2, &["standard output"]);
    sandbox.refuses("convert assets/*.vox -o assets/{file}.vox", 2, &["replace the input"]);
    sandbox.refuses("convert assets/*.ply -o {file}.glb", 1, &["no file matches", "*.ply"]);
    sandbox.refuses("convert assets -o {file}.glb", 2, &["is a folder", "*.vox"]);
    let plan = sandbox.json("convert assets/*.vox --dry-run -o out/{file}.glb");
    assert_eq!((&plan["planned"], sandbox.names("")), (&json!(2), vec!["assets".into()]));
}

#[test]
#[cfg(unix)]
fn a_file_with_a_wildcard_in_its_name_is_that_file() {
    let sandbox = with_assets();
    sandbox.write_vox("assets/?.vox", [dot("own")]);
    assert_eq!(
        sandbox.json("convert assets/?.vox -o {object}.xyz")["outputs"][0]["path"],
        "own.xyz"
    );
}

#[test]
fn a_batch_file_takes_wildcards_and_placeholders_from_its_own_folder() {
    let sandbox = Sandbox::with_samples();
    sandbox.write("{frame}/in/lamp.vox", sandbox.read("lamp.vox"));
    sandbox.write_vox("{frame}/in/dot.vox", [dot("dot")]);
    let jobs = r#"
        [[job]]
        file = "in/*.vox"
        voxel-size = [1, 2]
        output = "all/{file}-{voxel-size}-{frame:02}-{{object}}.xyz"

        [[job]]
        file = "in/lamp.vox"
        object = ["*hook"]
        output = "hooks/{object}.glb"

        # A key that is set stands for its value.
        [[job]]
        file = "in/lamp.vox"
        object = "lantern"
        frame = [0, 1]
        output = "set/{object}-{frame}.glb"
    "#;
    sandbox.write("{frame}/jobs.toml", jobs);
    assert_eq!(counts(&sandbox.json("batch {frame}/jobs.toml")), [7, 0, 0]);
    let stems = ["dot-1-00", "dot-2-00", "lamp-1-00", "lamp-1-01", "lamp-2-00", "lamp-2-01"];
    assert_eq!(sandbox.names("{frame}/all"), stems.map(|stem| format!("{stem}-{{object}}.xyz")));
    assert_eq!(sandbox.names("{frame}/hooks"), ["left hook.glb", "right hook.glb"]);
    assert_eq!(sandbox.names("{frame}/set"), ["lantern-0.glb", "lantern-1.glb"]);
    assert_eq!(counts(&sandbox.json("batch {frame}/jobs.toml --skip-existing")), [0, 7, 0]);

    // A sweep that no placeholder tells apart is a mistake, and gets no numbers.
    sandbox.write("b.toml", "[[job]]\nfile = 'lamp.vox'\nframe = [0, 1]\noutput = '{file}.glb'");
    sandbox.refuses("batch b.toml", 2, &["same output"]);
}
