//! The pot as the potter makes it, before it shrinks, in millimetres with its foot at height 0.
//! Moulds and templates start from here.

use i_overlay::core::fill_rule::FillRule;

use super::{
    Decoration, Pottery, Profile, Reading,
    clay::{Clay, Design, Purpose},
    draft::Drafter,
    drain,
};
use crate::{
    Fault,
    body::{
        Body,
        outline::{HEIGHT, Outline, Point, RADIUS},
    },
    message::Message,
};

/// The detail, in millimetres, at which round pots are worked out. Their outlines then hold to a hundredth of one.
const FINE: f64 = 0.5;
/// The top of a wall may be rounded over this many of its thicknesses.
const LIP_THICKNESSES: f64 = 1.5;

/// The plain section of a wet pot.
pub(crate) struct WetPot {
    profile: Profile,
    /// The centre line that was drawn beside the profile.
    drawn_handle: Option<Vec<Point>>,
    /// With the decoration, which the section does not show.
    pottery: Pottery,
    /// The section, in units of `unit` millimetres.
    clay: Clay,
    unit: f64,
    pub warnings: Vec<Message>,
}

/// The outside of a wet pot, decorated and filled: what a mould is cast around.
pub(crate) struct Master {
    pub body: Body,
    pub warnings: Vec<Message>,
}

