//! The part of a shape that is wanted.

use std::ops::RangeInclusive;

use super::Name;
use crate::{
    Class, Classes, Fault,
    exact::section::Crop,
    message::{message, option, suggestion},
};

/// Which voxels of a shape are wanted. The default is all of them.
#[derive(Clone, Debug, PartialEq, Eq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Selection {
    /// The classes of absentee to fill.
    pub fix: Classes,
    /// Leave out the swept voxels.
    pub only_absentees: bool,
    /// Keep z ≥ 0. Not for a disc or a pot.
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
    pub(crate) fn check(&self, shape: Name) -> Result<(), Fault> {
        if self.half && !matches!(shape, Name::Sphere | Name::Ball | Name::Classic(_)) {
            return Err(Fault::usage(message![
                option("half"),
                format!(" is for shapes such as sphere and ball, not {}; use ", shape.as_str()),
                option("layers"),
                " to keep a part",
            ]));
        }
        self.check_layers()
    }

    pub(crate) fn check_layers(&self) -> Result<(), Fault> {
        match self.layers.clone().map(RangeInclusive::into_inner) {
            Some((first, last)) if first > last => Err(Fault::usage(message![
                option("layers"),
                " {first}..{last} is empty; put the lower layer first, as in ",
                suggestion("layers", format!("{last}..{first}")),
            ])),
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
        let layers = self.layers.clone().unwrap_or(Crop::WHOLE.layers);
        let lowest = if self.half { 0 } else { -Crop::FARTHEST_LAYER };
        let first = (*layers.start()).clamp(lowest, Crop::FARTHEST_LAYER);
        let last = (*layers.end()).clamp(-Crop::FARTHEST_LAYER, Crop::FARTHEST_LAYER);
        Crop { layers: first..=last, cutaway: self.cutaway, doubled: false }
    }
}
