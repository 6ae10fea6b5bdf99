//! The causes and remedies of what is wrong with an installation itself.

use std::path::{Path, PathBuf};

use super::advice::{Advice, abridged};
use super::mktexlsr;
use super::updmap::{Change, Keeper, hides, set_aside};
use crate::texmf::Installation;
use crate::texmf::health::{Ailment, examine};
use crate::texmf::updmap::{Owner, Source};

/// How many fonts or files a sentence names.
const NAMED: usize = 3;

/// Each has a `file`.
pub fn advice(is_strict: bool) -> Vec<Advice> {
    let installation = Installation::new(is_strict);
    let ailments = examine(&installation).into_iter();
    ailments
        .map(|ailment| about(ailment, &installation))
        .collect()
}

fn about(ailment: Ailment, installation: &Installation) -> Advice {
    // What stops updmap is a finding of its own, and need not be told again.
    let update = |advice: Advice| Advice {
        cause: advice.cause.clone(),
        ..Keeper::of(installation).call(advice, Change::Nothing)
    };
    match ailment {
        Ailment::DeadEntry(entry) => {
            let (name, line) = (entry.name.display(), entry.line);
            let predicate = format!(
                "enables {name} in line {line}, which is not found, so updmap writes nothing"
            );
            update(Advice::about("updmap-dead-entry", &entry.file, predicate))
        }
        Ailment::StaleMap { file, fonts } => {
            let predicate = format!("is out of date {}", for_fonts(&fonts));
            update(Advice::about("map-stale", &file, predicate))
        }
        Ailment::HiddenMap {
            file,
            owner,
            hidden,
            fonts,
        } if owner != Owner::Stray => {
            let whose = if owner == Owner::User {
                "your own "
            } else {
                ""
            };
            let (own, hidden, fonts) = (file.display(), hidden.display(), for_fonts(&fonts));
            let cause = format!("{whose}{own} hides {hidden}, and is out of date {fonts}");
            update(Advice::new("map-hidden", cause).at(&file))
        }
        Ailment::HiddenMap {
            file,
            hidden,
            fonts,
            ..
        } => {
            let cause = format!(
                "{}, and differs {}",
                hides(&file, Some(&hidden)),
                for_fonts(&fonts)
            );
            let advice = Advice::new("map-hidden", cause).at(&file);
            let is_needed = |stray| installation.updmap().is_only_source_of_a_font(&stray, &[]);
            match Source::read(file.clone()).is_some_and(is_needed) {
                true => advice.remedy("move the lines that only it has to a map file of another name, enable that, and remove this one"),
                false => advice.then(set_aside(&file, installation.kpse())),
            }
        }
        Ailment::StaleListing {
            tree,
            unlisted,
            gone,
        } => {
            let parts = [
                ("lacks", "", unlisted),
                ("lists", ", no longer on disk", gone),
            ];
            let parts = parts.iter().filter(|(.., files)| !files.is_empty());
            let parts: Vec<_> = parts
                .map(|(verb, state, files)| format!("{verb} {}{state}", names(files)))
                .collect();
            let advice = Advice::about("ls-r-stale", &tree.join("ls-R"), parts.join("; it "));
            mktexlsr::refresh(advice, &tree)
        }
    }
}

fn for_fonts(fonts: &[Vec<u8>]) -> String {
    let names: Vec<_> = fonts
        .iter()
        .map(|font| String::from_utf8_lossy(font).into())
        .collect();
    format!("for {}", abridged(&names, NAMED).join(", "))
}

fn names(files: &[PathBuf]) -> String {
    let name = |file: &Path| file.file_name().unwrap_or_default().display().to_string();
    let names: Vec<_> = files.iter().map(|file| name(file)).collect();
    abridged(&names, NAMED).join(", ")
}
