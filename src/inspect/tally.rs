//! Counts the voxels of each class and each colour.

use std::cmp::Reverse;

use voxlathe_formats::{Flat, Palette, hex};

use crate::{
    Class, Counts, Fault,
    message::{message, option},
};

/// The number of voxels with each label, from 0 to the last of a palette.
pub(crate) struct Tally<'a> {
    palette: &'a Palette,
    counts: Vec<u64>,
}

impl<'a> Tally<'a> {
    pub fn of(flat: &'a Flat) -> Result<Self, Fault> {
        Ok(Self { palette: flat.palette(), counts: flat.counts()? })
    }

    /// The voxels of each class, if the palette has classes.
    pub fn classes(&self) -> Option<Counts> {
        let count = |class: Class| {
            let labels = (0..).zip(&self.counts);
            let own = labels.filter(|&(label, _)| self.palette.class(label) == class as u8);
            own.map(|(_, count)| count).sum()
        };
        (self.palette.classes() > 0).then(|| Counts::from_fn(count))
    }

    /// The commonest first. Classes that have one colour count together.
    pub fn colors(&self) -> Result<Vec<(String, u64)>, Fault> {
        check_room_for_colors(self.palette.len())?;
        let used = (0..).zip(&self.counts).filter(|&(_, &count)| count > 0);
        let mut colors: Vec<_> =
            used.map(|(label, &count)| (self.palette.color(label), count)).collect();
        colors.sort_unstable();
        colors.dedup_by(|(color, count), (kept_color, kept_count)| {
            let is_same = color == kept_color;
            *kept_count += if is_same { *count } else { 0 };
            is_same
        });
        colors.sort_unstable_by_key(|&(color, count)| (Reverse(count), color));
        Ok(colors.into_iter().map(|(color, count)| (hex(color), count)).collect())
    }
}

/// A scan may have millions of colours, and each takes a string in the report.
fn check_room_for_colors(colors: usize) -> Result<(), Fault> {
    /// The string, its place in two lists, and its line of JSON.
    const BYTES_PER_COLOR: usize = 128;
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(colors.saturating_mul(BYTES_PER_COLOR));
    std::hint::black_box(probe);
    reserved.map_err(|_| {
        Fault::input(message![
            "there is not enough memory to list its {colors} colours; close other programs or \
             use a larger ",
            option("voxel_size"),
        ])
    })
}
