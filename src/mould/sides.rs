//! The pieces around the axis: two halves, or up to six wedges.
//!
//! All have the same outside, so one frame serves them all. Each of its faces lies the plaster's
//! thickness from the model, and so the plaster follows the cast. Around the middle the faces are
//! upright, for a strap. The seam's keys come in pairs of a bump and a socket, so that a piece fits
//! a copy of itself.

use glam::{DMat3, DVec3};

use super::{
    Moulding,
    convex::{self, Plane},
    fittings::{DRAFT_DEGREES, Dome, STANCE},
    model::Model,
    parting::SidePieces,
    piece::{Block, Margins, OPEN, Piece},
    release::Sectors,
    shapes::FAR,
    skin::Skin,
    trace::{Floor, SINK},
    waist,
};
use crate::{
    angle,
    body::{Body, Box3},
};

/// Where the pairs of keys are along the seam. Neither is as far from its end as the other, so
/// the pieces fit one way up only.
const KEY_PLACES: [f64; 2] = [0.27, 0.82];
const PEG_PLACES: [f64; 2] = [0.2, 0.7];
/// The height of the upright faces that take a strap.
const BELT: f64 = 30.0;
/// The belt is at the widest place between these shares of the height.
const BELT_PLACES: [f64; 5] = [0.5, 0.4, 0.6, 0.3, 0.7];
/// The degrees by which a half's faces lean over its seam. The last still prints without support.
const LEANS: [f64; 4] = [DRAFT_DEGREES, 18.0, 32.0, 45.0];
/// The degrees by which faces look up or down. These too print without support. A long
/// face is nearly upright, and wastes plaster unless its tilt is close, so small tilts are many.
const TILTS: [f64; 15] =
    [-40.0, -26.0, -16.0, -10.0, -5.0, 0.0, 3.0, 5.0, 7.0, 9.0, 11.0, 14.0, 19.0, 27.0, 40.0];
/// A face that stands on a bottom piece goes this far past the seam, so that the cavity is open.
const PAST_THE_SEAM: f64 = 0.002;

pub(super) struct Sides<'a> {
    pub block: Block,
    pieces: &'a SidePieces,
    has_bottom: bool,
    moulding: &'a Moulding,
}

impl<'a> Sides<'a> {
    /// `thickness` is that of the plaster around the model.
    pub fn new(
        model: &Model,
        pieces: &'a SidePieces,
        has_bottom: bool,
        thickness: f64,
        moulding: &'a Moulding,
    ) -> Self {
        let sectors = pieces.sectors;
        let foot = if has_bottom { pieces.span.start } else { -moulding.plaster };
        let face = |normal: DVec3| Plane::new(normal, reach(model, sectors, normal) + thickness);
        let mut block = Block {
            floor: Floor::of_sides(sectors.count),
            walls: normals(sectors.count).into_iter().map(face).collect(),
            notches: Vec::new(),
            ends: Some([foot, model.top]),
            brim: face(DVec3::Y).offset,
        };
        let belt = belt(&block, model, foot);
        for wall in &mut block.walls {
            wall.offset = wall.offset.max(Plane::around(wall.normal, &belt).offset);
        }
        if sectors.count == 2 {
            let Box3 { min, max } = Box3::around(belt);
            block.notches = waist::notches(model, &block, sectors, min.z..max.z, thickness);
        }
        Self { block, pieces, has_bottom, moulding }
    }

    pub fn sectors(&self) -> Sectors {
        self.pieces.sectors
    }

    fn heights(&self) -> [f64; 2] {
        self.block.ends.unwrap_or_default()
    }

    /// The faces of all the pieces in their places, without the seams between them.
    pub fn outside(&self) -> Vec<Plane> {
        let own = self.block.planes(Margins { seams: OPEN, ..Margins::default() });
        let turned =
            |turn: DMat3| own.iter().map(move |it| Plane::new(turn * it.normal, it.offset));
        turns(self.sectors()).flat_map(turned).collect()
    }

    /// The notches of all the pieces, in their places.
    pub fn cutouts(&self) -> Body {
        let sectors = self.sectors();
        let within = Margins { seams: SINK, foot: 0.0, ..Margins::of_core(OPEN) };
        let own = self.block.cutouts(0.0).within(&self.block.grown(within));
        Body::union_of((0..sectors.count).map(|piece| own.turned(DVec3::Z, sectors.turn(piece))))
    }

    /// The corners of the faces that all the pieces stand on.
    pub fn footprint(&self) -> Vec<DVec3> {
        let mut own = convex::corners(&self.block.planes(Margins::default()));
        own.retain(|corner| corner.z < self.heights()[0] + 1e-3);
        turns(self.sectors()).flat_map(|turn| own.iter().map(move |&it| turn * it)).collect()
    }

    /// The keys of a bottom piece, in their places. There is one under each side piece.
    pub fn foot_keys(&self) -> Body {
        let key = |turn: DMat3| self.key().bump().moved(turn * self.foot_key_place());
        Body::union_of(turns(self.sectors()).map(key))
    }

