//! Steps that take voxels away: a crop, an intersection and a difference.

use std::{ops::RangeInclusive, panic::RefUnwindSafe};

use super::{
    Work,
    objects::{self, Part},
    spans,
};
use crate::{Bounds, Extent, Fault, Geometry, Scene, SharedVolume, Span, Volume, Window};

pub(super) fn crop(
    scene: &Scene,
    ranges: &[RangeInclusive<i32>; 3],
    work: Work,
) -> Result<Scene, Fault> {
    let kept = box_of(ranges);
    objects::change(scene, None, &mut |parts, _| {
        parts.iter().map(|part| part.keeping(kept, work, |_, layer, _| layer)).collect()
    })
}

/// The cells in the ranges, as far as any voxel can lie.
fn box_of(ranges: &[RangeInclusive<i32>; 3]) -> Bounds {
    let near = |end: &i32| (*end).clamp(-Bounds::LIMIT - 1, Bounds::LIMIT + 1);
    let ends = ranges.each_ref();
    Bounds::between(ends.map(|range| near(range.start())), ends.map(|range| near(range.end())))
}

pub(super) fn intersect(scene: &Scene, other: &Scene, work: Work) -> Result<Scene, Fault> {
    objects::change(scene, Some(other), &mut |parts, frame| {
        let other = other.voxels_in(frame)?;
        parts.iter().map(|part| part.within(&other, work)).collect()
    })
}

pub(super) fn subtract(scene: &Scene, other: &Scene, work: Work) -> Result<Scene, Fault> {
    objects::change(scene, Some(other), &mut |parts, frame| {
        let other = other.voxels_in(frame)?;
        let cut = |part: &Part| match part.voxels.bounds().overlaps(other.bounds()) {
            true => part.without(&other, work),
            false => Ok(None),
        };
        parts.iter().map(cut).collect()
    })
}

impl Part {
    /// Its voxels that another volume has too, unless they are all.
    pub(super) fn within(
        &self,
        other: &SharedVolume,
        work: Work,
    ) -> Result<Option<Geometry>, Fault> {
        let other = other.clone();
        self.keeping(other.bounds(), work, move |z, layer, window| {
            spans::in_both(&layer, &spans::within(&other, z, window))
        })
    }

    /// Its voxels that another volume lacks, unless they are all.
    fn without(&self, other: &SharedVolume, work: Work) -> Result<Option<Geometry>, Fault> {
        let other = other.clone();
        self.keeping(self.voxels.bounds(), work, move |z, layer, window| {
            spans::without(&layer, &spans::within(&other, z, window))
        })
    }

    /// Its voxels in a box that `keep` gives, unless they are all. That gets the z of each layer, its
    /// spans in the box, and a window around those.
    fn keeping(
        &self,
        bounds: Bounds,
        work: Work,
        keep: impl Fn(i32, Vec<Span>, Window) -> Vec<Span> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Result<Option<Geometry>, Fault> {
        let whole = self.voxels.clone();
        let [own, wanted] = [whole.bounds().range(2), bounds.range(2)];
        let rest = work.store(own.start.max(wanted.start)..own.end.min(wanted.end), move |z| {
            let layer = spans::within(&whole, z, bounds.window());
            Extent::of(&layer).map_or(Vec::new(), |extent| keep(z, layer, extent.window))
        })?;
        Ok(self.reduced_to(rest))
    }

    /// Some of its voxels as a geometry, unless they are all.
    pub(super) fn reduced_to(&self, rest: impl Volume + Send + 'static) -> Option<Geometry> {
        (rest.count() < self.voxels.count()).then(|| self.with_voxels(self.voxels.part(rest)))
    }
}
