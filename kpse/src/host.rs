//! What the calling program supplies: its name, its environment and its observers.

use std::ffi::{OsStr, OsString};
use std::sync::OnceLock;

use crate::bytes::{as_os, bytes_of};
use crate::location::{Location, SELF_VARIABLES};
use crate::text::Marks;
use crate::{Diagnostic, DiagnosticKind, Event};

pub(crate) type DiagnosticObserver = Box<dyn Fn(&Diagnostic) + Send + Sync>;
pub(crate) type TraceObserver = Box<dyn Fn(&Event<'_>) + Send + Sync>;

/// A private copy of the environment, so that the process's own is never changed.
#[derive(Default)]
pub(crate) struct Environment(pub(crate) Vec<(OsString, OsString)>);

impl Environment {
    pub(crate) fn set(&mut self, name: &[u8], value: &[u8]) {
        self.0.retain(|(key, _)| bytes_of(key) != name);
        self.0.push((as_os(name).into(), as_os(value).into()));
    }

    pub(crate) fn get(&self, name: &[u8]) -> Option<&[u8]> {
        self.find(|key| key == name)
    }

    fn find(&self, wanted: impl Fn(&[u8]) -> bool) -> Option<&[u8]> {
        let (_, value) = self.0.iter().find(|(key, _)| wanted(bytes_of(key)))?;
        Some(bytes_of(value))
    }
}

#[derive(Default)]
pub(crate) struct Host {
    pub(crate) program: Vec<u8>,
    pub(crate) invoked_as: Option<OsString>,
    pub(crate) environment: Environment,
    pub(crate) marks: Marks,
    pub(crate) on_diagnostic: Option<DiagnosticObserver>,
    pub(crate) on_trace: Option<TraceObserver>,
    pub(crate) location: OnceLock<Location>,
}

impl Host {
    pub(crate) fn location(&self) -> &Location {
        let path = self.environment.get(b"PATH");
        self.location
            .get_or_init(|| Location::discover(self.invoked_as.as_deref(), path))
    }

    /// The first of `NAME<separator>program` and `NAME` that is set and not empty,
    /// with the separator that it has.
    pub(crate) fn variable(&self, name: &[u8], separators: &[u8]) -> Option<(&[u8], Option<u8>)> {
        let length = name.len() + 1 + self.program.len();
        for &separator in separators {
            let value = self.environment.find(|key| {
                key.len() == length
                    && key[name.len()] == separator
                    && key.starts_with(name)
                    && key.ends_with(&self.program)
            });
            if let Some(value @ [_, ..]) = value {
                return Some((value, Some(separator)));
            }
        }
        let value = self
            .environment
            .get(name)
            .or_else(|| self.self_variable(name))?;
        (!value.is_empty()).then_some((value, None))
    }

    fn self_variable(&self, name: &[u8]) -> Option<&[u8]> {
        let level = SELF_VARIABLES
            .iter()
            .position(|known| known.as_bytes() == name)?;
        Some(self.location().ancestor(level))
    }

    /// The environment that a script gets. Later entries override earlier ones.
    pub(crate) fn exported(&self) -> impl Iterator<Item = (&OsStr, &OsStr)> {
        let own = SELF_VARIABLES.iter().enumerate();
        own.map(|(level, name)| (OsStr::new(name), as_os(self.location().ancestor(level))))
            .chain(
                self.environment
                    .0
                    .iter()
                    .map(|(name, value)| (&**name, &**value)),
            )
    }

    pub(crate) fn report(&self, diagnostic: &Diagnostic) {
        if let Some(observer) = &self.on_diagnostic {
            observer(diagnostic);
        }
    }

    pub(crate) fn warn(&self, kind: DiagnosticKind, parts: &[&[u8]]) {
        self.report(&Diagnostic::warning(kind, parts));
    }

    pub(crate) fn trace(&self, event: Event<'_>) {
        if let Some(observer) = &self.on_trace {
            observer(&event);
        }
    }
}
