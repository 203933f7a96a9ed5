//! glTF that is compressed with Draco or meshopt, against what their makers' decoders give.

use std::fs;

use super::{files::read, *};
use crate::support::assert_same;

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases/compressed");
const NAMES: [&str; 5] =
    ["draco", "draco-best", "draco-sequential", "meshopt", "meshopt-instances"];

fn case(name: &str) -> Vec<u8> {
    fs::read(format!("{CASES}/{name}.glb")).unwrap()
}

#[test]
fn each_compression_gives_the_voxels_of_its_plain_twin() {
    for name in NAMES {
        let [packed, plain] = [name, &format!("{name}.plain")].map(|name| {
            let import = read(&case(name), "glb", &[]).unwrap();
            assert!(import.warnings.is_empty(), "{name}: {:?}", import.warnings);
            // Three rings of 16 by 8 quadrilaterals.
            assert_eq!(import.mesh.mesh().triangles().len(), 3 * 256, "{name}");
            voxelized(&import.mesh, &millimetres())
        });
        assert_same(&packed, &plain, name);
        assert!(packed.values().any(|[r, _, b]| r > b) && packed.values().any(|[r, _, b]| r < b));
    }
}

#[test]
fn damaged_compressed_data_is_an_error_with_a_remedy() {
    for name in NAMES {
        let sound = case(name);
        let buffer = sound.windows(4).position(|bytes| bytes == b"BIN\0").unwrap() + 4;
        let mut refusals = 0;
        for place in (buffer..sound.len()).step_by(7) {
            let mut damaged = sound.clone();
            damaged[place] ^= 0xA5;
            if let Err(error) = read(&damaged, "glb", &[]) {
                assert!(error.to_string().contains("; "), "{name}: {error}");
                refusals += 1;
            }
        }
        assert!(refusals > 0, "{name}");
    }
}
