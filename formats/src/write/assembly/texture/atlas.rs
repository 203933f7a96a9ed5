//! Gathers the tiles that the triangles of some meshes need, and packs them into one picture.
//!
//! A triangle of one colour needs only a pixel, which it shares with all others of that colour. Tiles
//! that are alike are stored once, as in the frames of an animation.

use std::cmp::Reverse;

use glam::IVec2;
use rustc_hash::FxHashMap;
use voxlathe_text::SortFew;

use super::{
    Texture,
    charts::{FlatTriangle, charts},
    tile::{MARGIN, Tile},
};
use crate::{
    Fault, Format, Label, Mesh, Palette, memory,
    mesher::{Side, Skin},
    threads,
    write::assembly::split::{Direction, Mapping, in_plane, side_of},
};

/// The largest texture that graphics cards take.
const MAX_SIDE: u32 = 16_384;
/// The triangles that a thread takes at once.
const BLOCK_TRIANGLES: usize = 1 << 14;

/// The part of a tile that a triangle shows.
#[derive(Clone, Copy, Default)]
pub(crate) struct Patch {
    pub(in super::super) side: Direction,
    tile: u32,
    /// The u and v at the top left corner of the tile, unless the triangle has one colour.
    corner: Option<IVec2>,
}

pub(crate) struct Atlas {
    /// The format that errors name.
    format: Format,
    /// Each with its number.
    tiles: FxHashMap<Tile, u32>,
    /// The tile of each label that fills a triangle.
    of_label: FxHashMap<Label, u32>,
    /// The pixels of all the tiles.
    pixels: u64,
}

/// The picture, and where each tile is in it.
pub(crate) struct Packed {
    pub texture: Texture,
    /// The top left corner of each.
    corners: Vec<IVec2>,
}

impl Atlas {
    pub fn new(format: Format) -> Self {
        Self { format, tiles: FxHashMap::default(), of_label: FxHashMap::default(), pixels: 0 }
    }

    /// Adds what a mesh of voxels needs, and gives the patch of each of its triangles. The `skin` has
    /// the labels of its faces.
    pub fn paint(
        &mut self,
        mesh: &Mesh,
        skin: &Skin,
        palette: &Palette,
        threads: usize,
    ) -> Result<Vec<Patch>, Fault> {
        let runs_on = |side: &Side| skin.get(side).map_or(&[][..], Vec::as_slice);
        let flat = |number: usize| {
            let triangle = mesh.triangles[number];
            let side = side_of(mesh, triangle);
            let corner = |vertex: u32| in_plane(mesh.vertices[vertex as usize], side.axis).into();
            (side, FlatTriangle { number: number as u32, corners: triangle.map(corner) })
        };
        let count = mesh.triangles.len();
        let mut patches = memory::filled(count, Patch::default)?;
        let only_labels = threads::map((0..count).step_by(BLOCK_TRIANGLES), threads, |first| {
            let mut last = None;
            let only_label = |(side, triangle): (Side, FlatTriangle)| {
                let place = (side, triangle.rectangle());
                // The two halves of a rectangle mostly follow each other.
                let known = last.filter(|&(known, _)| known == place).map(|(_, label)| label);
                let label = known.unwrap_or_else(|| place.1.only_label(runs_on(&side)));
                last = Some((place, label));
                (Direction::from(side), label)
            };
            Vec::from_iter((first..count.min(first + BLOCK_TRIANGLES)).map(flat).map(only_label))
        });

        // The sides are listed as they are met, so that the picture is the same on every system.
        let mut mixed = Vec::<(Side, Vec<FlatTriangle>)>::new();
        let mut places = FxHashMap::default();
        for (number, (side, only_label)) in only_labels.into_iter().flatten().enumerate() {
            patches[number].side = side;
            if let Some(label) = only_label {
                patches[number].tile = self.tile_of_label(label, palette);
                continue;
            }
            let (side, triangle) = flat(number);
            let place = *places.entry(side).or_insert(mixed.len());
            if place == mixed.len() {
                mixed.push((side, Vec::new()));
            }
            memory::reserve(&mut mixed[place].1, 1)?;
            mixed[place].1.push(triangle);
        }

        for (side, mut triangles) in mixed {
            for chart in charts(&mut triangles) {
                let whole = chart.faces.with_margin();
                self.check_room(whole.size())?;
                let tile = self.add(Tile::of_faces(chart.faces, runs_on(&side), palette)?);
                let corner = Some(IVec2::new(whole.least.x, whole.end.y));
                let patch = Patch { side: side.into(), tile, corner };
                for triangle in &triangles[chart.triangles] {
                    patches[triangle.number as usize] = patch;
                }
            }
        }
        Ok(patches)
    }

    fn tile_of_label(&mut self, label: Label, palette: &Palette) -> u32 {
        if let Some(&tile) = self.of_label.get(&label) {
            return tile;
        }
        let tile = self.add(Tile::of_color(palette.color(label)));
        self.of_label.insert(label, tile);
        tile
    }

    fn add(&mut self, tile: Tile) -> u32 {
        let next = self.tiles.len() as u32;
        let pixels = tile.pixels.len() as u64;
        *self.tiles.entry(tile).or_insert_with(|| {
            self.pixels += pixels;
            next
        })
    }

    /// Fails if a further tile of this size cannot fit.
    fn check_room(&self, [width, height]: [u32; 2]) -> Result<(), Fault> {
        let in_all = self.pixels + u64::from(width) * u64::from(height);
        self.check_side(in_all.isqrt().max(width.max(height).into()))
    }

    fn check_side(&self, side: u64) -> Result<(), Fault> {
        Fault::check_limit(self.format, "pixels across its atlas", side, MAX_SIDE.into())
    }

    /// Lays the tiles out in rows, the tallest first.
    pub fn pack(&self) -> Result<Packed, Fault> {
        let mut tiles: Vec<_> = self.tiles.iter().collect();
        tiles.sort_few_by_key(|&(tile, &number)| (Reverse(tile.size[1]), number));
        let widest = tiles.iter().map(|(tile, _)| tile.size[0]).max().unwrap_or(1);
        let width = (self.pixels.isqrt() as u32).max(widest).next_power_of_two();

        let mut corners = vec![IVec2::ZERO; tiles.len()];
        let [mut left, mut top, mut height] = [0; 3];
        for &(tile, &number) in &tiles {
            if left + tile.size[0] > width {
                [left, top] = [0, height];
            }
            corners[number as usize] = IVec2::new(left as i32, top as i32);
            left += tile.size[0];
            height = height.max(top + tile.size[1]);
        }
        self.check_side(width.max(height).into())?;

        let mut texture = Texture::black([width, height.next_power_of_two()])?;
        for (tile, &number) in tiles {
            let [left, top] = corners[number as usize].to_array().map(|at| at as usize);
            for (y, row) in (top..).zip(tile.pixels.chunks(tile.size[0] as usize)) {
                texture.pixels[y * width as usize + left..][..row.len()].copy_from_slice(row);
            }
        }
        Ok(Packed { texture, corners })
    }
}

impl Packed {
    #[inline]
    pub(in super::super) fn mapping(&self, Patch { tile, corner, .. }: Patch) -> Mapping {
        let place = self.corners[tile as usize];
        match corner {
            None => Mapping::Pixel((place + MARGIN).into()),
            Some(corner) => Mapping::Chart([place.x - corner.x, place.y + corner.y]),
        }
    }
}
