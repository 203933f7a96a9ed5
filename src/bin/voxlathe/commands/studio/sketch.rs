//! A design as the page sends it, checked so that it names no path.

use std::{collections::BTreeMap, path::Path};

use hyper::StatusCode;
use serde::{Deserialize, Serialize};
use voxlathe::{
    Job,
    formats::{Format, Options},
    pottery::Profile,
};

use super::{controls::is_offered, reply::Reply, uploads::Uploads};
use crate::design::{self, Design, Files, Key, Kind, Refusal, Setting, Shape};

/// The longest name of a design or a file, in bytes. File systems allow 255.
const MAX_NAME_BYTES: usize = 200;

/// The page's own form of a design.
#[derive(Deserialize, Serialize)]
pub struct PageDesign {
    /// What downloads are called, without an extension.
    pub name: String,
    pub shape: String,
    /// The values of each key that is set: none for a switch. A key that this shape lacks is
    /// kept for the others. The value of an input is the name of a file.
    pub settings: BTreeMap<String, Vec<String>>,
    /// The id of the upload for each name of a file.
    #[serde(default)]
    pub files: BTreeMap<String, String>,
    /// An extension, or the key of another output such as `template`.
    pub download: String,
}

pub struct Sketch {
    pub name: String,
    pub shape: Shape,
    pub settings: Vec<Setting>,
    pub files: Files,
    download: String,
}

impl Sketch {
    pub fn new(page: PageDesign, uploads: &Uploads) -> Result<Self, Reply> {
        let bad = |message: String| Reply::refusal(StatusCode::BAD_REQUEST, message);
        let shape = Shape::named(&page.shape)
            .ok_or_else(|| bad(format!("that is no shape; use one of {}", Shape::names())))?;
        let mut settings = Vec::new();
        for (name, values) in page.settings {
            let offered = |shape: Shape| shape.key(&name).filter(|&key| is_offered(key));
            let key = offered(shape).or_else(|| Shape::all().find_map(offered));
            let key = key.ok_or_else(|| bad(format!("'{name}' is not a control of the studio")))?;
            if (key.kind() == Kind::Switch) != values.is_empty() {
                return Err(bad(format!("'{name}' has the wrong number of values")));
            }
            settings.push(Setting { key, values });
        }
        let inputs = settings.iter().filter(|setting| setting.key.kind() == Kind::Input);
        let names: Vec<_> = inputs.flat_map(|setting| &setting.values).collect();
        if let Some(name) = names.iter().chain([&&page.name]).find(|name| !is_plain_name(name)) {
            return Err(bad(format!("'{name}' is not a plain name; a request cannot name a path")));
        }
        let mut files = Files::new();
        for (name, id) in page.files.iter().filter(|(name, _)| names.contains(name)) {
            let gone = || Reply::refusal(StatusCode::GONE, format!("upload '{name}' again"));
            files.insert(name.clone(), uploads.get(id).ok_or_else(gone)?);
        }
        Ok(Self { name: page.name, shape, settings, files, download: page.download })
    }

    /// The settings that `shape` has, in the order of its help, without an output.
    pub fn design(&self, shape: Shape) -> Design {
        let setting = |key: Key| {
            let found = self.settings.iter().find(|setting| setting.key.name() == key.name())?;
            Some(Setting { key, values: found.values.clone() })
        };
        let keys = shape.keys().filter(|&key| is_offered(key));
        let mut design = Design { shape, settings: keys.filter_map(setting).collect() };
        // Handles are cast apart, so the mould is that of the body.
        if shape.is_mould() && self.may_have_handles() {
            design.set("handles", "0".into());
        }
        design
    }

    fn may_have_handles(&self) -> bool {
        let has_one = |name: &String| Profile::preset(name).is_ok_and(|it| it.handle().is_some());
        self.settings.iter().any(|setting| match setting.key.name() {
            "handles" | "profile" => true,
            "preset" => setting.values.iter().any(has_one),
            _ => false,
        })
    }

    /// The design that writes the chosen download.
    pub fn export(&self) -> Result<Design, Refusal> {
        let mut design = self.design(self.shape);
        if let Some(format) = Format::from_extension(&self.download) {
            // The switch for a smooth surface may stay on while voxels are downloaded.
            let options = Options::default().with_mesh(design.has("mesh"));
            if !format.takes_mesh(&options) {
                design.remove("smooth");
            }
            design.set("output", format!("{}.{format}", self.name));
            return Ok(design);
        }
        let key = self.shape.key(&self.download);
        let extension = key.and_then(|key| key.value_name().strip_prefix("FILE."));
        let extension = extension.ok_or_else(|| {
            Refusal::new(format!("'{}' is nothing to download; choose a format", self.download))
        })?;
        design.remove("smooth");
        design.set(&self.download, format!("{}-{}.{extension}", self.name, self.download));
        Ok(design)
    }

    /// The job of a design, with its outputs in `folder`. It reads nothing from the disk.
    pub fn job(&self, design: &Design, folder: &Path) -> Result<Job, Refusal> {
        let is_missing = |(_, name): &(Key, &str)| !self.files.contains_key(*name);
        if let Some((key, name)) = design.paths(Kind::Input).find(is_missing) {
            let message = format!("'{name}' did not come with the design; choose that file");
            return Err(Refusal::about(key.name(), message));
        }
        let job = design.job(&mut design::parser(), folder, &self.files)?;
        if !job.inputs().is_empty() {
            return Err(Refusal::new("the studio cannot use that file; use the command line"));
        }
        Ok(job)
    }
}

/// Whether it is a file's name and no more on every system, and no placeholder of a batch file.
pub fn is_plain_name(name: &str) -> bool {
    (1..=MAX_NAME_BYTES).contains(&name.len())
        && !name.starts_with(['.', '-'])
        && !name.contains(is_reserved)
}

fn is_reserved(c: char) -> bool {
    c.is_control() || r#"/\:*?"<>|{}"#.contains(c)
}

/// The nearest plain name.
pub fn plain_name(name: &str) -> String {
    let mut name = name.replace(is_reserved, "_").trim_start_matches(['.', '-']).to_owned();
    while name.len() > MAX_NAME_BYTES {
        name.pop();
    }
    if name.is_empty() { "design".into() } else { name }
}
