//! Where a profile's axis is, and the curves measured from it.

use serde::Serialize;

use super::{Axis, ProfileOptions, bounds, is_closed};
use crate::{
    Fault,
    body::outline::Point,
    message::{message, option},
};

/// Points this near the top, as a share of the height, are on the rim. A drawn rim is never quite level.
const RIM_SHARE: f64 = 0.002;

/// Which side of a profile its axis is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AxisSide {
    /// The profile is the right half of the pot.
    Left,
    /// The profile is the left half of the pot.
    Right,
    /// The profile shows both halves, and the right one was used.
    Centre,
}

/// Where the axis of a profile was put.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AxisPlace {
    /// Its side.
    pub side: AxisSide,
    /// Its x, as [`Axis::At`] takes it: in a drawing's own units, or in millimetres for a table.
    pub x: f64,
}

impl ProfileOptions {
    pub(super) fn check(&self) -> Result<(), Fault> {
        let Some(diameter) = self.rim_diameter else { return Ok(()) };
        if !(diameter.is_finite() && diameter > 0.0) {
            return Err(Fault::usage(message![
                option("rim_diameter"),
                " {diameter} is not a length; use a number of millimetres above 0",
            ]));
        }
        if matches!(self.axis, Some(Axis::At(_) | Axis::Centre)) {
            return Err(Fault::usage(message![
                option("rim_diameter"),
                " and ",
                option("axis"),
                " both place the axis; with a rim diameter, give ",
                option("axis"),
                " only as left or right",
            ]));
        }
        Ok(())
    }
}

impl AxisPlace {
    /// The axis that is asked for, with any x in the units of the curves.
    pub(super) fn given(axis: Axis, rim_diameter: Option<f64>, curves: &[Vec<Point>]) -> Self {
        let bounds = bounds(curves);
        let side = match axis {
            Axis::Left => AxisSide::Left,
            Axis::Right => AxisSide::Right,
            Axis::Centre => AxisSide::Centre,
            Axis::At(x) if x > bounds.center().x => return Self { side: AxisSide::Right, x },
            Axis::At(x) => return Self { side: AxisSide::Left, x },
        };
        let rim_height = bounds.y1 - RIM_SHARE * bounds.height();
        let rim = curves.iter().flatten().filter(|[_, z]| *z >= rim_height).map(|[x, _]| *x);
        // A rim is measured across its outer edge, which is the end that is farther from the axis.
        let x = match (side, rim_diameter) {
            (AxisSide::Left, None) => bounds.x0,
            (AxisSide::Right, None) => bounds.x1,
            (AxisSide::Left, Some(diameter)) => rim.fold(bounds.x0, f64::max) - diameter / 2.0,
            (AxisSide::Right, Some(diameter)) => rim.fold(bounds.x1, f64::min) + diameter / 2.0,
            (AxisSide::Centre, _) => bounds.center().x,
        };
        Self { side, x }
    }
}

/// What lies to the right of x = `axis`. A closed curve stays closed, along the axis.
pub(super) fn right_half(curves: &[Vec<Point>], axis: f64) -> Vec<Vec<Point>> {
    let mut kept = Vec::new();
    for curve in curves {
        let mut runs = runs_right_of(curve, axis);
        if is_closed(curve) && !runs.is_empty() {
            let mut outline = runs.concat();
            outline.push(outline[0]);
            runs = vec![outline];
        }
        kept.extend(runs);
    }
    kept
}

fn runs_right_of(curve: &[Point], axis: f64) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for pair in curve.windows(2).filter(|pair| pair[0][0] > axis || pair[1][0] > axis) {
        let [a, b] = [pair[0], pair[1]];
        let crossing = || [axis, a[1] + (b[1] - a[1]) * (axis - a[0]) / (b[0] - a[0])];
        let [start, end] = [a, b].map(|point| if point[0] < axis { crossing() } else { point });
        match runs.last_mut() {
            Some(run) if run.last() == Some(&start) => run.push(end),
            _ => runs.push(vec![start, end]),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::right_half;

    #[test]
    fn the_right_half_ends_on_the_axis() {
        let bowl = vec![[-3.0, 4.0], [-1.0, 0.0], [1.0, 0.0], [3.0, 4.0]];
        let half = [[0.0, 0.0], [1.0, 0.0], [3.0, 4.0]];
        assert_eq!(right_half(std::slice::from_ref(&bowl), 0.0), [half]);

        let filled = [&bowl[..], &bowl[..1]].concat();
        assert_eq!(right_half(&[filled], 0.0), [[&half[..], &[[0.0, 4.0], [0.0, 0.0]]].concat()]);
    }
}
