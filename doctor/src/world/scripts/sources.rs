//! The METAFONT source that the scripts would take for a font.

use std::ffi::{OsStr, OsString};

use kpse::internals::is_safe_for_scripts;

use crate::read::file_name;

/// The files from which mktextfm and mktexpk would make a font, best first. After its own come the
/// sources of all sizes, for which mktexmf would write a file of the font's name.
pub fn source_names(font: &OsStr) -> Vec<OsString> {
    let Some(font) = font
        .to_str()
        .filter(|font| is_safe_for_scripts(font.as_bytes()))
    else {
        return Vec::new();
    };
    let family = font.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let czech = ["cs", "lcsss", "icscsc", "icstt", "ilcsss"];
    let shared = match () {
        () if family == font => return vec![file_name(font, "mf")],
        () if czech.iter().any(|start| family.starts_with(start)) => "cscode".into(),
        () if is_cyrillic(family) => format!("{}codes", &family[..2]),
        () => family.into(),
    };
    [font.into(), format!("b-{family}"), shared]
        .map(|name: String| file_name(name, "mf"))
        .into()
}

/// The families of the LH fonts, by the letters that each place of their names may have.
fn is_cyrillic(family: &str) -> bool {
    let fits = |places: &[&str]| {
        let mut pairs = places.iter().zip(family.chars());
        family.len() >= places.len() && pairs.all(|(place, letter)| place.contains(letter))
    };
    fits(&["w", "n", "bcdfirstuv"])
        || fits(&["l", "abcdhl", "bcdfiorstuvx"])
        || family.len() == 4 && fits(&["r", "x", "bcdfiorstuvx", "bcfhilmostx"])
}
