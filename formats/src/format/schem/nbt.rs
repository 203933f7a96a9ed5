//! The little of NBT that a schematic needs. A tag is a type, a name and a value, big-endian.
//!
//! NBT libraries build the whole tree in memory, and here the largest array is streamed.

/// Ends a compound.
pub(super) const END: u8 = 0;
const SHORT: u8 = 2;
const INT: u8 = 3;
const BYTE_ARRAY: u8 = 7;
const LIST: u8 = 9;
const COMPOUND: u8 = 10;
const INT_ARRAY: u8 = 11;

#[derive(Default)]
pub(super) struct Nbt {
    pub bytes: Vec<u8>,
}

impl Nbt {
    /// The name is short and in ASCII.
    fn tag(&mut self, kind: u8, name: &str, value: &[u8]) {
        self.bytes.push(kind);
        self.bytes.extend((name.len() as u16).to_be_bytes());
        self.bytes.extend(name.bytes());
        self.bytes.extend(value);
    }

    pub fn short(&mut self, name: &str, value: i16) {
        self.tag(SHORT, name, &value.to_be_bytes());
    }

    pub fn int(&mut self, name: &str, value: i32) {
        self.tag(INT, name, &value.to_be_bytes());
    }

    pub fn int_array(&mut self, name: &str, values: &[i32]) {
        self.tag(INT_ARRAY, name, &(values.len() as i32).to_be_bytes());
        self.bytes.extend(values.iter().flat_map(|value| value.to_be_bytes()));
    }

    pub fn empty_list_of_compounds(&mut self, name: &str) {
        self.tag(LIST, name, &[COMPOUND]);
        self.bytes.extend(0i32.to_be_bytes());
    }

    /// The caller writes the bytes themselves.
    pub fn begin_byte_array(&mut self, name: &str, length: i32) {
        self.tag(BYTE_ARRAY, name, &length.to_be_bytes());
    }

    pub fn begin_compound(&mut self, name: &str) {
        self.tag(COMPOUND, name, &[]);
    }

    pub fn end_compound(&mut self) {
        self.bytes.push(END);
    }
}
