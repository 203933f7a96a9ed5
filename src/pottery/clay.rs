//! From a profile in millimetres to the cross-section of the clay in voxels.

use i_overlay::core::fill_rule::FillRule;

use super::{Pottery, Reading, material};
use crate::{
    Error, MAX_RADIUS,
    error::round_up,
    outline::{GRID, HEIGHT, Outline, Point, RADIUS, TOLERANCE, distance, range, simplify, trace},
    profile::{Profile, spline},
    section::Section,
};

const MAX_HEIGHT: f64 = 2.0 * MAX_RADIUS as f64;
/// The longest profile, in voxels along the curve.
const MAX_LENGTH: f64 = 5_000_000.0;
/// The most bends that a profile may keep once those too small to matter are dropped.
const MAX_BENDS: usize = 20_000;
/// The longest profile against its width plus its height. Its crossings grow with the square of this.
const MAX_WINDING: f64 = 300.0;
/// A wall is at least this thick, so that simplifying its outline cannot close it.
const MIN_THICKNESS: f64 = 4.0 * TOLERANCE;
/// Lowering a profile also changes how far its wall stands above it, so the height is
/// corrected again. Each round leaves only a small share of the error.
const HEIGHT_CORRECTIONS: usize = 3;

/// A profile at the size that is made. Lengths are in voxels.
#[derive(Clone, Debug)]
pub(super) struct Clay {
    pub reading: Reading,
    pub curves: Vec<Vec<Point>>,
    pub outline: Outline,
    pub placement: Placement,
}

impl Clay {
    pub fn section(&self) -> Section {
        if self.reading == Reading::Surface {
            trace(&self.curves)
        } else {
            self.outline.rasterize()
        }
    }
}

/// Takes the millimetres of a profile to voxels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub scale: f64,
    /// The lowest point as it was drawn, and where it goes.
    drawn_foot: f64,
    foot: f64,
}

impl Placement {
    pub fn place(&self, [radius, height]: Point) -> Point {
        let placed = [radius * self.scale, (height - self.drawn_foot) * self.scale + self.foot];
        // Rounding makes a profile in inches give the same voxels as one in millimetres.
        placed.map(|coordinate| (coordinate * GRID).round() / GRID)
    }
}

/// A profile, and what is to be made of it.
pub(super) struct Design<'a> {
    pub profile: &'a Profile,
    pub pottery: &'a Pottery,
    pub reading: Reading,
    /// For a millimetre of the fired pot.
    pub voxels_per_mm: f64,
}

impl<'a> Design<'a> {
    pub fn new(profile: &'a Profile, pottery: &'a Pottery, voxel_size: f64) -> Result<Self, Error> {
        let reading = match (profile.is_closed(), pottery.wall, pottery.solid) {
            (true, Some(_), _) => {
                return Err(Error::usage(
                    "the profile is a closed outline, which has its own wall; leave out `wall`, or draw only the outside",
                ));
            }
            (_, _, true) => Reading::Solid,
            (true, ..) => Reading::Outline,
            (_, Some(_), _) => Reading::Wall,
            _ => Reading::Surface,
        };
        Ok(Self { profile, pottery, reading, voxels_per_mm: 1.0 / (voxel_size * pottery.firing()) })
    }

    /// Whether the profile is the inside of a wall.
    pub fn is_inner(&self) -> bool {
        self.reading == Reading::Wall && (self.pottery.inner || self.profile.inner)
    }

    /// The thickness of the wall, in voxels.
    pub fn wall(&self) -> f64 {
        self.thickness(self.pottery.wall)
    }

    /// The thickness of the floor, in voxels.
    pub fn base(&self) -> f64 {
        self.thickness(self.pottery.base.or(self.pottery.wall))
    }

    fn thickness(&self, millimetres: Option<f64>) -> f64 {
        (millimetres.unwrap_or(0.0) * self.voxels_per_mm).clamp(MIN_THICKNESS, MAX_HEIGHT)
    }

    /// The clay at the height that was asked for, or else as it was drawn.
    pub fn clay(&self) -> Result<Clay, Error> {
        let Some(height) = self.pottery.height else {
            return self.at_scale(self.voxels_per_mm);
        };
        let drawn = range(self.profile.points(), HEIGHT);
        if drawn.is_empty() {
            return Err(Error::usage(
                "the profile is flat, so it cannot be scaled to a height; leave out `height`",
            ));
        }
        let wanted = height * self.voxels_per_mm;
        let mut target = wanted;
        for _ in 0..HEIGHT_CORRECTIONS {
            let clay = self.at_scale(target / (drawn.end - drawn.start))?;
            // The wall stands above a lip that rolls outwards, and below an inside that was measured.
            let made = clay.outline.heights();
            let excess = made.end - made.start - wanted;
            if self.reading != Reading::Wall || excess < TOLERANCE || excess >= target {
                return Ok(clay);
            }
            target -= excess;
        }
        self.at_scale(target / (drawn.end - drawn.start))
    }

