//! Whether plaster comes off a pot, and so how many pieces its mould needs.
//!
//! An *undercut* is a part of the pot that lies behind another, seen along the way that a piece is
//! pulled. Its depth is how far the plaster would have to give.
//!
//! | Pieces | Pulled | Release if |
//! |---|---|---|
//! | one | down | at every angle, the radius never falls on the way up |
//! | two | along ±y | no level section turns back in x, and the foot has no recess |
//! | three | the bottom down, then as two | no level section above the bottom turns back in x |

use std::f64::consts::TAU;

use crate::{
    Error,
    outline::{HEIGHT, Point, RADIUS},
    pottery::Master,
};

/// An undercut up to this deep is lost in the layer lines of a print.
const TOLERANCE: f64 = 0.1;
/// The angles at which a pot that is not round is measured.
const ANGLES: usize = 1440;
/// The most heights at which it is measured, besides the corners of its profile.
const LEVELS: f64 = 400.0;
/// The bottom piece takes in this much above a recess, if it can.
const SEAM_ABOVE_RECESS: f64 = 3.0;
/// A seam keeps this far from the foot and from a corner, so that it cuts no face along its plane.
const SEAM_CLEARANCE: f64 = 0.03;
/// A wall that leans out by less than this, about 1°, grips its form.
const LEAST_SLOPE: f64 = 0.017;
/// Over a shorter height than this, the grip is easily broken.
const SHORT_GRIP: f64 = 20.0;

