//! The run's own sources, and edits to them. An installed file is never among them.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet};
use std::path::{Component, Path, PathBuf};

use os::files::real_name;

use crate::diagnostic::{Diagnostic, Edit, Step};
use crate::read::log::Log;
use crate::read::source::{Declaration, PackageUse, Selection, Source, Span};
use crate::world::World;

/// So many bytes of all the sources are read.
const MOST_BYTES: u64 = 32 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The number of a source.
    pub file: usize,
    pub span: Span,
}

pub struct Declared {
    pub place: Place,
    pub declaration: Declaration,
}

impl Declared {
    pub fn selection(&self) -> &Selection {
        &self.declaration.selection
    }
}

#[derive(Default)]
pub struct Sources {
    pub files: Vec<(PathBuf, Source)>,
    pub declared: Vec<Declared>,
    /// The edits of all causes have to fit together, so a stretch of text is given to only one.
    taken: RefCell<Vec<Place>>,
}

impl Sources {
    pub fn of(log: &Log, world: &World) -> Self {
        let real = |path: &Path| real_name(&world.disk.at(path)).ok();
        let trees = world.latex().expand_path("$TEXMF").unwrap_or_default();
        let trees = Vec::from_iter(trees.iter().filter_map(|it| real(it)));
        // A document may itself lie in a tree, and the files around it are then its own.
        let here = real(".".as_ref()).filter(|it| trees.iter().any(|tree| it.starts_with(tree)));
        let is_own = |file: &Path| {
            here.as_ref().is_some_and(|it| file.starts_with(it))
                || !trees.iter().any(|it| file.starts_with(it))
        };
        let (mut sources, mut seen) = (Self::default(), HashSet::new());
        let (mut room, mut defaults) = (MOST_BYTES, Vec::new());
        for name in log.source.iter().chain(&log.unicode.sources) {
            let path = PathBuf::from_iter(
                Path::new(name)
                    .components()
                    .filter(|it| *it != Component::CurDir),
            );
            let Some(file) = real(&path).filter(|it| is_own(it) && seen.insert(it.clone())) else {
                continue;
            };
            let size = file
                .metadata()
                .ok()
                .filter(|it| it.is_file())
                .map(|it| it.len());
            let Some(size) = size.filter(|&it| it <= room) else {
                continue;
            };
            room -= size;
            let source = Source::parse(&world.disk.read(&path).unwrap_or_default());
            for declaration in source.declarations(&mut defaults) {
                let (file, span) = (sources.files.len(), declaration.span.clone());
                let place = Place { file, span };
                sources.declared.push(Declared { place, declaration });
            }
            sources.files.push((path, source));
        }
        sources
    }

    fn each(&self) -> impl Iterator<Item = (usize, &Source)> {
        self.files.iter().map(|it| &it.1).enumerate()
    }

    pub fn text(&self, place: &Place) -> &str {
        &self.files[place.file].1.text[place.span.clone()]
    }

    pub fn line(&self, place: &Place) -> (&Path, usize) {
        let (file, source) = &self.files[place.file];
        (file, source.line_of(place.span.start))
    }

    /// Gives a cause the file and line of a place.
    pub fn locate(&self, mut cause: Diagnostic, place: Option<&Place>) -> Diagnostic {
        if let Some((file, line)) = place.map(|it| self.line(it)) {
            (cause.file, cause.line) = (Some(file.into()), Some(line));
        }
        cause
    }

    /// The first place of a text, outside comments.
    pub fn find(&self, text: &str) -> Option<Place> {
        self.each().find_map(|(file, source)| {
            let start = source.code.find(text)?;
            let span = start..start + text.len();
            Some(Place { file, span })
        })
    }

    pub fn mention(&self, commands: &[&str]) -> bool {
        commands.iter().any(|it| self.find(it).is_some())
    }

    /// Each use of a package, in order.
    pub fn uses_of(&self, package: &str) -> Vec<(Place, PackageUse<'_>)> {
        let all = self
            .each()
            .flat_map(|(file, source)| source.packages().map(move |it| (file, it)));
        let uses = all.filter(|(_, it)| it.names.contains(&package));
        let placed = |file, span| Place { file, span };
        uses.map(|(file, it)| (placed(file, it.span.clone()), it))
            .collect()
    }

