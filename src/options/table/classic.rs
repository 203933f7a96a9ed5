//! The options of `box`, `ellipsoid`, `cylinder`, `cone` and `torus`.

use crate::{
    Fault, Shape, Source,
    options::{OptionSpec, fields::Fields, spec::option, syntax::*},
    shape::Form,
};

pub fn rows() -> Vec<OptionSpec> {
    vec![
        option("size", voxel_box(Shape::MAX_SIDE), |f| &mut f.size)
            .help("The width, depth and height in voxels, each even or odd"),
        option("thickness", whole::<u32>(1..=u32::MAX).called("VOXELS"), |f| &mut f.hollow)
            .by_default("solid")
            .help("Hollow it, and leave a wall this thick"),
    ]
}

pub fn source(form: Form, fields: &Fields) -> Result<Source, Fault> {
    Shape::classic(form, fields.size.unwrap_or_default(), fields.hollow).map(Source::Shape)
}
