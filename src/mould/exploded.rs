//! Every part of a mould in one picture: the forms as they are printed in front, and the plaster
//! opened around its cast behind.

use voxlathe_formats::{Mesh, Palette, PaletteEntry, Rgb, Volume};

use super::{
    Mould, Part, Pose,
    part::{self, corners, mapped},
};
use crate::{Error, solid::Solid};

const PLASTER_COLORS: [Rgb; 3] = [[0xEE, 0xE9, 0xDC], [0xD3, 0xCD, 0xBD], [0xB2, 0xAD, 0xA2]];
const CAST_COLOR: Rgb = [0xC0, 0x6A, 0x42];
const FORM_COLORS: [Rgb; 5] = [
    [0x2F, 0x86, 0xC4],
    [0xF0, 0xB4, 0x29],
    [0x2A, 0xA8, 0x7E],
    [0xCC, 0x79, 0xA7],
    [0x7B, 0x6B, 0xC9],
];
/// The space between parts, as a share of the plaster's width.
const GAP: f64 = 0.2;

/// A part, moved for the picture.
struct Placed {
    name: &'static str,
    solid: Solid,
}

impl Mould {
    /// All the parts, drawn apart, as one mesh in voxels. The palette names and colours each.
    pub fn exploded(&self) -> Result<(Mesh, Palette), Error> {
        let [least, most] = corners(&self.plaster[0].in_millimetres(Pose::Assembled));
        let gap = GAP * (most[0] - least[0]);
        let mut opened = self.opened(gap);
        let mut forms: Vec<_> = self.forms.iter().map(|form| place(form, Pose::Printed)).collect();
        line_up(&mut forms, gap);
        // Both rows stand on the table, with the taller one behind.
        let [opened_front, opened_bottom] = [1, 2].map(|axis| bounds(&opened)[0][axis]);
        let forms_back = bounds(&forms)[1][1];
        for part in &mut opened {
            part.solid.move_by([0.0, forms_back + 2.0 * gap - opened_front, -opened_bottom]);
        }

        let mut all = Solid::default();
        let mut labels = Vec::new();
        let mut palette = Palette::from_entries([]);
        for Placed { name, solid } in opened.iter().chain(&forms) {
            part::append(&mut all, solid);
            labels.resize(all.vertices.len(), palette.push(self.entry(name)));
        }
        let mesh = part::in_voxels(&all, self.cast.voxel_size()).into_mesh()?;
        Ok((mesh.with_labels(labels)?, palette))
    }

    /// The colour and the name that a part has in a picture.
    pub(crate) fn entry(&self, name: &str) -> PaletteEntry {
        let color = |parts: &[Part], colors: &[Rgb]| {
            parts.iter().position(|part| part.name() == name).map(|at| colors[at])
        };
        let other = if name == self.cast.name() { CAST_COLOR } else { PLASTER_COLORS[0] };
        let color = color(&self.forms, &FORM_COLORS).or(color(&self.plaster, &PLASTER_COLORS));
        PaletteEntry::new(color.unwrap_or(other)).with_name(name)
    }

    /// The voxels of all the plaster, assembled.
    pub(crate) fn plaster_voxels(&self) -> Result<Box<dyn Volume>, Error> {
        let mut all = Solid::default();
        for piece in &self.plaster {
            part::append(&mut all, &piece.in_millimetres(Pose::Assembled));
        }
        part::voxels(&all, self.cast.voxel_size())
    }

    /// The cast above a whole mould, or between halves that are opened like a book.
    fn opened(&self, gap: f64) -> Vec<Placed> {
        let mut pieces: Vec<_> =
            self.plaster.iter().map(|piece| place(piece, Pose::Assembled)).collect();
        let mut cast = place(&self.cast, Pose::Assembled);
        let [least, most] = corners(&pieces[0].solid);
        if let [left, right, bottom @ ..] = &mut pieces[..] {
            let aside = most[0] - least[0] + gap / 2.0;
            left.solid.move_by([-aside, 0.0, 0.0]);
            right.solid = mapped(&right.solid, |[x, y, z]| [aside - x, -y, z]);
            if let [bottom] = bottom {
                let [floor, _] = corners(&bottom.solid);
                bottom.solid.move_by([0.0, 0.0, least[2] - floor[2]]);
                cast.solid.move_by([0.0, 0.0, least[2] - floor[2] + 1.5 * gap]);
            }
        } else {
            cast.solid.move_by([0.0, 0.0, most[2] + gap]);
        }
        pieces.push(cast);
        pieces
    }
}

fn place(part: &Part, pose: Pose) -> Placed {
    Placed { name: part.name(), solid: part.in_millimetres(pose) }
}

/// Sets parts that are centred side by side along x, with the row centred.
fn line_up(parts: &mut [Placed], gap: f64) {
    let widths: Vec<_> = parts.iter().map(|part| 2.0 * corners(&part.solid)[1][0] + gap).collect();
    let mut left = -widths.iter().sum::<f64>() / 2.0;
    for (part, width) in parts.iter_mut().zip(widths) {
        part.solid.move_by([left + width / 2.0, 0.0, 0.0]);
        left += width;
    }
}

fn bounds(parts: &[Placed]) -> [[f64; 3]; 2] {
    let mut extremes = Solid::default();
    for corner in parts.iter().flat_map(|part| corners(&part.solid)) {
        extremes.add(corner);
    }
    corners(&extremes)
}
