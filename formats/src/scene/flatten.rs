//! A scene as one volume, for the formats that hold no more.

use std::{
    collections::HashSet,
    sync::{Arc, OnceLock},
};

use voxlathe_text::message::{message, option};

use super::{
    Placed, Placement, Scene, SharedVolume,
    geometry::get_or_make,
    list,
    overlay::{MAX_OVERLAID, overlaid},
};
use crate::{
    Fault, Label, Palette, Topology, Volume, VoxelSet,
    read::paint::{Legend, Paint, zeros},
    volume::{LayerReader, pieces},
};

/// What instances may expand to, unless the scene holds more without them.
pub(super) const MAX_INSTANCED_VOXELS: u64 = 50_000_000;

/// How the labels of a scene become those of its flat volume.
#[derive(Clone, Debug)]
pub(crate) enum Numbering {
    Unchanged,
    /// They are colour indices. The colours in use are numbered as those of any other file, by a
    /// reader that knows these classes.
    ByColor(Palette),
    /// As they were numbered before some voxels were cut away.
    Fixed(Arc<Legend>),
}

/// The first frame of a scene as one volume, without what is hidden.
#[derive(Clone, Debug)]
pub struct Flat {
    voxels: SharedVolume,
    palette: Arc<Palette>,
    /// The voxels with the labels of the scene.
    pub(super) joined: Joined,
    /// What those labels became, if they changed.
    pub(super) legend: Option<Arc<Legend>>,
}

/// The voxels of one frame, with the labels of the scene's palette.
#[derive(Clone, Debug)]
pub(super) struct Joined {
    pub voxels: SharedVolume,
    /// The same, if they are held one by one.
    pub set: Option<Arc<VoxelSet>>,
    tally: OnceLock<Vec<u64>>,
}

impl Joined {
    pub fn new(voxels: SharedVolume) -> Self {
        Self { voxels, set: None, tally: OnceLock::new() }
    }

    fn listed(set: Arc<VoxelSet>) -> Self {
        Self { set: Some(set.clone()), ..Self::new(SharedVolume::of(set)) }
    }

    /// The voxels of each label, from 0 to the greatest.
    pub fn tally(&self) -> Result<&[u64], Fault> {
        let count = || self.set.as_ref().map_or_else(|| Ok(tally(&self.voxels)), |set| set.tally());
        Ok(get_or_make(&self.tally, count)?)
    }
}

impl Flat {
    /// The voxels.
    pub fn voxels(&self) -> &SharedVolume {
        &self.voxels
    }

    /// What their labels mean.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The number of voxels with each label, from 0 to the last of the palette. Fails when memory
    /// runs out.
    pub fn counts(&self) -> Result<Vec<u64>, Fault> {
        let mut counts = zeros(self.palette.len() + 1)?;
        if let [_, only] = &mut counts[..] {
            *only = self.voxels.count();
            return Ok(counts);
        }
        for (label, &voxels) in self.joined.tally()?.iter().enumerate() {
            let label = self.legend.as_ref().map_or(label, |it| it.labels[label] as usize);
            // A label that the palette lacks counts as 0.
            counts[if label <= self.palette.len() { label } else { 0 }] += voxels;
        }
        Ok(counts)
    }

    /// The parts and cavities of the voxels. Fails when memory runs out.
    pub fn topology(&self) -> Result<Topology, Fault> {
        match &self.joined.set {
            Some(set) => Topology::try_measure(set),
            None => Ok(Topology::of_volume(&self.voxels)),
        }
    }

    /// The voxels, listed one by one. They are not copied if nothing else holds them.
    pub(crate) fn into_set(self) -> Result<VoxelSet, Fault> {
        let Self { voxels, joined, legend, .. } = self;
        let Some(set) = joined.set else { return list(&[(voxels, Placement::NONE)]) };
        drop((voxels, joined.voxels));
        let mut set = Arc::unwrap_or_clone(set);
        legend.map(|legend| set.relabel(&legend.labels)).transpose()?;
        Ok(set)
    }
}

