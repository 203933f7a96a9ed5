//! The colour and the material of a triangle around a point.

use glam::{DVec3, Vec2, Vec3A};

use super::{
    crossings::Triangle,
    finishes::{Finishes, Numbers, PAINT},
    skin::Shade,
};
use crate::{
    ColoredMesh,
    mesh::{
        Look, Material,
        finish::{Appearance, Finish},
        texture::{Level, Map, Wrap, from_light, to_light},
    },
    palette::UNPAINTED,
};

/// A texture is read at up to this many points along each side of a voxel. One that is finer still
/// is shrunk first, which alone would blend in what lies beside the triangle's part of the picture.
const MAX_TAPS: f32 = 4.0;
/// A texture with no more pixels than this along a voxel is read at one point.
const COARSE: f32 = 1.5;

/// Something that varies evenly across a triangle.
#[derive(Clone, Copy)]
struct Blend<Value> {
    first: Value,
    /// From the first corner to the second, and to the third.
    changes: [Value; 2],
}

impl<Value> Blend<Value>
where
    Value: Copy
        + std::ops::Add<Output = Value>
        + std::ops::Sub<Output = Value>
        + std::ops::Mul<f32, Output = Value>,
{
    fn new([a, b, c]: [Value; 3]) -> Self {
        Self { first: a, changes: [b - a, c - a] }
    }

    /// `shares` are the weights of the second and the third corner.
    #[inline(always)]
    fn at(&self, shares: Vec2) -> Value {
        self.first + self.changes[0] * shares.x + self.changes[1] * shares.y
    }
}

struct Picture<'a> {
    level: &'a Level,
    wrap: [Wrap; 2],
    uv: Blend<Vec2>,
    /// The points to read along each side of a voxel.
    taps: u32,
    /// From one such point to the next along each side, in shares of the corners.
    strides: [Vec2; 2],
}

/// A mesh that is not paint of one colour.
pub(super) struct Coloring<'a> {
    pub mesh: &'a ColoredMesh,
    pub finishes: Finishes,
}

/// The colours of one triangle, prepared for reading at many points.
pub(super) enum Shader<'a> {
    /// `None` if it is transparent.
    Even(Option<Shade>),
    Varying(Varying<'a>),
}

/// A triangle with a texture, or whose corners differ in colour.
pub(super) struct Varying<'a> {
    origin: DVec3,
    /// How the shares of the second and the third corner grow along x, y and z.
    gradients: [Vec3A; 2],
    /// The material's colour times the vertices' tints.
    light: Blend<Vec3A>,
    picture: Option<Picture<'a>>,
    coat: Option<Coat<'a>>,
}

/// The finish of a triangle that is more than paint.
struct Coat<'a> {
    finish: &'a Finish,
    numbers: Numbers,
    uv: Blend<Vec2>,
}

impl Coat<'_> {
    fn shade(&self, shares: Vec2, light: Vec3A) -> Option<Shade> {
        let Appearance { light, kind } = self.finish.at(self.uv.at(shares), light)?;
        Some(Shade { color: from_light(light), finish: self.numbers.of(kind) })
    }
}

#[inline(always)]
fn shade(coat: Option<&Coat>, shares: Vec2, light: Vec3A) -> Option<Shade> {
    match coat {
        Some(coat) => coat.shade(shares, light),
        None => Some(Shade { color: from_light(light), finish: PAINT }),
    }
}

impl<'a> Shader<'a> {
    /// For a mesh whose voxels need no colour of their own.
    pub const PLAIN: Self = Self::Even(Some(Shade { color: UNPAINTED, finish: PAINT }));

    #[inline]
    pub fn new(Coloring { mesh, finishes }: &Coloring<'a>, id: usize, triangle: Triangle) -> Self {
        let looks = mesh.mesh.triangles()[id].map(|vertex| mesh.look(vertex));
        let material = mesh.material(id);
        let color = material.map_or_else(|| to_light(UNPAINTED), |material| material.color);
        let coat = material.and_then(|material| material.finish.as_deref()).map(|finish| Coat {
            finish,
            numbers: finishes.numbers(finish),
            uv: Blend::new(looks.map(|look| look.uv.into())),
        });
        let is_even = looks.iter().all(|look| look.tint == looks[0].tint)
            && material.is_none_or(|material| !material.varies());
        if is_even {
            return Self::Even(shade(coat.as_ref(), Vec2::ZERO, color * to_light(looks[0].tint)));
        }
        Self::Varying(Varying { coat, ..Varying::new(triangle, looks, material, color) })
    }

