//! Discs, spheres, shells and balls against the paper's definitions.

use proptest::prelude::*;
use voxlathe::{
    Class, Classes, Model, Plane, Selection, Shape,
    formats::{Bounds, Volume, Window},
};

use crate::support::{
    Voxels, assert_same, corners, count, flood, list,
    reference::{self, Choice},
    rows, seeded, whole,
};

#[track_caller]
fn check(shape: &Shape, selection: &Selection, expected: &Voxels) -> Model {
    let model = Model::new(shape, selection).unwrap();
    assert_same(&list(&model), expected, format_args!("{shape:?} {selection:?}"));
    for &class in Class::ALL {
        assert_eq!(model.counts()[class], count(expected, class as u8), "{class} of {shape:?}");
    }
    if !expected.is_empty() {
        let [min, max] = corners(expected.keys());
        assert_eq!(model.bounds(), Bounds::between(min, max));
    }
    model
}

#[test]
fn every_voxel_and_class_matches_the_definitions() {
    let (plane, all) = (reference::Plane::new(24), Selection::default());
    for r in 0..=24 {
        let radius = r as u32;
        check(&Shape::disc(radius).unwrap(), &all, &plane.disc(r));
        check(&Shape::sphere(radius).unwrap(), &all, &plane.sphere(r, false));
        check(&Shape::sphere_on(radius, Plane::Inner).unwrap(), &all, &plane.sphere(r, true));
        check(&Shape::ball(radius).unwrap(), &all, &plane.ball(r));
        for thickness in [2, 5, r.max(1), r + 1] {
            check(
                &Shape::shell(radius, thickness as u32).unwrap(),
                &all,
                &plane.shell(r, thickness),
            );
        }
    }
}

#[test]
fn ball_counts_match_the_table_of_classes() {
    let table = rows(include_str!("../data/ball-class-counts.csv"));
    assert_eq!(table.len(), 16);
    for row in table {
        let ball = Shape::ball(row[0].parse().unwrap()).unwrap();
        let counts = Model::new(&ball, &Selection::default()).unwrap().counts();
        let found = Class::ALL.iter().map(|&class| counts[class]).chain([counts.total()]);
        assert_eq!(found.map(|n| n.to_string()).collect::<Vec<_>>(), row[1..], "r = {}", row[0]);
    }
}

#[test]
fn the_fixed_sphere_is_sealed_and_the_unfixed_one_leaks_from_radius_2() {
    let mut unfixed = Selection::default();
    unfixed.fix = Classes::NONE;
    for radius in 1..=32 {
        for plane in [Plane::Outer, Plane::Inner] {
            let sphere = Shape::sphere_on(radius, plane).unwrap();
            assert!(flood::enclosed(&whole(&sphere)).contains(&[0; 3]), "r = {radius}");
            let holed = list(&Model::new(&sphere, &unfixed).unwrap());
            assert_eq!(flood::enclosed(&holed).is_empty(), radius >= 2, "r = {radius}");
        }
    }
}

#[test]
fn a_ball_has_no_cavity_and_a_shell_has_one() {
    for radius in 3..=32 {
        let cavities = |shape| flood::groups(&whole(&shape), false, 6).len() - 1;
        assert_eq!(cavities(Shape::ball(radius).unwrap()), 0);
        assert_eq!(cavities(Shape::shell(radius, 3).unwrap()), 1);
    }
}

#[test]
fn the_library_refuses_what_is_out_of_range() {
    assert!(Shape::ball(100_001).is_err() && Shape::ball(u32::MAX).is_err());
    assert!(Shape::shell(5, 0).is_err() && Shape::sphere(100_000).is_ok());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn selections_keep_what_they_say(r in 0..15, thickness in 1..17, choice in Choice::any()) {
        let mut selection = Selection::default();
        selection.fix = choice.fix_list().parse().unwrap();
        selection.only_absentees = choice.only_absentees;
        (selection.half, selection.cutaway) = (choice.half, choice.cutaway);
        selection.layers = choice.layers.map(|(first, last)| first..=last);
        let all = reference::Plane::new(r).shell(r, thickness);
        let kept = choice.apply(all.clone());
        let model = check(&Shape::shell(r as u32, thickness as u32).unwrap(), &selection, &kept);
        for &class in Class::ABSENTEES {
            let left = all.iter().filter(|&(p, &c)| c == class as u8 && choice.covers(*p) && !kept.contains_key(p));
            prop_assert_eq!(model.unfixed()[class], left.count() as u64);
        }
    }

    /// Large shapes take other paths than small ones. The reference shares none of them.
    #[test]
    fn any_window_of_a_large_shape_agrees_with_the_definitions(
        radius in prop_oneof![100u32..1600, 1600u32..6000],
        thickness in prop_oneof![Just(1u32), 2u32..60, Just(u32::MAX)],
        (latitude, longitude) in (-1.6f64..1.6, 0.0f64..6.3),
    ) {
        let model = Model::new(&Shape::shell(radius, thickness).unwrap(), &Selection::default()).unwrap();
        let ring = f64::from(radius) * latitude.cos();
        let [x, y, z] = [ring * longitude.cos(), ring * longitude.sin(), f64::from(radius) * latitude.sin()].map(|c| c as i32);
        let window = Window { x0: x - 40, x1: x + 30, y0: y - 9, y1: y + 9 };
        let (mut spans, mut labels) = (Vec::new(), Vec::new());
        model.spans(z, window, &mut spans);
        model.labels(z, &spans, &mut labels);
        let found = spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y, z])).zip(labels);
        let innermost = (radius + 1).saturating_sub(thickness);
        let expected = crate::support::cuboid([[x - 40, y - 9, z], [x + 29, y + 8, z]]).filter_map(|p| {
            let defined = reference::voxel(p);
            let told = voxlathe::paper::classify(radius, p).unwrap();
            assert_eq!((told.class as u8, told.level), (defined.class, defined.ball), "{p:?}");
            assert_eq!(told.class == Class::Circle, voxlathe::paper::is_circle_absentee(p));
            assert_eq!(told.class == Class::Swept, told.h.is_none());
            let is_between_spheres = defined.class > 2;
            let balls = innermost + u32::from(is_between_spheres)..=radius;
            balls.contains(&defined.ball).then_some((p, u32::from(defined.class)))
        });
        assert_same(&found.collect(), &expected.collect(), "window");
    }
}

#[test]
fn the_reference_for_one_voxel_agrees_with_the_reference_for_a_ball() {
    let ball = reference::Plane::new(14).ball(14);
    let voxels = reference::cube(16).map(|p| (p, reference::voxel(p)));
    let inside = voxels.filter(|(_, voxel)| voxel.ball <= 14).map(|(p, voxel)| (p, voxel.class));
    assert_same(&inside.collect(), &ball, "ball");
}

#[test]
fn a_model_lists_its_voxels_and_tells_the_class_at_a_point() {
    let expected = reference::Plane::new(7).shell(7, 3);
    let model = Model::new(&Shape::shell(7, 3).unwrap(), &Selection::default()).unwrap();
    let model = model.colored_by(voxlathe::ColorBy::Family);
    let listed: Vec<_> = model.voxels().map(|(p, class)| (p, class as u8)).collect();
    assert!(listed.is_sorted_by_key(|&([x, y, z], _)| (z, y, x)));
    assert_same(&listed.into_iter().collect(), &expected, "voxels");
    for p in reference::cube(9).chain([[i32::MAX; 3], [i32::MIN; 3]]) {
        assert_eq!(model.class_at(p).map(|class| class as u8), expected.get(&p).copied());
    }
}
