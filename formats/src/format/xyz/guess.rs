//! Finds the columns of a table without a known header, from the look of its first rows.
//!
//! | After x, y and z | Read as |
//! |---|---|
//! | `RRGGBB` | a colour |
//! | 1 number | a class |
//! | 3 numbers | a colour, or a normal |
//! | 4 numbers | a colour and a class, or an intensity and a colour as in PTS |
//! | any other count | the likeliest three for a colour, and nothing else |

use voxlathe_text::message::{Message, message, option};

use super::{
    layout::{Color, Layout},
    sample::{Column, Sample},
};
use crate::Palette;

/// Laser scans class their points with numbers up to this.
const MAX_SCAN_CLASS: f64 = 31.0;
const OPAQUE: f64 = 255.0;
/// Where the three channels most often start among the further columns: first, after a normal,
/// after an intensity, after both.
const LIKELY_STARTS: [usize; 4] = [0, 3, 1, 4];

pub(super) struct Guess<'a> {
    pub sample: &'a Sample,
    pub classes: &'a Palette,
    /// Whether the file is a PTS, which has an intensity before the colour.
    pub is_pts: bool,
    /// Whether it has a header that does not name the axes.
    pub has_header: bool,
}

impl Guess<'_> {
    pub fn layout(&self, warnings: &mut Vec<Message>) -> Layout {
        let columns = &self.sample.columns;
        let first_number = columns.iter().position(Column::has_numbers).unwrap_or(0);
        let x = if self.starts_with_point_numbers() { 1 } else { first_number };
        let mut layout = Layout::new([x, x + 1, x + 2]);
        let mut further = x + 3..columns.len();
        let numbers: Vec<_> = further.clone().filter(|&at| columns[at].has_numbers()).collect();

        let is_usual = match further.find(|&at| columns[at].is_surely_hex()) {
            Some(hex) => {
                layout.color = Color::Hex(hex);
                numbers.iter().all(|&at| at == hex)
            }
            None => self.place_numbers(&numbers, &mut layout),
        };
        if !is_usual || x > 0 || self.has_header {
            warnings.push(describe(&layout));
        }
        layout
    }

    /// Surveys list a point's number, its three coordinates, and perhaps a code.
    fn starts_with_point_numbers(&self) -> bool {
        let [first, x, y, z, code @ ..] = &self.sample.columns[..] else { return false };
        let has_fractions = !x.is_whole() || !y.is_whole();
        let counts = first.steps().all(|step| step == 1.0 || (step > 1.0 && has_fractions));
        let ends_in_class = code.is_empty() && z.holds_classes(self.classes);
        let ends_in_color = z.is_surely_hex() || !z.has_numbers() || code.len() > 1;
        let is_numbered = first.is_whole() && counts && first.values.len() > 2;
        is_numbered && x.varies() && y.varies() && !ends_in_class && !ends_in_color
    }

    /// Finds a colour and a class among these columns, and tells whether their count settles it.
    fn place_numbers(&self, numbers: &[usize], layout: &mut Layout) -> bool {
        match *numbers {
            [] => {}
            [_intensity] if self.is_pts => {}
            [class] => layout.class = Some(class),
            [r, g, b] => layout.color = Color::Channels([r, g, b]),
            [_intensity, r, g, b] if self.is_pts && self.sample.holds_colors([r, g, b]) => {
                layout.color = Color::Channels([r, g, b]);
            }
            [r, g, b, class] if self.sample.columns[class].holds_classes(self.classes) => {
                layout.color = Color::Channels([r, g, b]);
                layout.class = Some(class);
            }
            _ => {
                layout.color =
                    self.likeliest_channels(numbers).map_or(Color::None, Color::Channels);
                return false;
            }
        }
        true
    }

    fn likeliest_channels(&self, numbers: &[usize]) -> Option<[usize; 3]> {
        let has_intensity_first = match *numbers {
            [a, b, c, d] => !self.ends_in_no_channel([a, b, c, d]),
            _ => self.is_pts,
        };
        let starts = has_intensity_first.then_some(1).into_iter().chain(LIKELY_STARTS);
        let triples =
            starts.chain(0..numbers.len()).filter_map(|start| numbers.get(start..)?.first_chunk());
        triples.copied().find(|&channels| self.sample.holds_colors(channels))
    }

    /// Whether the last of four numbers, and not the first, is the one that is no channel.
    fn ends_in_no_channel(&self, columns: [usize; 4]) -> bool {
        let [first, second, third, last] = columns.map(|index| &self.sample.columns[index]);
        let is_opacity_or_class =
            last.is_within(OPAQUE, OPAQUE) || last.is_within(0.0, MAX_SCAN_CLASS);
        if is_opacity_or_class {
            true
        } else if first.is_within(0.0, OPAQUE) != last.is_within(0.0, OPAQUE) {
            first.is_within(0.0, OPAQUE)
        } else if first.varies() != last.varies() && second.varies() {
            first.varies()
        } else {
            // The channels of a colour tend to rise and fall together.
            last.discord(third) > first.discord(second)
        }
    }
}

fn describe(layout: &Layout) -> Message {
    let [x, _, z] = layout.position.map(|column| column + 1);
    let color = match layout.color {
        Color::None => "none as a colour".into(),
        Color::Channels([r, _, b]) => format!("{} to {} as the colour", r + 1, b + 1),
        Color::Hex(column) => format!("{} as the colour", column + 1),
    };
    message![
        "columns {x} to {z} were read as x, y and z, and {color}; set the columns with ",
        option("read_columns")
    ]
}
