//! Work shared between threads.

use std::{
    sync::{Mutex, MutexGuard, PoisonError},
    thread,
};

/// Calls `work` on every item, from up to `threads` threads, or one for each core if that is 0.
///
/// Items are started in order and drawn only as they are needed. Each thread has one
/// `State` for its buffers and partial results; those are returned.
pub fn for_each_parallel<Item, State: Default + Send>(
    items: impl Iterator<Item = Item> + Send,
    threads: usize,
    work: impl Fn(&mut State, Item) + Sync,
) -> Vec<State> {
    let threads =
        crate::workers::thread_count(threads).min(items.size_hint().1.unwrap_or(usize::MAX));
    let items = Mutex::new(items.fuse());
    let next = || lock(&items).next();
    let worker = || {
        let mut state = State::default();
        while let Some(item) = next() {
            work(&mut state, item);
        }
        state
    };
    thread::scope(|scope| {
        // A thread that cannot start costs only speed: the others do its share.
        let helpers: Vec<_> = (1..threads)
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        let mut states = vec![worker()];
        for helper in helpers {
            states.push(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        states
    })
}

/// Locks despite a panic elsewhere, which the scope of the threads reports anyway.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
