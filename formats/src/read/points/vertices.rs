//! The vertices of a mesh without faces, as a cloud of points.

use glam::Vec3;
use voxlathe_text::message::Message;

use super::{Batch, Consumer, Point, PointFile, Shading, Survey, Tone};
use crate::{
    Fault,
    palette::UNPAINTED,
    read::{Input, Painted, mesh::Found, turn::Turn},
};

struct Vertices<'a>(&'a Found);

/// Makes a voxel of each vertex.
pub(crate) fn of_vertices(input: &mut Input, found: &Found) -> Result<Painted, Fault> {
    input.applied.push("read_up");
    input.warn("it has no faces, so its vertices were read as points");
    super::read(input, &Vertices(found))
}

impl PointFile for Vertices<'_> {
    fn pitch(&self) -> Option<f64> {
        None
    }

    fn scan(&self, input: &mut Input, consume: Consumer) -> Result<Vec<Message>, Fault> {
        let Found { mesh, millimetres_per_unit, up, .. } = self.0;
        let turn = Turn::undoing(input.options.read_up.unwrap_or(*up));
        let mut batch = Batch::new(consume);
        for (&vertex, id) in mesh.mesh().vertices().iter().zip(0..) {
            let position = Vec3::from(vertex).as_dvec3() * *millimetres_per_unit;
            if !position.is_finite() {
                return Err(Fault::damaged("a vertex is not at a finite position"));
            }
            let color = if mesh.looks.is_empty() { UNPAINTED } else { mesh.look(id).tint };
            let tone = Tone { color: color.map(f32::from), class: 0 };
            batch.push(Point { position: turn.apply(position.to_array()), tone })?;
        }
        batch.finish().map(|_| Vec::new())
    }

    fn shading(&self, _: &Survey) -> Result<Shading, Fault> {
        Ok(Shading { color_scale: Some(1.0), ..Shading::default() })
    }
}
