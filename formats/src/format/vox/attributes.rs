//! The dictionaries of nodes and layers.
//!
//! A dictionary is kept as its bytes: a count, and then each key and each value after its length.
//! So names in any code page, and keys that are not known, are written again as they were.

use byteorder::{ByteOrder, LittleEndian, ReadBytesExt};
use dot_vox::Dict;

use super::encode::Fields;
use crate::scene::Attributes;

pub(super) const NAME: &str = "_name";
pub(super) const HIDDEN: &str = "_hidden";
pub(super) const LOOP: &str = "_loop";
/// On the root: the [note](super::note).
pub(super) const NOTE: &str = "_voxlathe";
/// On each tile of an object: a number that its tiles share.
pub(super) const TILE_OF: &str = "_voxlathe_tile_of";

const WORD: usize = size_of::<u32>();
pub(super) const EMPTY: &[u8] = &[0; WORD];
/// Longer than any number or note.
const MAX_TEXT_BYTES: usize = 2048;
/// What MagicaVoxel allows. A million instances may each be listed under their name.
const MAX_NAME_BYTES: usize = 255;

/// Takes a string and its length off the front of some bytes.
pub(super) fn take_string<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = LittleEndian::read_u32(bytes.split_off(..WORD)?);
    bytes.split_off(..length as usize)
}

impl Attributes {
    /// Takes a dictionary off the front of some bytes. `None` means that they end too soon.
    pub(super) fn take(bytes: &mut &[u8]) -> Option<Self> {
        let all = *bytes;
        let pairs = bytes.read_u32::<LittleEndian>().ok()?;
        for _ in 0..2 * u64::from(pairs) {
            take_string(bytes)?;
        }
        Some(Self((pairs > 0).then(|| all[..all.len() - bytes.len()].into())))
    }

    /// dot_vox forgets the order of the keys, so they are sorted.
    pub(super) fn of_dict(dict: &Dict) -> Self {
        let mut pairs: Vec<_> =
            dict.iter().map(|(key, value)| (key.as_bytes(), value.as_bytes())).collect();
        pairs.sort_unstable();
        Self::of_pairs(&pairs)
    }

    pub(super) fn of_pairs(pairs: &[(&[u8], &[u8])]) -> Self {
        let start = Fields::default().int(pairs.len() as i32);
        let fields = pairs.iter().fold(start, |fields, (key, value)| fields.text(key).text(value));
        Self((!pairs.is_empty()).then(|| fields.0.into()))
    }

    pub(super) fn bytes(&self) -> &[u8] {
        self.0.as_deref().unwrap_or(EMPTY)
    }

    fn pairs(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut rest = &self.bytes()[WORD..];
        std::iter::from_fn(move || Some((take_string(&mut rest)?, take_string(&mut rest)?)))
    }

    fn get(&self, key: &str) -> Option<&[u8]> {
        self.pairs().filter(|(own, _)| *own == key.as_bytes()).map(|(_, value)| value).last()
    }

    pub(super) fn text(&self, key: &str) -> Option<String> {
        self.get(key).map(|value| shortened(value, MAX_TEXT_BYTES))
    }

    /// Its name, or an empty one.
    pub(super) fn name(&self) -> String {
        shortened(self.get(NAME).unwrap_or_default(), MAX_NAME_BYTES)
    }

    pub(super) fn flag(&self, key: &str) -> bool {
        self.get(key) == Some(b"1")
    }

    /// With a new value for a key, or without the key.
    pub(super) fn with(&self, key: &str, value: Option<&str>) -> Self {
        if self.get(key) == value.map(str::as_bytes) {
            return self.clone();
        }
        let others = self.pairs().filter(|(own, _)| *own != key.as_bytes());
        let own = value.map(|value| (key.as_bytes(), value.as_bytes()));
        Self::of_pairs(&others.chain(own).collect::<Vec<_>>())
    }

    /// Leaves the bytes of a name alone if they say the same.
    pub(super) fn with_name(&self, name: &str) -> Self {
        match self.name() == name {
            true => self.clone(),
            false => self.with(NAME, Some(name).filter(|name| !name.is_empty())),
        }
    }

    /// Leaves the bytes of a flag alone if they say the same.
    pub(super) fn with_flag(&self, key: &str, is_set: bool) -> Self {
        match self.flag(key) == is_set {
            true => self.clone(),
            false => self.with(key, is_set.then_some("1")),
        }
    }
}

/// Text in UTF-8 or else in Windows-1252, cut with an ellipsis after about this many bytes.
fn shortened(bytes: &[u8], limit: usize) -> String {
    let (kept, cut) = bytes.split_at(bytes.len().min(limit));
    let text = match str::from_utf8(bytes) {
        Ok(_) => String::from_utf8_lossy(kept),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(kept).0,
    };
    let ellipsis = if cut.is_empty() { "" } else { "…" };
    format!("{text}{ellipsis}")
}
