//! A smooth curve through points, without overshoot.
//!
//! Radius and height are each a monotone cubic (Fritsch and Butland) of the distance along
//! the chords. So between two points the curve stays in the rectangle that they span.

use kurbo::{BezPath, PathEl};

use super::is_closed;
use crate::body::outline::{Point, distance};

/// The curve as a polyline within `tolerance`. Neighbouring points must differ.
pub(crate) fn spline(points: &[Point], tolerance: f64) -> Vec<Point> {
    if points.len() < 3 {
        return points.to_vec();
    }
    let lengths: Vec<_> = points.windows(2).map(|pair| distance(pair[0], pair[1])).collect();
    let chords = lengths.len();
    let slope = |chord: usize, axis: usize| {
        (points[chord + 1][axis] - points[chord][axis]) / lengths[chord]
    };
    let tangent = |at: usize, axis: usize| {
        if !is_closed(points) && (at == 0 || at == chords) {
            // The slope of the parabola through the three outermost points, held within the monotone range.
            let (outer, inner) = if at == 0 { (0, 1) } else { (chords - 1, chords - 2) };
            let own = slope(outer, axis);
            let next = slope(inner, axis);
            return (own + (own - next) * lengths[outer] / (lengths[outer] + lengths[inner]))
                .clamp((3.0 * own).min(0.0), (3.0 * own).max(0.0));
        }
        let before = (at + chords - 1) % chords;
        let after = at % chords;
        let a = slope(before, axis);
        let b = slope(after, axis);
        let weight_a = lengths[before] + 2.0 * lengths[after];
        let weight_b = 2.0 * lengths[before] + lengths[after];
        if a * b > 0.0 { (weight_a + weight_b) / (weight_a / a + weight_b / b) } else { 0.0 }
    };
    let control = |at: usize, reach: f64| {
        (points[at][0] + tangent(at, 0) * reach, points[at][1] + tangent(at, 1) * reach)
    };
    let mut path = BezPath::new();
    path.move_to(control(0, 0.0));
    for (at, length) in lengths.iter().enumerate() {
        path.curve_to(
            control(at, length / 3.0),
            control(at + 1, -length / 3.0),
            control(at + 1, 0.0),
        );
    }
    let mut curve = Vec::new();
    kurbo::flatten(path, tolerance, |element| {
        if let PathEl::MoveTo(point) | PathEl::LineTo(point) = element {
            curve.push([point.x.max(0.0), point.y]);
        }
    });
    curve
}
