//! Counts against the radius, as they are and as the paper prints them.

use std::f64::consts::{PI, SQRT_2};

use voxlathe_formats::Progress;

use crate::{
    Class, Counts, Fault, Plane,
    exact::{
        Census, check_radius,
        digital::disc_gaps,
        section::{Crop, Section},
    },
    threads,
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
    pub(crate) fn try_rows(
        self,
        radii: &[u32],
        threads: usize,
        progress: &dyn Progress,
    ) -> Result<Vec<Row>, Fault> {
        let largest = check_radius(radii.iter().copied().max().unwrap_or(0))?;
        progress.begin("counting", radii.len() as u64);
        let whole = Crop::WHOLE;
        let census = (self == Self::Ball).then(|| Census::new(largest, whole.clone(), threads));
        let rows = threads::map(radii, threads, |&radius| {
            Fault::check_stop(progress)?;
            let counts = match (&census, self) {
                (Some(census), _) => census.ball(radius),
                (None, Self::Disc) => Section::disc(radius).counts(&whole, 1),
                (None, _) => Section::sphere(radius, Plane::Outer).counts(&whole, 1),
            };
            progress.advance(1);
            Ok(self.row(radius, counts))
        });
        rows.into_iter().collect()
    }

    fn row(self, radius: u32, counts: Counts) -> Row {
        let absentees = counts.absentees();
        if self != Self::Ball {
            return Row { radius, counts, absentees, published_absentees: absentees };
        }
        // The paper counts both tips of each line, which the spheres already hold.
        let tips = 2 * disc_gaps(radius);
        Row {
            radius,
            counts,
            absentees: absentees - counts[Class::Surface],
            published_absentees: counts[Class::Line] + tips + counts[Class::Circle],
        }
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
