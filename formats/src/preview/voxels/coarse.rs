//! A huge volume, with one voxel for each cell of a survey.

use std::io;

use super::survey::Survey;
use crate::{Bounds, Extent, Label, Progress, Span, Volume, Window, memory, threads::Workers};

pub(super) struct Coarse<'a> {
    survey: Survey<'a>,
    layers: Vec<Vec<Span>>,
}

/// A cell whose label is wanted, and the voxel that will stand for it.
struct Request {
    x: i32,
    y: i32,
    /// Where the label goes in the answer.
    place: usize,
    voxel: Option<[i32; 3]>,
}

impl<'a> Coarse<'a> {
    pub fn new(survey: Survey<'a>, workers: &Workers, progress: &dyn Progress) -> io::Result<Self> {
        let numbers: Vec<_> = survey.cells().range(2).collect();
        progress.begin("surveying", numbers.len() as u64);
        let layers = workers.map(&numbers, |&layer| {
            progress.check()?;
            let found = survey.layer_of_cells(layer, &mut |_, _| true);
            let mut kept = Vec::new();
            memory::reserve(&mut kept, found.len())?;
            kept.extend(found);
            progress.advance(1);
            Ok(kept)
        });
        Ok(Self { layers: layers.into_iter().collect::<io::Result<_>>()?, survey })
    }

    fn cells(&self, z: i32) -> &[Span] {
        self.layers.get(z as usize).map_or(&[], Vec::as_slice)
    }

    /// Offers the voxels of a span to the cells that it crosses. The ends of a span lie on the
    /// surface, which is what a picture shows, so they win over voxels from its middle.
    fn offer(&self, z: i32, span: Span, requests: &mut [Request]) {
        let cells = self.survey.cells_of(span);
        let first = requests.partition_point(|cell| (cell.y, cell.x) < (cells.y, cells.x0));
        let crossed = requests[first..].iter_mut();
        for cell in crossed.take_while(|cell| cell.y == cells.y && cell.x < cells.x1) {
            if cell.x == cells.x0 {
                cell.voxel = Some([span.x0, span.y, z]);
            } else if cell.x == cells.x1 - 1 {
                cell.voxel = Some([span.x1 - 1, span.y, z]);
            } else {
                cell.voxel.get_or_insert_with(|| [self.survey.voxels(0, cell.x).start, span.y, z]);
            }
        }
    }
}

impl Volume for Coarse<'_> {
    fn bounds(&self) -> Bounds {
        self.survey.cells()
    }

    fn count(&self) -> u64 {
        self.layers.iter().flatten().map(|span| span.width() as u64).sum()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let voxels = self.cells(z).iter().map(|span| span.width() as u64).sum();
        (voxels > 0).then(|| Extent { window: self.bounds().window(), voxels })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        let rows = self.cells(z).iter().filter(|span| (window.y0..window.y1).contains(&span.y));
        let clip = |span: &Span| Span {
            y: span.y,
            x0: span.x0.max(window.x0),
            x1: span.x1.min(window.x1),
        };
        out.extend(rows.map(clip).filter(|span| span.x0 < span.x1));
    }

    /// Repeats the survey of the layer, which is cheaper than keeping a voxel for every cell.
    fn labels(&self, layer: i32, spans: &[Span], out: &mut Vec<Label>) {
        let cells = spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y]));
        let request = |(place, [x, y]): (usize, [i32; 2])| Request { x, y, place, voxel: None };
        let mut requests: Vec<_> = (out.len()..).zip(cells).map(request).collect();
        out.resize(out.len() + requests.len(), 0);
        requests.sort_unstable_by_key(|cell| (cell.y, cell.x));
        self.survey.layer_of_cells(layer, &mut |z, spans| {
            spans.iter().for_each(|&span| self.offer(z, span, &mut requests));
            true
        });

        let height = |cell: &Request| cell.voxel.map(|[_, _, z]| z);
        requests.sort_by_key(height);
        for level in requests.chunk_by(|a, b| height(a) == height(b)) {
            let Some(z) = height(&level[0]) else { continue };
            let voxels = level.iter().filter_map(|cell| cell.voxel);
            let spans: Vec<_> = voxels.map(|[x, y, _]| Span::voxel(x, y)).collect();
            let mut labels = Vec::new();
            self.survey.volume.labels(z, &spans, &mut labels);
            level.iter().zip(labels).for_each(|(cell, label)| out[cell.place] = label);
        }
    }
}
