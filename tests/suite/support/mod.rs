//! What the tests share. The submodules, which give the expected values, call none of the library.

pub mod distance;
pub mod files;
pub mod flood;
pub mod grid;
pub mod mesh;
pub mod parts;
pub mod reference;
mod sandbox;
pub mod slices;
pub mod steps;

use std::collections::BTreeMap;

use proptest::test_runner::{Config, RngSeed};
pub use sandbox::Sandbox;
use voxlathe::{
    Model, Selection, Shape,
    formats::{Export, Format, Options, Palette, Volume, VoxelSet},
};

pub type Position = [i32; 3];
/// The class or label of each voxel.
pub type Voxels = BTreeMap<Position, u8>;

pub const CLASSES: [&str; 5] = ["swept", "surface", "line", "circle", "stray"];
pub const COLORS: [[u8; 3]; 5] =
    [[200, 200, 200], [0, 114, 178], [240, 228, 66], [213, 94, 0], [0, 158, 115]];

/// The same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2014), failure_persistence: None, ..Config::default() }
}

/// Lists a volume through its public interface.
pub fn list(volume: &dyn Volume) -> Voxels {
    let mut voxels = Vec::new();
    for z in volume.bounds().range(2) {
        let (mut spans, mut labels) = (Vec::new(), Vec::new());
        volume.spans(z, volume.bounds().window(), &mut spans);
        volume.labels(z, &spans, &mut labels);
        assert!(spans.iter().all(|span| span.x0 < span.x1));
        assert!(spans.windows(2).all(|pair| (pair[0].y, pair[0].x1) < (pair[1].y, pair[1].x0)));
        let positions = spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y, z]));
        voxels.extend(positions.zip(labels.into_iter().map(|label| label as u8)));
    }
    assert_eq!(voxels.len() as u64, volume.count());
    voxels.into_iter().collect()
}

pub fn whole(shape: &Shape) -> Voxels {
    list(&Model::new(shape, &Selection::default()).unwrap())
}

pub fn voxel_set(voxels: &Voxels) -> VoxelSet {
    VoxelSet::new(voxels.iter().map(|(&position, &label)| (position, label.into()))).unwrap()
}

pub fn export(volume: &dyn Volume, format: Format, options: &Options) -> Vec<u8> {
    let (palette, mut file) = (Palette::new(COLORS).with_classes(5), Vec::new());
    Export::new(volume, &palette, format, options).unwrap().write(&mut file, &()).unwrap();
    file
}

/// The least and the greatest corner.
pub fn corners<'a>(positions: impl IntoIterator<Item = &'a Position>) -> [Position; 2] {
    positions.into_iter().fold([[i32::MAX; 3], [i32::MIN; 3]], |[min, max], p| {
        [[0, 1, 2].map(|a| min[a].min(p[a])), [0, 1, 2].map(|a| max[a].max(p[a]))]
    })
}

/// Every position from one corner to the other.
pub fn cuboid([min, max]: [Position; 2]) -> impl Iterator<Item = Position> {
    (min[2]..=max[2]).flat_map(move |z| {
        (min[1]..=max[1]).flat_map(move |y| (min[0]..=max[0]).map(move |x| [x, y, z]))
    })
}

pub fn count(voxels: &Voxels, class: u8) -> u64 {
    voxels.values().filter(|&&found| found == class).count() as u64
}

/// Like `assert_eq!`, but shows one difference and not a million voxels.
#[track_caller]
pub fn assert_same<T: PartialEq + std::fmt::Debug>(
    found: &BTreeMap<Position, T>,
    expected: &BTreeMap<Position, T>,
    context: impl std::fmt::Display,
) {
    if found != expected {
        let at = found.keys().chain(expected.keys()).find(|p| found.get(*p) != expected.get(*p));
        let at = at.unwrap();
        panic!("{context}: {at:?} is {:?}, not {:?}", found.get(at), expected.get(at));
    }
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not near {expected}");
}

/// The rows of a CSV text after its header.
pub fn rows(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect()).collect()
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}
