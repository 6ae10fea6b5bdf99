//! The system's code page, in which C programs get their arguments and print their answers.
#![allow(unsafe_code)]

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::ptr;
use std::sync::{Mutex, PoisonError};

use windows_sys::Win32::Globalization::{CP_ACP, MultiByteToWideChar, WideCharToMultiByte};

/// The most bytes that a code page has for one unit of UTF-16.
const WIDEST_UNIT: usize = 3;

fn length_of<T>(buffer: &[T]) -> i32 {
    buffer.len().try_into().unwrap_or(i32::MAX)
}

fn decoded(text: &[u8]) -> String {
    let mut units = vec![0; text.len()];
    let (given, room) = (length_of(text), length_of(&units));
    // SAFETY: each pointer comes with a length that its buffer has.
    let count =
        unsafe { MultiByteToWideChar(CP_ACP, 0, text.as_ptr(), given, units.as_mut_ptr(), room) };
    String::from_utf16_lossy(&units[..count as usize])
}

/// A text in the code page, as UTF-8.
pub fn from_code_page(text: &[u8]) -> Cow<'_, [u8]> {
    match text.is_ascii() {
        true => text.into(),
        false => decoded(text).into_bytes().into(),
    }
}

/// A text in the code page, with Windows's stand-ins for the letters that it lacks. What is not
/// UTF-8 is taken to be in the code page already.
pub fn to_code_page(text: &[u8]) -> Cow<'_, [u8]> {
    let Some(letters) = str::from_utf8(text).ok().filter(|it| !it.is_ascii()) else {
        return text.into();
    };
    let units: Vec<_> = letters.encode_utf16().collect();
    let mut bytes = vec![0; WIDEST_UNIT * units.len()];
    let (given, room) = (length_of(&units), length_of(&bytes));
    // SAFETY: each pointer comes with a length that its buffer has, and the last two may be null.
    let count = unsafe {
        WideCharToMultiByte(
            CP_ACP,
            0,
            units.as_ptr(),
            given,
            bytes.as_mut_ptr(),
            room,
            ptr::null(),
            ptr::null_mut(),
        )
    };
    bytes.truncate(count as usize);
    bytes.into()
}

/// A name from its bytes. Those that are not UTF-8 come from some old file, and are read in the
/// code page. The result has to outlive this call, so one copy of each such name is kept for good.
pub fn as_os(bytes: &[u8]) -> &OsStr {
    static DECODED: Mutex<BTreeMap<Vec<u8>, &str>> = Mutex::new(BTreeMap::new());
    OsStr::new(str::from_utf8(bytes).unwrap_or_else(|_| {
        let mut known = DECODED.lock().unwrap_or_else(PoisonError::into_inner);
        known
            .entry(bytes.into())
            .or_insert_with(|| decoded(bytes).leak())
    }))
}

/// An owned name from its bytes.
pub fn into_os(bytes: Vec<u8>) -> OsString {
    let text = String::from_utf8(bytes).unwrap_or_else(|error| decoded(error.as_bytes()));
    text.into()
}
