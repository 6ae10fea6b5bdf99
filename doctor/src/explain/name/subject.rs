//! What a name stands for, and its diagnosis.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use crate::chain::{Link, LinkKind, Request, Use};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::font::{self, Diagnosis};
use crate::world::drivers::Driver;
use crate::world::{Overlay, World};

pub enum Subject {
    Tfm(TfmFont),
    /// An outline file, and the font's number if that is a collection.
    File(OsString, u32),
    Family(String),
    /// One of LaTeX's shapes that leads to no font, and why.
    Undefined(String, Box<Diagnostic>),
}

#[derive(Default)]
pub struct TfmFont {
    pub name: OsString,
    /// In points.
    pub size: Option<f64>,
    /// Files that were given by their paths, and need not be installed.
    pub files: Vec<PathBuf>,
    /// How the name that was given leads to this font.
    pub note: Option<String>,
    /// The name under which pdfTeX stretches or shrinks it.
    pub expanded: Option<String>,
}

impl Subject {
    /// The driver that is taken if none is asked for.
    pub fn usual_driver(&self) -> Driver {
        match self {
            Self::File(..) | Self::Family(_) => Driver::Xetex,
            _ => Driver::Pdftex,
        }
    }

    /// How the real programs are asked for it, if they can be.
    pub fn request(&self) -> Option<Request<'_>> {
        match self {
            Self::Tfm(font) => font.files.is_empty().then(|| Request::Tfm(font.usage())),
            Self::File(name, index) => Some(Request::File(name, *index)),
            Self::Family(name) => Some(Request::Family(name)),
            Self::Undefined(..) => None,
        }
    }

    pub fn diagnose(&self, world: &World, driver: Driver) -> Diagnosis {
        match self {
            Self::Tfm(font) => font.diagnose(world, driver),
            Self::File(name, index) => font::diagnose(world, driver, Request::File(name, *index)),
            Self::Family(name) => font::diagnose(world, driver, Request::Family(name)),
            Self::Undefined(name, cause) => Diagnosis {
                chain: Link::new(LinkKind::Font, name.as_ref(), None),
                causes: vec![Diagnostic::clone(cause)],
                bitmaps: Vec::new(),
            },
        }
    }
}

impl TfmFont {
    pub fn named(name: &OsStr) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    pub fn usage(&self) -> Use<'_> {
        Use {
            size: self.size,
            ..Use::whole(&self.name)
        }
    }

    pub fn diagnose(&self, world: &World, driver: Driver) -> Diagnosis {
        let world = world.with(Overlay::files(self.files.clone()));
        let mut diagnosis = font::diagnose(&world, driver, Request::Tfm(self.usage()));
        diagnosis.chain.notes.extend(self.note.clone());
        // TeX's own fonts are rarely named like `Arial`.
        let is_word = |name: &&str| {
            name.starts_with(char::is_uppercase)
                && name
                    .chars()
                    .all(|it| it.is_alphabetic() || driver.is_unicode && it == '-')
        };
        let is_unknown = diagnosis.chain.links.iter().all(|link| link.file.is_none())
            && !diagnosis.causes.is_empty();
        if let Some(name) = self.name.to_str().filter(|it| is_unknown && is_word(it)) {
            let as_family = font::diagnose(&world, driver, Request::Family(name));
            // Under an engine that takes names, such a word is hardly meant for a TFM file's.
            if driver.is_unicode {
                return as_family;
            }
            diagnosis.causes.extend(as_family.causes);
        }
        match &self.expanded {
            Some(_) if driver.is_engine => diagnosis
                .causes
                .extend(diagnosis.bitmaps.drain(..).map(not_expandable)),
            Some(expanded) => diagnosis
                .causes
                .insert(0, self.expanded_without_pdf(expanded)),
            None => {}
        }
        diagnosis
    }

    /// pdfTeX works an expanded font out by itself only while it writes a PDF file.
    pub fn expanded_without_pdf(&self, expanded: &str) -> Diagnostic {
        let cause = format!(
            "{expanded} is an expansion of {}, which has no files of its own",
            self.name.display()
        );
        Code::Expanded.because(cause).remedy("make a PDF file with pdfTeX and automatic expansion, or give microtype the option expansion=false")
    }
}

/// Turns what is said of a bitmap font into the cause of pdfTeX's refusal to expand it.
pub fn not_expandable(mut bitmap: Diagnostic) -> Diagnostic {
    if bitmap.plan.is_empty() {
        bitmap = bitmap.remedy("use a font that has outlines");
    }
    if !bitmap.has_command() {
        bitmap.plan.push(Step::Otherwise(
            "give microtype the option expansion=false".into(),
        ));
    }
    Diagnostic {
        code: Code::NotExpandable,
        ..bitmap.because("only outlines can be expanded")
    }
}
