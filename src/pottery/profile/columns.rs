//! Which columns of a table hold the profile, and what they measure.

use std::f64::consts::TAU;

use voxlathe_text::{Heading, SortFew, Table, Term, Vocabulary};

use crate::{
    Fault,
    message::{Message, message, option, quoted},
};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// A measure of width, with the factor that makes it a radius.
    Across(f64),
    /// A height above the foot.
    Up,
    /// A depth below the rim.
    Down,
}

/// The effect of a word beside a column's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Qualifier {
    Half,
    Inside,
    Outside,
    FromRim,
    FromFoot,
    /// The column is about the clay's thickness or a part of the pot, and not its outline.
    Elsewhere,
    Filler,
}

#[rustfmt::skip]
pub(super) const VOCABULARY: Vocabulary<Role, Qualifier> = Vocabulary {
    roles: &[
        Term::new(Role::Across(1.0), &["radius", "radii", "rad", "rayon", "radio", "raggio", "halfwidth", "semidiameter"]),
        Term::new(Role::Across(0.5), &["diameter", "diameters", "diam", "dia", "ø", "width", "durchmesser", "diamètre", "diametre", "diámetro", "diametro"]),
        Term::new(Role::Across(1.0 / TAU), &["circumference", "circ", "girth", "perimeter", "umfang"]),
        Term::new(Role::Across(1.0), &["r", "distance from axis", "distance from the axis", "distance from centre", "distance from center"]),
        Term::new(Role::Across(0.5), &["d", "od"]),
        Term::new(Role::Across(1.0), &["x"]),
        Term::new(Role::Up, &["height", "heights", "ht", "elevation", "höhe", "hoehe", "hauteur", "altura", "altezza"]),
        Term::new(Role::Up, &["z"]),
        Term::new(Role::Up, &["h"]),
        Term::new(Role::Up, &["y"]),
        Term::new(Role::Down, &["depth", "depths", "tiefe", "distance from rim", "distance from the rim", "distance from top", "distance below rim"]),
        Term::new(Role::Up, &["distance from base", "distance from the base", "distance from foot"]),
    ],
    qualifiers: &[
        Term::new(Qualifier::Half, &["half", "semi", "½", "1 2"]),
        Term::new(Qualifier::Inside, &["inner", "inside", "internal", "interior", "int", "innen"]),
        Term::new(Qualifier::Outside, &["outer", "outside", "external", "exterior", "ext", "außen"]),
        Term::new(Qualifier::FromRim, &["from rim", "from the rim", "below rim", "below the rim", "from top", "from the top", "below top", "from lip", "below lip", "down"]),
        Term::new(Qualifier::FromFoot, &["from base", "from the base", "above base", "above the base", "from foot", "above foot", "from bottom", "from the bottom", "above table", "up"]),
        Term::new(Qualifier::Elsewhere, &["wall", "thickness", "handle", "lid", "error"]),
        Term::new(Qualifier::Filler, &["of", "the", "pot", "vessel", "profile", "measured", "value", "position", "pos", "coord", "coordinate"]),
    ],
};

fn name_them() -> Message {
    message![
        "name them 'radius' (or 'diameter') and 'height', in a header or with ",
        option("read_columns"),
    ]
}

type Column = voxlathe_text::Column<Role, Qualifier>;

/// A column that gives the radius or the height.
#[derive(Clone, Debug)]
pub(super) struct Coordinate {
    pub index: usize,
    pub heading: Heading,
    /// The factor that turns its values into radii or heights. It is negative for a depth.
    pub factor: f64,
}

/// The columns that hold the profile.
#[derive(Debug)]
pub(super) struct Coordinates {
    pub radius: Coordinate,
    pub height: Coordinate,
    /// The y of a table of x, y and z, which is the height if z does not vary.
    pub other_height: Option<Coordinate>,
    /// Whether the radius is of the inside of the pot.
    pub inner: bool,
}

impl Coordinates {
    pub fn choose(table: &Table, warnings: &mut Vec<Message>) -> Result<Self, Fault> {
        let mut columns = VOCABULARY.columns(table.headings());
        columns.sort_few_by_key(vagueness);
        let (across, up): (Vec<_>, Vec<_>) = columns.iter().partition(|column| is_width(column));
        let radius = clearest(&across)?;
        let height = clearest(&up)?;
        warnings.extend(radius.into_iter().chain(height).filter_map(misgiving));

        let inner = radius.is_some_and(|column| has(column, Qualifier::Inside));
        let (Some(radius), Some(height)) = (radius, height) else {
            let [radius, height] = by_position(table, [radius, height], warnings)?;
            return Ok(Self { radius, height, other_height: None, inner });
        };
        let is = |column: &Column, name: &str| column.heading.words == [name];
        let y = up.iter().find(|y| is(radius, "x") && is(y, "y") && is(height, "z"));
        Ok(Self {
            radius: Coordinate::of(radius),
            height: Coordinate::of(height),
            other_height: y.map(|y| Coordinate::of(y)),
            inner,
        })
    }
}

