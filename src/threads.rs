//! Work whose order does not matter, on as many threads as a job may use.

use rayon::{ThreadPoolBuilder, prelude::*};

/// Applies `work` to every item and keeps the order. `threads` of 0 means one for each core.
pub(crate) fn map<Item: Send, Made: Send>(
    items: impl IntoIterator<Item = Item>,
    threads: usize,
    work: impl Fn(Item) -> Made + Sync + Send,
) -> Vec<Made> {
    let items: Vec<_> = items.into_iter().collect();
    let threads = count(threads).min(items.len());
    // Threads that cannot start cost only speed.
    let pool = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok());
    match pool.flatten() {
        Some(pool) => pool.install(|| items.into_par_iter().map(work).collect()),
        None => items.into_iter().map(work).collect(),
    }
}

/// The number of threads that a setting stands for.
pub(crate) fn count(threads: usize) -> usize {
    match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    }
}
