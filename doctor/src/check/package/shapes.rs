//! The fonts that the package's `.fd` files name.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use rayon::prelude::*;

use super::families::Families;
use super::fonts::{Font, Fonts};
use super::layout::report_misplaced;
use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind::{Fd, Macros, Style, Tex};
use crate::read::fd::{Definitions, Rule, Shape, Target};
use crate::read::file_name;
use crate::words::{counted, name_of};
use crate::world::package::Member;

/// The encodings in which XeTeX and LuaTeX load OpenType fonts, which have no TFM files.
const UNICODE: [&str; 3] = ["TU", "EU1", "EU2"];

/// Returns the names of the TFM files that are asked for.
pub fn judge(
    staging: &Staging,
    families: &Families,
    fonts: &Fonts,
    mistakes: &mut Mistakes,
) -> HashSet<String> {
    let (mut named, mut misnamed) = (HashSet::new(), Vec::new());
    let mut unfollowed = 0;
    let sought = families.own.par_iter().map(|(_, definitions)| {
        let seek = |(line, font): (_, String)| (line, fonts.get(font.as_ref()), font);
        Vec::from_iter(fonts_of(&definitions.shapes).map(seek))
    });
    for ((member, definitions), sought) in families.own.iter().zip(sought.collect::<Vec<_>>()) {
        let file = staging.package.path_of(member);
        for (line, found, font) in sought {
            if let Font::Missing = found {
                mistakes.want(&file_name(&font, "tfm"), Spot::at(&file, line));
            }
            named.insert(font + ".tfm");
        }
        misnamed.extend(name_wanted(staging, definitions).map(|wanted| (*member, wanted)));
        let is_unknown = |it: &Shape| {
            UNICODE.contains(&it.encoding.as_str())
                || it.rules.iter().any(|it| it.target == Target::Unknown)
        };
        unfollowed +=
            usize::from(definitions.may_have_more || definitions.shapes.iter().any(is_unknown));
        mistakes.coverage.examined += usize::from(fonts_of(&definitions.shapes).next().is_some());
    }
    if unfollowed > 0 {
        let what = format_args!("parts of {}", counted(unfollowed, ".fd file"));
        mistakes
            .coverage
            .pass_over(what, "they use macros or OpenType fonts");
    }
    judge_names(staging, &misnamed, mistakes);
    let is_needed = |member: &&Member| {
        let text = staging.package.read(member).unwrap_or_default();
        let definitions = Definitions::parse(&text).unwrap_or_default();
        let is_orphan = |font: &str| {
            staging.has(font.as_ref(), "tfm") && !named.contains(&format!("{font}.tfm"))
        };
        fonts_of(&definitions.shapes).any(|(_, font)| is_orphan(&font))
    };
    let spare = staging.spare().filter(|it| it.kind == Fd);
    report_misplaced(staging, spare.filter(is_needed), mistakes);
    named
}

/// Each font that can be told, with its line.
pub fn fonts_of(shapes: &[Shape]) -> impl Iterator<Item = (usize, String)> {
    let shapes = shapes
        .iter()
        .filter(|it| !UNICODE.contains(&it.encoding.as_str()));
    let rules = shapes
        .flat_map(|shape| &shape.rules)
        .filter(|rule| rule.is_reachable());
    rules.flat_map(|rule: &Rule| {
        let sizes = match rule.target {
            Target::Stem(_) => rule
                .sizes
                .iter()
                .filter_map(|sizes| sizes.exact())
                .collect(),
            _ => vec![10.0],
        };
        let fonts = sizes.into_iter().filter_map(|size| rule.font_at(size));
        // TeX drops whatever follows the last dot, as in a name that ends in the size 10.95.
        fonts.map(|font| {
            (
                rule.line,
                font.rsplit_once('.').map_or(&*font, |it| it.0).into(),
            )
        })
    })
}

/// The name that the file should have, if the package has none such. LaTeX's `\try@load@fontshape`
/// looks for the encoding and the family in lower case, and then as they are.
fn name_wanted(staging: &Staging, definitions: &Definitions) -> Option<String> {
    let shapes = definitions.shapes.iter();
    let mut names = shapes.map(|it| format!("{}{}.fd", it.encoding, it.family));
    let has = |name: &str| staging.files.contains_key(std::ffi::OsStr::new(name));
    let wanted = names.clone().next()?.to_lowercase();
    (!names.any(|name| has(&name.to_lowercase()) || has(&name))).then_some(wanted)
}

/// A file of any name will do if another one reads it. Those are searched once for all the names.
fn judge_names(staging: &Staging, misnamed: &[(&Member, String)], mistakes: &mut Mistakes) {
    let mut unread = BTreeMap::<_, Vec<_>>::new();
    for (member, wanted) in misnamed {
        unread
            .entry(name_of(&member.path).into_bytes())
            .or_default()
            .push((*member, wanted));
    }
    let lengths = BTreeSet::from_iter(unread.keys().map(Vec::len));
    let readers = staging.own(&[Style, Fd, Macros, Tex]);
    for reader in readers.filter(|_| !misnamed.is_empty()) {
        let text = staging.package.read(reader).unwrap_or_default();
        for end in memchr::memmem::find_iter(&text, ".fd").map(|at| at + ".fd".len()) {
            for length in lengths.range(..=end) {
                if let Some(files) = unread.get_mut(&text[end - length..end]) {
                    files.retain(|(member, _)| *member == reader);
                }
            }
        }
    }
    for (member, wanted) in unread.into_values().flatten() {
        let name = name_of(&member.path);
        let detail = format!("LaTeX will not find {name}, as it looks for that family in {wanted}");
        let spot = staging.spot(member);
        mistakes
            .add(Code::PackageMisplaced, spot, detail, vec![name])
            .remedy(format_args!("rename it to {wanted}"));
    }
}
