//! Parses a NRRD header, attached or detached.
//!
//! ```text
//! NRRD0004
//! # a comment
//! sizes: 4 3 2       a field: its name has any case and spacing
//! Type:=bone mask    a key and its value: never a field
//! ```

use std::collections::HashMap;

use voxlathe_text::message::{message, quoted};

use crate::{
    Fault,
    read::number::{Endian, Scalar},
};

/// The limit for a header. Those of 3D Slicer hold a few hundred bytes for each segment.
pub(crate) const MAX_HEADER_BYTES: usize = 1 << 20;
/// The format's own limit.
const MAX_DIMENSION: usize = 16;

/// The number of values, from 1, that stand for classes.
pub(super) const CLASSES_KEY: &str = "voxlathe_classes";
/// The colour of each value from 1.
pub(super) const COLORS_KEY: &str = "voxlathe_colors";
/// `y` in a file that was turned so that y is up.
pub(super) const UP_KEY: &str = "voxlathe_up";

/// Every spelling of each type.
const TYPES: [(Scalar, &str); 10] = [
    (Scalar::I8, "signed char,int8,int8_t"),
    (Scalar::U8, "uchar,unsigned char,uint8,uint8_t"),
    (Scalar::I16, "short,short int,signed short,signed short int,int16,int16_t"),
    (Scalar::U16, "ushort,unsigned short,unsigned short int,uint16,uint16_t"),
    (Scalar::I32, "int,signed int,int32,int32_t"),
    (Scalar::U32, "uint,unsigned int,uint32,uint32_t"),
    (
        Scalar::I64,
        "longlong,long long,long long int,signed long long,signed long long int,int64,int64_t",
    ),
    (Scalar::U64, "ulonglong,unsigned long long,unsigned long long int,uint64,uint64_t"),
    (Scalar::F32, "float"),
    (Scalar::F64, "double"),
];

#[derive(Default)]
pub(crate) struct Header {
    /// By their names in lower case without spaces.
    fields: HashMap<String, String>,
    keys: HashMap<String, String>,
}

impl Header {
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let mut lines =
            (1..).zip(text.lines().map(str::trim)).skip_while(|(_, line)| line.is_empty());
        if !lines.next().is_some_and(|(_, magic)| magic.starts_with("NRRD")) {
            return Err(Fault::input(
                "its header does not start with 'NRRD'; check that it is a NRRD header",
            ));
        }
        let mut header = Self::default();
        // An empty line ends a header. One that was typed may have more fields after it, but
        // any other text there is a note.
        let mut has_ended = false;
        for (number, line) in lines.filter(|(_, line)| !line.starts_with('#')) {
            // A key may hold colons, as in "ITK:FileNotes:=…", but not one before a space.
            let is_key = |(key, _): &(&str, &str)| !key.contains(": ");
            if line.is_empty() {
                has_ended = true;
            } else if let Some((key, value)) = line.split_once(":=").filter(is_key) {
                header.keys.insert(key.trim().into(), value.trim().into());
            } else if let Some((name, value)) = line.split_once(':') {
                let name = name.to_lowercase().replace(' ', "");
                if !(has_ended && header.fields.contains_key(&name)) {
                    header.fields.insert(name, value.trim().into());
                }
            } else if !has_ended {
                let cause =
                    message!["line {number} of the header, ", quoted(line), ", is not a field"];
                return Err(Fault::damaged(cause));
            }
            if header.field("data file").is_some_and(names_many_files) {
                return Err(Fault::input(
                    "its data is spread over several files; \
                     join them with 'unu save -f nrrd -o one.nrrd'",
                ));
            }
        }
        Ok(header)
    }

    pub fn field(&self, name: &str) -> Option<&str> {
        self.fields.get(&name.replace(' ', "")).map(String::as_str)
    }

    pub(super) fn key(&self, name: &str) -> Option<&str> {
        self.keys.get(name).map(String::as_str)
    }

    pub(super) fn required(&self, name: &str) -> Result<&str, Fault> {
        self.field(name).ok_or_else(|| Fault::damaged(format!("the header has no '{name}' field")))
    }

    pub(super) fn invalid(&self, name: &str) -> Fault {
        let value = quoted(self.field(name).unwrap_or(""));
        Fault::damaged(message!["the header's '{name}' cannot be ", value])
    }

    pub(super) fn unsupported(&self, name: &str, wanted: &str) -> Fault {
        let value = quoted(self.field(name).unwrap_or(""));
        Fault::input(message!["its {name} is ", value, "; save the volume with {wanted}"])
    }

    /// The cells along each axis, the fastest first.
    pub(super) fn sizes(&self) -> Result<Vec<u64>, Fault> {
        let dimension = self.required("dimension")?.parse().ok();
        let dimension = dimension.filter(|count| (2..=MAX_DIMENSION).contains(count));
        let dimension = dimension.ok_or_else(|| self.unsupported("dimension", "three axes"))?;
        let words = self.required("sizes")?.split_whitespace();
        let sizes: Option<Vec<u64>> = words.map(|word| word.parse().ok()).collect();
        let sizes = sizes.filter(|sizes| sizes.len() == dimension && !sizes.contains(&0));
        sizes.ok_or_else(|| self.invalid("sizes"))
    }

    pub(super) fn scalar(&self) -> Result<Scalar, Fault> {
        let name = self.required("type")?.to_lowercase();
        let found = TYPES.iter().find(|(_, names)| names.split(',').any(|known| known == name));
        found.map(|&(scalar, _)| scalar).ok_or_else(|| self.unsupported("type", "an integer type"))
    }

    pub(super) fn endian(&self) -> Result<Endian, Fault> {
        if self.scalar()?.width() == 1 {
            return Ok(Endian::Little);
        }
        match self.required("endian")?.to_lowercase().as_str() {
            "little" => Ok(Endian::Little),
            "big" => Ok(Endian::Big),
            _ => Err(self.invalid("endian")),
        }
    }

    pub(super) fn is_gzip(&self) -> Result<bool, Fault> {
        match self.required("encoding")?.to_lowercase().as_str() {
            "raw" => Ok(false),
            "gzip" | "gz" => Ok(true),
            _ => Err(self.unsupported("encoding", "raw or gzip")),
        }
    }

    /// The number in `line skip` or `byte skip`.
    pub(super) fn skip(&self, name: &str) -> Result<u64, Fault> {
        self.field(name).unwrap_or("0").parse().map_err(|_| self.invalid(name))
    }
}

/// Whether `data file` is `LIST`, or a pattern with its first number, last number and step.
fn names_many_files(value: &str) -> bool {
    let numbers = value.split_whitespace().rev().take_while(|word| word.parse::<i64>().is_ok());
    value.split_whitespace().next() == Some("LIST") || (value.contains('%') && numbers.count() >= 3)
}
