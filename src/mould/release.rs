//! How deep the undercuts are that a piece of plaster would lock on.
//!
//! An *undercut* is a hollow that lies behind a part of the model, seen along the pull. To *ease*
//! it is to fill it. Its depth is the greatest distance from the face of that filling to the model.

use std::{f64::consts::PI, ops::Range, sync::OnceLock};

use glam::{DMat3, DVec2, DVec3};

use super::{
    limits,
    model::Model,
    shapes::OVERLAP,
    skin::{self, Skin},
    trace::{Drop, Floor, LEAST_STEP, SINK, View, clip, highest},
};
use crate::{
    Fault, angle,
    body::{BoxTree, Segment},
    message::{self, Message, message},
};

/// An undercut up to this deep is lost in the layer lines of a print.
pub(super) const TOLERANCE: f64 = 0.1;
/// A shallower one is not measured at all.
const NEGLIGIBLE: f64 = TOLERANCE / 2.0;
/// The most places at which a line is measured, and the least distance between them.
const MOST_PROBES: f64 = 40.0;
const CLOSEST_PROBES: f64 = 0.1;
/// A piece that is pulled down is checked in this many planes through the axis.
const MERIDIANS: u32 = 180;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Undercut {
    pub depth: f64,
    pub height: f64,
}

impl Undercut {
    pub const NONE: Self = Self { depth: 0.0, height: 0.0 };

    pub fn or_deeper(self, other: Self) -> Self {
        if other.depth > self.depth { other } else { self }
    }

    pub fn locks(self) -> bool {
        self.depth > TOLERANCE
    }

    pub fn describe(self) -> Message {
        let Self { depth, height } = self;
        // One that is just past the tolerance must not read as within it.
        let places = if depth < 1.0 { 2 } else { 1 };
        message![
            "an undercut of ",
            message::length(depth).decimals(places),
            " at a height of ",
            message::length(height).decimals(1),
        ]
    }

    /// This, or the point of a line that is farthest from a surface if that is deeper.
    fn or_along(mut self, surface: &BoxTree, [from, to]: [DVec3; 2]) -> Self {
        let length = from.distance(to);
        let least_step = CLOSEST_PROBES.max(length / MOST_PROBES);
        let mut along = 0.0;
        while along < length + least_step {
            let point = from.lerp(to, (along / length).min(1.0));
            let known = self.depth.max(NEGLIGIBLE);
            let depth = surface.distance(point, known / 2.0);
            if depth > known {
                self = Self { depth, height: point.z };
            }
            // No point nearer than this can be deeper.
            along += least_step.max(known - depth);
        }
        self
    }
}

/// A view of one section, and where that section is.
pub(super) struct Slice {
    pub view: View,
    /// The x of the view, the pull, and the normal of the section.
    axes: DMat3,
    level: f64,
}

impl Slice {
    /// A section as a piece sees it that is pulled down from the height `ceiling`.
    pub fn from_below(model: &Model, angle: f64, level: f64, ceiling: f64) -> Self {
        let axes = from_below(angle);
        let section = model.surface.cut(axes, level);
        Self { view: View::new(section, Floor::flat(-ceiling), model.has_drain), axes, level }
    }

    fn place(&self, x: f64, y: f64) -> DVec3 {
        self.axes * DVec3::new(x, y, self.level)
    }

    /// The deeper of `known` and the undercut behind a drop.
    pub fn behind(&self, drop: Drop, surface: &BoxTree, known: Undercut) -> Undercut {
        // The top of a drop is on the surface, so a short one cannot be deep.
        if drop.top - drop.bottom <= known.depth.max(NEGLIGIBLE) {
            return known;
        }
        known.or_along(surface, [drop.top, drop.bottom].map(|y| self.place(drop.x, y)))
    }

    pub fn undercut(&self, surface: &BoxTree, known: Undercut) -> Undercut {
        self.view.drops().fold(known, |known, drop| self.behind(drop, surface, known))
    }

