//! Any profile, revolved into a sealed vessel with real dimensions.
//!
//! ```
//! use voxlathe::{Selection, pottery::{Pot, Pottery, Profile}};
//!
//! let tumbler = Profile::from_points(&[[40.0, 0.0], [40.0, 100.0]])?;
//! let mut pottery = Pottery::default();
//! pottery.wall = Some(3.0);
//! let pot = Pot::new(&tumbler, &pottery, 0.5)?;
//! let vessel = pot.measure(&Selection::default())?;
//! assert!(vessel.holds_water);
//! assert_eq!(vessel.made.height_mm, 100.0);
//! # Ok::<(), voxlathe::Error>(())
//! ```

mod capacity;
mod clay;
mod decorate;
pub(crate) mod decoration;
mod draft;
mod drain;
mod foot;
mod holes;
mod hollows;
mod lid;
mod lip;
mod material;
mod measure;
mod pot;
pub(crate) mod profile;
mod saucer;
mod template;
mod vessel;
mod voxels;
mod wet;

use serde::Serialize;

pub use pot::Pot;
pub(crate) use template::try_template;
pub use vessel::{Dimensions, Measured, Vessel};
pub(crate) use wet::WetPot;

pub use decoration::{Decoration, Font, Inside, Picture, PictureFit, Stripe, Wave};
pub use profile::{Axis, AxisPlace, AxisSide, Profile, ProfileOptions};

pub use crate::compat::template;

/// What to make of a profile. Lengths are in millimetres, and are those of the fired pot.
#[derive(Clone, Debug, Default, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Pottery {
    /// Pass a smooth curve through the profile's points, without overshoot.
    pub spline: bool,
    /// Make an open profile the outside of a wall this thick, measured along the normal.
    pub wall: Option<f64>,
    /// Make the profile the inside of the wall, which then goes outwards, with the floor below it.
    pub inner: bool,
    /// The thickness of the floor. The default is that of the wall.
    pub base: Option<f64>,
    /// Fill the profile to the axis.
    pub solid: bool,
    /// Scale the profile in proportion to this height. The wall, floor and drain keep their sizes.
    pub height: Option<f64>,
    /// Scale it until its largest diameter is this, without handles. With a height or a capacity, that stretches it.
    pub width: Option<f64>,
    /// Scale it in proportion until the fired pot holds this many millilitres, with any drain plugged.
    pub capacity: Option<f64>,
    /// The clay's linear shrinkage in percent. Everything is made 1 / (1 − s) times as large.
    pub shrinkage: Option<f64>,
    /// Bore a hole of this diameter through the floor.
    pub drain: Option<f64>,
    /// The number of such holes, up to 100, spread over the floor. The default is one, on the axis.
    pub drains: Option<u32>,
    /// The form of the rim.
    pub lip: Lip,
    /// Lift the floor by this much, inside a ring as wide as the wall.
    pub foot_ring: Option<f64>,
    /// Make a [lid](Pot::lid) too.
    pub lid: bool,
    /// The height of its dome. The default is 12% of its diameter.
    pub lid_rise: Option<f64>,
    /// The diameter of its knob, or 0 for none. The default suits the lid.
    pub knob: Option<f64>,
    /// The gap between its flange and the pot. The default is 0.4.
    pub clearance: Option<f64>,
    /// Make a [saucer](Pot::saucer) too.
    pub saucer: bool,
    /// Facets, grooves, relief, handles and paint.
    pub decoration: Decoration,
}

/// The form of a rim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lip {
    /// As the wall ends.
    #[default]
    Flat,
    /// Rounded across the whole wall.
    Round,
}

impl Pottery {
    /// The size of the fired pot over the size that is made.
    pub(crate) fn firing(&self) -> f64 {
        1.0 - self.shrinkage.unwrap_or(0.0) / 100.0
    }
}

/// How a profile was understood.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reading {
    /// An open profile alone: the thin digital surface.
    Surface,
    /// An open profile as the outside of a wall.
    Wall,
    /// A profile filled to the axis.
    Solid,
    /// A closed outline as the cross-section of the material.
    Outline,
    /// No profile: a mesh or voxels, measured as they stand.
    Model,
}
