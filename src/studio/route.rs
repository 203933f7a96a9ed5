//! What the page may ask for.

use super::{Reply, Status, uploads};

/// A design with some thousands of points.
const MAX_DESIGN_BYTES: usize = 64 << 10;

/// One kind of request.
pub enum Route {
    /// The controls, and the file that the studio was started with.
    Session,
    /// Keeps a file under this id.
    Upload(String),
    /// The designs of a batch file.
    Open,
    /// The numbers that typed lengths and volumes stand for.
    Amounts,
    /// Points to drag the profile by.
    Points,
    /// How much larger the pot is than its profile.
    Scale,
    /// The figures of a model.
    Measure,
    /// The meshes and the report.
    View,
    /// The files that the design writes.
    Download,
    /// The design as a batch file.
    Save,
}

impl Route {
    /// The route with this path, or the refusal of a path that is none.
    pub fn at(path: &str) -> Result<Self, Reply> {
        Ok(match path {
            "session" => Self::Session,
            "open" => Self::Open,
            "amounts" => Self::Amounts,
            "points" => Self::Points,
            "scale" => Self::Scale,
            "measure" => Self::Measure,
            "view" => Self::View,
            "download" => Self::Download,
            "save" => Self::Save,
            _ => match path.strip_prefix("upload/").filter(|id| uploads::is_id(id)) {
                Some(id) => Self::Upload(id.into()),
                None => {
                    return Err(Reply::refusal(Status::NotFound, "the studio has no such page"));
                }
            },
        })
    }

    /// The limit on the body of a request.
    pub fn max_bytes(&self) -> usize {
        match self {
            Self::Upload(_) | Self::Open => uploads::MAX_FILE_BYTES,
            _ => MAX_DESIGN_BYTES,
        }
    }

    /// The refusal of a body past that limit.
    pub fn too_large(&self) -> Reply {
        let limit = match self.max_bytes() >> 20 {
            0 => format!("{} KiB", self.max_bytes() >> 10),
            mebibytes => format!("{mebibytes} MiB"),
        };
        let message = format!("it is larger than the limit of {limit}; make it smaller");
        Reply::refusal(Status::TooLarge, message)
    }
}
