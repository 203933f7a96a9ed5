//! The hollow of a mould: the wet pot, and the well of spare slip above it.
//!
//! ```text
//!    ╲           ╱   ─ top
//!     ╲__     __╱    ─ rim: the ledge guides the knife that trims it
//!        )   (
//!       (_____)      ─ 0
//! ```

use manifold_rust::manifold::Manifold;

use super::{
    Moulding,
    csg::{self, OVERLAP, Ring},
    fittings::DRAFT_DEGREES,
    release::{self, Skin},
};
use crate::{
    Error,
    outline::{Point, RADIUS},
    pottery::{Master, Pottery, Profile, WetPot},
};

/// The width of the ledge around the rim.
const LEDGE: f64 = 10.0;
/// The ledge is this far below the rim, so that the well and the pot overlap.
const LEDGE_DROP: f64 = 0.02;
const WELL_SIDES: u32 = 96;
/// Slip does not drain back out of a mouth with a smaller radius.
const NARROWEST_MOUTH: f64 = 2.0;
/// The least and the greatest height, and the greatest diameter, of a wet pot.
const LOWEST: f64 = 2.0;
const LARGEST: f64 = 1000.0;

pub(super) struct Cavity {
    pot: WetPot,
    exterior: Vec<Point>,
    master: Master,
    voxel_size: f64,
    pub skin: Skin,
    /// The height of the top of the well.
    pub top: f64,
    pub warnings: Vec<String>,
}

impl Cavity {
    pub fn new(
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
        voxel_size: f64,
    ) -> Result<Self, Error> {
        moulding.check()?;
        voxlathe_formats::Options::default().with_voxel_size(voxel_size).check()?;
        let mut warnings = Vec::new();
        let pot = WetPot::new(profile, &as_cast(profile, pottery, &mut warnings)?, voxel_size)?;
        let exterior = pot.exterior();
        check_size(&exterior)?;
        release::check_hooks(&exterior)?;
        let master = pot.master(&exterior, voxel_size)?;
        let skin = Skin::of(&exterior, &master);
        warnings.extend(pot.warnings.iter().chain(&master.warnings).cloned());
        let top = skin.rim().z + moulding.well;
        Ok(Self { pot, exterior, master, voxel_size, skin, top, warnings })
    }

    /// The greatest radius at each height, from the foot to the top of the well.
    pub fn silhouette(&self) -> impl Iterator<Item = Point> {
        let pot = self.skin.levels.iter().map(|level| [level.widest(), level.z]);
        pot.chain([self.skin.rim().z, self.top].map(|z| [self.well_radius(z), z]))
    }

    pub fn widest(&self) -> f64 {
        self.silhouette().map(|[radius, _]| radius).fold(0.0, f64::max)
    }

    fn well_radius(&self, z: f64) -> f64 {
        let rim = self.skin.rim();
        rim.widest() + LEDGE + (z - rim.z) * DRAFT_DEGREES.to_radians().tan()
    }

    /// The cavity as a solid. It goes on a little above the top, to be joined to a plate there.
    pub fn core(&self) -> Result<Manifold, Error> {
        self.with_well(&self.master)
    }

    /// The same with a flat foot, for the halves that stand on a bottom piece.
    pub fn core_without_recess(&self) -> Result<Manifold, Error> {
        let flat = [&[[0.0, 0.0]], &self.exterior[release::heel(&self.exterior)..]].concat();
        self.with_well(&self.pot.master(&flat, self.voxel_size)?)
    }

    fn with_well(&self, master: &Master) -> Result<Manifold, Error> {
        let pot = csg::from_solid(&master.surface);
        if pot.is_empty() {
            return Err(Error::usage(
                "the outside of the pot touches itself, so it has no mould; simplify the profile",
            ));
        }
        let plan = csg::circle(WELL_SIDES);
        let heights = [self.skin.rim().z - LEDGE_DROP, self.top + OVERLAP];
        Ok(pot.union(&csg::loft(&heights.map(|z| Ring::scaled(&plan, self.well_radius(z), z)))))
    }
}

/// The pot without what is done to a cast afterwards.
fn as_cast(
    profile: &Profile,
    pottery: &Pottery,
    warnings: &mut Vec<String>,
) -> Result<Pottery, Error> {
    let mut cast = pottery.clone();
    let decoration = &mut cast.decoration;
    if decoration.handles.take().unwrap_or(profile.handle().is_some().into()) > 0 {
        return Err(Error::usage(
            "a handle is cast apart and joined to the pot later, so a mould cannot have one; give `handles` 0 to mould the body alone",
        ));
    }
    decoration.handle_heights = None;
    decoration.handle_reach = None;
    decoration.handle_width = None;
    decoration.handle_thickness = None;
    decoration.paint = None;
    decoration.stripe.clear();
    if profile.is_inner() && cast.wall.is_none() {
        return Err(Error::usage(
            "the profile measures the inside of the pot, and a mould needs the outside; give the `wall` to add",
        ));
    }
    if cast.drain.take().is_some() {
        warnings
            .push("`drain` is not in the mould; cut the hole when the cast is leather-hard".into());
    }
    Ok(cast)
}

fn check_size(exterior: &[Point]) -> Result<(), Error> {
    let [mouth, height] = exterior.last().copied().unwrap_or_default();
    let diameter = 2.0 * exterior.iter().map(|point| point[RADIUS]).fold(0.0, f64::max);
    if height < LOWEST || height.max(diameter) > LARGEST {
        return Err(Error::usage(format!(
            "the wet pot is {diameter:.1} mm across and {height:.1} mm high, and a mould takes from {LOWEST} to {LARGEST} mm; scale it with `height`"
        )));
    }
    if mouth < NARROWEST_MOUTH {
        return Err(Error::usage(format!(
            "the pot is {:.1} mm across at the top, so slip cannot be poured in and out; end the profile at a rim at least {} mm across",
            2.0 * mouth,
            2.0 * NARROWEST_MOUTH
        )));
    }
    Ok(())
}
