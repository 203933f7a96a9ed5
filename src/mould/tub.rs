//! A piece that is pulled down: a whole mould, or the bottom that side pieces stand on. It is
//! poured upside down, in a tapered sleeve that stands on the core's plate.
//!
//! ```text
//!         pour
//!       ╱▒▒▒▒▒▒▒╲       the sleeve lifts off upwards
//!      ╱▒▒╭───╮▒▒╲
//!   ▁▁╱▒▒╱ core ╲▒▒╲▁▁
//!   ▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔  the plate
//! ```

use glam::{DAffine3, DVec2, DVec3};

use super::{
    Moulding,
    convex::Plane,
    fittings::{DRAFT_DEGREES, STANCE},
    foot::Foot,
    limits,
    model::Model,
    piece::{Block, Piece},
    release::{self, Slice, Undercut},
    shapes::{self, FAR, OVERLAP},
    sides::Sides,
    skin::{self, Skin},
    trace::Floor,
};
use crate::{Fault, angle, body::Body};

const ROUND_SIDES: u32 = 24;
/// The degrees by which the faces of a whole mould lean. The last still prints without support.
const LEANS: [f64; 5] = [DRAFT_DEGREES, 14.0, 24.0, 34.0, 44.0];
/// A core goes on this far past the highest place that its piece forms.
const HEADROOM: f64 = 1.0;

/// Takes a piece from where it is poured to its place in the mould.
pub(super) fn upending() -> DAffine3 {
    DAffine3::from_mat3(release::from_below(0.0))
}

/// A piece that is pulled down, and what else is known of it. Only the piece lies as it is poured.
pub(super) struct Tub {
    pub piece: Piece,
    /// The hollow in it.
    pub cavity: Body,
    /// The part of a recess that is above the seam.
    pub plug: Body,
    /// The cubic millimetres that are filled.
    pub filled: f64,
}

impl Tub {
    /// A whole mould. `thickness` is that of the plaster around the model.
    pub fn whole(
        model: &Model,
        undercut: Undercut,
        thickness: f64,
        moulding: &Moulding,
    ) -> Result<Self, Fault> {
        let ledge = release::under_the_ledge(model);
        let (outside, filled) = seen_from_below(model, ledge, undercut)?;
        let cavity = outside.plus(&model.well(ledge)).checked()?;
        let face = |normal: DVec3| {
            let stance = STANCE * model.surface.reach(normal.with_z(0.0));
            Plane::new(normal, model.surface.reach(normal).max(stance) + thickness)
        };
        let directions = shapes::directions(ROUND_SIDES);
        let normals = directions.iter().flat_map(|&way| LEANS.map(|lean| leaning(way, lean)));
        let piece = piece(normals.map(face), model.top, &cavity, moulding.flange(), moulding);
        Ok(Self { piece, cavity, plug: Body::default(), filled })
    }

    /// The bottom under some side pieces. It fills the recess, even where that is higher than the seam.
    pub fn bottom(
        model: &Model,
        foot: Foot,
        sides: &Sides,
        moulding: &Moulding,
    ) -> Result<Self, Fault> {
        let ceiling = model.recess.max(foot.seam) + HEADROOM;
        let (outside, filled) = seen_from_below(model, ceiling, foot.undercut)?;
        let cavity = shapes::between(&outside, -1.0..ceiling + OVERLAP).checked()?;
        let sectors = sides.sectors();
        let faces = if sectors.count == 2 { 16 } else { 2 * sectors.count };
        // Its faces lean, so they start a little outside the side pieces to be as thick at the foot.
        let footprint: Vec<_> = sides.footprint().iter().map(|it| it.with_z(0.0)).collect();
        let first = angle::direction(sectors.seam.to_radians());
        let face =
            |way: DVec2| Plane::around(leaning(first.rotate(way), DRAFT_DEGREES), &footprint);
        let walls = shapes::directions(faces).into_iter().map(face);
        let plate = ceiling - foot.seam + moulding.keyed_plate();
        let piece = piece(walls, foot.seam, &cavity, plate, moulding);

        let plug = if model.recess + HEADROOM > foot.seam {
            plug(&cavity, foot.seam)
        } else {
            Body::default()
        };
        let bumps = sides.foot_keys().plus(&swollen(&plug)).transformed(upending().inverse());
        Ok(Self { piece: Piece { bumps, ..piece }, cavity, plug, filled })
    }
}

/// The normal of a face that looks one way, and down by some degrees.
fn leaning(way: DVec2, degrees: f64) -> DVec3 {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    (way * cos).extend(-sin)
}

/// The piece within some walls, from under the foot up to the height `top`.
fn piece(
    walls: impl Iterator<Item = Plane>,
    top: f64,
    cavity: &Body,
    plate: f64,
    moulding: &Moulding,
) -> Piece {
    let to_pour = upending().inverse();
    let walls = walls.map(|wall| Plane::new(to_pour.transform_vector3(wall.normal), wall.offset));
    let ways = [DVec3::X, DVec3::Z, DVec3::NEG_X, DVec3::NEG_Z];
    Piece {
        block: Block {
            floor: Floor::flat(-top),
            walls: walls.collect(),
            notches: Vec::new(),
            ends: None,
            brim: moulding.plaster,
        },
        master: cavity.transformed(to_pour),
        bumps: Body::default(),
        sockets: Body::default(),
        slots: Body::default(),
        peg_rays: ways.map(|way| [-top * DVec3::Y, way]).to_vec(),
        plate,
    }
}

/// The model as a piece under the height `ceiling` has it, and the cubic millimetres that this fills.
fn seen_from_below(model: &Model, ceiling: f64, undercut: Undercut) -> Result<(Body, f64), Fault> {
    if let Some(exact) = model.exact.as_ref().filter(|_| !undercut.locks()) {
        return Ok((exact.clone(), 0.0));
    }
    let bounds = model.surface.bounds();
    let span = bounds.min.y..bounds.max.y;
    let levels = skin::levels(&model.surface, DVec3::Y, span.clone());
    let slice = |&level: &f64| {
        let slice = Slice::from_below(model, 0.0, level, ceiling);
        (slice.view.trace(), if undercut.locks() { slice.filled_area() } else { 0.0 })
    };
    let (traces, filled): (_, Vec<_>) = levels.iter().map(slice).unzip();
    let filled = skin::integral(&levels, &filled);
    let skin = Skin { levels, traces };
    limits::check_skins(skin.points())?;
    Ok((skin.body(span).transformed(upending()), filled))
}

/// The part of a recess that is higher than a place just under the seam.
fn plug(cavity: &Body, seam: f64) -> Body {
    let table = shapes::cuboid(-FAR..FAR, -FAR..FAR, -2.0..(seam - OVERLAP).max(seam / 2.0));
    let mut plug = crate::body::Solid::default();
    let shells = cavity.plus(&table).surface().shells();
    shells.iter().filter(|shell| shell.volume() < 0.0).for_each(|pocket| plug.append(pocket));
    plug.triangles.iter_mut().for_each(|triangle| triangle.reverse());
    Body::new(plug)
}

/// A plug grown a little into the clay around it, so that no surfaces merely touch.
fn swollen(plug: &Body) -> Body {
    let bounds = plug.bounds();
    let base = bounds.centre().with_z(bounds.min.z);
    let scale = (bounds.size() + OVERLAP) / bounds.size().max(DVec3::splat(OVERLAP));
    plug.moved(-base).transformed(DAffine3::from_scale(scale)).moved(base)
}
