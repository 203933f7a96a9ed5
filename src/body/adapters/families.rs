//! Labels each absentee with its family.

use voxlathe_formats::{Label, Span, Volume};

use super::{EvenSides, Shared, same_voxels_as_inner, spans};
use crate::{
    Class,
    exact::colors::family_label,
    exact::digital::{band, is_gap, strip},
};

/// A volume about the z axis whose absentees have the labels of [`ColorBy::Family`](crate::ColorBy::Family).
#[derive(Debug)]
pub(crate) struct Families {
    /// Any label of it that is not a class number is left alone.
    pub inner: Shared,
    pub even: EvenSides,
}

impl Volume for Families {
    same_voxels_as_inner!();

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let start = out.len();
        self.inner.labels(z, spans, out);
        for (label, pixel) in out[start..].iter_mut().zip(spans::pixels(spans)) {
            let Some(class) = Class::numbered(*label).filter(|&class| class != Class::Swept) else {
                continue;
            };
            let [x, y] = self.even.source(pixel);
            let band = band(x, y);
            // An absentee on a ring comes from a gap of the section.
            let family = if is_gap(band) { strip(x, y) } else { strip(band as i32 / 2, z) };
            *label = family_label(class, family);
        }
    }
}
