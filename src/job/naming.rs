//! Which file each part, object and frame goes to.

use std::{
    ffi::{OsStr, OsString},
    path::Path,
};

use voxlathe_formats::{Format, Scene, Texturing};

use super::{
    Job, Made, Output, Source, file_names,
    made::CONVERTED,
    placeholders::{self, Placeholder},
    pot,
};
use crate::{
    Fault,
    message::{self, message, option},
};

/// The most files that the objects and frames of one output may have.
const MAX_FILES: usize = 10_000;
/// The files beside a textured `.obj`.
const TEXTURE_FILES: &[&str] = &["mtl", "png"];

/// A file, and what goes into it.
pub(super) struct SceneFile {
    pub output: Output,
    pub scene: Scene,
    /// The place among the job's outputs of the one that it comes from.
    pub given: usize,
}

/// A file, and the part in it if that is not what the job makes as a whole.
struct PartFile {
    output: Output,
    part: Option<String>,
}

impl Job {
    /// The files that [`run`](Self::run) writes: the outputs, with a file for each part, object or
    /// frame where there are several, and the template.
    pub(crate) fn try_files(&self) -> Result<Vec<Output>, Fault> {
        if !self.outputs.iter().any(|output| self.is_named_by_contents(output)) {
            return self.foreseen_files();
        }
        let files = self.scene_files(&Made::for_files(self, &())?)?;
        self.with_other_files(files.into_iter().map(|file| file.output).collect())
    }

    /// Those of its files whose names are known before anything is read or made.
    pub(crate) fn foreseen_files(&self) -> Result<Vec<Output>, Fault> {
        let names = self.foreseen_parts();
        let mut files = Vec::new();
        for output in self.outputs.iter().filter(|output| !self.is_named_by_contents(output)) {
            files.extend(self.part_files(output, &names)?.into_iter().map(|file| file.output));
        }
        self.with_other_files(files)
    }

