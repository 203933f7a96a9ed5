//! What `inspect` measures on the triangles of a mesh.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{files::binary_stl, *};
use crate::support::{Sandbox, assert_near, mesh};

/// The report of `inspect`.
struct Report(Value);

impl Report {
    fn of_file(stl: Vec<u8>, resolution: u32) -> Self {
        let sandbox = Sandbox::new();
        sandbox.write("a.stl", stl);
        Self(sandbox.json(&format!("inspect a.stl --resolution {resolution}")))
    }

    fn of(triangles: &[Triangle]) -> Self {
        Self::of_file(binary_stl("", triangles), 16)
    }

    fn of_case(name: &str, resolution: u32) -> Self {
        Self::of_file(case(name), resolution)
    }

    fn volume(&self) -> f64 {
        self.0["mesh"]["volume_mm3"].as_f64().unwrap()
    }

    fn volume_of_voxels(&self) -> f64 {
        self.0["total"].as_f64().unwrap() * self.0["voxel_size"].as_f64().unwrap().powi(3)
    }

    fn wall(&self) -> f64 {
        self.0["vessel"]["thinnest_wall_mm"].as_f64().unwrap()
    }

    fn parts_and_pockets(&self) -> [u64; 2] {
        ["parts", "pockets"].map(|key| self.0["vessel"][key].as_u64().unwrap())
    }

    /// Whether it says that the mesh could not be joined.
    fn is_estimate(&self) -> bool {
        self.0["warnings"].to_string().contains("its volume is an estimate")
    }
}

/// Cubes with this side, at the whole points of a box with `counts` of them along its sides.
fn lattice(counts: Position, side: f64) -> Vec<Triangle> {
    let corners = cuboid([[0; 3], counts.map(|count| count - 1)]).map(|at| at.map(f64::from));
    corners.flat_map(|min| block(min, min.map(|at| at + side))).collect()
}

fn tilted(triangles: &[Triangle]) -> Vec<Triangle> {
    let tilt = |[x, y, z]: Point| [x, 0.8 * y - 0.6 * z, 0.6 * y + 0.8 * z];
    let turn = |[x, y, z]: Point| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, z];
    triangles.iter().map(|corners| corners.map(tilt).map(turn)).collect()
}

/// One closed surface: an outline that is counter-clockwise about the z axis, raised from z = 0.
fn prism(outline: &[[f64; 2]], height: f64) -> Vec<Triangle> {
    let sides = outline.iter().zip(outline.iter().cycle().skip(1));
    let faces = sides.flat_map(|(&[x, y], &[u, v])| {
        let [a, b, c, d] = [[x, y, 0.0], [u, v, 0.0], [u, v, height], [x, y, height]];
        [[a, b, c], [a, c, d], [[0.0; 3], b, a], [[0.0, 0.0, height], d, c]]
    });
    faces.collect()
}

