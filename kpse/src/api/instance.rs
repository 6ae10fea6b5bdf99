//! The questions that a Rust program can ask.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::call::Call;
use super::profile::Profile;
use crate::base::Result;
use crate::config::Host;
use crate::lookup::{self, Access, Glyph, Options, OutputFolders, Session, Sources, Store};
use crate::model::{Format, SearchPath, Setting};
use crate::os::{as_os, as_path, bytes_of, into_os, into_path};

/// Finds the files of a TeX distribution. One instance can serve many threads.
///
/// Like kpathsea, an instance reads each configuration file and walks each `//` only once.
/// It answers from its own copy of each ls-R, and keeps no file open between calls. Make a new one
/// to see later changes to those files.
pub struct Kpse {
    store: Store,
    profile: Profile,
    first_failure: OnceLock<()>,
}

impl Kpse {
    pub(super) fn assemble(profile: Profile, store: Store) -> Self {
        Self {
            store,
            profile,
            first_failure: OnceLock::new(),
        }
    }

    fn call(&self) -> Call<'_> {
        Call::new(&self.store, &self.profile)
    }

    fn with_session<T>(&self, work: impl FnOnce(Session<'_>) -> T) -> T {
        work(self.call().session())
    }

    /// Outside any distribution, the missing texmf.cnf is mentioned at the first failed lookup.
    fn explain_failure(&self) -> Result<()> {
        let host: &dyn Host = &self.profile;
        if self.first_failure.set(()).is_ok()
            && host.is_standalone()
            && self.config_files()?.is_empty()
        {
            lookup::warn_of_missing_cnf(&self.call())?;
        }
        Ok(())
    }

    /// The first file of this name and format. The format's suffix may be left out.
    ///
    /// ```
    /// # use kpse::{Format, Kpse};
    /// # let tree = tempfile::tempdir()?;
    /// # std::fs::write(tree.path().join("demo.tfm"), "")?;
    /// let kpse = Kpse::builder("example").var("TFMFONTS", tree.path()).build();
    /// assert_eq!(kpse.find("demo", Format::Tfm)?, Some(tree.path().join("demo.tfm")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find(&self, name: impl AsRef<OsStr>, format: Format) -> Result<Option<PathBuf>> {
        Ok(self.find_with(name, format, Options::default())?.pop())
    }

    /// Like [`find`](Self::find), for all matches or with more effort.
    pub fn find_with(
        &self,
        name: impl AsRef<OsStr>,
        format: Format,
        options: Options,
    ) -> Result<Vec<PathBuf>> {
        let files =
            self.with_session(|session| lookup::find(session, bytes_of(&name), format, options))?;
        if files.is_empty() {
            self.explain_failure()?;
        }
        Ok(files.into_iter().map(into_path).collect())
    }

    /// Looks for exactly this name along a path of the caller's own, which may have `//` and
    /// `!!` but is not otherwise expanded.
    pub fn find_in_path(
        &self,
        name: impl AsRef<OsStr>,
        path: impl AsRef<OsStr>,
        options: Options,
    ) -> Result<Vec<PathBuf>> {
        let (name, path) = (bytes_of(&name), bytes_of(&path));
        let files =
            self.with_session(|session| session.searcher()?.search_expanding(path, name, options))?;
        Ok(files.into_iter().map(into_path).collect())
    }

    /// A bitmap font, as `NAME.600pk` or `dpi600/NAME.pk`. `format` is [`Format::Pk`],
    /// [`Format::Gf`] or [`Format::AnyGlyph`].
    ///
    /// In order, this tries the resolution and those within 0.2% of it, the font's other names in
    /// texfonts.map, mktexpk if it is enabled, and the fallback resolutions of `TEXSIZES`.
    pub fn find_glyph(
        &self,
        font: impl AsRef<OsStr>,
        dpi: u32,
        format: Format,
    ) -> Result<Option<Glyph>> {
        let outcome =
            self.with_session(|session| lookup::find_glyph(session, bytes_of(&font), dpi, format))?;
        if outcome.glyph.is_none() {
            self.explain_failure()?;
        }
        Ok(outcome.glyph)
    }

    /// Where files of a format are looked for.
    pub fn search_path(&self, format: Format) -> Result<&SearchPath> {
        self.call().path(format)
    }

    /// A variable's value from the environment or texmf.cnf, with variables and `~` expanded.
    ///
    /// ```
    /// let kpse = kpse::Kpse::builder("example").var("TOP", "/home/me").cnf_line("MINE = $TOP/$progname").build();
    /// assert_eq!(kpse.var("MINE")?.unwrap(), "/home/me/example");
    /// # Ok::<(), kpse::Error>(())
    /// ```
    pub fn var(&self, name: impl AsRef<OsStr>) -> Result<Option<OsString>> {
        let value = self.with_session(|session| session.variables().value(bytes_of(&name)))?;
        if value.is_none() {
            self.explain_failure()?;
        }
        Ok(value.map(into_os))
    }

    /// The definition that [`var`](Self::var) uses: its unexpanded text, and where it was made.
    pub fn var_setting(&self, name: impl AsRef<OsStr>) -> Result<Option<Setting>> {
        self.with_session(|session| {
            match session.variables().environment_setting(bytes_of(&name)) {
                None => session.variables().cnf_setting(bytes_of(&name)),
                setting => Ok(setting),
            }
        })
    }

    /// Expands `$NAME` and `${NAME}`.
    pub fn expand_variables(&self, text: impl AsRef<OsStr>) -> Result<OsString> {
        self.with_session(|session| {
            session
                .variables()
                .expand_variables(bytes_of(&text))
                .map(into_os)
        })
    }

    /// Expands variables, braces and `~` in a path, without looking at the disk.
    ///
    /// ```
    /// let kpse = kpse::Kpse::new("example");
    /// let path = kpse.expand_braces("/{a,b}/{1,2}")?;
    /// assert!(std::env::split_paths(&path).eq(["/a/1", "/b/1", "/a/2", "/b/2"].map(std::path::PathBuf::from)));
    /// # Ok::<(), kpse::Error>(())
    /// ```
    pub fn expand_braces(&self, path: impl AsRef<OsStr>) -> Result<OsString> {
        self.with_session(|session| {
            session
                .variables()
                .expand_braces(bytes_of(&path))
                .map(into_os)
        })
    }

    /// The existing directories that a path stands for, with `//` expanded from the disk.
    pub fn expand_path(&self, path: impl AsRef<OsStr>) -> Result<Vec<PathBuf>> {
        let path = self.expand_braces(path)?;
        let folders = self.with_session(|session| session.disk().all_folders(bytes_of(&path)))?;
        Ok(folders.into_iter().map(into_path).collect())
    }

    /// Whether `openout_any` allows writing to this name. Only the name is judged, never the disk.
    ///
    /// ```
    /// # use kpse::{Kpse, OutputFolders::Standard};
    /// let kpse = Kpse::builder("example").var("openout_any", "p").build();
    /// assert!(kpse.may_write("chapters/one.aux", Standard)?);
    /// assert!(!kpse.may_write("../one.aux", Standard)?);
    /// assert!(!kpse.may_write("/etc/profile", Standard)?);
    /// # Ok::<(), kpse::Error>(())
    /// ```
    pub fn may_write(&self, name: impl AsRef<OsStr>, folders: OutputFolders) -> Result<bool> {
        self.may_access(bytes_of(&name), Access::Write, folders)
    }

    /// Whether `openin_any` allows reading this name, by the same rules. A
    /// [`strict`](crate::Builder::strict) instance allows all, as kpathsea has since 6.4.2.
    pub fn may_read(&self, name: impl AsRef<OsStr>, folders: OutputFolders) -> Result<bool> {
        self.may_access(bytes_of(&name), Access::Read, folders)
    }

    fn may_access(&self, name: &[u8], access: Access, folders: OutputFolders) -> Result<bool> {
        self.with_session(|session| {
            Ok(lookup::may_access(session.variables(), name, access, folders)?.is_ok())
        })
    }

    /// The texmf.cnf files in use, strongest first.
    pub fn config_files(&self) -> Result<&[PathBuf]> {
        self.with_session(|session| session.configure().map(drop))?;
        Ok(self.store.cnf_files())
    }

    /// The ls-R files in use.
    pub fn database_files(&self) -> Result<Vec<&Path>> {
        self.with_session(|session| session.configure().and(session.databases()).map(drop))?;
        Ok(self.store.database_files().map(as_path).collect())
    }

    /// The directory of MiKTeX's programs, if that is the TeX which the user would run.
    #[doc(hidden)]
    pub fn miktex(&self) -> Option<&Path> {
        self.profile.distribution().miktex().map(as_path)
    }

    /// Reads ls-R now and not at the first lookup that needs it, if texmf.cnf has been read.
    #[doc(hidden)]
    pub fn memorise_databases(&self) -> Result<()> {
        self.with_session(|session| session.check_databases())
    }
}

impl fmt::Debug for Kpse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kpse")
            .field("program", &as_os(self.profile.program()))
            .finish_non_exhaustive()
    }
}
