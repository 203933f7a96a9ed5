//! What readers return and writers take: a tree of named, placed objects.
//!
//! ```text
//! Scene ─ Object "knight" (a group) ┬ Object "left arm" ──┐
//!                                   ├ Object "right arm" ─┴─► Geometry ─► Palette
//!                                   └ Object "body" ────────► Geometry ─┘
//! ```
//!
//! A scene never changes. Each step gives a new one, which shares with the old all that it can.

mod alone;
mod choice;
mod derive;
mod extent;
mod flatten;
mod geometry;
mod kept;
mod keys;
mod listing;
mod losses;
mod merge;
mod moved;
mod object;
mod overlay;
mod palettes;
mod placed;
mod placement;
mod rebuild;
mod recolor;
mod select;
mod shared;
mod surface;

use std::{
    collections::BTreeSet,
    sync::{Arc, OnceLock},
};

pub use alone::Instance;
pub(crate) use choice::Choice;
pub use flatten::Flat;
pub(crate) use flatten::{Numbering, check_instances, tally};
pub use geometry::Geometry;
pub(crate) use kept::{Attributes, Defined, Kept, Loose};
pub(crate) use keys::{Key, Keys};
pub(crate) use listing::list;
pub(crate) use losses::{Holds, Losses};
pub(crate) use merge::ONLY_OBJECT;
pub use object::Object;
pub(crate) use object::{Contents, MAX_DEPTH, MAX_FRAMES, Members, too_many_objects};
pub(crate) use overlay::overlaid;
pub(crate) use palettes::CommonPalette;
pub use placed::Placed;
pub(crate) use placed::too_far;
pub use placement::Placement;
pub use shared::SharedVolume;

use crate::{Fault, Mesh, Palette, cuboid::Cuboid};

/// Named, placed objects, with their groups, instances, frames, colours and materials.
///
/// A [`Reading`](crate::Reading) gives one, and [`Export::of_scene`](crate::Export::of_scene)
/// writes one. It is cheap to clone.
///
/// ```
/// use voxlathe_formats::{Geometry, Object, Palette, Placement, Scene, Volume, VoxelSet};
///
/// let voxels = VoxelSet::try_new([([0, 0, 0], 1), ([0, 0, 1], 1)])?;
/// let post = Object::new("post", Geometry::new(voxels, Palette::new([[120, 80, 40]])));
/// let posts = [0, 4, 8].map(|x| post.clone().with_placement(Placement::at([x, 0, 0])));
/// let fence = Scene::new([Object::group("fence", posts)])?;
/// assert_eq!(fence.flatten()?.voxels().bounds().size, [9, 1, 2]);
/// # Ok::<(), voxlathe_formats::Fault>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) root: Arc<Object>,
    /// A move of everything. A `.vox` stands in MagicaVoxel's world, and may record the way back.
    pub(crate) offset: [i32; 3],
    pub(crate) hidden_layers: BTreeSet<u32>,
    pub(crate) voxel_size: Option<f64>,
    pub(crate) numbering: Numbering,
    /// What steps have dropped, which an export then names.
    lost: Losses,
    /// The rest of the `.vox` that it was read from.
    pub(crate) kept: Option<Arc<Kept>>,
    /// Whether its colours and materials are no longer those of that file.
    pub(crate) is_recolored: bool,
    /// What that file defines, as long as the scene has all its objects and frames.
    pub(crate) defined: Option<Arc<Defined>>,
    /// The animation that it is one frame of. All of its frames share a pivot and a scale.
    animation: Option<Arc<Self>>,
    derived: Arc<Derived>,
}

/// What is worked out from a scene when it is first needed.
#[derive(Debug, Default)]
struct Derived {
    palette: OnceLock<CommonPalette>,
    flat: OnceLock<Flat>,
    surface: OnceLock<Option<Mesh>>,
    printed: OnceLock<Option<Scene>>,
    cuboid: OnceLock<Cuboid>,
}

impl Scene {
    /// Where two objects overlap, the later covers the earlier.
    ///
    /// Fails for more than 2 million objects, counting each instance, or 256 levels of groups.
    pub fn new(objects: impl IntoIterator<Item = Object>) -> Result<Self, Fault> {
        Self::of_root(Arc::new(root_of(objects)))
    }

    pub(crate) fn of_root(root: Arc<Object>) -> Result<Self, Fault> {
        root.reach().check()?;
        Ok(Self {
            root,
            offset: [0; 3],
            hidden_layers: BTreeSet::new(),
            voxel_size: None,
            numbering: Numbering::Unchanged,
            lost: Losses::default(),
            kept: None,
            is_recolored: false,
            defined: None,
            animation: None,
            derived: Arc::default(),
        })
    }

    /// The same in all but its objects.
    fn with_root(&self, root: Arc<Object>) -> Self {
        Self { root, defined: None, derived: Arc::default(), ..self.clone() }
    }

    /// Like [`with_root`](Self::with_root), for objects with other voxels or other places.
    pub(crate) fn with_new_root(&self, root: Arc<Object>) -> Self {
        let numbering = match &self.numbering {
            Numbering::Fixed(_) => Numbering::Unchanged,
            other => other.clone(),
        };
        Self { numbering, animation: None, ..self.with_root(root) }
    }

    /// Whether it has the very objects of another, as after a step that changed nothing.
    pub(crate) fn has_objects_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.root, &other.root)
    }

    /// Only those of its [objects](Self::objects) whose places pass a test.
    #[doc(hidden)]
    #[must_use]
    pub fn with_objects_at(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let objects = self.objects().iter().enumerate().filter(|&(place, _)| is_kept(place));
        self.with_root(Arc::new(root_of(objects.map(|(_, object)| Object::clone(object)))))
    }

    /// Sets the edge of a voxel in millimetres.
    #[must_use]
    pub fn with_voxel_size(self, voxel_size: f64) -> Self {
        Self { voxel_size: Some(voxel_size), ..self }
    }

    /// The edge of a voxel in millimetres, if it is known.
    pub fn voxel_size(&self) -> Option<f64> {
        self.voxel_size
    }

    /// The objects and groups that are in no group.
    pub fn objects(&self) -> &[Arc<Object>] {
        if self.root.is_group() { self.root.members() } else { std::slice::from_ref(&self.root) }
    }

    /// The number of frames, up to the last key frame. A still scene has one.
    pub fn frames(&self) -> u32 {
        self.root.reach().frames
    }

    /// The colours and materials of all its objects. Those of a `.vox` are in the order of its
    /// colour indices.
    pub fn palette(&self) -> &Palette {
        &self.common_palette().palette
    }

    /// The scene as it lies on a printer.
    pub(crate) fn as_printed(&self) -> &Self {
        let printed = self.derived.printed.get_or_init(|| {
            let [object] = self.objects() else { return None };
            let geometry = object.geometry(0)?.printed.clone()?;
            Some(self.with_root(Arc::new(root_of([Object::new(object.name(), geometry)]))))
        });
        printed.as_ref().unwrap_or(self)
    }
}

/// The group that holds a whole scene. It has no name and is on no layer.
pub(crate) fn root_of(objects: impl IntoIterator<Item = Object>) -> Object {
    Object { layer: None, ..Object::group("", objects) }
}
