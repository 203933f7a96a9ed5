//! Decodes a buffer view that is compressed with meshopt. This is the only module that knows
//! optimesh.

use byteorder::{ByteOrder, LittleEndian};
use optimesh::{indexcodec, vertexcodec, vertexfilter};
use serde_json::Value;

use crate::{
    Fault,
    memory::{filled, out_of_memory},
};

/// The most bytes that one byte of compressed data stands for.
const MAX_RATIO: u64 = 1024;
/// The widest vertex that the codec has.
const MAX_STRIDE: usize = 256;

/// What the extension says of one view.
pub(super) struct Compressed<'a> {
    pub buffer: u64,
    pub offset: u64,
    pub length: u64,
    count: u64,
    stride: u64,
    mode: &'a str,
    filter: &'a str,
}

impl<'a> Compressed<'a> {
    pub fn of(extension: &'a Value) -> Result<Self, Fault> {
        let number = |key: &str| extension[key].as_u64().ok_or_else(unsound);
        Ok(Self {
            buffer: number("buffer")?,
            offset: number("byteOffset").unwrap_or(0),
            length: number("byteLength")?,
            count: number("count")?,
            stride: number("byteStride")?,
            mode: extension["mode"].as_str().unwrap_or_default(),
            filter: extension["filter"].as_str().unwrap_or("NONE"),
        })
    }

    /// The bytes that it decodes to.
    pub fn decoded_length(&self) -> u64 {
        self.count.saturating_mul(self.stride)
    }

    /// `data` is the part of the buffer that it names.
    pub fn decode(&self, data: &[u8]) -> Result<Vec<u8>, Fault> {
        if self.stride == 0 || self.decoded_length() > MAX_RATIO * data.len() as u64 {
            return Err(unsound());
        }
        let length = usize::try_from(self.decoded_length()).map_err(out_of_memory)?;
        let count = self.count as usize;
        let stride = usize::try_from(self.stride).map_err(|_| unsound())?;
        let mut bytes = filled(length, || 0).map_err(out_of_memory)?;
        match (self.mode, stride) {
            ("ATTRIBUTES", ..=MAX_STRIDE) if stride.is_multiple_of(4) => {
                vertexcodec::decode_vertex_buffer(&mut bytes, count, stride, data)
                    .map_err(|_| unsound())?;
                undo_filter(self.filter, stride, &mut bytes)?;
            }
            ("TRIANGLES" | "INDICES", 2 | 4) => {
                let indices = self.indices(data)?;
                for (field, index) in bytes.chunks_exact_mut(stride).zip(indices) {
                    field.copy_from_slice(&index.to_le_bytes()[..stride]);
                }
            }
            _ => return Err(unsound()),
        }
        Ok(bytes)
    }

    fn indices(&self, data: &[u8]) -> Result<Vec<u32>, Fault> {
        let mut indices = filled(self.count as usize, || 0).map_err(out_of_memory)?;
        let decoded = match self.mode {
            "TRIANGLES" if !self.count.is_multiple_of(3) => return Err(unsound()),
            "TRIANGLES" => indexcodec::decode_index_buffer(&mut indices, data),
            _ => indexcodec::decode_index_sequence(&mut indices, data),
        };
        decoded.map(|()| indices).map_err(|_| unsound())
    }
}

/// A filter is a way of storing values so that they compress better.
fn undo_filter(filter: &str, stride: usize, bytes: &mut [u8]) -> Result<(), Fault> {
    match (filter, stride) {
        // Only normals and tangents are octahedral, and they are not read.
        ("NONE" | "OCTAHEDRAL", _) => {}
        ("EXPONENTIAL", _) => {
            for field in bytes.as_chunks_mut::<4>().0 {
                let mut words = [u32::from_le_bytes(*field)];
                vertexfilter::decode_filter_exp(&mut words);
                *field = words[0].to_le_bytes();
            }
        }
        ("QUATERNION", 8) => {
            for field in bytes.chunks_exact_mut(stride) {
                let mut components = [0; 4];
                LittleEndian::read_i16_into(field, &mut components);
                vertexfilter::decode_filter_quat(&mut components);
                LittleEndian::write_i16_into(&components, field);
            }
        }
        ("COLOR", 4) => vertexfilter::decode_filter_color8(bytes),
        ("COLOR", 8) => {
            for field in bytes.chunks_exact_mut(stride) {
                let mut channels = [0; 4];
                LittleEndian::read_u16_into(field, &mut channels);
                vertexfilter::decode_filter_color16(&mut channels);
                LittleEndian::write_u16_into(&channels, field);
            }
        }
        _ => return Err(unsound()),
    }
    Ok(())
}

fn unsound() -> Fault {
    Fault::input("its meshopt data cannot be decoded; export it again, or without compression")
}
