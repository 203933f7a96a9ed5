//! Runs the stages of the mesher over a volume.

use std::{io, sync::mpsc, thread};

use rustc_hash::FxHashMap;

use super::{
    Corner, Part,
    bridge::Bridger,
    faces::{Point, Side, Slice, Slicer, Strip},
    sweep::{Node, Sweep, Target},
};
use crate::{Label, Progress, Volume, volume::samples};

/// The boundary of a volume.
pub(crate) struct Boundary<'a> {
    pub volume: &'a dyn Volume,
    /// A printable boundary is bridged and has one colour. Any other is exact and in colour.
    pub printable: bool,
    pub threads: usize,
}

impl Boundary<'_> {
    /// The steps that one walk reports.
    pub fn steps(&self) -> u64 {
        u64::from(self.volume.bounds().size[2]) + 1
    }

    /// Hands the mesh to `each` in parts, and returns the number of voxels added as bridges.
    pub fn walk(
        &self,
        progress: &dyn Progress,
        mut each: impl FnMut(&Part) -> io::Result<()>,
    ) -> io::Result<u64> {
        let mut mesher = Mesher { colored: !self.printable, ..Mesher::default() };
        let mut next_z = self.volume.bounds().origin[2];
        let mut consume = |slice: Slice| {
            progress.advance((slice.z + 1 - std::mem::replace(&mut next_z, slice.z + 1)) as u64);
            each(mesher.triangulate(&slice))
        };
        if self.threads == 1 {
            return self.slices(consume);
        }
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::sync_channel(4);
            let producer = thread::Builder::new().spawn_scoped(scope, move || {
                self.slices(|slice| {
                    sender.send(slice).map_err(|_| io::ErrorKind::Interrupted.into())
                })
            })?;
            receiver.into_iter().try_for_each(&mut consume)?;
            producer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    fn slicer(&self) -> Slicer<'_> {
        Slicer::new((!self.printable).then_some(self.volume))
    }

    fn slices(&self, mut each: impl FnMut(Slice) -> io::Result<()>) -> io::Result<u64> {
        let (mut slicer, mut bridger) = (self.slicer(), Bridger::default());
        let (layers, mut empty_below) = (self.volume.bounds().range(2), true);
        for z in layers.start..=layers.end {
            let mut spans = Vec::new();
            if let Some(extent) = self.volume.extent(z) {
                self.volume.spans(z, extent.window, &mut spans);
            }
            if std::mem::replace(&mut empty_below, spans.is_empty()) && spans.is_empty() {
                continue;
            }
            if self.printable {
                bridger.mend(&mut spans);
            }
            each(slicer.slice(z, spans))?;
        }
        Ok(bridger.added)
    }

    /// Estimates the vertices from a few lattice lines: in all, and in the busiest plane.
    pub fn estimate_vertices(&self) -> (u64, u64) {
        const PLANES: u64 = 24;
        const LINES: u64 = 8;
        let bounds = self.volume.bounds();
        let lattice = |axis| bounds.range(axis).start..bounds.range(axis).end + 1;
        let on_line = |z: i32, y: i32| {
            let mut slicer = self.slicer();
            let [_, slice] = [z - 1, z].map(|z| {
                let mut spans = Vec::new();
                self.volume.spans(z, bounds.window().with_rows(y - 1..y + 1), &mut spans);
                slicer.slice(z, spans)
            });
            slice.by_y.iter().filter(|point| point.plane == y).count() as u64
        };
        let in_plane = |z| {
            samples(lattice(1), LINES as i64).map(|y| on_line(z, y)).sum::<u64>()
                * lattice(1).len() as u64
                / LINES
        };
        let planes: Vec<u64> = samples(lattice(2), PLANES as i64).map(in_plane).collect();
        (
            planes.iter().sum::<u64>() / PLANES * lattice(2).len() as u64,
            planes.into_iter().max().unwrap_or(0),
        )
    }
}

/// Turns slices into parts.
#[derive(Default)]
struct Mesher {
    colored: bool,
    sweeps: [Sweep; 3],
    numbering: Numbering,
}

/// The part being built, and the numbers of its vertices.
#[derive(Default)]
struct Numbering {
    part: Part,
    first_id: u32,
    /// In colour, a point is one vertex for each label that meets there.
    ids: FxHashMap<(u32, Label), u32>,
}

impl Mesher {
    fn triangulate(&mut self, slice: &Slice) -> &Part {
        let Numbering { part, first_id, ids } = &mut self.numbering;
        // A mesh with more vertices than this is refused once they are counted.
        *first_id = first_id.wrapping_add(part.vertices.len() as u32);
        part.vertices.clear();
        part.triangles.clear();
        ids.clear();
        if !self.colored {
            part.vertices.extend(
                slice.by_y.iter().map(|point| (position([point.u, point.plane, slice.z]), 1)),
            );
        }
        let [across_x, across_y, flat] = &mut self.sweeps;
        let mut target =
            Facing { axis: 0, slice, colored: self.colored, numbering: &mut self.numbering };
        across_x.advance(slice.z, &slice.by_x, &slice.walls.across_x, &mut target);
        target.axis = 1;
        across_y.advance(slice.z, &slice.by_y, &slice.walls.across_y, &mut target);
        target.axis = 2;
        let (mut points, mut strips) = (Vec::new(), Vec::new());
        for line in slice.by_y.chunk_by(|a, b| a.plane == b.plane) {
            let y = line[0].plane;
            let row = &slice.flat[slice.flat.partition_point(|strip| strip.plane < y)..];
            points.clear();
            points.extend(line.iter().map(|&point| Point { plane: slice.z, ..point }));
            strips.clear();
            strips.extend(
                row.iter()
                    .take_while(|strip| strip.plane == y)
                    .map(|&strip| Strip { plane: slice.z, ..strip }),
            );
            flat.advance(y, &points, &strips, &mut target);
        }
        &self.numbering.part
    }
}

/// Receives the triangles of the faces across one axis.
struct Facing<'a> {
    axis: usize,
    slice: &'a Slice,
    colored: bool,
    numbering: &'a mut Numbering,
}

impl Target for Facing<'_> {
    fn vertex(&mut self, point: Point, side: Side) -> u32 {
        let Numbering { part, first_id, ids } = self.numbering;
        if !self.colored {
            return first_id.wrapping_add(point.index);
        }
        *ids.entry((point.index, side.label)).or_insert_with(|| {
            let Point { plane: y, u: x, .. } = self.slice.by_y[point.index as usize];
            part.vertices.push((position([x, y, self.slice.z]), side.label));
            first_id.wrapping_add(part.vertices.len() as u32 - 1)
        })
    }

    fn triangle(&mut self, Strip { plane, side, .. }: Strip, nodes: [Node; 3]) {
        let [a, b, c] = nodes.map(|Node { u, v, id }| Corner {
            id,
            position: position(match self.axis {
                0 => [plane, u, v],
                1 => [u, plane, v],
                _ => [u, v, plane],
            }),
        });
        // Across y, (u, v) is (x, z), whose normal points against the axis.
        let outward = side.positive != (self.axis == 1);
        self.numbering.part.triangles.push(if outward { [a, b, c] } else { [a, c, b] });
    }
}

/// Voxels are centred on whole numbers, so lattice points lie halfway between.
fn position(lattice: [i32; 3]) -> [f32; 3] {
    lattice.map(|i| i as f32 - 0.5)
}
