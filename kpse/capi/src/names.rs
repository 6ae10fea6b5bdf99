//! Small functions on strings and file names.

use std::ffi::c_uint;

use kpse::internals::{
    is_absolute, is_explicit, leading_number, parent, split_folder, split_suffix, with_single_root,
};

use crate::layout::{Boolean, Instance, default_instance};
use crate::text::Text;

#[unsafe(no_mangle)]
pub extern "C" fn xstrdup(text: Text) -> Text {
    Text::new(text.bytes())
}

#[unsafe(no_mangle)]
pub extern "C" fn concat(first: Text, second: Text) -> Text {
    Text::new(&[first.bytes(), second.bytes()].concat())
}

#[unsafe(no_mangle)]
pub extern "C" fn concat3(first: Text, second: Text, third: Text) -> Text {
    let [second, third] = [second, third].map(|text| text.get().unwrap_or_default());
    Text::new(&[first.bytes(), second, third].concat())
}

#[unsafe(no_mangle)]
pub extern "C" fn uppercasify(text: Text) -> Text {
    Text::new(&text.bytes().to_ascii_uppercase())
}

#[unsafe(no_mangle)]
pub extern "C" fn atou(text: Text) -> c_uint {
    let number = leading_number(text.bytes());
    if let negative @ ..0 = number.cast_signed() {
        default_instance()
            .fatal(&[format!("I expected a positive number, not {negative}").as_bytes()]);
    }
    number
}

/// The result is part of `name`.
#[unsafe(no_mangle)]
pub extern "C" fn xbasename(name: Text) -> Text {
    name.tail(split_folder(name.bytes()).1.len())
}

#[unsafe(no_mangle)]
pub extern "C" fn xdirname(name: Text) -> Text {
    name.get()
        .map_or(Text::NULL, |name| Text::new(parent(name)))
}

/// The result is part of `name`.
#[unsafe(no_mangle)]
pub extern "C" fn find_suffix(name: Text) -> Text {
    split_suffix(name.bytes()).map_or(Text::NULL, |(_, suffix)| name.tail(suffix.len()))
}

fn stem<'a>(name: Text) -> &'a [u8] {
    split_suffix(name.bytes()).map_or(name.bytes(), |(stem, _)| stem)
}

#[unsafe(no_mangle)]
pub extern "C" fn remove_suffix(name: Text) -> Text {
    Text::new(stem(name))
}

#[unsafe(no_mangle)]
pub extern "C" fn make_suffix(name: Text, suffix: Text) -> Text {
    Text::new(&[stem(name), b".", suffix.get().unwrap_or_default()].concat())
}

/// The result is `name` itself if that has a suffix.
#[unsafe(no_mangle)]
pub extern "C" fn extend_filename(name: Text, suffix: Text) -> Text {
    if find_suffix(name).is_null() {
        make_suffix(name, suffix)
    } else {
        name
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_absolute_p(
    _: Option<&Instance>,
    name: Text,
    may_be_relative: Boolean,
) -> Boolean {
    let test = if may_be_relative.is_set() {
        is_explicit
    } else {
        is_absolute
    };
    test(name.bytes()).into()
}

/// Returns the length of the name's drive, which Unix does not have.
///
/// # Safety
/// `name` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_normalize_path(_: Option<&Instance>, name: Text) -> c_uint {
    let normal = with_single_root(name.bytes()).to_vec();
    // SAFETY: the caller vouches for it.
    unsafe { name.shorten_to(&normal) };
    0
}
