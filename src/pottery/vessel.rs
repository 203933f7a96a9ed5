//! The figures that a potter wants to know.

use serde::Serialize;
use voxlathe_formats::Volume;

use super::{
    Pot, Reading,
    body::{Body, Findings},
    overhang::Overhang,
};
use crate::{Class, Error, Model, Selection, section::Crop};

/// The size of a pot, measured on its voxels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Dimensions {
    /// From the lowest voxel to the highest.
    pub height_mm: f64,
    /// The largest diameter, or for a pot that is not round the longer side of its box, handles included.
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
    /// The size of the fired pot over that of the profile, as [`Pot::scale`] gives it.
    #[serde(skip)]
    pub scale: f64,
    /// Whether it was taken for the inside of the wall.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub inner: bool,
    /// Where the axis was put.
    pub axis: super::AxisPlace,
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
    /// It is measured on the smooth surface, because every step of a voxel is a ceiling.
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
        let Findings { water, parts } = self.body.findings(&crop, self.threads);
        let unbored = self.unbored.as_ref().map(|body| body.findings(&crop, self.threads).water);
        let intact = unbored.unwrap_or(water).held;
        let overhang = self.overhang(&crop);
        // An unfixed gap is open in every layer, so it drains the pot from top to bottom.
        let open = crop.cutaway || selection.only_absentees || model.unfixed()[Class::Surface] > 0;
        let held = if open { 0 } else { water.held };
        let [width, depth, height] = model.bounds().size;
        let at_size = |edge: f64| {
            let millilitres = |voxels: u64| tidy(voxels as f64 * edge.powi(3) / 1000.0);
            Dimensions {
                height_mm: tidy(f64::from(height) * edge),
                diameter_mm: tidy(f64::from(width.max(depth)) * edge),
                material_ml: millilitres(model.count()),
                capacity_ml: millilitres(held),
                intact_capacity_ml: millilitres(intact),
                overhang_height_mm: overhang.map(|overhang| tidy(overhang.height.round() * edge)),
            }
        };
        Vessel {
            reading: self.reading,
            scale: self.scale(),
            inner: self.inner,
            axis: self.axis,
            made: at_size(self.voxel_size),
            holds_water: held > 0 && held >= intact,
            parts,
            pockets: water.pockets,
            max_overhang_deg: overhang
                .map_or(0.0, |overhang| (overhang.degrees * 10.0).round() / 10.0),
            fired: self.pottery.shrinkage.map(|_| at_size(self.voxel_size * self.pottery.firing())),
        }
    }

    fn overhang(&self, crop: &Crop) -> Option<Overhang> {
        match &self.body {
            Body::Round(_) => Overhang::of_outline(&self.outline.between(crop.heights())),
            Body::Sculpted(form, _) => Overhang::of_surface(&form.surface, crop.heights()),
        }
    }
}

/// Drops the binary noise of a product, so that 3 × 0.1 prints as 0.3.
fn tidy(value: f64) -> f64 {
    format!("{value:.9e}").parse().unwrap_or(value)
}
