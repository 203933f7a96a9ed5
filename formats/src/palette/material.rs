//! How a colour meets light.

/// What a material mostly is, as MagicaVoxel tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MaterialKind {
    /// It mirrors.
    Metal,
    /// It lets light through.
    Glass,
    /// It gives light.
    Glow,
    /// Both metal and glass.
    Blend,
    /// Fog or a cloud.
    Medium,
}

impl MaterialKind {
    /// Its name in lower case, such as `glass`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Metal => "metal",
            Self::Glass => "glass",
            Self::Glow => "glow",
            Self::Blend => "blend",
            Self::Medium => "medium",
        }
    }
}

/// The finish of an entry of a [`Palette`](crate::Palette) that is more than matt paint.
#[derive(Clone, Copy, Debug, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_")]
#[non_exhaustive]
pub struct Material {
    /// What it mostly is.
    pub kind: MaterialKind,
    /// From 0 for polished to 1 for matt.
    pub roughness: f32,
    /// From 0 for none to 1 for bare metal.
    pub metalness: f32,
    /// From 0 for opaque to 1 for clear.
    pub transparency: f32,
    /// The index of refraction.
    pub refraction: f32,
    /// The strength of the light that it gives, or 0.
    pub glow: f32,
}

// A palette is `Eq`, and no reader gives a material a NaN.
impl Eq for Material {}

impl Material {
    /// A material with MagicaVoxel's defaults: nearly polished, opaque and dark.
    pub fn new(kind: MaterialKind) -> Self {
        Self { kind, roughness: 0.1, metalness: 0.0, transparency: 0.0, refraction: 1.3, glow: 0.0 }
    }
}
