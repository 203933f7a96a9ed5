//! Binary STL.

use std::io::{self, Write};

use byteorder::{ByteOrder, LE, WriteBytesExt};

use super::MeshFile;
use crate::Progress;

pub(super) fn length(file: &MeshFile) -> u64 {
    84 + 50 * file.census.triangles
}

pub(super) fn write(
    file: &MeshFile,
    out: &mut dyn Write,
    progress: &dyn Progress,
) -> io::Result<()> {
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