    /// The back of the hollow behind each drop, as points of the distance from the drop and of y.
    fn hollows(&self) -> impl Iterator<Item = (Drop, Vec<Segment>)> {
        let drops: Vec<_> = self.view.drops().collect();
        let hollow = move |drop: Drop| {
            let turned = |point: DVec2| DVec2::new(point.y, (drop.x - point.x) * drop.side);
            let segments = self.view.segments.iter().filter_map(|segment| {
                let segment = clip(segment.map(turned), |point| point.x - drop.bottom)?;
                clip(clip(segment, |point| drop.top - point.x)?, |point| SINK - point.y)
            });
            let mut back = highest(&segments.collect::<Vec<_>>());
            // Rounding leaves chinks in the near wall, through which the far one shows.
            back.retain(|[a, b]| b.x - a.x > LEAST_STEP);
            (drop, back.iter().map(|ends| ends.map(|it| DVec2::new(-it.y, it.x))).collect())
        };
        drops.into_iter().map(hollow)
    }

    /// How far the model overhangs across the pull, which is how far the plaster would have to give.
    pub fn overhang(&self) -> Undercut {
        let points = self.hollows().flat_map(|(drop, back)| {
            let at = move |it: DVec2| Undercut { depth: it.x, height: self.place(drop.x, it.y).z };
            back.concat().into_iter().map(at)
        });
        points.fold(Undercut::NONE, Undercut::or_deeper)
    }

    /// The area of the hollows that are filled, as far as they can be seen from their drops.
    pub fn filled_area(&self) -> f64 {
        let area = |(drop, back): (Drop, Vec<Segment>)| {
            let seen: f64 = back.iter().map(|[a, b]| (b.y - a.y) * (a.x + b.x) / 2.0).sum();
            // Where a hollow goes right through, the drop at each end has half of it.
            let open = drop.top - drop.bottom - back.iter().map(|[a, b]| b.y - a.y).sum::<f64>();
            let facing = self.view.drops().filter(|other| other.side != drop.side);
            let gaps = facing.map(|other| (other.x - drop.x) * drop.side).filter(|&gap| gap > 0.0);
            seen + open * gaps.reduce(f64::min).unwrap_or(0.0) / 2.0
        };
        self.hollows().map(area).sum()
    }
}

/// The axes of a piece that is pulled down, with its x at an angle from that of the model.
pub(super) fn from_below(angle: f64) -> DMat3 {
    let across = angle::direction(angle);
    DMat3::from_cols(across.extend(0.0), DVec3::NEG_Z, across.perp().extend(0.0))
}

/// Upright sections through the axis, each far from those before it, seen from under `ceiling`.
pub(super) fn meridians(model: &Model, ceiling: f64) -> impl Iterator<Item = Slice> {
    /// It shares no factor with [`MERIDIANS`], and is near their golden section.
    const STRIDE: u32 = 67;
    (0..MERIDIANS).map(move |number| {
        let angle = PI * f64::from(number * STRIDE % MERIDIANS) / f64::from(MERIDIANS);
        Slice::from_below(model, angle, 0.0, ceiling)
    })
}

/// The height from which a mould of one piece is seen. The well is just above it.
pub(super) fn under_the_ledge(model: &Model) -> f64 {
    model.rim - 2.0 * SINK
}

/// What holds a mould of one piece. The search ends at the first undercut deeper than `limit`.
pub(super) fn downwards(model: &Model, limit: f64) -> Undercut {
    let mut deepest = Undercut::NONE;
    for slice in meridians(model, under_the_ledge(model)) {
        deepest = slice.undercut(&model.surface, deepest);
        if deepest.depth > limit {
            break;
        }
    }
    deepest
}

/// The greatest overhang for a straight lift.
pub(super) fn overhang(model: &Model) -> Undercut {
    const PLANES: usize = 12;
    let slices = meridians(model, under_the_ledge(model)).take(PLANES);
    slices.map(|slice| slice.overhang()).fold(Undercut::NONE, Undercut::or_deeper)
}

