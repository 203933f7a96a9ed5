//! Sides, twist, flutes, ripples and relief.

use std::f64::consts::PI;

use proptest::{option, prelude::*, sample::select};
use voxlathe::{
    Class, Model, Selection,
    pottery::{Decoration, Inside, Pottery, Wave},
};

use super::{formula, model, pot, swell, triangles, voxels};
use crate::support::{
    Sandbox, Voxels, assert_near, assert_same, count, distance, flood, list, mesh,
    reference::{self, Choice},
    seeded,
};

const HEIGHT: f64 = 32.0;

prop_compose! {
    fn decorations()(
        sides in option::of(3u32..9),
        twist in prop_oneof![Just(0.0), -120.0..120.0],
        (flutes, flute_depth) in (prop_oneof![Just(0), 3u32..14], -2.0..2.5),
        (ripples, ripple_depth) in (prop_oneof![Just(0), 1u32..5], -1.0..1.5),
        wave in select(&[Wave::Wave, Wave::Scallop, Wave::Reed][..]),
        relief_depth in option::weighted(0.4, -2.0..2.0),
        band in select(vec![0.0..=100.0, 0.0..=70.0, 25.0..=100.0, 20.0..=80.0]),
        repeat in 1u32..4,
        inside in select(&[Inside::Follow, Inside::Plain][..]),
    ) -> Decoration {
        let mut decoration = Decoration::default()
            .with_twist(twist)
            .with_flutes(flutes)
            .with_flute_depth(flute_depth)
            .with_ripples(ripples)
            .with_ripple_depth(ripple_depth)
            .with_wave(wave)
            .with_band(band)
            .with_repeat(repeat)
            .with_inside(inside);
        decoration.sides = sides;
        match relief_depth {
            Some(depth) => decoration.with_relief(swell()).with_relief_depth(depth),
            None => decoration,
        }
    }
}

/// The radii at the foot, the middle and the rim.
fn radii() -> impl Strategy<Value = [f64; 3]> {
    proptest::array::uniform3(21.0..29.0)
}

fn profile([foot, middle, rim]: [f64; 3]) -> [[f64; 2]; 4] {
    [[0.0, 0.0], [foot, 0.0], [middle, HEIGHT / 2.0], [rim, HEIGHT]]
}

/// The formula's radius at a point, with layer 0 starting at the foot.
fn outside(decoration: &Decoration, radii: [f64; 3], [x, y, z]: [f64; 3]) -> f64 {
    let v = (z + 0.5) / HEIGHT;
    let end = if v < 0.5 { radii[0] } else { radii[2] };
    let plain = radii[1] + (end - radii[1]) * (2.0 * v - 1.0).abs();
    formula(decoration, plain, y.atan2(x).to_degrees(), v)
}

