//! A rectangle of faces as pixels, with a margin that keeps other colours from bleeding in.

use std::io;

use glam::IVec2;

use crate::{Label, Palette, Rgb, memory, mesher::LabelRun};

/// The pixels around a tile, on each side.
pub(super) const MARGIN: i32 = 1;

/// The faces from `least` up to `end`, in the u and v of their side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rectangle {
    pub least: IVec2,
    pub end: IVec2,
}

impl Rectangle {
    pub fn around([a, b, c]: [IVec2; 3]) -> Self {
        Self { least: a.min(b).min(c), end: a.max(b).max(c) }
    }

    pub fn union(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), end: self.end.max(other.end) }
    }

    pub fn with_margin(self) -> Self {
        Self { least: self.least - MARGIN, end: self.end + MARGIN }
    }

    pub fn size(self) -> [u32; 2] {
        (self.end - self.least).to_array().map(|side| side as u32)
    }

    pub fn area(self) -> u64 {
        self.size().map(u64::from).iter().product()
    }

    /// The runs of a side that reach into it.
    #[inline]
    fn runs(self, mut runs: &[LabelRun]) -> impl Iterator<Item = &LabelRun> {
        (self.least.y..self.end.y).flat_map(move |v| {
            let is_before = |run: &LabelRun| (run.v, run.u1) <= (v, self.least.x);
            // A later row is seldom far from the one before, so the search starts small.
            let mut reach = if v == self.least.y { runs.len() } else { 1 };
            while runs.get(reach).is_some_and(is_before) {
                reach *= 2;
            }
            runs = &runs[runs[..reach.min(runs.len())].partition_point(is_before)..];
            runs.iter().take_while(move |run| run.v == v && run.u0 < self.end.x)
        })
    }

    /// The label that all its faces have, if they have the same.
    #[inline]
    pub fn only_label(self, runs: &[LabelRun]) -> Option<Label> {
        let mut first = None;
        let are_alike = self.runs(runs).all(|run| *first.get_or_insert(run.label) == run.label);
        first.filter(|_| are_alike)
    }
}

/// Pixels with their margin, row by row from the top.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Tile {
    pub size: [u32; 2],
    pub pixels: Vec<Rgb>,
}

impl Tile {
    /// One pixel, and its margin.
    pub fn of_color(color: Rgb) -> Self {
        let side = 1 + 2 * MARGIN as u32;
        Self { size: [side; 2], pixels: vec![color; (side * side) as usize] }
    }

    /// The faces in a rectangle, with v upwards. A pixel without a face takes the colour of one
    /// beside it, which is what a program sees when it looks just past the edge of a triangle.
    pub fn of_faces(faces: Rectangle, runs: &[LabelRun], palette: &Palette) -> io::Result<Self> {
        /// Those that share an edge come first.
        const NEIGHBOURS: [[i32; 2]; 9] =
            [[0, 0], [-1, 0], [1, 0], [0, -1], [0, 1], [-1, -1], [1, -1], [-1, 1], [1, 1]];
        let whole = faces.with_margin();
        let size = whole.end - whole.least;
        let mut found = memory::filled(whole.area() as usize, || None)?;
        for run in whole.runs(runs) {
            let row = (whole.end.y - 1 - run.v) as usize * size.x as usize;
            let [first, end] = [run.u0, run.u1].map(|u| (u - whole.least.x).clamp(0, size.x));
            found[row..][first as usize..end as usize].fill(Some(palette.color(run.label)));
        }
        let color_at = |x: i32, y: i32| {
            let is_inside = (0..size.x).contains(&x) && (0..size.y).contains(&y);
            is_inside.then(|| found[y as usize * size.x as usize + x as usize]).flatten()
        };
        let mut pixels = Vec::new();
        memory::reserve(&mut pixels, found.len())?;
        for y in 0..size.y {
            let nearest = |x| NEIGHBOURS.iter().find_map(|[dx, dy]| color_at(x + dx, y + dy));
            pixels.extend((0..size.x).map(|x| nearest(x).unwrap_or_default()));
        }
        Ok(Self { size: whole.size(), pixels })
    }
}
