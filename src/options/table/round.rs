//! The options of `sphere`, `ball` and `disc`.

use crate::{
    Fault, MAX_RADIUS, Plane, Shape, Source,
    message::{self, message},
    options::{OptionSpec, fields::Fields, spec::option, syntax::*},
};

pub fn size() -> Vec<OptionSpec> {
    vec![
        option("radius", radius(), |f| &mut f.radius).short('r').help("The radius in voxels"),
        option("diameter", whole::<u32>(1..=2 * MAX_RADIUS + 1).called("VOXELS"), |f| {
            &mut f.diameter
        })
        .short('d')
        .wrong_with(&["radius"])
        .help("The width in voxels, even or odd, in place of the radius"),
    ]
}

pub fn shell() -> Vec<OptionSpec> {
    let planes = [("outer", Plane::Outer), ("inner", Plane::Inner)];
    vec![
        option("thickness", whole::<u32>(1..=u32::MAX).called("VOXELS"), |f| &mut f.thickness)
            .help("Nest this many spheres and fill between them; radius + 1 gives the ball"),
        option("plane", choice("PLANE", planes), |f| &mut f.plane).help(
            "Put each absentee in the layer of the outer ring beside it, or of the inner one (thickness 1 only)",
        ),
    ]
}

pub fn sphere(fields: &mut Fields) -> Result<Source, Fault> {
    sized(fields, |radius| match (fields.thickness, fields.plane) {
        (1, plane) => Shape::try_sphere_on(radius, plane),
        (thickness, Plane::Outer) => Shape::try_shell(radius, thickness),
        (thickness, _) => Err(Fault::usage(message![
            message::option("plane"),
            " inner is defined for thickness 1, not {thickness}; leave out one of the two",
        ])),
    })
}

pub fn ball(fields: &mut Fields) -> Result<Source, Fault> {
    sized(fields, Shape::try_ball)
}

pub fn disc(fields: &mut Fields) -> Result<Source, Fault> {
    sized(fields, Shape::try_disc)
}

fn sized(
    fields: &Fields,
    of_radius: impl FnOnce(u32) -> Result<Shape, Fault>,
) -> Result<Source, Fault> {
    let shape = match fields.diameter {
        Some(diameter) => Shape::try_with_diameter(diameter, of_radius),
        None => of_radius(fields.radius.unwrap_or(0)),
    };
    shape.map(Source::Shape)
}
