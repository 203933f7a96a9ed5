//! The studio's engine as WebAssembly. studio/web/worker.js calls it.
#![cfg(target_family = "wasm")]

use std::sync::LazyLock;

use voxlathe::studio::{Engine, Route};
use wasm_bindgen::prelude::wasm_bindgen;

static ENGINE: LazyLock<Engine> = LazyLock::new(Engine::default);

/// What the server would have answered.
#[wasm_bindgen]
pub struct Reply(voxlathe::studio::Reply);

#[wasm_bindgen]
impl Reply {
    /// The status, as HTTP numbers it.
    pub fn status(&self) -> u16 {
        self.0.status as u16
    }

    /// The media type of the body.
    #[wasm_bindgen(js_name = mediaType)]
    pub fn media_type(&self) -> String {
        self.0.media_type.into()
    }

    /// The body. This frees the reply.
    #[wasm_bindgen(js_name = intoBody)]
    pub fn into_body(self) -> Vec<u8> {
        self.0.body
    }
}

/// Answers one request of the page.
#[wasm_bindgen]
pub fn answer(path: &str, body: &[u8]) -> Reply {
    Reply(match Route::at(path) {
        Ok(route) => ENGINE.answer(route, body),
        Err(refusal) => refusal,
    })
}
