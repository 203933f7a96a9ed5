//! Decorated pots, against the manual's formula, a distance transform and flood fill.

mod handles;
mod lettering;
mod paint;
mod pictures;
mod refusals;
mod surface;

use std::f64::consts::PI;

use voxlathe::{
    Model, Selection,
    formats::Mesh,
    pottery::{Decoration, Picture, Pot, Pottery, Profile, Wave},
};

use crate::support::{Voxels, mesh::Triangle};

fn pot(points: &[[f64; 2]], pottery: Pottery, decoration: Decoration) -> Pot {
    let profile = Profile::from_points(points).unwrap();
    Pot::new(&profile, &pottery.with_decoration(decoration), 1.0).unwrap()
}

fn model(pot: &Pot) -> Model {
    Model::new(&pot.shape(), &Selection::default()).unwrap()
}

/// The class of each voxel.
fn voxels(pot: &Pot) -> Voxels {
    model(pot).voxels().map(|(position, class)| (position, class as u8)).collect()
}

fn triangles(mesh: &Mesh) -> Vec<Triangle> {
    let corner = |vertex: u32| mesh.vertices()[vertex as usize].map(f64::from);
    mesh.triangles().iter().map(|triangle| triangle.map(corner)).collect()
}

/// An 8-bit RGBA file, in rows from the top.
fn png(width: u32, pixels: &[[u8; 4]]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, pixels.len() as u32 / width);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(pixels.as_flattened()).unwrap();
    file
}

/// The darkness of [`swell`], at shares of its width and of its height from the top.
fn swell_darkness(across: f64, down: f64) -> f64 {
    (PI * across).sin().powi(2) * across * (1.0 - down)
}

/// A smooth picture that is alike neither left and right nor top and bottom.
fn swell() -> Picture {
    const SIDE: u32 = 200;
    let pixel = |at: u32| {
        let [across, down] = [at % SIDE, at / SIDE].map(|i| (f64::from(i) + 0.5) / f64::from(SIDE));
        let grey = (255.0 * (1.0 - swell_darkness(across, down))).round() as u8;
        [grey, grey, grey, 255]
    };
    Picture::from_bytes(&png(SIDE, &(0..SIDE * SIDE).map(pixel).collect::<Vec<_>>())).unwrap()
}

/// R, as the manual defines it, in degrees. Any relief is [`swell`].
fn formula(decoration: &Decoration, plain: f64, theta: f64, v: f64) -> f64 {
    let phi = theta - decoration.twist * v;
    let polygon = decoration.sides.map_or(1.0, |sides| {
        let side = 360.0 / f64::from(sides);
        (side / 2.0).to_radians().cos() / (phi.rem_euclid(side) - side / 2.0).to_radians().cos()
    });
    let wave = |t: f64| match decoration.wave {
        Wave::Scallop => (PI * t).sin().abs(),
        Wave::Reed => 1.0 - (PI * t).cos().abs(),
        _ => (PI * t).sin().powi(2),
    };
    let low = decoration.band.start() / 100.0;
    let high = decoration.band.end() / 100.0;
    let rising = if low == 0.0 { 1.0 } else { (v - low) / 0.05 };
    let falling = if high == 1.0 { 1.0 } else { (high - v) / 0.05 };
    let across = (phi * f64::from(decoration.repeat) / 360.0).rem_euclid(1.0);
    let darkness = decoration
        .relief
        .as_ref()
        .map_or(0.0, |_| swell_darkness(across, (high - v) / (high - low)));
    let cut = decoration.flute_depth * wave(f64::from(decoration.flutes) * phi / 360.0)
        + decoration.ripple_depth * wave(f64::from(decoration.ripples) * v)
        + decoration.relief_depth * darkness;
    plain * polygon - rising.min(falling).clamp(0.0, 1.0) * cut
}
