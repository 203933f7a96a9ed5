//! Reports for people to read.

use indicatif::{DecimalBytes, HumanCount};
use voxlathe::{
    Class, ColorBy, Inspection, OutputReport, Report,
    paper::Classification,
    pottery::{Dimensions, Reading, Vessel},
};

use crate::console::one_line;

/// The most colours that a report lists.
const MAX_COLORS: usize = 16;

/// Lines up cells. `align` has `<` or `>` for each column.
pub fn columns(rows: &[Vec<String>], align: &str, indent: &str) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let layout: Vec<_> =
        align.chars().enumerate().map(|(column, side)| (side, width(column))).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&layout).map(|(cell, &(side, width))| {
            if side == '<' { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        });
        format!("{indent}{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// A row of cells from anything that can be displayed.
macro_rules! row {
    ($($cell:expr),*) => { vec![$($cell.to_string()),*] };
}

fn extent(
    total: u64,
    [width, depth, height]: [u32; 3],
    [x, y, z]: [i32; 3],
    voxel_size: f64,
) -> String {
    format!(
        "{} voxels of {voxel_size} mm, in a box of {width} × {depth} × {height} from ({x}, {y}, {z})\n",
        HumanCount(total)
    )
}

fn share(count: u64, total: u64) -> String {
    format!("{:.2}%", 100.0 * count as f64 / total.max(1) as f64)
}

pub fn job(report: &Report, colors: ColorBy) -> String {
    let radius = report.radius.map_or(String::new(), |radius| format!(" of radius {radius}"));
    let mut text = format!(
        "{}{radius}: {}",
        report.shape,
        extent(report.total, report.size, report.origin, report.voxel_size)
    );
    let classes = report
        .colors
        .iter()
        .filter(|(class, _)| {
            *class == Class::Swept || report.counts[*class] + report.unfixed[*class] > 0
        })
        .map(|(class, color)| {
            let (count, unfixed) = (report.counts[*class], report.unfixed[*class]);
            let color = if colors == ColorBy::Family && *class != Class::Swept {
                "by family".into()
            } else {
                format!("#{color}")
            };
            row![
                class,
                HumanCount(count),
                share(count, report.total),
                color,
                if unfixed == 0 {
                    String::new()
                } else {
                    format!("{} left unfixed", HumanCount(unfixed))
                }
            ]
        });
    text += &columns(&classes.collect::<Vec<_>>(), "<>><<", "  ");
    text.extend(report.vessel.as_ref().map(vessel));
    text + &outputs(report.outputs.iter(), "wrote ")
}

pub fn outputs<'a>(outputs: impl Iterator<Item = &'a OutputReport>, verb: &str) -> String {
    let rows = outputs.map(|output| {
        let triangles = output
            .triangles
            .map_or(String::new(), |count| format!("{} triangles", HumanCount(count)));
        let bridged = output.bridged.filter(|&count| count > 0).map_or(String::new(), |count| {
            format!(", {} voxels added as bridges", HumanCount(count))
        });
        row![one_line(&output.path.display()), DecimalBytes(output.bytes), triangles + &bridged]
    });
    columns(&rows.collect::<Vec<_>>(), "<><", verb)
}

fn vessel(vessel: &Vessel) -> String {
    let reading = match vessel.reading {
        Reading::Surface => "a thin surface; add --wall MM or --solid to give it a thickness",
        Reading::Wall => "the outside of a wall",
        Reading::Solid => "a solid, filled to the axis",
        _ => "a closed outline: the cross-section of the material",
    };
    let sizes: Vec<_> = [Some(vessel.made), vessel.fired].into_iter().flatten().collect();
    let line = |name: &str, figure: &dyn Fn(&Dimensions) -> String| {
        [name.to_owned()].into_iter().chain(sizes.iter().map(figure)).collect::<Vec<_>>()
    };
    let mut rows = Vec::from_iter(vessel.fired.map(|_| row!["", "made", "fired"]));
    rows.push(line("height", &|size| format!("{:.1} mm", size.height_mm)));
    rows.push(line("diameter", &|size| format!("{:.1} mm", size.diameter_mm)));
    rows.push(line("material", &|size| format!("{:.1} ml", size.material_ml)));
    rows.push(line("capacity", &|size| format!("{:.1} ml", size.capacity_ml)));
    if vessel.made.intact_capacity_ml > vessel.made.capacity_ml {
        rows.push(line("  if intact", &|size| format!("{:.1} ml", size.intact_capacity_ml)));
    }
    rows.push(row!["holds water", if vessel.holds_water { "yes" } else { "no" }]);
    rows.push(row!["steepest overhang", format!("{:.0}°", vessel.max_overhang_deg)]);
    if vessel.made.overhang_height_mm.is_some() {
        rows.push(line("  at height", &|size| {
            format!("{:.1} mm", size.overhang_height_mm.unwrap_or(0.0))
        }));
    }
    format!("the profile was read as {reading}\n{}", columns(&rows, "<>>", "  "))
}

pub fn inspection(found: &Inspection) -> String {
    let tally = |name: String, count| row![name, HumanCount(count), share(count, found.total)];
    let classes = found
        .counts
        .iter()
        .flat_map(|counts| Class::ALL.iter().map(|&class| (class, counts[class])))
        .filter(|&(_, count)| count > 0);
    let mut rows: Vec<_> = classes.map(|(class, count)| tally(class.to_string(), count)).collect();
    // Where each class has one colour, the colours would say the same again.
    if rows.len() != found.color_counts.len() {
        rows.extend(
            found
                .color_counts
                .iter()
                .take(MAX_COLORS)
                .map(|(color, count)| tally(format!("#{color}"), *count)),
        );
    }
    if let Some(rest) = found.color_counts.get(MAX_COLORS..).filter(|rest| !rest.is_empty()) {
        rows.push(tally(
            format!("{} more colours", rest.len()),
            rest.iter().map(|(_, count)| count).sum(),
        ));
    }
    let topology = [
        row!["parts, joined by faces (6-connected)", HumanCount(found.parts.by_faces)],
        row!["parts, joined by any contact (26-connected)", HumanCount(found.parts.by_corners)],
        row!["cavities (enclosed, 6-connected)", HumanCount(found.cavities)],
    ];
    format!(
        "{}: {}{}{}",
        found.format,
        extent(found.total, found.size, found.origin, found.voxel_size),
        columns(&rows, "<>>", "  "),
        columns(&topology, "<>", "")
    )
}

pub fn classification(found: &Classification) -> String {
    let ([x, y, z], radius) = (found.voxel, found.radius);
    let answer = |yes| if yes { "yes" } else { "no" };
    let sphere = found.sphere.map_or_else(
        || format!("none, between {} and {}", found.level - 1, found.level),
        |radius| radius.to_string(),
    );
    let rows = [
        row!["voxel", format!("({x}, {y}, {z})")],
        row![format!("in the ball of radius {radius}"), answer(found.in_ball)],
        row![format!("on the sphere of radius {radius}"), answer(found.on_sphere)],
        row!["class", found.class],
        row!["its sphere", sphere],
        row!["family h", found.h.map_or("none".into(), |h| h.to_string())],
    ];
    columns(&rows, "<<", "")
}
