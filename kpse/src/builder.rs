//! Setting up a [`Kpse`].

use std::ffi::{OsStr, OsString};
use std::fmt;

use crate::bytes::{bytes_of, with_colons};
use crate::host::{Environment, Host};
use crate::location::SELF_VARIABLES;
use crate::text::Marks;
use crate::{Diagnostic, DiagnosticKind, Event, Format, Kpse, cnf, glyph};

/// The settings of a [`Kpse`], from [`Kpse::builder`].
#[must_use]
pub struct Builder {
    host: Host,
    cnf_lines: Vec<OsString>,
    driver: Option<Driver>,
    script_choices: Vec<(Format, bool)>,
    mimics_early_search: bool,
}

struct Driver {
    prefix: Vec<u8>,
    dpi: u32,
    mode: Vec<u8>,
}

impl Builder {
    pub(crate) fn new(program: &OsStr) -> Self {
        let host = Host {
            program: bytes_of(program).to_vec(),
            ..Host::default()
        };
        let builder = Self {
            host,
            cnf_lines: Vec::new(),
            driver: None,
            script_choices: Vec::new(),
            mimics_early_search: false,
        };
        builder.environment(std::env::vars_os())
    }

    /// Replaces the whole environment, which is a copy of the process's to begin with.
    pub fn environment<K: Into<OsString>, V: Into<OsString>>(
        mut self,
        variables: impl IntoIterator<Item = (K, V)>,
    ) -> Self {
        let variables = variables
            .into_iter()
            .map(|(name, value)| (name.into(), value.into()));
        // These describe the program that set them, not us.
        let inherited = variables
            .filter(|(name, _): &(OsString, _)| !SELF_VARIABLES.iter().any(|own| name == own));
        self.host.environment = Environment(inherited.collect());
        self
    }

    /// Sets an environment variable, for this instance and the scripts that it runs.
    /// `engine` is the one that picks the folder of format files.
    pub fn var(mut self, name: impl AsRef<OsStr>, value: impl AsRef<OsStr>) -> Self {
        self.host.environment.set(bytes_of(&name), bytes_of(&value));
        self
    }

    /// Adds a line in the syntax of texmf.cnf, which overrides both the files and the environment.
    pub fn cnf_line(mut self, line: impl Into<OsString>) -> Self {
        self.cnf_lines.push(line.into());
        self
    }

    /// Names the program whose folder gives `SELFAUTOLOC`, and thus the distribution:
    /// a path, or a name to find on `PATH`. The default is the running program.
    pub fn invoked_as(mut self, program: impl Into<OsString>) -> Self {
        self.host.invoked_as = Some(program.into());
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
        self.script_choices.push((format, enabled));
        self
    }

    /// Whether a byte-order mark is part of a file's first line, as it is for kpathsea.
    /// By default it names the file's encoding.
    pub fn strict(mut self, strict: bool) -> Self {
        self.host.marks = if strict {
            Marks::Literal
        } else {
            Marks::Honoured
        };
        self
    }

    /// Makes [`Kpse::find_in_path`] give up early while texmf.cnf is unread, as `kpsewhich -path`
    /// does. Only a replacement for that program wants this.
    #[doc(hidden)]
    pub fn mimic_early_search(mut self) -> Self {
        self.mimics_early_search = true;
        self
    }

    /// Receives the warnings, which are otherwise dropped. It must not use the same [`Kpse`].
    pub fn on_diagnostic(mut self, observer: impl Fn(&Diagnostic) + Send + Sync + 'static) -> Self {
        self.host.on_diagnostic = Some(Box::new(observer));
        self
    }

    /// Receives each step of each lookup. It must not use the same [`Kpse`].
    pub fn on_trace(mut self, observer: impl Fn(&Event<'_>) + Send + Sync + 'static) -> Self {
        self.host.on_trace = Some(Box::new(observer));
        self
    }

    /// Finishes the settings. No file is read until a lookup needs it.
    pub fn build(self) -> Kpse {
        let mut host = self.host;
        host.environment.set(b"progname", &host.program);
        for line in &self.cnf_lines {
            apply_cnf_line(bytes_of(line), &mut host);
        }
        let mut fallback_resolutions = Vec::new();
        if let Some(driver) = &self.driver {
            fallback_resolutions = glyph::fallback_resolutions(&driver.prefix, &host);
            host.environment.set(
                b"MAKETEX_BASE_DPI",
                driver.dpi.cast_signed().to_string().as_bytes(),
            );
            host.environment.set(b"MAKETEX_MODE", &driver.mode);
        }
        Kpse {
            driver_prefix: self.driver.map(|driver| driver.prefix),
            fallback_resolutions,
            script_choices: self.script_choices,
            mimics_early_search: self.mimics_early_search,
            ..Kpse::unconfigured(host)
        }
    }
}

fn apply_cnf_line(line: &[u8], host: &mut Host) {
    match cnf::line::parse(line) {
        Ok(Some(assignment)) => {
            let value: Vec<_> = with_colons(assignment.value).collect();
            let qualified = [
                assignment.variable,
                b"_",
                assignment.program.unwrap_or(&host.program),
            ]
            .concat();
            host.environment.set(assignment.variable, &value);
            host.environment.set(&qualified, &value);
        }
        Ok(None) => {}
        Err(bad) => {
            let parts = [
                b"command line (kpathsea): ",
                bad.problem.as_bytes(),
                b" in argument: ",
                bad.text,
            ];
            host.warn(DiagnosticKind::BadConfig, &parts);
        }
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
