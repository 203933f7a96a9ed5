//! The figures of a mould.

use voxlathe::mould::MouldReport;

use super::layout::{columns, row};

pub fn mould(mould: &MouldReport) -> String {
    let pieces = if mould.pieces == 1 { "piece" } else { "pieces" };
    let figures = [
        row!["undercut", format!("{:.1} mm", mould.undercut_mm), "for a straight lift"],
        row!["plaster", format!("{:.0} ml", mould.plaster_ml)],
        row!["  powder", format!("{:.0} g", mould.plaster_g), "with 15% to spare"],
        row!["  water", format!("{:.0} g", mould.water_g)],
        row!["slip", format!("{:.0} ml", mould.slip_ml), "to fill the mould and its well"],
    ];
    let prints = mould.parts.iter().map(|part| {
        let [x, y, z] = part.size_mm;
        row![format!("{} ×", part.count), part.name, format!("{x:.0} × {y:.0} × {z:.0} mm")]
    });
    let pours = mould.pours.iter().map(|pour| {
        row![
            pour.name,
            format!("{:.0} g of powder", pour.plaster_g),
            format!("{:.0} g of water", pour.water_g),
            format!("in {}", pour.forms.join(" and "))
        ]
    });
    format!(
        "mould of {} {pieces}\n{}{}{}",
        mould.pieces,
        columns(&figures, "<><", "  "),
        columns(&prints.collect::<Vec<_>>(), "><<", "print "),
        columns(&pours.collect::<Vec<_>>(), "<>><", "pour ")
    )
}
