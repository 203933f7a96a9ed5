//! From a profile in millimetres to the cross-section of the clay.
//!
//! Lengths are in the *unit* of a [`Design`], and so are the tolerances. For the section of a
//! round pot's voxels that is the voxel. For a body it is a millimetre, or less for fine work.

use i_overlay::core::fill_rule::FillRule;

use super::{Pottery, Reading, capacity, foot, lip, material};
use crate::{
    Fault, MAX_RADIUS,
    body::outline::{
        GRID, HEIGHT, Outline, Point, RADIUS, TOLERANCE, distance, range, simplify,
        simplify_smoothly, trace,
    },
    exact::section::Section,
    fault::round_up,
    message::{Message, message, option, suggestion},
    pottery::profile::{Profile, spline},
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
/// Scaling a profile also changes how far its wall stands out from it, so the size is
/// corrected again. Each round leaves only a small share of the error.
const SIZE_CORRECTIONS: usize = 3;
/// A spline is followed this closely for a body, so that its chords have the slopes of the curve.
const FINE_SPLINE: f64 = TOLERANCE / 40.0;
/// The longest measure of a body is from the one to the other of these many units.
const UNITS_ACROSS: [f64; 2] = [64.0, 512.0];

/// A solid counts as having a wall of this many millimetres, where it needs one.
const SOLID_WALL: f64 = 4.0;

/// A profile at the size that is made. Lengths are in the unit of its design.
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

/// Takes the millimetres of a profile to the units of a design.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    /// For the radius and for the height.
    pub scale: Point,
    /// The lowest point as it was drawn, and where it goes.
    drawn_foot: f64,
    foot: f64,
    /// The layer of voxels that the foot is in.
    pub foot_layer: i32,
}

impl Placement {
    pub fn place(&self, [radius, height]: Point) -> Point {
        let placed = [
            radius * self.scale[RADIUS],
            (height - self.drawn_foot) * self.scale[HEIGHT] + self.foot,
        ];
        // Rounding makes a profile in inches give the same voxels as one in millimetres.
        placed.map(|coordinate| (coordinate * GRID).round() / GRID)
    }
}

/// The use of a design, which decides its unit and its tolerances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// To be rasterised into the voxels of a round pot.
    Section,
    /// To become the body of a pot that is wanted as voxels.
    SampledBody,
    /// To become the body of a pot that is wanted smooth.
    SmoothBody,
}

/// A profile, and what is to be made of it.
pub(super) struct Design<'a> {
    pub profile: &'a Profile,
    pub pottery: &'a Pottery,
    pub reading: Reading,
    purpose: Purpose,
    pub voxel_size: f64,
    /// The millimetres of the pot, as it is made, in one unit.
    pub unit: f64,
    /// For a millimetre of the fired pot.
    pub units_per_mm: f64,
}

impl<'a> Design<'a> {
    pub fn new(
        profile: &'a Profile,
        pottery: &'a Pottery,
        voxel_size: f64,
        purpose: Purpose,
    ) -> Result<Self, Fault> {
        let reading = match (profile.is_closed(), pottery.wall, pottery.solid) {
            (true, Some(_), _) => {
                return Err(Fault::usage(message![
                    "the profile is a closed outline, which has its own wall; leave out ",
                    option("wall"),
                    ", or draw only the outside",
                ]));
            }
            (_, _, true) => Reading::Solid,
            (true, ..) => Reading::Outline,
            (_, Some(_), _) => Reading::Wall,
            _ => Reading::Surface,
        };
        // A thin surface is as thick as a voxel, so its body too is drawn in voxels.
        let unit = match purpose == Purpose::Section || reading == Reading::Surface {
            true => voxel_size,
            false => voxel_size.min(natural_unit(profile, pottery)),
        };
        let units_per_mm = 1.0 / (unit * pottery.firing());
        Ok(Self { profile, pottery, reading, purpose, voxel_size, unit, units_per_mm })
    }

    pub fn is_smooth(&self) -> bool {
        self.purpose == Purpose::SmoothBody
    }

    /// The edge of a voxel, in units.
    pub fn voxel(&self) -> f64 {
        self.voxel_size / self.unit
    }

    /// Whether the profile is the inside of a wall.
    pub fn is_inner(&self) -> bool {
        self.reading == Reading::Wall && (self.pottery.inner || self.profile.inner)
    }

    /// The thickness of the wall, in units.
    pub fn wall(&self) -> f64 {
        self.thickness(self.pottery.wall)
    }

    /// The thickness of the floor, in units.
    pub fn base(&self) -> f64 {
        self.thickness(self.pottery.base.or(self.pottery.wall))
    }

    /// The thickness that stands for the wall of a section of any reading, in units.
    pub fn usual_thickness(&self, outline: &Outline) -> f64 {
        match self.reading {
            Reading::Wall => self.wall(),
            Reading::Solid => SOLID_WALL * self.units_per_mm,
            _ => outline.mean_width(),
        }
    }

    fn thickness(&self, millimetres: Option<f64>) -> f64 {
        (millimetres.unwrap_or(0.0) * self.units_per_mm).clamp(MIN_THICKNESS, MAX_HEIGHT)
    }