/// Equal pieces around the axis, each pulled along its bisector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sectors {
    pub count: u32,
    /// The angle of the first seam from +x, in degrees. The first piece is anticlockwise of it.
    pub seam: f64,
}

impl Sectors {
    /// The degrees by which a piece that is pulled along +y is turned to take the place of this one.
    pub fn turn(self, piece: u32) -> f64 {
        let pull = self.seam + (f64::from(piece) + 0.5) * 360.0 / f64::from(self.count);
        (pull - 90.0).rem_euclid(360.0)
    }
}

/// The level sections of a model where its side pieces are, each cut when it is first needed.
pub(super) struct Sections<'a> {
    model: &'a Model,
    pub span: Range<f64>,
    pub levels: Vec<f64>,
    cuts: Vec<OnceLock<Vec<Segment>>>,
    /// The levels under the rim, with those first that are likeliest to lock.
    suspects: Vec<usize>,
}

impl<'a> Sections<'a> {
    pub fn new(model: &'a Model, from: f64) -> Result<Self, Fault> {
        let levels = skin::levels(&model.surface, DVec3::Z, from..model.top);
        limits::check_sections(&model.surface, &levels)?;
        let mut suspects: Vec<_> = (0..levels.partition_point(|&z| z < model.rim)).collect();
        suspects.sort_by_key(|at| at.reverse_bits());
        let cuts = vec![OnceLock::new(); levels.len()];
        Ok(Self { model, span: from..model.top + OVERLAP, levels, cuts, suspects })
    }

    pub fn slice(&self, sectors: Sectors, piece: u32, at: usize) -> Slice {
        let level = self.levels[at];
        let section = self.cuts[at].get_or_init(|| self.model.surface.section(level));
        let turn = sectors.turn(piece).to_radians();
        let back = angle::direction(-turn);
        let turned = section.iter().map(|ends| ends.map(|end| back.rotate(end)));
        let view = View::new(turned, Floor::of_sides(sectors.count), false);
        Slice { view, axes: angle::rotation(turn), level }
    }

    /// What holds any of some side pieces. The search ends at the first undercut deeper than `limit`.
    pub fn sideways(&mut self, sectors: Sectors, limit: f64) -> Undercut {
        let mut deepest = Undercut::NONE;
        for rank in 0..self.suspects.len() {
            for piece in 0..sectors.count {
                let slice = self.slice(sectors, piece, self.suspects[rank]);
                deepest = slice.undercut(&self.model.surface, deepest);
                if deepest.depth > limit {
                    self.suspects[..=rank].rotate_right(1);
                    return deepest;
                }
            }
        }
        deepest
    }
}

/// The deepest hollow that opens between two traces, such as that under a hanging lip. No single
/// section shows it. `axes` are those of the skin.
pub(super) fn between_traces(skin: &Skin, axes: DMat3, model: &Model) -> Undercut {
    /// Traces are compared at steps of this along x, and only where they differ by as much.
    const STEP: f64 = 1.0;
    let mut deepest = Undercut::NONE;
    for (levels, traces) in skin.levels.windows(2).zip(skin.traces.windows(2)) {
        // The face between two traces may be this far from the model with nothing filled.
        let slack = Undercut { depth: levels[1] - levels[0] + TOLERANCE, height: 0.0 };
        let ends = || traces.iter().flat_map(|trace| &trace.points).map(|point| point.x / STEP);
        for step in ends().fold(0.0, f64::min) as i32..=ends().fold(0.0, f64::max) as i32 {
            let line =
                [0, 1].map(|side| traces[side].at(f64::from(step) * STEP).extend(levels[side]));
            let known = deepest.or_deeper(slack);
            let line = line.map(|point| axes * point);
            let is_in_well = line.iter().any(|point| point.z > model.rim - 2.0 * SINK);
            if !is_in_well && line[0].distance(line[1]) > STEP + known.depth {
                let found = known.or_along(&model.surface, line);
                deepest = if found == known { deepest } else { found };
            }
        }
    }
    deepest
}
