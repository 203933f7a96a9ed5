//! The inside of a mesh with holes, by the generalised winding number.
//!
//! The mesh is closed with a cap over each hole, and the closed mesh is counted along rows like any
//! other. The winding number of the open mesh is that whole number less the winding number of the
//! caps, which takes a [search](super::search). A hole whose cap makes next to no difference is
//! left out of that search, and so is simply closed.
//!
//! Jacobson, Kavan and Sorkine-Hornung (2013) define the number.

use glam::DVec3;
use voxlathe_text::SortFew;

use super::{
    caps::{Ball, CapTree, Far},
    crossings::Triangle,
    rows::Step,
    search::Search,
};
use crate::{Window, mesh::cap, threads::Workers};

/// A hole of less area, in voxel faces, is simply closed, which moves hardly a voxel. That spares
/// the search around each of the thousands that a scan may have.
const SMALL_AREA: f64 = 4.0;
/// This many of the largest holes are never too small. A mesh with more is searched by estimates.
const EXACT_HOLES: usize = 64;
/// Small holes with this share of the mesh's area mean loose pieces, each of which has its own
/// rim. Simply closing those would leave no inside.
const MAX_SMALL_SHARE: f64 = 0.3;
/// A sheet helps to enclose something if the other caps have this winding number on it. They have
/// ½ on a piece of a whole ball, ¼ at the rim of a bowl, and about 0 on a leaf.
const LEAST_SUPPORT: f64 = 0.2;
/// Sheets whose outlines are shorter than this in all, in voxels, are searched in no time.
const SHORT_OUTLINES: f64 = 1000.0;
/// Leaves may support each other by chance, so those that are left are judged again.
const MAX_ROUNDS: usize = 6;
/// The caps that are judged together.
const GROUP: usize = 32;

/// A loop of open edges.
pub(super) struct Hole {
    /// In voxels.
    pub rim: Vec<DVec3>,
    /// Whether it is the outline of a piece that spans next to no volume, as a leaf does.
    pub is_sheet: bool,
}

/// The cap over one hole.
struct Cap {
    hole: Hole,
    centre: DVec3,
    area: f64,
}

/// The caps over the holes of a mesh.
#[derive(Default)]
pub(super) struct Caps {
    pub triangles: Vec<Triangle>,
    /// The caps of the holes that are not simply closed.
    searched: CapTree,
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
        let mut alone = CapTree::default();
        for hole in holes {
            triangles.extend(cap(&hole.rim));
            let Ball { centre, area, .. } = alone.set_to(&hole.rim);
            caps.push(Cap { hole, centre, area });
        }
        drop_small(&mut caps, mesh_area);
        let searched = without_leaves(&mut caps, threads);
        Self { triangles, searched, are_many: caps.len() > EXACT_HOLES }
    }

    /// Adds the steps that take the caps' own winding number out of layer `z`.
    pub fn subtract(&self, z: i32, window: Window, steps: &mut Vec<Step>) {
        if !self.searched.is_empty() {
            Search::run(&self.searched, self.are_many, z, window, steps);
        }
    }
}

/// A small sheet stays, because it may be a piece of a larger surface.
fn drop_small(caps: &mut Vec<Cap>, mesh_area: impl FnOnce() -> f64) {
    let mut small: Vec<_> =
        caps.extract_if(.., |cap| cap.area < SMALL_AREA && !cap.hole.is_sheet).collect();
    small.sort_few_by(|a, b| b.area.total_cmp(&a.area));
    let exact = EXACT_HOLES.saturating_sub(caps.len());
    let small_area: f64 = small.iter().skip(exact).map(|cap| cap.area).sum();
    if small_area == 0.0 || small_area < MAX_SMALL_SHARE * mesh_area() {
        small.truncate(exact);
    }
    caps.append(&mut small);
}

/// Drops the caps of the sheets that enclose nothing together with others, and gives the rest.
fn without_leaves(caps: &mut Vec<Cap>, threads: usize) -> CapTree {
    /// If fewer than one in so many would go in a round, all stay.
    const SETTLED: usize = 10;
    let tree_of = |caps: &mut [Cap]| CapTree::of(caps, &|cap| (cap.centre, &cap.hole.rim));
    let workers = Workers::new(if caps.len() > GROUP * GROUP { threads } else { 1 });
    let mut all = tree_of(caps);
    let outlines =
        caps.iter().filter(|cap| cap.hole.is_sheet).flat_map(|cap| cap.hole.rim.windows(2));
    if outlines.map(|edge| edge[0].distance(edge[1])).sum::<f64>() < SHORT_OUTLINES {
        return all;
    }
    for _ in 0..MAX_ROUNDS {
        let verdicts = workers.map(caps.chunks(GROUP), |group| are_needed(group, &all)).concat();
        if verdicts.iter().filter(|&&is_needed| !is_needed).count() * SETTLED <= caps.len() {
            break;
        }
        let mut verdicts = verdicts.into_iter();
        caps.retain(|_| verdicts.next() == Some(true));
        all = tree_of(caps);
    }
    all
}

/// The verdict on each of some caps that lie together. The pieces of a torn surface disturb each
/// other's numbers, so if a sample of them has support on average, all are needed.
fn are_needed(group: &[Cap], all: &CapTree) -> Vec<bool> {
    const SAMPLES: usize = 8;
    let mut judge = Judge { all, alone: CapTree::default() };
    // The winding number of the other caps in the middle of each, where it is known.
    let mut in_middles = vec![None; group.len()];
    if group.len() >= SAMPLES {
        for at in (0..SAMPLES).map(|number| number * group.len() / SAMPLES) {
            in_middles[at] = Some(judge.of_others(&group[at], group[at].centre));
        }
        let sum: f64 = in_middles.iter().flatten().sum();
        if sum.abs() >= LEAST_SUPPORT * SAMPLES as f64 {
            return vec![true; group.len()];
        }
    }
    let caps = group.iter().zip(in_middles);
    caps.map(|(cap, in_middle)| !cap.hole.is_sheet || judge.has_support(cap, in_middle)).collect()
}

struct Judge<'a> {
    all: &'a CapTree,
    /// The lists for one cap, which are used again.
    alone: CapTree,
}

impl Judge<'_> {
    /// The winding number of all the caps but one.
    fn of_others(&mut self, cap: &Cap, point: DVec3) -> f64 {
        self.alone.set_to(&cap.hole.rim);
        self.all.winding(point, Far::COARSE) - self.alone.winding(point, Far::COARSE)
    }

    /// Whether the others wind around a sheet alike at its middle and near its rim. Two leaves
    /// that happen to cross do so only in places.
    fn has_support(&mut self, cap: &Cap, in_middle: Option<f64>) -> bool {
        const RIM_POINTS: usize = 4;
        /// How far such a point is on the way from the middle to a vertex.
        const TOWARDS_RIM: f64 = 0.7;
        let rim = &cap.hole.rim;
        let in_middle = in_middle.unwrap_or_else(|| self.of_others(cap, cap.centre));
        let count = RIM_POINTS.min(rim.len());
        let mut points =
            (0..count).map(|at| cap.centre.lerp(rim[at * rim.len() / count], TOWARDS_RIM));
        in_middle.abs() >= LEAST_SUPPORT
            && points.all(|point| self.of_others(cap, point) * in_middle.signum() >= LEAST_SUPPORT)
    }
}
