//! One call of a Rust program, which may have others beside it in other threads.

use std::borrow::Cow;
use std::cell::RefCell;
use std::process::Command;

use super::profile::{Profile, Variables, assign, value_in};
use crate::base::Directory;
use crate::base::Result;
use crate::config::{CodePage, Distribution, Environment, Host, build_path};
use crate::lookup::{Fallbacks, Program, Session, Store};
use crate::model::{Format, Origin, SearchPath, Setting};
use crate::os::{as_os, bytes_of, into_os};
use crate::report::{Diagnostic, Event, Observer};

pub(super) struct Call<'a> {
    store: &'a Store,
    profile: &'a Profile,
    /// The variables that this call has set, safe from what other threads set meanwhile.
    written: RefCell<Variables>,
}

impl<'a> Call<'a> {
    pub(super) fn new(store: &'a Store, profile: &'a Profile) -> Self {
        Self {
            store,
            profile,
            written: RefCell::default(),
        }
    }

    pub(super) fn session(&self) -> Session<'_> {
        Session::new(self.store, self)
    }

    pub(super) fn path(&self, format: Format) -> Result<&'a SearchPath> {
        let (session, path) = (self.session(), &self.profile.paths[format as usize]);
        if format != Format::Cnf && !path.is_made() {
            // Reading texmf.cnf needs the path for ls-R, so it cannot wait until that is half made.
            session.configure()?;
        }
        path.get_or_make(|| build_path(format, session.variables(), self.override_of(format), None))
    }

    fn override_of(&self, format: Format) -> Option<Setting> {
        let (name, value) = self.profile.driver_variable(match format {
            Format::Gf | Format::Pk | Format::AnyGlyph | Format::Tfm => b"FONTS",
            Format::PostScriptHeader => b"HEADERS",
            _ => return None,
        })?;
        Some(Setting {
            text: as_os(value).into(),
            origin: Origin::ProgramOverride(into_os(name)),
        })
    }

    /// The caller's choice, else `<prefix>MAKEPK`, else a variable such as `MKTEXTFM`.
    fn is_script_enabled(&self, format: Format, script: &[u8]) -> Result<bool> {
        let mut choices = self.profile.script_choices.iter();
        if let Some(&(_, enabled)) = choices.rfind(|&&(chosen, _)| chosen == format) {
            return Ok(enabled);
        }
        if format.is_bitmap_font() && self.profile.driver_variable(b"MAKEPK").is_some() {
            return Ok(true);
        }
        let value = self
            .session()
            .variables()
            .value(&script.to_ascii_uppercase())?;
        Ok(value.is_some_and(|value| value.starts_with(b"1")))
    }
}

impl Program for Call<'_> {
    fn search_path(&self, format: Format) -> Result<Cow<'_, [u8]>> {
        Ok(bytes_of(self.path(format)?.as_os_str()).into())
    }

    fn script(&self, format: Format) -> Result<Option<Vec<Vec<u8>>>> {
        // `kpathsea_make_tex` builds the format's path, and so warns of the mistakes in it.
        self.path(format)?;
        let Some(words) = format.script() else {
            return Ok(None);
        };
        let words: Vec<_> = words.map(Vec::from).collect();
        Ok(self.is_script_enabled(format, &words[0])?.then_some(words))
    }

    fn fallbacks(&self) -> Fallbacks {
        Fallbacks {
            resolutions: self.profile.fallback_resolutions.clone(),
            font: None,
        }
    }
}

impl Environment for Call<'_> {
    fn get(&self, name: &[u8]) -> Option<Cow<'_, [u8]>> {
        let own = value_in(&self.written.borrow(), name).map(|value| value.to_vec().into());
        own.or_else(|| self.profile.get(name))
    }

    fn set(&self, name: &[u8], value: &[u8]) {
        assign(&mut self.written.borrow_mut(), name, value);
        self.profile.set(name, value);
    }

    fn export(&self, command: &mut Command) {
        self.profile.export(command);
        command.envs(self.written.borrow().iter().cloned());
    }
}

impl Observer for Call<'_> {
    fn report(&self, diagnostic: &Diagnostic) {
        self.profile.report(diagnostic);
    }

    fn is_tracing(&self) -> bool {
        self.profile.is_tracing()
    }

    fn trace(&self, event: Event<'_>) {
        self.profile.trace(event);
    }
}

impl Host for Call<'_> {
    fn directory(&self) -> &Directory {
        self.profile.directory()
    }

    fn program(&self) -> &[u8] {
        self.profile.program()
    }

    fn distribution(&self) -> &Distribution {
        self.profile.distribution()
    }

    fn is_strict(&self) -> bool {
        self.profile.is_strict()
    }

    fn code_page(&self) -> CodePage {
        self.profile.code_page()
    }
}
