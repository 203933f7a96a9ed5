//! Collects the voxels at the surface of a slab, and averages the colours that each is given.

use std::ops::Range;

use glam::{IVec3, Vec3A};

use super::{
    finishes::FinishNumber,
    rows::{Sorter, unite},
    slab::SampledLayer,
};
use crate::{
    Bounds, Rgb, Span,
    mesh::texture::{from_light, to_light},
};

/// A voxel at the surface. Its place is counted from the corner of the grid.
#[derive(Clone, Copy)]
pub(super) struct SkinVoxel {
    pub x: u16,
    pub y: u16,
    /// Its [shade](Shade::number) at first, and its label once the shades are numbered.
    pub value: u32,
}

/// A colour and a material.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(4))]
pub(super) struct Shade {
    pub color: Rgb,
    pub finish: FinishNumber,
}

impl Shade {
    /// The shades that one finish has.
    pub const COLORS: usize = 1 << 24;

    /// The number of its finish, and then its colour: `0xFFRRGGBB`.
    #[inline]
    fn number(self) -> u32 {
        let [r, g, b] = self.color;
        u32::from_be_bytes([self.finish, r, g, b])
    }

    pub fn of_number(number: u32) -> Self {
        let [finish, r, g, b] = number.to_be_bytes();
        Self { color: [r, g, b], finish }
    }

    #[inline]
    pub fn at(self, x: u16, y: u16) -> SkinVoxel {
        SkinVoxel { x, y, value: self.number() }
    }
}

/// A shade, and how much it counts in the mean of a voxel.
#[derive(Clone, Copy, Default)]
pub(super) struct Paint {
    pub shade: Shade,
    pub weight: f32,
}

/// What is known of the voxel that a colour is given to. Of several marks, the greatest counts.
#[derive(Clone, Copy)]
enum Presence {
    /// It is in the result only if another mark says so.
    Unknown,
    Inside,
    /// It is in the result though its centre is not inside.
    Added,
}

/// Millions are sorted, so it is kept to twelve bytes.
#[derive(Clone, Copy, Default)]
struct Mark {
    x: u16,
    y: u16,
    shade: Shade,
    /// The bits of its weight, whose two lowest hold its [`Presence`] instead.
    weight_and_presence: u32,
}

impl Mark {
    const PRESENCE_BITS: u32 = 0b11;

    #[inline(always)]
    fn new([x, y]: [u16; 2], presence: Presence, Paint { shade, weight }: Paint) -> Self {
        let weight_and_presence = weight.to_bits() & !Self::PRESENCE_BITS | presence as u32;
        Self { x, y, shade, weight_and_presence }
    }

    fn presence(self) -> u32 {
        self.weight_and_presence & Self::PRESENCE_BITS
    }

    fn paint(self) -> Paint {
        let weight = f32::from_bits(self.weight_and_presence & !Self::PRESENCE_BITS);
        Paint { shade: self.shade, weight }
    }
}

/// What the crossings of a slab leave in its layers. Places count from the corner of the grid.
#[derive(Default)]
pub(super) struct Marks {
    bounds: Bounds,
    bottom: i32,
    /// For each layer of a mesh with several colours.
    painted: Vec<Vec<Mark>>,
    /// For each layer of any other mesh, the x and y of the voxels that are added.
    plain: Vec<Vec<[u32; 2]>>,
    painted_sorter: Sorter<Mark>,
    plain_sorter: Sorter<[u32; 2]>,
    skin: Vec<SkinVoxel>,
    added: Vec<[u32; 2]>,
    spans: Vec<Span>,
}

impl Marks {
    pub fn begin(&mut self, bounds: Bounds, layers: Range<i32>, has_colors: bool) {
        self.bounds = bounds;
        self.bottom = layers.start;
        self.painted.resize_with(if has_colors { layers.len() } else { 0 }, Vec::new);
        self.plain.resize_with(if has_colors { 0 } else { layers.len() }, Vec::new);
    }

