//! The figures of a pot.

use crate::{
    Report,
    pottery::{AxisPlace, AxisSide, Dimensions, Reading, Vessel},
};

use super::layout::{columns, row};

pub fn vessel(vessel: &Vessel) -> String {
    let reading = match vessel.reading {
        Reading::Surface => "a thin surface; add --wall MM or --solid to give it a thickness",
        Reading::Wall if vessel.inner => "the inside of a wall",
        Reading::Wall => "the outside of a wall",
        Reading::Solid => "a solid, filled to the axis",
        Reading::Outline => "a closed outline: the cross-section of the material",
        _ => return figures(vessel),
    };
    format!("the profile was read as {reading}\n{}\n{}", axis(vessel.axis), figures(vessel))
}

/// The parts of a pot but the one that the report is about.
pub fn other_parts(report: &Report) -> String {
    let others = report.parts.iter().filter(|part| Some(part.vessel) != report.vessel);
    others.map(|part| format!("the {}\n{}", part.name, figures(&part.vessel))).collect()
}

pub fn figures(vessel: &Vessel) -> String {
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
    rows.extend(vessel.thinnest_wall_mm.map(|wall| row!["thinnest wall", format!("{wall:.2} mm")]));
    rows.push(row!["parts", vessel.parts]);
    rows.push(row!["sealed pockets", vessel.pockets]);
    rows.push(row!["steepest overhang", format!("{:.0}°", vessel.max_overhang_deg)]);
    if vessel.made.overhang_height_mm.is_some() {
        rows.push(line("  at height", &|size| {
            format!("{:.1} mm", size.overhang_height_mm.unwrap_or(0.0))
        }));
    }
    columns(&rows, "<>>", "  ")
}

pub fn axis(AxisPlace { side, x, .. }: AxisPlace) -> String {
    let side = match side {
        AxisSide::Right => "on its right",
        AxisSide::Centre => "in its middle",
        _ => "on its left",
    };
    format!("its axis is {side}, at x = {x}")
}
