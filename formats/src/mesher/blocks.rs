//! The blocks of 2 × 2 × 2 voxels around the points of one lattice plane.
//!
//! In one colour, a point's block tells all that happens there: whether it is a vertex, which
//! strips start or end, and whether voxels touch too lightly to be printed. Nothing happens where
//! no span starts or ends, so merging the ends of four rows finds every block that matters.

use std::io;

use super::{
    layer::{END, LayerEnds},
    slice::Limits,
};
use crate::memory;

/// Which of the eight voxels are filled. Voxel `(dx, dy, dz)` is bit `dx + 2 dy + 4 dz`.
pub(super) type Block = u8;

/// The bit of the left voxel of each row that meets a lattice line: in the lower layer and then in
/// the upper, the row before the line and then the row after it.
pub(super) const ROW_BITS: [u8; 4] = [0, 2, 4, 6];

/// A lattice point at which something happens.
#[derive(Clone, Copy, Default)]
pub(super) struct Event {
    pub x: i32,
    pub y: i32,
    /// How many vertices come before it.
    pub vertex: u32,
    pub block: Block,
}

/// What happens at a point to the faces across one axis: a set of the flags below.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Happenings(u8);

impl Happenings {
    pub const VERTEX: u8 = 1;
    pub const BELOW_ENDS: u8 = 2;
    pub const BELOW_STARTS: u8 = 4;
    pub const ABOVE_ENDS: u8 = 8;
    pub const ABOVE_STARTS: u8 = 16;
    /// The strip that starts above looks along the axis.
    pub const POSITIVE: u8 = 32;

    #[inline]
    pub fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }
}

/// Tables of what each block means.
pub(super) struct Meanings {
    /// For the faces across x, y and z.
    pub happenings: [[Happenings; 256]; 3],
    /// Whether anything happens at all.
    matters: [bool; 256],
}

/// Which way the strips that end and start at a point look, if there are any: 1 along the axis, −1
/// against it.
#[derive(PartialEq)]
struct Change {
    ending: i8,
    starting: i8,
}

impl Change {
    /// In the row below (0) or above (1) the point, for the faces across `axis`.
    fn of(block: Block, axis: usize, row: u8) -> Self {
        let [u_axis, v_axis] = super::Side::AXES[axis];
        let looks = |column: u8| {
            let filled =
                |depth: u8| (block >> (depth << axis | column << u_axis | row << v_axis) & 1) as i8;
            filled(0) - filled(1)
        };
        let [left, right] = [0, 1].map(looks);
        if left == right {
            Self { ending: 0, starting: 0 }
        } else {
            Self { ending: left, starting: right }
        }
    }
}

impl Meanings {
    pub fn new() -> Self {
        let happenings =
            [0, 1, 2].map(|axis| std::array::from_fn(|block| Self::of(block as Block, axis)));
        let matters =
            std::array::from_fn(|block| happenings.iter().any(|table| table[block].0 != 0));
        Self { happenings, matters }
    }

    fn of(block: Block, axis: usize) -> Happenings {
        // The outline of a region turns where a strip's end is not repeated in the next row.
        let turns = |axis| Change::of(block, axis, 0) != Change::of(block, axis, 1);
        let [below, above] = [0, 1].map(|row| Change::of(block, axis, row));
        let flag = |flag: u8, holds: bool| if holds { flag } else { 0 };
        Happenings(
            flag(Happenings::VERTEX, (0..3).any(turns))
                | flag(Happenings::BELOW_ENDS, below.ending != 0)
                | flag(Happenings::BELOW_STARTS, below.starting != 0)
                | flag(Happenings::ABOVE_ENDS, above.ending != 0)
                | flag(Happenings::ABOVE_STARTS, above.starting != 0)
                | flag(Happenings::POSITIVE, above.starting > 0),
        )
    }

    #[inline]
    pub fn is_vertex(&self, block: Block) -> bool {
        self.happenings[0][usize::from(block)].has(Happenings::VERTEX)
    }
}

/// The events of one plane, by y and then x.
#[derive(Default)]
pub(super) struct Events {
    /// Only the start is in use. Each candidate is written, and kept by counting it, because a
    /// branch here could not be predicted.
    room: Vec<Event>,
    len: usize,
    /// Events that were counted and dropped, because there are far too many.
    dropped: usize,
    pub vertices: u32,
}

