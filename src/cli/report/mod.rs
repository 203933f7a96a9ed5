//! Reports for people to read.

mod inspection;
pub mod layout;
mod mould;
mod scene;
mod vessel;

use crate::{Class, ColorBy, OutputReport, Report};
use indicatif::{DecimalBytes, HumanCount};

use crate::cli::console::one_line;
pub use inspection::inspection;
use layout::{columns, extent, row, share};
use vessel::{other_parts, vessel};

pub fn job(report: &Report, colors: ColorBy) -> String {
    if let Some(figures) = &report.mould {
        return mould::mould(figures) + &outputs(report.outputs.iter(), "wrote ");
    }
    let size = match (report.diameter, report.radius) {
        (Some(diameter), _) => format!(" of diameter {diameter}"),
        (None, Some(radius)) => format!(" of radius {radius}"),
        (None, None) => String::new(),
    };
    let extent = extent(report.total, report.size, report.origin, report.voxel_size);
    let mut text = format!("{}{size}: {extent}", report.shape);
    text += &classes(report, colors);
    text.extend(report.vessel.as_ref().map(vessel));
    text += &other_parts(report);
    text + &outputs(report.outputs.iter(), "wrote ")
}

/// A line for the swept voxels, and for each class of absentees that the shape has.
fn classes(report: &Report, colors: ColorBy) -> String {
    let mut rows = Vec::new();
    let are_counted = report.counts.total() > 0 || report.total == 0;
    for (class, color) in report.colors.iter().filter(|_| are_counted) {
        let count = report.counts[*class];
        let unfixed = report.unfixed[*class];
        let is_absentee = *class != Class::Swept;
        if is_absentee && count + unfixed == 0 {
            continue;
        }
        let color = match colors {
            ColorBy::Family if is_absentee => "by family".into(),
            _ => format!("#{color}"),
        };
        let unfixed = match unfixed {
            0 => String::new(),
            _ => format!("{} left unfixed", HumanCount(unfixed)),
        };
        rows.push(row![class, HumanCount(count), share(count, report.total), color, unfixed]);
    }
    columns(&rows, "<>><<", "  ")
}

pub fn outputs<'a>(outputs: impl Iterator<Item = &'a OutputReport>, verb: &str) -> String {
    let outputs: Vec<_> = outputs.collect();
    let rows = outputs.iter().map(|output| {
        let triangles = output
            .triangles
            .map_or(String::new(), |count| format!("{} triangles", HumanCount(count)));
        let bridged = output.bridged.filter(|&count| count > 0).map_or(String::new(), |count| {
            format!(", {} voxels added as bridges", HumanCount(count))
        });
        let names = output.beside.iter().filter_map(|path| path.file_name());
        let names: Vec<_> = names.map(|name| one_line(&name.display())).collect();
        let beside = match [names.is_empty(), triangles.is_empty()] {
            [true, _] => String::new(),
            [false, true] => format!("with {}", names.join(" and ")),
            [false, false] => format!(", with {}", names.join(" and ")),
        };
        let notes = triangles + &bridged + &beside;
        row![one_line(&output.path.display()), DecimalBytes(output.bytes), notes]
    });
    let mut text = columns(&rows.collect::<Vec<_>>(), "<><", verb);
    let filaments = outputs.iter().filter_map(|output| output.filaments_line());
    text.extend(filaments.map(|line| format!("{}\n", one_line(&line))));
    text
}
