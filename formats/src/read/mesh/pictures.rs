//! Decodes the textures of a mesh.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, quoted};

use super::companions;
use crate::{
    Rgb, Texture,
    memory::check_available,
    mesh::texture::{from_light, to_light},
    read::Input,
};

/// The pixels of all the textures of a mesh: sixteen pictures of 4096², or one of 16,384².
const MAX_PIXELS: u64 = 1 << 28;

/// The textures of one mesh. One that cannot be had costs a warning, and not the mesh.
#[derive(Default)]
pub(crate) struct Pictures {
    pixels: u64,
    /// By name and background, so that each is decoded, or warned of, only once.
    known: FxHashMap<(String, Option<Rgb>), Option<Texture>>,
    pub warnings: Vec<Message>,
}

impl Pictures {
    /// The texture in a file beside the mesh.
    pub fn beside(&mut self, input: &mut Input, name: &str) -> Option<Texture> {
        self.get(name, None, || {
            companions::read(input, name).map_err(|refusal| refusal.to_string())
        })
    }

    /// The texture of a name. `load` gives its bytes, or else the rest of a sentence about it.
    /// A `background` shows through where it is transparent. Without one, it is taken as opaque.
    pub fn get<Bytes: AsRef<[u8]>>(
        &mut self,
        name: &str,
        background: Option<Rgb>,
        load: impl FnOnce() -> Result<Bytes, String>,
    ) -> Option<Texture> {
        let key = (name.to_owned(), background);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let texture = load().and_then(|bytes| self.decode(bytes.as_ref(), background));
        self.warnings.extend(texture.as_ref().err().map(|cause| {
            message![
                "the texture ",
                quoted(name),
                " {cause}, so its colours were left out; keep it with the mesh as PNG or JPEG"
            ]
        }));
        self.known.entry(key).or_insert(texture.ok()).clone()
    }

    fn decode(&mut self, bytes: &[u8], background: Option<Rgb>) -> Result<Texture, String> {
        let unreadable = |_| "is damaged or no PNG, JPEG, BMP or TGA".to_owned();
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
        let pixels = match background.filter(|_| picture.has_alpha()).map(to_light) {
            None => picture.into_rgb8().as_chunks().0.to_vec(),
            Some(background) => {
                let blend = |&[r, g, b, alpha]: &[u8; 4]| {
                    from_light(background.lerp(to_light([r, g, b]), f32::from(alpha) / 255.0))
                };
                picture.into_rgba8().as_chunks().0.iter().map(blend).collect()
            }
        };
        Texture::try_new(width as usize, pixels).map_err(|_| "is empty".into())
    }
}
