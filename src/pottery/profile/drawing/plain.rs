//! Writes a drawing again with only its geometry, for usvg to read.
//!
//! Styles become attributes and CSS transforms become matrices. Markers, backgrounds, filters,
//! text and pictures are left out, so they are never shapes and cost nothing. Every element gets an
//! id, by which its labels and its line are found again.

use std::collections::{HashMap, HashSet};

use kurbo::{Rect, Size};
use roxmltree::{Document, Node, NodeId};
use simplecss::StyleSheet;
use svgtypes::ViewBox;

use super::{
    clones,
    css::{self, Style},
    transform::{CssTransform, Flaw, pixels},
};
use crate::{
    Fault,
    message::{Message, message, quoted},
};

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// The elements that are kept.
const ELEMENTS: [&str; 14] = [
    "svg", "g", "a", "switch", "defs", "symbol", "use", "path", "line", "polyline", "polygon",
    "rect", "circle", "ellipse",
];
/// The attributes that are kept.
const GEOMETRY: [&str; 22] = [
    "d",
    "points",
    "x",
    "y",
    "x1",
    "y1",
    "x2",
    "y2",
    "cx",
    "cy",
    "r",
    "rx",
    "ry",
    "width",
    "height",
    "viewBox",
    "preserveAspectRatio",
    "refX",
    "refY",
    "systemLanguage",
    "requiredFeatures",
    "requiredExtensions",
];
/// The properties that are kept, from an attribute or from CSS.
const PROPERTIES: [&str; 15] = [
    "display",
    "visibility",
    "opacity",
    "overflow",
    "color",
    "font-size",
    "clip-path",
    "mask",
    "fill",
    "fill-rule",
    "fill-opacity",
    "stroke",
    "stroke-width",
    "stroke-opacity",
    "stroke-dasharray",
];
/// The placeholder for a paint, a clip or a mask, whose contents do not matter to a profile.
const STAND_INS: [(&[&str], &str, &str); 3] = [
    (&["linearGradient", "radialGradient", "pattern"], "linearGradient", "<stop/>"),
    (&["clipPath"], "clipPath", "<rect width='1' height='1'/>"),
    (&["mask"], "mask", "<rect width='1' height='1'/>"),
];

/// The facts about an element that usvg's tree does not keep.
pub(super) struct Element<'a> {
    pub node: Node<'a, 'a>,
    /// A transform about the element's own bounds, which waits until they are known.
    pub pending: Option<CssTransform>,
}

impl<'a> Element<'a> {
    /// The name that a drawing program shows: `inkscape:label`, Affinity's `serif:id`, or Illustrator's `data-name`.
    pub fn label(&self) -> Option<&'a str> {
        let mut attributes = self.node.attributes();
        let label = attributes.find(|attribute| match attribute.namespace() {
            Some(_) => matches!(attribute.name(), "label" | "id"),
            None => attribute.name() == "data-name",
        });
        label.map(|attribute| attribute.value())
    }

    /// The id that it has in the file.
    pub fn id(&self) -> Option<&'a str> {
        own_id(self.node)
    }
}

/// The drawing as it is written again.
#[derive(Default)]
pub(super) struct Plain<'a> {
    pub text: String,
    /// By their ids in that text.
    pub elements: HashMap<String, Element<'a>>,
    pub warnings: Vec<Message>,
}

impl<'a> Plain<'a> {
    pub fn of(document: &'a Document<'a>) -> Result<Self, Fault> {
        let css = css::text(document);
        let mut writer = Writer {
            sheet: css::parse(&css, document)?,
            originals: clones::originals(document)?,
            plain: Self::default(),
        };
        writer.element(document.root_element(), Size::ZERO)?;
        Ok(writer.plain)
    }
}

struct Writer<'a, 'css> {
    sheet: StyleSheet<'css>,
    originals: HashSet<NodeId>,
    plain: Plain<'a>,
}

