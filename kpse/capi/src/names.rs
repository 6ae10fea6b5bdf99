//! Small functions on strings and file names.

use std::ffi::c_uint;

use kpse::internals::{SYNTAX, leading_number};

use crate::layout::{Boolean, Instance, fatal};
use crate::text::Text;

/// # Safety
/// `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xstrdup(text: Text) -> Text {
    Text::new(text.bytes())
}

/// # Safety
/// `first` and `second` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn concat(first: Text, second: Text) -> Text {
    Text::new(&[first.bytes(), second.bytes()].concat())
}

/// # Safety
/// `first`, `second` and `third` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn concat3(first: Text, second: Text, third: Text) -> Text {
    let [second, third] = [&second, &third].map(|text| text.get().unwrap_or_default());
    Text::new(&[first.bytes(), second, third].concat())
}

/// # Safety
/// `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn uppercasify(text: Text) -> Text {
    Text::new(&text.bytes().to_ascii_uppercase())
}

/// # Safety
/// `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn atou(text: Text) -> c_uint {
    let number = leading_number(text.bytes());
    if let negative @ ..0 = number.cast_signed() {
        fatal(&[format!("I expected a positive number, not {negative}").as_bytes()]);
    }
    number
}

/// The result is part of `name`.
///
/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xbasename(name: Text) -> Text {
    name.tail(SYNTAX.split_folder(name.bytes()).1.len())
}

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn xdirname(name: Text) -> Text {
    name.get()
        .map_or(Text::NULL, |name| Text::new(SYNTAX.parent(name)))
}

/// The result is part of `name`.
///
/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn find_suffix(name: Text) -> Text {
    SYNTAX
        .split_suffix(name.bytes())
        .map_or(Text::NULL, |(_, suffix)| name.tail(suffix.len()))
}

fn stem(name: &[u8]) -> &[u8] {
    SYNTAX.split_suffix(name).map_or(name, |(stem, _)| stem)
}

fn with_suffix(name: Text, suffix: Text) -> Text {
    Text::new(&[stem(name.bytes()), b".", suffix.get().unwrap_or_default()].concat())
}

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn remove_suffix(name: Text) -> Text {
    Text::new(stem(name.bytes()))
}

/// # Safety
/// `name` and `suffix` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn make_suffix(name: Text, suffix: Text) -> Text {
    with_suffix(name, suffix)
}

/// The result is `name` itself if that has a suffix.
///
/// # Safety
/// `name` and `suffix` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn extend_filename(name: Text, suffix: Text) -> Text {
    if SYNTAX.split_suffix(name.bytes()).is_none() {
        with_suffix(name, suffix)
    } else {
        name
    }
}

/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_absolute_p(
    _: *const Instance,
    name: Text,
    may_be_relative: Boolean,
) -> Boolean {
    match may_be_relative.is_set() {
        true => SYNTAX.is_explicit(name.bytes()).into(),
        false => SYNTAX.is_absolute(name.bytes()).into(),
    }
}

/// Returns the length of the name's drive, which Unix does not have.
///
/// # Safety
/// `name` is a writable string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_normalize_path(_: *const Instance, name: Text) -> c_uint {
    let normal = SYNTAX.normalised(name.bytes()).to_vec();
    // SAFETY: the caller vouches for it.
    unsafe { name.shorten_to(&normal) };
    0
}
