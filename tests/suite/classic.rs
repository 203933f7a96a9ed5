//! The ellipsoid, the cylinder, the cone and the torus, against their definitions.

use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use voxlathe::{Error, Selection, Shape};

use crate::support::{
    Position, Sandbox, Voxels, assert_near, corners, cuboid, flood, mesh, reference, seeded, whole,
};

type Size = [u32; 3];
type Maker = fn(Size, Option<u32>) -> Result<Shape, Error>;

const MAKERS: [(&str, Maker); 4] = [
    ("ellipsoid", Shape::ellipsoid),
    ("cylinder", Shape::cylinder),
    ("cone", Shape::cone),
    ("torus", Shape::torus),
];

fn box_of(size: Size) -> [Position; 2] {
    [size.map(|side| -((side as i32 - 1) / 2)), size.map(|side| side as i32 / 2)]
}

/// Twice the centre of a voxel, from the middle of the box.
fn doubled(voxel: Position, size: Size) -> [i64; 3] {
    [0, 1, 2].map(|a| 2 * i64::from(voxel[a]) - i64::from(size[a].is_multiple_of(2)))
}

/// Whether the shape holds a centre, or `None` where a sampled ring cannot tell.
fn holds(name: &str, size: Size, voxel: Position) -> Option<bool> {
    let [a, b, c] = size.map(i64::from);
    let [x, y, z] = doubled(voxel, size);
    let across = (x * b).pow(2) + (y * a).pow(2);
    Some(match name {
        "ellipsoid" => across * c * c + (z * a * b).pow(2) <= (a * b * c).pow(2),
        "cylinder" => across <= (a * b).pow(2),
        "cone" => 4 * across * c * c <= (a * b * (c - z)).pow(2),
        _ => {
            let distance = |step: i32| {
                let (sin, cos) = (f64::from(step) * TAU / 720.0).sin_cos();
                let on_ring = [(a - c) as f64 * cos, (b - c) as f64 * sin];
                (x.abs() as f64 - on_ring[0]).hypot(y.abs() as f64 - on_ring[1]).hypot(z as f64)
            };
            let excess = (0..=180).map(distance).fold(f64::MAX, f64::min) - c as f64;
            return (excess.abs() > 0.02).then_some(excess < 0.0);
        }
    })
}

fn shapes(size: Size) -> impl Iterator<Item = (&'static str, Maker)> {
    MAKERS.into_iter().filter(move |(name, _)| *name != "torus" || size[2] < size[0].min(size[1]))
}

fn neighbours([x, y, z]: Position) -> [Position; 6] {
    [[x + 1, y, z], [x - 1, y, z], [x, y + 1, z], [x, y - 1, z], [x, y, z + 1], [x, y, z - 1]]
}

fn made(make: Maker, size: Size, thickness: Option<u32>) -> Voxels {
    whole(&make(size, thickness).unwrap())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_solid_has_its_size_its_symmetry_and_the_centres_inside(size in [1..22u32, 1..22, 1..12]) {
        for (name, make) in shapes(size) {
            let voxels = made(make, size, None);
            prop_assert_eq!(corners(voxels.keys()), box_of(size), "{}", name);
            for voxel @ [x, y, z] in cuboid(box_of(size)) {
                let on_planes = doubled(voxel, size).map(|at| at.abs() <= 1);
                let is_on_axis = name != "torus" && (on_planes[0] || on_planes[1]);
                let is_there = voxels.contains_key(&voxel);
                let is_inside = holds(name, size, voxel).unwrap_or(is_there);
                prop_assert!(is_there == is_inside || is_there && is_on_axis, "{} {:?}", name, voxel);
                let [even_x, even_y, _] = size.map(|side| i32::from(side % 2 == 0));
                prop_assert_eq!(voxels.get(&voxel), voxels.get(&[even_x - x, y, z]));
                prop_assert_eq!(voxels.get(&voxel), voxels.get(&[x, even_y - y, z]));
            }
        }
    }

    #[test]
    fn a_hollow_never_touches_the_outside(size in [1..26u32, 1..26, 1..20], thickness in 1..4u32) {
        for (name, make) in shapes(size) {
            let [solid, hollow] = [None, Some(thickness)].map(|wall| made(make, size, wall));
            prop_assert!(hollow.keys().all(|voxel| solid.contains_key(voxel)));
            for &voxel in solid.keys().filter(|voxel| !hollow.contains_key(*voxel)) {
                let is_deep = neighbours(voxel).iter().all(|next| solid.contains_key(next));
                prop_assert!(is_deep, "{} {:?}", name, voxel);
            }
        }
    }
}

