//! The `mould` command.

use clap::Args;
use voxlathe::{Error, Job, mould::Moulding};

use crate::flags::{
    decoration::SurfaceArgs,
    export::ExportArgs,
    pottery::PotteryArgs,
    profile::ProfileArgs,
    values::{self, choice, whole},
};

#[derive(Debug, Args)]
pub struct MouldArgs {
    #[command(flatten)]
    profile: ProfileArgs,
    #[command(flatten)]
    pottery: PotteryArgs,
    #[command(flatten)]
    moulding: MouldingArgs,
    #[command(flatten)]
    surface: SurfaceArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Mould")]
struct MouldingArgs {
    /// The pieces of plaster; auto takes the fewest that release the cast
    #[arg(long, value_name = "COUNT", default_value = "auto", ignore_case = true)]
    #[arg(value_parser = choice(&[("auto", AUTO), ("1", 1), ("2", 2), ("3", 3)]))]
    pieces: u8,
    /// The least thickness of the plaster
    #[arg(long, value_name = "MM", default_value = "25", value_parser = values::length)]
    plaster: f64,
    /// The thickness of a printed wall
    #[arg(long, value_name = "MM", default_value = "2.4", value_parser = values::length)]
    form_wall: f64,
    /// The height of the well of spare slip above the rim
    #[arg(long, value_name = "MM", default_value = "15", value_parser = values::length)]
    well: f64,
    /// The grams of water for 100 g of plaster
    #[arg(long, value_name = "N", default_value = "70")]
    consistency: f64,
    /// Warn about a form that does not fit a printer of this size, in mm
    #[arg(long, value_name = "WxDxH", value_parser = bed)]
    bed: Option<[f64; 3]>,
    /// Write only this part, under the name given: a form such as core, plaster, plaster-1, or cast
    #[arg(long, value_name = "NAME")]
    part: Option<String>,
    /// Handles are cast apart, so only 0 is accepted: it moulds the body of a profile that has one
    #[arg(long, value_name = "N", value_parser = whole(0..=12))]
    handles: Option<u32>,
    /// The parts of a mould are always smooth
    #[arg(long, hide = true)]
    smooth: bool,
    /// The edge of a voxel, for voxel formats and for the fineness of decoration
    #[arg(long, value_name = "MM", default_value = "1", value_parser = values::length)]
    voxel_size: f64,
}

/// `--pieces auto`.
const AUTO: u8 = 0;

impl MouldArgs {
    pub fn job(&self) -> Result<Job, Error> {
        let mut pottery = self.pottery.pottery();
        self.surface.apply(&mut pottery.decoration);
        pottery.decoration.handles = self.moulding.handles;
        let mut job = Job::new(self.profile.source(pottery)?).with_mould(self.moulding.moulding());
        job.options.voxel_size = self.moulding.voxel_size;
        Ok(job)
    }
}

impl MouldingArgs {
    fn moulding(&self) -> Moulding {
        let mut moulding = Moulding::default();
        moulding.pieces = (self.pieces != AUTO).then_some(self.pieces.into());
        moulding.plaster = self.plaster;
        moulding.form_wall = self.form_wall;
        moulding.well = self.well;
        moulding.consistency = self.consistency;
        moulding.bed = self.bed;
        moulding.part = self.part.clone();
        moulding
    }
}

fn bed(text: &str) -> Result<[f64; 3], String> {
    let sides: Option<Vec<_>> =
        text.split(['x', 'X', '×']).map(|side| values::length(side).ok()).collect();
    let sides = sides.and_then(|sides| sides.try_into().ok());
    sides.ok_or_else(|| "use the width, depth and height in millimetres, as in 250x210x220".into())
}
