//! A building plan: one labelled grid for each layer, seen from above.

mod draw;
mod layers;

use std::io;

use layers::Layers;

use crate::{
    Fault, Format, Progress, Written,
    write::{Encoder, Planned, Sink, VoxelInput},
};

/// A grid of this many cells is already 9,000 pixels wide, and Minecraft is not this high.
const MAX_SIDE: u64 = 512;

pub(super) fn write(input: VoxelInput) -> Planned {
    let longest = input.volume.bounds().size.into_iter().max().unwrap_or(0);
    Fault::check_limit(Format::Svg, "blocks along one side", longest.into(), MAX_SIDE)?;
    Ok(Box::new(Plan { input, text: String::new() }))
}

struct Plan<'a> {
    input: VoxelInput<'a>,
    /// The whole file, which its limits keep to some tens of megabytes.
    text: String,
}

impl Encoder for Plan<'_> {
    fn expected(&self) -> Written {
        Written { bytes: self.text.len() as u64, ..Written::default() }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        let layers = Layers::of(&self.input, progress)?;
        self.text = draw::Drawing::new(&layers).to_string();
        Ok(())
    }

    fn write(&self, out: Sink, _: &dyn Progress) -> io::Result<()> {
        out.write_all(self.text.as_bytes())
    }
}
