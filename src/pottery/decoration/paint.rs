//! Which colour is where: pictures and text on the outside, and stripes by height.

use std::{collections::HashMap, ops::Range, sync::Arc};

use glam::DVec3;
use voxlathe_formats::{Label, Palette, PaletteEntry};

use super::{
    Decal, Outside, Pixels, Stripe,
    picture::Rgba,
    print::{CONTRAST, Ink, Print, tint},
};
use crate::{
    Class,
    body::{Solid, crossing},
};

/// The vertices of the skin are within this distance of the formula.
const VERTEX_MARGIN: f64 = 0.3;
/// A mesh changes colour over twice this distance.
const EDGE: f64 = 0.02;
/// A picture with more colours is a photograph, which has one pixel for each vertex of the grid.
const MOST_SHARP_COLORS: usize = 1 << 14;
/// A voxel has the colour of a text if this much of it is covered, of 255.
const LEAST_COVER: u8 = 100;
/// The places along an edge at which it is tested for detail.
const PROBES: [f64; 3] = [0.5, 0.25, 0.75];

#[derive(Debug)]
struct Band {
    heights: Range<f64>,
    ink: Ink,
}

pub(crate) struct Paint {
    outside: Arc<Outside>,
    /// Each colour once.
    colors: Vec<Rgba>,
    /// The pictures as fine as the mesh shows them, and as fine as the voxels do. The last is on top.
    on_mesh: Vec<Print>,
    on_voxels: Vec<Print>,
    stripes: Vec<Band>,
}

impl std::fmt::Debug for Paint {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Paint").field("stripes", &self.stripes).finish_non_exhaustive()
    }
}

impl Paint {
    /// Gives `None` if there is nothing to paint. `voxel` is the edge of a voxel.
    pub fn new(
        decals: &[Decal],
        stripes: &[Stripe],
        outside: &Arc<Outside>,
        voxel: f64,
    ) -> Option<Self> {
        let formula = &outside.formula;
        let fineness = formula.fineness;
        let mut colors = Vec::new();
        let mut inks = HashMap::new();
        let mut ink = |color: Rgba| {
            *inks.entry(color).or_insert_with(|| {
                colors.push(color);
                colors.len() as Ink - 1
            })
        };
        let band = |stripe: &Stripe| {
            let [red, green, blue] = stripe.color;
            let [low, high] = [stripe.heights.start(), stripe.heights.end()];
            // A stripe at the foot or the rim takes in all that is there, a handle's top too.
            let start = if *low <= 0.0 { f64::NEG_INFINITY } else { formula.z(low / 100.0) };
            let end = if *high >= 100.0 { f64::INFINITY } else { formula.z(high / 100.0) };
            Band { heights: start..end, ink: ink([red, green, blue, u8::MAX]) }
        };
        let stripes: Vec<_> = stripes.iter().map(band).collect();
        let mut on_mesh = Vec::new();
        let mut on_voxels = Vec::new();
        for decal @ Decal { frame, pixels, .. } in decals {
            let mut fine = decal.shown(fineness);
            let mut largest_pixel = fineness.largest_pixel;
            if fine.has_more_colors_than(MOST_SHARP_COLORS) {
                fine = frame.sampled(pixels, fineness.sample);
                largest_pixel = 0.0;
            }
            on_mesh.push(Print::new(frame, &fine, largest_pixel, &mut ink));
            let coarse = frame.sampled(pixels, voxel);
            let coarse = if decal.is_text() { stencilled(coarse) } else { coarse };
            on_voxels.push(Print::new(frame, &coarse, 0.0, &mut ink));
        }
        let outside = Arc::clone(outside);
        (!colors.is_empty()).then_some(Self { outside, colors, on_mesh, on_voxels, stripes })
    }

    /// Adds an entry for each colour on each class of a pot. What shows through is the class's own colour.
    pub fn extend(&self, palette: &mut Palette) {
        for &class in Class::OF_SECTIONS {
            let clay = palette.color(class as Label);
            for color in &self.colors {
                let opacity = u32::from(color[3]);
                let over = |channel: usize| {
                    let sum = u32::from(color[channel]) * opacity
                        + u32::from(clay[channel]) * (255 - opacity);
                    ((sum + 127) / 255) as u8
                };
                palette.push(PaletteEntry::new([0, 1, 2].map(over)).with_class(class as u8));
            }
        }
    }

    pub fn has_picture(&self) -> bool {
        !self.on_mesh.is_empty()
    }

    /// The number of inks.
    pub fn inks(&self) -> u32 {
        self.colors.len() as u32
    }

    /// The ink of the stripe at a height.
    pub fn stripe(&self, z: f64) -> Option<Ink> {
        self.stripes.iter().rfind(|band| band.heights.contains(&z)).map(|band| band.ink)
    }

    fn heights(&self, print: &Print) -> Range<f64> {
        let formula = &self.outside.formula;
        formula.z(print.frame.band.start)..formula.z(print.frame.band.end)
    }

    /// Whether a picture covers some of this height.
    pub fn has_picture_at(&self, z: f64) -> bool {
        self.on_voxels.iter().any(|print| self.heights(print).contains(&z))
    }

    /// Where a picture is in the direction of a point.
    fn place(&self, print: &Print, DVec3 { x, y, z }: DVec3) -> [f64; 2] {
        let formula = &self.outside.formula;
        print.frame.place(libm::atan2(y, x) - formula.turn(z), formula.v(z))
    }

