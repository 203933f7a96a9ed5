//! The files that a job reads.

use std::path::Path;

use super::{Job, Source};
use crate::{Error, pottery::Profile};

impl Job {
    /// The files that the job will read when it runs.
    pub fn inputs(&self) -> Vec<&Path> {
        match &self.source {
            Source::ProfileFile(path, ..) | Source::VoxelFile(path, _) => vec![path],
            Source::Shape(_) | Source::Profile(..) => Vec::new(),
        }
    }

    /// Gives the contents of a profile or a picture among the [`inputs`](Self::inputs), which is
    /// then no longer one of them. Any other path is ignored.
    ///
    /// Fails if the contents cannot be understood.
    pub fn supply(&mut self, input: &Path, contents: &[u8]) -> Result<(), Error> {
        if let Source::ProfileFile(path, options, pottery) = &self.source
            && path == input
        {
            let profile = Profile::parse(contents, options);
            let profile = profile.map_err(|error| error.in_file(input.display()))?;
            self.source = Source::Profile(profile, pottery.clone());
        }
        Ok(())
    }
}
