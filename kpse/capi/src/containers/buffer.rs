//! `fn_type`: a growing string.

use std::ffi::{c_char, c_uint};

use crate::layout::fatal;
use crate::system::{c_string, xrealloc};
use crate::text::Text;

const STEP: c_uint = 75;

/// It is valid if `bytes` is null, or from `malloc` with room for `capacity`.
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
            fatal(&[b"a string is too long"]);
        };
        if length > self.capacity {
            self.reserve(self.capacity + (length - self.capacity).next_multiple_of(STEP));
        }
        self.bytes
            .wrapping_add(std::mem::replace(&mut self.length, length) as usize)
    }

    fn push(&mut self, bytes: &[u8]) {
        let place = self.grow(c_uint::try_from(bytes.len()).unwrap_or(c_uint::MAX));
        if !bytes.is_empty() {
            // SAFETY: there is room for them, and a slice of ours is no part of the buffer.
            unsafe { place.copy_from_nonoverlapping(bytes.as_ptr().cast(), bytes.len()) };
        }
    }
}

/// What `strncpy` would write. It is a copy, as the source may lie in the buffer that is to grow.
///
/// # Safety
/// `source` has a NUL or `count` bytes.
unsafe fn padded(source: *const c_char, count: c_uint) -> Vec<u8> {
    let mut bytes = vec![0; count as usize];
    if count > 0 {
        // SAFETY: there is room for `count` bytes, and the caller vouches for `source`.
        unsafe { libc::strncpy(bytes.as_mut_ptr().cast(), source, bytes.len()) };
    }
    bytes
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
    buffer.push(&unsafe { padded(source, count) });
    buffer.push(&[0]);
    buffer
}

/// # Safety
/// `buffer` is a valid [`Buffer`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_free(buffer: &mut Buffer) {
    // SAFETY: the memory is null or from `malloc`, and the buffer forgets it.
    unsafe { libc::free(std::mem::take(buffer).bytes.cast()) };
}

/// # Safety
/// `buffer` is a valid [`Buffer`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_1grow(buffer: &mut Buffer, byte: c_char) {
    buffer.push(&byte.to_ne_bytes());
}

/// # Safety
/// `buffer` is a valid [`Buffer`], and `source` has a NUL or `count` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_grow(buffer: &mut Buffer, source: *const c_char, count: c_uint) {
    // SAFETY: the caller vouches for `source`.
    buffer.push(&unsafe { padded(source, count) });
}

/// # Safety
/// `buffer` is a valid [`Buffer`] with a NUL within its length, and `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_str_grow(buffer: &mut Buffer, text: Text) {
    let copy = c_string(text.bytes());
    buffer.grow(c_uint::try_from(copy.count_bytes()).unwrap_or(c_uint::MAX));
    // SAFETY: there is room for the text after the string that the caller vouches for.
    unsafe { libc::strcat(buffer.bytes, copy.as_ptr()) };
}

/// # Safety
/// `buffer` is a valid [`Buffer`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fn_shrink_to(buffer: &mut Buffer, length: c_uint) {
    if length >= buffer.length {
        fatal(&[b"a string cannot shrink to more than its length"]);
    }
    buffer.length = length;
    buffer.push(&[0]);
}
