//! Which samples a triangle covers, and how near it is there.

use std::ops::Range;

use glam::{Vec2, Vec3, Vec3Swizzles};

/// Calls `each` with the column, the row and the nearness of every sample in a triangle. A corner is
/// (column, row, nearness). Two triangles that share an edge never leave a crack.
#[inline]
pub(super) fn scan(
    mut corners: [Vec3; 3],
    width: usize,
    rows: &Range<usize>,
    mut each: impl FnMut(usize, usize, f32),
) {
    for [a, b] in [[0, 1], [1, 2], [0, 1]] {
        if corners[b].y < corners[a].y {
            corners.swap(a, b);
        }
    }
    let [top, middle, bottom] = corners;
    for row in ceiling(top.y).max(rows.start)..ceiling(bottom.y).min(rows.end) {
        let y = row as f32;
        // Every edge is followed downwards, so both of its triangles round alike.
        let crossing = |from: Vec3, to: Vec3| from + (to - from) * ((y - from.y) / (to.y - from.y));
        let long = crossing(top, bottom);
        let short = if y < middle.y { crossing(top, middle) } else { crossing(middle, bottom) };
        let [left, right] = if long.x < short.x { [long, short] } else { [short, long] };
        let slope = (right.z - left.z) / (right.x - left.x);
        for column in ceiling(left.x)..ceiling(right.x).min(width) {
            each(column, row, left.z + slope * (column as f32 - left.x));
        }
    }
}

/// The first sample at or after a position. It is quicker than `ceil`, which is a call.
#[inline]
fn ceiling(position: f32) -> usize {
    let floor = position as u32;
    floor as usize + usize::from((floor as f32) < position)
}

/// How much each corner counts at a sample. The weights are positive and add up to 1.
#[inline]
pub(super) fn weights(corners: [Vec3; 3], sample: Vec2) -> Vec3 {
    let [a, b, c] = corners.map(|corner| corner.xy() - sample);
    let areas = Vec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)).abs() + f32::MIN_POSITIVE;
    areas / areas.element_sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_triangles_cover_each_sample_of_their_square_once() {
        let corners = [[0.5, 0.5], [4.5, 0.5], [4.5, 3.5], [0.5, 3.5]];
        let [a, b, c, d] = corners.map(|[x, y]| Vec3::new(x, y, 2.0 * x));
        let mut picture = [*b"......"; 5];
        for (triangle, mark) in [([a, b, c], b'#'), ([a, c, d], b'o')] {
            scan(triangle, 6, &(0..5), |column, row, nearness| {
                assert_eq!(std::mem::replace(&mut picture[row][column], mark), b'.');
                assert!((nearness - 2.0 * column as f32).abs() < 1e-5);
            });
        }
        assert_eq!(picture, [*b"......", *b".o###.", *b".oo##.", *b".ooo#.", *b"......"]);
    }
}
