//! NumPy arrays of the shape (z, y, x): a header, and the bytes of a [raw volume](super::raw).

mod header;

use std::io;

use header::Header;

use super::raw::RawFile;
use crate::{
    Error, Progress, Written,
    read::{
        Input, Painted,
        dense::Dense,
        input::{overlong, truncated},
        paint::{Paint, default_color},
        turn::Turn,
    },
    write::{Encoder, Planned, Scene, Sink},
};

pub(super) fn read(input: &mut Input) -> Result<Painted, Error> {
    let header = Header::parse(&input.head(header::MAX_BYTES)?)?;
    let [depth, rows, width] = header.shape;
    let dense = Dense {
        sizes: if header.is_fortran_order { header.shape } else { [width, rows, depth] },
        scalar: header.scalar,
        endian: header.endian,
        turn: if header.is_fortran_order { Turn::new([2, 1, 0], [false; 3]) } else { Turn::NONE },
        origin: [0; 3],
    };
    match dense.bytes()?.cmp(&input.length.saturating_sub(header.bytes).into()) {
        std::cmp::Ordering::Greater => return Err(truncated()),
        std::cmp::Ordering::Less => return Err(overlong()),
        std::cmp::Ordering::Equal => {}
    }
    input.start_at(header.bytes)?;
    let mut warnings = Vec::new();
    let voxels = dense.read(input, &mut warnings)?;
    input.warnings.append(&mut warnings);

    // As in the fourth column of a table, numbers are classes if they all can be.
    let known = &input.options.classes;
    let has_classes = !header.is_mask && voxels.tally()?.len() <= usize::from(known.classes()) + 1;
    let paint = |value| match has_classes {
        true => Paint::of_class(value, known),
        false => Paint { class: 0, color: default_color(value) },
    };
    let paints = (0..=u8::MAX).map(paint).collect();
    Ok(Painted { voxels, paints, voxel_size: input.options.voxel_size })
}

pub(super) fn write(scene: Scene) -> Planned {
    let has_colors_only = scene.palette.classes() == 0 && scene.palette.len() > 1;
    let header = header::of_bytes(scene.options.up.bounds(scene.volume.bounds()).or_unit().size);
    Ok(Box::new(NpyFile { raw: RawFile::new(scene), header, has_colors_only }))
}

struct NpyFile<'a> {
    raw: RawFile<'a>,
    header: Vec<u8>,
    has_colors_only: bool,
}

impl Encoder for NpyFile<'_> {
    fn expected(&self) -> Written {
        let bytes = self.raw.expected().bytes + self.header.len() as u64;
        Written { bytes, ..Written::default() }
    }

    fn warnings(&self) -> Vec<String> {
        let lost = "an array keeps a number for each colour, but not the colours; .nrrd keeps both";
        self.raw.warnings().into_iter().chain(self.has_colors_only.then(|| lost.into())).collect()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(&self.header)?;
        self.raw.write(out, progress)
    }
}
