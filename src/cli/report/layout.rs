//! Pieces that the reports share.

use indicatif::HumanCount;

use crate::json::rounded;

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
pub(crate) use row;

pub fn extent(
    total: u64,
    [width, depth, height]: [u32; 3],
    [x, y, z]: [i32; 3],
    voxel_size: f64,
) -> String {
    let voxel_size = rounded(voxel_size, 6);
    format!(
        "{} voxels of {voxel_size} mm, in a box of {width} × {depth} × {height} from ({x}, {y}, {z})\n",
        HumanCount(total)
    )
}

pub fn share(count: u64, total: u64) -> String {
    format!("{:.2}%", 100.0 * count as f64 / total.max(1) as f64)
}
