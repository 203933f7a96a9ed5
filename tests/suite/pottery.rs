//! What `revolve` makes, against spheres, flood fill and analytic volumes.

use std::{
    collections::BTreeSet,
    f64::consts::{PI, SQRT_2},
};

use proptest::{collection::vec, prelude::*};
use voxlathe::{
    Error, Selection, Shape,
    pottery::{Pot, Pottery, Profile, Vessel},
};

use crate::support::{
    Sandbox, Voxels, assert_near, assert_same, corners, flood, reference, seeded, whole,
};

fn pot(points: &[[f64; 2]], size: f64, set: impl FnOnce(&mut Pottery)) -> Result<Pot, Error> {
    let mut pottery = Pottery::default();
    set(&mut pottery);
    Pot::new(&Profile::from_points(points)?, &pottery, size)
}

fn walled(points: &[[f64; 2]], wall: f64, size: f64) -> Pot {
    pot(points, size, |pottery| pottery.wall = Some(wall)).unwrap()
}

fn measure(pot: &Pot) -> Vessel {
    pot.measure(&Selection::default()).unwrap()
}

fn arc(centre: [f64; 2], radius: f64, degrees: std::ops::RangeInclusive<i32>) -> Vec<[f64; 2]> {
    let angles = degrees.map(|degrees| f64::from(degrees % 360).to_radians());
    angles.map(|a| [centre[0] + radius * a.cos(), centre[1] + radius * a.sin()]).collect()
}

/// The most water that stays under any lid, by flood fill.
fn flooded(voxels: &Voxels) -> usize {
    let [min, max] = corners(voxels.keys());
    let sealed = flood::enclosed(voxels);
    let pools =
        (min[2] + 1..=max[2] + 1).flat_map(|z| flood::enclosed(&flood::with_lid(voxels, z)));
    BTreeSet::from_iter(pools).difference(&BTreeSet::from_iter(sealed)).count()
}

/// Whether a polyline comes within one voxel of a point, in both radius and height.
fn passes_near(point: [f64; 2], curve: &[[f64; 2]]) -> bool {
    curve.windows(2).any(|pair| {
        let (enter, leave) = (0..2).fold((0.0f64, 1.0f64), |(enter, leave), axis| {
            let [a, b] = [-1.0, 1.0]
                .map(|side| (point[axis] + side - pair[0][axis]) / (pair[1][axis] - pair[0][axis]));
            (enter.max(a.min(b)), leave.min(a.max(b)))
        });
        enter <= leave
    })
}

#[test]
fn a_digital_semicircle_gives_exactly_the_sphere() {
    for r in 1..=64 {
        let mut half: Vec<_> = reference::circle(r).into_iter().filter(|[x, _]| *x >= 0).collect();
        half.sort_by_key(|&[x, z]| (z, if z < 0 { x } else { -x }));
        let points: Vec<_> = half.into_iter().map(|point| point.map(f64::from)).collect();
        let revolved = whole(&pot(&points, 1.0, |_| ()).unwrap().shape());
        assert_same(&revolved, &whole(&Shape::sphere(r as u32).unwrap()), r);
    }
}

#[test]
fn capacity_and_material_match_the_analytic_values() {
    let cylinder = |r: f64, h: f64| PI * r * r * h;
    let cases = [
        (vec![[40.0, 0.0], [40.0, 100.0]], cylinder(40.0, 100.0), cylinder(37.0, 97.0)),
        (
            vec![[0.0, 0.0], [60.0, 60.0]],
            cylinder(60.0, 20.0),
            PI / 3.0 * (60.0 - 3.0 * SQRT_2).powi(3),
        ),
        (
            arc([0.0, 50.0], 50.0, 270..=360),
            2.0 / 3.0 * cylinder(50.0, 50.0),
            2.0 / 3.0 * cylinder(47.0, 47.0),
        ),
    ];
    for (points, outside, inside) in cases {
        let vessel = measure(&walled(&points, 3.0, 0.25));
        assert_near(vessel.made.capacity_ml, inside / 1000.0, 0.02);
        assert_near(vessel.made.material_ml, (outside - inside) / 1000.0, 0.02);
        let solid = measure(&pot(&points, 0.25, |pottery| pottery.solid = true).unwrap());
        assert_near(solid.made.material_ml, outside / 1000.0, 0.02);
        assert!(vessel.holds_water && !solid.holds_water);
    }
}

