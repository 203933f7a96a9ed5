//! Times voxlathe beside `dd` and beside what users would otherwise do, and prints the
//! tables of docs/performance.md. Start it with benches/run.
//!
//! Each file prints its own tables, with the rows that [`Bench::wants`].

mod assets;
mod commands;
mod crates;
mod decoration;
mod exports;
mod foliage;
mod inspecting;
mod measure;
mod meshing;
mod moulds;
mod reading;
mod steps;
#[cfg(feature = "studio")]
mod studio;
mod voxelizing;

use measure::Bench;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    // Other crates run in a process of their own, so that their memory is measured alone.
    if let [flag, shape, radius, path] = &arguments[..]
        && flag == "--with-crates"
    {
        return crates::write(shape, radius.parse().unwrap(), path);
    }
    if let [flag, path] = &arguments[..]
        && flag == reading::SHUFFLE_FLAG
    {
        return reading::shuffle(path);
    }
    if let [flag, shape, masks] = &arguments[..]
        && flag == meshing::PEER_FLAG
    {
        return meshing::with_peer(shape, masks);
    }
    let bench = Bench::new(arguments);
    exports::files(&bench);
    exports::pipe(&bench);
    reading::run(&bench);
    meshing::run(&bench);
    assets::run(&bench);
    voxelizing::run(&bench);
    steps::run(&bench);
    foliage::run(&bench);
    inspecting::run(&bench);
    commands::run(&bench);
    decoration::run(&bench);
    moulds::run(&bench);
    #[cfg(feature = "studio")]
    studio::run(&bench);
}