    /// The clay at the height and the width that were asked for. Where no height was, it is `scale`
    /// times as high as the profile, or else in the profile's proportions.
    pub fn clay(&self, scale: Option<f64>) -> Result<Clay, Fault> {
        let drawn = self.profile.extent();
        let Pottery { width, height, .. } = *self.pottery;
        if height.is_some() && drawn[HEIGHT] <= 0.0 {
            return Err(Fault::usage(message![
                "the profile is flat, so it cannot be scaled to a height; leave out ",
                option("height"),
            ]));
        }
        let wanted = [width.map(|width| width / 2.0), height];
        let wanted = wanted.map(|size| size.map(|millimetres| millimetres * self.units_per_mm));
        let at_size = |target: [Option<f64>; 2]| {
            let [across, up] =
                [RADIUS, HEIGHT].map(|axis| target[axis].map(|size| size / drawn[axis]));
            let up = up.or(scale.map(|scale| scale * self.units_per_mm));
            self.at_scale(
                [across.or(up), up.or(across)].map(|scale| scale.unwrap_or(self.units_per_mm)),
            )
        };
        let mut target = wanted;
        for _ in 0..SIZE_CORRECTIONS {
            let clay = at_size(target)?;
            let corrected = self.corrected(target, wanted, &clay.outline)?;
            if corrected == target {
                return Ok(clay);
            }
            target = corrected;
        }
        at_size(target)
    }

    /// The radius and the height to give the profile next, where `target` made this outline.
    fn corrected(
        &self,
        mut target: [Option<f64>; 2],
        wanted: [Option<f64>; 2],
        made: &Outline,
    ) -> Result<[Option<f64>; 2], Fault> {
        if made.is_empty() || self.reading == Reading::Surface {
            return Ok(target);
        }
        if let Some((target, wanted)) = target[HEIGHT].as_mut().zip(wanted[HEIGHT]) {
            // The wall stands above a lip that rolls outwards, and below an inside that was measured.
            let excess = made.heights().end - made.heights().start - wanted;
            if self.reading == Reading::Wall && (TOLERANCE..*target).contains(&excess) {
                *target -= excess;
            }
        }
        if let Some((target, wanted)) = target[RADIUS].as_mut().zip(wanted[RADIUS]) {
            // The wall stands outside an inside that was measured, and a round lip loses its corner.
            let excess = made.radii().end - wanted;
            if excess >= *target {
                return Err(Fault::usage(message![
                    "the two walls alone are wider than the pot; use ",
                    suggestion("width", round_up(3.0 * excess / self.units_per_mm)),
                    " or more",
                ]));
            }
            if excess.abs() >= TOLERANCE {
                *target -= excess;
            }
        }
        Ok(target)
    }

    /// The clay with `scale` units for each millimetre of the profile's radius and of its height.
    fn at_scale(&self, scale: Point) -> Result<Clay, Fault> {
        self.check_size(scale)?;
        let placement = self.placement(scale);
        let place =
            |curve: &Vec<Point>| curve.iter().map(|&point| placement.place(point)).collect();
        let mut curves: Vec<Vec<_>> = self.profile.curves.iter().map(place).collect();
        if length(&curves) > MAX_LENGTH {
            return Err(Fault::usage(message![
                "the profile is longer than the limit of 5 million voxels; use a larger ",
                option("voxel_size"),
                ", or check the order of its points",
            ]));
        }
        let is_body = self.purpose != Purpose::Section;
        for curve in &mut curves {
            curve.dedup();
            if self.pottery.spline {
                *curve = spline(curve, if is_body { FINE_SPLINE } else { TOLERANCE / 2.0 });
            }
        }
        let outline = self.outline(&essentials(&curves, is_body)?);
        if outline.is_empty() && self.reading != Reading::Wall {
            return Err(Fault::usage(message![
                "the profile encloses nothing at this size; give it some height and width, \
                 or use a smaller ",
                option("voxel_size"),
            ]));
        }
        let outline = foot::with_ring(self, outline)?;
        let clay = Clay { reading: self.reading, curves, outline, placement };
        Ok(Clay { outline: lip::shaped(self, &clay), ..clay })
    }

    fn check_size(&self, scale: Point) -> Result<(), Fault> {
        let drawn = range(self.profile.points(), HEIGHT);
        let mut radius = range(self.profile.points(), RADIUS).end * scale[RADIUS];
        let mut height = (drawn.end - drawn.start) * scale[HEIGHT];
        if self.is_inner() {
            radius += self.wall();
            height += self.base();
        }
        let excess = (radius / f64::from(MAX_RADIUS)).max(height / MAX_HEIGHT);
        if excess <= 1.0 {
            return Ok(());
        }
        Err(Fault::usage(message![
            "the pot would be {radius:.0} voxels in radius and {height:.0} high, past the \
             limits of {MAX_RADIUS} and {MAX_HEIGHT}; use ",
            suggestion("voxel_size", self.coarser_voxel_size(excess)),
            " or more, or a smaller ",
            option("height"),
        ]))
    }

