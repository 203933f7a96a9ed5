//! Text, pictures at their own proportions, and the sharpness of both.

use std::f64::consts::{PI, TAU};

use voxlathe::{
    Colors, Job, Selection,
    formats::Format,
    pottery::{Decoration, Picture, PictureFit, Pot, Pottery, Profile},
};

use super::{model, png};
use crate::{
    finishing::{CAN, remedy, surface},
    support::{
        Sandbox, assert_near,
        mesh::{self, Surface, Triangle},
        slices::Slice,
    },
};

const RED: [u8; 3] = [255, 0, 0];
const RADIUS: f64 = CAN[0][0];

fn can(decoration: Decoration) -> Pot {
    let pottery = Pottery::default().with_wall(4.0).with_decoration(decoration);
    Pot::smooth(&Profile::from_points(&CAN).unwrap(), &pottery, 1.0).unwrap()
}

/// A point of the can as millimetres to the right of its front, and up.
fn unrolled([x, y, z]: [f64; 3]) -> [f64; 2] {
    [RADIUS * x.atan2(-y), z]
}

/// The triangles at the bottom of a cut 1 mm deep.
fn cut(pot: &Pot) -> Vec<Triangle> {
    let is_deep = |[x, y, _]: &[f64; 3]| (x.hypot(*y) - (RADIUS - 1.0)).abs() < 0.02;
    let is_upright =
        |triangle: &Triangle| triangle.iter().any(|corner| corner[2] != triangle[0][2]);
    surface(pot).into_iter().filter(|it| it.iter().all(is_deep) && is_upright(it)).collect()
}

/// The triangles that have this many red corners.
fn red(pot: &Pot, corners: std::ops::RangeInclusive<usize>) -> Vec<Triangle> {
    let palette = model(pot).palette(&Colors::default());
    let mesh = pot.shape().smooth_mesh(&Selection::default()).unwrap();
    let count = |ids: &[u32; 3]| {
        ids.iter().filter(|&&id| palette.color(mesh.labels()[id as usize]) == RED).count()
    };
    let all = mesh.triangles().iter().zip(surface(pot));
    all.filter(|(ids, _)| corners.contains(&count(ids))).map(|(_, triangle)| triangle).collect()
}

/// The left, right, bottom and top of some triangles of the can.
fn edges(triangles: &[Triangle]) -> [f64; 4] {
    let points = || triangles.as_flattened().iter().map(|&corner| unrolled(corner));
    let least = |axis: usize, sign: f64| {
        sign * points().map(|at| sign * at[axis]).fold(f64::INFINITY, f64::min)
    };
    [least(0, 1.0), least(0, -1.0), least(1, 1.0), least(1, -1.0)]
}

#[track_caller]
fn assert_edges(found: [f64; 4], expected: [f64; 4], within: f64) {
    assert!(
        (0..4).all(|at| (found[at] - expected[at]).abs() < within),
        "{found:?} for {expected:?}"
    );
}

/// A red disc of radius 0.4 on a transparent ground twice as wide as high, with soft edges.
fn disc() -> Picture {
    const HEIGHT: u32 = 300;
    let pixel = |at: u32| {
        let [x, y] = [at % (2 * HEIGHT), at / (2 * HEIGHT)].map(|i| f64::from(i) + 0.5);
        let side = f64::from(HEIGHT);
        let cover = (0.4 * side - (x - side).hypot(y - side / 2.0) + 0.5).clamp(0.0, 1.0);
        [255, 0, 0, (255.0 * cover).round() as u8]
    };
    Picture::from_bytes(&png(2 * HEIGHT, &Vec::from_iter((0..2 * HEIGHT * HEIGHT).map(pixel))))
        .unwrap()
}

fn kept() -> Decoration {
    Decoration::default().with_picture_fit(PictureFit::Keep).with_band(25.0..=75.0)
}

