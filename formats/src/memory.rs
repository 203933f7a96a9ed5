//! Allocations so large that they may fail, which must then be an error and not an abort.

use std::{collections::TryReserveError, io};

use crate::Fault;

fn exhausted(_: TryReserveError) -> io::Error {
    io::ErrorKind::OutOfMemory.into()
}

/// Makes room for `more` items, so that pushing them cannot fail.
pub(crate) fn reserve<T>(list: &mut Vec<T>, more: usize) -> io::Result<()> {
    list.try_reserve(more).map_err(exhausted)
}

/// Makes room for as many items again as a list has, but for no more than `most`. A short list gets
/// little, because a scene may keep thousands of them.
pub(crate) fn make_headroom<T>(list: &mut Vec<T>, most: usize) -> io::Result<()> {
    reserve(list, list.len().min(most))
}

/// A list of `length` values from `make`.
pub(crate) fn filled<T>(length: usize, make: impl FnMut() -> T) -> io::Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(length).map_err(exhausted)?;
    list.resize_with(length, make);
    Ok(list)
}

/// Fails unless this many bytes could be allocated now. It guards work that fills many lists.
pub(crate) fn check_available(bytes: usize) -> io::Result<()> {
    /// Asking for less would cost more than the work that it guards.
    const LARGE: usize = 16 << 20;
    let mut probe = Vec::<u8>::new();
    if bytes >= LARGE {
        probe.try_reserve_exact(bytes).map_err(exhausted)?;
    }
    std::hint::black_box(probe);
    Ok(())
}

/// Like [`reserve`], for a list whose length a file that is being read decides.
#[inline]
pub(crate) fn grow<T>(list: &mut Vec<T>, more: usize) -> Result<(), Fault> {
    if list.capacity() - list.len() >= more {
        return Ok(());
    }
    // Doubling would fail with half of the memory still free.
    list.try_reserve_exact(more.max(list.len() / 4)).map_err(out_of_memory)
}

/// The error of a reader.
#[cold]
pub(crate) fn out_of_memory<Cause>(_: Cause) -> Fault {
    Fault::input(
        "there is not enough memory for its voxels; \
         close other programs, split it into layers or use larger voxels",
    )
}
