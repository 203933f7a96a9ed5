//! Reads a table of points. Its first block settles the dialect and the columns.

use voxlathe_text::Table;
use voxlathe_text::message::{Message, length, message, option};

use super::{
    guess::Guess,
    layout::{Color, Layout, MAX_UNIT_PART},
    named::{NAMES, Named},
    sample::{Numbered, Sample, UNIT_TOLERANCE},
    scan::{Rows, color_remedy, scan, without_counts},
};
use crate::{
    Fault,
    read::{
        Input, Painted,
        blocks::Blocks,
        points::{self, Consumer, PointFile, Shading, Survey},
    },
};

pub(crate) fn read(input: &mut Input) -> Result<Painted, Fault> {
    let head = Blocks::new(input)?.next()?.unwrap_or_default().into_owned();
    let file = PointTable::new(&head, input)?;
    points::read(input, &file)
}

struct PointTable<'a> {
    rows: Rows<'a>,
    known_classes: u8,
}

impl<'a> PointTable<'a> {
    fn new(head: &'a str, input: &mut Input) -> Result<Self, Fault> {
        let mut table = Table::try_new(head, 3, &NAMES)?;
        input.warnings.extend(table.message());
        let has_scans = input.extension == "pts" && table.count().is_some();
        let mut sample = Sample::of(&table, &without_counts(table.body(), has_scans, &mut 0))?;
        let mut body = table.body();
        let mut first_line = table.first_line();
        if starts_with_numbered_header(&table, &sample, input) {
            sample.drop_first_row();
            body = body.split_once('\n').map_or("", |(_, rest)| rest);
            first_line += 1;
        }
        let mut layout = find_layout(&mut table, &sample, input)?;
        layout.units = units(&table, layout.position, &mut input.warnings);
        let known_classes = input.options.classes.classes();
        Ok(Self { rows: Rows { table, layout, body, first_line, has_scans }, known_classes })
    }

    /// Unit vectors are normals. Pure red, green or blue is one only if the points face that way.
    fn holds_normals(&self, survey: &Survey) -> bool {
        let colors = survey.colors();
        if colors.least < 0.0 {
            return f64::from(colors.greatest) <= MAX_UNIT_PART;
        }
        let lengths = [survey.color_lengths.least, survey.color_lengths.greatest];
        let are_unit =
            lengths.iter().all(|&length| (f64::from(length) - 1.0).abs() <= UNIT_TOLERANCE);
        let faces = |axis: usize| survey.channels[axis].least == 1.0 && survey.is_flat_along(axis);
        !self.rows.layout.is_color_certain
            && are_unit
            && (survey.has_fractions || (0..3).any(faces))
    }
}

/// pandas heads unnamed columns `0,1,2`. In doubt, naming the columns makes it a point.
fn starts_with_numbered_header(table: &Table, sample: &Sample, input: &mut Input) -> bool {
    let is_first = table.headings().is_empty() && table.count().is_none() && table.margin() == 0;
    let line = table.first_line();
    match sample.numbered_header() {
        _ if !is_first || table.delimiter() == b' ' => false,
        Numbered::No => false,
        Numbered::Surely => true,
        Numbered::Likely if input.options.read_columns.is_some() => {
            input.warn(format!(
                "line {line} was read as a point; if it only numbers the columns, start it with #"
            ));
            false
        }
        Numbered::Likely => {
            input.warn(message![
                "line {line} was read as the numbers of the columns, as pandas writes them; \
                 if it is a point, name the columns with ",
                option("read_columns"),
            ]);
            true
        }
    }
}

fn find_layout(table: &mut Table, sample: &Sample, input: &mut Input) -> Result<Layout, Fault> {
    if let Some(names) = &input.options.read_columns {
        table.try_rename(names, &NAMES)?;
        return Named::of(table).by_hand();
    }
    let named = Named::of(table);
    if let Some(layout) = named.by_header(sample, &mut input.warnings) {
        return Ok(layout);
    }
    let guess = Guess {
        sample,
        classes: &input.options.classes,
        is_pts: input.extension == "pts" || table.count().is_some(),
        has_header: !table.headings().is_empty(),
    };
    let layout = guess.layout(&mut input.warnings);
    named.check_guess(&layout)?;
    Ok(Layout { is_color_certain: input.extension == "xyzrgb", ..layout })
}

/// The unit of each coordinate: that of its heading, or else the one that the notes declare.
fn units(table: &Table, position: [usize; 3], warnings: &mut Vec<Message>) -> [f64; 3] {
    let own = position.map(|column| table.headings().get(column).and_then(|heading| heading.unit));
    let mut declared = table.noted_units().into_iter().filter(|unit| unit.declared);
    let mut fallback = 1.0;
    if let Some(first) = declared.next().filter(|_| own.contains(&None)) {
        let line = first.line;
        let remedy =
            message!["set the units with ", option("read_columns"), ", as in 'x mm,y mm,z mm'"];
        if declared.any(|other| other.millimetres != first.millimetres) {
            warnings.push(message![
                "the notes name several units, so millimetres were taken; ",
                remedy
            ]);
        } else if first.millimetres != 1.0 {
            fallback = first.millimetres;
            warnings.push(message![
                "line {line} gives the unit, of ",
                length(fallback),
                "; ",
                remedy
            ]);
        }
    }
    own.map(|unit| unit.unwrap_or(fallback))
}

impl PointFile for PointTable<'_> {
    fn pitch(&self) -> Option<f64> {
        None
    }

    fn scan(&self, input: &mut Input, consume: Consumer) -> Result<Vec<Message>, Fault> {
        scan(input, &self.rows, consume)
    }

    fn shading(&self, survey: &Survey) -> Result<Shading, Fault> {
        let mut shading = Shading::default();
        match self.rows.layout.color {
            Color::None => {}
            Color::Hex(_) => shading.color_scale = Some(1.0),
            Color::Channels([r, _, b]) if self.holds_normals(survey) => {
                shading.warnings.push(message![
                    format!("columns {} to {} ", r + 1, b + 1),
                    "look like normals, not colours, and were ignored; set the columns with ",
                    option("read_columns"),
                ]);
            }
            Color::Channels(_) if survey.colors().least < 0.0 => {
                return Err(Fault::input(message!["a colour is negative; ", color_remedy()]));
            }
            // Text does not say whether 1 is full or almost black, but nobody paints in
            // almost black alone.
            Color::Channels(_) => shading.color_scale = Some(survey.color_scale(true)),
        }
        if let Some(column) = self.rows.layout.class.filter(|_| survey.count > 0) {
            let classes = survey.classes;
            shading.has_classes = classes.least >= 1 && classes.greatest <= self.known_classes;
            if !shading.has_classes {
                shading.warnings.push(message![
                    format!(
                        "column {} holds no classes and was ignored; set the columns with ",
                        column + 1
                    ),
                    option("read_columns")
                ]);
            }
        }
        Ok(shading)
    }
}
