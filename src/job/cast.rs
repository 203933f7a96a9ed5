//! A mesh or a voxel file as the thing to mould: how it is told from a profile, and its size.

use std::path::Path;

use glam::{DAffine3, DVec3};
use voxlathe_formats::{Format, Volume};

use super::{Job, Source};
use crate::{
    Fault,
    body::Body,
    message::{message, option},
    pottery::Pottery,
};

/// A table with one of these extensions is more likely a profile than points.
const PROFILE_TABLES: [&str; 3] = ["csv", "tsv", "txt"];
/// Points are taken for a model only if each connected part has this many voxels on average. Those
/// of a profile with a column too many lie far apart.
const LEAST_VOXELS_OF_A_PART: u64 = 8;

/// The size at which a mesh or a voxel file is moulded. By default that is its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct CastSize {
    /// Its height in millimetres after firing.
    pub height: Option<f64>,
    /// What it holds in millilitres after firing.
    pub capacity: Option<f64>,
    /// The percentage by which the clay shrinks, and so by which the mould is larger.
    pub shrinkage: Option<f64>,
}

impl CastSize {
    /// Fails if the pottery has options that only a pot can use.
    fn of(pottery: &Pottery) -> Result<Self, Fault> {
        let Pottery { height, capacity, shrinkage, .. } = *pottery;
        let size = Self { height, capacity, shrinkage };
        if *pottery == size.pottery() {
            return Ok(size);
        }
        Err(Fault::usage(message![
            "a voxel file or a mesh is moulded as it is, and only ",
            option("height"),
            ", ",
            option("capacity"),
            " and ",
            option("shrinkage"),
            " change it; leave out the other options of a pot",
        ]))
    }

    fn pottery(self) -> Pottery {
        let Self { height, capacity, shrinkage } = self;
        Pottery { height, capacity, shrinkage, ..Pottery::default() }
    }

    pub(super) fn check(self) -> Result<(), Fault> {
        self.pottery().check()
    }

    /// Whether the size of the model itself does not matter.
    pub(super) fn sets_size(self) -> bool {
        self.height.is_some() || self.capacity.is_some()
    }

    /// A fired body at this size, as large as it is while the clay is wet.
    pub(super) fn wet(self, body: &Body) -> Result<Body, Fault> {
        let scale = match (self.height, self.capacity) {
            (Some(height), _) => height / body.bounds().size().z,
            (_, Some(millilitres)) => libm::cbrt(1000.0 * millilitres / body.contents().held),
            _ => 1.0,
        };
        if scale.is_infinite() {
            return Err(Fault::usage(message![
                "the model holds no water, so it has no ",
                option("capacity"),
                "; scale it with ",
                option("height"),
            ]));
        }
        Ok(body.transformed(DAffine3::from_scale(DVec3::splat(scale / self.pottery().firing()))))
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether the extension of a file says that it is a mesh or voxels, and no profile.
pub(crate) fn is_model(path: &Path) -> bool {
    Format::from_readable_extension(&extension(path)).is_some_and(|format| format != Format::Xyz)
}

impl Job {
    /// The source that moulds a file of voxels or a mesh. It takes the size from the options of a pot.
    pub(crate) fn source_to_mould(
        &mut self,
        path: &Path,
        voxel_size: Option<f64>,
        pottery: &Pottery,
    ) -> Result<Source, Fault> {
        self.cast_size = CastSize::of(pottery)?;
        Ok(Source::VoxelFile(path.into(), voxel_size))
    }

    /// The job that moulds its table as points, since `not_a_profile` showed that it is no profile.
    /// `contents` are those of the file, if it is supplied.
    ///
    /// Fails with that fault if it makes no mould, or if the table holds no model either.
    pub(super) fn moulding_points(
        &self,
        not_a_profile: Fault,
        contents: Option<&[u8]>,
    ) -> Result<Self, Fault> {
        let Source::ProfileFile(path, options, pottery) = &self.source else {
            return Err(not_a_profile);
        };
        let extension = extension(path);
        if self.mould.is_none() || Format::from_readable_extension(&extension) != Some(Format::Xyz)
        {
            return Err(not_a_profile);
        }
        let mut job = self.clone();
        let voxel_size = Some(self.options.voxel_size).filter(|&size| size != 1.0);
        job.source = Source::VoxelFile(path.clone(), voxel_size);
        job.read_columns = options.read_columns.clone();
        if let Some(contents) = contents {
            job.supplied.insert(path, contents);
        }
        let is_likely_a_profile = PROFILE_TABLES.contains(&extension.as_str());
        match job.holds_a_model(path) {
            Ok(true) => Ok(Self { cast_size: CastSize::of(pottery)?, ..job }),
            Err(not_points) if !is_likely_a_profile => Err(not_points),
            _ => Err(not_a_profile),
        }
    }

    fn holds_a_model(&self, path: &Path) -> Result<bool, Fault> {
        let file = self.model_file(path);
        let scene = file.scene(&mut file.read(&())?, &())?;
        let flat = scene.flatten()?;
        let is_flat = flat.voxels().bounds().size.iter().any(|&side| side <= 1);
        let parts = flat.topology()?.parts_26;
        Ok(!is_flat && flat.voxels().count() >= parts * LEAST_VOXELS_OF_A_PART)
    }
}
