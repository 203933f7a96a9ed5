//! Parses a PLY header. Names are any words, as Blender's `Attribute.001` needs.

use voxlathe_text::message::{message, quoted};

use crate::{
    Fault,
    read::number::{Endian, Scalar},
};

pub(super) const END: &str = "end_header";

/// What a header announces.
pub(super) struct Schema {
    /// `None` for text.
    pub endian: Option<Endian>,
    pub comments: Vec<String>,
    pub elements: Vec<Element>,
    /// The length of the header.
    pub bytes: usize,
}

/// A list of records.
pub(super) struct Element {
    pub name: String,
    pub count: u64,
    pub properties: Vec<Property>,
}

/// One field of a record.
pub(super) struct Property {
    pub name: String,
    pub scalar: Scalar,
    /// For a list, the type of the count that comes before its values.
    pub list: Option<Scalar>,
}

impl Schema {
    /// Parses the header with which `head` starts.
    pub fn parse(head: &[u8]) -> Result<Self, Fault> {
        if !head.trim_ascii_start().starts_with(b"ply") {
            return Err(Fault::input("it does not start with 'ply'; check that it is a PLY file"));
        }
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

    /// The rest of the first comment that starts with `prefix`.
    pub fn comment(&self, prefix: &str) -> Option<&str> {
        self.comments.iter().find_map(|comment| comment.strip_prefix(prefix))
    }

    /// Fails if the elements could not fit in a file of this length, however short their lists.
    pub fn check_length(&self, file_bytes: u64) -> Result<(), Fault> {
        // In text, a value is at least a digit and a space.
        let least_bytes = |property: &Property| match self.endian {
            Some(_) => property.list.unwrap_or(property.scalar).width() as u64,
            None => 2,
        };
        for Element { name, count, properties } in &self.elements {
            if count.saturating_mul(properties.iter().map(least_bytes).sum()) > file_bytes {
                return Err(Fault::damaged(message![
                    "the header claims {count} of ",
                    quoted(name),
                    ", more than the file holds, so it is truncated"
                ]));
            }
        }
        Ok(())
    }
}

impl Element {
    /// The properties that are no lists. A field is an index into these.
    pub fn scalars(&self) -> impl Iterator<Item = &Property> {
        self.properties.iter().filter(|property| property.list.is_none())
    }

    pub fn field(&self, name: &str) -> Option<usize> {
        self.scalars().position(|property| property.name.eq_ignore_ascii_case(name))
    }

    /// The place of a list among the lists.
    pub fn list(&self, name: &str) -> Option<usize> {
        let mut lists = self.properties.iter().filter(|property| property.list.is_some());
        lists.position(|property| property.name.eq_ignore_ascii_case(name))
    }

    pub fn fields(&self, [a, b, c]: [&str; 3]) -> Option<[usize; 3]> {
        Some([self.field(a)?, self.field(b)?, self.field(c)?])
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
