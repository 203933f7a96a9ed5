//! Finds the cells of a coarse grid that hold voxels, from a few of the volume's rows.
//!
//! Looking at every nth row would leave holes in a thin shell. So a cell's first and last rows are
//! compared, and where they differ by more than a cell, so is the row halfway between, and so on.
//! The layers of a cell are searched in the same way.
//!
//! ```text
//! row 199   ######                     differs from row 0, so row 99 is looked at
//! row  99        #######
//! row   0              #####
//! ```

use std::ops::Range;

use crate::{
    Bounds, Fault, Format, Span, Volume,
    volume::{difference, samples},
    write::VoxelInput,
};

/// Up to this length or this many voxels, drawing every voxel takes only seconds.
const EXACT_SIDE: u32 = 2048;
const EXACT_VOXELS: u64 = 1 << 27;
/// A survey visits about 50 million spans a second on each core.
const MAX_EFFORT: u64 = 4_000_000_000;
/// Asking for a row costs as much as this many spans.
const ROW_EFFORT: u64 = 4;

/// Hears of the spans of one row of one layer, and says whether to go on.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(i32, &[Span]) -> bool;

pub(super) struct Survey<'a> {
    pub volume: &'a dyn Volume,
    bounds: Bounds,
    /// The edge of a cell, in voxels.
    pub step: i32,
}

impl<'a> Survey<'a> {
    /// A survey with about one cell to a pixel, unless the volume can be drawn as it is.
    pub fn for_picture(input: &VoxelInput<'a>) -> Option<Self> {
        let volume = input.volume;
        let bounds = volume.bounds();
        let side = bounds.size.into_iter().fold(0, u32::max);
        let pixels = input.options.image_size.into_iter().fold(0, u32::max);
        let step = side.div_ceil(pixels) as i32;
        let is_huge = side > EXACT_SIDE && volume.count() > EXACT_VOXELS;
        (is_huge && step > 1).then_some(Self { volume, bounds, step })
    }

    /// The grid. Its cells are numbered from 0.
    pub fn cells(&self) -> Bounds {
        Bounds {
            origin: [0; 3],
            size: self.bounds.size.map(|side| side.div_ceil(self.step as u32)),
        }
    }

    /// The cell that holds a coordinate.
    #[inline]
    pub fn cell(&self, axis: usize, coordinate: i32) -> i32 {
        (coordinate - self.bounds.origin[axis]) / self.step
    }

    /// The coordinates that a cell holds.
    pub fn voxels(&self, axis: usize, cell: i32) -> Range<i32> {
        let start = self.bounds.origin[axis] + cell * self.step;
        start..self.bounds.range(axis).end.min(start + self.step)
    }

    /// Estimates the work from a few layers of cells, and fails if it is too much.
    pub fn check_effort(&self) -> Result<(), Fault> {
        const TRIALS: u64 = 8;
        let layers = self.cells().range(2);
        let share = layers.len() as f64 / TRIALS as f64;
        let allowance = (MAX_EFFORT as f64 / share) as u64;
        let mut effort = 0;
        let mut rows = 0;
        for layer in samples(layers, TRIALS as i64) {
            self.layer_of_cells(layer, &mut |_, spans| {
                effort += ROW_EFFORT + spans.len() as u64;
                rows += 1;
                effort <= allowance
            });
        }
        let mut needed = (effort as f64 * share) as u64;
        if effort > allowance {
            // The trial was cut short. A whole survey looks at four rows or more in each row of cells.
            let [_, depth, height] = self.cells().size.map(u64::from);
            needed = needed.max(effort / rows * 4 * depth * height);
        }
        Fault::check_limit(Format::Png, "runs of voxels", needed, MAX_EFFORT)
    }

    /// The spans of one layer of cells.
    pub fn layer_of_cells(&self, layer: i32, visitor: Visitor) -> Vec<Span> {
        let mut going = true;
        let mut look = |z, cells: &mut Vec<Span>| {
            going = going && self.look_at_layer(z, visitor, cells);
        };
        let mut found = Vec::new();
        Bisection::default().search(self.voxels(2, layer), &mut look, layers_are_alike, &mut found);
        merge(&mut found);
        found
    }

