//! The visible shapes of a drawing, in millimetres with y up.

use kurbo::{Affine, BezPath, PathEl, Rect, Shape};
use usvg::{Transform, tiny_skia_path::PathSegment};

use super::{
    MM_PER_PIXEL,
    plain::{Element, Plain},
};
use crate::message::{Message, message, quoted};

/// A rectangle that covers this much of the page is its background.
const BACKGROUND_COVER: f64 = 0.95;

/// A shape that is not hidden.
pub(super) struct Drawn<'a> {
    /// Its place among the shapes, from 1.
    pub number: usize,
    pub outline: BezPath,
    pub path: &'a usvg::Path,
    /// The groups around it, from the outside in, and its own element unless it is a copy.
    pub lineage: Vec<&'a Element<'a>>,
    pub is_clipped: bool,
    /// Whether it is the paper and not on it, or is wholly transparent.
    pub is_backdrop: bool,
}

impl<'a> Drawn<'a> {
    /// Every visible shape, in the order in which they are painted.
    pub fn all(tree: &'a usvg::Tree, plain: &'a Plain<'a>) -> Vec<Self> {
        let size = tree.size();
        let page = Rect::new(0.0, 0.0, size.width().into(), size.height().into());
        let page = to_millimetres().transform_rect_bbox(page);
        let mut walk = Walk { plain, page, lineage: Vec::new(), shapes: Vec::new() };
        walk.group(tree.root(), Transform::identity(), false);
        walk.shapes
    }

    /// Whether this is the id or the label of the shape, or of a group around it.
    pub fn answers_to(&self, name: &str, is_same: fn(&str, &str) -> bool) -> bool {
        let mut names = self.lineage.iter().flat_map(|element| [element.id(), element.label()]);
        names.any(|own| own.is_some_and(|own| is_same(own, name)))
    }

    /// The name to choose it by: its label, its id or its number.
    pub fn name(&self) -> Message {
        let own = self.lineage.last().and_then(|element| element.label().or(element.id()));
        own.map_or_else(|| self.number.to_string().into(), |own| quoted(own).into())
    }

    /// The label of the nearest group around it that has one.
    pub fn layer(&self) -> Option<&'a str> {
        self.lineage.iter().rev().skip(1).find_map(|element| element.label())
    }

    /// The name of its element, such as `path`.
    pub fn kind(&self) -> &'a str {
        match self.lineage.last().map(|element| element.node.tag_name().name()) {
            Some("use") | None => "clone",
            Some(name) => name,
        }
    }

    /// Where it is in the file, for a message.
    pub fn place(&self) -> Message {
        let line = self.lineage.last().map_or(String::new(), |Element { node, .. }| {
            format!("line {}, ", node.document().text_pos_at(node.range().start).row)
        });
        message!["{line}shape ", self.name()]
    }

    pub fn is_filled(&self) -> bool {
        self.path.fill().is_some_and(|fill| fill.opacity().get() > 0.0)
    }

    /// Whether both are drawn with one pen on one layer, as the segments of one curve are.
    pub fn is_like(&self, other: &Self) -> bool {
        let pen = |shape: &Self| {
            let stroke = shape.path.stroke()?;
            Some((stroke.paint().clone(), stroke.dasharray().is_some()))
        };
        pen(self) == pen(other) && self.layer() == other.layer()
    }
}

struct Walk<'a> {
    plain: &'a Plain<'a>,
    page: Rect,
    lineage: Vec<&'a Element<'a>>,
    shapes: Vec<Drawn<'a>>,
}

impl<'a> Walk<'a> {
    /// Transforms are multiplied up here, because usvg's own products count that of a symbol twice.
    fn group(&mut self, group: &'a usvg::Group, outer: Transform, is_clipped: bool) {
        let is_clipped = is_clipped || group.clip_path().is_some() || group.mask().is_some();
        let inner = outer.pre_concat(group.transform());
        for node in group.children() {
            let element = self.plain.elements.get(node.id());
            let transform = inner.pre_concat(pending_transform(element, node));
            let depth = self.lineage.len();
            self.lineage.extend(element);
            match node {
                usvg::Node::Group(group) if group.opacity().get() > 0.0 => {
                    self.group(group, transform, is_clipped);
                }
                usvg::Node::Path(path) if path.is_visible() => {
                    self.path(path, transform, is_clipped)
                }
                _ => {}
            }
            self.lineage.truncate(depth);
        }
    }

    fn path(&mut self, path: &'a usvg::Path, t: Transform, is_clipped: bool) {
        let point = |p: usvg::tiny_skia_path::Point| kurbo::Point::new(p.x.into(), p.y.into());
        let mut outline = BezPath::from_iter(path.data().segments().map(|segment| match segment {
            PathSegment::MoveTo(p) => PathEl::MoveTo(point(p)),
            PathSegment::LineTo(p) => PathEl::LineTo(point(p)),
            PathSegment::QuadTo(a, p) => PathEl::QuadTo(point(a), point(p)),
            PathSegment::CubicTo(a, b, p) => PathEl::CurveTo(point(a), point(b), point(p)),
            PathSegment::Close => PathEl::ClosePath,
        }));
        let matrix = Affine::new([t.sx, t.ky, t.kx, t.sy, t.tx, t.ty].map(f64::from));
        outline.apply_affine(to_millimetres() * matrix);

        let covered = outline.bounding_box().intersect(self.page).area().min(outline.area().abs());
        let is_transparent = path.fill().is_none_or(|fill| fill.opacity().get() == 0.0)
            && path.stroke().is_none_or(|stroke| stroke.opacity().get() == 0.0);
        self.shapes.push(Drawn {
            number: self.shapes.len() + 1,
            outline,
            path,
            lineage: self.lineage.clone(),
            is_clipped,
            is_backdrop: is_transparent || covered >= BACKGROUND_COVER * self.page.area(),
        });
    }
}

fn to_millimetres() -> Affine {
    Affine::scale_non_uniform(MM_PER_PIXEL, -MM_PER_PIXEL)
}

/// The transform of an element that turns about its own bounds.
fn pending_transform(element: Option<&Element>, node: &usvg::Node) -> Transform {
    let css = element.and_then(|element| element.pending.as_ref());
    let Some((css, bounds)) = css.zip(node.bounding_box()) else { return Transform::identity() };
    let [left, top, right, bottom] =
        [bounds.left(), bounds.top(), bounds.right(), bounds.bottom()].map(f64::from);
    let matrix = css.resolve(Rect::new(left, top, right, bottom)).unwrap_or_default();
    let [a, b, c, d, e, f] = matrix.as_coeffs().map(|value| value as f32);
    Transform::from_row(a, b, c, d, e, f)
}
