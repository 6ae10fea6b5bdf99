//! Which distribution a program belongs to, and where that keeps its texmf.cnf files.
//!
//! kpathsea has one answer built in. We are built once for all distributions, and may be
//! installed outside any: then we answer as the `tex` that the user would run.

mod layout;
mod machine;
#[cfg(test)]
mod tests;

use std::ffi::OsString;

pub use layout::SELF_VARIABLES;
use layout::{Layout, SYSTEM_PROGRAMS, has_cnf_around, owns_a_tree};
use machine::{ASKED_VARIABLE, Kind, Machine, ThisMachine};

use crate::model::with_default;
use crate::os::{SYNTAX, Syntax, bytes_of, started_program};

/// A packager's own path for texmf.cnf, which ends all guessing.
const PACKAGED_PATH: Option<&str> = option_env!("KPSE_TEXMFCNF");

/// The places that kpathsea has built in, or works out from its program's name.
#[derive(Debug, PartialEq, Eq)]
pub struct Distribution {
    self_folders: [Vec<u8>; 4],
    cnf_path: Vec<u8>,
    exists: bool,
    /// The directory of a MiKTeX that stands where TeX Live would.
    miktex: Option<Vec<u8>>,
}

impl Distribution {
    /// For one of our programs, or one that uses the crate.
    pub(crate) fn discover(
        invoked_as: Option<&[u8]>,
        environment: &[(OsString, OsString)],
    ) -> Self {
        let variable = |wanted: &str| {
            let found = environment
                .iter()
                .find(|(name, _)| SYNTAX.same(bytes_of(name), wanted.as_bytes()));
            found.map(|(_, value)| bytes_of(value))
        };
        let own = started_program(invoked_as, variable("PATH")).unwrap_or_default();
        let search = Search {
            machine: &ThisMachine(environment),
            own: &own,
            is_asked: variable(ASKED_VARIABLE).is_some(),
            is_told: variable("TEXMFCNF").is_some_and(|path| with_default(path, b"?") == path),
        };
        Self::packaged(SYNTAX.parent(&own)).unwrap_or_else(|| search.run(variable("PATH")))
    }

    /// For a C program in this directory. It would have loaded the kpathsea of the trees around it,
    /// or else the system's, so `PATH` has no say.
    pub fn of_c_program(programs: &[u8]) -> Self {
        Self::packaged(programs).unwrap_or_else(|| Self::around(programs, &ThisMachine(&[])))
    }

    fn around(programs: &[u8], machine: &dyn Machine) -> Self {
        let has_cnf = &|folder: &[u8]| machine.has_cnf(folder);
        let is_apart = programs != SYSTEM_PROGRAMS && owns_a_tree(programs, has_cnf);
        let system = (!is_apart).then(|| Layout::of_system(has_cnf)).flatten();
        Self::new(system.unwrap_or(Layout::TexLive), programs)
    }

    fn packaged(programs: &[u8]) -> Option<Self> {
        PACKAGED_PATH.map(|path| Self {
            cnf_path: path.into(),
            ..Self::new(Layout::TexLive, programs)
        })
    }

    fn new(layout: Layout, programs: &[u8]) -> Self {
        Self {
            self_folders: layout.self_folders(programs),
            cnf_path: layout.cnf_path().into(),
            exists: true,
            miktex: None,
        }
    }

    /// Each of [`SELF_VARIABLES`] with its value.
    pub fn self_variables(&self) -> impl Iterator<Item = (&'static str, &[u8])> {
        SELF_VARIABLES
            .into_iter()
            .zip(self.self_folders.iter().map(Vec::as_slice))
    }

    /// The built-in path for texmf.cnf, unexpanded.
    pub(crate) fn cnf_path(&self) -> &[u8] {
        &self.cnf_path
    }

    pub(crate) fn miktex(&self) -> Option<&[u8]> {
        self.miktex.as_deref()
    }

    pub(crate) fn exists(&self) -> bool {
        self.exists
    }
}

struct Search<'a> {
    machine: &'a dyn Machine,
    /// The running program's file.
    own: &'a [u8],
    /// Whether another of our programs is asking, which wants to hear of no distribution but ours.
    is_asked: bool,
    /// Whether `TEXMFCNF` leaves no room for a built-in path.
    is_told: bool,
}

