//! One line of a map file, as each driver understands it.

use std::ffi::OsStr;

use os::OsBytes;

use super::fields::{Field, Fields, Mark};
use super::{Reader, dvipdfm, take_number, take_until, words};
use crate::read::FileKind;

const OPEN_QUOTE: &str = "its closing quote is missing";

/// The two ways to write a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// `name PostScriptName "code" <encoding.enc <font.pfb`, which all drivers read.
    #[default]
    Dvips,
    /// `name encoding font -options`, which only dvipdfmx reads.
    Dvipdfm,
}

/// What a line says to one driver.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry<'a> {
    /// Empty if the driver takes the line for a comment.
    pub font: &'a [u8],
    pub syntax: Syntax,
    pub postscript_name: Option<&'a [u8]>,
    /// An encoding file or, for dvipdfmx, perhaps a CMap.
    pub encoding: Option<&'a [u8]>,
    /// The font file to embed.
    pub outline: Option<&'a [u8]>,
    /// Which font of a collection.
    pub index: u32,
    /// For dvips, the files that it copies into its output as they are, encodings among them.
    pub headers: Vec<&'a [u8]>,
    /// For dvips, the PostScript that it passes on.
    pub code: Vec<&'a [u8]>,
    /// Whether the outline goes in with all its glyphs.
    pub is_whole: bool,
    /// Whether `PidEid` chooses a character map of a TrueType font.
    pub has_charmap: bool,
    pub slant: Option<f64>,
    pub extension: Option<f64>,
    /// Why the driver cannot read the line.
    pub fault: Option<&'static str>,
    /// A slip that the driver does not notice, and that explains it if the line then fails.
    pub slip: Option<&'static str>,
}

/// The font that a line seems to be for, unless the line is blank or a comment.
pub fn entry_name(line: &[u8]) -> Option<&[u8]> {
    let name = take_until(&mut line.trim_ascii_start(), |byte| {
        byte <= b' ' || matches!(byte, b'<' | b'"')
    });
    Some(name).filter(|name| name.first().is_some_and(|first| !b"%#*;".contains(first)))
}

/// Whether a file's name ends so, in either case.
pub fn has_suffix(name: &[u8], suffixes: &[&str]) -> bool {
    suffixes.iter().any(|suffix| {
        name.len() > suffix.len()
            && name[name.len() - suffix.len()..].eq_ignore_ascii_case(suffix.as_bytes())
    })
}

impl<'a> Entry<'a> {
    /// `syntax` matters to dvipdfmx alone, which tells it by [`Syntax::of`].
    pub fn read(line: &'a [u8], reader: Reader, syntax: Syntax) -> Self {
        let mut entry = Self::default();
        match (reader, syntax) {
            (Reader::Dvipdfmx, Syntax::Dvipdfm) => dvipdfm::read(line, &mut entry),
            (Reader::Dvipdfmx, Syntax::Dvips) => entry.read_as_dvipdfmx(line),
            _ if entry_name(line).is_none() => {}
            (Reader::Dvips, _) => entry.read_as_dvips(line),
            _ => entry.read_as_engine(line, reader),
        }
        entry
    }

    /// What a line says to the driver that can make most of it.
    pub fn in_any_syntax(line: &'a [u8]) -> Self {
        if Syntax::of(line) == Some(Syntax::Dvipdfm) {
            return Self::read(line, Reader::Dvipdfmx, Syntax::Dvipdfm);
        }
        let read = |reader| Self::read(dvipdfm::without_comment(line), reader, Syntax::Dvips);
        let mut entry = read(Reader::Pdftex);
        entry.headers = read(Reader::Dvips).headers;
        let named = [entry.encoding, entry.outline];
        entry.headers.retain(|&name| !named.contains(&Some(name)));
        entry
    }

    /// What the outline file is, by its name.
    pub fn outline_kind(&self) -> Option<FileKind> {
        self.outline
            .map(|name| FileKind::of(OsStr::from_bytes(name)))
    }

    /// pdfTeX's `fm_scan_line`: every word after the names and the flags is a file.
    fn read_as_engine(&mut self, line: &'a [u8], reader: Reader) {
        let mut fields = Fields::new(line, reader).peekable();
        let mut next_word = |fits: fn(&[u8]) -> bool| match fields
            .next_if(|field| matches!(field, Field::Word(word) if fits(word)))
        {
            Some(Field::Word(word)) => Some(word),
            _ => None,
        };
        self.font = next_word(|_| true).unwrap_or_default();
        self.postscript_name = next_word(|word| !word[0].is_ascii_digit());
        next_word(|word| word.iter().all(u8::is_ascii_digit));
        let (mut is_embedded, mut is_subset) = (false, false);
        for field in fields {
            match field {
                Field::Code { text, is_closed } => {
                    self.read_effects(text, reader);
                    self.fault = self.fault.or((!is_closed).then_some(OPEN_QUOTE));
                }
                Field::Word([b'P', ..]) if reader == Reader::Luatex => {
                    self.fault = Some("LuaTeX takes a word that starts with P for a subfont's");
                }
                Field::Word(word) if word.starts_with(b"PidEid=") => {
                    self.has_charmap = true;
                }
                // The second number of `PidEid=3, 1`.
                Field::Word(word) if self.has_charmap && word.iter().all(u8::is_ascii_digit) => {}
                Field::Word(name) | Field::File(_, name) if has_suffix(name, &[".enc"]) => {
                    self.encoding = Some(name);
                }
                Field::File(_, []) => {}
                Field::File(mark, name) => {
                    (self.outline, self.slip, is_embedded) = (Some(name), None, true);
                    is_subset |= mark == Mark::Subset;
                }
                Field::Word(name) => {
                    self.outline = Some(name);
                    self.slip = Some(match is_embedded {
                        true => "its last word counts as the font file, and no comment may follow",
                        false => "its font file has no < before it",
                    });
                }
            }
        }
        self.outline = self.outline.filter(|_| is_embedded);
        self.is_whole = is_embedded && !is_subset;
    }

