//! Turns slices into numbered vertices and outward triangles.

use std::io;

use rustc_hash::FxHashMap;

use super::{
    Batch,
    slice::{Face, Point, Slice},
    sweep::{Node, Sweep, Target},
};
use crate::{Label, memory};

/// The most that the sweeps and a receiver need for each vertex of a plane or of a front.
const BYTES_PER_VERTEX: usize = 400;

/// A corner of a triangle: the number of its vertex, and where that is.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub id: u32,
    pub position: [f32; 3],
}

/// Takes a mesh as it is made. Vertices are numbered in the order in which they come, and each
/// comes before any triangle that uses it.
pub(crate) trait Receiver {
    fn vertex(&mut self, position: [f32; 3], label: Label);
    /// The corners are counter-clockwise when seen from outside.
    fn triangle(&mut self, corners: [Corner; 3]);
    /// A plane is finished.
    fn pause(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Triangulator {
    colored: bool,
    sweeps: [Sweep; 3],
    numbering: Numbering,
}

/// A mesh with more vertices than a `u32` holds is refused once they are counted, so these may wrap.
#[derive(Default)]
struct Numbering {
    /// The first vertex of this slice.
    first: u32,
    next: u32,
    /// In colour, a point of this slice is one vertex for each label that meets there.
    by_label: FxHashMap<(u32, Label), u32>,
}

impl Triangulator {
    pub fn new(colored: bool) -> Self {
        Self { colored, ..Self::default() }
    }

    pub fn triangulate(&mut self, batch: &Batch, receiver: &mut impl Receiver) -> io::Result<()> {
        batch.slices.iter().try_for_each(|slice| self.add(slice, receiver))
    }

    fn add(&mut self, slice: &Slice, receiver: &mut impl Receiver) -> io::Result<()> {
        let held: usize = self.sweeps.iter().map(Sweep::len).sum();
        memory::check_available(BYTES_PER_VERTEX * held.max(slice.load()))?;
        self.numbering.first = self.numbering.next;
        if self.colored {
            self.numbering.by_label.clear();
            self.sweep::<true>(slice, receiver);
        } else {
            for &[x, y] in &slice.vertices {
                receiver.vertex(position([x, y, slice.z]), 1);
            }
            self.numbering.next = self.numbering.next.wrapping_add(slice.vertices.len() as u32);
            self.sweep::<false>(slice, receiver);
        }
        receiver.pause()
    }

    fn sweep<const COLORED: bool>(&mut self, slice: &Slice, receiver: &mut impl Receiver) {
        for (axis, sweep) in self.sweeps.iter_mut().enumerate() {
            let numbering = &mut self.numbering;
            let mut target = Facing::<_, COLORED> { axis, slice, numbering, receiver };
            sweep.cross(&slice.crossings[axis], &mut target);
        }
    }
}

/// Receives the triangles of the faces across one axis.
struct Facing<'a, R, const COLORED: bool> {
    axis: usize,
    slice: &'a Slice,
    numbering: &'a mut Numbering,
    receiver: &'a mut R,
}

impl<R: Receiver, const COLORED: bool> Target for Facing<'_, R, COLORED> {
    #[inline(always)]
    fn vertex(&mut self, point: Point, face: Face) -> u32 {
        let Numbering { first, next, by_label } = self.numbering;
        if !COLORED {
            return first.wrapping_add(point.vertex);
        }
        *by_label.entry((point.vertex, face.label)).or_insert_with(|| {
            let [x, y] = self.slice.vertices[point.vertex as usize];
            self.receiver.vertex(position([x, y, self.slice.z]), face.label);
            std::mem::replace(next, next.wrapping_add(1))
        })
    }

    #[inline(always)]
    fn triangle(&mut self, face: Face, [a, b, c]: [Node; 3]) {
        let corner = |Node { u, v, id }| {
            let lattice = match self.axis {
                0 => [face.plane, u, v],
                1 => [u, face.plane, v],
                _ => [u, v, face.plane],
            };
            Corner { id, position: position(lattice) }
        };
        // Across y, (u, v) is (x, z), whose normal points against the axis.
        let is_outward = face.positive != (self.axis == 1);
        let [b, c] = std::hint::select_unpredictable(is_outward, [b, c], [c, b]);
        self.receiver.triangle([corner(a), corner(b), corner(c)]);
    }
}

/// Voxels are centred on whole numbers, so lattice points lie halfway between.
#[inline(always)]
fn position([x, y, z]: [i32; 3]) -> [f32; 3] {
    [x as f32 - 0.5, y as f32 - 0.5, z as f32 - 0.5]
}
