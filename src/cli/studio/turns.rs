//! The order in which the engine works on requests.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering},
};

use hyper::body::Bytes;
use tokio::{sync::Mutex, task};

use crate::studio::{Engine, Reply, Route, Status};

/// One view is made at a time, and one other thing, so a download does not stop the view.
#[derive(Default)]
pub struct Turns {
    engine: Arc<Engine>,
    /// The number of views that were asked for.
    views: AtomicU64,
    view_turn: Arc<Mutex<()>>,
    other_turn: Arc<Mutex<()>>,
}

impl Turns {
    pub fn new(engine: Engine) -> Self {
        Self { engine: Arc::new(engine), ..Self::default() }
    }

    pub async fn answer(&self, route: Route, body: Bytes) -> Reply {
        let turn = if matches!(route, Route::View) {
            let number = self.views.fetch_add(1, Ordering::Relaxed) + 1;
            let turn = Arc::clone(&self.view_turn).lock_owned().await;
            if number != self.views.load(Ordering::Relaxed) {
                return Reply::refusal(Status::Superseded, "a newer view was asked for");
            }
            turn
        } else {
            Arc::clone(&self.other_turn).lock_owned().await
        };
        let engine = Arc::clone(&self.engine);
        // The work goes on if the page hangs up, so the turn ends with the work.
        let work = task::spawn_blocking(move || {
            let reply = engine.answer(route, &body);
            drop(turn);
            reply
        });
        work.await.unwrap_or_else(|_| {
            let message = "voxlathe failed on this design; undo the last change, and report it";
            Reply::refusal(Status::Failed, message)
        })
    }
}