#[test]
fn a_stout_shape_has_no_voxel_but_the_centres_inside_and_the_classes_of_its_rings() {
    for ((name, make), size) in MAKERS.into_iter().zip([[15, 11, 9], [15, 11, 4], [13, 13, 9]]) {
        let voxels = made(make, size, None);
        for (&voxel @ [x, y, _], &class) in &voxels {
            assert_eq!(holds(name, size, voxel), Some(true), "{name} {voxel:?}");
            assert_eq!(class == 1, reference::is_on_a_ring(x, y));
        }
    }
}

#[test]
fn a_wall_is_as_thick_as_it_is_asked_to_be() {
    // Half-axes of 20.5, 6.5 and 6.5. An ellipsoid that is 2 smaller each way would lie nearer.
    let hollow = made(Shape::ellipsoid, [41, 13, 13], Some(2));
    for (x, y) in (0..=20).flat_map(|x| (0..=6).map(move |y| (x, y))) {
        let distance = |step: i32| {
            let (sin, cos) = (f64::from(step) * PI / 4000.0).sin_cos();
            (f64::from(x) - 20.5 * cos).hypot(f64::from(y) - 6.5 * sin)
        };
        let depth = (0..=2000).map(distance).fold(f64::MAX, f64::min);
        let is_inside = holds("ellipsoid", [41, 13, 13], [x, y, 0]).unwrap();
        assert_eq!(hollow.contains_key(&[x, y, 0]), is_inside && depth < 2.0, "{x} {y}");
    }
    assert_eq!(flood::groups(&hollow, false, 6).len(), 2);
}

#[test]
fn smooth_shapes_and_their_voxels_have_the_volumes_of_the_formulas() {
    let cone = |radius: f64, height: f64| PI * radius * radius * height / 3.0;
    // The hollow of a cone is a similar cone about the same inscribed ball, here of radius 15.
    let volumes = [
        ("ellipsoid --size 60x41x30", PI / 6.0 * 60.0 * 41.0 * 30.0),
        ("ellipsoid --size 60 --thickness 5", PI / 6.0 * (60f64.powi(3) - 50f64.powi(3))),
        ("cylinder --size 60x60x30 --thickness 4", PI * (900.0 * 30.0 - 676.0 * 22.0)),
        ("cone --size 60x60x40 --thickness 5", cone(30.0, 40.0) * (1.0 - (10f64 / 15.0).powi(3))),
        ("torus --size 80x80x20 --thickness 4", 2.0 * PI * PI * 30.0 * (100.0 - 36.0)),
        ("torus --size 81x81x21 --cutaway", 0.75 * 2.0 * PI * PI * 30.0 * 10.5 * 10.5),
    ];
    let sandbox = Sandbox::new();
    for (call, volume) in volumes {
        let report = sandbox.json(&format!("{call} --smooth -o a.stl"));
        let triangles = mesh::stl(&sandbox.read("a.stl"));
        mesh::manifold(&triangles);
        assert_near(mesh::volume(&triangles), volume, 0.002);
        assert_near(report["total"].as_f64().unwrap(), volume, 0.03);
    }
}

#[test]
fn every_smooth_shape_is_closed_however_thin() {
    for size in [
        [1, 1, 1],
        [9, 2, 1],
        [30, 7, 6],
        [12, 12, 8],
        [20, 20, 10],
        [30, 20, 10],
        [5, 40, 4],
        [6, 6, 30],
    ] {
        for (_, make) in shapes(size) {
            let mesh = make(size, Some(2)).unwrap().smooth_mesh(&Selection::default()).unwrap();
            let corner = |id: u32| mesh.vertices()[id as usize].map(f64::from);
            mesh::manifold(&mesh.triangles().iter().map(|ids| ids.map(corner)).collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_usual_options_work_and_bad_sizes_are_refused() {
    let sandbox = Sandbox::new();
    let half = sandbox.json("ellipsoid --size 20x15x11 --half --fix none -o a.vox");
    assert_eq!(half["size"], serde_json::json!([20, 15, 6]));
    assert!(half["unfixed"]["surface"].as_u64().unwrap() > 0 && half["counts"]["surface"] == 0);
    assert_eq!(sandbox.json("inspect a.vox")["total"], half["total"]);
    sandbox.refuses("torus --size 10x30x10", 2, &["--size", "least side"]);
    sandbox.refuses("cone --size 10x10", 2, &["--size", "40x40x12"]);
    sandbox.refuses("cylinder --size 10x0x10", 2, &["--size"]);
}
