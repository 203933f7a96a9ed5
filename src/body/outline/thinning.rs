//! Drops the points of a curve that do not matter.

use glam::DVec2;

use super::Point;

/// The shortest stretch that has a slope to speak of. The ends of a shorter one are rounded too much.
pub(crate) const SHORTEST_SLOPE: f64 = 0.1;
/// A chord of a smooth surface strays by at most this share of its length, so it turns by under 10°.
const SAG_PER_CHORD: f64 = 0.02;
/// Less than this is the rounding of the grid.
const NOISE: f64 = 0.003;

/// Drops the points that lie within `tolerance` of the curve through the rest.
pub(crate) fn simplify(curve: &[Point], tolerance: f64) -> Vec<Point> {
    douglas_peucker(curve, Vec::new(), |_| tolerance)
}

/// The same for a smooth surface: a small arc stays round, and the flattest slopes keep their angles.
pub(crate) fn simplify_smoothly(curve: &[Point], tolerance: f64) -> Vec<Point> {
    let pins = [1.0, -1.0].into_iter().filter_map(|way| flattest(curve, way)).flatten().collect();
    douglas_peucker(curve, pins, |chord| match chord {
        // A closed curve starts with a chord of no length.
        0.0 => tolerance,
        _ => tolerance.min(NOISE.max(SAG_PER_CHORD * chord)),
    })
}

/// The ends of the stretch that is nearest to level without being so, of those whose radius changes by the sign of `way`.
fn flattest(curve: &[Point], way: f64) -> Option<[usize; 2]> {
    /// Bounds the search in a curve that stays in one place.
    const MOST_POINTS: usize = 256;
    /// A stretch that runs this far for a rise of 1, at about 89°, is level.
    const LEVEL_RUN: f64 = 60.0;
    let step = |from: usize, to: usize| DVec2::from(curve[to]) - DVec2::from(curve[from]);
    let stretches = (0..curve.len()).filter_map(|from| {
        let mut ends = (from + 1..curve.len()).take(MOST_POINTS);
        let to = ends.find(|&to| step(from, to).length() >= SHORTEST_SLOPE)?;
        let step = step(from, to);
        let run = way * step.x / step.y.abs();
        (0.0 < run && run < LEVEL_RUN).then_some(([from, to], run))
    });
    stretches.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(ends, _)| ends)
}

/// Keeps the ends and the `pins`, and whatever strays from a chord by more than `tolerance` of its length.
fn douglas_peucker(
    curve: &[Point],
    mut pins: Vec<usize>,
    tolerance: impl Fn(f64) -> f64,
) -> Vec<Point> {
    // The method can be quadratic, so a long curve goes in stretches.
    const STRETCH: usize = 1024;
    let Some(last) = curve.len().checked_sub(1) else { return Vec::new() };
    pins.extend((0..last).step_by(STRETCH).chain([last]));
    pins.sort_unstable();
    pins.dedup();
    let mut kept = vec![curve[0]];
    let mut pending: Vec<_> = pins.windows(2).rev().map(|pair| (pair[0], pair[1])).collect();
    while let Some((start, end)) = pending.pop() {
        let from = DVec2::from(curve[start]);
        let chord = DVec2::from(curve[end]) - from;
        let length_squared = chord.length_squared().max(f64::MIN_POSITIVE);
        let stray_squared = |at: usize| {
            let point = DVec2::from(curve[at]) - from;
            (point - (point.dot(chord) / length_squared).clamp(0.0, 1.0) * chord).length_squared()
        };
        let allowed = tolerance(chord.length());
        match (start + 1..end).map(|at| (at, stray_squared(at))).max_by(|a, b| a.1.total_cmp(&b.1))
        {
            Some((at, squared)) if squared > allowed * allowed => {
                pending.extend([(at, end), (start, at)])
            }
            _ => kept.push(curve[end]),
        }
    }
    kept.dedup();
    kept
}
