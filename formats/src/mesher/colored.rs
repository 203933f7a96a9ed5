//! Slices of a boundary in colour: the corners of the regions that its faces form.

use std::{cmp::Ordering, mem};

use super::{
    faces::{FaceFinder, FaceRun, Spot, Walls},
    slice::{Crossings, Line, Point, Slice, Slicer, Strip, Touching, sort_by_coordinate},
};
use crate::{Fault, Span, memory};

#[derive(Clone, Copy)]
struct Vertex {
    spot: Spot,
    /// Its place in [`Slice::vertices`].
    number: u32,
}

pub(super) struct ColoredSlicer<'a> {
    faces: FaceFinder<'a>,
    below: Walls,
}

impl Slicer for ColoredSlicer<'_> {
    fn slice(&mut self, spans: &[Span], slice: &mut Slice) -> Result<(), Fault> {
        let z = slice.z;
        let above = self.faces.walls(z, spans)?;
        let below = mem::take(&mut self.below);
        let level = self.faces.level(z, &below, &above)?;
        let by_y = self.vertices(&below, &above, &level)?;
        let swapped = by_y.iter().map(|vertex| Vertex { spot: vertex.spot.swapped(), ..*vertex });
        let mut by_x = Vec::new();
        sort_by_coordinate(&swapped.collect::<Vec<_>>(), |vertex| vertex.spot.row, &mut by_x);

        slice.crossings = Default::default();
        let crossings = &mut slice.crossings;
        add_line(&mut crossings[0], z, &by_x, &below.across_x, &above.across_x, 0);
        add_line(&mut crossings[1], z, &by_y, &below.across_y, &above.across_y, 0);
        let row = |y: i32| {
            &level[level.partition_point(|run| run.row < y)
                ..level.partition_point(|run| run.row <= y)]
        };
        for line in by_y.chunk_by(|a, b| a.spot.row == b.spot.row) {
            let y = line[0].spot.row;
            add_line(&mut crossings[2], y, line, row(y - 1), row(y), 1);
        }
        self.below = above;
        slice.vertices.extend(by_y.iter().map(|vertex| [vertex.spot.u, vertex.spot.row]));
        Ok(())
    }
}

impl<'a> ColoredSlicer<'a> {
    pub fn new(faces: FaceFinder<'a>) -> Self {
        Self { faces, below: Walls::default() }
    }

    /// The corners of every region, by y and then x.
    fn vertices(
        &self,
        below: &Walls,
        above: &Walls,
        level: &[FaceRun],
    ) -> Result<Vec<Vertex>, Fault> {
        let runs = [level, &below.across_x, &below.across_y, &above.across_x, &above.across_y];
        let mut spots = Vec::new();
        // Each run has two ends, and a level one has them in two lines. Sorting needs as much again.
        let ends = 2 * (runs.iter().map(|runs| runs.len()).sum::<usize>() + level.len());
        memory::check_available(2 * ends * size_of::<Spot>())?;
        turns(&below.across_x, 0, &above.across_x, |spot| spots.push(spot.swapped()));
        let swapped = mem::take(&mut spots);
        sort_by_coordinate(&swapped, |spot| spot.row, &mut spots);
        turns(level, 1, level, |spot| spots.push(spot));
        turns(&below.across_y, 0, &above.across_y, |spot| spots.push(spot));
        spots.sort();
        spots.dedup();
        self.faces.limits.check_vertices(spots.len())?;
        self.faces.limits.check_memory(spots.len().max(level.len()))?;
        Ok(spots.into_iter().zip(0..).map(|(spot, number)| Vertex { spot, number }).collect())
    }
}

/// Reports each end of a run that only one of two neighbouring rows has: there, the outline of a
/// region turns. The runs `below` are moved by `shift` rows first.
fn turns(below: &[FaceRun], shift: i32, above: &[FaceRun], mut turn: impl FnMut(Spot)) {
    for end_of in [FaceRun::start, FaceRun::end] {
        let key = |run: &FaceRun, shift| (Spot { row: run.row + shift, ..end_of(run) }, run.face);
        let mut below = below.iter().map(|run| key(run, shift)).peekable();
        let mut above = above.iter().map(|run| key(run, 0)).peekable();
        while let (Some(old), Some(new)) = (below.peek(), above.peek()) {
            let unmatched = match old.cmp(new) {
                Ordering::Less => below.next(),
                Ordering::Greater => above.next(),
                Ordering::Equal => {
                    below.next();
                    above.next();
                    None
                }
            };
            unmatched.into_iter().for_each(|(spot, _)| turn(spot));
        }
        below.chain(above).for_each(|(spot, _)| turn(spot));
    }
}

/// Adds the line `v`, on which lie `vertices`. The runs `below` are moved by `shift` rows first.
fn add_line(
    crossings: &mut Crossings,
    v: i32,
    vertices: &[Vertex],
    below: &[FaceRun],
    above: &[FaceRun],
    shift: i32,
) {
    let first = crossings.points.len();
    crossings
        .points
        .extend(vertices.iter().map(|vertex| Point { u: vertex.spot.u, vertex: vertex.number }));
    // Moves `passed` up to the run, and returns the vertices on it.
    let on = |run: &FaceRun, passed: &mut usize| {
        *passed +=
            vertices[*passed..].iter().take_while(|vertex| vertex.spot < run.start()).count();
        let rest = &vertices[*passed..];
        &rest[..rest.iter().take_while(|vertex| vertex.spot <= run.end()).count()]
    };
    let range = |passed: usize, on_run: &[Vertex]| Touching {
        start: (first + passed) as u32,
        end: (first + passed + on_run.len()) as u32,
    };

    let mut passed = 0;
    for run in below {
        let on_run = on(&FaceRun { row: run.row + shift, ..*run }, &mut passed);
        crossings.below.push(range(passed, on_run));
    }
    let mut passed = 0;
    for run in above {
        let on_run = on(run, &mut passed);
        crossings.above.push(Strip {
            face: run.face,
            points: range(passed, on_run),
            left_runs_on: on_run.first().is_none_or(|vertex| vertex.spot != run.start()),
            right_runs_on: on_run.last().is_none_or(|vertex| vertex.spot != run.end()),
        });
    }
    let below_end = crossings.below.len() as u32;
    crossings.lines.push(Line { v, below_end, above_end: crossings.above.len() as u32 });
}