/// How a mould comes apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Parting {
    Whole,
    Halves,
    /// The halves stand on a bottom piece, at the height `seam`.
    HalvesOnBottom {
        seam: f64,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Undercut {
    pub depth: f64,
    pub height: f64,
}

impl Undercut {
    fn or_deeper(self, other: Self) -> Self {
        if other.depth > self.depth { other } else { self }
    }

    fn locks(self) -> bool {
        self.depth > TOLERANCE
    }

    fn describe(self) -> String {
        let Self { depth, height } = self;
        // One that is just past the tolerance must not read as within it.
        let places = if depth < 1.0 { 2 } else { 1 };
        format!("an undercut of {depth:.places$} mm at a height of {height:.1} mm")
    }
}

/// The pot's outside at one height.
pub(super) struct Level {
    pub z: f64,
    /// At even steps of angle from +x. A round pot has one.
    radii: Vec<f64>,
}

impl Level {
    pub fn widest(&self) -> f64 {
        self.radii.iter().copied().fold(0.0, f64::max)
    }
}

/// The outside of a pot, as measurements.
pub(super) struct Skin {
    /// From the edge of the foot to the rim.
    pub levels: Vec<Level>,
    /// How far the underside rises inside the foot.
    pub recess: f64,
}

/// The place in an exterior of the outer edge of the foot: the last of its lowest points.
pub(super) fn heel(exterior: &[Point]) -> usize {
    exterior.iter().rposition(|point| point[HEIGHT] == 0.0).unwrap_or(0)
}

/// Fails for a hook that no straight pull clears: a lip that hangs, or a recess that widens inside.
pub(super) fn check_hooks(exterior: &[Point]) -> Result<(), Error> {
    let heel = heel(exterior);
    let worst_fall = |points: &[Point], axis: usize| {
        deepest_fall(points.iter().map(|point| (point[axis], point[HEIGHT])))
    };
    let hook =
        worst_fall(&exterior[..=heel], RADIUS).or_deeper(worst_fall(&exterior[heel..], HEIGHT));
    if !hook.locks() {
        return Ok(());
    }
    Err(Error::usage(format!(
        "the profile turns back on itself, which is {} that no mould comes off; redraw it so that it only rises from the foot to the rim",
        hook.describe()
    )))
}

/// The most that a value falls below an earlier one. Each comes with its height.
fn deepest_fall(values: impl Iterator<Item = (f64, f64)>) -> Undercut {
    let mut greatest = f64::NEG_INFINITY;
    values.fold(Undercut::default(), |deepest, (value, height)| {
        greatest = greatest.max(value);
        deepest.or_deeper(Undercut { depth: greatest - value, height })
    })
}

impl Skin {
    /// `radius` gives the radius at an angle and a height, unless the pot is round.
    pub fn new(exterior: &[Point], radius: impl Fn(f64, f64) -> Option<f64>) -> Self {
        let heel = heel(exterior);
        let wall = &exterior[heel..];
        let step = exterior[exterior.len() - 1][HEIGHT] / LEVELS;
        let mut points = vec![wall[0]];
        for pair in wall.windows(2) {
            let steps = ((pair[1][HEIGHT] - pair[0][HEIGHT]) / step).ceil().max(1.0);
            let along = |at: u32| {
                let share = f64::from(at) / steps;
                [RADIUS, HEIGHT].map(|axis| pair[0][axis] * (1.0 - share) + pair[1][axis] * share)
            };
            points.extend((1..=steps as u32).map(along));
        }
        let level = |[plain, z]: Point| {
            let angles = (0..ANGLES).map(|at| TAU * at as f64 / ANGLES as f64);
            let radii: Option<Vec<_>> = angles.map(|angle| radius(angle, z)).collect();
            Level { z, radii: radii.unwrap_or_else(|| vec![plain]) }
        };
        let recess = exterior[..=heel].iter().map(|point| point[HEIGHT]).fold(0.0, f64::max);
        Self { levels: points.into_iter().map(level).collect(), recess }
    }

    pub fn of(exterior: &[Point], master: &Master) -> Self {
        Self::new(exterior, |angle, z| master.radius(angle, z))
    }

    pub fn rim(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }

    /// Whether half a turn leaves the pot as it was.
    pub fn is_symmetric(&self) -> bool {
        self.levels.iter().all(|level| {
            let (front, back) = level.radii.split_at(level.radii.len() / 2);
            front.iter().zip(back).all(|(a, b)| (a - b).abs() < TOLERANCE / 10.0)
        })
    }

    /// What holds a piece that is pulled down off the whole pot.
    pub fn downwards(&self) -> Undercut {
        let meridian =
            |at: usize| deepest_fall(self.levels.iter().map(|level| (level.radii[at], level.z)));
        (0..self.rim().radii.len()).map(meridian).fold(Undercut::default(), Undercut::or_deeper)
    }

    /// What holds either half, apart from a recess.
    fn sideways(&self) -> Undercut {
        let mut deepest = Undercut::default();
        for level in self.levels.iter().filter(|level| level.radii.len() > 1) {
            let count = level.radii.len();
            let x = |at: usize| level.radii[at % count] * (TAU * at as f64 / count as f64).cos();
            // x falls all the way over the back half, and rises all the way over the front one.
            let back = deepest_fall((0..=count / 2).map(|at| (-x(at), level.z)));
            let front = deepest_fall((count / 2..=count).map(|at| (x(at), level.z)));
            deepest = deepest.or_deeper(back).or_deeper(front);
        }
        deepest
    }

    /// Where a bottom piece ends: above the recess, but below any undercut of the foot.
    fn seam(&self) -> f64 {
        let mut widest = self.levels[0].radii.clone();
        let mut free = 0.0;
        for level in &self.levels {
            if widest.iter().zip(&level.radii).any(|(below, here)| below - here > TOLERANCE / 20.0)
            {
                break;
            }
            widest.iter_mut().zip(&level.radii).for_each(|(below, here)| *below = below.max(*here));
            free = level.z;
        }
        let wanted = (self.recess + SEAM_ABOVE_RECESS).min(self.rim().z / 2.0);
        (wanted.min(free) - SEAM_CLEARANCE).max(SEAM_CLEARANCE)
    }

    /// The parting with this many pieces, or with the fewest that release.
    pub fn parting(&self, pieces: Option<u32>) -> Result<Parting, Error> {
        let sideways = self.sideways();
        let recess = Undercut { depth: self.recess, height: 0.0 };
        let choices = [
            (Parting::Whole, self.downwards()),
            (Parting::Halves, sideways.or_deeper(recess)),
            (Parting::HalvesOnBottom { seam: self.seam() }, sideways),
        ];
        let fewest = choices.iter().position(|(_, undercut)| !undercut.locks());
        let Some(fewest) = fewest else {
            return Err(Error::usage(format!(
                "no mould comes off this pot: one piece would lock on {}, and two halves on {}; make the decoration shallower or less twisted, or open the profile out",
                choices[0].1.describe(),
                sideways.describe()
            )));
        };
        let chosen = pieces.map_or(fewest, |count| count as usize - 1);
        let (parting, undercut) = choices[chosen];
        if undercut.locks() {
            return Err(Error::usage(format!(
                "a mould of {} would lock on {}; use `pieces` {}",
                ["one piece", "two pieces", "three pieces"][chosen],
                undercut.describe(),
                fewest + 1
            )));
        }
        Ok(parting)
    }

    /// A warning if a mould of one piece releases, but only by sliding along an upright wall.
    pub fn stiffness(&self, parting: Parting) -> Option<String> {
        let grip = |pair: &[Level]| {
            let rise = pair[1].z - pair[0].z;
            if pair[1].widest() - pair[0].widest() < LEAST_SLOPE * rise { rise } else { 0.0 }
        };
        let upright: f64 = self.levels.windows(2).map(grip).sum();
        (parting == Parting::Whole && upright > SHORT_GRIP).then(|| {
            format!(
                "{upright:.0} mm of the wall is upright, so the core will be hard to pull out of the plaster; flare the wall by 2°, or use more `pieces`"
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round(exterior: &[Point]) -> Skin {
        Skin::new(exterior, |_, _| None)
    }

    #[test]
    fn the_fewest_pieces_that_release_are_chosen() {
        let ring = [[0.0, 5.0], [18.0, 5.0], [20.0, 0.0], [25.0, 0.0]];
        let flat = [[0.0, 0.0], [25.0, 0.0]];
        let open = [[50.0, 60.0]];
        let belly = [[50.0, 40.0], [30.0, 80.0], [35.0, 90.0]];
        let parting =
            |foot: &[Point], wall: &[Point]| round(&[foot, wall].concat()).parting(None).unwrap();
        assert_eq!(parting(&flat, &open), Parting::Whole);
        assert_eq!(parting(&ring, &open), Parting::Whole);
        assert_eq!(parting(&flat, &belly), Parting::Halves);
        assert_eq!(parting(&ring, &belly), Parting::HalvesOnBottom { seam: 8.0 - SEAM_CLEARANCE });
        let neck = Undercut { depth: 20.0, height: 80.0 };
        assert_eq!(round(&[&flat[..], &belly].concat()).downwards(), neck);
    }

    #[test]
    fn a_groove_beside_the_seam_locks_the_halves() {
        let cylinder = [[0.0, 0.0], [40.0, 0.0], [40.0, 50.0]];
        let fluted =
            Skin::new(&cylinder, |angle, _| Some(40.0 - 3.0 * (6.0 * angle).sin().powi(2)));
        assert!(fluted.sideways().locks() && !fluted.downwards().locks());
        let oval = Skin::new(&cylinder, |angle, _| Some(40.0 - 3.0 * angle.sin().powi(2)));
        assert!(!oval.sideways().locks());
    }
}
