//! Every part of a mould in one picture: the forms as they are printed in front, and behind them the
//! plaster drawn off its cast, with an arrow along the pull of each piece.

use glam::{DVec2, DVec3};
use voxlathe_formats::{Bounds, Mesh, Palette, PaletteEntry, Rgb, Volume};

use super::{
    Mould, Part, Pose,
    casting::Casting,
    fittings::Dome,
    shapes::{self, Ring},
};
use crate::{
    Fault, angle,
    body::{Body, Box3, Solid, VoxelGrid},
    threads,
};

const PLASTER_COLORS: [Rgb; 3] = [[0xEE, 0xE9, 0xDC], [0xD3, 0xCD, 0xBD], [0xB2, 0xAD, 0xA2]];
const CAST_COLOR: Rgb = [0xC0, 0x6A, 0x42];
const FORM_COLORS: [Rgb; 5] = [
    [0x2F, 0x86, 0xC4],
    [0xF0, 0xB4, 0x29],
    [0x2A, 0xA8, 0x7E],
    [0xCC, 0x79, 0xA7],
    [0x7B, 0x6B, 0xC9],
];
const ARROWS: &str = "pull";
const ARROW_COLOR: Rgb = [0xD6, 0x28, 0x28];
/// The space between parts, as a share of the plaster's width.
const GAP: f64 = 0.2;
/// A row of forms is at most this many times as long as that of the plaster.
const LONGEST_ROW: f64 = 1.4;

