//! The interface between geometry and files.

use std::ops::Range;

use crate::{Fault, Label};

/// A set of labelled voxels that can be read in any order, from any thread.
///
/// Voxel `(x, y, z)` is the unit cube centred on that point, and z is up. Where the
/// voxels are and what they are labelled are separate questions, so that meshing,
/// rendering and counting pay for the surface and not for the inside.
///
/// ```text
///        x: 0 1 2 3 4 5 6
///   y = 1   . 1 2 1 . . 1     spans:  (y 0, x 2..5)  (y 1, x 1..4)  (y 1, x 6..7)
///   y = 0   . . 1 1 3 . .     labels:  1 1 3          1 2 1          1
/// ```
pub trait Volume: Sync {
    /// The smallest box that holds every voxel, within ±[`Bounds::LIMIT`].
    fn bounds(&self) -> Bounds;

    /// The exact number of voxels.
    fn count(&self) -> u64;

    /// Where the voxels of layer `z` are, and roughly how many. `None` means that
    /// there are none. The window lies within [`bounds`](Self::bounds).
    fn extent(&self, z: i32) -> Option<Extent>;

    /// Appends the voxels of layer `z` that lie in `window`, ordered by y and then by x.
    /// No span is empty, and no two spans touch.
    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>);

    /// Appends the label of each voxel of `spans`, in turn. The spans cover only
    /// voxels that layer `z` has, and may come in any order.
    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>);

    /// Answers [`spans`](Self::spans) for many windows of layer `z`. The picture of a huge volume
    /// asks for its rows one by one, so override this if a layer has work that they can share.
    fn layer(&self, z: i32) -> LayerSpans<'_> {
        Box::new(move |window, out| self.spans(z, window, out))
    }

    /// A label that no voxel's exceeds, if one is known. An export calls up a palette's
    /// [reserve](crate::Palette::with_reserve) only when this says that it is needed.
    fn last_label(&self) -> Option<Label> {
        None
    }

    /// Whether its voxels and labels are known to be their own mirror image along an axis, which
    /// is 0 for x, 1 for y and 2 for z. [`Export::fill`](crate::Export::fill) then copies one half.
    fn is_mirrored(&self, _axis: usize) -> bool {
        false
    }
}

/// Appends the spans of one layer that lie in a window. See [`Volume::layer`].
pub type LayerSpans<'a> = Box<dyn Fn(Window, &mut Vec<Span>) + 'a>;

/// The voxels `x0..x1` of row `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The row.
    pub y: i32,
    /// The first voxel.
    pub x0: i32,
    /// One past the last voxel.
    pub x1: i32,
}

impl Span {
    /// The number of voxels.
    #[inline]
    pub fn width(self) -> usize {
        (self.x1 - self.x0) as usize
    }

    /// The number of voxels in some spans.
    pub fn count(spans: &[Self]) -> u64 {
        spans.iter().map(|span| span.width() as u64).sum()
    }

    /// Puts spans in order, and makes one of those that overlap or touch.
    pub fn merge(spans: &mut Vec<Self>) {
        // This sort is quickest on lists that are a few ordered lists in a row.
        spans.sort();
        spans.dedup_by(|next, span| {
            let joins = next.y == span.y && next.x0 <= span.x1;
            if joins {
                span.x1 = span.x1.max(next.x1);
            }
            joins
        });
    }

    pub(crate) fn moved(self, dx: i32, dy: i32) -> Self {
        Self { y: self.y + dy, x0: self.x0 + dx, x1: self.x1 + dx }
    }

    pub(crate) fn voxel(x: i32, y: i32) -> Self {
        Self { y, x0: x, x1: x + 1 }
    }
}

/// The rectangle `x0..x1` by `y0..y1` of a layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The first column.
    pub x0: i32,
    /// One past the last column.
    pub x1: i32,
    /// The first row.
    pub y0: i32,
    /// One past the last row.
    pub y1: i32,
}

impl Window {
    /// Appends the parts of ordered spans that lie in the window.
    pub fn clip(self, spans: &[Span], out: &mut Vec<Span>) {
        let first = spans.partition_point(|span| span.y < self.y0);
        let rows = spans[first..].iter().take_while(|span| span.y < self.y1);
        let clipped =
            rows.map(|&span| Span { x0: span.x0.max(self.x0), x1: span.x1.min(self.x1), ..span });
        out.extend(clipped.filter(|span| span.x0 < span.x1));
    }

