//! Finds the axis of a drawing from the shape of its profile.
//!
//! The axis is in the middle of a symmetric figure, and otherwise at the side that the floor
//! runs to. The left side is the convention, so it wins when both would do.
//!
//! ```text
//! ┆      /      \      ┆      \   ┆   /        (
//! ┆_____/        \_____┆       \__┆__/          \
//!   left           right        centre       a fragment
//! ```

use kurbo::{Line, ParamCurveNearest, Rect};

use crate::{
    body::outline::{Point, distance},
    message::{Message, message, option},
    pottery::profile::{Axis, bounds, is_closed, silhouette::area},
};

/// How far a point may be from a side and touch it, as a share of the width.
const TOUCH: f64 = 0.01;
/// The strip beside a side in which the slope of a floor is measured, as a share of the width.
const STRIP: f64 = 0.1;
/// The steepest floor, about 35°.
const FLOOR_SLOPE: f64 = 0.7;
/// The steepest pointed foot, about 60°. A steeper start is more likely a wall without its floor.
const TIP_SLOPE: f64 = 1.75;
/// The steepest top of a dome, about 10°.
const DOME_SLOPE: f64 = 0.18;
/// The highest floor, as a share of the height. It may stand on a tall, hollow foot.
const HIGHEST_FLOOR: f64 = 0.6;
/// A point this near the bottom or the top, as a share of the height, is at the foot or the rim.
const END: f64 = 0.03;
/// The shortest edge along the axis, as a share of the height. The chords of a curve are shorter.
const SHORTEST_EDGE: f64 = 0.008;
/// How far two halves may differ, as a share of the figure's smaller side.
const ASYMMETRY: f64 = 0.03;
/// The points of each curve at which symmetry is checked.
const SYMMETRY_SAMPLES: usize = 100;
/// An outline that fills this much of its bounds is a rectangle, which stands for a cylinder.
pub(super) const RECTANGLE_FILL: f64 = 0.95;
/// An outline that fills less of its bounds than this is the wall of a vessel, not a solid.
const WALL_FILL: f64 = 0.3;

/// An axis, and what the user should know about it.
pub(super) struct Guess {
    pub axis: Axis,
    pub warning: Option<Message>,
}

/// How a figure meets one side of its bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Contact {
    /// A nearly level floor runs up to it.
    Floor,
    /// A pointed foot ends on it.
    Tip,
    /// The level top of a dome runs up to it.
    Dome,
    /// A corner at the foot of an outline touches it.
    Corner,
    Rim,
    Wall,
}

