//! Undoes the encodings that editors save text in.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

/// `file` without its byte-order mark, and in UTF-8 if the mark is that of UTF-16.
pub fn to_plain_bytes(file: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(file) {
        None => file.into(),
        Some((encoding, mark)) if encoding == UTF_8 => file[mark..].into(),
        Some((encoding, _)) => encoding.decode(file).0.into_owned().into_bytes().into(),
    }
}
