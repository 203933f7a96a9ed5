//! A named part of what a job makes: a pot, its lid, or a form of a mould.

use std::sync::{Arc, OnceLock};

use voxlathe_formats::{Bounds, Format, Mesh, Palette, Volume};

use crate::{Fault, mould::Pose};

/// Voxels that may pass between threads.
pub(super) type Voxels = Arc<dyn Volume + Send>;

/// Which file a part goes to, unless the job asks for one part alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The file with the name that was given.
    Main,
    /// A file beside that one, with the part's name added: `cup-core.stl`.
    Beside,
    /// None.
    OnRequest,
}

/// One thing to write. Its voxels and its surface are made when a file first needs them.
pub(super) struct Part {
    pub name: String,
    pub role: Role,
    pub palette: Palette,
    /// Its box and about how many voxels it has, if they are too fine to be counted for a report alone.
    pub estimate: Option<(Bounds, u64)>,
    voxels: Lazy<Voxels>,
    surface: Lazy<Option<Mesh>>,
    /// Whether it has another place on the printer than among the other parts.
    has_poses: bool,
}

impl Part {
    /// A part that has only voxels, and one place.
    pub fn new(
        name: impl Into<String>,
        role: Role,
        palette: Palette,
        voxels: impl Fn(Pose) -> Result<Voxels, Fault> + Send + Sync + 'static,
    ) -> Self {
        let (voxels, surface) = (Lazy::new(voxels), Lazy::new(|_| Ok(None)));
        Self { name: name.into(), role, palette, estimate: None, voxels, surface, has_poses: false }
    }

    /// A main part whose voxels are already made.
    pub fn of_voxels(name: impl Into<String>, palette: Palette, voxels: Voxels) -> Self {
        Self::new(name, Role::Main, palette, move |_| Ok(Arc::clone(&voxels)))
    }

    /// Gives it a smooth surface, in voxels, for the formats that take a mesh.
    pub fn with_surface(
        self,
        surface: impl Fn(Pose) -> Result<Option<Mesh>, Fault> + Send + Sync + 'static,
    ) -> Self {
        Self { surface: Lazy::new(surface), ..self }
    }

    /// Lets it lie in [`Pose::Printed`] in the formats for printers, if `has_poses`. Otherwise it
    /// is always asked for as [`Pose::Assembled`].
    pub fn with_poses(self, has_poses: bool) -> Self {
        Self { has_poses, ..self }
    }

    /// How it lies in a file of this format.
    pub fn pose_in(&self, format: Format) -> Pose {
        if self.has_poses && is_for_printers(format) { Pose::Printed } else { Pose::Assembled }
    }

    pub fn voxels(&self, pose: Pose) -> Result<&dyn Volume, Fault> {
        Ok(&**self.voxels.get(pose)?)
    }

    pub fn surface(&self, pose: Pose) -> Result<Option<&Mesh>, Fault> {
        Ok(self.surface.get(pose)?.as_ref())
    }
}

/// Whether a slicer is what opens this format.
pub(super) fn is_for_printers(format: Format) -> bool {
    matches!(format, Format::Stl | Format::ThreeMf)
}

/// A value that is made at most once for each pose.
struct Lazy<T> {
    make: Box<dyn Fn(Pose) -> Result<T, Fault> + Send + Sync>,
    assembled: OnceLock<T>,
    printed: OnceLock<T>,
}

impl<T> Lazy<T> {
    fn new(make: impl Fn(Pose) -> Result<T, Fault> + Send + Sync + 'static) -> Self {
        Self { make: Box::new(make), assembled: OnceLock::new(), printed: OnceLock::new() }
    }

    fn get(&self, pose: Pose) -> Result<&T, Fault> {
        let kept = if pose == Pose::Printed { &self.printed } else { &self.assembled };
        if let Some(value) = kept.get() {
            return Ok(value);
        }
        let value = (self.make)(pose)?;
        Ok(kept.get_or_init(|| value))
    }
}
