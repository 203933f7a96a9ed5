//! Binary STL.

use std::io;

use glam::Vec3;

use crate::{
    Error, Format, Options, Progress, Up,
    write::{
        MeshScene, Planned, Scene, Sink,
        triangles::{Frame, MeshFile, MeshFormat, Origin},
    },
};

const TITLE_BYTES: usize = 80;
/// A normal and three corners of three floats each, and two bytes that are not used.
const TRIANGLE_BYTES: usize = 50;

pub(super) fn write(scene: Scene) -> Planned {
    MeshFile::of_voxels(scene, &Stl)
}

pub(super) fn write_mesh(scene: MeshScene) -> Planned {
    MeshFile::of_mesh(scene, &Stl)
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
        (TITLE_BYTES + size_of::<u32>()) as u64 + TRIANGLE_BYTES as u64 * file.census.triangles
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Error> {
        Error::check_limit(self.format(), "triangles", file.census.triangles, u32::MAX.into())
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let title = format!("{:TITLE_BYTES$}", "voxlathe, binary STL in millimetres");
        out.write_all(&[title.as_bytes(), &(file.census.triangles as u32).to_le_bytes()].concat())?;
        file.write_triangles(
            out,
            progress,
            // As a call, it would wait for its corners to pass through memory.
            #[inline(always)]
            |[a, b, c], buffer| {
                let vectors = [
                    normal(a.position, b.position, c.position),
                    a.position,
                    b.position,
                    c.position,
                ];
                let mut record = [0; TRIANGLE_BYTES];
                for (bytes, value) in
                    record.as_chunks_mut().0.iter_mut().zip(vectors.as_flattened())
                {
                    *bytes = value.to_le_bytes();
                }
                buffer.push(&record);
            },
        )
    }
}

#[inline(always)]
fn normal(a: [f32; 3], b: [f32; 3], c: [f32; 3]) -> [f32; 3] {
    let widen = |corner: [f32; 3]| Vec3::from(corner).as_dvec3();
    let cross = (widen(b) - widen(a)).cross(widen(c) - widen(a));
    // The face of a voxel needs no root and no division.
    let [x, y, z] = cross.to_array().map(|along| u8::from(along != 0.0));
    if x + y + z == 1 {
        return Vec3::new(x.into(), y.into(), z.into()).copysign(cross.as_vec3()).into();
    }
    (cross / cross.length().max(f64::MIN_POSITIVE)).as_vec3().into()
}
