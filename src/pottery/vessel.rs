//! The figures that a potter wants to know.

use serde::Serialize;
use voxlathe_formats::Volume;

use super::{Pot, Reading, water::Water};
use crate::{
    Class, Error, Model, Selection,
    outline::{Outline, distance},
};

/// The size of a pot, measured on its voxels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Dimensions {
    /// From the lowest voxel to the highest.
    pub height_mm: f64,
    /// The largest diameter.
    pub diameter_mm: f64,
    /// The volume of the voxels.
    pub material_ml: f64,
    /// The water that stays in it when it is filled until it overflows.
    pub capacity_ml: f64,
    /// The same with the drain plugged, every absentee fixed and nothing cut away.
    pub intact_capacity_ml: f64,
    /// The height of the steepest overhang above the foot, if there is an overhang.
    pub overhang_height_mm: Option<f64>,
}

/// What was made of a profile.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Vessel {
    /// How the profile was understood.
    pub reading: Reading,
    /// Whether it was taken for the inside of the wall.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub inner: bool,
    /// The size that is made.
    #[serde(flatten)]
    pub made: Dimensions,
    /// Whether it has a capacity, and no leak lowers it.
    pub holds_water: bool,
    /// The pieces that the clay falls into, with every absentee fixed and no cutaway.
    pub parts: u64,
    /// The hollows in it that are sealed all round.
    pub pockets: u64,
    /// How far the steepest underside leans from the vertical: 0 for none, 90 for a ceiling.
    /// It is measured on the outline, because every step of a voxel is a ceiling.
    pub max_overhang_deg: f64,
    /// The size after shrinkage, if there is any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fired: Option<Dimensions>,
}

impl Vessel {
    /// What would spoil the pot in a printer or a kiln.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.parts > 1 {
            warnings.push(format!(
                "the pot is in {} separate parts; join them in the profile, or choose one with `path`",
                self.parts
            ));
        }
        if self.pockets > 0 {
            let pockets = if self.pockets == 1 { "pocket" } else { "pockets" };
            warnings.push(format!(
                "the pot has {} sealed {pockets} of air, which can burst in a kiln; open it with `drain`, or fill it with `solid`",
                self.pockets
            ));
        }
        warnings
    }
}

impl Pot {
    /// Measures the voxels that a selection keeps. Fails as [`Model::new`] does.
    pub fn measure(&self, selection: &Selection) -> Result<Vessel, Error> {
        Ok(self.measure_model(selection, &Model::new(&self.shape(), selection)?))
    }

    pub(crate) fn measure_model(&self, selection: &Selection, model: &Model) -> Vessel {
        let crop = selection.crop();
        let unbored = Water::of(&self.unbored, &crop);
        let water =
            if self.pottery.drain.is_some() { Water::of(&self.section, &crop) } else { unbored };
        let intact = unbored.held;
        // An unfixed gap is open in every layer, so it drains the pot from top to bottom.
        let open = crop.cutaway || selection.only_absentees || model.unfixed()[Class::Surface] > 0;
        let held = if open { 0 } else { water.held };
        let overhang = steepest_overhang(&self.outline.between(crop.heights()));
        let at_size = |edge: f64| Dimensions {
            height_mm: tidy(f64::from(model.bounds().size[2]) * edge),
            diameter_mm: tidy(f64::from(model.bounds().size[0]) * edge),
            material_ml: tidy(model.count() as f64 * edge.powi(3) / 1000.0),
            capacity_ml: tidy(held as f64 * edge.powi(3) / 1000.0),
            intact_capacity_ml: tidy(intact as f64 * edge.powi(3) / 1000.0),
            overhang_height_mm: overhang.map(|(_, height)| tidy(height.round() * edge)),
        };
        Vessel {
            reading: self.reading,
            inner: self.inner,
            made: at_size(self.voxel_size),
            holds_water: held > 0 && held >= intact,
            parts: self.section.parts(&crop),
            pockets: water.pockets,
            max_overhang_deg: overhang.map_or(0.0, |(degrees, _)| (degrees * 10.0).round() / 10.0),
            fired: self.pottery.shrinkage.map(|_| at_size(self.voxel_size * self.pottery.firing())),
        }
    }
}

/// The angle of the steepest edge that faces down, and its height above the foot in voxels.
fn steepest_overhang(outline: &Outline) -> Option<(f64, f64)> {
    let foot = outline.heights().start;
    // The first layer rests on the bed, and an edge shorter than a voxel is not there in the voxels.
    let undersides = outline
        .edges()
        .filter(|&[a, b]| b[0] > a[0] && a[1].max(b[1]) > foot + 1.0 && distance(a, b) >= 1.0);
    let angles = undersides.map(|[a, b]| {
        ((b[0] - a[0]).atan2((b[1] - a[1]).abs()).to_degrees(), (a[1] + b[1]) / 2.0 - foot)
    });
    angles.filter(|&(degrees, _)| degrees >= 0.05).max_by(|a, b| a.0.total_cmp(&b.0))
}

/// Drops the binary noise of a product, so that 3 × 0.1 prints as 0.3.
fn tidy(value: f64) -> f64 {
    format!("{value:.9e}").parse().unwrap_or(value)
}
