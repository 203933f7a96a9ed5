//! Decodes a primitive that is compressed with Draco. This is the only module that knows draco-core.

use draco_core::{DecodeLimits, DecoderBuffer, Mesh, MeshDecoder};
use voxlathe_text::message::{message, quoted};

use crate::{
    Fault,
    memory::{check_available, grow, out_of_memory},
};

/// Draco splits a vertex at each seam and some encoders miscount, so a primitive may have this many
/// times the triangles that its document says, and this many more.
const SURPLUS: u64 = 2;
const SPARE_TRIANGLES: u64 = 1024;
/// Enough for a position, a normal, a tangent, joints and several colours and texture coordinates.
const MAX_BYTES_PER_VERTEX: u64 = 256;
/// About what the decoder needs for a triangle of an ordinary mesh.
const WORKING_BYTES_PER_TRIANGLE: u64 = 200;

/// The triangles and the vertices of one primitive.
pub(super) struct Decoded(Mesh);

impl Decoded {
    /// `triangles` is what the document says, and has been checked against the limit.
    pub fn new(bytes: &[u8], triangles: u64) -> Result<Self, Fault> {
        let working_bytes = (triangles * WORKING_BYTES_PER_TRIANGLE).try_into();
        check_available(working_bytes.unwrap_or(usize::MAX)).map_err(out_of_memory)?;
        let most_triangles = SURPLUS * triangles + SPARE_TRIANGLES;
        let most_vertices = 3 * most_triangles;
        let limits = DecodeLimits::default()
            .with_max_faces(most_triangles)
            .with_max_points(most_vertices)
            .with_max_decoded_bytes(most_vertices * MAX_BYTES_PER_VERTEX);
        let mut mesh = Mesh::new();
        let mut buffer = DecoderBuffer::new(bytes).with_limits(limits);
        MeshDecoder::new().decode(&mut buffer, &mut mesh).map_err(|error| {
            Fault::input(message![
                "its Draco data cannot be decoded (",
                quoted(&error.to_string()),
                "); export it again, or without compression"
            ])
        })?;
        if mesh.num_points() as u64 > most_vertices {
            return Err(Fault::damaged("its Draco data has more vertices than its triangles use"));
        }
        Ok(Self(mesh))
    }

    pub fn triangles(&self) -> Result<Vec<[u32; 3]>, Fault> {
        let mut triangles = Vec::new();
        grow(&mut triangles, self.0.num_faces())?;
        triangles.extend(self.0.faces().iter().map(|face| face.map(|vertex| vertex.0)));
        Ok(triangles)
    }

    /// The first `N` components of an attribute at each vertex, each times `scale`.
    pub fn floats<const N: usize>(&self, id: u64, scale: f32) -> Result<Vec<[f32; N]>, Fault> {
        let attribute = id.try_into().ok().and_then(|id| self.0.attribute_by_unique_id(id));
        let attribute = attribute
            .ok_or_else(|| Fault::damaged(format!("its Draco data lacks the attribute {id}")))?;
        let count = self.0.num_points();
        check_available(count.saturating_mul(2 * size_of::<[f32; N]>())).map_err(out_of_memory)?;
        let values = attribute.read_f32s(count, N);
        Ok(values.as_chunks().0.iter().map(|vertex| vertex.map(|value| value * scale)).collect())
    }
}
