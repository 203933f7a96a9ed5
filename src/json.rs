//! How reports are serialised.

use serde::{Serialize, Serializer};

/// Pairs as an object, in their order.
pub(crate) fn as_map<S: Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

/// Keeps some significant digits, so that 3 × 0.1 prints as 0.3.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0
}
