//! The surface of a decorated pot, as rings that share their columns.
//!
//! A column keeps its untwisted angle φ, so a corner or a crease runs along one and stays sharp.

use std::f64::consts::{PI, TAU};

use super::{
    Formula, Wall,
    engrave::engrave,
    formula::{Column, Grooves, Level},
    picture::MAX_SIDE,
    rings::{Ring, Role, Spacing},
};
use crate::{
    Fault,
    body::{
        Solid,
        outline::{Outline, RADIUS},
    },
    message::{message, option},
};

/// The mesh takes about 100 bytes for each vertex while it is made into voxels.
const MAX_VERTICES: f64 = 12e6;
/// How far a chord may stray from a groove, or from the ball that keeps the wall thick.
const SAG: f64 = 0.15;
/// With this many steps a groove looks round.
const MIN_GROOVE_STEPS: f64 = 16.0;
/// A groove of a voxel or two needs only its ridge, its bottom and its flanks.
const NARROW_GROOVE_STEPS: f64 = 4.0;
/// A thinner wall is kept whole by the voxels' own rule, so it needs no finer grid.
const THINNEST_WALL: f64 = 2.0;

/// The finest thing that the surface must carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Shape,
    /// The colours of a picture, one at each vertex.
    Paint,
}

pub(crate) struct Grid<'a> {
    pub(super) formula: &'a Formula,
    pub(super) columns: Vec<Column>,
    /// Closed loops of rings, with the clay on their left.
    pub(super) contours: Vec<Vec<Ring>>,
    /// Whether the rings lack the reliefs, which are cut when the surface is closed.
    is_engraved: bool,
}

impl<'a> Grid<'a> {
    /// Fails for a pattern that needs too many vertices, and if the wall would close the neck.
    pub fn new(
        formula: &'a Formula,
        outline: &Outline,
        wall: &Wall,
        detail: Detail,
        threads: usize,
    ) -> Result<Self, Fault> {
        let steps = Steps::new(formula, outline, wall, detail);
        let spacing = steps.spacing();
        let contours = outline.mesh_contours();
        let rings: f64 = contours.iter().map(|contour| spacing.most_rings(contour)).sum();
        let columns = steps.columns();
        if rings * columns.len() as f64 > MAX_VERTICES {
            return Err(Fault::usage(message![
                "the decoration needs more than the limit of 12 million vertices; use fewer ",
                option("flutes"),
                " or ",
                option("ripples"),
                ", less ",
                option("twist"),
                ", or a ",
                option("voxel_size"),
                " nearer to 1",
            ]));
        }
        let contours = contours.iter().map(|contour| spacing.rings(contour)).collect();
        let mut grid = Self { formula, columns, contours, is_engraved: false };
        grid.set_radii(Role::Skin, Formula::backing);
        if formula.is_round() {
            grid.set_radii(Role::Lining, Formula::backing);
        } else {
            wall.line(&mut grid, threads)?;
        }
        if !formula.reliefs.is_empty() {
            grid.set_radii(Role::Skin, Formula::radius);
        }
        Ok(grid)
    }

    /// The grid of a surface whose reliefs are as sharp as the formula has them.
    pub fn engraved(mut self) -> Self {
        self.is_engraved = self.formula.is_engraved();
        if self.is_engraved {
            self.set_radii(Role::Skin, Formula::grooved);
        }
        self
    }

    fn set_radii(&mut self, role: Role, radius: impl Fn(&Formula, &Level, &Column) -> f64) {
        for ring in self.contours.iter_mut().flatten().filter(|ring| ring.role == role) {
            ring.radii = radii(self.formula, &self.columns, ring, &radius);
        }
    }

    /// The fewest columns after which every ring is the same again.
    pub(super) fn period(&self) -> usize {
        /// Rounding leaves the angles of like columns no farther apart than this.
        const SAME_ANGLE: f64 = 1e-9;
        let count = self.columns.len();
        let repeats = |&period: &usize| {
            let angle = TAU * period as f64 / count as f64;
            let mut pairs = self.columns.iter().zip(&self.columns[period..]);
            count.is_multiple_of(period)
                && self.formula.repeats(count / period)
                && pairs.all(|(a, b)| (b.phi - a.phi - angle).abs() < SAME_ANGLE)
        };
        (1..count).find(repeats).unwrap_or(count)
    }

