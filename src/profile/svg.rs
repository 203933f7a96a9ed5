//! Profiles drawn as SVG.

use kurbo::{Affine, BezPath, PathEl, Shape};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};
use usvg::tiny_skia_path::PathSegment;
use voxlathe_text::quote;

use super::{Axis, Profile, ProfileOptions, check_count, is_closed, svg_check};
use crate::{
    Error,
    outline::{Point, distance},
};

/// SVG's pixel is 1/96 inch.
const MM_PER_PIXEL: f64 = 25.4 / 96.0;

/// A shape that is not hidden.
struct Drawn<'a> {
    path: &'a usvg::Path,
    /// The ids of the groups around it, from the outside in, and its own.
    ids: Vec<&'a str>,
    clipped: bool,
}

impl Drawn<'_> {
    fn name(&self, number: usize) -> String {
        if self.path.id().is_empty() { number.to_string() } else { quote(self.path.id()) }
    }
}

pub(super) fn read(text: &str, options: &ProfileOptions) -> Result<Profile, Error> {
    let document = svg_check::parse(text)?;
    let no_images = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let tree = usvg::Tree::from_xmltree(
        &document,
        &usvg::Options::default(),
        &usvg::Resolvers { image_href: no_images },
    )
    .map_err(|error| {
        Error::input(format!(
            "it is not a usable SVG drawing ({error}); save it again as plain SVG"
        ))
    })?;
    let mut shapes = Vec::new();
    collect(tree.root(), &mut Vec::new(), false, &mut shapes);
    let (shape, name) = choose(&shapes, options.path.as_deref())?;

    let curves = curves(shape.path).map_err(|error| error.in_file(format_args!("shape {name}")))?;
    let axis = match options.axis.unwrap_or(Axis::Left) {
        Axis::At(x) => page_x(document.root_element(), tree.size(), x) * MM_PER_PIXEL,
        side => side.locate(curves.iter().flatten().copied()),
    };
    let element = document.descendants().find(|node| node.attribute("id") == Some(shape.path.id()));
    let line = element.map_or(String::new(), |element| {
        format!("line {}, ", document.text_pos_at(element.range().start).row)
    });
    let mut profile = Profile::new(curves, axis, |_| format!("{line}shape {name}"))?;
    profile.even_odd = shape.path.fill().is_none_or(|fill| fill.rule() == usvg::FillRule::EvenOdd);
    if shape.clipped {
        profile.warnings.push("the shape is clipped or masked in the drawing, and all of it was used; cut the path itself".into());
    }
    let unit = document
        .root_element()
        .attribute("width")
        .and_then(|width| width.trim().parse::<Length>().ok())
        .map(|width| width.unit);
    profile.unscaled =
        matches!(unit, None | Some(LengthUnit::None | LengthUnit::Px | LengthUnit::Percent));
    Ok(profile)
}

fn collect<'a>(
    group: &'a usvg::Group,
    ids: &mut Vec<&'a str>,
    clipped: bool,
    shapes: &mut Vec<Drawn<'a>>,
) {
    let clipped = clipped || group.clip_path().is_some() || group.mask().is_some();
    for node in group.children() {
        ids.push(node.id());
        match node {
            usvg::Node::Group(inner) if inner.opacity().get() > 0.0 => {
                collect(inner, ids, clipped, shapes)
            }
            usvg::Node::Path(path) if path.is_visible() => {
                shapes.push(Drawn { path, ids: ids.clone(), clipped })
            }
            _ => {}
        }
        ids.pop();
    }
}

fn choose<'a>(
    shapes: &'a [Drawn<'a>],
    wanted: Option<&str>,
) -> Result<(&'a Drawn<'a>, String), Error> {
    let numbered = || (1..).zip(shapes);
    let list = |shapes: &[(usize, &Drawn)]| {
        let names: Vec<_> =
            shapes.iter().take(20).map(|(number, shape)| shape.name(*number)).collect();
        names.join(", ") + if shapes.len() > 20 { ", …" } else { "" }
    };
    let mut matches: Vec<_> = numbered()
        .filter(|(_, shape)| {
            wanted.is_none_or(|id| shape.ids.contains(&id.trim_start_matches('#')))
        })
        .collect();
    if matches.is_empty() {
        matches.extend(numbered().find(|(number, _)| wanted == Some(&number.to_string())));
    }
    match (&matches[..], wanted) {
        ([(number, shape)], _) => Ok((shape, shape.name(*number))),
        _ if shapes.is_empty() => Err(Error::input(
            "the drawing has no visible shape; draw the profile as a path with a stroke, and unhide its layer",
        )),
        ([], Some(id)) => Err(Error::usage(format!(
            "no visible shape is called {}; give --path one of {}",
            quote(id),
            list(&numbered().collect::<Vec<_>>())
        ))),
        _ => Err(Error::usage(format!(
            "{} shapes are visible: {}; choose one with --path ID",
            matches.len(),
            list(&matches)
        ))),
    }
}

