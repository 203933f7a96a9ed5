//! Meshes into voxels. This file has the meshes and the brute force that the tests share.

mod colors;
mod commands;
mod compressed;
mod dialects;
mod files;
mod finishes;
mod gltf;
mod measuring;
mod objects;
mod reports;
mod slicers;
mod solids;
mod thin;

use std::{collections::BTreeMap, f64::consts::TAU};

use voxlathe::formats::{ColoredMesh, Mesh, ReadOptions, Rgb, Volume, Voxelized};

use crate::support::{Position, cuboid, mesh::Triangle};

type Point = [f64; 3];
type Colors = BTreeMap<Position, Rgb>;

const RED: Rgb = [255, 0, 0];
const GREEN: Rgb = [0, 255, 0];
const BLUE: Rgb = [0, 0, 255];

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases/real-meshes");

/// The bytes of a file in [`CASES`].
fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{CASES}/{name}")).unwrap()
}

/// The corners of a box are numbered by their bits: 1 for x, 2 for y and 4 for z.
const BOX_FACES: [[usize; 4]; 6] =
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

fn box_corners(min: Point, max: Point) -> [Point; 8] {
    std::array::from_fn(|bits| [0, 1, 2].map(|a| if bits >> a & 1 == 0 { min[a] } else { max[a] }))
}

fn block(min: Point, max: Point) -> Vec<Triangle> {
    let corners = box_corners(min, max);
    let halves = BOX_FACES.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]);
    halves.map(|ids| ids.map(|id| corners[id])).collect()
}

/// A closed surface whose distance from `centre` is `radius` of the direction.
fn blob(centre: Point, rings: usize, radius: impl Fn(Point) -> f64) -> Vec<Triangle> {
    let point = |ring: usize, step: usize| {
        let (across, down) = (ring as f64 / rings as f64 * TAU / 2.0).sin_cos();
        let across = if ring == rings { 0.0 } else { across };
        let (y, x) = ((step % (2 * rings)) as f64 / rings as f64 * TAU / 2.0).sin_cos();
        let direction = [across * x, across * y, -down];
        [0, 1, 2].map(|a| centre[a] + radius(direction) * direction[a])
    };
    let cells = (0..rings).flat_map(|ring| (0..2 * rings).map(move |step| (ring, step)));
    let halves = cells.flat_map(|(i, j)| {
        let [a, b, c, d] = [point(i, j), point(i, j + 1), point(i + 1, j + 1), point(i + 1, j)];
        [[a, b, c], [a, c, d]]
    });
    halves.filter(|[a, b, c]| a != b && b != c).collect()
}

fn flipped(triangles: &[Triangle]) -> Vec<Triangle> {
    triangles.iter().map(|&[a, b, c]| [a, c, b]).collect()
}

/// Moves every corner of every triangle by up to `reach`, each in a direction of its own.
fn shaken(triangles: &[Triangle], reach: f64) -> Vec<Triangle> {
    let mut shaken = triangles.to_vec();
    for (number, at) in (0..).zip(shaken.as_flattened_mut().as_flattened_mut()) {
        *at += reach * (f64::from(number) * 12.9898).sin();
    }
    shaken
}

/// With three vertices for each triangle, as in STL.
fn soup(triangles: &[Triangle]) -> ColoredMesh {
    let vertices = triangles.as_flattened().iter().map(|point| point.map(|at| at as f32)).collect();
    let ids = (0..triangles.len() as u32).map(|id| [3 * id, 3 * id + 1, 3 * id + 2]).collect();
    ColoredMesh::new(Mesh::new(vertices, ids).unwrap())
}

fn millimetres() -> ReadOptions {
    ReadOptions::default().with_voxel_size(1.0)
}

fn colors_of(made: &Voxelized) -> Colors {
    let mut colors = Colors::new();
    for z in made.voxels.bounds().range(2) {
        let (mut spans, mut labels) = (Vec::new(), Vec::new());
        made.voxels.spans(z, made.voxels.bounds().window(), &mut spans);
        made.voxels.labels(z, &spans, &mut labels);
        let positions = spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y, z]));
        colors.extend(positions.zip(labels.iter().map(|&label| made.palette.color(label))));
    }
    colors
}

fn voxelized(mesh: &ColoredMesh, options: &ReadOptions) -> Colors {
    colors_of(&mesh.voxelize(options, &()).unwrap())
}

/// The grid of 1 mm that the manual defines: each voxel with its centre in the mesh's space.
fn grid(triangles: &[Triangle]) -> BTreeMap<Position, Point> {
    let along = |axis: usize| triangles.as_flattened().iter().map(move |point| point[axis]);
    let min = [0, 1, 2].map(|a| along(a).fold(f64::MAX, f64::min));
    let max = [0, 1, 2].map(|a| along(a).fold(f64::MIN, f64::max));
    let sides = [0, 1, 2].map(|a| (max[a] - min[a] - 1e-3).ceil().max(1.0) as i32);
    let first = [-((sides[0] - 1) / 2), -((sides[1] - 1) / 2), 0];
    let centre = |voxel: Position| {
        let from_middle = |a: usize| f64::from(voxel[a] - first[a]) - f64::from(sides[a] - 1) / 2.0;
        [0, 1, 2].map(|a| min[a].midpoint(max[a]) + from_middle(a))
    };
    let last = [0, 1, 2].map(|a| first[a] + sides[a] - 1);
    cuboid([first, last]).map(|voxel| (voxel, centre(voxel))).collect()
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn triple(a: Point, b: Point, c: Point) -> f64 {
    dot(a, [b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]])
}

/// The sum of the solid angles of all triangles, over 4π.
fn winding_number(triangles: &[Triangle], point: Point) -> f64 {
    let half_angle = |triangle: &Triangle| {
        let [a, b, c] = triangle.map(|corner| minus(corner, point));
        let [p, q, r] = [a, b, c].map(|side| dot(side, side).sqrt());
        triple(a, b, c).atan2(p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q)
    };
    triangles.iter().map(half_angle).sum::<f64>() / TAU
}

/// How far along the line from `from` to `to` each triangle that it meets is, from 0 to 1.
fn hits(triangles: &[Triangle], from: Point, to: Point) -> Vec<f64> {
    let step = minus(to, from);
    let hit = |triangle: &Triangle| {
        let [a, b, c] = triangle.map(|corner| minus(corner, from));
        let sides = [triple(step, a, b), triple(step, b, c), triple(step, c, a)];
        let is_through = sides.iter().all(|&s| s >= 0.0) || sides.iter().all(|&s| s <= 0.0);
        let share = triple(a, b, c) / sides.iter().sum::<f64>();
        (is_through && (0.0..=1.0).contains(&share)).then_some(share)
    };
    let is_beside = |[a, b, c]: &Triangle, axis: usize| {
        a[axis].max(b[axis]).max(c[axis]) < from[axis].min(to[axis])
            || a[axis].min(b[axis]).min(c[axis]) > from[axis].max(to[axis])
    };
    let near =
        triangles.iter().filter(|t| !(is_beside(t, 2) || is_beside(t, 1) || is_beside(t, 0)));
    near.filter_map(hit).collect()
}
