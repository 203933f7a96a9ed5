//! The vertices and triangles of one mesh, kept in memory or made again whenever they are written.

use std::{io, sync::OnceLock};

use super::{
    Census, Corner, Vertex,
    census::{Counter, Kept},
    frame::Placement,
    stream::{self, List, Streamed},
};
use crate::{
    Fault, Label, Progress,
    mesher::Boundary,
    write::{
        Sink,
        ordered::{Buffer, write_in_order},
    },
};

/// The vertices or triangles in one block of the file.
const BLOCK_ITEMS: usize = 8192;

enum Source<'a> {
    /// A boundary that is meshed whenever it is needed.
    Voxels(Boundary<'a>),
    Kept(Kept),
}

pub(crate) struct Lists<'a> {
    source: Source<'a>,
    placement: Placement,
    threads: usize,
    /// What was counted while the boundary was written.
    streamed: OnceLock<Census>,
    pub census: Census,
}

impl<'a> Lists<'a> {
    /// Its census is a `guess` until it is [counted](Self::count).
    pub fn of_boundary(boundary: Boundary<'a>, placement: Placement, guess: Census) -> Self {
        let threads = boundary.threads;
        let source = Source::Voxels(boundary);
        Self { source, placement, threads, streamed: OnceLock::new(), census: guess }
    }

    pub fn of_kept(kept: Kept, threads: usize) -> Self {
        Self {
            census: kept.census(),
            source: Source::Kept(kept),
            placement: Placement::NONE,
            threads,
            streamed: OnceLock::new(),
        }
    }

    /// It stands for a mesh that is not made yet, and must not be written.
    pub fn of_counts(census: Census) -> Self {
        Self { census, ..Self::of_kept(Kept::default(), 1) }
    }

    /// Makes the census exact, and keeps the mesh if it fits in `room` bytes, which then shrinks.
    pub fn count(&mut self, room: &mut usize, progress: &dyn Progress) -> Result<(), Fault> {
        let Source::Voxels(boundary) = &self.source else { return Ok(()) };
        progress.begin("meshing", boundary.steps());
        let has_labels = boundary.style.has_labels();
        let mut counter = Counter::new(self.placement, has_labels, self.census.vertices, *room);
        let bridged = boundary.walk(&mut counter, progress)?;
        self.census = Census { bridged, ..counter.census() };
        if let Some(kept) = counter.into_kept() {
            *room = room.saturating_sub(kept.bytes());
            self.source = Source::Kept(kept);
        }
        Ok(())
    }

    /// Takes the census from a write of a mesh that was not counted.
    pub fn adopt_counts(&mut self) {
        self.census = self.streamed.take().unwrap_or(self.census);
    }

    pub fn has_normals(&self) -> bool {
        matches!(&self.source, Source::Kept(kept) if !kept.normals.is_empty())
    }

    /// The label of each vertex of a mesh in memory. A printed boundary has none.
    pub fn labels(&self) -> &[Label] {
        match &self.source {
            Source::Kept(kept) => &kept.labels,
            Source::Voxels(_) => &[],
        }
    }

    /// Writes what `encode` makes of each vertex.
    pub fn write_vertices(
        &self,
        out: Sink,
        progress: &dyn Progress,
        encode: impl Fn(Vertex, &mut Buffer) + Sync,
    ) -> io::Result<()> {
        match &self.source {
            Source::Voxels(boundary) => {
                self.stream(boundary, List::Vertices(&encode), out, progress)
            }
            Source::Kept(kept) => {
                let count = kept.positions.len();
                self.write_kept(out, count, progress, |id, buffer| encode(kept.vertex(id), buffer))
            }
        }
    }

    /// Writes what `encode` makes of each triangle.
    pub fn write_triangles(
        &self,
        out: Sink,
        progress: &dyn Progress,
        encode: impl Fn([Corner; 3], &mut Buffer) + Sync,
    ) -> io::Result<()> {
        match &self.source {
            Source::Voxels(boundary) => {
                let encode_all = |triangles: &[[Corner; 3]], buffer: &mut Buffer| {
                    triangles.iter().for_each(|&corners| encode(corners, buffer))
                };
                self.stream(boundary, List::Triangles(&encode_all), out, progress)
            }
            Source::Kept(kept) => {
                let count = kept.triangles.len();
                self.write_kept(out, count, progress, |id, buffer| {
                    encode(kept.triangle(id), buffer)
                })
            }
        }
    }

    fn stream(
        &self,
        boundary: &Boundary,
        list: List,
        out: Sink,
        progress: &dyn Progress,
    ) -> io::Result<()> {
        let Streamed { triangles, bridged } =
            stream::write(boundary, self.placement, list, out, progress)?;
        self.streamed.get_or_init(|| Census { triangles, bridged, ..self.census });
        Ok(())
    }

    fn write_kept(
        &self,
        out: Sink,
        count: usize,
        progress: &dyn Progress,
        encode: impl Fn(usize, &mut Buffer) + Sync,
    ) -> io::Result<()> {
        progress.begin("writing", count as u64);
        write_in_order(out, (0..count).step_by(BLOCK_ITEMS), self.threads, |first, block| {
            let ids = first..count.min(first + BLOCK_ITEMS);
            progress.advance(ids.len() as u64);
            for id in ids {
                encode(id, block.buffer());
            }
        })
    }
}