/// The subpaths as polylines in millimetres, with y up and the lowest point at 0.
fn curves(path: &usvg::Path) -> Result<Vec<Vec<Point>>, Error> {
    let point = |p: usvg::tiny_skia_path::Point| kurbo::Point::new(p.x.into(), p.y.into());
    let mut outline = BezPath::from_iter(path.data().segments().map(|segment| match segment {
        PathSegment::MoveTo(p) => PathEl::MoveTo(point(p)),
        PathSegment::LineTo(p) => PathEl::LineTo(point(p)),
        PathSegment::QuadTo(a, p) => PathEl::QuadTo(point(a), point(p)),
        PathSegment::CubicTo(a, b, p) => PathEl::CurveTo(point(a), point(b), point(p)),
        PathSegment::Close => PathEl::ClosePath,
    }));
    check_count(outline.elements().len())?;
    let t = path.abs_transform();
    outline.apply_affine(
        Affine::scale_non_uniform(MM_PER_PIXEL, -MM_PER_PIXEL)
            * Affine::new([t.sx, t.ky, t.kx, t.sy, t.tx, t.ty].map(f64::from)),
    );
    let bounds = outline.bounding_box();
    let size = bounds.width().max(bounds.height());
    if !size.is_normal() {
        return Err(Error::input("it has no usable size; draw it again"));
    }
    // The renderer works in single precision. Rounding restores the figures that were typed.
    let scale = 10f64.powf(5.0 - (size * 1.001).log10().floor());
    let (mut curves, mut count) = (Vec::<Vec<Point>>::new(), 0);
    for segment in outline.segments() {
        let mut points = Vec::new();
        kurbo::flatten(segment.path_elements(0.0), size * 5e-6, |element| {
            points.extend(element.end_point())
        });
        count += points.len() - 1;
        check_count(count)?;
        let points: Vec<_> = points
            .iter()
            .map(|p| [p.x, p.y - bounds.y0].map(|c| (c * scale).round() / scale))
            .collect();
        match curves.last_mut() {
            Some(curve) if curve.last() == points.first() && !is_closed(curve) => {
                curve.extend(&points[1..])
            }
            _ => curves.push(points),
        }
    }
    join(curves, size * 1e-4)
}

/// Joins open pieces whose ends are within `gap`, and closes those that meet themselves.
fn join(pieces: Vec<Vec<Point>>, gap: f64) -> Result<Vec<Vec<Point>>, Error> {
    let apart = || {
        Error::input(
            "it has several separate strokes; join them into one, or break them apart and choose one with --path ID",
        )
    };
    let (mut closed, mut open): (Vec<_>, Vec<_>) = pieces
        .into_iter()
        .filter(|piece| piece.iter().any(|p| *p != piece[0]))
        .partition(|piece| is_closed(piece));
    if open.len() > 2000 {
        return Err(apart());
    }
    let Some(mut curve) = open.pop() else { return Ok(closed) };
    for _ in 0..2 {
        while let Some(at) = open.iter().position(|piece| {
            [piece[0], piece[piece.len() - 1]]
                .iter()
                .any(|&end| distance(end, curve[curve.len() - 1]) <= gap)
        }) {
            let mut piece = open.swap_remove(at);
            if distance(piece[0], curve[curve.len() - 1]) > gap {
                piece.reverse();
            }
            curve.extend(&piece[1..]);
        }
        curve.reverse();
    }
    if distance(curve[0], curve[curve.len() - 1]) <= gap {
        curve.push(curve[0]);
    }
    if !open.is_empty() || !(closed.is_empty() || is_closed(&curve)) {
        return Err(apart());
    }
    closed.push(curve);
    Ok(closed)
}

/// An x in the drawing's user units, in pixels from the left of the page.
fn page_x(root: Node, page: usvg::Size, x: f64) -> f64 {
    let Some(view) = root.attribute("viewBox").and_then(|text| text.parse::<ViewBox>().ok()) else {
        return x;
    };
    let aspect: AspectRatio = root
        .attribute("preserveAspectRatio")
        .and_then(|text| text.parse().ok())
        .unwrap_or_default();
    let (across, down) = (f64::from(page.width()) / view.w, f64::from(page.height()) / view.h);
    let fitted = if aspect.slice { across.max(down) } else { across.min(down) };
    let (scale, margin) = match aspect.align {
        Align::None => (across, 0.0),
        Align::XMinYMin | Align::XMinYMid | Align::XMinYMax => (fitted, 0.0),
        Align::XMidYMin | Align::XMidYMid | Align::XMidYMax => (fitted, 0.5),
        Align::XMaxYMin | Align::XMaxYMid | Align::XMaxYMax => (fitted, 1.0),
    };
    (x - view.x) * scale + margin * (across - scale) * view.w
}
