//! One handle, as lines that run along it from the wall to the wall.
//!
//! Each line leaves the oval as it nears the wall, and so makes a fillet.
//!
//! ```text
//!   wall │╲_
//!        │  ‾‾‾‾‾‾‾‾‾  a line
//!        │- - - - - -  the path
//!        │  _________
//!        │╱‾
//! ```
//!
//! The lines land on the plain pot, whose wall is smooth. They are then [draped](super::drape)
//! over its decoration.

use std::f64::consts::TAU;

use glam::DVec3;

use super::{Outside, Path, Size, drape::drape, has_no_opening, misses_the_wall};
use crate::{Fault, body::Solid};

/// The lines around the oval.
const LINES: usize = 48;
/// The steps along a fillet, and between the two.
const FILLET_STEPS: usize = 10;
const MIDDLE_STEPS: usize = 56;
/// The fillet's width in thicknesses of the handle. A narrower one is tried where the wall has no room.
const FILLETS: [f64; 3] = [0.42, 0.2, 0.02];
/// Its length along the handle, in widths, where the wall is square to it.
const FILLET_LENGTH: f64 = 1.8;
/// The steps in which a line looks for the wall, and the halvings that then find it.
const SEARCH_STEPS: u32 = 200;
const HALVINGS: u32 = 24;
/// A line stays this far off the wall between its ends.
const CLEARANCE: f64 = 0.02;

pub(super) struct Tube {
    /// Anticlockwise when seen from their ends. All have as many points, the first and the last on the wall.
    pub lines: Vec<Vec<DVec3>>,
}

/// One line of a tube, before it has its ends.
struct Line<'a> {
    path: &'a Path,
    outside: &'a Outside,
    size: Size,
    /// Where the handle is around the pot, and where the line is around the oval.
    theta: f64,
    angle: f64,
}

/// Where a line meets the wall. Distances are along the path.
#[derive(Clone, Copy)]
struct Landing {
    at: f64,
    /// Where its fillet begins.
    begins: f64,
    fillet: f64,
}

impl Landing {
    /// How far the line stands off the oval.
    fn flare(&self, along: f64) -> f64 {
        self.fillet * ((along - self.begins) / (self.at - self.begins)).max(0.0).powi(3)
    }
}

impl Line<'_> {
    fn point(&self, along: f64, flare: f64) -> DVec3 {
        let frame = self.path.frame(along);
        let (sin, cos) = libm::sincos(self.angle);
        let across = (self.size.thickness / 2.0 + flare) * cos;
        let sideways = (self.size.width / 2.0 + flare) * sin;
        let radius = frame.centre.x + frame.tangent.y * across;
        let (sin, cos) = libm::sincos(self.theta);
        let z = frame.centre.y - frame.tangent.x * across;
        DVec3::new(radius * cos - sideways * sin, radius * sin + sideways * cos, z)
    }

    fn is_buried(&self, along: f64, flare: f64) -> bool {
        self.outside.beyond_plain(self.point(along, flare)) < 0.0
    }

    /// Where the line first meets the wall on its way from `from` to `to`.
    fn meets_wall(&self, from: f64, to: f64, flare: f64) -> Option<f64> {
        let step = (to - from) / f64::from(SEARCH_STEPS);
        let steps = (1..=SEARCH_STEPS).map(|steps| from + step * f64::from(steps));
        let mut buried = steps.into_iter().find(|&along| self.is_buried(along, flare))?;
        let mut free = buried - step;
        for _ in 0..HALVINGS {
            let middle = (buried + free) / 2.0;
            *if self.is_buried(middle, flare) { &mut buried } else { &mut free } = middle;
        }
        // The top of the rim and the underside of the foot are no wall.
        let z = self.point(free, flare)[2];
        let heights = self.outside.heights();
        (heights.start + CLEARANCE < z && z < heights.end - CLEARANCE).then_some(free)
    }

    fn landing(&self, from: f64, to: f64, fillet: f64) -> Option<Landing> {
        let at = self.meets_wall(from, to, fillet)?;
        let unflared = self.meets_wall(from, to, 0.0)?;
        let towards_wall = (to - from).signum();
        // Where the wall falls away from the handle, a cubic must be three times as long to stay above it.
        let fall = ((at - unflared) * towards_wall).max(0.0);
        let length = (FILLET_LENGTH * fillet + 3.0 * fall).min(0.8 * (at - from).abs());
        Some(Landing { at, begins: at - towards_wall * length, fillet })
    }

    fn points(&self, start: Landing, end: Landing) -> Vec<DVec3> {
        let steps = |from: f64, to: f64, count: usize| {
            (0..count).map(move |step| from + (to - from) * step as f64 / count as f64)
        };
        let places = steps(start.at, start.begins, FILLET_STEPS)
            .chain(steps(start.begins, end.begins, MIDDLE_STEPS))
            .chain(steps(end.begins, end.at, FILLET_STEPS))
            .chain([end.at]);
        let mut points: Vec<_> =
            places.map(|along| self.point(along, start.flare(along) + end.flare(along))).collect();
        let last = points.len() - 1;
        // A fillet may dip into a ledge of the profile.
        for point in &mut points[1..last] {
            let lift = (CLEARANCE - self.outside.beyond_plain(*point)).max(0.0);
            let scale = 1.0 + lift / libm::hypot(point[0], point[1]);
            *point = (point.truncate() * scale).extend(point.z);
        }
        points
    }
}

