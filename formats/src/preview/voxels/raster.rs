//! Finds the voxel that each sample sees.

use std::{
    io,
    ops::Range,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use glam::{DVec2, DVec3};

use super::PIECE_VOXELS;
use crate::{
    Label, Progress, Span, Volume, Window, memory,
    mesher::Side,
    preview::camera::Camera,
    threads::Workers,
    volume::{difference, pieces},
};

/// Numbers voxels so that the number grows towards the camera. No voxel has the number 0.
///
/// Along every ray to the camera, each coordinate only rises or only falls. So with the falling
/// ones negated, the nearer of two voxels on a ray is the greater in the order of (z, y, x). No
/// depth is rounded, and the picture does not depend on the order in which threads draw.
#[derive(Clone, Copy)]
struct Ranking {
    /// For each axis, 1 if the camera is on its positive side, and otherwise −1.
    signs: [i32; 3],
}

impl Ranking {
    /// Enough for ±[`Bounds::LIMIT`](crate::Bounds::LIMIT).
    const BITS: usize = 21;
    const BIAS: i32 = 1 << (Self::BITS - 1);

    fn toward(camera: DVec3) -> Self {
        Self { signs: camera.to_array().map(|along| if along < 0.0 { -1 } else { 1 }) }
    }

    #[inline]
    fn rank(self, voxel: [i32; 3]) -> u64 {
        let [x, y, z] = [0, 1, 2].map(|axis| (self.signs[axis] * voxel[axis] + Self::BIAS) as u64);
        (z << Self::BITS | y) << Self::BITS | x
    }

    #[inline]
    fn voxel(self, rank: u64) -> [i32; 3] {
        let field = |axis: usize| (rank >> (axis * Self::BITS)) as i32 & ((1 << Self::BITS) - 1);
        [0, 1, 2].map(|axis| self.signs[axis] * (field(axis) - Self::BIAS))
    }
}

/// The nearest voxel at each sample, row by row.
pub(super) struct Hits {
    ranks: Vec<u64>,
    ranking: Ranking,
}

/// Neighbouring samples that see one voxel.
struct SampleRun {
    voxel: [i32; 3],
    samples: Range<u32>,
}

impl Hits {
    pub fn find(
        volume: &dyn Volume,
        camera: &Camera,
        workers: &Workers,
        progress: &dyn Progress,
    ) -> io::Result<Self> {
        let ranking = Ranking::toward(camera.axes.toward);
        let canvas = Canvas {
            camera,
            ranking,
            faces: [0, 1, 2].map(|axis| Face::across(axis, camera, ranking)),
            ranks: memory::filled(camera.size[0] * camera.size[1], AtomicU64::default)?,
        };
        progress.begin("drawing", pieces(volume, PIECE_VOXELS).count() as u64);
        workers.fold(progress.until_stop(pieces(volume, PIECE_VOXELS)), |scratch, (z, piece)| {
            canvas.draw_piece(volume, z, piece.window, scratch);
            progress.advance(1);
        });
        progress.check()?;
        Ok(Self { ranks: canvas.ranks.into_iter().map(AtomicU64::into_inner).collect(), ranking })
    }

    #[inline]
    pub fn voxel(&self, sample: usize) -> Option<[i32; 3]> {
        Some(self.ranks[sample]).filter(|&rank| rank != 0).map(|rank| self.ranking.voxel(rank))
    }

    /// The label that each sample sees, or 0.
    pub fn labels(
        &self,
        volume: &dyn Volume,
        workers: &Workers,
        progress: &dyn Progress,
    ) -> io::Result<Vec<Label>> {
        let mut seen = memory::filled(self.ranks.len(), || 0)?;
        let mut runs = self.runs()?;
        runs.sort_unstable_by_key(|run| run.voxel[2]);
        let layers: Vec<_> = runs.chunk_by(|a, b| a.voxel[2] == b.voxel[2]).collect();
        progress.begin("colouring", layers.len() as u64);
        let found = workers.map(&layers, |layer| -> io::Result<_> {
            progress.check()?;
            let mut spans = Vec::new();
            let mut labels = Vec::new();
            memory::reserve(&mut spans, layer.len())?;
            memory::reserve(&mut labels, layer.len())?;
            spans.extend(layer.iter().map(|run| Span::voxel(run.voxel[0], run.voxel[1])));
            volume.labels(layer[0].voxel[2], &spans, &mut labels);
            progress.advance(1);
            Ok(labels)
        });
        for (layer, labels) in layers.into_iter().zip(found) {
            for (run, label) in layer.iter().zip(labels?) {
                seen[run.samples.start as usize..run.samples.end as usize].fill(label);
            }
        }
        Ok(seen)
    }

    fn runs(&self) -> io::Result<Vec<SampleRun>> {
        let mut runs = Vec::new();
        let mut start = 0;
        for equal in self.ranks.chunk_by(|a, b| a == b) {
            let end = start + equal.len() as u32;
            if let Some(voxel) = self.voxel(start as usize) {
                memory::reserve(&mut runs, 1)?;
                runs.push(SampleRun { voxel, samples: start..end });
            }
            start = end;
        }
        Ok(runs)
    }
}

/// The picture of the face of a voxel that looks towards the camera across one axis.
struct Face {
    /// From the voxel's centre to the face's least corner.
    corner: DVec3,
    /// The pictures of its two edges.
    edges: [DVec2; 2],
    /// Takes a step in the picture to steps along the two edges.
    inverse: [DVec2; 2],
}

impl Face {
    /// There is none if the face is seen edge-on.
    fn across(axis: usize, camera: &Camera, ranking: Ranking) -> Option<Self> {
        let edge_axes = Side::AXES[axis];
        let edges = edge_axes.map(|edge| camera.axes.flatten(DVec3::AXES[edge]) * camera.scale);
        let [a, b] = edges;
        let mut corner = DVec3::splat(-0.5);
        corner[axis] = 0.5 * f64::from(ranking.signs[axis]);
        let inverse = [-b.perp(), a.perp()].map(|row| row / a.perp_dot(b));
        (camera.axes.toward[axis] != 0.0).then_some(Self { corner, edges, inverse })
    }
}

#[derive(Default)]
struct Scratch {
    layer: Vec<Span>,
    cover: Vec<Span>,
    exposed: Vec<Span>,
}

struct Canvas<'a> {
    camera: &'a Camera,
    ranking: Ranking,
    faces: [Option<Face>; 3],
    ranks: Vec<AtomicU64>,
}

