//! Profiles typed as tables of radius and height.

use voxlathe_text::{Measure, Table};

use super::{
    Axis, AxisPlace, Profile, ProfileOptions, check_count,
    columns::{Coordinate, Coordinates, VOCABULARY, runs_across},
};
use crate::{
    Fault,
    body::outline::Point,
    message::{Message, message, option, quoted},
};

const RUNS_ACROSS: &str = "the table runs across, with its headings at the left; give each point a row, as a spreadsheet's Paste Special > Transpose does";

/// The cells of one row that the profile needs.
struct Cells {
    line: usize,
    radius: Measure,
    height: Measure,
    other_height: Option<Measure>,
}

pub(super) fn read(text: &str, options: &ProfileOptions) -> Result<Profile, Fault> {
    for (field, shape) in [("path", &options.path), ("handle_path", &options.handle_path)] {
        if shape.is_some() {
            return Err(Fault::usage(message![
                option(field),
                " picks a shape of an SVG drawing, and this is a table; leave it out",
            ]));
        }
    }
    let mut table = Table::try_new(text, 2, &VOCABULARY)?;
    if let Some(names) = &options.read_columns {
        table.try_rename(names, &VOCABULARY)?;
    }
    let mut warnings = Vec::from_iter(table.message());
    let explain = |error| if runs_across(&table) { Fault::input(RUNS_ACROSS) } else { error };
    let mut coordinates = Coordinates::choose(&table, &mut warnings).map_err(explain)?;
    let mut rows = read_rows(&table, &coordinates).map_err(explain)?;
    check_rows(&table, &rows)?;
    choose_plane(&mut coordinates, &mut rows)?;
    let points = in_millimetres(&table, &coordinates, &rows, &mut warnings)?;

    let curves = vec![points];
    let default = if options.rim_diameter.is_some() { Axis::Left } else { Axis::At(0.0) };
    let axis = AxisPlace::given(options.axis.unwrap_or(default), options.rim_diameter, &curves);
    let line = |at: usize| format!("line {}", rows[at.min(rows.len() - 1)].line).into();
    let profile = Profile::new(curves, axis, line)?;
    Ok(Profile { warnings, inner: coordinates.inner, ..profile })
}

fn read_rows(table: &Table, coordinates: &Coordinates) -> Result<Vec<Cells>, Fault> {
    let mut rows = Vec::new();
    table.try_for_each_row(|row| {
        let other = coordinates.other_height.as_ref();
        rows.push(Cells {
            line: row.line,
            radius: row.try_measure(coordinates.radius.index)?,
            height: row.try_measure(coordinates.height.index)?,
            other_height: other.map(|column| row.try_measure(column.index)).transpose()?,
        });
        check_count(rows.len())
    })?;
    Ok(rows)
}

/// Refuses a table whose first line or first column is not what it was taken for.
fn check_rows(table: &Table, rows: &[Cells]) -> Result<(), Fault> {
    if let Some(count) = table.count().filter(|count| count.rows != rows.len() as u64) {
        return Err(Fault::input(message![
            format!("line {}: ", count.line),
            quoted(&count.rows.to_string()),
            " is neither a row of 2 numbers nor the number of rows; correct it, or start the \
             line with # to skip it",
        ]));
    }
    let counts_from =
        |first: u32| rows.iter().zip(first..).all(|(row, nth)| row.radius.value == f64::from(nth));
    let has_spare_column = table.headings().is_empty() && table.numeric_columns().len() > 2;
    if has_spare_column && rows.len() > 2 && (counts_from(0) || counts_from(1)) {
        return Err(Fault::input(message![
            "the first column looks like row numbers; add a header that names the 'radius' \
             and 'height' columns, or name them with ",
            option("read_columns"),
        ]));
    }
    Ok(())
}

/// A drawing program exports x, y and z, with the profile in one of two planes.
fn choose_plane(coordinates: &mut Coordinates, rows: &mut [Cells]) -> Result<(), Fault> {
    let y_varies = rows.iter().any(|row| row.other_height != rows[0].other_height);
    let Some(y) = coordinates.other_height.take().filter(|_| y_varies) else { return Ok(()) };
    if rows.iter().any(|row| row.height != rows[0].height) {
        return Err(Fault::input(message![
            "both y and z vary, so either could be the height; rename the right one \
             'height', or name it with ",
            option("read_columns"),
        ]));
    }
    coordinates.height = y;
    for row in rows {
        row.height = row.other_height.unwrap_or(row.height);
    }
    Ok(())
}

/// The points. A cell's own unit comes first, then its heading's, then that of another cell of its
/// column, and then the one that a title or a comment declares.
fn in_millimetres(
    table: &Table,
    coordinates: &Coordinates,
    rows: &[Cells],
    warnings: &mut Vec<Message>,
) -> Result<Vec<Point>, Fault> {
    let Coordinates { radius, height, .. } = coordinates;
    let radius_unit = radius.heading.unit.or(rows.iter().find_map(|row| row.radius.unit));
    let height_unit = height.heading.unit.or(rows.iter().find_map(|row| row.height.unit));
    let declared = match radius_unit.and(height_unit) {
        Some(_) => None,
        None => declared_unit(table, warnings)?,
    };
    let mut settle = |column: &Coordinate, own: Option<f64>, other: Option<f64>| {
        let text = &column.heading.text;
        let seems_to_name_one = text.contains(['(', '[']) || text.contains(" in ");
        let is_doubtful = seems_to_name_one || other.is_some_and(|unit| unit != 1.0);
        if own.or(declared).is_none() && is_doubtful {
            let name = if text.is_empty() {
                (column.index + 1).to_string().into()
            } else {
                Message::from(quoted(text))
            };
            warnings.push(message![
                "column ",
                name,
                " names no known unit and was read in millimetres; write (mm), (cm) or (in) \
                 after its name, or in ",
                option("read_columns"),
            ]);
        }
        own.or(declared).unwrap_or(1.0)
    };
    let across = settle(radius, radius_unit, height_unit);
    let up = settle(height, height_unit, radius_unit);
    // Depths are often written below zero, as levels. Those already run the right way.
    let are_levels = rows.iter().all(|row| row.height.value <= 0.0);
    let sense = if are_levels { height.factor.abs() } else { height.factor };
    let point = |row: &Cells| {
        let x = row.radius.value * (radius.factor * row.radius.unit.unwrap_or(across));
        let z = row.height.value * (sense * row.height.unit.unwrap_or(up));
        [x, z]
    };
    let mut points: Vec<_> = rows.iter().map(point).collect();
    if height.factor < 0.0 {
        let foot = points.iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
        points.iter_mut().for_each(|point| point[1] -= foot);
    }
    Ok(points)
}

/// The unit that the titles and comments give to the whole table.
fn declared_unit(table: &Table, warnings: &mut Vec<Message>) -> Result<Option<f64>, Fault> {
    let remedy = message![
        "write (mm), (cm) or (in) after each column's name, or in ",
        option("read_columns"),
    ];
    let noted = table.noted_units();
    let mut declared = noted.iter().filter(|unit| unit.declared);
    let Some(first) = declared.next() else {
        if let Some(unit) = noted.iter().find(|unit| unit.millimetres != 1.0) {
            let line = unit.line;
            warnings.push(message![
                "line {line} mentions another unit, but the table was read in millimetres; ",
                remedy,
            ]);
        }
        return Ok(None);
    };
    match declared.find(|other| other.millimetres != first.millimetres) {
        Some(other) => Err(Fault::input(message![
            format!("line {}: the table's notes name two different units; ", other.line),
            remedy,
        ])),
        None => Ok(Some(first.millimetres)),
    }
}
