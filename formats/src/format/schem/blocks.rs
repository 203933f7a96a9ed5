//! Chooses a Minecraft block for each label.
//!
//! A colour gets the block that looks most like it. But classes must stay apart, so their colours
//! get different concretes, with the least sum of squared distances.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, option, quoted};

use super::materials::{CONCRETES, Material, materials, nearest, swatches};
use crate::{Fault, Label, Options, Palette, Rgb, hex, palette::LabelTable};

/// The index of `minecraft:air`.
pub(super) const AIR: u8 = 0;
/// An index is stored as a varint, and those below this take one byte.
const MAX_KINDS: usize = 128;
/// Far longer than any of the game's own, with all its states.
const MAX_ID_BYTES: usize = 256;

pub(super) struct Blocks {
    /// The schematic's palette. Air comes first.
    pub ids: Vec<String>,
    /// Each label's place in it.
    pub indices: LabelTable<u8>,
    pub warnings: Vec<Message>,
}

impl Blocks {
    /// Makes a label that the palette lacks black, where it would otherwise be air.
    pub fn allow_strays(&mut self) {
        let black = index_of("minecraft:black_concrete", &mut self.ids);
        self.indices.set_fallback(black as u8);
    }

    /// The user's block for a colour comes first. That for a class leaves its paint alone.
    pub fn choose(palette: &Palette, options: &Options) -> Result<Self, Fault> {
        let by_class = full_ids(&options.blocks)?;
        let by_color = full_ids(&options.color_blocks)?;
        let materials = materials();
        let is_free = |&concrete: &usize| {
            !by_class.values().chain(by_color.values()).any(|id| *id == materials[concrete].id)
        };
        let free: Vec<_> = (0..CONCRETES).filter(is_free).collect();
        let mut colors = class_colors(palette, |class| !by_class.contains_key(&class));
        colors.retain(|color| !by_color.contains_key(color));
        let apart = keep_apart(&colors, &free, &materials);

        let swatches = swatches(&materials);
        let is_paint = palette.paint_labels();
        let mut matches: FxHashMap<Rgb, usize> =
            colors.iter().copied().zip(apart.clone()).collect();
        let mut ids = vec!["minecraft:air".to_owned()];
        let indices = palette.table(|label| {
            if label == 0 {
                return AIR;
            }
            let color = palette.color(label);
            let of_class =
                by_class.get(&palette.class(label)).filter(|_| !is_paint[label as usize]);
            let id = by_color.get(&color).or(of_class).unwrap_or_else(|| {
                &materials[*matches.entry(color).or_insert_with(|| nearest(&swatches, color))].id
            });
            index_of(id, &mut ids) as u8
        });
        if ids.len() > MAX_KINDS {
            let message =
                message![option("blocks"), " is past the limit of 127 kinds of block; use fewer"];
            return Err(Fault::Options(message));
        }

        let mut warnings = Vec::new();
        if palette.classes() == 0 && !by_class.is_empty() {
            warnings.push(message![
                "the voxels have no classes, so ",
                option("blocks"),
                " has no effect for those; name a colour as RRGGBB"
            ]);
        } else if apart.len() < colors.len() {
            warnings.push(message![
                "there are more classes than concretes, so some share one; set them with ",
                option("blocks")
            ]);
        }
        let mut unused: BTreeSet<_> = by_color.keys().collect();
        palette.colors().iter().for_each(|color| _ = unused.remove(color));
        warnings.extend(unused.into_iter().map(|&color| {
            message![
                format!("no voxel has the colour {}, so its entry in ", hex(color)),
                option("blocks"),
                " has no effect"
            ]
        }));
        Ok(Self { ids, indices, warnings })
    }
}

fn full_ids<Key: Copy + Ord>(ids: &BTreeMap<Key, String>) -> Result<BTreeMap<Key, String>, Fault> {
    ids.iter().map(|(&key, id)| Ok((key, full_id(id)?))).collect()
}

fn index_of(id: &str, ids: &mut Vec<String>) -> usize {
    ids.iter().position(|known| known == id).unwrap_or_else(|| {
        ids.push(id.into());
        ids.len() - 1
    })
}

/// The first colour of each wanted class. Classes that are painted alike stay alike.
fn class_colors(palette: &Palette, is_wanted: impl Fn(u8) -> bool) -> Vec<Rgb> {
    let mut colors = Vec::new();
    for class in (1..=palette.classes()).filter(|&class| is_wanted(class)) {
        let first = (1..=palette.len() as Label).find(|&label| palette.class(label) == class);
        colors.extend(first.map(|label| palette.color(label)).filter(|new| !colors.contains(new)));
    }
    colors
}

