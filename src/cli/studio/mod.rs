//! The `studio` command: serves the page, and the [engine](crate::studio) behind it, on this machine.
//!
//! ```text
//! server ─► guard ─► assets, or turns ─► engine
//! ```

mod assets;
mod guard;
mod server;
mod start;
mod turns;

use std::{
    net::{Ipv4Addr, TcpListener},
    path::PathBuf,
};

use crate::{
    Fault,
    message::{message, option},
    studio::Engine,
};
use clap::Args;

use super::flags::parser;
use crate::cli::console;
use crate::options::syntax::whole;
use guard::Guard;

/// A browser keeps the last design for each port, so the same one is tried first.
const USUAL_PORT: u16 = 8697;

#[derive(Debug, Args)]
pub struct StudioArgs {
    /// A profile, a voxel file, a mesh or a batch file to start from
    file: Option<PathBuf>,
    /// Listen on this port; 0 takes any [default: 8697, or any if that is taken]
    #[arg(long, value_name = "N", value_parser = parser(|| whole::<u16>(0..=u16::MAX.into())))]
    port: Option<u16>,
    /// Print the address, and open no browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(args: &StudioArgs) -> Result<(), Fault> {
    let start = args.file.as_deref().map(start::from_disk).transpose()?;
    let listener = listen(args.port)?;
    let guard = Guard::new(listener.local_addr().map_err(cannot_serve)?.port())?;
    let address = guard.address();
    console::print(&format!("{address}\n"))?;
    console::print_aside("The studio is open at that address. Ctrl-C stops it.\n");
    if !args.no_open && open::that_detached(&address).is_err() {
        console::note("warning", &"no browser could be started; open the address in one");
    }
    server::serve(listener, guard, Engine::starting_from(start)).map_err(cannot_serve)
}

fn listen(port: Option<u16>) -> Result<TcpListener, Fault> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    match port {
        Some(port) => bind(port).map_err(|error| {
            Fault::output(message![
                "cannot listen on port {port}: {error}; choose another ",
                option("port"),
            ])
        }),
        None => bind(USUAL_PORT).or_else(|_| bind(0)).map_err(cannot_serve),
    }
}

fn cannot_serve(error: std::io::Error) -> Fault {
    Fault::output(format!(
        "cannot serve the studio: {error}; check that programs may use 127.0.0.1"
    ))
}
