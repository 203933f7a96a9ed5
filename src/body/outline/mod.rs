//! Cross-sections as polygons, before they become voxels or a smooth mesh.
//!
//! Points are `[radius, height]`, in a unit of about the size of the finest detail. In an outline
//! that is rasterised that is the voxel, and layer z is centred on height z.

mod lathe;
mod pinch;
mod raster;
mod stroke;
mod thinning;

use std::{f64::consts::PI, ops::Range};

use i_overlay::{
    core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule},
    i_float::int::point::IntPoint,
};

pub(crate) use raster::trace;
pub(crate) use thinning::{SHORTEST_SLOPE, simplify, simplify_smoothly};

pub(crate) type Point = [f64; 2];
/// The two axes of a [`Point`].
pub(crate) const RADIUS: usize = 0;
pub(crate) const HEIGHT: usize = 1;

/// Polygons live on an integer grid this much finer than their unit, where set operations are robust.
pub(crate) const GRID: f64 = 1024.0;
/// How far a polygon may stray from the curve that it stands for.
pub(crate) const TOLERANCE: f64 = 0.02;
/// Beyond every shape, and within the range of the grid.
pub(crate) const FAR: f64 = 900_000.0;

/// Contours with the inside on their left.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline(Vec<Vec<IntPoint<i32>>>);

impl Outline {
    /// What `rule` counts as inside any closed curves.
    pub fn filled(curves: &[Vec<Point>], rule: FillRule) -> Self {
        let snap = |point: &Point| {
            let [x, y] = point.map(|c| (c.clamp(-FAR, FAR) * GRID).round() as i32);
            IntPoint::new(x, y)
        };
        Self(curves.iter().map(|curve| curve.iter().map(snap).collect()).collect()).combine(
            &Self::default(),
            OverlayRule::Subject,
            rule,
        )
    }

    pub fn rectangle(radii: Range<f64>, heights: Range<f64>) -> Self {
        let corners = vec![
            [radii.start, heights.start],
            [radii.end, heights.start],
            [radii.end, heights.end],
            [radii.start, heights.end],
        ];
        Self::filled(&[corners], FillRule::Positive)
    }

    /// The section of a hollow sphere, or of a solid one.
    pub fn half_ring(outer: f64, inner: Option<f64>) -> Self {
        let arc = |radius: f64| {
            // An even number of steps puts a vertex on the equator.
            let steps = (PI / arc_step(radius, TOLERANCE)).ceil().max(32.0) as u32 / 2 * 2;
            (0..=steps)
                .map(move |step| libm::sincos(PI * f64::from(step) / f64::from(steps)))
                .map(move |(sin, cos)| [radius * sin, -radius * cos])
        };
        Self::filled(
            &[arc(outer).chain(inner.into_iter().flat_map(|inner| arc(inner).rev())).collect()],
            FillRule::Positive,
        )
    }

