//! Any set of cells beside the axis, swept and fixed.
//!
//! The cell (ρ, z) sweeps ring ρ in layer z. It also fills gap ρ when (ρ − 1, z) is in the
//! section, or when the section steps diagonally inwards from it. Regions that the section
//! keeps apart in the plane (4-connected) then stay apart in space (6-connected).

mod counts;
mod crop;
mod parts;
mod water;

use std::ops::{Range, RangeInclusive};

pub(crate) use crop::Crop;

use crate::{
    Class,
    exact::digital::{Bands, reach},
};

/// Where a sphere absentee lies when the two rings beside it are in different layers.
/// Both choices seal the sphere, with the same number of voxels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plane {
    /// With the larger ring, as the paper's Definition 4 has it. Only this agrees with the ball.
    #[default]
    Outer,
    /// With the smaller ring, as the paper's algorithm AVH has it.
    Inner,
}

/// The cells of layer `z` from radius `first` to radius `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CellRun {
    pub z: i32,
    pub first: u32,
    pub last: u32,
}

impl CellRun {
    /// The rings that it sweeps, and the gaps between them.
    fn bands(self) -> Bands {
        Bands { first: 2 * self.first, last: 2 * self.last }
    }
}

/// The filled bands of each layer. Every band in it that is a ring is swept, and every gap is a fix.
#[derive(Clone, Debug, Default)]
pub(crate) struct Section {
    bottom: i32,
    /// Where each layer's ranges begin, and where the last layer's end.
    starts: Vec<u32>,
    ranges: Vec<Bands>,
}

impl Section {
    /// Sweeps and fixes runs of cells, which may overlap and come in any order.
    pub fn new(runs: Vec<CellRun>) -> Self {
        let runs = merged(runs);
        let mut below = Neighbours { rest: &runs, side: -1 };
        let mut above = Neighbours { rest: &runs, side: 1 };
        let mut section = Self::starting_at(runs.first().map_or(0, |run| run.z));
        for &run in &runs {
            let mut bands = run.bands();
            if below.ends_before(run) || above.ends_before(run) {
                bands.first -= 1;
            }
            section.push(run.z, bands);
        }
        section
    }

    pub fn disc(radius: u32) -> Self {
        Self::new(vec![CellRun { z: 0, first: 0, last: radius }])
    }

    /// The digital semicircle, swept.
    pub fn sphere(radius: u32, plane: Plane) -> Self {
        let run = |z: i32| {
            let first = if radius == 0 { 0 } else { reach(2 * radius - 1, z) + 1 };
            CellRun { z, first: first as u32, last: reach(2 * radius, z) as u32 }
        };
        let layers = -(radius as i32)..=radius as i32;
        if plane == Plane::Outer {
            return Self::new(layers.map(run).collect());
        }
        let mut section = Self::starting_at(*layers.start());
        for z in layers {
            let mut bands = run(z).bands();
            // The gap outside a run is filled when the next run towards the equator starts beyond it.
            if run(z - z.signum()).first > run(z).last {
                bands.last += 1;
            }
            section.push(z, bands);
        }
        section
    }

    fn starting_at(bottom: i32) -> Self {
        Self { bottom, starts: vec![0], ranges: Vec::new() }
    }

    /// Adds bands that lie above or outside all the others.
    fn push(&mut self, z: i32, bands: Bands) {
        let layer = (z - self.bottom) as usize;
        self.starts.resize(layer + 2, self.ranges.len() as u32);
        self.ranges.push(bands);
        self.starts[layer + 1] += 1;
    }

    pub fn layers(&self) -> Range<i32> {
        self.bottom..self.bottom + self.starts.len() as i32 - 1
    }

    /// The filled bands of layer `z`, from the axis outwards.
    pub fn ranges(&self, z: i32) -> &[Bands] {
        if !self.layers().contains(&z) {
            return &[];
        }
        let layer = (z - self.bottom) as usize;
        &self.ranges[self.starts[layer] as usize..self.starts[layer + 1] as usize]
    }

    /// The greatest level of any band.
    pub fn radius(&self) -> u32 {
        self.ranges.iter().map(|bands| bands.last.div_ceil(2)).max().unwrap_or(0)
    }

    /// The bands that layer `z` may use.
    pub fn hull(&self, z: i32) -> Option<RangeInclusive<u32>> {
        let ranges = self.ranges(z);
        Some(ranges.first()?.first..=ranges.last()?.last)
    }

    /// Appends the class number of each band of `hull`, or 0.
    pub fn classes(&self, z: i32, hull: RangeInclusive<u32>, out: &mut Vec<u8>) {
        for bands in self.ranges(z) {
            out.resize((bands.first - hull.start()) as usize, 0);
            out.extend((bands.first..bands.last + 1).map(|band| Class::of_band(band) as u8));
        }
    }
}

/// The runs in order, with those that overlap or touch made one.
fn merged(mut runs: Vec<CellRun>) -> Vec<CellRun> {
    runs.sort_unstable();
    runs.dedup_by(|next, run| {
        let joins = next.z == run.z && next.first <= run.last + 1;
        if joins {
            run.last = run.last.max(next.last);
        }
        joins
    });
    runs
}

/// Looks into the layer below or above. It is asked about runs in their order, so it never goes back.
struct Neighbours<'a> {
    rest: &'a [CellRun],
    side: i32,
}

impl Neighbours<'_> {
    /// Whether a run there ends in the column just inside `run`, which makes a diagonal step.
    fn ends_before(&mut self, run: CellRun) -> bool {
        let wanted = (run.z + self.side, run.first);
        let end = |other: &CellRun| (other.z, other.last + 1);
        let passed = self.rest.iter().take_while(|other| end(other) < wanted).count();
        self.rest = &self.rest[passed..];
        self.rest.first().map(end) == Some(wanted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagonal_step_fills_the_gap_of_the_outer_cell() {
        // z = 3   . . . # .
        // z = 1   . . . # #
        // z = 0   # # # . .
        let section = Section::new(vec![
            CellRun { z: 3, first: 3, last: 3 },
            CellRun { z: 1, first: 3, last: 4 },
            CellRun { z: 0, first: 1, last: 2 },
            CellRun { z: 0, first: 0, last: 0 },
        ]);
        assert_eq!(section.layers(), 0..4);
        assert_eq!(section.ranges(0), [Bands { first: 0, last: 4 }]);
        assert_eq!(section.ranges(1), [Bands { first: 5, last: 8 }]);
        assert_eq!(section.ranges(2), []);
        assert_eq!(section.ranges(3), [Bands { first: 6, last: 6 }]);
    }
}
