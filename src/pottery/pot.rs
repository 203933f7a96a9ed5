//! From a profile in millimetres to a section in voxels.

use std::sync::Arc;

use i_overlay::core::fill_rule::FillRule;

use super::{Pottery, Profile, Reading, material, water::Water};
use crate::{
    Error, MAX_RADIUS, Selection, Shape,
    error::round_up,
    outline::{GRID, Outline, Point, TOLERANCE, distance, range, simplify, trace},
    profile::spline,
    shape::Section,
};

const MAX_HEIGHT: f64 = 2.0 * MAX_RADIUS as f64;
/// The longest profile, in voxels along the curve.
const MAX_LENGTH: f64 = 5_000_000.0;
/// The most bends that a profile may keep once those too small to matter are dropped.
const MAX_BENDS: usize = 20_000;
/// The longest profile against its width plus its height. Its crossings grow with the square of this.
const MAX_WINDING: f64 = 300.0;

/// A profile made into a vessel at one voxel size.
#[derive(Clone, Debug)]
pub struct Pot {
    pub(super) reading: Reading,
    pub(super) voxel_size: f64,
    pub(super) pottery: Pottery,
    pub(super) outline: Outline,
    pub(super) section: Arc<Section>,
    /// The section before the drain was bored.
    pub(super) unbored: Arc<Section>,
    warnings: Vec<String>,
}

impl Pot {
    /// Revolves a profile with voxels of `voxel_size` millimetres.
    ///
    /// Fails for options that contradict each other or the profile, for a wall that leaves no
    /// cavity, and for a pot of more than 100,000 voxels in radius or 200,000 in height.
    pub fn new(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Error> {
        pottery.check()?;
        let mut options = voxlathe_formats::Options::default();
        options.voxel_size = voxel_size;
        options.check()?;
        let reading = match (profile.is_closed(), pottery.wall, pottery.solid) {
            (true, Some(_), _) => {
                return Err(Error::usage(
                    "the profile is a closed outline, which has its own wall; leave out --wall, or draw only the outside",
                ));
            }
            (_, _, true) => Reading::Solid,
            (true, ..) => Reading::Outline,
            (_, Some(_), _) => Reading::Wall,
            _ => Reading::Surface,
        };
        let maker = Maker {
            profile,
            pottery,
            reading,
            voxels_per_mm: 1.0 / (voxel_size * pottery.firing()),
        };
        let (mut curves, mut outline) = maker.at_height()?;
        let rasterize = |curves: &[Vec<Point>], outline: &Outline| {
            Arc::new(if reading == Reading::Surface { trace(curves) } else { outline.rasterize() })
        };
        let unbored = rasterize(&curves, &outline);
        let mut warnings = profile.warnings.clone();
        if reading == Reading::Wall {
            warnings.extend(maker.check_cavity(&unbored, &curves[0])?);
        }
        warnings.extend(maker.thinness(&outline));
        if profile.unscaled && pottery.height.is_none() {
            warnings.push("the drawing has no physical size and was read at 96 pixels to the inch; check the height, or set it with --height".into());
        }
        let section = match pottery.drain {
            Some(diameter) => {
                maker.bore(diameter, &mut curves[0], &mut outline)?;
                rasterize(&curves, &outline)
            }
            None => Arc::clone(&unbored),
        };
        Ok(Self {
            reading,
            voxel_size,
            pottery: pottery.clone(),
            outline,
            section,
            unbored,
            warnings,
        })
    }

    /// Its voxels.
    pub fn shape(&self) -> Shape {
        Shape::revolved(Arc::clone(&self.section), self.outline.clone())
    }

    /// What was assumed about the profile, and what may disappoint.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

struct Maker<'a> {
    profile: &'a Profile,
    pottery: &'a Pottery,
    reading: Reading,
    /// For a millimetre of the fired pot.
    voxels_per_mm: f64,
}

impl Maker<'_> {
    /// The curves and the clay in voxels, at the height that was asked for.
    fn at_height(&self) -> Result<(Vec<Vec<Point>>, Outline), Error> {
        let drawn = range(self.profile.points(), 1);
        let Some(wanted) = self.pottery.height.map(|height| height * self.voxels_per_mm) else {
            return self.at_scale(self.voxels_per_mm);
        };
        if drawn.is_empty() {
            return Err(Error::usage(
                "the profile is flat, so it cannot be scaled to a height; leave out --height",
            ));
        }
        let mut target = wanted;
        for _ in 0..3 {
            let made = self.at_scale(target / (drawn.end - drawn.start))?;
            // The wall of a lip that rolls outwards stands above the profile, which must then be lower.
            let excess = made.1.range(1).end - made.1.range(1).start - wanted;
            if self.reading != Reading::Wall || excess < TOLERANCE || excess >= target {
                return Ok(made);
            }
            target -= excess;
        }
        self.at_scale(target / (drawn.end - drawn.start))
    }

