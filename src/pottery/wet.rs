//! The pot as the potter makes it, before it shrinks, in millimetres with its foot at height 0.
//! Moulds and templates start from here.

use std::sync::Arc;

use super::{Decoration, Pot, Pottery, Profile, Reading};
use crate::{
    Error, Selection,
    decoration::Outside,
    outline::{HEIGHT, Outline, Point, RADIUS},
    solid::Solid,
};

/// The voxel size at which round pots are worked out. Their outlines then hold to a hundredth of a millimetre.
const FINE: f64 = 0.5;
/// The top of a wall may be rounded over this many of its thicknesses.
const LIP_THICKNESSES: f64 = 1.5;

/// The plain section of a wet pot.
pub(crate) struct WetPot {
    plain: Pot,
    /// What the plain pot lacks.
    decoration: Decoration,
    pub warnings: Vec<String>,
}

/// The outside of a wet pot, decorated and filled.
pub(crate) struct Master {
    pub surface: Solid,
    outside: Option<Arc<Outside>>,
    voxel_size: f64,
    pub warnings: Vec<String>,
}

impl WetPot {
    /// An open profile without a wall is filled. A capacity is measured with voxels of `voxel_size`.
    pub fn new(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Error> {
        let mut sized = profile.as_meant(pottery.wall.is_some(), pottery.solid).into_owned();
        let mut plain = pottery.clone();
        if plain.capacity.take().is_some() {
            let scale = Pot::new(profile, pottery, voxel_size)?.scale();
            sized.curves.iter_mut().flatten().flatten().for_each(|length| *length *= scale);
            sized.unscaled = false;
        }
        sized.handle = None;
        plain.solid |= plain.wall.is_none() && !sized.is_closed();
        let decoration = std::mem::take(&mut plain.decoration);
        let plain = Pot::new(&sized, &plain, FINE)?;
        Ok(Self { warnings: plain.warnings().to_vec(), plain, decoration })
    }

    /// The size of the fired pot over that of this one.
    pub fn firing(&self) -> f64 {
        self.plain.pottery.firing()
    }

    /// The volume of the clay in millilitres.
    pub fn clay_ml(&self) -> f64 {
        self.plain.outline.volume() * FINE.powi(3) / 1000.0
    }

    /// The contours of the clay's section.
    pub fn section(&self) -> Vec<Vec<Point>> {
        self.in_millimetres(&self.plain.outline)
    }

    /// The outermost radius at each height, from the foot to the top.
    pub fn silhouette(&self) -> Vec<Point> {
        let mut outside = self.outside_of(&self.plain.outline.shadow());
        outside.retain(|point| point[RADIUS] > 0.0);
        outside
    }

    /// The line that a mould touches: from the axis under the foot, out and up to the rim.
    pub fn exterior(&self) -> Vec<Point> {
        let mut exterior = self.outside_of(&self.plain.outline);
        if self.plain.reading != Reading::Solid {
            square_lip(&mut exterior, LIP_THICKNESSES * self.plain.outline.mean_width() * FINE);
        }
        exterior
    }

    fn in_millimetres(&self, outline: &Outline) -> Vec<Vec<Point>> {
        let foot = self.plain.outline.heights().start;
        let measure = |[radius, z]: Point| [radius * FINE, (z - foot) * FINE];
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

    /// The solid within an exterior of this pot. Decoration is as fine as voxels of `voxel_size` show.
    pub fn master(&self, exterior: &[Point], voxel_size: f64) -> Result<Master, Error> {
        let fired: Vec<_> = exterior.iter().map(|point| point.map(|c| c * self.firing())).collect();
        let pottery = Pottery {
            solid: true,
            shrinkage: self.plain.pottery.shrinkage,
            decoration: self.decoration.clone(),
            ..Pottery::default()
        };
        let voxel_size = if self.decoration == Decoration::default() { FINE } else { voxel_size };
        let pot = Pot::new(&Profile::from_points(&fired)?, &pottery, voxel_size)?;
        let mesh = pot.shape().smooth_mesh(&Selection::default())?;
        let mut surface = Solid { triangles: mesh.triangles().to_vec(), ..Solid::default() };
        for vertex in mesh.vertices() {
            let [x, y, z] = vertex.map(f64::from);
            surface.add([x, y, z + 0.5].map(|coordinate| coordinate * voxel_size));
        }
        let outside = pot.sculpture.as_ref().map(|sculpture| Arc::clone(&sculpture.outside));
        let outside = outside.filter(|outside| !outside.formula.is_round());
        Ok(Master { surface, outside, voxel_size, warnings: pot.warnings().to_vec() })
    }
}

impl Master {
    /// The radius at an angle from +x and a height, or `None` if the pot is round.
    pub fn radius(&self, angle: f64, z: f64) -> Option<f64> {
        let outside = self.outside.as_ref()?;
        let heights = outside.heights();
        let z = (heights.start + z / self.voxel_size).min(heights.end);
        Some(outside.radius(angle, z) * self.voxel_size)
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
