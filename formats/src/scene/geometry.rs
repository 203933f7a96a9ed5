//! The voxels and the surface of an object.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use glam::DAffine3;

use super::{Placement, SharedVolume, derive::relabelled, tally};
use crate::{Fault, Label, Mesh, Palette, Volume, VoxelSet};

/// What an object looks like: voxels with a palette, and perhaps the smooth surface that they
/// stand for. Objects that share one geometry are instances of it.
#[derive(Debug)]
pub struct Geometry {
    pub(crate) palette: Arc<Palette>,
    voxels: Voxels,
    surface: Option<Lazy<Option<Mesh>>>,
    pub(crate) canvas: Option<[u32; 3]>,
    pub(crate) printed: Option<Arc<Geometry>>,
    pub(super) solid: Option<Solid>,
    pub(super) original: Option<Original>,
    only_label: OnceLock<Option<Label>>,
    labels: OnceLock<Vec<Label>>,
}

/// The geometry that another is a copy of in a new palette.
#[derive(Debug)]
pub(super) struct Original {
    pub geometry: Arc<Geometry>,
    /// What each of its labels becomes.
    pub table: Arc<[Label]>,
}

/// Samples the solid that some voxels stand for, after a map and on some threads.
#[derive(Clone)]
pub(super) struct Solid(pub Arc<Sampler>);

type Sampler = dyn Fn(DAffine3, usize) -> Result<SharedVolume, Fault> + Send + Sync;

impl fmt::Debug for Solid {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Solid").finish_non_exhaustive()
    }
}

#[derive(Debug)]
enum Voxels {
    /// Held in memory, one by one.
    Listed(Arc<VoxelSet>),
    Lazy(Lazy<SharedVolume>),
}

impl Geometry {
    /// The longest side of a canvas, since a `.vox` has one byte for a coordinate.
    pub(crate) const MAX_CANVAS: u32 = 256;
    /// The most voxels that are looked at to find its labels, unless they are in memory.
    const MAX_TALLIED: u64 = 1 << 26;

    /// Any voxels, with the meaning of their labels.
    pub fn new(voxels: impl Volume + Send + 'static, palette: impl Into<Arc<Palette>>) -> Self {
        let voxels = SharedVolume::new(voxels);
        Self::lazy(move || Ok(voxels.clone()), palette)
    }

    /// Voxels that are made when they are first needed.
    pub fn lazy(
        make: impl Fn() -> Result<SharedVolume, Fault> + Send + Sync + 'static,
        palette: impl Into<Arc<Palette>>,
    ) -> Self {
        Self::of(Voxels::Lazy(Lazy::new(make)), palette.into())
    }

    pub(crate) fn listed(voxels: impl Into<Arc<VoxelSet>>, palette: Arc<Palette>) -> Self {
        Self::of(Voxels::Listed(voxels.into()), palette)
    }

    fn of(voxels: Voxels, palette: Arc<Palette>) -> Self {
        Self {
            palette,
            voxels,
            surface: None,
            canvas: None,
            printed: None,
            solid: None,
            original: None,
            only_label: OnceLock::new(),
            labels: OnceLock::new(),
        }
    }

    /// Gives it a smooth surface, in voxels, for the formats that take a mesh. That is made when it
    /// is first needed, and may turn out to be none.
    #[must_use]
    pub fn with_surface(
        self,
        make: impl Fn() -> Result<Option<Mesh>, Fault> + Send + Sync + 'static,
    ) -> Self {
        Self { surface: Some(Lazy::new(make)), ..self }
    }

    /// Tells how it lies on a printer, such as a lid upside down. That is written to `.stl` and
    /// `.3mf` where it is alone in its scene.
    #[must_use]
    pub fn with_printed(self, printed: Self) -> Self {
        Self { printed: Some(Arc::new(printed)), ..self }
    }

    /// Tells how to sample the solid that its voxels stand for, after a map of those voxels and on
    /// some threads. A step that turns or scales it then samples that anew.
    #[doc(hidden)]
    #[must_use]
    pub fn with_solid(
        self,
        sample: impl Fn(DAffine3, usize) -> Result<SharedVolume, Fault> + Send + Sync + 'static,
    ) -> Self {
        Self { solid: Some(Solid(Arc::new(sample))), ..self }
    }

    pub(crate) fn without_solid(self) -> Self {
        Self { solid: None, ..self }
    }

    pub(crate) fn has_solid(&self) -> bool {
        self.solid.is_some()
    }

