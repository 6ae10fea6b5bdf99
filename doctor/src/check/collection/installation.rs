//! The health of the installation, and which faults are its distribution's to mend.

use crate::diagnostic::{Code, Coverage, Diagnostic};
use crate::explain::health;
use crate::read::FileKind;
use crate::world::drivers::Driver;
use crate::world::{World, trees};

/// The trees that a distribution fills with packages.
const PACKAGED: [&str; 3] = ["TEXMFDIST", "TEXMFMAIN", "TEXMFDEBIAN"];

/// The state of updmap.cfg, of the map files that updmap writes, and of the ls-R files.
pub struct Health {
    pub faults: Vec<Diagnostic>,
    pub coverage: Coverage,
}

impl Health {
    pub fn of(world: &World) -> Self {
        let files = world.updmap().configuration.files.len();
        let mut coverage = Coverage::of(files);
        let maps = "the map files that updmap writes";
        if world.has_closed_configuration() {
            coverage.miss(maps, "you may not read every updmap.cfg");
        } else if files == 0 {
            // Some installations keep their map files in another way.
            coverage.pass_over(maps, "no updmap.cfg was found");
        } else {
            for driver in [Driver::Pdftex, Driver::Dvips] {
                if world.seen_by(driver).maps.is_empty() {
                    let what = format_args!("the map lines of {driver}");
                    coverage.miss(what, "no map file with such lines was found");
                }
            }
        }
        Self {
            faults: health::examine(world),
            coverage,
        }
    }
}

/// Whether a finding is about the installation itself, and not about one font.
pub fn is_about_health(finding: &Diagnostic) -> bool {
    use Code::*;
    matches!(
        finding.code,
        UpdmapDeadEntry | MapStale | MapHidden | LsRStale | DriverConfiguration
    )
}

/// Whether it is about a file that the distribution ships, or a copy that updmap made of its lines.
pub fn is_the_distributions(finding: &Diagnostic, world: &World) -> bool {
    let (Some(file), kpse) = (&finding.file, world.kpse()) else {
        return false;
    };
    let is_in = |variable| trees::holds(variable, file, kpse);
    let is_generated = || {
        FileKind::of(file) == FileKind::Map
            && file.parent().is_some_and(|it| it.ends_with("updmap"))
            && trees::is_managed(file, kpse)
    };
    !is_about_health(finding)
        && finding.code != Code::Unreadable
        && (PACKAGED.into_iter().any(is_in) || is_generated())
}
