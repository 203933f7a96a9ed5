//! Work whose progress asks it to stop.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use voxlathe::{
    ErrorKind, Job, Output,
    formats::{Progress, ReadOptions},
    paper::Table,
};

use crate::support::Sandbox;

/// Asks to stop once a stage whose name starts with `stage` has taken a step.
struct StopIn {
    stage: &'static str,
    /// The steps of that stage, or 0 before it.
    steps: AtomicU64,
    done: AtomicU64,
}

impl StopIn {
    fn stage(stage: &'static str) -> Self {
        Self { stage, steps: AtomicU64::new(0), done: AtomicU64::new(0) }
    }

    /// Most of the stage must have been left undone, and no later stage worked on.
    #[track_caller]
    fn assert_prompt(self) {
        let (done, steps) = (self.done.into_inner(), self.steps.into_inner());
        assert!(0 < done && done <= steps.div_ceil(2), "{}: {done} of {steps}", self.stage);
    }
}

impl Progress for StopIn {
    fn begin(&self, stage: &str, steps: u64) {
        if stage.starts_with(self.stage) {
            self.steps.store(steps, Relaxed);
        }
    }

    fn advance(&self, steps: u64) {
        if self.steps.load(Relaxed) > 0 {
            self.done.fetch_add(steps, Relaxed);
        }
    }

    fn should_stop(&self) -> bool {
        self.done.load(Relaxed) > 0
    }
}

#[test]
fn a_stopped_job_ends_early_and_leaves_the_folder_as_it_was() {
    for (radius, name, stage) in [
        ("150", "a.vox", "counting"),
        ("120", "a.vox", "writing"),
        ("100", "a.ply", "writing"),
        ("100", "a.xyz", "writing"),
        ("150", "a.raw", "writing"),
        ("150", "a.nrrd", "writing"),
        ("150", "a.npy", "writing"),
        ("100", "a.schem", "writing"),
        ("200", "a.stl", "meshing"),
        ("200", "a.3mf", "meshing"),
        ("200", "a.glb", "meshing"),
        ("200", "a.obj", "meshing"),
        ("20", "a.svg", "drawing"),
        ("100", "a.png", "framing"),
        ("100", "a.png", "drawing"),
        ("100", "a.png", "colouring"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write(name, "an older file");
        let mut job = Job::from_options("ball", [("radius", radius), ("threads", "2")]).unwrap();
        job.outputs.push(Output::new(sandbox.path(name), None).unwrap());
        let progress = StopIn::stage(stage);
        assert_eq!(job.run(&progress).unwrap_err().kind(), ErrorKind::Stopped, "{name}");
        progress.assert_prompt();
        assert_eq!(sandbox.names(""), [name]);
        assert_eq!(sandbox.text(name), "an older file");
    }
}

#[test]
fn reading_and_measuring_stop() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 60 -o a.xyz -o a.ply");
    sandbox.run("ball -r 9 -o a.stl");
    for (name, stage) in [
        ("a.xyz", "reading"),
        ("a.ply", "reading"),
        ("a.stl", "voxelising"),
        ("a.stl", "repairing"),
        ("a.stl", "measuring"),
    ] {
        let progress = StopIn::stage(stage);
        let options = ReadOptions::default().with_threads(2);
        let error = voxlathe::inspect_with(&sandbox.path(name), &options, &progress).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Stopped, "{name}: {error}");
        progress.assert_prompt();
    }
}

#[test]
fn counting_stops() {
    let radii = Vec::from_iter(0..100);
    let progress = StopIn::stage("counting");
    assert_eq!(Table::Sphere.rows(&radii, 2, &progress).unwrap_err().kind(), ErrorKind::Stopped);
    progress.assert_prompt();
}