#[test]
fn a_kept_disc_is_round_and_has_no_saw_teeth() {
    let from_middle = |&corner: &[f64; 3]| unrolled(corner)[0].hypot(corner[2] - 40.0);
    let painted = can(kept().with_paint(disc()));
    assert_near(mesh::area(&red(&painted, 3..=3)), PI * 16.0 * 16.0, 0.01);
    let blended = red(&painted, 1..=2);
    assert!(blended.len() > 200);
    assert!(mesh::area(&blended) < 0.06 * TAU * 16.0, "{}", mesh::area(&blended));
    let has_true_edge =
        |it: &Triangle| it.iter().all(|corner| (from_middle(corner) - 16.0).abs() < 0.1);
    assert!(blended.iter().all(has_true_edge));

    // Red has the darkness 1 − 0.2126. All of the flank lies within a quarter of a millimetre of the circle.
    let carved = can(kept().with_relief(disc()).with_relief_depth(1.0 / (1.0 - 0.2126)));
    let skin = surface(&carved);
    assert_eq!(mesh::manifold(&skin), Surface { shells: 1, genus: 0 });
    for corner in skin.as_flattened().iter().filter(|at| at[0].hypot(at[1]) > 38.0) {
        let depth = RADIUS - corner[0].hypot(corner[1]);
        match from_middle(corner) {
            ..15.75 => assert!((depth - 1.0).abs() < 0.02, "{depth} at {corner:?}"),
            16.25.. => assert!(depth.abs() < 0.02, "{depth} at {corner:?}"),
            _ => {}
        }
    }
    assert_near(mesh::area(&cut(&carved)) * RADIUS / (RADIUS - 1.0), PI * 15.85 * 15.85, 0.015);
}

#[test]
fn a_kept_picture_stands_at_its_angle_and_keeps_its_width_on_a_facet() {
    let turned = can(kept().with_paint(disc()).with_picture_angle(-60.0).with_twist(90.0));
    let middle = RADIUS * 30f64.to_radians();
    assert_edges(edges(&red(&turned, 3..=3)), [middle - 16.0, middle + 16.0, 24.0, 56.0], 0.1);
    // The front of a hexagon is a flat side.
    let flat = red(&can(kept().with_paint(disc()).with_sides(6)), 3..=3);
    let [left, right] = crate::support::slices::extent(&flat, 0);
    assert!((left + 16.0).abs() < 0.1 && (right - 16.0).abs() < 0.1, "{left} {right}");
}

#[test]
fn a_text_has_its_size_reads_from_outside_and_leaves_the_wall_its_thickness() {
    let text =
        Decoration::default().with_text("L").with_text_size(20.0).with_text_band(50.0..=100.0);
    let carved = can(text.clone());
    let painted = can(text.with_text_color(RED));
    for (letter, within) in [(cut(&carved), 0.25), (red(&painted, 3..=3), 0.1)] {
        let [left, right, bottom, top] = edges(&letter);
        assert_edges([left + right, 0.0, bottom, top], [0.0, 0.0, 50.0, 70.0], within);
        // The stem of an L is on its left.
        let upper: Vec<_> =
            letter.into_iter().filter(|it| it.iter().all(|at| at[2] > 60.0)).collect();
        let stem = edges(&upper);
        assert!((stem[0] - left).abs() < 0.1 && stem[1] < 0.0, "{stem:?}");
    }
    assert!(cut(&painted).is_empty());
    let skin = surface(&carved);
    assert_eq!(mesh::manifold(&skin), Surface { shells: 1, genus: 0 });
    for z in [50.5, 60.0, 69.5] {
        let slice = Slice::level(&skin, z);
        for degrees in 255..285 {
            let [inside, outside] = slice.hits([0.0; 2], f64::from(degrees))[..] else { panic!() };
            assert!(outside - inside > 3.95, "{inside} to {outside}");
        }
    }
}

#[test]
fn a_text_of_no_stated_size_can_be_read_from_the_front() {
    let [left, right, bottom, top] =
        edges(&cut(&can(Decoration::default().with_text("Oak Kiln\nGrüße Ωя"))));
    assert!(-45.0 < left && left < -30.0 && 30.0 < right && right < 45.0, "{left} {right}");
    assert!(((bottom + top) / 2.0 - 40.0).abs() < 0.3 && top - bottom > 20.0, "{bottom} {top}");
}