impl Search<'_> {
    fn run(&self, path: Option<&[u8]>) -> Distribution {
        let own = SYNTAX.parent(self.own);
        let around_us = self.known_at(own).or_else(|| {
            let tex = self
                .program_in(own, "tex")
                .filter(|tex| SYNTAX.parent(tex) == own)?;
            self.of_program(&tex, own)
        });
        let found = match self.is_asked {
            true => around_us,
            false => around_us
                .or_else(|| self.on_path(path?))
                .or_else(|| self.known_at(SYSTEM_PROGRAMS)),
        };
        found.unwrap_or_else(|| {
            let mut none = Distribution::new(Layout::TexLive, own);
            none.exists = false;
            if self.is_asked {
                none.cnf_path = b"/nonesuch".into();
            }
            none
        })
    }

    /// A `kpsewhich` with no `tex` beside it may well be ours, so it costs a process only as a
    /// wrapper, or when there is no `tex` at all.
    fn on_path(&self, path: &[u8]) -> Option<Distribution> {
        let mut doubtful = Vec::new();
        let found = SYNTAX.path_folders(path).find_map(|folder| {
            if let Some(tex) = self.program_in(folder, "tex") {
                return self.of_program(&tex, folder);
            }
            let kpsewhich = self
                .program_in(folder, "kpsewhich")
                .filter(|file| file != self.own)?;
            if self.machine.kind_of(&kpsewhich) == Kind::Wrapper {
                return self.of_program(&kpsewhich, folder);
            }
            let known = self.known_at(SYNTAX.parent(&kpsewhich));
            if SYNTAX.parent(&kpsewhich) != SYNTAX.parent(self.own) {
                doubtful.push(folder);
            }
            known
        });
        found.or_else(|| doubtful.into_iter().find_map(|folder| self.ask_in(folder)))
    }

    /// The distribution of a program that was found in `folder`, perhaps as a link.
    fn of_program(&self, program: &[u8], folder: &[u8]) -> Option<Distribution> {
        let programs = SYNTAX.parent(program);
        let elsewhere = || (programs != folder).then(|| self.ask_in(programs))?;
        if self.machine.syntax() == Syntax::Windows
            && self.program_in(programs, "initexmf").is_some()
        {
            return Some(Distribution {
                exists: false,
                miktex: Some(programs.into()),
                ..Distribution::new(Layout::TexLive, SYNTAX.parent(self.own))
            });
        }
        let ask = || self.ask_in(folder).or_else(elsewhere);
        let sure = match self.machine.kind_of(program) {
            Kind::Script | Kind::Wrapper => ask().or_else(|| self.known_at(programs)),
            Kind::Binary => self.known_at(programs).or_else(ask),
        };
        let has_cnf = || has_cnf_around(programs, &|folder| self.machine.has_cnf(folder));
        sure.or_else(|| has_cnf().then(|| Distribution::new(Layout::TexLive, programs)))
    }

    /// The distribution whose programs are in a directory, if the places tell.
    fn known_at(&self, programs: &[u8]) -> Option<Distribution> {
        let has_cnf = &|folder: &[u8]| self.machine.has_cnf(folder);
        let is_system_s = programs == SYSTEM_PROGRAMS || programs == b"/bin";
        if !is_system_s || self.machine.syntax() == Syntax::Windows {
            let is_owner = owns_a_tree(programs, has_cnf);
            return is_owner.then(|| Distribution::new(Layout::TexLive, programs));
        }
        Some(match Layout::of_system(has_cnf)? {
            // Debian's trees do not depend on its programs' directory, so a caller that names other
            // trees takes nothing at all from it.
            Layout::Debian if self.is_told => {
                Distribution::new(Layout::Debian, SYNTAX.parent(self.own))
            }
            layout => Distribution::new(layout, SYSTEM_PROGRAMS),
        })
    }

    fn ask_in(&self, folder: &[u8]) -> Option<Distribution> {
        let file = self.program_in(folder, "kpsewhich")?;
        if self.is_asked || self.is_told || file == self.own {
            return None;
        }
        // A wrapper may go by the name that it is called by, so links are not followed.
        let (self_folders, cnf_path) = self.machine.ask(&[folder, b"/kpsewhich"].concat())?;
        Some(Distribution {
            self_folders,
            cnf_path,
            exists: true,
            miktex: None,
        })
    }

    fn program_in(&self, folder: &[u8], name: &str) -> Option<Vec<u8>> {
        self.machine
            .program(&[folder, b"/", name.as_bytes()].concat())
    }
}
