//! Drops the proposed cells that neither seal nor join anything.
//!
//! A voxel is *simple* if taking it away changes no part, cavity or tunnel. That shows in the 26
//! cells around it: the voxels among them are one piece, and so is the air that touches its faces
//! (Bertrand and Malandain, 1994).

use crate::{
    Fault, Span,
    steps::{
        Work,
        rows::{Layer, Rows, ending_after},
        spans,
    },
};

/// A bit for each cell of a cube of 3 × 3 × 3, where x changes fastest and z slowest.
type Cube = u32;

const ALL: Cube = (1 << 27) - 1;
const MIDDLE: Cube = 1 << 13;
/// For each axis, the bits between two neighbours along it.
const STRIDES: [u32; 3] = [1, 3, 9];
/// For each axis, the cells that are first along it.
const FIRST_CELLS: [Cube; 3] = [0o111_111_111, 0o007_007_007, 0o000_000_777];
const CORNERS: Cube = 0o505_000_505;

/// The proposed cells that must stay. Only those beside a sampled voxel may go, or else a thin wall
/// that has no sampled voxel would wear away from its edge.
pub(super) fn needed(proposed: Rows, sampled: &Rows, work: Work) -> Result<Rows, Fault> {
    // Each cell is a span of its own, which is emptied when the cell goes.
    let mut cells = Rows::build(proposed.heights(), work, &|z| {
        spans::cells(proposed.at(z), z).map(|[x, y, _]| Span::voxel(x, y)).collect()
    })?;
    drop(proposed);
    let heights = cells.heights();
    let sampled_around = work.each_layer(heights.clone(), |z| -> Vec<Cube> {
        cells.at(z).iter().map(|cell| cube_around(sampled, [cell.x0, cell.y, z])).collect()
    })?;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (z, sampled_around) in heights.clone().zip(&sampled_around) {
            work.progress.check()?;
            for (place, &fixed) in sampled_around.iter().enumerate() {
                let Span { y, x0, x1 } = cells.at(z)[place];
                if x0 < x1 && fixed != 0 && is_simple(fixed | cube_around(&cells, [x0, y, z])) {
                    let remove = |layer: &mut Layer| layer.spans[place].x1 = x0;
                    cells.layer_at_mut(z).into_iter().for_each(remove);
                    has_changed = true;
                }
            }
        }
    }
    Rows::build(heights, work, &|z| {
        let mut kept: Vec<_> = cells.at(z).iter().copied().filter(|it| it.x0 < it.x1).collect();
        Span::merge(&mut kept);
        kept
    })
}

fn cube_around(rows: &Rows, [x, y, z]: [i32; 3]) -> Cube {
    let mut cube = 0;
    let mut first_bit = 0;
    for z in z - 1..=z + 1 {
        for y in y - 1..=y + 1 {
            let near = ending_after(rows.row(y, z), x - 1).iter();
            for span in near.take_while(|span| span.x0 <= x + 1) {
                let [start, end] = [span.x0, span.x1].map(|end| (end - x + 1).clamp(0, 3));
                cube |= ((1 << end) - (1 << start)) << first_bit;
            }
            first_bit += 3;
        }
    }
    cube
}

fn is_simple(cube: Cube) -> bool {
    let voxels = cube & !MIDDLE;
    let air = ALL & !cube & !MIDDLE & !CORNERS;
    let air_at_faces = air & across_faces(MIDDLE);
    voxels != 0
        && air_at_faces != 0
        && flooded(voxels, voxels, touching) == voxels
        && flooded(air_at_faces, air, across_faces) & air_at_faces == air_at_faces
}

/// The cells of `within` that are reached from the first of `seeds`.
fn flooded(seeds: Cube, within: Cube, grow: fn(Cube) -> Cube) -> Cube {
    let mut reached = 1 << seeds.trailing_zeros();
    loop {
        let more = grow(reached) & within;
        if more == reached {
            return reached;
        }
        reached = more;
    }
}

/// The cells with their neighbours along an axis.
fn along(cells: Cube, axis: usize) -> Cube {
    let first = FIRST_CELLS[axis];
    let stride = STRIDES[axis];
    cells | (cells << stride & !first & ALL) | (cells & !first) >> stride
}

fn across_faces(cells: Cube) -> Cube {
    along(cells, 0) | along(cells, 1) | along(cells, 2)
}

fn touching(cells: Cube) -> Cube {
    along(along(along(cells, 0), 1), 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_the_256_ways_to_surround_a_pixel_116_make_it_simple() {
        let plane = (0..1 << 9).map(|cells: Cube| cells << 9).filter(|cube| cube & MIDDLE != 0);
        // Above and below are filled alike, so the voxel stands in a column of its own pattern.
        let column = |cube: Cube| cube | cube << 9 | cube >> 9;
        assert_eq!(plane.filter(|&cube| is_simple(column(cube))).count(), 116);
    }
}
