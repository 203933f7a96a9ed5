//! A job made and written in memory.

use voxlathe_formats::{Export, Format, Mesh, Palette, Volume};

use super::{Job, Output, Report, subject::Subject};
use crate::Error;

/// What a job makes, before any file is written.
///
/// ```
/// use voxlathe::{Job, Shape, formats::Format};
///
/// let made = Job::shape(Shape::disc(1)?).make()?;
/// assert_eq!(made.report().total, 5);
/// assert!(made.to_bytes(Format::Vox)?.starts_with(b"VOX "));
/// # Ok::<(), voxlathe::Error>(())
/// ```
pub struct Made {
    subject: Subject,
}

impl Job {
    /// Makes the voxels, the report and, with `smooth`, the mesh. The outputs are ignored.
    pub fn make(&self) -> Result<Made, Error> {
        let mut job = self.clone().with_outputs(Vec::new());
        job.check()?;
        // Any format may be asked for later, so it is made as if for a mesh. A mould always has one.
        if job.mould.is_none() {
            job.outputs.push(Output::new("-", Some(Format::Ply))?);
        }
        Ok(Made { subject: Subject::of(&job, &())? })
    }
}

impl Made {
    /// The job's report, with no outputs.
    pub fn report(&self) -> &Report {
        &self.subject.report
    }

    /// The voxels.
    pub fn volume(&self) -> &dyn Volume {
        &*self.subject.volume
    }

    /// What their labels mean.
    pub fn palette(&self) -> &Palette {
        &self.subject.palette
    }

    /// The smooth surface, in voxels, if the job asked for one and selects any voxel.
    pub fn smooth_mesh(&self) -> Option<&Mesh> {
        self.subject.smooth.as_ref()
    }

    /// The bytes that [`Job::run`] would write to a file of this format.
    pub fn to_bytes(&self, format: Format) -> Result<Vec<u8>, Error> {
        let Subject { volume, palette, smooth, options, .. } = &self.subject;
        let export = match smooth.as_ref().filter(|_| format.takes_mesh(options)) {
            Some(mesh) => Export::of_mesh(mesh, palette, format, options),
            None => Export::new(&**volume, palette, format, options),
        };
        let mut bytes = Vec::new();
        export.and_then(|mut export| export.write(&mut bytes, &())).map_err(
            |error| match error {
                voxlathe_formats::Error::Options(message) => Error::Usage(message),
                other => Error::Output(other.to_string()),
            },
        )?;
        Ok(bytes)
    }
}
