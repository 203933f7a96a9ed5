//! Finds the voxel that each sample sees.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::camera::{Camera, Vector};
use crate::{
    Label, Progress, Span, Volume, for_each_parallel,
    volume::{difference, pieces},
    voxel_set::{pack, unpack},
};

/// A voxel as a number that grows towards the camera, or 0 for none.
///
/// Along every ray to the camera, z and x only rise and y only falls. So of two voxels on
/// one ray, the nearer is the greater in the order of (z, −y, x). No depth is rounded, and
/// the picture does not depend on the order in which threads draw.
pub(super) type Hit = u64;

fn hit([x, y, z]: [i32; 3]) -> Hit {
    pack([x, -y, z])
}

pub(super) fn voxel(hit: Hit) -> [i32; 3] {
    let [x, y, z] = unpack(hit);
    [x, -y, z]
}

pub(super) fn nearest_voxels(
    volume: &dyn Volume,
    camera: &Camera,
    threads: usize,
    progress: &dyn Progress,
) -> Vec<Hit> {
    let canvas = Canvas {
        camera,
        hits: (0..camera.size[0] * camera.size[1]).map(|_| AtomicU64::new(0)).collect(),
    };
    let (top, front, side) =
        (Face::new(camera, 0, 1), Face::new(camera, 0, 2), Face::new(camera, 1, 2));
    progress.begin("drawing", pieces(volume, 1 << 20).count() as u64);
    for_each_parallel(
        pieces(volume, 1 << 20),
        threads,
        |[layer, above, exposed]: &mut [Vec<Span>; 3], (z, piece)| {
            for (spans, z) in [(&mut *layer, z), (&mut *above, z + 1)] {
                spans.clear();
                volume.spans(z, piece.window, spans);
            }
            difference(layer, above, 0, exposed);
            exposed.iter().for_each(|&span| canvas.draw(&top, [-0.5, -0.5, 0.5], span, z));
            difference(layer, layer, 1, exposed);
            exposed.iter().for_each(|&span| canvas.draw(&front, [-0.5; 3], span, z));
            layer.iter().for_each(|span| {
                canvas.draw(&side, [0.5, -0.5, -0.5], Span::voxel(span.x1 - 1, span.y), z)
            });
            progress.advance(1);
        },
    );
    canvas.hits.into_iter().map(AtomicU64::into_inner).collect()
}

/// The label that each sample sees, or 0.
pub(super) fn labels(volume: &dyn Volume, hits: &[Hit]) -> Vec<Label> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for run in hits.chunk_by(|a, b| a == b) {
        let end = start + run.len() as u32;
        if run[0] != 0 {
            runs.push((run[0], start..end));
        }
        start = end;
    }
    runs.sort_unstable_by_key(|(hit, _)| voxel(*hit)[2]);
    let (mut seen, mut found) = (vec![0; hits.len()], Vec::new());
    for layer in runs.chunk_by(|a, b| voxel(a.0)[2] == voxel(b.0)[2]) {
        let spans: Vec<_> =
            layer.iter().map(|(hit, _)| voxel(*hit)).map(|[x, y, _]| Span::voxel(x, y)).collect();
        found.clear();
        volume.labels(voxel(layer[0].0)[2], &spans, &mut found);
        for ((_, samples), &label) in layer.iter().zip(&found) {
            seen[samples.start as usize..samples.end as usize].fill(label);
        }
    }
    seen
}

/// The picture of a unit square with the edges `along` and `across`.
struct Face {
    along: [f64; 2],
    across: [f64; 2],
    /// Takes a step in the picture to steps along and across.
    inverse: [[f64; 2]; 2],
}

impl Face {
    fn new(camera: &Camera, along: usize, across: usize) -> Self {
        let [a, b] = [along, across]
            .map(|axis| [camera.right[axis] * camera.scale, camera.down[axis] * camera.scale]);
        let determinant = a[0] * b[1] - a[1] * b[0];
        Self {
            along: a,
            across: b,
            inverse: [[b[1], -b[0]], [-a[1], a[0]]].map(|row| row.map(|c| c / determinant)),
        }
    }
}

struct Canvas<'a> {
    camera: &'a Camera,
    hits: Vec<AtomicU64>,
}

impl Canvas<'_> {
    /// Draws one face of each voxel of `span`. `corner` leads from a voxel's centre to the face's least corner.
    fn draw(&self, face: &Face, corner: Vector, span: Span, z: i32) {
        // Overlapping a little closes the cracks that rounding would leave between faces.
        const OVERLAP: f64 = 1e-6;
        let [width, height] = self.camera.size;
        for x in span.x0..span.x1 {
            let origin = self.camera.project([
                f64::from(x) + corner[0],
                f64::from(span.y) + corner[1],
                f64::from(z) + corner[2],
            ]);
            let samples = |axis: usize, limit: usize| {
                let (a, b) = (face.along[axis], face.across[axis]);
                let (low, high) = (
                    origin[axis] + a.min(0.0) + b.min(0.0),
                    origin[axis] + a.max(0.0) + b.max(0.0),
                );
                (low + 1.0 - OVERLAP) as usize..limit.min((high + 1.0 + OVERLAP) as usize)
            };
            let hit = hit([x, span.y, z]);
            for row in samples(1, height) {
                for column in samples(0, width) {
                    let step = [column as f64 - origin[0], row as f64 - origin[1]];
                    let inside = face
                        .inverse
                        .iter()
                        .all(|[a, b]| (a * step[0] + b * step[1] - 0.5).abs() <= 0.5 + OVERLAP);
                    let nearest = &self.hits[row * width + column];
                    if inside && nearest.load(Relaxed) < hit {
                        nearest.fetch_max(hit, Relaxed);
                    }
                }
            }
        }
    }
}
