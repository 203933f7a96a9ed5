//! The voxels whose centres lie inside a solid, one layer at a time.
//!
//! A layer's plane cuts the triangles in segments, and each row crosses those. The solid may
//! overlap itself: a centre is inside when the row has entered more often than it has left.
//!
//! `voxlathe_formats` has a second sampler, for meshes from files, and neither can do the other's
//! work. That one takes single precision, closes holes, finds colours, chooses its own grid and
//! holds every layer. This one puts several bodies on one given grid, and can make any layer again
//! instead of keeping it.
//!
//! They do not share the cutting of triangles either. That one cuts a triangle at many heights,
//! and prepares its slopes first. For one height at a time that is slower: the rows of 500 layers
//! of a vase took 25 ms against 18 ms with 1.2 million triangles, and 11 ms against 9 ms with 32,000.

use std::ops::Range;

use glam::DVec3;
use voxlathe_formats::Span;

use super::{Body, Solid, VoxelGrid};
use crate::{body::adapters::Stored, threads};

/// A centre on the surface counts as lying on its side towards the z axis, alike all around.
const SWELL: DVec3 = DVec3::new(1.0 + 4e-6, 1.0 + 4e-6, 1.0);
/// Moves the solid off the grid, so that no row meets a vertex or an edge.
const NUDGE: DVec3 = DVec3::new(1.1e-7, 1.7e-7, -2.3e-5);
/// Triangles are sorted into at most this many slabs of layers.
const MAX_SLABS: usize = 1024;

/// The rule for a part so thin that it passes between two voxel centres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Thin {
    Vanishes,
    /// It gets the nearer voxel, so that the thinnest wall has no hole.
    Stays,
}

/// Where a line of the grid enters or leaves the solid.
#[derive(Clone, Copy)]
struct Hit {
    /// The line's two other coordinates.
    line: [i32; 2],
    along: f64,
    enters: bool,
}

struct Sampler {
    body: Body,
    /// Its vertices in voxels, off the grid.
    vertices: Vec<DVec3>,
    thin: Thin,
    slabs: Slabs,
}

/// The triangles that matter to each slab of layers.
struct Slabs {
    layers: Range<i32>,
    /// A slab has 2 to this power of layers.
    height_bits: u32,
    /// Neighbours in the list of triangles tend to be level, so their numbers form runs.
    runs: Vec<Vec<Range<u32>>>,
}

impl Body {
    /// Its voxels, with the label 1. Time and memory follow its surface, which the caller must limit.
    pub(crate) fn voxels(&self, grid: VoxelGrid, thin: Thin, threads: usize) -> Stored {
        let map = grid.to_voxels();
        let place = |&vertex: &DVec3| map.transform_point3(vertex) * SWELL + NUDGE;
        let surface = self.surface();
        let (vertices, slabs) = threads::join(
            threads,
            || surface.vertices.iter().map(place).collect(),
            || Slabs::new(surface, |vertex| place(vertex).z, thin),
        );
        let sampler = Sampler { body: self.clone(), vertices, thin, slabs };
        Stored::new(sampler.slabs.layers.clone(), threads, move |z| sampler.layer(z))
    }
}

impl Solid {
    /// Walks along x through all whole y and z, once `place` has moved the vertices. `visit` gets
    /// each stretch whose winding number is not 0: that number, and its length.
    pub(super) fn for_each_stretch(
        &self,
        place: impl Fn(&DVec3) -> DVec3,
        mut visit: impl FnMut(i32, f64),
    ) {
        let vertices: Vec<_> = self.vertices.iter().map(&place).collect();
        let slabs = Slabs::new(self, |vertex| place(vertex).z, Thin::Vanishes);
        let corners = |id: u32| self.triangles[id as usize].map(|vertex| vertices[vertex as usize]);
        let mut segments = Vec::new();
        for z in slabs.layers.clone() {
            segments.clear();
            slabs.near(z).for_each(|triangle| segments.extend(segment(corners(triangle), z)));
            for row in sorted(crossings(&segments, z)).chunk_by(|a, b| a.line == b.line) {
                let mut winding = 0;
                for pair in row.windows(2) {
                    winding += if pair[0].enters { 1 } else { -1 };
                    if winding != 0 {
                        visit(winding, pair[1].along - pair[0].along);
                    }
                }
            }
        }
    }
}

/// The whole numbers between the least and the greatest of some values.
fn whole_numbers(values: impl IntoIterator<Item = f64>) -> Range<i32> {
    between(values.into_iter().map(ceiling))
}

/// From the least to the greatest of some numbers.
#[inline]
fn between(numbers: impl IntoIterator<Item = i32>) -> Range<i32> {
    let widen = |[low, high]: [i32; 2], number: i32| [low.min(number), high.max(number)];
    let [low, high] = numbers.into_iter().fold([i32::MAX, i32::MIN], widen);
    low..high
}

