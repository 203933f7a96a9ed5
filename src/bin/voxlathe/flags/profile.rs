//! The flags that choose a profile and say how to read it.

use std::path::PathBuf;

use clap::{Args, builder::PossibleValuesParser};
use voxlathe::{
    Error, Source,
    pottery::{Axis, Pottery, Profile, ProfileOptions},
};

#[derive(Debug, Args)]
pub struct ProfileArgs {
    /// An SVG drawing, or a table of radius and height in mm; - reads standard input
    #[arg(required_unless_present_any = ["preset", "points"])]
    profile: Option<PathBuf>,
    /// Use a built-in profile
    #[arg(long, value_name = "NAME", conflicts_with_all = ["profile", "axis", "path", "rim_diameter", "handle_path"], ignore_case = true, value_parser = PossibleValuesParser::new(Profile::presets()))]
    preset: Option<String>,
    /// Give the profile in place, as pairs of radius and height in mm: "0,0 40,0 45,90"
    #[arg(long, value_name = "R,Z ...", conflicts_with_all = ["profile", "preset", "axis", "path"], value_parser = super::points::profile)]
    points: Option<Profile>,
    /// Where the axis is: left, right, centre, or an x in the drawing's units [default: found in a drawing, 0 in a table]
    #[arg(long, value_name = "WHERE", value_parser = axis, allow_negative_numbers = true)]
    axis: Option<Axis>,
    /// Place the axis of a fragment by the diameter of its rim; --axis gives the side
    #[arg(long, value_name = "MM")]
    rim_diameter: Option<f64>,
    /// Which shape of the drawing to use, where several are visible: an id, a label or a number
    #[arg(long, value_name = "ID")]
    path: Option<String>,
    /// Which shape of the drawing is the centre line of a handle
    #[arg(long, value_name = "ID")]
    handle_path: Option<String>,
    /// What a table's columns hold, from the left, such as "-,diameter cm,height cm" [default: from its header]
    #[arg(long, value_name = "NAMES", allow_hyphen_values = true, conflicts_with = "preset")]
    read_columns: Option<String>,
}

impl ProfileArgs {
    /// The profile, to be revolved as `pottery` says.
    pub fn source(&self, pottery: Pottery) -> Result<Source, Error> {
        if let Some(path) = &self.profile {
            return Ok(Source::ProfileFile(path.clone(), self.options(), pottery));
        }
        if let Some(profile) = &self.points {
            return Ok(Source::Profile(profile.clone(), pottery));
        }
        let preset = Profile::preset(self.preset.as_deref().unwrap_or_default())?;
        Ok(Source::Profile(preset, pottery))
    }

    fn options(&self) -> ProfileOptions {
        let mut options = ProfileOptions::default();
        options.axis = self.axis;
        options.path = self.path.clone();
        options.read_columns = self.read_columns.clone();
        options.rim_diameter = self.rim_diameter;
        options.handle_path = self.handle_path.clone();
        options
    }
}

fn axis(text: &str) -> Result<Axis, String> {
    match text.to_lowercase().as_str() {
        "left" => Ok(Axis::Left),
        "right" => Ok(Axis::Right),
        "centre" | "center" => Ok(Axis::Centre),
        number => number
            .parse()
            .ok()
            .filter(|x: &f64| x.is_finite())
            .map(Axis::At)
            .ok_or_else(|| "use left, right, centre, or the x of the axis".into()),
    }
}
