//! Parses a PLY header.
//!
//! ply-rs is tried first. It refuses some headers that programs write, which a lenient parser then
//! takes: names such as Blender's `Attribute.001`, 64-bit integers, comments that are not UTF-8,
//! and empty or indented lines.

use ply_rs::{
    parser::{Parser, Reader},
    ply::{DefaultElement, ElementDef, Encoding, PropertyDef, PropertyType, ScalarType},
};
use voxlathe_text::message::{message, quoted};

use super::schema::{END, Element, Property, Schema};
use crate::{
    Fault,
    read::number::{Endian, Scalar},
};

impl Schema {
    /// Parses the header with which `head` starts. Nothing is allocated for the counts that it claims.
    pub fn parse(head: &[u8]) -> Result<Self, Fault> {
        if !head.trim_ascii_start().starts_with(b"ply") {
            return Err(Fault::input("it does not start with 'ply'; check that it is a PLY file"));
        }
        Self::parse_standard(head).map_or_else(|| Self::parse_leniently(head), Ok)
    }

    /// What ply-rs finds, unless it refuses the header or loses a line of it.
    fn parse_standard(head: &[u8]) -> Option<Self> {
        /// `ply`, `format` and `end_header`.
        const FIXED_LINES: usize = 3;
        let mut reader = Reader::new(head);
        let header = Parser::<DefaultElement>::new().read_header(&mut reader).ok()?;
        let bytes = head.len() - reader.into_inner().len();
        let elements: Vec<_> = header.elements.values().map(element).collect::<Option<_>>()?;

        // Of two elements or properties with one name it keeps one, which would misplace the data.
        let declarations: usize = elements.iter().map(|element| 1 + element.properties.len()).sum();
        let kept = FIXED_LINES + header.comments.len() + header.obj_infos.len() + declarations;
        if kept != head[..bytes].split_inclusive(|&byte| byte == b'\n').count() {
            return None;
        }
        let endian = match header.encoding {
            Encoding::Ascii => None,
            Encoding::BinaryLittleEndian => Some(Endian::Little),
            Encoding::BinaryBigEndian => Some(Endian::Big),
        };
        let single_spaced = |text: &String| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let comments = header.comments.iter().map(single_spaced).collect();
        Some(Self { endian, comments, elements, bytes })
    }

    /// Reads the header word by word, and names the line that it does not understand.
    fn parse_leniently(head: &[u8]) -> Result<Self, Fault> {
        let mut schema = Self { endian: None, comments: vec![], elements: vec![], bytes: 0 };
        let mut has_format = false;
        for (number, line) in (1..).zip(head.split_inclusive(|&byte| byte == b'\n')) {
            schema.bytes += line.len();
            let line = String::from_utf8_lossy(line.trim_ascii());
            if line == END && has_format {
                return Ok(schema);
            }
            has_format |= line.starts_with("format");
            schema.add(&line).ok_or_else(|| {
                Fault::damaged(message![
                    "line {number}: ",
                    quoted(&line),
                    " does not belong there in a PLY header"
                ])
            })?;
        }
        Err(Fault::damaged(
            "the header has no 'end_header' line in its first megabyte, so the file is truncated",
        ))
    }

    /// `None` means that the line is not understood.
    fn add(&mut self, line: &str) -> Option<()> {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [] | ["ply"] | ["obj_info", ..] => {}
            ["comment", ref words @ ..] => self.comments.push(words.join(" ")),
            ["format", "ascii", _] => self.endian = None,
            ["format", "binary_little_endian", _] => self.endian = Some(Endian::Little),
            ["format", "binary_big_endian", _] => self.endian = Some(Endian::Big),
            ["element", name, count] => self.elements.push(Element {
                name: name.into(),
                count: count.parse().ok()?,
                properties: Vec::new(),
            }),
            ["property", "list", count, item, name] => {
                let list = Some(scalar(count).filter(|count| !count.is_float())?);
                self.add_property(Property { name: name.into(), scalar: scalar(item)?, list })?;
            }
            ["property", kind, name] => {
                self.add_property(Property {
                    name: name.into(),
                    scalar: scalar(kind)?,
                    list: None,
                })?;
            }
            _ => return None,
        }
        Some(())
    }

    fn add_property(&mut self, property: Property) -> Option<()> {
        self.elements.last_mut().map(|element| element.properties.push(property))
    }
}

/// `None` if the length of a list is no whole number.
fn element(element: &ElementDef) -> Option<Element> {
    let property = |property: &PropertyDef| {
        let (list, item) = match &property.data_type {
            PropertyType::Scalar(item) => (None, item),
            PropertyType::List(count, item) => (Some(standard_scalar(count)), item),
        };
        let is_countable = !list.is_some_and(Scalar::is_float);
        let name = property.name.clone();
        is_countable.then(|| Property { name, scalar: standard_scalar(item), list })
    };
    let properties = element.properties.values().map(property).collect::<Option<_>>()?;
    Some(Element { name: element.name.clone(), count: element.count as u64, properties })
}

fn standard_scalar(scalar: &ScalarType) -> Scalar {
    match scalar {
        ScalarType::Char => Scalar::I8,
        ScalarType::UChar => Scalar::U8,
        ScalarType::Short => Scalar::I16,
        ScalarType::UShort => Scalar::U16,
        ScalarType::Int => Scalar::I32,
        ScalarType::UInt => Scalar::U32,
        ScalarType::Float => Scalar::F32,
        ScalarType::Double => Scalar::F64,
    }
}

fn scalar(name: &str) -> Option<Scalar> {
    Some(match name {
        "char" | "int8" => Scalar::I8,
        "uchar" | "uint8" => Scalar::U8,
        "short" | "int16" => Scalar::I16,
        "ushort" | "uint16" => Scalar::U16,
        "int" | "int32" => Scalar::I32,
        "uint" | "uint32" => Scalar::U32,
        "int64" => Scalar::I64,
        "uint64" => Scalar::U64,
        "float" | "float32" => Scalar::F32,
        "double" | "float64" => Scalar::F64,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn header(lines: &[u8]) -> Vec<u8> {
        let start = b"ply\r\nformat binary_big_endian 1.0\r\nelement vertex 7\nproperty float x\n";
        [start, lines, b"end_header\n"].concat()
    }

    #[test]
    fn both_parsers_agree_on_a_standard_header() {
        let header = header(
            b"property int8 a\nproperty ushort b\nproperty short c\nproperty double d\n\
              comment  two   words \nobj_info any\n\
              element face 4000000000\nproperty list uchar int e\nproperty uint f\n",
        );
        let file = [&header[..], b"\xFF\n data"].concat();
        let schema = Schema::parse_standard(&file).unwrap();
        assert_eq!(schema.bytes, header.len());
        assert_eq!(schema.comments, ["two words"]);
        assert_eq!(schema, Schema::parse_leniently(&file).unwrap());
    }

    #[test]
    fn what_ply_rs_refuses_or_loses_is_still_read() {
        for (lines, properties) in [
            (&b"property float Attribute.001\n"[..], 2),
            (b"property int64 id\n", 2),
            (b"comment caf\xE9\n", 1),
            (b"\n  property float y\n", 2),
            (b"property uchar x\n", 2),
        ] {
            let header = header(lines);
            assert_eq!(Schema::parse_standard(&header), None);
            assert_eq!(Schema::parse(&header).unwrap().elements[0].properties.len(), properties);
        }
    }

    #[test]
    fn the_length_of_a_list_is_a_whole_number() {
        let fault = Schema::parse(&header(b"property list float int a\n")).unwrap_err();
        assert!(fault.to_string().starts_with("line 5: "));
    }
}