#[test]
fn a_sloping_wall_has_its_thickness_along_the_normal() {
    let cone = walled(&[[5.0, 0.0], [25.0, 20.0]], 3.0, 0.25);
    let voxels = whole(&cone.shape());
    for z in 25..70 {
        let across = (0..110).filter(|&x| voxels.contains_key(&[x, 0, z])).count();
        assert!((across as f64 / SQRT_2 - 12.0).abs() <= 1.0, "{across} voxels at z = {z}");
    }
    assert_eq!(measure(&cone).max_overhang_deg, 45.0);
}

#[test]
fn a_closed_outline_is_filled() {
    let torus = measure(&pot(&arc([30.0, 10.0], 10.0, 0..=360), 0.25, |_| ()).unwrap());
    assert_near(torus.made.material_ml, 2.0 * PI * PI * 30.0 * 100.0 / 1000.0, 0.01);
    assert!(!torus.holds_water);
    // A cup on a foot ring, with an undercut inside.
    let section = [
        [0, 3],
        [8, 3],
        [8, 0],
        [12, 0],
        [12, 20],
        [6, 20],
        [6, 17],
        [10, 17],
        [10, 6],
        [0, 6],
        [0, 3],
    ];
    let cup = measure(&pot(&section.map(|point| point.map(f64::from)), 0.1, |_| ()).unwrap());
    assert_near(cup.made.capacity_ml, PI * (100.0 * 11.0 + 36.0 * 3.0) / 1000.0, 0.02);
    assert_eq!((cup.holds_water, cup.max_overhang_deg), (true, 90.0));
}

#[test]
fn a_rolled_lip_and_a_foot_ring_keep_their_hollows() {
    let mut points = vec![[0.0, 4.0], [10.0, 4.0], [10.0, 0.0], [16.0, 0.0], [20.0, 30.0]];
    points.extend(arc([26.0, 30.0], 6.0, 0..=179).into_iter().rev());
    let cup = walled(&points, 2.0, 1.0);
    let voxels = whole(&cup.shape());
    for (position, is_clay) in
        [([0, 0, 2], false), ([0, 0, 4], true), ([26, 0, 32], false), ([26, 0, 36], true)]
    {
        assert_eq!(voxels.contains_key(&position), is_clay, "{position:?}");
    }
    assert_eq!(flood::groups(&voxels, true, 6).len(), 1);
    assert_near(measure(&cup).made.capacity_ml, flooded(&voxels) as f64 / 1000.0, 1e-9);
}

#[test]
fn a_spline_passes_through_its_points_without_overshoot() {
    let points = [[10.0, 0.0], [30.0, 4.0], [30.0, 30.0], [12.0, 34.0], [12.0, 50.0]];
    let curved = whole(&pot(&points, 1.0, |pottery| pottery.spline = true).unwrap().shape());
    assert_eq!(corners(curved.keys()), [[-30, -30, 0], [30, 30, 50]]);
    assert!(points.iter().all(|&[r, z]| curved.contains_key(&[r as i32, 0, z as i32])));
    assert!((35..=50).all(|z| curved.contains_key(&[12, 0, z])));
    assert!(curved != whole(&pot(&points, 1.0, |_| ()).unwrap().shape()));
}

#[test]
fn every_preset_holds_water_at_the_height_that_is_asked_for() {
    let sandbox = Sandbox::new();
    for preset in ["amphora", "bottle", "bowl", "cup", "planter", "vase"] {
        let call = format!("revolve --preset {preset} --wall 3 --height 120 --voxel-size 0.5");
        let vessel = &sandbox.json(&call)["vessel"];
        assert!(
            vessel["holds_water"] == true && vessel["height_mm"] == 120.0,
            "{preset}: {vessel}"
        );
        for leak in ["--fix none", "--drain 8", "--cutaway"] {
            assert_eq!(sandbox.json(&format!("{call} {leak}"))["vessel"]["holds_water"], false);
        }
    }
}

