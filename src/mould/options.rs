//! What a mould maker asks for.

use std::ops::RangeInclusive;

use crate::Error;

/// How to make a mould. Lengths are in millimetres, and do not grow with the clay's shrinkage.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moulding {
    /// The pieces of plaster, from 1 to 3. The default is the fewest that release the cast.
    pub pieces: Option<u32>,
    /// The least thickness of the plaster, from 5 to 200. The default is 25.
    pub plaster: f64,
    /// The thickness of a printed wall, from 0.8 to 20. The default is 2.4.
    pub form_wall: f64,
    /// The height of the well above the rim, from 2 to 200. The default is 15.
    pub well: f64,
    /// The grams of water for 100 g of plaster, from 25 to 200. The default is 70.
    pub consistency: f64,
    /// The width, depth and height that the printer has, to warn about a part that does not fit.
    pub bed: Option<[f64; 3]>,
    /// The one part that a [`Job`](crate::Job) writes, in place of a file for each form.
    pub part: Option<String>,
}

impl Default for Moulding {
    fn default() -> Self {
        Self {
            pieces: None,
            plaster: 25.0,
            form_wall: 2.4,
            well: 15.0,
            consistency: 70.0,
            bed: None,
            part: None,
        }
    }
}

impl Moulding {
    /// Fails for options that are wrong whatever the pot.
    pub(crate) fn check(&self) -> Result<(), Error> {
        within("pieces", self.pieces.map_or(1.0, f64::from), 1.0..=3.0)?;
        within("plaster", self.plaster, 5.0..=200.0)?;
        within("form_wall", self.form_wall, 0.8..=20.0)?;
        within("well", self.well, 2.0..=200.0)?;
        within("consistency", self.consistency, 25.0..=200.0)?;
        self.bed.into_iter().flatten().try_for_each(|side| within("bed", side, 1.0..=10_000.0))
    }
}

fn within(field: &str, value: f64, range: RangeInclusive<f64>) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    let (least, most) = range.into_inner();
    Err(Error::usage(format!(
        "`{field}` {value} is out of range; use a number from {least} to {most}"
    )))
}
