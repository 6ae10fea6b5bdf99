//! Map files of which a user enables one. It is enough that one of them works.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::Path;

use super::maps::{Lines, spot_of};
use super::mistakes::Mistakes;
use crate::diagnostic::Code;
use crate::words::name_of;
use crate::world::drivers::MapLine;

pub struct Choice<'a> {
    /// One line for each font.
    pub lines: Vec<(&'a OsStr, MapLine<'a>)>,
    /// The map files that have a fault which their alternative lacks.
    pub rejected: HashSet<&'a Path>,
}

/// `fault_of` tells the first thing that is wrong with some lines.
pub fn choose<'a>(
    all: &Lines<'a>,
    fault_of: impl Fn(&[(&OsStr, MapLine)]) -> Option<String>,
    mistakes: &mut Mistakes,
) -> Choice<'a> {
    let mut disputed = BTreeMap::<_, Vec<_>>::new();
    for (&font, lines) in all.by_font.iter().filter(|it| it.1.len() > 1) {
        for &line in lines {
            disputed.entry(line.file).or_default().push((font, line));
        }
    }
    let faults = disputed
        .iter()
        .filter_map(|(&file, lines)| Some((file, fault_of(lines)?)));
    let faults = BTreeMap::from_iter(faults);
    let mut choice = Choice {
        lines: Vec::new(),
        rejected: HashSet::new(),
    };
    for (&font, lines) in &all.by_font {
        let sound = lines.iter().find(|it| !faults.contains_key(it.file));
        choice.lines.push((font, *sound.unwrap_or(&lines[0])));
        let Some(sound) = sound else { continue };
        for line in lines {
            if let Some(fault) = faults.get(line.file)
                && choice.rejected.insert(line.file)
            {
                let (bad, good) = (name_of(line.file), name_of(sound.file));
                let detail = format!("{good} works, but {bad} does not: {fault}");
                mistakes
                    .add(
                        Code::PackageAlternatives,
                        spot_of(*line),
                        detail,
                        vec![bad.clone()],
                    )
                    .remedy(format_args!("correct {bad}, or leave it out"));
            }
        }
    }
    choice
}
