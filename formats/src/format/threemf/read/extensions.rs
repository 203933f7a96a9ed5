//! The extensions of 3MF that a model requires or uses, and that are not read.

use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, quoted};

use super::elements::Element;
use crate::Fault;

/// Words in the namespaces of the extensions that are read, or that only name some triangles.
const UNDERSTOOD: [&str; 4] = ["/core/", "/material/", "/production/", "/trianglesets/"];
/// The end of the names of the elements that make a material shiny or translucent.
const SHEEN: &str = "displayproperties";
/// The most prefixes that are followed in one package, and the most extensions that are named.
const MAX_PREFIXES: usize = 1000;
const MAX_NAMED: usize = 8;

#[derive(Default)]
pub(super) struct Extensions {
    /// The name of the unknown extension that each prefix stands for.
    unknown: FxHashMap<String, String>,
    /// Those that an element belongs to.
    used: Vec<String>,
}

impl Extensions {
    /// Notes the namespaces that an element declares, and that which it is in.
    pub fn notice(&mut self, element: &Element) {
        for (prefix, namespace) in element.namespaces() {
            match unknown_name(&namespace) {
                None => _ = self.unknown.remove(prefix),
                // Early programs gave the core itself other names.
                Some(_) if prefix.is_empty() && element.depth == 0 => {}
                Some(name) if prefix.is_empty() => self.note_use(name.into()),
                Some(_) if self.unknown.len() >= MAX_PREFIXES => {}
                Some(name) => _ = self.unknown.insert(prefix.into(), name.into()),
            }
        }
        if let Some(name) = element.prefix().and_then(|prefix| self.unknown.get(prefix)) {
            self.note_use(name.clone());
        } else if element.name().ends_with(SHEEN) {
            self.note_use(element.name().into());
        }
    }

    fn note_use(&mut self, name: String) {
        if self.used.len() < MAX_NAMED && !self.used.contains(&name) {
            self.used.push(name);
        }
    }

    pub fn warning(&self) -> Option<Message> {
        (!self.used.is_empty()).then(|| {
            message![
                "what it holds as ",
                Message::joined(self.used.iter().map(|name| quoted(name)), " and "),
                " cannot be read, and was left out; export it as a plain mesh"
            ]
        })
    }
}

/// Fails if the element `model` requires an extension that is not read.
pub(super) fn check_required(model: &Element) -> Result<(), Fault> {
    let [prefixes] = model.attributes(["requiredextensions"])?;
    for prefix in prefixes.as_deref().unwrap_or_default().split_whitespace() {
        let [namespace] = model.attributes([prefix])?;
        if let Some(name) = unknown_name(namespace.as_deref().unwrap_or(prefix)) {
            return Err(Fault::input(message![
                "it requires the extension ",
                quoted(name),
                "; export it as a plain mesh"
            ]));
        }
    }
    Ok(())
}

/// A short name for the extension with this namespace, unless it is understood.
fn unknown_name(namespace: &str) -> Option<&str> {
    let name = namespace.rsplit_once("manufacturing/").map_or(namespace, |(_, name)| name);
    (!UNDERSTOOD.iter().any(|word| namespace.contains(word))).then_some(name)
}
