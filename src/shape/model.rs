//! A selected part of a shape, as a volume that files can be written from.

use std::{ops::RangeInclusive, sync::Arc};

use voxlathe_formats::{Bounds, Extent, Label, Span, Volume, Window};

use super::{Census, Kind, Section, Selection, Shape, Shell, labels::BandMap, rows};
use crate::{
    Class, Classes, ColorBy, Counts, Error,
    colors::family_label,
    digital::{band, band_reach, is_gap, isqrt, reach, strip},
};

#[derive(Debug)]
enum Body {
    Section(Arc<Section>),
    Shell(Shell),
}

/// The voxels of a [`Shape`] that a [`Selection`] keeps.
///
/// It holds the section and no voxels: as a [`Volume`] it computes any part of any layer
/// on request. Its labels are class numbers, which [`Colors::palette`](crate::Colors::palette) explains.
#[derive(Debug)]
pub struct Model {
    body: Body,
    kept: Classes,
    cutaway: bool,
    by_family: bool,
    counts: Counts,
    unfixed: Counts,
    bounds: Bounds,
    map: BandMap,
}

impl Model {
    /// Counts the selected voxels, in O(r) for a disc or a thin sphere and O(r²) otherwise.
    ///
    /// Fails for an empty range of layers, and for half of a shape that is no sphere or ball.
    pub fn new(shape: &Shape, selection: &Selection) -> Result<Self, Error> {
        Self::with_threads(shape, selection, 0)
    }

    pub(crate) fn with_threads(
        shape: &Shape,
        selection: &Selection,
        threads: usize,
    ) -> Result<Self, Error> {
        selection.check(shape.name)?;
        let (crop, kept) = (selection.crop(), selection.kept());
        let body = match &shape.kind {
            Kind::Disc(radius) => Body::Section(Arc::new(Section::disc(*radius))),
            Kind::Sphere(radius, plane) => {
                Body::Section(Arc::new(Section::sphere(*radius, *plane)))
            }
            Kind::Revolved(section, _) => Body::Section(Arc::clone(section)),
            Kind::Shell(shell) => Body::Shell(*shell),
        };
        let (all, layers) = match &body {
            Body::Section(section) => (section.counts(&crop, threads), section.layers()),
            Body::Shell(shell) => {
                // Lines stay near the equator, and knowing so spares a search of every other layer.
                let lines_only = kept == Classes::from_iter([Class::Line]);
                let height = if lines_only {
                    isqrt(shell.radius.into()) as i32
                } else {
                    shell.radius as i32
                };
                (
                    Census::new(shell.radius, crop.clone(), threads).shell(*shell),
                    -height..height + 1,
                )
            }
        };
        let mut model = Self {
            body,
            kept,
            cutaway: crop.cutaway,
            by_family: false,
            counts: Counts::from_fn(|class| if kept.contains(class) { all[class] } else { 0 }),
            unfixed: Counts::from_fn(|class| {
                if kept.contains(class) || class == Class::Swept { 0 } else { all[class] }
            }),
            bounds: Bounds::default(),
            map: BandMap::new(0),
        };
        if model.count() > 0 {
            model.bounds = model.measure(crop.clip(layers));
            model.map = BandMap::new(-model.bounds.origin[0]);
        }
        Ok(model)
    }

    /// Gives the voxels the labels that the palette of these colours expects.
    #[must_use]
    pub fn colored_by(self, by: ColorBy) -> Self {
        Self { by_family: by == ColorBy::Family, ..self }
    }

    /// The voxels of the model, by class.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The absentees that the selection leaves empty, by class.
    pub fn unfixed(&self) -> Counts {
        self.unfixed
    }

    fn hull(&self, z: i32) -> Option<RangeInclusive<u32>> {
        match &self.body {
            Body::Section(section) => section.hull(z),
            Body::Shell(shell) => shell.hull(z),
        }
    }

