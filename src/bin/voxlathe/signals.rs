//! Leaves no temporary file behind after Ctrl-C.

use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
    time::Duration,
};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const STOPS: [i32; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const STOPS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// Where a step here fails, the signal keeps its usual effect, so failures are ignored.
pub fn clean_up_on_interrupt() {
    let caught = Arc::new(AtomicUsize::new(0));
    let watched = Arc::clone(&caught);
    // The workers may be blocked on a pipe, so another thread has to end the process.
    let watcher = thread::Builder::new().spawn(move || {
        while watched.load(Ordering::Relaxed) == 0 {
            thread::sleep(Duration::from_millis(20));
        }
        voxlathe::discard_unfinished_outputs();
        let _ = low_level::emulate_default_handler(watched.load(Ordering::Relaxed) as i32);
    });
    let ignored = ignored_signals();
    let is_ignored = |signal: i32| ignored >> (signal - 1) & 1 == 1;
    for signal in STOPS
        .into_iter()
        .filter(|&signal| watcher.is_ok() && (signal == consts::SIGINT || !is_ignored(signal)))
    {
        let _ = flag::register_usize(signal, Arc::clone(&caught), signal as usize);
    }
    // With a handler, a limit on file size is an ordinary error and not a sudden death.
    #[cfg(unix)]
    let _ = flag::register(consts::SIGXFSZ, Arc::default());
}

/// A bit for each signal that the process was started to ignore, as under `nohup`. Only Linux tells.
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}
