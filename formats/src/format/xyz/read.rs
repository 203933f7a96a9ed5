//! Tables of points.

use crate::read::{Painted, ReadOptions, grid::Cloud};
use crate::{
    Error,
    text::{Table, Term, Vocabulary, decode},
};

/// The names of x, y, z, red, green, blue and the class.
const NAMES: Vocabulary<usize> = Vocabulary {
    roles: &[
        Term::new(0, &["x"]),
        Term::new(1, &["y"]),
        Term::new(2, &["z"]),
        Term::new(3, &["r", "red"]),
        Term::new(4, &["g", "green"]),
        Term::new(5, &["b", "blue"]),
        Term::new(6, &["c", "class"]),
    ],
    qualifiers: &[Term::new((), &["pos", "position", "coord", "color", "colour"])],
};

pub(super) fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Painted, Error> {
    let cloud = parse(&decode(&bytes), options)?;
    drop(bytes);
    cloud.snap(options.voxel_size, &options.classes)
}

fn parse(text: &str, options: &ReadOptions) -> Result<Cloud, Error> {
    let table = Table::new(text, 3, &NAMES)?;
    let known = NAMES.columns(table.headings());
    let mut cloud = Cloud { warnings: Vec::from_iter(table.warning()), ..Cloud::default() };
    let find = |roles: std::ops::Range<usize>| -> Option<Vec<usize>> {
        roles
            .map(|wanted| {
                known
                    .iter()
                    .find(|column| column.role == wanted && column.is_whole())
                    .map(|column| column.index)
            })
            .collect()
    };
    let named = find(0..3);
    let units = named.as_ref().map_or([1.0; 3], |columns| {
        [0, 1, 2].map(|axis| table.headings()[columns[axis]].unit.unwrap_or(1.0))
    });
    let (position, color, class) = match (named, table.numeric_columns().len()) {
        (Some(position), _) => (position, find(3..6), find(6..7)),
        (None, 0 | 3) => (vec![0, 1, 2], None, None),
        (None, 4) => (vec![0, 1, 2], None, Some(vec![3])),
        (None, 6) => (vec![0, 1, 2], Some(vec![3, 4, 5]), None),
        (None, 7) => (vec![0, 1, 2], Some(vec![3, 4, 5]), Some(vec![6])),
        (None, count) => {
            return Err(Error::input(format!(
                "{count} columns of numbers have no usual meaning; add a header that names x, y, z and any r, g, b"
            )));
        }
    };
    if color.is_none() && (3..6).filter(|&role| find(role..role + 1).is_some()).count() == 2 {
        cloud
            .warnings
            .push("the header names only two of r, g and b, so colours were ignored".into());
    }
    let (has_color, has_class) = (color.is_some(), class.is_some());
    let columns =
        [Some(position), color, class].into_iter().flatten().flatten().collect::<Vec<_>>();
    let (mut all_classes, mut not_a_color) = (true, None);
    let mut values = Vec::new();
    table.for_each_row(|row| {
        values.clear();
        for &column in &columns {
            values.push(row.number(column)?);
        }
        cloud.positions.push([0, 1, 2].map(|axis| values[axis] * units[axis]));
        if has_color {
            let color = [values[3], values[4], values[5]];
            if color.iter().any(|channel| !(0.0..=65535.0).contains(channel)) {
                not_a_color.get_or_insert(row.line);
            }
            cloud.colors.push(color.map(|channel| channel as f32));
        }
        if has_class {
            let value = values[values.len() - 1];
            all_classes &= f64::from(value as u8) == value
                && (1..=options.classes.classes()).contains(&(value as u8));
            cloud.classes.push(value as u8);
        }
        Ok::<(), Error>(())
    })?;
    // Text does not say whether 1 is full or almost black, and nobody paints in almost black alone.
    cloud.fractional_colors = true;
    if let Some(line) = not_a_color {
        if !cloud.colors.as_flattened().iter().all(|channel| channel.abs() <= 1.001) {
            return Err(Error::input(format!(
                "line {line}: a colour is out of range; use 0 to 255, or 0 to 1, for r, g and b"
            )));
        }
        cloud.colors.clear();
        cloud
            .warnings
            .push("columns 4 to 6 look like normals, not colours, and were ignored".into());
    }
    if !all_classes {
        cloud.classes.clear();
        let name = if has_color {
            "the last column holds no classes and was ignored; add a header if the colours are in other columns"
        } else {
            "the fourth column holds no classes and was ignored"
        };
        cloud.warnings.push(name.into());
    }
    Ok(cloud)
}
