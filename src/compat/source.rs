//! The released way to mould a mesh, which was to give it as a [`Source::ProfileFile`].

use std::borrow::Cow;

use crate::{Fault, Job, Source, job::is_model};

/// The job, with a [`Source::VoxelFile`] if that is what it moulds.
pub(super) fn with_true_source(job: &Job) -> Result<Cow<'_, Job>, Fault> {
    match &job.source {
        Source::ProfileFile(path, _, pottery) if job.mould.is_some() && is_model(path) => {
            let mut job = job.clone();
            job.source = job.source_to_mould(path, None, pottery)?;
            Ok(Cow::Owned(job))
        }
        _ => Ok(Cow::Borrowed(job)),
    }
}
