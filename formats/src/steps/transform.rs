//! Scales, mirrors and turns a scene as a whole.

use std::sync::Arc;

use glam::{DAffine3, DMat3, DVec3};

use super::{
    Axis, Stepped, Work, arrange,
    objects::{self, Changes, Part, together},
    resample::{Map, Resampled},
};
use crate::{
    Bounds, Fault, Object, Placement, Scene, Volume,
    cuboid::Cuboid,
    read::turn::Turn,
    scene::{Members, too_far},
};

const QUARTER_TURN: f64 = 90.0;
const WHOLE_TURN: f64 = 360.0;

pub(super) fn scale(scene: &Scene, factors: [f64; 3], work: Work) -> Result<Stepped, Fault> {
    if factors == [1.0; 3] {
        return Ok(scene.clone().into());
    }
    resampled(scene, &Map::scale(factors.into()), work)
}

pub(super) fn mirror(scene: &Scene, axis: Axis, work: Work) -> Result<Stepped, Fault> {
    turned_on_grid(scene, Turn::new([0, 1, 2], [0, 1, 2].map(|it| it == axis as usize)), work)
}

pub(super) fn rotate(scene: &Scene, degrees: [f64; 3], work: Work) -> Result<Stepped, Fault> {
    let matrix = rotation(degrees);
    if let Some(turn) = Turn::of_matrix(matrix) {
        return turned_on_grid(scene, turn, work);
    }
    let bounds = scene.bounds()?;
    if bounds.size.contains(&0) {
        return Ok(scene.clone().into());
    }
    let middle = Cuboid::of_voxels(bounds).centre();
    resampled(
        scene,
        &Map::turn(DAffine3::from_mat3_translation(matrix, middle - matrix * middle)),
        work,
    )
}

/// The turn about x, then y, then z. That of quarter turns holds only 0, 1 and −1.
pub(super) fn rotation(degrees: [f64; 3]) -> DMat3 {
    let about = |axis: usize| {
        let degrees = degrees[axis] % WHOLE_TURN;
        let (mut sin, mut cos) = libm::sincos(degrees.to_radians());
        if degrees % QUARTER_TURN == 0.0 {
            [sin, cos] = [sin.round(), cos.round()];
        }
        let [from, to] = [(axis + 1) % 3, (axis + 2) % 3];
        let mut matrix = DMat3::IDENTITY;
        *matrix.col_mut(from) = DVec3::AXES[from] * cos + DVec3::AXES[to] * sin;
        *matrix.col_mut(to) = DVec3::AXES[to] * cos - DVec3::AXES[from] * sin;
        matrix
    };
    about(2) * about(1) * about(0)
}

/// Turns a scene by one of the turns that take the grid to itself.
fn turned_on_grid(scene: &Scene, turn: Turn, work: Work) -> Result<Stepped, Fault> {
    if turn == Turn::NONE {
        return Ok(scene.clone().into());
    }
    let placement = about_middle(turn, scene.bounds()?)?;
    // The parts and the moves of a file stay as they are, and so do its instances. A lone model has
    // its voxels turned, since many importers read nothing else.
    let is_of_file = scene.geometries().iter().all(|geometry| geometry.canvas().is_some());
    let has_moves = scene.distinct_objects(|_| true).iter().any(|object| object.moves());
    if is_of_file && (scene.placed(0).len() > 1 || has_moves) {
        return Ok(arrange::placed(scene, placement)?.into());
    }
    resampled(scene, &Map::on_grid(placement), work)
}

/// The turn with the move that keeps the middle of a box in its place. Where an odd side becomes an
/// even one, half a voxel is dropped from that move, so that the opposite turn undoes it.
fn about_middle(turn: Turn, bounds: Bounds) -> Result<Placement, Fault> {
    let turned = Placement { turn, translation: [0; 3] }.apply_to_box(bounds);
    // A voxel on the limit is turned to just past it.
    let turned = turned.ok_or_else(too_far)?;
    let step = |axis: usize| {
        let shrinkage = i64::from(bounds.size[axis]) - i64::from(turned.size[axis]);
        i64::from(bounds.origin[axis] - turned.origin[axis]) + shrinkage / 2
    };
    Ok(Placement { turn, translation: [0, 1, 2].map(step) })
}

fn resampled(scene: &Scene, map: &Map, work: Work) -> Result<Stepped, Fault> {
    let origin = Placement::at(scene.offset);
    let pivots = Pivots { old: origin, new: origin.translation };
    let target = scene.with_new_root(with_moved_pivots(&scene.root, pivots, map));
    let mut left_out = 0;
    let scene = objects::change_into(scene, &target, None, &mut |parts, frame| {
        let (changes, absent) = resampled_parts(parts, map, work)?;
        left_out += if frame == 0 { absent } else { 0 };
        Ok(changes)
    })?;
    Ok(Stepped { left_out, ..scene.into() })
}

/// The new parts, and the number of voxels that were left out of them to show holes.
fn resampled_parts(parts: &[Part], map: &Map, work: Work) -> Result<(Changes, u64), Fault> {
    let are_solids = parts.iter().all(|part| part.geometry.has_solid());
    // Voxels that are finer than the new ones serve as well, and they keep a thin handle whole.
    let keeps_solids = !map.shrinks();
    let uses_solids = are_solids && keeps_solids && !map.is_on_grid() && !work.options.shows_holes;
    let mut all = Vec::new();
    for part in parts {
        all.push(match uses_solids {
            true => Resampled::of_solid(&part.geometry, map, work)?,
            false => Resampled::of(&part.voxels, map, work)?,
        });
    }
    // Each part is whole, and the seams between them may still be open.
    if !uses_solids
        && map.can_open_holes()
        && let Some(whole) = together(parts)?
    {
        let whole = Resampled::of(&whole, map, work)?;
        Resampled::close_seams(&mut all, parts, whole, map, work)?;
    }
    let mut left_out = 0;
    let mut changes = Vec::new();
    for (part, mut resampled) in parts.iter().zip(all) {
        if work.options.shows_holes {
            let absent = resampled.leave_out_additions();
            left_out += if part.is_hidden { 0 } else { absent };
        }
        let voxels = resampled.into_volume(&part.geometry, map, work)?;
        voxels.bounds().check_limit()?;
        let mapped = part.geometry.mapped(voxels, map.to_new());
        changes.push(Some(if keeps_solids { mapped } else { mapped.without_solid() }));
    }
    Ok((changes, left_out))
}

/// Where the pivot of a group stands in the scene, before the step and after it.
#[derive(Clone, Copy)]
struct Pivots {
    old: Placement,
    new: [i64; 3],
}

/// An object that stands still and unturned, with its pivot where the map takes that.
fn with_moved_pivots(object: &Object, group: Pivots, map: &Map) -> Arc<Object> {
    let old = group.old.around(&object.placement(0));
    let has_canvas = object.geometry(0).is_some_and(|geometry| geometry.canvas().is_some());
    let has_own_pivot = old != group.old || has_canvas;
    let new = if has_own_pivot { map.corner_after(old.translation) } else { group.new };
    let mut moved = object.clone();
    if object.is_group() {
        let members = object.members().iter();
        let members = members.map(|member| with_moved_pivots(member, Pivots { old, new }, map));
        moved = object.with_members(Members::Objects(members.collect()));
    }
    let step = [0, 1, 2].map(|axis| new[axis] - group.new[axis]);
    Arc::new(moved.with_placement(Placement::moved(step)))
}
