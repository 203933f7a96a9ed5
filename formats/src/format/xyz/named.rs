//! Finds the columns of a table by their headings, or by the user's names for them.

use voxlathe_text::message::{Message, message, option, quoted};
use voxlathe_text::{Column, Table, Term, Vocabulary};

use super::{
    layout::{Color, Layout},
    sample::Sample,
};
use crate::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    Z,
    Red,
    Green,
    Blue,
    Hex,
    Class,
}

const AXES: [Role; 3] = [Role::X, Role::Y, Role::Z];
const CHANNELS: [Role; 3] = [Role::Red, Role::Green, Role::Blue];

/// Names with a number are ParaView's, `rf` is CloudCompare's, `rrggbb` is Goxel's, and the
/// last ones are those of surveys.
pub(super) const NAMES: Vocabulary<Role> = Vocabulary {
    roles: &[
        Term::new(Role::X, &["x", "points 0"]),
        Term::new(Role::Y, &["y", "points 1"]),
        Term::new(Role::Z, &["z", "points 2"]),
        Term::new(Role::Red, &["r", "red", "rf", "rgb 0", "rgba 0", "colors 0"]),
        Term::new(Role::Green, &["g", "green", "gf", "rgb 1", "rgba 1", "colors 1"]),
        Term::new(Role::Blue, &["b", "blue", "bf", "rgb 2", "rgba 2", "colors 2"]),
        Term::new(Role::Hex, &["hex", "rrggbb", "rgb", "color", "colour"]),
        Term::new(Role::Class, &["class", "c"]),
        Term::new(Role::X, &["easting", "east", "e"]),
        Term::new(Role::Y, &["northing", "north", "n"]),
        Term::new(Role::Z, &["elevation", "elev", "height", "altitude", "h"]),
    ],
    qualifiers: &[Term::new((), &["pos", "position", "coord", "coordinate", "color", "colour"])],
};

/// The headings of a table that mean something, the clearest first.
pub(super) struct Named(Vec<Column<Role>>);

impl Named {
    pub fn of(table: &Table) -> Self {
        Self(NAMES.columns(table.headings()))
    }

    fn clearest(&self, role: Role) -> Option<&Column<Role>> {
        self.0.iter().find(|column| column.role == role)
    }

    /// The column whose whole heading names a role.
    fn whole(&self, role: Role) -> Option<usize> {
        self.clearest(role).filter(|column| column.is_whole()).map(|column| column.index)
    }

    fn channels(&self) -> Option<[usize; 3]> {
        let [r, g, b] = CHANNELS.map(|role| self.whole(role));
        Some([r?, g?, b?])
    }

    /// Follows the user's names, which must leave no doubt.
    pub fn by_hand(&self) -> Result<Layout, Fault> {
        let refuse = |cause: Message| {
            Fault::Options(message![
                option("read_columns"),
                " ",
                cause,
                "; name x, y and z once each, and all of r, g and b or none, as in -,x,y,z,r,g,b"
            ])
        };
        let is_repeated = |column: &&Column<Role>| self.whole(column.role) != Some(column.index);
        if let Some(column) = self.0.iter().find(is_repeated) {
            return Err(refuse(message![
                "has the meaning of ",
                quoted(&column.heading.text),
                " twice"
            ]));
        }
        let find = |role, name| self.whole(role).ok_or_else(|| refuse(message!["lacks {name}"]));
        let position = [find(Role::X, "x")?, find(Role::Y, "y")?, find(Role::Z, "z")?];
        let color = match self.channels() {
            Some(channels) => Color::Channels(channels),
            None if CHANNELS.iter().any(|&role| self.whole(role).is_some()) => {
                return Err(refuse("lacks a channel".into()));
            }
            None => self.whole(Role::Hex).map_or(Color::None, Color::Hex),
        };
        let class = self.whole(Role::Class);
        Ok(Layout { color, is_color_certain: true, class, ..Layout::new(position) })
    }

    /// Follows the header, if it names all three axes.
    pub fn by_header(&self, sample: &Sample, warnings: &mut Vec<Message>) -> Option<Layout> {
        let [x, y, z] = AXES.map(|role| self.clearest(role));
        let axes = [x?, y?, z?];
        if axes.iter().any(|column| !column.is_whole()) {
            let [x, y, z] = axes.map(|column| quoted(&column.heading.text));
            warnings.push(message![
                x,
                ", ",
                y,
                " and ",
                z,
                " were taken for x, y and z; set the columns with ",
                option("read_columns")
            ]);
        }
        let sampled = |index: &usize| sample.columns.get(*index);
        let hex = self.whole(Role::Hex).filter(|at| sampled(at).is_some_and(|c| c.may_be_hex()));
        let class =
            self.whole(Role::Class).filter(|at| sampled(at).is_some_and(|c| c.has_numbers()));
        let layout = Layout {
            color: self
                .channels()
                .map(Color::Channels)
                .or(hex.map(Color::Hex))
                .unwrap_or(Color::None),
            is_color_certain: true,
            class,
            ..Layout::new(axes.map(|column| column.index))
        };
        if layout.color == Color::None
            && let Some(column) = self.lost_color(&layout, sample)
        {
            warnings.push(message![
                format!("column {} may hold colour and was ignored; ", column + 1),
                "name the columns r, g and b, or hex, with ",
                option("read_columns"),
            ]);
        }
        Some(layout)
    }

    /// Fails if two axes are named and a guess puts them elsewhere.
    pub fn check_guess(&self, layout: &Layout) -> Result<(), Fault> {
        let named = AXES.map(|role| self.whole(role));
        let is_moved = |axis: usize| named[axis].is_some_and(|at| at != layout.position[axis]);
        if named.iter().flatten().count() == 2 && (0..3).any(is_moved) {
            return Err(Fault::input(message![
                "its header names only two of x, y and z; name the columns with ",
                option("read_columns")
            ]));
        }
        Ok(())
    }

    /// A column that is not read, and has the name or the look of a colour. A lone `r` is a radius.
    fn lost_color(&self, layout: &Layout, sample: &Sample) -> Option<usize> {
        let mut channels = self.0.iter().filter(|column| CHANNELS.contains(&column.role));
        let by_name = self.clearest(Role::Hex).or(channels.nth(1)).map(|column| column.index);
        let is_spare = |index| !layout.position.contains(&index) && layout.class != Some(index);
        let looks_like_color = |&index: &usize| {
            let three = [index, index + 1, index + 2];
            let has_three = three.iter().all(|&at| at < sample.columns.len() && is_spare(at));
            (is_spare(index) && sample.columns[index].is_surely_hex())
                || (has_three && sample.holds_colors(three))
        };
        by_name.or_else(|| (0..sample.columns.len()).find(looks_like_color))
    }
}
