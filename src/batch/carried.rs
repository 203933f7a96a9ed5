//! Input files that travel with a design.

use std::{
    collections::BTreeMap,
    path::Path,
    sync::{Arc, OnceLock},
};

use voxlathe_text::verbatim;

use crate::{
    Job,
    options::{FileKind, Kind, OptionSpec},
    pottery::Picture,
};

/// By the names that the design gives them.
pub type Files = BTreeMap<String, Arc<Carried>>;

pub struct Carried {
    pub bytes: Vec<u8>,
    /// A photograph takes longer to decode than a pot takes to make, so that is done once.
    picture: OnceLock<Result<Picture, String>>,
}

impl Carried {
    pub fn new(bytes: Vec<u8>) -> Arc<Self> {
        Arc::new(Self { bytes, picture: OnceLock::new() })
    }

    /// Stands in for the file that `option` names as `path`. The error is a message.
    pub(super) fn supply(
        &self,
        job: &mut Job,
        option: &OptionSpec,
        path: &Path,
    ) -> Result<(), String> {
        if *option.kind() != (Kind::Input { holds: FileKind::Picture }) {
            return job.supply(path, &self.bytes).map_err(|error| error.message().into());
        }
        let decode = || Picture::from_bytes(&self.bytes).map_err(|error| error.message().into());
        match self.picture.get_or_init(decode) {
            Ok(picture) => job.supply_picture(path, picture),
            Err(message) => return Err(format!("{}: {message}", verbatim(path.display()))),
        }
        Ok(())
    }
}
