//! The header that PLY point clouds and PLY meshes share.

use std::io;

use ply_rs::{
    ply::{
        Addable, DefaultElement, ElementDef, Encoding, Header, PropertyDef, PropertyType,
        ScalarType,
    },
    writer::Writer,
};

use crate::{Options, Up};

/// Starts the comment that marks a file as voxlathe's and records the edge of a voxel.
pub(crate) const VOXEL_SIZE_COMMENT: &str = "voxlathe voxel_size ";
/// The comment by which a reader stands the file upright again.
pub(crate) const Y_UP_COMMENT: &str = "voxlathe up y";

pub(crate) fn ply_header(
    options: &Options,
    vertices: u64,
    faces: Option<u64>,
) -> io::Result<Vec<u8>> {
    let element = |name: &str, count: u64| -> io::Result<_> {
        Ok(ElementDef {
            count: count.try_into().map_err(io::Error::other)?,
            ..ElementDef::new(name.into())
        })
    };
    let mut header = Header::new();
    header.encoding = if options.ascii { Encoding::Ascii } else { Encoding::BinaryLittleEndian };
    header.comments.push(format!("{VOXEL_SIZE_COMMENT}{}", options.voxel_size));
    header.comments.extend((options.up == Up::Y).then(|| Y_UP_COMMENT.into()));

    let mut vertex = element("vertex", vertices)?;
    let position = ["x", "y", "z"].map(|name| (name, ScalarType::Float));
    let paint = ["red", "green", "blue", "class"].map(|name| (name, ScalarType::UChar));
    for (name, scalar) in position.into_iter().chain(paint) {
        vertex.properties.add(PropertyDef::new(name.into(), PropertyType::Scalar(scalar)));
    }
    header.elements.add(vertex);
    if let Some(faces) = faces {
        let mut face = element("face", faces)?;
        let list = PropertyType::List(ScalarType::UChar, ScalarType::Int);
        face.properties.add(PropertyDef::new("vertex_indices".into(), list));
        header.elements.add(face);
    }
    let mut bytes = Vec::new();
    Writer::<DefaultElement>::new().write_header(&mut bytes, &header)?;
    Ok(bytes)
}