/// How far the water is from the outside air at its nearest, between the centres of voxels.
fn thinnest(voxels: &Voxels, wall: f64) -> f64 {
    let lid = HEIGHT as i32;
    let air = flood::groups(&flood::with_lid(voxels, lid), false, 6);
    assert_eq!(air.len(), 2, "the outside and one cavity");
    let outside: Vec<_> = air[0].iter().copied().filter(|p| p[2] < lid).collect();
    distance::nearest(&air[1], &outside, wall as i32 + 2).into_values().fold(f64::MAX, f64::min)
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn the_outside_is_the_formula_and_the_wall_is_as_thick_as_asked(
        decoration in decorations(),
        radii in radii(),
        wall in 2.5..4.5,
    ) {
        // A plain pot is made of whole rings, and has tests of its own.
        let grooves = decoration.flutes + decoration.ripples;
        prop_assume!(decoration.sides.is_some() || grooves > 0 || decoration.relief.is_some());
        let made = pot(&profile(radii), Pottery::default().with_wall(wall), decoration.clone());
        let voxels = voxels(&made);
        for p in crate::support::cuboid([[-36, -36, 0], [36, 36, HEIGHT as i32 - 1]]) {
            let point = p.map(f64::from);
            let beyond = point[0].hypot(point[1]) - outside(&decoration, radii, point);
            let class = if reference::is_on_a_ring(p[0], p[1]) { 1 } else { 2 };
            match voxels.get(&p) {
                Some(&found) => prop_assert!(beyond < 1.0 && found == class, "{p:?} is {beyond} out"),
                None => prop_assert!(!(-2.0..-1.0).contains(&beyond), "{p:?} is missing"),
            }
        }
        // Two centres of air are one voxel farther apart than the clay between them is thick.
        let thickness = thinnest(&voxels, wall) - 1.0;
        prop_assert!(thickness >= wall - 1.0, "{thickness} for a wall of {wall}");
        prop_assert!(thickness <= wall + 0.5, "{thickness} for a wall of {wall}");

        let vessel = made.measure(&Selection::default()).unwrap();
        let water = flood::enclosed(&flood::with_lid(&voxels, HEIGHT as i32)).len();
        assert_near(vessel.made.capacity_ml, water as f64 / 1000.0, 1e-9);
        prop_assert!(vessel.holds_water && vessel.parts == 1 && vessel.pockets == 0);
    }

    #[test]
    fn the_thinnest_wall_is_sealed(
        decoration in decorations(),
        radii in radii(),
        wall in option::of(0.2..2.0),
    ) {
        let mut pottery = Pottery::default();
        pottery.wall = wall;
        let made = pot(&profile(radii), pottery, decoration);
        let water = flood::enclosed(&flood::with_lid(&voxels(&made), HEIGHT as i32 - 1));
        prop_assert!(water.contains(&[0, 0, 5]));
        prop_assert!(made.measure(&Selection::default()).unwrap().holds_water);
    }

    #[test]
    fn the_smooth_mesh_is_one_shell_around_the_voxels(
        decoration in decorations(),
        radii in radii(),
        solid in proptest::bool::weighted(0.2),
        drain in option::weighted(0.3, 3.0..6.0),
        cutaway in proptest::bool::weighted(0.4),
        layers in option::weighted(0.3, (0..12, 18..40)),
    ) {
        let mut pottery = Pottery::default().with_solid(solid);
        pottery.wall = (!solid).then_some(4.0);
        pottery.drain = drain;
        let made = pot(&profile(radii), pottery, decoration);
        let mut selection = Selection::default().with_cutaway(cutaway);
        selection.layers = layers.map(|(first, last)| first..=last);
        let triangles = triangles(&made.shape().smooth_mesh(&selection).unwrap());
        let is_tube = drain.is_some() || (!solid && layers.is_some_and(|(first, _)| first >= 4));
        let genus = i64::from(is_tube && !cutaway);
        prop_assert_eq!(mesh::manifold(&triangles), mesh::Surface { shells: 1, genus });
        // A cutaway leaves the voxels of both its planes, half of which are beyond the smooth faces.
        let voxels = Model::new(&made.shape(), &selection).unwrap().counts().total();
        assert_near(mesh::volume(&triangles), voxels as f64, if cutaway { 0.06 } else { 0.04 });
    }

    #[test]
    fn selections_keep_what_they_say(decoration in decorations(), mut choice in Choice::any()) {
        choice.half = false;
        let made = pot(&profile([22.0, 24.0, 23.0]), Pottery::default().with_wall(3.0), decoration);
        let mut selection = Selection::default()
            .with_fix(choice.fix_list().parse().unwrap())
            .with_only_absentees(choice.only_absentees)
            .with_cutaway(choice.cutaway);
        selection.layers = choice.layers.map(|(first, last)| first..=last);
        let selected = Model::new(&made.shape(), &selection).unwrap();
        let expected = choice.apply(voxels(&made));
        assert_same(&list(&selected), &expected, format_args!("{choice:?}"));
        prop_assert_eq!(selected.counts()[Class::Surface], count(&expected, 2));
    }
}

#[test]
fn a_prism_has_sharp_edges_and_the_volumes_of_its_polygon() {
    let hexagon = Decoration::default().with_sides(6);
    let made = pot(&[[60.0, 0.0], [60.0, 50.0]], Pottery::default().with_wall(5.0), hexagon);
    let area = |apothem: f64| 2.0 * 3f64.sqrt() * apothem * apothem;
    let apothem = 60.0 * (PI / 6.0).cos();
    let vessel = made.measure(&Selection::default()).unwrap();
    assert_near(vessel.made.capacity_ml, area(apothem - 5.0) * 45.0 / 1000.0, 0.02);
    assert_eq!(vessel.max_overhang_deg, 0.0);

    // Every face of the outside lies in one of six planes.
    let triangles = triangles(&made.shape().smooth_mesh(&Selection::default()).unwrap());
    let is_outer =
        |triangle: &&mesh::Triangle| triangle.iter().all(|p| p[0].hypot(p[1]) > apothem - 0.01);
    let on_side = |triangle: &mesh::Triangle, side: i32| {
        let (sin, cos) = (PI / 6.0 + f64::from(side) * PI / 3.0).sin_cos();
        triangle.iter().all(|p| (p[0] * cos + p[1] * sin - apothem).abs() < 1e-3)
    };
    let sides: Vec<_> = triangles
        .iter()
        .filter(is_outer)
        .filter(|t| (0..6).any(|side| on_side(t, side)))
        .copied()
        .collect();
    assert_near(mesh::area(&sides), 6.0 * 60.0 * 50.0, 1e-4);
}

#[test]
fn a_twisted_corner_overhangs_by_the_angle_of_its_helicoid() {
    let twisted = Decoration::default().with_sides(4).with_twist(90.0);
    let made = pot(&[[40.0, 0.0], [40.0, 60.0]], Pottery::default().with_solid(true), twisted);
    // At a corner the face moves outwards by half the side's length for each radian.
    let expected = (40.0 * 0.5f64.sqrt() * (PI / 2.0) / 60.0).atan().to_degrees();
    assert_near(made.measure(&Selection::default()).unwrap().max_overhang_deg, expected, 0.05);
}

