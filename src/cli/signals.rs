//! Leaves no temporary file behind after Ctrl-C.

use std::{
    process::Command,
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
        crate::discard_unfinished_outputs();
        let _ = low_level::emulate_default_handler(watched.load(Ordering::Relaxed) as i32);
    });
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    // A shell ignores SIGINT for its background jobs, and scripts still expect it to stop them.
    let is_wanted = |&signal: &i32| signal == consts::SIGINT || !is_ignored(signal, &status, shell);
    for signal in STOPS.into_iter().filter(|_| watcher.is_ok()).filter(is_wanted) {
        let _ = flag::register_usize(signal, Arc::clone(&caught), signal as usize);
    }
    // With a handler, a limit on file size is an ordinary error and not a sudden death.
    #[cfg(unix)]
    let _ = flag::register(consts::SIGXFSZ, Arc::default());
}

/// Whether the process was started to ignore a signal, as under `nohup`.
///
/// Linux tells in `status`. Elsewhere only unsafe code could ask, but a child inherits what is
/// ignored: if a shell survives sending itself the signal, so should this process.
fn is_ignored(signal: i32, status: &str, shell: impl Fn() -> Command) -> bool {
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => cfg!(unix) && survives(shell(), signal),
    }
}

fn shell() -> Command {
    Command::new("/bin/sh")
}

fn survives(mut shell: Command, signal: i32) -> bool {
    shell.arg("-c").arg(format!("kill -{signal} $$"));
    shell.output().is_ok_and(|output| output.status.success())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn linux_tells_what_is_ignored() {
        let status = "SigBlk:\t0000000000004000\nSigIgn:\t0000000000001001\n";
        assert!(is_ignored(consts::SIGHUP, status, shell));
        assert!(!is_ignored(consts::SIGTERM, status, shell));
    }

    #[test]
    fn without_proc_a_shell_tells() {
        let under_nohup = || {
            let mut command = Command::new("nohup");
            command.arg("/bin/sh");
            command
        };
        assert!(is_ignored(consts::SIGHUP, "", under_nohup));
        assert!(!is_ignored(consts::SIGTERM, "", under_nohup));
    }
}