    /// dvips's `getpsinfo`: the last plain word is the PostScript name, wherever it stands.
    fn read_as_dvips(&mut self, line: &'a [u8]) {
        // dvips takes an indented line for a comment.
        if line[0] <= b' ' {
            self.fault = Some("it starts with a space");
        }
        let mut copies_all = false;
        for field in Fields::new(line, Reader::Dvips) {
            match field {
                Field::Word(word) if self.font.is_empty() => self.font = word,
                Field::Word(word) => self.postscript_name = Some(word),
                Field::Code { text, is_closed } => {
                    self.read_effects(text, Reader::Dvips);
                    self.code.push(text);
                    self.slip = self.slip.or((!is_closed).then_some(OPEN_QUOTE));
                }
                Field::File(_, []) => {}
                Field::File(mark, name) => {
                    copies_all |= mark == Mark::Whole;
                    if mark == Mark::Encoding || name.ends_with(b".enc") {
                        self.encoding = Some(name);
                    } else if !copies_all && has_suffix(name, &[".pfa", ".pfb"]) {
                        self.outline = Some(name);
                        continue;
                    }
                    self.headers.push(name);
                }
            }
        }
    }

    /// dvipdfmx's `fontmap_parse_mapdef_dps`: only the two names may be plain words.
    fn read_as_dvipdfmx(&mut self, line: &'a [u8]) {
        let line = dvipdfm::without_comment(line);
        let mut last = None;
        for (index, field) in Fields::new(line, Reader::Dvipdfmx).enumerate() {
            match (index, field) {
                (0, Field::Word(word)) => self.font = word,
                (0, Field::Code { is_closed, .. }) if !is_closed => self.fault = Some(OPEN_QUOTE),
                (1, Field::Word(word)) => self.postscript_name = Some(word),
                (_, Field::Word(_)) => {
                    self.fault = Some("it has a word that is no name, file or quoted code");
                }
                (_, Field::Code { text, is_closed }) => {
                    self.read_effects(text, Reader::Dvipdfmx);
                    self.slip = (!is_closed).then_some(OPEN_QUOTE);
                }
                (_, Field::File(_, [])) => {}
                (_, Field::File(_, name @ [_, .., b'.', b'e', b'n', b'c'])) => {
                    self.encoding = Some(name)
                }
                (_, Field::File(_, name)) => self.outline = Some(name),
            }
            last = Some(field);
        }
        if words(line).take(2).count() == 1 && Syntax::of(line) == Some(Syntax::Dvips) {
            self.fault = self.fault.or(Some("it has only one word"));
        }
        // `pdf_load_fontmap_file` counts an indent twice, and so reads past the end of the line.
        // That does no harm only if the line ends within a word.
        let is_blank = |byte: Option<&u8>| matches!(byte, Some(b' ' | b'\t'));
        let ends_in_quote = matches!(
            last,
            Some(Field::Code {
                is_closed: true,
                ..
            })
        );
        if last.is_some() && is_blank(line.first()) && (is_blank(line.last()) || ends_in_quote) {
            self.fault = Some("it starts with a space");
        }
    }

    /// Finds the numbers before `SlantFont` and `ExtendFont`.
    fn read_effects(&mut self, code: &[u8], reader: Reader) {
        let mut words = words(code);
        while let Some(mut word) = words.next() {
            let Some(number) = take_number(&mut word) else {
                continue;
            };
            if word.is_empty() {
                word = words.next().unwrap_or_default();
            }
            let is_run_on = word.starts_with(b"SlantFont") || word.starts_with(b"ExtendFont");
            match word {
                b"SlantFont" => self.slant = Some(number).filter(|&slant| slant != 0.0),
                b"ExtendFont" => self.extension = Some(number).filter(|&factor| factor != 1.0),
                _ if is_run_on && reader.is_engine() => {
                    self.fault = Some("no space follows SlantFont or ExtendFont");
                }
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str, reader: Reader) -> Entry<'_> {
        Entry::read(line.as_bytes(), reader, Syntax::Dvips)
    }

    #[test]
    fn the_engines_tell_files_by_their_suffix_wherever_they_stand() {
        let line = "a Aa 4 << a.pfb\" .2 SlantFont E ReEncodeFont \"<[e.enc\r";
        let expected = Entry {
            font: b"a",
            postscript_name: Some(b"Aa"),
            encoding: Some(b"e.enc"),
            outline: Some(b"a.pfb"),
            is_whole: true,
            slant: Some(0.2),
            ..Entry::default()
        };
        assert_eq!(read(line, Reader::Pdftex), expected);
    }

    #[test]
    fn a_trailing_comment_is_one_to_dvipdfmx_alone() {
        let parts = |reader| {
            let entry = read("a Aa <a.pfb % my font", reader);
            [entry.postscript_name, entry.outline].map(|name| str::from_utf8(name.unwrap()))
        };
        assert_eq!(parts(Reader::Pdftex), [Ok("Aa"), Ok("font")]);
        assert_eq!(parts(Reader::Dvips), [Ok("font"), Ok("a.pfb")]);
        assert_eq!(parts(Reader::Dvipdfmx), [Ok("Aa"), Ok("a.pfb")]);
    }
}
