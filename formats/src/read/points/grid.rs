//! Finds the grid that points lie on.
//!
//! The pitch is the user's, or else the file's if the points bear it out, or else the least
//! gap between the planes that the points lie in, if all of them fit it.

use voxlathe_text::message::{Message, length, message};

use super::{Survey, survey::Extremes};
use crate::{
    Bounds, Fault, ReadOptions, Topology, Volume, VoxelSet, memory::grow, options::check_voxel_size,
};

/// How far from a grid plane a point may lie, in voxels. It covers rounding in the file.
const TOLERANCE: f64 = 0.07;
/// A few roundings of a 32-bit float, as a share of its value.
const FLOAT_NOISE: f64 = 3e-7;
/// A gap below this many times the least gap is one step, and not two.
const ONE_STEP: f64 = 1.5;
/// The decimals to try for a pitch, so that the roundest that fits wins: 0.1, not 0.100000003.
const PITCH_DECIMALS: [usize; 5] = [3, 4, 5, 6, 15];
/// A surface has at least one voxel for this many cells of the square on its longest side.
const CELLS_PER_SURFACE_VOXEL: u64 = 20;

/// The voxel of a position is `position / step − offset`, rounded, less `shift`.
#[derive(Debug, PartialEq)]
pub(super) struct Grid {
    pub pitch: f64,
    /// The pitch, or a trifle more.
    step: f64,
    /// How far the grid's planes are from multiples of the pitch, in voxels.
    offset: [f64; 3],
    /// The whole voxels by which a distant cloud is moved towards the origin.
    shift: [f64; 3],
    /// Whether only the spacing of the points gave the pitch.
    is_inferred: bool,
}

impl Grid {
    /// `recorded` is the pitch that the file states. Gives `None` if the points show no grid.
    pub fn find(
        survey: &Survey,
        options: &ReadOptions,
        recorded: Option<f64>,
    ) -> Result<Option<Self>, Fault> {
        let recorded = recorded.filter(|&pitch| offset(survey, pitch).is_some());
        let stated = options.voxel_size.or(recorded);
        let Some(pitch) = stated.map_or_else(|| evident_pitch(survey), |it| Ok(Some(it)))? else {
            return Ok(None);
        };
        let is_too_wide =
            survey.size().iter().any(|side| side / pitch > 2.0 * f64::from(Bounds::LIMIT));
        if stated.is_none() && is_too_wide && !are_indices(survey, options) {
            return Ok(None);
        }
        let offset = offset(survey, pitch).unwrap_or_default();
        let is_inferred = stated.is_none();
        let mut grid = Self { pitch, step: pitch, offset, shift: [0.0; 3], is_inferred };
        grid.move_within_limit(survey);
        Ok(Some(grid))
    }

    /// A grid for points that lie on none. As for a mesh, it is centred on their box, with as few
    /// voxels as cover it.
    pub fn around(survey: &Survey, pitch: f64) -> Self {
        /// Draws the outermost points off the faces of the box, and into their voxels.
        const SWELL: f64 = 1.0 + 1e-6;
        let step = pitch * SWELL;
        let offset = survey.planes.each_ref().map(|planes| {
            let Extremes { least, greatest } = planes.range;
            let voxels = ((greatest - least) / step).ceil().max(1.0);
            let first_centre = least.midpoint(greatest) / step - (voxels - 1.0) / 2.0;
            first_centre - nearest(first_centre)
        });
        let mut grid = Self { pitch, step, offset, shift: [0.0; 3], is_inferred: false };
        grid.move_within_limit(survey);
        grid
    }

    #[inline]
    fn rounded(&self, axis: usize, coordinate: f64) -> f64 {
        nearest(coordinate / self.step - self.offset[axis]) - self.shift[axis]
    }

    /// The voxel of a coordinate along one axis.
    #[inline]
    pub fn index(&self, axis: usize, coordinate: f64) -> i64 {
        self.rounded(axis, coordinate) as i64
    }

