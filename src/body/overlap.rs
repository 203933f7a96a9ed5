//! Measures how much a closed surface overlaps itself, along a bundle of parallel lines.
//!
//! The winding number counts how often a line has entered, less how often it has left. A sum over
//! the triangles counts each stretch that many times, and the true volume counts it once.
//!
//! ```text
//!        ┌─────────┐
//!        │     ┌───┼─────┐
//!   ─ 0 ─┼─ 1 ─┼ 2 ┼─ 1 ─┼─ 0 ─►
//!        └─────┼───┘     │
//!              └─────────┘
//! ```

use glam::{DMat3, DQuat, DVec3};

use super::{Box3, Solid};

/// The lines slant, so that no common face or edge lies along them or between two of their rows.
const SLANT: DQuat = DQuat::from_xyzw(0.21, 0.33, 0.17, 0.904_378_239_455_2);
/// Keeps the outermost vertices off the lines.
const OFFSET: DVec3 = DVec3::new(0.0, 0.414, 0.618);

/// Volumes in cubic millimetres, as the lines find them.
#[derive(Clone, Copy, Default)]
pub(super) struct Overlap {
    /// All that has a winding number other than 0.
    once: f64,
    /// The same times its winding number, which is what [`Solid::volume`] measures.
    signed: f64,
    /// The same times the size of its winding number.
    unsigned: f64,
}

/// A square of lines, and the cells that lie along them.
pub(super) struct Bundle {
    /// Takes the world to axes in which the lines run along x.
    turn: DMat3,
    corner: DVec3,
    cell: DVec3,
}

impl Bundle {
    /// It covers a surface, with `side` lines along each side.
    pub fn over(surface: &Solid, side: u32) -> Self {
        let turn = DMat3::from_quat(SLANT.normalize());
        let bounds = Box3::around(surface.vertices.iter().map(|&vertex| turn * vertex));
        Self { turn, corner: bounds.min, cell: bounds.size() / f64::from(side) }
    }

    /// The surface must lie within the one that it covers.
    pub fn measure(&self, surface: &Solid) -> Overlap {
        let cell_volume = self.cell.element_product();
        let mut found = Overlap::default();
        if !cell_volume.is_normal() {
            return found;
        }
        let place = |vertex: &DVec3| (self.turn * *vertex - self.corner) / self.cell + OFFSET;
        surface.for_each_stretch(place, |winding, cells| {
            let volume = cells * cell_volume;
            found.once += volume;
            found.signed += volume * f64::from(winding);
            found.unsigned += volume * f64::from(winding.abs());
        });
        found
    }
}

impl Overlap {
    /// The share by which the sum over the triangles is wrong, if the surface should enclose the
    /// same as `truth` does.
    pub fn error(self, truth: Self) -> f64 {
        let counted_again = self.unsigned - self.once;
        let taken_away = self.unsigned - self.signed;
        let misplaced = (self.once - truth.once).abs();
        if truth.once > 0.0 { (counted_again + taken_away + misplaced) / truth.once } else { 0.0 }
    }

    /// The volume with each overlap counted once. `sum` is that of the triangles, which is exact
    /// and so tells how much the lines have missed.
    pub fn volume(self, sum: f64) -> f64 {
        if self.unsigned > 0.0 {
            self.once + (sum - self.signed) * self.once / self.unsigned
        } else {
            sum
        }
    }
}