/// The corners of a regular polygon, or with a `stride` above 1 those of a star.
fn polygon(corners: u32, stride: u32, radius: f64) -> Vec<[f64; 2]> {
    let angle = |corner: u32| f64::from(corner * stride) * TAU / f64::from(corners);
    (0..corners).map(angle).map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

#[test]
fn the_stored_overlaps_count_once() {
    let overlap = Report::of_case("overlap.stl", 16);
    assert_eq!((overlap.volume(), overlap.wall()), (1000.0, 10.0));
    let crossed = Report::of_case("selfcross.stl", 500);
    assert_near(crossed.volume(), 12_700.0, 0.01);
    assert_near(crossed.volume(), crossed.volume_of_voxels(), 0.005);
    assert!(!overlap.is_estimate() && !crossed.is_estimate());
}

#[test]
fn boxes_with_faces_in_one_plane_count_once_at_any_slant() {
    // The first two share a corner, which makes them one shell.
    let boxes =
        [([0.0; 3], [9.0, 3.0, 4.0]), ([0.0; 3], [3.0, 9.0, 4.0]), ([1.0; 3], [3.0, 3.0, 8.0])];
    let upright: Vec<_> = boxes.into_iter().flat_map(|(min, max)| block(min, max)).collect();
    for found in [Report::of(&upright), Report::of(&tilted(&upright))] {
        assert_near(found.volume(), 45.0 * 4.0 + 16.0, 1e-5);
        assert_near(found.wall(), 2.0, 1e-3);
        assert_eq!(found.parts_and_pockets(), [1, 0]);
    }
}

#[test]
fn boxes_that_share_corners_and_overlap_have_the_volume_of_their_cells() {
    let crossing = [[[5, 2, 4], [9, 4, 6]], [[5, 1, 4], [6, 4, 7]], [[4, 2, 4], [7, 5, 8]]];
    let touching = [
        [[2, 1, 1], [5, 5, 4]],
        [[2, 4, 4], [4, 6, 8]],
        [[3, 3, 0], [6, 6, 4]],
        [[1, 3, 4], [5, 5, 8]],
    ];
    for boxes in [&crossing[..], &touching] {
        let cells = boxes.iter().flat_map(|&[min, max]| cuboid([min, max.map(|end| end - 1)]));
        let blocks =
            boxes.iter().flat_map(|[min, max]| block(min.map(f64::from), max.map(f64::from)));
        let found = Report::of(&blocks.collect::<Vec<_>>());
        assert_eq!(found.volume(), cells.collect::<BTreeSet<_>>().len() as f64);
    }
}

#[test]
fn the_middle_of_a_pentagram_counts_once() {
    // The star is ten triangles between its centre, a tip and an inner corner.
    let inner_radius = 10.0 * (TAU / 5.0).cos() / (TAU / 10.0).cos();
    let area = 5.0 * 10.0 * inner_radius * (TAU / 10.0).sin();
    let found = Report::of(&prism(&polygon(5, 2, 10.0), 3.0));
    assert_near(found.volume(), 3.0 * area, 1e-5);
    assert_eq!((found.parts_and_pockets(), found.wall()), ([1, 0], 3.0));
}

#[test]
fn more_than_500_shells_are_joined() {
    let found = Report::of(&lattice([9, 9, 9], 1.5));
    assert_eq!((found.volume(), found.wall()), (9.5f64.powi(3), 9.5));
    assert_eq!((found.parts_and_pockets(), found.is_estimate()), ([1, 0], false));
    assert_eq!(Report::of(&lattice([9, 9, 9], 0.5)).parts_and_pockets(), [729, 0]);
}

#[test]
fn a_heap_that_is_too_large_to_join_still_has_its_volume_and_its_wall() {
    let found = Report::of(&lattice([12, 12, 12], 3.5));
    assert_near(found.volume(), 14.5f64.powi(3), 1e-3);
    assert_eq!(
        (found.wall(), found.parts_and_pockets(), found.is_estimate()),
        (14.5, [1, 0], true)
    );
    assert_eq!(found.0["vessel"]["measured"], json!("voxels"));
}

#[test]
fn a_shell_fills_the_hollow_of_another() {
    let hollow_cube = [block([0.0; 3], [10.0; 3]), flipped(&block([2.0; 3], [8.0; 3]))].concat();
    let found = Report::of(&[hollow_cube, block([5.0, -1.0, -1.0], [20.0, 11.0, 11.0])].concat());
    assert_eq!(found.volume(), 500.0 - 108.0 + 15.0 * 144.0);
    assert_eq!(found.parts_and_pockets(), [1, 1]);
}

#[test]
fn no_wall_of_overlapping_spheres_is_thinner_than_one_of_them() {
    for (count, spread) in [(3, 3.0), (600, 50.0), (600, 6.0)] {
        // Multiples of these, less their whole parts, fill a cube evenly.
        let centre =
            |n: u32| [0.8192, 0.671, 0.5497].map(|step| (f64::from(n) * step).fract() * spread);
        let spheres: Vec<_> = (0..count).flat_map(|n| blob(centre(n), 6, |_| 4.0)).collect();
        let found = Report::of_file(binary_stl("", &spheres), 200);
        // The flat faces of a sphere lie a little inside it.
        assert!(found.wall() > 7.0, "{count} in {spread}: {}", found.wall());
        assert_near(found.volume(), found.volume_of_voxels(), 0.005);
    }
}

#[test]
fn loose_leaves_and_needles_add_no_volume_and_no_wall() {
    let tree = Report::of_case("tree-200.stl", 16);
    assert_eq!((tree.volume(), tree.wall()), (6.0 * 6.0 * 70.0, 6.0));
    assert_eq!(Report::of_case("hair-500.stl", 8).volume(), 0.0);
}

#[test]
fn a_tilted_cylinder_of_needles_has_the_figures_of_the_upright_one() {
    let upright = prism(&polygon(2000, 1, 5.0), 60.0);
    let found = Report::of(&tilted(&upright));
    assert_near(found.volume(), mesh::volume(&upright), 1e-5);
    assert_near(found.wall(), 10.0, 1e-3);
}

#[cfg(target_os = "linux")]
#[test]
fn a_mesh_whose_solid_would_not_fit_in_memory_is_refused() {
    const COPIES: usize = 1000;
    let ball = blob([0.0; 3], 32, |_| 0.01);
    let bytes = ball.as_flattened().as_flattened().iter().flat_map(|&at| (at as f32).to_le_bytes());
    let bytes: Vec<_> = bytes.collect();
    let node = |n: usize| {
        let place = [n % 10, n / 10 % 10, n / 100].map(|step| step as f64 * 0.03);
        json!({"mesh": 0, "translation": place})
    };
    let document = json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": Vec::from_iter(0..COPIES)}],
        "nodes": Vec::from_iter((0..COPIES).map(node)),
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{
            "bufferView": 0, "componentType": 5126, "count": 3 * ball.len(), "type": "VEC3",
            "min": [-1, -1, -1], "max": [1, 1, 1],
        }],
        "bufferViews": [{"buffer": 0, "byteLength": bytes.len()}],
        "buffers": [{"uri": "a.bin", "byteLength": bytes.len()}],
    });
    let sandbox = Sandbox::new();
    sandbox.write("a.bin", bytes);
    sandbox.write("a.gltf", document.to_string());
    for command in ["inspect a.gltf --resolution 4 --fill surface", "mould a.gltf -o a.stl"] {
        let output = sandbox.shell(&format!("ulimit -v 700000; exec \"$0\" {command}"));
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code().is_some_and(|code| code > 0), "{command}: {message}");
        assert!(message.contains("not enough memory to make a solid"), "{command}: {message}");
    }
}
