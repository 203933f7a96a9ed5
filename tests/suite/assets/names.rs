//! Names from a file: they stay names within each format, and as the names of files.

use voxlathe::formats::Placement;

use super::dot;
use crate::support::{Sandbox, parts::obj::Obj};

const ODD_NAMES: [&str; 8] = [
    "say \"hi\"}], 'x'",
    "<b>&amp;</b>",
    "../../up",
    "two\nv 9 9 9\r\nlines",
    "ends in \\",
    "#1 {frame}",
    "/etc/tête",
    "..",
];

fn with_odd_names() -> Sandbox {
    let sandbox = Sandbox::new();
    let objects = (0..)
        .zip(ODD_NAMES)
        .map(|(at, name)| dot(name).with_placement(Placement::at([2 * at, 0, 0])));
    sandbox.write_vox("odd.vox", objects);
    sandbox
}

#[test]
fn a_name_stays_a_name_in_every_format() {
    let sandbox = with_odd_names();
    let glb = sandbox.glb("convert odd.vox --texture palette -o a.obj -o a.vox -o a.svg -o a.3mf");
    assert_eq!(glb.names("nodes"), ODD_NAMES);
    let objects = sandbox.json("inspect a.vox")["objects"].take();
    assert!(objects.as_array().unwrap().iter().map(|it| &it["name"]).eq(ODD_NAMES));
    assert!(roxmltree::Document::parse(&sandbox.text("a.svg")).is_ok());

    let parts = Obj::read(&sandbox.path("a.obj")).parts;
    let mut expected = ODD_NAMES;
    expected[3..6].copy_from_slice(&["two_v 9 9 9__lines", "ends in _", "_1 {frame}"]);
    assert!(parts.iter().map(|part| &part.name).eq(expected));
    assert!(parts.iter().all(|part| part.facets.len() == 12));
}

#[test]
fn a_name_never_leaves_its_folder() {
    let sandbox = with_odd_names();
    sandbox.run("convert odd.vox --texture baked -o out/in/{object}.obj -o out/{object}/a.xyz");
    assert_eq!(sandbox.names(""), ["odd.vox", "out"]);
    assert_eq!(sandbox.names("out").len(), 1 + ODD_NAMES.len());
    let files = sandbox.names("out/in");
    assert_eq!(files.len(), 3 * ODD_NAMES.len());
    assert!(files.contains(&"#1 {frame}.obj".into()) && files.contains(&"_etc_tête.obj".into()));
    for name in files.iter().filter(|name| name.ends_with(".obj")) {
        assert_eq!(Obj::read(&sandbox.path("out/in").join(name)).parts[0].faces().len(), 6);
    }

    sandbox.write("...vox", sandbox.read("odd.vox"));
    sandbox.run("convert ...vox -o up/{file}/a.xyz");
    assert_eq!(sandbox.names("up"), ["_"]);
}

#[test]
fn objects_of_one_name_get_distinct_files() {
    let sandbox = Sandbox::new();
    let names = ["arm", "ARM", "a/b", "a:b"];
    sandbox.write_vox(
        "a.vox",
        (0..).zip(names).map(|(x, name)| dot(name).with_placement(Placement::at([x, 0, 0]))),
    );
    sandbox.run("convert a.vox -o out/{object}.xyz");
    let lines =
        ["arm", "ARM-2", "a_b", "a_b-2"].map(|name| sandbox.text(&format!("out/{name}.xyz")));
    assert_eq!(lines, [0, 1, 2, 3].map(|x| format!("{x} 0 0 255 0 0\n")));
}

#[test]
fn shapes_pots_and_moulds_fill_placeholders_with_their_parts() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("ball -r 2 -o a/{file}-{object}-{frame:03}-{radius}-{{frame}}.vox");
    assert_eq!(sandbox.names("a"), ["ball-ball-000-{radius}-{frame}.vox"]);
    sandbox.run("revolve jar.svg --wall 4 --lid --voxel-size 4 -o b/{file}-{object}.stl -o b/{object}.png -o b/{file}.vox");
    let files = ["jar-lid.stl", "jar-lid.vox", "jar-pot.stl", "jar.vox", "lid.png", "pot.png"];
    assert_eq!(sandbox.names("b"), files);
    let report = sandbox.json("mould --preset bowl --voxel-size 4 -o c/{object}.stl");
    let forms = report["mould"]["parts"].as_array().unwrap().iter();
    let mut forms =
        Vec::from_iter(forms.map(|form| format!("{}.stl", form["name"].as_str().unwrap())));
    forms.sort();
    assert_eq!(sandbox.names("c"), forms);
}

#[test]
fn a_warning_for_every_frame_is_given_once() {
    let sandbox = Sandbox::with_samples();
    let (_, warnings) = sandbox.run("convert lamp.vox --merge -o {frame}.xyz");
    assert_eq!(warnings.lines().count(), 1, "{warnings}");
    assert!(warnings.contains("{frame}.xyz: it loses the materials"), "{warnings}");
    assert_eq!(["0.xyz", "1.xyz"].map(|name| sandbox.text(name).lines().count()), [320, 324]);
}

#[test]
fn each_object_and_frame_is_cut_on_its_own() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("convert lamp.vox --layers 13..16 -o {frame}.xyz -o {object}.xyz");
    // These layers hold the glass and the flame.
    let voxels = ["0", "1", "case", "flame", "post"]
        .map(|it| sandbox.text(&format!("{it}.xyz")).lines().count());
    assert_eq!(voxels, [80 + 8, 80 + 12, 80, 8, 0]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_call_writes_more_files_than_it_may_open_and_has_a_limit() {
    let sandbox = Sandbox::new();
    sandbox.write_frames("long.vox", &[[0; 3]; 300]);
    let done = sandbox.shell("ulimit -n 64; $0 convert long.vox -q -o 'out/{frame}.xyz'");
    assert!(done.status.success() && sandbox.names("out").len() == 300, "{done:?}");
    sandbox.write_frames("long.vox", &vec![[0; 3]; 10_001]);
    sandbox.refuses("convert long.vox -o more/{frame}.xyz", 1, &["10,000 files", "--frame"]);
}
