//! What headings mean, from a table of names.

use crate::Heading;
use crate::SortFew;

/// One meaning, and the names that it goes by.
#[derive(Clone, Copy, Debug)]
pub struct Term<M> {
    meaning: M,
    names: &'static [&'static str],
}

impl<M> Term<M> {
    /// Each name is one or more [words](Heading::words) with single spaces between them.
    pub const fn new(meaning: M, names: &'static [&'static str]) -> Self {
        Self { meaning, names }
    }
}

/// The headings that a reader understands.
///
/// A heading is one name of a role `R`, with any number of qualifiers `Q` and a unit:
///
/// ```text
/// Inner      diameter   at the join   (cm)
/// qualifier  role       unknown       unit
/// ```
///
/// The longest name in a heading gives its role, so "half width" beats "width". Words that are left
/// over are kept in [`Column::unknown`], for the reader to warn about or refuse.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<R: 'static, Q: 'static = ()> {
    /// What a column can hold, the clearest names first. A role may have several terms.
    pub roles: &'static [Term<R>],
    /// What may stand beside a role's name.
    pub qualifiers: &'static [Term<Q>],
}

/// A column whose heading names a role.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Column<R, Q = ()> {
    /// Its place in a row, from 0.
    pub index: usize,
    /// Its heading, which has its unit.
    pub heading: Heading,
    /// What it holds.
    pub role: R,
    /// The place of the role's term in the vocabulary. Lower is clearer.
    pub rank: usize,
    /// The qualifiers in its heading.
    pub qualifiers: Vec<Q>,
    /// The words of its heading that the vocabulary lacks.
    pub unknown: Vec<String>,
}

impl<R, Q> Column<R, Q> {
    /// Whether every word of its heading is understood.
    pub fn is_whole(&self) -> bool {
        self.unknown.is_empty()
    }
}

impl<R: Copy, Q: Copy> Vocabulary<R, Q> {
    /// The columns that name a role, the clearest first: a whole heading before a word inside
    /// one, then in the order of the vocabulary, then from the left.
    pub fn columns(&self, headings: &[Heading]) -> Vec<Column<R, Q>> {
        let numbered = headings.iter().enumerate();
        let mut columns: Vec<_> =
            numbered.filter_map(|(index, heading)| self.column(index, heading)).collect();
        columns.sort_few_by_key(|column| (!column.is_whole(), column.rank));
        columns
    }

    fn column(&self, index: usize, heading: &Heading) -> Option<Column<R, Q>> {
        let mut words = heading.words.clone();
        let rank = take_longest(self.roles, &mut words)?;
        let mut qualifiers = Vec::new();
        while let Some(found) = take_longest(self.qualifiers, &mut words) {
            qualifiers.push(self.qualifiers[found].meaning);
        }
        let role = self.roles[rank].meaning;
        Some(Column { index, heading: heading.clone(), role, rank, qualifiers, unknown: words })
    }

    /// One name for each term, to list in a message.
    pub(crate) fn examples(&self) -> Vec<&'static str> {
        self.roles.iter().filter_map(|term| term.names.first().copied()).collect()
    }
}

/// Removes the longest name of any term from `words`, and returns the place of its term.
fn take_longest<M>(terms: &[Term<M>], words: &mut Vec<String>) -> Option<usize> {
    let mut longest = 0..0;
    let mut found = None;
    for (rank, term) in terms.iter().enumerate() {
        for name in term.names {
            let length = name.split(' ').count();
            let start = words.windows(length).position(|run| name.split(' ').eq(run));
            if let Some(start) = start.filter(|_| length > longest.len()) {
                longest = start..start + length;
                found = Some(rank);
            }
        }
    }
    words.drain(longest);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORDS: Vocabulary<&str, &str> = Vocabulary {
        roles: &[
            Term::new("diameter", &["width"]),
            Term::new("radius", &["half width"]),
            Term::new("radius", &["x"]),
        ],
        qualifiers: &[Term::new("inner", &["inner", "on the inside"])],
    };

    #[test]
    fn a_whole_heading_beats_a_word_inside_one() {
        let columns = WORDS.columns(&["wall width", "note", "x"].map(Heading::new));
        let order: Vec<_> = columns.iter().map(|column| column.index).collect();
        assert_eq!(order, [2, 0]);
        assert_eq!(columns[1].unknown, ["wall"]);
    }

    #[test]
    fn the_longest_name_gives_the_role() {
        let columns = WORDS.columns(&[Heading::new("Half-width on the inside (cm)")]);
        assert_eq!(columns[0].role, "radius");
        assert_eq!(columns[0].qualifiers, ["inner"]);
        assert!(columns[0].is_whole());
    }
}
