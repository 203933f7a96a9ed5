//! Input files that travel with a design.

use std::{
    collections::BTreeMap,
    path::Path,
    sync::{Arc, OnceLock},
};

use crate::{
    Fault, Job,
    message::{self, Message, message},
    options::{FileKind, Kind, OptionSpec},
    pottery::Picture,
};

/// By the names that the design gives them.
pub type Files = BTreeMap<String, Arc<Carried>>;

pub struct Carried {
    pub bytes: Vec<u8>,
    /// A photograph takes longer to decode than a pot takes to make, so that is done once.
    picture: OnceLock<Result<Picture, Message>>,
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
    ) -> Result<(), Message> {
        if *option.kind() != (Kind::Input { holds: FileKind::Picture }) {
            return job.try_supply(path, &self.bytes).map_err(Fault::into_message);
        }
        let decode = || Picture::try_from_bytes(&self.bytes).map_err(Fault::into_message);
        match self.picture.get_or_init(decode) {
            Ok(picture) => job.supply_picture(path, picture),
            Err(message) => {
                return Err(message![message::path(path.display()), ": ", message.clone()]);
            }
        }
        Ok(())
    }
}
