//! Room for lists whose length a file decides. Running out of memory is an error, not an abort.

use std::collections::TryReserveError;

use crate::Error;

/// Makes room for `more` items.
#[inline]
pub(crate) fn grow<T>(list: &mut Vec<T>, more: usize) -> Result<(), Error> {
    if list.capacity() - list.len() >= more {
        return Ok(());
    }
    // Doubling would fail with half of the memory still free.
    list.try_reserve_exact(more.max(list.len() / 4)).map_err(out_of_memory)
}

#[cold]
pub(crate) fn out_of_memory(_: TryReserveError) -> Error {
    Error::input(
        "there is not enough memory for its voxels; \
         close other programs, split it into layers or use larger voxels",
    )
}
