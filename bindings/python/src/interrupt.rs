//! Long work without the GIL, which Ctrl-C stops.
//!
//! The work runs on a thread of its own while the caller's thread watches for signals. After one,
//! the work unwinds from its next report of progress, which drops its temporary files.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread,
    time::Duration,
};

use pyo3::{exceptions::PyRuntimeError, prelude::*};
use voxlathe::{Error, formats::Progress};

use crate::errors;

/// How often signals are looked for.
const POLL: Duration = Duration::from_millis(30);
/// That of a program's main thread.
const STACK_BYTES: usize = 8 << 20;

/// The number of pieces of work that were told to stop and have not ended yet.
static STOPPING: AtomicUsize = AtomicUsize::new(0);

/// Keeps the threads of stopped work from printing that they panicked.
pub fn keep_quiet() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if STOPPING.load(SeqCst) == 0 {
            report(info);
        }
    }));
}

/// Progress that unwinds once it is told to stop.
#[derive(Default)]
struct Stopper {
    is_stopped: AtomicBool,
}

impl Stopper {
    fn stop(&self) {
        STOPPING.fetch_add(1, SeqCst);
        self.is_stopped.store(true, SeqCst);
    }
}

impl Drop for Stopper {
    fn drop(&mut self) {
        STOPPING.fetch_sub(self.is_stopped.load(SeqCst).into(), SeqCst);
    }
}

impl Progress for Stopper {
    fn begin(&self, _stage: &str, _steps: u64) {
        self.advance(0);
    }

    fn advance(&self, _steps: u64) {
        if self.is_stopped.load(SeqCst) {
            panic::resume_unwind(Box::new(()));
        }
    }
}

/// Runs work that writes, and after Ctrl-C waits until it has cleaned up.
pub fn run<T: Send>(
    py: Python,
    work: impl FnOnce(&dyn Progress) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let stopper = Stopper::default();
    let (sender, receiver) = mpsc::channel();
    py.detach(|| {
        thread::scope(|scope| {
            worker().spawn_scoped(scope, || do_work(work, &stopper, sender))?;
            wait(receiver, &stopper)
        })
    })
}

/// Runs work that writes nothing. After Ctrl-C it is left to stop by itself, since some of its
/// steps report no progress.
pub fn run_or_leave<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&dyn Progress) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let stopper = Arc::new(Stopper::default());
    let (sender, receiver) = mpsc::channel();
    let progress = Arc::clone(&stopper);
    worker().spawn(move || do_work(work, &progress, sender))?;
    py.detach(|| wait(receiver, &stopper))
}

fn worker() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_BYTES)
}

fn do_work<T>(
    work: impl FnOnce(&dyn Progress) -> Result<T, Error>,
    stopper: &Stopper,
    sender: Sender<Result<T, Error>>,
) {
    if let Ok(result) = panic::catch_unwind(AssertUnwindSafe(|| work(stopper))) {
        // After Ctrl-C nobody listens.
        let _ = sender.send(result);
    }
}

fn wait<T>(receiver: Receiver<Result<T, Error>>, stopper: &Stopper) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return result.map_err(errors::to_python),
            Err(RecvTimeoutError::Timeout) => {
                Python::attach(|py| py.check_signals()).inspect_err(|_| stopper.stop())?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                let message = "voxlathe failed on these options; please report it";
                return Err(PyRuntimeError::new_err(message));
            }
        }
    }
}
