//! The fonts that XeTeX and LuaTeX load without a TFM file.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::{Resolver, Subject};
use crate::explain::advice::Advice;
use crate::explain::font::Diagnosis;
use crate::explain::lookup::{self, Question};
use crate::format::font_name::has_native_suffix;
use crate::format::outline::Outline;
use crate::os::shell::quoted;
use crate::texmf::chain::{Driver, Link, LinkKind, Problem, file_name};
use crate::texmf::disk;

/// The code for a font of which we cannot tell whether it works.
pub const SYSTEM_FONT: &str = "system-font";

impl Resolver {
    pub(super) fn find_native(&self, name: &OsStr) -> Option<PathBuf> {
        // The search for TrueType fonts also takes a name as it is.
        let found = [Format::OpenType, Format::TrueType].into_iter();
        let mut found = found.filter_map(|format| self.find(name, format));
        found.find(|file| has_native_suffix(&file.to_string_lossy()))
    }

    /// The font in a file that is named so. `index` is its number in a collection.
    pub fn native(&self, name: &OsStr, index: u32, driver: Option<Driver>) -> Subject {
        let driver = driver.unwrap_or(Driver::Xetex);
        // XeTeX takes a Type 1 font too, and a path with any suffix.
        let file = (self.find_native(name)).or_else(|| self.find(name, Format::Type1));
        let mut link = Link::new(LinkKind::Outline, name, file.clone());
        let parse = |file| disk::read_font(file).and_then(|bytes| Outline::parse(bytes, index));
        let (problem, remedy) = match file.as_deref().map(parse) {
            None => (Some(Problem::Missing(Format::OpenType)), ""),
            Some(Err(reason)) => (
                Some(Problem::Damaged(reason)),
                "replace the file with an undamaged copy",
            ),
            Some(Ok(_)) if !matches!(driver, Driver::Xetex | Driver::Luatex) => (
                Some(Problem::Unsupported("a font without a TFM file")),
                "use XeTeX or LuaTeX, or make TFM files of it with autoinst",
            ),
            Some(Ok(outline)) => {
                link.notes.push(format!(
                    "{}, which XeTeX and LuaTeX load without a TFM file",
                    outline.kind().name()
                ));
                (None, "")
            }
        };
        let cause = problem.as_ref().map(|problem| {
            let advice = Advice::new(problem.code(), format_args!("{} {problem}", name.display()));
            match &file {
                Some(file) => advice.at(file).remedy(remedy),
                None => self.missing_native(advice, name),
            }
        });
        link.problem = problem;
        let mut chain = Link::new(
            LinkKind::Font,
            Path::new(name).file_stem().unwrap_or(name),
            None,
        );
        chain.links.push(link);
        let diagnosis = Diagnosis {
            chain,
            causes: cause.into_iter().collect(),
            bitmaps: Vec::new(),
        };
        Subject::Settled(diagnosis.into(), Some(driver))
    }

    fn missing_native(&self, advice: Advice, name: &OsStr) -> Advice {
        let name = Format::guess(name).map_or_else(|| file_name(name, "otf"), |_| name.into());
        let question = Question {
            is_strict: self.is_strict,
            ..Question::new(&name)
        };
        match lookup::explain(&question)
            .ok()
            .and_then(|(_, causes)| causes.into_iter().next())
        {
            Some(reason) => advice.explained_by(reason),
            None => advice,
        }
    }
}

pub fn system_font(name: &str) -> Advice {
    let cause = format!(
        "{name} may be the name of a system font, which TeX's paths know nothing of: XeTeX asks fontconfig for it, \
         LuaTeX asks luaotfload, and the other engines cannot use it"
    );
    // To fontconfig, a hyphen starts the size and a comma the next family.
    let pattern = name
        .replace('\\', "\\\\")
        .replace('-', "\\-")
        .replace(',', "\\,");
    Advice::new(SYSTEM_FONT, cause)
        .remedy(format_args!(
            "see whether the system has it (for LuaTeX: luaotfload-tool {}), or name its file",
            quoted(format!("--find={name}"))
        ))
        .run(format!("fc-list {} file", quoted(pattern)))
}
