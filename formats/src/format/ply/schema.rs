//! The elements and properties that a PLY header announces.

use voxlathe_text::message::{message, quoted};

use crate::{
    Fault,
    read::number::{Endian, Scalar},
};

pub(super) const END: &str = "end_header";
/// The element whose lists are strips of triangles, with −1 between them.
pub(super) const STRIPS: &str = "tristrips";

/// What a header announces.
#[derive(Debug, PartialEq)]
pub(super) struct Schema {
    /// `None` for text.
    pub endian: Option<Endian>,
    pub comments: Vec<String>,
    pub elements: Vec<Element>,
    /// The length of the header.
    pub bytes: usize,
}

/// A list of records.
#[derive(Debug, PartialEq)]
pub(super) struct Element {
    pub name: String,
    pub count: u64,
    pub properties: Vec<Property>,
}

/// One field of a record.
#[derive(Debug, PartialEq)]
pub(super) struct Property {
    pub name: String,
    pub scalar: Scalar,
    /// For a list, the type of the count that comes before its values.
    pub list: Option<Scalar>,
}

impl Schema {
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
    pub fn has_faces(&self) -> bool {
        matches!(self.name.as_str(), "face" | STRIPS) && self.count > 0
    }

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
