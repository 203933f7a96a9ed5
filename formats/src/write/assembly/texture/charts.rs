//! Groups the triangles on one side of the lattice into *charts*, which each get one tile.
//!
//! A wall is best as one chart. The thin ring of faces on a terrace of a ball would leave most of its
//! rectangle empty, so it is halved again and again for as long as that saves pixels:
//!
//! ```text
//!   ┌─────────┐        ┌──┬───┬──┐
//!   │  ▄▀▀▀▄  │        │ ▄│▀▀▀│▄ │
//!   │ █     █ │   ─►   │█ ├───┤ █│
//!   └─────────┘        └──┘   └──┘
//! ```

use std::ops::Range;

use glam::IVec2;

use super::tile::Rectangle;

/// A chart is halved if it has more than this many pixels for each face.
const MAX_WASTE: u64 = 3;

/// A triangle in the u and v of its side.
#[derive(Clone, Copy)]
pub(super) struct FlatTriangle {
    /// Its number in its mesh.
    pub number: u32,
    pub corners: [IVec2; 3],
}

impl FlatTriangle {
    pub fn rectangle(&self) -> Rectangle {
        Rectangle::around(self.corners)
    }

    /// Three times its centre.
    fn sum(&self) -> IVec2 {
        self.corners.iter().sum()
    }

    fn twice_area(&self) -> u64 {
        let [a, b, c] = self.corners.map(|corner| corner.as_dvec2());
        (b - a).perp_dot(c - a).abs() as u64
    }
}

pub(super) struct Chart {
    /// Its places in the list of triangles.
    pub triangles: Range<usize>,
    pub faces: Rectangle,
}

/// Reorders the triangles so that those of each chart stand together.
pub(super) fn charts(triangles: &mut [FlatTriangle]) -> Vec<Chart> {
    let mut charts = Vec::new();
    divide(triangles, 0, &mut charts);
    charts
}

/// Appends the charts of some triangles, which start at `first`, and returns their pixels.
fn divide(triangles: &mut [FlatTriangle], first: usize, charts: &mut Vec<Chart>) -> u64 {
    let Some(faces) = triangles.iter().map(FlatTriangle::rectangle).reduce(Rectangle::union) else {
        return 0;
    };
    let pixels = faces.with_margin().area();
    let covered = triangles.iter().map(FlatTriangle::twice_area).sum::<u64>() / 2;
    let middle = if faces.area() > MAX_WASTE * covered { halve(triangles) } else { 0 };
    let known_charts = charts.len();
    if middle > 0 && middle < triangles.len() {
        let (near, far) = triangles.split_at_mut(middle);
        let in_halves = divide(near, first, charts) + divide(far, first + middle, charts);
        if in_halves < pixels {
            return in_halves;
        }
    }
    charts.truncate(known_charts);
    charts.push(Chart { triangles: first..first + triangles.len(), faces });
    pixels
}

/// Brings those to the front whose centres lie in the near half, and returns their number.
fn halve(triangles: &mut [FlatTriangle]) -> usize {
    let sums = triangles.iter().map(FlatTriangle::sum);
    let least = sums.clone().fold(IVec2::MAX, IVec2::min);
    let spread = sums.fold(IVec2::MIN, IVec2::max) - least;
    let axis = usize::from(spread.y > spread.x);
    let mut near = 0;
    for place in 0..triangles.len() {
        if triangles[place].sum()[axis] - least[axis] <= spread[axis] / 2 {
            triangles.swap(near, place);
            near += 1;
        }
    }
    near
}
