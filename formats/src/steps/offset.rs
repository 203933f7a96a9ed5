//! Thickens and hollows by the true distance between centres.
//!
//! Both ask which cells of a layer are near some *seeds*: the voxels, or the empty cells. First
//! each column is given its nearest seed above or below, as spans with that rise. What the rise
//! leaves of the distance is the radius of a disc, and each span spreads by its disc.
//!
//! ```text
//! z + 2   # # . . . . . .                              y + 1   . o o o o o .
//! z + 1   # # # # . . . .      a span of rise 1        y       o o # # # o o
//! z       # # # # # . . .      spreads in its layer:   y − 1   . o o o o o .
//! ```

use std::sync::Arc;

use voxlathe_text::message::{length, message, option};

use super::{
    Work,
    labels::{Lookup, Nearest, all_with, labelled},
    objects::{self, Part, together},
    rows::Rows,
    spans::{self, in_both, in_either, shifted, without},
};
use crate::{
    Extent, Fault, Geometry, Scene, SharedVolume, Span, Stored, Volume,
    scene::{overlaid, too_far},
};

/// The longest distance, in voxels. Time grows with its square.
const MAX_VOXELS: f64 = 1000.0;
/// 0.6 mm are 2.9999… voxels of 0.2 mm, and must reach the third.
const ROUNDING: f64 = 1.0 + 1e-9;

/// A distance in voxels.
#[derive(Clone, Copy)]
struct Reach {
    /// The greatest square of a distance between two centres that is within it.
    square: u32,
}

impl Reach {
    fn of(scene: &Scene, millimetres: f64, work: Work) -> Result<Self, Fault> {
        let voxel_size = scene.voxel_size().unwrap_or(1.0);
        let voxels = millimetres / voxel_size;
        if voxels > MAX_VOXELS {
            return Err(Fault::Options(message![
                option(work.stage),
                " is past the limit of 1000 voxels; use at most ",
                length(MAX_VOXELS * voxel_size),
            ]));
        }
        Ok(Self { square: (voxels * voxels * ROUNDING) as u32 })
    }

    /// The whole voxels that it reaches along an axis.
    fn along(self) -> i32 {
        self.square.isqrt() as i32
    }

    /// What is left of it in a plane or a line that is this far away.
    fn after(self, step: i32) -> Self {
        Self { square: self.square - (step * step) as u32 }
    }
}

pub(super) fn hollowed(scene: &Scene, millimetres: f64, work: Work) -> Result<Scene, Fault> {
    let reach = Reach::of(scene, millimetres, work)?;
    if reach.square == 0 {
        return Err(Fault::Options(message![
            option("hollow"),
            " is thinner than a voxel, and would leave no wall; use at least ",
            length(scene.voxel_size().unwrap_or(1.0)),
        ]));
    }
    objects::change(scene, None, &mut |parts, _| {
        // Where two objects meet there is no empty cell, and so no wall.
        let wall = together(parts)?.map(|all| wall_of(&all, reach, work)).transpose()?;
        let wall = wall.map(SharedVolume::new);
        let hollow = |part: &Part| match wall.as_ref().filter(|_| !part.is_hidden) {
            Some(wall) => part.within(wall, work),
            None => Ok(part.reduced_to(wall_of(&part.voxels, reach, work)?)),
        };
        parts.iter().map(hollow).collect()
    })
}

/// The voxels that are within reach of an empty cell.
fn wall_of(volume: &dyn Volume, reach: Reach, work: Work) -> Result<Stored, Fault> {
    let rows = Rows::of(volume, work)?;
    work.store(rows.heights(), move |z| {
        let layer = rows.at(z);
        let mut near = Spread::default();
        near.add(&rim(layer), reach);
        // The voxels with no empty cell so far above or below them.
        let mut deep = layer.to_vec();
        for rise in 1..=reach.along() {
            if deep.is_empty() {
                break;
            }
            let deeper = in_both(&in_both(&deep, rows.at(z - rise)), rows.at(z + rise));
            near.add(&without(&deep, &deeper), reach.after(rise));
            deep = deeper;
        }
        in_both(layer, &near.into_spans())
    })
}

/// The empty cells of a layer that are beside a voxel. The nearest to any voxel is among them.
fn rim(layer: &[Span]) -> Vec<Span> {
    let beside = [[0, -1], [-1, 0], [1, 0], [0, 1]].map(|[dx, dy]| shifted(layer, dx, dy));
    let mut around = beside.concat();
    Span::merge(&mut around);
    without(&around, layer)
}

pub(super) fn thickened(scene: &Scene, millimetres: f64, work: Work) -> Result<Scene, Fault> {
    let reach = Reach::of(scene, millimetres, work)?;
    objects::change(scene, None, &mut |parts, _| {
        let all = together(parts)?;
        // An object grows only into empty cells, so that it paints over no other.
        let thicken = |part: &Part| {
            let taken = all.as_ref().filter(|_| !part.is_hidden).unwrap_or(&part.voxels);
            thickened_part(part, taken.clone(), reach, work)
        };
        parts.iter().map(thicken).collect()
    })
}