    /// A voxel size at which the pot has this many times fewer voxels along each axis.
    pub fn coarser_voxel_size(&self, times: f64) -> f64 {
        round_up(times * self.voxel_size)
    }

    fn placement(&self, scale: Point) -> Placement {
        let drawn_foot = range(self.profile.points(), HEIGHT).start;
        // The foot keeps its layer, unless that is absurdly far away.
        let layer = (drawn_foot * scale[HEIGHT]).round();
        let layer = if layer.abs() <= MAX_HEIGHT { layer } else { 0.0 };
        // A thin surface starts at the middle of that layer, and clay at its underside.
        let underside = if self.purpose == Purpose::Section { layer - 0.5 } else { 0.0 };
        let start = if self.reading == Reading::Surface { underside + 0.5 } else { underside };
        let floor = if self.is_inner() { self.base() } else { 0.0 };
        Placement { scale, drawn_foot, foot: start + floor, foot_layer: layer as i32 }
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
            Reading::Outline | Reading::Model => region(),
        }
    }

    /// A warning if nothing says how large the pot is.
    pub fn unscaled_warning(&self) -> Option<Message> {
        let is_sized =
            self.pottery.height.or(self.pottery.width).or(self.pottery.capacity).is_some();
        (self.profile.unscaled && !is_sized).then(|| {
            message![
                "the drawing has no physical size and was read at 96 pixels to the inch; check \
                 the height, or set it with ",
                option("height"),
            ]
        })
    }

    /// A warning if the wall or the floor is thinner than voxels can show well.
    pub fn thinness(&self, outline: &Outline) -> Option<Message> {
        const MIN_VOXELS: f64 = 2.0 - 1e-9;
        let drawn_wall =
            (self.reading == Reading::Outline).then(|| outline.mean_width() / self.units_per_mm);
        let parts = [("wall", self.pottery.wall.or(drawn_wall)), ("base", self.pottery.base)];
        let (part, millimetres) = parts
            .into_iter()
            .filter_map(|(part, millimetres)| Some((part, millimetres?)))
            .find(|(_, millimetres)| millimetres * self.units_per_mm < MIN_VOXELS)?;
        let half_in_microns = (millimetres / self.pottery.firing() * 500.0).floor().max(1.0);
        Some(message![
            format!(
                "the {part} is {:.2} voxels thick, under two voxels, so it will be weak and uneven; use ",
                millimetres * self.units_per_mm
            ),
            suggestion("voxel_size", half_in_microns / 1000.0),
            " or less",
        ])
    }
}

/// The unit that suits the size of a pot: a millimetre for most, and always a power of two, which scales exactly.
fn natural_unit(profile: &Profile, pottery: &Pottery) -> f64 {
    let [radius, height] = profile.extent();
    let across = pottery.width.map(|width| width / 2.0 / radius);
    let up = pottery.height.filter(|_| height > 0.0).map(|wanted| wanted / height);
    let up = up.or(capacity::first_guess(profile, pottery));
    let [across, up] = [across.or(up), up.or(across)].map(|scale| scale.unwrap_or(1.0));
    let size = (height * up).max(2.0 * radius * across) / pottery.firing();
    let [fewest, most] = UNITS_ACROSS.map(|units| libm::log2(size / units));
    let unit = 0f64.min(fewest.floor()).max(most.ceil()).exp2();
    if unit.is_normal() { unit } else { 1.0 }
}

fn length(curves: &[Vec<Point>]) -> f64 {
    curves.iter().flat_map(|curve| curve.windows(2)).map(|pair| distance(pair[0], pair[1])).sum()
}

/// The curves, simplified. A scanned profile with many points is simplified with a larger tolerance.
fn essentials(curves: &[Vec<Point>], is_body: bool) -> Result<Vec<Vec<Point>>, Fault> {
    /// Each is tried in turn, and the last is still under half a voxel.
    const TOLERANCES: [f64; 3] = [TOLERANCE, 0.1, 0.4];
    let bends = |curves: &[Vec<Point>]| curves.iter().map(Vec::len).sum::<usize>();
    let mut simpler = Vec::new();
    for tolerance in TOLERANCES {
        let thin_out = if is_body && tolerance == TOLERANCE { simplify_smoothly } else { simplify };
        simpler = curves.iter().map(|curve| thin_out(curve, tolerance)).collect();
        if bends(&simpler) <= MAX_BENDS / 4 {
            break;
        }
    }
    if bends(&simpler) > MAX_BENDS {
        return Err(Fault::usage(message![
            "the profile has more than the limit of {MAX_BENDS} bends at this voxel size; \
             smooth it, or use a larger ",
            option("voxel_size"),
        ]));
    }
    let [width, height] = [RADIUS, HEIGHT].map(|axis| {
        let range = range(simpler.iter().flatten().copied(), axis);
        range.end - range.start
    });
    if length(&simpler) > MAX_WINDING * (width + height) {
        return Err(Fault::input(
            "the profile runs back and forth over itself hundreds of times; put its points in order from the foot to the rim",
        ));
    }
    Ok(simpler)
}
