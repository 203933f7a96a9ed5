//! The voxels of a pot, round or not, and how they hang together.

use std::sync::Arc;

use super::{clay::Clay, survey, water::Water};
use crate::{
    Error, Model, Selection, Shape,
    adapters::{Joined, Stored},
    decoration::{Form, Sculpture},
    section::{Crop, Section},
    threads,
};

/// Voxels can close over a crevice, at the bottom of a groove or under a handle. A pocket of up to
/// this many is no part of the design, and is filled.
const LARGEST_SPECK: u64 = 64;

#[derive(Clone, Copy, Debug)]
pub(super) struct Findings {
    pub water: Water,
    pub parts: u64,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Round(Arc<Section>),
    /// With the findings for all its layers.
    Sculpted(Form, Findings),
}

impl Body {
    pub fn new(clay: &Clay, sculpture: Option<&Sculpture>) -> Result<Self, Error> {
        let section = || Arc::new(clay.section());
        let Some(sculpture) = sculpture.filter(|sculpture| !sculpture.is_round()) else {
            return Ok(Self::Round(section()));
        };
        let mut form = sculpture.form(|| {
            let plain = Shape::revolved(section(), clay.outline.clone());
            Ok(Arc::new(Model::with_threads(&plain, &Selection::default(), sculpture.threads)?))
        })?;
        let whole = Selection::default().crop();
        let mut findings = visit(&form, &whole, sculpture.threads);
        if findings.water.pockets > 0 {
            let specks = survey::specks(&*form.voxels, &whole, LARGEST_SPECK);
            let layer = move |z| specks.get(&z).cloned().unwrap_or_default();
            let filling = Stored::new(form.voxels.bounds().range(2), 1, layer);
            form.voxels = Arc::new(Joined::new(form.voxels, Arc::new(filling)));
            findings = visit(&form, &whole, sculpture.threads);
        }
        Ok(Self::Sculpted(form, findings))
    }

    /// The water and the parts in the layers that `crop` keeps.
    pub fn findings(&self, crop: &Crop, threads: usize) -> Findings {
        match self {
            Self::Round(section) => {
                Findings { water: Water::of(section, crop), parts: section.parts(crop) }
            }
            Self::Sculpted(form, whole) => {
                let layers = form.voxels.bounds().range(2);
                if crop.clip(layers.clone()) == layers {
                    *whole
                } else {
                    visit(form, crop, threads)
                }
            }
        }
    }
}

fn visit(form: &Form, crop: &Crop, threads: usize) -> Findings {
    let water = || survey::water(&*form.voxels, crop);
    let (water, parts) = threads::join(threads, water, || survey::parts(&*form.voxels, crop));
    Findings { water, parts }
}
