//! The voxels of a classic shape.

use std::{ops::Range, sync::Arc};

use glam::DVec3;
use voxlathe_formats::Span;

use super::{Classic, Form};
use crate::body::adapters::{Shared, Stored};

/// For each row of a quarter, from the middle outwards, how many voxels from the middle on are in a
/// convex region.
type Reaches = Vec<i32>;

impl Classic {
    pub fn voxels(self, threads: usize) -> Shared {
        Arc::new(Stored::new(self.range(2), threads, move |z| self.layer(z)))
    }

    /// The coordinates of the box along an axis. An even side has one more on the positive side.
    fn range(&self, axis: usize) -> Range<i32> {
        let side = self.size[axis] as i32;
        -((side - 1) / 2)..side / 2 + 1
    }

    /// The voxels of the quarter along an axis.
    fn quarter(&self, axis: usize) -> i32 {
        self.size[axis].div_ceil(2) as i32
    }

    fn layer(&self, z: i32) -> Vec<Span> {
        let mut outside = self.reaches(z, |point| self.holds(point, 0.0));
        self.keep_axes(z, &mut outside);
        let hole = self.reaches(z, |point| self.is_in_hole(point, 0.0, 0.0));
        let hollow = self.wall().map(|wall| {
            let start = self.reaches(z, |point| self.is_in_hole(point, wall, 0.0));
            let end = self.reaches(z, |point| self.holds(point, wall));
            (start, end)
        });

        let [even_x, even_y] = self.even_sides().map(i32::from);
        let mut spans = Vec::new();
        for y in self.range(1) {
            let row = if y > 0 { y - even_y } else { -y } as usize;
            let halves = match hollow.as_ref().map(|(start, end)| start[row]..end[row]) {
                Some(gap) if !gap.is_empty() => [hole[row]..gap.start, gap.end..outside[row]],
                _ => [hole[row]..outside[row], 0..0],
            };
            let halves = halves.iter().filter(|half| !half.is_empty());
            let left = halves.clone().rev().map(|half| [1 - half.end, 1 - half.start]);
            let right = halves.map(|half| [half.start + even_x, half.end + even_x]);
            spans.extend(left.chain(right).map(|[x0, x1]| Span { y, x0, x1 }));
        }
        Span::merge(&mut spans);
        spans
    }

    /// Walks along the edge of a region. No row reaches farther than the one before it.
    fn reaches(&self, z: i32, holds: impl Fn(DVec3) -> bool) -> Reaches {
        let middle = self.grid().origin;
        let centre = |column: i32, row: i32| {
            DVec3::new(f64::from(column), f64::from(row), f64::from(z))
                + middle * DVec3::new(1.0, 1.0, -1.0)
        };
        let mut reach = if holds(centre(0, 0)) { self.quarter(0) } else { 0 };
        let next = |row| {
            while reach > 0 && !holds(centre(reach - 1, row)) {
                reach -= 1;
            }
            reach
        };
        (0..self.quarter(1)).map(next).collect()
    }

    /// Adds the lines along which the shape touches its box, where it may pass between the centres.
    fn keep_axes(&self, z: i32, outside: &mut Reaches) {
        let is_widest = match self.form {
            Form::Ellipsoid => (f64::from(z) - self.grid().origin.z).abs() < 1.0,
            Form::Box | Form::Cylinder => true,
            Form::Cone => z == self.range(2).start,
            // Its tube always holds a centre beside each face of the box.
            Form::Torus => return,
        };
        outside[0] = outside[0].max(1);
        if is_widest {
            outside.iter_mut().for_each(|reach| *reach = (*reach).max(1));
            outside[0] = self.quarter(0);
        }
    }
}
