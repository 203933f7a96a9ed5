//! Where work gets its threads.
//!
//! - A thread that cannot start costs only time, because the caller's thread does the work.
//! - Work that starts within a pool shares that pool, so nesting adds no threads to it.
//! - A number of threads of 0 means one for each core.

use std::{cell::Cell, num::NonZero, sync::OnceLock, thread};

use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

/// More would only use up the system's threads.
const MAX_THREADS: usize = 1024;
/// A browser starts none. Knowing that, the compiler leaves out the code for them, which its visitors
/// would otherwise download.
pub(crate) const HAS_THREADS: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

thread_local! {
    /// Whether this thread belongs to a pool that was made here.
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// The number of threads that a setting stands for.
pub fn thread_count(asked: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    match asked {
        0 => *CORES.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get)),
        threads => threads.min(MAX_THREADS),
    }
}

/// Threads for tasks that never wait for each other. rayon's global pool is not used, since it has
/// a size of its own and panics when a thread cannot start.
pub struct Workers(Pool);

enum Pool {
    /// The caller's thread does everything.
    None,
    /// The pool that the caller's thread belongs to.
    Shared,
    Own(ThreadPool),
}

impl Workers {
    /// A pool of this many threads, or the pool that this thread is already in.
    pub fn new(threads: usize) -> Self {
        Self(match thread_count(threads) {
            _ if !HAS_THREADS => Pool::None,
            1 => Pool::None,
            _ if IS_WORKER.get() => Pool::Shared,
            threads => {
                let builder = ThreadPoolBuilder::new().num_threads(threads);
                let pool = builder.start_handler(|_| IS_WORKER.set(true)).build();
                pool.map_or(Pool::None, Pool::Own)
            }
        })
    }

    /// Tasks may start more work in their pool, so even a few get a thread for each core, if
    /// `threads` allows. Idle threads beyond that would only slow the others.
    fn for_tasks(tasks: usize, threads: usize) -> Self {
        let useful = if tasks <= 1 { 1 } else { tasks.max(thread_count(0)) };
        Self::new(thread_count(threads).min(useful))
    }

    /// Runs `work`, and tells it whether it is in a pool.
    fn run<Made: Send>(&self, work: impl FnOnce(bool) -> Made + Send) -> Made {
        match &self.0 {
            _ if !HAS_THREADS => work(false),
            Pool::None => work(false),
            Pool::Shared => work(true),
            Pool::Own(pool) => pool.install(|| work(true)),
        }
    }

    /// Calls `work` on every item. Items are drawn in order, and only as they are needed.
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
        self.run(|has_pool| match HAS_THREADS && has_pool {
            true => items.par_bridge().fold(State::default, step).collect(),
            false => vec![items.fold(State::default(), step)],
        })
    }

    /// The result of `work` for each item, in the order of the items.
    pub fn map<Item: Send, Made: Send>(
        &self,
        items: impl IntoIterator<Item = Item>,
        work: impl Fn(Item) -> Made + Sync,
    ) -> Vec<Made> {
        let items: Vec<_> = items.into_iter().collect();
        let work = &work;
        self.run(|has_pool| match HAS_THREADS && has_pool {
            // Items differ in cost, so any that has not begun may go to an idle thread.
            true => items.into_par_iter().with_max_len(1).map(work).collect(),
            false => items.into_iter().map(work).collect(),
        })
    }
}

/// [`Workers::map`], on as many of `threads` as the items can use.
pub fn map<Item: Send, Made: Send>(
    items: impl IntoIterator<Item = Item>,
    threads: usize,
    work: impl Fn(Item) -> Made + Sync,
) -> Vec<Made> {
    let items: Vec<_> = items.into_iter().collect();
    Workers::for_tasks(items.len(), threads).map(items, work)
}

/// Does two things, side by side if `threads` allows.
pub fn join<A: Send, B: Send>(
    threads: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let both = |has_pool| if HAS_THREADS && has_pool { rayon::join(a, b) } else { (a(), b()) };
    Workers::for_tasks(2, threads).run(both)
}

/// Runs `main` on this thread and each helper on a thread of its own, and waits for all. A helper
/// whose thread cannot start is dropped, so `main` must be able to do without it.
///
/// This is for tasks that wait for each other, as the writers of blocks in order do. They cannot
/// share a pool, where a task might wait for one that is queued behind it on the same thread.
pub(crate) fn with_helpers<Made>(
    helpers: impl IntoIterator<Item = impl FnOnce() + Send>,
    main: impl FnOnce() -> Made,
) -> Made {
    if !HAS_THREADS {
        drop(helpers);
        return main();
    }
    thread::scope(|scope| {
        let spawn = |helper| thread::Builder::new().spawn_scoped(scope, helper).ok();
        helpers.into_iter().map_while(spawn).for_each(drop);
        main()
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn work_within_work_adds_no_thread() {
        let mapped = || map(0..64, 2, |_| thread::current().id());
        let folded = || {
            let note = |ids: &mut Vec<_>, _| ids.push(thread::current().id());
            Workers::new(8).fold(0..64, note).concat()
        };
        let (first, second) = join(2, mapped, folded);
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
