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

mod body;
mod capacity;
mod clay;
mod decorate;
mod drain;
mod hollows;
mod material;
mod overhang;
mod pot;
mod survey;
mod template;
mod vessel;
mod water;
mod wet;

use serde::Serialize;

pub use pot::Pot;
pub use template::template;
pub use vessel::{Dimensions, Vessel};
pub(crate) use wet::{Master, WetPot};

use crate::Error;
pub use crate::decoration::{Decoration, Inside, Picture, Stripe, Wave};
pub use crate::profile::{Axis, AxisPlace, AxisSide, Profile, ProfileOptions};

/// What to make of a profile. Lengths are in millimetres, and are those of the fired pot.
#[derive(Clone, Debug, Default, PartialEq)]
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
    /// Scale it in proportion until the fired pot holds this many millilitres, with any drain plugged.
    pub capacity: Option<f64>,
    /// The clay's linear shrinkage in percent. Everything is made 1 / (1 − s) times as large.
    pub shrinkage: Option<f64>,
    /// Bore a hole of this diameter through the floor.
    pub drain: Option<f64>,
    /// Facets, grooves, relief, handles and paint.
    pub decoration: Decoration,
}

impl Pottery {
    /// Fails for options that are wrong whatever the profile.
    pub(crate) fn check(&self) -> Result<(), Error> {
        for (name, length) in [
            ("wall", self.wall),
            ("base", self.base),
            ("height", self.height),
            ("drain", self.drain),
        ] {
            if let Some(length) = length.filter(|length| !(length.is_finite() && *length > 0.0)) {
                return Err(Error::usage(format!(
                    "`{name}` {length} is not a length; use a number of millimetres above 0"
                )));
            }
        }
        if let Some(percent) = self.shrinkage.filter(|percent| !(0.0..100.0).contains(percent)) {
            return Err(Error::usage(format!(
                "`shrinkage` {percent} is out of range; use a percentage from 0 to below 100, such as 12"
            )));
        }
        self.check_capacity()?;
        self.decoration.check()?;
        match (self.wall, self.base, self.solid) {
            (Some(_), _, true) => {
                Err(Error::usage("`wall` and `solid` exclude each other; choose one"))
            }
            (None, Some(_), _) => {
                Err(Error::usage("`base` is the floor of a walled vessel; add `wall`"))
            }
            (None, ..) if self.inner => {
                Err(Error::usage("`inner` puts the wall outside the profile; add `wall`"))
            }
            _ => Ok(()),
        }
    }

    fn check_capacity(&self) -> Result<(), Error> {
        let message = match self.capacity {
            Some(volume) if !(volume.is_finite() && volume > 0.0) => {
                format!("`capacity` {volume} is not a volume; use a number of millilitres above 0")
            }
            Some(_) if self.height.is_some() => {
                "`capacity` and `height` both set the size; choose one".into()
            }
            Some(_) if self.solid => {
                "`capacity` needs a cavity, and `solid` leaves none; use `wall` in its place".into()
            }
            _ => return Ok(()),
        };
        Err(Error::usage(message))
    }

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
}
