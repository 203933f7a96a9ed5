//! Profiles typed as tables of radius and height.

use voxlathe_formats::text::{Heading, Table, quote};

use super::{Profile, ProfileOptions, check_count};
use crate::Error;

/// Names for the first coordinate, the clearest first, each with the factor that makes it a radius.
const RADIUS: &[(&[&str], f64)] = &[
    (&["radius", "radii", "rad"], 1.0),
    (&["diameter", "diam", "dia", "ø", "width"], 0.5),
    (&["r"], 1.0),
    (&["d"], 0.5),
    (&["x"], 1.0),
];
const HEIGHT: &[(&[&str], f64)] =
    &[(&["height", "ht"], 1.0), (&["z"], 1.0), (&["h"], 1.0), (&["y"], 1.0)];

/// A column, and the factor that makes millimetres of radius or height from it.
#[derive(Clone, Copy)]
struct Column {
    index: usize,
    factor: f64,
}

fn is_named(heading: &Heading, names: &[&str]) -> bool {
    heading.words.iter().any(|word| names.contains(&word.as_str()))
}

/// The columns with any of these names, the clearest first.
fn candidates(headings: &[Heading], names: &[(&[&str], f64)]) -> Result<Vec<Column>, Error> {
    let mut columns = Vec::new();
    for &(names, factor) in names {
        let mut found: Vec<_> =
            headings.iter().enumerate().filter(|(_, heading)| is_named(heading, names)).collect();
        // "radius" or "outer radius" wins over "inner radius".
        let vagueness = |heading: &Heading| {
            heading.words.len() > 1 && !is_named(heading, &["outer", "outside"])
        };
        found.sort_by_key(|(_, heading)| vagueness(heading));
        if let [(_, a), (_, b), ..] = found[..]
            && columns.is_empty()
            && vagueness(a) == vagueness(b)
        {
            return Err(Error::input(format!(
                "the header has both {} and {}; rename the one that is not the profile",
                quote(&a.text),
                quote(&b.text)
            )));
        }
        columns.extend(found.first().map(|&(index, heading)| Column {
            index,
            factor: factor * heading.unit.unwrap_or(1.0),
        }));
    }
    Ok(columns)
}

/// The radius, the height, and a second column that might be the height.
fn choose(table: &Table, warnings: &mut Vec<String>) -> Result<Vec<Column>, Error> {
    let headings = table.headings();
    let (radii, mut heights) = (candidates(headings, RADIUS)?, candidates(headings, HEIGHT)?);
    let unnamed = |index: usize| Column {
        index,
        factor: headings.get(index).and_then(|heading| heading.unit).unwrap_or(1.0),
    };
    heights.retain(|height| radii.first().is_none_or(|radius| radius.index != height.index));
    let columns = match (radii.first().copied(), heights.first().copied()) {
        (Some(radius), Some(height)) => {
            let is = |column: &Column, name: &str| headings[column.index].words == [name];
            let y = heights.iter().find(|y| is(&radius, "x") && is(&height, "z") && is(y, "y"));
            [radius, height].into_iter().chain(y.copied()).collect()
        }
        _ if headings.len() > 2 => {
            return Err(Error::input(
                "the header does not say which columns hold the profile; name them 'radius' (or 'diameter') and 'height'",
            ));
        }
        (radius, height) => {
            let radius = radius.unwrap_or_else(|| {
                unnamed(usize::from(height.is_some_and(|height| height.index == 0)))
            });
            let height = height.unwrap_or_else(|| unnamed(1 - radius.index));
            if !headings.is_empty() || table.numeric_columns().len() > 2 {
                let (r, h) = (radius.index + 1, height.index + 1);
                let [width, up] = [radius, height].map(|column| match column.factor {
                    1.0 => String::new(),
                    factor => format!(" (× {factor})"),
                });
                warnings.push(format!("column {r}{width} was read as the radius in millimetres and column {h}{up} as the height; name them 'radius' (or 'diameter') and 'height' to be sure"));
            }
            vec![radius, height]
        }
    };
    let used: Vec<_> =
        columns.iter().take(2).filter_map(|column| headings.get(column.index)).collect();
    for heading in used.iter().filter(|heading| heading.unit.is_none()) {
        if heading.text.contains(['(', '['])
            || heading.text.contains(" in ")
            || used.iter().any(|other| other.unit.is_some_and(|unit| unit != 1.0))
        {
            warnings.push(format!("column {} names no known unit and was read in millimetres; write (mm), (cm) or (in) after its name", quote(&heading.text)));
        }
    }
    Ok(columns)
}

pub(super) fn read(text: &str, options: &ProfileOptions) -> Result<Profile, Error> {
    if options.path.is_some() {
        return Err(Error::usage(
            "--path picks a shape of an SVG drawing, and this is a table; leave it out",
        ));
    }
    let table = Table::new(text, 2, |heading| {
        RADIUS.iter().chain(HEIGHT).any(|(names, _)| is_named(heading, names))
    })?;
    let mut warnings = Vec::from_iter(table.warning());
    let columns = choose(&table, &mut warnings)?;
    let (mut points, mut others, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    table.rows(
        &columns.iter().map(|column| column.index).collect::<Vec<_>>(),
        |line, values| {
            points.push([0, 1].map(|at| values[at] * columns[at].factor));
            others.extend(columns.get(2).map(|column| values[2] * column.factor));
            lines.push(line);
            check_count(points.len())
                .map_err(|error| voxlathe_formats::Error::Input(error.to_string()))
        },
    )?;

    // A drawing program exports x, y and z, with the profile in one of two planes.
    if others.windows(2).any(|pair| pair[0] != pair[1]) {
        if points.iter().any(|point| point[1] != points[0][1]) {
            return Err(Error::input(
                "both y and z vary, so either could be the height; rename the right one 'height'",
            ));
        }
        points.iter_mut().zip(others).for_each(|(point, y)| point[1] = y);
    }
    let counts_rows =
        |first: f64| points.iter().zip(0..).all(|(point, row)| point[0] == first + f64::from(row));
    if table.headings().is_empty()
        && table.numeric_columns().len() > 2
        && (counts_rows(0.0) || counts_rows(1.0))
        && points.len() > 2
    {
        return Err(Error::input(
            "the first column looks like row numbers; add a header that names the 'radius' and 'height' columns",
        ));
    }
    let axis = options.axis.map_or(0.0, |axis| axis.locate(points.iter().copied()));
    Ok(Profile {
        warnings,
        ..Profile::new(vec![points], axis, |at| format!("line {}", lines[at]))?
    })
}
