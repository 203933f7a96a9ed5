//! Shapes asked for by their diameter, against the definition of doubled centre planes.

use proptest::prelude::*;
use voxlathe::{
    Class, Model, Selection, Shape,
    formats::{Bounds, Volume},
};

use crate::support::{
    Sandbox, Voxels, assert_near, assert_same, corners, count, flood, list, mesh,
    reference::{self, Choice},
    seeded, whole,
};

/// The voxels of plane 0 stand at 0 and at 1, and those beyond move out by one.
fn doubled(mut voxels: Voxels, axes: usize) -> Voxels {
    for axis in 0..axes {
        let mut wider = Voxels::new();
        for (mut position, class) in voxels {
            if position[axis] <= 0 {
                wider.insert(position, class);
            }
            if position[axis] >= 0 {
                position[axis] += 1;
                wider.insert(position, class);
            }
        }
        voxels = wider;
    }
    voxels
}

#[test]
fn discs_have_the_published_numbers_of_pixels() {
    let sandbox = Sandbox::new();
    for (diameter, pixels) in [(4, 12), (6, 32), (8, 52)] {
        let report = sandbox.json(&format!("disc -d {diameter}"));
        assert_eq!(report["total"], pixels);
        assert_eq!(report["size"], serde_json::json!([diameter, diameter, 1]));
        assert_eq!(report["diameter"], diameter);
    }
}

#[test]
fn an_odd_diameter_is_a_radius_and_an_even_sphere_is_sealed() {
    let sphere = |diameter| whole(&Shape::with_diameter(diameter, Shape::sphere).unwrap());
    assert_same(&sphere(21), &reference::Plane::new(10).sphere(10, false), "odd");
    for diameter in (4..40).step_by(2) {
        assert!(flood::enclosed(&sphere(diameter)).contains(&[1, 1, 1]), "{diameter}");
    }
}

#[test]
fn a_sphere_is_not_symmetric_between_x_and_z() {
    let sphere = whole(&Shape::sphere(10).unwrap());
    let moved = sphere.keys().filter(|&&[x, y, z]| !sphere.contains_key(&[z, y, x]));
    assert_eq!((moved.count(), sphere.len()), (176, 1082));
}

#[test]
fn the_smooth_mesh_of_an_even_ball_lies_on_its_voxels() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -d 40 --smooth -o ball.stl");
    let triangles = mesh::stl(&sandbox.read("ball.stl"));
    assert_near(mesh::volume(&triangles), std::f64::consts::PI / 6.0 * 40f64.powi(3), 0.02);
    let xs = || triangles.iter().flatten().map(|corner| corner[0]);
    assert_near(xs().fold(0.0, f64::min) + xs().fold(0.0, f64::max), 1.0, 1e-4);
}

#[test]
fn sizes_that_make_no_shape_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.refuses("ball -d 0", 2, &["1 to 200001"]);
    sandbox.refuses("ball -d 8 -r 4", 2, &["--diameter", "--radius"]);
    assert!(Shape::with_diameter(200_002, Shape::ball).is_err());
    assert!(Shape::with_diameter(8, |_| Shape::ball(9)).is_err());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn even_shapes_keep_their_classes_and_exact_counts(
        r in 0..12,
        thickness in proptest::option::weighted(0.8, 1..14),
        mut choice in Choice::any(),
    ) {
        let diameter = 2 * r as u32 + 2;
        let plane = reference::Plane::new(r);
        choice.half &= thickness.is_some();
        let (shape, all) = match thickness {
            None => (Shape::with_diameter(diameter, Shape::disc), doubled(plane.disc(r), 2)),
            Some(thickness) => (
                Shape::with_diameter(diameter, |radius| Shape::shell(radius, thickness as u32)),
                doubled(plane.shell(r, thickness), 3),
            ),
        };
        let mut selection = Selection::default()
            .with_fix(choice.fix_list().parse().unwrap())
            .with_only_absentees(choice.only_absentees)
            .with_half(choice.half)
            .with_cutaway(choice.cutaway);
        selection.layers = choice.layers.map(|(first, last)| first..=last);
        let model = Model::new(&shape.unwrap(), &selection).unwrap();
        let expected = choice.apply(all);
        assert_same(&list(&model), &expected, format_args!("{selection:?}"));
        for &class in Class::ALL {
            prop_assert_eq!(model.counts()[class], count(&expected, class as u8));
        }
        if !expected.is_empty() {
            let [min, max] = corners(expected.keys());
            prop_assert_eq!(model.bounds(), Bounds::between(min, max));
        }
        for p in reference::cube(2) {
            prop_assert_eq!(model.class_at(p).map(|class| class as u8), expected.get(&p).copied());
        }
    }
}
