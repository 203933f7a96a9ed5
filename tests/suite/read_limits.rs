//! Reading at the limits: of a format, of memory, and of a user's patience.

use std::sync::Mutex;

use voxlathe::{
    Job, Source,
    formats::{Progress, ReadOptions},
    pottery::{Profile, ProfileOptions},
};

use crate::support::Sandbox;

/// The name of each stage, with its steps and those that were done.
#[derive(Default)]
struct Stages(Mutex<Vec<(String, u64, u64)>>);

impl Progress for Stages {
    fn begin(&self, stage: &str, steps: u64) {
        self.0.lock().unwrap().push((stage.into(), steps, 0));
    }

    fn advance(&self, steps: u64) {
        self.0.lock().unwrap().last_mut().unwrap().2 += steps;
    }
}

#[test]
fn inspect_and_convert_report_their_progress() {
    let sandbox = Sandbox::new();
    for name in ["a.vox", "a.ply", "a.xyz", "a.raw", "a.nrrd", "a.npy"] {
        sandbox.run(&format!("ball -r 30 -o {name}"));
        let inspecting = Stages::default();
        voxlathe::inspect_with(&sandbox.path(name), &ReadOptions::default(), &inspecting).unwrap();
        let converting = Stages::default();
        Job::new(Source::VoxelFile(sandbox.path(name), None)).run(&converting).unwrap();
        for stages in [inspecting, converting] {
            let (stage, steps, done) = stages.0.into_inner().unwrap().pop().unwrap();
            assert_eq!(stage, format!("reading {name}"));
            assert!(steps > 1000 && (steps * 99 / 100..=steps).contains(&done), "{name}: {done}");
        }
    }
}

#[test]
fn a_vox_of_many_tiles_is_read_back() {
    let sandbox = Sandbox::new();
    let written = sandbox.json("ball -r 25 --tile-size 1 -o a.vox");
    let found = sandbox.json("inspect a.vox");
    assert_eq!((&found["total"], &found["counts"]), (&written["total"], &written["counts"]));
}

/// Runs voxlathe with at most 200 MB of address space, and returns its exit code and its errors.
#[cfg(target_os = "linux")]
fn with_little_memory(sandbox: &Sandbox, arguments: &str) -> (Option<i32>, String) {
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("ulimit -v 200000 && exec \"$0\" {arguments}")])
        .arg(env!("CARGO_BIN_EXE_voxlathe"))
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

/// A small file of 2,000 gzip members, each a slice of 500 × 500 cells that repeat a pattern.
#[cfg(target_os = "linux")]
fn volume_of(pattern: &[u8]) -> Vec<u8> {
    use std::io::Write;

    let mut slice = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    slice.write_all(&pattern.repeat(250_000 / pattern.len())).unwrap();
    let header = b"NRRD0004\ntype: uint8\ndimension: 3\nsizes: 500 500 2000\nencoding: gzip\n\n";
    [header.to_vec(), slice.finish().unwrap().repeat(2000)].concat()
}

#[test]
#[cfg(target_os = "linux")]
fn voxels_that_do_not_fit_in_memory_are_an_error() {
    let sandbox = Sandbox::new();
    // The first runs out of room for labels, and the second for spans.
    sandbox.write("solid.nrrd", volume_of(&[1]));
    sandbox.write("stripes.nrrd", volume_of(&[1, 0]));
    for call in ["inspect solid.nrrd", "convert stripes.nrrd -o a.ply"] {
        let (code, errors) = with_little_memory(&sandbox, call);
        assert!(code == Some(1) && errors.contains("not enough memory"), "{call}: {errors}");
    }
    assert_eq!(sandbox.names(""), ["solid.nrrd", "stripes.nrrd"]);
}

#[test]
#[cfg(target_os = "linux")]
fn more_colours_than_memory_can_list_are_an_error() {
    let sandbox = Sandbox::new();
    let header = "ply\nformat binary_little_endian 1.0\nelement vertex 2000000\n\
                  property uchar x\nproperty uchar y\nproperty uchar z\n\
                  property uchar r\nproperty uchar g\nproperty uchar b\nend_header\n";
    let points = (0..2_000_000).map(u32::to_le_bytes).flat_map(|[x, y, z, _]| [x, y, z, x, y, z]);
    sandbox.write("a.ply", header.bytes().chain(points).collect::<Vec<_>>());
    let (code, errors) = with_little_memory(&sandbox, "inspect a.ply");
    assert!(code == Some(1) && errors.contains("not enough memory"), "{errors}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_count_past_the_limit_is_refused_before_anything_is_read() {
    let sandbox = Sandbox::new();
    let header = "ply\nformat binary_little_endian 1.0\nelement vertex 600000001\n\
                  property char x\nproperty char y\nproperty char z\nend_header\n";
    sandbox.write("a.ply", header);
    // A hole in a file takes no room on the disk.
    let file = std::fs::File::options().append(true).open(sandbox.path("a.ply")).unwrap();
    file.set_len(header.len() as u64 + 3 * 600_000_001).unwrap();
    let (code, errors) = with_little_memory(&sandbox, "inspect a.ply");
    assert!(code == Some(1) && errors.contains("limit of 600 million"), "{errors}");
}

#[test]
fn a_line_end_out_of_place_in_a_drawing_leaves_the_message_one_line() {
    let error = Profile::parse(b"<svg><g/\n></svg>", &ProfileOptions::default()).unwrap_err();
    assert!(
        error.to_string().contains("malformed") && !error.to_string().contains('\n'),
        "{error}"
    );
}
