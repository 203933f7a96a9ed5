//! Handles.

use std::collections::{BTreeSet, HashMap};

use proptest::{option, prelude::*};
use voxlathe::{
    Selection,
    pottery::{Decoration, Pot, Pottery, Profile},
};

use super::{pot, triangles, voxels};
use crate::support::{Sandbox, assert_near, distance, flood, mesh, seeded, slices::Slice};

#[test]
fn the_usual_handle_of_the_cup_has_room_for_two_fingers() {
    /// The radius of a large finger.
    const FINGER: f64 = 10.0;
    let pottery =
        Pottery::default().with_wall(4.0).with_decoration(Decoration::default().with_handles(1));
    let cup = voxels(&Pot::new(&Profile::preset("cup").unwrap(), &pottery, 1.0).unwrap());
    // Fingers go through along y, so they must clear the shadow of the clay near the handle.
    let shadow: BTreeSet<_> = cup.keys().filter(|p| p[0] >= 0).map(|p| [p[0], 0, p[2]]).collect();
    let slab = shadow.iter().flat_map(|&[x, _, z]| (-1..=1).map(move |y| ([x, y, z], 1)));
    let lids =
        crate::support::cuboid([[0, -1, 0], [90, 1, 95]]).filter(|p| p[1] != 0).map(|p| (p, 1));
    let opening = flood::enclosed(&slab.chain(lids).collect());
    let room = distance::nearest(&opening, &Vec::from_iter(shadow), FINGER as i32 + 1);
    let centres: Vec<_> =
        room.into_iter().filter(|(_, room)| *room > FINGER).map(|(p, _)| p).collect();
    let apart = |a: &[i32; 3], b: &[i32; 3]| f64::from(a[0] - b[0]).hypot((a[2] - b[2]).into());
    assert!(centres.iter().any(|a| centres.iter().any(|b| apart(a, b) >= 2.0 * FINGER)));
}

#[test]
fn a_handle_has_its_section_its_reach_and_a_fillet() {
    let decoration = Decoration::default()
        .with_handles(1)
        .with_handle_heights(25.0..=75.0)
        .with_handle_reach(20.0)
        .with_handle_width(13.0)
        .with_handle_thickness(7.0);
    let mug =
        voxels(&pot(&[[30.0, 0.0], [30.0, 80.0]], Pottery::default().with_wall(3.0), decoration));
    let width_at = |x: i32| 2 * mug.keys().filter(|p| p[0] == x).map(|p| p[1]).max().unwrap() + 1;
    assert_eq!(mug.keys().map(|p| p[0]).max().map(|x| (x - (30 + 20 + 7)).abs() <= 1), Some(true));
    assert_eq!(width_at(45), 13);
    let at_wall = mug.keys().filter(|p| f64::from(p[0]).hypot(p[1].into()) > 30.5);
    assert!(at_wall.map(|p| 2 * p[1] + 1).max().unwrap() >= 15);
    assert!(
        mug.contains_key(&[33, 0, 20])
            && mug.contains_key(&[33, 0, 60])
            && !mug.contains_key(&[33, 0, 40])
    );
}

#[test]
fn every_preset_takes_the_usual_handles() {
    let sandbox = Sandbox::new();
    for preset in Profile::presets() {
        let call = format!(
            "revolve --preset {preset} --wall 4 --handles 2 --voxel-size 2 --smooth -o a.stl"
        );
        assert_eq!(sandbox.json(&call)["vessel"]["parts"], 1, "{preset}");
        let surface = mesh::manifold(&mesh::stl(&sandbox.read("a.stl")));
        assert_eq!(surface, mesh::Surface { shells: 1, genus: 2 }, "{preset}");
    }
}

#[test]
fn the_mug_has_the_handle_that_its_drawing_names() {
    let sandbox = Sandbox::with_samples();
    for (profile, genus) in [("--preset mug", 1), ("mug.svg", 1), ("mug.svg --path mug", 0)] {
        sandbox.run(&format!("revolve {profile} --wall 4 --smooth -o a.stl"));
        assert_eq!(mesh::manifold(&mesh::stl(&sandbox.read("a.stl"))).genus, genus, "{profile}");
    }
}

