//! The inside of a mesh with holes, by the generalised winding number.
//!
//! The mesh is closed with a cap over each hole, and the closed mesh is counted along rows like any
//! other. The winding number of the open mesh is that whole number less the winding number of the
//! caps, which takes a [search](super::search). A hole whose cap makes next to no difference is
//! left out of that search, and so is simply closed.
//!
//! Jacobson, Kavan and Sorkine-Hornung (2013) define the number.

use glam::DVec3;

use super::{
    caps::{Far, Part},
    crossings::Triangle,
    rows::Step,
    search::Search,
};
use crate::{Window, mesh::cap, threads::Workers};

/// A hole of less area, in voxel faces, is simply closed, which moves hardly a voxel. That spares
/// the search around each of the thousands that a scan may have.
const SMALL_AREA: f64 = 4.0;
/// This many of the largest holes are never too small. A mesh with more is searched roughly.
const EXACT_HOLES: usize = 64;
/// Small holes with this share of the mesh's area mean loose triangles, each of which is its own
/// rim. Simply closing those would leave no inside.
const MAX_SMALL_SHARE: f64 = 0.3;
/// A sheet helps to enclose something if the other caps have this winding number on it. They have
/// ½ on a piece of a whole ball, ¼ at the rim of a bowl, and about 0 on a leaf.
const LEAST_SUPPORT: f64 = 0.15;
/// Leaves may support each other by chance, so those that are left are judged again.
const MAX_ROUNDS: usize = 6;
/// The sheets that one worker judges at a time.
const BATCH: usize = 1024;

/// A loop of open edges.
pub(super) struct Hole {
    /// In voxels.
    pub rim: Vec<DVec3>,
    /// Whether it is the outline of a piece that spans next to no volume, as a leaf does.
    pub is_sheet: bool,
}

/// The cap over one hole.
struct Cap {
    part: Part,
    is_sheet: bool,
}

/// The caps over the holes of a mesh.
#[derive(Default)]
pub(super) struct Caps {
    pub triangles: Vec<Triangle>,
    /// The caps of the holes that are not simply closed.
    searched: Option<Part>,
    /// Whether those are more than [`EXACT_HOLES`].
    are_many: bool,
}

impl Caps {
    /// The area of the mesh is in voxel faces.
    pub fn over(
        holes: impl Iterator<Item = Hole>,
        mesh_area: impl FnOnce() -> f64,
        threads: usize,
    ) -> Self {
        let mut triangles = Vec::new();
        let mut caps = Vec::new();
        for Hole { rim, is_sheet } in holes {
            triangles.extend(cap(&rim));
            caps.push(Cap { part: Part::over(&rim), is_sheet });
        }
        drop_small(&mut caps, mesh_area);
        drop_leaves(&mut caps, threads);
        let are_many = caps.len() > EXACT_HOLES;
        let searched = Part::of_parts(caps.into_iter().map(|cap| cap.part).collect());
        Self { triangles, searched, are_many }
    }

    /// Adds the steps that take the caps' own winding number out of layer `z`.
    pub fn subtract(&self, z: i32, window: Window, steps: &mut Vec<Step>) {
        if let Some(caps) = &self.searched {
            Search::run(caps, self.are_many, z, window, steps);
        }
    }
}

fn drop_small(caps: &mut Vec<Cap>, mesh_area: impl FnOnce() -> f64) {
    caps.sort_by(|a, b| b.part.area.total_cmp(&a.part.area));
    let exact = caps.partition_point(|cap| cap.part.area >= SMALL_AREA).max(EXACT_HOLES);
    let small_area: f64 = caps.iter().skip(exact).map(|cap| cap.part.area).sum();
    if small_area == 0.0 || small_area < MAX_SMALL_SHARE * mesh_area() {
        caps.truncate(exact);
    }
}

/// Drops the caps of the sheets that enclose nothing together with others.
fn drop_leaves(caps: &mut Vec<Cap>, threads: usize) {
    /// Once fewer than one in so many go in a round, the rest stay.
    const SETTLED: usize = 20;
    let workers = Workers::new(if caps.len() > BATCH { threads } else { 1 });
    for _ in 0..MAX_ROUNDS {
        if !caps.iter().any(|cap| cap.is_sheet) {
            return;
        }
        let Some(all) = Part::of_parts(caps.iter().map(|cap| cap.part.clone()).collect()) else {
            return;
        };
        let is_needed = |cap: &Cap| {
            let winding = |part: &Part| part.probe(cap.part.centre, Far::ROUGH).winding;
            !cap.is_sheet || (winding(&all) - winding(&cap.part)).abs() >= LEAST_SUPPORT
        };
        let judge = |batch: &[Cap]| batch.iter().map(is_needed).collect::<Vec<_>>();
        let mut verdicts = workers.map(caps.chunks(BATCH), judge).into_iter().flatten();
        let before = caps.len();
        caps.retain(|_| verdicts.next() == Some(true));
        if (before - caps.len()) * SETTLED < before {
            return;
        }
    }
}