impl Events {
    pub fn all(&self) -> &[Event] {
        &self.room[..self.len]
    }

    /// How many there are, which may be more than [`all`](Self::all) holds if it is past the limit.
    pub fn count(&self) -> usize {
        self.len + self.dropped
    }

    /// Finds the events between two layers.
    pub fn scan(
        &mut self,
        lower: &LayerEnds,
        upper: &LayerEnds,
        meanings: &Meanings,
    ) -> io::Result<()> {
        self.len = 0;
        self.dropped = 0;
        self.vertices = 0;
        let mut walks = [lower, upper].map(|layer| RowWalk { layer, place: 0 });
        let next_row = |walks: &[RowWalk; 2]| walks[0].next_y().min(walks[1].next_y());
        let mut before = [&[END][..]; 2];
        let mut y = next_row(&walks);
        while y != END {
            let after = [walks[0].take(y), walks[1].take(y)];
            self.scan_line(y, [before[0], after[0], before[1], after[1]], meanings)?;
            before = after;
            let is_empty = after.iter().all(|ends| ends.len() == 1);
            y = if is_empty { next_row(&walks) } else { y + 1 };
        }
        Ok(())
    }

    #[inline]
    fn scan_line(&mut self, y: i32, rows: [&[i32]; 4], meanings: &Meanings) -> io::Result<()> {
        if self.len > Limits::VERTICES {
            self.dropped += std::mem::take(&mut self.len);
        }
        let needed = self.len + rows.iter().map(|ends| ends.len()).sum::<usize>();
        if let Some(more @ 1..) = needed.checked_sub(self.room.len()) {
            memory::reserve(&mut self.room, more)?;
            self.room.resize(needed, Event::default());
        }
        let room = &mut self.room[..];
        let mut len = self.len;
        let mut vertex = self.vertices;
        let mut places = [0; 4];
        let mut left = 0;
        loop {
            let heads = [0, 1, 2, 3].map(|row| rows[row][places[row]]);
            let x = heads[0].min(heads[1]).min(heads[2].min(heads[3]));
            if x == END {
                break;
            }
            let mut right = left;
            for row in 0..4 {
                places[row] += usize::from(heads[row] == x);
                right ^= u8::from(heads[row] == x) << ROW_BITS[row];
            }
            let block = left | right << 1;
            left = right;
            room[len] = Event { x, y, vertex, block };
            len += usize::from(meanings.matters[usize::from(block)]);
            vertex += u32::from(meanings.is_vertex(block));
        }
        self.len = len;
        self.vertices = vertex;
        Ok(())
    }
}

/// Goes through the rows of a layer in order.
struct RowWalk<'a> {
    layer: &'a LayerEnds,
    place: usize,
}

impl<'a> RowWalk<'a> {
    #[inline]
    fn next_y(&self) -> i32 {
        self.layer.rows.get(self.place).map_or(END, |row| row.y)
    }

    #[inline]
    fn take(&mut self, y: i32) -> &'a [i32] {
        if self.next_y() != y {
            return &[END];
        }
        self.place += 1;
        self.layer.ends_at(self.place - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Span;

    #[test]
    fn corners_are_vertices_and_straight_edges_are_not() {
        let meanings = Meanings::new();
        let [corner, edge, wall, inner_corner] =
            [0b0000_0001, 0b0001_0001, 0b0101_0101, 0b1111_1110];
        assert_eq!(
            [corner, edge, wall, inner_corner].map(|block| meanings.is_vertex(block)),
            [true, false, false, true]
        );
        assert!(meanings.matters[usize::from(edge)] && !meanings.matters[usize::from(wall)]);
    }

    #[test]
    fn an_l_on_the_ground_has_six_vertices() {
        let mut upper = LayerEnds::default();
        upper.fill(&[(0, 3), (1, 1), (2, 1)].map(|(y, x1)| Span { y, x0: 0, x1 })).unwrap();
        let meanings = Meanings::new();
        let mut events = Events::default();
        events.scan(&LayerEnds::default(), &upper, &meanings).unwrap();
        let vertices = events.all().iter().filter(|event| meanings.is_vertex(event.block));
        let vertices: Vec<_> = vertices.map(|event| [event.x, event.y]).collect();
        assert_eq!(vertices, [[0, 0], [3, 0], [1, 1], [3, 1], [0, 3], [1, 3]]);
    }
}
