//! From a name as a person or a log gives it to the font that it stands for.

mod native;
mod shape;

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};

use super::advice::Advice;
use super::font::{Adviser, Diagnosis};
use crate::Font;
use crate::format::font_name::{self, FontName, Spelling};
use crate::os::OsBytes;
use crate::os::SYNTAX;
use crate::texmf::Installation;
use crate::texmf::chain::{Driver, Link, LinkKind, Overlay, Setup, Use, file_name};
use crate::texmf::{disk, on_demand};
pub use native::{SYSTEM_FONT, system_font};

/// What a name stands for.
pub enum Subject {
    Tfm(TfmFont),
    /// It leads to no TFM font, and this is all there is to say. The driver is one that could load
    /// it.
    Settled(Box<Diagnosis>, Option<Driver>),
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

/// Looks names up as a LaTeX run in the current directory would.
pub struct Resolver {
    kpse: Kpse,
    is_strict: bool,
}

impl Resolver {
    pub fn new(is_strict: bool) -> Self {
        let builder = on_demand::without_scripts(Kpse::builder("lualatex"));
        Self {
            kpse: builder.strict(is_strict).build(),
            is_strict,
        }
    }

    fn find(&self, name: impl AsRef<OsStr>, format: Format) -> Option<PathBuf> {
        self.kpse.find(name, format).ok().flatten()
    }

    /// Whether this is the very name of a font that TeX finds or can make.
    pub fn is_installed(&self, name: &OsStr) -> bool {
        let has = |suffix, format| self.find(file_name(name, suffix), format).is_some();
        !has_folder(name) && (has("tfm", Format::Tfm) || has("mf", Format::Mf))
    }

    /// A font with a map line is a TFM font that has lost its metrics, even if its outline has its
    /// name.
    fn is_mapped(&self, name: &OsStr) -> bool {
        let is_in_use = Setup::new(Driver::Pdftex, self.is_strict)
            .line_for(name)
            .is_some();
        let installation = Installation::new(self.is_strict);
        is_in_use
            || !installation
                .updmap()
                .definitions_of(name.as_bytes())
                .is_empty()
    }

    /// `driver` is the one that was asked for. The error says why nothing can be made of the name.
    pub fn resolve(&self, given: &OsStr, driver: Option<Driver>) -> Result<Subject, String> {
        let Some(text) = given.to_str().filter(|_| !self.is_installed(given)) else {
            return self.plain(given, driver);
        };
        let FontName { spelling, size } = FontName::parse(text);
        let mut subject = match spelling {
            Spelling::Plain(name) => self.plain(name.as_ref(), driver)?,
            Spelling::NativeFile(name) => self.native(name.as_ref(), 0, driver),
            _ if Path::new(text).is_file() && !matches!(spelling, Spelling::Bitmap { .. }) => {
                self.plain(given, driver)?
            }
            Spelling::Shape(parts) => self.shape(parts, size)?,
            Spelling::Bitmap { font, dpi } => Subject::Tfm(self.bitmap(font, dpi, USUAL_DPI)),
            Spelling::System(name)
                if self.is_installed(name.as_ref())
                    || self.find_native(name.as_ref()).is_some() =>
            {
                self.plain(name.as_ref(), driver)?
            }
            Spelling::System(name) => settled(name, system_font(name)),
        };
        if let Subject::Tfm(font) = &mut subject {
            font.size = font.size.or(size);
        }
        Ok(subject)
    }

    fn plain(&self, given: &OsStr, driver: Option<Driver>) -> Result<Subject, String> {
        let bytes = given.as_bytes();
        let name = OsStr::from_bytes(
            bytes
                .strip_suffix(b".tfm")
                .or(bytes.strip_suffix(b".vf"))
                .unwrap_or(bytes),
        );
        if name.is_empty() {
            return Err("a font's name cannot be empty".into());
        } else if has_folder(given) && self.find_native(given).is_none() {
            return self.by_path(Path::new(name)).map(Subject::Tfm);
        } else if name != given || self.is_installed(name) {
            return Ok(Subject::Tfm(TfmFont::named(name)));
        } else if self.find_native(name).is_some() && !self.is_mapped(name) {
            return Ok(self.native(name, 0, driver));
        }
        let expansion = name.to_str().and_then(font_name::expansion);
        Ok(Subject::Tfm(
            match expansion.filter(|(font, _)| self.is_installed(font.as_ref())) {
                Some((font, amount)) => TfmFont {
                    note: Some(format!(
                        "{} is this font, expanded by {:+}% for microtype",
                        name.display(),
                        f64::from(amount) / 10.0
                    )),
                    expanded: Some(name.display().to_string()),
                    ..TfmFont::named(font.as_ref())
                },
                None => TfmFont::named(name),
            },
        ))
    }

