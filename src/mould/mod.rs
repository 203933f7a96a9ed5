//! Printable forms for pouring a plaster mould, in which a pot or any other body is slip-cast.
//!
//! ```text
//! pot ──┐                                        ┌─► sides ─┐
//!       ├─► Body ─► model ─► release ─► parting ─┤          ├─► forms ─► split ─► parts
//! mesh ─┘                                        └─► tub ───┘
//! ```
//!
//! Each piece of plaster is one [`Pour`] between two printed forms: a *core*, which has the shape
//! of the body on a plate, and a *sleeve* or a *frame* that is clipped to the plate. Every piece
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
//! Inside this module lengths are millimetres of the wet clay, which stands on z = 0.

mod casting;
mod convex;
mod exploded;
mod fittings;
mod foot;
mod forms;
mod heights;
mod layout;
mod limits;
mod model;
mod mouth;
mod names;
mod options;
mod part;
mod parting;
mod piece;
mod pot;
mod release;
mod report;
mod seams;
mod shapes;
mod sides;
mod skin;
mod split;

mod trace;
mod tub;
mod vaults;
mod waist;

pub use options::Moulding;
pub use part::{Part, Pose, Pour};
pub(crate) use parting::SIDE_PIECES;
pub use report::{CastReport, MouldReport, PartReport, PourReport};

use self::{
    casting::Casting,
    model::{Inside, Model},
    part::Sampling,
    parting::{Choices, Parting},
    pot::Castings,
};
use crate::{
    Fault,
    body::Body,
    fault::stored_warnings,
    message::{Message, message, option, quoted},
    pottery::{Pottery, Profile},
    threads,
};

/// A plaster mould, and the forms that it is poured in. That of a pot includes the small moulds of
/// its handle, its lid and its saucer, whose parts have names that start with those words.
#[derive(Clone, Debug)]
pub struct Mould {
    /// That of the main body is first.
    castings: Vec<Casting>,
    forms: Vec<Part>,
    plaster: Vec<Part>,
    pours: Vec<Pour>,
    report: MouldReport,
    warnings: Vec<Message>,
    /// The warnings as the strings that [`Self::warnings`] gives.
    pub(crate) stored_warnings: Vec<String>,
}

impl Mould {
    pub(crate) fn of_body(
        body: &Body,
        moulding: &Moulding,
        voxel_size: f64,
        threads: usize,
    ) -> Result<Self, Fault> {
        let mut workshop = Workshop::new(moulding, voxel_size, threads)?;
        workshop.add_main(body, Inside::Unknown)?;
        Ok(workshop.finish())
    }

    pub(crate) fn with_threads(
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
        voxel_size: f64,
        threads: usize,
    ) -> Result<Self, Fault> {
        let mut workshop = Workshop::new(moulding, voxel_size, threads)?;
        let Castings { body, handle, others, warnings } = Castings::of(profile, pottery, threads)?;
        workshop.warnings = warnings;
        // The small moulds use the cores that the main one leaves idle.
        let mut beside = Workshop::new(moulding, voxel_size, threads)?;
        let (main, small) = threads::join(
            threads,
            || workshop.add_main(&body, Inside::Filled),
            || beside.add_small(handle, others),
        );
        main.and(small)?;
        workshop.castings.extend(beside.castings);
        workshop.warnings.extend(beside.warnings);
        Ok(workshop.finish())
    }

    /// The parts to print.
    pub fn forms(&self) -> &[Part] {
        &self.forms
    }

    /// The pieces of plaster.
    pub fn plaster(&self) -> &[Part] {
        &self.plaster
    }

    /// How each piece of plaster is made. They come off the cast in the reverse of this order, and
    /// side pieces in any.
    pub fn pours(&self) -> &[Pour] {
        &self.pours
    }

