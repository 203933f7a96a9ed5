//! The field that an option sets, whatever its type.

use std::ffi::OsStr;

use super::{fields::Fields, syntax::Syntax};
use crate::message::Message;

/// A field of any type, read and written as text.
pub(super) trait Field: Send + Sync {
    /// The error is the remedy.
    fn set(&self, fields: &mut Fields, value: &OsStr) -> Result<(), Message>;
    fn values(&self, fields: &mut Fields) -> Vec<String>;
}

pub(super) struct TypedField<T, S> {
    pub syntax: Syntax<T>,
    pub locate: fn(&mut Fields) -> &mut S,
}

impl<T, S: Slot<T>> Field for TypedField<T, S> {
    fn set(&self, fields: &mut Fields, value: &OsStr) -> Result<(), Message> {
        for item in self.syntax.parse_all(value)? {
            (self.locate)(fields).put(item);
        }
        Ok(())
    }

    fn values(&self, fields: &mut Fields) -> Vec<String> {
        let items = S::items((self.locate)(fields));
        items.iter().map(|item| self.syntax.show(item)).collect()
    }
}

/// A field that holds values of `T`.
pub(super) trait Slot<T> {
    const REPEATS: bool = false;
    fn put(&mut self, item: T);
    fn items(&self) -> &[T];
}

impl<T> Slot<T> for T {
    fn put(&mut self, item: T) {
        *self = item;
    }

    fn items(&self) -> &[T] {
        std::slice::from_ref(self)
    }
}

impl<T> Slot<T> for Option<T> {
    fn put(&mut self, item: T) {
        *self = Some(item);
    }

    fn items(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T> Slot<T> for Vec<T> {
    const REPEATS: bool = true;

    fn put(&mut self, item: T) {
        self.push(item);
    }

    fn items(&self) -> &[T] {
        self
    }
}
