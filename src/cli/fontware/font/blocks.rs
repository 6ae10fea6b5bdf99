//! The faults of a document in words: a block for each cause, however many fonts it affects.

use std::collections::BTreeSet;

use doctor::diagnostic::{Code, Diagnostic};
use doctor::explain::document::Entry;
use doctor::words::{and_more, first_few, listed};

use crate::cli::fontware::edits::changes;
use crate::cli::fontware::remedy::Remedy;
use crate::cli::fontware::terminal::{SHOWN, printable, wrapped};

/// A font, and the others that fare alike for the same cause.
pub struct Block<'a> {
    pub font: &'a Entry,
    likewise: Vec<&'a Entry>,
}

/// The first `most` blocks, and the fonts that belong to none of them.
pub fn gather<'a>(
    fonts: impl Iterator<Item = &'a Entry>,
    most: usize,
) -> (Vec<Block<'a>>, Vec<&'a Entry>) {
    let (mut blocks, mut rest) = (Vec::<Block>::new(), Vec::new());
    for font in fonts {
        match blocks.iter().position(|block| is_alike(block.font, font)) {
            Some(at) => blocks[at].likewise.push(font),
            None if blocks.len() < most => blocks.push(Block {
                font,
                likewise: Vec::new(),
            }),
            None => rest.push(font),
        }
    }
    (blocks, rest)
}

fn is_alike(first: &Entry, second: &Entry) -> bool {
    let words = |font: &Entry, cause: &Diagnostic| match font.name.as_deref() {
        Some(name) => cause.whole_cause().replace(name, ""),
        None => cause.whole_cause(),
    };
    let is_same = |(one, other): (&Diagnostic, &Diagnostic)| {
        // Each shape of a family that LaTeX does not know has a first clause of its own.
        let is_same_family = one.code == Code::UndefinedShape
            && one.cause.len() > 1
            && one.cause.get(1..) == other.cause.get(1..);
        (one.code, &one.plan) == (other.code, &other.plan)
            && (one.has_command() || is_same_family || words(first, one) == words(second, other))
    };
    (first.state, first.causes.len()) == (second.state, second.causes.len())
        && !first.causes.is_empty()
        && first.causes.iter().zip(&second.causes).all(is_same)
}

pub fn name(font: &Entry) -> &str {
    font.name.as_deref().unwrap_or("a font without a name")
}

impl Block<'_> {
    pub fn to_text(&self, mark: &str) -> String {
        let (font, head) = (self.font, format!("{mark} "));
        let mut text = String::new();
        if font.causes.is_empty() {
            let words = format!(
                "{}: {}{}",
                name(font),
                font.findings.join(", "),
                self.place()
            );
            text = wrapped(&head, &printable(&words));
        }
        let causes = font.causes.iter().take(SHOWN);
        text += &Vec::from_iter(causes.map(|it| told(&head, &self.headline(it), it))).join("\n");
        if let more @ 1.. = font.causes.len().saturating_sub(SHOWN) {
            text += &format!("  {} causes, which --json lists\n", and_more(more));
        }
        let others = self
            .likewise
            .iter()
            .flat_map(|it| it.name.iter().chain(&it.others));
        let mut others = Vec::from_iter(font.others.iter().chain(others).cloned());
        // Shapes go by LaTeX's own names.
        others.retain(|other| !other.contains('/'));
        if !others.is_empty() {
            text += &wrapped(
                "  ",
                &printable(&format!("The same goes for {}.", listed(&others))),
            );
        }
        text
    }

    fn headline(&self, cause: &Diagnostic) -> String {
        let clause = cause
            .cause
            .first()
            .map_or(cause.code.meaning(), String::as_str);
        let subject = self.font.name.as_deref().filter(|it| !it.contains('/'));
        let is_named = |name: &&str| {
            clause.split([' ', ',', ':']).any(|word| word == *name)
                || clause.starts_with(name)
                || name.contains(' ') && clause.contains(name)
        };
        // With a chain, the line is one of a map file.
        let in_source = cause
            .file
            .as_ref()
            .zip(cause.line)
            .filter(|_| self.font.chain.is_none());
        let place = in_source.map_or(self.place(), |(file, line)| {
            format!(" ({}:{line})", file.display())
        });
        match subject.filter(|name| in_source.is_none() && !is_named(name)) {
            Some(name) => format!("{name}: {clause}{place}"),
            None => format!("{clause}{place}"),
        }
    }

    /// Where in the document the fonts are used.
    fn place(&self) -> String {
        let fonts = [self.font].into_iter().chain(self.likewise.iter().copied());
        let pages = BTreeSet::from_iter(fonts.flat_map(|font| &font.pages));
        let plural = if pages.len() == 1 { "" } else { "s" };
        let pages = (!pages.is_empty())
            .then(|| format!("page{plural} {}", first_few(ranges(pages), SHOWN)));
        let words = self.font.words.as_ref().map(|words| format!("\"{words}\""));
        match Vec::from_iter(pages.into_iter().chain(words)).join(": ") {
            parts if parts.is_empty() => parts,
            parts => format!(" ({parts})"),
        }
    }
}

/// `headline` stands for the first clause of the cause. A command has a line of its own, which is
/// never broken, so that it can be copied.
pub fn told(head: &str, headline: &str, cause: &Diagnostic) -> String {
    let mut text = wrapped(head, &printable(headline));
    if let [_, rest @ ..] = &cause.cause[..]
        && !rest.is_empty()
    {
        text += &wrapped("  ", &printable(&rest.join("; ")));
    }
    let remedy = Remedy::of(cause);
    if !remedy.words.is_empty() {
        text += &wrapped("  remedy: ", &printable(&remedy.words));
    }
    text += &changes(cause, "  ");
    text + &String::from_iter(remedy.call_to_run().map(|call| format!("  {call}\n")))
}

/// Such as `2`, `4-7`.
fn ranges(pages: BTreeSet<&usize>) -> Vec<String> {
    let pages = Vec::from_iter(pages);
    let range = |run: &[&usize]| match run {
        [first, _, .., last] => vec![format!("{first}-{last}")],
        few => few.iter().map(ToString::to_string).collect(),
    };
    let runs = pages.chunk_by(|&&page, &&next| next == page + 1);
    runs.flat_map(range).collect()
}