/// Quicker than `f64::ceil`, which is a call on most processors.
#[inline]
fn ceiling(value: f64) -> i32 {
    let towards_zero = value as i32;
    towards_zero + i32::from(f64::from(towards_zero) < value)
}

impl Slabs {
    /// `height` gives the height of a vertex in voxels.
    fn new(surface: &Solid, height: impl Fn(&DVec3) -> f64, thin: Thin) -> Self {
        let ceilings: Vec<_> = surface.vertices.iter().map(height).map(ceiling).collect();
        let layers = if ceilings.is_empty() { 0..0 } else { between(ceilings.iter().copied()) };
        let height_bits = layers.len().div_ceil(MAX_SLABS).next_power_of_two().ilog2();
        let runs = vec![Vec::new(); layers.len().div_ceil(1 << height_bits)];
        let mut slabs = Self { layers, height_bits, runs };
        // A thin part can lie wholly between two layers.
        let margin = i32::from(thin == Thin::Stays);
        for (corners, triangle) in surface.triangles.iter().zip(0..) {
            let own = between(corners.map(|vertex| ceilings[vertex as usize]));
            let first = (own.start - margin).max(slabs.layers.start);
            let last = (own.end + margin).min(slabs.layers.end) - 1;
            if first <= last {
                for slab in slabs.slab(first)..=slabs.slab(last) {
                    match slabs.runs[slab].last_mut() {
                        Some(run) if run.end == triangle => run.end += 1,
                        _ => slabs.runs[slab].push(triangle..triangle + 1),
                    }
                }
            }
        }
        slabs
    }

    fn slab(&self, z: i32) -> usize {
        (z - self.layers.start) as usize >> self.height_bits
    }

    fn near(&self, z: i32) -> impl Iterator<Item = u32> {
        self.runs[self.slab(z)].iter().cloned().flatten()
    }
}

impl Sampler {
    fn layer(&self, z: i32) -> Vec<Span> {
        let all = &self.body.surface().triangles;
        let corners =
            |triangle: u32| all[triangle as usize].map(|vertex| self.vertices[vertex as usize]);
        let triangles = || self.slabs.near(z).map(corners);
        let mut segments = Vec::new();
        triangles().for_each(|corners| segments.extend(segment(corners, z)));
        let rows = sorted(crossings(&segments, z));
        let mut layer = inside(&rows);
        if self.thin == Thin::Stays {
            let mirrored: Vec<_> =
                segments.iter().map(|&[[a, b], [c, d]]| [[d, c], [b, a]]).collect();
            let columns = sorted(crossings(&mirrored, z));
            let uprights = sorted(triangles().flat_map(piercings).collect());
            let voxel = |x: i32, y: i32| Span { y, x0: x, x1: x + 1 };
            layer.extend(slivers(&rows).map(|hit| voxel(nearest(hit), hit.line[0])));
            layer.extend(slivers(&columns).map(|hit| voxel(hit.line[0], nearest(hit))));
            // A thin rim must not add a layer to the height.
            let layers = &self.slabs.layers;
            let is_here = |hit: &Hit| nearest(*hit).clamp(layers.start, layers.end - 1) == z;
            layer.extend(
                slivers(&uprights).filter(is_here).map(|hit| voxel(hit.line[1], hit.line[0])),
            );
            Span::merge(&mut layer);
        }
        layer
    }
}

/// Where the plane of a layer cuts a triangle, with the solid on the left.
#[inline]
fn segment(corners: [DVec3; 3], z: i32) -> Option<[[f64; 2]; 2]> {
    let z = f64::from(z);
    // Always from the lower end, so that the two triangles of an edge get the very same point.
    let cut = |low: DVec3, high: DVec3| {
        let share = (z - low[2]) / (high[2] - low[2]);
        [low[0] + share * (high[0] - low[0]), low[1] + share * (high[1] - low[1])]
    };
    let mut from = None;
    let mut to = None;
    for edge in 0..3 {
        let a = corners[edge];
        let b = corners[(edge + 1) % 3];
        match (a[2] <= z, b[2] <= z) {
            (true, false) => to = Some(cut(a, b)),
            (false, true) => from = Some(cut(b, a)),
            _ => {}
        }
    }
    Some([from?, to?])
}

/// Where the rows of layer `z` cross some segments.
fn crossings(segments: &[[[f64; 2]; 2]], z: i32) -> Vec<Hit> {
    let mut hits = Vec::with_capacity(2 * segments.len());
    for &[from, to] in segments {
        for y in whole_numbers([from[1], to[1]]) {
            let share = (f64::from(y) - from[1]) / (to[1] - from[1]);
            let along = from[0] + share * (to[0] - from[0]);
            hits.push(Hit { line: [y, z], along, enters: to[1] < from[1] });
        }
    }
    hits
}

