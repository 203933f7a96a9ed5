//! The steps that have one right answer, on one object and on two that overlap.

use proptest::prelude::*;
use voxlathe::formats::{Axis, Scene};

use super::{scene_of, volume, voxels_of};
use crate::support::{Voxels, assert_same, corners, flood, seeded, steps::*};

/// A scene of one or two objects, and the voxels that it shows.
fn model() -> impl Strategy<Value = (Scene, Voxels)> {
    (volume(), proptest::option::of(volume())).prop_map(|(first, second)| match second {
        Some(second) => (scene_of(&[&first, &second]), first.into_iter().chain(second).collect()),
        None => (scene_of(&[&first]), first),
    })
}

#[track_caller]
fn assert_is(scene: Result<Scene, voxlathe::formats::Fault>, expected: &Voxels, step: &str) {
    assert_same(&voxels_of(&scene.unwrap()), expected, step);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_crop_and_a_move_are_those_of_the_set((scene, voxels) in model(), least in [-8..2, -8..2, -8..2], by in [-50..50, -50..50, -50..50]) {
        let most = least.map(|it| it + 7);
        let ranges = [0, 1, 2].map(|axis| least[axis]..=most[axis]);
        assert_is(scene.cropped(ranges), &cropped(&voxels, [least, most]), "crop");
        assert_is(scene.moved(by), &moved(&voxels, by), "move");
    }

    #[test]
    fn a_whole_factor_repeats_each_voxel((scene, voxels) in model(), times in [1..4, 1..4, 1..4]) {
        let larger = scene.scaled(times.map(f64::from)).unwrap();
        assert_same(&voxels_of(&larger), &repeated(&voxels, times), "larger");
        assert_is(larger.scaled(times.map(|it| 1.0 / f64::from(it))), &voxels, "smaller again");
    }

    #[test]
    fn mirrors_and_quarter_turns_are_exact((scene, voxels) in model(), quarters in [0..4, 0..4, 0..4], axis in 0..3usize) {
        let bounds = corners(voxels.keys());
        let mirror = [Axis::X, Axis::Y, Axis::Z][axis];
        assert_is(scene.mirrored(mirror), &mirrored(&voxels, axis, bounds), "mirror");
        let degrees = quarters.map(|it| f64::from(it * 90 - 360));
        assert_is(scene.rotated(degrees), &turned(&voxels, quarters, bounds), "turn");
        let [there, back] = [90.0, -90.0].map(|angle| [0, 1, 2].map(|it| if it == axis { angle } else { 0.0 }));
        assert_is(scene.rotated(there).unwrap().rotated(back), &voxels, "there and back");
    }

    #[test]
    fn the_operators_are_those_of_sets((a, one) in model(), (b, other) in model()) {
        assert_is(&a | &b, &one.clone().into_iter().chain(other.clone()).collect(), "union");
        assert_is(&a & &b, &filtered(&one, |p| other.contains_key(p)), "intersection");
        assert_is(&a - &b, &filtered(&one, |p| !other.contains_key(p)), "difference");
    }

    #[test]
    fn a_wall_is_within_the_true_distance_of_air((scene, voxels) in model(), distance in 1.0..4.5f64) {
        let hollow = scene.with_voxel_size(0.5).hollowed(distance / 2.0);
        assert_is(hollow, &hollowed(&voxels, distance), "hollow");
    }

    #[test]
    fn a_coat_is_within_the_true_distance_and_has_the_nearest_colour(voxels in volume(), distance in 0.5..3.5f64) {
        let found = voxels_of(&scene_of(&[&voxels]).thickened(distance).unwrap());
        assert!(found.keys().eq(&thickened(&voxels, distance)));
        for (cell, label) in &found {
            let around = || near(*cell, distance).filter(|it| voxels.contains_key(it));
            let least = around().map(|it| square_distance(cell, &it)).min();
            let mut nearest = around().filter(|it| Some(square_distance(cell, it)) == least);
            assert!(nearest.any(|it| voxels[&it] == *label), "{cell:?}");
        }
    }

    #[test]
    fn no_object_paints_over_another_as_it_grows((scene, voxels) in model(), distance in 1.0..3.0f64) {
        let found = voxels_of(&scene.thickened(distance).unwrap());
        assert!(found.keys().eq(&thickened(&voxels, distance)));
        assert_same(&filtered(&found, |p| voxels.contains_key(p)), &voxels, "old voxels");
    }

    #[test]
    fn filling_adds_the_cells_that_a_flood_does_not_reach((scene, _) in model()) {
        let shell = scene.hollowed(1.0).unwrap();
        let before = voxels_of(&shell);
        let after = voxels_of(&shell.with_cavities_filled().unwrap());
        let mut enclosed = flood::enclosed(&before);
        enclosed.sort();
        assert!(after.keys().filter(|p| !before.contains_key(*p)).eq(&enclosed));
        assert_same(&filtered(&after, |p| before.contains_key(p)), &before, "old voxels");
    }
}

#[test]
fn a_distance_that_is_a_whole_number_of_small_voxels_reaches_the_last() {
    let voxel = scene_of(&[&Voxels::from([([0; 3], 1)])]).with_voxel_size(0.2);
    assert_eq!(voxel.thickened(0.6).unwrap().bounds().unwrap().size, [7; 3]);
}

#[test]
fn values_out_of_range_are_errors() {
    let scene = scene_of(&[&Voxels::from([([5; 3], 1)])]);
    for (result, words) in [
        (scene.scaled([f64::NAN, 1.0, 1.0]), "factors from 0.001 to 1000"),
        (scene.rotated([f64::INFINITY, 0.0, 0.0]), "finite"),
        (scene.thickened(1001.0), "limit of 1000 voxels"),
        (scene.hollowed(0.5), "at least 1 mm"),
        (scene.moved([i32::MAX, 0, 0]), "limit of 1,000,000"),
        (scene.scaled([1000.0; 3]).and_then(|it| it.scaled([1000.0; 3])), "limit"),
        (scene.with_palette(&[]), "1 to 1024"),
        (scene.with_max_colors(0), "1 to 1024"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}
