//! The fonts that the package's `.fd` files name.

use std::collections::HashSet;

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
    let mut named = HashSet::new();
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
        judge_name(scene, member, &definitions, faults);
    }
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

/// LaTeX's `\try@load@fontshape` looks for the encoding and the family in lower case, and then as
/// they are.
fn judge_name(scene: &Scene, member: &Member, definitions: &Definitions, faults: &mut Faults) {
    let names = definitions
        .shapes
        .iter()
        .map(|it| format!("{}{}.fd", it.encoding, it.family));
    let is_found = |name: String| {
        [name.to_lowercase(), name]
            .iter()
            .any(|it| scene.files.contains_key(std::ffi::OsStr::new(it)))
    };
    let (name, Some(wanted)) = (name_of(&member.path), names.clone().next()) else {
        return;
    };
    let is_read_by = |other: &Member| {
        let text = scene.package.read(other).unwrap_or_default();
        other != member && memchr::memmem::find(&text, name.as_bytes()).is_some()
    };
    if !names.into_iter().any(is_found)
        && !scene
            .own(&["sty", "fd", "cls", "tex", "def"])
            .any(is_read_by)
    {
        let detail = format!(
            "LaTeX will not find {name}, as it looks for that family in {}",
            wanted.to_lowercase()
        );
        faults.add(
            Kind::PackageMisplaced,
            scene.package.path_of(member),
            detail,
            vec![name],
        );
    }
}
