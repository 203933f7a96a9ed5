//! Guesses the size of a mesh from a few lines of the lattice, to refuse a huge one at once.

use super::{
    Boundary,
    slice::{Limits, Slice},
};
use crate::{Fault, volume::samples};

const PLANES: u64 = 24;
const LINES: u64 = 8;

pub(crate) struct Estimate {
    pub vertices: u64,
    busiest_plane: u64,
    limits: Limits,
}

impl Estimate {
    pub fn check_planes(&self) -> Result<(), Fault> {
        self.limits.check_vertices(self.busiest_plane as usize)
    }
}

impl Boundary<'_> {
    pub fn estimate(&self) -> Result<Estimate, Fault> {
        let bounds = self.volume.bounds();
        let lattice = |axis| bounds.range(axis).start..bounds.range(axis).end + 1;
        let mut total = 0;
        let mut busiest_plane = 0;
        for z in samples(lattice(2), PLANES as i64) {
            let lines = samples(lattice(1), LINES as i64).map(|y| self.vertices_on_line(y, z));
            let plane = lines.sum::<Result<u64, _>>()? * lattice(1).len() as u64 / LINES;
            total += plane;
            busiest_plane = busiest_plane.max(plane);
        }
        let vertices = total / PLANES * lattice(2).len() as u64;
        Ok(Estimate { vertices, busiest_plane, limits: Limits(self.format) })
    }

    fn vertices_on_line(&self, y: i32, z: i32) -> Result<u64, Fault> {
        let window = self.volume.bounds().window().with_rows(y - 1..y + 1);
        let mut slicer = self.slicer(false);
        let mut slice = |z| {
            let mut spans = Vec::new();
            self.volume.spans(z, window, &mut spans);
            let mut slice = Slice::under(z);
            slicer.slice(&spans, &mut slice).map(|()| slice)
        };
        slice(z - 1)?;
        Ok(slice(z)?.vertices.iter().filter(|vertex| vertex[1] == y).count() as u64)
    }
}
