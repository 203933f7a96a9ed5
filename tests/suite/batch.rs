//! Batch files.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::support::{Sandbox, utf16};

const SWEEP: &str = r#"[defaults]
shape = "ball"
cutaway = true

[[job]]
radius = [2, "4..8:4"]
output = ["out/{shape}-{radius:02}.vox", "out/{shape}-{radius:02}.raw"]
"#;

#[test]
fn the_sample_runs_and_its_plan_is_right() {
    let sandbox = Sandbox::with_samples();
    let plan = sandbox.json("batch jobs.toml --dry-run");
    assert!(!sandbox.path("out").exists());
    let summary = sandbox.json("batch jobs.toml");
    assert!(plan["planned"] == 13 && summary["done"] == 13 && summary["failed"] == 0);
    for output in
        plan["jobs"].as_array().unwrap().iter().flat_map(|job| job["outputs"].as_array().unwrap())
    {
        let length = sandbox.read(output["path"].as_str().unwrap()).len();
        assert!(
            output["bytes"] == length || output["format"] == "png" || output["format"] == "3mf",
            "{output}"
        );
    }
}

#[test]
fn a_job_writes_the_bytes_of_the_same_call() {
    let sandbox = Sandbox::with_samples();
    sandbox.write("deep/pot.csv", sandbox.read("jar.csv"));
    sandbox.write(
        "deep/jobs.toml",
        r#"
        [defaults]
        voxel_size = 2
        cutaway = true
        wall = 6
        [[job]]
        profile = "pot.csv"
        spline = true
        cutaway = false
        output = "{profile}.ply"
        [[job]]
        shape = "sphere"
        radius = 9
        thickness = 4
        layers = "-2..5"
        fix = ["line", "stray"]
        palette = { swept = "112233" }
        output = "shell.ply"
    "#,
    );
    sandbox.run("batch deep/jobs.toml");
    sandbox.run("revolve jar.csv --voxel-size 2 --wall 6 --spline -o pot.ply");
    sandbox.run("sphere -r 9 --thickness 4 --layers -2..5 --fix line,stray --palette swept=112233 --voxel-size 2 --cutaway -o shell.ply");
    for name in ["pot.ply", "shell.ply"] {
        assert!(sandbox.read(name) == sandbox.read(&format!("deep/{name}")), "{name}");
    }
}

#[test]
fn any_encoding_sweeps_the_same_jobs() {
    for bytes in [
        SWEEP.into(),
        format!("\u{feff}{}", SWEEP.replace('\n', "\r\n")).into_bytes(),
        utf16(SWEEP),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("jobs.toml", bytes);
        sandbox.run("batch jobs.toml");
        let expected =
            ["02", "04", "08"].map(|r| ["nhdr", "raw", "vox"].map(|e| format!("ball-{r}.{e}")));
        assert_eq!(sandbox.names("out"), expected.as_flattened());
    }
}

#[test]
fn shards_share_the_jobs_out_and_a_run_resumes() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.toml", SWEEP);
    assert_eq!(sandbox.json("batch jobs.toml --shard 2/2")["done"], 1);
    assert_eq!(sandbox.names("out"), ["ball-04.nhdr", "ball-04.raw", "ball-04.vox"]);
    assert_eq!(sandbox.json("batch jobs.toml --shard 1/2")["done"], 2);
    sandbox.write("out/ball-02.vox", "kept");
    std::fs::remove_file(sandbox.path("out/ball-08.nhdr")).unwrap();
    let summary = sandbox.json("batch jobs.toml --skip-existing");
    assert!(
        summary["done"] == 1
            && summary["skipped"] == 2
            && sandbox.text("out/ball-02.vox") == "kept"
    );
    sandbox.refuses("batch jobs.toml --shard 0/2", 2, &["'0/2'", "from 1"]);
}

