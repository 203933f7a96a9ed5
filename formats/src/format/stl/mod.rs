//! STL, which is written as binary.

mod colors;
mod read;

use std::io;

use byteorder::{ByteOrder, LittleEndian};
use glam::{Vec3A, Vec3Swizzles};
pub(super) use read::read;

use crate::{
    Fault, Format, Options, Progress, Up,
    write::{
        MeshInput, Planned, Sink, VoxelInput,
        triangles::{Frame, MeshFile, MeshFormat, Origin},
    },
};

const TITLE_BYTES: usize = 80;
/// The title and the number of triangles.
const HEAD_BYTES: usize = TITLE_BYTES + size_of::<u32>();
/// A normal and three corners of three floats each, and two bytes that are not used.
const TRIANGLE_BYTES: usize = 4 * VECTOR_BYTES + 2;
const VECTOR_BYTES: usize = 12;
/// A vector and a float of 0, which the processor stores at once.
const WIDE_BYTES: usize = 16;

pub(super) fn write(input: VoxelInput) -> Planned {
    MeshFile::of_voxels(input, &Stl)
}

pub(super) fn write_mesh(input: MeshInput) -> Planned {
    MeshFile::of_mesh(input, &Stl)
}

struct Stl;

impl MeshFormat for Stl {
    fn format(&self) -> Format {
        Format::Stl
    }

    fn frame(&self, _: &Options) -> Frame {
        Frame { up: Up::Z, millimetres_per_unit: 1.0, origin: Origin::Bed }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        HEAD_BYTES as u64 + TRIANGLE_BYTES as u64 * file.lists.census.triangles
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Fault> {
        Fault::check_limit(self.format(), "triangles", file.lists.census.triangles, u32::MAX.into())
    }

    fn fixed_head(&self, file: &MeshFile) -> Option<Vec<u8>> {
        Some(head(file))
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(&head(file))?;
        file.lists.write_triangles(
            out,
            progress,
            // As a call, it would wait for its corners to pass through memory.
            #[inline(always)]
            |[a, b, c], buffer| {
                let [a, b, c] = [Vec3A::from(a.position), b.position.into(), c.position.into()];
                // Each vector overwrites the last one's zero, and the final zero fills the unused bytes.
                buffer.fill(3 * VECTOR_BYTES + WIDE_BYTES, |record| {
                    for (place, vector) in [normal(a, b, c), a, b, c].into_iter().enumerate() {
                        let field = &mut record[place * VECTOR_BYTES..][..WIDE_BYTES];
                        LittleEndian::write_f32_into(&vector.extend(0.0).to_array(), field);
                    }
                    TRIANGLE_BYTES
                });
            },
        )
    }
}

fn head(file: &MeshFile) -> Vec<u8> {
    let mut head = format!("{:HEAD_BYTES$}", "voxlathe, binary STL in millimetres").into_bytes();
    LittleEndian::write_u32(&mut head[TITLE_BYTES..], file.lists.census.triangles as u32);
    head
}

#[inline(always)]
fn normal(a: Vec3A, b: Vec3A, c: Vec3A) -> Vec3A {
    /// In a thinner sliver, single precision could get the sign wrong.
    const SLIVER: f32 = 1e-5;
    let one = b - a;
    let other = c - a;
    // The face of a voxel lies across one axis, so it needs no root and no division.
    let reach = one.abs().max(other.abs());
    let is_across = reach.cmpeq(Vec3A::ZERO);
    let cross = one.cross(other);
    let is_clear = cross.abs().cmpgt(reach.yzx() * reach.zxy() * SLIVER);
    if (is_across & is_clear).any() {
        return Vec3A::select(is_across, Vec3A::ONE, Vec3A::ZERO).copysign(cross);
    }
    any_normal([a, b, c])
}

fn any_normal(corners: [Vec3A; 3]) -> Vec3A {
    let [a, b, c] = corners.map(|corner| corner.as_dvec3());
    let cross = (b - a).cross(c - a);
    (cross / cross.length().max(f64::MIN_POSITIVE)).as_vec3a()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_has_the_same_bits_down_to_the_sign_of_zero() {
        let values = [-0.1, 0.2, 0.3, 30_000.1];
        let points: Vec<_> = (0..64)
            .map(|at| Vec3A::from([at % 4, at / 4 % 4, at / 16].map(|at| values[at])))
            .collect();
        for (&a, &b) in points.iter().flat_map(|a| points.iter().map(move |b| (a, b))) {
            for &c in &points {
                let bits = |normal: Vec3A| normal.to_array().map(f32::to_bits);
                assert_eq!(bits(normal(a, b, c)), bits(any_normal([a, b, c])));
            }
        }
    }
}