impl Tube {
    /// The handle at the angle `theta` from +x.
    pub fn new(path: &Path, theta: f64, size: Size, outside: &Outside) -> Result<Self, Fault> {
        let lines: Vec<_> = (0..LINES)
            .map(|line| Line {
                path,
                outside,
                size,
                theta,
                angle: TAU * line as f64 / LINES as f64,
            })
            .collect();
        let middle = middle(path, outside);
        if lines.iter().any(|line| line.is_buried(middle, size.thickness * FILLETS[0])) {
            return Err(has_no_opening());
        }
        // The wall is behind what stands out of it, and curves away from the handle's edges.
        let overrun = outside.formula.outwards() + size.width + size.thickness;
        let landings = |to: f64| {
            let with = |fillet: f64| {
                let landings =
                    lines.iter().map(|line| line.landing(middle, to, fillet * size.thickness));
                landings.collect::<Option<Vec<_>>>()
            };
            FILLETS.into_iter().find_map(with).ok_or_else(misses_the_wall)
        };
        let starts = landings(-overrun)?;
        let ends = landings(path.length() + overrun)?;
        let landed = lines.iter().zip(starts).zip(ends);
        let mut lines: Vec<_> =
            landed.map(|((line, start), end)| line.points(start, end)).collect();
        drape(&mut lines, outside, size);
        Ok(Self { lines })
    }

    /// Adds its side to a solid, and gives the vertices of its two open ends.
    pub fn add_open(&self, solid: &mut Solid) -> [Vec<u32>; 2] {
        let ring = |solid: &mut Solid, at: usize| -> Vec<u32> {
            self.lines.iter().map(|line| solid.add(line[at])).collect()
        };
        let first = ring(solid, 0);
        let mut last = first.clone();
        for at in 1..self.lines[0].len() {
            let next = ring(solid, at);
            bridge(solid, &last, &next);
            last = next;
        }
        [first, last]
    }

    /// Adds it to a solid with each end led straight on to the plane x = 0, and to a point there.
    pub fn add_capped(&self, solid: &mut Solid) {
        let [first, last] = self.add_open(solid);
        let beyond = |solid: &mut Solid, ring: &[u32]| {
            let points: Vec<_> = ring.iter().map(|&at| solid.position(at).with_x(0.0)).collect();
            let tip = solid.add(points.iter().sum::<DVec3>() / points.len() as f64 - DVec3::X);
            let flat: Vec<_> = points.into_iter().map(|point| solid.add(point)).collect();
            (flat, vec![tip; ring.len()])
        };
        let (before, start) = beyond(solid, &first);
        let (after, end) = beyond(solid, &last);
        for [from, to] in [[&start, &before], [&before, &first], [&last, &after], [&after, &end]] {
            bridge(solid, from, to);
        }
    }

    /// Adds it to a solid with each end led on towards the axis, where it is closed.
    pub fn add_closed(&self, solid: &mut Solid) {
        let [first, last] = self.add_open(solid);
        let on_axis = |solid: &mut Solid, ring: &[u32]| -> Vec<u32> {
            let heights: Vec<_> = ring.iter().map(|&vertex| solid.position(vertex)[2]).collect();
            heights.into_iter().map(|z| solid.add([0.0, 0.0, z])).collect()
        };
        let before = on_axis(solid, &first);
        let after = on_axis(solid, &last);
        bridge(solid, &before, &first);
        bridge(solid, &last, &after);
    }
}

/// The place on the path that is farthest from the wall.
fn middle(path: &Path, outside: &Outside) -> f64 {
    let heights = outside.heights();
    let gap = |along: f64| {
        let centre = path.frame(along).centre;
        centre.x - outside.plain_radius(centre.y.clamp(heights.start, heights.end))
    };
    // The ends are left out, since they must be on the wall.
    let places = (1..10).map(|tenth| path.length() * (0.25 + 0.05 * f64::from(tenth)));
    places.max_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(0.0)
}

/// Joins two rings of a tube, the second further along it.
fn bridge(solid: &mut Solid, from: &[u32], to: &[u32]) {
    for at in 0..from.len() {
        let next = (at + 1) % from.len();
        solid.add_quad([from[at], from[next], to[next], to[at]]);
    }
}
