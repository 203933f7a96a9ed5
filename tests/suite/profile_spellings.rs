//! A random pot is the same vessel however it is drawn or typed.

use std::f64::consts::TAU;

use proptest::prelude::*;
use voxlathe::{
    Selection,
    pottery::{Axis, Pot, Pottery, Profile, ProfileOptions, Vessel},
};

use crate::support::seeded;

type Point = [f64; 2];
/// Writes the row for a radius and a height.
type Spelling<'a> = &'a dyn Fn(f64, f64) -> String;

/// The outside of a pot, from the middle of its foot to its rim, in whole millimetres.
fn outsides() -> impl Strategy<Value = Vec<Point>> {
    (15..45, prop::collection::vec((20..60, 15..35), 2..5)).prop_map(|(foot, steps)| {
        let mut points = vec![[0.0, 0.0], [f64::from(foot), 0.0]];
        for (radius, rise) in steps {
            points.push([f64::from(radius), points[points.len() - 1][1] + f64::from(rise)]);
        }
        points
    })
}

/// The section of a pot whose inside is 4 mm in from this outside, and 4 mm above its foot.
fn section(outside: &[Point]) -> Vec<Point> {
    let inside = outside.iter().rev().map(|&[r, z]| [(r - 4.0).max(0.0), z.max(4.0)]);
    let floor_edge = |point: Point| {
        let [heel, next] = [outside[1], outside[2]];
        let radius = heel[0] + (next[0] - heel[0]) * 4.0 / next[1] - 4.0;
        if point == [heel[0] - 4.0, 4.0] { [radius.round(), 4.0] } else { point }
    };
    outside.iter().copied().chain(inside.map(floor_edge)).collect()
}

fn vessel(profile: &Profile, wall: Option<f64>) -> Vessel {
    let mut pottery = Pottery::default();
    pottery.wall = wall;
    Pot::new(profile, &pottery, 1.0).unwrap().measure(&Selection::default()).unwrap()
}

#[track_caller]
fn assert_same_vessel(text: &str, options: &ProfileOptions, wall: Option<f64>, expected: &Vessel) {
    let profile =
        Profile::parse(text.as_bytes(), options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let found = vessel(&profile, wall);
    assert_eq!((found.reading, found.made), (expected.reading, expected.made), "{text}");
}

fn drawing(content: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="30cm" height="30cm" viewBox="0 0 300 300">{content}</svg>"#
    )
}

/// Path data with the axis at x = 150. `side` is 1 for the right half and -1 for the left.
fn data(points: &[Point], side: f64) -> String {
    points.iter().map(|[r, z]| format!(" {} {}", 150.0 + side * r, 200.0 - z)).collect()
}

fn stroke(data: &str) -> String {
    format!(r#"<path fill="none" stroke="black" d="M{data}"/>"#)
}

/// A line for each edge, out of order, with every other one reversed.
fn loose(points: &[Point], side: f64) -> String {
    let edges = || points.windows(2);
    let forwards = edges().step_by(2).map(|edge| stroke(&data(edge, side)));
    let backwards = edges().skip(1).step_by(2).map(|edge| stroke(&data(&[edge[1], edge[0]], side)));
    forwards.chain(backwards).collect()
}

fn reversed(points: &[Point]) -> Vec<Point> {
    points.iter().rev().copied().collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_drawing_of_an_outside_gives_one_vessel(outside in outsides()) {
        let expected = vessel(&Profile::from_points(&outside).unwrap(), Some(3.0));
        let right = stroke(&data(&outside, 1.0));
        let halved: Vec<_> = outside.iter().map(|point| point.map(|c| c / 2.0)).collect();
        let halved = stroke(&data(&halved, 1.0));
        for content in [
            right.clone(),
            stroke(&data(&reversed(&outside), 1.0)),
            stroke(&data(&outside, -1.0)),
            stroke(&(data(&reversed(&outside), -1.0) + &data(&outside, 1.0))),
            loose(&outside, 1.0),
            loose(&outside, -1.0),
            format!(r#"<rect width="300" height="300" fill="white"/>{right}"#),
            format!(r#"<g style="transform: translate(300px, 0) scaleX(-1)">{right}</g>"#),
            format!(r##"<symbol id="s" overflow="visible">{halved}</symbol><use href="#s" transform="scale(2)"/>"##),
        ] {
            assert_same_vessel(&drawing(&content), &ProfileOptions::default(), Some(3.0), &expected);
        }
        let rim = 2.0 * outside[outside.len() - 1][0];
        let fragment = ProfileOptions::default().with_axis(Axis::Right).with_rim_diameter(rim);
        assert_same_vessel(&drawing(&stroke(&data(&outside[1..], -1.0))), &fragment, Some(3.0), &expected);
    }

    #[test]
    fn every_drawing_of_a_section_gives_one_vessel(outside in outsides()) {
        let open = section(&outside);
        let closed = [&open[..], &open[..1]].concat();
        let expected = vessel(&Profile::from_points(&closed).unwrap(), None);
        let nearly_closed = [&open[..], &[[0.0, 0.3]]].concat();
        for side in [1.0, -1.0] {
            for content in [
                stroke(&(data(&open, side) + "Z")),
                stroke(&data(&nearly_closed, side)),
                format!(r#"<path d="M{}"/>"#, data(&open, side)),
                loose(&closed, side),
                stroke(&(data(&open, side) + &data(&reversed(&open), -side) + "Z")),
            ] {
                assert_same_vessel(&drawing(&content), &ProfileOptions::default(), None, &expected);
            }
        }
    }

    #[test]
    fn every_table_of_an_outside_gives_one_vessel(outside in outsides()) {
        let expected = vessel(&Profile::from_points(&outside).unwrap(), Some(3.0));
        let top = outside[outside.len() - 1][1];
        let spellings: [(&str, Spelling); 7] = [
            ("x,y,wall width", &|r, z| format!("{r},{z},3")),
            ("Height;Half-width", &|r, z| format!("{z};{r}")),
            ("girth (in)\tz (m)", &|r, z| format!("{}\t{}", r * TAU / 25.4, z / 1000.0)),
            ("Depth from rim (cm),Outer diameter (cm)", &|r, z| format!("{},{}", (top - z) / 10.0, r / 5.0)),
            ("Pot 7, measured in cm\nr;h", &|r, z| format!("{};{}", r / 10.0, z / 10.0).replace('.', ",")),
            ("# r z", &|r, z| format!("{} cm {z}mm", r / 10.0)),
            (",radius,height", &|r, z| format!("a,{r},{z}")),
        ];
        for (header, row) in spellings {
            let rows: Vec<_> = outside[1..].iter().map(|&[r, z]| row(r, z)).collect();
            let text = format!("{header}\n{}", rows.join("\n"));
            assert_same_vessel(&text, &ProfileOptions::default(), Some(3.0), &expected);
        }
    }
}
