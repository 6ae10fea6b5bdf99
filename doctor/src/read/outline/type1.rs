//! The frame of a Type 1 file. `read-fonts` overlooks damage there that stops every driver, and
//! wants a first line that most drivers do not.

use std::borrow::Cow;

use memchr::memmem;
use read_fonts::model::Font;
use read_fonts::ps::PredefinedEncoding;

use super::abridge::abridge;
use super::eexec::Decrypter;
use super::{CUT_OFF, Flaws, Kind, LeftOut, Outline};
use crate::read::map::postscript::{Token, Tokens};
use crate::read::map::{BLANK, Encoding};

const SEGMENT_MARK: u8 = 128;
const TEXT: u8 = 1;
const BINARY: u8 = 2;
const FIRST_LINE: &[u8] = b"%!FontType1\n";
pub const EEXEC: &[u8] = b"currentfile eexec";
/// Room for the 512 zeros after the encrypted part, and for what follows them.
const USUAL_TRAILER: usize = 1024;
const MOST_BYTES: usize = 16 << 20;
/// So much of an encoding is read. One that assigns every code has about a thousand.
const ENCODING_TOKENS: usize = 1 << 16;

pub fn parse(file: &[u8], left_out: Option<LeftOut>) -> Result<Outline, &'static str> {
    if file.len() > MOST_BYTES {
        return Err("it is past the limit of 16 MiB for a Type 1 font");
    }
    let (kind, text) = match file {
        [SEGMENT_MARK, ..] => (Kind::Pfb, joined_segments(file)?),
        _ => (Kind::Pfa, file.to_vec()),
    };
    let end = memmem::find(&text, EEXEC).ok_or("it is not a Type 1 font")?;
    let (clear, rest) = text.split_at(end + EEXEC.len());
    let start = rest.iter().take_while(|it| b" \t\r\n".contains(it)).count();
    let mut cipher = without_hex(&rest[start..]);
    if let Some(left_out) = left_out {
        cipher = abridge(&cipher, left_out).into();
    }
    // One wrong byte garbles all that follows it.
    if !is_closed(&cipher) {
        return Err("its encrypted part is cut off or garbled");
    }
    let segment = |kind, length: usize| {
        let [a, b, c, d] = (length as u32).to_le_bytes();
        [SEGMENT_MARK, kind, a, b, c, d]
    };
    let (first, second) = (
        segment(TEXT, FIRST_LINE.len() + clear.len()),
        segment(BINARY, cipher.len()),
    );
    let plain = [&first, FIRST_LINE, clear, &second, &cipher].concat();
    let font = Font::new(plain, 0).filter(|font| font.num_glyphs() > 0);
    Ok(Outline {
        font: font.ok_or("its glyphs cannot be read")?,
        kind,
        flaws: Flaws {
            lacks_end: memmem::rfind(rest, b"cleartomark").is_none(),
            ..Flaws::default()
        },
        encoding: own_encoding(clear),
        renamed: Vec::new(),
    })
}

/// The text after the encrypted part may end early.
pub fn joined_segments(mut file: &[u8]) -> Result<Vec<u8>, &'static str> {
    let (mut text, mut has_binary) = (Vec::with_capacity(file.len()), false);
    while let [
        SEGMENT_MARK,
        kind @ (TEXT | BINARY),
        a,
        b,
        c,
        d,
        ref rest @ ..,
    ] = *file
    {
        let length = u32::from_le_bytes([a, b, c, d]) as usize;
        if length > rest.len() && (kind == BINARY || !has_binary) {
            return Err(CUT_OFF);
        }
        has_binary |= kind == BINARY;
        let segment;
        (segment, file) = rest.split_at(length.min(rest.len()));
        text.extend_from_slice(segment);
    }
    Ok(text)
}

