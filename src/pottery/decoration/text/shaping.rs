//! Turns a line of text into outlines. This is the only module that knows rustybuzz.

use kurbo::{Affine, BezPath, Point};
use rustybuzz::{
    Direction, Face, UnicodeBuffer,
    ttf_parser::{GlyphId, OutlineBuilder},
};
use unicode_bidi::ParagraphBidiInfo;

use crate::{
    Fault,
    message::{message, option, quoted},
};

/// The height of capitals in a font that has none, as a share of its em.
const USUAL_CAPITALS: f64 = 0.7;
/// The most curves in a line.
const MAX_CURVES: usize = 1 << 20;
/// What a font has in place of a character that it lacks.
const MISSING: GlyphId = GlyphId(0);

/// A parsed font. Lengths are in its own units, with y up.
pub(super) struct Typeface<'a>(Face<'a>);

impl<'a> Typeface<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Fault> {
        Face::from_slice(bytes, 0).map(Self).ok_or_else(|| {
            Fault::input(match bytes.get(..4) {
                Some(b"wOFF" | b"wOF2") => "it is a compressed web font; use the .ttf or .otf of the same font",
                Some([b'P', b'K', ..]) => "it is a zip archive; unpack it, and use a .ttf or .otf from it",
                _ => "it is not a TrueType or OpenType font, or it is damaged; use a .ttf, .otf or .ttc",
            })
        })
    }

    /// The height of its capital H.
    pub fn capitals(&self) -> f64 {
        let face = &self.0;
        let letter = face.glyph_index('H').and_then(|glyph| face.glyph_bounding_box(glyph));
        let height = letter.map(|bounds| f64::from(bounds.y_max)).filter(|&height| height > 0.0);
        height.unwrap_or(USUAL_CAPITALS * f64::from(face.units_per_em()))
    }

    /// The distance from one line to the next.
    pub fn line_height(&self) -> f64 {
        let face = &self.0;
        let stated =
            f64::from(face.ascender()) - f64::from(face.descender()) + f64::from(face.line_gap());
        stated.max(f64::from(face.units_per_em()))
    }

    /// The outlines of one line, with kerning and ligatures. Fails for a character that the font lacks.
    pub fn line(&self, text: &str) -> Result<BezPath, Fault> {
        let mut pen = Pen { path: BezPath::new(), place: Affine::IDENTITY };
        if text.is_empty() {
            return Ok(pen.path);
        }
        let mut advance = 0.0;
        let (levels, runs) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
        for run in runs {
            let is_backwards = levels[run.start].is_rtl();
            let run = &text[run];
            let mut buffer = UnicodeBuffer::new();
            buffer.push_str(run);
            buffer.set_direction(if is_backwards {
                Direction::RightToLeft
            } else {
                Direction::LeftToRight
            });
            let shaped = rustybuzz::shape(&self.0, &[], buffer);
            for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
                let glyph = GlyphId(info.glyph_id as u16);
                pen.place = Affine::translate((
                    advance + f64::from(position.x_offset),
                    f64::from(position.y_offset),
                ));
                let is_drawn = self.0.outline_glyph(glyph, &mut pen).is_some();
                let rest = run.get(info.cluster as usize..).unwrap_or_default();
                // A space has no outline, and neither has a coloured emoji.
                let is_blank = position.x_advance == 0 || rest.starts_with(char::is_whitespace);
                if glyph == MISSING || !(is_drawn || is_blank) {
                    return Err(self.lacks(rest));
                }
                if pen.path.elements().len() > MAX_CURVES {
                    return Err(Fault::input(message![
                        "the text has more than the limit of a million curves; use a plainer ",
                        option("font"),
                    ]));
                }
                advance += f64::from(position.x_advance);
            }
        }
        Ok(pen.path)
    }

    /// The error for a text that starts with a character that cannot be drawn, or with its base.
    fn lacks(&self, text: &str) -> Fault {
        let unknown =
            text.chars().take(2).find(|&character| self.0.glyph_index(character).is_none());
        let character = unknown.or(text.chars().next()).unwrap_or(char::REPLACEMENT_CHARACTER);
        Fault::usage(message![
            "the font has no ",
            quoted(&character.escape_debug().to_string()),
            format!(" (U+{:04X}); take it out of ", u32::from(character)),
            option("text"),
            ", or give a ",
            option("font"),
            " that has it",
        ])
    }
}

/// Draws glyphs into one path.
struct Pen {
    path: BezPath,
    place: Affine,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> Point {
        self.place * Point::new(x.into(), y.into())
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.at(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.at(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.at(x1, y1), self.at(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.curve_to(self.at(x1, y1), self.at(x2, y2), self.at(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
