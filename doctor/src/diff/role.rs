//! Whether TeX reads a file of a package. It does, unless the file is known to be something else.

use std::path::Path;

use super::macros::Reading;
use crate::read::FileKind;

const READ_FOLDERS: &[&str] = &["tex", "fonts", "dvips", "dvipdfmx", "metafont"];
const UNREAD_FOLDERS: &[&str] = &["doc", "docs", "documentation", "source", "sources"];
/// How the names of notes for people start.
const NOTES: &[&str] = &[
    "readme", "licen", "copying", "change", "news", "authors", "fontlog", "ofl", "manifest",
    "makefile", "install", "todo", "version",
];
const UNREAD_SUFFIXES: &[&str] = &[
    "md", "txt", "html", "pdf", "png", "jpg", "svg", "py", "sh", "fea", "glyphs", "glif", "plist",
    "woff", "woff2",
];

fn suffix_of(path: &Path) -> String {
    let suffix = path.extension().unwrap_or_default();
    suffix.to_string_lossy().to_ascii_lowercase()
}

/// `path` starts at the package's root.
pub fn is_read_by_tex(path: &Path) -> bool {
    use FileKind::{Dvi, Fls, Jpl, Log, Macros, OpenTypeCollection, Pl, Vpl, Xdv};
    let (kind, suffix) = (FileKind::of(path), suffix_of(path));
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_note = matches!(&*suffix, "" | "md" | "txt")
        && (NOTES.iter()).any(|start| name.to_ascii_lowercase().starts_with(start));
    let by_folder = path.iter().find_map(|folder| match folder.to_str()? {
        folder if READ_FOLDERS.contains(&folder) => Some(true),
        folder => UNREAD_FOLDERS.contains(&folder).then_some(false),
    });
    match kind {
        Pl | Jpl | Vpl | Log | Fls | Dvi | Xdv => false,
        Macros | OpenTypeCollection => true,
        _ if kind.format().is_some() || suffix == "fontspec" => true,
        _ => !is_note && by_folder.unwrap_or(!UNREAD_SUFFIXES.contains(&&*suffix)),
    }
}

/// How TeX reads the file, if it holds macros.
pub fn reading_of(path: &Path) -> Option<Reading> {
    Some(match &*suffix_of(path) {
        "fd" => Reading::FontDefinitions,
        "sty" | "cls" | "clo" | "def" | "dfu" | "ldf" | "fontspec" => Reading::Preamble,
        "tex" | "ltx" | "cfg" | "ins" | "mkii" | "mkiv" | "mkxl" | "opm" => Reading::Anywhere,
        "dtx" | "fdd" => Reading::Docstrip,
        _ => return None,
    })
}

/// What starts a line of comment in a text that is not TeX's.
pub fn comment_mark(path: &Path) -> Option<&'static str> {
    match &*suffix_of(path) {
        "lua" => Some("--"),
        "mf" | "mp" | "pro" | "lig" | "enc" => Some("%"),
        _ => (path.file_stem()? == "config").then_some("%"),
    }
}
