//! Finds malformed geometry in a drawing. The SVG renderer would drop it, or stop halfway
//! along a path, without a word.

use roxmltree::{Document, Node};
use svgtypes::{Length, NumberListParser, PathParser, Transform, ViewBox};

use crate::{
    Fault,
    message::{message, quoted},
};

/// The XML parser and the renderer both recurse into groups.
const MAX_DEPTH: usize = 128;

/// The XML of a drawing whose geometry is sound.
pub(crate) fn parse(text: &str) -> Result<Document<'_>, Fault> {
    let mut depth = 0usize;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        let is_empty = tag.rsplit_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!is_empty)
        };
        if depth > MAX_DEPTH {
            return Err(Fault::input(format!(
                "its groups are nested more than {MAX_DEPTH} deep; ungroup the profile"
            )));
        }
    }
    let options =
        roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: 1_000_000, ..Default::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        // The cause repeats the character that is out of place, which may be a line end.
        let cause = error.to_string().replace(char::is_control, " ");
        Fault::input(format!(
            "line {}: the XML is malformed ({cause}); save the drawing again as plain SVG",
            error.pos().row
        ))
    })?;
    for element in
        document.descendants().filter(|node| node.is_element() && !node.ancestors().any(is_hidden))
    {
        let shape = element.tag_name().name();
        let mut attributes =
            element.attributes().filter(|attribute| attribute.namespace().is_none());
        if let Some(bad) =
            attributes.find(|attribute| !is_sound(shape, attribute.name(), attribute.value()))
        {
            let line = document.text_pos_at(bad.range().start).row;
            return Err(Fault::input(message![
                format!("line {line}: {}=", bad.name()),
                quoted(bad.value()),
                " of <{shape}> is malformed; correct it or draw the shape again",
            ]));
        }
    }
    Ok(document)
}

fn is_hidden(node: Node) -> bool {
    node.attribute("display") == Some("none")
        || node
            .attribute("style")
            .is_some_and(|style| style.replace(' ', "").contains("display:none"))
}

fn is_sound(shape: &str, attribute: &str, value: &str) -> bool {
    let is_finite = |number: f64| (number as f32).is_finite();
    match (shape, attribute) {
        (_, "transform") => value.trim() == "none" || value.parse::<Transform>().is_ok(),
        ("svg", "viewBox") => value.parse::<ViewBox>().is_ok(),
        ("path", "d") => PathParser::from(value).all(|segment| segment.is_ok()),
        ("polyline" | "polygon", "points") => {
            let numbers: Option<Vec<_>> = NumberListParser::from(value.trim())
                .map(|number| number.ok().filter(|&n| is_finite(n)))
                .collect();
            numbers.is_some_and(|numbers| numbers.len() % 2 == 0)
        }
        (
            "svg" | "rect" | "circle" | "ellipse" | "line",
            "x" | "y" | "width" | "height" | "cx" | "cy" | "r" | "rx" | "ry" | "x1" | "y1" | "x2"
            | "y2",
        ) => {
            value == "auto"
                || value.trim().parse::<Length>().is_ok_and(|length| is_finite(length.number))
        }
        _ => true,
    }
}
