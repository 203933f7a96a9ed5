//! Bodies and the report of a smooth pot, against formulas and against the mesh that is written.

use std::f64::consts::{PI, SQRT_2};

use proptest::{collection::vec, prelude::*};
use serde_json::Value;
use voxlathe::{
    Body, ErrorKind, Model, Selection, Shape,
    formats::{Export, Format, Mesh, Options, Palette, Volume},
    pottery::{Decoration, Measured, Pot, Pottery, Profile, Vessel},
};

use crate::support::{
    Sandbox, assert_near, flood,
    mesh::{self, Triangle},
    seeded, whole,
};

const VOXEL_SIZES: [f64; 4] = [0.3, 1.0, 2.5, 12.0];

fn smooth(points: &[[f64; 2]], pottery: &Pottery, voxel_size: f64) -> Vessel {
    let pot = Pot::smooth(&Profile::from_points(points).unwrap(), pottery, voxel_size).unwrap();
    pot.measure(&Selection::default()).unwrap()
}

fn number(vessel: &Value, key: &str) -> f64 {
    vessel[key].as_f64().unwrap()
}

fn size(triangles: &[Triangle]) -> [f64; 3] {
    let corners = mesh::in_corner(triangles);
    [0, 1, 2].map(|axis| corners.as_flattened().iter().map(|at| at[axis]).fold(0.0, f64::max))
}

/// Each corner is a vertex of its own, as in an STL file.
fn soup(triangles: &[Triangle]) -> Mesh {
    let vertices = triangles.as_flattened().iter().map(|at| at.map(|c| c as f32)).collect();
    let corners = (0..triangles.len() as u32).map(|at| [3 * at, 3 * at + 1, 3 * at + 2]);
    Mesh::new(vertices, corners.collect()).unwrap()
}

#[test]
fn a_smooth_report_has_the_formulas_at_any_voxel_size() {
    let cylinder = |r: f64, h: f64| PI * r * r * h / 1000.0;
    let cone = |r: f64| cylinder(r, r) / 3.0;
    let cases = [
        ([[40.0, 0.0], [40.0, 80.0]], cylinder(40.0, 80.0), cylinder(35.0, 75.0), 0.0),
        ([[0.0, 0.0], [60.0, 60.0]], cone(60.0), cone(60.0 - 5.0 * SQRT_2), 45.0),
    ];
    for ([foot, rim], outside, inside, overhang) in cases {
        for voxel_size in VOXEL_SIZES {
            let vessel = smooth(&[foot, rim], &Pottery::default().with_wall(5.0), voxel_size);
            assert_near(vessel.made.height_mm, rim[1], 1e-4);
            assert_near(vessel.made.diameter_mm, 2.0 * rim[0], 1e-4);
            assert_near(vessel.made.capacity_ml, inside, 0.002);
            assert_near(vessel.made.material_ml, outside - inside, 0.002);
            assert_eq!((vessel.measured, vessel.max_overhang_deg), (Measured::Smooth, overhang));
        }
    }
}

#[test]
fn a_smooth_report_is_that_of_the_written_mesh() {
    let sandbox = Sandbox::new();
    for options in [
        "vase --wall 3 --shrinkage 12",
        "mug --wall 4 --flutes 12 --twist 40 --voxel-size 3",
        "planter --wall 4 --sides 6 --drain 10 --layers 0..50 --cutaway",
    ] {
        let report = sandbox.json(&format!("revolve --preset {options} --smooth -o a.stl"));
        let vessel = &report["vessel"];
        let triangles = mesh::stl(&sandbox.read("a.stl"));
        let [width, depth, height] = size(&triangles);
        assert_eq!(vessel["measured"], "smooth");
        assert_near(number(vessel, "height_mm"), height, 1e-4);
        assert_near(number(vessel, "diameter_mm"), width.max(depth), 1e-4);
        assert_near(number(vessel, "material_ml"), mesh::volume(&triangles) / 1000.0, 1e-4);
        let read = Vessel::of_mesh(&soup(&triangles), 1.0).unwrap();
        assert_near(read.made.capacity_ml, number(vessel, "capacity_ml"), 1e-4);
    }
    assert_eq!(sandbox.json("revolve --preset cup --wall 3")["vessel"]["measured"], "voxels");
}

#[test]
fn coarser_voxels_leave_a_smooth_pot_as_it_is() {
    let sandbox = Sandbox::new();
    for options in ["goblet --wall 3 --capacity 200", "mug --wall 2 --sides 7 --twist 30"] {
        let [fine, coarse] = [1, 4].map(|voxel_size| {
            let call = format!("revolve --preset {options} --voxel-size {voxel_size}");
            let vessel = sandbox.json(&format!("{call} --smooth -o a.stl"))["vessel"].clone();
            (vessel, mesh::stl(&sandbox.read("a.stl")).len())
        });
        assert_eq!(fine, coarse, "{options}");
    }
}

