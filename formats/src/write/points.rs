//! Point clouds: binary PLY, ASCII PLY and XYZ.
//!
//! A coordinate takes few distinct values, so each is encoded once, into a table.
//! Encoding a voxel then only copies table entries.

use std::io;

use byteorder::{ByteOrder, LittleEndian};
use voxlathe_text::message::Message;

use super::{
    Encoder, Sink, VoxelInput,
    ordered::{BLOCK_BYTES, Buffer, write_in_order},
};
use crate::{
    Label, Progress, Span, Up, Written,
    palette::LabelTable,
    volume::{labelled, pieces, samples},
    write::Decimals,
};

/// What is stored of each voxel.
#[derive(Clone, Copy)]
pub(crate) enum Record {
    /// Three floats, then red, green, blue and the class as bytes.
    Binary,
    /// A line with the position, and then these columns.
    Text { color: bool, class: bool },
}

const RECORD_BYTES: usize = 16;
/// Room for a coordinate and its space: one machine word for most, and enough for any.
const SHORT: usize = 8;
const LONG: usize = 32;
/// Room for the longest end of a line, " 255 255 255 255\n".
const PAINT_BYTES: usize = 17;

/// Short text in a fixed cell. Copying the whole cell is faster than copying `len` bytes.
#[derive(Clone, Copy)]
struct Token<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

impl<const N: usize> Token<N> {
    fn new(text: &str) -> Self {
        let mut bytes = [0; N];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self { bytes, len: text.len() as u8 }
    }

    /// Writes the token at `at` and returns where it ends.
    #[inline]
    fn put(&self, out: &mut [u8], at: usize) -> usize {
        out[at..at + N].copy_from_slice(&self.bytes);
        at + usize::from(self.len)
    }
}

/// The encoded coordinates along each axis of the volume, and the encoded labels.
struct Tables<Coordinate, Paint> {
    axes: [Vec<Coordinate>; 3],
    paints: LabelTable<Paint>,
    origin: [i32; 3],
    up: Up,
}

impl<Coordinate, Paint: Copy> Tables<Coordinate, Paint> {
    fn new(
        input: &VoxelInput,
        coordinate: impl Fn(usize, f64) -> Coordinate,
        paint: impl FnMut(Label) -> Paint,
    ) -> Self {
        let up = input.options.up;
        let bounds = input.volume.bounds();
        let axis = |axis| {
            let sign = if up == Up::Y && axis == 1 { -1 } else { 1 };
            let encode = |i: i32| coordinate(axis, f64::from(sign * i) * input.options.voxel_size);
            bounds.range(axis).map(encode).collect()
        };
        let paints = input.palette.table(paint);
        Self { axes: [0, 1, 2].map(axis), paints, origin: bounds.origin, up }
    }

    /// Finds the coordinates of any span of layer `z`.
    #[inline]
    fn rows<'a>(&'a self, z: i32) -> impl Fn(Span) -> EncodedSpan<'a, Coordinate> {
        let [xs, ys, zs] = self.axes.each_ref().map(Vec::as_slice);
        let [x0, y0, z0] = self.origin;
        let z = &zs[(z - z0) as usize];
        let up = self.up;
        move |span| {
            let y = &ys[(span.y - y0) as usize];
            let xs = &xs[(span.x0 - x0) as usize..(span.x1 - x0) as usize];
            EncodedSpan { xs, rest: if up == Up::Y { [z, y] } else { [y, z] } }
        }
    }
}

/// The encoded coordinates of one span.
struct EncodedSpan<'a, Coordinate> {
    /// The x of each voxel.
    xs: &'a [Coordinate],
    /// The two coordinates that follow it in the file.
    rest: [&'a Coordinate; 2],
}

impl Tables<u32, u32> {
    fn encode(&self, z: i32, spans: &[Span], labels: &[Label], out: &mut Buffer) {
        let row = self.rows(z);
        let paint = self.paints.getter();
        out.fill(labels.len() * RECORD_BYTES, |room| {
            let mut rest = room.as_chunks_mut::<RECORD_BYTES>().0;
            for (span, labels) in labelled(spans, labels) {
                let EncodedSpan { xs, rest: [&y, &z] } = row(span);
                let records;
                (records, rest) = rest.split_at_mut(labels.len());
                for ((&x, &label), record) in xs.iter().zip(labels).zip(records) {
                    LittleEndian::write_u32_into(&[x, y, z, paint(label)], record);
                }
            }
            labels.len() * RECORD_BYTES
        });
    }
}

impl<const N: usize> Tables<Token<N>, Token<PAINT_BYTES>> {
    fn of_text(input: &VoxelInput, decimals: Decimals, paint: impl Fn(Label) -> String) -> Self {
        let coordinate = |axis, value| {
            Token::new(&format!("{}{}", if axis == 0 { "" } else { " " }, decimals.format(value)))
        };
        Self::new(input, coordinate, |label| Token::new(&paint(label)))
    }

