//! Where a triangle crosses the lines that join the centres of the voxels.
//!
//! A plane of centres cuts the triangle in a segment, and the lines in that plane cross the segment.
//! Two triangles compute the same numbers for the edge that they share, and a line through that edge
//! belongs to exactly one of them. So no line slips between triangles, and none counts twice.

use std::ops::Range;

use glam::{DVec2, DVec3, IVec3, Vec2Swizzles, Vec3Swizzles};

pub(super) type Triangle = [DVec3; 3];
/// Its start and its end, with the back of the triangle on the left.
pub(super) type Segment = [DVec2; 2];

/// Every plane or line.
const EVERY: Range<i32> = i32::MIN..i32::MAX;

/// A point of the mesh between two neighbouring centres.
#[derive(Clone, Copy, Default)]
pub(super) struct Crossing {
    /// The centre before it.
    pub before: IVec3,
    /// From there to the other centre: one step along x, y or z.
    pub step: IVec3,
    /// How far along that step it is, from 0 to 1.
    pub share: f64,
}

impl Crossing {
    /// The crossing at `along` on the line through `centre`, which has 0 on that axis.
    #[inline(always)]
    pub fn new(centre: IVec3, step: IVec3, along: f64) -> Self {
        let before = ceiling(along) - 1;
        Self { before: centre + step * before, step, share: along - f64::from(before) }
    }

    #[inline(always)]
    pub fn point(&self) -> DVec3 {
        self.before.as_dvec3() + self.step.as_dvec3() * self.share
    }

    #[inline(always)]
    pub fn is_past_middle(&self) -> bool {
        self.share > 0.5
    }

    /// The nearer of the two centres.
    #[inline(always)]
    pub fn nearer(&self) -> IVec3 {
        self.before + self.step * i32::from(self.is_past_middle())
    }
}

/// The least whole number that is not below a coordinate of the grid. It is quicker than
/// `f64::ceil`, which is a call on most processors, and than a cast, which checks its range.
#[inline(always)]
pub(super) fn ceiling(value: f64) -> i32 {
    /// Numbers near this one have no fraction, so adding it leaves a rounded value in the low bits.
    const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
    let shifted = value + ROUNDER;
    let nearest = shifted.to_bits() as i32;
    nearest.wrapping_add(i32::from(shifted - ROUNDER < value))
}

/// Gives `each` the z and the segment of every one of `levels` that cuts the triangle.
#[inline(always)]
pub(super) fn slice(triangle: Triangle, levels: Range<i32>, mut each: impl FnMut(i32, Segment)) {
    let [mut low, mut middle, mut high] = triangle;
    let mut is_reversed = false;
    let mut order = |a: &mut DVec3, b: &mut DVec3| {
        if b.z < a.z {
            std::mem::swap(a, b);
            is_reversed = !is_reversed;
        }
    };
    order(&mut low, &mut middle);
    order(&mut middle, &mut high);
    order(&mut low, &mut middle);
    let first = ceiling(low.z).max(levels.start);
    let end = ceiling(high.z).min(levels.end);
    if first >= end {
        return;
    }
    // Always from the lower end, so that both triangles of an edge get the very same points.
    let edge = |from: DVec3, to: DVec3| (from, (to.xy() - from.xy()) / (to.z - from.z));
    let at = |(from, slope): (DVec3, DVec2), z: f64| from.xy() + slope * (z - from.z);
    let [long, lower, upper] = [edge(low, high), edge(low, middle), edge(middle, high)];
    for level in first..end {
        let z = f64::from(level);
        let on_long = at(long, z);
        let on_short = at(if z < middle.z { lower } else { upper }, z);
        each(level, if is_reversed { [on_short, on_long] } else { [on_long, on_short] });
    }
}

/// Gives `each` the y and the x of every point where one of `rows` crosses the segment.
#[inline(always)]
pub(super) fn cross([from, to]: Segment, rows: Range<i32>, mut each: impl FnMut(i32, f64)) {
    let [start, end] = [from.y, to.y].map(ceiling);
    let rows = start.min(end).max(rows.start)..start.max(end).min(rows.end);
    if rows.is_empty() {
        return;
    }
    let slope = (to.x - from.x) / (to.y - from.y);
    for y in rows {
        each(y, from.x + slope * (f64::from(y) - from.y));
    }
}

