//! MagicaVoxel scenes through `convert`, judged by a reader that shares no code with the library.
//!
//! Each test takes seeded random scenes, and also the `.vox` files in the folder that the
//! environment variable `VOXLATHE_VOX` names, if it is set.

mod dice;
mod file;
mod flatten;
mod meshes;
mod random;
mod renumber;
mod steps;
mod write;

use std::{
    collections::{BTreeMap, BTreeSet},
    env, fs,
};

use crate::support::{Sandbox, assert_same, corners};
use dice::Dice;
use file::{Node, ROOT, VoxFile};
use flatten::{Choice, Indices, Position, color, flatten, frame_count, text};
use renumber::renumbered;

const SEEDS: u64 = 200;
/// For tests that convert each scene several times.
const FEWER_SEEDS: u64 = 60;

/// A scene, as the file `a.vox` in a folder of its own.
struct Case {
    name: String,
    file: VoxFile,
    sandbox: Sandbox,
}

impl Case {
    fn new(name: String, bytes: &[u8]) -> Self {
        let sandbox = Sandbox::new();
        sandbox.write("a.vox", bytes);
        Self { name, file: VoxFile::read(bytes), sandbox }
    }

    fn seeded(seed: u64) -> Self {
        let dice = &mut Dice(seed);
        let file = random::scene(dice);
        let case = Self::new(format!("seed {seed}"), &write::write(&file, dice));
        assert_eq!(case.file, file);
        case
    }

    fn convert(&self, flags: &str, output: &str) -> Vec<u8> {
        let result = self.sandbox.output(&format!("convert a.vox {flags} -o {output}"));
        let error = String::from_utf8_lossy(&result.stderr);
        assert!(result.status.success(), "{} {flags}: {error}", self.name);
        self.sandbox.read(output)
    }

    fn vox(&self, flags: &str) -> VoxFile {
        VoxFile::read(&self.convert(flags, "b.vox"))
    }

    fn assert_xyz(&self, flags: &str, expected: &Indices) {
        let rows = String::from_utf8(self.convert(flags, "b.xyz")).unwrap();
        let voxel = |row: &str| -> (Position, [u8; 3]) {
            let numbers = Vec::from_iter(row.split(' ').map(|word| word.parse::<i32>().unwrap()));
            ([0, 1, 2].map(|at| numbers[at]), [3, 4, 5].map(|at| numbers[at] as u8))
        };
        let found: BTreeMap<_, _> = rows.lines().map(voxel).collect();
        let expected =
            expected.iter().map(|(&at, &index)| (at, color(&self.file, index))).collect();
        assert_same(&found, &expected, format_args!("{} {flags}", self.name));
        assert_eq!(found.len(), rows.lines().count());
    }

    /// The file must show the chosen objects at every frame, with the same indices, and have all
    /// colours and other chunks.
    fn assert_shows(&self, flags: &str, written: &VoxFile, choice: Choice) {
        for frame in 0..frame_count(&self.file) {
            let found = flatten(written, frame, Choice::All);
            let context = format_args!("{} {flags} at frame {frame}", self.name);
            assert_same(&found, &flatten(&self.file, frame, choice), context);
        }
        self.assert_keeps_the_rest(flags, written, choice);
    }

    /// `PACK` goes with the frames that it counts, and an object that is named has its layer shown.
    fn assert_keeps_the_rest(&self, flags: &str, written: &VoxFile, choice: Choice) {
        let shows_layers = matches!(choice, Choice::Names(_));
        let may_change = |id: &[u8]| id == b"PACK" || shows_layers && id == b"LAYR";
        let others = |file: &VoxFile| {
            Vec::from_iter(file.others.iter().filter(|chunk| !may_change(&chunk.id)).cloned())
        };
        assert!(written.layers().keys().eq(self.file.layers().keys()), "{} {flags}", self.name);
        assert_eq!(written.colors, self.file.colors, "{} {flags}", self.name);
        assert_eq!(others(written), others(&self.file), "{} {flags}", self.name);
    }
}

fn cases(seeds: u64) -> impl Iterator<Item = Case> {
    let mut paths = Vec::new();
    if let Some(folder) = env::var_os("VOXLATHE_VOX") {
        paths.extend(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "vox"));
        assert!(!paths.is_empty(), "VOXLATHE_VOX has no .vox file");
    }
    let real = paths
        .into_iter()
        .map(|path| Case::new(path.display().to_string(), &fs::read(path).unwrap()));
    (0..seeds).map(Case::seeded).chain(real)
}

/// The nodes below and including this one.
fn tree(file: &VoxFile, id: i32) -> Vec<&Node> {
    let Some(node) = file.nodes.get(&id) else { return Vec::new() };
    [node].into_iter().chain(node.children().iter().flat_map(|&id| tree(file, id))).collect()
}

