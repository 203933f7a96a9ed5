//! Which colour is where: a picture around the outside, and stripes by height.

use std::{collections::HashMap, ops::Range, sync::Arc};

use voxlathe_formats::{Label, Palette, PaletteEntry};

use super::{Outside, Pixels, Stripe, picture::Rgba};
use crate::{
    Class,
    adapters::Painter,
    solid::{Solid, Vector},
};

/// The voxels of the skin, and the air on it, are within this distance of the formula.
const VOXEL_MARGIN: f64 = 0.75;
/// The same for the vertices of the skin.
const VERTEX_MARGIN: f64 = 0.3;
/// A mesh changes colour over twice this height.
const EDGE: f64 = 0.02;
const Z: usize = 2;

/// A colour, as its place in [`Paint::colors`].
type Ink = u32;

#[derive(Debug)]
struct Band {
    heights: Range<f64>,
    ink: Ink,
}

/// A picture as inks, in rows from the top. What is wholly transparent has none.
struct Print {
    width: usize,
    height: usize,
    inks: Vec<Option<Ink>>,
}

pub(crate) struct Paint {
    outside: Arc<Outside>,
    /// Each colour once.
    colors: Vec<Rgba>,
    print: Option<Print>,
    stripes: Vec<Band>,
}

impl std::fmt::Debug for Paint {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Paint").field("stripes", &self.stripes).finish_non_exhaustive()
    }
}

impl Paint {
    /// Gives `None` if there is nothing to paint.
    pub fn new(
        picture: Option<&Pixels>,
        stripes: &[Stripe],
        outside: &Arc<Outside>,
    ) -> Option<Self> {
        let formula = &outside.formula;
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
        let print = picture.map(|picture| {
            let Pixels { width, height, colors } = formula.fit(picture, outside.widest());
            let inks = colors.into_iter().map(|color| (color[3] > 0).then(|| ink(color))).collect();
            Print { width, height, inks }
        });
        (!colors.is_empty()).then(|| Self { outside: Arc::clone(outside), colors, print, stripes })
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
        self.print.is_some()
    }

    fn stripe(&self, z: f64) -> Option<Ink> {
        self.stripes.iter().rfind(|band| band.heights.contains(&z)).map(|band| band.ink)
    }

    /// The heights that the picture covers.
    fn band(&self) -> Range<f64> {
        let formula = &self.outside.formula;
        formula.z(formula.band.start)..formula.z(formula.band.end)
    }

    /// The picture's ink in the direction of a point.
    fn printed(&self, [x, y, z]: Vector) -> Option<Ink> {
        let print = self.print.as_ref()?;
        let formula = &self.outside.formula;
        let [across, down] = formula.place_in_picture(y.atan2(x) - formula.turn(z), formula.v(z));
        let column = ((across * print.width as f64) as usize).min(print.width - 1);
        let row = ((down * print.height as f64) as usize).min(print.height - 1);
        print.inks[row * print.width + column]
    }

    /// Gives a solid vertices on both sides of every height where the paint begins or ends.
    pub fn sharpen(&self, solid: &mut Solid) {
        let picture = self.print.as_ref().map(|_| self.band());
        let bands = self.stripes.iter().map(|band| band.heights.clone()).chain(picture);
        for end in bands.flat_map(|band| [band.start, band.end]).filter(|end| end.is_finite()) {
            solid.split(Z, end - EDGE);
            solid.split(Z, end + EDGE);
        }
    }

    /// The label of a vertex, in a palette that had `unpainted` entries before it was extended.
    pub fn vertex_label(&self, point: Vector, unpainted: Label) -> Label {
        let band = self.band();
        // The foot and the rim are level, and bare.
        let in_band = (band.start + EDGE / 2.0..band.end - EDGE / 2.0).contains(&point[Z]);
        let is_skin = || self.print.is_some() && in_band && self.is_skin(point, VERTEX_MARGIN);
        let ink = self.stripe(point[Z]).or_else(|| is_skin().then(|| self.printed(point))?);
        ink.map_or(Class::Swept as Label, |ink| unpainted + 1 + ink)
    }

    /// Whether a point is within `margin` of the outside, along the radius or up and down.
    fn is_skin(&self, [x, y, z]: Vector, margin: f64) -> bool {
        let heights = self.outside.heights();
        let beyond = |z: f64| self.outside.beyond([x, y, z.clamp(heights.start, heights.end)]);
        beyond(z).abs() <= margin || beyond(z - margin) * beyond(z + margin) < 0.0
    }
}

impl Painter for Paint {
    fn inks(&self) -> u32 {
        self.colors.len() as u32
    }

    fn throughout(&self, z: i32) -> Option<u32> {
        self.stripe(z.into())
    }

    fn coats(&self, z: i32) -> bool {
        self.print.is_some() && self.band().contains(&z.into())
    }

    fn coat(&self, voxel: [i32; 3], air: [i32; 3]) -> Option<u32> {
        let voxel = voxel.map(f64::from);
        let air = air.map(f64::from);
        let faces_out =
            self.outside.heights().contains(&air[Z]) && self.outside.beyond(air) > -VOXEL_MARGIN;
        let is_handle =
            || self.outside.beyond(voxel) > VOXEL_MARGIN && !self.is_skin(voxel, VOXEL_MARGIN);
        (faces_out && !is_handle()).then(|| self.printed(voxel))?
    }
}
