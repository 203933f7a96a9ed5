//! Steps on scenes with groups, instances, turns and frames.

use super::{Case, Choice, FEWER_SEEDS, Indices, cases, color, flatten, frame_count, names};
use crate::support::{assert_same, corners, cuboid, steps::*};

/// A real file with more voxels would take the sets minutes.
const MAX_VOXELS: usize = 20_000;

fn frames_of(case: &Case) -> Option<Vec<Indices>> {
    let voxels: usize = case.file.models.iter().map(|model| model.voxels.len()).sum();
    let frames = (0..frame_count(&case.file)).map(|frame| flatten(&case.file, frame, Choice::All));
    let frames: Vec<_> = (voxels <= MAX_VOXELS).then(|| frames.collect())?;
    frames.iter().any(|frame| !frame.is_empty()).then_some(frames)
}

#[test]
fn each_frame_gets_the_step_and_names_and_indices_stay() {
    for case in cases(FEWER_SEEDS) {
        let Some(frames) = frames_of(&case) else { continue };
        let bounds @ [min, max] = corners(frames.iter().flat_map(Indices::keys));
        let middle @ [x, y, z] = [0, 1, 2].map(|axis| (min[axis] + max[axis]) / 2);
        let cutter = [middle.map(|it| it - 3), middle.map(|it| it + 3)];
        let check = |flags: &str, step: &dyn Fn(&Indices) -> Indices| {
            let written = case.vox(flags);
            for (frame, before) in (0..).zip(&frames) {
                let context = format_args!("{} {flags} at frame {frame}", case.name);
                assert_same(&flatten(&written, frame, Choice::All), &step(before), context);
            }
            // A root that has a name and a place of its own may become a group.
            let kept = names(&written);
            assert!(names(&case.file).iter().all(|it| kept.contains(it)), "{} {flags}", case.name);
            assert_eq!(written.colors, case.file.colors, "{} {flags}", case.name);
        };
        check("--move 3,-20,1", &|it| moved(it, [3, -20, 1]));
        check("--mirror y", &|it| mirrored(it, 1, bounds));
        check("--rotate 90,0,270", &|it| turned(it, [1, 0, 3], bounds));
        check("--scale 2x1x3", &|it| repeated(it, [2, 1, 3]));
        check(&format!("--crop ..{x},..,{z}.."), &|it| filtered(it, |p| p[0] <= x && p[2] >= z));
        check("--hollow 1", &|it| hollowed(it, 1.0));
        let subtract = format!("--subtract `box --size 7 --move {x},{y},{z}`");
        let cells: Vec<_> = cuboid(cutter).collect();
        check(&subtract, &|it| filtered(it, |p| !cells.contains(p)));
    }
}

#[test]
fn what_is_added_takes_indices_that_the_file_does_not_use() {
    for case in cases(FEWER_SEEDS) {
        let Some(frames) = frames_of(&case) else { continue };
        let written = case.vox("--add `box --size 1 --color 123456 --move 900,0,0`");
        for (frame, before) in (0..).zip(&frames) {
            let mut found = flatten(&written, frame, Choice::All);
            let added = found.remove(&[900, 0, 0]).map(|index| color(&written, index));
            assert_eq!(added, Some([0x12, 0x34, 0x56]), "{}", case.name);
            assert_same(&found, before, &case.name);
            assert!(found.values().all(|&it| color(&written, it) == color(&case.file, it)));
        }
    }
}
