//! What must hold for any input: a sound result or an error with a remedy, and never a panic.

use std::fmt::Display;

use voxlathe::{
    Colors,
    formats::{
        Companions, Export, Fault, Fill, Format, MeshImport, Opened, Options, ReadOptions, Reading,
        Scene, Topology, Volume, open_bytes,
    },
    pottery::{Profile, ProfileOptions},
};

/// Listing more voxels than this would slow the search down.
const MAX_LISTED: u64 = 10_000;

/// Picks one of some options by the length of the input, which leaves every byte to the file.
pub fn pick<T: Copy>(bytes: &[u8], options: &[T]) -> T {
    options[bytes.len() % options.len()]
}

pub fn read_voxels(bytes: &[u8], extension: &str, read_columns: Option<&str>) {
    let mut options = ReadOptions::default();
    options.classes = Colors::default().palette();
    options.voxel_size = pick(bytes, &[None, None, Some(0.5)]);
    options.threshold = pick(bytes, &[None, None, None, None, Some(0.5)]);
    options.read_columns = read_columns.map(String::from);
    let import = match open_bytes(bytes, extension, &[], &options, &()) {
        Ok(Opened::Voxels(import)) => import,
        Ok(Opened::Mesh(import)) => return check_mesh(&import, bytes),
        Err(error) => return check_message(error),
    };
    let count = import.voxels.count();
    assert_eq!(import.counts.iter().sum::<u64>(), count);
    assert!((1e-6..=1e6).contains(&import.voxel_size));
    if count <= MAX_LISTED {
        let voxels: Vec<_> = import.voxels.iter().collect();
        let labels = 1..=import.palette.len() as u32;
        assert_eq!(voxels.len() as u64, count);
        assert!(voxels.is_sorted_by(|([x, y, z], _), ([u, v, w], _)| [z, y, x] < [w, v, u]));
        assert!(voxels.iter().all(|(_, label)| labels.contains(label)));
        let topology = Topology::of(&import.voxels);
        assert!(topology.parts_26 <= topology.parts_6 && topology.parts_6 <= count);
    }
}

/// A scene that is read must be written, and must then read as the same.
pub fn round_trip_scene(bytes: &[u8]) {
    let read = |bytes: &[u8], options: &ReadOptions| {
        Reading::of_bytes(bytes, "vox", &[], options, &())?.scene(options, &())
    };
    let write = |scene: &Scene, options: &Options| {
        let mut file = Vec::new();
        Export::of_scene(scene, Format::Vox, options)?.try_write(&mut file, &()).map(|_| file)
    };
    let points = |scene: &Scene| {
        let mut text = Vec::new();
        let mut export = Export::of_scene(scene, Format::Xyz, &Options::default()).unwrap();
        export.try_write(&mut text, &()).map(|_| text).unwrap()
    };
    let whole = ReadOptions::default();
    let mut chosen = whole.clone();
    chosen.frame = pick(bytes, &[None, None, Some(1)]);
    chosen.merge = pick(bytes, &[false, false, false, false, true]);
    chosen
        .objects
        .extend(pick(bytes, &[None, None, None, None, None, None, Some("*t*")]).map(String::from));
    let writing =
        Options::default().with_threads(1).with_tile_size(pick(bytes, &[256, 256, 256, 3]));
    let scene = match read(bytes, &chosen) {
        Ok(scene) if scene.flatten().unwrap().voxels().count() <= MAX_LISTED => scene,
        Ok(_) => return,
        Err(fault) => return check_message(fault),
    };
    let file = match write(&scene, &writing) {
        Ok(file) => file,
        Err(Fault::TooLarge { .. }) => return,
        Err(fault) => return check_message(fault),
    };
    let again = read(&file, &whole).unwrap();
    assert!(points(&again) == points(&scene));
    if writing.tile_size == 256 && !chosen.merge {
        assert_eq!(again.frames(), scene.frames());
        assert_eq!(again.placed(0).len(), scene.placed(0).len());
    }
}

pub fn read_mesh(bytes: &[u8], extension: &str, companions: Companions) {
    let opened = open_bytes(bytes, extension, companions, &ReadOptions::default(), &());
    match opened.and_then(Opened::into_mesh) {
        Ok(import) => check_mesh(&import, bytes),
        Err(error) => check_message(error),
    }
}

/// Repairs and voxelises what was read, so that the search covers those too.
fn check_mesh(import: &MeshImport, bytes: &[u8]) {
    let mesh = import.mesh.mesh();
    assert!(mesh.vertices().as_flattened().iter().all(|coordinate| coordinate.is_finite()));
    if mesh.triangles().len() as u64 > MAX_LISTED {
        return;
    }
    let repaired = mesh.repaired().unwrap().mesh;
    let edges = repaired.triangles().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let mut forwards: Vec<_> = edges.collect();
    let mut backwards: Vec<_> = forwards.iter().map(|&[from, to]| [to, from]).collect();
    forwards.sort_unstable();
    backwards.sort_unstable();
    assert!(forwards == backwards, "a repaired mesh is not closed");

    let resolution = pick(bytes, &[1, 7, 20]);
    let fill = pick(bytes, &[Fill::Solid, Fill::Solid, Fill::Below, Fill::Surface]);
    let options =
        ReadOptions::default().with_resolution(resolution).with_fill(fill).with_threads(1);
    let made = match import.mesh.voxelize(&options, &()) {
        Ok(made) => made,
        Err(error) => return check_message(error),
    };
    let bounds = made.voxels.bounds();
    assert!(bounds.size.iter().all(|&side| side <= resolution));
    let mut labels = Vec::new();
    for z in bounds.range(2) {
        let mut spans = Vec::new();
        made.voxels.spans(z, bounds.window(), &mut spans);
        assert!(spans.is_sorted_by(|a, b| (a.y, a.x1) < (b.y, b.x0)));
        made.voxels.labels(z, &spans, &mut labels);
    }
    assert_eq!(labels.len() as u64, made.voxels.count());
    assert!(labels.iter().all(|&label| (1..=made.palette.len()).contains(&(label as usize))));
}

pub fn read_profile(bytes: &[u8]) {
    match Profile::parse(bytes, &ProfileOptions::default()) {
        Ok(profile) => {
            let mut coordinates = profile.curves().iter().flatten().flatten();
            assert!(coordinates.all(|coordinate| coordinate.is_finite()));
        }
        Err(error) => check_message(error),
    }
}

/// A message is one line: the cause, a semicolon and the remedy.
pub fn check_message(error: impl Display) {
    let message = error.to_string();
    assert!(message.contains("; ") && !message.contains('\n'), "{message}");
}
