//! A batch of the records of one PLY element.

use super::schema::{Element, STRIPS};
use crate::{
    Fault,
    memory::grow,
    read::number::{Endian, Scalar},
};

/// The longest list of a face.
const MAX_LIST_VALUES: u64 = 200_000;
/// One list may hold all the strips of a mesh, at about one value for each triangle.
const MAX_STRIP_VALUES: u64 = 100_000_000;

/// Some records of one element. Text is stored as doubles.
pub(super) struct Records<'a> {
    pub element: &'a Element,
    pub endian: Endian,
    pub fields: Vec<Field>,
    /// The length of one record.
    pub stride: usize,
    pub bytes: Vec<u8>,
    pub lists: Lists,
    pub count: usize,
}

/// The lists of some records, one after another.
#[derive(Default)]
pub(super) struct Lists {
    /// Only those of faces and strips are. The others are passed over.
    pub are_kept: bool,
    are_strips: bool,
    pub values: Vec<f64>,
    /// Where each list ends among the values.
    pub ends: Vec<usize>,
}

impl Lists {
    /// Makes room for the next list.
    pub fn begin(&mut self, length: u64) -> Result<(), Fault> {
        if self.are_strips
            && self.values.len() as u64 + length.min(u32::MAX.into()) > MAX_STRIP_VALUES
        {
            return Err(Fault::damaged("its strips are past the limit of 100 million values"));
        }
        if !self.are_strips && length > MAX_LIST_VALUES {
            return Err(Fault::damaged("a face's list is past the limit of 200,000 values"));
        }
        self.ends.push(self.values.len() + length as usize);
        grow(&mut self.values, length as usize)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Field {
    offset: usize,
    scalar: Scalar,
}

impl<'a> Records<'a> {
    pub fn new(element: &'a Element, endian: Option<Endian>) -> Self {
        let mut stride = 0;
        let mut fields = Vec::new();
        for property in element.scalars() {
            let scalar = if endian.is_some() { property.scalar } else { Scalar::F64 };
            fields.push(Field { offset: stride, scalar });
            stride += scalar.width();
        }
        let endian = endian.unwrap_or(Endian::Little);
        let are_strips = element.name == STRIPS;
        let lists = Lists { are_kept: element.has_faces(), are_strips, ..Lists::default() };
        Self { element, endian, fields, stride, bytes: Vec::new(), lists, count: 0 }
    }

    /// One of the lists of one face.
    #[inline]
    pub fn list(&self, record: usize, list: usize) -> &[f64] {
        let Lists { values, ends, .. } = &self.lists;
        let index = record * (self.element.properties.len() - self.fields.len()) + list;
        &values[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]]
    }

    /// One field of the first record.
    pub fn first(&self, field: usize) -> f64 {
        let mut first = 0.0;
        self.column(field, [()], |value, ()| first = value);
        first
    }

    /// Gives `each` the value of one field of each record, with the next of `items`.
    #[inline]
    pub fn column<Item>(
        &self,
        field: usize,
        items: impl IntoIterator<Item = Item>,
        each: impl FnMut(f64, Item),
    ) {
        let Field { offset, scalar } = self.fields[field];
        let records = self.bytes[..self.count * self.stride].chunks_exact(self.stride);
        scalar.decode(self.endian, records.map(|record| &record[offset..]).zip(items), each);
    }
}
