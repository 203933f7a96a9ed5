//! Weighs a drawing with its clones written out. Ten clones of ten clones of ten clones fit in a
//! line, and usvg would copy every one.

use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Node, NodeId};

use crate::Fault;

/// Twice the largest file.
const MAX_WEIGHT: u64 = 32 << 20;
/// The cost counted for an element besides its path data, so that about 250,000 are allowed.
const ELEMENT_WEIGHT: u64 = 128;
/// The deepest nest of groups and clones. A clone of itself is deeper.
const MAX_DEPTH: usize = 256;

/// The elements that a `<use>` copies. Fails if the copies would be too much to hold.
pub(super) fn originals(document: &Document) -> Result<HashSet<NodeId>, Fault> {
    let mut scales = Scales::default();
    for element in document.descendants() {
        if let Some(id) = element.attribute("id") {
            scales.by_id.entry(id).or_default().push(element);
        }
    }
    scales.weigh(document.root_element(), 0)?;
    Ok(scales.originals.into_keys().collect())
}

#[derive(Default)]
struct Scales<'a, 'input> {
    /// An id should name one element. If it names several, all are weighed.
    by_id: HashMap<&'a str, Vec<Node<'a, 'input>>>,
    originals: HashMap<NodeId, u64>,
}

impl<'a, 'input> Scales<'a, 'input> {
    fn weigh(&mut self, element: Node<'a, 'input>, depth: usize) -> Result<u64, Fault> {
        let data = ["d", "points"].map(|name| element.attribute(name).map_or(0, str::len));
        let mut weight = ELEMENT_WEIGHT + data.iter().sum::<usize>() as u64;
        if depth > MAX_DEPTH {
            return Err(Fault::input(
                "a clone in it contains itself, or clones are nested too deeply; unlink the clones",
            ));
        }
        for child in element.children().filter(Node::is_element) {
            weight += self.weigh(child, depth + 1)?;
        }
        for original in self.copied_by(element) {
            let known = self.originals.get(&original.id()).copied();
            let copy = known.map_or_else(|| self.weigh(original, depth + 1), Ok)?;
            self.originals.insert(original.id(), copy);
            weight += copy;
        }
        if weight > MAX_WEIGHT {
            return Err(Fault::input(
                "with its clones written out, it is past the limit of 32 MiB or 250,000 elements; save only the profile",
            ));
        }
        Ok(weight)
    }

    fn copied_by(&self, element: Node) -> Vec<Node<'a, 'input>> {
        let id = link(element).filter(|_| element.tag_name().name() == "use");
        id.and_then(|id| self.by_id.get(id)).cloned().unwrap_or_default()
    }
}

/// The id that an element refers to within the drawing.
pub(super) fn link<'a>(element: Node<'a, '_>) -> Option<&'a str> {
    let links = element.attributes().filter(|attribute| attribute.name() == "href");
    // The plain attribute wins over xlink's.
    let link = links.min_by_key(|attribute| attribute.namespace().is_some())?;
    link.value().trim().strip_prefix('#')
}
