//! Resamples voxels without opening a hole.
//!
//! A new cell is a voxel if its centre lies in an old one. That alone lets air through a thin wall
//! and breaks a wire, just as sweeping a circle leaves absentees. So it takes three stages:
//!
//! 1. Sample the centres: [`scale`] or [`turn`].
//! 2. Propose more cells, by rules that are sure to keep everything sealed and joined, and fill the
//!    [`specks`] of air that are new.
//! 3. Drop each of those that makes no difference to that: [`prune`].

mod lattice;
mod map;
mod prune;
mod scale;
mod specks;
mod turn;

use std::sync::Arc;

use glam::IVec3;
pub(crate) use lattice::Lattice;
pub(super) use map::Map;

use super::{
    Work,
    labels::{Lookup, Nearest, all_with, labelled},
    objects::Part,
    rows::Rows,
    spans::{self, in_both, in_either, without},
};
use crate::{
    Fault, Geometry, Label, SharedVolume, Span, Volume, VoxelSet, scene::overlaid,
    voxel_set::Builder,
};

/// A volume on a new grid, before it has labels.
pub(super) struct Resampled {
    /// The old voxels that share a face with an empty cell.
    surface: Nearest,
    /// The new cells whose centres lie in old voxels.
    sampled: Arc<Rows>,
    /// The further cells that it has.
    added: Rows,
    /// Whether those are there to close holes, and not for the shape of a solid.
    are_absentees: bool,
}

impl Resampled {
    pub fn of(volume: &dyn Volume, map: &Map, work: Work) -> Result<Self, Fault> {
        let Centres { old, surface, sampled } = Centres::of(volume, map, work)?;
        let mut added = Rows::default();
        if map.can_open_holes() {
            let proposed = match map.factors() {
                Some(factors) => scale::proposed(&old, &sampled, factors, work)?,
                None => turn::proposed(&old, &surface, &sampled, map, work)?,
            };
            let proposed = specks::with_specks(proposed, &sampled, &old, map, work)?;
            added = prune::needed(proposed, &sampled, work)?;
        }
        let surface = Nearest::new(surface, map.reach());
        Ok(Self { surface, sampled: Arc::new(sampled), added, are_absentees: true })
    }

    /// Samples the solid of a geometry again. Its voxels only give the labels.
    pub fn of_solid(geometry: &Geometry, map: &Map, work: Work) -> Result<Self, Fault> {
        let Centres { surface, sampled, .. } = Centres::of(geometry.voxels()?, map, work)?;
        let solid = geometry.sample_solid(map.to_new(), work.options.threads)?;
        let solid = Rows::of(&solid, work)?;
        let added = Rows::build(solid.heights(), work, &|z| without(solid.at(z), sampled.at(z)))?;
        let sampled = Rows::build(solid.heights(), work, &|z| in_both(solid.at(z), sampled.at(z)))?;
        let surface = Nearest::new(surface, map.reach());
        Ok(Self { surface, sampled: Arc::new(sampled), added, are_absentees: false })
    }

    /// Gives each cell that only the `whole` needs to the part that it is nearest to.
    pub fn close_seams(
        all: &mut [Self],
        parts: &[Part],
        whole: Self,
        map: &Map,
        work: Work,
    ) -> Result<(), Fault> {
        let mut shares: Vec<Vec<(i32, Span)>> = vec![Vec::new(); parts.len()];
        for z in work.progress.until_stop(whole.added.heights()) {
            let mut open = whole.added.at(z).to_vec();
            for (own, _) in all.iter().zip(parts).filter(|(_, part)| !part.is_hidden) {
                if !open.is_empty() && !own.added.at(z).is_empty() {
                    open = without(&open, own.added.at(z));
                }
            }
            for cell @ [x, y, _] in spans::cells(&open, z) {
                let voxel = whole.surface.to(map.old_cell(cell));
                if let Some(owner) = parts.iter().rposition(|part| part.shows(voxel)) {
                    shares[owner].push((z, Span::voxel(x, y)));
                }
            }
        }
        for (own, share) in all.iter_mut().zip(shares).filter(|(_, share)| !share.is_empty()) {
            let heights = own.added.bounds().union(whole.added.bounds()).range(2);
            own.added = Rows::build(heights, work, &|z| {
                let layer = share[share.partition_point(|&(at, _)| at < z)..].iter();
                let new: Vec<_> = layer.take_while(|(at, _)| *at == z).map(|&(_, it)| it).collect();
                in_either(own.added.at(z), &new)
            })?;
        }
        Ok(())
    }

    /// Keeps only the sampled cells, and gives the number of the others.
    pub fn leave_out_additions(&mut self) -> u64 {
        std::mem::take(&mut self.added).count()
    }

