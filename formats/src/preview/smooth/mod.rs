//! The picture of a mesh, as a glazed pot on a plain ground.
//!
//! The mesh is moved into the space of the picture: right, down and towards the camera, in
//! samples. Lamps find their shadows first. Then each band of rows finds the triangle that each of
//! its samples sees, and lights it.

mod ground;
mod lamps;
mod lighting;
mod raster;

use std::{io, ops::Range};

use glam::{DVec3, Vec2, Vec3};

use super::{
    Picture, Pixel, SAMPLES_PER_PIXEL, SUPERSAMPLING,
    camera::{Axes, Camera, Outline},
    legend, pixel, sample_of, standing_out,
};
use crate::{
    Mesh, Palette, Progress, Rgb, Shaded, cuboid::Cuboid, memory, mesh::texture::to_light,
    palette::encoded, threads::Workers, write::MeshInput,
};
use ground::Ground;
use lighting::{Lighting, Spot};

/// The rows of pixels that a thread takes at once.
const BAND_ROWS: usize = 32;
/// Room for the shadow on the ground, as a share of the subject's longer side.
const PADDING: f64 = 0.06;
/// Finer shadow maps than this show no more, because the light is soft.
const MAX_SHADOW_SIDE: usize = 512;
const MIN_SHADOW_SIDE: usize = 64;

pub(crate) fn draw(input: &MeshInput, progress: &dyn Progress) -> io::Result<Picture> {
    let MeshInput { mesh, palette, options, all_frames } = input;
    let named = mesh.labels().iter().copied().filter(|&label| palette.name(label).is_some());
    let entries = legend::entries(palette, named);
    // A single name would tell nothing apart.
    let has_legend = entries.len() > 1;
    let mut picture = Picture::blank(options, has_legend)?;
    if mesh.triangles().is_empty() {
        return Ok(picture);
    }

    memory::check_available(Mesh::WORKING_BYTES_PER_TRIANGLE * mesh.triangles().len())?;
    let workers = Workers::new(options.threads);
    let camera = Camera::steady(options, Cuboid::of_mesh(mesh), *all_frames, picture.samples());
    let camera = camera.unwrap_or_else(|| frame(mesh, Axes::of(options.view), picture.samples()));
    let stage = Stage::new(mesh, palette, &camera, picture.ground, &workers, progress)?;
    let width = picture.width;
    let view = &mut picture.pixels[..width * picture.view_height];
    let bands = view.chunks_mut(width * BAND_ROWS).enumerate();
    progress.begin("drawing", bands.len() as u64);
    let bands = progress.until_stop(bands);
    let results = workers.fold(bands, |failure: &mut Option<io::Error>, (band, pixels)| {
        *failure = stage.draw_band(band * BAND_ROWS, pixels).err().or(failure.take());
        progress.advance(1);
    });
    progress.check()?;
    results.into_iter().flatten().next().map_or(Ok(()), Err)?;
    legend::draw(&entries, &mut picture);
    Ok(picture)
}

fn widen(vertex: [f32; 3]) -> DVec3 {
    Vec3::from(vertex).as_dvec3()
}

fn frame(mesh: &Mesh, axes: Axes, samples: [usize; 2]) -> Camera {
    let points = mesh.vertices().iter().map(|&vertex| axes.flatten(widen(vertex)));
    let outline = points.fold(Outline::default(), Outline::with);
    let padding = (PADDING * outline.size().max_element()).max(f32::MIN_POSITIVE.into());
    Camera::framing(axes, outline, padding, samples)
}

/// What a sample sees.
#[derive(Clone, Copy)]
struct Hit {
    triangle: u32,
    nearness: f32,
}

const MISS: Hit = Hit { triangle: u32::MAX, nearness: f32::NEG_INFINITY };

/// A mesh in the space of the picture, and its light.
struct Stage {
    triangles: Vec<[u32; 3]>,
    points: Vec<Vec3>,
    normals: Vec<Vec3>,
    /// In linear light.
    colors: Vec<Vec3>,
    lighting: Lighting,
    /// The light of the ground where no shadow falls. A transparent one has neither.
    ground_light: Option<Vec3>,
    ground: Option<Ground>,
    /// In samples.
    size: [usize; 2],
}

