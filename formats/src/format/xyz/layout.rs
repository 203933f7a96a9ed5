//! Which columns of a table hold the position, the colour and the class.

use crate::{
    Rgb,
    read::points::{Point, Tone},
};

use super::sample::MAX_CHANNEL;

/// The most that rounding takes a part of a unit vector to.
pub(super) const MAX_UNIT_PART: f64 = 1.001;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Color {
    None,
    Channels([usize; 3]),
    /// One column of `RRGGBB`.
    Hex(usize),
}

#[derive(Debug)]
pub(super) struct Layout {
    pub position: [usize; 3],
    /// The millimetres in a unit of each coordinate.
    pub units: [f64; 3],
    pub color: Color,
    /// Whether the file or the user says that the channels are colours, and not normals.
    pub is_color_certain: bool,
    pub class: Option<usize>,
}

/// The numbers of one row: x, y and z in millimetres, red, green, blue, and the class.
#[derive(Clone, Copy, Default)]
pub(super) struct Values(pub [f64; 7]);

impl Values {
    /// The place of red, and of the class.
    const COLOR: usize = 3;
    const CLASS: usize = 6;

    pub fn set_color(&mut self, color: Rgb) {
        self.0[Self::COLOR..Self::CLASS].copy_from_slice(&color.map(f64::from));
    }

    /// `None` if a channel can be neither a colour nor a normal. A class that is no byte becomes 0.
    #[inline]
    pub fn point(&self) -> Option<Point> {
        let [x, y, z, r, g, b, class] = self.0;
        let is_channel = |value| (-MAX_UNIT_PART..=MAX_CHANNEL).contains(&value);
        let class = if f64::from(class as u8) == class { class as u8 } else { 0 };
        let tone = Tone { color: [r as f32, g as f32, b as f32], class };
        let point = Point { position: [x, y, z], tone };
        (is_channel(r) && is_channel(g) && is_channel(b)).then_some(point)
    }
}

/// A column of numbers that is read.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub column: usize,
    /// Its place in [`Values`].
    pub slot: usize,
    /// For a length, the millimetres in its unit.
    pub unit: Option<f64>,
}

impl Layout {
    /// Positions in millimetres, and nothing else.
    pub fn new(position: [usize; 3]) -> Self {
        Self { position, units: [1.0; 3], color: Color::None, is_color_certain: false, class: None }
    }

    pub fn fields(&self) -> Vec<Field> {
        let length =
            |axis| Field { column: self.position[axis], slot: axis, unit: Some(self.units[axis]) };
        let plain = |column, slot| Field { column, slot, unit: None };
        let mut fields: Vec<_> = (0..3).map(length).collect();
        if let Color::Channels(channels) = self.color {
            fields.extend((0..3).map(|at| plain(channels[at], Values::COLOR + at)));
        }
        fields.extend(self.class.map(|column| plain(column, Values::CLASS)));
        fields
    }
}
