//! Turns slices into vertices and outward triangles.

use std::io;

use rustc_hash::FxHashMap;

use super::{
    Batch,
    slice::{Face, Point, Slice},
    sweep::{Sweep, Target},
};
use crate::{Label, memory};

/// The most that the sweeps and a receiver need for each vertex of a plane or of a front.
const BYTES_PER_VERTEX: usize = 600;

/// Takes a mesh as it is made. Each vertex comes before any triangle that uses it.
pub(crate) trait Receiver {
    /// What stands for a vertex in its triangles, such as its number.
    type Corner: Copy + Default;

    fn vertex(&mut self, position: [f32; 3], label: Label) -> Self::Corner;
    /// The corners are counter-clockwise when seen from outside.
    fn triangle(&mut self, corners: [Self::Corner; 3]);
    /// A plane is finished.
    fn pause(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// `C` is the [`Receiver::Corner`].
#[derive(Default)]
pub(crate) struct Triangulator<C> {
    colored: bool,
    sweeps: [Sweep<C>; 3],
    corners: Corners<C>,
}

/// What the receiver made of the vertices of this slice.
#[derive(Default)]
struct Corners<C> {
    /// In one colour, in the order of [`Slice::vertices`].
    plain: Vec<C>,
    /// In colour, a point is one vertex for each label that meets there.
    by_label: FxHashMap<(u32, Label), C>,
}

impl<C: Copy + Default> Triangulator<C> {
    pub fn new(colored: bool) -> Self {
        Self { colored, ..Self::default() }
    }

    pub fn triangulate(
        &mut self,
        batch: &Batch,
        receiver: &mut impl Receiver<Corner = C>,
    ) -> io::Result<()> {
        batch.slices.iter().try_for_each(|slice| self.add(slice, receiver))
    }

    fn add(&mut self, slice: &Slice, receiver: &mut impl Receiver<Corner = C>) -> io::Result<()> {
        let held: usize = self.sweeps.iter().map(Sweep::len).sum();
        memory::check_available(BYTES_PER_VERTEX * held.max(slice.load()))?;
        if self.colored {
            self.corners.by_label.clear();
            self.sweep::<true>(slice, receiver);
        } else {
            let corner = |&[x, y]: &[i32; 2]| receiver.vertex(position([x, y, slice.z]), 1);
            self.corners.plain.clear();
            self.corners.plain.extend(slice.vertices.iter().map(corner));
            self.sweep::<false>(slice, receiver);
        }
        receiver.pause()
    }

    fn sweep<const COLORED: bool>(
        &mut self,
        slice: &Slice,
        receiver: &mut impl Receiver<Corner = C>,
    ) {
        for (axis, sweep) in self.sweeps.iter_mut().enumerate() {
            let corners = &mut self.corners;
            // Across y, (u, v) is (x, z), whose normal points against the axis.
            let is_reversed = axis == 1;
            let mut target = Facing::<_, COLORED> { is_reversed, slice, corners, receiver };
            sweep.cross(&slice.crossings[axis], &mut target);
        }
    }
}

/// Receives the triangles of the faces across one axis.
struct Facing<'a, R: Receiver, const COLORED: bool> {
    is_reversed: bool,
    slice: &'a Slice,
    corners: &'a mut Corners<R::Corner>,
    receiver: &'a mut R,
}

impl<R: Receiver, const COLORED: bool> Target<R::Corner> for Facing<'_, R, COLORED> {
    #[inline(always)]
    fn corner(&mut self, point: Point, face: Face) -> R::Corner {
        if !COLORED {
            return self.corners.plain[point.vertex as usize];
        }
        *self.corners.by_label.entry((point.vertex, face.label)).or_insert_with(|| {
            let [x, y] = self.slice.vertices[point.vertex as usize];
            self.receiver.vertex(position([x, y, self.slice.z]), face.label)
        })
    }

    #[inline(always)]
    fn triangle(&mut self, face: Face, [a, b, c]: [&R::Corner; 3]) {
        let is_outward = face.positive != self.is_reversed;
        let second = std::hint::select_unpredictable(is_outward, b, c);
        let third = std::hint::select_unpredictable(is_outward, c, b);
        self.receiver.triangle([*a, *second, *third]);
    }
}

/// Voxels are centred on whole numbers, so lattice points lie halfway between.
#[inline(always)]
fn position([x, y, z]: [i32; 3]) -> [f32; 3] {
    [x as f32 - 0.5, y as f32 - 0.5, z as f32 - 0.5]
}
