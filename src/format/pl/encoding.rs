//! Property lists in the encodings that editors save text in.

use std::borrow::Cow;
use std::io::{self, Read};

use crate::format::editors;

/// What [`to_plain_bytes`] gives for all of `source`, which is read at once only if need be.
pub fn plain_reader(mut source: impl Read) -> io::Result<impl Read> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    if start.iter().any(|&byte| byte == 0 || !byte.is_ascii()) {
        source.read_to_end(&mut start)?;
        start = to_plain_bytes(&start).into_owned();
    }
    Ok(io::Cursor::new(start).chain(source))
}

/// `file` without a byte-order mark, and in UTF-8 if it was in UTF-16.
pub fn to_plain_bytes(file: &[u8]) -> Cow<'_, [u8]> {
    editors::to_plain_bytes(file, |&byte| byte == b'(')
}
