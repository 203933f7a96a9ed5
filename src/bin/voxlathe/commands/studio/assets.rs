//! The files of the page, built into the binary.

use super::reply::Reply;

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/studio/page/", $name))),)*]
    };
}

const FILES: &[(&str, &str)] = embed![
    "api.js",
    "controls.css",
    "design.js",
    "dom.js",
    "editor.js",
    "entries.js",
    "field.js",
    "files.js",
    "frame.js",
    "gestures.js",
    "glb.js",
    "header.js",
    "icon.svg",
    "index.html",
    "latest.js",
    "layout.css",
    "lists.js",
    "main.js",
    "notice.js",
    "opening.js",
    "orbit.js",
    "panel.js",
    "points.js",
    "presets.js",
    "renderer.js",
    "report.js",
    "shaders.js",
    "sliders.js",
    "store.js",
    "takeaway.js",
    "theme.css",
    "viewer.js",
];

pub fn find(path: &str) -> Option<Reply> {
    let path = if path.is_empty() { "index.html" } else { path };
    let (_, text) = FILES.iter().find(|(name, _)| *name == path)?;
    let media_type = match path.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    Some(Reply::new(media_type, *text))
}
