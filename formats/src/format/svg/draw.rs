//! Lays a plan out and writes it as SVG. Lengths are in pixels.
//!
//! ```text
//! Building plan: 21 × 21 blocks, 21 layers …
//! ■ swept 1,002   ■ surface 80
//!
//! Layers 1, 21        Layers 2, 20
//! ┌───────────┐       ┌───────────┐
//! │           │       │           │
//! └───────────┘       └───────────┘
//! ```

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    fmt::{self, Display, Formatter},
};

use voxlathe_text::SortFew;

use super::layers::{BlockRun, Layers, PlanLayer};
use crate::{Span, hex};

/// Room for a number of three digits.
const CELL: i32 = 18;
/// Every so many cells there is a darker line and a number.
const MAJOR: i32 = 5;
/// Around the page, and between grids, where it holds their numbers.
const MARGIN: i32 = 36;
const LINE: i32 = 20;
/// Grids stand side by side while they fit a laptop's screen.
const PAGE_WIDTH: i32 = 1400;
/// Room for the notes at the top.
const LEAST_PAGE_WIDTH: i32 = 680;
/// Room for the heading of a grid.
const LEAST_PANEL_WIDTH: i32 = 180;
/// The most that a character of a heading takes.
const CHARACTER: i32 = 8;
const MATERIAL_WIDTH: i32 = 200;
/// A list of more colours is no help in building.
const MAX_MATERIALS: usize = 32;

const STYLE: &str = "\
    text{font-family:sans-serif;font-size:13px;fill:#222}\
    .heading{font-weight:bold}\
    .tick{font-size:10px;fill:#666;text-anchor:middle}\
    .below{fill:#8a6d3b;opacity:.17}\
    .runs{fill:none;stroke:#222}\
    .middle{stroke:#d33;stroke-dasharray:4 4;opacity:.7}\
    .length{font-size:11px;font-weight:bold;text-anchor:middle}\
    .length{stroke:#fff;stroke-width:3;stroke-linejoin:round;paint-order:stroke}";

const NOTES: [&str; 2] = [
    "Seen from above, with north at the top. Layer 1 is the lowest, and equal layers are shown once.",
    "A number is the length of its run of blocks. Beige cells are blocks of the layer below.",
];

pub(super) struct Drawing<'a> {
    layers: &'a Layers,
    grid_width: i32,
    grid_height: i32,
    /// A grid and the margin after it.
    panel_width: i32,
    columns: i32,
    page_width: i32,
    /// For each grid, the lines that name its layers.
    headings: Vec<Vec<String>>,
}

impl<'a> Drawing<'a> {
    pub fn new(layers: &'a Layers) -> Self {
        let [grid_width, grid_height, _] = layers.bounds.size.map(|side| side as i32 * CELL);
        let heading_width = grid_width.max(LEAST_PANEL_WIDTH);
        let panel_width = heading_width + MARGIN;
        let columns = (PAGE_WIDTH / panel_width).clamp(1, layers.different.len() as i32);
        let page_width = (MARGIN + columns * panel_width).max(LEAST_PAGE_WIDTH);
        let characters = (heading_width / CHARACTER) as usize;
        let headings =
            layers.different.iter().map(|layer| heading(&layer.numbers, characters)).collect();
        Self { layers, grid_width, grid_height, panel_width, columns, page_width, headings }
    }

    fn materials_in_a_line(&self) -> i32 {
        (self.page_width - 2 * MARGIN) / MATERIAL_WIDTH
    }

    /// Of the title, the notes and the materials.
    fn top_height(&self) -> i32 {
        let listed = self.layers.materials.len().min(MAX_MATERIALS + 1);
        let lines = 1 + NOTES.len() + listed.div_ceil(self.materials_in_a_line() as usize);
        MARGIN + LINE * lines as i32
    }

    /// Of the longest heading, and of the line with the count.
    fn heading_height(&self) -> i32 {
        LINE * (self.headings.iter().map(Vec::len).max().unwrap_or(0) as i32 + 1)
    }

