//! Many colours: in a byte for each voxel, and on the vertices of a mesh.

use voxlathe::{
    Colors,
    formats::{
        Export, Format, Import, Mesh, Options, Palette, PaletteEntry, ReadOptions, Span, Volume,
        VoxelSet, read_bytes,
    },
};

use crate::support::{files, mesh};

fn read_vox(file: &[u8]) -> Import {
    let mut options = ReadOptions::default();
    options.classes = Colors::default().palette();
    read_bytes(file, "vox", &options).unwrap()
}

/// Writes a row of voxels with these labels, and reads back the entry of each.
fn through_vox(labels: &[u32], palette: &Palette) -> (Vec<PaletteEntry>, Vec<String>) {
    let voxels = VoxelSet::new((0..).zip(labels).map(|(x, &label)| ([x, 0, 0], label))).unwrap();
    let mut export = Export::new(&voxels, palette, Format::Vox, &Options::default()).unwrap();
    let mut file = Vec::new();
    export.write(&mut file, &()).unwrap();
    let read = read_vox(&file);
    let mut spans = Vec::new();
    let mut found = Vec::new();
    read.voxels.spans(0, read.voxels.bounds().window(), &mut spans);
    read.voxels.labels(0, &spans, &mut found);
    let entry =
        |label| PaletteEntry::new(read.palette.color(label)).with_class(read.palette.class(label));
    (found.into_iter().map(entry).collect(), export.warnings())
}

/// A sheet of 64 × 64 colours in each of two classes.
fn paints() -> Palette {
    let entry = |at: u32| {
        let color = [at / 2 % 64 * 4, at / 128 * 4, 90].map(|channel| channel as u8);
        PaletteEntry::new(color).with_class(1 + at as u8 % 2)
    };
    Palette::from_entries((0..2 * 64 * 64).map(entry))
}

#[test]
fn a_vox_reduces_colours_within_each_class() {
    let palette = paints();
    let labels: Vec<_> = (1..=palette.len() as u32).collect();
    let (found, warnings) = through_vox(&labels, &palette);
    assert!(warnings.iter().any(|warning| warning.contains("8192 colours were reduced")));
    assert_eq!(found.len(), palette.len());
    for (found, entry) in found.into_iter().zip(palette.entries()) {
        assert_eq!(found.class, entry.class);
        // 127 colours cover the sheet in cells of about 32 × 16.
        assert!(
            (0..3).all(|at| found.color[at].abs_diff(entry.color[at]) <= 20),
            "{found:?} {entry:?}"
        );
    }
}

#[test]
fn colours_that_no_voxel_has_take_no_room() {
    let palette = paints();
    let labels: Vec<_> = (1..=255).map(|step| 31 * step).collect();
    let entries: Vec<_> = palette.entries().collect();
    let expected = labels.iter().map(|&label| entries[label as usize - 1].clone()).collect();
    assert_eq!(through_vox(&labels, &palette), (expected, Vec::new()));
}

#[test]
fn a_stored_vox_with_listed_classes_opens() {
    let read = read_vox(include_bytes!("../data/0.2/painted.vox"));
    assert_eq!(read.voxels.count(), 400);
    let mut labels = Vec::new();
    read.voxels.labels(0, &[Span { y: 0, x0: 0, x1: 400 }], &mut labels);
    for (x, label) in (0..).zip(labels) {
        assert_eq!(read.palette.class(label), if x < 300 { 1 } else { 2 });
    }
}

fn tetrahedron(labels: [u32; 4]) -> Mesh {
    let corners = vec![[-1.0, -2.0, -3.0], [2.0, -2.0, -3.0], [-1.0, 0.0, -3.0], [-1.0, -2.0, 1.0]];
    let faces = vec![[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
    Mesh::new(corners, faces).unwrap().with_labels(labels.to_vec()).unwrap()
}

fn written(mesh: &Mesh, format: Format) -> Vec<u8> {
    let palette = Palette::new([[255, 0, 0], [0, 0, 255], [255, 0, 0]]).with_classes(3);
    let options = Options::default().with_mesh(true);
    let mut file = Vec::new();
    Export::of_mesh(mesh, &palette, format, &options).unwrap().write(&mut file, &()).unwrap();
    file
}

#[test]
fn a_mesh_keeps_the_label_of_each_vertex() {
    let mesh = tetrahedron([1, 1, 2, 3]);
    assert_eq!(mesh.volume(), 4.0);
    assert!(mesh.clone().with_labels(vec![1]).is_err());

    let vertices = files::ply_vertices(&files::parse_ply(&written(&mesh, Format::Ply)));
    let paints: Vec<_> = vertices.into_iter().map(|(_, paint)| paint).collect();
    assert_eq!(paints, [[255, 0, 0, 1], [255, 0, 0, 1], [0, 0, 255, 2], [255, 0, 0, 3]]);

    let firsts = mesh::glb(&written(&mesh, Format::Glb)).into_iter().map(|(_, color)| color);
    let red = [1.0, 0.0, 0.0];
    assert_eq!(firsts.collect::<Vec<_>>(), [red, red, red, [0.0, 0.0, 1.0]]);

    let text = mesh::threemf_text(&written(&mesh, Format::ThreeMf));
    let document = roxmltree::Document::parse(&text).unwrap();
    let values = |name: &str| -> Vec<_> {
        document.descendants().filter_map(|node| node.attribute(name)).collect()
    };
    assert_eq!(values("color"), ["#FF0000", "#0000FF"]);
    assert_eq!(values("p2"), ["1", "0", "1", "0"]);
}

#[test]
fn a_3mf_in_one_colour_has_no_colours_and_no_negative_coordinate() {
    let file = written(&tetrahedron([1, 3, 1, 3]), Format::ThreeMf);
    assert!(!mesh::threemf_text(&file).contains("color"));
    assert_eq!(mesh::threemf(&file)[0], [[0.0; 3], [0.0, 2.0, 0.0], [3.0, 0.0, 0.0]]);
}
