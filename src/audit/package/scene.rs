//! The package laid over the installation.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kpse::Format;

use super::earlier::{self, Earlier, Namesakes};
use super::layout::{Layout, OUTLINES};
use crate::package::{Member, Package, suffix_of};
use crate::texmf::chain::{Cache, Driver, Overlay, Setup, Site, file_name};

pub struct Scene<'a> {
    pub package: &'a Package,
    pub layout: Layout,
    /// The files that users get, by name.
    pub files: HashMap<&'a OsStr, &'a Member>,
    pub namesakes: Namesakes<'a>,
    pub earlier: Earlier,
    pub has_tex: bool,
    pub pdftex: Setup,
    pub dvips: Setup,
}

impl<'a> Scene<'a> {
    pub fn new(package: &'a Arc<Package>, is_strict: bool) -> Self {
        let layout = Layout::of(package);
        let (spare, active): (Vec<_>, Vec<_>) =
            package.members.iter().partition(|it| layout.is_spare(it));
        let spare = spare.into_iter().filter(|_| layout == Layout::Flat);
        let files = HashMap::from_iter(
            spare
                .chain(active.iter().rev().copied())
                .map(|it| (it.name(), it)),
        );
        let [mut pdftex, mut dvips] =
            [Driver::Pdftex, Driver::Dvips].map(|it| Setup::new(it, is_strict));
        let trees = pdftex.kpse.expand_path("$TEXMF").unwrap_or_default();
        let namesakes = earlier::namesakes(active.iter().copied(), &trees, &pdftex.kpse);
        let earlier = Earlier::of(package, active.into_iter(), &namesakes);
        let shared = Arc::clone(package);
        let cache = Arc::new(Cache::reading(move |file| shared.read_path(file)));
        for setup in [&mut pdftex, &mut dvips] {
            let (earlier, trees) = (earlier.clone(), trees.clone());
            // Users have neither this working directory nor this machine's own fonts.
            let hides = move |file: &Path| {
                let is_systems = OUTLINES.contains(&suffix_of(file))
                    && !trees.iter().any(|it| file.starts_with(it));
                !file.has_root() || is_systems || earlier.has(file)
            };
            let path = |(&name, member): (&&OsStr, &&Member)| {
                (OsString::from(name), package.path_of(member))
            };
            setup.cache = Arc::clone(&cache);
            setup.overlay(Overlay {
                files: files.iter().map(path).collect(),
                hides: Box::new(hides),
            });
        }
        Self {
            package,
            layout,
            files,
            namesakes,
            earlier,
            has_tex: !trees.is_empty(),
            pdftex,
            dvips,
        }
    }

    /// The files that are judged whether or not anything needs them.
    pub fn active(&self) -> impl Iterator<Item = &'a Member> {
        (self.package.members.iter()).filter(|member| !self.layout.is_spare(member))
    }

    pub fn own(&self, suffixes: &[&str]) -> impl Iterator<Item = &'a Member> {
        self.active()
            .filter(|member| suffixes.contains(&member.suffix()))
    }

    /// The files that users cannot reach, with none of the same name that they can.
    pub fn spare(&self) -> impl Iterator<Item = &'a Member> {
        (self.package.members.iter()).filter(|member| !self.files.contains_key(member.name()))
    }

    pub fn has(&self, font: &OsStr, suffix: &str) -> bool {
        self.files.contains_key(file_name(font, suffix).as_os_str())
    }

    /// A font's TFM or VF file, in the package or else installed.
    pub fn find(&self, font: &OsStr, format: Format) -> Option<PathBuf> {
        self.pdftex.find(&file_name(font, format.name()), format)
    }

    pub fn is_own(&self, file: &Path) -> bool {
        self.package.member_at(file).is_some()
    }

    /// Whether METAFONT can make the font. For some families, `mktexmf` writes each size's source.
    pub fn has_source(&self, font: &OsStr) -> bool {
        let name = font.to_string_lossy();
        let family = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let start = family.get(..2).unwrap_or_default();
        let shared = [
            family.into(),
            format!("b-{family}"),
            format!("{start}code"),
            format!("{start}codes"),
        ];
        family != name && shared.iter().any(|it| self.has(it.as_ref(), "mf"))
            || Site::of(&self.pdftex).source_of(font).is_some()
    }
}