    /// The unit vector of each column at a height.
    pub(super) fn directions(&self, untwisted: &[[f64; 2]], z: f64) -> Vec<[f64; 2]> {
        let (sin, cos) = libm::sincos(self.formula.turn(z));
        untwisted.iter().map(|&[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
    }

    /// The unit vector of each column at the foot.
    pub(super) fn untwisted(&self) -> Vec<[f64; 2]> {
        self.columns.iter().map(|column| [libm::cos(column.phi), libm::sin(column.phi)]).collect()
    }

    /// The vertices of every ring, with no triangles yet.
    pub(super) fn vertices(&self) -> Lattice {
        let untwisted = self.untwisted();
        let mut solid = Solid::default();
        let mut starts = Vec::new();
        for ring in self.contours.iter().flatten() {
            starts.push(solid.vertices.len() as u32);
            if ring.radii.is_empty() {
                solid.add([0.0, 0.0, ring.z()]);
            }
            for (&radius, [x, y]) in ring.radii.iter().zip(self.directions(&untwisted, ring.z())) {
                solid.add([f64::from(radius) * x, f64::from(radius) * y, ring.z()]);
            }
        }
        starts.push(solid.vertices.len() as u32);
        Lattice { solid, starts }
    }

    /// Adds every cell that `is_open` does not claim. A cell is named by its first ring, counted
    /// through all the contours, and its first column.
    pub(super) fn close(
        &self,
        mut lattice: Lattice,
        is_open: impl Fn(usize, usize) -> bool,
    ) -> Solid {
        let mut first = 0;
        for contour in &self.contours {
            for (at, ring) in contour.iter().enumerate() {
                let next = (at + 1) % contour.len();
                // The shorter diagonal runs against the twist.
                let leans = self.formula.twist * (contour[next].z() - ring.z()) > 0.0;
                for column in (0..self.columns.len()).filter(|&column| !is_open(first + at, column))
                {
                    let mut corners = [
                        lattice.vertex(first + at, column),
                        lattice.vertex(first + at, column + 1),
                        lattice.vertex(first + next, column + 1),
                        lattice.vertex(first + next, column),
                    ];
                    corners.rotate_left(usize::from(leans));
                    lattice.solid.add_quad(corners);
                }
            }
            first += contour.len();
        }
        if self.is_engraved {
            let mut is_skin = vec![false; lattice.solid.vertices.len()];
            for (ring, ends) in self.contours.iter().flatten().zip(lattice.starts.windows(2)) {
                is_skin[ends[0] as usize..ends[1] as usize].fill(ring.role == Role::Skin);
            }
            engrave(&mut lattice.solid, self.formula, is_skin);
        }
        lattice.solid.tidy();
        lattice.solid
    }

    /// The closed surface.
    pub fn solid(&self) -> Solid {
        self.close(self.vertices(), |_, _| false)
    }
}

/// The radii that one of the formula's surfaces gives a ring.
pub(super) fn radii(
    formula: &Formula,
    columns: &[Column],
    ring: &Ring,
    radius: impl Fn(&Formula, &Level, &Column) -> f64,
) -> Vec<f32> {
    let level = formula.level(ring.plain[RADIUS], ring.z());
    columns.iter().map(|column| radius(formula, &level, column) as f32).collect()
}

/// A solid that has the vertices of a grid.
pub(super) struct Lattice {
    pub solid: Solid,
    /// Where each ring's vertices begin, and where the last ring's end.
    starts: Vec<u32>,
}

impl Lattice {
    /// Columns go on round the axis.
    #[inline]
    pub fn vertex(&self, ring: usize, column: usize) -> u32 {
        let count = self.starts[ring + 1] - self.starts[ring];
        let column = column as u32;
        self.starts[ring] + if column < count { column } else { column % count }
    }
}

/// How fine the grid must be.
struct Steps<'a> {
    formula: &'a Formula,
    radius: f64,
    /// The longest step on any part of the surface.
    anywhere: f64,
    /// The longest step on the skin.
    skin: f64,
}

impl<'a> Steps<'a> {
    fn new(formula: &'a Formula, outline: &Outline, wall: &Wall, detail: Detail) -> Self {
        let radius = outline.radii().end + formula.outwards();
        let round = TAU * radius / (4 * outline.quarter_steps()) as f64;
        // Both the skin and the lining are chords, so each gets the whole sag.
        let thick = (8.0 * SAG * wall.thickness.max(THINNEST_WALL)).sqrt();
        let anywhere = round.min(thick);
        let has_picture = !formula.reliefs.is_empty() || detail == Detail::Paint;
        let pixel =
            ((TAU * radius).max(formula.height()) / MAX_SIDE as f64).max(formula.fineness.sample);
        Self {
            formula,
            radius,
            anywhere,
            skin: if has_picture { anywhere.min(pixel) } else { anywhere },
        }
    }