    /// The ink of the pictures on a voxel of the skin.
    pub fn on_voxel(&self, centre: DVec3) -> Option<Ink> {
        let here = self.on_voxels.iter().filter(|print| self.heights(print).contains(&centre.z));
        here.rev().find_map(|print| print.nearest(self.place(print, centre)))
    }

    /// The pictures that cover a vertex at this height. The foot and the rim are level, and bare.
    fn prints_at(&self, z: f64) -> impl DoubleEndedIterator<Item = &Print> {
        self.on_mesh.iter().filter(move |print| {
            let heights = self.heights(print);
            heights.start + EDGE / 2.0 <= z && z < heights.end - EDGE / 2.0
        })
    }

    /// The ink of the pictures at a point of the skin.
    fn on_skin(&self, point: DVec3) -> Option<Ink> {
        let mut prints = self.prints_at(point.z).rev();
        prints.find_map(|print| print.unmixed(self.place(print, point), &self.colors))
    }

    /// Adds vertices on both sides of every edge in the paint, and gives the ink of each vertex.
    pub fn apply(&self, solid: &mut Solid) -> Vec<Option<Ink>> {
        let stripes = self.stripes.iter().map(|band| band.heights.clone());
        let bands = stripes.chain(self.on_mesh.iter().map(|print| self.heights(print)));
        let mut borders: Vec<_> = bands.flat_map(|band| [band.start, band.end]).collect();
        borders.retain(|border| border.is_finite());
        for border in &borders {
            solid.split_at_height(border - EDGE, EDGE / 4.0);
            solid.split_at_height(border + EDGE, EDGE / 4.0);
        }
        let spot = |&point: &DVec3| match self.stripe(point.z) {
            None if self.prints_at(point.z).next().is_some()
                && self.outside.is_near(point, VERTEX_MARGIN) =>
            {
                Spot { ink: self.on_skin(point), is_on_picture: true }
            }
            ink => Spot { ink, is_on_picture: false },
        };
        let mut canvas =
            Canvas { paint: self, spots: solid.vertices.iter().map(spot).collect(), borders };
        if self.has_picture() {
            canvas.refine(solid);
            canvas.outline(solid, Side::Lesser);
            canvas.outline(solid, Side::Greater);
        }
        canvas.spots.into_iter().map(|spot| spot.ink).collect()
    }

    fn distance(&self, a: Option<Ink>, b: Option<Ink>) -> f32 {
        if a == b { 0.0 } else { tint(&self.colors, a).distance(tint(&self.colors, b)) }
    }
}

/// The picture with each pixel wholly opaque or wholly transparent.
fn stencilled(mut pixels: Pixels) -> Pixels {
    pixels
        .colors
        .iter_mut()
        .for_each(|color| color[3] = if color[3] < LEAST_COVER { 0 } else { u8::MAX });
    pixels
}

/// The paint of one vertex.
#[derive(Clone, Copy)]
struct Spot {
    ink: Option<Ink>,
    is_on_picture: bool,
}

/// One side of an edge between two inks, told apart by their numbers.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Lesser,
    Greater,
}

/// A mesh while it is divided to follow the pictures.
struct Canvas<'a> {
    paint: &'a Paint,
    spots: Vec<Spot>,
    /// The heights at which the paint changes all the way round.
    borders: Vec<f64>,
}

impl Canvas<'_> {
    /// The inks at the ends of an edge, if it lies within the pictures.
    fn inks(&self, ends: [u32; 2], [a, b]: [DVec3; 2]) -> Option<[Option<Ink>; 2]> {
        let spots = ends.map(|vertex| self.spots[vertex as usize]);
        let is_within = spots.iter().all(|spot| spot.is_on_picture)
            && self.borders.iter().all(|&border| (a.z < border) == (b.z < border));
        is_within.then(|| spots.map(|spot| spot.ink))
    }

    /// Halves the edges that pass over a change of colour.
    fn refine(&mut self, solid: &mut Solid) {
        let paint = self.paint;
        solid.refine(paint.outside.formula.fineness.shortest_edge(), |ends, [a, b]| {
            let Some([from, to]) = self.inks(ends, [a, b]) else { return false };
            let differs = |along| paint.distance(from, paint.on_skin(a.lerp(b, along))) > CONTRAST;
            let is_halved = paint.distance(from, to) > CONTRAST || PROBES.into_iter().any(differs);
            if is_halved {
                self.spots.push(Spot { ink: paint.on_skin(a.midpoint(b)), is_on_picture: true });
            }
            is_halved
        });
    }

    /// Puts a vertex just on one side of each change of colour, with the ink of that side.
    fn outline(&mut self, solid: &mut Solid, side: Side) {
        let paint = self.paint;
        solid.divide_edges(|ends, points @ [a, b]| {
            let [from, to] = self.inks(ends, points)?;
            if paint.distance(from, to) <= CONTRAST {
                return None;
            }
            let starts_on_side = (from < to) == (side == Side::Lesser);
            let (own, other, start, end) =
                if starts_on_side { (from, to, a, b) } else { (to, from, b, a) };
            let along = crossing(|along| {
                let ink = paint.on_skin(start.lerp(end, along));
                paint.distance(ink, own) < paint.distance(ink, other)
            });
            let distance = along * start.distance(end) - EDGE;
            (distance > EDGE / 2.0).then(|| {
                self.spots.push(Spot { ink: own, is_on_picture: true });
                start.move_towards(end, distance)
            })
        });
    }
}
