//! Steps that take voxels away: a crop, an intersection and a difference.

use std::{ops::RangeInclusive, panic::RefUnwindSafe};

use super::{
    Work,
    objects::{self, Part},
    spans,
};
use crate::{Bounds, Fault, Geometry, Scene, SharedVolume, Span, Volume, Window};

pub(super) fn crop(
    scene: &Scene,
    ranges: &[RangeInclusive<i32>; 3],
    work: Work,
) -> Result<Scene, Fault> {
    let kept = box_of(ranges);
    let crop = move |z: i32, layer: Vec<Span>, _: Window| {
        let mut rest = Vec::new();
        if kept.range(2).contains(&z) {
            kept.window().clip(&layer, &mut rest);
        }
        rest
    };
    objects::change(scene, None, &mut |parts, _| {
        parts.iter().map(|part| part.keeping(work, crop)).collect()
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
        parts.iter().map(|part| part.combined(&other, spans::in_both, work)).collect()
    })
}

pub(super) fn subtract(scene: &Scene, other: &Scene, work: Work) -> Result<Scene, Fault> {
    objects::change(scene, Some(other), &mut |parts, frame| {
        let other = other.voxels_in(frame)?;
        let cut = |part: &Part| match part.voxels.bounds().overlaps(other.bounds()) {
            true => part.combined(&other, spans::without, work),
            false => Ok(None),
        };
        parts.iter().map(cut).collect()
    })
}

impl Part {
    /// Its voxels that `keep` gives for each of its layers and the same layer of another volume.
    pub(super) fn combined(
        &self,
        other: &SharedVolume,
        keep: fn(&[Span], &[Span]) -> Vec<Span>,
        work: Work,
    ) -> Result<Option<Geometry>, Fault> {
        let other = other.clone();
        self.keeping(work, move |z, layer, window| keep(&layer, &spans::within(&other, z, window)))
    }

    /// Its voxels that `keep` gives for each layer, unless they are all. That gets the layer's z,
    /// its spans and a window around them.
    fn keeping(
        &self,
        work: Work,
        keep: impl Fn(i32, Vec<Span>, Window) -> Vec<Span> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Result<Option<Geometry>, Fault> {
        let whole = self.voxels.clone();
        let rest = work.store(whole.bounds().range(2), move |z| match whole.extent(z) {
            Some(extent) => keep(z, spans::layer(&whole, z), extent.window),
            None => Vec::new(),
        })?;
        Ok(self.reduced_to(rest))
    }

    /// Some of its voxels as a geometry, unless they are all.
    pub(super) fn reduced_to(&self, rest: impl Volume + Send + 'static) -> Option<Geometry> {
        (rest.count() < self.voxels.count()).then(|| self.with_voxels(self.voxels.part(rest)))
    }
}
