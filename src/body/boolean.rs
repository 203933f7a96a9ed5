//! Joins and cuts bodies.
//!
//! The public operations report a failure at once. Long constructions use `plus`, `minus` and
//! `within` instead: one that fails gives a body that is empty, as is all that is made from it, and
//! `checked` turns that into a fault at the end.

use glam::DVec3;
use voxlathe_formats::boolean::{Operand, Surface};

use super::{Body, Solid};
use crate::Fault;

impl Solid {
    pub(super) fn of_operand(operand: &Operand) -> Self {
        let Surface { vertices, triangles, .. } = operand.surface();
        let mut surface = Self { vertices, triangles };
        surface.collapse_short_edges();
        surface
    }

    pub(super) fn to_operand(&self) -> Operand {
        Operand::new(&self.vertices, &self.triangles)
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
        Self::from_operand(self.operand().plus(other.operand()))
    }

    /// The difference, with a failure left for [`checked`](Self::checked).
    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self::from_operand(self.operand().minus(other.operand()))
    }

    /// The intersection, with a failure left for [`checked`](Self::checked).
    pub(crate) fn within(&self, other: &Self) -> Self {
        Self::from_operand(self.operand().within(other.operand()))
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
        Self::from_operand(Operand::hull(points))
    }

    /// The same body within `tolerance` millimetres, without the slivers that cuts leave.
    pub(crate) fn simplified(&self, tolerance: f64) -> Self {
        Self::from_operand(self.operand().simplified(tolerance))
    }

    /// The body, or the error of any join or cut that it came from.
    pub(crate) fn checked(self) -> Result<Self, Fault> {
        match self.0.operand.get().and_then(Operand::failure) {
            None => Ok(self),
            Some(cause) => Err(Fault::usage(format!(
                "the solid cannot be joined or cut ({cause}); simplify the shape where it touches itself"
            ))),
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
