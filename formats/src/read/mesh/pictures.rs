//! Decodes the textures of a mesh.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage};
use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, quoted};

use super::companions;
use crate::{
    Fault, Rgb, Texture,
    memory::check_available,
    mesh::texture::{from_light, to_light},
    read::Input,
};

/// The pixels of all the textures of a mesh: sixteen pictures of 4096², or one of 16,384².
const MAX_PIXELS: u64 = 1 << 28;

/// What becomes of the transparent parts of a picture.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Transparent {
    /// They are taken as opaque.
    Opaque,
    /// They stay transparent.
    Kept,
    /// This colour shows through them.
    Over(Rgb),
}

/// The textures of one mesh. One that cannot be had costs a warning, and not the mesh.
#[derive(Default)]
pub(crate) struct Pictures {
    pixels: u64,
    /// By name and use, so that each is decoded, or warned of, only once.
    known: FxHashMap<(String, Transparent), Option<Texture>>,
    pub warnings: Vec<Message>,
}

impl Pictures {
    /// The texture in a file beside the mesh.
    pub fn beside(
        &mut self,
        input: &mut Input,
        name: &str,
        transparent: Transparent,
    ) -> Option<Texture> {
        self.get(name, transparent, || {
            companions::read(input, name).map_err(|refusal| refusal.to_string())
        })
    }

    /// The texture of a name. `load` gives its bytes, or else the rest of a sentence about it.
    pub fn get<Bytes: AsRef<[u8]>>(
        &mut self,
        name: &str,
        transparent: Transparent,
        load: impl FnOnce() -> Result<Bytes, String>,
    ) -> Option<Texture> {
        let key = (name.to_owned(), transparent);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let texture = load().and_then(|bytes| self.decode(bytes.as_ref(), transparent));
        let warning = texture.as_ref().err().map(|cause| {
            message![
                "the texture ",
                quoted(name),
                " {cause}, so its colours were left out; keep it with the mesh as PNG or JPEG"
            ]
        });
        // A file may be asked for once for its colours and once for its opacity.
        if warning.as_ref() != self.warnings.last() {
            self.warnings.extend(warning);
        }
        self.known.entry(key).or_insert(texture.ok()).clone()
    }

    fn decode(&mut self, bytes: &[u8], transparent: Transparent) -> Result<Texture, String> {
        let unreadable = |_| "is damaged or no PNG, JPEG, WebP, BMP or TGA".to_owned();
        // TGA alone has no signature.
        let format = image::guess_format(bytes).unwrap_or(ImageFormat::Tga);
        let decoder = ImageReader::with_format(Cursor::new(bytes), format)
            .into_decoder()
            .map_err(unreadable)?;
        let (width, height) = decoder.dimensions();
        let pixels = u64::from(width) * u64::from(height);
        if self.pixels + pixels > MAX_PIXELS {
            return Err("takes the mesh past the limit of 268 million pixels".into());
        }
        self.pixels += pixels;
        let needed = decoder.total_bytes() + 4 * pixels;
        check_available(needed.try_into().unwrap_or(usize::MAX))
            .map_err(|_| "does not fit in memory")?;
        let picture = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
        let mut opacities = Vec::new();
        let pixels = match if picture.has_alpha() { transparent } else { Transparent::Opaque } {
            Transparent::Opaque => picture.into_rgb8().as_chunks().0.to_vec(),
            Transparent::Kept => {
                let picture = picture.into_rgba8();
                let pixels = picture.as_chunks().0.iter();
                if pixels.clone().any(|&[_, _, _, alpha]| alpha < u8::MAX) {
                    opacities.extend(pixels.clone().map(|&[_, _, _, alpha]| alpha));
                }
                pixels.map(|&[r, g, b, _]| [r, g, b]).collect()
            }
            Transparent::Over(background) => {
                let background = to_light(background);
                let blend = |&[r, g, b, alpha]: &[u8; 4]| {
                    from_light(background.lerp(to_light([r, g, b]), f32::from(alpha) / 255.0))
                };
                picture.into_rgba8().as_chunks().0.iter().map(blend).collect()
            }
        };
        Texture::with_opacities(width as usize, pixels, opacities).map_err(|_| "is empty".into())
    }
}

/// The pixels of a picture of swatches, or `None` if the bytes are no picture.
pub(crate) fn decode_swatches(bytes: &[u8]) -> Result<Option<RgbaImage>, Fault> {
    const MAX_SWATCH_PIXELS: u64 = 1 << 24;
    let Ok(format) = image::guess_format(bytes) else { return Ok(None) };
    let unreadable = |_| Fault::input("the picture is damaged or no PNG; save it as PNG");
    let decoder = ImageReader::with_format(Cursor::new(bytes), format).into_decoder();
    let decoder = decoder.map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_SWATCH_PIXELS {
        return Err(Fault::input("it is past the limit of 16 million pixels; make it smaller"));
    }
    Ok(Some(DynamicImage::from_decoder(decoder).map_err(unreadable)?.into_rgba8()))
}