    /// The mean colour of the triangle within half a voxel of one of its points, and the material
    /// at that point. It has none where it is transparent.
    #[inline(always)]
    pub fn shade(&self, point: impl FnOnce() -> DVec3) -> Option<Shade> {
        match self {
            Self::Even(shade) => *shade,
            Self::Varying(varying) => varying.shade(point()),
        }
    }
}

impl<'a> Varying<'a> {
    /// `color` is that of the material, in linear light.
    fn new(
        [a, b, c]: Triangle,
        looks: [Look; 3],
        material: Option<&'a Material>,
        color: Vec3A,
    ) -> Self {
        let normal = (b - a).cross(c - a);
        let across = normal / normal.length_squared().max(1e-60);
        let gradients = [(c - a).cross(across), across.cross(b - a)].map(|g| g.as_vec3a());
        let picture = material.and_then(|material| {
            let Map { texture, wrap, uv_map } = material.map.as_ref()?;
            let uv = Blend::new(looks.map(|look| uv_map.transform_point2(look.uv.into())));
            let sides = voxel_sides(normal.as_vec3a())
                .map(|side| Vec2::from(gradients.map(|g| g.dot(side))));
            let pixels = |side: Vec2| ((uv.at(side) - uv.first) * texture.size()).length();
            let density = pixels(sides[0]).max(pixels(sides[1]));
            let taps = if density > COARSE { density.ceil().min(MAX_TAPS) } else { 1.0 };
            let halvings =
                if density > MAX_TAPS { libm::log2f(density / taps).ceil() as usize } else { 0 };
            Some(Picture {
                level: texture.level(halvings),
                wrap: *wrap,
                uv,
                taps: taps as u32,
                strides: sides.map(|side| side / taps),
            })
        });
        let light = Blend::new(looks.map(|look| color * to_light(look.tint)));
        Self { origin: a, gradients, light, picture, coat: None }
    }

    #[inline(always)]
    fn shade(&self, point: DVec3) -> Option<Shade> {
        let offset = (point - self.origin).as_vec3a();
        let shares = Vec2::new(self.gradients[0].dot(offset), self.gradients[1].dot(offset));
        let shares = shares.max(Vec2::ZERO).min(Vec2::ONE);
        let light = self.light.at(shares);
        let light = match &self.picture {
            None => light,
            Some(picture) if picture.taps == 1 => light * picture.at(shares),
            Some(picture) => light * picture.mean(shares),
        };
        shade(self.coat.as_ref(), shares, light)
    }
}

impl Picture<'_> {
    #[inline(always)]
    fn at(&self, shares: Vec2) -> Vec3A {
        self.level.light(self.pixel(shares))
    }

    #[inline(always)]
    fn pixel(&self, shares: Vec2) -> usize {
        self.level.pixel(self.uv.at(shares), self.wrap)
    }

    #[inline(never)]
    fn mean(&self, middle: Vec2) -> Vec3A {
        let [across, along] = self.strides;
        let corner = middle - (across + along) * ((self.taps - 1) as f32 / 2.0);
        let mut sum = Vec3A::ZERO;
        let mut weights = 0.0;
        for row in 0..self.taps {
            for column in 0..self.taps {
                let shares = corner + across * column as f32 + along * row as f32;
                if shares.min_element() >= 0.0 && shares.element_sum() <= 1.0 {
                    let pixel = self.pixel(shares);
                    let weight = self.level.weight(pixel);
                    sum += self.level.light(pixel) * weight;
                    weights += weight;
                }
            }
        }
        if weights > 0.0 { sum / weights } else { self.at(middle) }
    }
}

/// Two steps within a plane that each advance one voxel along an axis: along the two axes that the
/// plane does not face.
#[inline]
fn voxel_sides(normal: Vec3A) -> [Vec3A; 2] {
    let faced = normal.abs().max_position();
    [1, 2].map(|turn| {
        let axis = (faced + turn) % 3;
        Vec3A::AXES[axis] - Vec3A::AXES[faced] * (normal[axis] / normal[faced])
    })
}
