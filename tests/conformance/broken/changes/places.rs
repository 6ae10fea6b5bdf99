//! Files that are sound, but out of reach.

use fastrand::Rng;

use super::{any_file, generated_in, name_of, pick, text_of};
use crate::broken::distribution::LISTED_TREES;
use crate::broken::installation::Installation;

fn tree_of(file: &str) -> &str {
    file.split_once("/fonts/").map_or(file, |(tree, _)| tree)
}

/// Into a wrong directory, or a right one that ls-R does not know.
pub fn moved(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let file = any_file(installation, rng);
    let (own, name) = file.rsplit_once('/')?;
    let wrong = [
        "",
        "fonts",
        "fonts/afm/heron",
        "fonts/heron",
        "tex/latex/heron",
        "doc/heron",
    ];
    let directory = match rng.usize(..4) {
        0 => format!("{own}/new"),
        _ => format!("{}/{}", tree_of(&file), pick(rng, &wrong)),
    };
    installation.claim(&file)?;
    installation.run(&format!("mkdir -p {directory} && mv {file} {directory}"))?;
    if rng.bool() {
        installation.rehash(&file)?;
    }
    // A map file matters only once updmap has tried to do without it.
    match name {
        "heron.map" | "egret.map" => installation.updmap(&format!("--disable {name}")),
        _ => Some(()),
    }
}

/// The map file lies only beside the document.
pub fn project_map(installation: &mut Installation, _: &mut Rng) -> Option<()> {
    let (_, map) = installation
        .subject
        .line
        .filter(|&(font, _)| font != "ptmr8r")?;
    let file = installation.place(map);
    installation.claim(&file)?;
    installation.updmap(&format!("--disable {map}"))?;
    installation.run(&format!("mv {file} work"))?;
    installation.rehash(&file)
}

pub fn listing(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let file = file_or_generated(installation, rng);
    let tree = LISTED_TREES
        .into_iter()
        .find(|&tree| tree == tree_of(&file))?;
    let listing = format!("{tree}/ls-R");
    let text = text_of(installation, &listing)?;
    installation.claim(&listing)?;
    let (content, how) = match rng.usize(..6) {
        0 => return installation.run(&format!("rm {listing}")),
        1 => (String::new(), "emptied"),
        2 => (text[..rng.usize(..text.len())].into(), "cut off"),
        _ => (
            text.replace(&format!("\n{}\n", name_of(&file)), "\n"),
            name_of(&file),
        ),
    };
    installation.write(&listing, content)?;
    installation.tell(format!("{listing}: {how}"))
}

pub fn permissions(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let file = file_or_generated(installation, rng);
    let closed = match rng.usize(..8) {
        0 | 1 => file.rsplit_once('/')?.0.into(),
        2 => format!("{}/ls-R", tree_of(&file)),
        _ => file,
    };
    installation.claim(&closed)?;
    installation.set_mode(&closed, 0o200)
}

fn file_or_generated(installation: &Installation, rng: &mut Rng) -> String {
    match rng.usize(..5) {
        0 => generated_in(installation.layout.generated)[rng.usize(..2)].clone(),
        _ => any_file(installation, rng),
    }
}
