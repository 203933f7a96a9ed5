//! The little of NBT that a schematic needs. A tag is a type, a name and a value, big-endian.
//!
//! NBT libraries build the whole tree in memory, and here the largest array is streamed.

use byteorder::{BigEndian, ByteOrder};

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
        self.bytes.extend(short(name.len() as i16));
        self.bytes.extend(name.bytes());
        self.bytes.extend(value);
    }

    pub fn short(&mut self, name: &str, value: i16) {
        self.tag(SHORT, name, &short(value));
    }

    pub fn int(&mut self, name: &str, value: i32) {
        self.tag(INT, name, &int(value));
    }

    pub fn int_array(&mut self, name: &str, values: &[i32]) {
        self.tag(INT_ARRAY, name, &int(values.len() as i32));
        self.bytes.extend(values.iter().flat_map(|&value| int(value)));
    }

    pub fn empty_list_of_compounds(&mut self, name: &str) {
        self.tag(LIST, name, &[COMPOUND]);
        self.bytes.extend(int(0));
    }

    /// The caller writes the bytes themselves.
    pub fn begin_byte_array(&mut self, name: &str, length: i32) {
        self.tag(BYTE_ARRAY, name, &int(length));
    }

    pub fn begin_compound(&mut self, name: &str) {
        self.tag(COMPOUND, name, &[]);
    }

    pub fn end_compound(&mut self) {
        self.bytes.push(END);
    }
}

fn short(value: i16) -> [u8; 2] {
    let mut bytes = [0; 2];
    BigEndian::write_i16(&mut bytes, value);
    bytes
}

fn int(value: i32) -> [u8; 4] {
    let mut bytes = [0; 4];
    BigEndian::write_i32(&mut bytes, value);
    bytes
}