    fn panel_height(&self) -> i32 {
        self.heading_height() + self.grid_height + MARGIN + LINE / 2
    }

    fn top(&self, f: &mut Formatter) -> fmt::Result {
        let [width, depth, height] = self.layers.bounds.size;
        let total = blocks(self.layers.materials.values().map(|material| material.count).sum());
        let title = format!("Building plan: {width} × {depth}, {height} high, {total}");
        writeln!(f, r#"<text class="heading" x="{MARGIN}" y="{MARGIN}">{title}</text>"#)?;
        for (note, line) in NOTES.iter().zip(1..) {
            writeln!(f, r#"<text x="{MARGIN}" y="{}">{note}</text>"#, MARGIN + line * LINE)?;
        }
        self.materials(f, MARGIN + (1 + NOTES.len() as i32) * LINE)
    }

    fn materials(&self, f: &mut Formatter, top: i32) -> fmt::Result {
        let mut materials: Vec<_> = self.layers.materials.iter().collect();
        materials.sort_few_by_key(|(_, material)| Reverse(material.count));
        for (place, &(&color, material)) in materials.iter().enumerate() {
            let x = MARGIN + place as i32 % self.materials_in_a_line() * MATERIAL_WIDTH;
            let y = top + place as i32 / self.materials_in_a_line() * LINE;
            if place == MAX_MATERIALS {
                let rest = materials.len() - place;
                return writeln!(f, r#"<text x="{x}" y="{y}">and {rest} more colours</text>"#);
            }
            let color = format!("#{}", hex(color));
            let name = escape(material.name.as_deref().unwrap_or(&color));
            writeln!(f, r##"<path d="M{x} {y}v-11h12v12h-12z" fill="{color}" stroke="#222"/>"##)?;
            writeln!(f, r#"<text x="{}" y="{y}">{name}: {}</text>"#, x + CELL, material.count)?;
        }
        Ok(())
    }

    /// Defines the lines and numbers that every grid has.
    fn grid(&self, f: &mut Formatter) -> fmt::Result {
        let Self { grid_width: width, grid_height: height, .. } = *self;
        writeln!(f, r#"<defs><g id="grid">"#)?;
        for (step, opacity) in [(CELL, 0.16), (MAJOR * CELL, 0.3)] {
            write!(f, r##"<path fill="none" stroke="#000" stroke-opacity="{opacity}" d=""##)?;
            for x in (0..width).step_by(step as usize) {
                write!(f, "M{x} 0V{height}")?;
            }
            for y in (0..height).step_by(step as usize) {
                write!(f, "M0 {y}H{width}")?;
            }
            writeln!(f, r#"M{width} 0V{height}H0"/>"#)?;
        }
        writeln!(
            f,
            r#"<path class="middle" d="M{} 0V{height}M0 {}H{width}"/>"#,
            width / 2,
            height / 2
        )?;
        let ticks =
            |length: i32| (1..=length / CELL).filter(|cell| *cell == 1 || cell % MAJOR == 0);
        for cell in ticks(width) {
            let x = cell * CELL - CELL / 2;
            writeln!(f, r#"<text class="tick" x="{x}" y="{}">{cell}</text>"#, height + 13)?;
        }
        for cell in ticks(height) {
            writeln!(f, r#"<text class="tick" x="-12" y="{}">{cell}</text>"#, cell * CELL - 5)?;
        }
        writeln!(f, "</g></defs>")
    }

    fn panel(&self, f: &mut Formatter, layer: &PlanLayer, heading: &[String]) -> fmt::Result {
        let count_line = -LINE / 3;
        for (line, above) in heading.iter().zip((1..=heading.len() as i32).rev()) {
            writeln!(
                f,
                r#"<text class="heading" y="{}">{line}</text>"#,
                count_line - above * LINE
            )?;
        }
        let each = if layer.numbers.len() > 1 { " in each" } else { "" };
        writeln!(f, r#"<text y="{count_line}">{}{each}</text>"#, blocks(layer.count()))?;

        self.path(f, r#"class="below""#, layer.below.iter().map(BlockRun::of_span))?;
        let mut by_color = BTreeMap::<_, Vec<Span>>::new();
        for strip in &layer.strips {
            by_color.entry(strip.color).or_default().push(strip.span);
        }
        for (color, spans) in by_color {
            let attributes = format!(r##"class="blocks" fill="#{}""##, hex(color));
            self.path(f, &attributes, spans.iter().map(BlockRun::of_span))?;
        }
        writeln!(f, r##"<use xlink:href="#grid"/>"##)?;
        let runs = layer.runs();
        self.path(f, r#"class="runs""#, runs.iter().copied())?;
        runs.iter().try_for_each(|run| self.length(f, run))
    }

    /// The top left corner of a run. SVG's y runs down.
    fn corner(&self, run: &BlockRun) -> [i32; 2] {
        let window = self.layers.bounds.window();
        [(run.x - window.x0) * CELL, (window.y1 - run.y - run.height) * CELL]
    }

    fn path(
        &self,
        f: &mut Formatter,
        attributes: &str,
        runs: impl ExactSizeIterator<Item = BlockRun>,
    ) -> fmt::Result {
        if runs.len() == 0 {
            return Ok(());
        }
        write!(f, r#"<path {attributes} d=""#)?;
        for run in runs {
            let [x, y] = self.corner(&run);
            let width = run.width * CELL;
            write!(f, "M{x} {y}h{width}v{}h-{width}z", run.height * CELL)?;
        }
        writeln!(f, r#""/>"#)
    }

    fn length(&self, f: &mut Formatter, run: &BlockRun) -> fmt::Result {
        /// From the middle of a digit to its baseline.
        const DESCENT: i32 = 4;
        let [left, top] = self.corner(run);
        let x = left + run.width * CELL / 2;
        let y = top + run.height * CELL / 2 + DESCENT;
        match run.width * run.height {
            1 => Ok(()),
            length => writeln!(f, r#"<text class="length" x="{x}" y="{y}">{length}</text>"#),
        }
    }
}

impl Display for Drawing<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let rows = self.layers.different.len().div_ceil(self.columns as usize) as i32;
        let width = self.page_width;
        let height = self.top_height() + rows * self.panel_height();
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
        )?;
        writeln!(f, "<title>Building plan</title>\n<style>{STYLE}</style>")?;
        writeln!(f, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
        self.grid(f)?;
        self.top(f)?;
        let first_row = self.top_height() + self.heading_height();
        for ((layer, heading), place) in self.layers.different.iter().zip(&self.headings).zip(0..) {
            let x = MARGIN + place % self.columns * self.panel_width;
            let y = first_row + place / self.columns * self.panel_height();
            writeln!(f, r#"<g class="layer" transform="translate({x} {y})">"#)?;
            self.panel(f, layer, heading)?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

/// "Layers 3–5, 19", in lines of at most this many characters.
fn heading(numbers: &[u32], characters: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::from(if numbers.len() == 1 { "Layer" } else { "Layers" });
    for range in numbers.chunk_by(|a, b| a + 1 == *b) {
        let word = match range {
            [first, .., last] => format!(" {first}–{last},"),
            _ => format!(" {},", range[0]),
        };
        if line.chars().count() + word.chars().count() > characters {
            lines.push(std::mem::take(&mut line));
        }
        line += &word;
    }
    lines.push(line.trim_end_matches(',').into());
    lines
}

fn blocks(count: u64) -> String {
    format!("{count} {}", if count == 1 { "block" } else { "blocks" })
}

/// XML has no way to write most control characters, nor the last two code points of the plane.
fn escape(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_joins_ranges_and_wraps() {
        assert_eq!(heading(&[7], 20), ["Layer 7"]);
        assert_eq!(heading(&[3, 4, 5, 19, 21], 16), ["Layers 3–5, 19,", " 21"]);
    }
}
