//! Several drains, spread over the floor. One alone is [bored](super::drain) into the section.

use std::{
    f64::consts::{PI, TAU},
    ops::Range,
};

use glam::{DVec2, DVec3};

use super::{
    Reading,
    clay::{Clay, Design},
    decoration::Formula,
    drain, foot,
};
use crate::{
    Fault, angle,
    body::{
        Body, Solid, VoxelGrid,
        adapters::{Shared, Stored, spans},
        outline::{FAR, Outline},
    },
    fault::round_down,
    message::{length, message, suggestion},
};

/// Up to this many holes stand on one circle. More have one in the middle, and circles around it.
const ONE_CIRCLE: u32 = 6;
/// The outermost circle is this share of the space between circles from the edge of the floor.
const MARGIN: f64 = 0.6;
/// A hole takes at most this share of the way to its neighbour.
const WIDEST: f64 = 0.8;
/// A hole of this radius, in voxels, takes out one wherever it is.
const MIN_RADIUS: f64 = 0.75;
/// The sides of a hole's prism.
const SIDES: u32 = 48;

/// Upright holes, in millimetres.
#[derive(Clone, Debug)]
pub(crate) struct Holes {
    centres: Vec<DVec2>,
    radius: f64,
    heights: Range<f64>,
}

impl Holes {
    /// The design's drains, if it has several. Fails if they do not fit on the floor.
    pub(super) fn new(
        design: &Design,
        clay: &Clay,
        formula: &Formula,
    ) -> Result<Option<Self>, Fault> {
        let count = drain::count(design.pottery);
        let Some(diameter) = design.pottery.drain.filter(|_| count > 1) else { return Ok(None) };
        let outline = &clay.outline;
        let floor = drain::floor(outline).ok_or_else(drain::no_floor)?;
        let wall = design.usual_thickness(outline);
        // The holes must open into the pot, and a foot may narrow just above its floor.
        let headroom =
            (floor.end + 2.0 * wall).min(outline.heights().end - wall / 2.0).max(floor.end);
        let plain = Outline::rectangle(0.0..FAR, outline.heights().start..headroom);
        let narrowest = plain.difference(&outline.shadow()).radii().start;
        // Under a lifted floor the holes must miss the ring, whose inside leans.
        let recess = Outline::rectangle(0.0..foot::radius(outline), floor.start - 0.2..floor.start);
        let ring = recess.intersection(outline).radii().start;
        let room = match clay.reading {
            Reading::Surface => foot::radius(outline) - wall,
            _ => (narrowest - wall).min(ring),
        };
        let room = room * formula.apothem() - formula.inwards();

        let layout = Layout::of(count);
        let least = if design.is_smooth() { 0.0 } else { MIN_RADIUS * design.voxel() };
        let radius = (diameter / 2.0 * design.units_per_mm).max(least);
        if radius > layout.widest_radius * room {
            let most = 2.0 * layout.widest_radius * room;
            let remedy = match most > 2.0 * least.max(0.25) {
                true => message![
                    "use ",
                    suggestion("drain", round_down(most / design.units_per_mm)),
                    " or less",
                ],
                false => message!["use ", suggestion("drains", 1)],
            };
            return Err(Fault::usage(message![
                "{count} drains of ",
                length(diameter),
                " do not fit on the floor; ",
                remedy,
            ]));
        }
        // A floor may rise towards the wall, and more so under a decoration.
        let beneath = drain::plug(outline, layout.outermost * room + radius);
        let top = beneath.map_or(floor.end, |floor| floor.heights().end) + formula.inwards();
        let unit = design.unit;
        Ok(Some(Self {
            centres: layout.centres.iter().map(|&centre| centre * room * unit).collect(),
            radius: radius * unit,
            heights: (outline.heights().start - 1.0) * unit..(top + wall / 2.0) * unit,
        }))
    }

    /// A body with the holes in it.
    pub fn bored(&self, body: &Body) -> Result<Body, Fault> {
        let mut drills = Solid::default();
        for centre in &self.centres {
            let corner = |at: u32| angle::direction(TAU * f64::from(at) / f64::from(SIDES));
            let ring =
                |z| (0..SIDES).map(|at| (centre + self.radius * corner(at)).extend(z)).collect();
            let Range { start, end } = self.heights;
            drills.append(&Solid::loft(
                centre.extend(start),
                &[ring(start), ring(end)],
                centre.extend(end),
            ));
        }
        body.minus(&Body::new(drills)).checked()
    }

    /// Voxels without those whose centres are in a hole.
    pub fn bored_voxels(&self, voxels: Shared, grid: VoxelGrid, threads: usize) -> Stored {
        let holes = self.clone();
        Stored::new(voxels.bounds().range(2), threads, move |z| {
            let layer = spans::layer(&*voxels, z);
            if !holes.heights.contains(&grid.centre([0, 0, z]).z) {
                return layer;
            }
            spans::filter(&layer, |x, y| !holes.covers(grid.centre([x, y, z])))
        })
    }

    fn covers(&self, point: DVec3) -> bool {
        let is_near =
            |centre: &DVec2| centre.distance_squared(point.truncate()) <= self.radius.powi(2);
        self.centres.iter().any(is_near)
    }
}

/// Holes on a floor of radius 1.
struct Layout {
    centres: Vec<DVec2>,
    /// The radius of the outermost circle.
    outermost: f64,
    /// That of the largest holes that fit.
    widest_radius: f64,
}

impl Layout {
    fn of(count: u32) -> Self {
        /// Circle k has room for up to k times this many holes.
        const PER_CIRCLE: u32 = 8;
        let has_middle = count > ONE_CIRCLE;
        let mut centres = Vec::from_iter(has_middle.then_some(DVec2::ZERO));
        let mut left = count - u32::from(has_middle);
        let sum_up_to = |circles: u32| circles * (circles + 1) / 2;
        let circles =
            (1..count).find(|&circles| PER_CIRCLE * sum_up_to(circles) >= left).unwrap_or(1);
        let step = 1.0 / (f64::from(circles) + MARGIN);
        let mut nearest = if has_middle { step } else { f64::INFINITY };
        for circle in (1..=circles).rev() {
            let holes = (left * circle).div_ceil(sum_up_to(circle));
            let radius = step * f64::from(circle);
            let angle = |hole: u32| TAU * f64::from(hole) / f64::from(holes);
            centres.extend((0..holes).map(|hole| radius * angle::direction(angle(hole))));
            nearest = nearest.min(2.0 * radius * libm::sin(PI / f64::from(holes.max(2))));
            left -= holes;
        }
        Self {
            centres,
            outermost: step * f64::from(circles),
            widest_radius: (WIDEST * nearest / 2.0).min(MARGIN * step),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_widest_holes_stay_apart_and_on_the_floor() {
        for count in 2..=100 {
            let Layout { centres, widest_radius, .. } = Layout::of(count);
            assert_eq!(centres.len(), count as usize);
            for (at, centre) in centres.iter().enumerate() {
                assert!(centre.length() + widest_radius < 1.0 + 1e-9, "{count}");
                let is_apart = |other: &DVec2| other.distance(*centre) > 2.0 * widest_radius;
                assert!(centres[..at].iter().all(is_apart), "{count}");
            }
        }
    }
}
