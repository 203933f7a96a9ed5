//! Where a pot's handle is taken hold of in the editor. It is read from the section, so a handle that
//! was drawn has grips too.

use serde::Serialize;

use super::profile::Polyline;

/// How far the centre line lands from the opening, in thicknesses of the handle. It meets the wall
/// squarely at its head, and at a slant at its foot.
const ABOVE_THE_OPENING: f64 = 0.45;
const BELOW_THE_OPENING: f64 = 0.65;

/// Points on the opening of the handle at +x. All lengths are those of the section.
#[derive(Clone, Serialize)]
pub struct Grips {
    foot: [f64; 2],
    head: [f64; 2],
    outermost: [f64; 2],
    /// The height of the pot, of which `handle_heights` are shares.
    pot_height: f64,
    /// The `handle_heights` that come near this handle, in percent.
    heights: [f64; 2],
    /// Likewise for `handle_reach`.
    reach: f64,
}

impl Grips {
    /// `None` if the section shows no opening beside the axis.
    pub fn of(section: &[Polyline]) -> Option<Self> {
        let largest = section.iter().max_by(|a, b| area(a).abs().total_cmp(&area(b).abs()))?;
        // An opening runs the other way round from the clay.
        let is_opening = |outline: &&Polyline| {
            area(outline) * area(largest) < 0.0 && outline.iter().all(|[x, _]| *x > 0.0)
        };
        let openings = section.iter().filter(is_opening);
        let opening = openings.max_by(|a, b| area(a).abs().total_cmp(&area(b).abs()))?;
        let all = section.concat();
        let [_, floor] = farthest(&all, |[_, z]| -z)?;
        let pot_height = farthest(&all, |[_, z]| z)?[1] - floor;
        let foot = farthest(opening, |[_, z]| -z)?;
        let head = farthest(opening, |[_, z]| z)?;
        let outermost = farthest(opening, |[x, _]| x)?;
        let thickness = farthest(&all, |[x, _]| x)?[0] - outermost[0];
        let percent = |z: f64| 100.0 * (z - floor) / pot_height;
        let heights = [
            percent(foot[1] - BELOW_THE_OPENING * thickness),
            percent(head[1] + ABOVE_THE_OPENING * thickness),
        ];
        let wall = crossings(opening, outermost[1]).fold(outermost[0], f64::min);
        Some(Self { foot, head, outermost, pot_height, heights, reach: outermost[0] - wall })
    }
}

fn edges(outline: &Polyline) -> impl Iterator<Item = (&[f64; 2], &[f64; 2])> {
    outline.iter().zip(outline.iter().cycle().skip(1))
}

/// Its sign tells which way round the outline runs.
fn area(outline: &Polyline) -> f64 {
    edges(outline).map(|(a, b)| (a[0] * b[1] - b[0] * a[1]) / 2.0).sum()
}

fn farthest(points: &[[f64; 2]], along: fn([f64; 2]) -> f64) -> Option<[f64; 2]> {
    points.iter().copied().max_by(|&a, &b| along(a).total_cmp(&along(b)))
}

/// The x of each place where the outline passes this height.
fn crossings(outline: &Polyline, z: f64) -> impl Iterator<Item = f64> {
    let crossing = edges(outline).filter(move |(a, b)| (a[1] < z) != (b[1] < z));
    crossing.map(move |(a, b)| a[0] + (b[0] - a[0]) * (z - a[1]) / (b[1] - a[1]))
}

#[cfg(test)]
mod tests {
    use super::{super::section::outlines, Grips};
    use crate::Job;

    fn grips(options: &[(&str, &str)]) -> Option<Grips> {
        let pot = [("points", "0,0 40,0 44,100"), ("wall", "4"), ("smooth", "true")];
        let job = Job::from_options("revolve", pot.iter().chain(options).copied()).unwrap();
        Grips::of(&outlines(job.make().unwrap().smooth_mesh().unwrap()))
    }

    #[test]
    fn they_tell_the_options_that_made_the_handle() {
        let handle = [("handles", "1"), ("handle_heights", "25..80"), ("handle_reach", "35")];
        let Grips { heights: [foot, head], reach, .. } = grips(&handle).unwrap();
        assert!((foot - 25.0).abs() < 2.0 && (head - 80.0).abs() < 2.0, "{foot}..{head}");
        assert!((reach - 35.0).abs() < 1.0, "{reach}");
    }

    #[test]
    fn a_drain_is_no_handle() {
        assert!(grips(&[("drain", "8")]).is_none());
    }
}
