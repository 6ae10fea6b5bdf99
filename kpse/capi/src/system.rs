//! The C library: memory, the environment, messages, and the end of the program.
//!
//! Messages go through C's `stderr`, so that they keep their order among the caller's own.

use std::ffi::{CStr, CString, c_int, c_void};
use std::io;

use libc::FILE;
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub use libc::{fopen, fseeko, ftello, lstat, off_t, stat};
// kpathsea is built for large files on every processor.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub use libc::{
    fopen64 as fopen, fseeko64 as fseeko, ftello64 as ftello, lstat64 as lstat, off64_t as off_t,
    stat64 as stat,
};

unsafe extern "C" {
    #[cfg_attr(
        any(target_os = "freebsd", target_os = "macos"),
        link_name = "__stderrp"
    )]
    static mut stderr: *mut FILE;
    pub fn flockfile(stream: *mut FILE);
    pub fn funlockfile(stream: *mut FILE);
    pub fn getc_unlocked(stream: *mut FILE) -> c_int;
}

// Rust's library asks for libgcc_s, which takes a tenth of a short run to load. A build that never
// unwinds can as well take the few functions from the compiler's archive.
#[cfg(all(target_os = "linux", target_env = "gnu", panic = "abort"))]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

/// Writes to standard error.
pub fn say(parts: &[&[u8]]) {
    let text = parts.concat();
    // SAFETY: `text` has that many bytes, and `stderr` is always a stream.
    unsafe {
        libc::fwrite(text.as_ptr().cast(), 1, text.len(), stderr);
        libc::fflush(stderr);
    }
}

/// Ends the program after a message. C's streams are flushed, and its exit handlers run.
pub fn die(parts: &[&[u8]]) -> ! {
    say(parts);
    // SAFETY: `exit` asks nothing of its caller.
    unsafe { libc::exit(1) }
}

pub fn errno() -> c_int {
    errno::errno().0
}

pub fn set_errno(number: c_int) {
    errno::set_errno(errno::Errno(number));
}

/// What `perror` would print.
pub fn complaint(name: &[u8], error: &io::Error) -> Vec<u8> {
    // SAFETY: `strerror` gives a string for any number, and we copy it at once.
    let reason = unsafe { CStr::from_ptr(libc::strerror(error.raw_os_error().unwrap_or(0))) };
    let separator: &[u8] = if name.is_empty() { b"" } else { b": " };
    [name, separator, reason.to_bytes(), b"\n"].concat()
}

/// The bytes up to the first NUL.
pub fn c_string(bytes: &[u8]) -> CString {
    let end = bytes.iter().position(|&byte| byte == 0);
    CString::new(&bytes[..end.unwrap_or(bytes.len())]).unwrap_or_default()
}

pub fn getenv(name: &[u8]) -> Option<Vec<u8>> {
    // SAFETY: the name is a string, and the value is copied before anything can change it.
    unsafe {
        let value = libc::getenv(c_string(name).as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).to_bytes().to_vec())
    }
}

/// Like `putenv` of `name=value`, in which the first `=` ends the name.
pub fn setenv(name: &[u8], value: &[u8]) -> bool {
    let item = [name, b"=", value].concat();
    let mut parts = item.splitn(2, |&byte| byte == b'=').map(c_string);
    let (name, value) = (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    );
    // SAFETY: both are strings, which `setenv` copies. kpathsea's callers know that it changes
    // the environment, and keep other threads away from that.
    unsafe { libc::setenv(name.as_ptr(), value.as_ptr(), 1) == 0 }
}

fn or_exhausted(memory: *mut c_void, function: &str, size: usize) -> *mut c_void {
    if memory.is_null() {
        die(&[format!("fatal: memory exhausted ({function} of {size} bytes).\n").as_bytes()]);
    }
    memory
}

#[unsafe(no_mangle)]
pub extern "C" fn xmalloc(size: usize) -> *mut c_void {
    // SAFETY: any size may be asked for.
    or_exhausted(unsafe { libc::malloc(size.max(1)) }, "xmalloc", size)
}

#[unsafe(no_mangle)]
pub extern "C" fn xcalloc(count: usize, size: usize) -> *mut c_void {
    // SAFETY: any sizes may be asked for.
    let memory = unsafe { libc::calloc(count.max(1), size.max(1)) };
    if memory.is_null() {
        die(&[
            format!("xcalloc: request for {count} elements of size {size} failed.\n").as_bytes(),
        ]);
    }
    memory
}

/// # Safety
/// `old` is null, or a block from `malloc` that is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xrealloc(old: *mut c_void, size: usize) -> *mut c_void {
    if old.is_null() {
        return xmalloc(size);
    }
    // SAFETY: the caller vouches for `old`.
    or_exhausted(unsafe { libc::realloc(old, size.max(1)) }, "realloc", size)
}

/// A copy of `items` that the caller frees with `free`.
pub fn allocate<T: Copy>(items: &[T]) -> *mut T {
    let memory = xmalloc(size_of_val(items)).cast::<T>();
    // SAFETY: the block is new, as large as `items`, and aligned for any C type.
    unsafe { memory.copy_from_nonoverlapping(items.as_ptr(), items.len()) };
    memory
}
