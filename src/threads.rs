//! Work whose order does not matter, on as many threads as a job may use.

use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

/// Applies `work` to every item and keeps the order. `threads` of 0 means one for each core.
pub(crate) fn map<Item: Send, Made: Send>(
    items: impl IntoIterator<Item = Item>,
    threads: usize,
    work: impl Fn(Item) -> Made + Sync + Send,
) -> Vec<Made> {
    let items: Vec<_> = items.into_iter().collect();
    match pool(count(threads).min(items.len())) {
        // Items differ in cost, so any that has not begun may go to an idle thread.
        Some(pool) => pool.install(|| items.into_par_iter().with_max_len(1).map(work).collect()),
        None => items.into_iter().map(work).collect(),
    }
}

/// Does two things, side by side if `threads` allows.
pub(crate) fn join<A: Send, B: Send>(
    threads: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    match pool(count(threads).min(2)) {
        Some(pool) => pool.join(a, b),
        None => (a(), b()),
    }
}

/// Gives `None` for one thread, and for threads that cannot start, which costs only speed.
fn pool(threads: usize) -> Option<ThreadPool> {
    (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())?
}

/// The number of threads that a setting stands for.
pub(crate) fn count(threads: usize) -> usize {
    match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    }
}
