//! C's strings, and lists of them.

use std::ffi::{CStr, c_char};
use std::ptr;

use crate::system::{allocate, die};

/// A `char *` that is null or a string that ends with NUL.
///
/// One comes only from C, on the terms of an export, or from our own allocation. Its bytes are lent
/// for as long as the variable that holds it, so what a field has must be copied to outlive a
/// statement.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Text(*mut c_char);

impl Text {
    pub const NULL: Self = Self(ptr::null_mut());

    pub const fn constant(text: &'static CStr) -> Self {
        Self(text.as_ptr().cast_mut())
    }

    /// A copy that the caller frees with `free`.
    pub fn new(bytes: &[u8]) -> Self {
        Self(allocate(&[bytes, b"\0"].concat()).cast())
    }

    pub fn or_null(bytes: Option<Vec<u8>>) -> Self {
        bytes.map_or(Self::NULL, |bytes| Self::new(&bytes))
    }

    /// # Safety
    /// It points to a string, which stays one while the result is used.
    pub unsafe fn from_ptr(start: *mut c_char) -> Self {
        Self(start)
    }

    pub fn is_null(self) -> bool {
        self.0.is_null()
    }

    pub fn get(&self) -> Option<&[u8]> {
        // SAFETY: it is a string, by the rule of this type.
        (!self.is_null()).then(|| unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }

    pub fn to_vec(self) -> Option<Vec<u8>> {
        self.get().map(Vec::from)
    }

    /// For a string that must not be null, where kpathsea would crash.
    pub fn bytes(&self) -> &[u8] {
        self.get().unwrap_or_else(|| missing())
    }

    /// Like [`bytes`](Self::bytes), to hand on to C.
    pub fn as_ptr(self) -> *const c_char {
        if self.is_null() { missing() } else { self.0 }
    }

    pub fn as_nullable_ptr(self) -> *const c_char {
        self.0
    }

    /// What `%s` prints.
    pub fn shown(&self) -> &[u8] {
        self.get().unwrap_or(b"(null)")
    }

    /// Its last `length` bytes, in the same memory.
    pub fn tail(self, length: usize) -> Self {
        Self(
            self.0
                .wrapping_add(self.bytes().len().saturating_sub(length)),
        )
    }

    /// Replaces the content, if the new one is shorter.
    ///
    /// # Safety
    /// The string must be writable, and not borrowed.
    pub unsafe fn shorten_to(self, content: &[u8]) {
        if content.len() < self.bytes().len() {
            // SAFETY: the content and a NUL fit, and the caller vouches for the rest.
            unsafe {
                self.0.copy_from(content.as_ptr().cast(), content.len());
                self.0.add(content.len()).write(0);
            }
        }
    }

    /// # Safety
    /// It must be null or from `malloc`, and not be used again.
    pub unsafe fn free(self) {
        // SAFETY: the caller vouches for it.
        unsafe { libc::free(self.0.cast()) }
    }
}

fn missing() -> ! {
    die(&[b"kpathsea: fatal: a null pointer was given for a string.\n"])
}

/// A `char **`: null, or an array of strings that ends with a null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Texts(*mut Text);

impl Texts {
    pub const NULL: Self = Self(ptr::null_mut());

    /// An array that the caller frees with `free`.
    pub fn new(items: impl IntoIterator<Item = Text>) -> Self {
        let items: Vec<_> = items.into_iter().chain([Text::NULL]).collect();
        Self(allocate(&items))
    }

    /// An array whose strings the caller frees too.
    pub fn of_copies(items: &[Vec<u8>]) -> Self {
        Self::new(items.iter().map(|item| Text::new(item)))
    }

    /// Like [`new`](Self::new), but null if there are no items.
    pub fn or_null(items: Vec<Text>) -> Self {
        if items.is_empty() {
            Self::NULL
        } else {
            Self::new(items)
        }
    }

    pub fn to_vec(self) -> Vec<Vec<u8>> {
        let places = (0..).take_while(|_| !self.0.is_null());
        // SAFETY: the walk ends at the array's null.
        places
            .map_while(|place| unsafe { self.0.add(place).read() }.to_vec())
            .collect()
    }

    /// Frees the array, and not its strings.
    ///
    /// # Safety
    /// It must be null or from `malloc`, and not be used again.
    pub unsafe fn free(self) {
        // SAFETY: the caller vouches for it.
        unsafe { libc::free(self.0.cast()) }
    }
}