impl Scene {
    /// Its first frame as one volume. The colours of a `.vox` are numbered anew, without those
    /// that no voxel has.
    ///
    /// Fails if instances expand to more than 50 million voxels, for voxels beyond
    /// ±[`Bounds::LIMIT`](crate::Bounds::LIMIT), and when memory runs out.
    pub fn flatten(&self) -> Result<&Flat, Fault> {
        get_or_make(&self.derived.flat, || {
            let joined = self.join(0)?;
            let palette = &self.common_palette().palette;
            let legend = match &self.numbering {
                Numbering::Unchanged => None,
                Numbering::ByColor(known) => {
                    Some(Arc::new(Legend::of(joined.tally()?, &paints(palette), known)?))
                }
                Numbering::Fixed(legend) => Some(Arc::clone(legend)),
            };
            let table = legend.as_ref().map(|legend| legend.labels.as_slice().into());
            let palette = legend.as_ref().map_or(palette, |legend| &legend.palette).clone();
            let voxels = joined.voxels.clone().relabelled(table);
            Ok(Flat { voxels, palette, joined, legend })
        })
    }

    /// The visible objects of a frame as one volume.
    pub(super) fn join(&self, frame: u32) -> Result<Joined, Fault> {
        let visible = self.visible(frame);
        let common = self.common_palette();
        if let [Placed { geometry, placement: Placement::NONE, .. }] = visible[..]
            && common.labels_of(geometry).is_none()
        {
            return Ok(Joined {
                set: geometry.set().cloned(),
                ..Joined::new(geometry.shared_voxels()?)
            });
        }
        let volume_of = |placed: &Placed| {
            let voxels = placed.geometry.shared_voxels()?;
            Ok::<_, Fault>(voxels.relabelled(common.labels_of(placed.geometry)))
        };
        let is_listed = |placed: &Placed| placed.geometry.set().is_some();
        // A pot may have too many voxels to list, and a file too many objects to overlay.
        if visible.len() > MAX_OVERLAID || visible.iter().all(is_listed) {
            check_instances(&visible)?;
            let volumes = visible.iter().map(|placed| Ok((volume_of(placed)?, placed.placement)));
            let volumes = volumes.collect::<Result<Vec<_>, Fault>>()?;
            return Ok(Joined::listed(Arc::new(list(&volumes)?)));
        }
        let parts = visible.iter().map(|placed| volume_of(placed)?.placed(placed.placement));
        Ok(Joined::new(overlaid(parts.collect::<Result<_, _>>()?)?))
    }

    /// The same, without what else is known of it.
    pub(crate) fn voxels_in(&self, frame: u32) -> Result<SharedVolume, Fault> {
        Ok(self.join(frame)?.voxels)
    }
}

pub(crate) fn check_instances(visible: &[Placed]) -> Result<(), Fault> {
    let mut seen = HashSet::new();
    let mut held = 0u64;
    let mut expanded = 0u64;
    for placed in visible {
        let count = placed.geometry.voxels()?.count();
        expanded = expanded.saturating_add(count);
        if seen.insert(Arc::as_ptr(placed.geometry)) {
            held = held.saturating_add(count);
        }
    }
    if expanded > MAX_INSTANCED_VOXELS.max(held) {
        return Err(Fault::input(message![
            "its instances expand to {expanded} voxels, past the limit of 50 million; \
             keep fewer with ",
            option("object"),
        ]));
    }
    Ok(())
}

/// The paint of each colour index. No voxel should have the index 0; it is taken for 1.
fn paints(palette: &Palette) -> Vec<Paint> {
    let paint = |label| Paint { class: palette.class(label), color: palette.color(label) };
    (0..=palette.len() as Label).map(|label| paint(label.max(1))).collect()
}

/// The voxels of each label, from 0 to the greatest. It asks for the label of every voxel.
pub(crate) fn tally(volume: &dyn Volume) -> Vec<u64> {
    const PIECE_VOXELS: u64 = 1 << 18;
    let mut counts = Vec::new();
    let mut reader = LayerReader::default();
    for (z, piece) in pieces(volume, PIECE_VOXELS) {
        reader.read(volume, z, piece.window, |_, labels| {
            for same in labels.chunk_by(|a, b| a == b) {
                let label = same[0] as usize;
                counts.resize(counts.len().max(label + 1), 0);
                counts[label] += same.len() as u64;
            }
        });
    }
    counts
}
