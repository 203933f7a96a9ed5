//! Scans, segmentations and arrays as other programs save them.

use std::collections::BTreeMap;

use serde_json::json;
use voxlathe::formats::{AxisOrder, Import, ReadOptions, Rgb, Volume, hex, read, read_bytes};

use crate::{
    support::{Position, corners, cuboid},
    volumes::{cases, cells, filled, gzip, npy, nrrd, positions, sorted},
};

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn case(name: &str, options: &ReadOptions) -> Import {
    read(&cases().path(name), options).unwrap()
}

fn colored(import: &Import) -> BTreeMap<Position, Rgb> {
    import.voxels.iter().map(|(at, label)| (at, import.palette.color(label))).collect()
}

fn places(import: &Import) -> Vec<Position> {
    colored(import).into_keys().collect()
}

fn census(import: &Import) -> Vec<(String, u64)> {
    let colors = import.palette.entries().map(|entry| hex(entry.color));
    colors.zip(import.counts[1..].iter().copied()).collect()
}

#[test]
fn thick_slices_keep_their_size() {
    for (flag, edge, side) in [("", 0.5, 20), ("--voxel-size 1", 1.0, 10)] {
        let found = cases().json(&format!("convert thick-slices.nrrd -o a.vox {flag}"));
        assert!(
            found["voxel_size"] == edge && found["size"] == json!([side, side, side]),
            "{found}"
        );
        assert_eq!(found["total"], side * side * side);
        assert!(found["warnings"][0].as_str().unwrap().contains("--voxel-size"));
    }
}

#[test]
fn a_tilted_scan_is_not_mirrored() {
    let import = case("tilted.nrrd", &ReadOptions::default());
    // MagicaVoxel's colours 1 and 4.
    let height = |color| colored(&import).iter().find(|(_, own)| **own == color).unwrap().0[2];
    assert!(height([0xFF, 0xFF, 0x66]) < height([0xFF; 3]));
    assert!(import.warnings[0].contains("tilted by 2°"), "{:?}", import.warnings);
}

#[test]
fn each_voxel_has_the_label_of_the_cell_around_its_centre() {
    let data: Vec<u8> = (0..24).map(|cell| cell % 5).collect();
    let plain = colored(&read_bytes(&nrrd("", &data), "nrrd", &ReadOptions::default()).unwrap());
    // Each set of steps is at right angles, so a projection gives the index.
    for steps in [
        [[2.4, 1.8, 0.0], [-1.2, 1.6, 0.0], [0.0, 0.0, -5.0]],
        [[0.0, 0.0, 3.0], [-2.0, 0.0, 0.0], [0.0, 1.0, 0.0]],
        [[1.0, 2.0, 2.0], [2.0, 1.0, -2.0], [4.0, -4.0, 2.0]],
    ] {
        let origin = [3.013, -7.027, 0.041];
        let text = |[x, y, z]: [f64; 3]| format!("({x},{y},{z})");
        let fields = format!(
            "space directions: {}\nspace origin: {}",
            steps.map(text).join(" "),
            text(origin)
        );
        let dot = |a: [f64; 3], b: [f64; 3]| (0..3).map(|axis| a[axis] * b[axis]).sum::<f64>();
        let expected = cuboid([[-50; 3], [50; 3]]).filter_map(|voxel| {
            let offset = [0, 1, 2].map(|axis| f64::from(voxel[axis]) * 0.5 - origin[axis]);
            let cell = steps.map(|step| (dot(offset, step) / dot(step, step)).round() as i32);
            Some((voxel, *plain.get(&cell)?))
        });
        let import =
            read_bytes(&nrrd(&fields, &data), "nrrd", &options(|o| o.voxel_size = Some(0.5)));
        assert!(colored(&import.unwrap()) == expected.collect(), "{fields}");
    }
}

