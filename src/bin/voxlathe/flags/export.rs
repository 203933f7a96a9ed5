//! The flags that name the outputs and tune their formats.

use std::path::PathBuf;

use clap::{
    Args,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use voxlathe::{
    Error, Job, Output,
    formats::{Columns, Format, Up, View, VoxVersion},
};

use super::{
    blocks::BlocksArgs,
    running::RunningArgs,
    values::{choice, whole},
};

#[derive(Debug, Args)]
#[command(next_help_heading = "Files")]
pub struct ExportArgs {
    /// Write this file, in the format of its extension; may repeat; - is standard output
    #[arg(short, long, value_name = "PATH")]
    output: Vec<PathBuf>,
    /// The format of -o -, or of a path without a known extension
    #[arg(long, ignore_case = true, value_parser = format())]
    format: Option<Format>,
    /// The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz
    #[arg(long, value_name = "AXIS", default_value = "z", ignore_case = true, value_parser = choice(&[("z", Up::Z), ("y", Up::Y)]))]
    up: Up,
    /// Write .ply as text
    #[arg(long)]
    ascii: bool,
    /// Write .ply as a coloured mesh, not as points
    #[arg(long)]
    mesh: bool,
    /// The columns of .xyz; c is the class
    #[arg(long, default_value = "xyzrgb", ignore_case = true)]
    #[arg(value_parser = choice(&[("xyzrgb", Columns::XyzRgb), ("xyz", Columns::Xyz), ("xyzc", Columns::XyzClass)]))]
    columns: Columns,
    /// The largest edge of a model in .vox
    #[arg(long, value_name = "VOXELS", default_value = "256", value_parser = whole(1..=256))]
    tile_size: u32,
    /// The version number in .vox; a few importers accept only one of them
    #[arg(long, value_name = "VERSION", default_value = "150")]
    #[arg(value_parser = choice(&[("150", VoxVersion::V150), ("200", VoxVersion::V200)]))]
    vox_version: VoxVersion,
    /// Where .png looks from, in degrees: around from -y towards +x, and above the horizon
    #[arg(long, value_name = "AZIMUTH,ELEVATION", default_value = "36,27")]
    #[arg(allow_hyphen_values = true, value_parser = view)]
    view: View,
    /// The size of .png: N or WIDTHxHEIGHT
    #[arg(long, value_name = "PIXELS", default_value = "1024", value_parser = image_size)]
    image_size: [u32; 2],
    #[command(flatten)]
    blocks: BlocksArgs,
    #[command(flatten)]
    pub running: RunningArgs,
}

impl ExportArgs {
    /// Gives the job its outputs and their options.
    pub fn apply(&self, job: &mut Job) -> Result<(), Error> {
        job.options.up = self.up;
        job.options.ascii = self.ascii;
        job.options.mesh = self.mesh;
        job.options.columns = self.columns;
        job.options.tile_size = self.tile_size;
        job.options.vox_version = self.vox_version;
        job.options.view = self.view;
        job.options.image_size = self.image_size;
        job.options.threads = self.running.threads();
        self.blocks.apply(job);
        job.outputs = self.outputs()?;
        Ok(())
    }

    fn outputs(&self) -> Result<Vec<Output>, Error> {
        let outputs = self.output.iter().map(|path| Output::new(path, self.format));
        let outputs = outputs.collect::<Result<Vec<_>, _>>()?;
        let is_unused = |format: &Format| outputs.iter().all(|output| output.format() != *format);
        match self.format.filter(is_unused) {
            Some(format) => Err(Error::Usage(format!(
                "`format` {format} applies to no output, because an extension picks its own format; add '-o -' or leave `format` out"
            ))),
            None => Ok(outputs),
        }
    }
}

fn format() -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| PossibleValue::new(format.extension()).help(format.description());
    PossibleValuesParser::new(Format::ALL.iter().map(value))
        .try_map(|name| Format::from_extension(&name).ok_or("it is not in the list"))
}

fn image_size(text: &str) -> Result<[u32; 2], String> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let side = |text| {
        whole(16..=4096)(text)
            .map_err(|_| "use N or WIDTHxHEIGHT, each from 16 to 4096 pixels".to_owned())
    };
    Ok([side(width)?, side(height)?])
}

fn view(text: &str) -> Result<View, String> {
    let degrees = |text: &str| text.trim().parse().ok().filter(|angle: &f64| angle.is_finite());
    let view = text.split_once(',').and_then(|(azimuth, elevation)| {
        Some(View { azimuth: degrees(azimuth)?, elevation: degrees(elevation)? })
    });
    view.filter(|view| view.elevation.abs() <= 90.0)
        .ok_or_else(|| "use an azimuth and an elevation from -90 to 90, as in 36,27".into())
}
