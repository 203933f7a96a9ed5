//! A mesh from lists, as if a file had held it.

use crate::{
    ColoredMesh, Fault, ReadOptions, Rgb, Up,
    mesh::{Look, Material},
    read::mesh::{Builder, Found},
};

/// What a reader would find in a `.ply` file of these vertices in millimetres, these
/// triangles, and a colour for each vertex.
///
/// Fails as that does: for no triangles or too many, a position that is not finite, and a corner
/// that is no vertex.
pub fn import(
    vertices: &[[f64; 3]],
    triangles: &[[u32; 3]],
    colors: Option<&[Rgb]>,
    options: &ReadOptions,
) -> Result<ColoredMesh, Fault> {
    check_corners(triangles, vertices.len())?;
    let mut builder = Builder::default();
    for (index, &position) in vertices.iter().enumerate() {
        let vertex = builder.precise_vertex(position)?;
        if let Some(&tint) = colors.and_then(|colors| colors.get(index)) {
            builder.with_look(vertex, Look { tint, ..Look::PLAIN })?;
        }
    }
    builder.use_material(if colors.is_some() { Material::WHITE } else { Material::unpainted() })?;
    triangles.iter().try_for_each(|&corners| builder.triangle(corners))?;
    Found::in_millimetres(builder.finish(), Up::Z).upright(options.read_up)
}

/// Fails for a corner that is not one of so many vertices.
pub(super) fn check_corners(triangles: &[[u32; 3]], vertices: usize) -> Result<(), Fault> {
    match triangles.as_flattened().iter().find(|&&corner| corner as usize >= vertices) {
        Some(corner) => Err(Fault::input(format!(
            "a triangle uses vertex {corner}; give indices below {vertices}"
        ))),
        None => Ok(()),
    }
}