    fn at_scale(&self, scale: f64) -> Result<(Vec<Vec<Point>>, Outline), Error> {
        let (radius, drawn) =
            (range(self.profile.points(), 0).end * scale, range(self.profile.points(), 1));
        let height = (drawn.end - drawn.start) * scale;
        let excess = (radius / f64::from(MAX_RADIUS)).max(height / MAX_HEIGHT);
        if excess > 1.0 || !excess.is_finite() {
            let fits = excess / (self.voxels_per_mm * self.pottery.firing());
            return Err(Error::usage(format!(
                "the pot would be {radius:.0} voxels in radius and {height:.0} high, past the limits of {MAX_RADIUS} and {MAX_HEIGHT}; use --voxel-size {} or more, or a smaller --height",
                round_up(fits)
            )));
        }
        // The foot keeps its layer. Clay starts at that layer's underside, and a thin surface at its middle.
        let foot = Some((drawn.start * scale).round())
            .filter(|foot| foot.abs() <= MAX_HEIGHT)
            .unwrap_or(0.0);
        let foot = foot - if self.reading == Reading::Surface { 0.0 } else { 0.5 };
        // Rounding makes a profile in inches give the same voxels as one in millimetres.
        let place = |[r, z]: &Point| {
            [r * scale, (z - drawn.start) * scale + foot].map(|c| (c * GRID).round() / GRID)
        };
        let mut curves: Vec<Vec<_>> =
            self.profile.curves.iter().map(|curve| curve.iter().map(place).collect()).collect();
        if length(&curves) > MAX_LENGTH {
            return Err(Error::usage(
                "the profile is longer than the limit of 5 million voxels; use a larger --voxel-size, or check the order of its points",
            ));
        }
        for curve in &mut curves {
            curve.dedup();
            if self.pottery.spline {
                *curve = spline(curve, TOLERANCE / 2.0);
            }
        }
        let outline = self.clay(&essentials(&curves)?);
        if outline.is_empty() && self.reading != Reading::Wall {
            return Err(Error::usage(
                "the profile encloses nothing at this size; give it some height and width, or use a smaller --voxel-size",
            ));
        }
        Ok((curves, outline))
    }

    fn clay(&self, curves: &[Vec<Point>]) -> Outline {
        let region = || {
            Outline::filled(
                curves,
                if self.profile.even_odd { FillRule::EvenOdd } else { FillRule::NonZero },
            )
        };
        let voxels = |length: Option<f64>| {
            (length.unwrap_or(0.0) * self.voxels_per_mm).clamp(4.0 * TOLERANCE, MAX_HEIGHT)
        };
        match self.reading {
            Reading::Surface => material::sheet(&curves[0]),
            Reading::Wall => material::walled(
                &curves[0],
                voxels(self.pottery.wall),
                voxels(self.pottery.base.or(self.pottery.wall)),
            ),
            Reading::Solid if self.profile.is_closed() => material::shadow(&region()),
            Reading::Solid => material::solid(&curves[0]),
            Reading::Outline => region(),
        }
    }

    /// Fails if the wall leaves nowhere for water to go. Warns if the profile itself closes the top.
    fn check_cavity(&self, section: &Section, curve: &[Point]) -> Result<Option<String>, Error> {
        let Water { held, sealed } = Water::of(section, &Selection::default().crop());
        let wall = self.pottery.wall.unwrap_or(0.0);
        if held + sealed == 0 {
            let floor =
                self.pottery.base.map_or(String::new(), |base| format!(" and a base of {base} mm"));
            return Err(Error::usage(format!(
                "a wall of {wall} mm{floor} leaves no cavity; use a thinner --wall or --base, a smaller --voxel-size, or --solid"
            )));
        }
        // Clay meets the axis in the floor, and once more if the top is closed.
        let on_axis = |z: i32| section.ranges(z).first().is_some_and(|[first, _]| *first == 0);
        let has_lid = section.layers().filter(|&z| on_axis(z) && !on_axis(z - 1)).count() > 1;
        match (has_lid && sealed > held, curve[curve.len() - 1][0] == 0.0) {
            (true, false) => Err(Error::usage(format!(
                "a wall of {wall} mm closes the neck and leaves no open cavity; use a thinner --wall, a larger --height or a smaller --voxel-size"
            ))),
            (true, true) => {
                Ok(Some("the profile ends on the axis, so the vessel is closed at the top".into()))
            }
            _ => Ok(None),
        }
    }