/// Where the upright lines of the grid pass through a triangle.
fn piercings(corners: [DVec3; 3]) -> Vec<Hit> {
    let mut hits = Vec::new();
    for y in whole_numbers(corners.map(|corner| corner[1])) {
        // The plane of a row cuts the triangle just as the plane of a layer does.
        let Some([from, to]) = segment(corners.map(|at| DVec3::new(at.z, at.x, at.y)), y) else {
            continue;
        };
        let row = crossings(&[[from, to]], y);
        hits.extend(row.into_iter().map(|hit| Hit { line: [y, hit.line[0]], ..hit }));
    }
    hits
}

/// The hits in the order of their lines, and along each.
fn sorted(hits: Vec<Hit>) -> Vec<Hit> {
    let Some(lowest) = hits.iter().map(|hit| hit.line[0]).min() else { return hits };
    let row = |hit: &Hit| (hit.line[0] - lowest) as usize;
    // Rows are many and each has few hits, so they are counted into place before they are compared.
    let mut ends = vec![0; hits.iter().map(row).max().unwrap_or(0) + 1];
    hits.iter().for_each(|hit| ends[row(hit)] += 1);
    (1..ends.len()).for_each(|at| ends[at] += ends[at - 1]);
    let mut sorted = hits.clone();
    for hit in &hits {
        ends[row(hit)] -= 1;
        sorted[ends[row(hit)]] = *hit;
    }
    for row in sorted.chunk_by_mut(|a, b| a.line[0] == b.line[0]) {
        row.sort_unstable_by(|a, b| a.line[1].cmp(&b.line[1]).then(a.along.total_cmp(&b.along)));
    }
    sorted
}

/// The voxels between the sorted hits of a layer's rows.
fn inside(hits: &[Hit]) -> Vec<Span> {
    let mut layer = Vec::<Span>::with_capacity(hits.len() / 2);
    for row in hits.chunk_by(|a, b| a.line == b.line) {
        let mut depth = 0;
        for pair in row.windows(2) {
            depth += if pair[0].enters { 1 } else { -1 };
            let span =
                Span { y: row[0].line[0], x0: ceiling(pair[0].along), x1: ceiling(pair[1].along) };
            match layer.last_mut() {
                _ if depth <= 0 || span.x0 == span.x1 => {}
                Some(last) if last.y == span.y && last.x1 == span.x0 => last.x1 = span.x1,
                _ => layer.push(span),
            }
        }
    }
    layer
}

/// The middles of the stretches where a line enters the solid and leaves it before the next centre.
fn slivers(hits: &[Hit]) -> impl Iterator<Item = Hit> {
    hits.windows(2).filter_map(|pair| {
        let [entry, exit] = [pair[0], pair[1]];
        let is_stretch = entry.line == exit.line && entry.enters && !exit.enters;
        let holds_no_centre = ceiling(entry.along) == ceiling(exit.along);
        (is_stretch && holds_no_centre)
            .then_some(Hit { along: (entry.along + exit.along) / 2.0, ..entry })
    })
}

fn nearest(hit: Hit) -> i32 {
    ceiling(hit.along - 0.5)
}

#[cfg(test)]
mod tests {
    use voxlathe_formats::{Bounds, Volume};

    use super::{super::solid::tests::cuboid, *};

    const GRID: VoxelGrid = VoxelGrid { voxel_size: 1.0, origin: DVec3::ZERO };

    #[test]
    fn a_box_holds_the_centres_inside_it() {
        let solid = cuboid([-2.0, -0.5, -0.5], [2.0, 3.2, 1.7]);
        let voxels = solid.voxels(GRID, Thin::Vanishes, 1);
        assert_eq!(voxels.bounds(), Bounds::between([-2, 0, 0], [2, 3, 1]));
        assert_eq!(voxels.count(), 5 * 4 * 2);
    }

    #[test]
    fn a_tower_of_more_layers_than_slabs_has_them_all() {
        let foot = cuboid([-1.5, -1.5, -0.5], [1.5, 1.5, 1000.5]);
        let tower = foot.plus(&cuboid([-0.5, -0.5, 0.0], [0.5, 0.5, 3000.5]));
        assert_eq!(tower.voxels(GRID, Thin::Vanishes, 2).count(), 9 * 1001 + 2000);
    }

    #[test]
    fn a_sheet_between_centres_stays_only_if_asked() {
        for axis in 0..3 {
            // A post beside the sheet gives the solid its layers.
            let post = cuboid([7.5, 7.5, -0.5], [8.5, 8.5, 3.5]);
            let mut min = [-0.5; 3];
            let mut max = [3.5; 3];
            min[axis] = 1.6;
            max[axis] = 1.8;
            let solid = post.plus(&cuboid(min, max));
            assert_eq!(solid.voxels(GRID, Thin::Vanishes, 1).count(), 4);
            let voxels = solid.voxels(GRID, Thin::Stays, 1);
            assert_eq!(voxels.count(), 4 + 16, "axis {axis}");
            assert_eq!(voxels.bounds().origin[axis], if axis == 2 { 0 } else { 2 });
        }
    }
}
