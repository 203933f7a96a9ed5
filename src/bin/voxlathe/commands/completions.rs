//! The `completions` command.

use clap_complete::Shell;
use voxlathe::Error;

use crate::console;

pub fn run(shell: Shell, mut cli: clap::Command) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut cli, "voxlathe", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
