//! Numbers as programs write them: in text, and as binary values of any width.

use byteorder::{BigEndian, ByteOrder, LittleEndian};
use half::f16;

/// With at most this many digits, a number and its power of ten are both exact as `f64`, so
/// their quotient is correctly rounded.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// Takes the finite number at the start of `text`, such as `-12.5` or `1e3`.
#[inline(always)]
pub(crate) fn take_number(text: &mut &[u8]) -> Option<f64> {
    let is_negative = text.first() == Some(&b'-');
    let mut rest = &text[usize::from(is_negative)..];
    let mut mantissa = 0;
    let whole_digits = take_digits(&mut rest, &mut mantissa);
    let mut places = 0;
    if let [b'.', fraction @ ..] = rest {
        rest = fraction;
        places = take_digits(&mut rest, &mut mantissa);
    }
    let has_exponent = matches!(rest.first(), Some(b'e' | b'E'));
    if has_exponent || !(1..=EXACT_DIGITS).contains(&(whole_digits + places)) {
        // The text goes by value, so that the common case can keep it in registers.
        let (number, length) = parse_long_number(text)?;
        *text = &text[length..];
        return Some(number);
    }
    *text = rest;
    let whole = if is_negative { -mantissa } else { mantissa } as f64;
    Some(if places == 0 { whole } else { whole / POWERS_OF_TEN[places] })
}

/// Appends the leading digits to `number`, and counts them.
#[inline(always)]
fn take_digits(text: &mut &[u8], number: &mut i64) -> usize {
    let length = text.len();
    while let [digit @ b'0'..=b'9', rest @ ..] = *text {
        *number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
        *text = rest;
    }
    length - text.len()
}

/// The number at the start of `text`, and its length.
#[inline(never)]
fn parse_long_number(text: &[u8]) -> Option<(f64, usize)> {
    let belongs = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E');
    let word = &text[..text.iter().take_while(belongs).count()];
    let number: f64 = str::from_utf8(word).ok()?.parse().ok()?;
    number.is_finite().then_some((number, word.len()))
}

/// The type of a binary value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scalar {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F16,
    F32,
    F64,
}

/// The order of the bytes of a binary value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Endian {
    Little,
    Big,
}

impl Scalar {
    pub fn width(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 | Self::F16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Self::F16 | Self::F32 | Self::F64)
    }

    /// A number as a float of this type would store it, so that a stored 0.7 is not below 0.7.
    pub fn rounded(self, number: f64) -> f64 {
        match self {
            Self::F16 => f16::from_f64(number).into(),
            Self::F32 => (number as f32).into(),
            _ => number,
        }
    }

    /// Gives `each` the value at the start of each field. The type is looked at once, and not
    /// for every value. Each field must be at least as long as the type is wide.
    #[inline]
    pub fn decode<'a, Item>(
        self,
        endian: Endian,
        fields: impl Iterator<Item = (&'a [u8], Item)>,
        each: impl FnMut(f64, Item),
    ) {
        match endian {
            Endian::Little => self.decode_in::<LittleEndian, Item>(fields, each),
            Endian::Big => self.decode_in::<BigEndian, Item>(fields, each),
        }
    }

    #[inline]
    fn decode_in<'a, Order: ByteOrder, Item>(
        self,
        fields: impl Iterator<Item = (&'a [u8], Item)>,
        mut each: impl FnMut(f64, Item),
    ) {
        macro_rules! decode_with {
            ($read:expr) => {
                for (field, item) in fields {
                    each($read(field) as f64, item);
                }
            };
        }
        match self {
            Self::I8 => decode_with!(|field: &[u8]| field[0] as i8),
            Self::U8 => decode_with!(|field: &[u8]| field[0]),
            Self::I16 => decode_with!(Order::read_i16),
            Self::U16 => decode_with!(Order::read_u16),
            Self::I32 => decode_with!(Order::read_i32),
            Self::U32 => decode_with!(Order::read_u32),
            Self::I64 => decode_with!(Order::read_i64),
            Self::U64 => decode_with!(Order::read_u64),
            Self::F16 => decode_with!(|field| f16::from_bits(Order::read_u16(field)).to_f32()),
            Self::F32 => decode_with!(Order::read_f32),
            Self::F64 => decode_with!(Order::read_f64),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_those_of_the_standard_library() {
        let words = "0 -7 0.1 -.5 5. 5400000.35 0.000000000000003 123456789012345 \
                     9007199254740993 1.000000000000000056e-01 +4 1E3 99999999999999999999999";
        for word in words.split(' ') {
            let line = format!("{word},9");
            let mut rest = line.as_bytes();
            assert_eq!(take_number(&mut rest), word.parse().ok(), "{word}");
            assert_eq!(rest, b",9");
        }
    }

    #[test]
    fn other_text_is_left_alone() {
        for word in ["", "-", ".", "nan", "1e999", "1e", "x1"] {
            let mut rest = word.as_bytes();
            assert_eq!(take_number(&mut rest), None);
            assert_eq!(rest, word.as_bytes());
        }
    }
}
