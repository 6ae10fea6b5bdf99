//! The faults of luaotfload's cache and of its lists of fallbacks, which show as those of sound fonts.

use std::path::Path;

use super::sources::Place;
use super::{Mender, Outcome};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::remedies::make_writable;
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::{Complaint, Message};
use crate::read::source::Selection;

/// A list of fallbacks is read no further than this.
const LONGEST_LIST: usize = 2000;

impl Mender<'_> {
    /// It is true if nothing else that the run says is of use.
    pub(super) fn cache(&mut self) -> bool {
        let is_unwritable = self.log.unicode.has(&Complaint::UnwritableCache);
        if is_unwritable {
            let cause = self.unwritable_cache();
            self.report("", Outcome::Fails, cause, None);
            self.explained.extend(&self.log.messages);
        } else if self.log.unicode.has(&Complaint::StaleCache) {
            let cause = "a font file has moved, and luaotfload's cache still has its old place";
            let cause = Code::FontCache
                .because(cause)
                .remedy("erase the cache, which the next run makes anew");
            self.report("", Outcome::Fails, cause.then(Step::EraseFontCache), None);
            self.explain_errors(&["cannot find file ''"]);
            let is_its_echo = |it: &&Message| matches!(it, Message::NotWritten { .. });
            self.explained
                .extend(self.log.messages.iter().filter(is_its_echo));
        }
        is_unwritable
    }

    fn unwritable_cache(&self) -> Diagnostic {
        let world = self.engine.world;
        let path = world
            .latex()
            .expand_braces("$TEXMFCACHE")
            .unwrap_or_default();
        let place = std::env::split_paths(&path).last().unwrap_or_default();
        let cause = format!(
            "luaotfload may not write its cache in {}, and so loads no font",
            place.display()
        );
        let cause = Code::FontCache.because(cause);
        let is_own = |it: &&Path| world.disk.is_dir(it) && os::files::is_own(&world.disk.at(it));
        if let Some(closed) = world.disk.closed(&place).as_deref().filter(is_own) {
            return cause.then(make_writable(closed, world));
        }
        // luaotfload writes only where TeX may, which is below TEXMFVAR or the current directory.
        let own = "texmf-var";
        let steps = [
            Step::MakeDirectory(own.into()),
            Step::set("TEXMFCACHE", own),
        ];
        cause
            .remedy("give it a directory beside the document")
            .then_all(steps)
    }

    pub(super) fn fallbacks(&mut self) {
        if !self.log.unicode.has(&Complaint::BadFallback) {
            return;
        }
        let mut absent = self.fallback_entries();
        absent.retain(|(_, selection)| !self.engine.loads(selection));
        let mut absent =
            Vec::from_iter(absent.into_iter().map(|(place, it)| (Some(place), it.name)));
        if absent.is_empty() {
            absent.extend(self.complaints().find_map(|it| match it {
                Complaint::Sought(name) => Some((None, name.clone())),
                _ => None,
            }));
        }
        for (place, name) in &absent {
            let words = format!(
                "the fallback {name} is not installed, so no font that falls back on it is loaded"
            );
            let offer = self.engine.meant_by(name).1;
            let other = offer
                .map(|it| it.selection)
                .filter(|it| it.options.is_empty());
            let remedy = match &other {
                Some(other) => format!("use {}", other.name),
                None => "install it, or take it out of the list".into(),
            };
            let edits = place.clone().and_then(|place| {
                let old = self.sources.text(&place);
                let new = other
                    .map(|it| old.replacen(name, &it.name, 1))
                    .unwrap_or_default();
                self.sources.replace(&[(place, new)])
            });
            let cause = Code::NotInstalled.because(words).remedy(remedy);
            self.report(
                name,
                Outcome::Fails,
                cause.then_all(edits.unwrap_or_default()),
                place.as_ref(),
            );
        }
        let falls_back = |it: &&Message| matches!(it, Message::NotLoadable { font, .. } if font.contains("fallback="));
        if !absent.is_empty() {
            self.explain_errors(&["attempt to index a nil value (local 'f')"]);
            self.explained
                .extend(self.log.messages.iter().filter(falls_back));
        }
    }

    /// Each string in a list that `add_fallback` is given, with its quotes and the comma after it.
    fn fallback_entries(&self) -> Vec<(Place, Selection)> {
        let mut entries = Vec::new();
        for (file, (_, source)) in self.sources.files.iter().enumerate() {
            for (call, _) in source.code.match_indices("add_fallback").take(20) {
                let code = &source.code[..source.code.floor_char_boundary(call + LONGEST_LIST)];
                let Some(start) = code[call..].find('{').map(|it| call + it) else {
                    continue;
                };
                let list = code[start..].split('}').next().unwrap_or_default();
                let quotes = Vec::from_iter(list.match_indices(['"', '\'']).map(|it| start + it.0));
                for &[open, close] in quotes.as_chunks().0 {
                    let name = match FontName::parse(&code[open + 1..close]).spelling {
                        Spelling::Plain(name)
                        | Spelling::System(name)
                        | Spelling::NativeFile(name) => name,
                        _ => continue,
                    };
                    let span = open..close + 1 + usize::from(code[close + 1..].starts_with(','));
                    entries.push((Place { file, span }, Selection::named(name)));
                }
            }
        }
        entries
    }
}