#[test]
fn a_plain_inside_is_round_and_one_that_follows_is_not() {
    let spread = |inside| {
        let fluted = Decoration::default().with_flutes(6).with_flute_depth(5.0).with_inside(inside);
        let voxels =
            voxels(&pot(&[[30.0, 0.0], [30.0, 20.0]], Pottery::default().with_wall(3.0), fluted));
        let radius = |p: &[i32; 3]| f64::from(p[0]).hypot(p[1].into());
        let water = flood::enclosed(&flood::with_lid(&voxels, 20));
        let nearest_clay =
            voxels.keys().filter(|p| p[2] == 10).map(radius).fold(f64::MAX, f64::min);
        assert_near(nearest_clay, 30.0 - 5.0 - 3.0, 0.03);
        water.iter().map(radius).fold(0.0, f64::max) - nearest_clay
    };
    assert!(spread(Inside::Plain) < 0.1 && spread(Inside::Follow) > 4.0);
}

#[test]
fn the_cut_fades_towards_a_pointed_foot() {
    let fluted = Decoration::default().with_flutes(8).with_flute_depth(3.0);
    let made =
        pot(&[[0.0, 0.0], [30.0, 40.0], [30.0, 50.0]], Pottery::default().with_wall(3.0), fluted);
    let triangles = triangles(&made.shape().smooth_mesh(&Selection::default()).unwrap());
    assert_eq!(mesh::manifold(&triangles), mesh::Surface { shells: 1, genus: 0 });
    assert!(made.measure(&Selection::default()).unwrap().holds_water);
    assert_eq!(model(&made).class_at([0, 0, 0]), Some(Class::Swept));
}

#[test]
fn a_drain_stays_round_and_open_in_a_sloping_floor() {
    let decoration = Decoration::default().with_sides(4).with_flutes(8);
    let pottery = Pottery::default().with_wall(3.0).with_drain(6.0);
    let made = pot(&[[0.0, 0.0], [30.0, 12.0], [30.0, 30.0]], pottery, decoration);
    let triangles = triangles(&made.shape().smooth_mesh(&Selection::default()).unwrap());
    assert_eq!(mesh::manifold(&triangles), mesh::Surface { shells: 1, genus: 1 });
    let voxels = voxels(&made);
    assert!(voxels.keys().all(|&[x, y, z]| z < 3 || x * x + y * y >= 8));
    // A few voxels may stay wet in the corners of a flute.
    assert!(made.measure(&Selection::default()).unwrap().made.capacity_ml < 0.02);
}

#[test]
fn every_preset_takes_every_decoration_and_any_number_of_threads() {
    let sandbox = Sandbox::new();
    for preset in voxlathe::pottery::Profile::presets() {
        let call = format!(
            "revolve --preset {preset} --wall 4 --voxel-size 2 --sides 9 --twist 40 --flutes 9 --ripples 6 --flute-depth 1"
        );
        let vessel =
            &sandbox.json(&format!("{call} --smooth -o a.stl -o a.raw --threads 1"))["vessel"];
        assert!(vessel["holds_water"] == true && vessel["parts"] == 1, "{preset}: {vessel}");
        assert_eq!(mesh::manifold(&mesh::stl(&sandbox.read("a.stl"))).shells, 1, "{preset}");
        sandbox.run(&format!("{call} --smooth -o b.stl -o b.raw --threads 3"));
        assert!(
            sandbox.read("a.stl") == sandbox.read("b.stl")
                && sandbox.read("a.raw") == sandbox.read("b.raw")
        );
    }
}

#[test]
fn voxels_that_close_over_a_crevice_trap_no_air() {
    let sandbox = Sandbox::new();
    for options in [
        "cup --wall 2 --handles 3",
        "goblet --wall 4 --sides 6 --flutes 16 --flute-depth 3 --ripples 3 --ripple-depth -1 --wave reed",
        "vase --sides 3 --twist -90 --ripples 3 --band 20..80",
    ] {
        let report = sandbox.json(&format!("revolve --preset {options} --voxel-size 1.5 -o a.vox"));
        assert_eq!(report["vessel"]["pockets"], 0, "{options}");
        assert_eq!(sandbox.json("inspect a.vox")["cavities"], 0, "{options}");
    }
}

#[test]
fn a_capacity_is_that_of_the_fired_and_decorated_pot() {
    let sandbox = Sandbox::new();
    for options in [
        "--preset bowl",
        "--preset cup --sides 5 --flutes 10 --handles 1",
        "--preset vase --drain 5",
    ] {
        let report =
            sandbox.json(&format!("revolve {options} --wall 4 --shrinkage 12 --capacity 350"));
        assert_near(
            report["vessel"]["fired"]["intact_capacity_ml"].as_f64().unwrap(),
            350.0,
            0.015,
        );
    }
}

#[test]
fn decoration_that_does_nothing_changes_no_byte() {
    let sandbox = Sandbox::new();
    let call = "revolve --preset cup --wall 3 --smooth";
    sandbox.run(&format!("{call} -o a.stl -o a.vox"));
    sandbox.run(&format!(
        "{call} --flutes 8 --flute-depth 0 --handles 0 --wave reed -o b.stl -o b.vox"
    ));
    assert!(
        sandbox.read("a.stl") == sandbox.read("b.stl")
            && sandbox.read("a.vox") == sandbox.read("b.vox")
    );
}