    /// All beyond ASCII, outside comments.
    pub fn characters(&self) -> BTreeSet<char> {
        let all = self.each().flat_map(|(_, source)| source.code.chars());
        all.filter(|it| !it.is_ascii()).collect()
    }

    /// The stretches of such characters, with the spaces between them.
    pub fn runs_of(&self, is_wanted: impl Fn(char) -> bool) -> Vec<Place> {
        let mut runs = Vec::<Place>::new();
        for (file, source) in self.each() {
            for (start, letter) in source.code.char_indices().filter(|it| is_wanted(it.1)) {
                let span = start..start + letter.len_utf8();
                let goes_on = |run: &&mut Place| {
                    run.file == file && matches!(&source.code[run.span.end..start], "" | " ")
                };
                match runs.last_mut().filter(goes_on) {
                    Some(run) => run.span.end = span.end,
                    None => runs.push(Place { file, span }),
                }
            }
        }
        runs
    }

    /// The edits that put each text in its place, if none of the places has been given away. A text has
    /// as many lines as its place.
    pub fn replace(&self, changes: &[(Place, String)]) -> Option<Vec<Step>> {
        let (mut steps, mut claims) = (Vec::new(), Vec::new());
        for (place, text) in changes {
            let (file, source) = &self.files[place.file];
            let (mut start, ending) = (place.span.start, ['\n', '\r']);
            for (old, new) in self.text(place).split(ending).zip(text.split(ending)) {
                let (mut span, line) = (start..start + old.len(), source.line_around(start));
                start = span.end + 1;
                if old == new {
                    continue;
                }
                // An edit names its text and not its column, so that text may come only once.
                let mut before = "";
                if old.is_empty() || source.text[line.clone()].matches(old).nth(1).is_some() {
                    (before, span.start) = (&source.text[line.start..span.start], line.start);
                }
                // An empty line would end the paragraph within a list of options.
                let is_emptied = new.trim().is_empty() && span == line;
                steps.push(Step::Edit(Edit {
                    file: file.clone(),
                    line: source.line_of(line.start),
                    old: format!("{before}{old}"),
                    new: format!("{before}{new}{}", if is_emptied { "%" } else { "" }),
                }));
                claims.push(Place { span, ..*place });
            }
        }
        // The bytes of a source in another encoding cannot be quoted.
        let is_garbled = |it: &Place| self.text(it).contains(char::REPLACEMENT_CHARACTER);
        if steps.is_empty() || claims.iter().any(|it| self.is_taken(it) || is_garbled(it)) {
            return None;
        }
        self.taken.borrow_mut().extend(claims);
        Some(steps)
    }

    pub fn is_taken(&self, Place { file, span }: &Place) -> bool {
        let overlaps = |it: &Place| it.span.start < span.end && span.start < it.span.end;
        self.taken
            .borrow()
            .iter()
            .any(|it| it.file == *file && overlaps(it))
    }

    /// The edits that have a declaration make another selection, or else the text to write.
    pub fn rewrite(&self, declared: &Declared, new: &Selection) -> Vec<Step> {
        let text = self.files[declared.place.file]
            .1
            .rewritten(&declared.declaration, new);
        let edits = self.replace(&[(declared.place.clone(), text.clone())]);
        edits.unwrap_or_else(|| {
            vec![Step::Write(
                Vec::from_iter(text.split_whitespace()).join(" "),
            )]
        })
    }

    /// The edit that adds a line to the preamble, or else that line.
    pub fn add_to_preamble(&self, line: &str) -> Vec<Step> {
        self.add_before(r"\begin{document}", line)
    }

    pub fn add_before(&self, command: &str, new: &str) -> Vec<Step> {
        let edits = self.find(command).and_then(|place| {
            let (file, source) = &self.files[place.file];
            let before = source.line_around(place.span.start).start..place.span.start;
            if !source.code[before].trim().is_empty() {
                return self.replace(&[(place, format!("{new}{command}"))]);
            }
            Some(vec![Step::Edit(Edit {
                file: file.clone(),
                line: source.line_of(place.span.start),
                old: String::new(),
                new: new.into(),
            })])
        });
        edits.unwrap_or_else(|| vec![Step::Write(new.into())])
    }
}
