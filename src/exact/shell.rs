//! Balls and thick shells: concentric complete spheres, and the absentees between them.

use std::ops::RangeInclusive;

use crate::{
    Class,
    exact::digital::{band, is_gap, level, reach},
};

/// What a cell of the section stands for in a ball.
struct Cell {
    /// The class of its ring.
    ring: Class,
    /// The class of the gap inside that ring.
    gap: Class,
    /// The radius of the smallest ball that holds both.
    sphere: u32,
}

#[inline]
fn cell(rho: i32, z: i32) -> Cell {
    let section = band(rho, z);
    let sphere = section.div_ceil(2);
    let gap = if level(rho, z.abs() + 1) > sphere {
        Class::Surface
    } else if sphere == rho as u32 {
        // The same as |z| < ⌊√(ρ − 1)⌋: under the tip of the first sphere to reach this column.
        Class::Line
    } else {
        Class::Stray
    };
    let ring = if is_gap(section) { Class::Circle } else { Class::Swept };
    Cell { ring, gap, sphere }
}

/// The class of a voxel in any ball that holds it, and the radius of the smallest such ball.
pub(crate) fn ball_class([x, y, z]: [i32; 3]) -> (Class, u32) {
    let number = band(x, y);
    let cell = cell(number.div_ceil(2) as i32, z);
    (if is_gap(number) { cell.gap } else { cell.ring }, cell.sphere)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shell {
    pub radius: u32,
    /// The radius of the largest sphere that is left out.
    pub hollow: Option<u32>,
}

impl Shell {
    pub fn new(radius: u32, thickness: u32) -> Self {
        Self { radius, hollow: radius.checked_sub(thickness) }
    }

    /// The bands that layer `z` may use.
    pub fn hull(&self, z: i32) -> Option<RangeInclusive<u32>> {
        let last = u32::try_from(reach(2 * self.radius, z)).ok()?;
        let first = self.hollow.map_or(0, |hollow| (reach(2 * hollow, z) + 1) as u32);
        Some((2 * first).saturating_sub(1)..=2 * last)
    }

    /// Appends the class number of each band of `hull`, or 0.
    pub fn classes(&self, z: i32, hull: RangeInclusive<u32>, out: &mut Vec<u8>) {
        let innermost = self.hollow.map(|hollow| hollow + 1);
        for rho in hull.start().div_ceil(2)..hull.end() / 2 + 1 {
            let cell = cell(rho as i32, z);
            // The absentees of a solid that are inside its innermost sphere belong to the hollow.
            let is_hollow = |class| class > Class::Surface && Some(cell.sphere) == innermost;
            let number = |class| if is_hollow(class) { 0 } else { class as u8 };
            if rho > 0 {
                out.push(number(cell.gap));
            }
            out.push(number(cell.ring));
        }
    }
}