    /// The voxels of its solid after a map. There are none if it has no solid.
    pub(crate) fn sample_solid(
        &self,
        map: DAffine3,
        threads: usize,
    ) -> Result<SharedVolume, Fault> {
        let none = || Ok(SharedVolume::new(VoxelSet::default()));
        self.solid.as_ref().map_or_else(none, |solid| (solid.0)(map, threads))
    }

    pub(crate) fn has_surface(&self) -> bool {
        self.surface.is_some()
    }

    /// The label of all its voxels, if they are known to have only one.
    pub(crate) fn only_label(&self) -> Result<Option<Label>, Fault> {
        let find = || {
            let Some(set) = self.set() else { return Ok((self.palette.len() == 1).then_some(1)) };
            let counts = set.tally()?;
            Ok((counts.last() == Some(&set.count())).then(|| counts.len() as Label - 1))
        };
        get_or_make(&self.only_label, find).copied()
    }

    pub(super) fn with_only_label(self, label: Option<Label>) -> Self {
        Self { only_label: label.into(), ..self }
    }

    /// The labels that it may have. Those are all of its palette where it has too many voxels to
    /// look at, or a smooth surface, which has labels of its own.
    pub(crate) fn labels(&self) -> Result<&[Label], Fault> {
        let find = || {
            if let Some(Original { geometry, table }) = &self.original {
                return Ok(relabelled(geometry.labels()?, table).collect());
            }
            let all = 1..=self.palette.len() as Label;
            let counts = match self.set() {
                Some(set) => set.tally()?,
                None if self.has_surface() || self.voxels()?.count() > Self::MAX_TALLIED => {
                    return Ok(all.collect());
                }
                None => tally(self.voxels()?),
            };
            let is_counted = |&label: &Label| counts.get(label as usize).is_some_and(|&it| it > 0);
            Ok(all.filter(is_counted).collect())
        };
        Ok(get_or_make(&self.labels, find)?)
    }

    /// What its labels mean.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The size of the box, from the voxel (0, 0, 0), in which it was drawn. The middle of that is
    /// its pivot. Without a canvas, the pivot is the origin.
    pub fn canvas(&self) -> Option<[u32; 3]> {
        self.canvas
    }

    /// Its voxels. Fails if they cannot be made.
    pub fn voxels(&self) -> Result<&dyn Volume, Fault> {
        Ok(match &self.voxels {
            Voxels::Listed(set) => &**set,
            Voxels::Lazy(lazy) => lazy.get()?,
        })
    }

    /// Its smooth surface, if it has one. Fails if that cannot be made.
    pub fn surface(&self) -> Result<Option<&Mesh>, Fault> {
        let Some(surface) = &self.surface else { return Ok(None) };
        Ok(surface.get()?.as_ref())
    }

    pub(crate) fn shared_voxels(&self) -> Result<SharedVolume, Fault> {
        Ok(match &self.voxels {
            Voxels::Listed(set) => SharedVolume::of(set.clone()),
            Voxels::Lazy(lazy) => lazy.get()?.clone(),
        })
    }

    /// Its voxels, if they are held one by one.
    pub(crate) fn set(&self) -> Option<&Arc<VoxelSet>> {
        match &self.voxels {
            Voxels::Listed(set) => Some(set),
            Voxels::Lazy(_) => None,
        }
    }

    /// The move that brings its pivot to the origin.
    pub(crate) fn to_pivot(&self) -> Placement {
        Placement::moved(self.canvas.unwrap_or_default().map(|side| -i64::from(side / 2)))
    }

    /// The placement of an object that leaves the corner of this canvas at the origin.
    pub(crate) fn corner_at_origin(&self) -> Placement {
        Placement::moved(self.to_pivot().translation.map(|step| -step))
    }
}

/// A value that is made when it is first needed.
struct Lazy<T> {
    make: Box<dyn Fn() -> Result<T, Fault> + Send + Sync>,
    made: OnceLock<T>,
}

impl<T> Lazy<T> {
    fn new(make: impl Fn() -> Result<T, Fault> + Send + Sync + 'static) -> Self {
        Self { make: Box::new(make), made: OnceLock::new() }
    }

    fn get(&self) -> Result<&T, Fault> {
        get_or_make(&self.made, &self.make)
    }
}

impl<T> fmt::Debug for Lazy<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Lazy").finish_non_exhaustive()
    }
}

/// The value in a cell, which `make` fills first if it is empty.
pub(super) fn get_or_make<T>(
    cell: &OnceLock<T>,
    make: impl FnOnce() -> Result<T, Fault>,
) -> Result<&T, Fault> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = make()?;
    Ok(cell.get_or_init(|| value))
}
