//! The parameters that TeX needs of the fonts in families 2 and 3.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;

use super::families::Families;
use super::fonts::{Font, Fonts};
use super::mistakes::Mistakes;
use super::shapes::fonts_of;
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::words::{counted, name_of};

/// Every font has room for so many.
const OF_TEXT: usize = 7;

struct Role {
    /// As LaTeX's styles and encodings have it.
    name: &'static str,
    encoding: &'static str,
    coding_scheme: &'static [u8],
    words: &'static str,
    parameters: usize,
}

const ROLES: [Role; 2] = [
    Role {
        name: "symbols",
        encoding: "OMS",
        coding_scheme: b"tex math sy",
        words: "symbol",
        parameters: 22,
    },
    Role {
        name: "largesymbols",
        encoding: "OMX",
        coding_scheme: b"tex math ex",
        words: "extension",
        parameters: 13,
    },
];

/// Why a font is taken to have a role, the weakest reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    /// A style gives it another.
    Otherwise,
    Encoding,
    Declared,
}

pub fn judge(staging: &Staging, families: &Families, fonts: &Fonts, mistakes: &mut Mistakes) {
    for role in &ROLES {
        let evidence = evidence_for(role, families);
        for member in staging.own(&[FileKind::Tfm]) {
            let Font::Sound(metrics) = fonts.get(member.stem()) else {
                continue;
            };
            let count = metrics.font.parameters().len();
            let says_so = metrics
                .font
                .coding_scheme()
                .to_ascii_lowercase()
                .starts_with(role.coding_scheme);
            let is_partial = count > OF_TEXT;
            let has_role = match evidence.get(member.stem()).unwrap_or(&Evidence::None) {
                Evidence::Declared => true,
                // A calligraphic alphabet has the encoding of the symbols, and a text font's parameters.
                Evidence::Encoding => {
                    is_partial || families.styles.is_empty() && (says_so || role.encoding == "OMX")
                }
                Evidence::None => says_so && is_partial && evidence.is_empty(),
                Evidence::Otherwise => false,
            };
            if has_role && count < role.parameters {
                let (name, has, needed) = (
                    name_of(&member.path),
                    counted(count, "parameter"),
                    role.parameters,
                );
                let detail = format!(
                    "{name} has {has}, but TeX needs {needed} of a math {} font",
                    role.words
                );
                let lacking = match count + 1 {
                    last if last == needed => format!("the parameter {last}"),
                    first => format!("the parameters {first} to {needed}"),
                };
                let remedy = format!("add {lacking} to its FONTDIMEN list");
                mistakes
                    .add(Code::PackageMath, staging.spot(member), detail, vec![name])
                    .remedy(remedy);
            }
        }
    }
}

fn evidence_for(role: &Role, families: &Families) -> BTreeMap<OsString, Evidence> {
    let declared = families.styles.iter().flat_map(|it| &it.symbol_fonts);
    let shapes_of = |is_role: bool| {
        let fonts = declared
            .clone()
            .filter(|it| (it.role == role.name) == is_role);
        HashSet::<_>::from_iter(fonts.map(|it| it.shape.as_str()))
    };
    let (in_role, in_others) = (shapes_of(true), shapes_of(false));
    let files = families.own.iter().map(|it| &it.1).chain(&families.styles);
    let mut evidence = BTreeMap::new();
    for shape in files.flat_map(|it| &it.shapes) {
        let found = match shape.name().as_str() {
            name if in_role.contains(name) => Evidence::Declared,
            name if shape.encoding == role.encoding && !in_others.contains(name) => {
                Evidence::Encoding
            }
            _ => Evidence::Otherwise,
        };
        for (_, font) in fonts_of(std::slice::from_ref(shape)) {
            let best = evidence.entry(font.into()).or_insert(found);
            *best = found.max(*best);
        }
    }
    evidence
}
