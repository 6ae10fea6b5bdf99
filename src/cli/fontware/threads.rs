//! Threads, on a system that may allow few or none.

use std::sync::mpsc;
use std::{io, thread};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// Sets up rayon with the calling thread and as many others as the system grants. Left to itself,
/// rayon panics when one of its threads cannot start, as under a limit on processes.
pub fn start_pool() {
    let asked = std::env::var("RAYON_NUM_THREADS").ok();
    let wanted = asked
        .and_then(|count| count.parse().ok())
        .filter(|&count| count > 0)
        .unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from));
    let start = |_| {
        let (sender, receiver) = mpsc::channel();
        let work = move || _ = receiver.recv().map(ThreadBuilder::run);
        thread::Builder::new().spawn(work).ok().map(|_| sender)
    };
    let mut idle: Vec<_> = (1..wanted).map_while(start).collect();
    // This fails only if there is a pool already.
    _ = ThreadPoolBuilder::new()
        .num_threads(idle.len() + 1)
        .use_current_thread()
        .spawn_handler(|work| {
            let sent = idle.pop().and_then(|thread| thread.send(work).ok());
            sent.ok_or_else(|| io::ErrorKind::WouldBlock.into())
        })
        .build_global();
}
