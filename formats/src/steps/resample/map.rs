//! The map from the old grid to the new one. On both, the centres of cells are whole numbers.

use glam::{DAffine3, DVec3, IVec3};

use crate::{Bounds, Fault, Placement, cuboid::Cuboid, scene::too_far};

/// A new centre often lies exactly between two old cells, and this share of a cell decides for one.
pub(super) const TIE_BREAK: f64 = 1e-6;
/// The same for a turn. Its parts differ so that no line between two centres meets an edge.
const NUDGE: DVec3 = DVec3::new(1.414_213e-5, 2.236_068e-5, 3.316_625e-5);

/// An affine map, and what kind it is.
#[derive(Clone, Copy)]
pub(crate) struct Map {
    to_new: DAffine3,
    /// The inverse, with ties broken.
    pub(super) to_old: DAffine3,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Scale(DVec3),
    /// It takes cells to cells.
    OnGrid,
    Other,
}

impl Map {
    fn new(to_new: DAffine3, nudge: DVec3, kind: Kind) -> Self {
        Self { to_new, to_old: DAffine3::from_translation(nudge) * to_new.inverse(), kind }
    }

    /// About the least corner of the voxel (0, 0, 0).
    pub fn scale(factors: DVec3) -> Self {
        let to_new =
            DAffine3::from_translation((factors - 1.0) / 2.0) * DAffine3::from_scale(factors);
        Self::new(to_new, DVec3::splat(TIE_BREAK), Kind::Scale(factors))
    }

    pub fn turn(to_new: DAffine3) -> Self {
        Self::new(to_new, NUDGE, Kind::Other)
    }

    pub fn on_grid(placement: Placement) -> Self {
        Self::new(placement.to_affine(), NUDGE, Kind::OnGrid)
    }

    /// Any map that flattens nothing, for [`at_centres`](super::at_centres).
    pub fn any(to_new: DAffine3) -> Self {
        Self::new(to_new, DVec3::splat(TIE_BREAK), Kind::Other)
    }

    pub fn to_new(self) -> DAffine3 {
        self.to_new
    }

    /// Those of a scale.
    pub(super) fn factors(&self) -> Option<DVec3> {
        match self.kind {
            Kind::Scale(factors) => Some(factors),
            _ => None,
        }
    }

    pub fn is_on_grid(&self) -> bool {
        self.kind == Kind::OnGrid
    }

    /// Whether it is a scale that makes any axis shorter.
    pub fn shrinks(&self) -> bool {
        self.factors().is_some_and(|factors| factors.min_element() < 1.0)
    }

    /// Whether an old voxel may hold no new centre.
    pub fn can_open_holes(&self) -> bool {
        self.kind == Kind::Other || self.shrinks()
    }

    /// How many old rows away the old surface may be from a cell of the new surface.
    pub(super) fn reach(&self) -> f64 {
        /// For rounding to cells, and for a solid that lies a little off its voxels.
        const MARGIN: f64 = 3.0;
        self.factors().map_or(1.0, |factors| 1.0 / factors.y.min(factors.z)) + MARGIN
    }

    /// The old cell that holds the centre of a new one.
    #[inline]
    pub(super) fn old_cell(&self, cell: [i32; 3]) -> [i32; 3] {
        cell_at(self.to_old.transform_point3(IVec3::from(cell).as_dvec3()))
    }

    /// Old cells along the line from the centre of one new cell to that of another.
    pub(super) fn old_cells_between(
        &self,
        from: [i32; 3],
        to: [i32; 3],
    ) -> impl Iterator<Item = [i32; 3]> {
        const STEPS_PER_CELL: f64 = 4.0;
        let [from, to] =
            [from, to].map(|it| self.to_old.transform_point3(IVec3::from(it).as_dvec3()));
        let steps = ceil(from.distance(to) * STEPS_PER_CELL);
        (0..steps).map(move |step| cell_at(from.lerp(to, f64::from(step) / f64::from(steps))))
    }

    /// The corner of the new grid that is nearest to where a corner of the old one goes.
    pub fn corner_after(&self, corner: [i64; 3]) -> [i64; 3] {
        let point = DVec3::from(corner.map(|at| at as f64)) - 0.5;
        cell_at(self.to_new.transform_point3(point) + 0.5).map(i64::from)
    }

    /// A box around the new cells that an old box touches. Fails if that is far past the limit.
    pub(super) fn box_after(&self, bounds: Bounds) -> Result<Bounds, Fault> {
        if bounds.size.contains(&0) {
            return Ok(bounds);
        }
        let old = Cuboid::of_voxels(bounds);
        let centre = self.to_new.transform_point3(old.centre());
        let reach = self.to_new.matrix3.abs() * (old.most - old.centre()) + 1.0;
        if (centre.abs() + reach).max_element() > 2.0 * f64::from(Bounds::LIMIT) {
            return Err(too_far());
        }
        Ok(Bounds::between(cell_at(centre - reach), cell_at(centre + reach)))
    }
}

/// The cell that holds a point.
#[inline]
pub(super) fn cell_at(point: DVec3) -> [i32; 3] {
    point.to_array().map(|at| floor(at + 0.5))
}

/// `f64::floor` calls a function on processors without SSE 4.1, which is the default target.
#[inline]
pub(super) fn floor(value: f64) -> i32 {
    let truncated = value as i32;
    truncated.saturating_sub(i32::from(f64::from(truncated) > value))
}

#[inline]
pub(super) fn ceil(value: f64) -> i32 {
    floor(-value).saturating_neg()
}
