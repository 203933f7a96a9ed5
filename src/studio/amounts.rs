//! Reads numbers as users type them, so that the page needs no parser of units.

use serde::Deserialize;

use crate::options::{Unit, syntax::in_unit};

/// A text such as `1 1/2in`.
#[derive(Deserialize)]
pub struct Typed {
    text: String,
    /// The unit to give it in.
    quantity: Option<Unit>,
}

/// What each text stands for, if it is an amount of its quantity.
pub fn amounts(texts: &[Typed]) -> Vec<Option<f64>> {
    texts.iter().map(|typed| in_unit(&typed.text, typed.quantity)).collect()
}