    fn combine(&self, other: &Self, operation: OverlayRule, rule: FillRule) -> Self {
        Self(
            Overlay::from_subj_and_clip(&self.0, &other.0)
                .overlay(operation, rule)
                .into_iter()
                .flatten()
                .collect(),
        )
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, OverlayRule::Union, FillRule::NonZero)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, OverlayRule::Intersect, FillRule::NonZero)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, OverlayRule::Difference, FillRule::NonZero)
    }

    /// The connected pieces, each with its holes.
    pub fn pieces(&self) -> impl Iterator<Item = Self> {
        Overlay::from_subj(&self.0)
            .overlay(OverlayRule::Subject, FillRule::NonZero)
            .into_iter()
            .map(Self)
    }

    /// The part between two heights.
    pub fn between(&self, heights: Range<f64>) -> Self {
        self.intersection(&Self::rectangle(0.0..FAR, heights))
    }

    /// The region and everything between it and the axis.
    pub fn shadow(&self) -> Self {
        let outer_edges = self.edges().filter(|[a, b]| a[HEIGHT] < b[HEIGHT]);
        let bands = outer_edges.map(|[a, b]| vec![[0.0, a[HEIGHT]], a, b, [0.0, b[HEIGHT]]]);
        Self::filled(&bands.collect::<Vec<_>>(), FillRule::NonZero)
    }

    /// The region and everything within `margin` of it.
    pub fn grown(&self, margin: f64) -> Self {
        self.borders(margin)
            .fold(self.clone(), |grown, border| grown.union(&border).between(-FAR..FAR))
    }

    /// The part of the region that is at least `margin` from its edge.
    pub fn shrunk(&self, margin: f64) -> Self {
        self.borders(margin).fold(self.clone(), |shrunk, border| shrunk.difference(&border))
    }

    /// What lies within `margin` of each contour.
    fn borders(&self, margin: f64) -> impl Iterator<Item = Self> {
        self.contours().map(move |mut contour| {
            // Going round a little more than once rounds the first corner too.
            contour.extend_from_within(..2);
            Self::stroke(&contour, margin, margin)
        })
    }

    /// The region with each corner moved. The map must not mirror it.
    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        let contours = self.contours().map(|contour| contour.into_iter().map(&map).collect());
        Self::filled(&contours.collect::<Vec<_>>(), FillRule::Positive)
    }

    /// The same region within `tolerance`, with fewer vertices and without specks.
    pub fn simplified(&self, tolerance: f64) -> Self {
        let contours = self.contours().map(|mut contour| {
            // The ends of a curve always stay, so it starts at a true corner.
            let corner = (0..contour.len()).min_by(|&a, &b| {
                contour[a].partial_cmp(&contour[b]).unwrap_or(std::cmp::Ordering::Equal)
            });
            contour.rotate_left(corner.unwrap_or(0));
            contour.extend(contour.first().copied());
            simplify_smoothly(&contour, tolerance)
        });
        Self::filled(&contours.collect::<Vec<_>>(), FillRule::Positive)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contours(&self) -> impl Iterator<Item = Vec<Point>> {
        self.0.iter().map(|contour| {
            contour.iter().map(|point| [point.x, point.y].map(|c| f64::from(c) / GRID)).collect()
        })
    }

    pub fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.contours().flat_map(|contour| {
            (0..contour.len()).map(move |at| [contour[at], contour[(at + 1) % contour.len()]])
        })
    }

    /// The least and the greatest radius.
    pub fn radii(&self) -> Range<f64> {
        range(self.contours().flatten(), RADIUS)
    }

    /// The least and the greatest height.
    pub fn heights(&self) -> Range<f64> {
        range(self.contours().flatten(), HEIGHT)
    }

    /// The volume that a full turn sweeps, by Pappus's theorem.
    pub fn volume(&self) -> f64 {
        let frustum = |[a, b]: [Point; 2]| {
            PI / 3.0 * (a[0] * a[0] + a[0] * b[0] + b[0] * b[0]) * (b[1] - a[1])
        };
        self.edges().map(frustum).sum()
    }

    /// Twice the area over the perimeter, which for a long strip is its width.
    pub fn mean_width(&self) -> f64 {
        let twice_the_area: f64 = self.edges().map(|[a, b]| (a[0] + b[0]) * (b[1] - a[1])).sum();
        let perimeter: f64 = self.edges().map(|[a, b]| distance(a, b)).sum();
        twice_the_area / perimeter
    }
}

/// The least and the greatest coordinate of some points along an axis.
pub(crate) fn range(points: impl IntoIterator<Item = Point>, axis: usize) -> Range<f64> {
    points.into_iter().fold(f64::INFINITY..f64::NEG_INFINITY, |range, point| {
        range.start.min(point[axis])..range.end.max(point[axis])
    })
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    libm::hypot(b[0] - a[0], b[1] - a[1])
}

/// The angle of a chord that stays within `tolerance` of its circle.
pub(crate) fn arc_step(radius: f64, tolerance: f64) -> f64 {
    (8.0 * tolerance / radius).sqrt().min(PI / 4.0)
}
