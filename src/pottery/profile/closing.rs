//! Open curves that were meant to be closed.
//!
//! Whether one is closed depends on what is made of it, because a wall needs an open curve.

use std::borrow::Cow;

use super::{Profile, bounds, is_closed};
use crate::{
    body::outline::{Point, distance},
    message::{length, message, option},
};

/// Ends this close, as a share of the curve's height, were meant to meet.
const MAX_GAP: f64 = 0.02;

/// Why an open curve is taken for an outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Closing {
    /// It is filled and both of its ends are on the axis, so it looks closed.
    Filled,
    /// Its ends are only this many millimetres apart.
    Gap(f64),
}

/// The distance between the ends of an open curve, if they nearly meet.
pub(super) fn small_gap(curves: &[Vec<Point>]) -> Option<f64> {
    let [curve] = curves else { return None };
    let gap = distance(*curve.first()?, *curve.last()?);
    (curve.len() > 2 && !is_closed(curve) && gap <= MAX_GAP * bounds(curves).height())
        .then_some(gap)
}

/// The curve with its first point repeated.
pub(super) fn closed(curve: &[Point]) -> Vec<Point> {
    curve.iter().chain(curve.first()).copied().collect()
}

impl Profile {
    /// Why this drawn profile should be closed, if it should.
    pub(super) fn find_closing(&self, is_filled: bool) -> Option<Closing> {
        if is_filled && !self.is_closed() && self.ends_on_axis() {
            return Some(Closing::Filled);
        }
        small_gap(&self.curves).map(Closing::Gap)
    }

    fn ends_on_axis(&self) -> bool {
        matches!(self.curves[0][..], [[0.0, _], .., [0.0, _]])
    }

    /// The profile as it is meant for a pot with a wall, a solid one, or neither.
    pub(crate) fn as_meant(&self, has_wall: bool, is_solid: bool) -> Cow<'_, Self> {
        if let Some(outside) = has_wall.then(|| self.outside_of_silhouette()).flatten() {
            return Cow::Owned(outside);
        }
        // Filling such a curve to the axis already gives what it encloses.
        let stays_open = has_wall || (is_solid && self.ends_on_axis());
        let Some(closing) = self.closing.filter(|_| !stays_open) else {
            return Cow::Borrowed(self);
        };
        let mut profile = self.clone();
        profile.curves = vec![closed(&self.curves[0])];
        profile.closing = None;
        if let Closing::Gap(gap) = closing {
            profile.warnings.push(message![
                "a gap of ",
                length(gap).decimals(2),
                " between the ends of the outline was closed; with ",
                option("wall"),
                " it stays open",
            ]);
        }
        Cow::Owned(profile)
    }
}
