//! Pictures as people have them: logos, photographs and drawings, in any format.

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, RgbImage, RgbaImage};

use crate::support::{Sandbox, assert_near, files};

const CUP: &str = "revolve cup.csv --wall 4";
const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases/pictures");

/// A folder with a cylinder of 80 × 80 mm, and a picture of that name.
fn sandbox(picture: &[u8]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("cup.csv", "0,0\n40,0\n40,80\n");
    sandbox.write("picture", picture);
    sandbox
}

fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{CASES}/{name}")).unwrap()
}

fn encoded(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    picture.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

fn half_black(width: u32, height: u32) -> RgbImage {
    RgbImage::from_fn(width, height, |x, _| [if x < width / 2 { 0 } else { 255 }; 3].into())
}

#[track_caller]
fn assert_black_from_0_to_180(picture: &[u8]) -> String {
    let sandbox = sandbox(picture);
    let (_, messages) = sandbox.run(&format!("{CUP} --paint picture -o a.xyz"));
    let voxels = files::xyz(&sandbox.text("a.xyz"), 1.0);
    let black: Vec<_> =
        voxels.iter().filter(|(_, paint)| paint[..3].iter().all(|&c| c < 30)).collect();
    assert!(black.iter().all(|([_, y, _], _)| *y >= 0));
    // Half of a skin has about 4r/√2 voxels in each layer.
    assert_near(black.len() as f64, 80.0 * 4.0 * 40.0 / 2f64.sqrt(), 0.1);
    messages
}

#[test]
fn every_format_is_read() {
    assert_black_from_0_to_180(&case("half-black.webp"));
    for format in [ImageFormat::Bmp, ImageFormat::Gif, ImageFormat::Tiff] {
        assert_black_from_0_to_180(&encoded(half_black(60, 20), format));
    }
    let drawing = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 6 2">
        <rect width="3" height="2"/><text>Jo</text></svg>"#;
    assert!(assert_black_from_0_to_180(drawing.as_bytes()).contains("turn text into paths"));
}

#[test]
fn a_photograph_of_64_megapixels_is_read() {
    let row: Vec<u8> = (0..9248 / 8).map(|byte| if byte < 9248 / 16 { 0 } else { 255 }).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 9248, 6936);
    encoder.set_depth(png::BitDepth::One);
    encoder.write_header().unwrap().write_image_data(&row.repeat(6936)).unwrap();
    assert_black_from_0_to_180(&file);
}

#[test]
fn a_light_mark_is_cut_as_a_black_one() {
    let yellow =
        RgbaImage::from_fn(30, 10, |x, _| [255, 230, 90, if x < 9 { 255 } else { 0 }].into());
    for light in [case("white-logo.png"), encoded(yellow, ImageFormat::Png)] {
        let mut black = image::load_from_memory(&light).unwrap().into_rgba8();
        black.pixels_mut().for_each(|pixel| pixel.0[..3].fill(0));
        let [light, black] = [light, encoded(black, ImageFormat::Png)].map(|picture| {
            let sandbox = sandbox(&picture);
            let (_, messages) = sandbox.run(&format!("{CUP} --relief picture --smooth -o a.stl"));
            (sandbox.read("a.stl"), messages.contains("light mark"))
        });
        assert!(light.0 == black.0 && light.1 && !black.1);
    }
}

#[test]
fn a_relief_that_cuts_nothing_gets_a_warning() {
    let white = encoded(RgbImage::from_pixel(30, 10, [255; 3].into()), ImageFormat::Png);
    assert!(sandbox(&white).run(&format!("{CUP} --relief picture")).1.contains("cuts nothing"));
}

#[test]
fn a_round_logo_is_stretched_with_a_warning_or_stays_round() {
    let sandbox = sandbox(&case("round-logo.png"));
    assert!(sandbox.run(&format!("{CUP} --paint picture")).1.contains("--picture-fit keep"));
    let (_, messages) = sandbox.run(&format!("{CUP} --paint picture --picture-fit keep -o a.xyz"));
    assert_eq!(messages, "");
    let voxels = files::xyz(&sandbox.text("a.xyz"), 1.0);
    let skin = voxels.iter().filter(|([x, y, _], _)| x * x + y * y >= 40 * 40);
    let mut inked = 0;
    for ([x, y, z], paint) in skin {
        // The disc is 64 mm across on the unrolled wall, in the middle of its front.
        let along = 40.0 * f64::from(*x).atan2(f64::from(-y));
        let from_rim = along.hypot(f64::from(*z) - 39.5) - 32.0;
        let is_ink = paint[..3].iter().all(|&c| c < 100);
        assert!(from_rim.abs() <= 1.0 || is_ink == (from_rim < 0.0), "{x} {y} {z}");
        inked += u32::from(is_ink);
    }
    assert!(inked > 1000, "{inked}");
}
