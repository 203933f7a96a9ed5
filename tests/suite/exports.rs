//! Voxel files, written by the binary and read by other code.

use proptest::prelude::*;
use voxlathe::{
    Job,
    formats::{Export, Format, Options, Palette, ReadOptions, Up, VoxelSet, read_bytes},
};

use crate::support::{
    Sandbox, Voxels, assert_same, corners, export, files,
    reference::{self, Choice},
    seeded, voxel_set,
};

const ALL: &str = "-o a.vox -o a.ply -o a.raw -o a.xyz";

/// `turned` is what the formats that follow `--up` should hold.
#[track_caller]
fn check_files(sandbox: &Sandbox, upright: &Voxels, turned: &Voxels, size: f64) {
    let vox = files::vox(&sandbox.read("a.vox"));
    assert_same(&vox, &files::standing(&files::painted(upright)), "vox");
    assert_same(&files::ply(&sandbox.read("a.ply"), size), &files::painted(turned), "ply");
    assert_same(&files::xyz(&sandbox.text("a.xyz"), size), &files::painted(turned), "xyz");
    assert_same(&files::raw(&sandbox.read("a.raw"), &sandbox.text("a.nhdr"), size), turned, "raw");
}

#[test]
fn shapes_at_the_edge_of_a_tile_read_back() {
    let (sandbox, plane) = (Sandbox::new(), reference::Plane::new(128));
    for (radius, models) in [(127, 1), (128, 3)] {
        sandbox.run(&format!("disc -r {radius} {ALL}"));
        check_files(&sandbox, &plane.disc(radius), &plane.disc(radius), 1.0);
        assert_eq!(dot_vox::load_bytes(&sandbox.read("a.vox")).unwrap().models.len(), models);
    }
    // Radii give odd widths only, so 256 is a height.
    let mut sphere = plane.sphere(128, false);
    sphere.retain(|p, _| p[2] < 128);
    sandbox.run(&format!("sphere -r 128 --layers -128..127 {ALL}"));
    check_files(&sandbox, &sphere, &sphere, 1.0);
}

#[test]
fn a_vox_is_one_model_up_to_256_on_every_axis() {
    for (side, models) in [(255, 1), (256, 1), (257, 2)] {
        let diagonal: Voxels =
            (0..side).map(|i| ([i - 9, i + 4, i - 300], 1 + i as u8 % 5)).collect();
        let file = export(&voxel_set(&diagonal), Format::Vox, &Options::default());
        assert_same(&files::vox(&file), &files::standing(&files::painted(&diagonal)), side);
        assert_eq!(dot_vox::load_bytes(&file).unwrap().models.len(), models);
    }
}

#[test]
fn bytes_do_not_depend_on_the_threads() {
    let sandbox = Sandbox::new();
    for shape in ["ball -r 70 --cutaway --tile-size 50", "sphere -r 90 --color family --up y"] {
        for format in Format::ALL {
            let [one, two, many] = [1, 2, 7].map(|threads| {
                let call =
                    format!("{shape} -o - --format {format} --image-size 200 --threads {threads}");
                sandbox.output(&call).stdout
            });
            assert!(one.len() > 1000 && one == two && one == many, "{shape} as {format}");
        }
    }
}

#[test]
fn xyz_has_the_columns_and_the_digits_that_are_asked_for() {
    let sandbox = Sandbox::new();
    let first = |options: &str| {
        let (data, _) = sandbox.run(&format!("disc -r 3 -o - --format xyz {options}"));
        data.split_inclusive('\n').next().unwrap().to_owned()
    };
    assert_eq!(first(""), "-1 -3 0 200 200 200\n");
    assert_eq!(first("--columns xyz --voxel-size 0.1"), "-0.1 -0.3 0\n");
    assert_eq!(first("--columns xyzc --only-absentees --up y"), "-1 0 1 2\n");
    assert_eq!(
        first("--palette swept=#010aFF --voxel-size 1000.0625"),
        "-1000.0625 -3000.1875 0 1 10 255\n"
    );
}

#[test]
fn colours_change_and_classes_stay() {
    let (sandbox, ball) = (Sandbox::new(), reference::Plane::new(9).ball(9));
    sandbox.run("ball -r 9 --color plain --palette swept=102030 -o a.ply -o a.raw");
    let expected = ball.iter().map(|(&p, &class)| (p, [16, 32, 48, class])).collect();
    assert_same(&files::ply(&sandbox.read("a.ply"), 1.0), &expected, "plain");
    sandbox.run("ball -r 9 --color family -o a.raw");
    assert_same(&files::raw(&sandbox.read("a.raw"), &sandbox.text("a.nhdr"), 1.0), &ball, "family");
}

#[test]
fn an_empty_selection_warns_and_writes_valid_files() {
    let sandbox = Sandbox::new();
    let call = format!("sphere -r 1 --only-absentees {ALL} -o a.stl -o a.3mf -o a.glb -o a.png");
    assert!(sandbox.run(&call).1.contains("warning: the selection holds no voxels"));
    check_files(&sandbox, &Voxels::new(), &Voxels::new(), 1.0);
    assert!(crate::support::mesh::stl(&sandbox.read("a.stl")).is_empty());
    assert!(crate::support::mesh::threemf(&sandbox.read("a.3mf")).is_empty());
}

