//! Simple solids for Manifold's set operations, and the way in and out of them.

use std::{f64::consts::TAU, ops::Range};

use manifold_rust::{linalg::Vec3, manifold::Manifold, types::MeshGL64};

use crate::{outline::Point, solid::Solid};

/// A cutter reaches this far past a face, and a joined solid this far under it, so that no two
/// surfaces merely touch.
pub(super) const OVERLAP: f64 = 0.4;
/// Beyond every mould.
const FAR: f64 = 4096.0;

/// A convex polygon, counter-clockwise, at a height.
pub(super) struct Ring {
    pub corners: Vec<Point>,
    pub z: f64,
}

impl Ring {
    pub fn scaled(plan: &[Point], scale: f64, z: f64) -> Self {
        Self { corners: plan.iter().map(|corner| corner.map(|c| c * scale)).collect(), z }
    }
}

/// The regular polygon whose sides touch the unit circle. No corner is on the x or the y axis.
pub(super) fn circle(sides: u32) -> Vec<Point> {
    let step = TAU / f64::from(sides);
    let radius = 1.0 / (step / 2.0).cos();
    let corner = |at: u32| (step * (f64::from(at) + 0.5)).sin_cos();
    (0..sides).map(corner).map(|(sin, cos)| [radius * cos, radius * sin]).collect()
}

/// The solid through rings with equally many corners, from the lowest up.
pub(super) fn loft(rings: &[Ring]) -> Manifold {
    let count = rings[0].corners.len() as u64;
    let top = count * (rings.len() as u64 - 1);
    let mut triangles = Vec::new();
    for below in 0..top {
        let next = below - below % count + (below + 1) % count;
        triangles.extend([below, next, next + count, below, next + count, below + count]);
    }
    for corner in 1..count - 1 {
        triangles.extend([0, corner + 1, corner, top, top + corner, top + corner + 1]);
    }
    let vertices =
        rings.iter().flat_map(|ring| ring.corners.iter().flat_map(|&[x, y]| [x, y, ring.z]));
    from_lists(vertices.collect(), triangles)
}

pub(super) fn prism(corners: &[Point], heights: Range<f64>) -> Manifold {
    loft(&[heights.start, heights.end].map(|z| Ring::scaled(corners, 1.0, z)))
}

pub(super) fn cuboid(x: Range<f64>, y: Range<f64>, z: Range<f64>) -> Manifold {
    prism(&[[x.start, y.start], [x.end, y.start], [x.end, y.end], [x.start, y.end]], z)
}

/// The part of a solid between two heights.
pub(super) fn between(solid: &Manifold, heights: Range<f64>) -> Manifold {
    solid.intersection(&cuboid(-FAR..FAR, -FAR..FAR, heights))
}

pub(super) fn moved(solid: &Manifold, [x, y, z]: [f64; 3]) -> Manifold {
    solid.translate(Vec3::new(x, y, z))
}

/// Half a turn about the axis.
pub(super) fn turned(solid: &Manifold) -> Manifold {
    solid.rotate(0.0, 0.0, 180.0)
}

/// Solids that do not touch, as one.
pub(super) fn together(solids: impl IntoIterator<Item = Manifold>) -> Manifold {
    solids.into_iter().fold(Manifold::empty(), |all, next| all.union(&next))
}

pub(super) fn from_solid(solid: &Solid) -> Manifold {
    let vertices = solid.vertices.as_flattened().iter().map(|&coordinate| coordinate.into());
    let triangles = solid.triangles.as_flattened().iter().map(|&vertex| vertex.into());
    from_lists(vertices.collect(), triangles.collect())
}

fn from_lists(vert_properties: Vec<f64>, tri_verts: Vec<u64>) -> Manifold {
    Manifold::from_mesh_gl64(&MeshGL64 {
        num_prop: 3,
        vert_properties,
        tri_verts,
        ..MeshGL64::default()
    })
}

/// The surface in single precision, without the detail that is too small for that.
pub(super) fn to_solid(manifold: &Manifold) -> Solid {
    const TOLERANCE: f64 = 0.002;
    let mesh = manifold.as_original().simplify(TOLERANCE).get_mesh_gl64(-1);
    let mut solid = Solid::default();
    for &vertex in mesh.vert_properties.as_chunks().0 {
        solid.add(vertex);
    }
    let triangles = mesh.tri_verts.as_chunks::<3>().0.iter();
    solid.triangles = triangles.map(|corners| corners.map(|vertex| vertex as u32)).collect();
    collapse_short_edges(&mut solid);
    solid
}

/// Joins the ends of edges that a file might round to one point, which would tear the surface.
fn collapse_short_edges(solid: &mut Solid) {
    /// A few steps of single precision at the size of the largest mould.
    const SHORTEST_EDGE: f32 = 3e-4;
    // Each vertex points to the one that replaces it, or to itself.
    let mut heirs: Vec<u32> = (0..solid.vertices.len() as u32).collect();
    let last_heir = |heirs: &[u32], mut vertex: u32| {
        while heirs[vertex as usize] != vertex {
            vertex = heirs[vertex as usize];
        }
        vertex
    };
    for edge in solid.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
        let [from, to] = edge.map(|vertex| solid.vertices[vertex as usize]);
        if (0..3).all(|axis| (from[axis] - to[axis]).abs() < SHORTEST_EDGE) {
            let [kept, dropped] = edge.map(|vertex| last_heir(&heirs, vertex));
            heirs[dropped as usize] = kept;
        }
    }
    for vertex in solid.triangles.as_flattened_mut() {
        *vertex = last_heir(&heirs, *vertex);
    }
    solid.triangles.retain(|&[a, b, c]| a != b && b != c && c != a);
    solid.tidy();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loft_is_closed_and_faces_outwards() {
        let frustum =
            loft(&[Ring::scaled(&circle(4), 2.0, 0.0), Ring::scaled(&circle(4), 1.0, 3.0)]);
        assert!((frustum.volume() - (16.0 + 8.0 + 4.0)).abs() < 1e-9);
        assert!(
            (between(&cuboid(0.0..2.0, 0.0..3.0, 0.0..9.0), 1.0..5.0).volume() - 24.0).abs() < 1e-9
        );
    }
}
