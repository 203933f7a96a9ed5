//! Reads a batch file into designs for the page.

use std::{collections::BTreeMap, path::Path};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use super::{
    controls::is_offered,
    photo::Photo,
    reply::refusal,
    sketch::{MODEL_KEY, PageDesign, is_mould, plain_name, revolve},
};
use crate::{
    batch::{
        Design, Refusal, Setting,
        choices::{self, Choices},
        expand::expand,
        file::{BatchFile, LineFault, Table, Value},
        key_of,
    },
    formats::Format,
    job::is_model,
    options::{Form, Kind, OptionSpec},
};

/// The most jobs of a batch file that the page lists.
const MAX_DESIGNS: usize = 100;
/// What to download where a job does not say.
const USUAL_FORMAT: Format = Format::Stl;

#[derive(Default, Serialize)]
pub struct Opened {
    /// Their `files` lead from each name to a key of `files` here.
    pub designs: Vec<PageDesign>,
    /// Whether the file has more jobs than those.
    more: bool,
    /// The inputs in Base64, by the paths that the batch file gives them.
    pub files: BTreeMap<String, String>,
}

/// A file for the page to open as if it were dropped there, or a batch file.
#[derive(Serialize)]
#[serde(untagged)]
#[cfg_attr(not(feature = "studio"), allow(dead_code, reason = "only the server has a first file"))]
pub enum Start {
    /// The first is a profile or a model, and any others are those that it names.
    Files {
        files: Vec<NamedFile>,
    },
    Batch(Opened),
}

#[derive(Serialize)]
pub struct NamedFile {
    pub name: String,
    pub base64: String,
}

/// A batch file from the page. An input that it names and does not carry stays missing.
pub fn from_upload(bytes: &[u8]) -> Result<Opened, Refusal> {
    designs(bytes).map_err(|fault| refusal(crate::Fault::from(fault).into_message()))
}

pub fn designs(bytes: &[u8]) -> Result<Opened, LineFault> {
    let file = &BatchFile::parse(bytes)?;
    let mut jobs = expand(file)?;
    let designs =
        jobs.by_ref().take(MAX_DESIGNS).map(|choices| page_design(&choices, &file.defaults));
    let mut designs: Vec<_> = designs.collect::<Result<_, _>>()?;
    // A mesh may name any file that travels with it.
    for design in designs.iter_mut().filter(|design| design.settings.contains_key(MODEL_KEY)) {
        for path in file.files.keys() {
            design.files.entry(last_name(path)).or_insert_with(|| path.clone());
        }
    }
    if let Some(first) = designs.first_mut() {
        first.photo = Photo::in_comments(bytes);
    }
    let files =
        file.files.iter().map(|(name, file)| (name.clone(), BASE64_STANDARD.encode(&file.bytes)));
    Ok(Opened { designs, more: jobs.next().is_some(), files: files.collect() })
}

fn page_design(choices: &Choices, defaults: &Table) -> Result<PageDesign, LineFault> {
    let mut design = choices::design(choices)?;
    if let Some(step) = design.settings.iter().find(|it| it.option.form() == Some(Form::Source)) {
        let key = key_of(step.option.name());
        let message = format!("the studio cannot show {key}; run the file with voxlathe batch");
        return Err(choices.fault(Refusal { key: Some(key), message: message.into() }));
    }
    let mut page = PageDesign {
        name: design.command.name().into(),
        shape: design.command.name().into(),
        settings: BTreeMap::new(),
        files: BTreeMap::new(),
        download: USUAL_FORMAT.extension().into(),
        photo: None,
    };
    if let Some((option, path)) = design.paths(Kind::is_output).next() {
        name_after(&mut page, option, Path::new(path));
    }
    if is_mould(design.command) {
        restore_pot(&mut design, defaults);
    }
    for Setting { option, mut values } in
        design.settings.into_iter().filter(|setting| is_offered(setting.option))
    {
        for path in values.iter_mut().filter(|_| option.kind().is_input()) {
            let mut name = last_name(path);
            // Two inputs may have one name in different folders.
            if page.files.get(&name).is_some_and(|other| other != path) {
                name = plain_name(&format!("{}-{name}", option.name()));
            }
            page.files.insert(name.clone(), std::mem::replace(path, name));
        }
        let holds_model =
            option.name() == "profile" && values.iter().any(|name| is_model(Path::new(name)));
        let key = if holds_model { MODEL_KEY.into() } else { key_of(option.name()) };
        page.settings.insert(key, values);
    }
    Ok(page)
}

/// Takes the design's name and its download from an output.
fn name_after(page: &mut PageDesign, option: &OptionSpec, output: &Path) {
    let stem = output.file_stem().unwrap_or_default().to_string_lossy();
    page.name = plain_name(stem.trim_end_matches(&format!("-{}", option.name())));
    if option.name() != "output" {
        page.download = option.name().into();
    } else if let Some(format) = Format::from_path(output) {
        page.download = format.extension().into();
    }
}

/// Gives a mould back what a saved design keeps of its pot among the defaults.
fn restore_pot(design: &mut Design, defaults: &Table) {
    // Version 0.2 left the handles off a mould, and kept their number among the defaults.
    if design.number("handles") == Some(0.0) && defaults.keys.contains_key("handles") {
        design.remove("handles");
    }
    design.remove("smooth");
    for (name, default) in &defaults.keys {
        let is_of_mould = match name.as_str() {
            "handles" => design.has(name),
            _ => design.command.option(name).is_some_and(is_offered),
        };
        let Some(option) = revolve().option(name).filter(|_| !is_of_mould) else { continue };
        let values = match (&default.values[..], option.kind()) {
            ([Value::Switch(true)], Kind::Switch) => Vec::new(),
            ([Value::Switch(_), ..], _) | (_, Kind::Switch) => continue,
            (values, _) => values.iter().map(Value::to_string).collect(),
        };
        design.settings.push(Setting { option, values });
    }
}

/// The last part of a path from any system.
pub fn last_name(path: &str) -> String {
    plain_name(path.rsplit(['/', '\\']).next().unwrap_or(path))
}