#[test]
fn a_label_that_resampling_loses_is_reported() {
    let mut data = vec![1; 24];
    data[1] = 2;
    let coarse = options(|o| o.voxel_size = Some(2.0));
    let import = read_bytes(&nrrd("spacings: 1 1 2", &data), "nrrd", &coarse).unwrap();
    assert!(import.warnings[1].starts_with("1 of its labels"), "{:?}", import.warnings);
}

#[test]
fn segments_keep_their_colours() {
    let found = census(&case("segments.seg.nrrd", &ReadOptions::default()));
    assert_eq!(found, [("0066FF".into(), 32), ("CC9966".into(), 32)]);

    // Two layers, whose segments both have the value 1 and overlap in the first cell.
    let mut data = cells(&[1, 0]);
    data[1] = 1;
    data[47] = 1;
    let fields = "dimension: 4\nsizes: 2 4 3 2\nkinds: list domain domain domain\n\
        space directions: none (1,0,0) (0,1,0) (0,0,1)\n\
        Segment0_Color:=1 0 0\nSegment0_LabelValue:=1\nSegment0_Layer:=0\n\
        Segment1_Color:=0 1 0\nSegment1_LabelValue:=1\nSegment1_Layer:=1";
    let import = read_bytes(&nrrd(fields, &data), "nrrd", &ReadOptions::default()).unwrap();
    assert_eq!(census(&import), [("00FF00".into(), 2), ("FF0000".into(), 6)]);
}

#[test]
fn the_files_that_itk_reads_are_read() {
    let data = cells(&[1]);
    let four = "dimension: 4\nspace dimension: 4\nsizes: 4 3 2 1\n\
        space directions: (1,0,0,0) (0,1,0,0) (0,0,1,0) (0,0,0,1)\nspace origin: (0,0,0,0)";
    for (fields, data) in [
        ("encoding: gzip\nbyte skip: -1", gzip(&[b"skipped".as_slice(), &data].concat())),
        ("encoding: gzip", [gzip(&data), b"\n".to_vec()].concat()),
        ("dimension: 4\nsizes: 1 4 3 2", data.clone()),
        (
            "dimension: 4\nsizes: 1 4 3 2\nkinds: list domain domain domain\nspacings: nan 1 1 1",
            data.clone(),
        ),
        (four, data.clone()),
    ] {
        assert_eq!(positions(&nrrd(fields, &data), "nrrd"), sorted(filled()), "{fields}");
    }
    let sandbox = cases();
    sandbox.write("a.nhdr", nrrd("data file: a.raw", b"Scanned on Monday\ntype: femur\n"));
    sandbox.write("a.raw", data);
    assert_eq!(sandbox.json("inspect a.nhdr")["total"], 7);
}

#[test]
fn a_threshold_makes_voxels_of_the_values_that_reach_it() {
    assert_eq!(cases().json("convert probability.npy --threshold 0.5 -o a.vox")["total"], 64);
    cases().refuses("convert probability.npy -o a.vox", 1, &["--threshold"]);

    let scan =
        |index| if filled().any(|[x, y, z]| x + 4 * y + 12 * z == index) { 300i16 } else { -1000 };
    let bone: Vec<u8> = (0..24).flat_map(|index| scan(index).to_be_bytes()).collect();
    for (bytes, extension, level) in [
        (nrrd("type: short\nendian: big", &bone), "nrrd", 300.0),
        (npy("'<f4'", false, "2, 3, 4", &cells(&0.7f32.to_le_bytes())), "npy", 0.7),
        // 0.75 in sixteen bits.
        (npy("'>f2'", false, "2, 3, 4", &cells(&[0x3A, 0])), "npy", 0.75),
    ] {
        let found = |level| {
            places(&read_bytes(&bytes, extension, &options(|o| o.threshold = Some(level))).unwrap())
        };
        assert_eq!(found(level), sorted(filled()));
        assert!(found(level + 0.01).is_empty());
    }
    let table =
        read_bytes(b"0 0 0\n1 0 0\n", "xyz", &options(|o| o.threshold = Some(1.0))).unwrap();
    assert!(table.warnings[0].contains("`threshold` has no effect"));
}

