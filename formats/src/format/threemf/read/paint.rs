//! The filaments that a slicer's brush has left on triangles.
//!
//! Where a stroke covers only some of a triangle, the slicer halves one, two or three of its sides,
//! and goes on with the pieces:
//!
//! ```text
//!       a            a            a
//!      ╱│╲          ╱0╲          ╱0╲
//!     ╱ │ ╲        ●───●        ●───●
//!    ╱0 │ 1╲      ╱1 ╱2 ╲      ╱1╲3╱2╲
//!   b───●───c    b───────c    b───●───c
//! ```
//!
//! A triangle's code is hexadecimal digits, read from the last. The low two bits of a digit count
//! the halved sides. If there are any, the high two tell which corner is `a`, and the codes of the
//! pieces follow, from the highest number down. Otherwise they are the filament, or 3 if further
//! digits tell it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{
    filaments::Filament,
    pieces::{Piece, Pieces},
};
use crate::{
    Fault,
    memory::{grow, out_of_memory},
};

/// The first filament that needs a second digit.
const FIRST_LONG: u32 = 3;
/// In PrusaSlicer this second digit says that two more follow, which count from 17.
const PRUSA_ESCAPE: u32 = 0xE;
/// In OrcaSlicer this digit is added to the next.
const ORCA_ESCAPE: u32 = 0xF;

/// The two differ only past the 16th filament.
#[derive(Clone, Copy, Default)]
pub(super) enum Dialect {
    #[default]
    Prusa,
    Orca,
}

/// The codes of the painted triangles of an object.
#[derive(Default)]
pub(super) struct Paint {
    dialect: Dialect,
    digits: Vec<u8>,
    /// Each painted triangle in order, with its place in `digits`.
    codes: Vec<(usize, Range<usize>)>,
}

/// A piece of a triangle that has one filament.
pub(super) struct Dab {
    pub corners: [u32; 3],
    /// Without one, it has that of its part.
    pub filament: Option<Filament>,
}

/// The vertex in the middle of each side that has been halved.
#[derive(Default)]
pub(super) struct Midpoints(FxHashMap<[u32; 2], u32>);

impl Paint {
    /// The triangle must be later than the last.
    pub fn add(&mut self, triangle: usize, code: &str, dialect: Dialect) -> Result<(), Fault> {
        let start = self.digits.len();
        grow(&mut self.digits, code.len())?;
        grow(&mut self.codes, 1)?;
        self.digits.extend(code.as_bytes());
        self.codes.push((triangle, start..self.digits.len()));
        self.dialect = dialect;
        Ok(())
    }

    /// Whether any of these triangles is painted.
    pub fn touches(&self, triangles: &Range<usize>) -> bool {
        let first = self.codes.partition_point(|(triangle, _)| *triangle < triangles.start);
        self.codes.get(first).is_some_and(|(triangle, _)| triangles.contains(triangle))
    }

    /// The pieces of a triangle with these corners, or `None` if its code is damaged.
    pub fn dabs(
        &self,
        triangle: usize,
        corners: [u32; 3],
        midpoints: &mut Midpoints,
        pieces: &mut Pieces,
    ) -> Result<Option<Vec<Dab>>, Fault> {
        let Ok(place) = self.codes.binary_search_by_key(&triangle, |(triangle, _)| *triangle)
        else {
            return Ok(Some(vec![Dab { corners, filament: None }]));
        };
        let code = &self.digits[self.codes[place].1.clone()];
        let mut digits = code.iter().rev().map_while(|&digit| char::from(digit).to_digit(16));
        let mut dabs = Vec::new();
        let mut waiting = vec![corners];
        while let Some(mut corners) = waiting.pop() {
            let Some(digit) = digits.next() else { return Ok(None) };
            let (halved_sides, high_bits) = (digit & 0b11, digit >> 2);
            if halved_sides == 0 {
                let Some(number) = self.filament(high_bits, &mut digits) else { return Ok(None) };
                grow(&mut dabs, 1)?;
                dabs.push(Dab { corners, filament: Filament::new(number) });
                continue;
            }
            corners.rotate_left(high_bits as usize % 3);
            let divided = divide(corners, halved_sides, |from, to| midpoints.of(from, to, pieces))?;
            grow(&mut waiting, divided.len())?;
            waiting.extend(divided);
        }
        Ok(Some(dabs))
    }

    fn filament(&self, high_bits: u32, digits: &mut impl Iterator<Item = u32>) -> Option<u32> {
        if high_bits < FIRST_LONG {
            return Some(high_bits);
        }
        let mut number = FIRST_LONG;
        loop {
            let digit = digits.next()?;
            number = number.checked_add(digit)?;
            match (self.dialect, digit) {
                (Dialect::Orca, ORCA_ESCAPE) => {}
                (Dialect::Prusa, PRUSA_ESCAPE) => {
                    let (low, high) = (digits.next()?, digits.next()?);
                    return Some(number + (high << 4 | low));
                }
                _ => return Some(number),
            }
        }
    }
}

/// The pieces of a triangle, in the order of their numbers in the sketch above.
fn divide(
    [a, b, c]: [u32; 3],
    halved_sides: u32,
    mut midpoint: impl FnMut(u32, u32) -> Result<u32, Fault>,
) -> Result<Vec<[u32; 3]>, Fault> {
    if halved_sides == 1 {
        let bc = midpoint(b, c)?;
        return Ok(vec![[a, b, bc], [bc, c, a]]);
    }
    let (ab, ca) = (midpoint(a, b)?, midpoint(c, a)?);
    if halved_sides == 2 {
        return Ok(vec![[a, ab, ca], [ab, b, ca], [b, c, ca]]);
    }
    let bc = midpoint(b, c)?;
    Ok(vec![[a, ab, ca], [ab, b, bc], [bc, c, ca], [ab, bc, ca]])
}

impl Midpoints {
    fn of(&mut self, from: u32, to: u32, pieces: &mut Pieces) -> Result<u32, Fault> {
        if let Some(known) = self.known(from, to) {
            return Ok(known);
        }
        let midpoint = pieces.midpoint([from, to])?;
        self.0.try_reserve(1).map_err(out_of_memory)?;
        self.0.insert([from.min(to), from.max(to)], midpoint);
        Ok(midpoint)
    }

    fn known(&self, from: u32, to: u32) -> Option<u32> {
        self.0.get(&[from.min(to), from.max(to)]).copied()
    }

    /// Halves each side that a neighbour has halved. Otherwise the mesh would have a crack there.
    pub fn close_cracks(&self, pieces: &mut Pieces) -> Result<(), Fault> {
        let mut next = 0;
        while let Some(&Piece { corners: [a, b, c], coloring }) = pieces.list.get(next) {
            let mut turns = [[a, b, c], [b, c, a], [c, a, b]].into_iter();
            match turns.find_map(|[a, b, c]| Some([a, b, self.known(b, c)?, c])) {
                Some([a, b, bc, c]) => {
                    pieces.list[next].corners = [a, b, bc];
                    pieces.push(Piece { corners: [bc, c, a], coloring })?;
                }
                None => next += 1,
            }
        }
        Ok(())
    }
}