impl Stage {
    fn new(
        mesh: &Mesh,
        palette: &Palette,
        camera: &Camera,
        ground: Option<Rgb>,
        workers: &Workers,
        progress: &dyn Progress,
    ) -> io::Result<Self> {
        progress.begin("lighting", Lighting::STEPS);
        let Shaded { mesh, normals } = mesh.shaded();
        let axes = camera.axes;
        // Measuring nearness from the mesh itself keeps the digits of one far from the origin.
        let near = widen(mesh.vertices()[0]);
        let place = |&vertex: &[f32; 3]| {
            let nearness = camera.scale * axes.toward.dot(widen(vertex) - near);
            camera.project(widen(vertex)).extend(nearness).as_vec3()
        };
        let turn =
            |direction: DVec3| axes.flatten(direction).extend(axes.toward.dot(direction)).as_vec3();
        let light_of = |color: Rgb| Vec3::from(to_light(color));
        let color = |&label| light_of(standing_out(palette.color(label), ground));

        let points: Vec<_> = mesh.vertices().iter().map(place).collect();
        let shadow_side =
            (camera.size[0].max(camera.size[1]) / 3).clamp(MIN_SHADOW_SIDE, MAX_SHADOW_SIDE);
        let lighting = Lighting::new(&points, mesh.triangles(), shadow_side, workers, progress)?;
        Ok(Self {
            ground_light: ground.map(light_of),
            ground: Ground::under(&points, turn(DVec3::Z), &lighting, camera.size),
            lighting,
            normals: normals.into_iter().map(|normal| turn(widen(normal))).collect(),
            colors: mesh.labels().iter().map(color).collect(),
            triangles: mesh.triangles().to_vec(),
            points,
            size: camera.size,
        })
    }

    /// Draws whole rows of pixels, from row `top`.
    fn draw_band(&self, top: usize, pixels: &mut [Pixel]) -> io::Result<()> {
        let width = self.size[0] / SUPERSAMPLING;
        let rows = top * SUPERSAMPLING..(top + pixels.len() / width) * SUPERSAMPLING;
        let hits = self.hits(&rows)?;
        let bare_ground = self.ground_light.map(|light| light.map(f32::sqrt));
        for (at, place) in pixels.iter_mut().enumerate() {
            let light = |part| {
                let [column, row] = sample_of([at % width, top + at / width], part);
                let hit = hits[(row - rows.start) * self.size[0] + column];
                self.light(Vec2::new(column as f32, row as f32), hit, part)
            };
            // Averaging roots, which are close to what the eye sees, keeps edges against white soft.
            let lights = (0..SAMPLES_PER_PIXEL).filter_map(light);
            let roots = lights.map(|light| light.min(Vec3::ONE).map(f32::sqrt));
            let (sum, covered) = roots.fold((Vec3::ZERO, 0), |(sum, n), it| (sum + it, n + 1));
            let mean = sum / covered.max(1) as f32;
            if covered > 0 && Some(mean) != bare_ground {
                let color = mean.to_array().map(|root| (encoded(root * root) + 0.5) as u8);
                *place = pixel(color, covered);
            }
        }
        Ok(())
    }

    fn hits(&self, rows: &Range<usize>) -> io::Result<Vec<Hit>> {
        let width = self.size[0];
        let mut hits = memory::filled(width * rows.len(), || MISS)?;
        for (triangle, vertices) in (0..).zip(&self.triangles) {
            let corners = vertices.map(|vertex| self.points[vertex as usize]);
            raster::scan(corners, width, rows, |column, row, nearness| {
                let hit = &mut hits[(row - rows.start) * width + column];
                if nearness > hit.nearness {
                    *hit = Hit { triangle, nearness };
                }
            });
        }
        Ok(hits)
    }

    /// There is none where the picture is transparent.
    #[inline]
    fn light(&self, sample: Vec2, hit: Hit, part: usize) -> Option<Vec3> {
        let Some(vertices) = self.triangles.get(hit.triangle as usize) else {
            let unshaded = self.ground_light?;
            return Some(
                unshaded * self.ground.as_ref().map_or(1.0, |ground| ground.light(sample)),
            );
        };
        let at_corners = |values: &[Vec3]| vertices.map(|vertex| values[vertex as usize]);
        let corners = at_corners(&self.points);
        let weights = raster::weights(corners, sample);
        let blend = |[a, b, c]: [Vec3; 3]| a * weights.x + b * weights.y + c * weights.z;
        // Rows run down, so a triangle that faces the camera turns clockwise here.
        let [a, b, c] = corners;
        let side = -(b - a).cross(c - a).z.signum();
        let normal = (side * blend(at_corners(&self.normals))).normalize_or(Vec3::Z);
        let color = blend(at_corners(&self.colors));
        let spot = Spot { point: sample.extend(hit.nearness), normal, part };
        Some(self.lighting.on_glaze(spot, color))
    }
}
