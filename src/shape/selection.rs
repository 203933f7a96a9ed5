//! The part of a shape that is wanted.

use std::ops::RangeInclusive;

use super::Name;
use crate::{Class, Classes, Error, section::Crop};

/// No shape reaches this layer, and stopping there keeps later arithmetic from overflowing.
const FARTHEST_LAYER: i32 = 700_000;

/// Which voxels of a shape are wanted. The default is all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// The classes of absentee to fill.
    pub fix: Classes,
    /// Leave out the swept voxels.
    pub only_absentees: bool,
    /// Keep z ≥ 0. For spheres and balls only.
    pub half: bool,
    /// Remove the quarter x > 0, y < 0.
    pub cutaway: bool,
    /// Keep these layers.
    pub layers: Option<RangeInclusive<i32>>,
}

impl Default for Selection {
    fn default() -> Self {
        Self { fix: Classes::ALL, only_absentees: false, half: false, cutaway: false, layers: None }
    }
}

impl Selection {
    /// Fails for a selection that makes no sense for the shape.
    pub(crate) fn check(&self, shape: Name) -> Result<(), Error> {
        if self.half && !matches!(shape, Name::Sphere | Name::Ball) {
            return Err(Error::usage(format!(
                "`half` is for sphere and ball, not {}; use `layers` to keep a part",
                shape.as_str()
            )));
        }
        match self.layers.clone().map(RangeInclusive::into_inner) {
            Some((first, last)) if first > last => Err(Error::usage(format!(
                "`layers` {first}..{last} is empty; put the lower layer first, as in {last}..{first}"
            ))),
            _ => Ok(()),
        }
    }

    pub(crate) fn kept(&self) -> Classes {
        let keeps = |&class: &Class| {
            if class == Class::Swept { !self.only_absentees } else { self.fix.contains(class) }
        };
        Class::ALL.iter().copied().filter(keeps).collect()
    }

    pub(crate) fn crop(&self) -> Crop {
        let layers = self.layers.clone().unwrap_or(-FARTHEST_LAYER..=FARTHEST_LAYER);
        let lowest = if self.half { 0 } else { -FARTHEST_LAYER };
        let first = (*layers.start()).clamp(lowest, FARTHEST_LAYER);
        let last = (*layers.end()).clamp(-FARTHEST_LAYER, FARTHEST_LAYER);
        Crop { layers: first..=last, cutaway: self.cutaway, doubled: false }
    }
}
