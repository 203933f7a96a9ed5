//! Applies a selection to each kind of shape, and counts what it covers.

use std::sync::Arc;

use voxlathe_formats::Span;

use super::{Form, Kind, Name, Selection, Shape, Voxels};
use crate::{
    Class, Counts,
    body::adapters::{Banded, Gaps, Shared, Stored, spans},
    exact::{
        Generatrix, Revolution,
        section::{Crop, Section},
    },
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
        let generatrix = match &shape.kind {
            Kind::Disc { radius } => Generatrix::Section(Arc::new(Section::disc(*radius))),
            Kind::Sphere { radius, plane } => {
                Generatrix::Section(Arc::new(Section::sphere(*radius, *plane)))
            }
            Kind::Shell(shell) => Generatrix::Shell(*shell),
            Kind::Body { voxels: Voxels::Round(section), .. } => {
                Generatrix::Section(Arc::clone(section))
            }
            Kind::Body { voxels: Voxels::Sampled(whole), .. } => {
                return Self::of_sampled(whole, shape, selection, threads);
            }
            Kind::Classic(classic) => {
                return Self::of_sampled(&classic.voxels(threads), shape, selection, threads);
            }
        };
        if shape.is_even() {
            return Self::for_doubling(generatrix, selection, shape.is_even_in_height(), threads);
        }
        let crop = selection.crop();
        let covered = generatrix.counts(&crop, threads);
        Self {
            voxels: Arc::new(Revolution::new(generatrix, selection.kept(), &crop, covered)),
            covered,
        }
    }

    /// For an even diameter: the voxels before the centre planes are doubled, and the counts after.
    fn for_doubling(
        generatrix: Generatrix,
        selection: &Selection,
        in_height: bool,
        threads: usize,
    ) -> Self {
        let crop = Crop { doubled: true, ..selection.crop() };
        let first = *crop.layers.start();
        let last = *crop.layers.end();
        let count = |layers| generatrix.counts(&Crop { layers, ..crop }, threads);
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
        let all = generatrix.counts(&originals, threads);
        Self {
            voxels: Arc::new(Revolution::new(generatrix, selection.kept(), &originals, all)),
            covered,
        }
    }

    /// A shape that is not round has no formula, so its layers are visited.
    fn of_sampled(whole: &Shared, shape: &Shape, selection: &Selection, threads: usize) -> Self {
        let crop = selection.crop();
        let kept = selection.kept();
        let gaps = Arc::new(match shape.name {
            Name::Classic(Form::Box) => Gaps::none(whole.bounds()),
            _ => Gaps::covering(whole.bounds(), shape.even_sides()),
        });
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
            counts[Class::Swept] = Span::count(&layer) - counts[Class::Surface];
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

impl Voxels {
    /// All of them as a volume.
    pub fn whole(&self, threads: usize) -> Shared {
        match self {
            Self::Sampled(whole) => Arc::clone(whole),
            Self::Round(section) => {
                let generatrix = Generatrix::Section(Arc::clone(section));
                let counts = generatrix.counts(&Crop::WHOLE, threads);
                let kept = Selection::default().kept();
                Arc::new(Revolution::new(generatrix, kept, &Crop::WHOLE, counts))
            }
        }
    }
}
