//! Answers the questions of a `kpsewhich` command line, in the order of kpsewhich.c's `main`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::internals::CodePage;
use kpse::internals::split_resolution;
use kpse::{Format, Kpse, Options, OutputFolders, Result};
use os::{OsBytes, OwnedOsBytes, SYNTAX, from_code_page, joined_path, to_code_page};

use super::options::{Request, SCRIPTED, asks_for_encoding};
use super::prompt;
use crate::cli::invocation::Invocation;
use crate::cli::lookup;

pub(super) struct Session<'a> {
    invocation: &'a mut Invocation,
    request: &'a Request,
    kpse: Kpse,
    /// What `-format` or `-show-path` named, if that is a format.
    format: Option<Format>,
    /// What `-path` gave, which is expanded again for each name.
    path: Option<OsString>,
    /// How many of the formats' paths [`Session::check_paths`] has been through.
    checked_paths: usize,
    pub misses: usize,
}

impl<'a> Session<'a> {
    pub fn new(invocation: &'a mut Invocation, request: &'a Request) -> Self {
        let mut builder = lookup::builder(invocation, &request.program, request.debug)
            .driver(
                request.program.to_ascii_uppercase(),
                request.dpi,
                request.mode.as_deref(),
            )
            .expect_lookups(request.names.len())
            .mimic_early_search();
        if request.is_unicode {
            builder = builder.code_page(CodePage::ForSettings);
        }
        if let Some(fold_case) = request.fold_case {
            builder = builder.var("texmf_casefold_search", if fold_case { "1" } else { "0" });
        }
        if let Some(engine) = &request.engine {
            builder = builder.var("engine", engine);
        }
        for line in &request.cnf_lines {
            builder = builder.cnf_line(line);
        }
        for &(format, enabled) in SCRIPTED
            .map(|format| (format, false))
            .iter()
            .chain(&request.scripts)
        {
            builder = builder.script(format, enabled);
        }
        Self {
            invocation,
            request,
            kpse: builder.build(),
            format: None,
            path: request.path.clone(),
            checked_paths: 0,
            misses: 0,
        }
    }

    pub fn answer(&mut self) -> Result<()> {
        // Once texmf.cnf has been read, ls-R counts even for `-path`.
        if asks_for_encoding(&self.request.program) {
            self.kpse.var("command_line_encoding")?;
        }
        self.choose_format()?;
        self.show_expansions()?;
        self.show_variables()?;
        self.check_names()?;
        self.find_operands()?;
        if self.request.interactive {
            self.converse()?;
        }
        Ok(())
    }

    fn choose_format(&mut self) -> Result<()> {
        let Some(name) = &self.request.format else {
            return Ok(());
        };
        self.format = Format::from_name(name);
        if !self
            .format
            .is_some_and(|format| format.abbreviations().any(|short| short == name))
        {
            self.check_paths(name, self.format)?;
        }
        if self.format.is_none() {
            self.warn(&[b"Ignoring unknown file type `", name.as_bytes(), b"'"]);
        }
        Ok(())
    }

    /// kpsewhich.c's `find_format` builds the path of each format that it compares a name with,
    /// and so warns of the mistakes in all of those.
    fn check_paths(&mut self, name: &OsStr, chosen: Option<Format>) -> Result<()> {
        if Format::of_well_known_file(name).is_some() {
            return Ok(());
        }
        let unchecked = &Format::ALL[self.checked_paths..];
        for &format in unchecked
            .iter()
            .take_while(|&&format| chosen.is_none_or(|chosen| format <= chosen))
        {
            self.kpse.search_path(format)?;
            self.checked_paths += 1;
        }
        Ok(())
    }

    fn show_expansions(&mut self) -> Result<()> {
        if let Some(text) = &self.request.expand_var {
            print(
                self.invocation,
                &self.kpse.expand_variables(self.among_settings(text))?,
            );
        }
        if let Some(text) = &self.request.expand_braces {
            print(
                self.invocation,
                &self.kpse.expand_braces(self.among_settings(text))?,
            );
        }
        if let Some(path) = &self.request.expand_path {
            self.print_name(&self.existing_folders(path)?);
        }
        match (&self.request.show_path, self.format) {
            (Some(_), Some(format)) => {
                print(self.invocation, self.kpse.search_path(format)?.as_os_str())
            }
            (Some(name), None) => {
                self.warn(&[b"Unknown file type, cannot show path: ", name.as_bytes()])
            }
            (None, _) => {}
        }
        Ok(())
    }

    fn existing_folders(&self, path: &OsStr) -> Result<OsString> {
        Ok(joined_path(self.kpse.expand_path(path)?))
    }

    /// Values of variables are printed in the code page even if the arguments are not. This spells
    /// an argument so that it comes out among them as it came in.
    fn among_settings(&self, text: &OsStr) -> OsString {
        match self.request.is_unicode {
            true => OsString::from_vec(from_code_page(text.as_bytes()).into()),
            false => text.into(),
        }
    }

    fn print_name(&mut self, name: &OsStr) {
        match self.request.is_unicode {
            true => print_bytes(self.invocation, name.as_bytes()),
            false => print(self.invocation, name),
        }
    }

    fn show_variables(&mut self) -> Result<()> {
        for (name, with_braces) in [
            (&self.request.var_value, false),
            (&self.request.var_brace_value, true),
        ] {
            let Some(name) = name else { continue };
            let value = match self.kpse.var(name)? {
                Some(value) if with_braces => Some(self.kpse.expand_braces(value)?),
                value => value,
            };
            self.misses += usize::from(value.is_none());
            print(self.invocation, &value.unwrap_or_default());
        }
        Ok(())
    }

