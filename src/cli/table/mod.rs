//! The `table` command.

mod plot;

use std::path::PathBuf;

use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use serde_json::{Map, Value};

use super::{
    console, progress::Bar, report::layout::columns, running::RunningArgs, wording::with_flags,
};
use crate::{
    Fault, batch,
    message::{self, message},
    options::syntax,
    paper::{Row, Table},
};

/// The most radii in one table.
const MAX_RADII: usize = 20_001;

#[derive(Debug, Args)]
pub struct TableArgs {
    /// What to count
    #[arg(ignore_case = true, value_parser = shape())]
    shape: Table,
    /// Radii and ranges with both ends included, as in 0..10,20..100:10,800
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = radii)]
    radii: Radii,
    /// Use the paper's columns and its way of counting
    #[arg(long)]
    published: bool,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also draw the counts and the share against the radius
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    running: RunningArgs,
}

fn shape() -> impl TypedValueParser<Value = Table> {
    const SHAPES: [(&str, Table); 3] =
        [("disc", Table::Disc), ("sphere", Table::Sphere), ("ball", Table::Ball)];
    PossibleValuesParser::new(SHAPES.map(|(name, _)| name)).try_map(|name| {
        syntax::choice("SHAPE", SHAPES).parse(name).map_err(|remedy| with_flags(&remedy))
    })
}

#[derive(Clone, Debug)]
struct Radii(Vec<u32>);

fn radii(text: &str) -> Result<Radii, String> {
    let radii = batch::numbers(text, MAX_RADII, None).map_err(|cause| with_flags(&cause))?;
    let radii = radii.into_iter().map(|text| {
        syntax::radius()
            .parse(&text)
            .map_err(|remedy| format!("{text} is not a radius; {}", with_flags(&remedy)))
    });
    radii.collect::<Result<_, _>>().map(Radii)
}

/// A table by columns.
pub struct Sheet {
    pub title: String,
    pub radii: Vec<u32>,
    /// The last is the total.
    pub counts: Vec<(&'static str, Vec<u64>)>,
    pub share_name: &'static str,
    pub shares: Vec<f64>,
    pub limit: f64,
    /// The decimal places of a share.
    places: usize,
}

impl Sheet {
    fn new(table: Table, published: bool, rows: &[Row]) -> Self {
        let column = |name, count: &dyn Fn(&Row) -> u64| (name, rows.iter().map(count).collect());
        let absentees = |row: &Row| if published { row.published_absentees } else { row.absentees };
        let is_ball = table == Table::Ball;
        let mut counts = if published {
            vec![
                column(if is_ball { "covered" } else { "swept" }, &|row| {
                    row.counts.total() - absentees(row)
                }),
                column("absentees", &absentees),
            ]
        } else {
            table
                .classes()
                .iter()
                .map(|&class| column(class.name(), &|row| row.counts[class]))
                .collect()
        };
        counts.push(column("total", &|row| row.counts.total()));
        Self {
            title: format!("{table:?}{}", if published { ", as the paper counts it" } else { "" }),
            radii: rows.iter().map(|row| row.radius).collect(),
            counts,
            share_name: if published { "ratio" } else { "share" },
            shares: rows
                .iter()
                .map(|row| absentees(row) as f64 / row.counts.total() as f64)
                .collect(),
            limit: if published { table.published_limit() } else { table.limit() },
            places: if published && is_ball { 5 } else { 6 },
        }
    }

    fn header(&self) -> impl Iterator<Item = String> {
        ["r"]
            .into_iter()
            .chain(self.counts.iter().map(|(name, _)| *name))
            .chain([self.share_name])
            .map(String::from)
    }

    fn integers(&self, row: usize) -> impl Iterator<Item = u64> {
        [self.radii[row].into()]
            .into_iter()
            .chain(self.counts.iter().map(move |(_, counts)| counts[row]))
    }

    fn cells(&self) -> Vec<Vec<String>> {
        let row = |(row, share): (usize, &f64)| {
            self.integers(row)
                .map(|n| n.to_string())
                .chain([format!("{share:.*}", self.places)])
                .collect()
        };
        [self.header().collect()]
            .into_iter()
            .chain(self.shares.iter().enumerate().map(row))
            .collect()
    }

    fn objects(&self) -> Vec<Map<String, Value>> {
        let object = |(row, &share): (usize, &f64)| {
            self.header().zip(self.integers(row).map(Value::from).chain([share.into()])).collect()
        };
        self.shares.iter().enumerate().map(object).collect()
    }
}

pub fn run(args: &TableArgs) -> Result<(), Fault> {
    if let Some(path) = args.plot.as_ref().filter(|path| {
        !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"))
    }) {
        return Err(Fault::usage(message![
            "--plot ",
            message::path(path.display()),
            " is not an SVG file; end the name in .svg",
        ]));
    }
    let rows = args.shape.try_rows(
        &args.radii.0,
        args.running.threads(),
        &Bar::new(args.running.reporting.quiet),
    )?;
    let sheet = Sheet::new(args.shape, args.published, &rows);
    if let Some(path) = &args.plot {
        let drawing = plot::draw(&sheet).map_err(|error| {
            Fault::output(message![
                "cannot draw ",
                message::path(path.display()),
                ": {error}; try other radii",
            ])
        })?;
        crate::try_save(path, drawing.as_bytes())?;
    }
    console::print(&match (args.running.reporting.json, args.csv, args.running.reporting.quiet) {
        (true, ..) => console::json(&sheet.objects()),
        (_, true, _) => sheet.cells().iter().map(|row| row.join(",") + "\n").collect(),
        (.., true) => String::new(),
        _ => columns(&sheet.cells(), &">".repeat(sheet.header().count()), ""),
    })
}
