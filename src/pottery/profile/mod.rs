//! Profiles: the curves that are revolved, in millimetres.

mod axis;
mod closing;
mod columns;
mod drawing;
mod editing;
mod foreign;
mod silhouette;
mod spline;
mod table;

use std::{fs::File, io::Read, path::Path};

use kurbo::Rect;
use voxlathe_text::decode;

pub use axis::{AxisPlace, AxisSide};
use closing::Closing;
pub(crate) use drawing::parse_drawing;
pub(crate) use spline::spline;

use crate::{
    Fault,
    body::outline::{Point, range},
    message::{Message, message, option, quoted},
};

const MAX_BYTES: u64 = 16 << 20;
const MAX_POINTS: usize = 1_000_000;
const MAX_COORDINATE: f64 = 1e12;
/// Rounding in the program that drew a profile may leave a point this far across the axis, as a share of its size.
const HAIR: f64 = 2e-5;

const PRESETS: [(&str, &str); 10] = [
    ("amphora", include_str!("../../../samples/amphora.svg")),
    ("bottle", include_str!("../../../samples/bottle.svg")),
    ("bowl", include_str!("../../../samples/bowl.svg")),
    ("cup", include_str!("../../../samples/cup.svg")),
    ("goblet", include_str!("../../../samples/goblet.svg")),
    ("jar", include_str!("../../../samples/jar.svg")),
    ("mug", include_str!("../../../samples/mug.svg")),
    ("planter", include_str!("../../../samples/planter.svg")),
    ("plate", include_str!("../../../samples/plate.svg")),
    ("vase", include_str!("../../../samples/vase.svg")),
];

/// Where a profile's axis of revolution is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Axis {
    /// Through its leftmost point.
    Left,
    /// Through its rightmost point.
    Right,
    /// At this x: in a drawing's own user units, or in millimetres for a table, where the default is 0.
    At(f64),
    /// In the middle of a profile that shows both halves of the pot. The right half is used.
    Centre,
}

/// How to read a profile.
#[derive(Clone, Debug, Default, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct ProfileOptions {
    /// The axis. By default it is found from the shape of a drawing, and is at 0 in a table.
    pub axis: Option<Axis>,
    /// Which shape of a drawing to use: its id or label, that of a group around it, or its number
    /// from 1. A `+` after it adds the loose segments that meet it.
    pub path: Option<String>,
    /// The diameter across the outer edge of the rim, in millimetres. It places the axis of a
    /// fragment, on the side that [`axis`](Self::axis) gives.
    pub rim_diameter: Option<f64>,
    /// Which shape of a drawing is the centre line of a handle, named as for [`path`](Self::path).
    pub handle_path: Option<String>,
    /// What a table's columns hold, from the left, in place of its header: `-,diameter cm,height cm`.
    pub read_columns: Option<String>,
}

/// One open curve, or closed outlines, of `[radius, height]` in millimetres.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    /// An open curve runs from the foot to the rim. A closed one repeats its first point.
    pub(crate) curves: Vec<Vec<Point>>,
    /// Whether an outline inside another is a hole whichever way it runs.
    pub(crate) even_odd: bool,
    /// Whether it was drawn in pixels, which programs take for different lengths.
    pub(crate) unscaled: bool,
    /// Whether it measures the inside of the pot, so that a wall goes outwards.
    pub(crate) inner: bool,
    /// The open centre line of a handle that was drawn beside it.
    pub(crate) handle: Option<Vec<Point>>,
    pub(crate) axis: AxisPlace,
    /// Why an open curve is closed for a pot without a wall, if it is.
    closing: Option<Closing>,
    /// The far edge of a filled outline whose axis was only guessed, which may be the axis instead.
    other_axis: Option<AxisPlace>,
    pub(crate) warnings: Vec<Message>,
}

impl Profile {
    /// The curve through these points. It is closed if the last repeats the first.
    pub(crate) fn try_from_points(points: &[[f64; 2]]) -> Result<Self, Fault> {
        let curves = vec![points.to_vec()];
        let axis = AxisPlace::given(Axis::At(0.0), None, &curves);
        Self::new(curves, axis, |at| format!("point {}", at + 1).into())
    }

    /// Reads an SVG drawing or a table of radius and height, told apart by their contents.
    /// No other file is ever opened.
    pub(crate) fn try_parse(bytes: &[u8], options: &ProfileOptions) -> Result<Self, Fault> {
        if bytes.len() as u64 > MAX_BYTES {
            return Err(Fault::input(
                "it is larger than the limit of 16 MiB; save only the profile, with fewer points",
            ));
        }
        options.check()?;
        if voxlathe_text::is_blank(bytes) {
            return Err(Fault::input(voxlathe_text::EMPTY_FILE));
        }
        foreign::refuse(bytes)?;
        let text = decode(bytes);
        if text.trim_start().starts_with('<') {
            drawing::read(&text, options)
        } else {
            table::read(&text, options)
        }
    }

    /// Like [`parse`](Self::parse), from a file, or from standard input if the path is `-`.
    pub(crate) fn try_read(path: &Path, options: &ProfileOptions) -> Result<Self, Fault> {
        let mut bytes = Vec::new();
        let source = if path == Path::new("-") {
            Ok(Box::new(std::io::stdin()) as Box<dyn Read>)
        } else {
            File::open(path).map(|file| Box::new(file) as _)
        };
        let read = source
            .and_then(|source| source.take(MAX_BYTES + 1).read_to_end(&mut bytes))
            .map_err(voxlathe_formats::Fault::Io);
        read.map_err(Fault::from)
            .and_then(|_| Self::try_parse(&bytes, options))
            .map_err(|error| error.in_file(Self::source_name(path)))
    }

