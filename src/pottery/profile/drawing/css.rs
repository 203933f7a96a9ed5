//! The CSS properties of a drawing's elements.

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, StyleSheet};
use voxlathe_text::SortFew;

use crate::Fault;

/// The most pairs of a rule and an element. Each pair is tested, which takes about a second in all.
const MAX_MATCHES: usize = 50_000_000;

/// The text of every `<style>` element.
pub(super) fn text(document: &Document) -> String {
    let styles = document.descendants().filter(|node| node.tag_name().name() == "style");
    styles.flat_map(|style| style.children().filter_map(|child| child.text())).collect()
}

pub(super) fn parse<'a>(text: &'a str, document: &Document) -> Result<StyleSheet<'a>, Fault> {
    let sheet = StyleSheet::parse(text);
    if sheet.rules.len().saturating_mul(document.descendants().count()) > MAX_MATCHES {
        return Err(Fault::input(
            "its style sheet has too many rules for so many elements; save only the profile",
        ));
    }
    Ok(sheet)
}

/// What the style sheet and the `style` attribute say about one element, weakest first.
pub(super) struct Style<'a>(Vec<Declaration<'a>>);

impl<'a> Style<'a> {
    pub fn of(element: Node<'a, '_>, sheet: &StyleSheet<'a>) -> Self {
        let rules = sheet.rules.iter().filter(|rule| rule.selector.matches(&Selectable(element)));
        let mut declarations: Vec<_> =
            rules.flat_map(|rule| rule.declarations.iter().copied()).collect();
        declarations.extend(DeclarationTokenizer::from(element.attribute("style").unwrap_or("")));
        declarations.sort_few_by_key(|declaration| declaration.important);
        Self(declarations)
    }

    pub fn get(&self, property: &str) -> Option<&'a str> {
        let declaration = self.0.iter().rfind(|declaration| declaration.name == property)?;
        Some(declaration.value.trim())
    }
}

struct Selectable<'a, 'input>(Node<'a, 'input>);

impl simplecss::Element for Selectable<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}
