//! Fills a binary STL with parry3d, and prints the seconds that took: with-parry FILE RESOLUTION.

use std::time::Instant;

use parry3d::{
    math::Vector,
    transformation::voxelization::{FillMode, VoxelSet},
};

const HEAD_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;

fn main() {
    let arguments: Vec<_> = std::env::args().collect();
    let file = std::fs::read(&arguments[1]).unwrap();
    let mut points = Vec::new();
    for record in file[HEAD_BYTES..].chunks(TRIANGLE_BYTES) {
        let numbers: Vec<_> =
            record.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        // The normal comes first.
        points.extend(numbers.chunks(3).skip(1).map(Vector::from_slice));
    }
    let triangles: Vec<_> =
        (0..points.len() as u32).step_by(3).map(|a| [a, a + 1, a + 2]).collect();

    let start = Instant::now();
    let fill = FillMode::FloodFill { detect_cavities: false };
    let voxels =
        VoxelSet::voxelize(&points, &triangles, arguments[2].parse().unwrap(), fill, false);
    assert!(!voxels.voxels().is_empty());
    println!("{}", start.elapsed().as_secs_f64());
}
