//! The health of the installation itself, as findings.

use std::path::PathBuf;

use crate::audit::{Finding, Findings, Kind, Remedy};
use crate::cli::fontware::terminal::printable;
use crate::explain::health;

/// The argument that asks for this part alone.
pub const ARGUMENT: &str = "updmap.cfg";

/// Each file that is at fault, with its findings.
pub fn examine(is_strict: bool) -> Vec<(PathBuf, Findings)> {
    let mut files: Vec<(PathBuf, Findings)> = Vec::new();
    for advice in health::advice(is_strict) {
        let kind = Kind::ALL.iter().find(|kind| kind.code() == advice.code);
        let (Some(&kind), Some(file)) = (kind, advice.file.clone()) else {
            continue;
        };
        let finding = Finding {
            kind,
            count: 1,
            remedy: Some(Box::new(Remedy {
                text: advice.whole_remedy(|words| printable(words.as_bytes())),
                command: advice.command,
            })),
            detail: advice.cause,
        };
        match files.iter_mut().find(|(known, _)| *known == file) {
            Some((_, findings)) => findings.0.push(finding),
            None => files.push((file, Findings(vec![finding]))),
        }
    }
    files
}
