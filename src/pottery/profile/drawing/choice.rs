//! Which shapes of a drawing are the profile.

use kurbo::{ParamCurve, Rect, Shape};

use super::{chain::chains, curves::JOIN_SHARE, search::RECTANGLE_FILL, shapes::Drawn};
use crate::{
    Fault,
    body::outline::{Point, distance},
    message::{Message, length, message, option, quoted},
};

/// The most shapes that a message lists.
const MAX_LISTED: usize = 20;

/// One shape, or segments that meet end to end.
pub(super) type Figure<'a> = Vec<&'a Drawn<'a>>;

/// The one figure among `shapes` that is `wanted`, or the only one. `field` is the option that chooses.
pub(super) fn choose<'a>(
    shapes: &[&'a Drawn<'a>],
    wanted: Option<&str>,
    field: &'static str,
) -> Result<Figure<'a>, Fault> {
    if shapes.is_empty() {
        return Err(Fault::input(
            "the drawing has no visible shape; draw the profile as a path with a stroke, and unhide its layer",
        ));
    }
    let mut found = wanted.map_or_else(|| figures(shapes), |name| named(shapes, name));
    match (found.len(), wanted) {
        (1, _) => Ok(found.remove(0)),
        (0, Some(name)) => Err(Fault::usage(message![
            "no visible shape is called ",
            quoted(name),
            "; give ",
            option(field),
            " one of ",
            list(&figures(shapes)),
        ])),
        (count, _) => Err(Fault::usage(message![
            "{count} shapes are visible: ",
            list(&found),
            "; choose one with ",
            option(field),
        ])),
    }
}

/// The filled shape that all the others lie on, as highlights and patterns lie on a silhouette.
pub(super) fn silhouette<'a>(shapes: &[&'a Drawn<'a>]) -> Option<&'a Drawn<'a>> {
    /// The points of other shapes that are checked.
    const SAMPLES: usize = 200;
    let shown: Vec<_> = shapes.iter().copied().filter(|shape| !shape.is_backdrop).collect();
    let [first, others @ ..] = &shown[..] else { return None };
    let corners =
        || others.iter().flat_map(|shape| shape.outline.segments()).map(|part| part.end());
    let mut samples = corners().step_by(corners().count() / SAMPLES + 1);
    // A filled rectangle under something is a panel, not a pot.
    let is_panel =
        first.outline.area().abs() >= RECTANGLE_FILL * first.outline.bounding_box().area();
    let is_ground =
        first.is_filled() && !is_panel && open_ends(first).is_empty() && !others.is_empty();
    (is_ground && samples.all(|point| first.outline.contains(point))).then_some(*first)
}

/// The figures that a name picks. With a plus after it, they include the segments that meet them.
fn named<'a>(shapes: &[&'a Drawn<'a>], name: &str) -> Vec<Figure<'a>> {
    let name = name.trim_start_matches('#');
    let tests: [&dyn Fn(&Drawn) -> bool; 3] = [
        &|shape| shape.answers_to(name, str::eq),
        &|shape| shape.number.to_string() == name,
        &|shape| shape.answers_to(name, str::eq_ignore_ascii_case),
    ];
    for test in tests {
        let matches: Vec<_> = shapes.iter().copied().filter(|shape| test(shape)).collect();
        if !matches.is_empty() {
            return figures(&matches);
        }
    }
    let Some(name) = name.strip_suffix('+').filter(|name| !name.ends_with('+')) else {
        return Vec::new();
    };
    let picked: Vec<_> = named(shapes, name).concat().iter().map(|shape| shape.number).collect();
    let mut whole = figures(shapes);
    whole.retain(|figure| figure.iter().any(|shape| picked.binary_search(&shape.number).is_ok()));
    whole
}

/// Gathers the shapes that meet end to end. A backdrop counts only if there is nothing on it.
fn figures<'a>(shapes: &[&'a Drawn<'a>]) -> Vec<Figure<'a>> {
    let mut shapes = shapes.to_vec();
    if shapes.iter().any(|shape| !shape.is_backdrop) {
        shapes.retain(|shape| !shape.is_backdrop);
    }
    let size = bounds(&shapes).size().max_side();
    let mut owners = Vec::new();
    let mut ends = Vec::new();
    for (at, shape) in shapes.iter().enumerate().filter(|_| shapes.len() > 1) {
        ends.extend(open_ends(shape));
        owners.resize(ends.len(), at);
    }
    let may_join = |a: usize, b: usize| {
        let [one, other] = [a, b].map(|piece| shapes[owners[piece]]);
        owners[a] == owners[b] || (one.is_like(other) && one.outline != other.outline)
    };
    // Each shape points to an earlier one of its figure, and the first to itself.
    let mut leaders: Vec<_> = (0..shapes.len()).collect();
    for chain in chains(&ends, JOIN_SHARE * size, may_join) {
        let firsts: Vec<_> =
            chain.links.iter().map(|link| first_of(&leaders, owners[link.piece])).collect();
        let earliest = firsts.iter().copied().min().unwrap_or(0);
        firsts.into_iter().for_each(|first| leaders[first] = earliest);
    }
    let mut figures = vec![Vec::new(); shapes.len()];
    for (at, &shape) in shapes.iter().enumerate() {
        figures[first_of(&leaders, at)].push(shape);
    }
    figures.retain(|figure| !figure.is_empty());
    figures
}

fn first_of(leaders: &[usize], mut shape: usize) -> usize {
    while leaders[shape] != shape {
        shape = leaders[shape];
    }
    shape
}

/// The ends of each stroke of a shape that does not close.
fn open_ends(shape: &Drawn) -> Vec<[Point; 2]> {
    let mut strokes: Vec<[Point; 2]> = Vec::new();
    for segment in shape.outline.segments() {
        let [start, end] = [segment.start(), segment.end()].map(|point| [point.x, point.y]);
        match strokes.last_mut() {
            Some([_, last]) if *last == start => *last = end,
            _ => strokes.push([start, end]),
        }
    }
    strokes.retain(|&[start, end]| distance(start, end) > 0.0);
    strokes
}

pub(super) fn bounds(shapes: &[&Drawn]) -> Rect {
    let boxes = shapes.iter().map(|shape| shape.outline.bounding_box());
    boxes.reduce(|all, next| all.union(next)).unwrap_or_default()
}

/// Such as `'rim' (path in 'Profile', 50 × 100 mm), 2+ (12 segments, 9 × 40 mm)`.
fn list(figures: &[Figure]) -> Message {
    let describe = |figure: &Figure| {
        let first = figure[0];
        let (name, kind) = match figure.len() {
            1 => (first.name(), first.kind().into()),
            count => (format!("{}+", first.number).into(), format!("{count} segments")),
        };
        let layer =
            first.layer().map_or(Message::default(), |layer| message![" in ", quoted(layer)]);
        let size = bounds(figure).size();
        message![
            name,
            " ({kind}",
            layer,
            ", ",
            length(size.width).decimals(0),
            " × ",
            length(size.height).decimals(0),
            ")",
        ]
    };
    let mut entries: Vec<_> = figures.iter().take(MAX_LISTED).map(describe).collect();
    entries.extend((figures.len() > MAX_LISTED).then(|| "…".into()));
    Message::joined(entries, ", ")
}