    /// A form, a piece of plaster, or the `cast`, which is the slip that fills the mould and its well.
    pub(crate) fn try_part(&self, name: &str) -> Result<&Part, Fault> {
        self.parts().find(|part| part.name() == name).ok_or_else(|| {
            let names: Vec<_> = self.parts().map(Part::name).collect();
            Fault::usage(message![
                "this mould has no part ",
                quoted(name),
                "; give ",
                option("part"),
                format!(" one of {}", names.join(", ")),
            ])
        })
    }

    /// Every part that has a name.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Part> {
        self.castings.iter().flat_map(Casting::parts)
    }

    /// Its figures.
    pub fn report(&self) -> &MouldReport {
        &self.report
    }

    /// What was assumed about the profile, and what may disappoint.
    pub(crate) fn messages(&self) -> &[Message] {
        &self.warnings
    }
}

/// Gathers the moulds of a body and of what is cast apart from it.
struct Workshop<'a> {
    moulding: &'a Moulding,
    sampling: Sampling,
    castings: Vec<Casting>,
    /// How far the main body overhangs for a straight lift.
    overhang: f64,
    warnings: Vec<Message>,
}

impl<'a> Workshop<'a> {
    fn new(moulding: &'a Moulding, voxel_size: f64, threads: usize) -> Result<Self, Fault> {
        moulding.check()?;
        voxlathe_formats::Options::default().with_voxel_size(voxel_size).try_check()?;
        let sampling = Sampling { voxel_size, threads };
        Ok(Self { moulding, sampling, castings: Vec::new(), overhang: 0.0, warnings: Vec::new() })
    }

    fn add_main(&mut self, body: &Body, inside: Inside) -> Result<(), Fault> {
        let Self { moulding, sampling, .. } = *self;
        let model = Model::new(body, inside, moulding)?;
        let part = || Parting::new(&model, &Choices::of(moulding), moulding.ease, sampling.threads);
        // A bottom piece is cut from the body itself, and it takes long to make that ready for cutting.
        let with_recess = model.exact.as_ref().filter(|_| model.recess > release::TOLERANCE);
        let make_ready = || with_recess.map(Body::prepare_for_cuts);
        let parting = threads::join(sampling.threads, part, make_ready).0?;
        self.castings.push(Casting::new(None, &model, &parting, moulding, sampling)?);
        self.overhang = release::overhang(&model).depth;
        self.warnings.extend(model.warnings.iter().cloned());
        self.warnings.extend(parting.sides.is_none().then(|| model.grip()).flatten());
        Ok(())
    }

    /// A lid or a saucer that does not release only gets a warning.
    fn add_small(
        &mut self,
        handle: Option<Body>,
        others: Vec<(&'static str, Body)>,
    ) -> Result<(), Fault> {
        if let Some(handle) = handle {
            // The ends take the pattern of the wall, which is filled wherever it would lock.
            self.add("handle", &handle, &Choices::halves(), f64::INFINITY)?;
        }
        for (name, body) in others {
            if let Err(error) = self.add(name, &body, &Choices::any(), self.moulding.ease) {
                self.warnings
                    .push(message!["the {name} has no mould, because ", error.message().clone()]);
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        name: &'static str,
        body: &Body,
        choices: &Choices,
        ease: f64,
    ) -> Result<(), Fault> {
        let Self { moulding, sampling, .. } = *self;
        let model = Model::new(body, Inside::Unknown, moulding)?;
        let parting = Parting::new(&model, choices, ease, sampling.threads)?;
        self.castings.push(Casting::new(Some(name), &model, &parting, moulding, sampling)?);
        Ok(())
    }

    fn finish(self) -> Mould {
        let Self { moulding, castings, overhang, warnings, .. } = self;
        Mould {
            forms: castings.iter().flat_map(Casting::prints).cloned().collect(),
            plaster: castings.iter().flat_map(|casting| casting.plaster.clone()).collect(),
            pours: castings.iter().flat_map(|casting| casting.pours.clone()).collect(),
            report: MouldReport::new(&castings, overhang, moulding),
            castings,
            stored_warnings: stored_warnings(&warnings),
            warnings,
        }
    }
}
