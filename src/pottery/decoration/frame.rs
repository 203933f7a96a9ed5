//! Where on the outside a picture or a text lies.

use std::{
    f64::consts::{PI, TAU},
    ops::Range,
};

use super::{Decoration, Outside, PictureFit, Pixels, picture::MAX_SIDE, text::Lettering};
use crate::{
    Fault,
    fault::{round_down, round_up},
    message::{self, Message, message, suggestion},
};

/// A stretched picture gets a warning if one side is scaled by more than this against the other.
const MOST_DISTORTION: f64 = 1.5;
/// A text of no stated size goes this far round, so that it is read without turning the pot.
const READABLE_TURN: f64 = 0.3;
/// Its capitals are still this many millimetres high, where its band has the room.
const SMALLEST_CAPITALS: f64 = 6.0;
/// If its band is the whole pot, each of its lines takes at most this share of the height.
const TALLEST_LINE: f64 = 0.25;
/// Copies of a text leave this share of the way round between them.
const TEXT_GAP: f64 = 0.2;

/// The place of a picture and of its copies.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// In shares of the pot's height.
    pub(super) band: Range<f64>,
    /// The width and the height of one copy.
    pub(super) size: [f64; 2],
    repeat: f64,
    /// Without one, the copies fill the way round and turn with the twist.
    spot: Option<Spot>,
}

/// The place of a picture at its own proportions.
#[derive(Clone, Copy, Debug)]
struct Spot {
    /// The angle of its middle from +x.
    angle: f64,
    /// Its width as a share of the way round.
    width: f64,
    twist: f64,
    sides: Option<u32>,
}

impl Frame {
    /// The frame of a picture whose width is `aspect` times its height. `option` is what a message calls it.
    ///
    /// Fails if it is to keep its proportions, and is then longer than the way round.
    pub fn of_picture(
        decoration: &Decoration,
        outside: &Outside,
        aspect: f64,
        option: &'static str,
    ) -> Result<Self, Fault> {
        let band = outside.formula.band.clone();
        let repeat = f64::from(decoration.repeat);
        if decoration.picture_fit == PictureFit::Stretch {
            let height = outside.formula.height() * (band.end - band.start);
            return Ok(Self {
                band,
                size: [TAU * outside.widest() / repeat, height],
                repeat,
                spot: None,
            });
        }
        let fits = |band: &Range<f64>| aspect * outside.slant(band) * repeat <= outside.girth(band);
        if fits(&band) {
            let height = outside.slant(&band);
            return Ok(Self::at_spot(decoration, outside, band, [aspect * height, height], repeat));
        }
        // In tenths of a percent, as it is shown.
        let middle = (500.0 * (band.start + band.end)).round();
        let lower =
            |half: u32| (middle - f64::from(half)) / 1000.0..(middle + f64::from(half)) / 1000.0;
        let halves = (1..(500.0 * (band.end - band.start)) as u32).rev();
        let remedy = match halves.map(lower).find(fits) {
            Some(band) => message![
                "use ",
                suggestion("band", format!("{:.1}..{:.1}", 100.0 * band.start, 100.0 * band.end)),
            ],
            None => message!["use ", suggestion("picture_fit", "stretch")],
        };
        Err(Fault::usage(message![
            "at the height of its band, the picture for ",
            message::option(option),
            " is longer than the way round; ",
            remedy,
        ]))
    }

    /// The frame of the ink of a text. Fails if it is longer than the way round, or higher than its band.
    pub fn of_text(
        decoration: &Decoration,
        outside: &Outside,
        lettering: &Lettering,
        units_per_mm: f64,
    ) -> Result<Self, Fault> {
        let percent = decoration.text_band.as_ref().unwrap_or(&decoration.band);
        let band = percent.start() / 100.0..percent.end() / 100.0;
        // Beside a picture, the copies are the picture's.
        let repeat =
            if decoration.pictures().next().is_some() { 1.0 } else { decoration.repeat.into() };
        let [width, height] = lettering.size();
        let girth = outside.girth(&band);
        let tallest = outside.slant(&band) / height;
        let capitals = match decoration.text_size {
            Some(millimetres) => millimetres * units_per_mm,
            None => {
                let readable = READABLE_TURN.min((1.0 - TEXT_GAP) / repeat) * girth / width;
                let largest = match band == (0.0..1.0) {
                    true => tallest.min(TALLEST_LINE * outside.formula.height()),
                    false => tallest,
                };
                readable.max(SMALLEST_CAPITALS * units_per_mm).min(largest)
            }
        };
        let longest = girth / repeat / width;
        if capitals > longest.min(tallest) {
            let shown = |units: f64| round_up(units / units_per_mm);
            let fault = match longest < tallest {
                true => message![
                    message::length(shown(capitals * width * repeat)),
                    " long, longer than the way round",
                ],
                false => message![
                    message::length(shown(capitals * height)),
                    " high, higher than its band",
                ],
            };
            return Err(Fault::usage(message![
                "the text is ",
                fault,
                "; use ",
                suggestion("text_size", round_down(longest.min(tallest) / units_per_mm)),
                " or less",
            ]));
        }
        let size = [capitals * width, capitals * height];
        Ok(Self::at_spot(decoration, outside, outside.centred(&band, size[1]), size, repeat))
    }