#[test]
fn a_smooth_capacity_is_that_of_the_cavity() {
    let pottery = Pottery::default().with_wall(5.0).with_capacity(350.0).with_shrinkage(10.0);
    for voxel_size in VOXEL_SIZES {
        let fired = smooth(&[[40.0, 0.0], [40.0, 80.0]], &pottery, voxel_size).fired.unwrap();
        let cavity = PI * (fired.diameter_mm / 2.0 - 5.0).powi(2) * (fired.height_mm - 5.0);
        assert_near(cavity / 1000.0, 350.0, 0.002);
        assert_near(fired.capacity_ml, 350.0, 0.001);
    }
}

#[test]
fn a_barely_decorated_pot_measures_as_the_round_one() {
    let barely = Decoration::default().with_flutes(8).with_flute_depth(0.001);
    for preset in ["cup", "vase", "goblet", "bowl"] {
        let [round, decorated] = [Decoration::default(), barely.clone()].map(|decoration| {
            let pottery = Pottery::default().with_wall(3.0).with_decoration(decoration);
            let pot = Pot::smooth(&Profile::preset(preset).unwrap(), &pottery, 1.0).unwrap();
            pot.measure(&Selection::default()).unwrap()
        });
        assert_near(decorated.made.capacity_ml, round.made.capacity_ml, 0.002);
        assert_near(decorated.made.material_ml, round.made.material_ml, 0.005);
        assert_near(decorated.made.height_mm, round.made.height_mm, 1e-5);
        assert!((decorated.max_overhang_deg - round.max_overhang_deg).abs() < 1.0, "{preset}");
    }
}

#[test]
fn a_smooth_prism_has_the_wall_that_was_asked_for() {
    let hexagon = Decoration::default().with_sides(6);
    let pottery = Pottery::default().with_wall(3.0).with_decoration(hexagon);
    let vessel = smooth(&[[50.0, 0.0], [50.0, 60.0]], &pottery, 1.0);
    let prism = |apothem: f64, height: f64| 2.0 * 3f64.sqrt() * apothem.powi(2) * height / 1000.0;
    let apothem = 50.0 * (PI / 6.0).cos();
    let cavity = prism(apothem - 3.0, 57.0);
    assert_near(vessel.made.capacity_ml, cavity, 0.001);
    assert_near(vessel.made.material_ml, prism(apothem, 60.0) - cavity, 0.003);
}

#[test]
fn the_overhang_is_that_of_the_curve_at_any_voxel_size() {
    // The cup's belly starts along the control arm from (24, 3) to (35, 7).
    let belly = 11f64.atan2(4.0).to_degrees();
    let ring = (0..=360).map(|step| f64::from(step % 360).to_radians().sin_cos());
    let torus: Vec<_> = ring.map(|(sin, cos)| [6.0 + 2.0 * cos, 2.0 + 2.0 * sin]).collect();
    let cases = [
        (Profile::preset("cup").unwrap(), Pottery::default().with_wall(4.0), belly),
        (Profile::from_points(&torus).unwrap(), Pottery::default(), 90.0),
    ];
    for (profile, pottery, expected) in cases {
        for voxel_size in [0.1, 0.5, 1.0, 2.0] {
            for make in [Pot::new, Pot::smooth] {
                let pot = make(&profile, &pottery, voxel_size).unwrap();
                let found = pot.measure(&Selection::default()).unwrap().max_overhang_deg;
                assert!((found - expected).abs() < 2.0, "{found} at {voxel_size} for {expected}");
            }
        }
    }
}

#[test]
fn a_mesh_is_measured_inside_out_too_but_not_with_a_hole() {
    let sandbox = Sandbox::new();
    let report = sandbox.json("revolve --preset cup --wall 4 --smooth -o a.stl");
    let mut triangles = mesh::stl(&sandbox.read("a.stl"));
    triangles.iter_mut().for_each(|triangle| triangle.reverse());
    let doubled = Vessel::of_mesh(&soup(&triangles), 2.0).unwrap();
    assert_near(doubled.made.capacity_ml, 8.0 * number(&report["vessel"], "capacity_ml"), 1e-4);
    assert!(Vessel::of_mesh(&soup(&triangles[1..]), 1.0).is_err());
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A round pot has a closed form for its voxels, and its surface is measured in a third way.
    #[test]
    fn bands_spans_and_triangles_find_the_same_water(
        middle in vec((9.0..24.0, 0.0..20.0), 1..6),
        wall in 1.5..3.0,
    ) {
        let middle = middle.into_iter().map(|(radius, height)| [radius, height]);
        let points: Vec<_> = [[0.0, 0.0]].into_iter().chain(middle).chain([[15.0, 26.0]]).collect();
        let profile = Profile::from_points(&points).unwrap();
        let pottery = Pottery::default().with_wall(wall);
        let everything = Selection::default();
        let pot = Pot::new(&profile, &pottery, 0.1).unwrap();
        let bands = pot.measure(&everything).unwrap();
        let spans = Vessel::of_voxels(&Model::new(&pot.shape(), &everything).unwrap(), 0.1, None);
        prop_assert_eq!(bands.made.capacity_ml, spans.made.capacity_ml);
        prop_assert_eq!((bands.parts, bands.pockets > 0), (spans.parts, spans.pockets > 0));
        assert_near(smooth(&points, &pottery, 0.1).made.capacity_ml, bands.made.capacity_ml, 0.02);
    }
}