    /// Lists the cells that layer `z` touches. Returns false if the visitor has had enough.
    fn look_at_layer(&self, z: i32, visitor: Visitor, cells: &mut Vec<Span>) -> bool {
        let Some(extent) = self.volume.extent(z) else { return true };
        let spans_in = self.volume.layer(z);
        let mut spans = Vec::new();
        let mut going = true;
        let mut look = |y, cells: &mut Vec<Span>| {
            if going {
                spans.clear();
                spans_in(extent.window.with_rows(y..y + 1), &mut spans);
                going = visitor(z, &spans);
                cells.extend(spans.iter().map(|&span| self.cells_of(span)));
                merge(cells);
            }
        };
        let mut bisection = Bisection::default();
        let mut row = Vec::new();
        for cell in self.cell(1, extent.window.y0)..=self.cell(1, extent.window.y1 - 1) {
            bisection.search(self.voxels(1, cell), &mut look, rows_are_alike, &mut row);
            merge(&mut row);
            cells.append(&mut row);
        }
        going
    }

    #[inline]
    pub fn cells_of(&self, span: Span) -> Span {
        Span {
            y: self.cell(1, span.y),
            x0: self.cell(0, span.x0),
            x1: self.cell(0, span.x1 - 1) + 1,
        }
    }
}

/// The cells that were seen at one coordinate.
struct Sight {
    at: i32,
    cells: Vec<Span>,
}

#[derive(Default)]
struct Bisection {
    /// Sights still to be passed, the nearest last.
    ahead: Vec<Sight>,
    spare: Vec<Vec<Span>>,
}

impl Bisection {
    /// Looks at both ends of `range`, and between any two sights that are not alike. Appends every
    /// cell that was seen.
    fn search(
        &mut self,
        range: Range<i32>,
        look: &mut impl FnMut(i32, &mut Vec<Span>),
        are_alike: fn(&[Span], &[Span]) -> bool,
        found: &mut Vec<Span>,
    ) {
        let mut sight = |at, spare: &mut Vec<Vec<Span>>| {
            let mut cells = spare.pop().unwrap_or_default();
            look(at, &mut cells);
            Sight { at, cells }
        };
        let mut here = sight(range.start, &mut self.spare);
        if range.len() > 1 {
            self.ahead.push(sight(range.end - 1, &mut self.spare));
        }
        while let Some(next) = self.ahead.pop() {
            if next.at - here.at > 1 && !are_alike(&here.cells, &next.cells) {
                let middle = sight(here.at.midpoint(next.at), &mut self.spare);
                self.ahead.extend([next, middle]);
            } else {
                found.append(&mut here.cells);
                self.spare.push(std::mem::replace(&mut here, next).cells);
            }
        }
        found.append(&mut here.cells);
        self.spare.push(here.cells);
    }
}

fn rows_are_alike(a: &[Span], b: &[Span]) -> bool {
    let are_near = |(a, b): (&Span, &Span)| a.x0.abs_diff(b.x0) <= 1 && a.x1.abs_diff(b.x1) <= 1;
    a.len() == b.len() && a.iter().zip(b).all(are_near)
}

/// Whether every cell of each touches a cell of the other.
fn layers_are_alike(a: &[Span], b: &[Span]) -> bool {
    let covers = |cover: &[Span], cells: &[Span]| {
        let widened = cover.iter().map(|span| Span { x0: span.x0 - 1, x1: span.x1 + 1, ..*span });
        let mut widened: Vec<_> = widened.collect();
        merge(&mut widened);
        let mut uncovered = cells.to_vec();
        for rows in -1..=1 {
            difference(&std::mem::take(&mut uncovered), &widened, rows, &mut uncovered);
        }
        uncovered.is_empty()
    };
    covers(a, b) && covers(b, a)
}

/// Sorts spans, and joins those that touch.
fn merge(spans: &mut Vec<Span>) {
    spans.sort();
    spans.dedup_by(|next, span| {
        let touches = next.y == span.y && next.x0 <= span.x1;
        if touches {
            span.x1 = span.x1.max(next.x1);
        }
        touches
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::VoxelSet;

    #[test]
    fn a_thin_sheet_at_a_shallow_angle_has_no_holes() {
        // It moves by six cells of 8 voxels within one cell, first along y and then along z.
        let along_y = (0..48).map(|x| ([x, x / 6, 0], 1));
        let along_z = (0..48).map(|x| ([x, 0, x / 6], 1));
        for voxels in [VoxelSet::try_new(along_y).unwrap(), VoxelSet::try_new(along_z).unwrap()] {
            let survey = Survey { volume: &voxels, bounds: voxels.bounds(), step: 8 };
            assert_eq!(survey.layer_of_cells(0, &mut |_, _| true), [Span { y: 0, x0: 0, x1: 6 }]);
        }
    }
}
