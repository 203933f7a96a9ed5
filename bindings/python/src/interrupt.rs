//! Long work without the GIL, which Ctrl-C stops.
//!
//! The work runs on a thread of its own while the caller's thread watches for signals. After one,
//! the work's [`Progress`] asks it to stop, and it drops its temporary files as after any fault.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

use pyo3::{exceptions::PyRuntimeError, prelude::*};
use voxlathe::formats::Progress;

/// How often signals are looked for.
const POLL: Duration = Duration::from_millis(30);
/// That of a program's main thread.
const STACK_BYTES: usize = 8 << 20;

/// Progress that asks to stop once a signal has come.
#[derive(Default)]
struct Stopper {
    is_stopped: AtomicBool,
}

impl Progress for Stopper {
    fn should_stop(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }
}

/// Runs work that writes, and after Ctrl-C waits until it has cleaned up.
pub fn run<T: Send>(py: Python, work: impl FnOnce(&dyn Progress) -> T + Send) -> PyResult<T> {
    let stopper = &Stopper::default();
    let (sender, receiver) = mpsc::channel();
    py.detach(|| {
        thread::scope(|scope| {
            let worker =
                worker().spawn_scoped(scope, move || sender.send(work(stopper)).is_ok())?;
            let outcome = wait(receiver, stopper);
            // A panic has been printed, and is the outcome already.
            let _ = worker.join();
            outcome
        })
    })
}

/// Runs work that writes nothing. After Ctrl-C it is left to stop by itself, since some of its
/// steps never ask whether they should.
pub fn run_or_leave<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&dyn Progress) -> T + Send + 'static,
) -> PyResult<T> {
    let stopper = Arc::new(Stopper::default());
    let (sender, receiver) = mpsc::channel();
    let progress = Arc::clone(&stopper);
    worker().spawn(move || sender.send(work(&*progress)).is_ok())?;
    py.detach(|| wait(receiver, &stopper))
}

fn worker() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_BYTES)
}

/// What the work gives, or else the exception of a signal or of a panic.
fn wait<T>(receiver: Receiver<T>, stopper: &Stopper) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => {
                let signals = Python::attach(|py| py.check_signals());
                signals.inspect_err(|_| stopper.is_stopped.store(true, Relaxed))?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                let message = "voxlathe failed on these options; please report it";
                return Err(PyRuntimeError::new_err(message));
            }
        }
    }
}
