//! The figures that a mould maker wants to know.

use serde::Serialize;

use super::{
    Moulding, Part, Pour,
    casting::{Casting, Form},
};

/// The density of the grains of plaster powder, in grams for each millilitre.
const POWDER_DENSITY: f64 = 2.63;
/// Potters mix this many times what the mould takes.
const SPARE: f64 = 1.15;
/// The density of PLA, in grams for each millilitre.
const PLASTIC_DENSITY: f64 = 1.24;
/// A slicer prints a solid skin of this many millimetres, and this share of what is inside it.
const SKIN: f64 = 0.9;
const INFILL: f64 = 0.15;

/// What a mould takes to make and to use.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MouldReport {
    /// The pieces of plaster around the main body.
    pub pieces: u32,
    /// How many of them are pulled sideways.
    pub side_pieces: u32,
    /// The deepest undercut for a straight lift, which is why a mould has more than one piece.
    pub undercut_mm: f64,
    /// The depth of the deepest undercut that was filled.
    pub eased_mm: f64,
    /// About how much that adds to the cast.
    pub eased_ml: f64,
    /// The volume of all the pieces, with those of a handle, a lid and a saucer.
    pub plaster_ml: f64,
    /// The powder to weigh out for them, with 15% to spare.
    pub plaster_g: f64,
    /// The water for that powder.
    pub water_g: f64,
    /// The slip that fills the mould of the main body and its well.
    pub slip_ml: f64,
    /// About how much PLA all the forms take.
    pub plastic_g: f64,
    /// The forms to print.
    pub parts: Vec<PartReport>,
    /// What to mix for each piece, in the order in which they come off their casts.
    pub pours: Vec<PourReport>,
    /// What is cast apart from the main body.
    pub apart: Vec<CastReport>,
}

/// One form to print.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PartReport {
    /// Its name, which ends the name of its file.
    pub name: &'static str,
    /// Its width, depth and height on the printer's bed.
    pub size_mm: [f64; 3],
    /// Its volume, if it is printed solid.
    pub volume_ml: f64,
    /// About how much PLA it takes, with two perimeters and 15% infill.
    pub plastic_g: f64,
    /// How many to print. A form that serves two pours is used twice.
    pub count: u32,
}

/// One piece of plaster.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PourReport {
    /// Its name.
    pub name: &'static str,
    /// The forms that it is poured in.
    #[serde(skip)]
    pub forms: [&'static str; 2],
    /// The same as they are printed, with the parts of any that is cut. In JSON this is `forms`.
    #[serde(rename = "forms")]
    pub prints: Vec<&'static str>,
    /// The unit vector along which it comes off the upright cast.
    pub pull: [f64; 3],
    /// Its volume.
    pub plaster_ml: f64,
    /// The powder to weigh out, with 15% to spare.
    pub plaster_g: f64,
    /// The water for that powder.
    pub water_g: f64,
}

/// The mould of a handle, a lid or a saucer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CastReport {
    /// What is cast in it. The names of its parts start with this.
    pub name: &'static str,
    /// Its pieces of plaster.
    pub pieces: u32,
    /// The depth of the deepest undercut that was filled.
    pub eased_mm: f64,
    /// The slip that fills it and its well.
    pub slip_ml: f64,
}

impl MouldReport {
    /// The first casting is that of the main body, which overhangs by `overhang`.
    pub(super) fn new(castings: &[Casting], overhang: f64, moulding: &Moulding) -> Self {
        // The volumes of the powder and of its water add up to that of the mix.
        let water_share = moulding.consistency / 100.0;
        let powder = |millilitres: f64| SPARE * millilitres / (1.0 / POWDER_DENSITY + water_share);
        let plaster_ml = castings.iter().flat_map(|it| &it.plaster).map(Part::volume_ml).sum();
        let forms = || castings.iter().flat_map(|casting| &casting.forms);
        let pour = |(pour, piece): (&Pour, &Part)| {
            let used = forms().filter(|form| [pour.core, pour.wall].contains(&form.whole.name()));
            PourReport {
                name: pour.plaster,
                forms: [pour.core, pour.wall],
                prints: used.flat_map(Form::prints).map(Part::name).collect(),
                pull: pour.pull,
                plaster_ml: tenths(piece.volume_ml()),
                plaster_g: tenths(powder(piece.volume_ml())),
                water_g: tenths(powder(piece.volume_ml()) * water_share),
            }
        };
        let parts: Vec<_> = forms().flat_map(Form::prints).map(PartReport::of).collect();
        let main = &castings[0];
        Self {
            pieces: main.plaster.len() as u32,
            side_pieces: main.side_pieces,
            undercut_mm: tenths(overhang),
            eased_mm: hundredths(main.ease),
            eased_ml: hundredths(main.filled / 1000.0),
            plaster_ml: tenths(plaster_ml),
            plaster_g: tenths(powder(plaster_ml)),
            water_g: tenths(powder(plaster_ml) * water_share),
            slip_ml: tenths(main.cast.volume_ml()),
            plastic_g: tenths(parts.iter().map(|part| part.plastic_g).sum()),
            parts,
            pours: castings.iter().flat_map(Casting::removal).map(pour).collect(),
            apart: castings.iter().filter_map(CastReport::of).collect(),
        }
    }
}

impl PartReport {
    fn of(form: &Part) -> Self {
        let skin_ml = (form.area() * SKIN / 1000.0).min(form.volume_ml());
        Self {
            name: form.name(),
            size_mm: form.size_mm().map(tenths),
            volume_ml: tenths(form.volume_ml()),
            plastic_g: tenths(PLASTIC_DENSITY * (skin_ml + INFILL * (form.volume_ml() - skin_ml))),
            count: 1,
        }
    }
}

impl CastReport {
    fn of(casting: &Casting) -> Option<Self> {
        Some(Self {
            name: casting.name?,
            pieces: casting.plaster.len() as u32,
            eased_mm: hundredths(casting.ease),
            slip_ml: tenths(casting.cast.volume_ml()),
        })
    }
}

fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}
