//! Characters by their scripts, and in words.

use std::collections::BTreeSet;

use unicode_script::{Script, UnicodeScript};

use super::sources::{Place, Sources};
use crate::words::{any_of, first_few, listed};

/// So many characters of a lost text are quoted.
const QUOTED: usize = 20;

/// These need the font's own rules for joining and ordering their letters. fontspec has the same
/// names for them.
const SHAPED: &[Script] = &[
    Script::Arabic,
    Script::Bengali,
    Script::Devanagari,
    Script::Gujarati,
    Script::Gurmukhi,
    Script::Hebrew,
    Script::Kannada,
    Script::Khmer,
    Script::Lao,
    Script::Malayalam,
    Script::Myanmar,
    Script::Sinhala,
    Script::Syriac,
    Script::Tamil,
    Script::Telugu,
    Script::Thaana,
    Script::Thai,
    Script::Tibetan,
];

/// The lost characters of one script.
pub struct Group {
    pub script: Script,
    pub characters: Vec<char>,
    /// Where the sources have them, with the rest of their words.
    pub runs: Vec<Place>,
}

/// Japanese is one writing, and symbols and marks are one kind.
fn script_of(character: char) -> Script {
    match character.script() {
        Script::Hiragana | Script::Katakana => Script::Han,
        Script::Inherited | Script::Unknown => Script::Common,
        script => script,
    }
}

pub fn with_code(character: char) -> String {
    let code = u32::from(character);
    match character.is_control()
        || character.is_whitespace()
        || character.script() == Script::Unknown
    {
        true => format!("U+{code:04X}"),
        false => format!("{character} (U+{code:04X})"),
    }
}

impl Group {
    pub fn all_of(lost: &BTreeSet<char>, sources: &Sources) -> Vec<Self> {
        let mut groups = Vec::<Self>::new();
        for &character in lost {
            let script = script_of(character);
            match groups.iter_mut().find(|it| it.script == script) {
                Some(group) => group.characters.push(character),
                None => groups.push(Self {
                    script,
                    characters: vec![character],
                    runs: Vec::new(),
                }),
            }
        }
        // ASCII is also what commands are made of.
        for run in sources.runs_of(|it| !it.is_ascii() && lost.contains(&it)) {
            let mut start = run.span.start;
            let letters = Vec::from_iter(sources.text(&run).chars());
            for part in
                letters.chunk_by(|&a, &b| a != ' ' && b != ' ' && script_of(a) == script_of(b))
            {
                let end = start + part.iter().map(|it| it.len_utf8()).sum::<usize>();
                let group = groups
                    .iter_mut()
                    .find(|it| part[0] != ' ' && it.script == script_of(part[0]));
                if let Some(Self { runs, .. }) = group {
                    let is_next = |it: &&mut Place| {
                        it.file == run.file && start > run.span.start && it.span.end + 1 == start
                    };
                    match runs.last_mut().filter(is_next) {
                        Some(last) => last.span.end = end,
                        None => runs.push(Place {
                            span: start..end,
                            ..run
                        }),
                    }
                }
                start = end;
            }
        }
        groups
    }

    pub fn is_shaped(&self) -> bool {
        SHAPED.contains(&self.script)
    }

    pub fn runs_leftwards(&self) -> bool {
        matches!(
            self.script,
            Script::Arabic | Script::Hebrew | Script::Syriac | Script::Thaana
        )
    }

    /// It has only letters, so that it can be part of a command's name.
    pub fn name(&self) -> String {
        match self.script {
            Script::Common => "Symbol".into(),
            Script::Han => "CJK".into(),
            script => script.full_name().replace('_', ""),
        }
    }

    /// The script's name, unless the font has other characters of it.
    fn in_words(&self, kept: &[char]) -> String {
        let is_in_part = kept.iter().any(|&it| script_of(it) == self.script);
        match is_in_part || matches!(self.script, Script::Common | Script::Latin) {
            true => first_few(self.characters.iter().copied().map(with_code), 4),
            false => self.name(),
        }
    }

    /// Such as `Greek is on lines 4 and 9 of a.tex`.
    pub fn lines_in_words(&self, kept: &[char], sources: &Sources) -> Option<String> {
        let mut lines = Vec::from_iter(self.runs.iter().map(|it| sources.line(it)));
        lines.dedup();
        let places = lines
            .iter()
            .map(|(file, line)| format!("{}:{line}", file.display()));
        (!lines.is_empty())
            .then(|| format!("{} is at {}", self.in_words(kept), first_few(places, 5)))
    }
}

/// Such as `Cyrillic, so "Привет" is lost`. `kept` are characters that the font does have.
pub fn loss_in_words(groups: &[Group], kept: &[char], sources: &Sources) -> String {
    let what = any_of(&Vec::from_iter(groups.iter().map(|it| it.in_words(kept))));
    let quote = |run: &Place| {
        let mut letters = sources.text(run).chars();
        let start = String::from_iter(letters.by_ref().take(QUOTED));
        format!("\"{start}{}\"", letters.next().map_or("", |_| "..."))
    };
    let named = groups.iter().filter(|it| it.in_words(kept) == it.name());
    match &Vec::from_iter(named.filter_map(|it| it.runs.first().map(quote)))[..] {
        [] => format!("{what}, so there is a gap in the text"),
        [text] => format!("{what}, so {text} is lost"),
        texts => format!("{what}, so {} are lost", listed(texts)),
    }
}
