//! What a plan shows: the different layers of a volume, and the lengths to write into them.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    Bounds, Fault, Format, Label, Progress, Rgb, Span, volume::labelled, write::VoxelInput,
};

/// Browsers take many seconds to show more.
const MAX_STRIPS: u64 = 200_000;

/// Blocks of one colour side by side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Strip {
    pub span: Span,
    pub color: Rgb,
}

/// One grid of the plan.
pub(super) struct PlanLayer {
    /// Every layer that looks like this, counted from 1 at the bottom.
    pub numbers: Vec<u32>,
    pub strips: Vec<Strip>,
    pub spans: Vec<Span>,
    /// The blocks under the first of these layers.
    pub below: Vec<Span>,
}

/// The blocks of one colour.
#[derive(Default)]
pub(super) struct Material {
    pub name: Option<String>,
    pub count: u64,
}

pub(super) struct Layers {
    pub bounds: Bounds,
    pub different: Vec<PlanLayer>,
    pub materials: BTreeMap<Rgb, Material>,
}

impl Layers {
    pub fn of(input: &VoxelInput, progress: &dyn Progress) -> Result<Self, Fault> {
        let bounds = input.volume.bounds().or_unit();
        let mut layers = Self { bounds, different: Vec::new(), materials: BTreeMap::new() };
        progress.begin("drawing", bounds.size[2].into());
        let mut below = Vec::new();
        let mut strip_count = 0;
        for (z, number) in bounds.range(2).zip(1..) {
            let mut spans = Vec::new();
            let mut labels = Vec::new();
            input.volume.spans(z, bounds.window(), &mut spans);
            input.volume.labels(z, &spans, &mut labels);
            let strips = layers.cut_into_strips(input, &spans, &labels);
            match layers.different.iter_mut().find(|layer| layer.strips == strips) {
                Some(equal) => equal.numbers.push(number),
                None => {
                    strip_count += strips.len() as u64;
                    let spans = spans.clone();
                    layers.different.push(PlanLayer {
                        numbers: vec![number],
                        strips,
                        spans,
                        below,
                    });
                }
            }
            if strip_count > MAX_STRIPS {
                let estimate = strip_count * u64::from(bounds.size[2]) / u64::from(number);
                Fault::check_limit(Format::Svg, "runs of one colour", estimate, MAX_STRIPS)?;
            }
            below = spans;
            progress.advance(1);
            progress.check()?;
        }
        Ok(layers)
    }

    /// Also counts the blocks as materials.
    fn cut_into_strips(
        &mut self,
        input: &VoxelInput,
        spans: &[Span],
        labels: &[Label],
    ) -> Vec<Strip> {
        let palette = input.palette;
        let mut strips = Vec::new();
        for (Span { y, mut x0, .. }, labels) in labelled(spans, labels) {
            for same in labels.chunk_by(|&a, &b| palette.color(a) == palette.color(b)) {
                let color = palette.color(same[0]);
                let name = || palette.name(same[0]).map(String::from);
                let material = self.materials.entry(color).or_default();
                material.name = material.name.take().or_else(name);
                material.count += same.len() as u64;
                let x1 = x0 + same.len() as i32;
                strips.push(Strip { span: Span { y, x0, x1 }, color });
                x0 = x1;
            }
        }
        strips
    }
}

/// Blocks in a straight line, which a builder counts off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BlockRun {
    /// Its least corner.
    pub x: i32,
    pub y: i32,
    /// One of these is 1.
    pub width: i32,
    pub height: i32,
}

impl BlockRun {
    pub fn of_span(span: &Span) -> Self {
        Self { x: span.x0, y: span.y, width: span.x1 - span.x0, height: 1 }
    }
}

impl PlanLayer {
    pub fn count(&self) -> u64 {
        self.spans.iter().map(|span| span.width() as u64).sum()
    }

    /// Each span is a run along x. Lone blocks that follow each other along y make a run that way.
    pub fn runs(&self) -> Vec<BlockRun> {
        let is_lone = |span: &&Span| span.width() == 1;
        let lone: BTreeSet<_> = self.spans.iter().filter(is_lone).copied().collect();
        let has_lone = |x, y| lone.contains(&Span::voxel(x, y));
        let run = |span: &Span| {
            if span.width() > 1 {
                return Some(BlockRun::of_span(span));
            }
            let Span { y, x0: x, .. } = *span;
            let height = || (y..).take_while(|&y| has_lone(x, y)).count() as i32;
            (!has_lone(x, y - 1)).then(|| BlockRun { x, y, width: 1, height: height() })
        };
        self.spans.iter().filter_map(run).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_go_along_x_or_else_along_y() {
        // y = 3  . . # .
        // y = 2  . . . #
        // y = 1  . . . #
        // y = 0  # # # .
        let spans = vec![
            Span { y: 0, x0: 0, x1: 3 },
            Span::voxel(3, 1),
            Span::voxel(3, 2),
            Span::voxel(2, 3),
        ];
        let layer = PlanLayer { numbers: vec![1], strips: Vec::new(), spans, below: Vec::new() };
        let expected = [
            BlockRun { x: 0, y: 0, width: 3, height: 1 },
            BlockRun { x: 3, y: 1, width: 1, height: 2 },
            BlockRun { x: 2, y: 3, width: 1, height: 1 },
        ];
        assert_eq!(layer.runs(), expected);
    }
}
