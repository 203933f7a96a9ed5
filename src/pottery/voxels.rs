//! The voxels of a pot, and the water and the parts that they show.

use std::sync::Arc;

use voxlathe_formats::topology::{self, Water};

use super::{
    clay::{Clay, Design},
    draft::Draft,
    drain, hollows,
};
use crate::{
    Fault,
    body::{
        Thin, VoxelGrid,
        adapters::{Joined, Shared},
        without_specks,
    },
    exact::section::{Crop, Section},
    message::Message,
    shape::Voxels,
    threads,
};

/// The sections of the plain pot in voxels, from which a round pot has its own.
pub(super) struct Sections {
    /// Before the drain is bored.
    pub plugged: Arc<Section>,
    pub bored: Arc<Section>,
    pub warnings: Vec<Message>,
}

impl Sections {
    /// Fails if these voxels leave no cavity, or no room for the drain.
    pub fn new(design: &Design, mut clay: Clay) -> Result<Self, Fault> {
        let mut warnings = Vec::from_iter(hollows::settle(design, &mut clay)?);
        warnings.extend(design.thinness(&clay.outline));
        let plugged = Arc::new(clay.section());
        let bored = match design.pottery.drain {
            Some(_) => Arc::new(drain::bored(design, &clay)?.section()),
            None => Arc::clone(&plugged),
        };
        Ok(Self { plugged, bored, warnings })
    }
}

/// The voxels of a pot.
#[derive(Clone, Debug)]
pub(super) struct PotVoxels {
    pub voxels: Voxels,
    /// The water and the parts in all the layers, if they were found while those were sampled.
    whole: Option<(Water, u64)>,
}

impl PotVoxels {
    /// `section` is that of the plain pot, if these voxels can show it.
    pub fn new(
        draft: &Draft,
        section: Option<&Arc<Section>>,
        grid: VoxelGrid,
        threads: usize,
    ) -> Self {
        let sculpture = draft.sculpture.as_deref();
        let is_round = sculpture.is_none_or(|sculpture| sculpture.outside.formula.is_round());
        let round = section.filter(|_| is_round).cloned().map(Voxels::Round);
        let handles = sculpture.and_then(|sculpture| sculpture.handle_voxels(grid));
        let holes = sculpture.and_then(|sculpture| sculpture.holes.as_ref());
        let mut whole: Shared = match round {
            Some(voxels) if handles.is_none() && holes.is_none() => {
                return Self { voxels, whole: None };
            }
            // Handles and holes leave the rest as it was, voxel for voxel.
            Some(voxels) => voxels.whole(threads),
            None => {
                let thin = sculpture.map_or(Thin::Stays, |sculpture| sculpture.wall.thin);
                Arc::new(draft.bare.voxels(grid, thin, threads))
            }
        };
        if let Some(handles) = handles {
            whole = Arc::new(Joined::new(whole, Arc::new(handles)));
        }
        if let Some(holes) = holes {
            whole = Arc::new(holes.bored_voxels(whole, grid, threads));
        }
        Self::sampled(whole, threads)
    }

    /// Any voxels, with their specks of air filled.
    pub fn sampled(whole: Shared, threads: usize) -> Self {
        let parts = || topology::parts(&*whole, whole.bounds().range(2));
        let ((filled, water), parts) =
            threads::join(threads, || without_specks(Arc::clone(&whole)), parts);
        Self { voxels: Voxels::Sampled(filled), whole: Some((water, parts)) }
    }

    /// The water and the number of parts in the layers that `crop` keeps.
    pub fn contents(&self, crop: &Crop) -> (Water, u64) {
        let volume = match &self.voxels {
            Voxels::Round(section) => return (section.water(crop), section.parts(crop)),
            Voxels::Sampled(volume) => &**volume,
        };
        let layers = crop.clip(volume.bounds().range(2));
        match self.whole {
            Some(known) if layers == volume.bounds().range(2) => known,
            _ => (topology::water(volume, layers.clone(), |_| ()), topology::parts(volume, layers)),
        }
    }
}
