//! Changes the voxels of every object of a scene in every frame, and keeps the tree of objects.
//!
//! A step sees each object as it stands in the scene. What it makes is put back into the object's
//! own coordinates, so groups, pivots and moves stay as they are. An object that a step leaves
//! alone keeps its geometry, and so stays an instance of it.

use std::sync::Arc;

use super::spans;
use crate::{
    Fault, Geometry, Object, Placed, Placement, Scene, SharedVolume, Volume, Window,
    scene::{Key, Keys, Members, check_instances, overlaid},
};

/// One object in one frame.
pub(super) struct Part {
    /// In the coordinates of the scene.
    pub geometry: Arc<Geometry>,
    pub voxels: SharedVolume,
    pub is_hidden: bool,
}

/// For each part its new geometry, in the coordinates of the scene, or `None` to leave it alone.
pub(super) type Changes = Vec<Option<Geometry>>;

/// What a step does to the parts of one frame, which is given by its number.
pub(super) type Change<'a> = dyn FnMut(&[Part], u32) -> Result<Changes, Fault> + 'a;

impl Part {
    fn of(placed: &Placed) -> Result<Self, Fault> {
        let geometry = placed.geometry.placed(placed.placement)?;
        Ok(Self { voxels: geometry.shared_voxels()?, geometry, is_hidden: placed.is_hidden })
    }

    /// Other voxels in its palette.
    pub fn with_voxels(&self, voxels: SharedVolume) -> Geometry {
        Geometry::new(voxels, Arc::clone(&self.geometry.palette))
    }

    /// Whether it shows, and has this voxel.
    pub fn shows(&self, [x, y, z]: [i32; 3]) -> bool {
        let window = Window { x0: x, x1: x + 1, y0: y, y1: y + 1 };
        !self.is_hidden && !spans::within(&self.voxels, z, window).is_empty()
    }
}

/// The voxels of all the parts that show, if there are several.
pub(super) fn together(parts: &[Part]) -> Result<Option<SharedVolume>, Fault> {
    let shown = parts.iter().filter(|part| !part.is_hidden && part.voxels.count() > 0);
    let volumes: Vec<_> = shown.map(|part| part.voxels.clone()).collect();
    (volumes.len() > 1).then(|| overlaid(volumes)).transpose()
}

/// The scene with its objects changed where they stand. `other` is a scene that the change looks at.
pub(super) fn change(
    scene: &Scene,
    other: Option<&Scene>,
    change: &mut Change,
) -> Result<Scene, Fault> {
    change_into(scene, scene, other, change)
}

/// Like [`change`], where the objects then stand as in `target`, which has the same tree.
pub(super) fn change_into(
    scene: &Scene,
    target: &Scene,
    other: Option<&Scene>,
    change: &mut Change,
) -> Result<Scene, Fault> {
    let frames = scene.frames().max(other.map_or(1, Scene::frames));
    scene.check_frames("change", frames)?;
    let mut histories: Vec<History> = scene.placed(0).iter().map(|_| History::default()).collect();
    let mut earlier = Vec::new();
    for frame in 0..frames {
        let placed = scene.placed(frame);
        let others = other.map(|other| other.placed(frame)).unwrap_or_default();
        let poses: Vec<_> = placed.iter().chain(&others).map(Pose::of).collect();
        if poses == earlier {
            continue;
        }
        earlier = poses;
        check_instances(&placed)?;
        let parts = placed.iter().map(Part::of).collect::<Result<Vec<_>, _>>()?;
        let changes = change(&parts, frame)?.into_iter().zip(target.placed(frame));
        for ((history, old), (new, place)) in histories.iter_mut().zip(&placed).zip(changes) {
            let new = new.map(|new| in_own_coordinates(new, &place)).transpose()?;
            history.add(frame, old, new)?;
        }
    }
    if histories.iter().all(|history| !history.is_changed) {
        return Ok(scene.clone());
    }
    let root = rebuilt(&target.root, &mut histories.into_iter(), frames);
    Ok(target.with_new_root(root))
}

