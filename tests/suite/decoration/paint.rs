//! Paint and stripes.

use voxlathe::{
    Class, ColorBy, Colors, Model, Selection, Shape,
    formats::{Format, Options, Volume},
    pottery::{Decoration, Picture, Pottery, Stripe},
};

use super::{model, png, pot, voxels};
use crate::support::{COLORS, Position, Sandbox, files, flood};

const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];
const CAN: [[f64; 2]; 2] = [[20.0, 0.0], [20.0, 40.0]];

/// Red and green above, and blue and nothing below.
fn quarters() -> Vec<u8> {
    png(2, &[[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [9, 9, 9, 0]])
}

/// The colour of [`quarters`] on the can, away from their borders.
fn quarter([x, y, z]: [f64; 3]) -> Option<Option<[u8; 3]>> {
    let is_clear = y.abs() > 1.5 && (z - 19.5).abs() > 1.5 && x.is_finite();
    is_clear.then_some(match (y > 0.0, z > 19.5) {
        (true, true) => Some(RED),
        (false, true) => Some(GREEN),
        (true, false) => Some(BLUE),
        (false, false) => None,
    })
}

/// The colour and the class of each voxel.
fn colors(model: &Model) -> Vec<(Position, [u8; 3], u8)> {
    let palette = model.palette(&Colors::default());
    let labelled = crate::support::list(model).into_iter();
    labelled
        .map(|(p, label)| (p, palette.color(label.into()), palette.class(label.into())))
        .collect()
}

#[test]
fn a_picture_covers_the_outside_upright_and_keeps_the_classes() {
    for shaped in
        [Decoration::default(), Decoration::default().with_flutes(7).with_flute_depth(3.0)]
    {
        let pottery = Pottery::default().with_wall(2.0);
        let bare = voxels(&pot(&CAN, pottery.clone(), shaped.clone()));
        let painted =
            pot(&CAN, pottery, shaped.with_paint(Picture::from_bytes(&quarters()).unwrap()));
        let air = flood::groups(&flood::with_lid(&bare, 40), false, 6);
        let outside = std::collections::BTreeSet::from_iter(
            air[0].iter().filter(|p| (0..40).contains(&p[2])),
        );
        let found = colors(&model(&painted));
        assert_eq!(found.len(), bare.len());
        for ([x, y, z], color, class) in found {
            assert_eq!(class, bare[&[x, y, z]]);
            let Some(picture) = quarter([x, y, z].map(f64::from)) else { continue };
            let beside = [[x + 1, y, z], [x - 1, y, z], [x, y + 1, z], [x, y - 1, z]];
            let is_outside = beside.iter().any(|p| outside.contains(p));
            let expected = picture.filter(|_| is_outside).unwrap_or(COLORS[usize::from(class) - 1]);
            assert_eq!(color, expected, "{:?}", [x, y, z]);
        }
    }
}

#[test]
fn stripes_cover_their_heights_and_a_later_one_wins() {
    let stripes = vec![Stripe::new(50.0..=100.0, RED), Stripe::new(25.0..=75.0, BLUE)];
    let striped =
        pot(&CAN, Pottery::default().with_wall(3.0), Decoration::default().with_stripe(stripes));
    let expected = |z: f64| if z > 29.5 { Some(RED) } else { (z > 9.5).then_some(BLUE) };
    for (p, color, class) in colors(&model(&striped)) {
        assert_eq!(color, expected(p[2].into()).unwrap_or(COLORS[usize::from(class) - 1]));
    }
    // On the smooth mesh, two colours blend only over a hair's breadth.
    let palette = model(&striped).palette(&Colors::default());
    let mesh = striped.shape().smooth_mesh(&Selection::default()).unwrap();
    for triangle in mesh.triangles() {
        let z: f32 = triangle.iter().map(|&vertex| mesh.vertices()[vertex as usize][2] / 3.0).sum();
        if (z - 9.5).abs() > 0.05 && (z - 29.5).abs() > 0.05 {
            let corners = triangle.map(|vertex| palette.color(mesh.labels()[vertex as usize]));
            assert_eq!(corners, [expected(z.into()).unwrap_or(COLORS[0]); 3]);
        }
    }
}

#[test]
fn the_smooth_mesh_has_the_picture_on_its_outside() {
    let decoration = Decoration::default().with_paint(Picture::from_bytes(&quarters()).unwrap());
    let painted = pot(&CAN, Pottery::default().with_wall(3.0), decoration);
    let palette = model(&painted).palette(&Colors::default());
    let mesh = painted.shape().smooth_mesh(&Selection::default()).unwrap();
    let mut outer = 0;
    for (vertex, &label) in mesh.vertices().iter().zip(mesh.labels()) {
        let point = vertex.map(f64::from);
        let Some(picture) = quarter(point).filter(|_| (0.0..39.0).contains(&point[2])) else {
            continue;
        };
        let is_outside = point[0].hypot(point[1]) > 19.0;
        outer += usize::from(is_outside);
        assert_eq!(palette.color(label), picture.filter(|_| is_outside).unwrap_or(COLORS[0]));
    }
    assert!(outer > 4000, "about a vertex for each voxel of the outside, not {outer}");
}

#[test]
fn a_photograph_keeps_every_class_in_every_file_that_has_them() {
    let sandbox = Sandbox::new();
    let colorful: Vec<_> = (0..100 * 40)
        .map(|at: u32| [(at % 100 * 2) as u8, (at / 100 * 6) as u8, 99, 255])
        .collect();
    sandbox.write("photo.png", png(100, &colorful));
    let report =
        sandbox.json("revolve --preset cup --wall 4 --paint photo.png -o a.vox -o a.ply -o a.raw");
    assert_eq!(report["counts"], sandbox.json("revolve --preset cup --wall 4")["counts"]);
    for file in ["a.vox", "a.ply", "a.raw"] {
        assert_eq!(sandbox.json(&format!("inspect {file}"))["counts"], report["counts"], "{file}");
    }
    assert!(sandbox.json("inspect a.vox")["color_counts"].as_object().unwrap().len() > 100);
}

#[test]
fn families_have_their_colours_with_the_default_palette() {
    let disc = Model::new(&Shape::disc(20).unwrap(), &Selection::default()).unwrap();
    let disc = disc.colored_by(ColorBy::Family);
    let ply = |palette| {
        let mut file = Vec::new();
        let mut export =
            voxlathe::formats::Export::new(&disc, &palette, Format::Ply, &Options::default())
                .unwrap();
        export.write(&mut file, &()).unwrap();
        files::ply_vertices(&files::parse_ply(&file))
    };
    let points = ply(Colors::default().palette());
    assert_eq!(points.len() as u64, disc.count());
    let absentees: Vec<_> =
        points.iter().filter(|(_, paint)| paint[3] == Class::Surface as u8).collect();
    assert_eq!(absentees.len() as u64, disc.counts()[Class::Surface]);
    assert!(absentees.iter().all(|(_, paint)| paint[..3] != [0; 3] && paint[..3] != COLORS[1]));
    assert_eq!(points, ply(Colors::default().with_by(ColorBy::Family).palette()));
}