    /// The clay with `scale` voxels for each millimetre of the profile.
    pub fn at_scale(&self, scale: f64) -> Result<Clay, Error> {
        self.check_size(scale)?;
        let placement = self.placement(scale);
        let place =
            |curve: &Vec<Point>| curve.iter().map(|&point| placement.place(point)).collect();
        let mut curves: Vec<Vec<_>> = self.profile.curves.iter().map(place).collect();
        if length(&curves) > MAX_LENGTH {
            return Err(Error::usage(
                "the profile is longer than the limit of 5 million voxels; use a larger `voxel_size`, or check the order of its points",
            ));
        }
        for curve in &mut curves {
            curve.dedup();
            if self.pottery.spline {
                *curve = spline(curve, TOLERANCE / 2.0);
            }
        }
        let outline = self.outline(&essentials(&curves)?);
        if outline.is_empty() && self.reading != Reading::Wall {
            return Err(Error::usage(
                "the profile encloses nothing at this size; give it some height and width, or use a smaller `voxel_size`",
            ));
        }
        Ok(Clay { reading: self.reading, curves, outline, placement })
    }

    fn check_size(&self, scale: f64) -> Result<(), Error> {
        let drawn = range(self.profile.points(), HEIGHT);
        let mut radius = range(self.profile.points(), RADIUS).end * scale;
        let mut height = (drawn.end - drawn.start) * scale;
        if self.is_inner() {
            radius += self.wall();
            height += self.base();
        }
        let excess = (radius / f64::from(MAX_RADIUS)).max(height / MAX_HEIGHT);
        if excess <= 1.0 {
            return Ok(());
        }
        Err(Error::usage(format!(
            "the pot would be {radius:.0} voxels in radius and {height:.0} high, past the limits of {MAX_RADIUS} and {MAX_HEIGHT}; use `voxel_size` {} or more, or a smaller `height`",
            self.coarser_voxel_size(excess)
        )))
    }

    /// A voxel size at which the pot has this many times fewer voxels along each axis.
    pub fn coarser_voxel_size(&self, times: f64) -> f64 {
        round_up(times / (self.voxels_per_mm * self.pottery.firing()))
    }

    fn placement(&self, scale: f64) -> Placement {
        let drawn_foot = range(self.profile.points(), HEIGHT).start;
        // The foot keeps its layer, unless that is absurdly far away.
        let layer = (drawn_foot * scale).round();
        let layer = if layer.abs() <= MAX_HEIGHT { layer } else { 0.0 };
        // A thin surface starts at the middle of that layer, and clay at its underside.
        let underside = if self.reading == Reading::Surface { layer } else { layer - 0.5 };
        let floor = if self.is_inner() { self.base() } else { 0.0 };
        Placement { scale, drawn_foot, foot: underside + floor }
    }

    fn outline(&self, curves: &[Vec<Point>]) -> Outline {
        let rule = if self.profile.even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
        let region = || Outline::filled(curves, rule);
        match self.reading {
            Reading::Surface => material::sheet(&curves[0]),
            Reading::Wall if self.is_inner() => {
                material::walled_outwards(&curves[0], self.wall(), self.base())
            }
            Reading::Wall => material::walled(&curves[0], self.wall(), self.base()),
            Reading::Solid if self.profile.is_closed() => region().shadow(),
            Reading::Solid => material::solid(&curves[0]),
            Reading::Outline => region(),
        }
    }

    /// A warning if the wall or the floor is thinner than voxels can show well.
    pub fn thinness(&self, outline: &Outline) -> Option<String> {
        const MIN_VOXELS: f64 = 2.0 - 1e-9;
        let drawn_wall =
            (self.reading == Reading::Outline).then(|| outline.mean_width() / self.voxels_per_mm);
        let parts = [("wall", self.pottery.wall.or(drawn_wall)), ("base", self.pottery.base)];
        let (part, millimetres) = parts
            .into_iter()
            .filter_map(|(part, millimetres)| Some((part, millimetres?)))
            .find(|(_, millimetres)| millimetres * self.voxels_per_mm < MIN_VOXELS)?;
        let half_in_microns = (millimetres / self.pottery.firing() * 500.0).floor().max(1.0);
        Some(format!(
            "the {part} is {:.2} voxels thick, under two voxels, so it will be weak and uneven; use `voxel_size` {} or less",
            millimetres * self.voxels_per_mm,
            half_in_microns / 1000.0
        ))
    }
}

fn length(curves: &[Vec<Point>]) -> f64 {
    curves.iter().flat_map(|curve| curve.windows(2)).map(|pair| distance(pair[0], pair[1])).sum()
}

/// The curves without the bends that are too small to matter. A scanned profile may need a coarser idea of that.
fn essentials(curves: &[Vec<Point>]) -> Result<Vec<Vec<Point>>, Error> {
    /// Each is tried in turn, and the last is still under half a voxel.
    const TOLERANCES: [f64; 3] = [TOLERANCE, 0.1, 0.4];
    let bends = |curves: &[Vec<Point>]| curves.iter().map(Vec::len).sum::<usize>();
    let mut simpler = Vec::new();
    for tolerance in TOLERANCES {
        simpler = curves.iter().map(|curve| simplify(curve, tolerance)).collect();
        if bends(&simpler) <= MAX_BENDS / 4 {
            break;
        }
    }
    if bends(&simpler) > MAX_BENDS {
        return Err(Error::usage(format!(
            "the profile has more than the limit of {MAX_BENDS} bends at this voxel size; smooth it, or use a larger `voxel_size`"
        )));
    }
    let [width, height] = [RADIUS, HEIGHT].map(|axis| {
        let range = range(simpler.iter().flatten().copied(), axis);
        range.end - range.start
    });
    if length(&simpler) > MAX_WINDING * (width + height) {
        return Err(Error::input(
            "the profile runs back and forth over itself hundreds of times; put its points in order from the foot to the rim",
        ));
    }
    Ok(simpler)
}
