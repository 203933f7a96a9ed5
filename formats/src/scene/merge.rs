//! Steps that make one object of a scene.

use std::sync::Arc;

use voxlathe_text::message::{message, option};

use super::{
    Geometry, Key, Keys, Losses, Members, Numbering, Object, Placement, Scene, SharedVolume,
    flatten::{Joined, MAX_INSTANCED_VOXELS},
    object::MAX_OBJECTS,
    root_of,
};
use crate::Fault;

/// The name of the one object of a file that has no names.
pub(crate) const ONLY_OBJECT: &str = "model";

impl Scene {
    /// Its visible objects as one, in each frame. Labels, materials and cameras stay as they are.
    ///
    /// Fails as [`flatten`](Self::flatten) does, and if the frames of an animation would hold more
    /// than 50 million voxels.
    pub fn merged(&self) -> Result<Self, Fault> {
        let placed = self.placed(0);
        if matches!(placed[..], [only] if !only.is_hidden) {
            return Ok(self.clone());
        }
        self.check_frames("merge", self.frames())?;
        let key = |frame| Ok(Key::new(frame, Arc::new(self.geometry_of(self.join(frame)?))));
        let keys = (0..self.frames()).map(key).collect::<Result<_, Fault>>()?;
        let lost = Losses { hidden_objects: self.hidden_objects(), ..self.lost };
        Ok(Self { lost, ..self.with_only(Keys::new(keys, false)) })
    }

    /// Its first frame as one object, with only the voxels that `cut` keeps. These keep their labels.
    ///
    /// Fails as [`flatten`](Self::flatten) does.
    pub fn cut(&self, cut: impl FnOnce(SharedVolume) -> SharedVolume) -> Result<Self, Fault> {
        let flat = self.flatten()?;
        let rest = Joined::new(cut(flat.joined.voxels.clone()));
        Ok(Self {
            numbering: flat.legend.clone().map_or(Numbering::Unchanged, Numbering::Fixed),
            lost: Losses { hidden_objects: self.hidden_objects(), ..self.losses_when_flat() },
            ..self.with_only(Keys::still(Arc::new(self.geometry_of(rest))))
        })
    }

    fn hidden_objects(&self) -> usize {
        self.lost.hidden_objects + self.placed(0).iter().filter(|placed| placed.is_hidden).count()
    }

    fn geometry_of(&self, joined: Joined) -> Geometry {
        let palette = Arc::clone(&self.common_palette().palette);
        match joined.set {
            Some(set) => Geometry::listed(set, palette),
            None => Geometry::new(joined.voxels, palette),
        }
    }

    /// The scene with one object, whose voxels are in the coordinates of the scene.
    fn with_only(&self, geometry: Keys<Arc<Geometry>>) -> Self {
        let visible = self.visible(0);
        let name = match visible[..] {
            [only] => &only.object.given_name,
            _ => ONLY_OBJECT,
        };
        let object = Object {
            default_name: ONLY_OBJECT.into(),
            // That of a visible object is not hidden.
            layer: visible.first().map_or(Some(0), |first| first.object.layer),
            ..Object::of(name, Members::Geometry(geometry))
        };
        let back = Placement::moved(self.offset.map(|step| -i64::from(step)));
        self.with_root(Arc::new(root_of([object.with_placement(back)])))
    }

    /// Fails if it has too much to `verb` in this many frames, since each is walked in full.
    pub(crate) fn check_frames(&self, verb: &str, frames: u32) -> Result<(), Fault> {
        if frames == 1 {
            return Ok(());
        }
        let too_long = || {
            Fault::input(message![
                "its {frames} frames are too many to {verb}, past the limit of 50 million voxels or \
                 2 million objects in all; choose one with ",
                option("frame"),
            ])
        };
        if u64::from(frames) * self.root.reach().objects > MAX_OBJECTS {
            return Err(too_long());
        }
        let mut voxels = 0u64;
        for placed in (0..frames).flat_map(|frame| self.visible(frame)) {
            voxels = voxels.saturating_add(placed.geometry.voxels()?.count());
        }
        if voxels > MAX_INSTANCED_VOXELS { Err(too_long()) } else { Ok(()) }
    }
}