#[test]
fn voxels_too_coarse_for_a_smooth_pot_still_show_it_whole() {
    let pottery = Pottery::default().with_wall(3.0);
    let pot = Pot::smooth(&Profile::preset("bottle").unwrap(), &pottery, 20.0).unwrap();
    assert_eq!(flood::groups(&whole(&pot.shape()), true, 26).len(), 1);
    assert!(pot.measure(&Selection::default()).unwrap().holds_water);
}

/// The triangles of the cube from the origin to `side` on each axis.
fn cube(side: f64) -> Vec<Triangle> {
    let corner = |number: usize| [0, 1, 2].map(|axis| side * (number >> axis & 1) as f64);
    let faces =
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    faces.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]].map(|it| it.map(corner))).collect()
}

#[test]
fn a_ball_is_subtracted_from_a_mesh() {
    let block = Body::of_mesh(&soup(&cube(40.0))).unwrap();
    // The ball's middle is 4 mm above the top face, so the block loses a cap.
    let ball = Body::of_shape(&Shape::ball(12).unwrap()).unwrap().moved([20.0, 20.0, 44.0]);
    let (radius, depth) = (12.4_f64, 12.4 - 4.0);
    let whole_ball = 4.0 / 3.0 * PI * radius.powi(3);
    let cap = PI * depth * depth * (radius - depth / 3.0);
    let whole_block = 40.0_f64.powi(3);

    let dented = block.difference(&ball).unwrap();
    assert_near(whole_block - dented.volume(), cap, 0.005);
    assert_near(block.intersection(&ball).unwrap().volume(), cap, 0.005);
    assert_near(block.union(&ball).unwrap().volume() - whole_block, whole_ball - cap, 0.005);

    let (surface, palette) = (dented.to_mesh().unwrap(), Palette::new([[200; 3]]));
    let mut file = Vec::new();
    let export = Export::of_mesh(&surface, &palette, Format::Stl, &Options::default());
    export.unwrap().write(&mut file, &()).unwrap();
    let written = mesh::stl(&file);
    assert_eq!(mesh::manifold(&written), mesh::Surface { shells: 1, genus: 0 });
    assert_near(whole_block - mesh::volume(&written), cap, 0.005);

    // The faces of the block lie halfway between centres.
    let voxels = dented.moved([0.25; 3]).to_voxels(0.5).unwrap();
    assert_eq!((voxels.bounds().origin, voxels.bounds().size), ([1; 3], [80; 3]));
    assert_near(whole_block - voxels.count() as f64 / 8.0, cap, 0.01);
}

#[test]
fn the_shells_of_a_mesh_count_once_where_they_overlap() {
    let moved = cube(4.0).into_iter().map(|corners| corners.map(|at| at.map(|c| c + 1.0)));
    let both: Vec<_> = cube(4.0).into_iter().chain(moved).collect();
    assert_near(Body::of_mesh(&soup(&both)).unwrap().volume(), 2.0 * 64.0 - 27.0, 1e-9);
}

#[test]
fn bodies_that_lie_apart_have_nothing_in_common() {
    let block = Body::of_mesh(&soup(&cube(4.0))).unwrap();
    let nothing = block.intersection(&block.moved([9.0, 0.0, 0.0])).unwrap();
    assert!(nothing.is_empty());
    assert_eq!(nothing.to_voxels(1.0).unwrap().count(), 0);
    assert_eq!(nothing.to_mesh().unwrap(), Mesh::default());
}

#[test]
fn a_body_refuses_what_it_cannot_do() {
    for triangles in [&cube(4.0)[2..], &[]] {
        assert_eq!(Body::of_mesh(&soup(triangles)).unwrap_err().kind(), ErrorKind::InvalidInput);
    }
    let block = Body::of_mesh(&soup(&cube(4.0))).unwrap();
    for (step, voxel_size) in [(0.0, 0.0), (0.0, 0.0009), (2e6, 1.0), (f64::NAN, 1.0)] {
        let fault = block.moved([step; 3]).to_voxels(voxel_size).err().unwrap();
        assert_eq!(fault.kind(), ErrorKind::InvalidOption, "{fault}");
    }
    let lost = block.moved([f64::NAN; 3]);
    assert!(block.union(&lost).is_err() && lost.to_mesh().is_err());
}
