//! Raw volumes and their detached NRRD headers.

use std::io;

use super::ordered::{BLOCK_BYTES, Block, write_in_order};
use crate::{
    Bounds, Progress, Up, Window, Written,
    export::{Encoder, Scene, Sink},
    palette::BytePalette,
    text::{Decimals, hex},
    volume::labelled,
};

pub(crate) struct RawFile<'a> {
    scene: Scene<'a>,
    /// In the coordinates of the file.
    bounds: Bounds,
    bytes: BytePalette,
    verbatim: bool,
}

impl<'a> RawFile<'a> {
    pub fn new(scene: Scene<'a>) -> Self {
        let bytes = match scene.palette.classes() {
            0 => BytePalette::by_color(scene.palette),
            _ => BytePalette::by_class(scene.palette),
        };
        let verbatim = bytes.bytes.is_verbatim();
        Self {
            bounds: scene.options.up.bounds(scene.volume.bounds()).or_unit(),
            scene,
            bytes,
            verbatim,
        }
    }

    /// Appends the rows of `window` in layer `z` of the volume.
    fn encode(&self, z: i32, window: Window, block: &mut Block) {
        let width = self.bounds.size[0] as usize;
        let length = width * (window.y1 - window.y0) as usize;
        block.buffer().fill(length, |room| {
            room.fill(0);
            length
        });
        block.encode(self.scene.volume, z, window, |spans, labels, out| {
            let (rows, byte_of) = (out.tail(length), self.bytes.bytes.getter());
            for (span, labels) in labelled(spans, labels) {
                let start = (span.y - window.y0) as usize * width + (span.x0 - window.x0) as usize;
                let voxels = rows[start..start + labels.len()].iter_mut().zip(labels);
                if self.verbatim {
                    voxels.for_each(|(byte, &label)| *byte = label as u8);
                } else {
                    voxels.for_each(|(byte, &label)| *byte = byte_of(label));
                }
            }
        });
    }
}

impl Encoder for RawFile<'_> {
    fn expected(&self) -> Written {
        Written { bytes: self.bounds.size.map(u64::from).iter().product(), ..Written::default() }
    }

    fn warnings(&self) -> Vec<String> {
        Vec::from_iter(self.bytes.warning.clone())
    }

    fn detached_header(&self, data_file: &str) -> Option<String> {
        let size = self.scene.options.voxel_size;
        let [width, depth, height] = self.bounds.size;
        let [x, y, z] = self.bounds.origin.map(|i| Decimals::of(size).format(f64::from(i) * size));
        let colors: Vec<_> = self.bytes.palette.colors().iter().map(|&color| hex(color)).collect();
        // "./" keeps a name such as LIST, or one that starts with a space, an ordinary name.
        let plain = data_file.starts_with(char::is_alphanumeric) && !data_file.starts_with("LIST");
        let lines = [
            "NRRD0004".into(),
            "type: uint8".into(),
            "dimension: 3".into(),
            format!("sizes: {width} {depth} {height}"),
            "encoding: raw".into(),
            "space dimension: 3".into(),
            format!("space directions: ({size},0,0) (0,{size},0) (0,0,{size})"),
            format!("space origin: ({x},{y},{z})"),
            r#"space units: "mm" "mm" "mm""#.into(),
            "kinds: domain domain domain".into(),
            format!("voxlathe_classes:={}", self.bytes.palette.classes()),
            format!("voxlathe_colors:={}", colors.join(" ")),
            format!("data file: {}{data_file}\n", if plain { "" } else { "./" }),
        ];
        Some(lines.join("\n"))
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        progress.begin("writing", self.expected().bytes);
        let width = u64::from(self.bounds.size[0]);
        let slices = self.bounds.range(2).flat_map(|z| {
            let whole = crate::Extent {
                window: self.bounds.window(),
                voxels: width * u64::from(self.bounds.size[1]),
            };
            whole.split(BLOCK_BYTES).map(move |part| (z, part.window))
        });
        write_in_order(out, slices, self.scene.threads(), |(z, window), block| {
            match self.scene.options.up {
                Up::Z => self.encode(z, window, block),
                // Each row of the file comes from another layer of the volume.
                Up::Y => (window.y0..window.y1)
                    .for_each(|y| self.encode(y, window.with_rows(-z..1 - z), block)),
            }
            progress.advance(block.buffer().len() as u64);
        })
    }
}