    /// An even number of steps for each groove, where one is `pitch` wide.
    fn per_groove(&self, grooves: Grooves, pitch: f64) -> u32 {
        let depth = grooves.depth.abs();
        let for_looks = MIN_GROOVE_STEPS.min(NARROW_GROOVE_STEPS * pitch.max(1.0));
        let for_the_curve = PI * (depth / (4.0 * SAG)).sqrt();
        // A flank is steepest at π times the depth over the pitch.
        let for_the_flank = libm::hypot(pitch, PI * depth) / self.anywhere;
        (for_looks.max(for_the_curve).max(for_the_flank) / 2.0).ceil() as u32 * 2
    }

    fn columns(&self) -> Vec<Column> {
        let formula = self.formula;
        let mut per_turn = TAU * self.radius / self.skin / formula.apothem();
        // Each copy of a relief gets the same columns, so that pieces of a mould come out alike.
        let copies = formula.reliefs.first().filter(|_| formula.is_engraved());
        let copies = copies.map_or(1, |relief| relief.frame.copies());
        // Shares of a turn where the surface has a crease.
        let mut creases: Vec<_> = shares(formula.sides.unwrap_or(4 * copies)).collect();
        if let Some(flutes) = formula.flutes {
            let pitch = TAU * self.radius / f64::from(flutes.count);
            per_turn =
                per_turn.max(f64::from(flutes.count) * f64::from(self.per_groove(flutes, pitch)));
            let corners = formula.sides.map_or(1.0, f64::from);
            // A crease that nearly meets a corner gives way to it.
            let is_clear = |share: &f64| {
                let from_corner = (share * corners - (share * corners).round()).abs() / corners;
                from_corner * per_turn > 0.1
            };
            creases = shares(formula.sides.unwrap_or(1)).collect();
            creases.extend(shares(2 * flutes.count).filter(is_clear));
        }
        creases.push(1.0);
        creases.sort_by(f64::total_cmp);
        let mut columns = Vec::new();
        for pair in creases.windows(2) {
            let width = pair[1] - pair[0];
            let steps = (width * per_turn - 1e-6).ceil().max(1.0);
            let share = |step: u32| pair[0] + width * f64::from(step) / steps;
            columns.extend((0..steps as u32).map(|step| formula.column(TAU * share(step))));
        }
        columns
    }

    fn spacing(&self) -> Spacing {
        let formula = self.formula;
        let mut levels = Vec::new();
        if formula.depths().next().is_some() {
            levels.extend(formula.band_corners());
        }
        if let Some(ripples) = formula.ripples {
            let steps = self.per_groove(ripples, formula.height() / f64::from(ripples.count));
            levels.extend(shares(ripples.count * steps).filter(|v| formula.band.contains(v)));
        }
        levels.sort_by(f64::total_cmp);
        // No ring turns against the one below by more than a step.
        let turn_per_voxel = formula.twist.abs() / formula.height();
        Spacing {
            levels: levels.into_iter().map(|v| formula.z(v)).collect(),
            skin: self.skin,
            lining: self.anywhere,
            rise: self.anywhere / (self.radius * turn_per_voxel),
        }
    }
}

/// 0, 1/n, 2/n and so on, without 1.
fn shares(n: u32) -> impl Iterator<Item = f64> {
    (0..n).map(move |step| f64::from(step) / f64::from(n))
}
