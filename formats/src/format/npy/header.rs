//! The header of a `.npy` file: a signature, a version, a length and a Python dictionary.
//!
//! ```text
//! \x93NUMPY 1 0 118 {'descr': '|u1', 'fortran_order': False, 'shape': (2, 3, 4), }      \n
//! ```

use voxlathe_text::quote;

use crate::{
    Error,
    read::number::{Endian, Scalar},
};

const SIGNATURE: &[u8] = b"\x93NUMPY";
/// The data starts at a multiple of this, so that it can be mapped into memory.
const ALIGNMENT: usize = 64;
/// The limit for a header. That of an array of numbers has 128 bytes.
pub(super) const MAX_BYTES: usize = 1 << 16;

/// The header of version 1.0 for bytes in a box of this size along x, y and z.
pub(super) fn of_bytes([x, y, z]: [u32; 3]) -> Vec<u8> {
    const VERSION: [u8; 2] = [1, 0];
    let fields = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({z}, {y}, {x}), }}");
    let before = SIGNATURE.len() + VERSION.len() + size_of::<u16>();
    let length = (before + fields.len() + 1).next_multiple_of(ALIGNMENT) - before;
    let text = format!("{fields:<width$}\n", width = length - 1);
    [SIGNATURE, &VERSION, &(length as u16).to_le_bytes(), text.as_bytes()].concat()
}

pub(super) struct Header {
    pub scalar: Scalar,
    pub endian: Endian,
    /// Whether the values are booleans.
    pub is_mask: bool,
    /// Whether the first index is the fastest.
    pub is_fortran_order: bool,
    /// Along z, y and x.
    pub shape: [u64; 3],
    /// Its own length.
    pub bytes: u64,
}

impl Header {
    /// Parses the header with which `head` starts.
    pub fn parse(head: &[u8]) -> Result<Self, Error> {
        let mut rest = head.strip_prefix(SIGNATURE).ok_or_else(|| {
            Error::input("it does not start with 'NUMPY'; check that numpy.save wrote it")
        })?;
        let text = String::from_utf8_lossy(take_dictionary(&mut rest).ok_or_else(damaged)?);
        let value = |key| value_of(&text, key).ok_or_else(damaged);
        let kind = value("descr")?.split(['\'', '"']).nth(1).ok_or_else(damaged)?;
        let code = kind.trim_start_matches(['<', '>', '|', '=']);
        let is_plain = !value("descr")?.starts_with('[');
        let scalar = scalar(code).filter(|_| is_plain).ok_or_else(|| {
            let kind = if is_plain { quote(kind) } else { "a record".into() };
            Error::input(format!("its type is {kind}; save the array as integers or booleans"))
        })?;
        Ok(Self {
            scalar,
            endian: if kind.starts_with('>') { Endian::Big } else { Endian::Little },
            is_mask: code == "b1",
            is_fortran_order: value("fortran_order")?.starts_with("True"),
            shape: shape(value("shape")?)?,
            bytes: (head.len() - rest.len()) as u64,
        })
    }
}

/// Takes the version, the length, and the text of that length.
fn take_dictionary<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length_bytes = match rest.split_off(..2)? {
        [1, _] => size_of::<u16>(),
        [2 | 3, _] => size_of::<u32>(),
        _ => return None,
    };
    let mut length = [0; size_of::<u32>()];
    length[..length_bytes].copy_from_slice(rest.split_off(..length_bytes)?);
    rest.split_off(..u32::from_le_bytes(length) as usize)
}

/// The text from the value of a key to the end of the dictionary.
fn value_of<'a>(dictionary: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) = dictionary.split_once(key)?;
    Some(rest.strip_prefix(['\'', '"'])?.trim_start().strip_prefix(':')?.trim_start())
}

fn scalar(code: &str) -> Option<Scalar> {
    Some(match code {
        "b1" | "u1" => Scalar::U8,
        "i1" => Scalar::I8,
        "u2" => Scalar::U16,
        "i2" => Scalar::I16,
        "u4" => Scalar::U32,
        "i4" => Scalar::I32,
        "u8" => Scalar::U64,
        "i8" => Scalar::I64,
        "f4" => Scalar::F32,
        "f8" => Scalar::F64,
        _ => return None,
    })
}

/// Reads the tuple with which `text` starts. Spare axes of length 1, for a batch or a channel,
/// are dropped.
fn shape(text: &str) -> Result<[u64; 3], Error> {
    let (tuple, _) =
        text.strip_prefix('(').and_then(|text| text.split_once(')')).ok_or_else(damaged)?;
    // Python 2 wrote an L after a long integer.
    let words = tuple.split(',').map(|word| word.trim().trim_end_matches('L'));
    let sides: Result<Vec<u64>, _> =
        words.filter(|word| !word.is_empty()).map(str::parse).collect();
    let sides = sides.map_err(|_| damaged())?;
    let mut rest = &sides[..];
    loop {
        rest = match rest {
            &[z, y, x] if !rest.contains(&0) => return Ok([z, y, x]),
            [1, inner @ ..] | [inner @ .., 1] if rest.len() > 3 => inner,
            _ => break,
        }
    }
    Err(Error::input(format!(
        "its shape is {}, which is no volume; save an array of the shape (z, y, x), \
         or a list of points with numpy.savetxt",
        quote(&format!("({tuple})"))
    )))
}

fn damaged() -> Error {
    Error::damaged("its header is not that of a NumPy array")
}