pub fn without_hex(cipher: &[u8]) -> Cow<'_, [u8]> {
    if !cipher.iter().take(4).all(u8::is_ascii_hexdigit) {
        return cipher.into();
    }
    let digits: Vec<_> = cipher
        .iter()
        .filter_map(|&byte| char::from(byte).to_digit(16))
        .collect();
    let pairs = digits.chunks_exact(2);
    pairs.map(|pair| (pair[0] << 4 | pair[1]) as u8).collect()
}

/// Whether the encrypted part ends as it should, which is mostly just before its trailer.
fn is_closed(cipher: &[u8]) -> bool {
    let is_closed_after = |start| {
        let mut tail = Decrypter::new(cipher);
        tail.pass_over(start);
        memmem::rfind(&Vec::from_iter(tail), b"closefile").is_some()
    };
    is_closed_after(cipher.len().saturating_sub(USUAL_TRAILER)) || is_closed_after(0)
}

/// `read-fonts` forgets the names that have no glyph, and those are the ones to tell of.
fn own_encoding(clear: &[u8]) -> Option<Encoding> {
    let mut tokens = Tokens(&clear[memmem::find(clear, b"/Encoding")?..]).skip(1);
    let mut names = [BLANK; 256];
    match tokens.next()? {
        Token::Word(b"StandardEncoding") => {
            names = std::array::from_fn(|code| {
                PredefinedEncoding::Standard.name(code as u8).as_bytes()
            });
        }
        Token::Delimiter(b'[') => {
            for (slot, token) in names.iter_mut().zip(tokens) {
                let Token::Name(name) = token else { break };
                *slot = name;
            }
        }
        _ => {
            let tokens: Vec<_> = tokens
                .take_while(|&it| it != Token::Word(b"def"))
                .take(ENCODING_TOKENS)
                .collect();
            for start in 0..tokens.len() {
                assign(&tokens[start..], &mut names);
            }
        }
    }
    Some(names.into_iter().collect())
}

/// Carries out the assignment that `tokens` begin with, if pdfTeX's `t1_builtin_enc` knows its
/// form.
fn assign<'a>(tokens: &[Token<'a>], names: &mut [&'a [u8]; 256]) -> Option<()> {
    use Token::{Name, Word};
    let number = |word| code_of(word).map(usize::from);
    match *tokens.strip_prefix(&[Word(b"dup")])? {
        [Word(code), Name(name), ..] => names[number(code)?] = name,
        [
            Word(b"dup"),
            Word(to),
            Word(b"exch"),
            Word(from),
            Word(b"get"),
            ..,
        ] => {
            names[number(to)?] = names[number(from)?];
        }
        [
            Word(b"dup"),
            Word(from),
            Word(count),
            Word(b"getinterval"),
            Word(to),
            ..,
        ] => {
            let (from, count, to) = (number(from)?, number(count)?, number(to)?);
            (from.max(to) + count <= names.len())
                .then(|| names.copy_within(from..from + count, to))?;
        }
        _ => {}
    }
    Some(())
}

fn code_of(word: &[u8]) -> Option<u8> {
    let word = str::from_utf8(word).ok()?;
    match word.strip_prefix("8#") {
        Some(octal) => u8::from_str_radix(octal, 8).ok(),
        None => word.parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::own_encoding;

    #[test]
    fn a_font_past_the_limit_is_refused() {
        let refusal = super::parse(&vec![b' '; (16 << 20) + 1], None).err();
        assert_eq!(
            refusal,
            Some("it is past the limit of 16 MiB for a Type 1 font")
        );
    }

    #[test]
    fn an_encoding_may_copy_its_own_entries() {
        let text = b"/Encoding 256 array dup 161 /a put dup 162 /b put dup 8#243 /c put\n\
            dup dup 161 2 getinterval 0 exch putinterval dup dup 127 exch 163 get put\n\
            dup dup 250 9 getinterval 1 exch putinterval readonly def";
        let encoding = own_encoding(text).unwrap();
        let names = [0, 1, 2, 127].map(|code| encoding.name(code));
        assert_eq!(names, [&b"a"[..], b"b", b".notdef", b"c"]);
    }
}
