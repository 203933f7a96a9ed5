//! The header of a `.npy` file: a signature, a version, a length and a Python dictionary.
//!
//! ```text
//! \x93NUMPY 1 0 118 {'descr': '|u1', 'fortran_order': False, 'shape': (2, 3, 4), }      \n
//! ```

use std::io::{self, Read, Write};

use byteorder::{LittleEndian, ReadBytesExt, WriteBytesExt};
use voxlathe_text::message::{Message, message, quoted};

use crate::{
    Fault,
    read::{
        input::cut_short,
        number::{Endian, Scalar},
    },
};

const SIGNATURE: &[u8] = b"\x93NUMPY";
/// The data starts at a multiple of this, so that it can be mapped into memory.
const ALIGNMENT: usize = 64;
/// The limit for a header. That of an array of numbers has 128 bytes.
const MAX_BYTES: u32 = 1 << 16;

/// The header of version 1.0 for bytes in a box of this size along x, y and z.
pub(super) fn of_bytes([x, y, z]: [u32; 3]) -> io::Result<Vec<u8>> {
    const VERSION: [u8; 2] = [1, 0];
    let fields = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({z}, {y}, {x}), }}");
    let before = SIGNATURE.len() + VERSION.len() + size_of::<u16>();
    let length = (before + fields.len() + 1).next_multiple_of(ALIGNMENT) - before;
    let mut header = [SIGNATURE, &VERSION].concat();
    header.write_u16::<LittleEndian>(length as u16)?;
    writeln!(header, "{fields:<width$}", width = length - 1)?;
    Ok(header)
}

pub(super) struct Header {
    pub scalar: Scalar,
    pub endian: Endian,
    /// Whether the values are booleans.
    pub is_mask: bool,
    /// Whether the first index is the fastest.
    pub is_fortran_order: bool,
    pub shape: Vec<u64>,
    /// Its own length.
    pub bytes: u64,
}

impl Header {
    /// Reads the header with which `data` starts, and nothing more.
    pub fn read(data: &mut dyn Read) -> Result<Self, Fault> {
        let mut signature = Vec::new();
        data.take(SIGNATURE.len() as u64).read_to_end(&mut signature).map_err(cut_short)?;
        if signature != SIGNATURE {
            return Err(Fault::input(
                "it does not start with 'NUMPY'; check that numpy.save wrote it",
            ));
        }
        let mut counted = data.take(u64::MAX);
        let dictionary = read_dictionary(&mut counted).map_err(cut_short)?.ok_or_else(damaged)?;
        let text = String::from_utf8_lossy(&dictionary);
        let value = |key| value_of(&text, key).ok_or_else(damaged);
        let kind = value("descr")?.split(['\'', '"']).nth(1).ok_or_else(damaged)?;
        let code = kind.trim_start_matches(['<', '>', '|', '=']);
        let is_plain = !value("descr")?.starts_with('[');
        let scalar = scalar(code).filter(|_| is_plain).ok_or_else(|| {
            let kind = if is_plain { quoted(kind).into() } else { Message::from("a record") };
            Fault::input(message!["its type is ", kind, "; save the array as numbers or booleans"])
        })?;
        Ok(Self {
            scalar,
            endian: if kind.starts_with('>') { Endian::Big } else { Endian::Little },
            is_mask: code == "b1",
            is_fortran_order: value("fortran_order")?.starts_with("True"),
            shape: shape(value("shape")?)?,
            bytes: SIGNATURE.len() as u64 + (u64::MAX - counted.limit()),
        })
    }

    /// The number of values. Fails for an empty array, and for one with fewer than two axes.
    pub fn values(&self) -> Result<u128, Fault> {
        if self.shape.len() < 2 || self.shape.contains(&0) {
            return Err(self.no_volume());
        }
        Ok(self.shape.iter().fold(1, |count: u128, &side| count.saturating_mul(side.into())))
    }

    pub fn no_volume(&self) -> Fault {
        let sides: Vec<_> = self.shape.iter().map(u64::to_string).collect();
        Fault::input(message![
            "its shape is ",
            quoted(&format!("({})", sides.join(", "))),
            ", which is no volume; save a grid of the shape (z, y, x), colours as (z, y, x, 3), \
             or points as (n, 3)"
        ])
    }
}

/// Reads the version, the length, and the text of that length, if those are possible.
fn read_dictionary(data: &mut dyn Read) -> io::Result<Option<Vec<u8>>> {
    let [major, _minor] = [data.read_u8()?, data.read_u8()?];
    let length = match major {
        1 => data.read_u16::<LittleEndian>()?.into(),
        2 | 3 => data.read_u32::<LittleEndian>()?,
        _ => return Ok(None),
    };
    if length > MAX_BYTES {
        return Ok(None);
    }
    let mut text = vec![0; length as usize];
    data.read_exact(&mut text)?;
    Ok(Some(text))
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
        "f2" => Scalar::F16,
        "f4" => Scalar::F32,
        "f8" => Scalar::F64,
        _ => return None,
    })
}

/// Reads the tuple with which `text` starts.
fn shape(text: &str) -> Result<Vec<u64>, Fault> {
    let (tuple, _) =
        text.strip_prefix('(').and_then(|text| text.split_once(')')).ok_or_else(damaged)?;
    // Python 2 wrote an L after a long integer.
    let words = tuple.split(',').map(|word| word.trim().trim_end_matches('L'));
    let sides = words.filter(|word| !word.is_empty());
    sides.map(|side| side.parse().map_err(|_| damaged())).collect()
}

fn damaged() -> Fault {
    Fault::damaged("its header is not that of a NumPy array")
}
