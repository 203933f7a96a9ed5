//! The flags that select, colour and size the voxels of a shape.

use std::ops::RangeInclusive;

use clap::Args;
use voxlathe::{Class, Classes, ColorBy, Job, Source, formats::Rgb};
use voxlathe_text::parse_hex;

use super::values::{self, choice};

#[derive(Debug, Args)]
#[command(next_help_heading = "Voxels")]
pub struct SelectionArgs {
    /// The absentees to fill: all, none, or a list of surface, line, circle and stray
    #[arg(long, value_name = "CLASSES", default_value = "all")]
    fix: Classes,
    /// Leave out the swept voxels
    #[arg(long)]
    only_absentees: bool,
    /// Keep z >= 0 (sphere and ball only)
    #[arg(long)]
    half: bool,
    /// Remove the quarter x > 0, y < 0, to show the inside
    #[arg(long)]
    cutaway: bool,
    /// Keep these z layers, both ends included
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, value_parser = layers)]
    layers: Option<RangeInclusive<i32>>,
    /// What colours show
    #[arg(long, value_name = "BY", default_value = "class", ignore_case = true)]
    #[arg(value_parser = choice(&[("class", ColorBy::Class), ("family", ColorBy::Family), ("plain", ColorBy::Plain)]))]
    color: ColorBy,
    /// Replace the colours of classes, as in swept=B5651D,stray=FF00FF
    #[arg(long, value_name = "CLASS=RRGGBB", value_delimiter = ',', value_parser = palette_entry)]
    palette: Vec<(Class, Rgb)>,
    /// The edge of a voxel
    #[arg(long, value_name = "MM", default_value = "1", value_parser = values::length)]
    voxel_size: f64,
    /// Give meshes a smooth surface in place of stair steps
    #[arg(long)]
    smooth: bool,
}

impl SelectionArgs {
    /// A job that makes these voxels of `source`.
    pub fn job(&self, source: Source) -> Job {
        let mut job = Job::new(source);
        job.selection.fix = self.fix;
        job.selection.only_absentees = self.only_absentees;
        job.selection.half = self.half;
        job.selection.cutaway = self.cutaway;
        job.selection.layers = self.layers.clone();
        job.colors.by = self.color;
        for &(class, color) in &self.palette {
            job.colors.set(class, color);
        }
        job.options.voxel_size = self.voxel_size;
        job.smooth = self.smooth;
        job
    }
}

fn layers(text: &str) -> Result<RangeInclusive<i32>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let end = |text: &str, open| {
        if text.is_empty() && !(first.is_empty() && last.is_empty()) {
            Ok(open)
        } else {
            text.trim().parse()
        }
    };
    match (end(first, i32::MIN), end(last, i32::MAX)) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(first), Ok(last)) => {
            Err(format!("the range is empty; put the lower layer first, as in {last}..{first}"))
        }
        _ => Err("use two whole numbers, as in -5..5".into()),
    }
}

fn palette_entry(text: &str) -> Result<(Class, Rgb), String> {
    let (class, hex) = text.split_once('=').ok_or("use CLASS=RRGGBB, as in swept=B5651D")?;
    Ok((class.parse().map_err(|error| format!("{error}"))?, color(hex)?))
}

pub fn color(text: &str) -> Result<Rgb, String> {
    parse_hex(text.trim())
        .ok_or_else(|| "use six hexadecimal digits for the colour, as in B5651D".into())
}