/// Parts that move together in the picture, each with the name of its colour.
#[derive(Default)]
struct Group(Vec<(&'static str, Body)>);

impl Group {
    fn of(part: &Part) -> Self {
        Self(vec![(part.name(), part.body(Pose::Printed))])
    }

    fn bounds(&self) -> Box3 {
        self.0.iter().map(|(_, body)| body.bounds()).reduce(Box3::union).unwrap_or_default()
    }

    /// Adds another, standing on the table with its front left corner at a place.
    fn add(&mut self, other: Self, corner: DVec2) {
        let step = corner.extend(0.0) - other.bounds().min;
        self.0.extend(other.0.into_iter().map(|(name, body)| (name, body.moved(step))));
    }

    /// Sets groups in centred rows of up to `length`, each row in front of the last.
    fn in_rows(groups: impl Iterator<Item = Self>, length: f64, gap: f64) -> Self {
        let mut rows = vec![Self::default()];
        for group in groups {
            let last = rows.len() - 1;
            let end = if rows[last].0.is_empty() { 0.0 } else { rows[last].bounds().max.x + gap };
            let fits = end == 0.0 || end + group.bounds().size().x <= length;
            rows.extend((!fits).then(Self::default));
            let corner = DVec2::new(if fits { end } else { 0.0 }, -group.bounds().size().y / 2.0);
            rows[last + usize::from(!fits)].add(group, corner);
        }
        let mut all = Self::default();
        let mut front = 0.0;
        for row in rows {
            let size = row.bounds().size();
            front -= size.y + gap;
            all.add(row, DVec2::new(-size.x / 2.0, front));
        }
        all
    }
}

impl Mould {
    /// All the parts, drawn apart, as one mesh in voxels. The palette names and colours each, and
    /// the arrows, which are called `pull`.
    pub(crate) fn try_exploded(&self) -> Result<(Mesh, Palette), Fault> {
        self.parts_shown().try_for_each(Part::check)?;
        let gap = GAP * self.plaster[0].size_mm().into_iter().fold(0.0, f64::max);
        let plaster = Group::in_rows(self.castings.iter().map(opened), f64::INFINITY, gap);
        let length = LONGEST_ROW * plaster.bounds().size().x.max(2.0 * gap / GAP);
        let forms = Group::in_rows(self.forms.iter().map(Group::of), length, gap);
        let scene = Group::in_rows([plaster, forms].into_iter(), 0.0, 2.0 * gap);

        let palette = self.exploded_palette();
        let mut all = Solid::default();
        let mut labels = Vec::new();
        let numbers: Vec<_> = self.names_shown().zip(1..).collect();
        for (name, body) in &scene.0 {
            all.append(body.surface());
            let label = numbers.iter().find(|(known, _)| known == name).map_or(1, |it| it.1);
            labels.resize(all.vertices.len(), label);
        }
        let mesh = self.plaster[0].sampling.mesh(&Body::new(all))?;
        Ok((mesh.try_with_labels(labels)?, palette))
    }

    fn parts_shown(&self) -> impl Iterator<Item = &Part> {
        self.plaster.iter().chain(self.castings.iter().map(|it| &it.cast)).chain(&self.forms)
    }

    fn names_shown(&self) -> impl Iterator<Item = &'static str> {
        self.parts_shown().map(Part::name).chain([ARROWS])
    }

    /// The palette of the [exploded](Self::exploded) view, which is quick to make.
    pub(crate) fn exploded_palette(&self) -> Palette {
        Palette::from_entries(self.names_shown().map(|name| self.entry(name)))
    }

    /// The colour and the name that a part has in a picture. The parts of one form are alike.
    pub(crate) fn entry(&self, name: &str) -> PaletteEntry {
        let is_it = |part: &Part| part.name() == name;
        let mut forms = self.castings.iter().flat_map(|casting| &casting.forms);
        let form = forms.position(|form| is_it(&form.whole) || form.cut.iter().any(is_it));
        let color = match (form, self.plaster.iter().position(is_it)) {
            (Some(at), _) => FORM_COLORS[at % FORM_COLORS.len()],
            (_, Some(at)) => PLASTER_COLORS[at % PLASTER_COLORS.len()],
            _ if name == ARROWS => ARROW_COLOR,
            _ if self.castings.iter().any(|casting| is_it(&casting.cast)) => CAST_COLOR,
            _ => PLASTER_COLORS[0],
        };
        PaletteEntry::new(color).with_name(name)
    }

    /// The box and about the count of the voxels of a part, or else of all that plaster. `None` if
    /// they are coarse enough to be counted quickly.
    pub(crate) fn estimate(&self, part: Option<&str>) -> Option<(Bounds, u64)> {
        const MOST_COUNTED: f64 = 500.0;
        let parts = match part {
            Some(name) => std::slice::from_ref(self.try_part(name).ok()?),
            None => &self.castings[0].plaster,
        };
        let voxel_size = parts[0].sampling.voxel_size;
        let boxes = parts.iter().map(|part| part.body(Pose::Printed).bounds());
        let Box3 { min, max } = boxes.reduce(Box3::union)?;
        let [min, max] =
            [min, max].map(|at| VoxelGrid::new(voxel_size).to_voxels().transform_point3(at));
        let [first, last] = [min.ceil(), max.floor()].map(|at| at.to_array().map(|it| it as i32));
        let count = 1000.0 * parts.iter().map(Part::volume_ml).sum::<f64>() / voxel_size.powi(3);
        let is_fine = voxel_size < 1.0 && (max - min).max_element() > MOST_COUNTED;
        is_fine.then(|| (Bounds::between(first, last), count as u64))
    }

    /// The voxels of all the plaster around the main body, assembled.
    pub(crate) fn plaster_voxels(&self) -> Result<Box<dyn Volume + Send>, Fault> {
        let sampling = self.plaster[0].sampling;
        let build = |piece: &Part| piece.check().map(|()| piece.body(Pose::Assembled));
        let mut all = Solid::default();
        for piece in threads::map(&self.castings[0].plaster, sampling.threads, build) {
            all.append(piece?.surface());
        }
        sampling.voxels(&Body::new(all))
    }
}

/// A cast with each piece drawn off it. It is turned so that the gap of a seam faces the front.
fn opened(casting: &Casting) -> Group {
    /// The default view is from the right of the front. This many degrees look into a gap from there.
    const FRONT: f64 = -85.0;
    let cast = casting.cast.body(Pose::Assembled);
    let size = cast.bounds().size();
    let width = size.x.max(size.y);
    let half_piece = 180.0 / f64::from(casting.side_pieces.max(1));
    let first = angle::of(DVec3::from(casting.pours[0].pull).truncate()).to_degrees();
    let turn = if casting.side_pieces == 0 { 0.0 } else { FRONT + half_piece - first };
    let arrow_length = 0.3 * casting.plaster[0].size_mm().into_iter().fold(0.0, f64::max);

    let mut parts = vec![(casting.cast.name(), cast)];
    for (piece, pour) in casting.plaster.iter().zip(&casting.pours) {
        let pull = DVec3::from(pour.pull);
        let body = piece.body(Pose::Assembled);
        let distance = match pull.z < 0.0 {
            true => body.bounds().max.z + 0.4 * width,
            false => 0.9 * width / libm::sin(half_piece.to_radians()),
        };
        let body = body.moved(distance * pull);
        let bounds = body.bounds();
        // An arrow is above a side piece, and beside one that goes down.
        let tail = match pull.z < 0.0 {
            true => DVec3::new(bounds.max.x + arrow_length / 3.0, 0.0, bounds.min.z + arrow_length),
            false => (distance * pull).with_z(bounds.max.z + arrow_length / 4.0),
        };
        parts.extend([(piece.name(), body), (ARROWS, Dome::set(&arrow(arrow_length), tail, pull))]);
    }
    Group(parts.into_iter().map(|(name, body)| (name, body.turned(DVec3::Z, turn))).collect())
}

/// An arrow from the origin along +z.
fn arrow(length: f64) -> Body {
    let plan = shapes::circle(24);
    let outline = [[0.07, 0.0], [0.07, 0.6], [0.19, 0.6], [0.005, 1.0]];
    shapes::loft(&outline.map(|[radius, z]| Ring::scaled(&plan, radius * length, z * length)))
}
