//! Printable forms for pouring a plaster mould, in which a pot is slip-cast.
//!
//! ```text
//!                    ┌─► tub: a round mould of one piece, or the bottom of three
//! wet pot ─► release ┤                                                           ─► parts
//!                    └─► sides: the two halves
//! ```
//!
//! Each piece of plaster is one [`Pour`] between two printed forms: a *core*, which has the shape
//! of the pot on a flat plate, and a *sleeve* or a *frame* that is clipped to the plate. Every piece
//! is at least [`Moulding::plaster`] thick, keys aside, and every form slides off it in a straight line.
//!
//! ```
//! use voxlathe::{mould::{Mould, Moulding, Pose}, pottery::{Pottery, Profile}};
//!
//! let pottery = Pottery::default().with_shrinkage(13.0);
//! let mould = Mould::new(&Profile::preset("cup")?, &pottery, &Moulding::default(), 1.0)?;
//! assert_eq!(mould.report().pieces, 2);
//! let core = mould.part("core")?.mesh(Pose::Printed)?;
//! assert!(core.volume() > 0.0);
//! # Ok::<(), voxlathe::Error>(())
//! ```
//!
//! Inside this module lengths are millimetres of the wet pot, which stands on z = 0.

mod cavity;
mod csg;
mod exploded;
mod fittings;
mod options;
mod part;
mod release;
mod report;
mod sides;
mod tub;

use manifold_rust::manifold::Manifold;
use voxlathe_text::quote;

pub use options::Moulding;
pub use part::{Part, Pose, Pour};
pub use report::{MouldReport, PartReport, PourReport};

use self::{
    cavity::Cavity,
    part::{Direction, Piece},
    release::Parting,
    sides::Sides,
    tub::Tub,
};
use crate::{
    Error,
    pottery::{Pottery, Profile},
};

/// The name of the whole mould.
const PLASTER: &str = "plaster";

/// A plaster mould for a pot, and the forms that it is poured in.
#[derive(Clone, Debug)]
pub struct Mould {
    forms: Vec<Part>,

    plaster: Vec<Part>,
    /// What fills it: the pot, and the well above.
    cast: Part,
    /// All of the plaster as one solid, if there are several pieces and it was asked for.
    whole: Option<Part>,
    pours: Vec<Pour>,
    report: MouldReport,
    warnings: Vec<String>,
}

impl Mould {
    /// Designs the mould for the outside of a pot. Meshes and voxels are in units of `voxel_size`
    /// millimetres, which also sets how fine a decoration is.
    ///
    /// Fails for a pot with a handle or without a mouth, for an undercut that would lock the mould,
    /// for a pot over a metre in size, and as [`Pot::new`](crate::pottery::Pot::new) does.
    pub fn new(
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
        voxel_size: f64,
    ) -> Result<Self, Error> {
        let cavity = Cavity::new(profile, pottery, moulding, voxel_size)?;
        let parting = cavity.skin.parting(moulding.pieces)?;
        let layout = Layout::new(&cavity, parting, moulding)?;
        let mut builder =
            Builder { voxel_size, forms: Vec::new(), plaster: Vec::new(), pours: Vec::new() };
        for (names, piece) in
            Names::of(parting, cavity.skin.is_symmetric()).iter().zip(&layout.pieces)
        {
            builder.add(names, piece)?;
        }
        let Builder { forms, plaster, pours, .. } = builder;

        let part = |name, solid: &Manifold| Part::new(name, solid, Direction::Up, voxel_size);
        let cast = part("cast", &layout.cast)?;
        let wants_whole = plaster.len() > 1 && moulding.part.as_deref() == Some(PLASTER);
        let whole = wants_whole.then(|| part(PLASTER, &layout.block.difference(&layout.core)));
        let report = MouldReport::new(&cavity, moulding, &forms, &plaster, &pours, &cast);
        let mut warnings = cavity.warnings;
        warnings.extend(cavity.skin.stiffness(parting));
        warnings.extend(moulding.bed.into_iter().flat_map(|bed| report.misfits(bed)));
        Ok(Self { forms, plaster, cast, whole: whole.transpose()?, pours, report, warnings })
    }

