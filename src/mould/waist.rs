//! The notches that let two halves follow a neck or a stem, which a convex block would bridge.
//!
//! ```text
//!    │▒▒╲  ╱▒▒│
//!     ╲▒▒││▒▒╱     One face of a notch clears all of the model above the waist,
//!     ╱▒▒╱╲▒▒╲     and the other all of it below.
//!    │▒▒(  )▒▒│
//! ```

use std::ops::Range;

use glam::DVec3;

use super::{
    convex::{self, Plane},
    fittings::{DRAFT_DEGREES, STANCE},
    model::Model,
    piece::{Block, Margins, Notch},
    release::Sectors,
    shapes::OVERLAP,
};
use crate::angle;

/// The degrees by which notches lean over the seam.
const LEANS: [f64; 3] = [DRAFT_DEGREES, 16.0, 28.0];
/// The degrees by which their faces may look up or down.
const TILTS: [f64; 8] = [0.0, 5.0, 10.0, 15.0, 20.0, 26.0, 33.0, 40.0];
/// The model is measured in this many bands of its height.
const BANDS: usize = 80;
/// A notch with fewer square millimetres in its section saves too little.
const SMALLEST: f64 = 500.0;
/// A notch stays this far from the ridge of a half, along which the air rises to the opening.
const RIDGE: f64 = 6.0;

/// The notches on both sides of a half. They keep `thickness` from the model, and clear of the belt.
pub(super) fn notches(
    model: &Model,
    block: &Block,
    sectors: Sectors,
    belt: Range<f64>,
    thickness: f64,
) -> Vec<Notch> {
    let rise = model.top / BANDS as f64;
    let notch = |lean: f64| {
        let way = angle::direction(lean.to_radians()).extend(0.0);
        let outside: Vec<_> = (0..BANDS)
            .map(|band| block.exit((band as f64 + 0.5) * rise * DVec3::Z, way, 0.0).dot(way))
            .collect();
        let mut reaches = reaches(model, sectors, way, rise);
        reaches[0] = reaches[0].max(STANCE * reaches.iter().copied().fold(0.0, f64::max));
        for (band, reach) in reaches.iter_mut().enumerate() {
            if belt.start < (band + 1) as f64 * rise && band as f64 * rise < belt.end {
                *reach = reach.max(outside[band] - thickness + OVERLAP);
            }
        }
        let notch = Profile { reaches, outside, rise, thickness, way }.best_notch()?;
        let mut cut = block.planes(Margins::default());
        cut.extend(notch.planes(0.0));
        convex::corners(&cut).iter().all(|corner| corner.x > RIDGE).then_some(notch)
    };
    LEANS.into_iter().filter_map(notch).flat_map(|notch| [notch, notch.mirrored()]).collect()
}

/// How far each band of the model reaches along a level direction or its mirror image, in either half.
fn reaches(model: &Model, sectors: Sectors, way: DVec3, rise: f64) -> Vec<f64> {
    let back = angle::direction(-sectors.turn(0).to_radians());
    let reach = |corner: &DVec3| back.rotate(corner.truncate()).abs().dot(way.truncate());
    let band = |z: f64| ((z / rise) as usize).min(BANDS - 1);
    let mut reaches = vec![0.0_f64; BANDS];
    for corners @ [a, b, c] in model.surface.triangles() {
        let most = corners.iter().map(reach).fold(0.0, f64::max);
        let bands = band(a.z.min(b.z).min(c.z))..=band(a.z.max(b.z).max(c.z));
        reaches[bands].iter_mut().for_each(|known| *known = known.max(most));
    }
    reaches
}

/// The model and the block along one level direction, band by band.
struct Profile {
    reaches: Vec<f64>,
    outside: Vec<f64>,
    rise: f64,
    thickness: f64,
    way: DVec3,
}

impl Profile {
    /// The face that looks up by some degrees and clears some bands.
    fn face(&self, bands: Range<usize>, tilt: f64) -> Plane {
        let (sin, cos) = libm::sincos(tilt.to_radians());
        let edge = |band: usize| (band + usize::from(sin > 0.0)) as f64 * self.rise;
        let reach = bands.map(|band| self.reaches[band] * cos + edge(band) * sin);
        Plane::new((self.way * cos).with_z(sin), reach.fold(f64::MIN, f64::max) + self.thickness)
    }

    /// The area that a notch takes out of the block.
    fn saving(&self, notch: Notch) -> f64 {
        let depth = |(band, outside): (usize, &f64)| {
            let from = (band as f64 + 0.5) * self.rise * DVec3::Z;
            (outside - notch.entry(from, self.way, 0.0)).max(0.0)
        };
        self.outside.iter().enumerate().map(depth).sum::<f64>() * self.rise
    }

    fn best_notch(&self) -> Option<Notch> {
        let at_waist = |waist: usize| {
            let lower = TILTS.map(|tilt| self.face(0..waist, tilt));
            let upper = TILTS.map(|tilt| self.face(waist..BANDS, -tilt));
            // Two upright faces would be one.
            let pairs = lower.into_iter().skip(1).flat_map(move |a| upper.map(|b| Notch([a, b])));
            pairs.map(|notch| (self.saving(notch), notch))
        };
        let all = (2..BANDS).step_by(2).flat_map(at_waist);
        let (saving, notch) = all.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (saving >= SMALLEST).then_some(notch)
    }
}
