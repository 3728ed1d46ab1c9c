//! A line on the terminal that counts files during a long run.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// How long a run takes before the count appears.
const DELAY: Duration = Duration::from_secs(1);
/// How often the count is redrawn.
const INTERVAL: Duration = Duration::from_millis(100);

/// Does `work`, which counts the files that it finishes, and shows that count meanwhile.
pub fn show<T>(total: usize, work: impl FnOnce(&AtomicUsize) -> T) -> T {
    let done = &AtomicUsize::new(0);
    if total < 2 || !io::stderr().is_terminal() {
        return work(done);
    }
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut wait, mut line) = (DELAY, String::new());
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                line = format!("\r{} of {total} files", done.load(Ordering::Relaxed));
                _ = io::stderr().write_all(line.as_bytes());
                wait = INTERVAL;
            }
            if !line.is_empty() {
                _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
            }
        });
        // Dropping the sender, also in a panic, wakes the other thread.
        let _running = running;
        work(done)
    })
}
