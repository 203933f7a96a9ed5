//! The colours of the voxels of a mesh.

use voxlathe::formats::{Export, Fill, Format, Options, Texture};

use super::*;
use crate::support::files;

/// A flat square of `side` mm that shows the whole of a texture.
fn square(side: f64, texture: &Texture) -> ColoredMesh {
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let points = corners.map(|[u, v]| [f64::from(u) * side, f64::from(v) * side, 0.0]);
    soup(points.as_chunks().0).with_texture(texture, &corners).unwrap()
}

fn surface() -> ReadOptions {
    millimetres().with_fill(Fill::Surface)
}

#[test]
fn a_texture_lies_upright_and_is_multiplied_in_linear_light() {
    let texture = Texture::new(2, vec![RED, GREEN, BLUE, [188; 3]]).unwrap();
    let found = voxelized(&square(2.0, &texture), &surface());
    assert!(found.into_values().eq([BLUE, RED, [188; 3], GREEN]));
    // 188 is half of white's light, and 137 a quarter.
    let dimmed = voxelized(&square(2.0, &texture).with_color([188; 3]), &surface());
    assert_eq!(dimmed[&[0, 0, 0]], [0, 0, 188]);
    assert!(dimmed[&[1, 0, 0]][0].abs_diff(137) <= 1);
}

#[test]
fn detail_finer_than_a_voxel_is_averaged() {
    let is_grey = |color: &Rgb| color.iter().all(|channel| channel.abs_diff(188) <= 6);
    let checks = (0..256 * 256).map(|at| [if (at + at / 256) % 2 == 0 { 0 } else { 255 }; 3]);
    let texture = Texture::new(256, checks.collect()).unwrap();
    assert!(voxelized(&square(8.0, &texture), &surface()).values().all(is_grey));

    // Black and white triangles, 200 to a voxel.
    let cells = (0..1600).map(|at| [f64::from(at % 40) / 10.0, f64::from(at / 40) / 10.0]);
    let halves = cells.flat_map(|[x, y]| {
        let [a, b, c, d] = [[x, y], [x + 0.1, y], [x + 0.1, y + 0.1], [x, y + 0.1]];
        [[a, b, c], [a, c, d]].map(|triangle| triangle.map(|[x, y]| [x, y, 0.0]))
    });
    let tints: Vec<_> = (0..9600).map(|at| [if at / 3 % 2 == 0 { 0 } else { 255 }; 3]).collect();
    let fine = soup(&halves.collect::<Vec<_>>()).with_vertex_colors(&tints).unwrap();
    let found = voxelized(&fine, &surface());
    assert!(found.len() == 16 && found.values().all(is_grey), "{found:?}");
}

#[test]
fn the_inside_takes_the_colour_of_the_surface_near_it() {
    let faces = block([0.0; 3], [40.0, 40.0, 10.0]);
    let mut mesh = soup(&faces[..8]).with_color(GREEN);
    mesh.append(&soup(&faces[8..10]).with_color(BLUE)).unwrap();
    mesh.append(&soup(&faces[10..]).with_color(RED)).unwrap();
    let found = voxelized(&mesh, &millimetres());
    assert_eq!(found.len(), 16_000);
    assert!((0..10).all(|z| found[&[0, 0, z]] == if z < 5 { BLUE } else { RED }));
    assert_eq!([found[&[19, 0, 5]], found[&[0, -18, 4]]], [GREEN; 2]);
}

#[test]
fn an_eye_of_one_voxel_survives_the_palette_of_a_vox() {
    const EYE: Rgb = [10, 40, 230];
    let fur =
        |at: usize| [120 + (at % 300 / 3) as u8, 80 + (at / 900) as u8, 40 + (at * 7 % 41) as u8];
    let pixels = (0..90_000).map(|at| if at == 45_150 { EYE } else { fur(at) });
    let texture = Texture::new(300, pixels.collect()).unwrap();
    let made = square(300.0, &texture).voxelize(&surface(), &()).unwrap();
    assert!(made.palette.len() > 50_000);
    let mut file = Vec::new();
    let export = Export::new(&made.voxels, &made.palette, Format::Vox, &Options::default());
    export.unwrap().write(&mut file, &()).unwrap();
    assert_eq!(files::vox(&file).values().filter(|paint| paint[..3] == EYE).count(), 1);
}
