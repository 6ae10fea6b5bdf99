//! The ways in which an installation is broken. A change gives `None` if it does not apply.

mod contents;
mod map_lines;
mod places;
mod settings;

use fastrand::Rng;

use super::installation::Installation;

type Change = fn(&mut Installation, &mut Rng) -> Option<()>;

/// Each kind, with how often it is chosen.
const CHANGES: [(&str, usize, Change); 22] = [
    ("map line", 14, map_lines::slip_in_source),
    ("generated line", 3, map_lines::slip_in_generated),
    ("neighbouring line", 2, map_lines::slip_in_neighbour),
    ("conflict", 3, map_lines::conflict),
    ("skipped updmap", 6, map_lines::skipped_updmap),
    ("hidden map", 5, map_lines::hidden_map),
    ("encoding", 7, contents::encoding),
    ("outline", 7, contents::outline),
    ("virtual font", 12, contents::virtual_font),
    ("metrics or bitmap", 3, contents::metrics_or_bitmap),
    ("damaged copy", 2, contents::damaged_copy),
    ("updmap.cfg", 7, settings::entry),
    ("dead entry", 3, settings::dead_entry),
    ("option", 5, settings::option),
    ("dvips configuration", 3, settings::dvips),
    ("dvipdfmx configuration", 3, settings::dvipdfmx),
    ("variable", 2, settings::variable),
    ("scripts", 12, settings::scripts),
    ("place", 8, places::moved),
    ("project map", 1, places::project_map),
    ("ls-R", 5, places::listing),
    ("permissions", 5, places::permissions),
];

pub fn try_one(installation: &mut Installation, rng: &mut Rng) {
    let weighted = CHANGES.iter().flat_map(|change| vec![change; change.1]);
    let (kind, _, change) = pick(rng, &weighted.collect::<Vec<_>>());
    if change(installation, rng).is_some() {
        installation.kinds.push(kind);
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The place of one of the subject's files with such a suffix.
fn file_ending(installation: &Installation, rng: &mut Rng, suffixes: &[&str]) -> Option<String> {
    let names = installation.subject.files.iter();
    let fitting = names.filter(|name| suffixes.iter().any(|suffix| name.ends_with(suffix)));
    Some(installation.place(rng.choice(fitting.collect::<Vec<_>>())?))
}

/// The place of any file that the subject needs, its map file included.
fn any_file(installation: &Installation, rng: &mut Rng) -> String {
    let subject = installation.subject;
    let map = subject.line.map(|(_, map)| map);
    let names: Vec<_> = subject.files.iter().copied().chain(map).collect();
    installation.place(pick(rng, &names))
}

fn text_of(installation: &Installation, file: &str) -> Option<String> {
    String::from_utf8(installation.read(file)?).ok()
}

fn name_of(file: &str) -> &str {
    file.rsplit('/').next().unwrap()
}

/// The generated map files in a tree that the drivers read for our fonts.
fn generated_in(tree: &str) -> [String; 2] {
    ["pdftex/updmap/pdftex.map", "dvips/updmap/psfonts.map"]
        .map(|file| format!("{tree}/fonts/map/{file}"))
}
