//! The METAFONT source that the scripts would take for a font.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::internals::is_safe_for_scripts;
use kpse::{Format, Kpse, Options};

/// The METAFONT file from which mktextfm and mktexpk would make a font.
pub fn source_of(font: &OsStr, kpse: &Kpse) -> Option<PathBuf> {
    find_source(font, kpse).or_else(|| family_source_of(font, kpse))
}

/// The source of all sizes, for which mktexmf would write a file of this font's name.
pub fn family_source_of(font: &OsStr, kpse: &Kpse) -> Option<PathBuf> {
    let font = font
        .to_str()
        .filter(|font| is_safe_for_scripts(font.as_bytes()))?;
    let family = font.trim_end_matches(|letter: char| letter.is_ascii_digit());
    if family == font {
        return None;
    }
    let shared = if ["cs", "lcsss", "icscsc", "icstt", "ilcsss"]
        .iter()
        .any(|start| family.starts_with(start))
    {
        "cscode".into()
    } else if is_cyrillic(family) {
        format!("{}codes", &family[..2])
    } else {
        family.into()
    };
    [format!("b-{family}"), shared]
        .iter()
        .find_map(|name| find_source(name.as_ref(), kpse))
}

/// The families of the LH fonts, by the letters that each place of their names may have.
fn is_cyrillic(family: &str) -> bool {
    let fits = |places: &[&str]| {
        family.len() >= places.len()
            && places
                .iter()
                .zip(family.chars())
                .all(|(place, letter)| place.contains(letter))
    };
    fits(&["w", "n", "bcdfirstuv"])
        || fits(&["l", "abcdhl", "bcdfiorstuvx"])
        || family.len() == 4 && fits(&["r", "x", "bcdfiorstuvx", "bcfhilmostx"])
}

fn find_source(font: &OsStr, kpse: &Kpse) -> Option<PathBuf> {
    let mut name = OsString::from(
        font.to_str()
            .filter(|font| is_safe_for_scripts(font.as_bytes()))?,
    );
    name.push(".mf");
    kpse.find_with(name, Format::Mf, Options::default())
        .ok()?
        .pop()
}
