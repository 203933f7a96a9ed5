//! Gives open curves a width.

use std::f64::consts::PI;

use i_overlay::core::fill_rule::FillRule;

use super::{Outline, Point, TOLERANCE, arc_step, distance};

impl Outline {
    /// What the normals of a curve sweep, out to `left` on its left and `right` on its right.
    /// Bends are rounded and the ends are square.
    pub fn stroke(curve: &[Point], left: f64, right: f64) -> Self {
        // Uniting halves keeps the crossings few where a rough curve overlaps itself.
        const POINTS_AT_ONCE: usize = 48;
        if curve.len() > POINTS_AT_ONCE {
            let middle = curve.len() / 2;
            return Self::stroke(&curve[..middle + 2], left, right).union(&Self::stroke(
                &curve[middle - 1..],
                left,
                right,
            ));
        }
        let normal =
            |a: Point, b: Point| [(a[1] - b[1]) / distance(a, b), (b[0] - a[0]) / distance(a, b)];
        let step = |from: Point, normal: Point, length: f64| {
            [from[0] + normal[0] * length, from[1] + normal[1] * length]
        };
        let mut pieces = Vec::new();
        for (at, pair) in curve.windows(2).enumerate() {
            let a = pair[0];
            let b = pair[1];
            let n = normal(a, b);
            // The ends of the segment are vertices, so that neighbouring pieces share whole edges.
            pieces.push(vec![
                a,
                step(a, n, -right),
                step(b, n, -right),
                b,
                step(b, n, left),
                step(a, n, left),
            ]);
            let Some(&c) = curve.get(at + 2) else { continue };
            let m = normal(b, c);
            let turn = libm::atan2(n[0] * m[1] - n[1] * m[0], n[0] * m[0] + n[1] * m[1]);
            // A bend opens a wedge on its outer side. Doubling back opens one on both.
            for (from, to, width) in [(m, n, left), (n, m, -right)] {
                if (turn * width < 0.0 || turn.abs() == PI) && width != 0.0 {
                    pieces.push(fan(b, step(b, from, width), step(b, to, width), turn.abs()));
                }
            }
        }
        Self::filled(&pieces, FillRule::NonZero)
    }

    /// The disc around a point.
    pub fn disc(centre: Point, radius: f64) -> Self {
        let start = [centre[0] + radius, centre[1]];
        Self::filled(&[fan(centre, start, start, 2.0 * PI)[1..].to_vec()], FillRule::NonZero)
    }
}

/// The sector that turns counter-clockwise by `angle` from one point to another.
fn fan(centre: Point, from: Point, to: Point, angle: f64) -> Vec<Point> {
    let [x, y] = [from[0] - centre[0], from[1] - centre[1]];
    let steps = (angle / arc_step(libm::hypot(x, y), TOLERANCE)).ceil() as u32;
    let arc = (1..steps).map(|step| libm::sincos(angle * f64::from(step) / f64::from(steps)));
    let arc = arc.map(|(sin, cos)| [centre[0] + x * cos - y * sin, centre[1] + x * sin + y * cos]);
    [centre, from].into_iter().chain(arc).chain([to]).collect()
}
