//! Options built in one expression: a `with_` method for each public field.
//!
//! The structs may grow, so programs outside this crate cannot write them as literals.

use std::{ops::RangeInclusive, path::PathBuf};

use voxlathe_formats::{Options, Rgb};

use crate::{
    Class, Classes, ColorBy, Colors, Error, Job, Output, Selection, Shape, Source,
    mould::Moulding,
    pottery::{Axis, Decoration, Inside, Picture, Pottery, Profile, ProfileOptions, Stripe, Wave},
};

/// Writes each `method => field: Type`. An optional field takes its value without `Some`.
macro_rules! setters {
    ($owner:ty { $($method:ident => $field:ident: $value:ty,)* }) => {
        impl $owner {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
            #[must_use]
            pub fn $method(mut self, $field: $value) -> Self {
                self.$field = $field.into();
                self
            }
        )*}
    };
}

setters!(Job {
    with_selection => selection: Selection,
    with_colors => colors: Colors,
    with_smooth => smooth: bool,
    with_options => options: Options,
    with_outputs => outputs: Vec<Output>,
    with_create_folders => create_folders: bool,
    with_mould => mould: Moulding,
    with_template => template: PathBuf,
    with_read_columns => read_columns: String,
});

setters!(Moulding {
    with_pieces => pieces: u32,
    with_plaster => plaster: f64,
    with_form_wall => form_wall: f64,
    with_well => well: f64,
    with_consistency => consistency: f64,
    with_bed => bed: [f64; 3],
    with_part => part: String,
});

setters!(Selection {
    with_fix => fix: Classes,
    with_only_absentees => only_absentees: bool,
    with_half => half: bool,
    with_cutaway => cutaway: bool,
    with_layers => layers: RangeInclusive<i32>,
});

setters!(Pottery {
    with_spline => spline: bool,
    with_wall => wall: f64,
    with_inner => inner: bool,
    with_base => base: f64,
    with_solid => solid: bool,
    with_height => height: f64,
    with_shrinkage => shrinkage: f64,
    with_drain => drain: f64,
    with_capacity => capacity: f64,
    with_decoration => decoration: Decoration,
});

setters!(Decoration {
    with_sides => sides: u32,
    with_twist => twist: f64,
    with_flutes => flutes: u32,
    with_flute_depth => flute_depth: f64,
    with_ripples => ripples: u32,
    with_ripple_depth => ripple_depth: f64,
    with_wave => wave: Wave,
    with_relief => relief: Picture,
    with_relief_depth => relief_depth: f64,
    with_band => band: RangeInclusive<f64>,
    with_repeat => repeat: u32,
    with_inside => inside: Inside,
    with_handles => handles: u32,
    with_handle_heights => handle_heights: RangeInclusive<f64>,
    with_handle_reach => handle_reach: f64,
    with_handle_width => handle_width: f64,
    with_handle_thickness => handle_thickness: f64,
    with_paint => paint: Picture,
    with_stripe => stripe: Vec<Stripe>,
});

setters!(ProfileOptions {
    with_axis => axis: Axis,
    with_path => path: String,
    with_rim_diameter => rim_diameter: f64,
    with_handle_path => handle_path: String,
    with_read_columns => read_columns: String,
});

setters!(Colors {
    with_by => by: ColorBy,
});

impl Colors {
    /// Replaces the colour of a class.
    #[must_use]
    pub fn with_class(mut self, class: Class, color: Rgb) -> Self {
        self.set(class, color);
        self
    }
}

impl Job {
    /// A job that makes a disc, a sphere, a shell or a ball.
    pub fn shape(shape: Shape) -> Self {
        Self::new(Source::Shape(shape))
    }

    /// A job that revolves a profile.
    pub fn revolve(profile: Profile, pottery: Pottery) -> Self {
        Self::new(Source::Profile(profile, pottery))
    }

    /// Sets the edge of a voxel in millimetres, and keeps the other options.
    #[must_use]
    pub fn with_voxel_size(mut self, voxel_size: f64) -> Self {
        self.options.voxel_size = voxel_size;
        self
    }

    /// Adds an output. Fails if the path's extension names no format.
    pub fn writing(mut self, path: impl Into<PathBuf>) -> Result<Self, Error> {
        self.outputs.push(Output::new(path, None)?);
        Ok(self)
    }
}
