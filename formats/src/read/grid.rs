//! Finds the grid that points lie on, and snaps them to it.

use rustc_hash::FxHashSet;

use super::{
    Painted, check_count,
    paint::{UNPAINTED, channel_scale, paint},
};
use crate::{
    Error, Topology, Volume, VoxelSet,
    options::check_voxel_size,
    voxel_set::{pack, within_limit},
};

/// How far from a grid plane a point may lie, in voxels. It covers rounding in the file.
const TOLERANCE: f64 = 0.07;

/// Points as a file gives them.
#[derive(Default)]
pub(crate) struct Cloud {
    pub positions: Vec<[f64; 3]>,
    /// One for each point, or none.
    pub colors: Vec<[f32; 3]>,
    /// Whether colours may run from 0 to 1.
    pub fractional_colors: bool,
    /// One for each point, or none.
    pub classes: Vec<u8>,
    /// The pitch that the file records.
    pub pitch: Option<f64>,
    pub warnings: Vec<String>,
}

impl Cloud {
    /// Makes a voxel of each point. `chosen` is the user's pitch.
    pub fn snap(mut self, chosen: Option<f64>, known: &crate::Palette) -> Result<Painted, Error> {
        check_count(self.positions.len() as u64)?;
        let recorded = self.pitch.and_then(|pitch| Some((pitch, self.grid_offset(pitch)?)));
        let (recorded, recorded_offset) = recorded.unzip();
        let pitch = chosen.or(recorded).or_else(|| self.evident_pitch()).ok_or_else(no_grid)?;
        let offset = recorded_offset.filter(|_| recorded == Some(pitch));
        let offset = offset.or_else(|| self.grid_offset(pitch)).unwrap_or_default();
        let is_guess = chosen.or(recorded).is_none()
            && self.positions.as_flattened().iter().any(|&c| c != nearest(c));
        let brightest = self.colors.iter().fold(0.0, |most, &[r, g, b]| r.max(g).max(b).max(most));
        let scale = channel_scale(brightest.into(), self.fractional_colors) as f32;
        let points = self.positions.len() as u64;
        // Collecting from the positions reuses their memory.
        let packed = self.positions.into_iter().enumerate().map(|(at, position)| {
            let cell = [0, 1, 2].map(|axis| nearest(position[axis] / pitch - offset[axis]) as i64);
            let paint = match (self.colors.get(at), self.classes.get(at)) {
                (Some(color), class) => {
                    paint(color.map(|c| (c * scale + 0.5) as u8), class.copied().unwrap_or(0))
                }
                (None, Some(&class)) => super::paint::of_class(class, known),
                (None, None) => paint(UNPAINTED, 0),
            };
            Ok((pack(within_limit(cell)?), paint))
        });
        let packed = packed.collect::<Result<_, Error>>()?;
        drop(self.colors);
        let voxels = VoxelSet::from_packed(packed);
        if is_guess && !fills_its_grid(&voxels) {
            return Err(no_grid());
        }
        if voxels.count() < points {
            self.warnings.push(format!(
                "{points} points fell into {} voxels; the last point in each gives its colour",
                voxels.count()
            ));
        }
        if let Some(recorded) = recorded.filter(|&recorded| pitch < recorded) {
            self.warnings.push(format!("the points are {recorded} mm apart, so voxels of {pitch} mm leave gaps between them"));
        }
        Ok(Painted { voxels, voxel_size: pitch, warnings: self.warnings })
    }

    /// If the points lie on a grid of this pitch, how far that is from the origin, in voxels.
    fn grid_offset(&self, pitch: f64) -> Option<[f64; 3]> {
        let fraction = |value: f64| value - nearest(value);
        // Centres at one half, give or take rounding, all go to the voxel below.
        let offset = self
            .positions
            .first()
            .map_or([0.0; 3], |first| first.map(|c| fraction(c / pitch - TOLERANCE) + TOLERANCE));
        let on_grid = |position: &[f64; 3]| {
            (0..3).all(|axis| fraction(position[axis] / pitch - offset[axis]).abs() <= TOLERANCE)
        };
        self.positions.iter().all(on_grid).then_some(offset)
    }

    fn evident_pitch(&self) -> Option<f64> {
        let planes = [0, 1, 2].map(|axis| {
            let mut seen = FxHashSet::default();
            for run in self.positions.chunk_by(|a, b| a[axis] == b[axis]) {
                seen.insert((run[0][axis] + 0.0).to_bits().swap_bytes());
            }
            let mut planes: Vec<f64> =
                seen.into_iter().map(|bits| f64::from_bits(bits.swap_bytes())).collect();
            planes.sort_unstable_by(f64::total_cmp);
            planes
        });
        let whole = planes.iter().flatten().all(|plane| plane.fract() == 0.0);
        let reach = planes.iter().flatten().fold(0.0, |reach, plane| plane.abs().max(reach));
        // Planes that differ only by the rounding of a float are one plane.
        let gaps = || {
            planes
                .iter()
                .flat_map(|planes| planes.windows(2))
                .map(|pair| pair[1] - pair[0])
                .filter(|&gap| whole || gap > reach * 3e-7)
        };
        let least = gaps().fold(f64::INFINITY, f64::min);
        let (steps, length) = gaps().fold((0.0, 0.0), |(steps, length), gap| {
            if gap < 1.5 * least { (steps + 1.0, length + gap) } else { (steps, length) }
        });
        // The roundest value that fits: 0.1, not 0.100000003.
        let rounded = [3, 4, 5, 6, 15]
            .into_iter()
            .filter_map(|digits| format!("{:.digits$e}", length / steps).parse().ok());
        let pitch = rounded
            .filter(|&pitch| check_voxel_size(pitch).is_ok())
            .find(|&pitch| self.grid_offset(pitch).is_some());
        if !whole {
            return pitch;
        }
        // Whole numbers are voxel indices, unless three planes in a row show a coarser grid.
        let repeats = |pitch: &f64| {
            planes
                .iter()
                .any(|planes| planes.windows(3).any(|three| three[2] - three[0] == 2.0 * pitch))
        };
        pitch.filter(|pitch| gaps().all(|gap| gap % pitch == 0.0)).filter(repeats).or(Some(1.0))
    }
}

/// Rounds half up, without the library call that `round` needs on a portable build.
#[inline]
fn nearest(value: f64) -> f64 {
    // A sum of this size has no bits left for a fraction.
    const HUGE: f64 = (3u64 << 51) as f64;
    let even = value + HUGE - HUGE;
    if value - even == 0.5 { even + 1.0 } else { even }
}

/// Any decimals lie on some fine grid. A real grid has neighbours, or as many points as a surface.
fn fills_its_grid(voxels: &VoxelSet) -> bool {
    let side = voxels.bounds().size.into_iter().max().map_or(0, u64::from);
    20 * voxels.count() >= side * side || 2 * Topology::of(voxels).parts_26 <= voxels.count()
}

fn no_grid() -> Error {
    Error::input("the points lie on no evident grid; give the edge of a voxel with --voxel-size")
}
