//! Finding a file by its format: which names are tried, and how hard.

use std::ffi::OsStr;
use std::path::PathBuf;

use crate::bytes::{bytes_of, into_path, is_explicit, split_suffix};
use crate::config::Switches;
use crate::expand::Fallback;
use crate::search::Names;
use crate::{Format, Kpse, Options, Result};

impl Kpse {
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
        let files = self.find_bytes(bytes_of(&name), format, options)?;
        self.conclude(files)
    }

    /// Looks for exactly this name along a path of the caller's own, which may have `//` and
    /// `!!` but is not otherwise expanded.
    pub fn find_in_path(
        &self,
        name: impl AsRef<OsStr>,
        path: impl AsRef<OsStr>,
        options: Options,
    ) -> Result<Vec<PathBuf>> {
        let name = self.expander().name(bytes_of(&name))?;
        let files = match self.search_before_config(bytes_of(&path), Names::One(&name), options)? {
            Some(files) => files,
            None => self
                .searcher()?
                .search(bytes_of(&path), Names::One(&name), options)?,
        };
        Ok(files.into_iter().map(into_path).collect())
    }

    /// Says that this file will be looked for soon, so that one pass over ls-R can serve several
    /// lookups. It reads nothing, and changes no result.
    pub fn announce(&self, name: impl AsRef<OsStr>, format: Format) {
        let name = bytes_of(&name);
        if !is_explicit(name) {
            candidates(name, format, true)
                .iter()
                .for_each(|name| self.forecast.add(name));
            if format.uses_font_map() {
                self.forecast.add(crate::fontmap::FILE_NAME);
            }
        }
    }

    pub(crate) fn conclude(&self, files: Vec<Vec<u8>>) -> Result<Vec<PathBuf>> {
        if files.is_empty() {
            self.explain_failure()?;
        }
        Ok(files.into_iter().map(into_path).collect())
    }

    pub(crate) fn search_expanding(
        &self,
        path: &[u8],
        name: &[u8],
        options: Options,
    ) -> Result<Vec<Vec<u8>>> {
        let name = self.expander().name(name)?;
        self.searcher()?.search(path, Names::One(&name), options)
    }

    fn find_bytes(&self, name: &[u8], format: Format, options: Options) -> Result<Vec<Vec<u8>>> {
        let early_path = self.path_before_config(format)?;
        let (path, switches) = match &early_path {
            Some(path) => (path, Switches::read(&self.host, Fallback::None)?),
            None => (self.search_path(format)?, self.config()?.switches),
        };
        let (path, name) = (path.as_bytes(), self.expander().name(name)?);
        let suffix_first = switches.standard_suffix_first || split_suffix(&name).is_none();
        let mut names = candidates(&name, format, suffix_first);
        if format.uses_font_map() && !self.first_settles_it(&names, options)? {
            names = self.with_real_names(names)?;
        }
        let (names, at_first) = (Names::Any(&names), options.must_exist(false));
        let mut files = match self.search_before_config(path, names, at_first)? {
            Some(files) => files,
            None => self.searcher()?.search(path, names, at_first)?,
        };
        if files.is_empty() && options.must_exist {
            // Walking the disk is slow, so it is done for fewer names.
            let names = match format.requires_suffix() {
                true => candidates(&name, format, true),
                false => vec![name.clone()],
            };
            files = self.searcher()?.search(path, Names::Any(&names), options)?;
            if files.is_empty() {
                files.extend(self.make(format, &name, None)?);
            }
        }
        Ok(files)
    }

    /// Whether the best name is a file at a given place, so that no font map (and with it no
    /// ls-R) has to be read.
    fn first_settles_it(&self, names: &[Vec<u8>], options: Options) -> Result<bool> {
        let is_there =
            |name: &Vec<u8>| is_explicit(name) && crate::disk::is_readable_file(name) == Ok(true);
        Ok(!options.all && self.log().is_none() && names.first().is_some_and(is_there))
    }

    /// Follows each name with the fonts that texfonts.map gives for it.
    fn with_real_names(&self, names: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
        for name in names.iter().filter(|name| !is_explicit(name)) {
            self.forecast.add(name);
        }
        let map = self.font_map()?;
        let with_real = |name: Vec<u8>| {
            let real_names = map.real_names(&name);
            std::iter::once(name).chain(real_names)
        };
        Ok(names.into_iter().flat_map(with_real).collect())
    }
}

/// The file names that a name may stand for, best first.
fn candidates(name: &[u8], format: Format, suffix_first: bool) -> Vec<Vec<u8>> {
    if format.has_suffix(name) {
        return vec![name.to_vec()];
    }
    let mut names: Vec<_> = format
        .suffixes()
        .map(|suffix| [name, suffix.as_bytes()].concat())
        .collect();
    if !format.requires_suffix() {
        names.insert(if suffix_first { names.len() } else { 0 }, name.to_vec());
    }
    names
}