    /// The names of the forms that [`new`](Self::new) would make, which are quicker to find.
    pub(crate) fn form_names(
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
        voxel_size: f64,
    ) -> Result<Vec<&'static str>, Error> {
        let skin = Cavity::new(profile, pottery, moulding, voxel_size)?.skin;
        let mut forms = Vec::new();
        for names in Names::of(skin.parting(moulding.pieces)?, skin.is_symmetric()) {
            let new: Vec<_> = names.forms.iter().filter(|name| !forms.contains(*name)).collect();
            forms.extend(new);
        }
        Ok(forms)
    }

    /// The parts to print.
    pub fn forms(&self) -> &[Part] {
        &self.forms
    }

    /// The pieces of plaster.
    pub fn plaster(&self) -> &[Part] {
        &self.plaster
    }

    /// How each piece of plaster is made. They come off the cast in the reverse of this order.
    pub fn pours(&self) -> &[Pour] {
        &self.pours
    }

    /// A form, a piece of plaster, or the `cast`, which is the slip that fills the mould and its well.
    ///
    /// With several pieces, `plaster` is all of them as one solid, if [`Moulding::part`] asked for it.
    pub fn part(&self, name: &str) -> Result<&Part, Error> {
        let parts = || self.forms.iter().chain(&self.plaster).chain([&self.cast]);
        parts().chain(&self.whole).find(|part| part.name() == name).ok_or_else(|| {
            let names: Vec<_> = parts().map(Part::name).collect();
            Error::usage(format!(
                "this mould has no part {}; give `part` one of {}",
                quote(name),
                names.join(", ")
            ))
        })
    }

    /// Its figures.
    pub fn report(&self) -> &MouldReport {
        &self.report
    }

    /// What was assumed about the profile, and what may disappoint.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The solids of a mould.
struct Layout {
    pieces: Vec<Piece>,
    /// The plaster before the cavity is taken out of it.
    block: Manifold,
    /// The cavity, and a little more above the well.
    core: Manifold,
    cast: Manifold,
}

impl Layout {
    fn new(cavity: &Cavity, parting: Parting, moulding: &Moulding) -> Result<Self, Error> {
        let core = cavity.core()?;
        let cast = csg::between(&core, -1.0..cavity.top);
        let (pieces, block) = match parting {
            Parting::Whole => {
                let tub = Tub::round(cavity, moulding);
                (vec![tub.around(&core)], tub.block())
            }
            Parting::Halves => {
                let sides = Sides::new(cavity, None, moulding);
                (sides.halves(&core), sides.block())
            }
            Parting::HalvesOnBottom { seam } => {
                let filled = cavity.core_without_recess()?;
                let sides = Sides::new(cavity, Some(seam), moulding);
                let tub = Tub::under(&sides, cavity, moulding);
                let mut pieces = sides.halves(&filled);
                pieces.push(tub.around_foot(
                    &core,
                    &filled,
                    cavity.skin.recess,
                    &sides.foot_keys(),
                ));
                (pieces, sides.block().union(&tub.block()))
            }
        };
        Ok(Self { pieces, block, core, cast })
    }
}

/// What the parts of one pour are called.
struct Names {
    plaster: &'static str,
    /// The core, then the wall around it.
    forms: [&'static str; 2],
}

impl Names {
    /// A pot that is the same after half a turn needs one core for both of its halves.
    fn of(parting: Parting, is_symmetric: bool) -> Vec<Self> {
        if parting == Parting::Whole {
            return vec![Self { plaster: PLASTER, forms: ["core", "sleeve"] }];
        }
        let cores = if is_symmetric { ["core"; 2] } else { ["core-1", "core-2"] };
        let mut names = vec![
            Self { plaster: "plaster-1", forms: [cores[0], "frame"] },
            Self { plaster: "plaster-2", forms: [cores[1], "frame"] },
        ];
        if parting != Parting::Halves {
            names.push(Self { plaster: "plaster-3", forms: ["foot-core", "foot-sleeve"] });
        }
        names
    }
}

/// Gathers the parts of each piece, and each form only once.
struct Builder {
    voxel_size: f64,
    forms: Vec<Part>,
    plaster: Vec<Part>,
    pours: Vec<Pour>,
}

impl Builder {
    fn add(&mut self, names: &Names, piece: &Piece) -> Result<(), Error> {
        for (name, solid) in names.forms.into_iter().zip([&piece.core, &piece.wall]) {
            if self.forms.iter().all(|form| form.name() != name) {
                self.forms.push(Part::new(name, solid, piece.up, self.voxel_size)?);
            }
        }
        self.plaster.push(Part::new(
            names.plaster,
            &piece.plaster,
            Direction::Up,
            self.voxel_size,
        )?);
        self.pours.push(Pour {
            plaster: names.plaster,
            core: names.forms[0],
            wall: names.forms[1],
            up: piece.up.vector(),
            is_turned: piece.is_turned,
        });
        Ok(())
    }
}
