//! The elements of an XML part, one at a time, as quick-xml finds them. A model may be gigabytes long.

use std::{
    borrow::Cow,
    io::{self, BufReader, Read},
    str::FromStr,
};

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
    name::PrefixDeclaration,
};
use voxlathe_text::message::{message, quoted};

use super::unsound;
use crate::{Fault, read::input::cut_short};

const BUFFER_BYTES: usize = 1 << 16;

pub(super) type Value<'a> = Option<Cow<'a, str>>;

/// A start tag. Names are taken without their prefixes.
pub(super) struct Element<'a> {
    tag: &'a BytesStart<'a>,
    /// The elements that it lies in.
    pub depth: i64,
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub fn prefix(&self) -> Option<&str> {
        self.tag.name().prefix().map(|prefix| prefix.into_inner())
    }

    /// Each prefix that it declares, which may be empty, with its namespace.
    pub fn namespaces(&self) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        let mut attributes = self.tag.attributes();
        attributes.with_checks(false);
        attributes.map_while(Result::ok).filter_map(|attribute| {
            let prefix = match attribute.key.as_namespace_binding()? {
                PrefixDeclaration::Default => "",
                PrefixDeclaration::Named(prefix) => prefix,
            };
            Some((prefix, attribute.value))
        })
    }

    /// The values of some attributes.
    #[inline]
    pub fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Value<'_>; N], Fault> {
        let mut values = [const { None }; N];
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            let key = attribute.key.local_name().into_inner();
            if let Some(place) = names.iter().position(|&name| name == key) {
                values[place] = Some(if attribute.value.contains('&') {
                    unescape(&attribute.value).map_err(damaged)?.into_owned().into()
                } else {
                    attribute.value
                });
            }
        }
        Ok(values)
    }
}

/// The number in an attribute that may be left out.
#[inline]
pub(super) fn optional<T: FromStr>(name: &str, value: &Value) -> Result<Option<T>, Fault> {
    let parse = |text: &str| text.trim_ascii().parse().map_err(|_| unsound(name, text));
    value.as_deref().map(parse).transpose()
}

/// The number in an attribute that must be there.
#[inline]
pub(super) fn required<T: FromStr>(name: &str, value: &Value) -> Result<T, Fault> {
    optional(name, value)?.ok_or_else(|| Fault::damaged(format!("an element lacks its '{name}'")))
}

/// The numbers in an attribute, with spaces between them.
pub(super) fn list<T: FromStr>(name: &str, value: &Value) -> Result<Vec<T>, Fault> {
    let words = value.as_deref().unwrap_or_default().split_ascii_whitespace();
    words.map(|word| word.parse().map_err(|_| unsound(name, word))).collect()
}

pub(super) fn for_each(
    part: impl Read,
    mut each: impl FnMut(Element) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut reader = Reader::from_reader(BufReader::with_capacity(BUFFER_BYTES, part));
    let mut bytes = Vec::new();
    let mut open = 0i64;
    loop {
        bytes.clear();
        match reader.read_event_into(&mut bytes) {
            Ok(Event::Start(tag)) => {
                each(Element { tag: &tag, depth: open })?;
                open += 1;
            }
            Ok(Event::Empty(tag)) => each(Element { tag: &tag, depth: open })?,
            Ok(Event::End(_)) => open -= 1,
            Ok(Event::Eof) if open == 0 => return Ok(()),
            Ok(Event::Eof) => return Err(Fault::damaged("its XML ends early, so it is truncated")),
            Ok(_) => {}
            Err(quick_xml::Error::Io(error)) => {
                return Err(cut_short(io::Error::new(error.kind(), error)));
            }
            Err(error) => return Err(damaged(error)),
        }
    }
}

fn damaged(error: impl ToString) -> Fault {
    Fault::damaged(message!["its XML is damaged (", quoted(&error.to_string()), ")"])
}