    /// The names of its parts, unless it is a mould.
    pub(super) fn foreseen_parts(&self) -> Vec<&'static str> {
        match &self.source {
            Source::Shape(shape) => vec![shape.name().as_str()],
            _ => self.pottery().map_or(vec![CONVERTED], pot::names),
        }
    }

    /// The forms of a mould depend on its shape, and the objects and frames of a file on that file.
    pub(super) fn is_named_by_contents(&self, output: &Output) -> bool {
        match self.mould {
            Some(_) => self.splits(output),
            None => {
                self.makes_any_scene()
                    && (output.has(Placeholder::Object) || output.has(Placeholder::Frame))
            }
        }
    }

    /// Adds what is known to go beside the files, and the template.
    fn with_other_files(&self, files: Vec<Output>) -> Result<Vec<Output>, Fault> {
        let paths = Output::paths_of(&files);
        let with_sides = |file: Output| match self.has_texture_files(&file) {
            true => file.with_side_files(TEXTURE_FILES, &paths),
            false => file,
        };
        Ok(files.into_iter().map(with_sides).chain(self.template_output()?).collect())
    }

    fn has_texture_files(&self, output: &Output) -> bool {
        output.format() == Format::Obj && self.options.texture != Texturing::None
    }

    /// The one part that it is asked for.
    pub(super) fn chosen_part(&self) -> Option<&str> {
        self.part.as_deref().or_else(|| self.mould.as_ref()?.part.as_deref())
    }

    /// Whether an output stands for a file for each part. A picture shows them all, unless it asks.
    fn splits(&self, output: &Output) -> bool {
        let shows_all = output.format() == Format::Png && !output.has(Placeholder::Object);
        self.has_several_parts() && self.chosen_part().is_none() && !shows_all
    }

    /// Whether folders are made for its files. Nobody could make those that placeholders name.
    pub(super) fn creates_folders(&self) -> bool {
        self.create_folders || self.outputs.iter().any(Output::has_placeholders)
    }

    pub(super) fn check_streams(&self) -> Result<(), Fault> {
        let streams = self.outputs.iter().filter(|output| output.place().is_stream());
        for output in streams {
            let problem = if self.splits(output) {
                message!["there are several parts; choose one with ", option("part")]
            } else if self.has_texture_files(output) {
                message!["an .obj with ", option("texture"), " is three; write a file, or .glb"]
            } else {
                continue;
            };
            let path = message::path(output.path().display());
            return Err(Fault::usage(message![path, " takes one file, and ", problem]));
        }
        Ok(())
    }

    /// Each file of its outputs, with its part of what the job made.
    pub(super) fn scene_files(&self, made: &Made) -> Result<Vec<SceneFile>, Fault> {
        let shown = made.scene().objects().iter().filter(|object| !object.is_hidden());
        let names: Vec<_> = match self.steps.is_empty() {
            true => shown.map(|object| object.name()).collect(),
            false => made.part_names().collect(),
        };
        let mut files = Vec::new();
        for (given, output) in self.outputs.iter().enumerate() {
            if self.makes_any_scene() && self.is_named_by_contents(output) {
                let whole = made.outcome.uncut.as_ref().unwrap_or(made.scene());
                files.extend(self.files_of_objects_and_frames(given, whole)?);
                continue;
            }
            for PartFile { output, part } in self.part_files(output, &names)? {
                let scene = made.scene_for(part.as_deref(), output.format())?.clone();
                files.push(SceneFile { output, scene, given });
            }
        }
        Ok(files)
    }

    /// The files of an output, for parts with these names. Without `{object}`, a pot has the name
    /// that was given, and any other part a file beside that.
    fn part_files(&self, output: &Output, names: &[&str]) -> Result<Vec<PartFile>, Fault> {
        let frame = self.reading.frame.unwrap_or(0);
        if !self.splits(output) {
            let name = self.chosen_part().or(names.first().copied()).unwrap_or_default();
            let name = file_names::safe(name);
            return Ok(vec![PartFile { output: self.filled(output, &name, frame)?, part: None }]);
        }
        let mut files = Vec::new();
        for (place, &name) in names.iter().enumerate() {
            let mut file = self.filled(output, name, frame)?;
            let is_pot = place == 0 && self.mould.is_none();
            if !is_pot && !output.has(Placeholder::Object) {
                file = file.with_suffix(name)?;
            }
            files.push(PartFile { output: file, part: Some(name.into()) });
        }
        Ok(files)
    }

    /// The files of an output that has `{object}` or `{frame}`, for a scene of any objects. Each
    /// object and frame is cut on its own.
    fn files_of_objects_and_frames(
        &self,
        given: usize,
        whole: &Scene,
    ) -> Result<Vec<SceneFile>, Fault> {
        let output = &self.outputs[given];
        let [by_object, by_frame] =
            [Placeholder::Object, Placeholder::Frame].map(|it| output.has(it));
        let frames = if by_frame { whole.frames() } else { 1 };
        let objects: Vec<_> = whole.instances().take(MAX_FILES + 1).collect();
        let objects_each = if by_object { objects.len() } else { 1 };
        if objects_each as u64 * u64::from(frames) > MAX_FILES as u64 {
            return Err(Fault::input(message![
                message::path(output.path().display()),
                " stands for more than the limit of 10,000 files; keep fewer with ",
                option("object"),
                " or ",
                option("frame"),
            ]));
        }
        let names = file_names::distinct(objects.iter().map(|object| object.name()));
        let mut files = Vec::new();
        for frame in 0..frames {
            let scene = if by_frame { whole.at_frame(frame)? } else { whole.clone() };
            let number = self.reading.frame.unwrap_or(frame);
            if !by_object {
                let scene = self.selected_from(scene)?;
                files.push(SceneFile { output: self.filled(output, "", number)?, scene, given });
                continue;
            }
            for (object, name) in scene.instances().zip(&names) {
                let output = self.filled(output, name, number)?;
                files.push(SceneFile { output, scene: self.selected_from(object.alone())?, given });
            }
        }
        Ok(files)
    }

    /// An output with its placeholders filled.
    fn filled(&self, output: &Output, object: &str, frame: u32) -> Result<Output, Fault> {
        let mut file = self.source_name();
        let number = self.namesake_number.filter(|_| output.has_placeholders());
        if let Some(number) = number {
            file.push(format!("-{number}"));
        }
        let frame = frame.to_string();
        let filled = output.at(placeholders::fill(output.path(), &|key| match key {
            Placeholder::File => &file,
            Placeholder::Object => OsStr::new(object),
            Placeholder::Frame => OsStr::new(&frame),
        }))?;
        match number.filter(|_| !output.has(Placeholder::File)) {
            Some(number) => filled.with_suffix(&number.to_string()),
            None => Ok(filled),
        }
    }

    /// The name of its file without the extension, or else that of its shape.
    pub(crate) fn source_name(&self) -> OsString {
        let path: &Path = match &self.source {
            Source::VoxelFile(path, _) | Source::ProfileFile(path, ..) => path,
            Source::Shape(shape) => return shape.name().as_str().into(),
            Source::Profile(..) => return pot::POT.into(),
        };
        let stem = path.file_stem().unwrap_or_default();
        // The file `...vox` has the stem `..`, and standard input has `-`.
        let is_name = stem.as_encoded_bytes().iter().any(|byte| !b".-".contains(byte));
        if is_name { stem.into() } else { "_".into() }
    }
}