/// The axis of curves with z up. `centre_line` is the x of an upright line that is drawn beside them.
pub(super) fn guess(curves: &[Vec<Point>], centre_line: Option<f64>) -> Guess {
    let figure = Figure { curves, bounds: bounds(curves) };
    let told = |axis, what: Message| Guess { axis, warning: Some(what) };
    if figure.shows_both_halves() {
        return told(
            Axis::Centre,
            message![
                "the drawing shows both halves of the pot, so the axis was put in the middle \
                 and the right half was used; set it with ",
                option("axis"),
                " if that is wrong",
            ],
        );
    }
    let left = figure.contact(figure.bounds.x0);
    let right = figure.contact(figure.bounds.x1);
    let on_the_right = || {
        told(
            Axis::Right,
            message![
                "the foot reaches the right edge of the profile, so the axis was put there; set \
                 it with ",
                option("axis"),
                ", and for a fragment give ",
                option("rim_diameter"),
                " too",
            ],
        )
    };
    match (left, right, centre_line) {
        (Contact::Floor | Contact::Tip, Contact::Floor, _) if figure.is_upright_wall_at_left() => {
            on_the_right()
        }
        (Contact::Floor | Contact::Tip, Contact::Floor, _) if figure.may_be_wall_at_left() => told(
            Axis::Left,
            message![
                "either side of the profile could be the axis, and it was put at the left edge; \
                 set it with ",
                option("axis"),
                " if that is wrong",
            ],
        ),
        (Contact::Floor, ..) => Guess { axis: Axis::Left, warning: None },
        (.., Some(x)) if !figure.touches(x, figure.bounds.x0) => told(
            Axis::At(x),
            message![
                "the axis was put on the upright line that is drawn beside the profile; set it \
                 with ",
                option("axis"),
                " if that is wrong",
            ],
        ),
        (Contact::Tip, ..) if figure.starts_like_a_wall() => told(
            Axis::Left,
            message![
                "the profile has no floor, so the axis was put through its foot, which makes a \
                 pointed pot; set it with ",
                option("axis"),
                ", or give ",
                option("rim_diameter"),
            ],
        ),
        (Contact::Tip, ..) => Guess { axis: Axis::Left, warning: None },
        (Contact::Corner | Contact::Rim | Contact::Wall, Contact::Floor, _) => on_the_right(),
        (Contact::Wall, Contact::Tip, _) => on_the_right(),
        (Contact::Corner | Contact::Rim, Contact::Tip, _) if is_closed(&curves[0]) => {
            on_the_right()
        }
        _ => {
            let place = match left {
                Contact::Dome | Contact::Rim => "only at the top",
                Contact::Corner => "only at a corner",
                _ => "partway up the wall",
            };
            let warning = message![
                "the profile does not show its axis, which was put at its left edge and touches \
                 it {place}; set it with ",
                option("axis"),
                ", and for a fragment give ",
                option("rim_diameter"),
                " too",
            ];
            Guess { axis: Axis::Left, warning: Some(warning) }
        }
    }
}

/// The side of a fragment on which its axis lies. A wall comes in towards the foot.
pub(super) fn guess_side(curves: &[Vec<Point>]) -> Guess {
    let bounds = bounds(curves);
    let is_low = |point: &&Point| point[1] <= bounds.y0 + END * bounds.height();
    let foot = [curves.iter().flatten().filter(is_low).copied().collect()];
    let is_right = crate::pottery::profile::bounds(&foot).center().x > bounds.center().x;
    let (axis, side) = if is_right { (Axis::Right, "right") } else { (Axis::Left, "left") };
    let warning = message![
        "the wall leans to the {side} at its foot, so the axis was put on that side; set the \
         side with ",
        option("axis"),
        " if that is wrong",
    ];
    Guess { axis, warning: Some(warning) }
}

/// Whether a curve has its mirror image among the curves of a whole pot.
pub(super) fn is_mirrored(curve: &[Point], curves: &[Vec<Point>]) -> bool {
    /// With more outlines than this, the drawing is taken as it is.
    const MAX_CURVES: usize = 50;
    curves.len() > MAX_CURVES || Figure { curves, bounds: bounds(curves) }.mirrors(curve)
}

/// Whether an outline fills so much of its bounds that it is no wall of a vessel.
pub(super) fn is_mostly_filled(curves: &[Vec<Point>]) -> bool {
    Figure { curves, bounds: bounds(curves) }.fill() > 2.0 * WALL_FILL
}

struct Figure<'a> {
    curves: &'a [Vec<Point>],
    bounds: Rect,
}

