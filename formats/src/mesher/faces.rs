//! The faces of each layer that can be seen, as runs of one label.
//!
//! A face is seen where its voxel has an empty neighbour, or one that is clearer than itself:
//!
//! ```text
//!   empty | glass   glass | stone   stone | empty
//!         ↑               ↑               ↑
//!   glass's face    stone's face    stone's face
//! ```

use std::sync::Arc;

use super::slice::{Face, Limits, sort_by_coordinate};
use crate::{
    Fault, Label, Span, Volume, memory,
    volume::{batches, difference, labelled},
};

/// What the labels of a volume mean for its faces. By default each is opaque and stays as it is.
#[derive(Clone, Default)]
pub(crate) struct Labelling {
    /// For each label, the one that its faces get.
    pub shown_as: Option<Arc<[Label]>>,
    /// For each label, 0 if it is opaque, and more the clearer it is.
    pub clearness: Option<Arc<[u8]>>,
}

impl Labelling {
    /// Replaces each label with the one that its faces get.
    fn apply(&self, labels: &mut [Label]) {
        let Some(table) = &self.shown_as else { return };
        for label in labels {
            *label = table.get(*label as usize).copied().unwrap_or(0);
        }
    }
}

/// The faces `u0..u1` of one row. Lists of runs are sorted, and never overlap.
#[derive(Clone, Copy)]
pub(super) struct FaceRun {
    /// The plane of an upright face, or the y of a level one.
    pub row: i32,
    pub u0: i32,
    pub u1: i32,
    pub face: Face,
}

impl FaceRun {
    pub fn start(&self) -> Spot {
        Spot { row: self.row, u: self.u0 }
    }

    pub fn end(&self) -> Spot {
        Spot { row: self.row, u: self.u1 }
    }
}

/// A lattice point of the slice, seen from one family of runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    pub row: i32,
    pub u: i32,
}

impl Spot {
    pub fn swapped(self) -> Self {
        Self { row: self.u, u: self.row }
    }
}

/// One layer and its upright faces.
#[derive(Default)]
pub(super) struct Walls {
    /// Its voxels at each depth: first all of them, then without the clearest, and so on.
    solids: Vec<Vec<Span>>,
    pub across_x: Vec<FaceRun>,
    pub across_y: Vec<FaceRun>,
}

impl Walls {
    fn solid(&self, depth: u8) -> &[Span] {
        self.solids.get(usize::from(depth)).map_or(&[], Vec::as_slice)
    }

    /// Its voxels whose neighbour in `cover`, moved by `dy` rows, first goes missing at this depth.
    fn uncovered(&self, cover: &Self, dy: i32, depth: u8, out: &mut Vec<Span>) {
        difference(self.solid(depth), cover.solid(depth), dy, out);
        if let Some(outer) = depth.checked_sub(1) {
            let bare = std::mem::take(out);
            let mut bare_before = Vec::new();
            difference(&bare, cover.solid(outer), dy, &mut bare_before);
            difference(&bare, &bare_before, 0, out);
        }
    }

    /// The voxel at the left end of each span of a depth, or at its right end.
    fn ends(&self, depth: u8, are_right: bool) -> Vec<Span> {
        let end = |span: &Span| Span::voxel(if are_right { span.x1 - 1 } else { span.x0 }, span.y);
        self.solid(depth).iter().map(end).collect()
    }
}

pub(super) struct FaceFinder<'a> {
    volume: &'a dyn Volume,
    labelling: &'a Labelling,
    /// The greatest clearness, which is also the greatest depth.
    clearest: u8,
    pub limits: Limits,
}

impl<'a> FaceFinder<'a> {
    pub fn new(volume: &'a dyn Volume, labelling: &'a Labelling, limits: Limits) -> Self {
        let all = labelling.clearness.as_deref().unwrap_or_default();
        Self { volume, labelling, clearest: all.iter().copied().max().unwrap_or(0), limits }
    }

    /// The upright faces of layer `z`, which has these spans.
    pub fn walls(&self, z: i32, spans: &[Span]) -> Result<Walls, Fault> {
        self.limits.check_memory(spans.len())?;
        let mut walls = Walls { solids: self.solids(z, spans)?, ..Walls::default() };
        walls.across_y = self.across_y(z, &walls)?;
        walls.across_x = self.across_x(z, &walls)?;
        Ok(walls)
    }

