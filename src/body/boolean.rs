//! Joins and cuts bodies. This is the only module that knows manifold-rust.
//!
//! The public operations report a failure at once. Long constructions use `plus`, `minus` and
//! `within` instead: one that fails gives a body that is empty, as is all that is made from it, and
//! `checked` turns that into a fault at the end.

use glam::{DAffine3, DVec3};
use manifold_rust::{
    linalg::{Mat3x4, Vec3},
    manifold::Manifold,
    types::{self, MeshGL64},
};

use super::{Body, Solid};
use crate::Fault;

/// A body as Manifold holds it. A failed one is empty, and hands its status on to every result.
pub(super) struct Operand(Manifold);

impl Operand {
    pub fn new(surface: &Solid) -> Self {
        if surface.triangles.is_empty() {
            return Self(Manifold::empty());
        }
        Self(Manifold::from_mesh_gl64(&MeshGL64 {
            num_prop: 3,
            vert_properties: surface.vertices.iter().flat_map(DVec3::to_array).collect(),
            tri_verts: surface.triangles.as_flattened().iter().map(|&id| id.into()).collect(),
            ..MeshGL64::default()
        }))
    }

    pub fn check(&self) -> Result<(), Fault> {
        match self.0.status() {
            types::Error::NoError => Ok(()),
            status => Err(Fault::usage(format!(
                "the solid cannot be joined or cut ({status}); simplify the shape where it touches itself"
            ))),
        }
    }

    pub fn surface(&self) -> Solid {
        let mesh = self.0.get_mesh_gl64(-1);
        let triangles = mesh.tri_verts.as_chunks::<3>().0.iter();
        let mut surface = Solid {
            vertices: mesh
                .vert_properties
                .as_chunks()
                .0
                .iter()
                .copied()
                .map(DVec3::from_array)
                .collect(),
            triangles: triangles.map(|corners| corners.map(|vertex| vertex as u32)).collect(),
        };
        surface.collapse_short_edges();
        surface
    }

    pub fn transformed(&self, map: DAffine3) -> Self {
        let [x, y, z, w] = map.to_cols_array_2d().map(|[x, y, z]| Vec3::new(x, y, z));
        Self(self.0.transform(&Mat3x4::from_cols(x, y, z, w)))
    }
}

impl Body {
    /// What is in either body. Fails if a surface is torn.
    pub fn union(&self, other: &Self) -> Result<Self, Fault> {
        self.plus(other).checked()
    }

    /// What is in this body and not in the other. Fails if a surface is torn.
    pub fn difference(&self, other: &Self) -> Result<Self, Fault> {
        self.minus(other).checked()
    }

    /// What is in both bodies. Fails if a surface is torn.
    pub fn intersection(&self, other: &Self) -> Result<Self, Fault> {
        self.within(other).checked()
    }

    /// The union, with a failure left for [`checked`](Self::checked).
    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combine(other, Manifold::union)
    }

    /// The difference, with a failure left for [`checked`](Self::checked).
    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.combine(other, Manifold::difference)
    }

    /// The intersection, with a failure left for [`checked`](Self::checked).
    pub(crate) fn within(&self, other: &Self) -> Self {
        self.combine(other, Manifold::intersection)
    }

    /// What is in any of some bodies.
    pub(crate) fn union_of(bodies: impl IntoIterator<Item = Self>) -> Self {
        bodies.into_iter().reduce(|all, next| all.plus(&next)).unwrap_or_default()
    }

    /// Does now what its first join or cut would have to. Its clones share the result.
    pub(crate) fn prepare_for_cuts(&self) {
        self.operand();
    }

    /// The convex hull of some points.
    pub(crate) fn hull(points: impl IntoIterator<Item = DVec3>) -> Self {
        let points: Vec<_> = points.into_iter().map(|at| Vec3::new(at.x, at.y, at.z)).collect();
        Self::from_operand(Operand(Manifold::hull(&points)))
    }

    /// The same body within `tolerance` millimetres, without the slivers that cuts leave.
    pub(crate) fn simplified(&self, tolerance: f64) -> Self {
        let operand = self.operand();
        if operand.check().is_err() {
            return self.clone();
        }
        Self::from_operand(Operand(operand.0.as_original().simplify(tolerance)))
    }

    fn combine(&self, other: &Self, operation: fn(&Manifold, &Manifold) -> Manifold) -> Self {
        match [self, other].into_iter().find(|body| body.operand().check().is_err()) {
            Some(failed) => Self::from_operand(Operand(failed.operand().0.clone())),
            None => Self::from_operand(Operand(operation(&self.operand().0, &other.operand().0))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{super::solid::tests::cuboid, *};

    #[test]
    fn two_boxes_give_the_volumes_of_their_sets() {
        let a = cuboid([0.0; 3], [4.0; 3]);
        let b = cuboid([0.0; 3], [4.0; 3]).moved([1.0, 2.0, 3.0]);
        let shared = 3.0 * 2.0 * 1.0;
        for (body, volume) in
            [(a.plus(&b), 128.0 - shared), (a.minus(&b), 64.0 - shared), (a.within(&b), shared)]
        {
            assert!(body.surface().is_closed() && (body.volume() - volume).abs() < 1e-9);
        }
    }

    #[test]
    fn a_failure_reaches_the_end_of_a_chain_as_an_error() {
        let whole = cuboid([0.0; 3], [4.0; 3]);
        let mut torn = whole.surface().clone();
        torn.triangles.pop();
        let result = whole.plus(&whole.minus(&Body::new(torn))).moved(DVec3::X);
        assert!(result.simplified(0.01).checked().is_err());
    }
}
