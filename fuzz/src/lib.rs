//! What must hold for any input: a sound result or an error with a remedy, and never a panic.

use std::fmt::Display;

use voxlathe::{
    Colors,
    formats::{ReadOptions, Topology, Volume, read_bytes},
    pottery::{Profile, ProfileOptions},
};

/// Listing more voxels than this would slow the search down.
const MAX_LISTED: u64 = 10_000;

/// Picks one of some options by the length of the input, which leaves every byte to the file.
pub fn pick<T: Copy>(bytes: &[u8], options: &[T]) -> T {
    options[bytes.len() % options.len()]
}

pub fn read_voxels(bytes: &[u8], extension: &str, read_columns: Option<&str>) {
    let mut options = ReadOptions::default();
    options.classes = Colors::default().palette();
    options.voxel_size = pick(bytes, &[None, None, Some(0.5)]);
    options.read_columns = read_columns.map(String::from);
    let import = match read_bytes(bytes, extension, &options) {
        Ok(import) => import,
        Err(error) => return check_message(error),
    };
    let count = import.voxels.count();
    assert_eq!(import.counts.iter().sum::<u64>(), count);
    assert!((1e-6..=1e6).contains(&import.voxel_size));
    if count <= MAX_LISTED {
        let voxels: Vec<_> = import.voxels.iter().collect();
        let labels = 1..=import.palette.len() as u32;
        assert_eq!(voxels.len() as u64, count);
        assert!(voxels.is_sorted_by(|([x, y, z], _), ([u, v, w], _)| [z, y, x] < [w, v, u]));
        assert!(voxels.iter().all(|(_, label)| labels.contains(label)));
        let topology = Topology::of(&import.voxels);
        assert!(topology.parts_26 <= topology.parts_6 && topology.parts_6 <= count);
    }
}

pub fn read_profile(bytes: &[u8]) {
    match Profile::parse(bytes, &ProfileOptions::default()) {
        Ok(profile) => {
            let mut coordinates = profile.curves().iter().flatten().flatten();
            assert!(coordinates.all(|coordinate| coordinate.is_finite()));
        }
        Err(error) => check_message(error),
    }
}

/// A message is one line: the cause, a semicolon and the remedy.
pub fn check_message(error: impl Display) {
    let message = error.to_string();
    assert!(message.contains("; ") && !message.contains('\n'), "{message}");
}
