//! The figures that a mould maker wants to know.

use serde::Serialize;

use super::{Moulding, Part, Pour, cavity::Cavity};

/// The density of the grains of plaster powder, in grams for each millilitre.
const POWDER_DENSITY: f64 = 2.63;
/// Potters mix this many times what the mould takes.
const SPARE: f64 = 1.15;

/// What a mould takes to make and to use.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MouldReport {
    /// The pieces of plaster.
    pub pieces: u32,
    /// The deepest undercut for a straight lift, which is why a mould has more than one piece.
    pub undercut_mm: f64,
    /// The volume of all the pieces.
    pub plaster_ml: f64,
    /// The powder to weigh out for them, with 15% to spare.
    pub plaster_g: f64,
    /// The water for that powder.
    pub water_g: f64,
    /// The slip that fills the mould and its well.
    pub slip_ml: f64,
    /// The forms to print.
    pub parts: Vec<PartReport>,
    /// What to mix for each piece.
    pub pours: Vec<PourReport>,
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
    pub forms: [&'static str; 2],
    /// The powder to weigh out, with 15% to spare.
    pub plaster_g: f64,
    /// The water for that powder.
    pub water_g: f64,
}

impl MouldReport {
    pub(super) fn new(
        cavity: &Cavity,
        moulding: &Moulding,
        forms: &[Part],
        plaster: &[Part],
        pours: &[Pour],
        cast: &Part,
    ) -> Self {
        // The volumes of the powder and of its water add up to that of the mix.
        let water_share = moulding.consistency / 100.0;
        let powder = |millilitres: f64| SPARE * millilitres / (1.0 / POWDER_DENSITY + water_share);
        let plaster_ml = plaster.iter().map(Part::volume_ml).sum();
        let form = |form: &Part| PartReport {
            name: form.name(),
            size_mm: form.size_mm().map(tenths),
            volume_ml: tenths(form.volume_ml()),
            count: 1,
        };
        let pour = |(pour, piece): (&Pour, &Part)| PourReport {
            name: pour.plaster,
            forms: [pour.core, pour.wall],
            plaster_g: tenths(powder(piece.volume_ml())),
            water_g: tenths(powder(piece.volume_ml()) * water_share),
        };
        Self {
            pieces: plaster.len() as u32,
            undercut_mm: tenths(cavity.skin.downwards().depth),
            plaster_ml: tenths(plaster_ml),
            plaster_g: tenths(powder(plaster_ml)),
            water_g: tenths(powder(plaster_ml) * water_share),
            slip_ml: tenths(cast.volume_ml()),
            parts: forms.iter().map(form).collect(),
            pours: pours.iter().zip(plaster).map(pour).collect(),
        }
    }

    /// A warning for each form that fits the bed neither as it lies nor after a quarter turn.
    pub(super) fn misfits(&self, [width, depth, height]: [f64; 3]) -> impl Iterator<Item = String> {
        self.parts.iter().filter_map(move |part| {
            let [x, y, z] = part.size_mm;
            let fits = z <= height && x.max(y) <= width.max(depth) && x.min(y) <= width.min(depth);
            (!fits).then(|| {
                format!(
                    "the part '{}' is {x} × {y} × {z} mm and does not fit the `bed` of {width} × {depth} × {height} mm; use a smaller `height` or thinner `plaster`, or cut it in the slicer",
                    part.name
                )
            })
        })
    }
}

fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}