fn thickened_part(
    part: &Part,
    taken: SharedVolume,
    reach: Reach,
    work: Work,
) -> Result<Option<Geometry>, Fault> {
    if reach.square == 0 || part.voxels.count() == 0 {
        return Ok(None);
    }
    let rows = Arc::new(Rows::of(&part.voxels, work)?);
    let heights = rows.heights();
    let source = Arc::clone(&rows);
    let coat =
        work.store(heights.start - reach.along()..heights.end + reach.along(), move |z| {
            let near = near_voxels(&source, z, reach);
            let window = Extent::of(&near).map(|extent| extent.window);
            without(
                &near,
                &window.map(|window| spans::within(&taken, z, window)).unwrap_or_default(),
            )
        })?;
    coat.bounds().check_limit().map_err(|_| too_far())?;
    if coat.count() == 0 {
        return Ok(None);
    }
    let palette = &part.geometry.palette;
    let coat = match part.geometry.only_label()?.or_else(|| palette.only_plain_label()) {
        Some(label) => all_with(Arc::new(coat), label).relabelled(palette.plain_labels()),
        None => {
            let nearest = Nearest::new(rows.exposed(work)?, f64::from(reach.square).sqrt());
            let source = part.voxels.clone().relabelled(palette.plain_labels());
            labelled(Arc::new(coat), &part.voxels, move |z, spans, out| {
                Lookup::labels(&source, spans::cells(spans, z).map(|cell| nearest.to(cell)), out);
            })
        }
    };
    Ok(Some(part.with_voxels(overlaid(vec![part.voxels.clone(), coat])?)))
}

/// The cells of a layer that are within reach of a voxel.
fn near_voxels(rows: &Rows, z: i32, reach: Reach) -> Vec<Span> {
    let mut near = Spread::default();
    // The columns whose nearest voxel has been found.
    let mut found = Vec::new();
    for rise in 0..=reach.along() {
        let new = without(&in_either(rows.at(z - rise), rows.at(z + rise)), &found);
        if !new.is_empty() {
            near.add(&new, reach.after(rise));
            found = in_either(&found, &new);
        }
    }
    near.into_spans()
}

/// The cells of a layer that seeds have reached.
#[derive(Default)]
struct Spread {
    first_row: i32,
    /// The ordered stretches of each row, of which no two touch.
    rows: Vec<Vec<Stretch>>,
}

/// The cells `x0..x1` of a row.
#[derive(Clone, Copy)]
struct Stretch {
    x0: i32,
    x1: i32,
}

impl Spread {
    /// Adds the cells of the layer that are within reach of the seeds.
    fn add(&mut self, seeds: &[Span], reach: Reach) {
        let (Some(first), Some(last)) = (seeds.first(), seeds.last()) else { return };
        let most = reach.along();
        self.make_room(first.y - most, last.y + most);
        let widths: Vec<_> = (-most..=most).map(|dy| reach.after(dy).along()).collect();
        for seed in seeds {
            let rows = &mut self.rows[(seed.y - most - self.first_row) as usize..];
            for (row, width) in rows.iter_mut().zip(&widths) {
                cover(row, Stretch { x0: seed.x0 - width, x1: seed.x1 + width });
            }
        }
    }

    fn make_room(&mut self, first: i32, last: i32) {
        if self.rows.is_empty() {
            self.first_row = first;
        }
        let before = (self.first_row - first).max(0) as usize;
        self.rows.splice(..0, std::iter::repeat_n(Vec::new(), before));
        self.first_row = self.first_row.min(first);
        let needed = (last - self.first_row + 1) as usize;
        self.rows.resize(needed.max(self.rows.len()), Vec::new());
    }

    fn into_spans(self) -> Vec<Span> {
        let rows = self.rows.into_iter().zip(self.first_row..);
        let spans_of = |(row, y): (Vec<Stretch>, i32)| {
            row.into_iter().map(move |Stretch { x0, x1 }| Span { y, x0, x1 })
        };
        rows.flat_map(spans_of).collect()
    }
}

/// Adds a stretch to a row, and makes one of all that it touches.
#[inline]
fn cover(row: &mut Vec<Stretch>, new: Stretch) {
    let first = row.partition_point(|old| old.x1 < new.x0);
    let Some(old) = row.get_mut(first).filter(|old| old.x0 <= new.x1) else {
        return row.insert(first, new);
    };
    old.x0 = old.x0.min(new.x0);
    old.x1 = old.x1.max(new.x1);
    while row.get(first + 1).is_some_and(|next| next.x0 <= new.x1) {
        row[first].x1 = new.x1.max(row.remove(first + 1).x1);
    }
}