#[test]
fn a_drawn_handle_follows_its_line_and_must_reach_the_wall() {
    let sandbox = Sandbox::new();
    let drawing = |handle: &str| {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="150mm" height="80mm" viewBox="0 0 150 80">
            <g fill="none" stroke="black"><path d="M0 80H30V0"/><path id="ear" d="{handle}"/></g></svg>"#
        )
    };
    // With corners, from inside the pot, and stopping a little short of the wall.
    sandbox.write("mug.svg", drawing("M10 20H70V60H33"));
    let call = "revolve mug.svg --wall 3 --handle-path ear";
    let report = sandbox.json(&format!("{call} --smooth -o mug.stl"));
    assert_near(report["size"][0].as_f64().unwrap(), 30.0 + 70.0 + 4.5, 0.015);
    assert_eq!(
        mesh::manifold(&mesh::stl(&sandbox.read("mug.stl"))),
        mesh::Surface { shells: 1, genus: 1 }
    );
    let plain = sandbox.json(&format!("{call} --handles 0 --smooth"));
    let [plain, handled] = [plain, report].map(|of| of["vessel"]["capacity_ml"].as_f64().unwrap());
    assert_near(handled, plain, 0.001);

    sandbox.write("mug.svg", drawing("M100 20H140V60H100"));
    sandbox.refuses(call, 2, &["misses the wall", "--handle-path"]);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn handles_join_the_wall_and_leave_the_cavity_alone(
        radii in proptest::array::uniform3(22.0..28.0),
        handles in 1u32..4,
        wall in 1.5..4.0,
        sides in option::of(5u32..9),
        flutes in prop_oneof![Just(0), 6u32..16],
        twist in -60.0..60.0,
        cutaway in proptest::bool::weighted(0.3),
    ) {
        let points = [[radii[0], 0.0], [radii[1], 25.0], [radii[2], 50.0]];
        let pottery = Pottery::default().with_wall(wall);
        let mut body = Decoration::default().with_flutes(flutes).with_twist(twist);
        body.sides = sides;
        let plain = voxels(&pot(&points, pottery.clone(), body.clone()));
        let mug = pot(&points, pottery, body.with_handles(handles));
        let with_handles = voxels(&mug);
        prop_assert!(plain.iter().all(|(p, class)| with_handles.get(p) == Some(class)));
        let water = |voxels| BTreeSet::from_iter(flood::enclosed(&flood::with_lid(voxels, 50)));
        prop_assert!(water(&plain) == water(&with_handles));
        prop_assert_eq!(flood::groups(&with_handles, true, 26).len(), 1);
        for handle in 0..handles {
            let (sin, cos) = (std::f64::consts::TAU * f64::from(handle) / f64::from(handles)).sin_cos();
            prop_assert!(with_handles.keys().any(|p| f64::from(p[0]) * cos + f64::from(p[1]) * sin > 42.0));
        }

        let smooth = triangles(&mug.shape().smooth_mesh(&Selection::default().with_cutaway(cutaway)).unwrap());
        let surface = mesh::manifold(&smooth);
        prop_assert_eq!(surface.shells, 1);
        if !cutaway {
            prop_assert_eq!(surface.genus, i64::from(handles));
            assert_near(mesh::volume(&smooth), with_handles.len() as f64, 0.15 / wall + 0.02);
        }
    }
}

#[test]
fn the_fillet_on_a_twisted_corner_has_no_teeth() {
    let [wall, whole] = [0, 1].map(|handles| {
        let decoration = Decoration::default().with_sides(4).with_twist(90.0).with_handles(handles);
        let pottery = Pottery::default().with_wall(3.0).with_decoration(decoration);
        let pot = Pot::smooth(&Profile::preset("cup").unwrap(), &pottery, 1.0).unwrap();
        pot.shape().smooth_mesh(&Selection::default()).unwrap()
    });
    let mut normals = HashMap::new();
    for (&[a, b, c], triangle) in whole.triangles().iter().zip(triangles(&whole)) {
        let normal = mesh::normal(triangle);
        let length = normal.iter().map(|c| c * c).sum::<f64>().sqrt();
        normals.extend([[a, b], [b, c], [c, a]].map(|edge| (edge, normal.map(|c| c / length))));
    }
    let wall = triangles(&wall);
    // How far the middle of each crease around the handle stands off the wall.
    let mut heights = Vec::new();
    for (&[a, b], normal) in normals.iter().filter(|([a, b], _)| a < b) {
        let cosine: f64 = (0..3).map(|axis| normal[axis] * normals[&[b, a]][axis]).sum();
        let [from, to] = [a, b].map(|vertex| whole.vertices()[vertex as usize].map(f64::from));
        let [x, y, z] = [0, 1, 2].map(|axis| from[axis].midpoint(to[axis]));
        if cosine < 30f64.to_radians().cos()
            && x > 20.0
            && y.abs() < 15.0
            && (8.0..85.0).contains(&z)
        {
            heights.push(
                x.hypot(y) - Slice::level(&wall, z).hits([0.0; 2], y.atan2(x).to_degrees())[1],
            );
        }
    }
    assert!(heights.len() > 20, "the corners of the pot are creases");
    // A corner meets each of the two fillets twice, and may run on for two edges before it fades.
    heights.retain(|&height| height > 0.3);
    assert!(heights.len() <= 8 && heights.iter().all(|&height| height < 3.0), "{heights:?}");
}