#[test]
fn voxels_show_a_text_too() {
    let sandbox = Sandbox::new();
    let call = "revolve --points 40,0;40,80 --wall 4 --text H --text-size 30";
    sandbox.run(&format!("{call} --text-color FF0000 -o a.vox"));
    let painted = sandbox.json("inspect a.vox")["color_counts"]["FF0000"].as_f64().unwrap();
    let smooth =
        can(Decoration::default().with_text("H").with_text_size(30.0).with_text_color(RED));
    assert_near(painted, mesh::area(&red(&smooth, 3..=3)), 0.15);
    let total =
        |depth| sandbox.json(&format!("{call} --relief-depth {depth}"))["total"].as_f64().unwrap();
    assert_near(total(-3) - total(-1), 2.0 * painted, 0.2);
}

#[test]
fn a_font_comes_from_a_file_or_from_memory() {
    let sandbox = Sandbox::new();
    sandbox.write("light.ttf", notosans::REGULAR_TTF);
    let call = "revolve --points 15,0;15,20 --solid --text Ai --smooth";
    sandbox.run(&format!("{call} --font light.ttf -o light.stl"));
    sandbox.run(&format!("{call} -o bold.stl"));
    let volume = |name| mesh::volume(&mesh::stl(&sandbox.read(name)));
    assert!(volume("light.stl") > volume("bold.stl") + 3.0);

    let options = [
        ("points", "15,0;15,20"),
        ("solid", "true"),
        ("text", "Ai"),
        ("smooth", "true"),
        ("font", "a.ttf"),
    ];
    let mut job = Job::from_options("revolve", options).unwrap();
    assert_eq!(job.inputs(), ["a.ttf"].map(std::path::Path::new));
    assert!(job.supply("a.ttf".as_ref(), b"no font").is_err());
    job.supply("a.ttf".as_ref(), notosans::REGULAR_TTF).unwrap();
    assert!(job.inputs().is_empty());
    assert!(job.make().unwrap().to_bytes(Format::Stl).unwrap() == sandbox.read("light.stl"));

    for (contents, cause) in [
        (&b"wOF2...."[..], "web font"),
        (&notosans::REGULAR_TTF[..300], "damaged"),
        (b"no font", "not a TrueType"),
        (b"", "is empty"),
    ] {
        sandbox.write("bad.ttf", contents);
        sandbox.refuses(&format!("{call} --font bad.ttf -o a.stl"), 1, &["bad.ttf", cause]);
    }
    sandbox.refuses(
        &format!("{call} --font none.ttf -o a.stl"),
        1,
        &["none.ttf", "cannot be read"],
    );
}

#[test]
fn what_does_not_fit_is_refused_with_a_value_that_does() {
    let sandbox = Sandbox::new();
    sandbox.write("wide.png", png(8, &[[0, 0, 0, 255]; 8]));
    let cup = "revolve --preset cup --wall 3 --voxel-size 2";
    let long = format!("{cup} --text {}", "Oak".repeat(30));
    for (call, wrong, flag) in [
        (long.as_str(), "", "--text-size"),
        (&format!("{cup} --text I --band 40..60"), "--text-size 30", "--text-size"),
        (&format!("{cup} --paint wide.png --picture-fit keep"), "", "--band"),
    ] {
        let value = remedy(&sandbox, &format!("{call} {wrong}"), flag);
        sandbox.run(&format!("{call} {flag} {value}"));
    }
    sandbox.refuses(&format!("{cup} --text Tea茶"), 2, &["'茶'", "U+8336", "--font"]);
}

#[test]
fn a_stretched_picture_warns_when_it_is_distorted_by_more_than_half() {
    // The band is 40 high and 251.3 round, so 3.14 copies keep their proportions.
    for (repeat, warns) in [(2, true), (3, false), (4, false), (5, true)] {
        let decoration =
            Decoration::default().with_band(25.0..=75.0).with_paint(disc()).with_repeat(repeat);
        let pot = can(decoration);
        assert_eq!(pot.warnings().iter().any(|it| it.contains("`repeat` 3")), warns, "{repeat}");
    }
    assert!(can(kept().with_paint(disc())).warnings().is_empty());
}