/// The names of objects and groups that need no quotes on a command line. The root is neither.
fn names(file: &VoxFile) -> Vec<&str> {
    let nodes = tree(file, ROOT).into_iter().skip(1);
    let names = nodes.filter_map(|node| text(node.attributes(), "_name"));
    let is_plain = |name: &&str| name.starts_with(char::is_alphabetic) && !name.contains(' ');
    Vec::from_iter(names.filter(is_plain).collect::<BTreeSet<_>>())
}

#[test]
fn the_random_scenes_have_every_rotation() {
    let mut rotations = BTreeSet::new();
    for case in (0..SEEDS).map(Case::seeded) {
        for node in tree(&case.file, ROOT) {
            if let Node::Transform { keys, .. } = node {
                rotations.extend(text(&keys[0], "_r").map(String::from));
            }
        }
    }
    assert_eq!(rotations.len(), 48);
}

#[test]
fn a_round_trip_keeps_everything_and_adds_nothing() {
    for case in cases(SEEDS) {
        let (found, expected) = (renumbered(&case.vox("")), renumbered(&case.file));
        let name = case.name;
        for (id, node) in &expected.nodes {
            assert_eq!(found.nodes.get(id), Some(node), "{name}: node {id}");
        }
        assert_eq!(found.others, expected.others, "{name}");
        assert_eq!(found.colors, expected.colors, "{name}");
        assert!(found == expected, "{name}: the models differ, or there are more nodes");
    }
}

#[test]
fn a_flat_format_gets_the_first_frame() {
    for case in cases(SEEDS) {
        case.assert_xyz("", &flatten(&case.file, 0, Choice::All));
    }
}

#[test]
fn any_one_frame_can_be_taken() {
    for case in cases(FEWER_SEEDS) {
        let frames = frame_count(&case.file);
        for frame in 0..frames {
            case.assert_xyz(&format!("--frame {frame}"), &flatten(&case.file, frame, Choice::All));
        }
        let past = case.sandbox.output(&format!("convert a.vox --frame {frames} -o c.xyz"));
        assert_eq!(past.status.code(), Some(2), "{}", case.name);

        let flags = format!("--frame {}", frames / 2);
        let still = case.vox(&flags);
        let expected = flatten(&case.file, frames / 2, Choice::All);
        assert_eq!(frame_count(&still), 1, "{}", case.name);
        assert_same(&flatten(&still, 0, Choice::All), &expected, &case.name);
        case.assert_keeps_the_rest(&flags, &still, Choice::All);
    }
}

#[test]
fn objects_and_groups_are_chosen_by_name() {
    let mut tried = 0;
    for case in cases(FEWER_SEEDS) {
        let names = names(&case.file);
        for chosen in [names.get(..1), names.get(1..3)].into_iter().flatten() {
            let flags: String = chosen.iter().map(|name| format!(" --object {name}")).collect();
            case.assert_xyz(&flags, &flatten(&case.file, 0, Choice::Names(chosen)));
            let written = case.vox(&flags);
            case.assert_shows(&flags, &written, Choice::Names(chosen));
            let kept = self::names(&written);
            assert!(chosen.iter().all(|name| kept.contains(name)), "{} {flags}", case.name);
            tried += 1;
        }
    }
    assert!(tried > FEWER_SEEDS / 2);
}

#[test]
fn a_wildcard_leaves_hidden_objects_hidden() {
    const FLAGS: &str = "--object arm*";
    let choice = Choice::Prefix("arm");
    let has_arm = |case: &Case| names(&case.file).iter().any(|name| name.starts_with("arm"));
    let cases = Vec::from_iter(cases(FEWER_SEEDS).filter(has_arm));
    assert!(cases.len() > 10);
    for case in cases {
        case.assert_xyz(FLAGS, &flatten(&case.file, 0, choice));
        case.assert_shows(FLAGS, &case.vox(FLAGS), choice);
    }
}

#[test]
fn an_unknown_name_gets_the_list_of_names() {
    let case = (0..SEEDS).map(Case::seeded).find(|case| names(&case.file).len() == 3).unwrap();
    let words = [names(&case.file), vec!["'tail'", "--object"]].concat();
    case.sandbox.refuses("convert a.vox --object tail -o b.vox", 2, &words);
}

#[test]
fn merging_makes_one_object_that_looks_the_same_at_every_frame() {
    for case in cases(FEWER_SEEDS) {
        let merged = case.vox("--merge");
        case.assert_shows("--merge", &merged, Choice::All);
        // An object that is larger than a model has a shape for each of its tiles.
        let voxels = flatten(&case.file, 0, Choice::All);
        let [min, max] = corners(voxels.keys());
        if voxels.is_empty() || (0..3).all(|axis| max[axis] - min[axis] < 256) {
            let shapes =
                tree(&merged, ROOT).into_iter().filter(|node| matches!(node, Node::Shape { .. }));
            assert!(shapes.count() <= 1, "{}", case.name);
        }
    }
}