impl<'a: 'css, 'css> Writer<'a, 'css> {
    fn element(&mut self, node: Node<'a, 'a>, viewport: Size) -> Result<(), Fault> {
        let name = node.tag_name().name();
        if node.tag_name().namespace().is_some_and(|namespace| namespace != SVG_NAMESPACE) {
            return Ok(());
        }
        if let Some((_, tag, content)) = STAND_INS.iter().find(|(names, ..)| names.contains(&name))
        {
            self.plain.text += &format!("<{tag}");
            self.attribute("id", own_id(node).unwrap_or(""));
            self.plain.text += &format!(">{content}</{tag}>");
        } else if ELEMENTS.contains(&name) {
            self.plain.text += &format!("<{name}");
            let inner =
                if matches!(name, "svg" | "symbol") { view(node, viewport) } else { viewport };
            let is_root = node.parent_element().is_none();
            if is_root {
                self.attribute("xmlns", SVG_NAMESPACE);
            }
            self.attributes(node, if is_root { inner } else { viewport })?;
            self.plain.text.push('>');
            for child in node.children().filter(Node::is_element) {
                self.element(child, inner)?;
            }
            self.plain.text += &format!("</{name}>");
        }
        Ok(())
    }

    fn attributes(&mut self, node: Node<'a, 'a>, viewport: Size) -> Result<(), Fault> {
        let style = Style::of(node, &self.sheet);
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            if GEOMETRY.contains(&attribute.name()) {
                self.attribute(attribute.name(), attribute.value());
            }
        }
        for name in PROPERTIES {
            if let Some(value) = style.get(name).or(node.attribute(name)) {
                self.attribute(name, value);
            }
        }
        if let Some(id) = clones::link(node) {
            self.attribute("href", &format!("#{id}"));
        }
        let pending = self.transform(node, &style, viewport)?;
        // No id in a file starts with a hash, and only the first use of an id counts.
        let own = own_id(node).filter(|id| !self.plain.elements.contains_key(*id));
        let id = own.map_or_else(|| format!("#{}", node.id().get()), String::from);
        self.attribute("id", &id);
        self.plain.elements.insert(id, Element { node, pending });
        Ok(())
    }

    /// Writes an element's transform, or returns it if it has to wait.
    fn transform(
        &mut self,
        node: Node,
        style: &Style,
        viewport: Size,
    ) -> Result<Option<CssTransform>, Fault> {
        if let Some(css) = CssTransform::of(node, style) {
            let about = || {
                let line = node.document().text_pos_at(node.range().start).row;
                message!["line {line}: the CSS transform ", quoted(css.functions.trim())]
            };
            // A copy has no id, so it could not be found again.
            let is_copied = || node.ancestors().any(|node| self.originals.contains(&node.id()));
            match css.resolve(Rect::from_origin_size((0.0, 0.0), viewport)) {
                Ok(matrix) if !css.own_box => {
                    let [a, b, c, d, e, f] = matrix.as_coeffs();
                    self.attribute("transform", &format!("matrix({a} {b} {c} {d} {e} {f})"));
                    return Ok(None);
                }
                Ok(_) if !is_copied() => return Ok(Some(css)),
                Err(Flaw::Invalid) if self.plain.warnings.is_empty() => {
                    self.plain.warnings.push(message![
                        about(),
                        " is not valid CSS and was ignored, as in a browser; give its lengths \
                         and angles units, or move it to a transform attribute",
                    ]);
                }
                Err(Flaw::Invalid) => {}
                _ => {
                    return Err(Fault::input(message![
                        about(),
                        " cannot be applied; write it as a transform attribute",
                    ]));
                }
            }
        }
        let origin = style.get("transform-origin").or(node.attribute("transform-origin"));
        for (name, value) in
            [("transform", node.attribute("transform")), ("transform-origin", origin)]
        {
            if let Some(value) = value {
                self.attribute(name, value);
            }
        }
        Ok(None)
    }

    fn attribute(&mut self, name: &str, value: &str) {
        let escaped = value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        self.plain.text += &format!(" {name}=\"{escaped}\"");
    }
}

fn own_id<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let mut attributes = node.attributes().filter(|attribute| attribute.namespace().is_none());
    let id = attributes.find(|attribute| attribute.name() == "id")?.value();
    (!id.is_empty()).then_some(id)
}

/// The size that percentages refer to inside an `<svg>` or a `<symbol>`.
fn view(node: Node, outer: Size) -> Size {
    if let Some(view) = node.attribute("viewBox").and_then(|text| text.parse::<ViewBox>().ok()) {
        return Size::new(view.w, view.h);
    }
    let side = |name, whole| {
        let length = node.attribute(name).and_then(|text| text.parse().ok());
        length.map_or(whole, |length| pixels(length, whole))
    };
    Size::new(side("width", outer.width), side("height", outer.height))
}
