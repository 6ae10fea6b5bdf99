//! Asking about the configuration: variables, expansions and the files behind them.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::bytes::{as_path, bytes_of, into_os, path_elements};
use crate::config::Switches;
use crate::disk::Disk;
use crate::expand::Fallback;
use crate::{Kpse, Result};

impl Kpse {
    /// A variable's value from the environment or texmf.cnf, with variables and `~` expanded.
    ///
    /// ```
    /// let kpse = kpse::Kpse::builder("example").var("HOME", "/home/me").cnf_line("MINE = ~/$progname").build();
    /// assert_eq!(kpse.var("MINE")?.unwrap(), "/home/me/example");
    /// # Ok::<(), kpse::Error>(())
    /// ```
    pub fn var(&self, name: impl AsRef<OsStr>) -> Result<Option<OsString>> {
        let value = self.expander().value(bytes_of(&name))?;
        if value.is_none() {
            self.explain_failure()?;
        }
        Ok(value.map(into_os))
    }

    /// Expands `$NAME` and `${NAME}`.
    pub fn expand_variables(&self, text: impl AsRef<OsStr>) -> Result<OsString> {
        self.expander().variables(bytes_of(&text)).map(into_os)
    }

    /// Expands variables, braces and `~` in a path, without looking at the disk.
    ///
    /// ```
    /// let kpse = kpse::Kpse::new("example");
    /// assert_eq!(kpse.expand_braces("/{a,b}/{1,2}")?, "/a/1:/b/1:/a/2:/b/2");
    /// # Ok::<(), kpse::Error>(())
    /// ```
    pub fn expand_braces(&self, path: impl AsRef<OsStr>) -> Result<OsString> {
        self.expander().path(bytes_of(&path)).map(into_os)
    }

    /// The existing folders that a path stands for, with `//` expanded from the disk.
    pub fn expand_path(&self, path: impl AsRef<OsStr>) -> Result<Vec<PathBuf>> {
        let path = self.expander().path(bytes_of(&path))?;
        let mut all = Vec::new();
        for element in path_elements(&path) {
            let element = element.strip_prefix(b"!!").unwrap_or(element);
            // Of the switches only `texmf_nlink_for_leaf` matters here, and only to `//`.
            let needs_cnf = element.windows(2).any(|pair| pair == b"//")
                && self.host.variable(b"texmf_nlink_for_leaf", b"._").is_none();
            let switches = match needs_cnf {
                true => self.config()?.switches,
                false => Switches::read(&self.host, Fallback::None)?,
            };
            let folders = Disk {
                host: &self.host,
                cache: &self.disk_cache,
                switches,
            }
            .folders(element)?;
            all.extend(
                folders
                    .iter()
                    .map(|(_, folder)| as_path(&folder[..(folder.len() - 1).max(1)]).to_owned()),
            );
        }
        Ok(all)
    }

    /// The texmf.cnf files in use, strongest first.
    pub fn config_files(&self) -> Result<&[PathBuf]> {
        Ok(&self.config()?.cnf.files)
    }

    /// The ls-R files in use.
    pub fn database_files(&self) -> Result<Vec<&Path>> {
        Ok(self.databases()?.files().map(as_path).collect())
    }
}
