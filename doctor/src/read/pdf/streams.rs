//! The starts of streams, which are enough to tell a font's kind and its first words.

use hayro_syntax::Filter;
use hayro_syntax::object::{Object, Stream};
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

/// The most that is read of a page, a glyph or a character map.
pub(super) const CONTENT_BYTES: usize = 4 << 20;

/// So many of a page's streams are read.
const MOST_STREAMS: usize = 16;

pub(super) fn content(stream: &Stream) -> Option<Vec<u8>> {
    // The library would unpack all of a drawing, which may have hundreds of megabytes.
    if stream.filters()[..] == [Filter::FlateDecode] && !stream.dict().contains_key("DecodeParms") {
        let start = decompress_to_vec_zlib_with_limit(&stream.raw_data(), CONTENT_BYTES);
        return Some(start.unwrap_or_else(|error| error.output));
    }
    let whole = stream.decoded_data().ok()?;
    Some(whole[..whole.len().min(CONTENT_BYTES)].into())
}

/// Of a form, or of the one or more streams of a page.
pub(super) fn drawing(contents: Object) -> Vec<u8> {
    let streams = match contents {
        Object::Array(parts) => parts.filter_iter::<Stream>().take(MOST_STREAMS).collect(),
        other => Vec::from_iter(other.into_stream()),
    };
    let mut drawing = Vec::new();
    for stream in streams {
        if drawing.len() < CONTENT_BYTES {
            drawing.extend(content(&stream).unwrap_or_default());
            drawing.push(b'\n');
        }
    }
    drawing
}