    fn thinness(&self, outline: &Outline) -> Option<String> {
        let mean =
            (self.reading == Reading::Outline).then(|| outline.mean_width() / self.voxels_per_mm);
        let parts = [("wall", self.pottery.wall.or(mean)), ("base", self.pottery.base)].into_iter();
        let (part, thickness) = parts
            .filter_map(|(part, mm)| Some((part, mm?)))
            .find(|(_, mm)| mm * self.voxels_per_mm < 2.0 - 1e-9)?;
        let finer = (thickness / self.pottery.firing() * 500.0).floor().max(1.0) / 1000.0;
        Some(format!(
            "the {part} is {:.2} voxels thick, under two voxels, so it will be weak and uneven; use --voxel-size {finer} or less",
            thickness * self.voxels_per_mm
        ))
    }

    fn bore(
        &self,
        diameter: f64,
        curve: &mut Vec<Point>,
        outline: &mut Outline,
    ) -> Result<(), Error> {
        // A narrower hole would take out no voxel.
        let radius = (diameter / 2.0 * self.voxels_per_mm).max(0.55);
        let plug = material::plug(outline, radius).ok_or_else(|| {
            Error::usage(
                "there is no floor on the axis to bore through; add --wall, or leave out --drain",
            )
        })?;
        let bored = material::bored(outline, &plug, radius);
        let too_wide = || {
            Error::usage(format!(
                "a drain of {diameter} mm is wider than the floor; use a smaller --drain"
            ))
        };
        if bored.is_empty()
            || (self.reading == Reading::Wall && plug.range(1).end >= outline.range(1).end)
        {
            return Err(too_wide());
        }
        if self.reading == Reading::Surface {
            // The curve now starts at the first ring outside the hole.
            let edge = radius.floor() + 1.0;
            if curve[0][0] > curve[curve.len() - 1][0] && curve[0][0] >= edge {
                curve.reverse();
            }
            let outside = curve.iter().position(|point| point[0] >= edge).ok_or_else(too_wide)?;
            if let Some(inside) = outside.checked_sub(1) {
                let (a, b) = (curve[inside], curve[outside]);
                curve.splice(
                    ..outside,
                    [[edge, a[1] + (b[1] - a[1]) * (edge - a[0]) / (b[0] - a[0])]],
                );
            }
        }
        *outline = bored;
        Ok(())
    }
}

fn length(curves: &[Vec<Point>]) -> f64 {
    curves.iter().flat_map(|curve| curve.windows(2)).map(|pair| distance(pair[0], pair[1])).sum()
}

/// The curves without the bends that are too small to matter. A scanned profile may need a coarser idea of that.
fn essentials(curves: &[Vec<Point>]) -> Result<Vec<Vec<Point>>, Error> {
    let mut simpler = Vec::new();
    for tolerance in [TOLERANCE, 0.1, 0.4] {
        simpler = curves.iter().map(|curve| simplify(curve, tolerance)).collect();
        if simpler.iter().map(Vec::len).sum::<usize>() <= MAX_BENDS / 4 {
            break;
        }
    }
    if simpler.iter().map(Vec::len).sum::<usize>() > MAX_BENDS {
        return Err(Error::usage(format!(
            "the profile has more than the limit of {MAX_BENDS} bends at this voxel size; smooth it, or use a larger --voxel-size"
        )));
    }
    let length = length(&simpler);
    let [width, height] = [0, 1].map(|axis| range(simpler.iter().flatten().copied(), axis));
    if length > MAX_WINDING * (width.end - width.start + height.end - height.start) {
        return Err(Error::input(
            "the profile runs back and forth over itself hundreds of times; put its points in order from the foot to the rim",
        ));
    }
    Ok(simpler)
}
