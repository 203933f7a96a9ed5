//! The solids of one mould: its pieces of plaster and its cast.

use std::sync::Arc;

use glam::{DAffine3, DVec3};

use super::{
    Moulding, convex,
    model::Model,
    parting::Parting,
    piece::{Margins, OPEN, Piece},
    release::{self, TOLERANCE},
    shapes,
    sides::Sides,
    trace::SINK,
    tub::{self, Tub},
};
use crate::{Fault, body::Body};

/// A solid that is made only if it is asked for.
pub(super) type Later = Arc<dyn Fn() -> Body + Send + Sync>;

/// One shape of plaster, and the places that its copies take.
pub(super) struct Pattern {
    pub piece: Piece,
    /// The cubic millimetres of one copy.
    pub volume: f64,
    /// Its plaster, where its forms are.
    pub plaster: Later,
    /// Takes the piece from where it is poured to where its forms are.
    pub placing: DAffine3,
    /// The number of each copy from 0, and the degrees by which it is then turned about the axis.
    pub copies: Vec<(u32, f64)>,
}

impl Pattern {
    pub fn is_side(&self) -> bool {
        self.piece.block.ends.is_some()
    }

    fn of_tub(tub: &Tub, number: u32) -> Result<Self, Fault> {
        let plaster = tub.piece.plaster().transformed(tub::upending()).checked()?;
        Ok(Self {
            piece: tub.piece.clone(),
            volume: plaster.volume(),
            plaster: Arc::new(move || plaster.clone()),
            placing: tub::upending(),
            copies: vec![(number, 0.0)],
        })
    }
}

pub(super) struct Layout {
    pub patterns: Vec<Pattern>,
    /// What fills the mould and its well, and its cubic millimetres.
    pub cast: Later,
    pub slip: f64,
    /// The plaster as one solid, without its cavity.
    pub block: Later,
    /// The cubic millimetres that easing adds to the cast.
    pub filled: f64,
}

impl Layout {
    pub fn new(model: &Model, parting: &Parting, moulding: &Moulding) -> Result<Self, Fault> {
        // A filling may stand out of the model by its depth.
        let thickness = moulding.plaster + parting.ease();
        let top = model.top;
        let Some(pieces) = &parting.sides else {
            let tub = Tub::whole(model, parting.undercut, thickness, moulding)?;
            let pattern = Pattern::of_tub(&tub, 0)?;
            let block = tub.piece.block.solid().transformed(tub::upending());
            return Ok(Self {
                slip: block.volume() - pattern.volume,
                patterns: vec![pattern],
                cast: Arc::new(move || shapes::between(&tub.cavity, -1.0..top)),
                block: Arc::new(move || block.clone()),
                filled: tub.filled,
            });
        };
        let sides = Sides::new(model, pieces, parting.bottom.is_some(), thickness, moulding);
        let sectors = pieces.sectors;
        let mut patterns = Vec::new();
        let mut slip = 0.0;
        for (number, skin) in pieces.skins.iter().enumerate() {
            let copies =
                (0..sectors.count).filter(|&piece| pieces.skin_of[piece as usize] == number);
            let copies: Vec<_> = copies.map(|piece| (piece, sectors.turn(piece))).collect();
            slip += skin.volume() * copies.len() as f64;
            let piece = sides.piece(skin);
            let volume = piece.keyed_block().checked()?.volume() - skin.volume();
            let for_plaster = piece.clone();
            let plaster = Arc::new(move || for_plaster.plaster());
            patterns.push(Pattern { piece, volume, plaster, placing: DAffine3::IDENTITY, copies });
        }
        let mut cast = joined_faces(&patterns);
        let mut filled = pieces.filled;
        let mut bottom_block = Body::default();
        if let Some(foot) = parting.bottom {
            let tub = Tub::bottom(model, foot, &sides, moulding)?;
            let pattern = Pattern::of_tub(&tub, sectors.count)?;
            bottom_block = tub.piece.block.solid().transformed(tub::upending());
            slip += bottom_block.plus(&sides.foot_keys()).volume() - pattern.volume;
            filled += tub.filled;
            patterns.push(pattern);
            cast = Arc::new(move || {
                let under_seam = shapes::between(&tub.cavity, -1.0..foot.seam + SINK / 4.0);
                cast().minus(&tub.plug).plus(&under_seam)
            });
        } else if model.recess > TOLERANCE {
            filled += model.recess_volume;
        }
        if let Some(exact) = model.exact.clone().filter(|_| !parting.undercut.locks()) {
            let well = model.well(release::under_the_ledge(model));
            cast = Arc::new(move || exact.plus(&shapes::between(&well, 0.0..top)));
        }
        let (outside, cutouts) = (sides.outside(), sides.cutouts());
        let block = Arc::new(move || convex::solid(&outside).minus(&cutouts).plus(&bottom_block));
        Ok(Self { patterns, cast, slip, block, filled })
    }
}

/// The cavities of some side pieces, in their places, as one solid.
fn joined_faces(patterns: &[Pattern]) -> Later {
    let faces: Vec<_> = patterns.iter().map(|it| (it.piece.clone(), it.copies.clone())).collect();
    Arc::new(move || {
        let placed = faces.iter().flat_map(|(piece, copies)| {
            let margins = Margins { top: 0.0, walls: OPEN, ..Margins::of_core(SINK / 4.0) };
            let sector = piece.master.within(&piece.block.grown(margins));
            copies.iter().map(move |&(_, turn)| sector.turned(DVec3::Z, turn))
        });
        Body::union_of(placed)
    })
}
