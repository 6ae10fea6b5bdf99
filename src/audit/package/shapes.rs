//! The fonts that the package's `.fd` files name.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::fault::{Faults, Spot, name_of};
use super::fonts::{Font, Fonts};
use super::layout::report_misplaced;
use super::scene::Scene;
use crate::audit::Kind;
use crate::format::fd::{Definitions, Rule, Target};
use crate::package::Member;
use crate::texmf::chain::file_name;

/// The encodings in which XeTeX and LuaTeX load OpenType fonts, which have no TFM files.
const UNICODE: [&str; 3] = ["TU", "EU1", "EU2"];

/// Returns the names of the TFM files that are asked for.
pub fn judge(scene: &Scene, fonts: &Fonts, faults: &mut Faults) -> HashSet<String> {
    let (mut named, mut misnamed) = (HashSet::new(), Vec::new());
    for member in scene.own(&["fd"]) {
        let file = scene.package.path_of(member);
        let text = scene
            .package
            .read(member)
            .inspect_err(|it| faults.damaged(&it.0, &it.1));
        let definitions = Definitions::parse(&text.unwrap_or_default())
            .inspect_err(|it| faults.damaged(&file, &it.to_string()))
            .unwrap_or_default();
        for (line, font) in fonts_of(&definitions) {
            if let Font::Missing = fonts.get(font.as_ref()) {
                faults.want(&file_name(font.as_ref(), "tfm"), Spot::at(&file, line));
            }
            named.insert(font + ".tfm");
        }
        misnamed.extend(name_wanted(scene, &definitions).map(|wanted| (member, wanted)));
    }
    judge_names(scene, &misnamed, faults);
    let is_needed = |member: &&Member| {
        let definitions =
            Definitions::parse(&scene.package.read(member).unwrap_or_default()).unwrap_or_default();
        let is_orphan =
            |font: &str| scene.has(font.as_ref(), "tfm") && !named.contains(&format!("{font}.tfm"));
        fonts_of(&definitions).any(|(_, font)| is_orphan(&font))
    };
    report_misplaced(
        scene,
        scene
            .spare()
            .filter(|it| it.suffix() == "fd")
            .filter(is_needed),
        faults,
    );
    named
}

/// Each font that can be told, with its line.
fn fonts_of(definitions: &Definitions) -> impl Iterator<Item = (usize, String)> {
    let shapes = definitions
        .shapes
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
        fonts.map(|font| (rule.line, font.trim_end_matches(".tfm").into()))
    })
}

/// The name that the file should have, if the package has none such. LaTeX's `\try@load@fontshape`
/// looks for the encoding and the family in lower case, and then as they are.
fn name_wanted(scene: &Scene, definitions: &Definitions) -> Option<String> {
    let names = definitions
        .shapes
        .iter()
        .map(|it| format!("{}{}.fd", it.encoding, it.family));
    let is_found = |name: String| {
        [name.to_lowercase(), name]
            .iter()
            .any(|it| scene.files.contains_key(std::ffi::OsStr::new(it)))
    };
    let wanted = names.clone().next()?.to_lowercase();
    (!names.into_iter().any(is_found)).then_some(wanted)
}

/// A file of any name will do if another one reads it. Those are searched once for all the names.
fn judge_names(scene: &Scene, misnamed: &[(&Member, String)], faults: &mut Faults) {
    let mut unread = BTreeMap::<_, Vec<_>>::new();
    for (member, wanted) in misnamed {
        unread
            .entry(name_of(&member.path).into_bytes())
            .or_default()
            .push((*member, wanted));
    }
    let lengths = BTreeSet::from_iter(unread.keys().map(Vec::len));
    let readers = scene.own(&["sty", "fd", "cls", "tex", "def"]);
    for reader in readers.filter(|_| !misnamed.is_empty()) {
        let text = scene.package.read(reader).unwrap_or_default();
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
        faults.add(
            Kind::PackageMisplaced,
            scene.package.path_of(member),
            detail,
            vec![name],
        );
    }
}
