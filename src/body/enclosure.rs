//! What a mesh encloses, with each overlap counted once.
//!
//! 1. Shells whose boxes meet are joined.
//! 2. A bundle of lines checks the result. A join leaves a shell that crosses itself as it is, and
//!    can go wrong where one touches itself.
//! 3. If they find an error, the whole surface is untangled, which is much slower than a join.
//! 4. If that is past its limits, the overlap stays, and finer lines give the volume.

use voxlathe_formats::{Mesh, boolean::Operand};

use super::{
    Body,
    join::{Joined, join},
    overlap::Bundle,
    shells::Shell,
};
use crate::Fault;

/// The lines along each side of the bundles that look for an overlap and that measure it.
const SEARCHING_LINES: u32 = 96;
const MEASURING_LINES: u32 = 512;
/// Faces that only touch overlap by up to this share of the volume, through rounding.
const ROUNDING: f64 = 1e-6;
/// An overlap of this share, such as a fold in a scan, matters to no figure but the volume.
const SLIGHT: f64 = 1e-4;
/// The most memory that repairing and measuring a mesh take beside the mesh itself.
const BYTES_PER_TRIANGLE: usize = 140;
const BYTES_PER_VERTEX: usize = 140;

/// The solid of a mesh.
pub(crate) struct Enclosure {
    pub body: Body,
    /// In cubic millimetres. Unlike the body's own, it never counts an overlap twice.
    pub volume: f64,
    /// Why the surface of the body still passes through itself, if it does.
    pub tangle: Option<Tangle>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tangle {
    ShellsOverlap,
    ShellCrossesItself,
}

impl Body {
    /// What a mesh in millimetres encloses. Its corners may be repeated, as in an STL file, its
    /// triangles may face either way, and its shells may overlap.
    ///
    /// Fails if it has holes, which [`Mesh::try_repaired`] closes, if it encloses nothing, if
    /// overlapping shells cannot be joined, and when memory runs out.
    pub fn of_mesh(mesh: &Mesh) -> Result<Self, Fault> {
        Enclosure::check_memory(mesh)?;
        let repaired = mesh.try_repaired()?;
        if repaired.holes > 0 {
            return Err(Fault::input("the mesh is not closed; repair it first"));
        }
        let Enclosure { body, tangle, .. } = Enclosure::of(repaired.mesh);
        if tangle == Some(Tangle::ShellsOverlap) {
            return Err(Fault::input(
                "the mesh's shells overlap and cannot be joined; join them in a mesh editor",
            ));
        }
        if body.is_empty() {
            return Err(Fault::input("the mesh encloses nothing; give its surface a thickness"));
        }
        Ok(body)
    }
}

impl Enclosure {
    /// Fails unless there is the memory to repair this mesh, and to make and measure its solid.
    pub fn check_memory(mesh: &Mesh) -> Result<(), Fault> {
        let triangles = mesh.triangles().len();
        let bytes = (triangles.saturating_mul(BYTES_PER_TRIANGLE))
            .saturating_add(mesh.vertices().len().saturating_mul(BYTES_PER_VERTEX));
        let mut probe = Vec::<u8>::new();
        let reserved = probe.try_reserve_exact(bytes);
        std::hint::black_box(probe);
        reserved.map_err(|_| {
            Fault::input(format!(
                "there is not enough memory to make a solid of its {triangles} triangles; \
                 close other programs, simplify the mesh or take only some of its objects"
            ))
        })
    }

    /// The mesh is [repaired](Mesh::try_repaired), and in millimetres.
    pub fn of(mesh: Mesh) -> Self {
        let shells = Shell::all_of(mesh);
        let joined = join(&shells);
        let apart = Body::new(Shell::side_by_side(shells));
        let (body, error, tangle) = match joined {
            Joined::Needless => (apart.clone(), error(&apart, None), Tangle::ShellCrossesItself),
            Joined::Done(body) => {
                (body.clone(), error(&apart, Some(&body)), Tangle::ShellCrossesItself)
            }
            Joined::Failed => (apart.clone(), f64::INFINITY, Tangle::ShellsOverlap),
        };
        if error <= ROUNDING {
            return Self::sound(body);
        }
        let shells = apart.surface();
        if error > SLIGHT
            && let Some(untangled) = Operand::untangled(&shells.vertices, &shells.triangles)
        {
            return Self::sound(Body::from_operand(untangled));
        }
        let overlap = Bundle::over(shells, MEASURING_LINES).measure(shells);
        let is_tangled = error.min(overlap.error(overlap)) > SLIGHT;
        Self { body, volume: overlap.volume(apart.volume()), tangle: is_tangled.then_some(tangle) }
    }

    fn sound(body: Body) -> Self {
        Self { volume: body.volume(), body, tangle: None }
    }
}

/// The share by which the volume of some shells is wrong, or that of the body they were joined into.
fn error(shells: &Body, joined: Option<&Body>) -> f64 {
    let bundle = Bundle::over(shells.surface(), SEARCHING_LINES);
    let truth = bundle.measure(shells.surface());
    joined.map_or(truth, |joined| bundle.measure(joined.surface())).error(truth)
}