#[test]
fn memory_is_filled_with_the_bytes_of_the_file() {
    let small = ["0", "1", "9"].map(|radius| ("radius", radius));
    // The largest ball is filled in several blocks.
    let sizes = small.into_iter().chain([("diameter", "12"), ("radius", "140")]);
    let selections = [
        ("fix", "all"),
        ("fix", "line,stray"),
        ("color", "family"),
        ("cutaway", "true"),
        ("half", "true"),
        ("layers", "-3..3"),
        ("layers", "-3..4"),
        ("layers", "500"),
    ];
    for (size, selection) in sizes.flat_map(|size| selections.map(|selection| (size, selection))) {
        for (shape, up) in [("ball", Up::Z), ("ball", Up::Y), ("sphere", Up::Z)] {
            let made = Job::from_options(shape, [size, selection]).unwrap().make().unwrap();
            let mut export = made.export(Format::Raw, &Options::default().with_up(up)).unwrap();
            let mut file = Vec::new();
            export.write(&mut file, &()).unwrap();
            let mut memory = vec![0; file.len()];
            export.fill(&mut memory, &()).unwrap();
            assert!(memory == file, "{shape} {size:?} {selection:?} {up:?}");
            assert!(export.fill(&mut memory[1..], &()).is_err());
        }
    }
}

fn one_voxel(label: u32, palette: &Palette, format: Format, options: &Options) -> Vec<u8> {
    let voxels = VoxelSet::new([([0; 3], label)]).unwrap();
    let mut file = Vec::new();
    Export::new(&voxels, palette, format, options).unwrap().write(&mut file, &()).unwrap();
    file
}

#[test]
fn a_label_that_the_palette_lacks_is_black() {
    let options = Options::default().with_image_size([64; 2]);
    for (&format, label) in
        Format::ALL.iter().flat_map(|format| [2, 256, 700].map(|label| (format, label)))
    {
        let file = one_voxel(label, &Palette::new([[250; 3]]), format, &options);
        match format {
            Format::Vox => assert_eq!(files::vox(&file)[&[0; 3]][..3], [0; 3], "{label}"),
            // These store a byte, which must be neither empty space nor that of the palette's colour.
            Format::Raw | Format::Npy => assert!(file[file.len() - 1] > 1, "{format} {label}"),
            Format::Nrrd => {
                let read = read_bytes(&file, "nrrd", &ReadOptions::default()).unwrap();
                let label = crate::support::list(&read.voxels)[&[0; 3]];
                assert_eq!(read.palette.color(label.into()), [0; 3]);
            }
            _ => {
                let black = one_voxel(2, &Palette::new([[250; 3], [0; 3]]), format, &options);
                assert!(file == black, "{format} {label}");
            }
        }
    }
}

#[test]
fn a_full_palette_has_no_byte_to_lend_to_a_label_that_it_lacks() {
    let voxels = VoxelSet::new([([0; 3], 256)]).unwrap();
    let palette = Palette::new((1..=255).map(|grey| [grey; 3]));
    for format in [Format::Vox, Format::Raw] {
        let mut export = Export::new(&voxels, &palette, format, &Options::default()).unwrap();
        let error = export.write(&mut Vec::new(), &()).unwrap_err();
        assert!(error.to_string().contains("palette lacks"), "{error}");
    }
}

#[test]
fn the_longest_line_of_text_fits() {
    let palette = Palette::new([[255; 3]; 100]).with_classes(100);
    let file = one_voxel(100, &palette, Format::Ply, &Options::default().with_ascii(true));
    assert!(file.ends_with(b"end_header\n0 0 0 255 255 255 100\n"));
}

#[test]
fn a_vox_has_its_version_and_its_palette_before_the_scene_graph() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 3 -o a.vox");
    sandbox.run("ball -r 3 -o b.vox --vox-version 200");
    let [old, new] = ["a.vox", "b.vox"].map(|name| sandbox.read(name));
    assert_eq!([&old, &new].map(|file| dot_vox::load_bytes(file).unwrap().version), [150, 200]);
    assert!(old[8..] == new[8..]);
    let place = |name: &[u8]| old.windows(4).position(|bytes| bytes == name).unwrap();
    assert!(place(b"XYZI") < place(b"RGBA") && place(b"RGBA") < place(b"nTRN"));
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn any_options_read_back(
        (r, thickness) in (0..15, 1..17),
        choice in Choice::any(),
        size in proptest::sample::select(vec![1.0, 0.1, 0.25, 3.0, 12.345_678]),
        (y_up, ascii, tile) in (any::<bool>(), any::<bool>(), 1..40),
    ) {
        let upright = choice.apply(reference::Plane::new(r).shell(r, thickness));
        let turn = |[x, y, z]: [i32; 3]| if y_up { [x, z, -y] } else { [x, y, z] };
        let turned: Voxels = upright.iter().map(|(&p, &class)| (turn(p), class)).collect();
        let sandbox = Sandbox::new();
        let report = sandbox.json(&format!(
            "sphere -r {r} --thickness {thickness} {} --voxel-size {size} --up {} --tile-size {tile} {ALL} {}",
            choice.flags(),
            if y_up { "y" } else { "z" },
            if ascii { "--ascii" } else { "" },
        ));
        check_files(&sandbox, &upright, &turned, size);
        prop_assert_eq!(&report["total"], turned.len());
        if !turned.is_empty() {
            prop_assert_eq!(&report["origin"], &serde_json::json!(corners(turned.keys())[0]));
        }
        for output in report["outputs"].as_array().unwrap() {
            prop_assert_eq!(&output["bytes"], sandbox.read(output["path"].as_str().unwrap()).len());
        }
    }
}
