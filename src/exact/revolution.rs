//! A round shape as a volume. It holds the section, and computes any part of any layer on request.

use std::{
    borrow::Cow,
    cmp::Reverse,
    ops::{Range, RangeInclusive},
    sync::Arc,
};

use voxlathe_formats::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

use super::{Census, Shell, labels::BandMap, rows};
use crate::{
    Class, Classes, Counts,
    exact::{
        digital::{Bands, band_reach, isqrt, reach},
        section::{Crop, Section},
    },
};

/// Which bands of each layer are filled.
#[derive(Clone, Debug)]
pub(crate) enum Generatrix {
    Section(Arc<Section>),
    Shell(Shell),
}

impl Generatrix {
    /// The voxels that `crop` keeps, with every absentee fixed.
    pub fn counts(&self, crop: &Crop, threads: usize) -> Counts {
        match self {
            Self::Section(section) => section.counts(crop, threads),
            Self::Shell(shell) => Census::new(shell.radius, crop.clone(), threads).shell(*shell),
        }
    }

    /// The layers that may have voxels of these classes.
    fn layers(&self, kept: Classes) -> Range<i32> {
        match self {
            Self::Section(section) => section.layers(),
            Self::Shell(shell) => {
                let radius = i64::from(shell.radius);
                // Lines stay near the equator, and knowing so spares a search of every other layer.
                let lines_only = kept == Classes::from_iter([Class::Line]);
                let height = if lines_only { isqrt(radius) } else { radius } as i32;
                -height..height + 1
            }
        }
    }

    fn hull(&self, z: i32) -> Option<RangeInclusive<u32>> {
        match self {
            Self::Section(section) => section.hull(z),
            Self::Shell(shell) => shell.hull(z),
        }
    }
}

/// The class number of each band of a layer, or 0 for an empty one.
#[derive(Default)]
struct BandClasses {
    first_band: u32,
    classes: Vec<u8>,
}

impl BandClasses {
    fn filled(&self) -> Vec<Bands> {
        let mut ranges = Vec::new();
        let mut first = self.first_band;
        for run in self.classes.chunk_by(|a, b| (*a == 0) == (*b == 0)) {
            let end = first + run.len() as u32;
            if run[0] != 0 {
                ranges.push(Bands { first, last: end - 1 });
            }
            first = end;
        }
        ranges
    }
}

/// The voxels of a [`Generatrix`] that are kept. Their labels are class numbers.
#[derive(Debug)]
pub(crate) struct Revolution {
    generatrix: Generatrix,
    kept: Classes,
    /// Whether no class that the generatrix has is left out.
    whole: bool,
    cutaway: bool,
    count: u64,
    bounds: Bounds,
    map: BandMap,
}

impl Revolution {
    /// `all` are the generatrix's [`counts`](Generatrix::counts) under this crop.
    pub fn new(generatrix: Generatrix, kept: Classes, crop: &Crop, all: Counts) -> Self {
        let count = all.only(kept).total();
        let mut revolution = Self {
            generatrix,
            kept,
            whole: count == all.total(),
            cutaway: crop.cutaway,
            count,
            bounds: Bounds::default(),
            map: BandMap::new(0),
        };
        if count > 0 {
            revolution.bounds = revolution.measure(crop.clip(revolution.generatrix.layers(kept)));
            revolution.map = BandMap::new(-revolution.bounds.origin[0]);
        }
        revolution
    }

    fn classes(&self, z: i32) -> BandClasses {
        let Some(hull) = self.generatrix.hull(z) else { return BandClasses::default() };
        let first_band = *hull.start();
        let mut classes = Vec::with_capacity(hull.size_hint().0);
        match &self.generatrix {
            Generatrix::Section(section) => section.classes(z, hull, &mut classes),
            Generatrix::Shell(shell) => shell.classes(z, hull, &mut classes),
        }
        classes.iter_mut().for_each(|class| *class = self.kept.filter(*class));
        BandClasses { first_band, classes }
    }

    /// The bands of layer `z` that have voxels.
    fn filled(&self, z: i32) -> Cow<'_, [Bands]> {
        match &self.generatrix {
            _ if !self.bounds.range(2).contains(&z) => Cow::Borrowed(&[]),
            Generatrix::Section(section) if self.whole => Cow::Borrowed(section.ranges(z)),
            Generatrix::Shell(Shell { radius, hollow: None }) if self.whole => {
                Cow::Owned(vec![Bands { first: 0, last: 2 * reach(2 * radius, z) as u32 }])
            }
            _ => Cow::Owned(self.classes(z).filled()),
        }
    }

    /// The greatest |x| in layer `z`, or `known` if that is more.
    fn reach_beyond(&self, z: i32, mut known: i32) -> i32 {
        if self.generatrix.hull(z).is_none_or(|hull| *hull.end() as i32 / 2 <= known) {
            return known;
        }
        let layer = self.classes(z);
        for (index, _) in layer.classes.iter().enumerate().rev().filter(|(_, class)| **class != 0) {
            let band = layer.first_band + index as u32;
            if band as i32 / 2 <= known {
                break;
            }
            known = known.max(band_reach(band).unwrap_or(known));
        }
        known
    }

    /// The smallest box around the voxels. A cutaway changes nothing: each extreme has a mirror image.
    fn measure(&self, layers: Range<i32>) -> Bounds {
        let is_filled = |z: &i32| self.reach_beyond(*z, -1) >= 0;
        let Some(bottom) = layers.clone().find(is_filled) else { return Bounds::default() };
        let top = layers.rev().find(is_filled).unwrap_or(bottom);
        // Starting from the widest layer lets nearly all the others be skipped.
        let mut by_width: Vec<_> = (bottom..=top).collect();
        by_width.sort_by_cached_key(|&z| Reverse(self.generatrix.hull(z).map(|hull| *hull.end())));
        let reach = by_width.iter().fold(0, |known, &z| self.reach_beyond(z, known));
        Bounds::between([-reach, -reach, bottom], [reach, reach, top])
    }
}

impl Volume for Revolution {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let hull = self.generatrix.hull(z).filter(|_| self.bounds.range(2).contains(&z))?;
        let reach = (*hull.end() as i32 / 2).min(-self.bounds.origin[0]);
        // The bands up to b cover about π(b/2 + ½)² pixels.
        let outer = u64::from(hull.end() + 1);
        let inner = u64::from(*hull.start()).saturating_sub(1);
        Some(Extent {
            window: Window { x0: -reach, x1: reach + 1, y0: -reach, y1: reach + 1 },
            voxels: (outer.pow(2) - inner.pow(2)) * 3 / 4 + 1,
        })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        rows::spans(&self.filled(z), window, self.cutaway, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let filled = self.filled(z);
        Box::new(move |window, out| rows::spans(&filled, window, self.cutaway, out))
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let layer = self.classes(z);
        self.map.labels(&layer.classes, layer.first_band, spans, out);
    }

    fn is_mirrored(&self, axis: usize) -> bool {
        if axis < 2 {
            return !self.cutaway;
        }
        let layers = self.bounds.range(2);
        matches!(self.generatrix, Generatrix::Shell(_)) && layers.start == 1 - layers.end
    }
}
