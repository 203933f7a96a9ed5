//! Raw volumes and their detached NRRD headers.

use std::{
    io,
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use super::header::{CLASSES_KEY, COLORS_KEY, UP_KEY};
use crate::{
    Bounds, Extent, Label, Progress, Up, Window, Written, hex,
    palette::BytePalette,
    volume::labelled,
    write::Decimals,
    write::{
        Encoder, Scene, Sink, no_room_for_strays,
        ordered::{BLOCK_BYTES, Block, write_in_order},
    },
};

/// With y up, a slice of the file takes one row from every layer. Larger blocks fetch several at once.
const TURNED_BLOCK_BYTES: u64 = 8 << 20;
/// Small slices share a block, but not so many that a small volume has only one.
const MAX_BLOCK_SLICES: u64 = 32;

pub(crate) struct RawFile<'a> {
    scene: Scene<'a>,
    /// In the coordinates of the file.
    bounds: Bounds,
    bytes: BytePalette,
    /// Whether a label that the palette lacks was given the byte of another.
    lost_stray: AtomicBool,
}

impl<'a> RawFile<'a> {
    pub fn new(scene: Scene<'a>) -> Self {
        let bytes = match scene.palette.classes() {
            0 => BytePalette::by_color(scene.palette),
            _ => BytePalette::by_class(scene.palette),
        };
        Self {
            bounds: scene.options.up.bounds(scene.volume.bounds()).or_unit(),
            scene,
            bytes,
            lost_stray: AtomicBool::new(false),
        }
    }

    /// The lines of a NRRD header, but for the name of a data file.
    pub fn nrrd_header(&self, encoding: &str) -> String {
        let size = self.scene.options.voxel_size;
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
        let up = (self.scene.options.up == Up::Y).then(|| format!("{UP_KEY}:=y"));
        lines.into_iter().chain(up).map(|line| line + "\n").collect()
    }

    /// Encodes `window` of each of `slices`, all in the coordinates of the file.
    fn encode(&self, slices: Range<i32>, window: Window, block: &mut Block) {
        let width = self.bounds.size[0] as usize;
        let height = (window.y1 - window.y0) as usize;
        let length = slices.len() * height * width;
        block.buffer().fill(length, |room| {
            room.fill(0);
            length
        });
        let up = self.scene.options.up;
        let (layers, part) = match up {
            Up::Z => (slices.clone(), window),
            Up::Y => (window.y0..window.y1, window.with_rows(1 - slices.end..1 - slices.start)),
        };
        let own_bytes = self.bytes.bytes.is_verbatim();
        let byte_of = self.bytes.bytes.getter();
        for layer in layers {
            block.encode(self.scene.volume, layer, part, |spans, labels, out| {
                let rows = out.tail(length);
                for (span, labels) in labelled(spans, labels) {
                    let [x, y, z] = up.turn([span.x0, span.y, layer]);
                    let row = (z - slices.start) as usize * height + (y - window.y0) as usize;
                    let start = row * width + (x - window.x0) as usize;
                    let bytes = &mut rows[start..start + labels.len()];
                    if !(own_bytes && narrow(labels, bytes)) {
                        bytes
                            .iter_mut()
                            .zip(labels)
                            .for_each(|(byte, &label)| *byte = byte_of(label));
                    }
                }
                if self.bytes.is_full() && !self.scene.palette.covers(labels) {
                    self.lost_stray.store(true, Relaxed);
                }
            });
        }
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

    fn warnings(&self) -> Vec<String> {
        Vec::from_iter(self.bytes.warning.clone())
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
        let bytes = if self.scene.options.up == Up::Z { BLOCK_BYTES } else { TURNED_BLOCK_BYTES };
        let all = self.bounds.range(2);
        let step = (bytes / slice.voxels).clamp(1, MAX_BLOCK_SLICES) as i32;
        let blocks = all.clone().step_by(step as usize).flat_map(|z| {
            slice.split(bytes).map(move |part| (z..all.end.min(z + step), part.window))
        });
        write_in_order(out, blocks, self.scene.threads(), |(slices, window), block| {
            self.encode(slices, window, block);
            progress.advance(block.buffer().len() as u64);
        })?;
        if self.lost_stray.load(Relaxed) { Err(no_room_for_strays()) } else { Ok(()) }
    }
}
