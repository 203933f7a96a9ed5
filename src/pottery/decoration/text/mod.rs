//! Sets a text, and draws it as a picture.

mod font;
mod shaping;

use kurbo::{Affine, BezPath, PathEl, Shape};
use resvg::tiny_skia::{FillRule, Mask, PathBuilder, Transform};
use voxlathe_formats::Rgb;

pub use font::Font;

use super::Pixels;
use crate::{
    Fault,
    message::{message, option},
};
use shaping::Typeface;

const MAX_CHARACTERS: usize = 2000;
/// The most pixels along a side of its picture.
const MAX_SIDE: f64 = 4096.0;
/// The picture has this margin around the ink, in heights of a capital, so that no letter is cut off.
const MARGIN: f64 = 0.04;
/// How far a chord of a letter may stray, in pixels.
const TOLERANCE: f64 = 0.03;

/// The outlines of a text, in heights of a capital, from the top left corner of its picture and with y down.
#[derive(Clone, Debug)]
pub(crate) struct Lettering {
    path: BezPath,
    size: [f64; 2],
}

impl Lettering {
    /// Sets each line of a text under the one before, centred. Gives `None` if it has no ink.
    /// Without a font it is set in Noto Sans Bold.
    ///
    /// Fails for a font that cannot be read, and for a character that it lacks.
    pub fn new(text: &str, font: Option<&Font>) -> Result<Option<Self>, Fault> {
        if text.chars().count() > MAX_CHARACTERS {
            return Err(Fault::usage(message![
                option("text"),
                " has more than the limit of {MAX_CHARACTERS} characters; shorten it",
            ]));
        }
        let bytes = font.map(Font::bytes).transpose()?;
        let typeface = Typeface::new(bytes.as_deref().unwrap_or(notosans::BOLD_TTF))?;
        let mut path = BezPath::new();
        for (number, line) in (0..).zip(text.replace('\t', " ").lines()) {
            let line = typeface.line(line.trim())?;
            let step =
                (-line.bounding_box().center().x, -f64::from(number) * typeface.line_height());
            path.extend(Affine::translate(step) * line);
        }
        let scale = 1.0 / typeface.capitals();
        path.apply_affine(Affine::scale_non_uniform(scale, -scale));
        if path.bounding_box().area() <= 0.0 {
            return Ok(None);
        }
        let bounds = path.bounding_box().inflate(MARGIN, MARGIN);
        path.apply_affine(Affine::translate(-bounds.origin().to_vec2()));
        Ok(Some(Self { path, size: [bounds.width(), bounds.height()] }))
    }

    /// The width and the height of its picture.
    pub fn size(&self) -> [f64; 2] {
        self.size
    }

    /// Its picture, of about so many pixels across and down, in one colour on a transparent ground.
    pub fn drawn(&self, pixels: [f64; 2], [red, green, blue]: Rgb) -> Pixels {
        let [width, height] = pixels.map(|side| side.round().clamp(1.0, MAX_SIDE));
        let scale = Affine::scale_non_uniform(width / self.size[0], height / self.size[1]);
        let mut outlines = PathBuilder::new();
        kurbo::flatten(scale * &self.path, TOLERANCE, |element| match element {
            PathEl::MoveTo(to) => outlines.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => outlines.line_to(to.x as f32, to.y as f32),
            _ => outlines.close(),
        });
        let mut colors = vec![[red, green, blue, 0]; width as usize * height as usize];
        if let Some((mut mask, outlines)) =
            Mask::new(width as u32, height as u32).zip(outlines.finish())
        {
            mask.fill_path(&outlines, FillRule::Winding, true, Transform::identity());
            colors.iter_mut().zip(mask.data()).for_each(|(color, &cover)| color[3] = cover);
        }
        Pixels { width: width as usize, height: height as usize, colors }
    }
}
