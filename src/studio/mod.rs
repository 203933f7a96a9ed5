//! The studio's engine: a route and some bytes in, a reply out.
//!
//! The `studio` command serves it over HTTP, and bindings/web runs it in a browser's worker. The
//! page (studio/page) keeps the design, and the engine keeps only uploaded files and the last
//! thing that it made. Each request brings the whole design, which becomes a job as that of a batch
//! file does.
//!
//! ```text
//! route ─► sketch ─► download, save, or whole ─► view: scene, layer and profile
//! ```
//!
//! It is public for bindings/web alone, and changes with the page.

mod amounts;
mod controls;
mod cut;
mod download;
mod grips;
mod layer;
mod measure;
pub(crate) mod open;
mod photo;
mod profile;
mod reply;
mod route;
mod rules;
mod save;
mod scale;
mod scene;
mod section;
mod sketch;
mod uploads;
mod view;
mod whole;

use serde::de::DeserializeOwned;
use serde_json::json;

use open::Start;
pub use reply::{Reply, Status};
pub use route::Route;
use sketch::Sketch;
use uploads::Uploads;
use view::Views;
use whole::Whole;

/// Answers the page. It reads no file and writes none.
#[derive(Default)]
pub struct Engine {
    /// The file that the page opens first.
    start: Option<Start>,
    uploads: Uploads,
    views: Views,
}

impl Engine {
    #[cfg(feature = "studio")]
    pub(crate) fn starting_from(start: Option<Start>) -> Self {
        Self { start, ..Self::default() }
    }

    /// The reply to a request, which may be a refusal.
    pub fn answer(&self, route: Route, body: &[u8]) -> Reply {
        let (Ok(reply) | Err(reply)) = self.work(route, body);
        reply
    }

    fn work(&self, route: Route, body: &[u8]) -> Result<Reply, Reply> {
        if body.len() > route.max_bytes() {
            return Err(route.too_large());
        }
        match route {
            Route::Session => Ok(Reply::json(&json!({
                "shapes": controls::shapes(),
                "model_extensions": controls::model_extensions(),
                "start": self.start,
                "max_file_bytes": uploads::MAX_FILE_BYTES,
            }))),
            Route::Upload(id) => {
                self.uploads.keep(id, body);
                self.views.forget();
                Ok(Reply::json(&json!({})))
            }
            Route::Open => Ok(Reply::json(&open::from_upload(body)?)),
            Route::Amounts => Ok(Reply::json(&amounts::amounts(&parse::<Vec<_>>(body)?))),
            Route::Points => Ok(Reply::json(&profile::points(&self.sketch(body)?))),
            Route::Scale => {
                let wall = Whole::wall_of_pot(&self.sketch(body)?, false);
                Ok(Reply::json(&json!({ "scale": wall.map(|wall| wall.scale) })))
            }
            Route::Measure => {
                Ok(Reply::json(&json!({ "measures": measure::measure(&self.sketch(body)?) })))
            }
            Route::View => Ok(self.views.view(&self.sketch(body)?, &parse(body)?)),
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
        Reply::refusal(Status::BadRequest, format!("the request is not a design: {error}"))
    })
}
