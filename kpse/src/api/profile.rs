//! What belongs to a Rust program: its name, its copy of the environment, and its observers.

use std::borrow::Cow;
use std::ffi::OsString;
use std::process::Command;
use std::sync::{Mutex, OnceLock};

use crate::base::Directory;
use crate::base::{Lazy, lock};
use crate::config::{CodePage, Distribution, Environment, Host, SELF_VARIABLES};
use crate::model::{Format, SearchPath};
use crate::os::{SYNTAX, as_os, bytes_of};
use crate::report::{Diagnostic, Event, Observer};

pub(super) type Variables = Vec<(OsString, OsString)>;
type DiagnosticObserver = Box<dyn Fn(&Diagnostic) + Send + Sync>;
type TraceObserver = Box<dyn Fn(&Event<'_>) + Send + Sync>;

#[derive(Default)]
pub struct Profile {
    pub(super) name: Vec<u8>,
    pub(super) invoked_as: Option<OsString>,
    /// A private copy, so that the process's own is never changed.
    pub(super) environment: Variables,
    /// What lookups have set since, such as `KPATHSEA_DPI`.
    written: OnceLock<Mutex<Variables>>,
    pub(super) is_strict: bool,
    pub(super) code_page: CodePage,
    pub(super) directory: Directory,
    pub(super) driver_prefix: Option<Vec<u8>>,
    pub(super) fallback_resolutions: Option<Vec<u32>>,
    pub(super) script_choices: Vec<(Format, bool)>,
    pub(super) on_diagnostic: Option<DiagnosticObserver>,
    pub(super) on_trace: Option<TraceObserver>,
    pub(super) paths: Box<[Lazy<SearchPath>]>,
    distribution: OnceLock<Distribution>,
}

pub(super) fn value_in<'a>(variables: &'a Variables, name: &[u8]) -> Option<&'a [u8]> {
    let (_, value) = variables
        .iter()
        .find(|(key, _)| SYNTAX.same(bytes_of(key), name))?;
    Some(bytes_of(value))
}

pub(super) fn assign(variables: &mut Variables, name: &[u8], value: &[u8]) {
    variables.retain(|(key, _)| !SYNTAX.same(bytes_of(key), name));
    variables.push((as_os(name).into(), as_os(value).into()));
}

impl Profile {
    pub fn new(name: &[u8]) -> Self {
        Self {
            name: name.to_vec(),
            paths: Format::ALL.iter().map(|_| Lazy::default()).collect(),
            ..Self::default()
        }
    }

    pub fn define(&mut self, name: &[u8], value: &[u8]) {
        assign(&mut self.environment, name, value);
    }

    /// The name and value of one of the variables that [`Builder::driver`](crate::Builder::driver)
    /// brings in.
    pub(super) fn driver_variable(&self, ending: &[u8]) -> Option<(Vec<u8>, &[u8])> {
        let name = [self.driver_prefix.as_deref()?, ending].concat();
        value_in(&self.environment, &name).map(|value| (name, value))
    }

    fn self_variable(&self, name: &[u8]) -> Option<&[u8]> {
        let level = SELF_VARIABLES
            .iter()
            .position(|known| SYNTAX.same(known.as_bytes(), name))?;
        Some(self.distribution().self_variables().nth(level)?.1)
    }
}

impl Environment for Profile {
    fn get(&self, name: &[u8]) -> Option<Cow<'_, [u8]>> {
        let written = self.written.get();
        let written =
            written.and_then(|written| Some(value_in(&lock(written), name)?.to_vec().into()));
        written.or_else(|| {
            value_in(&self.environment, name)
                .or_else(|| self.self_variable(name))
                .map(Cow::from)
        })
    }

    fn set(&self, name: &[u8], value: &[u8]) {
        assign(
            &mut lock(self.written.get_or_init(Mutex::default)),
            name,
            value,
        );
    }

    fn export(&self, command: &mut Command) {
        let own = self.distribution().self_variables();
        command
            .env_clear()
            .envs(own.map(|(name, value)| (name, as_os(value))));
        command.envs(self.environment.iter().cloned());
        if let Some(written) = self.written.get() {
            command.envs(lock(written).iter().cloned());
        }
    }
}

impl Observer for Profile {
    fn report(&self, diagnostic: &Diagnostic) {
        if let Some(observer) = &self.on_diagnostic {
            observer(diagnostic);
        }
    }

    fn is_tracing(&self) -> bool {
        self.on_trace.is_some()
    }

    fn trace(&self, event: Event<'_>) {
        if let Some(observer) = &self.on_trace {
            observer(&event);
        }
    }
}

impl Host for Profile {
    fn program(&self) -> &[u8] {
        &self.name
    }

    fn distribution(&self) -> &Distribution {
        let invoked_as = self.invoked_as.as_ref().map(bytes_of);
        self.distribution
            .get_or_init(|| Distribution::discover(invoked_as, &self.environment))
    }

    fn is_strict(&self) -> bool {
        self.is_strict
    }

    fn code_page(&self) -> CodePage {
        self.code_page
    }

    fn directory(&self) -> &Directory {
        &self.directory
    }
}
