//! What the page may ask for, and in which order it is worked on.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering},
};

use hyper::{StatusCode, body::Bytes};
use serde::de::DeserializeOwned;
use serde_json::json;
use tokio::{sync::Mutex, task};

use super::{
    controls, download,
    open::{self, Start},
    profile,
    reply::Reply,
    save,
    sketch::Sketch,
    uploads::{self, Uploads},
    view,
};
use crate::commands::batch;

/// A design with some thousands of points.
const MAX_DESIGN_BYTES: usize = 64 << 10;

pub enum Route {
    /// The controls, and the file that the studio was started with.
    Session,
    /// Keeps a file under this id.
    Upload(String),
    /// The designs of a batch file.
    Open,
    /// Points to drag the profile by.
    Handles,
    /// The mesh and the report.
    View,
    Download,
    /// The design as a batch file.
    Save,
}

impl Route {
    pub fn at(path: &str) -> Option<Self> {
        Some(match path {
            "session" => Self::Session,
            "open" => Self::Open,
            "handles" => Self::Handles,
            "view" => Self::View,
            "download" => Self::Download,
            "save" => Self::Save,
            _ => Self::Upload(path.strip_prefix("upload/").filter(|id| uploads::is_id(id))?.into()),
        })
    }

    /// The limit on the body of a request.
    pub fn max_bytes(&self) -> usize {
        match self {
            Self::Upload(_) => uploads::MAX_FILE_BYTES,
            Self::Open => batch::file::MAX_BYTES,
            _ => MAX_DESIGN_BYTES,
        }
    }
}

#[derive(Default)]
pub struct Studio {
    start: Option<Start>,
    uploads: Uploads,
    /// The number of views that were asked for.
    views: AtomicU64,
    /// One view is made at a time, and one other thing, so a download does not stop the view.
    view_turn: Arc<Mutex<()>>,
    other_turn: Arc<Mutex<()>>,
}

impl Studio {
    pub fn new(start: Option<Start>) -> Self {
        Self { start, ..Self::default() }
    }

    pub async fn answer(self: Arc<Self>, route: Route, body: Bytes) -> Result<Reply, Reply> {
        let turn = if matches!(route, Route::View) {
            let number = self.views.fetch_add(1, Ordering::Relaxed) + 1;
            let turn = Arc::clone(&self.view_turn).lock_owned().await;
            if number != self.views.load(Ordering::Relaxed) {
                return Err(Reply::refusal(StatusCode::CONFLICT, "a newer view was asked for"));
            }
            turn
        } else {
            Arc::clone(&self.other_turn).lock_owned().await
        };
        // The work goes on if the page hangs up, so the turn ends with the work.
        let work = task::spawn_blocking(move || {
            let reply = self.work(route, &body);
            drop(turn);
            reply
        });
        work.await.unwrap_or_else(|_| {
            let message = "voxlathe failed on this design; undo the last change, and report it";
            Err(Reply::refusal(StatusCode::INTERNAL_SERVER_ERROR, message))
        })
    }

    fn work(&self, route: Route, body: &[u8]) -> Result<Reply, Reply> {
        match route {
            Route::Session => Ok(Reply::json(&json!({
                "shapes": controls::shapes(),
                "start": self.start,
                "max_file_bytes": uploads::MAX_FILE_BYTES,
            }))),
            Route::Upload(id) => {
                self.uploads.keep(id, body);
                Ok(Reply::json(&json!({})))
            }
            Route::Open => Ok(Reply::json(&open::from_upload(body)?)),
            Route::Handles => Ok(Reply::json(&profile::handles(&self.sketch(body)?))),
            Route::View => Ok(view::view(&self.sketch(body)?, &parse(body)?)),
            Route::Download => Ok(download::download(&self.sketch(body)?)?),
            Route::Save => Ok(save::save(&self.sketch(body)?)?),
        }
    }

    fn sketch(&self, body: &[u8]) -> Result<Sketch, Reply> {
        Sketch::new(parse(body)?, &self.uploads)
    }
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Reply> {
    serde_json::from_slice(body).map_err(|error| {
        Reply::refusal(StatusCode::BAD_REQUEST, format!("the request is not a design: {error}"))
    })
}
