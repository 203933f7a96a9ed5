//! Applies a selection to each kind of shape, and counts what it covers.

use std::sync::Arc;

use super::{
    Kind, Selection, Shape,
    revolution::{Body, Revolution},
};
use crate::{
    Class, Counts,
    adapters::{Banded, Gaps, Shared, Stored, spans},
    section::{Crop, Section},
    threads,
};

/// A shape's selected voxels, before any centre plane is doubled.
pub(super) struct Selected {
    /// Labelled with their class numbers.
    pub voxels: Shared,
    /// Every voxel in the selected part of space, whether or not its class is kept.
    pub covered: Counts,
}

impl Selected {
    pub fn of(shape: &Shape, selection: &Selection, threads: usize) -> Self {
        let body = match &shape.kind {
            Kind::Disc { radius } => Body::Section(Arc::new(Section::disc(*radius))),
            Kind::Sphere { radius, plane } => {
                Body::Section(Arc::new(Section::sphere(*radius, *plane)))
            }
            Kind::Shell(shell) => Body::Shell(*shell),
            Kind::Revolved { section, .. } => Body::Section(Arc::clone(section)),
            Kind::Sculpted(form) => return Self::of_any(&form.voxels, selection, threads),
        };
        if shape.is_even() {
            return Self::for_doubling(body, selection, shape.is_even_in_height(), threads);
        }
        let crop = selection.crop();
        let covered = body.counts(&crop, threads);
        Self { voxels: Arc::new(Revolution::new(body, selection.kept(), &crop, covered)), covered }
    }

    /// The voxels that the selected ones are copies of, with the counts of the copies.
    fn for_doubling(body: Body, selection: &Selection, in_height: bool, threads: usize) -> Self {
        let crop = Crop { doubled: true, ..selection.crop() };
        let first = *crop.layers.start();
        let last = *crop.layers.end();
        let count = |layers| body.counts(&Crop { layers, ..crop }, threads);
        let mut originals = Crop { cutaway: false, doubled: false, layers: first..=last };
        let covered = if in_height {
            originals.layers = first - i32::from(first > 0)..=last - i32::from(last > 0);
            // Layer z ≤ 0 is a copy of itself, and layer z ≥ 1 of the one below.
            let halves = [first..=last.min(0), first.max(1) - 1..=last - 1];
            let halves = halves.into_iter().filter(|layers| !layers.is_empty());
            halves.map(count).fold(Counts::default(), Counts::plus)
        } else {
            count(first..=last)
        };
        let all = body.counts(&originals, threads);
        Self { voxels: Arc::new(Revolution::new(body, selection.kept(), &originals, all)), covered }
    }

    /// A pot that is not round has no formula, so its layers are visited.
    fn of_any(whole: &Shared, selection: &Selection, threads: usize) -> Self {
        let crop = selection.crop();
        let kept = selection.kept();
        let gaps = Arc::new(Gaps::covering(whole.bounds()));
        let layers = crop.clip(whole.bounds().range(2));
        let cropped = {
            let whole = Arc::clone(whole);
            move |z: i32| {
                let layer = spans::layer(&*whole, z);
                if crop.cutaway {
                    layer.into_iter().filter_map(spans::cut_away).collect()
                } else {
                    layer
                }
            }
        };
        let counts = threads::map(layers.clone(), threads, |z| {
            let layer = cropped(z);
            let mut counts = Counts::default();
            counts[Class::Surface] = layer.iter().map(|&span| gaps.count(span)).sum();
            counts[Class::Swept] = spans::count(&layer) - counts[Class::Surface];
            counts
        });
        let covered = counts.into_iter().fold(Counts::default(), Counts::plus);
        let inner: Shared = if covered.only(kept).total() == whole.count() {
            Arc::clone(whole)
        } else if covered.only(kept) == covered {
            Arc::new(Stored::new(layers, threads, cropped))
        } else {
            let gaps = Arc::clone(&gaps);
            let sifted =
                move |z| spans::filter(&cropped(z), |x, y| kept.contains(gaps.class(x, y)));
            Arc::new(Stored::new(layers, threads, sifted))
        };
        Self { voxels: Arc::new(Banded { inner, gaps }), covered }
    }
}
