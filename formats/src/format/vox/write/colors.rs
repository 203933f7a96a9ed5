//! The colour index of each voxel, and the chunks that explain the indices.

use std::{
    io,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use byteorder::{ByteOrder, LittleEndian};
use voxlathe_text::message::Message;

use super::models::{Model, Voxels};
use crate::{
    Fault, Label, Palette, Progress, Span,
    format::vox::{VOXEL_BYTES, encode, materials},
    palette::BytePalette,
    threads::Workers,
    volume::{LayerReader, labelled, pieces},
    write::{no_room_for_strays, ordered::Buffer},
};

/// The voxels whose labels are counted at once.
const TALLY_VOXELS: u64 = 1 << 18;

/// A palette, fitted to the 255 colour indices.
pub(super) struct Colors<'a> {
    source: &'a Palette,
    fitted: BytePalette,
    /// Whether the labels are the indices of a file that was read, and so stay whatever they are.
    are_as_read: bool,
    /// Whether a label turned up that the palette lacks.
    met_stray: AtomicBool,
}

impl<'a> Colors<'a> {
    pub fn new(source: &'a Palette, are_as_read: bool) -> Self {
        let fitted = match are_as_read {
            true => BytePalette::verbatim(source),
            false => BytePalette::by_color(source),
        };
        Self { source, fitted, are_as_read, met_stray: AtomicBool::new(false) }
    }

    /// Whether the chunks of the file that was read still explain the indices.
    pub fn are_as_read(&self) -> bool {
        self.are_as_read
    }

    /// The entry of each index.
    pub fn palette(&self) -> &Palette {
        &self.fitted.palette
    }

    pub fn warnings(&self) -> impl Iterator<Item = Message> {
        let lost = "its materials were lost in fitting its colours to 255; use fewer colours";
        let loses_materials = self.source.has_materials() && !self.palette().has_materials();
        self.fitted.warning.clone().into_iter().chain(loses_materials.then(|| lost.into()))
    }

    /// If there are too many colours, reduces them again, knowing how many voxels have each.
    pub fn fit_to(
        &mut self,
        all_voxels: &[Voxels],
        workers: &Workers,
        progress: &dyn Progress,
    ) -> Result<(), Fault> {
        #[derive(Default)]
        struct Tally {
            reader: LayerReader,
            voxels: Vec<u32>,
        }
        if self.fitted.warning.is_none() {
            return Ok(());
        }
        progress.begin("choosing colours", all_voxels.iter().map(|it| it.volume.count()).sum());
        let pieces = all_voxels
            .iter()
            .flat_map(|voxels| pieces(voxels.volume, TALLY_VOXELS).map(move |it| (voxels, it)));
        let pieces = progress.until_stop(pieces);
        let tallies = workers.fold(pieces, |tally: &mut Tally, (voxels, (z, piece))| {
            tally.voxels.resize(self.source.len() + 1, 0);
            let counted = tally.reader.read(voxels.volume, z, piece.window, |_, labels| {
                for &label in labels {
                    if let Some(count) = tally.voxels.get_mut(voxels.in_file(label) as usize) {
                        *count += 1;
                    }
                }
            });
            progress.advance(counted);
        });
        progress.check()?;
        self.fitted = BytePalette::by_use(self.source, |label| {
            let counts = tallies.iter().filter_map(|tally| tally.voxels.get(label as usize));
            counts.copied().map(u64::from).sum()
        });
        Ok(())
    }

    /// The RGBA chunk, once the voxels are written.
    pub fn chunk(&self) -> io::Result<Vec<u8>> {
        let met_stray = self.met_stray.load(Relaxed);
        if met_stray && self.fitted.is_full() {
            return Err(no_room_for_strays());
        }
        let own = self.palette().colors();
        // Spare entries get MagicaVoxel's own colours, so that there is something to paint with.
        let spare = dot_vox::DEFAULT_PALETTE.iter().skip(own.len());
        let spare = spare.map(move |c| if met_stray { [0; 3] } else { [c.r, c.g, c.b] });
        Ok(encode::palette(own.iter().copied().chain(spare)))
    }

    /// The MATL chunks of the indices that pass a test.
    pub fn material_chunks(
        &self,
        is_wanted: impl Fn(&Label) -> bool,
    ) -> impl Iterator<Item = Vec<u8>> {
        let chunk = |index| Some(materials::chunk(index, self.palette().material(index)?));
        (1..=self.palette().len() as Label).filter(is_wanted).filter_map(chunk)
    }

    /// Each voxel is four bytes: x, y and z within its model, and its colour index.
    pub fn encode(
        &self,
        model: &Model,
        z: i32,
        spans: &[Span],
        labels: &[Label],
        out: &mut Buffer,
    ) {
        let in_file: Vec<_>;
        let mut labels = labels;
        if model.voxels.labels.is_some() {
            in_file = labels.iter().map(|&label| model.voxels.in_file(label)).collect();
            labels = &in_file;
        }
        let has_stray = !self.are_as_read && !self.source.covers(labels);
        if has_stray {
            self.met_stray.store(true, Relaxed);
        }
        let verbatim = self.fitted.bytes.is_verbatim() && !has_stray;
        let index_of = self.fitted.bytes.getter();
        let origin = model.bounds.origin;
        let length = VOXEL_BYTES * labels.len();
        out.fill(length, |room| {
            let mut rest = room.as_chunks_mut::<VOXEL_BYTES>().0;
            for (span, labels) in labelled(spans, labels) {
                let x = span.x0 - origin[0];
                let y = span.y - origin[1];
                let start = (x | y << 8 | (z - origin[2]) << 16) as u32;
                let records;
                (records, rest) = rest.split_at_mut(labels.len());
                for (step, (record, &label)) in records.iter_mut().zip(labels).enumerate() {
                    let index = if verbatim { label } else { index_of(label).into() };
                    LittleEndian::write_u32(record, (start + step as u32) | index << 24);
                }
            }
            length
        });
    }
}
