//! The attributes of a key frame: its number, its translation and its rotation.

use voxlathe_text::message::{message, quoted};

use crate::{
    Fault, Placement,
    read::turn::Turn,
    scene::{Attributes, Key},
};

const FRAME: &str = "_f";
const TRANSLATION: &str = "_t";
const ROTATION: &str = "_r";
/// The bit of a rotation that reverses x. Those of y and z follow it.
const FIRST_SIGN_BIT: usize = 4;

pub(super) fn key<T>(attributes: &Attributes, value: T) -> Key<T> {
    Key { frame: frame(attributes), value, attributes: attributes.clone() }
}

fn frame(attributes: &Attributes) -> u32 {
    attributes.text(FRAME).and_then(|frame| frame.parse().ok()).unwrap_or(0)
}

pub(super) fn placement(attributes: &Attributes) -> Result<Placement, Fault> {
    let bad =
        |what, text: &str| Fault::damaged(message![quoted(text), format!(" is not a {what}")]);
    let mut placement = Placement::NONE;
    if let Some(text) = attributes.text(TRANSLATION) {
        placement.translation = parse_vector(&text).ok_or_else(|| bad("translation", &text))?;
    }
    if let Some(text) = attributes.text(ROTATION) {
        placement.turn = parse_turn(&text).ok_or_else(|| bad("rotation", &text))?;
    }
    Ok(placement)
}

/// The attributes of a key, with its frame.
pub(super) fn with_frame<T>(key: &Key<T>) -> Attributes {
    match frame(&key.attributes) == key.frame {
        true => key.attributes.clone(),
        false => key.attributes.with(FRAME, Some(&key.frame.to_string())),
    }
}

/// Changes only what says something else.
pub(super) fn with_placement(mut attributes: Attributes, new: Placement) -> Attributes {
    let old = placement(&attributes).unwrap_or(Placement::NONE);
    if old.turn != new.turn {
        attributes = attributes.with(ROTATION, Some(&turn_byte(new.turn).to_string()));
    }
    if old.translation != new.translation {
        attributes = with_translation(&attributes, new.translation);
    }
    attributes
}

pub(super) fn with_translation(attributes: &Attributes, [x, y, z]: [i64; 3]) -> Attributes {
    attributes.with(TRANSLATION, Some(&format!("{x} {y} {z}")))
}

fn parse_vector(text: &str) -> Option<[i64; 3]> {
    let numbers = text.split_whitespace().map(|word| word.parse::<i32>().ok().map(i64::from));
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Two bits each give the columns of the matrix's first two rows, and three more give the signs.
fn parse_turn(text: &str) -> Option<Turn> {
    let bits = usize::from(text.trim().parse::<u8>().ok()?);
    let first = bits & 0b11;
    let second = bits >> 2 & 0b11;
    let reversed = [0, 1, 2].map(|axis| bits >> (FIRST_SIGN_BIT + axis) & 1 == 1);
    let is_valid = first != second && first < 3 && second < 3;
    is_valid.then(|| Turn::new([first, second, 3 - first - second], reversed))
}

fn turn_byte(Turn(rows): Turn) -> usize {
    let sign = |axis: usize| usize::from(rows[axis].is_reversed) << (FIRST_SIGN_BIT + axis);
    rows[0].axis | rows[1].axis << 2 | sign(0) | sign(1) | sign(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_of_the_48_rotations_is_written_as_the_byte_that_it_was() {
        let valid = (0..128).filter_map(|byte| Some((byte, parse_turn(&byte.to_string())?)));
        assert_eq!(valid.filter(|&(byte, turn)| turn_byte(turn) == byte).count(), 48);
    }
}
