//! The voxels of a mesh as a volume.

use std::fmt;

use super::{colors::Core, skin::SkinVoxel, slab::SampledLayer};
use crate::{Bounds, Extent, Label, Span, Volume, Window};

/// The voxels of a mesh. Its memory follows the surface, and not what that encloses.
pub struct MeshVoxels {
    /// Those of the grid, from the bottom.
    layers: Vec<SampledLayer>,
    extents: Vec<Option<Extent>>,
    grid: Bounds,
    /// The labels of the voxels that are not in a skin. Without it they are 1.
    core: Option<Core>,
    bounds: Bounds,
}

impl MeshVoxels {
    pub(super) fn new(layers: Vec<SampledLayer>, grid: Bounds, core: Option<Core>) -> Self {
        let extents: Vec<_> = layers.iter().map(|layer| Extent::of(&layer.spans)).collect();
        let bounds = Bounds::around(grid.range(2).zip(extents.iter().copied()));
        Self { layers, extents, grid, core, bounds }
    }

    fn index(&self, z: i32) -> Option<usize> {
        self.grid.range(2).contains(&z).then(|| (z - self.grid.origin[2]) as usize)
    }
}

impl Volume for MeshVoxels {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.extents.iter().flatten().map(|extent| extent.voxels).sum()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.extents[self.index(z)?]
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        if let Some(index) = self.index(z) {
            window.clip(&self.layers[index].spans, out);
        }
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let mut done = out.len();
        out.resize(done + spans.iter().map(|span| span.width()).sum::<usize>(), 1);
        let Some(z) = self.index(z) else { return };
        let skin = &self.layers[z].skin[..];
        if skin.is_empty() && self.core.is_none() {
            return;
        }
        let mut next = 0;
        for span in spans {
            let labels = &mut out[done..done + span.width()];
            done += labels.len();
            let x = (span.x0 - self.grid.origin[0]) as usize;
            let y = (span.y - self.grid.origin[1]) as usize;
            if let Some(core) = &self.core {
                core.fill([x, y, z], labels);
            }
            next = first_from(skin, next, place(x, y));
            let end = place(x + labels.len(), y);
            while let Some(voxel) = skin.get(next).filter(|voxel| place_of(voxel) < end) {
                labels[usize::from(voxel.x) - x] = voxel.value;
                next += 1;
            }
        }
    }
}

/// A number that orders the voxels of a layer as a skin does.
#[inline]
fn place(x: usize, y: usize) -> usize {
    y << u16::BITS | x
}

#[inline]
fn place_of(voxel: &SkinVoxel) -> usize {
    place(voxel.x.into(), voxel.y.into())
}

/// The index of the first voxel at or after a place. Writers ask in order, so it is mostly at
/// `hint` or a few voxels on.
#[inline]
fn first_from(skin: &[SkinVoxel], hint: usize, wanted: usize) -> usize {
    const NEAR: usize = 32;
    let is_before = |voxel: &SkinVoxel| place_of(voxel) < wanted;
    if skin[..hint].last().is_none_or(is_before)
        && let Some(steps) = skin[hint..].iter().take(NEAR).position(|voxel| !is_before(voxel))
    {
        return hint + steps;
    }
    skin.partition_point(is_before)
}

impl fmt::Debug for MeshVoxels {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("MeshVoxels").field("bounds", &self.bounds).finish_non_exhaustive()
    }
}
