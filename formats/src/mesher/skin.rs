//! The label of every face of a boundary, plane by plane.

use std::{io, mem};

use rustc_hash::FxHashMap;

use super::{
    Boundary, Labelling,
    faces::{FaceFinder, FaceRun, Walls},
    slice::Limits,
};
use crate::{Fault, Label, Progress, memory};

/// One side of a plane of the lattice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Side {
    /// The axis that the plane lies across, and its coordinate on that.
    pub axis: usize,
    pub plane: i32,
    /// Whether this side looks along the axis, and not against it.
    pub positive: bool,
}

impl Side {
    /// The axes of the coordinates u and v, on the sides across x, y and z.
    pub const AXES: [[usize; 2]; 3] = [[1, 2], [0, 2], [0, 1]];
}

/// The faces `u0..u1` of the row `v` of a side.
#[derive(Clone, Copy)]
pub(crate) struct LabelRun {
    pub v: i32,
    pub u0: i32,
    pub u1: i32,
    pub label: Label,
}

/// The faces on each side, ordered by v and then by u.
pub(crate) type Skin = FxHashMap<Side, Vec<LabelRun>>;

impl Boundary<'_> {
    /// Its faces under this labelling, whatever its own style.
    pub fn skin(&self, labelling: &Labelling, progress: &dyn Progress) -> Result<Skin, Fault> {
        let finder = FaceFinder::new(self.volume, labelling, Limits(self.format));
        let mut skin = Skin::default();
        let mut spans = Vec::new();
        let mut above = Walls::default();
        let layers = self.volume.bounds().range(2);
        for z in layers.start..=layers.end {
            progress.check()?;
            self.fetch(z, &mut spans)?;
            let below = mem::replace(&mut above, finder.walls(z, &spans)?);
            add(&mut skin, 0, &above.across_x, |_| z)?;
            add(&mut skin, 1, &above.across_y, |_| z)?;
            add(&mut skin, 2, &finder.level(z, &below, &above)?, |run| run.row)?;
        }
        Ok(skin)
    }
}

fn add(
    skin: &mut Skin,
    axis: usize,
    runs: &[FaceRun],
    v_of: impl Fn(&FaceRun) -> i32,
) -> io::Result<()> {
    let side = |run: &FaceRun| Side { axis, plane: run.face.plane, positive: run.face.positive };
    for alike in runs.chunk_by(|a, b| side(a) == side(b)) {
        let list = skin.entry(side(&alike[0])).or_default();
        memory::reserve(list, alike.len())?;
        list.extend(alike.iter().map(|run| LabelRun {
            v: v_of(run),
            u0: run.u0,
            u1: run.u1,
            label: run.face.label,
        }));
    }
    Ok(())
}