    /// The first band of layer `z`, and the class number of it and each band after it, or 0.
    fn bands(&self, z: i32) -> (u32, Vec<u8>) {
        let Some(hull) = self.hull(z) else { return (0, Vec::new()) };
        let (first, mut classes) = (*hull.start(), Vec::with_capacity(hull.size_hint().0));
        match &self.body {
            Body::Section(section) => section.classes(z, hull, &mut classes),
            Body::Shell(shell) => shell.classes(z, hull, &mut classes),
        }
        classes.iter_mut().for_each(|class| *class = self.kept.filter(*class));
        (first, classes)
    }

    /// The smallest box around the voxels. A cutaway changes nothing: each extreme has a mirror image.
    fn measure(&self, layers: std::ops::Range<i32>) -> Bounds {
        // The greatest |x| in a layer, if it is more than `known`.
        let reach_beyond = |z: i32, mut known: i32| {
            let before = known;
            if self.hull(z).is_some_and(|hull| *hull.end() as i32 / 2 > known) {
                let (first, classes) = self.bands(z);
                for band in (first..first + classes.len() as u32)
                    .rev()
                    .filter(|band| classes[(band - first) as usize] != 0)
                {
                    if band as i32 / 2 <= known {
                        break;
                    }
                    known = known.max(band_reach(band).unwrap_or(known));
                }
            }
            (known > before).then_some(known)
        };
        let filled = |z: &i32| reach_beyond(*z, -1).is_some();
        let (Some(bottom), Some(top)) = (layers.clone().find(filled), layers.rev().find(filled))
        else {
            return Bounds::default();
        };
        // Starting from the widest layer lets nearly all the others be skipped.
        let mut by_width: Vec<_> =
            (bottom..=top).filter_map(|z| Some((*self.hull(z)?.end(), z))).collect();
        by_width.sort_by_key(|&(band, _)| std::cmp::Reverse(band));
        let reach =
            by_width.iter().fold(0, |known, &(_, z)| reach_beyond(z, known).unwrap_or(known));
        Bounds::between([-reach, -reach, bottom], [reach, reach, top])
    }
}

impl Volume for Model {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.counts.total()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let (first, last) =
            self.hull(z).filter(|_| self.bounds.range(2).contains(&z))?.into_inner();
        let reach = (last as i32 / 2).min(-self.bounds.origin[0]);
        // The bands up to b cover about π(b/2 + ½)² pixels.
        let area =
            (u64::from(last + 1).pow(2) - u64::from(first).saturating_sub(1).pow(2)) * 3 / 4 + 1;
        Some(Extent {
            window: Window { x0: -reach, x1: reach + 1, y0: -reach, y1: reach + 1 },
            voxels: area,
        })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        if !self.bounds.range(2).contains(&z) {
            return;
        }
        let whole = self.unfixed.total() == 0 && self.kept.contains(Class::Swept);
        match &self.body {
            Body::Section(section) if whole => {
                rows::spans(section.ranges(z), window, self.cutaway, out)
            }
            Body::Shell(Shell { radius, hollow: None }) if whole => {
                rows::spans(&[[0, 2 * reach(2 * radius, z) as u32]], window, self.cutaway, out)
            }
            _ => {
                let (mut next, classes) = self.bands(z);
                let mut ranges = Vec::new();
                for run in classes.chunk_by(|a, b| (*a == 0) == (*b == 0)) {
                    let first = next;
                    next += run.len() as u32;
                    ranges.extend((run[0] != 0).then_some([first, next - 1]));
                }
                rows::spans(&ranges, window, self.cutaway, out);
            }
        }
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let (first, classes) = self.bands(z);
        let start = out.len();
        self.map.labels(&classes, first, spans, out);
        if self.by_family {
            let pixels = spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| (x, span.y)));
            for (label, (x, y)) in out[start..]
                .iter_mut()
                .zip(pixels)
                .filter(|(label, _)| **label > Class::Swept as Label)
            {
                let band = band(x, y);
                *label = family_label(
                    *label,
                    if is_gap(band) { strip(x, y) } else { strip(band as i32 / 2, z) },
                );
            }
        }
    }
}
