//! One line of a map file.

/// The two ways to write a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// `name PostScriptName "code" <encoding.enc <font.pfb`, which all drivers read.
    #[default]
    Dvips,
    /// `name encoding font -options`, which only dvipdfmx reads.
    Dvipdfm,
}

/// What a line says. It is read whatever its faults, since the drivers differ about them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry<'a> {
    pub syntax: Syntax,
    pub postscript_name: Option<&'a [u8]>,
    /// An encoding file or, in dvipdfm's syntax, perhaps a CMap.
    pub encoding: Option<&'a [u8]>,
    /// The font file to embed.
    pub outline: Option<&'a [u8]>,
    /// Further files, which dvips copies into its output.
    pub headers: Vec<&'a [u8]>,
    /// Whether the outline goes in with all its glyphs.
    pub is_whole: bool,
    pub slant: Option<f64>,
    pub extension: Option<f64>,
    pub has_open_quote: bool,
}

/// The font that a line is for, unless the line is blank or a comment.
pub fn entry_name(line: &[u8]) -> Option<&[u8]> {
    words(line)
        .next()
        .filter(|name| !b"%#*;".contains(&name[0]))
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty())
}

fn has_suffix(name: &[u8], suffix: &str) -> bool {
    name.len() > suffix.len()
        && name[name.len() - suffix.len()..].eq_ignore_ascii_case(suffix.as_bytes())
}

impl<'a> Entry<'a> {
    pub fn in_dvips_syntax(line: &'a [u8]) -> Self {
        let mut entry = Self::default();
        let mut plain = Vec::new();
        for (index, part) in line.split(|&byte| byte == b'"').enumerate() {
            entry.has_open_quote = index % 2 == 1;
            match entry.has_open_quote {
                true => entry.read_code(part),
                false => plain.extend(words(part)),
            }
        }
        let mut plain = plain.into_iter().skip(1);
        while let Some(word) = plain.next() {
            let marks = word.iter().take_while(|byte| b"<[".contains(byte)).count();
            match (marks, &word[marks..]) {
                (0, name) if has_suffix(name, ".enc") => entry.encoding = Some(name),
                (0, name) if name[0].is_ascii_digit() => {}
                (0, name) => entry.postscript_name = entry.postscript_name.or(Some(name)),
                (_, []) => entry.add_file(word, plain.next().unwrap_or_default()),
                (_, name) => entry.add_file(word, name),
            }
        }
        entry
    }

    /// Tells the syntax as dvipdfmx does, from the line itself.
    pub fn in_any_syntax(line: &'a [u8]) -> Self {
        let line = line.split(|&byte| byte == b'%').next().unwrap_or(line);
        let fields: Vec<_> = words(line).take_while(|word| word[0] != b'-').collect();
        if fields.len() == 2 || line.iter().any(|byte| b"\"<".contains(byte)) {
            return Self::in_dvips_syntax(line);
        }
        let is_file = |name: &&[u8]| ![&b"default"[..], b"none", b"unicode"].contains(name);
        let font = fields
            .get(2)
            .or(fields.first())
            .copied()
            .unwrap_or_default();
        // A font may be written `:INDEX:!NAME/COLLECTION,STYLE`, where `!` forbids embedding.
        let font = font.rsplit(|&byte| byte == b':').next().unwrap_or(font);
        let font = font
            .split(|byte| b"/,".contains(byte))
            .next()
            .unwrap_or(font);
        Self {
            syntax: Syntax::Dvipdfm,
            encoding: fields.get(1).copied().filter(is_file),
            postscript_name: font.strip_prefix(b"!"),
            outline: Some(font).filter(|font| !font.starts_with(b"!")),
            ..Self::default()
        }
    }

    /// Whether the outline file's name ends so, in either case.
    pub fn outline_ends_in(&self, suffixes: &[&str]) -> bool {
        self.outline
            .is_some_and(|name| suffixes.iter().any(|suffix| has_suffix(name, suffix)))
    }

    fn add_file(&mut self, marked_word: &[u8], name: &'a [u8]) {
        if has_suffix(name, ".enc") {
            self.encoding = Some(name);
        } else if !name.is_empty() {
            self.headers.extend(self.outline.replace(name));
            self.is_whole = marked_word.starts_with(b"<<");
        }
    }

    fn read_code(&mut self, code: &[u8]) {
        let mut operand = None;
        for word in words(code) {
            match word {
                b"SlantFont" => self.slant = operand.filter(|&slant| slant != 0.0),
                b"ExtendFont" => self.extension = operand.filter(|&factor| factor != 1.0),
                _ => operand = str::from_utf8(word).ok().and_then(|word| word.parse().ok()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_are_told_by_their_suffix_wherever_they_stand() {
        let entry =
            Entry::in_dvips_syntax(b"a Aa 4 << a.pfb\" .2 SlantFont E ReEncodeFont \"<[e.enc\r");
        let expected = Entry {
            postscript_name: Some(b"Aa"),
            encoding: Some(b"e.enc"),
            outline: Some(b"a.pfb"),
            is_whole: true,
            slant: Some(0.2),
            ..Entry::default()
        };
        assert_eq!(entry, expected);
        assert!(Entry::in_dvips_syntax(b"a \"open <a.pfb").has_open_quote);
    }

    #[test]
    fn a_kanji_font_loses_its_options() {
        let entry = Entry::in_any_syntax(b"k H :1:k.ttc/AJ16,Bold -s .2 % <remark");
        assert_eq!(
            (entry.encoding, entry.outline),
            (Some(&b"H"[..]), Some(&b"k.ttc"[..]))
        );
        assert_eq!(Entry::in_any_syntax(b"k V !Mincho").outline, None);
    }
}