impl Canvas<'_> {
    fn draw_piece(&self, volume: &dyn Volume, z: i32, window: Window, scratch: &mut Scratch) {
        let Scratch { layer, cover, exposed } = scratch;
        let [x_sign, y_sign, z_sign] = self.ranking.signs;
        let [across_x, across_y, across_z] = &self.faces;
        layer.clear();
        volume.spans(z, window, layer);
        if let Some(face) = across_z {
            cover.clear();
            volume.spans(z + z_sign, window, cover);
            difference(layer, cover, 0, exposed);
            exposed.iter().for_each(|&span| self.draw_span(face, span, z));
        }
        if let Some(face) = across_y {
            difference(layer, layer, -y_sign, exposed);
            exposed.iter().for_each(|&span| self.draw_span(face, span, z));
        }
        if let Some(face) = across_x {
            for span in layer {
                let x = if x_sign > 0 { span.x1 - 1 } else { span.x0 };
                self.draw(face, [x, span.y, z]);
            }
        }
    }

    fn draw_span(&self, face: &Face, span: Span, z: i32) {
        (span.x0..span.x1).for_each(|x| self.draw(face, [x, span.y, z]));
    }

    #[inline]
    fn draw(&self, face: &Face, voxel: [i32; 3]) {
        // Overlapping a little closes the cracks that rounding would leave between faces.
        const OVERLAP: f64 = 1e-6;
        let [width, height] = self.camera.size;
        let origin = self.camera.project(DVec3::from(voxel.map(f64::from)) + face.corner);
        let [a, b] = face.edges;
        let low = origin + a.min(DVec2::ZERO) + b.min(DVec2::ZERO);
        let high = origin + a.max(DVec2::ZERO) + b.max(DVec2::ZERO);
        let samples = |low: f64, high: f64, limit: usize| {
            (low + 1.0 - OVERLAP) as usize..limit.min((high + 1.0 + OVERLAP) as usize)
        };
        let rank = self.ranking.rank(voxel);
        for row in samples(low.y, high.y, height) {
            for column in samples(low.x, high.x, width) {
                let step = DVec2::new(column as f64, row as f64) - origin;
                let is_within = |edge: &DVec2| (edge.dot(step) - 0.5).abs() <= 0.5 + OVERLAP;
                let nearest = &self.ranks[row * width + column];
                if face.inverse.iter().all(is_within) && nearest.load(Relaxed) < rank {
                    nearest.fetch_max(rank, Relaxed);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_towards_the_camera_raises_the_rank() {
        let ranking = Ranking::toward(DVec3::new(-0.6, 0.6, -0.5));
        let voxel = [-999_999, 999_999, 7];
        assert_eq!(ranking.voxel(ranking.rank(voxel)), voxel);
        for nearer in [[-1_000_000, 999_999, 7], [-999_999, 1_000_000, 7], [-999_999, 999_999, 6]] {
            assert!(ranking.rank(nearer) > ranking.rank(voxel));
        }
    }
}
