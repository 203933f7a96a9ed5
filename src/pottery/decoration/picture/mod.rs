//! Pictures for reliefs and paint.

mod drawing;
mod pixels;
mod raster;

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    sync::Arc,
};

pub(crate) use pixels::{Pixels, Rgba, darkness};

use super::{Decoration, text::Lettering};
use crate::{
    Fault,
    message::{self, Message, message},
};

/// Enough for a photograph of 64 megapixels that is not compressed.
const MAX_BYTES: u64 = 256 << 20;
/// A pot shows at most this many samples of a picture across, and as many up.
pub(super) const MAX_SIDE: usize = 2048;

/// A PNG, JPEG, WebP, BMP, GIF, TIFF or SVG for a relief or for paint. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(Source);

#[derive(Clone, Debug, PartialEq)]
enum Source {
    File(PathBuf),
    Decoded(Decoded),
}

/// Pixels, which need not be square.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Image {
    pub pixels: Arc<Pixels>,
    /// The width of the picture over its height.
    pub aspect: f64,
}

#[derive(Clone, Debug, PartialEq)]
struct Decoded {
    image: Image,
    /// What the file holds that the pixels lack.
    warning: Option<&'static str>,
}

impl Picture {
    /// A file to read when the pot is made.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self(Source::File(path.into()))
    }

    /// Decodes the contents of a file, in any colour type and depth, and turns it as its EXIF says.
    pub(crate) fn try_from_bytes(bytes: &[u8]) -> Result<Self, Fault> {
        Ok(Self(Source::Decoded(decode(bytes)?)))
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.0 {
            Source::File(path) => Some(path),
            Source::Decoded(_) => None,
        }
    }

    /// Its pixels. `option` is what a warning calls it.
    fn image(&self, option: &'static str, warnings: &mut Vec<Message>) -> Result<Image, Fault> {
        let Decoded { image, warning } = match &self.0 {
            Source::Decoded(decoded) => decoded.clone(),
            Source::File(path) => read(path).map_err(|error| error.in_file(path.display()))?,
        };
        warnings.extend(
            warning
                .map(|text| message!["in the drawing for ", message::option(option), ", {text}"]),
        );
        Ok(image)
    }
}

/// The pictures of a decoration, read, and its text, set.
#[derive(Clone, Debug)]
pub(crate) struct Pictures {
    /// Its darkness is the share of the depth.
    pub relief: Option<Image>,
    pub paint: Option<Image>,
    pub lettering: Option<Lettering>,
    pub warnings: Vec<Message>,
}

impl Pictures {
    pub fn of(decoration: &Decoration) -> Result<Self, Fault> {
        let mut warnings = Vec::new();
        let mut read = |picture: &Option<Picture>, option| {
            picture.as_ref().map(|picture| picture.image(option, &mut warnings)).transpose()
        };
        let relief = read(&decoration.relief, "relief")?;
        let paint = read(&decoration.paint, "paint")?;
        let relief =
            relief.map(|image| Image { pixels: as_relief(image.pixels, &mut warnings), ..image });
        let text = decoration.text.as_deref();
        let lettering =
            text.map(|text| Lettering::new(text, decoration.font.as_ref())).transpose()?;
        if let Some(None) = lettering {
            warnings.push(message![
                message::option("text"),
                " is blank, so it does nothing; give it a letter, or leave it out",
            ]);
        }
        Ok(Self { relief, paint, lettering: lettering.flatten(), warnings })
    }
}

fn as_relief(pixels: Arc<Pixels>, warnings: &mut Vec<Message>) -> Arc<Pixels> {
    if pixels.is_light_mark() {
        warnings.push(message![
            "the picture for ",
            message::option("relief"),
            " is a light mark on a transparent ground, so all of the mark has the full ",
            message::option("relief_depth"),
            "; put it on a white ground to cut it by its darkness",
        ]);
        return Arc::new(pixels.blackened());
    }
    if pixels.is_blank() {
        warnings.push(message![
            "the picture for ",
            message::option("relief"),
            " is white or transparent all over, so it cuts nothing; draw the mark in black",
        ]);
    }
    pixels
}

fn read(path: &Path) -> Result<Decoded, Fault> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(voxlathe_formats::Fault::Io)?;
    decode(&bytes)
}

fn decode(bytes: &[u8]) -> Result<Decoded, Fault> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Fault::input("the picture is larger than the limit of 256 MiB; scale it down"));
    }
    if voxlathe_text::is_blank(bytes) {
        return Err(Fault::input(voxlathe_text::EMPTY_FILE));
    }
    if drawing::is_drawing(bytes) {
        return drawing::render(bytes);
    }
    Ok(Decoded { image: raster::decode(bytes)?, warning: None })
}
