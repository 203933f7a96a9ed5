//! Where the voxels of a step get their labels.

use std::sync::Arc;

use voxlathe_text::SortFew;

use super::rows::Rows;
use crate::{Bounds, Extent, Label, LayerSpans, SharedVolume, Span, Volume, Window};

type Labeller = dyn Fn(i32, &[Span], &mut Vec<Label>) + Send + Sync;

/// The voxels of one volume, with labels from elsewhere.
struct Labelled {
    voxels: Arc<dyn Volume + Send>,
    count: u64,
    labels: Box<Labeller>,
    last_label: Option<Label>,
}

/// Voxels whose labels are given by a function, as in [`Volume::labels`]. They are among those of
/// `source`.
pub(super) fn labelled(
    voxels: Arc<dyn Volume + Send>,
    source: &dyn Volume,
    labels: impl Fn(i32, &[Span], &mut Vec<Label>) + Send + Sync + 'static,
) -> SharedVolume {
    let count = voxels.count();
    let last_label = source.last_label();
    SharedVolume::new(Labelled { voxels, count, labels: Box::new(labels), last_label })
}

/// Voxels that all have one label.
pub(super) fn all_with(voxels: Arc<dyn Volume + Send>, label: Label) -> SharedVolume {
    SharedVolume::of(voxels).relabelled((label != 1).then(|| [0, label].into()))
}

impl SharedVolume {
    /// Some of its voxels, with their labels. Those of `part` are ignored.
    #[doc(hidden)]
    pub fn part(&self, part: impl Volume + Send + 'static) -> Self {
        let whole = self.clone();
        labelled(Arc::new(part), self, move |z, spans, out| whole.labels(z, spans, out))
    }
}

impl Volume for Labelled {
    fn bounds(&self) -> Bounds {
        self.voxels.bounds()
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.voxels.extent(z)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.voxels.spans(z, window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        self.voxels.layer(z)
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        (self.labels)(z, spans, out);
    }

    fn last_label(&self) -> Option<Label> {
        self.last_label
    }
}

/// Voxels anywhere in a volume, gathered so that each layer is asked for their labels only once.
#[derive(Default)]
pub(super) struct Lookup {
    runs: Vec<Run>,
    /// For each voxel that was asked for, its place among the voxels of the runs.
    places: Vec<u32>,
    /// The voxels of the runs.
    length: u32,
}

/// Voxels side by side, and the place of the first among the voxels of all runs.
struct Run {
    z: i32,
    span: Span,
    place: u32,
}

impl Lookup {
    /// Appends the label of each of `cells`, which must be voxels of the volume.
    pub fn labels(
        volume: &dyn Volume,
        cells: impl Iterator<Item = [i32; 3]>,
        out: &mut Vec<Label>,
    ) {
        let mut lookup = Self::default();
        cells.for_each(|cell| lookup.ask(cell));
        lookup.answer(volume, out);
    }

    #[inline]
    fn ask(&mut self, [x, y, z]: [i32; 3]) {
        match self.runs.last_mut().filter(|run| run.z == z && run.span.y == y) {
            Some(run) if run.span.x1 == x + 1 => {}
            Some(run) if run.span.x1 == x => {
                run.span.x1 += 1;
                self.length += 1;
            }
            _ => {
                self.runs.push(Run { z, span: Span::voxel(x, y), place: self.length });
                self.length += 1;
            }
        }
        self.places.push(self.length - 1);
    }

    fn answer(mut self, volume: &dyn Volume, out: &mut Vec<Label>) {
        self.runs.sort_unstable_by_key(|run| run.z);
        let mut found = vec![0; self.length as usize];
        let mut spans = Vec::new();
        let mut labels = Vec::new();
        for layer in self.runs.chunk_by(|a, b| a.z == b.z) {
            spans.clear();
            labels.clear();
            spans.extend(layer.iter().map(|run| run.span));
            volume.labels(layer[0].z, &spans, &mut labels);
            for (run, (_, own)) in layer.iter().zip(crate::volume::labelled(&spans, &labels)) {
                found[run.place as usize..][..own.len()].copy_from_slice(own);
            }
        }
        out.extend(self.places.iter().map(|&place| found[place as usize]));
    }
}

/// Finds the voxel of a set that is nearest to a cell.
pub(super) struct Nearest {
    rows: Rows,
    /// The steps along y and z to the rows within reach, the nearest first, without their signs.
    steps: Vec<[i32; 2]>,
}

impl Nearest {
    /// It searches the rows that are up to `reach` voxels away.
    pub fn new(rows: Rows, reach: f64) -> Self {
        let most = reach.ceil() as i32;
        let mut steps: Vec<_> =
            (0..=most).flat_map(|dz| (0..=most).map(move |dy| [dy, dz])).collect();
        steps.retain(|&step| square(step) <= i64::from(most).pow(2));
        steps.sort_few_by_key(|&step| square(step));
        Self { rows, steps }
    }

    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// The nearest voxel, or any one if none is within reach. The set must not be empty.
    pub fn to(&self, [x, y, z]: [i32; 3]) -> [i32; 3] {
        let mut least = i64::MAX;
        let mut nearest = None;
        for &[dy, dz] in &self.steps {
            let across = square([dy, dz]);
            if across >= least {
                break;
            }
            for [y, z] in [[y - dy, z - dz], [y + dy, z - dz], [y - dy, z + dz], [y + dy, z + dz]] {
                let row = self.rows.row(y, z);
                let next = row.partition_point(|span| span.x1 <= x);
                for span in row[next.saturating_sub(1)..].iter().take(2) {
                    let own_x = x.clamp(span.x0, span.x1 - 1);
                    let distance = across + i64::from(own_x - x).pow(2);
                    if distance < least {
                        least = distance;
                        nearest = Some([own_x, y, z]);
                    }
                }
            }
        }
        nearest.unwrap_or_else(|| self.first())
    }

    fn first(&self) -> [i32; 3] {
        let z = self.rows.heights().start;
        self.rows.at(z).first().map_or([0; 3], |span| [span.x0, span.y, z])
    }
}

fn square([dy, dz]: [i32; 2]) -> i64 {
    i64::from(dy).pow(2) + i64::from(dz).pow(2)
}
