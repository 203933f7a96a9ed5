//! Pictures as sprites: their ground, their legend and their scale.

use crate::support::{Sandbox, cuboid};

/// Each pixel with its column and its row. One without an alpha channel is opaque.
fn pixels(sandbox: &Sandbox, name: &str) -> Vec<([usize; 2], [u8; 4])> {
    let file = std::io::Cursor::new(sandbox.read(name));
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    let width = frame.width as usize;
    let pixel = |(at, it): (usize, &[u8])| {
        ([at % width, at / width], [it[0], it[1], it[2], it.get(3).copied().unwrap_or(255)])
    };
    bytes.chunks(frame.color_type.samples()).enumerate().map(pixel).collect()
}

fn render(call: &str) -> Vec<([usize; 2], [u8; 4])> {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{call} --image-size 200 -o a.png"));
    pixels(&sandbox, "a.png")
}

/// The first and the last column and row that are at least half opaque.
fn outline(pixels: &[([usize; 2], [u8; 4])]) -> [[usize; 2]; 2] {
    let along = |axis: usize| pixels.iter().filter(|it| it.1[3] >= 128).map(move |it| it.0[axis]);
    [0, 1].map(|axis| [along(axis).min().unwrap(), along(axis).max().unwrap()])
}

#[test]
fn the_ground_has_any_colour_or_none_and_leaves_no_fringe() {
    // The rim of a glaze mirrors the sky, and so has some green of its own.
    for (smooth, most_green) in [("", 0), ("--smooth", 150)] {
        let ball = format!("ball -r 9 --color plain --palette swept=C00000 --no-legend {smooth}");
        assert_eq!(render(&format!("{ball} --background 103050"))[0].1, [0x10, 0x30, 0x50, 255]);
        let cut_out = render(&format!("{ball} --background transparent"));
        assert_eq!([cut_out[0].1[3], cut_out[200 * 100 + 100].1[3]], [0, 255]);
        let edge: Vec<_> = cut_out.iter().filter(|it| (1..255).contains(&it.1[3])).collect();
        // An edge that was mixed with white or with black would be pink or dark.
        let is_red = |[r, g, ..]: [u8; 4]| r > 50 && g <= most_green;
        assert!(edge.len() > 100 && edge.iter().all(|it| is_red(it.1)));
    }
    Sandbox::new().refuses("ball -r 2 --background sky -o a.png", 2, &["transparent"]);
}

#[test]
fn without_a_legend_the_model_has_the_whole_picture() {
    let call = "cylinder --size 40 --view 0,0 --background transparent";
    let [_, [top, bottom]] = outline(&render(&format!("{call} --no-legend")));
    assert!(top.abs_diff(199 - bottom) <= 1 && bottom - top > 175, "{top} to {bottom}");
    // The legend is light on a dark ground.
    let footer =
        &render("ball -r 5 --color plain --palette swept=000040 --background black")[200 * 180..];
    assert!(footer.iter().any(|it| it.1[0] > 180));
}

#[test]
fn a_voxel_covers_exactly_the_pixels_that_are_asked_for() {
    let sandbox = Sandbox::new();
    let rows: String =
        cuboid([[0; 3], [4, 0, 2]]).map(|[x, y, z]| format!("{x} {y} {z}\n")).collect();
    sandbox.write("a.xyz", rows);
    let call =
        "convert a.xyz --view 0,0 --background transparent --no-legend --image-size 32 -o a.png";
    assert_eq!(sandbox.run(&format!("{call} --voxel-pixels 3")).1, "");
    let covered: Vec<_> = pixels(&sandbox, "a.png").into_iter().filter(|it| it.1[3] > 0).collect();
    assert!(covered.len() == 15 * 9 && covered.iter().all(|it| it.1[3] == 255));
    assert!(sandbox.run(&format!("{call} --voxel-pixels 7")).1.contains("35x21 pixels"));
    sandbox.run("ball -r 9 --smooth --voxel-pixels 1024 --image-size 32 -o a.png");
}

#[test]
fn a_fixed_scale_is_the_same_from_every_side() {
    let height = |flags: &str| {
        let call = format!("cylinder --size 60x10x20 --background transparent --no-legend {flags}");
        let [_, [top, bottom]] = outline(&render(&call));
        bottom - top
    };
    assert!(height("--view 90,0") > 2 * height("--view 0,0"));
    for smooth in ["", "--smooth"] {
        let heights =
            [0, 30, 90].map(|it| height(&format!("--fixed-scale --view {it},0 {smooth}")));
        assert!(heights.iter().all(|it| it.abs_diff(heights[0]) <= 1 && *it > 40), "{heights:?}");
    }
}

#[test]
fn the_frames_of_an_animation_share_one_camera() {
    let sandbox = Sandbox::new();
    sandbox.write_frames("jump.vox", &[[0, 0, 0], [7, 0, 7]]);
    let flags = "--view 0,0 --background transparent --no-legend --image-size 200";
    sandbox.run(&format!("convert jump.vox {flags} -o {{frame}}.png"));
    // Eight voxels fill 92% of the picture, so each has 23 pixels.
    let [first, second] = ["0.png", "1.png"].map(|name| outline(&pixels(&sandbox, name)));
    let expected = [[[8, 30], [169, 191]], [[169, 191], [8, 30]]];
    let found = [first, second].into_iter().flatten().flatten();
    assert!(found.zip(expected.into_iter().flatten().flatten()).all(|(a, b)| a.abs_diff(b) <= 1));
    sandbox.run(&format!("convert jump.vox {flags} --frame 1 -o chosen.png"));
    assert!(sandbox.read("chosen.png") == sandbox.read("1.png"));
}

#[test]
fn a_white_model_shows_on_the_default_ground() {
    for shape in
        ["cylinder --size 9", "cylinder --size 9 --view 0,0", "ball -r 90", "ball -r 9 --smooth"]
    {
        let call = format!("{shape} --color plain --palette swept=FFFFFF --no-legend");
        let cut_out = render(&format!("{call} --background transparent"));
        let on_model = render(&call).into_iter().zip(cut_out).filter(|(_, it)| it.1[3] == 255);
        let greys: Vec<_> = on_model.map(|(pixel, _)| pixel.1[1]).collect();
        // Only the highlight of a glaze may be as bright as the ground.
        let lost = greys.iter().filter(|&&grey| grey > 242).count();
        assert!(greys.len() > 10_000 && lost * 50 < greys.len(), "{shape}: {lost}");
    }
}
