//! `str_list_type`: a growing array of strings.

use std::collections::BTreeSet;
use std::ffi::c_uint;

use crate::system::{allocate, xrealloc};
use crate::text::Text;

/// It is valid if `items` is null, or from `malloc` with `length` strings.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct TextList {
    length: c_uint,
    items: *mut Text,
}

impl TextList {
    fn new(items: &[Text]) -> Self {
        Self {
            length: items.len() as c_uint,
            items: if items.is_empty() {
                std::ptr::null_mut()
            } else {
                allocate(items)
            },
        }
    }

    pub fn of_copies(items: &[Vec<u8>]) -> Self {
        Self::new(&items.iter().map(|item| Text::new(item)).collect::<Vec<_>>())
    }

    fn to_vec(self) -> Vec<Text> {
        if self.items.is_null() {
            return Vec::new();
        }
        // SAFETY: it has that many items, by the rule of this type.
        unsafe { std::slice::from_raw_parts(self.items, self.length as usize) }.to_vec()
    }

    fn free(&mut self) {
        // SAFETY: the array is from `malloc`, and the list forgets it.
        unsafe { libc::free(std::mem::take(&mut self.items).cast()) };
    }

    fn extend(&mut self, more: &[Text]) {
        let length = self.length as usize;
        // SAFETY: the array is from `malloc`, and is grown to hold the new items.
        unsafe {
            self.items =
                xrealloc(self.items.cast(), (length + more.len()) * size_of::<Text>()).cast();
            self.items.add(length).copy_from(more.as_ptr(), more.len());
        }
        self.length += more.len() as c_uint;
    }
}

/// # Safety
/// `list` is a valid [`TextList`], and `item` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_list_add(list: &mut TextList, item: Text) {
    list.extend(&[item]);
}

/// # Safety
/// `list` is a valid [`TextList`], and `item` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cstr_list_add(list: &mut TextList, item: Text) {
    list.extend(&[item]);
}

/// # Safety
/// `list` and `more` are valid [`TextList`]s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_list_concat(list: &mut TextList, more: TextList) {
    list.extend(&more.to_vec());
}

/// Frees the array, but neither its strings nor its length.
///
/// # Safety
/// `list` is a valid [`TextList`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_list_free(list: &mut TextList) {
    list.free();
}

/// Replaces the strings by each of them with each ending.
///
/// # Safety
/// Both are valid [`TextList`]s, and the first owns its strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_list_concat_elements(list: &mut TextList, endings: TextList) {
    let (old, endings) = (list.to_vec(), endings.to_vec());
    if endings.is_empty() {
        return;
    }
    let mut starts: Vec<_> = old.iter().map(|start| start.bytes()).collect();
    starts.resize(starts.len().max(1), b"");
    let joined = |ending: Text| {
        starts
            .iter()
            .map(move |&start| [start, ending.bytes()].concat())
    };
    let all: Vec<_> = endings.into_iter().flat_map(joined).collect();
    // SAFETY: the caller vouches for the strings.
    old.into_iter().for_each(|start| unsafe { start.free() });
    list.free();
    *list = TextList::of_copies(&all);
}

/// Keeps the first of equal strings, and frees the others.
///
/// # Safety
/// `list` is a valid [`TextList`] that owns its strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_list_uniqify(list: &mut TextList) {
    let mut seen = BTreeSet::new();
    let is_first = |item: &Text| item.to_vec().is_none_or(|bytes| seen.insert(bytes));
    let (kept, repeated): (Vec<_>, Vec<_>) = list.to_vec().into_iter().partition(is_first);
    // SAFETY: the caller vouches for the strings.
    repeated.into_iter().for_each(|item| unsafe { item.free() });
    *list = TextList::new(&kept);
}