    pub(crate) fn source_name(path: &Path) -> String {
        if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
    }

    /// The built-in profile of this name.
    pub(crate) fn try_preset(name: &str) -> Result<Self, Fault> {
        match PRESETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, text)) => drawing::read(text, &ProfileOptions::default()),
            None => Err(Fault::usage(message![
                quoted(name),
                format!(
                    " is not a preset; use one of {}",
                    Self::presets().collect::<Vec<_>>().join(", ")
                ),
            ])),
        }
    }

    /// The names of the built-in profiles.
    pub fn presets() -> impl Iterator<Item = &'static str> {
        PRESETS.iter().map(|(name, _)| *name)
    }

    /// Its curves, as `[radius, height]` in millimetres: one open curve from the foot to the rim, or
    /// closed outlines that each repeat their first point.
    pub fn curves(&self) -> &[Vec<[f64; 2]>] {
        &self.curves
    }

    /// Where its axis was put.
    pub fn axis(&self) -> AxisPlace {
        self.axis
    }

    /// Whether it measures the inside of the pot, as a table of inner diameters does.
    pub fn is_inner(&self) -> bool {
        self.inner
    }

    /// The centre line of the handle that [`ProfileOptions::handle_path`] chose, beside the [`curves`](Self::curves).
    pub fn handle(&self) -> Option<&[[f64; 2]]> {
        self.handle.as_deref()
    }

    pub(crate) fn is_closed(&self) -> bool {
        is_closed(&self.curves[0])
    }

    /// Its greatest radius, and its height.
    pub(crate) fn extent(&self) -> Point {
        let bounds = bounds(&self.curves);
        [bounds.x1, bounds.height()]
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = Point> {
        self.curves.iter().flatten().copied()
    }

    /// Checks curves and measures them from the axis. `place` names the nth point in a message.
    fn new(
        mut curves: Vec<Vec<Point>>,
        axis: AxisPlace,
        place: impl Fn(usize) -> Message,
    ) -> Result<Self, Fault> {
        check_count(curves.iter().map(Vec::len).sum())?;
        let is_usable = |point: &Point| point.iter().all(|c| c.abs() < MAX_COORDINATE);
        if let Some(at) = curves.iter().flatten().position(|point| !is_usable(point)) {
            return Err(Fault::input(message![
                place(at),
                ": a coordinate is not a usable number; keep it under 1e12 millimetres",
            ]));
        }
        if axis.side == AxisSide::Centre && bounds(&curves).width() > 0.0 {
            curves = axis::right_half(&curves, axis.x);
        }
        let hair = HAIR * bounds(&curves).size().max_side();
        if let Some(stray) = first_stray(&curves, axis, hair) {
            return Err(Fault::input(message![
                place(stray),
                ": the profile crosses the axis; keep every point on one side of it, or move it \
                 with ",
                option("axis"),
                ", which is centre for both halves of a pot",
            ]));
        }
        curves.iter_mut().for_each(|curve| measure_from(axis.x, hair, curve));
        check_curves(&curves, || place(0))?;
        Ok(Self {
            curves,
            even_odd: false,
            unscaled: false,
            inner: false,
            handle: None,
            axis,
            closing: None,
            other_axis: None,
            warnings: Vec::new(),
        })
    }
}

/// The first point on the wrong side of the axis.
fn first_stray(curves: &[Vec<Point>], axis: AxisPlace, hair: f64) -> Option<usize> {
    let outwards = if axis.side == AxisSide::Right { -1.0 } else { 1.0 };
    curves.iter().flatten().position(|[x, _]| (x - axis.x) * outwards < -hair)
}

/// Turns x into radius, and an open curve so that it starts at its lower end.
fn measure_from(axis: f64, hair: f64, curve: &mut Vec<Point>) {
    for [x, _] in curve.iter_mut() {
        let radius = (*x - axis).abs();
        *x = if radius <= hair { 0.0 } else { radius };
    }
    curve.dedup();
    if let [first, .., last] = curve[..]
        && (last[1], last[0]) < (first[1], first[0])
    {
        curve.reverse();
    }
}

/// Fails unless the curves are one open curve, or outlines, and have some width.
fn check_curves(curves: &[Vec<Point>], place: impl Fn() -> Message) -> Result<(), Fault> {
    let has_points = curves.iter().any(|curve| !curve.is_empty());
    let fault = if curves.is_empty() || curves.iter().any(|curve| curve.len() < 2) {
        "the profile has fewer than two different points; give at least the foot and the rim".into()
    } else if curves.len() > 1 && !curves.iter().all(|curve| is_closed(curve)) {
        message![
            "the profile is several separate strokes; join them into one, or break them apart \
             and choose one with ",
            option("path"),
        ]
    } else if bounds(curves).x1 == 0.0 {
        message![
            "the profile lies on the axis, so it has no width; give it a radius, or move the \
             axis with ",
            option("axis"),
        ]
    } else {
        return Ok(());
    };
    Err(Fault::input(if has_points { message![place(), ": ", fault] } else { fault }))
}

/// The smallest rectangle around some curves.
fn bounds(curves: &[Vec<Point>]) -> Rect {
    let [across, up] = [0, 1].map(|axis| range(curves.iter().flatten().copied(), axis));
    Rect::new(across.start, up.start, across.end, up.end)
}

fn is_closed(curve: &[Point]) -> bool {
    curve.len() > 3 && curve.first() == curve.last()
}

fn check_count(points: usize) -> Result<(), Fault> {
    if points > MAX_POINTS {
        return Err(Fault::input(
            "the profile has more than the limit of a million points; simplify it",
        ));
    }
    Ok(())
}
