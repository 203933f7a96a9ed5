//! Raw volumes and their detached NRRD headers.

use std::{
    io,
    iter::repeat_with,
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use voxlathe_text::message::Message;

use super::header::{CLASSES_KEY, COLORS_KEY, UP_KEY};
use crate::{
    Bounds, Extent, Label, Progress, Up, Window, Written, hex,
    palette::BytePalette,
    threads::Workers,
    volume::{LayerReader, labelled},
    write::Decimals,
    write::{
        Encoder, Sink, VoxelInput, no_room_for_strays,
        ordered::{BLOCK_BYTES, write_in_order},
    },
};

/// With y up, a slice of the file takes one row from every layer. Larger blocks fetch several at once.
/// In memory they also keep two threads from asking the system for the same large page.
const LARGE_BLOCK_BYTES: u64 = 8 << 20;
/// Small slices share a block, but not so many that a small volume has only one.
const MAX_BLOCK_SLICES: u64 = 32;

pub(crate) struct RawFile<'a> {
    input: VoxelInput<'a>,
    /// In the coordinates of the file.
    bounds: Bounds,
    bytes: BytePalette,
    /// Whether a label that the palette lacks was given the byte of another.
    lost_stray: AtomicBool,
}

impl<'a> RawFile<'a> {
    pub fn new(input: VoxelInput<'a>) -> Self {
        let bytes = BytePalette::for_grid(input.palette);
        Self {
            bounds: input.options.up.bounds(input.volume.bounds()).or_unit(),
            input,
            bytes,
            lost_stray: AtomicBool::new(false),
        }
    }

    /// The lines of a NRRD header, but for the name of a data file.
    pub fn nrrd_header(&self, encoding: &str) -> String {
        let size = self.input.options.voxel_size;
        let [width, depth, height] = self.bounds.size;
        let [x, y, z] = self.bounds.origin.map(|i| Decimals::of(size).format(f64::from(i) * size));
        let colors: Vec<_> = self.bytes.palette.colors().iter().map(|&color| hex(color)).collect();
        let lines = [
            "NRRD0004".into(),
            "type: uint8".into(),
            "dimension: 3".into(),
            format!("sizes: {width} {depth} {height}"),
            format!("encoding: {encoding}"),
            "space dimension: 3".into(),
            format!("space directions: ({size},0,0) (0,{size},0) (0,0,{size})"),
            format!("space origin: ({x},{y},{z})"),
            r#"space units: "mm" "mm" "mm""#.into(),
            "kinds: domain domain domain".into(),
            format!("{CLASSES_KEY}:={}", self.bytes.palette.classes()),
            format!("{COLORS_KEY}:={}", colors.join(" ")),
        ];
        let up = (self.input.options.up == Up::Y).then(|| format!("{UP_KEY}:=y"));
        lines.into_iter().chain(up).map(|line| line + "\n").collect()
    }

    /// Encodes `window` of each of `slices`, all in the coordinates of the file. `zeros` has an equal
    /// share for each slice, which starts with the window's rows.
    fn encode(
        &self,
        slices: Range<i32>,
        window: Window,
        reader: &mut LayerReader,
        zeros: &mut [u8],
    ) {
        let width = self.bounds.size[0] as usize;
        let share = zeros.len() / slices.len();
        let up = self.input.options.up;
        let (layers, part) = match up {
            Up::Z => (slices.clone(), window),
            Up::Y => (window.y0..window.y1, window.with_rows(1 - slices.end..1 - slices.start)),
        };
        let own_bytes = self.bytes.bytes.is_verbatim();
        let byte_of = self.bytes.bytes.getter();
        for layer in layers {
            reader.read(self.input.volume, layer, part, |spans, labels| {
                for (span, labels) in labelled(spans, labels) {
                    let [x, y, z] = up.turn([span.x0, span.y, layer]);
                    let row =
                        (z - slices.start) as usize * share + (y - window.y0) as usize * width;
                    let start = row + (x - window.x0) as usize;
                    let bytes = &mut zeros[start..start + labels.len()];
                    if !(own_bytes && narrow(labels, bytes)) {
                        bytes
                            .iter_mut()
                            .zip(labels)
                            .for_each(|(byte, &label)| *byte = byte_of(label));
                    }
                }
                if self.bytes.is_full() && !self.input.palette.covers(labels) {
                    self.lost_stray.store(true, Relaxed);
                }
            });
        }
    }

