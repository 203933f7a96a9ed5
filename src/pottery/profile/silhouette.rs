//! A filled outline that shows a pot from the side, and not its section.

use kurbo::{BezPath, Shape};

use super::{Closing, Profile, bounds, closing::closed, is_closed};
use crate::{
    body::outline::{HEIGHT, Point, RADIUS},
    message::{Message, message, option},
};

/// A silhouette is filled along the axis up to this share of its height. A section ends at its floor.
const LEAST_FILLED: f64 = 0.8;
/// The top is the mouth as long as it falls less steeply than this, which is about 10°.
const MOUTH_SLOPE: f64 = 0.18;
/// A point this near the axis, as a share of the width, counts as on it.
const ON_AXIS: f64 = 0.01;

/// The area of an outline, which is positive if it runs counter-clockwise.
pub(super) fn area(curve: &[Point]) -> f64 {
    let strip = |pair: &[Point]| (pair[0][0] + pair[1][0]) * (pair[1][1] - pair[0][1]) / 2.0;
    curve.windows(2).map(strip).sum()
}

fn largest(curves: &[Vec<Point>]) -> Option<&Vec<Point>> {
    curves.iter().max_by(|a, b| area(a).abs().total_cmp(&area(b).abs()))
}

/// The curves that do not lie inside the largest outline.
pub(super) fn without_holes(curves: &[Vec<Point>]) -> Vec<Vec<Point>> {
    /// Each test walks the whole outline, so a drawing with more curves is taken as it is.
    const MAX_CURVES: usize = 1000;
    let outline = largest(curves).filter(|curve| is_closed(curve) && curves.len() <= MAX_CURVES);
    let Some(outline) = outline else { return curves.to_vec() };
    let mut path = BezPath::new();
    path.move_to((outline[0][0], outline[0][1]));
    outline.iter().for_each(|&[x, z]| path.line_to((x, z)));
    let is_hole = |curve: &Vec<Point>| {
        curve != outline && curve.first().is_some_and(|&[x, z]| path.contains((x, z).into()))
    };
    curves.iter().filter(|curve| !is_hole(curve)).cloned().collect()
}

impl Profile {
    /// The open curve from the foot to the rim, if this is a silhouette.
    pub(super) fn outside_of_silhouette(&self) -> Option<Self> {
        let outline = match self.closing {
            _ if self.is_closed() => largest(&self.curves)?.clone(),
            Some(Closing::Filled) if has_level_top(&self.curves[0]) => closed(&self.curves[0]),
            _ => return None,
        };
        let mut profile = Self { closing: None, ..self.clone() };
        let mut side = Message::default();
        let curve = outside(&outline).or_else(|| {
            profile.axis = self.other_axis?;
            side = message![" with the ", option("axis"), " at its right edge"];
            let width = bounds(&self.curves).x1;
            outside(&outline.iter().map(|&[radius, z]| [width - radius, z]).collect::<Vec<_>>())
        })?;
        profile.curves = vec![curve];
        profile.warnings.push(message![
            "the filled outline was taken as the outside of a pot",
            side,
            ", and its top as the mouth; leave out ",
            option("wall"),
            " to keep it filled",
        ]);
        Some(profile)
    }
}

fn has_level_top(curve: &[Point]) -> bool {
    matches!(curve, [.., before, last] if before[HEIGHT] == last[HEIGHT])
}

/// What is left of an outline without its edge along the axis and its top.
fn outside(outline: &[Point]) -> Option<Vec<Point>> {
    let bounds = bounds(&[outline.to_vec()]);
    let mut points = outline[1..].to_vec();
    if area(outline) < 0.0 {
        points.reverse();
    }
    // Counter-clockwise, the outline comes down the axis and leaves it at the foot.
    let is_on_axis = |point: &Point| point[RADIUS] <= ON_AXIS * bounds.x1;
    let on_axis = (0..points.len()).filter(|&at| is_on_axis(&points[at]));
    let foot = on_axis.min_by(|&a, &b| points[a][HEIGHT].total_cmp(&points[b][HEIGHT]))?;
    points.rotate_left(foot);
    let leaves = points.iter().position(|point| !is_on_axis(point))?;
    let returns = leaves + points[leaves..].iter().position(is_on_axis)?;
    points.truncate(returns + 1);
    if points[returns][HEIGHT] < bounds.y0 + LEAST_FILLED * bounds.height() {
        return None;
    }
    // From the axis outwards, the mouth may rise, and may fall gently.
    while let [.., outer, inner] = points[..]
        && outer[RADIUS] > inner[RADIUS]
        && inner[HEIGHT] - outer[HEIGHT] <= MOUTH_SLOPE * (outer[RADIUS] - inner[RADIUS])
    {
        points.pop();
    }
    (points.len() > 1).then_some(points)
}
