//! Reads a batch file or a profile into designs for the page.

use std::{collections::BTreeMap, path::Path};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;
use voxlathe::{
    Error,
    formats::Format,
    pottery::{Profile, ProfileOptions},
};

use super::{
    controls::is_offered,
    sketch::{PageDesign, plain_name},
    uploads::MAX_FILE_BYTES,
};
use crate::{
    commands::batch::{
        choices::{self, Choices},
        expand::expand,
        file::{BatchFile, Fault, Table, Value, read_limited},
    },
    design::{Design, Key, Kind, Refusal, Setting, Shape},
};

/// The most jobs of a batch file that the page lists.
const MAX_DESIGNS: usize = 100;
/// What to download where a job does not say.
const USUAL_FORMAT: Format = Format::Stl;

#[derive(Default, Serialize)]
pub struct Opened {
    /// Their `files` lead from each name to a key of `files` here.
    designs: Vec<PageDesign>,
    /// Whether the file has more jobs than those.
    more: bool,
    /// The inputs in Base64, by the paths that the batch file gives them.
    files: BTreeMap<String, String>,
}

/// A profile alone, which the page puts in its design, or a batch file.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Start {
    Profile { name: String, profile: String },
    Batch(Opened),
}

/// The file that the user named on the command line. Only here are inputs read from the disk.
pub fn from_disk(path: &Path) -> Result<Start, Error> {
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
        let bytes = read_input(path)?;
        // Other faults, such as several shapes in a drawing, can be mended on the page.
        if let Err(error) = Profile::parse(&bytes, &ProfileOptions::default())
            && error.field().is_none()
        {
            return Err(Error::Input(format!("{}: {error}", path.display())));
        }
        let name = last_name(&path.to_string_lossy());
        return Ok(Start::Profile { name, profile: BASE64_STANDARD.encode(bytes) });
    }
    let mut opened = designs(&BatchFile::read(path)?).map_err(|fault| fault.in_file(path))?;
    for input in opened.designs.iter().flat_map(|design| design.files.values()) {
        if !opened.files.contains_key(input) {
            let bytes = read_input(&path.with_file_name(input))?;
            opened.files.insert(input.clone(), BASE64_STANDARD.encode(bytes));
        }
    }
    Ok(Start::Batch(opened))
}

/// A batch file from the page. An input that it names and does not carry stays missing.
pub fn from_upload(bytes: &[u8]) -> Result<Opened, Refusal> {
    let opened = BatchFile::parse(bytes).and_then(|file| designs(&file));
    opened.map_err(|fault| Refusal::new(fault.to_string()))
}

fn read_input(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = read_limited(path)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::Input(format!(
            "{}: it is larger than the studio's limit of {} MiB; make it smaller",
            path.display(),
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(bytes)
}

fn designs(file: &BatchFile) -> Result<Opened, Fault> {
    let mut jobs = expand(file)?;
    let designs =
        jobs.by_ref().take(MAX_DESIGNS).map(|choices| page_design(&choices, &file.defaults));
    let designs = designs.collect::<Result<_, _>>()?;
    let files =
        file.files.iter().map(|(name, file)| (name.clone(), BASE64_STANDARD.encode(&file.bytes)));
    Ok(Opened { designs, more: jobs.next().is_some(), files: files.collect() })
}

fn page_design(choices: &Choices, defaults: &Table) -> Result<PageDesign, Fault> {
    let mut design = choices::design(choices)?;
    let mut page = PageDesign {
        name: design.shape.name().into(),
        shape: design.shape.name().into(),
        settings: BTreeMap::new(),
        files: BTreeMap::new(),
        download: USUAL_FORMAT.extension().into(),
    };
    if let Some((key, path)) = design.paths(Kind::Output).next() {
        name_after(&mut page, key, Path::new(path));
    }
    if design.shape.is_mould() {
        restore_pot(&mut design, defaults);
    }
    for Setting { key, mut values } in
        design.settings.into_iter().filter(|setting| is_offered(setting.key))
    {
        for path in values.iter_mut().filter(|_| key.kind() == Kind::Input) {
            let mut name = last_name(path);
            // Two inputs may have one name in different folders.
            if page.files.get(&name).is_some_and(|other| other != path) {
                name = plain_name(&format!("{}-{name}", key.name()));
            }
            page.files.insert(name.clone(), std::mem::replace(path, name));
        }
        page.settings.insert(key.name().into(), values);
    }
    Ok(page)
}

/// Takes the design's name and its download from an output.
fn name_after(page: &mut PageDesign, key: Key, output: &Path) {
    let stem = output.file_stem().unwrap_or_default().to_string_lossy();
    page.name = plain_name(stem.trim_end_matches(&format!("-{}", key.name())));
    if key.name() != "output" {
        page.download = key.name().into();
    } else if let Some(format) = Format::from_path(output) {
        page.download = format.extension().into();
    }
}

/// Gives a mould back what a saved design keeps of its pot among the defaults.
fn restore_pot(design: &mut Design, defaults: &Table) {
    design.remove("handles");
    design.remove("smooth");
    for (name, default) in &defaults.keys {
        let is_of_mould = name != "handles" && design.shape.key(name).is_some_and(is_offered);
        let Some(key) = Shape::revolve().key(name).filter(|_| !is_of_mould) else { continue };
        let values = match (&default.values[..], key.kind()) {
            ([Value::Switch(true)], Kind::Switch) => Vec::new(),
            ([Value::Switch(_), ..], _) | (_, Kind::Switch) => continue,
            (values, _) => values.iter().map(Value::to_string).collect(),
        };
        design.settings.push(Setting { key, values });
    }
}

/// The last part of a path from any system.
fn last_name(path: &str) -> String {
    plain_name(path.rsplit(['/', '\\']).next().unwrap_or(path))
}
