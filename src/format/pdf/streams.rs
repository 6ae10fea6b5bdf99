//! Unpacking streams within limits, which `hayro-syntax` does not have.

use hayro_syntax::Filter;
use hayro_syntax::object::Stream;
use memchr::memmem;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::Error;

/// The most that all streams of objects and of cross references may unpack to.
pub(super) const OBJECT_BYTES: usize = 128 << 20;

/// The most that is read of a page, a glyph or a character map.
const CONTENT_BYTES: usize = 4 << 20;

/// A packed stream of this size cannot unpack to more than some megabytes.
const SMALL: usize = 16 << 10;

/// Measures the streams that the crate will unpack by itself.
pub(super) fn check_object_streams(file: &[u8]) -> Result<(), Error> {
    let mut room = OBJECT_BYTES;
    for kind in ["/ObjStm", "/XRef"] {
        let mut rest = file;
        while let Some((packed, after)) = next_stream(rest, kind) {
            let (mut data, mut is_packed) = unpacked(packed, room)?;
            while is_packed {
                room -= data.len();
                (data, is_packed) = unpacked(&data, room)?;
            }
            rest = after;
        }
    }
    Ok(())
}

/// The data of the next stream whose dictionary has this name, and what follows it.
fn next_stream<'a>(file: &'a [u8], name: &str) -> Option<(&'a [u8], &'a [u8])> {
    let rest = &file[memmem::find(file, name.as_bytes())?..];
    let rest = rest[memmem::find(rest, b"stream")? + "stream".len()..].trim_ascii_start();
    Some(rest.split_at(memmem::find(rest, b"endstream").unwrap_or(rest.len())))
}

/// As much as can be unpacked, and whether that is anything.
fn unpacked(packed: &[u8], limit: usize) -> Result<(Vec<u8>, bool), Error> {
    match decompress_to_vec_zlib_with_limit(packed, limit) {
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Error::TooLarge),
        Err(_) => Ok((Vec::new(), false)),
        Ok(data) => Ok((data, true)),
    }
}

/// The start of a stream's content, if it can be had at a small cost.
pub(super) fn content(stream: &Stream) -> Option<Vec<u8>> {
    let raw = stream.raw_data();
    let filters = stream.filters();
    let is_packing =
        |filter: &&Filter| !matches!(filter, Filter::Ascii85Decode | Filter::AsciiHexDecode);
    match filters[..] {
        [] => Some(raw[..raw.len().min(CONTENT_BYTES)].to_vec()),
        [Filter::FlateDecode] => Some(
            decompress_to_vec_zlib_with_limit(&raw, CONTENT_BYTES)
                .unwrap_or_else(|error| error.output),
        ),
        _ if raw.len() <= SMALL && filters.iter().filter(is_packing).count() <= 1 => {
            Some(stream.decoded_data().ok()?.into_owned())
        }
        _ => None,
    }
}