    pub(crate) fn with_rows(self, rows: Range<i32>) -> Self {
        Self { y0: rows.start, y1: rows.end, ..self }
    }
}

/// The outline of one layer, by which writers divide their work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// A rectangle that holds the layer's voxels.
    pub window: Window,
    /// An estimate of their number. It affects speed and memory, never the output.
    pub voxels: u64,
}

impl Extent {
    /// The exact extent of the ordered spans of a layer, if there are any.
    pub fn of(spans: &[Span]) -> Option<Self> {
        let window = Window {
            x0: spans.iter().map(|span| span.x0).min()?,
            x1: spans.iter().map(|span| span.x1).max()?,
            y0: spans.first()?.y,
            y1: spans.last()?.y + 1,
        };
        Some(Self { window, voxels: Span::count(spans) })
    }

    /// An extent for the voxels of both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        let window = Window {
            x0: self.window.x0.min(other.window.x0),
            x1: self.window.x1.max(other.window.x1),
            y0: self.window.y0.min(other.window.y0),
            y1: self.window.y1.max(other.window.y1),
        };
        Self { window, voxels: self.voxels + other.voxels }
    }

    /// Cuts the layer into groups of whole rows with about `voxels` in each.
    pub(crate) fn split(self, voxels: u64) -> impl Iterator<Item = Self> {
        let Window { y0, y1, .. } = self.window;
        let rows = (y1 - y0).max(1) as u64;
        let step = rows.div_ceil(self.voxels.div_ceil(voxels).max(1));
        (y0..y1).step_by(step as usize).map(move |y| Self {
            window: self.window.with_rows(y..y1.min(y + step as i32)),
            voxels: self.voxels * step / rows,
        })
    }
}

/// A box of voxels. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    /// The voxel with the least x, y and z.
    pub origin: [i32; 3],
    /// The number of voxels along x, y and z.
    pub size: [u32; 3],
}

impl Bounds {
    /// The greatest distance from the origin that a voxel may have on any axis.
    pub const LIMIT: i32 = 1_000_000;

    /// The box from `min` to `max`, both included.
    pub fn between(min: [i32; 3], max: [i32; 3]) -> Self {
        Self { origin: min, size: [0, 1, 2].map(|axis| (max[axis] - min[axis] + 1).max(0) as u32) }
    }

    /// The box around some layers, each given by its z and its extent.
    pub fn around(layers: impl IntoIterator<Item = (i32, Option<Extent>)>) -> Self {
        let mut min = [i32::MAX; 3];
        let mut max = [i32::MIN; 3];
        for (z, extent) in layers {
            let Some(Extent { window, .. }) = extent else { continue };
            min = [min[0].min(window.x0), min[1].min(window.y0), min[2].min(z)];
            max = [max[0].max(window.x1 - 1), max[1].max(window.y1 - 1), max[2].max(z)];
        }
        if min[2] > max[2] { Self::default() } else { Self::between(min, max) }
    }

    /// The smallest box around both. An empty one adds nothing.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        if self.size.contains(&0) || other.size.contains(&0) {
            return if self.size.contains(&0) { other } else { self };
        }
        Self::between(
            [0, 1, 2].map(|axis| self.origin[axis].min(other.origin[axis])),
            [0, 1, 2].map(|axis| self.range(axis).end.max(other.range(axis).end) - 1),
        )
    }

    /// Whether two boxes share a cell.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        (0..3).all(|axis| {
            let [one, other] = [self.range(axis), other.range(axis)];
            one.start.max(other.start) < one.end.min(other.end)
        })
    }

    /// The coordinates that the box covers along `axis`: 0 for x, 1 for y, 2 for z.
    pub fn range(&self, axis: usize) -> Range<i32> {
        self.origin[axis]..self.origin[axis] + self.size[axis] as i32
    }

    /// The box seen from above.
    pub fn window(&self) -> Window {
        let x = self.range(0);
        let y = self.range(1);
        Window { x0: x.start, x1: x.end, y0: y.start, y1: y.end }
    }

    /// Fails if it reaches past ±[`LIMIT`](Self::LIMIT).
    pub(crate) fn check_limit(&self) -> Result<(), Fault> {
        let limit = i64::from(Self::LIMIT);
        let fits = |axis: usize| {
            let first = i64::from(self.origin[axis]);
            first.abs() <= limit && first + i64::from(self.size[axis]) - 1 <= limit
        };
        if (0..3).all(fits) {
            return Ok(());
        }
        Err(Fault::input(
            "the volume reaches past the limit of 1,000,000 voxels from the origin; move it or use larger voxels",
        ))
    }

    /// The box itself, or one voxel in place of an empty box, which most formats forbid.
    pub(crate) fn or_unit(self) -> Self {
        Self { size: self.size.map(|n| n.max(1)), ..self }
    }
}

