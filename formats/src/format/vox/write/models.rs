//! The models of a file: a geometry on its own canvas, or the tiles that it is cut into.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use super::tiles::{Grid, Place, check_tiles};
use crate::{
    Bounds, Fault, Geometry, Label, Placement, Progress, Volume,
    format::vox::{MAX_SIDE, keys, nodes::ShapeKey},
    scene::{Attributes, CommonPalette, Keys, too_far},
    threads::Workers,
};

/// Voxels to write.
#[derive(Clone)]
pub(super) struct Voxels<'a> {
    pub volume: &'a dyn Volume,
    /// What each label is in the palette of the file, if that differs.
    pub labels: Option<Arc<[Label]>>,
}

impl<'a> Voxels<'a> {
    pub fn of(geometry: &'a Geometry, palette: &CommonPalette) -> Result<Self, Fault> {
        Ok(Self { volume: geometry.voxels()?, labels: palette.labels_of(geometry) })
    }

    #[inline]
    pub fn in_file(&self, label: Label) -> Label {
        self.labels.as_ref().map_or(label, |table| table.get(label as usize).copied().unwrap_or(0))
    }
}

/// One SIZE and XYZI of the file.
pub(super) struct Model<'a> {
    pub voxels: Voxels<'a>,
    /// The part of the volume that it holds.
    pub bounds: Bounds,
    pub size: [u32; 3],
    pub count: u64,
}

/// One cell of the grid by which an object is cut.
pub(super) struct Tile {
    /// Its pivot, from that of the object.
    pub centre: [i64; 3],
    /// Its model in each key frame of the object.
    pub keys: Vec<ShapeKey>,
}

/// What an object shows from one key frame on.
pub(super) struct Frame<'a> {
    pub voxels: Voxels<'a>,
    /// The move that brings its pivot to the origin.
    pub to_pivot: Placement,
    pub attributes: Attributes,
}

/// Gathers the models of a file, and gives them their numbers.
pub(super) struct Models<'a, 'work> {
    pub list: Vec<Model<'a>>,
    edge: u32,
    workers: &'work Workers,
    progress: &'work dyn Progress,
    whole: HashMap<*const Geometry, u32>,
    /// The model of each tile of a volume in a grid, so that instances share their tiles.
    tiled: HashMap<Tiling, HashMap<Place, u32>>,
    /// The tiles of all objects and frames.
    tile_count: u64,
}

/// A volume, by its address, and the origin and the size of its grid.
type Tiling = (*const (), [i32; 3], [u32; 3]);

impl<'a, 'work> Models<'a, 'work> {
    pub fn new(edge: u32, workers: &'work Workers, progress: &'work dyn Progress) -> Self {
        let (whole, tiled) = Default::default();
        Self { list: Vec::new(), edge, workers, progress, whole, tiled, tile_count: 0 }
    }

    /// Its canvas, if it is one model on that. Some files have a canvas beyond the format's limit,
    /// which only a smaller tile size cuts.
    pub fn canvas_of(&self, geometry: &Geometry) -> Option<[u32; 3]> {
        geometry.canvas().filter(|size| size.iter().all(|&side| side.min(MAX_SIDE) <= self.edge))
    }

    /// The number of a geometry's model, unless it must be cut into tiles.
    pub fn whole(
        &mut self,
        geometry: &'a Geometry,
        palette: &CommonPalette,
    ) -> Result<Option<u32>, Fault> {
        let Some(size) = self.canvas_of(geometry) else { return Ok(None) };
        if let Some(&number) = self.whole.get(&std::ptr::from_ref(geometry)) {
            return Ok(Some(number));
        }
        let voxels = Voxels::of(geometry, palette)?;
        let bounds = Bounds { origin: [0; 3], size: size.map(|side| side.clamp(1, MAX_SIDE)) };
        let number = self.add(Model { count: voxels.volume.count(), voxels, bounds, size });
        self.whole.insert(geometry, number);
        Ok(Some(number))
    }

    fn add(&mut self, model: Model<'a>) -> u32 {
        self.list.push(model);
        self.list.len() as u32 - 1
    }

    pub fn tiles_of_keys(
        &mut self,
        keys: &'a Keys<Arc<Geometry>>,
        palette: &CommonPalette,
    ) -> Result<Vec<Tile>, Fault> {
        let mut frames = Vec::new();
        for key in keys.list() {
            let voxels = Voxels::of(&key.value, palette)?;
            let attributes = keys::with_frame(key);
            frames.push(Frame { voxels, to_pivot: key.value.to_pivot(), attributes });
        }
        self.tiles(&frames)
    }

    /// Cuts all frames by one grid, so that a tile stays in its place.
    pub fn tiles(&mut self, frames: &[Frame<'a>]) -> Result<Vec<Tile>, Fault> {
        let mut around = Bounds::default();
        for frame in frames {
            let bounds = frame.to_pivot.apply_to_box(frame.voxels.volume.bounds());
            around = around.union(bounds.ok_or_else(too_far)?);
        }
        let grid = Grid { bounds: around.or_unit(), edge: self.edge as i32 };
        let tilings = frames.iter().map(|frame| self.cut(frame, grid));
        let tilings = tilings.collect::<Result<Vec<_>, _>>()?;
        let mut places: BTreeSet<_> =
            tilings.iter().flat_map(|tiling| self.tiled[tiling].keys().copied()).collect();
        if places.is_empty() {
            places.insert(Place::default());
        }
        self.tile_count += places.len() as u64 * frames.len() as u64;
        check_tiles(self.tile_count)?;

        let mut tiles = Vec::new();
        for place in places {
            let Bounds { origin, size } = grid.tile(place);
            let mut keys = Vec::new();
            for (frame, tiling) in frames.iter().zip(&tilings) {
                let model = self.tiled[tiling].get(&place).copied().unwrap_or_else(|| {
                    let bounds = Bounds::default();
                    self.add(Model { voxels: frame.voxels.clone(), bounds, size, count: 0 })
                });
                keys.push(ShapeKey { model, attributes: frame.attributes.clone() });
            }
            let centre = [0, 1, 2].map(|axis| i64::from(origin[axis]) + i64::from(size[axis] / 2));
            tiles.push(Tile { centre, keys });
        }
        Ok(tiles)
    }

    /// Adds a model for each tile in which a frame has voxels. The grid is about the pivot.
    fn cut(&mut self, frame: &Frame<'a>, mut grid: Grid) -> Result<Tiling, Fault> {
        let volume = frame.voxels.volume;
        if volume.count() > 0 {
            let step = frame.to_pivot.translation;
            grid.bounds.origin = [0, 1, 2].map(|axis| grid.bounds.origin[axis] - step[axis] as i32);
        }
        let tiling = (std::ptr::from_ref(volume).cast(), grid.bounds.origin, grid.bounds.size);
        if !self.tiled.contains_key(&tiling) {
            let mut numbers = HashMap::new();
            for (place, count) in grid.count(volume, self.workers, self.progress)? {
                let bounds = grid.tile(place);
                let voxels = frame.voxels.clone();
                numbers.insert(place, self.add(Model { voxels, bounds, size: bounds.size, count }));
            }
            check_tiles(self.tile_count + numbers.len() as u64)?;
            self.tiled.insert(tiling, numbers);
        }
        Ok(tiling)
    }
}
