//! The hollows under a large core, which save plastic and print without support.
//!
//! ```text
//!        ____________
//!      ╱╱╲╲  ╱╲   ╱╲╱╲╲       Each vault has a roof that is steeper than 45°,
//!    ╱╱  ││╱    ╲╱ ││  ╲╲     and a thin rib stands between two.
//!  ▁╱│   ││      │ ││   │╲▁
//! ```

use glam::{DAffine3, DMat3, DVec3};

use super::{
    heights::Heights,
    piece::{Margins, Piece},
    shapes::{self, FAR, Ring},
};
use crate::body::{Body, Box3, Solid};

/// A master with fewer cubic millimetres is left solid.
const SMALLEST: f64 = 250_000.0;
/// The width of a vault, about. It runs across the core.
const SPAN: f64 = 45.0;
/// The cell of the map that roofs are fitted under, and so the thickness of a rib, at the least.
const FINEST_CELL: f64 = 1.5;
const MOST_CELLS: f64 = 200.0;
/// A roof falls by at least this for each millimetre from its ridge.
const PITCH: f64 = 1.02;
/// The width of the slit in the keel of a wedge, through which its vaults are open.
const SLIT: f64 = 2.0;

/// The vaults of a core whose underside is at y = `bed`, if it is large enough to have any.
pub(super) fn under(piece: &Piece, bed: f64, wall: f64) -> Option<Body> {
    let floor = piece.block.floor;
    let master = &piece.master;
    if master.volume() < SMALLEST {
        return None;
    }
    // The map's columns run along z and its rows along −x. It holds the least y, with its sign changed.
    let to_map = |point: DVec3| DVec3::new(point.z, -point.x, -point.y);
    let faces = master.triangles().filter(|&[a, b, c]| (b - a).cross(c - a).y > 0.0);
    let bounds = Box3::around([master.bounds().min, master.bounds().max].map(to_map));
    let cell = FINEST_CELL.max(bounds.size().truncate().max_element() / MOST_CELLS);
    let mut map = Heights::new(faces.map(|corners| corners.map(to_map)), bounds, cell);
    map.cells.iter_mut().filter(|height| height.is_finite()).for_each(|height| *height *= -1.0);
    let lowest = map.least_within((wall / cell).ceil() as usize + 1);
    // A roof starts only where the master stands well clear of its plate.
    let roof = |(at, &top): (usize, &f64)| {
        let is_clear = top - wall > floor.at(map.centre(at).y).y;
        if is_clear { top - wall } else { bed - 1.0 }
    };
    let roofs: Vec<_> = lowest.iter().enumerate().map(roof).collect();

    let count = (map.columns as f64 * cell / SPAN).round().max(1.0) as usize;
    let mut all = Solid::default();
    for number in 0..count {
        let columns = number * map.columns / count..(number + 1) * map.columns / count;
        all.append(vault(&map, &roofs, columns).surface());
    }
    let from_map = DMat3::from_cols(DVec3::Z, DVec3::Y, DVec3::NEG_X);
    let vaults = Body::new(all.transformed(DAffine3::from_mat3(from_map)));
    if !piece.block.is_wedge() {
        return Some(vaults);
    }
    // The plates of a wedge hold the master up, so they stay.
    let slit = shapes::cuboid(-SLIT / 2.0..SLIT / 2.0, bed - 1.0..FAR, -FAR..FAR);
    Some(vaults.within(&piece.block.grown(Margins::of_core(wall)).plus(&slit)))
}

/// One vault, with x along the map's columns, y up and z along its rows.
fn vault(map: &Heights, roofs: &[f64], columns: std::ops::Range<usize>) -> Body {
    let rows = || roofs.chunks(map.columns).map(|row| &row[columns.clone()]);
    let room = |&column: &usize| rows().map(|row| row[column]).sum::<f64>();
    let off_centre = |column: &usize| column.abs_diff(columns.len() / 2) as f64 * map.cell;
    let worth = |column: &usize| room(column) / map.rows as f64 - off_centre(column) / 4.0;
    let ridge = (0..columns.len()).max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap_or(0);
    let fall = PITCH * map.cell;
    let base = roofs.iter().copied().fold(f64::MAX, f64::min) - fall * (columns.len() + 1) as f64;
    let ring = |(number, row): (usize, &[f64])| {
        let mut roof = row.to_vec();
        (ridge + 1..roof.len()).for_each(|at| roof[at] = roof[at].min(roof[at - 1] - fall));
        (0..ridge).rev().for_each(|at| roof[at] = roof[at].min(roof[at + 1] - fall));
        let place = |at: usize| map.centre(number * map.columns + columns.start + at);
        let mut corners = vec![[place(0).x, base], [place(roof.len() - 1).x, base]];
        corners.extend((0..roof.len()).rev().map(|at| [place(at).x, roof[at]]));
        Ring { corners, z: place(0).y }
    };
    shapes::loft(&rows().enumerate().map(ring).collect::<Vec<_>>())
}
