//! The mould of one body, as named parts: that of a pot, or of its handle, lid or saucer.

use std::sync::Arc;

use glam::DVec3;
use voxlathe_text::SortFew;

use super::{
    Moulding,
    forms::{Core, Wall},
    layout::{Layout, Pattern},
    model::Model,
    names,
    part::{Direction, Part, Pour, Sampling},
    parting::Parting,
    split::{Blank, Cuts},
};
use crate::{Fault, threads};

/// A form, and what is printed to make it.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub whole: Part,
    /// Its parts, if it is cut to fit the printer.
    pub cut: Vec<Part>,
}

impl Form {
    pub fn prints(&self) -> &[Part] {
        if self.cut.is_empty() { std::slice::from_ref(&self.whole) } else { &self.cut }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Casting {
    /// What starts the names of its parts. That of the main body has none.
    pub name: Option<&'static str>,
    pub forms: Vec<Form>,
    /// The side pieces in order, and then any bottom.
    pub plaster: Vec<Part>,
    /// One for each piece of plaster.
    pub pours: Vec<Pour>,
    /// What fills it: the body, and the well above.
    pub cast: Part,
    /// All of the plaster as one solid, if there are several pieces.
    pub whole: Option<Part>,
    pub side_pieces: u32,
    /// The depth and the cubic millimetres of what is filled.
    pub ease: f64,
    pub filled: f64,
}

/// A form that is still to be built.
struct Order<'a> {
    name: &'static str,
    pattern: &'a Pattern,
    is_core: bool,
}

impl Casting {
    pub fn new(
        name: Option<&'static str>,
        model: &Model,
        parting: &Parting,
        moulding: &Moulding,
        sampling: Sampling,
    ) -> Result<Self, Fault> {
        let Layout { patterns, cast, slip, block, filled } = Layout::new(model, parting, moulding)?;
        let named = |part: &str| names::of_part(name, part);
        let side_patterns = patterns.iter().filter(|pattern| pattern.is_side()).count();
        let mut orders = Vec::<Order>::new();
        let mut pieces = Vec::new();
        for (number, pattern) in patterns.iter().enumerate() {
            let [core, wall] = match (pattern.is_side(), side_patterns) {
                (true, 1) => ["core", "frame"].map(named),
                (true, _) => [&format!("core-{}", number + 1), "frame"].map(named),
                (false, 0) => ["core", "sleeve"].map(named),
                (false, _) => ["foot-core", "foot-sleeve"].map(named),
            };
            orders.push(Order { name: core, pattern, is_core: true });
            if !pattern.is_side() || number + 1 == side_patterns {
                orders.push(Order { name: wall, pattern, is_core: false });
            }
            let poured = Part::later(core, pattern.volume, pattern.plaster.clone(), sampling);
            let up = if pattern.is_side() { Direction::Back } else { Direction::Down };
            for &(number, turn) in &pattern.copies {
                let plaster = match parting.pieces() {
                    1 => named(names::PLASTER),
                    _ => named(&format!("{}-{}", names::PLASTER, number + 1)),
                };
                let pour = Pour::new(plaster, [core, wall], up, turn);
                pieces.push((number, poured.turned(plaster, turn), pour));
            }
        }
        pieces.sort_few_by_key(|&(number, ..)| number);
        let (plaster, pours): (Vec<_>, _) = pieces.into_iter().map(|(_, a, b)| (a, b)).unzip();
        let forms = threads::map(orders, sampling.threads, |order| order.build(moulding, sampling));

        let volume = 1000.0 * plaster.iter().map(Part::volume_ml).sum::<f64>();
        let cavity = Arc::clone(&cast);
        let whole = Arc::new(move || block().minus(&cavity()));
        Ok(Self {
            name,
            forms: forms.into_iter().collect::<Result<_, _>>()?,
            whole: (plaster.len() > 1)
                .then(|| Part::later(named(names::PLASTER), volume, whole, sampling)),
            plaster,
            pours,
            cast: Part::later(named("cast"), slip, cast, sampling),
            side_pieces: parting.side_count(),
            ease: parting.ease(),
            filled: if parting.undercut.locks() { filled } else { 0.0 },
        })
    }

    pub fn prints(&self) -> impl Iterator<Item = &Part> {
        self.forms.iter().flat_map(Form::prints)
    }

    /// Every part that has a name.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        let uncut = self.forms.iter().filter(|form| !form.cut.is_empty()).map(|form| &form.whole);
        self.prints().chain(&self.plaster).chain([&self.cast]).chain(&self.whole).chain(uncut)
    }

    /// Its pours in the order of removal: the bottom, whose keys hold the sides, and then those.
    pub fn removal(&self) -> impl Iterator<Item = (&Pour, &Part)> {
        let (sides, bottom) = self.pours.split_at(self.side_pieces as usize);
        let (of_sides, of_bottom) = self.plaster.split_at(sides.len());
        bottom.iter().zip(of_bottom).chain(sides.iter().zip(of_sides))
    }
}

impl Order<'_> {
    fn build(&self, moulding: &Moulding, sampling: Sampling) -> Result<Form, Fault> {
        let Pattern { piece, placing, .. } = self.pattern;
        let blank: &dyn Blank =
            if self.is_core { &Core::new(piece, moulding) } else { &Wall::new(piece, moulding) };
        let cuts = match moulding.bed {
            Some(bed) => Cuts::to_fit(blank, bed, self.name)?,
            None => Cuts::default(),
        };
        let up = Direction::nearest(placing.transform_vector3(DVec3::AXES[blank.upright_axis()]));
        let part = |name, solid: &crate::body::Body| {
            Part::form(name, &solid.transformed(*placing), up, sampling)
        };
        let solid = blank.build(&cuts).checked()?;
        let cut = if cuts.is_empty() { Vec::new() } else { cuts.apply(&solid)? };
        let cut =
            cut.iter().enumerate().map(|(at, solid)| part(names::of_cut(self.name, at), solid));
        Ok(Form { whole: part(self.name, &solid)?, cut: cut.collect::<Result<_, _>>()? })
    }
}
