//! Setting up a [`Kpse`].

use std::ffi::{OsStr, OsString};
use std::fmt;

use super::instance::Kpse;
use super::profile::Profile;
use crate::base::Directory;
use crate::config::{CodePage, Environment, SELF_VARIABLES, cnf_line_settings};
use crate::db::SharedListings;
use crate::lookup::{Emulation, Store, fallback_resolutions};
use crate::model::Format;
use crate::os::{SYNTAX, bytes_of, start_up_settings};
use crate::report::{Diagnostic, Event};

/// The settings of a [`Kpse`], from [`Kpse::builder`].
#[must_use]
pub struct Builder {
    profile: Profile,
    cnf_lines: Vec<OsString>,
    driver: Option<Driver>,
    emulation: Emulation,
    /// Present if the disk is taken to be still.
    shared_listings: Option<SharedListings>,
    expected_lookups: usize,
}

struct Driver {
    prefix: Vec<u8>,
    dpi: u32,
    mode: Vec<u8>,
}

impl Kpse {
    /// A searcher with the process's environment and the paths of `program`, such as `pdflatex`.
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        Self::builder(program).build()
    }

    /// Like [`new`](Self::new), with further settings.
    pub fn builder(program: impl AsRef<OsStr>) -> Builder {
        let builder = Builder {
            profile: Profile::new(bytes_of(&program)),
            cnf_lines: Vec::new(),
            driver: None,
            emulation: Emulation::Plain,
            shared_listings: None,
            expected_lookups: 0,
        };
        builder.environment(std::env::vars_os())
    }
}

impl Builder {
    /// Replaces the whole environment, which is a copy of the process's to begin with.
    pub fn environment<K: Into<OsString>, V: Into<OsString>>(
        mut self,
        variables: impl IntoIterator<Item = (K, V)>,
    ) -> Self {
        let variables = variables
            .into_iter()
            .map(|(name, value)| (name.into(), value.into()));
        // These describe the program that set them, not us.
        let is_own = |name: &[u8]| {
            SELF_VARIABLES
                .iter()
                .any(|own| SYNTAX.same(name, own.as_bytes()))
        };
        let inherited = variables.filter(|(name, _): &(OsString, _)| !is_own(bytes_of(name)));
        self.profile.environment = inherited.collect();
        self
    }

    /// Sets an environment variable, for this instance and the scripts that it runs.
    /// `engine` is the one that picks the directory of format files.
    pub fn var(mut self, name: impl AsRef<OsStr>, value: impl AsRef<OsStr>) -> Self {
        self.profile.define(bytes_of(&name), bytes_of(&value));
        self
    }

    /// Adds a line in the syntax of texmf.cnf, which overrides both the files and the environment.
    pub fn cnf_line(mut self, line: impl Into<OsString>) -> Self {
        self.cnf_lines.push(line.into());
        self
    }

    /// Names the program whose directory gives `SELFAUTOLOC`, and thus the distribution:
    /// a path, or a name to find on `PATH`. The default is the running program.
    pub fn invoked_as(mut self, program: impl Into<OsString>) -> Self {
        self.profile.invoked_as = Some(program.into());
        self
    }

    /// Describes a program that uses bitmap fonts, as `kpse_init_prog` does.
    ///
    /// `dpi` and the METAFONT `mode` are the device's; without a mode, fonts of any mode are found.
    /// The variables `<prefix>FONTS`, `<prefix>HEADERS`, `<prefix>SIZES` and `<prefix>MAKEPK`
    /// then apply.
    pub fn driver(mut self, prefix: impl AsRef<OsStr>, dpi: u32, mode: Option<&OsStr>) -> Self {
        // In a search path, a slash in the mode's place makes a `//`.
        let mode = mode.map_or(&b"/"[..], bytes_of).to_vec();
        self.driver = Some(Driver {
            prefix: bytes_of(&prefix).to_vec(),
            dpi,
            mode,
        });
        self
    }

    /// Allows or forbids the script that makes missing files of a format, such as mktextfm.
    /// Otherwise it runs only if its variable, such as `MKTEXTFM`, is 1.
    pub fn script(mut self, format: Format, enabled: bool) -> Self {
        self.profile.script_choices.push((format, enabled));
        self
    }

    /// Whether to be exactly kpathsea 6.4.2: a byte-order mark is then part of a file's first
    /// line, and `openin_any` has no effect.
    pub fn strict(mut self, strict: bool) -> Self {
        self.profile.is_strict = strict;
        self
    }

    /// Makes [`Kpse::find_in_path`] give up early while texmf.cnf is unread, as `kpsewhich -path`
    /// does. Only a replacement for that program wants this.
    #[doc(hidden)]
    pub fn mimic_early_search(mut self) -> Self {
        self.emulation = Emulation::Kpsewhich;
        self
    }

    /// Reads each directory of a path once, and never finds a file that comes there later. That
    /// makes thousands of misses quick. An ls-R is not read again if `listings` has it.
    #[doc(hidden)]
    pub fn assume_still_disk(mut self, listings: SharedListings) -> Self {
        self.shared_listings = Some(listings);
        self
    }

    /// Says that so many lookups will follow, so that they get an index from the start if it pays.
    #[doc(hidden)]
    pub fn expect_lookups(mut self, count: usize) -> Self {
        self.expected_lookups = count;
        self
    }

    /// Searches as a program that works in `directory` would. Relative answers are from there too.
    #[doc(hidden)]
    pub fn directory(mut self, directory: Directory) -> Self {
        self.profile.directory = directory;
        self
    }

    /// Says what a replacement for one of TeX Live's programs has in Windows's code page.
    #[doc(hidden)]
    pub fn code_page(mut self, code_page: CodePage) -> Self {
        self.profile.code_page = code_page;
        self
    }

    /// Receives the warnings, which are otherwise dropped. It must not use the same [`Kpse`].
    pub fn on_diagnostic(mut self, observer: impl Fn(&Diagnostic) + Send + Sync + 'static) -> Self {
        self.profile.on_diagnostic = Some(Box::new(observer));
        self
    }

    /// Receives each step of each lookup. It must not use the same [`Kpse`].
    pub fn on_trace(mut self, observer: impl Fn(&Event<'_>) + Send + Sync + 'static) -> Self {
        self.profile.on_trace = Some(Box::new(observer));
        self
    }

    /// Finishes the settings. No file is read until a lookup needs it.
    pub fn build(self) -> Kpse {
        let mut profile = self.profile;
        let variable = |name: &str| profile.get(name.as_bytes()).map(Vec::from);
        for (name, value) in start_up_settings(&variable) {
            profile.define(name.as_bytes(), &value);
        }
        profile.define(b"progname", &profile.name.clone());
        for line in &self.cnf_lines {
            let settings = cnf_line_settings(bytes_of(line), Some(&profile.name), &profile);
            settings
                .iter()
                .for_each(|[name, value]| profile.define(name, value));
        }
        if let Some(Driver { prefix, dpi, mode }) = self.driver {
            let sizes = fallback_resolutions(&[&prefix[..], b"SIZES"].concat(), b"", &profile);
            profile.fallback_resolutions = Some(sizes);
            profile.driver_prefix = Some(prefix);
            profile.define(
                b"MAKETEX_BASE_DPI",
                dpi.cast_signed().to_string().as_bytes(),
            );
            profile.define(b"MAKETEX_MODE", &mode);
        }
        let mut store = Store::new(self.emulation);
        store.expected_lookups = self.expected_lookups;
        if let Some(listings) = self.shared_listings {
            store.assume_still_disk(listings);
        }
        Kpse::assemble(profile, store)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
