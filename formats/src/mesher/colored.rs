//! Slices of a boundary in colour: the exposed faces of each layer as runs of one label, and the
//! corners of the regions that they form.

use std::{cmp::Ordering, mem};

use super::slice::{
    Crossings, Face, Limits, Line, Point, Slice, Slicer, Strip, Touching, sort_by_coordinate,
};
use crate::{
    Fault, Label, Span, Volume, memory,
    volume::{batches, difference, labelled},
};

/// The faces `u0..u1` of one row. Lists of runs are sorted, and never overlap.
#[derive(Clone, Copy)]
struct FaceRun {
    /// The plane of an upright face, or the y of a level one.
    row: i32,
    u0: i32,
    u1: i32,
    face: Face,
}

impl FaceRun {
    fn start(&self) -> Spot {
        Spot { row: self.row, u: self.u0 }
    }

    fn end(&self) -> Spot {
        Spot { row: self.row, u: self.u1 }
    }
}

/// A lattice point of the slice, seen from one family of runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spot {
    row: i32,
    u: i32,
}

impl Spot {
    fn swapped(self) -> Self {
        Self { row: self.u, u: self.row }
    }
}

#[derive(Clone, Copy)]
struct Vertex {
    spot: Spot,
    /// Its place in [`Slice::vertices`].
    number: u32,
}

/// One layer and its upright faces.
#[derive(Default)]
struct Walls {
    spans: Vec<Span>,
    across_x: Vec<FaceRun>,
    across_y: Vec<FaceRun>,
}

pub(super) struct ColoredSlicer<'a> {
    volume: &'a dyn Volume,
    limits: Limits,
    below: Walls,
}

impl Slicer for ColoredSlicer<'_> {
    fn slice(&mut self, spans: &[Span], slice: &mut Slice) -> Result<(), Fault> {
        let z = slice.z;
        let above = self.walls(z, spans)?;
        let below = mem::take(&mut self.below);
        let level = self.level_faces(z, &below.spans, &above.spans)?;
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
    pub fn new(volume: &'a dyn Volume, limits: Limits) -> Self {
        Self { volume, limits, below: Walls::default() }
    }

    fn walls(&self, z: i32, spans: &[Span]) -> Result<Walls, Fault> {
        self.limits.check_memory(spans.len())?;
        let mut exposed = Vec::new();
        let mut across_y = Vec::new();
        for positive in [false, true] {
            difference(spans, spans, if positive { -1 } else { 1 }, &mut exposed);
            self.paint(z, &exposed, &mut across_y, |span, label| {
                let plane = span.y + i32::from(positive);
                FaceRun {
                    row: plane,
                    u0: span.x0,
                    u1: span.x1,
                    face: Face { plane, label, positive },
                }
            })?;
        }
        across_y.sort_by_key(FaceRun::start);

        exposed.clear();
        exposed.extend(
            spans.iter().flat_map(|span| [span.x0, span.x1 - 1].map(|x| Span::voxel(x, span.y))),
        );
        let mut ends = Vec::new();
        self.paint(z, &exposed, &mut ends, |voxel, label| {
            let face = Face { plane: voxel.x0, label, positive: false };
            FaceRun { row: voxel.x0, u0: voxel.y, u1: voxel.y + 1, face }
        })?;
        // Every second one is the right end of a span, whose face is on its far side.
        for run in ends.iter_mut().skip(1).step_by(2) {
            run.row += 1;
            run.face = Face { plane: run.row, positive: true, ..run.face };
        }
        let mut across_x = Vec::new();
        sort_by_coordinate(&ends, |run| run.row, &mut across_x);
        across_x.dedup_by(|next, run| {
            let joins = next.start() == run.end() && next.face == run.face;
            if joins {
                run.u1 = next.u1;
            }
            joins
        });
        Ok(Walls { spans: spans.to_vec(), across_x, across_y })
    }

    /// The faces in the plane itself: the tops of the layer below, and the undersides of that above.
    fn level_faces(&self, z: i32, below: &[Span], above: &[Span]) -> Result<Vec<FaceRun>, Fault> {
        let mut exposed = Vec::new();
        let mut runs = Vec::new();
        for positive in [true, false] {
            let [own, cover] = if positive { [below, above] } else { [above, below] };
            difference(own, cover, 0, &mut exposed);
            self.paint(z - i32::from(positive), &exposed, &mut runs, |span, label| FaceRun {
                row: span.y,
                u0: span.x0,
                u1: span.x1,
                face: Face { plane: z, label, positive },
            })?;
        }
        // Sorting borrows room for half of the list.
        memory::check_available(size_of_val(&runs[..]))?;
        runs.sort_by_key(FaceRun::start);
        Ok(runs)
    }

    /// Cuts spans where their label changes, and appends a run for each piece.
    fn paint(
        &self,
        z: i32,
        spans: &[Span],
        runs: &mut Vec<FaceRun>,
        run: impl Fn(Span, Label) -> FaceRun,
    ) -> Result<(), Fault> {
        let mut labels = Vec::new();
        for batch in batches(spans) {
            labels.clear();
            self.volume.labels(z, batch, &mut labels);
            memory::reserve(runs, labels.len())?;
            for (Span { y, mut x0, .. }, labels) in labelled(batch, &labels) {
                for equal in labels.chunk_by(|a, b| a == b) {
                    let x1 = x0 + equal.len() as i32;
                    runs.push(run(Span { y, x0, x1 }, equal[0]));
                    x0 = x1;
                }
            }
            self.limits.check_runs(runs.len())?;
        }
        Ok(())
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
        self.limits.check_vertices(spots.len())?;
        self.limits.check_memory(spots.len().max(level.len()))?;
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