    fn at_spot(
        decoration: &Decoration,
        outside: &Outside,
        band: Range<f64>,
        size: [f64; 2],
        repeat: f64,
    ) -> Self {
        let spot = Spot {
            angle: decoration.picture_angle.to_radians(),
            width: size[0] / outside.girth(&band),
            twist: outside.formula.twist,
            sides: outside.formula.sides,
        };
        Self { band, size, repeat, spot: Some(spot) }
    }

    /// The copies around the pot.
    pub fn copies(&self) -> u32 {
        self.repeat as u32
    }

    /// Whether the copies fill the way round.
    pub fn goes_round(&self) -> bool {
        self.spot.is_none()
    }

    /// Whether it shares some heights with another, and both stand at the one angle.
    pub fn overlaps(&self, other: &Self) -> bool {
        let share_heights = self.band.start < other.band.end && other.band.start < self.band.end;
        share_heights && !self.goes_round() && !other.goes_round()
    }

    /// A warning if a picture whose width is `aspect` times its height is stretched out of shape.
    pub fn distortion(
        &self,
        outside: &Outside,
        aspect: f64,
        option: &'static str,
    ) -> Option<Message> {
        let copies = outside.girth(&self.band) / (aspect * outside.slant(&self.band));
        let widening = copies / self.repeat;
        let (times, way) =
            if widening > 1.0 { (widening, "wide") } else { (1.0 / widening, "tall") };
        let repeat = copies.round().clamp(1.0, 100.0);
        let would_fit = (1.0 / MOST_DISTORTION..MOST_DISTORTION).contains(&(copies / repeat));
        let remedy = if would_fit {
            message![suggestion("repeat", repeat)]
        } else {
            message!["another ", message::option("band")]
        };
        (self.goes_round() && times > MOST_DISTORTION && times.is_finite()).then(|| {
            message![
                "the picture for ",
                message::option(option),
                " is stretched {times:.1} times too {way}; use ",
                suggestion("picture_fit", "keep"),
                ", or ",
                remedy,
            ]
        })
    }

    /// Where the nearest copy is at an untwisted angle and a share of the height, from its top left
    /// corner and with both sides 1. That may be beyond its edges.
    #[inline]
    pub(super) fn place(&self, phi: f64, v: f64) -> [f64; 2] {
        let down = (self.band.end - v) / (self.band.end - self.band.start);
        let Some(spot) = &self.spot else {
            return [(phi / TAU * self.repeat).rem_euclid(1.0), down];
        };
        let turns = spot.way_round(phi) - spot.way_round(spot.angle - spot.twist * v);
        let from_middle = turns - (turns * self.repeat).round() / self.repeat;
        [0.5 + from_middle / spot.width, down]
    }

    /// A picture with no more pixels than samples this far apart show.
    pub(super) fn sampled(&self, picture: &Pixels, sample: f64) -> Pixels {
        let [width, height] = self.size.map(|side| side / sample);
        picture.shrunk([width.min(MAX_SIDE as f64 / self.repeat), height].map(|side| side as usize))
    }

    /// A picture with pixels of about this size or larger. Each is the mean of equally many, so
    /// that a slanting edge stays straight.
    pub(super) fn reduced(&self, picture: &Pixels, pixel: f64) -> Pixels {
        let side = |pixels: usize, length: f64| {
            let merged = (pixel * pixels as f64 / length).round().max(1.0);
            (pixels as f64 / merged) as usize
        };
        picture.shrunk([side(picture.width, self.size[0]), side(picture.height, self.size[1])])
    }
}

impl Spot {
    /// The turns along the wall from φ = 0. On a polygon they do not follow the angle evenly.
    fn way_round(&self, phi: f64) -> f64 {
        let Some(sides) = self.sides.map(f64::from) else { return phi / TAU };
        let half_side = PI / sides;
        let whole_sides = (phi / (2.0 * half_side)).floor();
        let from_middle = phi - (2.0 * whole_sides + 1.0) * half_side;
        (whole_sides + 0.5 + libm::tan(from_middle) / libm::tan(half_side) / 2.0) / sides
    }
}
