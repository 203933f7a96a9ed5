//! The files of the page, built into the binary.

use crate::studio::Reply;

const HTML: &str = "text/html; charset=utf-8";

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/studio/page/", $name))),)*]
    };
}

const FILES: &[(&str, &str)] = embed![
    "amounts.js",
    "api.js",
    "controls.css",
    "design.js",
    "dom.js",
    "drag.js",
    "editor.js",
    "entries.js",
    "field.js",
    "files.js",
    "frame.js",
    "gestures.js",
    "glb.js",
    "grips.js",
    "header.js",
    "help.js",
    "icon.svg",
    "index.html",
    "latest.js",
    "layers.js",
    "layout.css",
    "lists.js",
    "main.js",
    "messages.js",
    "moulding.js",
    "notice.js",
    "opening.js",
    "orbit.js",
    "panel.js",
    "panning.js",
    "points.js",
    "presets.js",
    "profile.css",
    "renderer.js",
    "report.js",
    "settings.js",
    "shaders.js",
    "shelf.js",
    "sliders.js",
    "store.js",
    "takeaway.js",
    "theme.css",
    "tracing.js",
    "transport.js",
    "units.js",
    "view.css",
    "viewer.js",
];

/// It loads nothing, since its address lets nothing else be asked for.
pub fn wrong_address() -> Reply {
    Reply::new(HTML, include_str!("wrong-address.html"))
}

pub fn find(path: &str) -> Option<Reply> {
    let path = if path.is_empty() { "index.html" } else { path };
    let (_, text) = FILES.iter().find(|(name, _)| *name == path)?;
    let media_type = match path.rsplit_once('.')?.1 {
        "html" => HTML,
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    Some(Reply::new(media_type, *text))
}
