//! One file, written as a job writes its outputs, without a job.

use std::{io::Write, path::Path};

use voxlathe_formats::{Export, Options, Palette, Volume, Written};

use super::{
    Output,
    delivery::{Delivery, Parcel},
    place::Place,
    remedy,
    staging::Staged,
};
use crate::Error;

/// What [`export`] wrote.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exported {
    /// The length of the file, and the counts of a mesh.
    pub written: Written,
    /// What a user should know about the file, such as colours that it could not keep.
    pub warnings: Vec<String>,
}

/// Writes any volume to a path, in the format of its extension.
///
/// Limits and free space are checked first, and the file appears whole or not at all. A `.raw`
/// gets its `.nhdr` beside it.
///
/// ```
/// use voxlathe::formats::{Options, Palette, VoxelSet};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("pair.stl");
/// let voxels = VoxelSet::new([([0, 0, 0], 1), ([1, 0, 0], 1)])?;
/// let palette = Palette::new([[181, 101, 29]]);
/// let exported = voxlathe::export(&voxels, &palette, path, &Options::default())?;
/// assert_eq!(exported.written.triangles, Some(12));
/// # Ok::<(), voxlathe::Error>(())
/// ```
pub fn export(
    volume: &dyn Volume,
    palette: &Palette,
    path: impl AsRef<Path>,
    options: &Options,
) -> Result<Exported, Error> {
    let output = Output::of_extension(path.as_ref())?;
    output.places().try_for_each(|place| place.check(false))?;
    let export = Export::new(volume, palette, output.format(), options);
    let sent = || {
        let mut delivery = Delivery { parcels: vec![Parcel::new(output, export)?], template: None };
        let written = delivery.send(false, &())?[0].unwrap_or_default();
        Ok(Exported { written, warnings: delivery.parcels[0].export.warnings() })
    };
    sent().map_err(remedy::explain_alone)
}

/// Writes any other file as a [`Job`](crate::Job) writes its outputs: atomically, or straight into
/// a device or a pipe.
pub fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let place = Place(path.into());
    let failed = |error| Error::writing(path, &error);
    place.check(false)?;
    let Some(file) = place.file() else {
        return place.open_stream().and_then(|mut stream| stream.write_all(bytes)).map_err(failed);
    };
    let mut staged = Staged::create(file).map_err(failed)?;
    staged.file.write_all(bytes).map_err(failed)?;
    Staged::commit(&[staged])
}
