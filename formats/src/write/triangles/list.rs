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
    /// Pieces that are numbered as one mesh.
    Kept(Vec<Piece>),
}

struct Piece {
    kept: Kept,
    /// The number that its vertex 0 has in the whole mesh.
    first_vertex: u32,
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
        Self::of_pieces(vec![kept], threads)
    }

    /// One mesh of pieces that share no vertex. Joining them would cost a copy.
    pub fn of_pieces(pieces: Vec<Kept>, threads: usize) -> Self {
        let mut census = Census::default();
        let numbered = |kept: Kept| {
            let first_vertex = census.vertices as u32;
            census.add(&kept.positions, kept.triangles.len());
            Piece { kept, first_vertex }
        };
        let source = Source::Kept(pieces.into_iter().map(numbered).collect());
        Self { source, placement: Placement::NONE, threads, streamed: OnceLock::new(), census }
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
            self.source = Source::Kept(vec![Piece { kept, first_vertex: 0 }]);
        }
        Ok(())
    }

    /// Takes the census from a write of a mesh that was not counted.
    pub fn adopt_counts(&mut self) {
        self.census = self.streamed.take().unwrap_or(self.census);
    }

    fn first_piece(&self) -> Option<&Kept> {
        match &self.source {
            Source::Kept(pieces) => pieces.first().map(|piece| &piece.kept),
            Source::Voxels(_) => None,
        }
    }

    pub fn has_normals(&self) -> bool {
        self.first_piece().is_some_and(|kept| !kept.normals.is_empty())
    }

    /// The label of each vertex of a mesh that is in memory in one piece. A printed boundary has none.
    pub fn labels(&self) -> &[Label] {
        self.first_piece().map_or(&[], |kept| &kept.labels)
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
            Source::Kept(pieces) => {
                let count = |kept: &Kept| kept.positions.len();
                self.write_kept(out, pieces, count, progress, |piece, id, buffer| {
                    encode(piece.kept.vertex(id), buffer)
                })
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
            Source::Kept(pieces) => {
                let count = |kept: &Kept| kept.triangles.len();
                self.write_kept(out, pieces, count, progress, |piece, number, buffer| {
                    encode(piece.kept.triangle(number, piece.first_vertex), buffer)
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

    /// `count` tells how many items a piece has, and `encode` takes the number of one within its piece.
    fn write_kept(
        &self,
        out: Sink,
        pieces: &[Piece],
        count: fn(&Kept) -> usize,
        progress: &dyn Progress,
        encode: impl Fn(&Piece, usize, &mut Buffer) + Sync,
    ) -> io::Result<()> {
        let mut blocks = Vec::new();
        for piece in pieces {
            let end = count(&piece.kept);
            let block = |first: usize| (piece, first..end.min(first + BLOCK_ITEMS));
            blocks.extend((0..end).step_by(BLOCK_ITEMS).map(block));
        }
        progress.begin("writing", blocks.iter().map(|(_, ids)| ids.len() as u64).sum());
        write_in_order(out, blocks.into_iter(), self.threads, |(piece, ids), block| {
            progress.advance(ids.len() as u64);
            for id in ids {
                encode(piece, id, block.buffer());
            }
        })
    }
}