/// Every span of layer `z`.
pub fn layer(volume: &dyn Volume, z: i32) -> Vec<Span> {
    within(volume, z, volume.bounds().window())
}

/// The spans of layer `z` in a window. Either may lie outside the volume.
pub(crate) fn within(volume: &dyn Volume, z: i32, window: Window) -> Vec<Span> {
    let mut spans = Vec::new();
    let is_in_box = volume.bounds().range(2).contains(&z);
    if let Some(Extent { window: own, .. }) = is_in_box.then(|| volume.extent(z)).flatten() {
        let [x0, x1] = [own.x0.max(window.x0), own.x1.min(window.x1)];
        let [y0, y1] = [own.y0.max(window.y0), own.y1.min(window.y1)];
        if x0 < x1 && y0 < y1 {
            volume.spans(z, Window { x0, x1, y0, y1 }, &mut spans);
        }
    }
    spans
}

/// The whole volume in reading order, in pieces of about `voxels`, each with its layer.
pub(crate) fn pieces(
    volume: &dyn Volume,
    voxels: u64,
) -> impl Iterator<Item = (i32, Extent)> + Send {
    volume.bounds().range(2).flat_map(move |z| {
        let parts = volume.extent(z).into_iter().flat_map(move |extent| extent.split(voxels));
        parts.map(move |part| (z, part))
    })
}

/// `count` values spread evenly over `range`, for estimates.
pub(crate) fn samples(range: Range<i32>, count: i64) -> impl Iterator<Item = i32> + Clone {
    let length = i64::from(range.end - range.start);
    (0..count).map(move |i| range.start + ((2 * i + 1) * length / (2 * count)) as i32)
}

/// The voxels of `a` that `b` does not cover once it is moved by `dy` rows.
pub(crate) fn difference(a: &[Span], mut b: &[Span], dy: i32, out: &mut Vec<Span>) {
    out.clear();
    for &Span { y, mut x0, x1 } in a {
        while b.first().is_some_and(|cover| (cover.y + dy, cover.x1) <= (y, x0)) {
            b = &b[1..];
        }
        for cover in b.iter().take_while(|cover| cover.y + dy == y && cover.x0 < x1) {
            if x0 < cover.x0 {
                out.push(Span { y, x0, x1: cover.x0 });
            }
            x0 = cover.x1;
        }
        if x0 < x1 {
            out.push(Span { y, x0, x1 });
        }
    }
}

/// Pairs each span with its own labels.
#[inline]
pub(crate) fn labelled<'a>(
    spans: &'a [Span],
    mut labels: &'a [Label],
) -> impl Iterator<Item = (Span, &'a [Label])> {
    spans.iter().map(move |&span| {
        let own;
        (own, labels) = labels.split_at(span.width());
        (span, own)
    })
}

/// Lists for the spans and the labels of a volume, which are used again from layer to layer.
#[derive(Default)]
pub(crate) struct LayerReader {
    spans: Vec<Span>,
    labels: Vec<Label>,
}

impl LayerReader {
    /// Hands the voxels in `window` of layer `z` to `visit`, a bounded batch at a time, and returns
    /// their number.
    pub fn read(
        &mut self,
        volume: &dyn Volume,
        z: i32,
        window: Window,
        mut visit: impl FnMut(&[Span], &[Label]),
    ) -> u64 {
        self.spans.clear();
        volume.spans(z, window, &mut self.spans);
        let mut total = 0;
        for batch in batches(&self.spans) {
            self.labels.clear();
            volume.labels(z, batch, &mut self.labels);
            visit(batch, &self.labels);
            total += self.labels.len() as u64;
        }
        total
    }
}

/// Cuts a list of spans into parts whose labels fit the cache, unless one span is longer.
pub(crate) fn batches(mut spans: &[Span]) -> impl Iterator<Item = &[Span]> {
    const BATCH_VOXELS: usize = 128 * 1024;
    std::iter::from_fn(move || {
        let mut voxels = 0;
        let last = spans.iter().position(|span| {
            voxels += span.width();
            voxels >= BATCH_VOXELS
        });
        let batch = spans.split_off(..last.map_or(spans.len(), |last| last + 1))?;
        (!batch.is_empty()).then_some(batch)
    })
}
