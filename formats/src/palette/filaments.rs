//! Chooses the few colours in which a painted surface is printed.

use std::{cmp::Reverse, collections::BTreeMap};

use glam::DVec3;
use voxlathe_text::SortFew;

use super::{Rgb, Swatches, choose_colors};

/// A colour this near the line between two others, in sRGB, is a mix of them.
const MIX_DISTANCE: f64 = 16.0;
/// A mix with less than this share of the area of either is only the soft edge between them.
const EDGE_SHARE: f64 = 0.25;

/// A colour, and how much of the surface has it.
#[derive(Clone, Copy)]
struct Cover {
    color: Rgb,
    area: f64,
}

/// The colours of the filaments, the most used first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Filaments(Swatches);

impl Filaments {
    /// At most `limit` of the colours, given the area of each.
    pub fn choose(areas: &BTreeMap<Rgb, f64>, limit: usize) -> Self {
        /// Weights are whole numbers, in this many parts of a voxel's face.
        const PARTS: f64 = 1024.0;
        let weights = areas.iter().map(|(&color, &area)| (color, ((area * PARTS) as u64).max(1)));
        let chosen = Swatches::new(&choose_colors(weights, limit));
        let mut covers: Vec<_> =
            chosen.colors().iter().map(|&color| Cover { color, area: 0.0 }).collect();
        for (&color, area) in areas {
            covers[chosen.nearest(color)].area += area * PARTS;
        }
        covers.sort_few_by_key(|cover| Reverse(cover.area as u64));
        let is_kept = |cover: &&Cover| areas.len() <= limit || !cover.is_an_edge_among(&covers);
        let kept: Vec<_> = covers.iter().filter(is_kept).map(|cover| cover.color).collect();
        Self(Swatches::new(&kept))
    }

    pub fn colors(&self) -> &[Rgb] {
        self.0.colors()
    }

    /// The place of the filament that looks most like a colour.
    pub fn nearest(&self, color: Rgb) -> usize {
        self.0.nearest(color)
    }
}

impl Cover {
    fn is_an_edge_among(&self, all: &[Self]) -> bool {
        let larger = || all.iter().filter(|other| self.area < EDGE_SHARE * other.area);
        let is_mix = |one: &Self, other: &Self| {
            let line = point(other.color) - point(one.color);
            let offset = point(self.color) - point(one.color);
            let along = offset.dot(line) / line.length_squared().max(1.0);
            offset.distance(line * along.clamp(0.0, 1.0)) < MIX_DISTANCE
        };
        larger().any(|one| larger().any(|other| is_mix(one, other)))
    }
}

fn point(color: Rgb) -> DVec3 {
    color.map(f64::from).into()
}
