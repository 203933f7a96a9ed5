//! Work whose order does not matter, on as many threads as a job may use.
//!
//! Work that is started from within other work shares its threads, so their number never grows.

use std::cell::Cell;

use rayon::{ThreadPoolBuilder, prelude::*};

thread_local! {
    /// Whether this thread belongs to a pool that was made here.
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// Applies `work` to every item and keeps the order. `threads` of 0 means one for each core.
pub(crate) fn map<Item: Send, Made: Send>(
    items: impl IntoIterator<Item = Item>,
    threads: usize,
    work: impl Fn(Item) -> Made + Sync + Send,
) -> Vec<Made> {
    let items: Vec<_> = items.into_iter().collect();
    with_pool(pool_size(items.len(), threads), |has_pool| match has_pool {
        // Items differ in cost, so any that has not begun may go to an idle thread.
        true => items.into_par_iter().with_max_len(1).map(work).collect(),
        false => items.into_iter().map(work).collect(),
    })
}

/// Does two things, side by side if `threads` allows.
pub(crate) fn join<A: Send, B: Send>(
    threads: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    with_pool(
        pool_size(2, threads),
        |has_pool| if has_pool { rayon::join(a, b) } else { (a(), b()) },
    )
}

/// Tasks may start more work in their pool, so even a few get a thread for each core, if `threads`
/// allows. Idle threads beyond that would only slow the others.
fn pool_size(tasks: usize, threads: usize) -> usize {
    if tasks <= 1 { 1 } else { count(threads).min(tasks.max(count(0))) }
}

/// Runs `work`, and tells it whether it is in a pool. It is not for one thread, nor for threads
/// that cannot start, which costs only speed.
fn with_pool<Made: Send>(threads: usize, work: impl FnOnce(bool) -> Made + Send) -> Made {
    if threads <= 1 || IS_WORKER.get() {
        return work(threads > 1);
    }
    let builder = ThreadPoolBuilder::new().num_threads(threads);
    match builder.start_handler(|_| IS_WORKER.set(true)).build() {
        Ok(pool) => pool.install(|| work(true)),
        Err(_) => work(false),
    }
}

/// The number of threads that a setting stands for.
pub(crate) fn count(threads: usize) -> usize {
    match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    }
}

#[cfg(test)]
mod tests {
    use std::{collections::HashSet, thread};

    use super::*;

    #[test]
    fn work_within_work_adds_no_thread() {
        let inner = || map(0..64, 2, |_| thread::current().id());
        let (first, second) = join(2, inner, inner);
        let used: HashSet<_> = first.into_iter().chain(second).collect();
        assert!(used.len() <= 2 && !used.contains(&thread::current().id()));
    }

    #[test]
    fn a_pair_of_tasks_gets_a_thread_for_each_core_and_no_more() {
        let wanted = thread::available_parallelism().unwrap().get().max(2);
        assert_eq!(map(0..2, 1024, |_| rayon::current_num_threads()), [wanted; 2]);
        assert_eq!(join(1024, rayon::current_num_threads, || ()).0, wanted);
    }
}
