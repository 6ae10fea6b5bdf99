//! C's streams and folders, with a fatal error for each failure.
//!
//! # Safety
//! Every `FILE` and `DIR` that these functions take must be open.

use std::ffi::{c_int, c_long};
use std::io;
use std::mem::MaybeUninit;
use std::os::unix::fs::MetadataExt;

use kpse::internals::{Topics, as_path, bytes_of, is_same_file};
use libc::{DIR, EOF, FILE};

use crate::caller::State;
use crate::layout::{Boolean, Instance, default_instance};
use crate::system::{self, complaint, die, off_t, say, stat};
use crate::text::Text;

fn fail(name: &[u8], error: &io::Error) -> ! {
    die(&[
        default_instance().invocation_name.get().shown(),
        b": ",
        &complaint(name, error),
    ])
}

/// Call it straight after the C function, while `errno` still tells.
fn insist(has_worked: bool, name: Text) {
    if !has_worked {
        fail(name.get().unwrap_or_default(), &io::Error::last_os_error());
    }
}

fn traces_files() -> bool {
    Topics(default_instance().debug.get()).includes(Topics::FILES)
}

/// kpathsea's headers make every `fopen` of a program call this.
#[unsafe(no_mangle)]
pub extern "C" fn kpse_fopen_trace(name: Text, mode: Text) -> *mut FILE {
    // SAFETY: both are strings, but for a null name, which the C library refuses.
    let stream = unsafe { system::fopen(name.as_nullable_ptr(), mode.as_ptr()) };
    if traces_files() {
        let result = format!(") => {:#x}\n", stream.addr());
        say(&[
            b"kdebug:fopen(",
            name.shown(),
            b", ",
            mode.bytes(),
            result.as_bytes(),
        ]);
    }
    stream
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpse_fclose_trace(stream: *mut FILE) -> c_int {
    // SAFETY: the stream is open.
    let status = unsafe { libc::fclose(stream) };
    if traces_files() {
        say(&[format!("kdebug:fclose({:#x}) => {status}\n", stream.addr()).as_bytes()]);
    }
    status
}

#[unsafe(no_mangle)]
pub extern "C" fn xfopen(name: Text, mode: Text) -> *mut FILE {
    let stream = kpse_fopen_trace(name, mode);
    insist(!stream.is_null(), name);
    stream
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfclose(stream: *mut FILE, name: Text) {
    if stream.is_null() {
        default_instance().fatal(&[name.shown(), b" is not open"]);
    }
    // SAFETY: the stream is open.
    insist(unsafe { kpse_fclose_trace(stream) } != EOF, name);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfseek(stream: *mut FILE, offset: c_long, whence: c_int, name: Text) {
    // SAFETY: the stream is open.
    insist(unsafe { libc::fseek(stream, offset, whence) } >= 0, name);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfseeko(stream: *mut FILE, offset: off_t, whence: c_int, name: Text) {
    // SAFETY: the stream is open.
    insist(unsafe { system::fseeko(stream, offset, whence) } >= 0, name);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn xftell(stream: *mut FILE, name: Text) -> c_long {
    // SAFETY: the stream is open.
    let offset = unsafe { libc::ftell(stream) };
    insist(offset >= 0, name);
    offset
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn xftello(stream: *mut FILE, name: Text) -> off_t {
    // SAFETY: the stream is open.
    let offset = unsafe { system::ftello(stream) };
    insist(offset >= 0, name);
    offset
}

/// The next line without its end, which is LF, CR or both. NUL bytes are dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn read_line(stream: *mut FILE) -> Text {
    // SAFETY: the stream is open.
    unsafe { system::flockfile(stream) };
    // SAFETY: the stream is open, and we hold its lock.
    let next = || u8::try_from(unsafe { system::getc_unlocked(stream) }).ok();
    let mut line = Vec::new();
    let end = loop {
        match next() {
            end @ (None | Some(b'\n' | b'\r')) => break end,
            Some(0) => {}
            Some(byte) => line.push(byte),
        }
    };
    let unread = (end == Some(b'\r'))
        .then(next)
        .flatten()
        .filter(|&byte| byte != b'\n');
    // SAFETY: the stream is open, and we hold its lock.
    unsafe {
        libc::ungetc(unread.map_or(EOF, c_int::from), stream);
        system::funlockfile(stream);
    }
    Text::or_null((end.is_some() || !line.is_empty()).then_some(line))
}

#[unsafe(no_mangle)]
pub extern "C" fn xopendir(name: Text) -> *mut DIR {
    // SAFETY: the name is a string.
    let folder = unsafe { libc::opendir(name.as_ptr()) };
    insist(!folder.is_null(), name);
    folder
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn xclosedir(folder: *mut DIR) {
    // SAFETY: the folder is open.
    if unsafe { libc::closedir(folder) } != 0 {
        default_instance().fatal(&[b"closedir failed"]);
    }
}

fn status(name: Text, ask: unsafe extern "C" fn(*const libc::c_char, *mut stat) -> c_int) -> stat {
    let mut status = MaybeUninit::zeroed();
    // SAFETY: the name is a string, there is room for the answer, and zeros are valid in it.
    unsafe {
        insist(ask(name.as_ptr(), status.as_mut_ptr()) == 0, name);
        status.assume_init()
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn xstat(name: Text) -> stat {
    status(name, stat)
}

#[unsafe(no_mangle)]
pub extern "C" fn xlstat(name: Text) -> stat {
    status(name, system::lstat)
}

#[unsafe(no_mangle)]
pub extern "C" fn xgetcwd() -> Text {
    let folder = std::env::current_dir().unwrap_or_else(|error| fail(b"getcwd", &error));
    Text::new(bytes_of(&folder))
}

#[unsafe(no_mangle)]
pub extern "C" fn same_file_p(first: Text, second: Text) -> Boolean {
    is_same_file(first.bytes(), second.bytes()).into()
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_dir_p(_: Option<&Instance>, name: Text) -> Boolean {
    name.get().is_some_and(|name| as_path(name).is_dir()).into()
}

/// A folder's hard links when it was first asked about, or -1 for anything else.
#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_dir_links(kpse: &Instance, name: Text, _: c_long) -> c_int {
    let mut known = State::of(kpse).link_counts.borrow_mut();
    *known.entry(name.bytes().to_vec()).or_insert_with(|| {
        let folder = as_path(name.bytes())
            .metadata()
            .ok()
            .filter(|found| found.is_dir());
        folder.map_or(-1, |folder| folder.nlink() as c_int)
    })
}
