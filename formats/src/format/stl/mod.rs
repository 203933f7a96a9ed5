//! Binary STL.

use std::io::{self, Write};

use byteorder::{ByteOrder, LE, WriteBytesExt};

use crate::{
    Error, Format, Options, Progress, Up,
    write::{
        MeshScene, Planned, Scene, Sink,
        triangles::{Frame, MeshFile, MeshFormat},
    },
};

fn length(file: &MeshFile) -> u64 {
    84 + 50 * file.census.triangles
}

fn encode(file: &MeshFile, out: &mut dyn Write, progress: &dyn Progress) -> io::Result<()> {
    write!(out, "{:80}", "voxlathe, binary STL in millimetres")?;
    out.write_u32::<LE>(file.census.triangles as u32)?;
    file.pass(out, progress, |part, bytes| {
        for triangle in &part.triangles {
            let [a, b, c] = triangle.map(|corner| file.place(corner.position));
            let mut record = [0; 50];
            LE::write_f32_into([normal(a, b, c), a, b, c].as_flattened(), &mut record[..48]);
            bytes.extend_from_slice(&record);
        }
        Ok(())
    })
}

fn normal(a: [f32; 3], b: [f32; 3], c: [f32; 3]) -> [f32; 3] {
    let [u, v] = [b, c].map(|p| [0, 1, 2].map(|axis| f64::from(p[axis]) - f64::from(a[axis])));
    let cross = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    let length = cross.iter().map(|c| c * c).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
    cross.map(|c| (c / length) as f32)
}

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
        Frame { up: Up::Z, millimetres_per_unit: 1.0, printed: true }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        length(file)
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Error> {
        Error::check_limit(self.format(), "triangles", file.census.triangles, u32::MAX.into())
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        encode(file, out, progress)
    }
}