#[test]
fn an_array_of_rows_is_a_list_of_points() {
    let import = case("point-list.npy", &ReadOptions::default());
    assert_eq!((import.voxels.count(), import.voxel_size), (120, 0.5));

    let rows = [[0.0f32, 0.0, 0.0, 255.0, 0.0, 9.0], [0.1, 0.0, 0.3, 0.0, 70.0, 0.0]];
    let data: Vec<u8> = rows.as_flattened().iter().flat_map(|value| value.to_le_bytes()).collect();
    let bytes = npy("'<f4'", false, "2, 6", &data);
    for (order, far) in [(None, [1, 0, 3]), (Some(AxisOrder::Zyx), [3, 0, 1])] {
        let import = read_bytes(&bytes, "npy", &options(|o| o.read_axes = order)).unwrap();
        assert_eq!(colored(&import), [([0; 3], [255, 0, 9]), (far, [0, 70, 0])].into());
    }
}

#[test]
fn a_grid_may_be_indexed_by_x_first() {
    for (is_fortran_order, shape, far) in
        [(false, "2, 3, 4", [1, 2, 3]), (true, "4, 3, 2", [3, 2, 1])]
    {
        let bytes = npy("'|b1'", is_fortran_order, shape, &cells(&[1]));
        let import = read_bytes(&bytes, "npy", &options(|o| o.read_axes = Some(AxisOrder::Xyz)));
        let found = places(&import.unwrap());
        assert_eq!(corners(&found)[1], far);
        let turned = |[x, y, z]: Position| if is_fortran_order { [x, y, z] } else { [z, y, x] };
        assert_eq!(found, sorted(filled().map(turned)));
    }
}

#[test]
fn grids_of_colours_keep_them() {
    let planes = [255, 51, 0].map(|channel| cells(&[channel])).concat();
    let shares: Vec<u8> = [1f32, 0.2, 0.0].iter().flat_map(|share| share.to_le_bytes()).collect();
    // What is transparent is empty, whatever its colour.
    let hidden: Vec<u8> =
        cells(&[255]).into_iter().flat_map(|opacity| [255, 51, 0, opacity]).collect();
    let rgb = "dimension: 4\nsizes: 3 4 3 2\nkinds: RGB-color domain domain domain";
    for (bytes, extension) in [
        (npy("'|u1'", false, "2, 3, 4, 3", &cells(&[255, 51, 0])), "npy"),
        (npy("'<f4'", false, "2, 3, 4, 3", &cells(&shares)), "npy"),
        (npy("'|u1'", false, "2, 3, 4, 4", &hidden), "npy"),
        (nrrd(rgb, &cells(&[255, 51, 0])), "nrrd"),
        (nrrd("dimension: 4\nsizes: 4 3 2 3\nkinds: domain domain domain vector", &planes), "nrrd"),
    ] {
        let import = read_bytes(&bytes, extension, &ReadOptions::default()).unwrap();
        assert_eq!(colored(&import), filled().map(|at| (at, [255, 51, 0])).collect());
    }
}

#[test]
fn an_archive_gives_its_largest_array_or_the_one_that_is_named() {
    let sandbox = cases();
    for (name, warnings) in [("arrays.npz", 1), ("stored.npz", 0)] {
        let import = read_bytes(&sandbox.read(name), "npz", &ReadOptions::default()).unwrap();
        assert_eq!(places(&import), sorted(filled()));
        assert_eq!(
            import.warnings.iter().filter(|text| text.contains("`read_array`")).count(),
            warnings
        );
    }
    let bytes = sandbox.read("arrays.npz");
    let named =
        |name: &str| read_bytes(&bytes, "npz", &options(|o| o.read_array = Some(name.into())));
    assert_eq!(places(&named("origin").unwrap()), [[1, 2, 3]]);
    assert!(named("other").unwrap_err().to_string().contains("'pitch', 'origin', 'grid'"));
    for length in 0..bytes.len() {
        assert!(read_bytes(&bytes[..length], "npz", &ReadOptions::default()).is_err());
    }
}