/// Gives `each` every crossing that has one of `layers` at an end.
#[inline(always)]
pub(super) fn all(triangle: Triangle, layers: Range<i32>, mut each: impl FnMut(Crossing)) {
    slice(
        triangle,
        layers.clone(),
        #[inline(always)]
        |z, segment| {
            cross(
                segment,
                EVERY,
                #[inline(always)]
                |y, x| each(Crossing::new(IVec3::new(0, y, z), IVec3::X, x)),
            );
            cross(
                segment.map(DVec2::yx),
                EVERY,
                #[inline(always)]
                |x, y| each(Crossing::new(IVec3::new(x, 0, z), IVec3::Y, y)),
            );
        },
    );

    // The upright lines lie in the planes of the rows, where a point is (z, x).
    let heights = [layers.start - 1, layers.end].map(f64::from);
    let is_within = triangle.iter().all(|corner| (heights[0]..=heights[1]).contains(&corner.z));
    let near = |edges: &[Segment]| if is_within { EVERY } else { lines_between(heights, edges) };
    let [a, b, c] = triangle.map(DVec3::zy);
    slice(
        triangle.map(DVec3::zxy),
        near(&[[a, b], [b, c], [c, a]]),
        #[inline(always)]
        |y, segment| {
            cross(
                segment,
                near(&[segment]),
                #[inline(always)]
                |x, z| {
                    if heights[0] < z && z <= heights[1] {
                        each(Crossing::new(IVec3::new(x, y, 0), IVec3::Z, z));
                    }
                },
            );
        },
    );
}

/// Gives `each` the cuts of the triangle by the planes of centres that cross no line, and so lie
/// within one square of four centres: the axis that the square faces, its least corner, and the
/// ends of the cut. They include all those whose least corner is in one of `layers`.
#[inline(always)]
pub(super) fn short_cuts(
    triangle: Triangle,
    layers: Range<i32>,
    mut each: impl FnMut(u8, IVec3, [DVec3; 2]),
) {
    let heights = [layers.start, layers.end].map(f64::from);
    let is_within = triangle.iter().all(|corner| (heights[0]..=heights[1]).contains(&corner.z));
    let near = |[a, b, c]: [DVec2; 3]| {
        if is_within { EVERY } else { lines_between(heights, &[[a, b], [b, c], [c, a]]) }
    };
    // Each plane is sliced as if it were level, and its cuts are turned back.
    cuts_in_one_square(triangle.map(DVec3::yzx), near(triangle.map(DVec3::zx)), |least, ends| {
        each(0, least.zxy(), ends.map(DVec3::zxy));
    });
    cuts_in_one_square(triangle.map(DVec3::zxy), near(triangle.map(DVec3::zy)), |least, ends| {
        each(1, least.yzx(), ends.map(DVec3::yzx));
    });
    cuts_in_one_square(triangle, layers, |least, ends| each(2, least, ends));
}

#[inline(always)]
fn cuts_in_one_square(
    triangle: Triangle,
    levels: Range<i32>,
    mut each: impl FnMut(IVec3, [DVec3; 2]),
) {
    slice(triangle, levels, |z, segment| {
        let [from, to] = segment.map(|end| IVec3::new(ceiling(end.x) - 1, ceiling(end.y) - 1, z));
        if from == to {
            each(from, segment.map(|end| end.extend(z.into())));
        }
    });
}

/// The whole numbers that the second coordinate passes while the first is between two heights, and
/// one more at each end. Without this, each slab would pay for the whole of a tall triangle.
fn lines_between([bottom, top]: [f64; 2], edges: &[Segment]) -> Range<i32> {
    /// Rounding must not lose a crossing on an edge that is nearly level.
    const MARGIN: f64 = 1e-6;
    let [bottom, top] = [bottom - MARGIN, top + MARGIN];
    let mut least = f64::INFINITY;
    let mut most = f64::NEG_INFINITY;
    for &[from, to] in edges {
        if from.x.max(to.x) < bottom || top < from.x.min(to.x) {
            continue;
        }
        for end in [from, to] {
            let excess = end.x.clamp(bottom, top) - end.x;
            let shift =
                if excess == 0.0 { 0.0 } else { excess * (to.y - from.y) / (to.x - from.x) };
            least = least.min(end.y + shift);
            most = most.max(end.y + shift);
        }
    }
    if least > most { 0..0 } else { ceiling(least) - 1..ceiling(most) + 1 }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_ceiling_is_that_of_the_standard_library() {
        for whole in [-32_768.0, -3.0, -2.0, 0.0, 1.0, 2.0, 32_768.0_f64] {
            for value in [whole.next_down(), whole, whole.next_up(), whole + 0.5, whole + 0.7] {
                assert_eq!(f64::from(super::ceiling(value)), value.ceil(), "{value}");
            }
        }
    }
}
