//! Pictures: what must be visible is, and where it belongs.

use voxlathe::formats::{Export, Format, Mesh, Options, Palette, VoxelSet};

use crate::support::Sandbox;

/// The rows of the picture.
fn render(arguments: &str) -> Vec<Vec<[u8; 3]>> {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{arguments} -o a.png"));
    decode(sandbox.read("a.png"))
}

fn draw(export: Result<Export, voxlathe::formats::Error>) -> Vec<Vec<[u8; 3]>> {
    let mut file = Vec::new();
    export.unwrap().write(&mut file, &()).unwrap();
    decode(file)
}

fn decode(file: Vec<u8>) -> Vec<Vec<[u8; 3]>> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    bytes.chunks(frame.line_size).map(|row| row.as_chunks().0.to_vec()).collect()
}

fn count(rows: &[Vec<[u8; 3]>], test: impl Fn([i32; 3]) -> bool) -> usize {
    rows.iter().flatten().filter(|pixel| test(pixel.map(i32::from))).count()
}

fn is_blue([r, _, b]: [i32; 3]) -> bool {
    b > r + 60
}

#[test]
fn holes_are_dark_and_fixes_are_blue_and_in_the_legend() {
    let [holed, fixed] =
        ["none", "all"].map(|fix| render(&format!("sphere -r 20 --fix {fix} --image-size 400")));
    let is_dark = |pixel: [i32; 3]| pixel.iter().all(|&channel| channel < 50);
    assert!(count(&holed[..370], is_dark) > 200 + 3 * count(&fixed[..370], is_dark));
    assert_eq!(count(&holed, is_blue), 0);
    assert!(count(&fixed[..370], is_blue) > 500 && count(&fixed[372..], is_blue) > 50);
}

#[test]
fn a_voxel_is_a_cube_lit_from_above_with_soft_edges() {
    let rows = render("ball -r 0 --image-size 100");
    let [top, left, right] = [(50, 25), (35, 60), (75, 60)].map(|(x, y)| rows[y][x][0]);
    assert!(255 > top && top > left + 10 && left > right + 10, "{top} {left} {right}");
    assert_eq!((rows[0][0], rows[99][99]), ([255; 3], [255; 3]));
    assert!(count(&rows, |[r, ..]| r > i32::from(top) + 10 && r < 250) > 20);
}

#[test]
fn a_cutaway_faces_the_camera() {
    let is_red = |[r, _, b]: [i32; 3]| r > b + 60;
    let [closed, open] =
        ["", "--cutaway"].map(|cut| render(&format!("ball -r 30 {cut} --image-size 300")));
    assert!(count(&closed, is_red) == 0 && count(&open[..270], is_red) > 1000);
}

#[test]
fn the_size_is_the_one_that_is_asked_for() {
    for (option, width, height) in
        [("", 1024, 1024), ("--image-size 16", 16, 16), ("--image-size 301x140", 301, 140)]
    {
        let rows = render(&format!("disc -r 3 {option}"));
        assert_eq!((rows[0].len(), rows.len()), (width, height));
    }
}

#[test]
fn each_view_along_an_axis_sees_the_voxel_on_that_side() {
    let sandbox = Sandbox::new();
    // A voxel on each side of a grey one. Of the six, only the nearest is red.
    let views = ["90,0", "-90,0", "180,0", "0,0", "0,90", "0,-90"];
    let sides = ["1 0 0", "-1 0 0", "0 1 0", "0 -1 0", "0 0 1", "0 0 -1"];
    for (view, nearest) in views.into_iter().zip(sides) {
        let line =
            |side| format!("{side} {}\n", if side == nearest { "250 9 9" } else { "9 9 250" });
        sandbox.write("a.xyz", format!("0 0 0 99 99 99\n{}", sides.map(line).concat()));
        sandbox
            .run(&format!("convert a.xyz --voxel-size 1 --view {view} --image-size 90 -o a.png"));
        let rows = decode(sandbox.read("a.png"));
        let [r, _, b] = rows[45][45];
        assert!(r > 100 && b < 20, "{view}");
        for (x, y) in [(20, 45), (70, 45), (45, 20), (45, 70)] {
            assert!(is_blue(rows[y][x].map(i32::from)), "{view}");
        }
    }
    sandbox.refuses("ball -r 1 --view 0,91 -o b.png", 2, &["--view", "-90 to 90"]);
}

/// The share of the picture that a disc takes if it fills `fill` of its width.
fn disc_share(fill: f64) -> f64 {
    std::f64::consts::FRAC_PI_4 * fill * fill
}

#[test]
fn a_smooth_ball_is_round_and_lit_from_the_upper_left_with_a_highlight() {
    let call = "ball -r 9 --smooth --palette swept=2040C0 --view 0,0 --image-size 200";
    let rows = render(call);
    let ball = count(&rows, |[r, ..]| r < 250) as f64 / 200f64.powi(2);
    crate::support::assert_near(ball, disc_share(0.92 / 1.06), 0.03);
    assert!(rows[50][50][2] > rows[150][150][2] + 40);
    let highlight = count(
        &rows[60..90].iter().map(|row| row[60..90].to_vec()).collect::<Vec<_>>(),
        |[r, ..]| r > 150,
    );
    assert!((10..300).contains(&highlight), "{highlight}");
    assert!(rows == render(&format!("{call} --threads 1")));
}

#[test]
fn a_smooth_picture_blends_colours_and_lists_named_labels() {
    let corners = vec![[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [9.0, 0.0, 2.0], [0.0, 0.0, 2.0]];
    let mesh = Mesh::new(corners, vec![[0, 1, 2], [0, 2, 3]]).unwrap();
    let mesh = mesh.with_labels(vec![1, 2, 2, 1]).unwrap();
    let mut options = Options::default().with_image_size([200; 2]);
    options.view.azimuth = 0.0;
    options.view.elevation = 0.0;
    let unnamed = Palette::new([[255, 0, 0], [0, 0, 255]]);
    let named = unnamed.clone().with_names(["left", "right"]);
    let [plain, listed] = [unnamed, named]
        .map(|palette| draw(Export::of_mesh(&mesh, &palette, Format::Png, &options)));
    let [left, middle, right] = [20, 100, 180].map(|x| plain[100][x].map(i32::from));
    assert!(left[0] > left[2] + 60 && is_blue(right), "{left:?} {right:?}");
    assert!(middle[0] > 100 && middle[0].abs_diff(middle[2]) < 10, "{middle:?}");
    assert_eq!(count(&plain[178..], |pixel| pixel != [255; 3]), 0);
    assert!(count(&listed[178..], is_blue) > 30);
}

#[test]
fn a_colour_without_a_name_is_in_the_legend() {
    let voxels = VoxelSet::new([([0; 3], 1)]).unwrap();
    let options = Options::default().with_image_size([200; 2]);
    let rows = draw(Export::new(&voxels, &Palette::new([[0, 0, 255]]), Format::Png, &options));
    assert!(count(&rows[178..], |pixel| pixel == [0, 0, 255]) > 20);
}

#[test]
fn a_huge_thin_sphere_is_drawn_whole_from_a_few_of_its_rows() {
    for view in ["36,27", "0,0", "0,90"] {
        let rows = render(&format!("sphere -r 100000 --color plain --image-size 64 --view {view}"));
        let covered = count(&rows, |[r, ..]| r < 250) as f64 / 64f64.powi(2);
        crate::support::assert_near(covered, disc_share(0.92), 0.06);
        // A hole would show the far side, which is shaded as a deep hollow.
        assert_eq!(count(&rows, |[r, ..]| r < 60), 0, "{view}");
    }
}
