//! The mesher beside the crate binary-greedy-meshing.
//!
//! voxlathe is timed as a whole command, from its start to a finished file. The peer is given the
//! voxels in memory, and is timed from filling its chunks to its last quad. It takes its fast path
//! and skips empty chunks. It writes no file, uses one core and leaves T-junctions.

use std::{
    collections::{BTreeMap, BTreeSet},
    hint::black_box,
    process::Command,
    time::Instant,
};

use binary_greedy_meshing::{Mesher, compute_opaque_mask};
use voxlathe::{
    Model, Selection, Shape,
    formats::{Span, Volume},
    pottery::{Pot, Pottery, Profile},
};

use crate::measure::{Bench, median, verdict};

/// The edge of a chunk. Its neighbours' voxels pad it by one all round.
const CHUNK: usize = 62;
const PADDED: usize = CHUNK + 2;
const ROUNDS: usize = 9;
const MAX_MIB: f64 = 64.0;

pub const PEER_FLAG: &str = "--with-peer";
/// The peer finds its masks with its own function, as its documentation shows.
const OWN_MASKS: &str = "own-masks";
/// The masks are filled straight from voxlathe's spans, which is the least that the peer could do.
const GIVEN_MASKS: &str = "given-masks";

const BALL: &str = "ball -r 316";
const VASE: &str = "revolve --preset vase --wall 3 --voxel-size 0.25";

pub fn run(bench: &Bench) {
    let name = |shape: &str| format!("`{shape}` to `.stl`");
    let shapes: Vec<_> =
        [BALL, VASE].into_iter().filter(|shape| bench.wants(&name(shape))).collect();
    if !shapes.is_empty() {
        println!(
            "\n| Mesh | voxlathe ({MAX_MIB} MiB) | The peer | Ratio (target) | The peer, given its masks |"
        );
        println!("|---|--:|--:|--:|--:|");
    }
    for shape in shapes {
        let peer = |masks: &str| {
            let mut command = Command::new(std::env::current_exe().unwrap());
            command.args([PEER_FLAG, shape, masks]);
            bench.run(command)
        };
        let ours = || bench.run(bench.voxlathe(&format!("{shape} -o out/a.stl")));
        let rounds: Vec<_> =
            (0..ROUNDS).map(|_| [ours(), peer(OWN_MASKS), peer(GIVEN_MASKS)]).collect();
        let [ours, peer, helped] =
            [0, 1, 2].map(|column| median(rounds.iter().map(|round| round[column]).collect()));
        let ratio = ours.seconds / peer.seconds;
        println!(
            "| {} | {ours}{} | {:.3} s | **{ratio:.2}×** (1{}) | {:.3} s ({:.2}×) |",
            name(shape),
            verdict(ours.peak_bytes as f64 / f64::from(1 << 20), MAX_MIB),
            peer.seconds,
            verdict(ratio, 1.0),
            helped.seconds,
            ours.seconds / helped.seconds,
        );
    }
}

/// Meshes a shape with the peer, and prints the seconds that it took.
pub fn with_peer(shape: &str, masks: &str) {
    let model = model(shape);
    let chunks = chunks(&model);
    let start = Instant::now();
    let mut mesher = Mesher::<CHUNK>::new();
    let mut voxels = vec![0; PADDED.pow(3)];
    let mut opaque = vec![0; PADDED.pow(2)];
    let transparent = vec![0; PADDED.pow(2)];
    let mut quads = Vec::new();
    for runs in chunks.values() {
        voxels.fill(0);
        opaque.fill(0);
        for &Run { row, start, end } in runs {
            voxels[row * PADDED..][start..end].fill(1);
            if masks == GIVEN_MASKS {
                opaque[row] |= u64::MAX >> (PADDED - (end - start)) << start;
            }
        }
        if masks == OWN_MASKS {
            opaque = compute_opaque_mask::<CHUNK>(&voxels, &BTreeSet::new()).into();
        }
        mesher.clear();
        mesher.fast_mesh(&voxels, &opaque, &transparent);
        quads.extend(mesher.quads.iter().flatten().copied());
    }
    assert!(!black_box(quads).is_empty());
    println!("{}", start.elapsed().as_secs_f64());
}

fn model(shape: &str) -> Model {
    let shape = if shape == BALL {
        Shape::ball(316).unwrap()
    } else {
        let pottery = Pottery::default().with_wall(3.0);
        Pot::new(&Profile::preset("vase").unwrap(), &pottery, 0.25).unwrap().shape()
    };
    Model::new(&shape, &Selection::default()).unwrap()
}

/// The voxels `start..end` of one row of a padded chunk.
struct Run {
    row: usize,
    start: usize,
    end: usize,
}

fn chunks(model: &Model) -> BTreeMap<[usize; 3], Vec<Run>> {
    let bounds = model.bounds();
    // Counted from the padding of the first chunk.
    let place = |axis: usize, coordinate: i32| (coordinate - bounds.origin[axis] + 1) as usize;
    let chunks_at = |first: usize, last: usize| first.saturating_sub(2) / CHUNK..=last / CHUNK;
    let mut chunks = BTreeMap::<_, Vec<_>>::new();
    for z in bounds.range(2) {
        let mut spans = Vec::new();
        model.spans(z, bounds.window(), &mut spans);
        for Span { y, x0, x1 } in spans {
            let [x0, x1, y, z] = [place(0, x0), place(0, x1), place(1, y), place(2, z)];
            for k in chunks_at(z, z) {
                for j in chunks_at(y, y) {
                    for i in chunks_at(x0, x1 - 1) {
                        let row = (z - k * CHUNK) * PADDED + y - j * CHUNK;
                        let start = x0.saturating_sub(i * CHUNK);
                        let end = (x1 - i * CHUNK).min(PADDED);
                        chunks.entry([k, j, i]).or_default().push(Run { row, start, end });
                    }
                }
            }
        }
    }
    chunks
}
