//! The colours of a binary STL, which two programs put into the spare 16 bits of each triangle.
//!
//! | | Title | Bits 0 to 14 | Bit 15 |
//! |---|---|---|---|
//! | Magics | Has `COLOR=` and the colour of the whole | Red, green, blue | Set for the colour of the whole |
//! | VisCAM | Any | Blue, green, red | Set if the triangle has a colour |

use voxlathe_text::message::Message;

use crate::{Fault, Rgb, mesh::Material, read::mesh::Builder};

const MAGICS_MARK: &[u8] = b"COLOR=";
const FLAG: u16 = 1 << 15;
const CHANNEL_BITS: u32 = 5;
const CHANNEL_MAX: u16 = (1 << CHANNEL_BITS) - 1;

/// Gives the triangles their colours as they are read.
pub(super) struct Colors {
    /// That of the whole, if the file is in the style of Magics.
    whole: Option<Rgb>,
    /// The bits of the last triangle.
    last: Option<u16>,
    /// Whether the bits of two triangles have differed.
    vary: bool,
    /// Whether some bits were neither 0 nor a colour.
    has_unknown: bool,
}

impl Colors {
    pub fn after(title: &[u8]) -> Self {
        let mark = memchr::memmem::find(title, MAGICS_MARK);
        let whole = mark.and_then(|mark| title[mark + MAGICS_MARK.len()..].first_chunk().copied());
        Self { whole, last: None, vary: false, has_unknown: false }
    }

    /// Takes the bits of the triangle that the builder gets next.
    #[inline]
    pub fn see(&mut self, bits: u16, builder: &mut Builder) -> Result<(), Fault> {
        if self.last == Some(bits) {
            return Ok(());
        }
        self.vary |= self.last.replace(bits).is_some();
        let [low, middle, high] = [0, 1, 2].map(|place| {
            let channel = bits >> (place * CHANNEL_BITS) & CHANNEL_MAX;
            ((channel * u16::from(u8::MAX) + CHANNEL_MAX / 2) / CHANNEL_MAX) as u8
        });
        let color = match (self.whole, bits & FLAG != 0) {
            (Some(whole), true) => Some(whole),
            (Some(_), false) => Some([low, middle, high]),
            (None, true) => Some([high, middle, low]),
            (None, false) => None,
        };
        self.has_unknown |= color.is_none() && bits != 0;
        if color.is_none() && builder.has_no_material() {
            return Ok(());
        }
        builder.use_material(color.map_or_else(Material::unpainted, Material::of_color))
    }

    pub fn finish(self, builder: &mut Builder, warnings: &mut Vec<Message>) -> Result<(), Fault> {
        if self.has_unknown && self.vary {
            let warning = "its triangles carry numbers that are no colours of Magics or VisCAM, \
                           and those were left out; export colours as .3mf or .ply";
            warnings.push(warning.into());
        }
        // Some programs put a colour in the title and leave every triangle at 0, which is black.
        match self.whole.filter(|_| !self.vary && self.last == Some(0)) {
            Some(whole) => builder.use_material_from(0, Material::of_color(whole)),
            None => Ok(()),
        }
    }
}