    /// Adds a voxel, or the nearest one in the grid. That of another slab is ignored.
    #[inline(always)]
    pub fn add(&mut self, voxel: IVec3, paint: Paint) {
        let origin = IVec3::from(self.bounds.origin);
        let last = IVec3::from(self.bounds.size.map(|side| side as i32 - 1));
        let place = (voxel - origin).max(IVec3::ZERO).min(last);
        match self.plain.get_mut((place.z + origin.z - self.bottom) as usize) {
            Some(layer) => layer.push([place.x as u32, place.y as u32]),
            None => self.mark(place + origin, Presence::Added, paint),
        }
    }

    /// Gives a colour to a voxel whose centre is inside.
    #[inline(always)]
    pub fn paint(&mut self, voxel: IVec3, paint: Paint) {
        self.mark(voxel, Presence::Inside, paint);
    }

    /// Gives a colour to a voxel that a crossing may add.
    pub fn paint_if_there(&mut self, voxel: IVec3, paint: Paint) {
        if self.bounds.range(0).contains(&voxel.x) && self.bounds.range(1).contains(&voxel.y) {
            self.mark(voxel, Presence::Unknown, paint);
        }
    }

    #[inline(always)]
    fn mark(&mut self, voxel: IVec3, presence: Presence, paint: Paint) {
        if let Some(layer) = self.painted.get_mut((voxel.z - self.bottom) as usize) {
            let [x, y, _] = self.bounds.origin;
            layer.push(Mark::new([(voxel.x - x) as u16, (voxel.y - y) as u16], presence, paint));
        }
    }

    /// Makes layer `z` of its marks and the centres that are inside.
    pub fn finish(&mut self, z: i32, inside: &[Span]) -> SampledLayer {
        let index = (z - self.bottom) as usize;
        let size = [0, 1].map(|axis| self.bounds.size[axis] as usize);
        self.skin.clear();
        self.added.clear();
        if let Some(places) = self.plain.get_mut(index) {
            self.plain_sorter.sort(places, size, |&[x, y]| [x as usize, y as usize]);
            self.added.append(places);
        } else {
            let marks = &mut self.painted[index];
            self.painted_sorter.sort(marks, size, |mark| [mark.x.into(), mark.y.into()]);
            for same in marks.chunk_by(|a, b| (a.x, a.y) == (b.x, b.y)) {
                let Mark { x, y, .. } = same[0];
                let presence = same.iter().fold(0, |all, mark| all.max(mark.presence()));
                if presence == Presence::Added as u32 {
                    self.added.push([x.into(), y.into()]);
                }
                if presence != Presence::Unknown as u32 {
                    self.skin.push(mean_shade(same).at(x, y));
                }
            }
            marks.clear();
        }
        let [x0, y0, _] = self.bounds.origin;
        let added = self.added.iter().map(|&[x, y]| Span::voxel(x0 + x as i32, y0 + y as i32));
        self.spans.clear();
        unite(inside, added, &mut self.spans);
        SampledLayer {
            spans: self.spans[..].into(),
            skin: self.skin[..].into(),
            has_inside: !inside.is_empty(),
        }
    }
}

/// The mean colour, with the material of the mark that counts most.
#[inline]
fn mean_shade(marks: &[Mark]) -> Shade {
    let paints = marks.iter().map(|mark| mark.paint());
    let first = marks[0].paint();
    if paints.clone().all(|paint| paint.shade == first.shade) {
        return first.shade;
    }
    let mut light = Vec3A::ZERO;
    let mut weights = 0.0;
    let mut heaviest = first;
    for paint in paints {
        light += to_light(paint.shade.color) * paint.weight;
        weights += paint.weight;
        heaviest = if paint.weight > heaviest.weight { paint } else { heaviest };
    }
    Shade { color: from_light(light / weights), finish: heaviest.shade.finish }
}
