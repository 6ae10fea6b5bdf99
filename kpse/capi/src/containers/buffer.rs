//! `fn_type`: a growing string.

use std::ffi::{c_char, c_uint};

use crate::layout::default_instance;
use crate::system::xrealloc;
use crate::text::Text;

const STEP: c_uint = 75;

/// Whoever makes one vouches that `bytes` is null, or from `malloc` with room for `capacity`.
#[derive(Default)]
#[repr(C)]
pub struct Buffer {
    bytes: *mut c_char,
    capacity: c_uint,
    /// Some functions count a final NUL in it, and some do not.
    length: c_uint,
}

impl Buffer {
    fn reserve(&mut self, capacity: c_uint) {
        // SAFETY: the memory is null or from `malloc`.
        self.bytes = unsafe { xrealloc(self.bytes.cast(), capacity as usize) }.cast();
        self.capacity = capacity;
    }

    /// Adds `count` to the length, and returns the place of the new bytes.
    fn grow(&mut self, count: c_uint) -> *mut c_char {
        let Some(length) = self
            .length
            .checked_add(count)
            .filter(|&length| length < c_uint::MAX - STEP)
        else {
            default_instance().fatal(&[b"a string is too long"]);
        };
        if length > self.capacity {
            self.reserve(self.capacity + (length - self.capacity).next_multiple_of(STEP));
        }
        self.bytes
            .wrapping_add(std::mem::replace(&mut self.length, length) as usize)
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn fn_init() -> Buffer {
    Buffer::default()
}

/// # Safety
/// `source` has a NUL or `count` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_copy0(source: *const c_char, count: c_uint) -> Buffer {
    let mut buffer = Buffer::default();
    buffer.reserve(STEP.max(count.saturating_add(1)));
    // SAFETY: the caller vouches for it.
    unsafe { fn_grow(&mut buffer, source, count) };
    fn_1grow(&mut buffer, 0);
    buffer
}

#[unsafe(no_mangle)]
pub extern "C" fn fn_free(buffer: &mut Buffer) {
    // SAFETY: the memory is null or from `malloc`, and the buffer forgets it.
    unsafe { libc::free(std::mem::take(buffer).bytes.cast()) };
}

#[unsafe(no_mangle)]
pub extern "C" fn fn_1grow(buffer: &mut Buffer, byte: c_char) {
    // SAFETY: there is room for one byte.
    unsafe { buffer.grow(1).write(byte) };
}

/// # Safety
/// `source` has a NUL or `count` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_grow(buffer: &mut Buffer, source: *const c_char, count: c_uint) {
    if count > 0 {
        // SAFETY: there is room for `count` bytes, and the caller vouches for `source`.
        unsafe { libc::strncpy(buffer.grow(count), source, count as usize) };
    }
}

/// # Safety
/// The buffer holds a NUL within its length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_str_grow(buffer: &mut Buffer, text: Text) {
    buffer.grow(c_uint::try_from(text.bytes().len()).unwrap_or(c_uint::MAX));
    // SAFETY: there is room for the text after the string that the caller vouches for.
    unsafe { libc::strcat(buffer.bytes, text.as_ptr()) };
}

#[unsafe(no_mangle)]
pub extern "C" fn fn_shrink_to(buffer: &mut Buffer, length: c_uint) {
    if length >= buffer.length {
        default_instance().fatal(&[b"a string cannot shrink to more than its length"]);
    }
    buffer.length = length;
    fn_1grow(buffer, 0);
}
