//! Property lists in the encodings that editors save text in.

use std::io::{self, Read};

use crate::format::editors::to_plain_bytes;

/// What [`to_plain_bytes`] gives for all of `source`, which is read at once only if need be.
pub fn plain_reader(mut source: impl Read) -> io::Result<impl Read> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    if !start.is_ascii() {
        source.read_to_end(&mut start)?;
        start = to_plain_bytes(&start).into_owned();
    }
    Ok(io::Cursor::new(start).chain(source))
}
