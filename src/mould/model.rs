//! What the plaster is cast around: a body, and the well of spare slip above it.
//!
//! ```text
//!    ╲           ╱   ─ top
//!     ╲__     __╱    ─ rim: the ledge guides the knife that trims it
//!        )   (
//!       (_____)      ─ 0
//! ```
//!
//! The z axis passes through the middle of the well, and every seam through the axis.

use glam::{DVec2, DVec3};

use super::{
    Moulding,
    fittings::DRAFT_DEGREES,
    heights::{Heights, Pool},
    limits,
    mouth::{CELLS, Mouthed, mean_reach},
    shapes::{self, OVERLAP, Ring},
};
use crate::{
    Fault,
    body::{Body, BoxTree},
    message::{Message, length, message, option},
};

/// The width of the ledge around the rim.
const LEDGE: f64 = 10.0;
/// Each number of side pieces divides this, so that the well is the same in all of them.
const WELL_SIDES: u32 = 120;
/// A hollow whose edge is this near to the table is a recess in the foot.
const ON_THE_TABLE: f64 = 1.0;
/// A rim whose middle is this near to the z axis is centred already.
const CENTRED: f64 = 0.02;

/// What is known about the inside of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Inside {
    /// It is one closed solid about the z axis, filled to a flat top.
    Filled,
    /// It may be hollow, open, or several shells.
    Unknown,
}

pub(super) struct Model {
    /// The body and the well.
    pub surface: BoxTree,
    /// The body itself, if it is filled and its rim needed no change.
    pub exact: Option<Body>,
    well: Well,
    pub rim: f64,
    pub top: f64,
    /// How far the underside rises inside the foot, and the cubic millimetres under it.
    pub recess: f64,
    pub recess_volume: f64,
    pub has_neck: bool,
    pub has_drain: bool,
    pub warnings: Vec<Message>,
}

impl Model {
    pub fn new(body: &Body, inside: Inside, moulding: &Moulding) -> Result<Self, Fault> {
        limits::check_body(body)?;
        let body = body.moved([0.0, 0.0, -body.bounds().min.z]);
        let bare = BoxTree::of(&body);
        let (recesses, mouthed) = (recesses(&bare), Mouthed::new(&bare)?);
        drop(bare);
        let Mouthed { mut triangles, centre, has_neck, has_drain, mut warnings, .. } = mouthed;
        let is_centred = inside == Inside::Filled || centre.truncate().length() < CENTRED;
        let axis = if is_centred { DVec3::ZERO } else { centre.with_z(0.0) };
        triangles.as_flattened_mut().iter_mut().for_each(|corner| *corner -= axis);

        let (rim, top) = (centre.z, centre.z + moulding.well);
        let well = Well::around(mouthed.rim.iter().map(|&point| point - axis.truncate()), rim, top);
        triangles.extend(well.body(rim).triangles());
        if has_drain {
            warnings.push(
                "the hole in the floor is not in the mould; cut it when the cast is leather-hard"
                    .into(),
            );
        }
        Ok(Self {
            surface: BoxTree::new(triangles),
            exact: (inside == Inside::Filled && mouthed.is_unchanged).then_some(body),
            well,
            rim,
            top,
            recess: recesses.iter().map(|pool| pool.depth - pool.level).fold(0.0, f64::max),
            recess_volume: recesses.iter().map(|pool| pool.volume).sum(),
            has_neck,
            has_drain,
            warnings,
        })
    }

    /// The well from the height `from`, just under the rim, to a little above its top.
    pub fn well(&self, from: f64) -> Body {
        self.well.body(from)
    }

    /// Half its mean width at a height.
    pub fn radius(&self, z: f64) -> f64 {
        mean_reach(&self.surface.section(z))
    }

    /// A warning if a mould of one piece releases, but only by sliding along an upright wall.
    pub fn grip(&self) -> Option<Message> {
        /// A wall that leans out by less than this, about 1°, grips its form.
        const LEAST_SLOPE: f64 = 0.017;
        /// Over a shorter height than this, the grip is easily broken.
        const SHORT_GRIP: f64 = 20.0;
        const STEPS: u32 = 50;
        let rise = (self.rim - 0.1) / f64::from(STEPS);
        let radii: Vec<_> =
            (0..=STEPS).map(|at| self.radius(0.05 + rise * f64::from(at))).collect();
        let steps = radii.windows(2).filter(|pair| pair[1] - pair[0] < LEAST_SLOPE * rise);
        let upright = steps.count() as f64 * rise;
        (upright > SHORT_GRIP).then(|| {
            message![
                length(upright).decimals(0),
                " of the wall is upright, so the core will be hard to pull out of the plaster; \
                 flare the wall by 2°, or use more ",
                option("pieces"),
            ]
        })
    }
}

/// The hollows that are closed by the table, as pools with the signs of their heights changed.
fn recesses(surface: &BoxTree) -> Vec<Pool> {
    let bounds = surface.bounds();
    let upside_down = surface.triangles().iter().map(|corners| corners.map(|it| it.with_z(-it.z)));
    let cell = bounds.size().truncate().max_element() / CELLS;
    let mut pools = Heights::new(upside_down, bounds, cell).pools();
    pools.retain(|pool| pool.level > -ON_THE_TABLE && pool.depth > 0.0);
    pools
}

struct Well {
    /// How far the ledge reaches in each of [`WELL_SIDES`] directions.
    reaches: Vec<f64>,
    rim: f64,
    top: f64,
}

impl Well {
    fn around(rim_points: impl Iterator<Item = DVec2> + Clone, rim: f64, top: f64) -> Self {
        let reach = |direction: DVec2| {
            rim_points.clone().map(|point| point.dot(direction)).fold(0.0, f64::max) + LEDGE
        };
        Self { reaches: shapes::directions(WELL_SIDES).into_iter().map(reach).collect(), rim, top }
    }

    fn body(&self, from: f64) -> Body {
        let directions = shapes::directions(WELL_SIDES);
        let ring = |z: f64| {
            let flare = (z - self.rim) * libm::tan(DRAFT_DEGREES.to_radians());
            // Each corner is where one side meets the next.
            let corner = |at: usize| {
                let next = (at + 1) % directions.len();
                let [a, b] = [at, next].map(|side| directions[side]);
                let [to_a, to_b] = [at, next].map(|side| self.reaches[side] + flare);
                ((a.perp() * to_b - b.perp() * to_a) / a.perp_dot(b)).to_array()
            };
            Ring { corners: (0..directions.len()).map(corner).collect(), z }
        };
        shapes::loft(&[from, self.top + OVERLAP].map(ring))
    }
}
