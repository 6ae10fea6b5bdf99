//! The font errors and warnings of a log, each followed to its cause.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use os::OsBytes;

use super::entry::{Entry, State};
use super::places::modified;
use super::told::{self, short_name};
use super::{Examination, MOST_DIAGNOSES};
use crate::chain::{Link, Use, find_native};
use crate::diagnostic::{Code, Coverage, Diagnostic, Step};
use crate::explain::name::{self, Subject, TfmFont};
use crate::read::FileKind;
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::Message;
use crate::read::map::Entry as MapEntry;
use crate::words::{line_of, name_of};

/// So many of the fonts that share a file are followed, if the run does not tell which it has used.
const MOST_SUSPECTS: usize = 8;

/// The search for a missing file goes through all trees, so it is made for only so many errors.
pub(super) const MOST_ERRORS: usize = 40;

impl Examination<'_> {
    pub(super) fn logged_faults(&self, coverage: &mut Coverage) -> Vec<Entry> {
        let (mut entries, mut lacking) = (Vec::new(), BTreeMap::<_, BTreeSet<_>>::new());
        let (mut seen, mut is_past_limit) = (BTreeSet::new(), false);
        for message in self.open_messages() {
            let mut is_new = |name: &str| {
                let key = name.replace(' ', "");
                is_past_limit |= seen.len() == MOST_ERRORS && !seen.contains(&key);
                seen.len() < MOST_ERRORS && seen.insert(key)
            };
            match message {
                // TikZ sets stray text in that font on purpose, and it stands in for one that
                // failed to load.
                Message::MissingCharacter { font, .. } if font == "nullfont" => {}
                // XeTeX asks each font that it loads by name or file for a space, and never sets one.
                Message::MissingCharacter { font, code: 32 } if font.contains(['[', '/', ':']) => {}
                Message::MissingCharacter { font, code } => {
                    _ = lacking.entry(short_name(font)).or_default().insert(*code)
                }
                Message::Substituted { wanted, used } if entries.len() < MOST_DIAGNOSES => {
                    entries.push(self.lost_shape(wanted, Some(used), is_new(wanted)))
                }
                Message::NoShape { wanted } if is_new(wanted) => {
                    entries.push(self.lost_shape(wanted, None, true))
                }
                Message::Error { text } if told::is_about_fonts(text) => {
                    entries.push(told::font_error(text))
                }
                _ if self.run.origin.is_some() => entries.extend(told::failure(message)),
                Message::NotLoadable { font, text } if is_new(&short_name(font)) => {
                    entries.push(self.not_loadable(font, text))
                }
                // The engine's own error for the font tells whether its name is a file's.
                Message::NotOnSystem { font }
                    if !self.has_failed_to_load(font) && is_new(&short_name(font)) =>
                {
                    entries.push(self.not_on_system(font))
                }
                Message::NotWritten { subject, text } if is_new(&format!("{subject:?}{text}")) => {
                    entries.extend(self.not_written(subject.as_deref(), text, State::Fails))
                }
                Message::PartlyWritten { subject, text } if is_new(subject) => {
                    entries.extend(self.not_written(Some(subject), text, State::LacksCharacters));
                }
                Message::NotExpandable => entries.extend(self.not_expandable()),
                _ => {}
            }
        }
        if is_past_limit {
            let why = format!("they are past the limit of {MOST_ERRORS}");
            coverage.miss("the log's other complaints about fonts", why);
        }
        let lacking = lacking.iter();
        entries.extend(lacking.map(|(font, codes)| told::lacks_characters(font, codes)));
        entries
    }

    fn has_failed_to_load(&self, name: &str) -> bool {
        let key = |name| short_name(name).replace(' ', "");
        let mut messages = self.run.messages().iter().take(MOST_DIAGNOSES);
        messages.any(|message| matches!(message, Message::NotLoadable { font, .. } if key(font) == key(name)))
    }

    fn not_loadable(&self, font: &str, text: &str) -> Entry {
        let is_bare = matches!(
            FontName::parse(font).spelling,
            Spelling::Plain(_) | Spelling::System(_)
        );
        let is_file = |subject: &Subject, entry: &Entry| match subject {
            Subject::File(..) => entry.causes.is_empty(),
            Subject::Family(name) => {
                entry.state == State::Fails && find_native(&self.world, name.as_ref()).is_some()
            }
            _ => false,
        };
        let entry = match name::resolve(font.as_ref(), &self.world) {
            Ok(subject) => match Entry::of(self.diagnose_unloaded(&subject, self.driver)) {
                entry if is_bare && is_file(&subject, &entry) => {
                    let name = short_name(font);
                    let cause = format!(
                        "{name} is the name of a file, and was asked for as that of a font"
                    );
                    Entry::new(Some(&name), State::Fails).cause(
                        Code::Missing
                            .because(cause)
                            .remedy(format!("write it as [{name}]")),
                    )
                }
                entry => entry,
            },
            Err(reason) => Entry::new(Some(font), State::Fails).cause(
                Code::Missing
                    .because(format!("{font}: {reason}"))
                    .remedy("correct the path"),
            ),
        };
        self.as_failed(entry, text, State::Fails)
    }

    fn not_on_system(&self, font: &str) -> Entry {
        const FINDING: &str = "fontspec cannot find it";
        if let Spelling::NativeFile(_) = FontName::parse(font).spelling {
            return self.not_loadable(font, FINDING);
        }
        let causes = Subject::Family(font.into())
            .diagnose(&self.world, self.driver)
            .causes;
        Entry {
            causes,
            ..Entry::new(Some(font), State::Fails).finding(FINDING)
        }
    }

    /// `used` is the shape that LaTeX has taken in place of `wanted`, if it found one.
    fn lost_shape(&self, wanted: &str, used: Option<&str>, may_search: bool) -> Entry {
        let mut cause = Code::UndefinedShape.because(self.run.lost_shape(wanted, used));
        // fontspec defines its families in the document, and no .fd file has them.
        if may_search
            && self.run.origin.is_none()
            && !wanted.contains('(')
            && let Ok(Subject::Undefined(_, reason)) = name::resolve(wanted.as_ref(), &self.world)
        {
            cause = Diagnostic {
                cause: [cause.cause, reason.cause.clone()].concat(),
                ..*reason
            };
        }
        let entry = match used {
            Some(used) => {
                Entry::new(Some(wanted), State::Substituted).finding(format!("replaced by {used}"))
            }
            None => Entry::new(Some(wanted), State::Fails).finding("is not defined"),
        };
        entry.cause(cause)
    }

    /// The run has failed on the font, whatever its chain shows now.
    fn as_failed(&self, mut entry: Entry, text: &str, state: State) -> Entry {
        if entry.state > state {
            entry.causes = vec![
                self.unexplained(&entry, "has failed in the run")
                    .because(format!("TeX's words were: {text}")),
            ];
        }
        entry.state = state;
        entry.finding(text)
    }

    /// For a font that the run has found wanting, and the installation has not. `predicate` says
    /// what became of it.
    pub(super) fn unexplained(&self, entry: &Entry, predicate: &str) -> Diagnostic {
        let font = entry.name.as_deref().unwrap_or("a font");
        let (maps, main) = (self.run.maps_read(), self.driver.main_map.name());
        let is_replaced = self.driver.is_engine && !maps.iter().any(|file| file.ends_with(main));
        if let Some(map) = maps.first().filter(|_| is_replaced) {
            let name = name_of(map);
            return Code::MainMapReplaced
                .about(
                    map,
                    format!("is read in place of {main}, which has the line for {font}"),
                )
                .remedy(format!("write \\pdfmapfile{{+{name}}}, with the plus sign"));
        }
        let cause = Code::NotReproduced.because(format!(
            "{font} {predicate}, but no fault is found in it now"
        ));
        let is_newer = |file: &Path| modified(file, &self.world.disk) > self.run.time();
        if let Some(file) = entry.chain.as_ref().and_then(|it| file_in(it, &is_newer)) {
            let clause = format!("{} has changed since", file.display());
            cause.because(clause).remedy("run TeX again")
        } else if let Some((file, line)) = self.map_command() {
            let clause = format!("{} changes the map lines", line_of(&file, line));
            Diagnostic {
                line: Some(line),
                ..cause.because(clause).at(&file)
            }
        } else {
            cause
        }
    }

    /// Where the document first sets map lines, of which no file of the run has a trace.
    fn map_command(&self) -> Option<(PathBuf, usize)> {
        let file = Path::new(self.run.log.as_ref()?.source.as_ref()?);
        let text = self.world.disk.read(file).ok()?;
        let commands = ["\\pdfmapline", "\\pdfmapfile{}", "extension mapline"];
        let has_command = |line: &str| {
            let code = line.split('%').next().unwrap_or(line);
            commands.iter().any(|command| code.contains(command))
        };
        let index = String::from_utf8_lossy(&text)
            .lines()
            .position(has_command)?;
        Some((file.strip_prefix(".").unwrap_or(file).into(), index + 1))
    }

    /// `subject` is the font or the file that the engine has named.
    fn not_written(&self, subject: Option<&str>, text: &str, state: State) -> Vec<Entry> {
        let file = subject.map(|it| Path::new(it).file_name().unwrap_or(it.as_ref()));
        let (suspects, is_certain) = self.suspects(file);
        let diagnose = |name: &&OsStr| match state {
            State::Fails => Entry::of(self.loaded_font(name)),
            _ => Entry::of(self.diagnose(Use::whole(name))),
        };
        // pdfTeX stops at a font without a file when it is to give its glyphs their characters.
        let in_this_run = |mut entry: Entry| {
            if entry.state == State::NotEmbedded && text.contains("glyph names") {
                entry.state = State::Fails;
            }
            entry
        };
        let entries = suspects.iter().map(diagnose).map(in_this_run);
        let (guilty, innocent): (Vec<_>, Vec<_>) = entries.partition(|it| it.state <= state);
        let is_acquitted = guilty.is_empty() && suspects.len() == 1;
        let mut entries = if is_acquitted { innocent } else { guilty };
        // A virtual font is loaded before the fonts under it.
        entries.reverse();
        let others = Vec::from_iter(entries.iter().skip(1).filter_map(|it| it.name.clone()));
        let named = file.map(OsStr::to_string_lossy);
        let mut entry = entries
            .into_iter()
            .next()
            .unwrap_or_else(|| Entry::new(named.as_deref(), State::Sound));
        entry.others = others;
        let is_explained = entry.state <= state;
        let mut entry = self.as_failed(entry, text, state);
        if !is_certain {
            if !is_explained && suspects.is_empty() {
                entry.causes.clear();
            }
            let words = format!(
                "the log names only {}, and not the font that needs it",
                named.as_deref().unwrap_or("the fault")
            );
            entry.causes.push(self.needs_recorder(words));
            entry.name = named.map(String::from);
        }
        vec![entry]
    }

    /// The fonts that may have needed a file, and whether the run is known to have used them.
    fn suspects<'s>(&'s self, file: Option<&'s OsStr>) -> (Vec<&'s OsStr>, bool) {
        let Some(file) = file else {
            return (self.loaded_names(), self.run.recording.is_some());
        };
        if let FileKind::Vf | FileKind::Tfm | FileKind::Pk = FileKind::of(file) {
            return (Path::new(file).file_stem().into_iter().collect(), true);
        }
        let loaded = self.used_fonts().iter().zip(self.loaded_names());
        let loaded = loaded.filter(|(entry, _)| entry.chain.iter().any(|it| involves(it, file)));
        let loaded: Vec<_> = loaded.map(|(_, name)| name).collect();
        if !loaded.is_empty() {
            return (loaded, true);
        }
        let mapped = self
            .fonts_mapped(|entry| [entry.outline, entry.encoding].contains(&Some(file.as_bytes())));
        match mapped.len() {
            0 if Path::new(file).extension().is_none() || name::is_installed(file, &self.world) => {
                (vec![file], true)
            }
            count => (mapped, count <= 1 || self.run.recording.is_some()),
        }
    }

    /// The first few fonts whose map lines are like this.
    pub(super) fn fonts_mapped(&self, is_wanted: impl Fn(&MapEntry) -> bool) -> Vec<&OsStr> {
        let maps = &self.world.seen_by(self.driver).setup.maps;
        let lines = maps.iter().flat_map(|map| map.lines());
        let lines = lines.filter(|(_, line)| is_wanted(&line.entry(self.driver)));
        lines
            .map(|(font, _)| OsStr::from_bytes(font))
            .take(MOST_SUSPECTS)
            .collect()
    }

    /// pdfTeX does not name the font, so the culprits are those that it has loaded and has no
    /// outlines for.
    fn not_expandable(&self) -> Vec<Entry> {
        const FINDING: &str = "has no outlines, so it cannot be expanded";
        if self.run.recording.is_none() {
            let advice =
                self.needs_recorder("the log does not say which font has no outlines".into());
            let entry = Entry::new(None, State::Fails).finding(FINDING);
            return vec![entry.cause(advice)];
        }
        let is_suspect = |entry: &&Entry| matches!(entry.state, State::Fails | State::Bitmap);
        let mut suspects = Vec::from_iter(self.used_fonts().iter().filter(is_suspect).cloned());
        if suspects.is_empty() {
            // The text font of every format is loaded before the recorder starts.
            let entry =
                Entry::of(TfmFont::named("cmr10".as_ref()).diagnose(&self.world, self.driver));
            let entry = Some(entry).filter(|entry| is_suspect(&entry));
            suspects.push(entry.unwrap_or_else(|| Entry::new(None, State::Sound)));
        }
        let as_culprit = |mut entry: Entry| {
            if entry.state == State::Bitmap {
                entry.state = State::Fails;
                entry.causes = entry.causes.into_iter().map(name::not_expandable).collect();
            }
            self.as_failed(entry, FINDING, State::Fails)
        };
        suspects.into_iter().map(as_culprit).collect()
    }

    pub(super) fn needs_recorder(&self, cause: String) -> Diagnostic {
        let log = self.run.log.as_ref();
        let again = log.and_then(|log| {
            let (format, source) = (log.format.clone()?, log.source.clone()?.into());
            Some(Step::Record { format, source })
        });
        Code::NeedsRecorder
            .because(cause)
            .remedy("have TeX list its fonts with -recorder, and then ask again")
            .then_all(again)
    }
}

fn file_in<'a>(link: &'a Link, is_wanted: &impl Fn(&Path) -> bool) -> Option<&'a Path> {
    let own = link.file.as_deref().filter(|file| is_wanted(file));
    own.or_else(|| {
        link.links
            .iter()
            .find_map(|below| file_in(below, is_wanted))
    })
}

fn involves(link: &Link, file: &OsStr) -> bool {
    link.name == file
        || link.file.as_ref().is_some_and(|own| own.ends_with(file))
        || link.links.iter().any(|below| involves(below, file))
}
