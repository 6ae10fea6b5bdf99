//! `\setmainfont` and its relatives, and how one is written anew.

use super::selection::{Selection, key_of};
use super::{Cursor, MOST_COMMANDS, Source, Span, outside_braces};

/// What a font is declared for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Main,
    Sans,
    Mono,
    Math,
    Other,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub role: Role,
    pub span: Span,
    pub selection: Selection,
    name: Span,
    /// The insides of the brackets before and after the name.
    lists: Vec<Span>,
    /// Where new brackets go.
    place_for_list: usize,
}

impl Role {
    pub fn command(self) -> &'static str {
        match self {
            Self::Main => r"\setmainfont",
            Self::Sans => r"\setsansfont",
            Self::Mono => r"\setmonofont",
            Self::Math => r"\setmathfont",
            Self::Other => r"\fontspec",
        }
    }

    /// Passes what the command has before its options and the font's name.
    fn of(command: &str, cursor: &mut Cursor) -> Option<Self> {
        Some(match command {
            "setmainfont" | "setromanfont" => Self::Main,
            "setsansfont" => Self::Sans,
            "setmonofont" => Self::Mono,
            "setmathfont" => Self::Math,
            "fontspec" | "setmathrm" | "setmathsf" | "setmathtt" | "setboldmathrm"
            | "setCJKmainfont" | "setCJKsansfont" | "setCJKmonofont" | "setmainjfont"
            | "setsansjfont" => Self::Other,
            "newfontfamily" | "renewfontfamily" | "setfontfamily" | "providefontfamily"
            | "newfontface" | "renewfontface" | "setfontface" | "newCJKfontfamily"
            | "setCJKfamilyfont" => cursor.defined_command().map(|()| Self::Other)?,
            "babelfont" => {
                let language = cursor.argument(b"[]");
                match &cursor.code[cursor.argument(b"{}")?] {
                    "rm" if language.is_none() => Self::Main,
                    "sf" if language.is_none() => Self::Sans,
                    "tt" if language.is_none() => Self::Mono,
                    _ => Self::Other,
                }
            }
            _ => return None,
        })
    }
}

/// As TeX reads it, with one space for any run of them.
fn as_read(text: &str) -> String {
    Vec::from_iter(text.split_ascii_whitespace()).join(" ")
}

impl Source {
    /// `defaults` has the options of `\defaultfontfeatures`, which last from one source to the next.
    pub fn declarations(&self, defaults: &mut Vec<String>) -> Vec<Declaration> {
        let (mut all, mut left) = (Vec::new(), MOST_COMMANDS);
        for (command, mut cursor) in self.commands() {
            if command == "defaultfontfeatures" {
                let options = cursor.argument(b"{}").map(|it| self.options_in(&it));
                let options = options.map(|it| it.into_iter().map(|it| it.1).collect());
                *defaults = options.unwrap_or_else(|| std::mem::take(defaults));
            } else if let Some(role) = Role::of(command, &mut cursor) {
                all.extend(self.declaration(role, command == "babelfont", cursor, defaults));
            } else {
                continue;
            }
            left -= 1;
            if left == 0 {
                break;
            }
        }
        all
    }

    fn declaration(
        &self,
        role: Role,
        has_options_first: bool,
        mut cursor: Cursor,
        defaults: &[String],
    ) -> Option<Declaration> {
        let (before, name) = (cursor.argument(b"[]"), cursor.argument(b"{}")?);
        let lists = Vec::from_iter(before.into_iter().chain(cursor.argument(b"[]")));
        let options = lists.iter().flat_map(|it| self.options_in(it));
        Some(Declaration {
            role,
            span: cursor.start..cursor.at,
            selection: Selection {
                name: as_read(&self.code[name.clone()]),
                options: options.map(|it| it.1).collect(),
                inherited: defaults.into(),
            },
            place_for_list: if has_options_first {
                name.start - 1
            } else {
                name.end + 1
            },
            name,
            lists,
        })
    }

    fn options_in(&self, list: &Span) -> Vec<(Span, String)> {
        let bytes = self.code[list.clone()].as_bytes();
        let ends = outside_braces(bytes).filter(|&at| bytes[at] == b',');
        let (mut options, mut start) = (Vec::new(), list.start);
        for end in ends.map(|at| list.start + at).chain([list.end]) {
            let text = &self.code[start..end];
            let span = end - text.trim_ascii_start().len()..start + text.trim_ascii_end().len();
            options.extend((!span.is_empty()).then(|| (span, as_read(text))));
            start = end + 1;
        }
        options
    }

    /// The text of a declaration that makes another selection. It has as many lines as before, and
    /// keeps their comments.
    pub fn rewritten(&self, declaration: &Declaration, new: &Selection) -> String {
        let (old, mut patches) = (&declaration.selection, Vec::new());
        if new.name != old.name {
            patches.push((declaration.name.clone(), new.name.clone()));
        }
        let among = |options: &[String], option: &str| {
            options
                .iter()
                .rfind(|it| key_of(it) == key_of(option))
                .cloned()
        };
        let added = new
            .options
            .iter()
            .filter(|it| among(&old.options, it).is_none());
        let mut added = Vec::from_iter(added.cloned());
        let successor = |option: &String| match new.options.contains(option) {
            true => Some(option.clone()),
            false => among(&new.options, option),
        };
        let in_brackets = |options: Vec<String>| match options.is_empty() {
            true => String::new(),
            false => format!("[{}]", options.join(", ")),
        };
        for list in declaration.lists.iter().rev() {
            let (options, added) = (self.options_in(list), std::mem::take(&mut added));
            if added.is_empty() && options.iter().all(|it| new.options.contains(&it.1)) {
                continue;
            } else if self.line_of(list.start) == self.line_of(list.end) {
                let kept = options.iter().filter_map(|it| successor(&it.1));
                patches.push((
                    list.start - 1..list.end + 1,
                    in_brackets(kept.chain(added).collect()),
                ));
                continue;
            }
            patches.push((
                list.start..list.start,
                added.iter().map(|it| it.clone() + ",").collect(),
            ));
            for (mut span, option) in options
                .into_iter()
                .filter(|it| !new.options.contains(&it.1))
            {
                let text = successor(&option).unwrap_or_default();
                span.end += usize::from(text.is_empty() && self.code[span.end..].starts_with(','));
                patches.push((span, text));
            }
        }
        patches.push((
            declaration.place_for_list..declaration.place_for_list,
            in_brackets(added),
        ));
        patches.retain(|(span, text)| !span.is_empty() || !text.is_empty());
        patches.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut text, mut at) = (String::new(), declaration.span.start);
        for (span, new) in patches {
            text += &self.text[at..span.start];
            text += &new;
            text.extend(self.text[span.clone()].matches(['\n', '\r']));
            at = span.end;
        }
        text + &self.text[at..declaration.span.end]
    }
}