    /// Moves a cloud in map coordinates. Its first point is the best anchor, because that is
    /// known from the start. A cloud that is too wide stays, and the error names its own voxel.
    fn move_within_limit(&mut self, survey: &Survey) {
        let voxel = |point: [f64; 3]| [0, 1, 2].map(|axis| self.rounded(axis, point[axis]));
        let least = voxel(survey.planes.each_ref().map(|planes| planes.range.least));
        let greatest = voxel(survey.planes.each_ref().map(|planes| planes.range.greatest));
        let middle = [0, 1, 2].map(|axis| nearest(least[axis].midpoint(greatest[axis])));
        let fits = |shift: &[f64; 3]| {
            let reach = |axis: usize| (greatest[axis] - shift[axis]).max(shift[axis] - least[axis]);
            (0..3).all(|axis| reach(axis) <= Bounds::LIMIT.into())
        };
        let anchors = [[0.0; 3], voxel(survey.first), middle];
        self.shift = anchors.into_iter().find(fits).unwrap_or_default();
    }

    /// Any decimals lie on some fine grid. A real one has as many voxels as a surface, or
    /// has neighbours.
    pub fn is_borne_out(
        &self,
        survey: &Survey,
        voxels: &VoxelSet,
        options: &ReadOptions,
    ) -> Result<bool, Fault> {
        let side = voxels.bounds().size.into_iter().max().map_or(0, u64::from);
        Ok(!self.is_inferred
            || are_indices(survey, options)
            || CELLS_PER_SURFACE_VOXEL * voxels.count() >= side * side
            || 2 * Topology::try_measure(voxels)?.parts_26 <= voxels.count())
    }

    pub fn warnings(&self, survey: &Survey, recorded: Option<f64>) -> Vec<Message> {
        let mut warnings = Vec::new();
        let pitch = self.pitch;
        if let Some(spacing) = recorded.filter(|&at| pitch < at && offset(survey, at).is_some()) {
            warnings.push(message![
                "the points are ",
                length(spacing),
                " apart, so voxels of ",
                length(pitch),
                " leave gaps between them"
            ]);
        }
        if self.shift != [0.0; 3] {
            let [x, y, z] = self.shift.map(|voxels| round_to(0.0 - voxels * pitch, 12));
            warnings.push(message![
                "the points lay past the limit of 1,000,000 voxels from the origin, \
                 so they were moved by ({x}, {y}, {z})"
            ]);
        }
        warnings
    }
}

/// If the points lie on a grid of this pitch, how far that is from the origin, in voxels.
fn offset(survey: &Survey, pitch: f64) -> Option<[f64; 3]> {
    let fraction = |value: f64| value - nearest(value);
    // Centres at one half, give or take rounding, all go to the voxel below.
    let offset = survey.first.map(|first| fraction(first / pitch - TOLERANCE) + TOLERANCE);
    let fits = |axis: usize| {
        let is_near = |plane: f64| fraction(plane / pitch - offset[axis]).abs() <= TOLERANCE;
        survey.planes[axis].values().is_some_and(|mut planes| planes.all(is_near))
    };
    (0..3).all(fits).then_some(offset)
}

fn is_whole(survey: &Survey) -> bool {
    let mut axes = survey.planes.iter().map(|planes| planes.values());
    axes.all(|planes| planes.is_some_and(|mut planes| planes.all(|plane| plane.fract() == 0.0)))
}

/// Whole numbers are the indices of voxels however sparse they are, unless a resolution is asked for.
fn are_indices(survey: &Survey, options: &ReadOptions) -> bool {
    options.resolution.is_none() && is_whole(survey)
}

fn evident_pitch(survey: &Survey) -> Result<Option<f64>, Fault> {
    let Some(spacing) = Spacing::of(survey)? else { return Ok(None) };
    if is_whole(survey) {
        // Whole numbers are voxel indices, unless three planes in a row show a coarser grid.
        let divides = |pitch: &f64| spacing.gaps().all(|gap| gap % pitch == 0.0);
        let coarser = spacing.pitch(0.0).filter(divides).filter(|&pitch| spacing.repeats(pitch));
        return Ok(coarser.or(Some(1.0)));
    }
    // Planes that differ only by the rounding of a float are one plane. But map coordinates
    // have more digits than a float, so there the cloud's own size sets the scale.
    let ranges = survey.planes.each_ref().map(|planes| planes.range);
    let reach = ranges.iter().map(|range| range.greatest.max(-range.least)).fold(0.0, f64::max);
    let size = survey.size().into_iter().fold(0.0, f64::max);
    let mut scales = [reach, size.min(reach)].into_iter();
    let pitch = scales.find_map(|scale| spacing.pitch(scale * FLOAT_NOISE));
    // A single point has no gap, and no box that a resolution could divide.
    Ok(pitch.or((size == 0.0).then_some(1.0)))
}

