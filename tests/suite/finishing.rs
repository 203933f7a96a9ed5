//! The lip, the foot ring, the width and several drains, against their geometry.

use std::f64::consts::PI;

use voxlathe::{
    Selection,
    pottery::{Decoration, Lip, Pot, Pottery, Profile, Vessel},
};

use crate::support::{
    Sandbox, assert_near, flood,
    mesh::{self, Surface, Triangle},
    slices::{self, Slice},
    whole,
};

pub const CAN: [[f64; 2]; 2] = [[40.0, 0.0], [40.0, 80.0]];

/// The smooth surface of a pot with voxels of 1 mm, with the underside of layer 0 at the height 0.
pub fn surface(pot: &Pot) -> Vec<Triangle> {
    let mesh = pot.shape().smooth_mesh(&Selection::default()).unwrap();
    let raised: Vec<_> = mesh.vertices().iter().map(|&[x, y, z]| [x, y, z + 0.5]).collect();
    slices::triangles(&raised, mesh.triangles())
}

fn made(profile: &Profile, pottery: &Pottery) -> (Vec<Triangle>, Vessel) {
    let pot = Pot::smooth(profile, pottery, 1.0).unwrap();
    (surface(&pot), pot.measure(&Selection::default()).unwrap())
}

fn can(pottery: &Pottery) -> (Vec<Triangle>, Vessel) {
    made(&Profile::from_points(&CAN).unwrap(), pottery)
}

/// The value that the remedy of a refusal gives a flag.
pub fn remedy(sandbox: &Sandbox, call: &str, flag: &str) -> String {
    sandbox.refuses(call, 2, &[flag]);
    let message = String::from_utf8(sandbox.output(call).stderr).unwrap();
    let value = message.rsplit(&format!("{flag} ")).next().unwrap();
    value.split([' ', ',', '\n']).next().unwrap().into()
}

#[test]
fn a_round_lip_is_half_a_circle_across_the_wall() {
    let section = [[0.0, 0.0], CAN[0], CAN[1], [34.0, 80.0], [34.0, 6.0], [0.0, 6.0], [0.0, 0.0]];
    let inside = [[34.0, 6.0], [34.0, 80.0]];
    let walled = Pottery::default().with_wall(6.0);
    for (points, pottery) in [
        (&CAN[..], walled.clone()),
        (&inside, walled.with_inner(true)),
        (&section, Pottery::default()),
    ] {
        let (mesh, vessel) =
            made(&Profile::from_points(points).unwrap(), &pottery.with_lip(Lip::Round));
        assert_near(vessel.made.height_mm, 80.0, 1e-4);
        let top = slices::extent(&mesh, 2)[1];
        let slice = Slice::upright(&mesh, 0.0);
        for degrees in (5..180).step_by(10) {
            let radius = slice.hits([37.0, top - 3.0], f64::from(degrees))[0];
            assert!((radius - 3.0).abs() < 0.1, "{radius} at {degrees}° of {points:?}");
        }
    }
}

#[test]
fn every_preset_keeps_its_height_with_a_lip_and_a_foot_ring() {
    for preset in Profile::presets() {
        let profile = Profile::preset(preset).unwrap();
        let plain = Pottery::default().with_wall(3.0);
        let finished = plain.clone().with_lip(Lip::Round).with_foot_ring(3.0);
        let (mesh, vessel) = made(&profile, &finished);
        assert_eq!(
            mesh::manifold(&mesh),
            Surface { shells: 1, genus: (preset == "mug").into() },
            "{preset}"
        );
        assert_near(vessel.made.height_mm, made(&profile, &plain).1.made.height_mm, 1e-3);
        assert!(vessel.holds_water && vessel.pockets == 0, "{preset}");
        // Nothing of the top is sharp: a ball of a third of the wall fits just under it.
        let slice = Slice::upright(&mesh, 90.0);
        let summit = slice.points().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
        assert!(slice.distance([summit[0], summit[1] - 1.0]) > 0.95, "{preset}");

        let voxels =
            Pot::new(&profile, &finished, 1.0).unwrap().measure(&Selection::default()).unwrap();
        assert!(voxels.holds_water && (voxels.parts, voxels.pockets) == (1, 0), "{preset}");
    }
}