#[test]
fn shrinkage_enlarges_the_model_and_reports_both_sizes() {
    let report = Sandbox::new().json("revolve --preset vase --wall 4 --height 176 --shrinkage 12");
    let (made, fired) = (&report["vessel"], &report["vessel"]["fired"]);
    assert!(made["height_mm"] == 200.0 && fired["height_mm"] == 176.0, "{made}");
    let [made, fired] = [made, fired].map(|size| size["capacity_ml"].as_f64().unwrap());
    assert_near(fired / made, 0.88f64.powi(3), 1e-6);
}

#[test]
fn the_floor_has_its_own_thickness_and_the_drain_its_diameter() {
    let planter = pot(&[[20.0, 0.0], [20.0, 30.0]], 1.0, |pottery| {
        (pottery.wall, pottery.base, pottery.drain) = (Some(2.0), Some(7.0), Some(9.0));
    });
    let voxels = whole(&planter.unwrap().shape());
    assert_eq!((0..30).filter(|&z| voxels.contains_key(&[10, 0, z])).count(), 7);
    assert_eq!((-20..=20).filter(|&x| !voxels.contains_key(&[x, 0, 3])).count(), 9);
}

#[test]
fn options_that_make_no_pot_are_refused_and_a_thin_wall_warns() {
    let sandbox = Sandbox::new();
    for (options, words) in [
        ("--wall 60", ["60 mm", "no cavity"]),
        ("--wall 3 --base 200", ["200 mm", "no cavity"]),
        ("--wall 3 --solid", ["--wall", "--solid"]),
        ("--base 3", ["--base", "add --wall"]),
        ("--wall 3 --drain 500", ["500 mm", "smaller --drain"]),
        ("--shrinkage 100", ["'100'", "below 100"]),
        ("--voxel-size 0.0001", ["limit", "--voxel-size"]),
    ] {
        sandbox.refuses(&format!("revolve --preset cup {options} -o a.vox"), 2, &words);
    }
    sandbox.refuses("revolve --preset bottle --wall 14", 2, &["14 mm", "closes the neck"]);
    assert!(sandbox.run("revolve --preset cup --wall 1.5").1.contains("under two voxels"));
    assert_eq!(sandbox.run("revolve --preset cup --wall 2").1, "");
}

/// From the axis at the foot, through any points, to a rim above them all.
fn profiles() -> impl Strategy<Value = Vec<[f64; 2]>> {
    (vec((7.0..22.0, 0.0..20.0), 1..7), 7.0..22.0).prop_map(|(middle, rim)| {
        let middle = middle.into_iter().map(|(radius, height)| [radius, height]);
        [[0.0, 0.0]].into_iter().chain(middle).chain([[rim, 26.0]]).collect()
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_fixed_vessel_leaks(points in profiles(), wall in proptest::option::of(0.2..3.0), spline: bool) {
        let made = pot(&points, 1.0, |pottery| (pottery.wall, pottery.spline) = (wall, spline)).unwrap();
        let water = flood::enclosed(&flood::with_lid(&whole(&made.shape()), 24));
        prop_assert!(water.contains(&[0, 0, 23]));
        prop_assert!(measure(&made).holds_water);
    }

    #[test]
    fn a_thin_surface_stays_within_one_voxel_of_its_profile(points in profiles()) {
        let voxels = whole(&pot(&points, 1.0, |_| ()).unwrap().shape());
        for &[x, y, z] in voxels.keys() {
            prop_assert!(passes_near([f64::from(x).hypot(y.into()), z.into()], &points), "{:?}", [x, y, z]);
        }
        for [radius, z] in points {
            let around = reference::cube(1).map(|[dx, _, dz]| [radius.round() as i32 + dx, 0, z.round() as i32 + dz]);
            prop_assert!(around.into_iter().any(|p| voxels.contains_key(&p)));
        }
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_capacity_is_what_a_flood_finds(points in profiles(), wall in proptest::option::of(0.5..3.0)) {
        let made = pot(&points, 1.0, |pottery| pottery.wall = wall).unwrap();
        assert_near(measure(&made).made.capacity_ml, flooded(&whole(&made.shape())) as f64 / 1000.0, 1e-9);
    }
}