    /// The rows of a slice and the slices that must be encoded. The others mirror them.
    fn distinct(&self) -> [usize; 2] {
        let axes_of_volume = if self.input.options.up == Up::Z { [1, 2] } else { [2, 1] };
        [0, 1].map(|at| {
            let all = self.bounds.size[at + 1] as usize;
            if self.input.volume.is_mirrored(axes_of_volume[at]) { all.div_ceil(2) } else { all }
        })
    }

    fn check_strays(&self) -> io::Result<()> {
        if self.lost_stray.load(Relaxed) { Err(no_room_for_strays()) } else { Ok(()) }
    }
}

/// Copies the first items of `from` to the last ones of `to` in reverse order, while both have any.
fn reflect(from: &[u8], to: &mut [u8], item_bytes: usize) {
    for (item, image) in from.chunks_exact(item_bytes).zip(to.rchunks_exact_mut(item_bytes)) {
        image.copy_from_slice(item);
    }
}

/// Stores each label as a byte, and says whether they all fit.
#[inline]
fn narrow(labels: &[Label], bytes: &mut [u8]) -> bool {
    let mut bits = 0;
    for (byte, &label) in bytes.iter_mut().zip(labels) {
        *byte = label as u8;
        bits |= label;
    }
    bits <= u8::MAX.into()
}

impl Encoder for RawFile<'_> {
    fn expected(&self) -> Written {
        Written { bytes: self.bounds.size.map(u64::from).iter().product(), ..Written::default() }
    }

    fn warnings(&self) -> Vec<Message> {
        Vec::from_iter(self.bytes.warning.clone())
    }

    fn side_extensions(&self) -> &'static [&'static str] {
        &["nhdr"]
    }

    fn detached_header(&self, data_file: &str) -> Option<String> {
        // "./" keeps a name such as LIST, or one that starts with a space, an ordinary name.
        let plain = data_file.starts_with(char::is_alphanumeric) && !data_file.starts_with("LIST");
        let folder = if plain { "" } else { "./" };
        Some(format!("{}data file: {folder}{data_file}\n", self.nrrd_header("raw")))
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        progress.begin("writing", self.expected().bytes);
        let [width, height, _] = self.bounds.size.map(u64::from);
        let slice = Extent { window: self.bounds.window(), voxels: width * height };
        let bytes = if self.input.options.up == Up::Z { BLOCK_BYTES } else { LARGE_BLOCK_BYTES };
        let all = self.bounds.range(2);
        let step = (bytes / slice.voxels).clamp(1, MAX_BLOCK_SLICES) as i32;
        let blocks = all.clone().step_by(step as usize).flat_map(|z| {
            slice.split(bytes).map(move |part| (z..all.end.min(z + step), part.window))
        });
        // Compressed blocks reach the output, and its check, too seldom.
        let blocks = progress.until_stop(blocks);
        write_in_order(out, blocks, self.input.threads(), |(slices, window), block| {
            let length = slices.len() * (window.y1 - window.y0) as usize * width as usize;
            block.fill_zeros(length, |reader, zeros| self.encode(slices, window, reader, zeros));
            progress.advance(length as u64);
        })?;
        progress.check()?;
        self.check_strays()
    }

    fn fill(&self, zeros: &mut [u8], progress: &dyn Progress) -> io::Result<()> {
        progress.begin("writing", self.expected().bytes);
        let length = usize::try_from(self.expected().bytes).unwrap_or(usize::MAX);
        let array = zeros.get_mut(..length).ok_or(io::ErrorKind::WriteZero)?;
        let [width, height, _] = self.bounds.size.map(|side| side as usize);
        let slice_bytes = width * height;
        let [rows, slices] = self.distinct();
        let window = self.bounds.window();
        let window = window.with_rows(window.y0..window.y0 + rows as i32);

        let step = (LARGE_BLOCK_BYTES as usize / slice_bytes).max(1);
        let (distinct, images) = array.split_at_mut(slices * slice_bytes);
        let images = images.rchunks_mut(step * slice_bytes).chain(repeat_with(Default::default));
        let starts = self.bounds.range(2).step_by(step);
        let blocks = starts.zip(distinct.chunks_mut(step * slice_bytes)).zip(images);
        let blocks = progress.until_stop(blocks);
        Workers::new(self.input.threads()).fold(blocks, |reader, ((z, block), image)| {
            self.encode(z..z + (block.len() / slice_bytes) as i32, window, reader, block);
            for slice in block.chunks_exact_mut(slice_bytes) {
                let (encoded, rest) = slice.split_at_mut(rows * width);
                reflect(encoded, rest, width);
            }
            reflect(block, image, slice_bytes);
            progress.advance((block.len() + image.len()) as u64);
        });
        self.check_strays()
    }
}
