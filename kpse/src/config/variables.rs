//! The values of variables, and texts with variables in them.

use super::expand::Expander;
use super::host::{Definitions, Host, Qualifiers};
use crate::base::Result;
use crate::base::text::is_true;
use crate::model::{Origin, Setting};
use crate::os::{SYNTAX, as_os, into_os};
use crate::report::Event;

/// The environment, with texmf.cnf behind it.
#[derive(Clone, Copy)]
pub struct Variables<'a> {
    pub(crate) host: &'a dyn Host,
    pub(crate) definitions: &'a dyn Definitions,
}

impl<'a> Variables<'a> {
    /// The environment alone.
    pub fn without_cnf(host: &'a dyn Host) -> Self {
        Self {
            host,
            definitions: &None,
        }
    }

    fn expander(self) -> Expander<'a> {
        Expander::new(self.host, self.definitions)
    }

    /// The expanded value of a variable.
    pub fn value(self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        let raw = self
            .expander()
            .raw_value(name, Qualifiers::DotOrUnderscore)?;
        let value = raw.map(|raw| self.expand_name(&raw)).transpose()?;
        self.host.trace(Event::Variable {
            name: as_os(name),
            value: value.as_deref().map(as_os),
        });
        Ok(value)
    }

    /// Whether a switch is on.
    pub fn is_on(self, name: &[u8]) -> Result<bool> {
        Ok(self.value(name)?.is_some_and(|value| is_true(&value)))
    }

    /// Whether `TEX_HUSH` silences the warnings about a topic.
    pub fn is_hushed(self, topic: &[u8]) -> Result<bool> {
        Ok(match self.value(b"TEX_HUSH")?.as_deref() {
            None | Some(b"none") => false,
            Some(b"all") => true,
            Some(topics) => SYNTAX.path_elements(topics).any(|word| word == topic),
        })
    }

    /// A variable's definition in the environment.
    pub(crate) fn environment_setting(self, name: &[u8]) -> Option<Setting> {
        let (separator, value) = self.host.variable(name, Qualifiers::DotOrUnderscore)?;
        let qualify = |separator| [name, &[separator], self.host.program()].concat();
        Some(Setting {
            text: into_os(value.into_owned()),
            origin: Origin::Environment(into_os(separator.map_or_else(|| name.to_vec(), qualify))),
        })
    }

    /// A variable's definition in texmf.cnf.
    pub fn cnf_setting(self, name: &[u8]) -> Result<Option<Setting>> {
        let cnf = self.definitions.cnf()?;
        Ok(cnf.and_then(|cnf| cnf.setting(name, self.host.program())))
    }

    /// Expands `$NAME` and `${NAME}`.
    pub fn expand_variables(self, text: &[u8]) -> Result<Vec<u8>> {
        self.expander().variables(text)
    }

    /// Expands a leading `~`.
    pub fn expand_tilde(self, text: &[u8]) -> Result<Vec<u8>> {
        let mut text = text.to_vec();
        self.expander().expand_tilde(&mut text, 0)?;
        Ok(text)
    }

    /// Expands variables, and then a leading `~`.
    pub fn expand_name(self, text: &[u8]) -> Result<Vec<u8>> {
        self.expander().name(text)
    }

    /// Expands variables, braces and `~` in each element of a path.
    pub fn expand_braces(self, path: &[u8]) -> Result<Vec<u8>> {
        self.expander().path(path)
    }
}
