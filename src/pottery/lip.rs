//! Rounds the rim across the whole wall.
//!
//! The largest disc that fits in the wall is pushed to the wall's end, and the corners that it
//! cannot reach are cut off.

use super::{
    Lip, Reading,
    clay::{Clay, Design},
};
use crate::{
    body::outline::{FAR, HEIGHT, Outline, Point, RADIUS, distance},
    message::{Message, message, option},
};

/// The disc's radius as a share of the wall. A little under half leaves it room to move.
const DISC_PER_WALL: f64 = 0.48;
/// The rim is magnified until that radius is this many units, so that its arc has fine steps.
const MAGNIFIED_RADIUS: f64 = 32.0;
/// The disc cuts as if it were this much larger, so that rounding takes nothing off the wall's sides.
const SLACK: f64 = 0.06;
/// The halvings that find the disc of a wall whose thickness is not known.
const HALVINGS: u32 = 7;
// The rest are in radii of the disc.
/// The farthest that a corner is from the disc's centre. The sharpest has 20°.
const FARTHEST_CORNER: f64 = 6.5;
/// A corner comes this near to the centre.
const NEAREST_CORNER: f64 = 1.3;
/// In a drawn section, the centre is at most this far under the top.
const DEEPEST_CENTRE: f64 = 1.1;
/// The clay that is looked at lies this near to the rim.
const WINDOW: f64 = 14.0;

/// The section with the lip that the design asks for, and as high as it was.
pub(super) fn shaped(design: &Design, clay: &Clay) -> Outline {
    let outline = &clay.outline;
    let wanted = Rim::of(design, clay).filter(|_| design.pottery.lip == Lip::Round);
    let Some(corners) = wanted.and_then(|rim| rim.corners(outline)) else { return outline.clone() };
    let rounded = outline.difference(&corners);
    // The highest point of a flared wall is one of those corners.
    let heights = outline.heights();
    let floor = heights.start + design.base();
    let stretch = (heights.end - floor) / (rounded.heights().end - floor);
    if !(1.0..2.0).contains(&stretch) {
        return rounded;
    }
    rounded.mapped(|[radius, z]| [radius, z.max(floor + (z - floor) * stretch)])
}

/// A warning if there is no rim to round.
pub(super) fn warning(design: &Design, clay: &Clay) -> Option<Message> {
    (design.pottery.lip == Lip::Round && Rim::of(design, clay).is_none()).then(|| {
        message![option("lip"), " does nothing here; it rounds the open end of a ", option("wall")]
    })
}

/// The end of the wall.
struct Rim {
    point: Point,
    /// The radius of the largest disc that is tried.
    largest: f64,
    /// Whether it is the top of a closed outline, and not the end of an open profile.
    is_drawn: bool,
}

impl Rim {
    fn of(design: &Design, clay: &Clay) -> Option<Self> {
        let top = || {
            let points = clay.outline.contours().flatten();
            points.max_by(|a, b| {
                a[HEIGHT].total_cmp(&b[HEIGHT]).then(a[RADIUS].total_cmp(&b[RADIUS]))
            })
        };
        let rim = match clay.reading {
            Reading::Wall => Self {
                point: *clay.curves[0].last()?,
                largest: DISC_PER_WALL * design.wall(),
                is_drawn: false,
            },
            Reading::Outline => {
                Self { point: top()?, largest: clay.outline.mean_width(), is_drawn: true }
            }
            _ => return None,
        };
        (rim.point[RADIUS] > 0.0).then_some(rim)
    }

    /// A region that covers the corners, and no other clay.
    fn corners(&self, clay: &Outline) -> Option<Outline> {
        let zoom = (MAGNIFIED_RADIUS / self.largest).max(1.0);
        let reach = WINDOW * self.largest;
        let [radius, z] = self.point;
        // The magnified window stays on the right of the axis.
        let rim = [(2.0 * reach * zoom).min(FAR / 2.0), 0.0];
        let window = Outline::rectangle(radius - reach..radius + reach, z - reach..z + reach);
        let near = clay
            .intersection(&window)
            .mapped(|[x, y]| [rim[RADIUS] + (x - radius) * zoom, (y - z) * zoom]);

        let disc = self.largest_disc(&near, rim, self.largest * zoom)?;
        let reached = disc.centres.grown(disc.radius + SLACK);
        let around = Outline::disc(disc.last_centre, NEAREST_CORNER * disc.radius);
        let is_corner = |piece: &Outline| {
            let is_near = |point| distance(point, disc.last_centre) < FARTHEST_CORNER * disc.radius;
            piece.contours().flatten().all(is_near) && !piece.intersection(&around).is_empty()
        };
        let corners = near.difference(&reached).pieces().filter(is_corner).collect::<Vec<_>>();
        let corners = corners.into_iter().reduce(|all, corner| all.union(&corner))?;
        let cutter = corners.grown(disc.radius / 10.0).difference(&reached);
        Some(cutter.mapped(|[x, y]| [radius + (x - rim[RADIUS]) / zoom, z + y / zoom]))
    }

    /// The largest disc, up to the radius `largest`, that gets to the rim within the clay.
    fn largest_disc(&self, clay: &Outline, rim: Point, largest: f64) -> Option<Disc> {
        let fitted = |radius: f64| {
            let centres = clay.shrunk(radius);
            let last_centre = (centres.contours().flatten())
                .min_by(|&a, &b| distance(a, rim).total_cmp(&distance(b, rim)))?;
            let arrives = match self.is_drawn {
                true => rim[HEIGHT] - centres.heights().end < DEEPEST_CENTRE * radius,
                false => distance(last_centre, rim) < FARTHEST_CORNER * radius,
            };
            arrives.then_some(Disc { radius, centres, last_centre })
        };
        fitted(largest).or_else(|| {
            let mut fits = 0.0;
            let mut too_large = largest;
            for _ in 0..HALVINGS {
                let middle = (fits + too_large) / 2.0;
                *if fitted(middle).is_some() { &mut fits } else { &mut too_large } = middle;
            }
            (fits > 0.0).then(|| fitted(2.0 * DISC_PER_WALL * fits))?
        })
    }
}

/// A disc that moves inside the clay.
struct Disc {
    radius: f64,
    /// Where its centre can be.
    centres: Outline,
    /// The one of those places that is nearest to the rim.
    last_centre: Point,
}