    fn encode(&self, z: i32, spans: &[Span], labels: &[Label], out: &mut Buffer) {
        let row = self.rows(z);
        let paint = self.paints.getter();
        for (span, labels) in labelled(spans, labels) {
            let EncodedSpan { xs, rest: [&y, &z] } = row(span);
            out.fill(labels.len() * (3 * N + PAINT_BYTES), |room| {
                xs.iter().zip(labels).fold(0, |at, (x, &label)| {
                    let at = x.put(room, at);
                    let at = y.put(room, at);
                    let at = z.put(room, at);
                    paint(label).put(room, at)
                })
            });
        }
    }
}

enum Records {
    Binary(Tables<u32, u32>),
    ShortText(Tables<Token<SHORT>, Token<PAINT_BYTES>>),
    LongText(Tables<Token<LONG>, Token<PAINT_BYTES>>),
}

impl Records {
    fn of_text(input: &VoxelInput, color: bool, class: bool) -> Self {
        let paint = |label| {
            let [r, g, b] = input.palette.color(label);
            let color = if color { format!(" {r} {g} {b}") } else { String::new() };
            let class =
                if class { format!(" {}", input.palette.class(label)) } else { String::new() };
            format!("{color}{class}\n")
        };
        let bounds = input.volume.bounds();
        let reaches = [0, 1, 2].map(|axis| bounds.origin[axis].abs().max(bounds.range(axis).end));
        let reach = f64::from(reaches.into_iter().fold(0, i32::max)) * input.options.voxel_size;
        let decimals = Decimals::of(input.options.voxel_size);
        if decimals.longest(reach) < SHORT {
            Self::ShortText(Tables::of_text(input, decimals, paint))
        } else {
            Self::LongText(Tables::of_text(input, decimals, paint))
        }
    }
}

pub(crate) struct PointFile<'a> {
    input: VoxelInput<'a>,
    header: Vec<u8>,
    records: Records,
    /// The mean length of a voxel's record, sampled for text.
    record_bytes: f64,
    pub warnings: Vec<Message>,
}

impl<'a> PointFile<'a> {
    pub fn new(input: VoxelInput<'a>, header: Vec<u8>, record: Record) -> Self {
        let records = match record {
            Record::Binary => {
                let paint = |label| LittleEndian::read_u32(&input.palette.record(label));
                Records::Binary(Tables::new(&input, |_, value| (value as f32).to_bits(), paint))
            }
            Record::Text { color, class } => Records::of_text(&input, color, class),
        };
        let record_bytes = RECORD_BYTES as f64;
        let mut file = Self { input, header, records, record_bytes, warnings: Vec::new() };
        if let Record::Text { .. } = record {
            file.sample_record_bytes();
        }
        file
    }

    fn encode(&self, z: i32, spans: &[Span], labels: &[Label], out: &mut Buffer) {
        match &self.records {
            Records::Binary(tables) => tables.encode(z, spans, labels, out),
            Records::ShortText(tables) => tables.encode(z, spans, labels, out),
            Records::LongText(tables) => tables.encode(z, spans, labels, out),
        }
    }

    fn sample_record_bytes(&mut self) {
        const LAYERS: i64 = 12;
        const ROWS: i64 = 6;
        let volume = self.input.volume;
        let mut voxels = 0;
        let mut bytes = 0;
        for z in samples(volume.bounds().range(2), LAYERS) {
            let Some(extent) = volume.extent(z) else { continue };
            for y in samples(extent.window.y0..extent.window.y1, ROWS) {
                let mut spans = Vec::new();
                let mut labels = Vec::new();
                let mut buffer = Buffer::default();
                volume.spans(z, extent.window.with_rows(y..y + 1), &mut spans);
                volume.labels(z, &spans, &mut labels);
                self.encode(z, &spans, &labels, &mut buffer);
                voxels += labels.len();
                bytes += buffer.len();
            }
        }
        if voxels > 0 {
            self.record_bytes = bytes as f64 / voxels as f64;
        }
    }
}

impl Encoder for PointFile<'_> {
    fn expected(&self) -> Written {
        let payload = (self.input.volume.count() as f64 * self.record_bytes) as u64;
        Written { bytes: payload.saturating_add(self.header.len() as u64), ..Written::default() }
    }

    fn warnings(&self) -> Vec<Message> {
        self.warnings.clone()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let volume = self.input.volume;
        let block_voxels = (BLOCK_BYTES as f64 / self.record_bytes) as u64;
        progress.begin("writing", volume.count());
        out.write_all(&self.header)?;
        let mut pieces = pieces(volume, block_voxels);
        // Small layers share a block.
        let blocks = std::iter::from_fn(|| {
            let mut block = Vec::new();
            let mut voxels = 0;
            while voxels < block_voxels / 2
                && let Some((z, piece)) = pieces.next()
            {
                voxels += piece.voxels.max(1);
                block.push((z, piece.window));
            }
            (!block.is_empty()).then_some(block)
        });
        write_in_order(out, blocks, self.input.threads(), |pieces, block| {
            for (z, window) in pieces {
                progress.advance(block.encode(volume, z, window, |spans, labels, out| {
                    self.encode(z, spans, labels, out)
                }));
            }
        })
    }
}