    /// The faces in the plane under layer `z`: the tops of the layer below, and its own undersides.
    pub fn level(&self, z: i32, below: &Walls, above: &Walls) -> Result<Vec<FaceRun>, Fault> {
        let mut exposed = Vec::new();
        let mut runs = Vec::new();
        for depth in 0..=self.clearest {
            for positive in [true, false] {
                let [own, cover] = if positive { [below, above] } else { [above, below] };
                own.uncovered(cover, 0, depth, &mut exposed);
                self.paint(z - i32::from(positive), &exposed, &mut runs, |span, label| FaceRun {
                    row: span.y,
                    u0: span.x0,
                    u1: span.x1,
                    face: Face { plane: z, label, positive, depth },
                })?;
            }
        }
        // Sorting borrows room for half of the list.
        memory::check_available(size_of_val(&runs[..]))?;
        runs.sort_by_key(FaceRun::start);
        Ok(runs)
    }

    /// Only a volume with clear voxels is asked for the labels of its inside.
    fn solids(&self, z: i32, spans: &[Span]) -> Result<Vec<Vec<Span>>, Fault> {
        let mut solids = vec![spans.to_vec()];
        let Some(clearness) = &self.labelling.clearness else { return Ok(solids) };
        solids.resize(usize::from(self.clearest) + 1, Vec::new());
        let clearness_of = |label: &Label| clearness.get(*label as usize).copied().unwrap_or(0);
        let mut labels = Vec::new();
        for batch in batches(spans) {
            labels.clear();
            self.volume.labels(z, batch, &mut labels);
            for (depth, solid) in (0..=self.clearest).zip(&mut solids).skip(1) {
                let stays = |label: &Label| clearness_of(label) <= self.clearest - depth;
                memory::reserve(solid, labels.len())?;
                for (Span { y, mut x0, .. }, labels) in labelled(batch, &labels) {
                    for alike in labels.chunk_by(|a, b| stays(a) == stays(b)) {
                        let x1 = x0 + alike.len() as i32;
                        solid.extend(stays(&alike[0]).then_some(Span { y, x0, x1 }));
                        x0 = x1;
                    }
                }
                self.limits.check_runs(solid.len())?;
            }
        }
        Ok(solids)
    }

    fn across_y(&self, z: i32, walls: &Walls) -> Result<Vec<FaceRun>, Fault> {
        let mut exposed = Vec::new();
        let mut runs = Vec::new();
        for depth in 0..=self.clearest {
            for positive in [false, true] {
                walls.uncovered(walls, if positive { -1 } else { 1 }, depth, &mut exposed);
                self.paint(z, &exposed, &mut runs, |span, label| {
                    let plane = span.y + i32::from(positive);
                    let face = Face { plane, label, positive, depth };
                    FaceRun { row: plane, u0: span.x0, u1: span.x1, face }
                })?;
            }
        }
        runs.sort_by_key(FaceRun::start);
        Ok(runs)
    }

    fn across_x(&self, z: i32, walls: &Walls) -> Result<Vec<FaceRun>, Fault> {
        let end_face = |voxel: Span, label, positive, depth| {
            let plane = voxel.x0 + i32::from(positive);
            let face = Face { plane, label, positive, depth };
            FaceRun { row: plane, u0: voxel.y, u1: voxel.y + 1, face }
        };
        // Both ends of each span are asked for in turn, which keeps the questions in order.
        let both_ends = |span: &Span| [span.x0, span.x1 - 1].map(|x| Span::voxel(x, span.y));
        let mut exposed: Vec<_> = walls.solid(0).iter().flat_map(both_ends).collect();
        let mut ends = Vec::new();
        self.paint(z, &exposed, &mut ends, |voxel, label| end_face(voxel, label, false, 0))?;
        for run in ends.iter_mut().skip(1).step_by(2) {
            *run = end_face(Span::voxel(run.row, run.u0), run.face.label, true, 0);
        }
        let mut runs = Vec::new();
        sort_by_coordinate(&ends, |run| run.row, &mut runs);

        for depth in 1..=self.clearest {
            for positive in [false, true] {
                let outer_ends = walls.ends(depth - 1, positive);
                difference(&walls.ends(depth, positive), &outer_ends, 0, &mut exposed);
                let run = |voxel, label| end_face(voxel, label, positive, depth);
                self.paint(z, &exposed, &mut runs, run)?;
            }
        }
        if runs.len() > ends.len() {
            runs.sort_by_key(FaceRun::start);
        }
        runs.dedup_by(|next, run| {
            let joins = next.start() == run.end() && next.face == run.face;
            if joins {
                run.u1 = next.u1;
            }
            joins
        });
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
            self.labelling.apply(&mut labels);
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
}
