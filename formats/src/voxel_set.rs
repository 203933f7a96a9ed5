//! A volume held in memory.

use crate::{Bounds, Error, Extent, Label, Span, Volume, Window};

const BITS: u32 = 21;
const BIAS: i32 = 1 << (BITS - 1);

/// A position within ±[`Bounds::LIMIT`] as one number, never 0, that sorts by z, y and x.
#[inline]
pub(crate) fn pack(position: [i32; 3]) -> u64 {
    let [x, y, z] = position.map(|i| (i + BIAS) as u64);
    (z << BITS | y) << BITS | x
}

#[inline]
pub(crate) fn unpack(key: u64) -> [i32; 3] {
    [0, 1, 2].map(|axis| (key >> (axis * BITS) & ((1 << BITS) - 1)) as i32 - BIAS)
}

/// Checks that a position is within ±[`Bounds::LIMIT`].
#[inline]
pub(crate) fn within_limit(position: [i64; 3]) -> Result<[i32; 3], Error> {
    if position.iter().any(|i| i.unsigned_abs() > Bounds::LIMIT as u64) {
        let [x, y, z] = position;
        return Err(Error::input(format!(
            "the voxel ({x}, {y}, {z}) is past the limit of 1,000,000 voxels from the origin; move the model or use larger voxels"
        )));
    }
    Ok(position.map(|i| i as i32))
}

/// Any set of labelled voxels. Its memory follows the voxels, not their bounding box.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VoxelSet {
    /// The packed position of each span's first voxel, in ascending order.
    starts: Vec<u64>,
    /// Where each span's labels begin.
    offsets: Vec<usize>,
    labels: Vec<Label>,
    extremes: Option<([i32; 3], [i32; 3])>,
}

impl VoxelSet {
    /// Collects voxels in any order. Where two share a position, the later one stays.
    /// Fails for a position beyond ±[`Bounds::LIMIT`].
    pub fn new(voxels: impl IntoIterator<Item = ([i32; 3], Label)>) -> Result<Self, Error> {
        let packed = voxels
            .into_iter()
            .map(|(position, label)| Ok((pack(within_limit(position.map(i64::from))?), label)));
        packed.collect::<Result<_, Error>>().map(Self::from_packed)
    }

    pub(crate) fn from_packed(mut voxels: Vec<(u64, Label)>) -> Self {
        voxels.sort_by_key(|&(key, _)| key);
        let mut set = Self::default();
        for same in voxels.chunk_by(|a, b| a.0 == b.0) {
            let (key, label) = same[same.len() - 1];
            set.push(key, label);
        }
        set
    }

    /// Appends a voxel that sorts after all the others.
    #[inline]
    pub(crate) fn push(&mut self, key: u64, label: Label) {
        let next = self
            .starts
            .last()
            .zip(self.offsets.last())
            .map(|(start, offset)| start + (self.labels.len() - offset) as u64);
        if next != Some(key) {
            self.starts.push(key);
            self.offsets.push(self.labels.len());
        }
        self.labels.push(label);
        let position = unpack(key);
        let (min, max) = self.extremes.get_or_insert((position, position));
        for axis in 0..3 {
            (min[axis], max[axis]) = (min[axis].min(position[axis]), max[axis].max(position[axis]));
        }
    }

    /// Every voxel with its label, in the order of z, y and x.
    pub fn iter(&self) -> impl Iterator<Item = ([i32; 3], Label)> {
        (0..self.starts.len()).flat_map(|index| {
            let (z, span) = self.span(index);
            (span.x0..span.x1)
                .zip(&self.labels[self.offsets[index]..])
                .map(move |(x, &label)| ([x, span.y, z], label))
        })
    }

    pub(crate) fn labels_mut(&mut self) -> &mut [Label] {
        &mut self.labels
    }

    /// Every span with its layer, in order.
    pub(crate) fn all_spans(&self) -> impl Iterator<Item = (i32, Span)> {
        (0..self.starts.len()).map(|index| self.span(index))
    }

    fn offset(&self, index: usize) -> usize {
        self.offsets.get(index).copied().unwrap_or(self.labels.len())
    }

    fn span(&self, index: usize) -> (i32, Span) {
        let [x0, y, z] = unpack(self.starts[index]);
        (z, Span { y, x0, x1: x0 + (self.offset(index + 1) - self.offsets[index]) as i32 })
    }

    /// The spans of the rows `y0..y1` of layer `z`.
    fn rows(&self, z: i32, y0: i32, y1: i32) -> std::ops::Range<usize> {
        let limit = |i: i32| i.clamp(-Bounds::LIMIT - 1, Bounds::LIMIT + 1);
        let first =
            |y| self.starts.partition_point(|&start| start < pack([-BIAS, limit(y), limit(z)]));
        first(y0)..first(y1)
    }
}

impl Volume for VoxelSet {
    fn bounds(&self) -> Bounds {
        self.extremes.map_or_else(Bounds::default, |(min, max)| Bounds::between(min, max))
    }

    fn count(&self) -> u64 {
        self.labels.len() as u64
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let spans = Some(self.rows(z, i32::MIN, i32::MAX)).filter(|spans| !spans.is_empty())?;
        let rows = self.span(spans.start).1.y..self.span(spans.end - 1).1.y + 1;
        Some(Extent {
            window: self.bounds().window().with_rows(rows),
            voxels: (self.offset(spans.end) - self.offset(spans.start)) as u64,
        })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        let spans = self.rows(z, window.y0, window.y1).map(|index| self.span(index).1);
        let clipped = spans.map(|span| Span {
            x0: span.x0.max(window.x0),
            x1: span.x1.min(window.x1),
            ..span
        });
        out.extend(clipped.filter(|span| span.x0 < span.x1));
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let layer = self.rows(z, i32::MIN, i32::MAX);
        for span in spans {
            let key = pack([span.x0, span.y, z]);
            let index =
                layer.start + self.starts[layer.clone()].partition_point(|&start| start <= key) - 1;
            let first = self.offsets[index] + (key - self.starts[index]) as usize;
            out.extend_from_slice(&self.labels[first..first + span.width()]);
        }
    }
}