/// A different one of the `free` concretes for each colour, for as many as there are.
fn keep_apart(colors: &[Rgb], free: &[usize], materials: &[Material]) -> Vec<usize> {
    #[derive(Clone, Default)]
    struct Choice {
        cost: f64,
        concretes: Vec<usize>,
    }
    // For each set of concretes, as bits: the best way to give them to the colours so far.
    let mut best = BTreeMap::from([(0u16, Choice::default())]);
    for &color in colors.iter().take(free.len()) {
        let costs: Vec<_> = materials[..CONCRETES]
            .iter()
            .map(|concrete| concrete.distance_from_class(color).powi(2))
            .collect();
        let mut next = BTreeMap::<u16, Choice>::new();
        for (taken, choice) in &best {
            for &concrete in free.iter().filter(|&&concrete| taken >> concrete & 1 == 0) {
                let cost = choice.cost + costs[concrete];
                let set = taken | 1 << concrete;
                if next.get(&set).is_none_or(|rival| cost < rival.cost) {
                    let concretes = [&choice.concretes[..], &[concrete]].concat();
                    next.insert(set, Choice { cost, concretes });
                }
            }
        }
        best = next;
    }
    best.into_values().min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap_or_default().concretes
}

/// Checks `namespace:name[key=value,…]`, and adds `minecraft:` where there is no namespace.
fn full_id(id: &str) -> Result<String, Fault> {
    let lower = id.trim().to_ascii_lowercase();
    let is_word = |word: &str| {
        !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "_-./".contains(c))
    };
    let is_state = |state: &str| {
        state.split_once('=').is_some_and(|(key, value)| is_word(key) && is_word(value))
    };
    let (name, states) = lower.split_at(lower.find('[').unwrap_or(lower.len()));
    let (namespace, name) = name.split_once(':').unwrap_or(("minecraft", name));
    let listed = states.strip_prefix('[').and_then(|states| states.strip_suffix(']'));
    let has_sound_states =
        states.is_empty() || listed.is_some_and(|list| list.split(',').all(is_state));
    if is_word(namespace) && is_word(name) && has_sound_states && id.len() <= MAX_ID_BYTES {
        return Ok(format!("{namespace}:{name}{states}"));
    }
    Err(Fault::Options(message![
        quoted(id),
        " in ",
        option("blocks"),
        " is not the id of a block; write it as stone or minecraft:oak_log[axis=x]"
    ]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blocks(palette: &Palette, overrides: &[(u8, &str)]) -> Vec<String> {
        let blocks = overrides.iter().map(|&(class, id)| (class, id.into())).collect();
        let blocks = Blocks::choose(palette, &Options { blocks, ..Options::default() }).unwrap();
        let id = |label| &blocks.ids[usize::from(blocks.indices.getter()(label))];
        let short = |label| id(label).replace("minecraft:", "").replace("_concrete", "");
        (1..=palette.len() as Label).map(short).collect()
    }

    #[test]
    fn colours_may_share_a_block_and_classes_may_not() {
        let colors = Palette::new([[224, 97, 1], [235, 125, 5]]);
        assert_eq!(blocks(&colors.with_classes(2), &[]), ["orange", "yellow"]);
        let colors = Palette::new([[224, 97, 1], [220, 100, 5]]);
        assert_eq!(blocks(&colors, &[]), ["orange", "orange"]);
    }

    #[test]
    fn a_block_that_the_user_took_is_not_given_again() {
        let palette = Palette::new([[36, 137, 199], [0; 3]]).with_classes(2);
        assert_eq!(blocks(&palette, &[(2, "Light_Blue_Concrete")]), ["cyan", "light_blue"]);
    }

    #[test]
    fn seventeen_classes_use_every_concrete_and_warn() {
        let palette = Palette::new((0..17).map(|grey| [grey; 3])).with_classes(17);
        let blocks = Blocks::choose(&palette, &Options::default()).unwrap();
        assert_eq!(blocks.ids.len(), 17);
        assert!(blocks.warnings[0].to_text().contains("share"));
    }

    #[test]
    fn ids_are_checked() {
        assert_eq!(full_id("create:cog[axis=x,lit=true]").unwrap(), "create:cog[axis=x,lit=true]");
        for id in ["", "oak log", "a:b:c", "log[axis]", "log[axis=x", "stöne"] {
            assert!(full_id(id).is_err(), "{id}");
        }
    }
}
