//! A design as the page sends it, checked so that it names no path.

use std::{collections::BTreeMap, path::Path};

use crate::{
    Job,
    formats::{Format, Options},
    message::{Message, message, quoted},
};
use serde::{Deserialize, Serialize};

use super::{
    controls::is_offered,
    photo::Photo,
    reply::{Reply, Status, refusal},
    uploads::Uploads,
};
use crate::{
    batch::{Design, Files, Refusal, Setting},
    options::{Command, Kind, OptionSpec},
};

/// The longest name of a design or a file, in bytes. File systems allow 255.
const MAX_NAME_BYTES: usize = 200;

/// The key under which the page keeps a model. A mould takes that in the place of a profile.
pub const MODEL_KEY: &str = "file";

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
    /// It is sent only to be saved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub photo: Option<Photo>,
}

pub struct Sketch {
    pub name: String,
    pub command: &'static Command,
    pub settings: Vec<Setting>,
    pub files: Files,
    pub photo: Option<Photo>,
    /// Text that is the same for two sketches only if they make the same thing.
    pub summary: String,
    download: String,
}

impl Sketch {
    pub fn new(page: PageDesign, uploads: &Uploads) -> Result<Self, Reply> {
        let bad = |message: Message| Reply::refusal(Status::BadRequest, message);
        let command = Command::all().iter().find(|command| command.name() == page.shape);
        let command = command
            .ok_or_else(|| bad(message!["that is no shape; use one of ", Command::names()]))?;
        let summary = format!("{:?}", (&page.shape, &page.settings, &page.files));
        let mut settings = Vec::new();
        for (key, values) in page.settings {
            let offered =
                |command: &'static Command| command.option(&key).filter(|it| is_offered(it));
            let option = offered(command).or_else(|| Command::all().iter().find_map(offered));
            let option = option
                .ok_or_else(|| bad(message![quoted(&key), " is not a control of the studio"]))?;
            if (*option.kind() == Kind::Switch) != values.is_empty() {
                return Err(bad(message![quoted(&key), " has the wrong number of values"]));
            }
            settings.push(Setting { option, values });
        }
        let inputs = settings.iter().filter(|setting| setting.option.kind().is_input());
        let names = inputs.flat_map(|setting| &setting.values).chain(page.files.keys());
        if let Some(name) = names.chain([&page.name]).find(|name| !is_plain_name(name)) {
            return Err(bad(message![
                quoted(name),
                " is not a plain name; a request cannot name a path",
            ]));
        }
        let mut files = Files::new();
        for (name, id) in &page.files {
            let gone = || {
                Reply::refusal(Status::UploadIsGone, message!["upload ", quoted(name), " again"])
            };
            files.insert(name.clone(), uploads.get(id).ok_or_else(gone)?);
        }
        let PageDesign { name, download, photo, .. } = page;
        Ok(Self { name, command, settings, files, photo, summary, download })
    }

    /// The settings that `command` has, in the order of its help, without an output.
    pub fn design(&self, command: &'static Command) -> Design {
        let setting = |option: &'static OptionSpec| {
            let found = self.settings.iter().find(|it| it.option.name() == option.name())?;
            Some(Setting { option, values: found.values.clone() })
        };
        let options = command.options().filter(|option| is_offered(option));
        let mut design = Design { command, settings: options.filter_map(setting).collect() };
        let model = self.settings.iter().find(|setting| setting.option.name() == MODEL_KEY);
        if let Some(model) = model.filter(|_| is_mould(command)) {
            design.set("profile", model.values[0].clone());
        }
        design
    }

    /// The design that writes the chosen download.
    pub fn export(&self) -> Result<Design, Refusal> {
        let mut design = self.design(self.command);
        if let Some(format) = Format::from_extension(&self.download) {
            // The switch for a smooth surface may stay on while voxels are downloaded.
            let options = Options::default().with_mesh(design.has("mesh"));
            if !format.takes_mesh(&options) {
                design.remove("smooth");
            }
            design.settings.retain(|Setting { option, .. }| {
                option.formats().is_empty() || option.formats().contains(&format)
            });
            design.set("output", format!("{}.{format}", self.name));
            return Ok(design);
        }
        let kind = self.command.option(&self.download).map(OptionSpec::kind);
        let Some(Kind::Output { extension: Some(extension) }) = kind else {
            let name = &self.download;
            return Err(refusal(message![
                quoted(name),
                " is nothing to download; choose a format",
            ]));
        };
        design.remove("smooth");
        design.set(&self.download, format!("{}-{}.{extension}", self.name, self.download));
        Ok(design)
    }

    /// The job of a design. It reads nothing from the disk.
    pub fn job(&self, design: &Design) -> Result<Job, Refusal> {
        let is_missing = |(_, name): &(_, &str)| !self.files.contains_key(*name);
        if let Some((option, name)) = design.paths(Kind::is_input).find(is_missing) {
            let message = message![quoted(name), " did not come with the design; choose that file"];
            return Err(Refusal::about(option.name(), message));
        }
        let job = design.job(Path::new(""), &self.files)?;
        if !job.inputs().is_empty() {
            return Err(refusal("the studio cannot use that file; use the command line"));
        }
        Ok(job)
    }
}

/// The command that makes a pot.
pub fn revolve() -> &'static Command {
    Command::try_named("revolve").expect("it is in the table")
}

pub fn is_mould(command: &Command) -> bool {
    command.name() == "mould"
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
