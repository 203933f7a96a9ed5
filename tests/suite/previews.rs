//! Pictures: what must be visible is, and where it belongs.

use crate::support::Sandbox;

/// The rows of the picture.
fn render(arguments: &str) -> Vec<Vec<[u8; 3]>> {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{arguments} -o a.png"));
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(sandbox.read("a.png"))).read_info().unwrap();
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
