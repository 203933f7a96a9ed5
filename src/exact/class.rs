//! The five classes of voxel, sets of them, and a count for each.

use std::{
    fmt,
    ops::{Index, IndexMut},
};

use serde::{Serialize, Serializer};

use crate::{
    Fault,
    message::{message, quoted},
};

/// How a voxel came to be. The number is what files store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Class {
    /// On a ring that a cell of the section sweeps.
    Swept = 1,
    /// Between two rings of a disc, a sphere or any revolved section.
    Surface = 2,
    /// On an absentee line of a solid, parallel to the axis.
    Line = 3,
    /// On an absentee circle of a solid, around the axis.
    Circle = 4,
    /// An absentee of a solid that is on no line and no circle.
    Stray = 5,
}

impl Class {
    /// Every class, in the order of their numbers.
    pub const ALL: &[Self] = &[Self::Swept, Self::Surface, Self::Line, Self::Circle, Self::Stray];

    /// Every class but [`Swept`](Self::Swept).
    pub const ABSENTEES: &[Self] = Self::ALL.split_at(1).1;

    /// The classes of any shape but a ball or a thick shell.
    pub(crate) const OF_SECTIONS: &[Self] = &[Self::Swept, Self::Surface];

    /// The name in options and reports.
    pub fn name(self) -> &'static str {
        ["swept", "surface", "line", "circle", "stray"][self.index()]
    }

    /// The class of a pot's voxel: swept on a ring, and a surface absentee in a gap.
    pub(crate) fn of_band(band: u32) -> Self {
        if crate::exact::digital::is_gap(band) { Self::Surface } else { Self::Swept }
    }

    /// The class whose number is `label`.
    pub(crate) fn numbered(label: u32) -> Option<Self> {
        Self::ALL.get(label.checked_sub(1)? as usize).copied()
    }

    pub(crate) fn index(self) -> usize {
        self as usize - 1
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Class {
    /// The class of this name, in any case.
    pub(crate) fn named(name: &str) -> Result<Self, Fault> {
        let found =
            Self::ALL.iter().copied().find(|class| class.name().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| {
            Fault::usage(message![
                quoted(name),
                " is not a class; use swept, surface, line, circle or stray",
            ])
        })
    }
}

/// A set of classes. Collect it from an iterator, or parse `all`, `none` or a list of absentee classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Classes(u8);

impl Classes {
    /// Every class.
    pub const ALL: Self = Self(0b11_1110);
    /// No class.
    pub const NONE: Self = Self(0);

    /// Whether the set holds `class`.
    pub fn contains(self, class: Class) -> bool {
        self.0 >> class as u8 & 1 == 1
    }

    /// The number of a class that the set holds, or else 0.
    #[inline]
    pub(crate) fn filter(self, number: u8) -> u8 {
        number * (self.0 >> number & 1)
    }
}

impl FromIterator<Class> for Classes {
    fn from_iter<I: IntoIterator<Item = Class>>(classes: I) -> Self {
        Self(classes.into_iter().fold(0, |bits, class| bits | 1 << class as u8))
    }
}

impl Classes {
    /// The classes that `all`, `none` or a list of absentee classes stands for.
    pub(crate) fn listed(text: &str) -> Result<Self, Fault> {
        let absentee = |name: &str| {
            let class = Class::named(name).ok().filter(|class| Class::ABSENTEES.contains(class));
            class.ok_or_else(|| Fault::usage(message![
                quoted(name),
                " is not a class of absentee; use all, none, or a list of surface, line, circle \
                 and stray",
            ]))
        };
        match text.trim().to_lowercase().as_str() {
            "all" => Ok(Self::ALL),
            "none" => Ok(Self::NONE),
            _ => text.split(',').map(absentee).collect(),
        }
    }
}

/// A number of voxels for each [`Class`], by which it is indexed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts([u64; 5]);

impl Counts {
    /// The sum over all classes.
    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    /// The sum over all classes but [`Class::Swept`].
    pub fn absentees(&self) -> u64 {
        self.total() - self[Class::Swept]
    }

    /// The counts of these classes, and 0 for the others.
    pub(crate) fn only(self, classes: Classes) -> Self {
        Self::from_fn(|class| if classes.contains(class) { self[class] } else { 0 })
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self::from_fn(|class| self[class] + other[class])
    }

    pub(crate) fn from_fn(count: impl Fn(Class) -> u64) -> Self {
        Self(std::array::from_fn(|index| count(Class::ALL[index])))
    }
}

impl Index<Class> for Counts {
    type Output = u64;

    fn index(&self, class: Class) -> &u64 {
        &self.0[class.index()]
    }
}

impl IndexMut<Class> for Counts {
    fn index_mut(&mut self, class: Class) -> &mut u64 {
        &mut self.0[class.index()]
    }
}

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Class::ALL.iter().map(|&class| (class, self[class])))
    }
}