/// What an object shows, and where.
#[derive(Clone, Copy, PartialEq)]
struct Pose {
    geometry: *const Geometry,
    placement: Placement,
}

impl Pose {
    fn of(placed: &Placed) -> Self {
        Self { geometry: Arc::as_ptr(placed.geometry), placement: placed.placement }
    }
}

/// The new geometries of one object.
#[derive(Default)]
struct History {
    keys: Vec<Key<Arc<Geometry>>>,
    /// What the last key was made from.
    source: Option<Pose>,
    is_changed: bool,
}

impl History {
    /// Adds a key, unless the last one holds.
    fn add(&mut self, frame: u32, old: &Placed, new: Option<Arc<Geometry>>) -> Result<(), Fault> {
        self.is_changed |= new.is_some();
        let geometry = new.unwrap_or_else(|| Arc::clone(old.geometry));
        let has_same_source = self.source.replace(Pose::of(old)) == Some(Pose::of(old));
        if let Some(Key { value: last, .. }) = self.keys.last()
            && (Arc::ptr_eq(last, &geometry) || has_same_source && are_alike(last, &geometry)?)
        {
            return Ok(());
        }
        self.keys.push(Key::new(frame, geometry));
        Ok(())
    }
}

fn are_alike(a: &Geometry, b: &Geometry) -> Result<bool, Fault> {
    let [one, other] = [a.voxels()?, b.voxels()?];
    let is_same = |z| spans::layer(one, z) == spans::layer(other, z);
    Ok(a.canvas() == b.canvas()
        && one.bounds() == other.bounds()
        && one.bounds().range(2).all(is_same))
}

/// Takes a geometry from the coordinates of the scene to those of the object that stands at `place`.
fn in_own_coordinates(geometry: Geometry, place: &Placed) -> Result<Arc<Geometry>, Fault> {
    let to_pivot = place.geometry.to_pivot().around(&place.placement.inverse());
    let bounds = to_pivot.apply_to_box(geometry.voxels()?.bounds());
    // The pivot is the middle of a canvas, so that grows alike on both sides until the voxels fit.
    let canvas = place.geometry.canvas().zip(bounds).map(|(old, bounds)| {
        [0, 1, 2].map(|axis| {
            let range = bounds.range(axis);
            old[axis].max((-2 * range.start).max(2 * range.end - 1).max(0) as u32)
        })
    });
    let canvas = canvas.filter(|sides| sides.iter().all(|&side| side <= Geometry::MAX_CANVAS));
    let to_corner = Placement::moved(canvas.unwrap_or_default().map(|side| (side / 2).into()));
    let mut own = Arc::new(geometry).placed(to_corner.around(&to_pivot))?;
    // Nothing else holds the new geometry yet.
    Arc::get_mut(&mut own).into_iter().for_each(|own| own.canvas = canvas);
    Ok(own)
}

/// An object with the next histories, one for each object in it that is no group.
fn rebuilt(
    object: &Arc<Object>,
    histories: &mut impl Iterator<Item = History>,
    frames: u32,
) -> Arc<Object> {
    let members = match &object.contents.members {
        Members::Objects(old) => {
            let new: Vec<_> = old.iter().map(|member| rebuilt(member, histories, frames)).collect();
            let is_changed = old.iter().zip(&new).any(|(old, new)| !Arc::ptr_eq(old, new));
            is_changed.then_some(Members::Objects(new))
        }
        Members::Geometry(old) if old.list().is_empty() => None,
        Members::Geometry(old) => {
            histories.next().filter(|history| history.is_changed).map(
                |History { mut keys, .. }| {
                    // The last key tells how long an animation is.
                    let is_animated = keys.len() > 1 || old.frames() > 1;
                    let last = keys.last().filter(|last| is_animated && last.frame + 1 < frames);
                    keys.extend(last.map(|last| Key::new(frames - 1, Arc::clone(&last.value))));
                    Members::Geometry(Keys::new(keys, old.is_looped))
                },
            )
        }
    };
    members.map_or_else(|| Arc::clone(object), |members| Arc::new(object.with_members(members)))
}
