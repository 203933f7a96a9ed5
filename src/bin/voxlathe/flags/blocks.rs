//! The flag that chooses Minecraft blocks.

use std::collections::BTreeMap;

use clap::Args;
use voxlathe::{Class, Job};

/// The id of a block for each of some classes.
type Blocks = BTreeMap<u8, String>;

#[derive(Debug, Args)]
pub struct BlocksArgs {
    /// The blocks of classes in .schem, as in swept=stone,surface=glass [default: concrete]
    #[arg(long, value_name = "CLASS=ID", value_parser = parse)]
    blocks: Vec<Blocks>,
}

impl BlocksArgs {
    pub fn apply(&self, job: &mut Job) {
        job.options.blocks.extend(self.blocks.clone().into_iter().flatten());
    }
}

fn parse(list: &str) -> Result<Blocks, String> {
    // A comma in brackets separates the states of one block.
    let mut is_in_brackets = false;
    let entries = list.split(|c| {
        is_in_brackets = c == '[' || (is_in_brackets && c != ']');
        c == ',' && !is_in_brackets
    });
    let entry = |text: &str| {
        let (class, id) = text.split_once('=').ok_or("use CLASS=ID, as in swept=stone")?;
        let class: Class = class.trim().parse().map_err(|error| format!("{error}"))?;
        Ok((class as u8, id.to_owned()))
    };
    entries.map(entry).collect()
}
