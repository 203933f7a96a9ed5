//! The `completions` command.

use crate::Fault;
use clap_complete::Shell;

use crate::cli::console;

pub fn run(shell: Shell, mut cli: clap::Command) -> Result<(), Fault> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut cli, "voxlathe", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