impl Coordinate {
    fn of(column: &Column) -> Self {
        let factor = match column.role {
            // Half of a radius is never meant: "radius (half width)" says one thing twice.
            Role::Across(factor) if has(column, Qualifier::Half) => (2.0 * factor).min(1.0),
            Role::Across(factor) => factor,
            _ if has(column, Qualifier::FromFoot) => 1.0,
            _ if has(column, Qualifier::FromRim) => -1.0,
            Role::Up => 1.0,
            Role::Down => -1.0,
        };
        Self { index: column.index, heading: column.heading.clone(), factor }
    }
}

/// Whether the rows, and not the columns, are named as a width and a height.
pub(super) fn runs_across(table: &Table) -> bool {
    /// Further down, a `d` and an `h` are more likely the letters of points.
    const NAMED_ROWS: usize = 4;
    let rows = table.body().lines().take(NAMED_ROWS);
    let first_cells = rows.filter_map(|row| row.split(char::from(table.delimiter())).next());
    let names: Vec<_> = first_cells.map(Heading::new).collect();
    let named = VOCABULARY.columns(&names);
    named.iter().any(is_width) && !named.iter().all(is_width)
}

fn is_width(column: &Column) -> bool {
    matches!(column.role, Role::Across(_))
}

fn has(column: &Column, qualifier: Qualifier) -> bool {
    column.qualifiers.contains(&qualifier)
}

/// The words of a heading that are not understood. "Radius r" only names its column twice.
fn unknown(column: &Column) -> Vec<&str> {
    let repeats_role = |word: &&str| {
        let named = VOCABULARY.columns(&[Heading::new(word)]);
        named.first().is_some_and(|other| other.role == column.role)
    };
    column.unknown.iter().map(String::as_str).filter(|word| !repeats_role(word)).collect()
}

/// Orders columns from the likeliest to be the outside of the pot to the least likely.
fn vagueness(column: &Column) -> impl Ord + use<> {
    let is_elsewhere = has(column, Qualifier::Elsewhere);
    (is_elsewhere, !unknown(column).is_empty(), has(column, Qualifier::Inside), column.rank)
}

/// The first of columns that are in order, unless the second is as good.
fn clearest<'a>(columns: &[&'a Column]) -> Result<Option<&'a Column>, Fault> {
    match columns {
        [first, second, ..] if vagueness(first) == vagueness(second) => {
            Err(Fault::input(message![
                "the header has both ",
                quoted(&first.heading.text),
                " and ",
                quoted(&second.heading.text),
                "; rename the one that is not the profile, or choose with ",
                option("read_columns"),
            ]))
        }
        _ => Ok(columns.first().copied()),
    }
}

/// A warning about a column that is used although its heading is not all understood.
fn misgiving(column: &Column) -> Option<Message> {
    let unknown = unknown(column);
    let doubt = match unknown[..] {
        [] if has(column, Qualifier::Elsewhere) => "it may measure something else".into(),
        [] => return None,
        _ => message![quoted(&unknown.join(" ")), " is not understood"],
    };
    let meaning = match (column.role, Coordinate::of(column).factor) {
        (Role::Across(_), 1.0) => "radius",
        (Role::Across(_), 0.5) => "diameter",
        (Role::Across(_), _) => "circumference",
        (_, 1.0) => "height",
        _ => "depth from the rim",
    };
    let name = quoted(&column.heading.text);
    Some(message![
        "column ",
        name,
        " was read as the {meaning}, though ",
        doubt,
        "; say what it holds with ",
        option("read_columns"),
    ])
}

/// The radius and the height, where the header names at most one of them. The radius comes first.
fn by_position(
    table: &Table,
    named: [Option<&Column>; 2],
    warnings: &mut Vec<Message>,
) -> Result<[Coordinate; 2], Fault> {
    let headings = table.headings();
    // A column without a heading beside those with one holds row labels.
    let mut free: Vec<_> =
        (0..headings.len()).filter(|&at| !headings[at].text.is_empty()).collect();
    if free.len() > 2 {
        return Err(Fault::input(message![
            "the header does not say which columns hold the profile; ",
            name_them(),
        ]));
    }
    if free.len() < 2 {
        free = vec![0, 1];
    }
    free.retain(|&at| named.iter().flatten().all(|column| column.index != at));
    let [radius, height] = named.map(|column| {
        column.map_or_else(
            || {
                let index = free.remove(0);
                let heading = headings.get(index).cloned().unwrap_or_default();
                Coordinate { index, heading, factor: 1.0 }
            },
            Coordinate::of,
        )
    });
    if !headings.is_empty() || table.numeric_columns().len() > 2 {
        let width = if radius.factor == 1.0 { "radius" } else { "width" };
        warnings.push(message![
            format!(
                "column {} was read as the {width} and column {} as the height; to be sure, ",
                radius.index + 1,
                height.index + 1
            ),
            name_them(),
        ]);
    }
    Ok([radius, height])
}