impl WetPot {
    /// An open profile without a wall is filled. A capacity is measured with detail of `voxel_size`.
    pub fn new(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Fault> {
        pottery.check()?;
        voxlathe_formats::Options::default().with_voxel_size(voxel_size).try_check()?;
        let mut profile = profile.as_meant(pottery.wall.is_some(), pottery.solid).into_owned();
        let drawn_handle = profile.handle.take();
        let fit = match pottery.capacity {
            Some(_) => {
                let design = Design::new(&profile, pottery, voxel_size, Purpose::SmoothBody)?;
                Drafter::new(&design, 1)?.smooth_fit()?
            }
            None => None,
        };
        let mut pottery = pottery.clone();
        pottery.solid |= pottery.wall.is_none() && !profile.is_closed();
        let design = Design::new(&profile, &pottery, FINE, Purpose::SmoothBody)?;
        let (clay, stem_warning) = Drafter::plain(&design).clay(fit.map(|fit| fit.scale))?;
        let mut warnings = profile.warnings.clone();
        warnings.extend(stem_warning.into_iter().chain(design.unscaled_warning()));
        let clay = drain::bored(&design, &clay)?;
        Ok(Self { clay, unit: design.unit, profile, drawn_handle, pottery, warnings })
    }

    /// The size of the fired pot over that of this one.
    pub fn firing(&self) -> f64 {
        self.pottery.firing()
    }

    /// The volume of the clay in millilitres.
    pub fn clay_ml(&self) -> f64 {
        self.clay.outline.volume() * self.unit.powi(3) / 1000.0
    }

    /// The contours of the clay's section.
    pub fn section(&self) -> Vec<Vec<Point>> {
        self.in_millimetres(&self.clay.outline)
    }

    /// The outermost radius at each height, from the foot to the top.
    pub fn silhouette(&self) -> Vec<Point> {
        let mut outside = self.outside_of(&self.clay.outline.shadow());
        outside.retain(|point| point[RADIUS] > 0.0);
        outside
    }

    /// The line that a mould touches: from the axis under the foot, out and up to the rim.
    pub fn exterior(&self) -> Vec<Point> {
        let mut exterior = self.outside_of(&self.clay.outline);
        if self.clay.reading != Reading::Solid {
            square_lip(&mut exterior, LIP_THICKNESSES * self.clay.outline.mean_width() * self.unit);
        }
        exterior
    }

    fn in_millimetres(&self, outline: &Outline) -> Vec<Vec<Point>> {
        let foot = self.clay.outline.heights().start;
        let measure = |[radius, z]: Point| [radius * self.unit, (z - foot) * self.unit];
        outline.contours().map(|contour| contour.into_iter().map(measure).collect()).collect()
    }

    /// The contour of the largest piece, from its underside to where it first reaches its top.
    fn outside_of(&self, outline: &Outline) -> Vec<Point> {
        let largest = outline.pieces().max_by(|a, b| a.volume().total_cmp(&b.volume()));
        let contours = self.in_millimetres(&largest.unwrap_or_default());
        let Some(mut contour) = contours.into_iter().next() else { return Vec::new() };
        let start_rank = |at: usize| (contour[at][RADIUS] > 0.0, contour[at][HEIGHT]);
        let by_rank = |&a: &usize, &b: &usize| {
            start_rank(a).partial_cmp(&start_rank(b)).unwrap_or(std::cmp::Ordering::Equal)
        };
        let start = (0..contour.len()).min_by(by_rank).unwrap_or(0);
        contour.rotate_left(start);
        let top = contour.iter().map(|point| point[HEIGHT]).fold(0.0, f64::max);
        contour.truncate(contour.iter().position(|point| point[HEIGHT] == top).unwrap_or(0) + 1);
        // A fragment has no floor, and gets a flat one.
        contour.insert(0, [0.0, contour[0][HEIGHT]]);
        contour.dedup();
        contour
    }

    /// The solid within an exterior of this pot. Its decoration has `detail` millimetres between samples.
    pub fn master(&self, exterior: &[Point], detail: f64, threads: usize) -> Result<Master, Fault> {
        let is_plain = self.pottery.decoration == Decoration::default();
        let detail = if is_plain { FINE } else { detail };
        let design = Design::new(&self.profile, &self.pottery, detail, Purpose::SmoothBody)?;
        let top = exterior.last().map_or(0.0, |rim| rim[HEIGHT]);
        let contour = exterior.iter().copied().chain([[0.0, top]]);
        let contour = contour.map(|point| point.map(|length| length / design.unit)).collect();
        let outline = Outline::filled(&[contour], FillRule::NonZero);
        let drafter = Drafter::new(&design, threads)?;
        let draft =
            drafter.plugged(&Clay { reading: Reading::Solid, outline, ..self.clay.clone() })?;
        Ok(Master { warnings: drafter.warnings(&draft), body: draft.body })
    }

    /// The handle on +x, if the pot has one. Its ends go on through the wall to the plane x = 0.
    pub fn handle(&self) -> Result<Option<Body>, Fault> {
        let mut profile = self.profile.clone();
        profile.handle.clone_from(&self.drawn_handle);
        if self.pottery.decoration.handles.unwrap_or(profile.handle.is_some().into()) == 0 {
            return Ok(None);
        }
        let design = Design::new(&profile, &self.pottery, FINE, Purpose::SmoothBody)?;
        let Some(decorator) = Drafter::new(&design, 1)?.decorator else { return Ok(None) };
        let sculpture = decorator.finish(decorator.carve(&self.clay)?, &self.clay)?;
        let Some(handles) = sculpture.handles else { return Ok(None) };
        let foot = self.clay.outline.heights().start * self.unit;
        Ok(Some(Body::new(handles.first().scaled(self.unit)).moved([0.0, 0.0, -foot])))
    }
}

/// Carries a lip that is rounded over the last `reach` of the height straight up. A cast is cut
/// level there, and rounded by hand.
fn square_lip(exterior: &mut Vec<Point>, reach: f64) {
    let Some(&[_, top]) = exterior.last() else { return };
    let lip = exterior.iter().rposition(|point| point[HEIGHT] < top - reach).map_or(0, |at| at + 1);
    let by_radius = |&a: &usize, &b: &usize| exterior[a][RADIUS].total_cmp(&exterior[b][RADIUS]);
    let Some(widest) = (lip..exterior.len()).max_by(by_radius) else { return };
    let radius = exterior[widest][RADIUS];
    // A wall that is already coming in below the lip is a shoulder, and keeps its shape.
    if widest.checked_sub(1).is_none_or(|below| exterior[below][RADIUS] <= radius) {
        exterior.truncate(widest + 1);
        exterior.push([radius, top]);
        exterior.dedup();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exterior_of_a_section_keeps_its_foot_ring_and_squares_its_lip() {
        let outside = [[0.0, 5.0], [20.0, 5.0], [20.0, 0.0], [25.0, 0.0], [40.0, 58.0]];
        let inside = [[38.0, 60.0], [36.0, 58.0], [22.0, 9.0], [0.0, 9.0], [0.0, 5.0]];
        let profile = Profile::from_points(&[outside, inside].concat()).unwrap();
        let wet = WetPot::new(&profile, &Pottery::default(), 1.0).unwrap();
        assert_eq!(wet.exterior(), [&outside[..], &[[40.0, 60.0]]].concat());
    }
}
