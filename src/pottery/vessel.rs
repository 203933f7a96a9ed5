//! The figures that a potter wants to know.

use serde::Serialize;

use super::Reading;
use crate::message::{Message, message, option};

/// What the figures of a [`Vessel`] were measured on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Measured {
    /// Its voxels.
    Voxels,
    /// Its smooth solid.
    Smooth,
}

/// The size of a pot.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Dimensions {
    /// From the foot to the top.
    pub height_mm: f64,
    /// The largest diameter, or for a pot that is not round the longer side of its box, handles included.
    pub diameter_mm: f64,
    /// The volume of the clay.
    pub material_ml: f64,
    /// The water that stays in it when it is filled until it overflows.
    pub capacity_ml: f64,
    /// The same with the drain plugged, every absentee fixed and nothing cut away.
    pub intact_capacity_ml: f64,
    /// The height of the steepest overhang above the foot, if there is an overhang.
    pub overhang_height_mm: Option<f64>,
}

/// The measurements of a pot, or of any other solid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Vessel {
    /// How the profile was understood.
    pub reading: Reading,
    /// What the figures were measured on.
    pub measured: Measured,
    /// The size of the fired pot over that of the profile, as [`Pot::scale`](super::Pot::scale) gives it.
    #[serde(skip)]
    pub scale: f64,
    /// The same for its radius, which differs where a width stretches the profile.
    #[serde(skip)]
    pub radial_scale: f64,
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
    /// For a mesh that is inspected, the least distance between two faces that lie back to back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thinnest_wall_mm: Option<f64>,
    /// The size after shrinkage, if there is any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fired: Option<Dimensions>,
}

impl Vessel {
    /// Warnings about loose parts and sealed air, which spoil a pot in a printer or a kiln.
    pub(crate) fn warnings(&self) -> Vec<Message> {
        let mut warnings = Vec::new();
        if self.parts > 1 {
            warnings.push(message![
                format!("the pot is in {} separate parts; join them in the profile, or choose one with ", self.parts),
                option("path"),
            ]);
        }
        if self.pockets > 0 {
            let pockets = if self.pockets == 1 { "pocket" } else { "pockets" };
            warnings.push(message![
                format!("the pot has {} sealed {pockets} of air, which can burst in a kiln; open it with ", self.pockets),
                option("drain"),
                ", or fill it with ",
                option("solid"),
            ]);
        }
        warnings
    }
}
