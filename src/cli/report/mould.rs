//! The figures of a mould.

use crate::mould::MouldReport;

use super::layout::{columns, row};

pub fn mould(mould: &MouldReport) -> String {
    let pieces = if mould.pieces == 1 { "piece" } else { "pieces" };
    let mut figures =
        vec![row!["undercut", format!("{:.1} mm", mould.undercut_mm), "for a straight lift"]];
    if mould.eased_mm > 0.0 {
        let added = format!("at the deepest, which adds {:.1} ml to the cast", mould.eased_ml);
        figures.push(row!["eased", format!("{:.2} mm", mould.eased_mm), added]);
    }
    figures.extend([
        row!["plaster", format!("{:.0} ml", mould.plaster_ml)],
        row!["  powder", format!("{:.0} g", mould.plaster_g), "with 15% to spare"],
        row!["  water", format!("{:.0} g", mould.water_g)],
        row!["slip", format!("{:.0} ml", mould.slip_ml), "to fill the mould and its well"],
    ]);
    figures.extend(mould.apart.iter().map(|cast| {
        row!["", format!("{:.0} ml", cast.slip_ml), format!("for the mould of the {}", cast.name)]
    }));
    figures.push(row!["plastic", format!("{:.0} g", mould.plastic_g), "of PLA, about"]);
    let prints = mould.parts.iter().map(|part| {
        let [x, y, z] = part.size_mm;
        let size = format!("{x:.0} × {y:.0} × {z:.0} mm");
        row![format!("{} ×", part.count), part.name, size, format!("{:.0} g", part.plastic_g)]
    });
    let pours = mould.pours.iter().map(|pour| {
        row![
            pour.name,
            format!("{:.0} g of powder", pour.plaster_g),
            format!("{:.0} g of water", pour.water_g),
            format!("in {}", pour.forms.join(" and ")),
            pull(pour.pull)
        ]
    });
    format!(
        "mould of {} {pieces}\n{}{}{}",
        mould.pieces,
        columns(&figures, "<><", "  "),
        columns(&prints.collect::<Vec<_>>(), "><<>", "print "),
        columns(&pours.collect::<Vec<_>>(), "<>><<", "pour ")
    )
}

/// The way that a piece comes off, with angles anticlockwise from +x.
fn pull([x, y, z]: [f64; 3]) -> String {
    if z < 0.0 {
        return "comes off downwards".into();
    }
    format!("comes off at {:.0}°", libm::atan2(y, x).to_degrees().round().rem_euclid(360.0) + 0.0)
}
