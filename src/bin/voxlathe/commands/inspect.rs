//! The `inspect` command.

use clap::Args;
use voxlathe::Error;

use crate::{console, flags::reading::ReadingArgs, progress::Bar, report, wording};

#[derive(Debug, Args)]
pub struct InspectArgs {
    #[command(flatten)]
    reading: ReadingArgs,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &InspectArgs) -> Result<(), Error> {
    let mut found = args.reading.inspect(&Bar::new(false))?;
    wording::all_with_flags(&mut found.warnings);
    console::warn(&found.warnings);
    let text = if args.json { console::json(&found) } else { report::inspection(&found) };
    console::print(&text)
}
