//! dvipdfm's own syntax of map lines, `name encoding font -options`.

use super::{Entry, Syntax, take_number, take_until, words};

const BAD_OPTION: &str = "it has a faulty option";

impl Syntax {
    /// As dvipdfmx's `is_pdfm_mapline` tells it. A line of two words fits both.
    pub fn of(line: &[u8]) -> Option<Self> {
        let line = without_comment(line);
        if memchr::memchr2(b'"', b'<', line).is_some() {
            return Some(Self::Dvips);
        }
        let is_dvipdfm =
            !matches!(words(line).count(), 0 | 2) || words(line).any(|word| word[0] == b'-');
        is_dvipdfm.then_some(Self::Dvipdfm)
    }
}

pub fn without_comment(line: &[u8]) -> &[u8] {
    &line[..memchr::memchr(b'%', line).unwrap_or(line.len())]
}

/// dvipdfmx's `fontmap_parse_mapdef_dpm`.
pub fn read<'a>(line: &'a [u8], entry: &mut Entry<'a>) {
    let rest = &mut without_comment(line).trim_ascii();
    entry.syntax = Syntax::Dvipdfm;
    entry.font = word(rest);
    let [encoding, font] = [(); 2].map(|()| {
        let name = rest.first().filter(|&&it| it != b'-').map(|_| word(rest));
        name.filter(|&name| name != b"default" && name != b"none")
    });
    entry.encoding = encoding;
    read_font(font.unwrap_or(entry.font), entry);
    while let [b'-', letter, value @ ..] = *rest {
        *rest = value.trim_ascii_start();
        if read_option(*letter, rest, entry).is_none() {
            entry.fault = Some(BAD_OPTION);
            return;
        }
        *rest = rest.trim_ascii_start();
    }
    if !rest.is_empty() {
        entry.fault = Some("it has a word after the font that is no option");
    }
}

fn word<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    let word = take_until(rest, |byte| byte.is_ascii_whitespace());
    *rest = rest.trim_ascii_start();
    word
}

/// A font may be written `:INDEX:!NAME/COLLECTION,STYLE`, where `!` forbids embedding.
fn read_font<'a>(mut font: &'a [u8], entry: &mut Entry<'a>) {
    if let Some(mut rest) = font.strip_prefix(b":")
        && let Some(index) = take_number(&mut rest)
        && let Some(name) = rest.strip_prefix(b":")
    {
        (entry.index, font) = (index as u32, name);
    }
    let name = take_until(&mut font, |byte| matches!(byte, b'/' | b',' | b'@'));
    entry.postscript_name = name.strip_prefix(b"!");
    entry.outline = Some(name).filter(|_| entry.postscript_name.is_none());
}

fn read_option(letter: u8, rest: &mut &[u8], entry: &mut Entry) -> Option<()> {
    let positive = |rest: &mut &[u8]| take_number(rest).filter(|&number| number > 0.0);
    match letter {
        b's' => entry.slant = Some(take_number(rest)?),
        b'e' => entry.extension = Some(positive(rest)?),
        b'b' => _ = positive(rest)?,
        b'i' => entry.index = take_number(rest)? as u32,
        b'w' if entry.encoding != Some(b"unicode") => return None,
        b'v' | b'w' => _ = take_number(rest)?,
        b'p' | b'u' | b'l' | b'm' => _ = word(rest).first()?,
        b'r' => {}
        _ => return None,
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::map::Reader;

    #[test]
    fn a_kanji_font_loses_its_options() {
        let read = |line| Entry::read(line, Reader::Dvipdfmx, Syntax::Dvipdfm);
        let entry = read(b"k H :1:k.ttc/AJ16,Bold -s .2 % <remark");
        assert_eq!(
            (entry.encoding, entry.outline, entry.index, entry.fault),
            (Some(&b"H"[..]), Some(&b"k.ttc"[..]), 1, None)
        );
        assert_eq!(read(b"k V !Mincho").outline, None);
        assert_eq!(read(b"k V k.otf -x").fault, Some(BAD_OPTION));
    }
}