#[test]
fn a_foot_ring_lifts_a_floor_that_keeps_its_thickness() {
    let pottery = Pottery::default().with_wall(4.0).with_base(6.0).with_foot_ring(5.0);
    let (mesh, vessel) = can(&pottery.with_shrinkage(20.0));
    let fired =
        |hits: Vec<f64>| Vec::from_iter(hits.iter().map(|at| (at * 0.8 * 10.0).round() / 10.0));
    assert_eq!(fired(Slice::upright(&mesh, 0.0).hits([10.0, 0.0], 90.0)), [5.0, 11.0]);
    assert_eq!(fired(Slice::level(&mesh, 0.01).hits([0.0; 2], 0.0)), [36.0, 40.0]);
    assert_near(vessel.fired.unwrap().capacity_ml, PI * 36.0 * 36.0 * 69.0 / 1000.0, 0.002);
    assert_near(vessel.fired.unwrap().height_mm, 80.0, 1e-4);
}

#[test]
fn a_width_scales_the_profile_or_stretches_it() {
    let pottery = Pottery::default().with_wall(5.0).with_width(120.0);
    // A cavity 110 mm across holds a litre at this depth.
    let depth = 1e6 / (PI * 55.0 * 55.0);
    for (pottery, height) in [
        (pottery.clone(), 120.0),
        (pottery.clone().with_height(30.0), 30.0),
        (pottery.clone().with_height(30.0).with_inner(true), 30.0),
        (pottery.with_capacity(1000.0), depth + 5.0),
    ] {
        let size = can(&pottery).1.made;
        assert_near(size.diameter_mm, 120.0, 1e-3);
        assert_near(size.height_mm, height, 2e-3);
        assert_near(size.capacity_ml, (height - 5.0) / depth * 1000.0, 3e-3);
    }
}

#[test]
fn each_drain_is_a_hole_through_the_floor() {
    for (count, decoration) in [
        (2, Decoration::default()),
        (7, Decoration::default().with_sides(5)),
        (20, Decoration::default()),
    ] {
        let pottery =
            Pottery::default().with_wall(3.0).with_foot_ring(3.0).with_decoration(decoration);
        let drained = pottery.clone().with_drain(4.0).with_drains(count);
        let (mesh, vessel) = can(&drained);
        assert_eq!(mesh::manifold(&mesh), Surface { shells: 1, genus: count.into() });
        let plugged = can(&pottery).1.made;
        let holes = f64::from(count) * PI * 2.0 * 2.0 * 3.0 / 1000.0;
        assert_near(plugged.material_ml - vessel.made.material_ml, holes, 0.02);
        assert_eq!(
            (vessel.made.capacity_ml, vessel.made.intact_capacity_ml),
            (0.0, plugged.capacity_ml)
        );

        let mut floor =
            whole(&Pot::new(&Profile::from_points(&CAN).unwrap(), &drained, 1.0).unwrap().shape());
        floor.retain(|position, _| position[2] == 4);
        let air = |position: &[i32; 3]| !floor.contains_key(position);
        let square = crate::support::cuboid([[-45, -45, 4], [45, 45, 4]]);
        let air = square.filter(air).map(|position| (position, 1)).collect();
        assert_eq!(flood::groups(&air, true, 6).len(), 1 + count as usize);
    }
}

#[test]
fn a_refusal_gives_a_value_that_works() {
    let sandbox = Sandbox::new();
    for (fixed, flag, wrong) in [
        ("--preset cup --wall 4", "--foot-ring", "200"),
        ("--preset goblet --wall 3", "--foot-ring", "150"),
        ("--points 0,0;40,60 --wall 4", "--foot-ring", "4"),
        ("--points 5,0;40,60 --foot-ring 3", "--wall", "4"),
        ("--preset planter --wall 4 --drains 5", "--drain", "40"),
        ("--points 20,0;3,6;3,30;30,50;30,70 --wall 4 --drain 2", "--drains", "3"),
        ("--preset cup --wall 10 --inner", "--width", "15"),
        ("--preset bottle --wall 3 --lid", "--clearance", "20"),
        ("--preset cup --wall 3 --lid", "--knob", "90"),
        ("--points 20,0;20,30;4.2,50;4.2,70 --wall 3 --lid", "--width", "40"),
    ] {
        let call = format!("revolve {fixed} --smooth -o a.stl {flag}");
        let value = remedy(&sandbox, &format!("{call} {wrong}"), flag);
        sandbox.run(&format!("{call} {value}"));
    }
    sandbox.refuses("revolve --preset cup --foot-ring 3", 2, &["--wall"]);
    sandbox.refuses("revolve --preset cup --solid --lid", 2, &["--wall"]);
    assert!(
        sandbox.run("revolve --preset cup --solid --lip round").1.contains("--lip does nothing")
    );
}
