//! One file, written as a job writes its outputs, without a job.

use std::{collections::HashSet, io::Write, path::Path};

use voxlathe_formats::{self as formats, Export, Format, Options, Palette, Scene, Volume, Written};

use super::{
    Output,
    delivery::{Delivery, Parcel},
    place::Place,
    remedy,
    staging::{Finished, Staged},
};
use crate::{Fault, fault::stored_warnings, message::Message};

/// What [`export`](crate::export) or [`export_scene`] wrote.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Exported {
    /// The length of the file, and the counts of a mesh.
    pub written: Written,
    /// What a user should know about the file, such as colours that it could not keep.
    pub warnings: Vec<String>,
    /// The same warnings as pieces, for an interface to spell in its own way.
    pub messages: Vec<Message>,
}

/// No length or volume in a message is NaN.
impl Eq for Exported {}

/// Writes any volume to a path, in the format of its extension.
pub(crate) fn try_export(
    volume: &dyn Volume,
    palette: &Palette,
    path: impl AsRef<Path>,
    options: &Options,
) -> Result<Exported, Fault> {
    export_planned(path.as_ref(), |format| Export::try_new(volume, palette, format, options))
}

/// Writes a scene to a path, in the format of its extension. A format that holds less than a `.vox`
/// gets what it can hold, with a message that names what is lost.
///
/// Limits and free space are checked first, and the file appears whole or not at all.
pub fn export_scene(
    scene: &Scene,
    path: impl AsRef<Path>,
    options: &Options,
) -> Result<Exported, Fault> {
    export_planned(path.as_ref(), |format| Export::of_scene(scene, format, options))
}

fn export_planned<'a>(
    path: &Path,
    plan: impl FnOnce(Format) -> Result<Export<'a>, formats::Fault>,
) -> Result<Exported, Fault> {
    let output = Output::of_extension(path)?;
    output.places().try_for_each(|place| place.check(false))?;
    let export = plan(output.format());
    let sent = || {
        let parcel = Parcel::new(output, export, &HashSet::new())?;
        parcel.output.places().try_for_each(|place| place.check(false))?;
        let mut delivery = Delivery { parcels: vec![parcel], template: None };
        let written = delivery.send(false, &())?[0].unwrap_or_default();
        let messages = delivery.parcels[0].export.messages();
        Ok(Exported { written, warnings: stored_warnings(&messages), messages })
    };
    sent().map_err(remedy::explain_alone)
}

/// Writes any other file as a [`Job`](crate::Job) writes its outputs: atomically, or straight into
/// a device or a pipe.
pub fn try_save(path: &Path, bytes: &[u8]) -> Result<(), Fault> {
    let place = Place(path.into());
    let failed = |error| Fault::writing(path, &error);
    place.check(false)?;
    let Some(file) = place.file() else {
        return place.open_stream().and_then(|mut stream| stream.write_all(bytes)).map_err(failed);
    };
    let mut staged = Staged::create(file).map_err(failed)?;
    staged.file.write_all(bytes).map_err(failed)?;
    Finished::commit(&[staged.finish()?])
}
