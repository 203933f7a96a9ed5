//! Threads for work whose order does not matter.

use std::{num::NonZero, sync::OnceLock, thread};

use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

/// More would only use up the system's threads.
const MAX_THREADS: usize = 1024;

/// The number of threads to use, where 0 asks for one on each core.
pub(crate) fn thread_count(asked: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    match asked {
        0 => *CORES.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get)),
        threads => threads.min(MAX_THREADS),
    }
}

/// A pool of the size that was asked for. rayon's global pool has a size of its own, and panics
/// when a thread cannot start. Here that costs only speed: the caller's thread does the work.
pub(crate) struct Workers(Option<ThreadPool>);

impl Workers {
    pub fn new(asked: usize) -> Self {
        Self(match thread_count(asked) {
            1 => None,
            threads => ThreadPoolBuilder::new().num_threads(threads).build().ok(),
        })
    }

    /// Calls `work` on every item. Items are drawn only as they are needed.
    pub fn for_each<Item: Send>(
        &self,
        items: impl Iterator<Item = Item> + Send,
        work: impl Fn(Item) + Sync,
    ) {
        self.fold(items, |(), item| work(item));
    }

    /// Like [`for_each`](Self::for_each), with a few `State`s for buffers and partial results,
    /// which are returned.
    pub fn fold<Item: Send, State: Default + Send>(
        &self,
        items: impl Iterator<Item = Item> + Send,
        work: impl Fn(&mut State, Item) + Sync,
    ) -> Vec<State> {
        let step = |mut state, item| {
            work(&mut state, item);
            state
        };
        match &self.0 {
            Some(pool) => pool.install(|| items.par_bridge().fold(State::default, step).collect()),
            None => vec![items.fold(State::default(), step)],
        }
    }

    /// The result of `work` for each item, in the order of the items.
    pub fn map<Item: Sync, Output: Send>(
        &self,
        items: &[Item],
        work: impl Fn(&Item) -> Output + Sync,
    ) -> Vec<Output> {
        match &self.0 {
            Some(pool) => pool.install(|| items.par_iter().map(&work).collect()),
            None => items.iter().map(work).collect(),
        }
    }
}