    /// The new voxels, with the labels of the geometry that they were made from.
    pub fn into_volume(self, old: &Geometry, map: &Map, work: Work) -> Result<SharedVolume, Fault> {
        let source = old.shared_voxels()?;
        let only_label = old.only_label()?;
        // The colours of classes tell of the voxels themselves, and are no coat of paint.
        let has_coat = only_label.is_none() && old.palette.only_plain_label().is_none();
        let keeps_surface = self.are_absentees && !map.can_open_holes();
        let patches = self.patches(old, map, has_coat && !keeps_surface, work)?;
        let sampled = match only_label {
            Some(label) => all_with(self.sampled, label),
            None => with_labels_from(self.sampled, source, *map),
        };
        match patches.count() {
            0 => Ok(sampled),
            _ => overlaid(vec![sampled, SharedVolume::new(patches)]),
        }
    }

    /// The cells that take the label of a voxel of the old surface: those that were added, and with
    /// `repaints` those of the new surface whose centres lie under the old one.
    fn patches(
        &self,
        old: &Geometry,
        map: &Map,
        repaints: bool,
        work: Work,
    ) -> Result<VoxelSet, Fault> {
        let source = old.shared_voxels()?;
        let tags = old.palette.absentee_labels().filter(|_| self.are_absentees);
        let tagged = source.clone().relabelled(tags);
        let heights = self.added.bounds().union(self.sampled.bounds()).range(2);
        let layers = work.each_layer(heights, |z| -> Vec<([i32; 3], Label)> {
            let exposed = if repaints { self.sampled.exposed_in(z) } else { Vec::new() };
            let is_from_below = |&cell: &[i32; 3]| !self.surface.rows().has(map.old_cell(cell));
            let repainted: Vec<_> = spans::cells(&exposed, z).filter(is_from_below).collect();
            let added = || spans::cells(self.added.at(z), z);
            let mut labels = Vec::new();
            Lookup::labels(
                &source,
                repainted.iter().map(|&it| self.coat_over(it, map)),
                &mut labels,
            );
            Lookup::labels(
                &tagged,
                added().map(|it| self.surface.to(map.old_cell(it))),
                &mut labels,
            );
            repainted.into_iter().chain(added()).zip(labels).collect()
        })?;
        let mut patches = Builder::default();
        for (cell, label) in layers.into_iter().flatten() {
            patches.push(cell.map(i64::from), label)?;
        }
        patches.finish()
    }

    /// The voxel of the old surface on the way from a cell of the new one to the air beside it.
    fn coat_over(&self, cell: [i32; 3], map: &Map) -> [i32; 3] {
        // The top comes first, since that is what one sees of a landscape.
        const FACES: [IVec3; 6] =
            [IVec3::Z, IVec3::NEG_Y, IVec3::X, IVec3::NEG_X, IVec3::Y, IVec3::NEG_Z];
        let neighbours = FACES.iter().map(|&step| (IVec3::from(cell) + step).to_array());
        let mut air = neighbours.filter(|&neighbour| !self.sampled.has(neighbour));
        let mut way = air.next().into_iter().flat_map(|air| map.old_cells_between(cell, air));
        let met = way.find(|&voxel| self.surface.rows().has(voxel));
        met.unwrap_or_else(|| self.surface.to(map.old_cell(cell)))
    }
}

/// The first stage.
struct Centres {
    old: Rows,
    /// The old voxels that share a face with an empty cell.
    surface: Rows,
    sampled: Rows,
}

impl Centres {
    fn of(volume: &dyn Volume, map: &Map, work: Work) -> Result<Self, Fault> {
        map.box_after(volume.bounds())?;
        let factors = map.factors();
        work.check_room(volume, factors.map_or(1.0, |factors| factors.y * factors.z))?;
        let old = Rows::of(volume, work)?;
        let surface = old.exposed(work)?;
        let sampled = match factors {
            Some(factors) => scale::sampled(&old, factors, work)?,
            None => turn::sampled(&old, &surface, map, work)?,
        };
        Ok(Self { old, surface, sampled })
    }
}

fn with_labels_from(sampled: Arc<Rows>, source: SharedVolume, map: Map) -> SharedVolume {
    labelled(sampled, &source.clone(), move |z, spans, out| {
        Lookup::labels(&source, spans::cells(spans, z).map(|cell| map.old_cell(cell)), out);
    })
}

/// The new cells whose centres lie in the voxels of a volume, with their labels. It closes no hole.
fn at_centres(volume: SharedVolume, map: &Map, work: Work) -> Result<SharedVolume, Fault> {
    let sampled = Centres::of(&volume, map, work)?.sampled;
    Ok(with_labels_from(Arc::new(sampled), volume, *map))
}
