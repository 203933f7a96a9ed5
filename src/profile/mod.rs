//! Profiles: the curves that are revolved, in millimetres.

mod columns;
mod editing;
mod spline;
mod svg;
mod svg_check;
mod table;

use std::{fs::File, io::Read, path::Path};

use voxlathe_text::decode;

pub(crate) use spline::spline;

use crate::{
    Error,
    outline::{Point, range},
};

const MAX_BYTES: u64 = 16 << 20;
const MAX_POINTS: usize = 1_000_000;

const PRESETS: [(&str, &str); 6] = [
    ("amphora", include_str!("../../samples/amphora.svg")),
    ("bottle", include_str!("../../samples/bottle.svg")),
    ("bowl", include_str!("../../samples/bowl.svg")),
    ("cup", include_str!("../../samples/cup.svg")),
    ("planter", include_str!("../../samples/planter.svg")),
    ("vase", include_str!("../../samples/vase.svg")),
];

/// Where a profile's axis of revolution is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Axis {
    /// Through its leftmost point. This is the default for a drawing.
    Left,
    /// Through its rightmost point.
    Right,
    /// At this x: in a drawing's own user units, or in millimetres for a table, where the default is 0.
    At(f64),
}

/// How to read a profile.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ProfileOptions {
    /// The axis, if it is not the default.
    pub axis: Option<Axis>,
    /// Which shape of a drawing to use: its id, the id of a group around it, or its number from 1.
    pub path: Option<String>,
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
    pub(crate) warnings: Vec<String>,
}

impl Profile {
    /// The curve through these points. It is closed if the last repeats the first.
    ///
    /// Fails for fewer than two distinct points, a coordinate that is not finite, or points on both sides of the axis.
    pub fn from_points(points: &[[f64; 2]]) -> Result<Self, Error> {
        Self::new(vec![points.to_vec()], 0.0, |at| format!("point {}", at + 1))
    }

    /// Reads an SVG drawing or a table of radius and height, told apart by their contents.
    /// No other file is ever opened.
    pub fn parse(bytes: &[u8], options: &ProfileOptions) -> Result<Self, Error> {
        if bytes.len() as u64 > MAX_BYTES {
            return Err(Error::input(
                "it is larger than the limit of 16 MiB; save only the profile, with fewer points",
            ));
        }
        if [
            &b"PK\x03\x04"[..],
            b"\x1f\x8b",
            b"\xD0\xCF\x11\xE0",
            b"\x89PNG",
            b"\xFF\xD8\xFF",
            b"%PDF",
        ]
        .iter()
        .any(|magic| bytes.starts_with(magic))
        {
            return Err(Error::input(
                "it is a workbook, a picture or a compressed file; save it as CSV or as plain SVG",
            ));
        }
        let text = decode(bytes);
        if text.trim_start().starts_with('<') {
            svg::read(&text, options)
        } else {
            table::read(&text, options)
        }
    }

    /// Like [`parse`](Self::parse), from a file, or from standard input if the path is `-`.
    pub fn read(path: &Path, options: &ProfileOptions) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let source = if path == Path::new("-") {
            Ok(Box::new(std::io::stdin()) as Box<dyn Read>)
        } else {
            File::open(path).map(|file| Box::new(file) as _)
        };
        let read = source
            .and_then(|source| source.take(MAX_BYTES + 1).read_to_end(&mut bytes))
            .map_err(voxlathe_formats::Error::Io);
        read.map_err(Error::from)
            .and_then(|_| Self::parse(&bytes, options))
            .map_err(|error| error.in_file(Self::source_name(path)))
    }

    pub(crate) fn source_name(path: &Path) -> String {
        if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
    }

    /// The built-in profile of this name.
    pub fn preset(name: &str) -> Result<Self, Error> {
        match PRESETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, drawing)) => svg::read(drawing, &ProfileOptions::default()),
            None => Err(Error::usage(format!(
                "'{name}' is not a preset; use one of {}",
                Self::presets().collect::<Vec<_>>().join(", ")
            ))),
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

    pub(crate) fn points(&self) -> impl Iterator<Item = Point> {
        self.curves.iter().flatten().copied()
    }

    /// Checks curves and measures them from the axis at x = `axis`. `place` names the nth point in a message.
    fn new(
        mut curves: Vec<Vec<Point>>,
        axis: f64,
        place: impl Fn(usize) -> String,
    ) -> Result<Self, Error> {
        let points = || curves.iter().flatten();
        check_count(points().count())?;
        if let Some(at) = points().position(|point| !point.iter().all(|c| c.abs() < 1e12)) {
            return Err(Error::input(format!(
                "{}: a coordinate is not a usable number; keep it under 1e12 mm",
                place(at)
            )));
        }
        // Rounding in the program that drew the profile may leave a point a hair across the axis.
        let (across, up) = (range(points().copied(), 0), range(points().copied(), 1));
        let hair = 2e-5 * (across.end - across.start).max(up.end - up.start);
        let (left, right) =
            (points().position(|p| p[0] < axis - hair), points().position(|p| p[0] > axis + hair));
        if let (Some(left), Some(right)) = (left, right) {
            let stray = if axis - across.start < across.end - axis { left } else { right };
            return Err(Error::input(format!(
                "{}: the profile crosses the axis; keep every point on one side of it, or move it with --axis",
                place(stray)
            )));
        }
        for curve in &mut curves {
            curve.iter_mut().for_each(|[x, _]| {
                *x = if (*x - axis).abs() <= hair { 0.0 } else { (*x - axis).abs() }
            });
            curve.dedup();
            if let [first, .., last] = curve[..]
                && (last[1], last[0]) < (first[1], first[0])
            {
                curve.reverse();
            }
        }
        if curves.is_empty() || curves.iter().any(|curve| curve.len() < 2) {
            let at = if curves.iter().any(|curve| !curve.is_empty()) {
                format!("{}: ", place(0))
            } else {
                String::new()
            };
            return Err(Error::input(format!(
                "{at}the profile has fewer than two different points; give at least the foot and the rim"
            )));
        }
        if left.or(right).is_none() {
            return Err(Error::input(
                "the profile lies on the axis, so it has no width; give it a radius, or move the axis with --axis",
            ));
        }
        Ok(Self {
            curves,
            even_odd: false,
            unscaled: false,
            inner: false,
            handle: None,
            warnings: Vec::new(),
        })
    }
}

impl Axis {
    /// The x of the axis beside these points.
    fn locate(self, points: impl IntoIterator<Item = Point>) -> f64 {
        match self {
            Self::Left => range(points, 0).start,
            Self::Right => range(points, 0).end,
            Self::At(x) => x,
        }
    }
}

fn is_closed(curve: &[Point]) -> bool {
    curve.len() > 3 && curve.first() == curve.last()
}

fn check_count(points: usize) -> Result<(), Error> {
    if points > MAX_POINTS {
        return Err(Error::input(
            "the profile has more than the limit of a million points; simplify it",
        ));
    }
    Ok(())
}
