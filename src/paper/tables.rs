//! Counts against the radius, as they are and as the paper prints them.

use std::f64::consts::{PI, SQRT_2};

use voxlathe_formats::{Progress, for_each_parallel};

use crate::{
    Class, Counts, Error, Plane, Selection,
    digital::disc_gaps,
    shape::{Census, Section, check_radius},
};

/// A shape whose counts can be tabulated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Table {
    /// The disc.
    Disc,
    /// The complete sphere: the paper's Tables 1 and 2.
    Sphere,
    /// The ball: the paper's Tables 3 and 4.
    Ball,
}

/// The counts at one radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The radius.
    pub radius: u32,
    /// The voxels of each class.
    pub counts: Counts,
    /// The absentees by the paper's definitions. For a ball those are the voxels on no
    /// complete sphere: lines, circles and strays.
    pub absentees: u64,
    /// The absentees as the paper counts them. For a ball that is the lines with both their
    /// tips, and the circles. For a disc or a sphere it is no different.
    pub published_absentees: u64,
}

impl Table {
    /// One row for each radius, in their order, on `threads` threads or all cores for 0.
    ///
    /// Fails for a radius above [`MAX_RADIUS`](crate::MAX_RADIUS).
    pub fn rows(
        self,
        radii: &[u32],
        threads: usize,
        progress: &dyn Progress,
    ) -> Result<Vec<Row>, Error> {
        let largest = check_radius(radii.iter().copied().max().unwrap_or(0))?;
        progress.begin("counting", radii.len() as u64);
        let whole = Selection::default().crop();
        let census = (self == Self::Ball).then(|| Census::new(largest, whole.clone(), threads));
        let mut rows: Vec<_> = radii
            .iter()
            .map(|&radius| Row {
                radius,
                counts: Counts::default(),
                absentees: 0,
                published_absentees: 0,
            })
            .collect();
        for_each_parallel(
            rows.iter_mut(),
            threads,
            |(), Row { radius, counts, absentees, published_absentees }| {
                *counts = match (&census, self) {
                    (Some(census), _) => census.ball(*radius),
                    (None, Self::Disc) => Section::disc(*radius).counts(&whole, 1),
                    (None, _) => Section::sphere(*radius, Plane::Outer).counts(&whole, 1),
                };
                (*absentees, *published_absentees) = match self {
                    Self::Ball => (
                        counts.absentees() - counts[Class::Surface],
                        counts[Class::Line] + 2 * disc_gaps(*radius) + counts[Class::Circle],
                    ),
                    _ => (counts.absentees(), counts.absentees()),
                };
                progress.advance(1);
            },
        );
        Ok(rows)
    }

    /// The classes that the shape has.
    pub fn classes(self) -> &'static [Class] {
        if self == Self::Ball { Class::ALL } else { Class::OF_SECTIONS }
    }

    /// What the share of [`Row::absentees`] in the total tends to as the radius grows.
    pub fn limit(self) -> f64 {
        match self {
            Self::Disc => 1.0 - 2.0 * SQRT_2 / PI,
            Self::Sphere => 2.0 * (PI - 2.0 * SQRT_2) / ((2.0 + SQRT_2) * PI),
            Self::Ball => (2.0 - SQRT_2) / 4.0,
        }
    }

    /// The same for [`Row::published_absentees`]. In a ball only the circles count in the limit.
    pub fn published_limit(self) -> f64 {
        if self == Self::Ball { SQRT_2 / PI - SQRT_2 / 4.0 } else { self.limit() }
    }
}
