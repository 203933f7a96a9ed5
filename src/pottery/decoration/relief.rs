//! A picture or a text as depths.

use std::f64::consts::FRAC_PI_2;

use super::{Decal, Fineness, Frame, shades::Shades};

/// The flank between two tones leaves out this share of the way at each end, where blurring has tails.
const TAIL: f64 = 0.12;
/// A sharp relief is blurred with this standard deviation, in its finest pixels, which evens its flanks.
const BLUR: f64 = 0.8;
/// The thicker wall behind a mark dies away over this many samples.
const PANEL_FADE: f64 = 6.0;

#[derive(Clone, Debug)]
pub(super) struct Relief {
    pub depth: f64,
    pub frame: Frame,
    shades: Shades,
    /// The flat tones of a drawing, between which it has flanks with a crease at each side.
    tones: Vec<f64>,
    backing: Backing,
}

/// The relief as the inside of the wall must allow for it: nowhere shallower, and without fine detail.
#[derive(Clone, Debug)]
enum Backing {
    /// The mesh has a vertex for each pixel, so it is the relief itself.
    Same,
    Coarse(Shades),
    /// All of the frame, so that no mirrored letters show inside. It fades over these shares of the frame.
    Panel([f64; 2]),
    /// A mark that stands out needs none.
    None,
}

impl Relief {
    pub fn new(decal: &Decal, depth: f64, fineness: Fineness) -> Self {
        let frame = decal.frame.clone();
        let mut shades = Shades::new(&decal.shown(fineness), frame.goes_round());
        let pixel = [0, 1].map(|axis| frame.size[axis] / shades.size[axis] as f64);
        let step = if fineness.is_sharp() { fineness.shortest_edge() } else { fineness.sample };
        shades.sharpness = pixel
            .map(|side| if side > fineness.largest_pixel { (side / step).max(1.0) } else { 1.0 });
        let mut tones = Vec::new();
        if fineness.is_sharp() {
            tones = if decal.is_text() { vec![0.0, 1.0] } else { shades.tones() };
            for (axis, side) in pixel.into_iter().enumerate() {
                // One pass adds half a square pixel to the variance.
                let passes = (2.0 * (BLUR * fineness.pixel() / side).powi(2)).round().min(3.0);
                (0..passes as u32)
                    .for_each(|_| shades.filter(axis, |[a, b, c]| (a + 2.0 * b + c) / 4.0));
            }
        }
        let backing = match (frame.goes_round(), depth > 0.0) {
            (true, _) if !fineness.is_sharp() => Backing::Same,
            (true, cuts_in) => {
                let cells = frame.size.map(|side| (side / fineness.sample) as usize);
                Backing::Coarse(shades.extremes(cells, if cuts_in { f32::max } else { f32::min }))
            }
            (false, true) => {
                Backing::Panel(frame.size.map(|side| PANEL_FADE * fineness.sample / side))
            }
            (false, false) => Backing::None,
        };
        Self { depth, frame, shades, tones, backing }
    }

    /// The picture's darkness at an untwisted angle and a share of the height.
    #[inline]
    pub fn darkness(&self, phi: f64, v: f64) -> f64 {
        self.shades.at(self.frame.place(phi, v))
    }

    /// The share of the depth that a darkness has. It is the darkness, but flat around each tone.
    pub fn share(&self, darkness: f64) -> f64 {
        let next = self.tones.partition_point(|&tone| tone < darkness);
        let Some(&[light, dark]) = self.tones.get(next.max(1) - 1..=next) else {
            return self.tones.get(next.max(1) - 1).copied().unwrap_or(darkness);
        };
        let along = ((darkness - light) / (dark - light) - TAIL) / (1.0 - 2.0 * TAIL);
        light + (dark - light) * along.clamp(0.0, 1.0)
    }

    /// Each darkness at which the surface has a crease, with the height of its flank.
    pub fn creases(&self) -> impl Iterator<Item = (f64, f64)> {
        self.tones.windows(2).flat_map(|pair| {
            let flank = pair[1] - pair[0];
            [(pair[0] + TAIL * flank, flank), (pair[1] - TAIL * flank, flank)]
        })
    }

    /// The share of the depth that the inside of the wall must allow for.
    pub fn backing(&self, phi: f64, v: f64) -> f64 {
        let place = self.frame.place(phi, v);
        match &self.backing {
            Backing::Same => self.shades.at(place),
            Backing::Coarse(shades) => self.share(shades.at(place)),
            Backing::Panel(fade) => {
                let beyond = |axis: usize| ((place[axis] - 0.5).abs() - 0.5) / fade[axis];
                // The first fifth keeps the full depth, for the steps of the grid.
                let weight =
                    |axis| libm::cos(FRAC_PI_2 * (beyond(axis) - 0.2).clamp(0.0, 1.0)).powi(2);
                weight(0) * weight(1)
            }
            Backing::None => 0.0,
        }
    }
}