    /// `path` has no suffix. A virtual font beside the TFM file goes with it.
    fn by_path(&self, path: &Path) -> Result<TfmFont, String> {
        let tfm = self.find(file_name(path.as_os_str(), "tfm"), Format::Tfm);
        let vf = PathBuf::from(file_name(
            &tfm.as_ref()
                .map_or(path.into(), |tfm| tfm.with_extension(""))
                .into_os_string(),
            "vf",
        ));
        let files: Vec<_> = tfm.into_iter().chain(vf.is_file().then_some(vf)).collect();
        match path.file_name().filter(|_| !files.is_empty()) {
            Some(name) => Ok(TfmFont {
                files,
                ..TfmFont::named(name)
            }),
            None if path.is_dir() => Err("it is a directory; `fontware check` takes those".into()),
            None => Err("there is no such file, and no TFM file of that name".into()),
        }
    }

    /// The size is that at which a device of `device_dpi` needs a bitmap of `dpi`.
    pub fn bitmap(&self, font: &str, dpi: u32, device_dpi: u32) -> TfmFont {
        let metrics = self.find(file_name(font.as_ref(), "tfm"), Format::Tfm);
        let metrics = metrics.and_then(|file| Font::parse(&disk::read(&file).ok()?).ok());
        let magnification = f64::from(dpi) / f64::from(device_dpi.max(1));
        TfmFont {
            size: metrics.map(|metrics| metrics.design_size().to_f64() * magnification),
            note: Some(format!(
                "{font}.{dpi}pk is this font as a bitmap of {dpi} dpi"
            )),
            ..TfmFont::named(font.as_ref())
        }
    }
}

const USUAL_DPI: u32 = 600;

/// Whether a file is named like a font, and not like a document.
pub fn is_font_file(file: &Path) -> bool {
    let suffix = file.extension().unwrap_or_default().to_string_lossy();
    let spelling = file
        .file_name()
        .and_then(OsStr::to_str)
        .map(|name| FontName::parse(name).spelling);
    matches!(&*suffix, "tfm" | "vf")
        || matches!(
            spelling,
            Some(Spelling::Bitmap { .. } | Spelling::NativeFile(_))
        )
}

fn settled(name: &str, cause: Advice) -> Subject {
    let diagnosis = Diagnosis {
        chain: Link::new(LinkKind::Font, name.as_ref(), None),
        causes: vec![cause],
        bitmaps: Vec::new(),
    };
    Subject::Settled(diagnosis.into(), None)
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
            name: &self.name,
            codes: None,
            size: self.size,
        }
    }

    /// The driver's view, with this font's own files laid over the installation.
    pub fn setup(&self, driver: Driver, is_strict: bool) -> Setup {
        let mut setup = Setup::new(driver, is_strict);
        let named = |file: &PathBuf| Some((file.file_name()?.into(), file.clone()));
        let files: HashMap<_, _> = self.files.iter().filter_map(named).collect();
        if !files.is_empty() {
            setup.overlay(Overlay {
                files,
                hides: Box::new(|_| false),
            });
        }
        setup
    }

    pub fn diagnose(&self, adviser: &Adviser, driver: Driver) -> Diagnosis {
        let mut diagnosis = adviser.diagnose(&self.usage());
        diagnosis.chain.notes.extend(self.note.clone());
        // TeX's own fonts are rarely named like `Arial`.
        let is_word = |name: &&str| {
            name.starts_with(char::is_uppercase) && name.chars().all(char::is_alphabetic)
        };
        let is_unknown = diagnosis.chain.links.iter().all(|link| link.file.is_none())
            && !diagnosis.causes.is_empty();
        diagnosis.causes.extend(
            self.name
                .to_str()
                .filter(|name| is_unknown && is_word(name))
                .map(system_font),
        );
        if let Some(expanded) = &self.expanded {
            match driver.is_engine() {
                true => diagnosis
                    .causes
                    .extend(diagnosis.bitmaps.drain(..).map(not_expandable)),
                false => diagnosis
                    .causes
                    .insert(0, self.expanded_without_pdf(expanded)),
            }
        }
        diagnosis
    }

    /// pdfTeX works an expanded font out by itself only while it writes a PDF file.
    pub fn expanded_without_pdf(&self, expanded: &str) -> Advice {
        let cause = format!(
            "{expanded} is an expansion of {}, which has no files of its own",
            self.name.display()
        );
        Advice::new("expanded", cause).remedy("make a PDF file with pdfTeX and automatic expansion, or give microtype the option expansion=false")
    }
}

/// Turns what is said of a bitmap font into the cause of pdfTeX's refusal to expand it.
pub fn not_expandable(bitmap: Advice) -> Advice {
    let otherwise = "give microtype the option expansion=false";
    let remedy = match (&bitmap.command, &*bitmap.remedy) {
        (None, "") => format!("use a font that has outlines, or {otherwise}"),
        (None, remedy) => format!("{remedy}, or {otherwise}"),
        (Some(_), remedy) => remedy.into(),
    };
    Advice {
        code: "not-expandable",
        remedy,
        ..bitmap.because("only outlines can be expanded")
    }
}

/// A backslash at the start is that of a control sequence.
fn has_folder(name: &OsStr) -> bool {
    let name = name.as_bytes();
    !SYNTAX
        .split_folder(name.strip_prefix(b"\\").unwrap_or(name))
        .0
        .is_empty()
}