    fn check_names(&mut self) -> Result<()> {
        let request = self.request;
        for (input, output, folders) in [
            (
                &request.safe_in_name,
                &request.safe_out_name,
                OutputFolders::Standard,
            ),
            (
                &request.safe_extended_in_name,
                &request.safe_extended_out_name,
                OutputFolders::Extended,
            ),
        ] {
            if let Some(name) = input {
                self.misses += usize::from(!self.kpse.may_read(name, folders)?);
            }
            if let Some(name) = output {
                self.misses += usize::from(!self.kpse.may_write(name, folders)?);
            }
        }
        Ok(())
    }

    fn find_operands(&mut self) -> Result<()> {
        let names = &self.request.names;
        for (index, name) in names.iter().enumerate() {
            // The empty line keeps the answers in step with the names.
            if !self.show_matches(name)? && index + 1 < names.len() {
                print(self.invocation, "".as_ref());
            }
        }
        Ok(())
    }

    fn converse(&mut self) -> Result<()> {
        let mut names = prompt::Names::new(std::io::stdin().lock());
        self.kpse.memorise_databases()?;
        loop {
            self.invocation.console.write_all_waiting();
            match (!self.invocation.console.has_failed())
                .then(|| names.next())
                .flatten()
            {
                Some(line) if self.request.is_unicode => {
                    self.show_matches(OsStr::from_bytes(&line))?
                }
                Some(line) => self.show_matches(OsStr::from_bytes(&from_code_page(&line)))?,
                None => return Ok(()),
            };
        }
    }

    /// Returns whether there was any.
    fn show_matches(&mut self, name: &OsStr) -> Result<bool> {
        let subdirs = &self.request.subdirs;
        let mut is_found = false;
        let files = self.find(name)?;
        if self.request.interactive {
            // Whoever reads the answer may go on to rewrite ls-R.
            self.kpse.memorise_databases()?;
        }
        for file in files {
            // A file is shown once for each `-subdir` that it is in.
            let times = subdirs
                .iter()
                .filter(|subdir| is_in_subdir(&file, subdir))
                .count();
            for _ in 0..if subdirs.is_empty() { 1 } else { times } {
                self.print_name(file.as_os_str());
                is_found = true;
            }
        }
        self.misses += usize::from(!is_found);
        Ok(is_found)
    }

    fn find(&mut self, name: &OsStr) -> Result<Vec<PathBuf>> {
        let options = Options::default()
            .all(self.request.all)
            .must_exist(self.request.must_exist);
        if let Some(path) = self.path.take() {
            let path = OsString::from_vec(SYNTAX.with_own_separators(path.as_bytes()).collect());
            // kpathsea's `kpathsea_element_dirs` takes a name in UTF-8 for one in the code page. So
            // such a directory is searched only through ls-R, and is gone for the next name.
            let is_lost =
                |folder: &PathBuf| self.request.is_unicode && !folder.as_os_str().is_ascii();
            let folders = self.kpse.expand_path(path)?;
            let path = joined_path(folders.iter().map(|folder| match is_lost(folder) {
                true => ["!!".as_ref(), folder.as_os_str()].join(OsStr::new("")),
                false => folder.into(),
            }));
            self.path = Some(joined_path(folders.into_iter().filter(|it| !is_lost(it))));
            return self.kpse.find_in_path(
                name,
                path,
                options.must_exist(self.request.must_exist || self.request.all),
            );
        }
        let format = self.format.or_else(|| Format::guess(name));
        if self.format.is_none() {
            self.check_paths(name, format)?;
        }
        let format = format.unwrap_or(Format::Tex);
        if !format.is_bitmap_font() {
            return self.kpse.find_with(name, format, options);
        }
        if self.request.all {
            self.warn(&[b"Ignoring --all for bitmap font, sorry: ", name.as_bytes()]);
        }
        let (font, dpi) = split_resolution(name);
        let glyph = self
            .kpse
            .find_glyph(font, dpi.unwrap_or(self.request.dpi), format)?;
        Ok(glyph.into_iter().map(|glyph| glyph.path).collect())
    }

    fn warn(&mut self, parts: &[&[u8]]) {
        let warning = [b"warning: kpsewhich: ", &parts.concat()[..], b".\n"].concat();
        match self.request.is_unicode {
            true => self.invocation.stderr().put(&warning),
            false => self.invocation.stderr().put_names(&warning),
        }
    }
}

fn print(invocation: &mut Invocation, line: &OsStr) {
    print_bytes(invocation, &to_code_page(line.as_bytes()));
}

/// Warnings bypass the console, so it has to be up to date before the next lookup.
fn print_bytes(invocation: &mut Invocation, line: &[u8]) {
    invocation.stdout().put(line);
    invocation.stdout().put(b"\n");
    invocation.console.catch_up();
}

/// Whether the file's directory ends with this text, which need not be a whole component.
fn is_in_subdir(file: &Path, subdir: &OsStr) -> bool {
    fn without_slashes(text: &[u8]) -> &[u8] {
        &text[..text
            .iter()
            .rposition(|&byte| byte != b'/')
            .map_or(0, |last| last + 1)]
    }
    let file = file.as_os_str().as_bytes();
    let folder = &file[..memchr::memrchr(b'/', file).unwrap_or(0)];
    let mut subdir = subdir.as_bytes().to_vec();
    SYNTAX.straighten(&mut subdir);
    SYNTAX.ends_with(without_slashes(folder), without_slashes(&subdir))
}
