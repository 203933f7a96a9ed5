//! The voxlathe command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(voxlathe::run_command_line(std::env::args_os()))
}