#[test]
fn a_failing_job_is_named_and_the_others_finish() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.toml", SWEEP.replace("[2, ", "[900, "));
    let output = sandbox.output("batch jobs.toml");
    let summary = String::from_utf8(output.stdout).unwrap();
    assert_eq!((output.status.code(), sandbox.names("out").len()), (Some(1), 6));
    assert!(
        summary.contains("2 done") && summary.contains("failed: job 1 (line 5, out/ball-900.vox)"),
        "{summary}"
    );
}

#[test]
fn the_whole_file_is_checked_before_anything_is_written() {
    let sandbox = Sandbox::new();
    for (job, words) in [
        ("radus = 3", ["line 9", "did you mean 'radius'"]),
        ("radius = -3", ["line 9", "'-3'"]),
        ("radius = 3\nwall = 2", ["line 10", "not an option of ball"]),
        ("radius = 3\nhalf = \"yes\"", ["line 10", "true or false"]),
        ("radius = \"9..3\"", ["line 9", "reversed"]),
        ("radius = []", ["line 9", "no usable value"]),
        ("radius = 3\nshape = \"cube\"", ["line 10", "'cube'"]),
        ("radius = [3, 4]\noutput = \"a.ply\"", ["a.ply", "{radius}"]),
        ("radius = 3\noutput = \"out/../out/ball-02.vox\"", ["job 1", "same output"]),
        ("radius = 3\noutput = \"{radios}.ply\"", ["line 10", "{radios}"]),
        ("radius = 3\noutput = \"a.fbx\"", ["line 8", "'.fbx'"]),
        ("radius = \"0..999\"\nvoxel-size = \"1..101\"", ["101003 jobs", "100000"]),
        ("radius = = 3", ["line 9", "TOML"]),
        ("radius = 3\n[[jobs]]", ["line 10", "did you mean 'job'"]),
    ] {
        sandbox.write("jobs.toml", format!("{SWEEP}[[job]]\n{job}\n"));
        sandbox.refuses("batch jobs.toml", 2, &words);
    }
}

#[test]
fn no_job_replaces_what_the_batch_reads() {
    let sandbox = Sandbox::new();
    sandbox.write("pot.xyz", "5 0\n5 9\n");
    sandbox.write(
        "jobs.toml",
        "[[job]]\nshape = 'ball'\nradius = 1\noutput = 'pot.xyz'\n[[job]]\nprofile = 'pot.xyz'\n",
    );
    sandbox.refuses("batch jobs.toml", 2, &["pot.xyz", "would replace"]);
    sandbox.write(
        "jobs.toml",
        "[[job]]\nshape = 'ball'\nradius = 1\nformat = 'xyz'\noutput = 'jobs.toml'\n",
    );
    sandbox.refuses("batch jobs.toml", 2, &["jobs.toml", "would replace"]);
}

#[test]
fn a_carried_file_comes_before_the_disk() {
    let sandbox = Sandbox::new();
    // "10,0\n10,30\n", as coreutils' base64 encodes it.
    let carried =
        "[[job]]\nprofile = 'pot.csv'\n[files]\n'pot.csv' = '''\nMTAsMAox\nMCwzMAo=\n'''\n";
    sandbox.write("pot.csv", "5,0\n5,9\n");
    sandbox.write("jobs.toml", carried);
    assert_eq!(sandbox.json("batch jobs.toml")["jobs"][0]["size"][0], 21);
    sandbox.write("jobs.toml", carried.replace("MTAs", "#"));
    sandbox.refuses("batch jobs.toml", 2, &["line 4", "'pot.csv'", "Base64"]);
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("jobs.toml")).unwrap().set_len((64 << 20) + 1).unwrap();
    sandbox.refuses("batch jobs.toml", 1, &["jobs.toml", "64 MiB"]);
}

#[test]
fn messages_name_flags_in_text_and_in_json() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.toml", "[[job]]\npreset = 'cup'\nwall = [1, 90]\n");
    let output = sandbox.output("batch jobs.toml --json");
    for text in [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap()) {
        assert!(text.contains("--voxel-size") && text.contains("--wall"), "{text}");
        assert!(!text.contains('`'), "{text}");
    }
}

#[test]
fn a_word_that_toml_puts_in_backticks_is_no_flag() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.toml", "[[job]]\nshape = 'ball'\ncutaway = True\n");
    let output = sandbox.output("batch jobs.toml");
    let text = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(text.contains("line 3") && text.contains("expected `true`"), "{text}");
    assert!(!text.contains("--"), "{text}");
}

#[test]
fn a_key_is_a_path_a_list_or_a_sweep_by_its_flag() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("deep")).unwrap();
    sandbox.run("disc -r 6 --color family --image-size 32 -o deep/tiles.png");
    sandbox.write(
        "deep/jobs.toml",
        r#"
        [[job]]
        points = "0,0 14,0 16,30"
        wall = 4
        flutes = "5..6"
        band = "20..80"
        view = "30,20"
        image-size = 64
        paint = "tiles.png"
        stripe = ["0..10=112233", "90..100=445566"]
        output = "{paint}-{flutes}.png"
    "#,
    );
    assert_eq!(sandbox.json("batch deep/jobs.toml")["done"], 2);
    sandbox.run(
        "revolve --points 0,0;14,0;16,30 --wall 4 --flutes 6 --band 20..80 --view 30,20 --image-size 64 \
         --paint deep/tiles.png --stripe 0..10=112233 --stripe 90..100=445566 -o typed.png",
    );
    assert!(sandbox.read("typed.png") == sandbox.read("deep/tiles-6.png"));
}

#[test]
fn a_design_stored_by_version_0_2_runs_as_its_command() {
    let sandbox = Sandbox::new();
    let design = include_str!("../data/0.2/design.toml");
    sandbox.write("design.toml", design);
    sandbox.run("batch design.toml");
    let carried: String = design.split("'''").nth(1).unwrap().split_whitespace().collect();
    sandbox.write("tiles.png", BASE64_STANDARD.decode(carried).unwrap());
    sandbox.run(
        "revolve --points 0,0;24,0;24,3;24.9,3.3;34.3,12.4;40,35.6;37.2,75.3;44.6,90 --spline --wall 4 \
         --flutes 12 --paint tiles.png --stripe 60..70=2F4B7C --smooth -o typed.glb",
    );
    assert!(sandbox.read("beaker.glb") == sandbox.read("typed.glb"));
}
