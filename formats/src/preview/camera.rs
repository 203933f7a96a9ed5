//! An orthographic view from above the quarter x > 0, y < 0.

use crate::{Progress, Span, Volume, for_each_parallel, volume::pieces};

/// From −y towards +x. Off 45°, so that the two upright faces of a voxel differ.
const AZIMUTH_DEGREES: f64 = 36.0;
const ELEVATION_DEGREES: f64 = 27.0;
/// The share of the picture that the volume fills.
const FILL: f64 = 0.92;

pub(super) type Vector = [f64; 3];

#[inline]
pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) struct Camera {
    /// Unit vectors of the volume's space.
    pub right: Vector,
    pub down: Vector,
    pub toward: Vector,
    /// Samples for each voxel edge.
    pub scale: f64,
    /// Where the origin falls, in samples.
    pub offset: [f64; 2],
    /// The width and height of the picture, in samples.
    pub size: [usize; 2],
}

impl Camera {
    /// A camera that centres the volume's outline in the picture.
    pub fn framing(
        volume: &dyn Volume,
        size: [usize; 2],
        threads: usize,
        progress: &dyn Progress,
    ) -> Self {
        let ((sin_a, cos_a), (sin_e, cos_e)) =
            (AZIMUTH_DEGREES.to_radians().sin_cos(), ELEVATION_DEGREES.to_radians().sin_cos());
        let (right, down) = ([cos_a, sin_a, 0.0], [sin_a * sin_e, -cos_a * sin_e, -cos_e]);
        let outward = [right, down, right.map(|c| -c), down.map(|c| -c)];
        let farther = |a: Option<[f64; 4]>, b: [f64; 4]| {
            Some(a.map_or(b, |a| std::array::from_fn(|i| a[i].max(b[i]))))
        };

        progress.begin("framing", pieces(volume, 1 << 20).count() as u64);
        let reaches = for_each_parallel(
            pieces(volume, 1 << 20),
            threads,
            |(reach, spans): &mut (_, Vec<Span>), (z, piece)| {
                spans.clear();
                volume.spans(z, piece.window, spans);
                for row in spans.chunk_by(|a, b| a.y == b.y) {
                    for x in [row[0].x0, row[row.len() - 1].x1 - 1] {
                        *reach = farther(
                            *reach,
                            outward
                                .map(|direction| dot(direction, [x, row[0].y, z].map(f64::from))),
                        );
                    }
                }
                progress.advance(1);
            },
        );
        let reach = reaches
            .into_iter()
            .filter_map(|(reach, _)| reach)
            .fold(None, farther)
            .unwrap_or_default();
        // The centres were measured, and a voxel reaches less than one edge beyond its own.
        let scale =
            [0, 1].map(|axis| FILL * size[axis] as f64 / (reach[axis] + reach[axis + 2] + 1.6));
        let scale = scale[0].min(scale[1]);
        let offset =
            [0, 1].map(|axis| (size[axis] as f64 - scale * (reach[axis] - reach[axis + 2])) / 2.0);
        Self { right, down, toward: [sin_a * cos_e, -cos_a * cos_e, sin_e], scale, offset, size }
    }

    /// Where a point falls, in samples. Sample `(i, j)` looks at exactly `(i, j)`.
    #[inline]
    pub fn project(&self, point: Vector) -> [f64; 2] {
        [
            self.offset[0] + self.scale * dot(self.right, point),
            self.offset[1] + self.scale * dot(self.down, point),
        ]
    }

    /// Where the ray of a sample enters a voxel that it hits.
    #[inline]
    pub fn enter(&self, sample: [usize; 2], voxel: [i32; 3]) -> Entry {
        let [across, down] =
            [0, 1].map(|axis| (sample[axis] as f64 - self.offset[axis]) / self.scale);
        let start = [0, 1, 2].map(|axis| {
            across * self.right[axis] + down * self.down[axis] - f64::from(voxel[axis])
        });
        let depths = [0, 1, 2]
            .map(|axis| (0.5f64.copysign(self.toward[axis]) - start[axis]) / self.toward[axis]);
        let axis = if depths[0] < depths[1].min(depths[2]) {
            0
        } else {
            1 + usize::from(depths[2] < depths[1])
        };
        Entry {
            axis,
            nearness: depths[axis],
            local: [0, 1, 2].map(|i| start[i] + depths[axis] * self.toward[i]),
        }
    }
}

pub(super) struct Entry {
    /// The axis that the face lies across.
    pub axis: usize,
    /// The distance towards the camera, in voxels.
    pub nearness: f64,
    /// The point of entry, from the voxel's centre.
    pub local: Vector,
}