    fn foot_key_place(&self) -> DVec3 {
        self.block.exit(self.heights()[0] * DVec3::Z, DVec3::Y, -self.moulding.plaster / 2.0)
    }

    fn key(&self) -> Dome {
        let [foot, top] = self.heights();
        Dome::key(self.moulding.plaster, top - foot)
    }

    /// The ray from the axis along the seam on one side, at a share of the height.
    fn seam_ray(&self, side: f64, share: f64) -> [DVec3; 2] {
        let [foot, top] = self.heights();
        let along = DVec3::new(side, self.block.floor.slope, 0.0).normalize();
        [(foot + share * (top - foot)) * DVec3::Z, along]
    }

    /// A shape at the lower key of one seam and at the upper key of the other. It points out of
    /// the plaster if `way` is 1, and into it if `way` is −1.
    fn seam_keys(&self, shape: fn(Dome) -> Body, way: f64) -> Body {
        let shape = shape(self.key().releasing_from(self.block.floor));
        let key = |(side, share): (f64, f64)| {
            let [from, along] = self.seam_ray(side, share);
            let place = self.block.exit(from, along, -self.moulding.plaster / 2.0);
            Dome::set(&shape, place, way * self.block.seam_normal(side))
        };
        Body::union_of([way, -way].into_iter().zip(KEY_PLACES).map(key))
    }

    /// The slot for a key of the bottom. It is open outwards, so that the frame slides out of it.
    fn slot(&self) -> Body {
        let socket = self.key().socket().moved(self.foot_key_place());
        let corners = socket.surface().vertices.iter();
        Body::hull(corners.flat_map(|&corner| [corner, corner.with_y(FAR / 2.0)]))
    }

    pub fn piece(&self, skin: &Skin) -> Piece {
        let span = &self.pieces.span;
        let past = if self.has_bottom { PAST_THE_SEAM } else { 0.0 };
        let rays = |share| [1.0, -1.0].map(|side| self.seam_ray(side, share));
        Piece {
            block: self.block.clone(),
            master: skin.body(span.start - past..span.end),
            bumps: self.seam_keys(Dome::bump, 1.0),
            sockets: self.seam_keys(Dome::socket, -1.0),
            slots: if self.has_bottom { self.slot() } else { Body::default() },
            peg_rays: PEG_PLACES.into_iter().flat_map(rays).collect(),
            plate: self.moulding.keyed_plate(),
        }
    }
}

/// What takes a piece that is pulled along +y to each of its places.
fn turns(sectors: Sectors) -> impl Iterator<Item = DMat3> + Clone {
    (0..sectors.count).map(move |piece| angle::rotation(sectors.turn(piece).to_radians()))
}

/// How far the model reaches along a normal or its mirror image, in any piece. It is taken to have
/// a foot that is wide enough to stand on.
fn reach(model: &Model, sectors: Sectors, normal: DVec3) -> f64 {
    let in_every_piece = |normal: DVec3| {
        let both =
            turns(sectors).flat_map(|turn| [normal, normal.with_x(-normal.x)].map(|it| turn * it));
        both.map(|direction| model.surface.reach(direction)).fold(f64::MIN, f64::max)
    };
    let stance =
        if normal.z < 0.0 { STANCE * in_every_piece(normal.with_z(0.0)) } else { f64::MIN };
    in_every_piece(normal).max(stance)
}

/// The normals of the faces that a frame forms.
fn normals(count: u32) -> Vec<DVec3> {
    let sin_cos = |degrees: f64| libm::sincos(degrees.to_radians());
    let mut normals = Vec::new();
    if count == 2 {
        // The frame is printed as it is poured, so no face is flatter than the last lean.
        for (y, across) in LEANS.map(sin_cos) {
            for (z, x) in TILTS.map(sin_cos) {
                normals.extend([x, -x].map(|x| DVec3::new(across * x, y, across * z)));
            }
        }
    } else {
        // The frame is printed on its foot, and has a face over each seam and one between them.
        let half = 180.0 / f64::from(count);
        for (x, y) in [-half, 0.0, half].map(sin_cos) {
            normals
                .extend(TILTS.map(sin_cos).map(|(z, level)| DVec3::new(level * x, level * y, z)));
        }
        normals.retain(|&normal| normal != DVec3::Y);
    }
    normals
}

/// The corners of the part of a block that keeps its upright faces whole.
fn belt(block: &Block, model: &Model, foot: f64) -> Vec<DVec3> {
    let places = BELT_PLACES.map(|share| foot + share * (model.top - foot));
    let wider = |a: f64, b: f64| if model.radius(b) > model.radius(a) + 0.5 { b } else { a };
    let middle = places.into_iter().reduce(wider).unwrap_or_default();
    let mut upright = block.clone();
    upright.walls.retain(|wall| wall.normal.z == 0.0);
    upright.ends = Some([middle - BELT / 2.0, middle + BELT / 2.0]);
    convex::corners(&upright.planes(Margins::default()))
}