impl Figure<'_> {
    fn points(&self) -> impl Iterator<Item = Point> {
        self.curves.iter().flatten().copied()
    }

    fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.curves.iter().flat_map(|curve| curve.windows(2)).map(|pair| [pair[0], pair[1]])
    }

    /// A height as a share of the figure's.
    fn level(&self, z: f64) -> f64 {
        (z - self.bounds.y0) / self.bounds.height().max(f64::MIN_POSITIVE)
    }

    fn touches(&self, x: f64, side: f64) -> bool {
        (x - side).abs() <= TOUCH * self.bounds.width()
    }

    /// The share of its bounds that the largest outline fills.
    fn fill(&self) -> f64 {
        let outlines = self.curves.iter().filter(|curve| is_closed(curve));
        outlines.map(|curve| area(curve).abs()).fold(0.0, f64::max) / self.bounds.area()
    }

    fn shows_both_halves(&self) -> bool {
        let middle = self.bounds.center().x;
        if self.bounds.is_zero_area() || self.fill() >= RECTANGLE_FILL {
            return false;
        }
        // From rim to rim by way of the foot is both halves, however freely it is drawn.
        if let [curve] = self.curves
            && let [a, .., b] = curve[..]
            && self.level(a[1].min(b[1])) > HIGHEST_FLOOR
            && (a[0] - middle) * (b[0] - middle) < 0.0
            && self.touches_nearly(a[0] + b[0] - middle, middle)
        {
            return true;
        }
        self.mirrors(&self.curves.concat())
    }

    /// Whether the mirror image of each of these points is on the figure.
    fn mirrors(&self, points: &[Point]) -> bool {
        let middle = self.bounds.center().x;
        let tolerance = ASYMMETRY * self.bounds.width().min(self.bounds.height());
        let has_mirror_image = |&[x, z]: &Point| {
            let image = kurbo::Point::new(2.0 * middle - x, z);
            let line = |[a, b]: [Point; 2]| Line::new((a[0], a[1]), (b[0], b[1]));
            self.edges().any(|edge| line(edge).nearest(image, 0.0).distance_sq <= tolerance.powi(2))
        };
        points.iter().step_by(points.len().div_ceil(SYMMETRY_SAMPLES).max(1)).all(has_mirror_image)
    }

    fn touches_nearly(&self, x: f64, side: f64) -> bool {
        (x - side).abs() <= STRIP * self.bounds.width()
    }

    fn contact(&self, side: f64) -> Contact {
        let touching = self.heights_within(side, TOUCH);
        let beside = self.heights_within(side, STRIP);
        let rise = (touching.y0 - beside.y0).max(beside.y1 - touching.y1);
        let slope = rise / ((STRIP - TOUCH) * self.bounds.width()).max(f64::MIN_POSITIVE);
        let low = self.level(touching.y0);
        let high = self.level(touching.y1);
        let curve = &self.curves[0];
        if is_closed(curve) {
            let has_edge = self.longest_edge_along(side) >= SHORTEST_EDGE * self.bounds.height();
            match has_edge {
                true if low <= HIGHEST_FLOOR && slope <= FLOOR_SLOPE => return Contact::Floor,
                true if low <= END => return Contact::Tip,
                false if low <= END => return Contact::Corner,
                _ => {}
            }
        } else if let Some(foot) = self.foot_end().filter(|foot| self.touches(foot[0], side)) {
            return if self.slope_from(foot) <= FLOOR_SLOPE {
                Contact::Floor
            } else {
                Contact::Tip
            };
        }
        match high >= 1.0 - END {
            true if slope <= DOME_SLOPE && low > HIGHEST_FLOOR && !is_closed(curve) => {
                Contact::Dome
            }
            true => Contact::Rim,
            false => Contact::Wall,
        }
    }

    fn starts_like_a_wall(&self) -> bool {
        let foot = self.foot_end().filter(|_| !is_closed(&self.curves[0]));
        foot.is_some_and(|foot| self.slope_from(foot) > TIP_SLOPE)
    }

    /// The lower end of an open curve. Of two that are level it is the left one.
    fn foot_end(&self) -> Option<Point> {
        let [a, .., b] = self.curves[0][..] else { return None };
        Some(if (a[1], a[0]) <= (b[1], b[0]) { a } else { b })
    }

    /// The slope of an open curve from one of its ends to where it leaves the strip.
    fn slope_from(&self, end: Point) -> f64 {
        let curve = &self.curves[0];
        let has_left = |point: &&Point| !self.touches_nearly(point[0], end[0]);
        let next = if end == curve[0] {
            curve.iter().find(has_left)
        } else {
            curve.iter().rfind(has_left)
        };
        next.map_or(0.0, |next| ((next[1] - end[1]) / (next[0] - end[0])).abs())
    }

    /// The bounds of what lies within a share of the width from one side.
    fn heights_within(&self, side: f64, share: f64) -> Rect {
        let reach = share * self.bounds.width();
        let depth = |point: Point| (point[0] - side).abs() - reach;
        let crossings = self
            .edges()
            .filter(|&[a, b]| depth(a) * depth(b) < 0.0)
            .map(|[a, b]| [side, a[1] + (b[1] - a[1]) * depth(a) / (depth(a) - depth(b))]);
        bounds(&[self.points().filter(|&point| depth(point) <= 0.0).chain(crossings).collect()])
    }

    fn longest_edge_along(&self, side: f64) -> f64 {
        let along = self.edges().filter(|edge| edge.iter().all(|end| self.touches(end[0], side)));
        along.map(|[a, b]| distance(a, b)).fold(0.0, f64::max)
    }

    /// Whether the left edge may be the outside of a thin wall, and not the axis of a stem.
    fn may_be_wall_at_left(&self) -> bool {
        let left = self.longest_edge_along(self.bounds.x0);
        self.fill() < WALL_FILL && left > 2.0 * self.longest_edge_along(self.bounds.x1)
    }

    /// Whether it is, since all above the floor keeps to the left half. A stem would carry a cup.
    fn is_upright_wall_at_left(&self) -> bool {
        let mut above_floor = self.points().filter(|point| self.level(point[1]) > WALL_FILL);
        self.may_be_wall_at_left() && above_floor.all(|point| point[0] < self.bounds.center().x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn curve(text: &str, mirror: f64) -> Vec<Point> {
        let numbers: Vec<f64> = text.split([' ', ',']).map(|word| word.parse().unwrap()).collect();
        numbers.chunks(2).map(|pair| [mirror * pair[0], pair[1]]).collect()
    }

    #[test]
    fn a_half_is_found_on_either_side() {
        for half in [
            "0,0 30,0 50,50 35,100",
            "0,0 30,0 80,60",
            "0,0 40,60 15,120",
            "0,5 25,5 25,0 30,0 40,90",
            "0,0 40,0 40,90 36,90 36,4 0,4 0,0",
            "0,0 40,0 25,90 21,90 36,4 0,4 0,0",
            "0,6 24,6 24,0 30,0 70,60 66,60 28,10 0,10 0,6",
            "0,0 30,0 30,3 4,8 4,50 40,110 37,110 0,55 0,0",
            "0,0 45,70 20,130 16,130 41,70 0,8 0,0",
        ] {
            let drawn = guess(&[curve(half, 1.0)], None);
            assert_eq!((drawn.axis, drawn.warning), (Axis::Left, None), "{half}");
            let mirrored = guess(&[curve(half, -1.0)], None);
            assert!(mirrored.axis == Axis::Right && mirrored.warning.is_some(), "{half}");
        }
    }

    #[test]
    fn solids_and_lids_keep_the_left_edge() {
        for (figure, in_doubt) in [
            ("0,0 20,0 20,10 0,10 0,0", false),
            ("0,0 30,0 0,30 0,0", false),
            ("0,0 20,0 20,5 8,12 14,40 0,50 0,0", false),
            ("0,0 40,0", false),
            ("0,30 20,29 40,5 50,0", true),
            ("0,30 40,0", true),
            ("0,0 15,60 10,90", true),
        ] {
            let found = guess(&[curve(figure, 1.0)], None);
            assert_eq!((found.axis, found.warning.is_some()), (Axis::Left, in_doubt), "{figure}");
        }
    }

    #[test]
    fn both_halves_have_the_axis_in_the_middle() {
        for figure in [
            "-35,100 -50,50 -30,0 33,0 50,55 37,97",
            "-40,0 40,0 40,90 36,90 36,4 -36,4 -36,90 -40,90 -40,0",
            "-20,0 20,0 40,50 10,90 -10,90 -40,50 -20,0",
        ] {
            assert_eq!(guess(&[curve(figure, 1.0)], None).axis, Axis::Centre, "{figure}");
        }
    }
}
