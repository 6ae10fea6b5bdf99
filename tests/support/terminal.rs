//! A pseudo-terminal, for programs that behave differently at one.

use std::fs::File;
use std::io::Read;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

/// What is written to the terminal that `start` gets. It must keep no copy of that.
pub fn shown_on_a_terminal<T>(start: impl FnOnce(File) -> T) -> (String, T) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, []).unwrap();
    let started = start(File::create(name.to_str().unwrap()).unwrap());
    let mut shown = Vec::new();
    // A terminal reports its closing as an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    (String::from_utf8_lossy(&shown).into_owned(), started)
}
