//! The options that choose a profile and say how to read it.

use crate::{
    Fault, Source,
    message::{self, message},
    options::{FileKind, OptionSpec, fields::Fields, spec::option, syntax::*},
    pottery::Profile,
};

const FROM_A_FILE: &[&str] = &["profile"];

pub fn rows() -> Vec<OptionSpec> {
    let presets = Profile::presets().map(|name| (name, name));
    vec![
        option("profile", input("PROFILE", FileKind::Profile), |f| &mut f.profile)
            .positional()
            .help("An SVG drawing, or a table of radius and height in mm; - reads standard input"),
        option("preset", choice("NAME", presets), |f| &mut f.preset)
            .wrong_with(&["profile", "axis", "path", "rim_diameter", "handle_path", "read_columns"])
            .help("Use a built-in profile"),
        option("points", points(), |f| &mut f.points)
            .wrong_with(&["profile", "preset", "axis", "path"])
            .help("Give the profile in place, as pairs of radius and height in mm: \"0,0 40,0 45,90\""),
        option("axis", axis(), |f| &mut f.profile_options.axis)
            .idle_without(FROM_A_FILE)
            .by_default("found in a drawing, 0 in a table")
            .help("Where the axis is: left, right, centre, or an x in the drawing's units"),
        option("rim_diameter", length(), |f| &mut f.profile_options.rim_diameter)
            .idle_without(FROM_A_FILE)
            .help(message![
                "Place the axis of a fragment by the diameter of its rim; ",
                message::option("axis"),
                " gives the side",
            ]),
        option("path", text("ID"), |f| &mut f.profile_options.path)
            .idle_without(FROM_A_FILE)
            .help("Which shape of the drawing to use, where several are visible: an id, a label or a number"),
        option("handle_path", text("ID"), |f| &mut f.profile_options.handle_path)
            .idle_without(FROM_A_FILE)
            .help("Which shape of the drawing is the centre line of a handle"),
        option("read_columns", names("NAMES"), |f| &mut f.profile_options.read_columns)
            .idle_without(FROM_A_FILE)
            .by_default("from its header")
            .help("What a table's columns hold, from the left, such as \"-,diameter cm,height cm\""),
    ]
}

pub fn source(fields: &mut Fields) -> Result<Source, Fault> {
    let pottery = fields.pottery.clone();
    if let Some(path) = fields.profile.take() {
        return Ok(Source::ProfileFile(path, fields.profile_options.clone(), pottery));
    }
    let profile = match fields.points.take() {
        Some(profile) => profile,
        None => Profile::try_preset(fields.preset.unwrap_or_default())?,
    };
    Ok(Source::Profile(profile, pottery))
}

/// Whether the profile has a handle drawn beside it.
pub fn has_drawn_handle(fields: &Fields) -> bool {
    let preset = fields.preset.and_then(|name| Profile::try_preset(name).ok());
    fields.profile_options.handle_path.is_some()
        || preset.is_some_and(|preset| preset.handle().is_some())
}