/// The planes of each axis in ascending order.
struct Spacing<'a> {
    survey: &'a Survey,
    axes: [Vec<f64>; 3],
}

impl<'a> Spacing<'a> {
    /// `None` if there are too many planes for a grid.
    fn of(survey: &'a Survey) -> Result<Option<Self>, Fault> {
        let mut axes = <[Vec<f64>; 3]>::default();
        for (sorted, planes) in axes.iter_mut().zip(&survey.planes) {
            let Some(values) = planes.values() else { return Ok(None) };
            grow(sorted, values.size_hint().0)?;
            sorted.extend(values);
            sorted.sort_unstable_by(f64::total_cmp);
        }
        Ok(Some(Self { survey, axes }))
    }

    fn gaps(&self) -> impl Iterator<Item = f64> + Clone {
        self.axes.iter().flat_map(|planes| planes.windows(2)).map(|pair| pair[1] - pair[0])
    }

    /// The mean of the least gaps above `noise`, if every plane fits it.
    fn pitch(&self, noise: f64) -> Option<f64> {
        let gaps = self.gaps().filter(|&gap| gap > noise);
        let least = gaps.clone().reduce(f64::min)?;
        let steps = gaps.filter(|&gap| gap < ONE_STEP * least);
        let mean = steps.clone().sum::<f64>() / steps.count() as f64;
        let rounded = PITCH_DECIMALS.into_iter().map(|decimals| round_to(mean, decimals));
        rounded
            .filter(|&pitch| check_voxel_size(pitch).is_ok())
            .find(|&pitch| offset(self.survey, pitch).is_some())
    }

    fn repeats(&self, pitch: f64) -> bool {
        let mut triples = self.axes.iter().flat_map(|planes| planes.windows(3));
        triples.any(|three| three[2] - three[0] == 2.0 * pitch)
    }
}

/// Keeps this many digits after the first.
fn round_to(value: f64, decimals: usize) -> f64 {
    format!("{value:.decimals$e}").parse().unwrap_or(value)
}

/// Rounds half up, without the library call that `round` needs on a portable build.
#[inline]
fn nearest(value: f64) -> f64 {
    // A sum of this size has no bits left for a fraction.
    const HUGE: f64 = (3u64 << 51) as f64;
    let even = value + HUGE - HUGE;
    if value - even == 0.5 { even + 1.0 } else { even }
}

#[cfg(test)]
mod tests {
    use super::{super::Point, *};

    /// The pitch and the voxels of points along x.
    fn snap(xs: &[f64]) -> Option<(f64, Vec<i64>)> {
        let point = |&x: &f64| Point { position: [x, 0.0, 0.0], ..Point::default() };
        let mut survey = Survey::default();
        survey.see(&xs.iter().map(point).collect::<Vec<_>>(), &[]).unwrap();
        let grid = Grid::find(&survey, &ReadOptions::default(), None).unwrap()?;
        Some((grid.pitch, xs.iter().map(|&x| grid.index(0, x)).collect()))
    }

    #[test]
    fn whole_numbers_are_indices_unless_three_planes_show_a_coarser_grid() {
        assert_eq!(snap(&[0.0, 10.0]), Some((1.0, vec![0, 10])));
        assert_eq!(snap(&[0.0, 10.0, 20.0, 50.0]), Some((10.0, vec![0, 1, 2, 5])));
    }

    #[test]
    fn the_noise_of_floats_is_no_pitch() {
        let xs = [0.1f32.into(), 0.1, 0.2f32.into(), 0.4];
        assert_eq!(snap(&xs), Some((0.1, vec![1, 1, 2, 4])));
    }

    #[test]
    fn centres_at_one_half_go_to_the_voxel_below() {
        assert_eq!(snap(&[-0.5, 0.5, 1.5]), Some((1.0, vec![-1, 0, 1])));
    }

    #[test]
    fn a_distant_cloud_is_moved_by_its_first_point() {
        assert_eq!(snap(&[5400000.1, 5400000.0, 5400000.3]), Some((0.1, vec![0, -1, 2])));
    }

    #[test]
    fn uneven_gaps_are_no_grid() {
        assert_eq!(snap(&[0.0, 1.0, 2.6, 5.3]), None);
    }
}
