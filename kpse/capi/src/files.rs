//! C's streams and directories, with a fatal error for each failure.

use std::ffi::{CStr, c_int, c_long};
use std::io;
use std::mem::MaybeUninit;
use std::os::unix::fs::MetadataExt;

use kpse::internals::{Topics, as_path, bytes_of, is_same_file};
use libc::{DIR, EOF, FILE};

use crate::caller::State;
use crate::layout::{Boolean, Instance, fatal, is_traced, with_default};
use crate::system::{self, c_string, complaint, die, off_t, say, stat};
use crate::text::Text;

fn fail(name: &[u8], error: &io::Error) -> ! {
    die(&[
        with_default(|kpse| kpse.invocation_name.get()).shown(),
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

/// `fopen`, with its trace.
pub fn open(name: Option<&CStr>, mode: &CStr) -> *mut FILE {
    // SAFETY: both are strings, but for a null name, which the C library refuses.
    let stream =
        unsafe { system::fopen(name.map_or(std::ptr::null(), CStr::as_ptr), mode.as_ptr()) };
    if is_traced(Topics::FILES) {
        let (name, errno) = (name.unwrap_or(c"(null)"), system::errno());
        let result = format!(") => {:#x}\n", stream.addr());
        say(&[
            b"kdebug:fopen(",
            name.to_bytes(),
            b", ",
            mode.to_bytes(),
            result.as_bytes(),
        ]);
        system::set_errno(errno);
    }
    stream
}

/// kpathsea's headers make every `fopen` of a program call this.
///
/// # Safety
/// `name` and `mode` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpse_fopen_trace(name: Text, mode: Text) -> *mut FILE {
    open(name.get().map(c_string).as_deref(), &c_string(mode.bytes()))
}

/// # Safety
/// `stream` is an open stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpse_fclose_trace(stream: *mut FILE) -> c_int {
    // SAFETY: the stream is open.
    let status = unsafe { libc::fclose(stream) };
    if is_traced(Topics::FILES) {
        say(&[format!("kdebug:fclose({:#x}) => {status}\n", stream.addr()).as_bytes()]);
    }
    status
}

/// # Safety
/// `name` and `mode` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfopen(name: Text, mode: Text) -> *mut FILE {
    // SAFETY: both are strings.
    let stream = unsafe { kpse_fopen_trace(name, mode) };
    insist(!stream.is_null(), name);
    stream
}

/// # Safety
/// `stream` is an open stream, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfclose(stream: *mut FILE, name: Text) {
    if stream.is_null() {
        fatal(&[name.shown(), b" is not open"]);
    }
    // SAFETY: the stream is open.
    insist(unsafe { kpse_fclose_trace(stream) } != EOF, name);
}

/// # Safety
/// `stream` is an open stream, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfseek(stream: *mut FILE, offset: c_long, whence: c_int, name: Text) {
    // SAFETY: the stream is open.
    insist(unsafe { libc::fseek(stream, offset, whence) } >= 0, name);
}

/// # Safety
/// `stream` is an open stream, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xfseeko(stream: *mut FILE, offset: off_t, whence: c_int, name: Text) {
    // SAFETY: the stream is open.
    insist(unsafe { system::fseeko(stream, offset, whence) } >= 0, name);
}

/// # Safety
/// `stream` is an open stream, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xftell(stream: *mut FILE, name: Text) -> c_long {
    // SAFETY: the stream is open.
    let offset = unsafe { libc::ftell(stream) };
    insist(offset >= 0, name);
    offset
}

/// # Safety
/// `stream` is an open stream, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xftello(stream: *mut FILE, name: Text) -> off_t {
    // SAFETY: the stream is open.
    let offset = unsafe { system::ftello(stream) };
    insist(offset >= 0, name);
    offset
}

/// The next line without its end, which is LF, CR or both. NUL bytes are dropped.
///
/// # Safety
/// `stream` is an open stream.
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

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xopendir(name: Text) -> *mut DIR {
    // SAFETY: the name is a string.
    let folder = unsafe { libc::opendir(name.as_ptr()) };
    insist(!folder.is_null(), name);
    folder
}

/// # Safety
/// `folder` is an open directory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xclosedir(folder: *mut DIR) {
    // SAFETY: the directory is open.
    if unsafe { libc::closedir(folder) } != 0 {
        fatal(&[b"closedir failed"]);
    }
}

/// Calls `stat` or `lstat`.
fn status(name: Text, ask: unsafe extern "C" fn(*const libc::c_char, *mut stat) -> c_int) -> stat {
    let mut status = MaybeUninit::zeroed();
    // SAFETY: the name is a string, there is room for the answer, and zeros are valid in it.
    unsafe {
        insist(ask(name.as_ptr(), status.as_mut_ptr()) == 0, name);
        status.assume_init()
    }
}

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xstat(name: Text) -> stat {
    status(name, stat)
}

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xlstat(name: Text) -> stat {
    status(name, system::lstat)
}

#[unsafe(no_mangle)]
pub extern "C" fn xgetcwd() -> Text {
    let folder = std::env::current_dir().unwrap_or_else(|error| fail(b"getcwd", &error));
    Text::new(bytes_of(&folder))
}

/// # Safety
/// `first` and `second` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn same_file_p(first: Text, second: Text) -> Boolean {
    is_same_file(first.bytes(), second.bytes()).into()
}

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_dir_p(_: *const Instance, name: Text) -> Boolean {
    name.get().is_some_and(|name| as_path(name).is_dir()).into()
}

/// A directory's hard links when it was first asked about, or -1 for anything else.
///
/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_dir_links(kpse: &Instance, name: Text, _: c_long) -> c_int {
    let mut known = State::of(kpse).link_counts.borrow_mut();
    *known.entry(name.bytes().to_vec()).or_insert_with(|| {
        let folder = as_path(name.bytes())
            .metadata()
            .ok()
            .filter(|found| found.is_dir());
        folder.map_or(-1, |folder| folder.nlink() as c_int)
    })
}
