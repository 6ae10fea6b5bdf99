//! Which distribution a program belongs to, and where that keeps its texmf.cnf files.

use std::ffi::OsStr;
use std::os::unix::fs::PermissionsExt;

use crate::bytes::{as_path, bytes_of, is_explicit, parent};

/// The variables for the programs' folder and the three folders above it.
pub(crate) const SELF_VARIABLES: [&str; 4] = [
    "SELFAUTOLOC",
    "SELFAUTODIR",
    "SELFAUTOPARENT",
    "SELFAUTOGRANDPARENT",
];

/// A packager's own path for texmf.cnf, which ends all guessing.
const PACKAGED_PATH: Option<&str> = option_env!("KPSE_TEXMFCNF");

/// Where TeX Live looks beneath each of the first three `SELF_VARIABLES`.
const TEX_LIVE_FOLDERS: [&str; 7] = [
    "",
    "/share/texmf-local/web2c",
    "/share/texmf-dist/web2c",
    "/share/texmf/web2c",
    "/texmf-local/web2c",
    "/texmf-dist/web2c",
    "/texmf/web2c",
];

const DEBIAN_FOLDERS: [&str; 4] = [
    "/etc/texmf/web2c",
    "/usr/local/share/texmf/web2c",
    "/usr/share/texmf/web2c",
    "/usr/share/texlive/texmf-dist/web2c",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Layout {
    Packaged(&'static str),
    /// The trees lie around the programs' folder.
    TexLive,
    /// The trees have fixed places.
    Debian,
    NoDistribution,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Location {
    programs: Vec<u8>,
    layout: Layout,
}

impl Location {
    /// The distribution around this program, else the first one on `PATH`, else Debian's.
    pub(crate) fn discover(invoked_as: Option<&OsStr>, path: Option<&[u8]>) -> Self {
        let own = own_folder(invoked_as, path);
        if let Some(packaged) = PACKAGED_PATH {
            return Self {
                programs: own,
                layout: Layout::Packaged(packaged),
            };
        }
        let on_path = path_folders(path).filter_map(|folder| {
            let programs = [&b"kpsewhich"[..], b"tex"].map(|name| [folder, b"/", name].concat());
            programs
                .iter()
                .rev()
                .find(|file| is_program(file))
                .and_then(|file| real_folder(file))
        });
        Self::choose(own, on_path, &|folder| {
            as_path(folder).join("texmf.cnf").exists()
        })
    }

    fn choose(
        own: Vec<u8>,
        on_path: impl Iterator<Item = Vec<u8>>,
        has_cnf: &dyn Fn(&[u8]) -> bool,
    ) -> Self {
        let debian = DEBIAN_FOLDERS.map(str::as_bytes);
        for programs in std::iter::once(own.clone()).chain(on_path) {
            let folders = tex_live_places()
                .map(|(level, rest)| [ancestor(&programs, level), rest.as_bytes()].concat());
            let mut found = folders.filter(|folder| has_cnf(folder)).peekable();
            if found.peek().is_none() {
                continue;
            }
            // From /usr/bin, TeX Live's list reaches some of Debian's files but not the one in /etc.
            if found.all(|folder| debian.contains(&&folder[..])) {
                return Self {
                    programs: own,
                    layout: Layout::Debian,
                };
            }
            return Self {
                programs,
                layout: Layout::TexLive,
            };
        }
        let layout = if debian.into_iter().any(has_cnf) {
            Layout::Debian
        } else {
            Layout::NoDistribution
        };
        Self {
            programs: own,
            layout,
        }
    }

    /// The value of `SELF_VARIABLES[level]`.
    pub(crate) fn ancestor(&self, level: usize) -> &[u8] {
        ancestor(&self.programs, level)
    }

    pub(crate) fn has_distribution(&self) -> bool {
        self.layout != Layout::NoDistribution
    }

    /// The built-in path for texmf.cnf, unexpanded.
    pub(crate) fn cnf_path(&self) -> String {
        match self.layout {
            Layout::Packaged(path) => path.into(),
            Layout::Debian => format!(
                "{{{},$SELFAUTOPARENT/share/texmf/web2c}}",
                DEBIAN_FOLDERS.join(",")
            ),
            Layout::TexLive | Layout::NoDistribution => {
                let places = tex_live_places()
                    .map(|(level, rest)| format!("${}{rest}", SELF_VARIABLES[level]));
                format!("{{{}}}", places.collect::<Vec<_>>().join(","))
            }
        }
    }
}

/// TeX Live's folders for texmf.cnf in order, each as a level of ancestor and a path below it.
fn tex_live_places() -> impl Iterator<Item = (usize, &'static str)> {
    let below = |level| TEX_LIVE_FOLDERS.into_iter().map(move |rest| (level, rest));
    below(0)
        .chain(below(1))
        .chain([(3, "/texmf-local/web2c")])
        .chain(below(2))
}

fn ancestor(folder: &[u8], level: usize) -> &[u8] {
    (0..level).fold(folder, |folder, _| parent(folder))
}

fn path_folders(path: Option<&[u8]>) -> impl Iterator<Item = &[u8]> {
    let folders = path
        .into_iter()
        .flat_map(|path| path.split(|&byte| byte == b':'));
    folders.map(|folder| if folder.is_empty() { b"." } else { folder })
}

fn is_program(file: &[u8]) -> bool {
    as_path(file)
        .metadata()
        .is_ok_and(|found| !found.is_dir() && found.permissions().mode() & 0o111 != 0)
}

/// The folder that holds a file, with all symbolic links followed.
fn real_folder(file: &[u8]) -> Option<Vec<u8>> {
    Some(parent(bytes_of(&as_path(file).canonicalize().ok()?)).to_vec())
}

fn own_folder(invoked_as: Option<&OsStr>, path: Option<&[u8]>) -> Vec<u8> {
    let as_invoked = invoked_as.map(bytes_of).and_then(|name| {
        let folders = path_folders(path).filter(|_| !is_explicit(name));
        let on_path = folders
            .map(|folder| [folder, b"/", name].concat())
            .find(|file| is_program(file));
        real_folder(on_path.as_deref().unwrap_or(name))
    });
    as_invoked
        .or_else(|| real_folder(bytes_of(&std::env::current_exe().ok()?)))
        .unwrap_or_else(|| b".".to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{DiagnosticKind, Format, Kpse};

    const TEX_LIVE: &str = "/opt/tl/2026/texmf-dist/web2c";
    const TEX_LIVE_BIN: &str = "/opt/tl/2026/bin/x86_64-linux";

    fn choose(own: &str, on_path: &[&str], with_cnf: &[&str]) -> (String, Layout) {
        let on_path = on_path.iter().map(|folder| folder.as_bytes().to_vec());
        let has_cnf = |folder: &[u8]| with_cnf.iter().any(|known| known.as_bytes() == folder);
        let location = Location::choose(own.into(), on_path, &has_cnf);
        (
            String::from_utf8(location.programs).unwrap(),
            location.layout,
        )
    }

    fn both() -> Vec<&'static str> {
        [&DEBIAN_FOLDERS[..], &[TEX_LIVE]].concat()
    }

    #[test]
    fn the_distribution_around_the_program_comes_first() {
        assert_eq!(
            choose(TEX_LIVE_BIN, &["/usr/bin"], &both()),
            (TEX_LIVE_BIN.into(), Layout::TexLive)
        );
        for own in ["/usr/bin", "/usr/local/bin"] {
            assert_eq!(
                choose(own, &[TEX_LIVE_BIN], &both()),
                (own.into(), Layout::Debian)
            );
        }
    }

    #[test]
    fn from_outside_the_order_of_path_decides() {
        let own = "/home/u/.cargo/bin";
        assert_eq!(
            choose(own, &[own, TEX_LIVE_BIN, "/usr/bin"], &both()),
            (TEX_LIVE_BIN.into(), Layout::TexLive)
        );
        assert_eq!(
            choose(own, &["/usr/bin", TEX_LIVE_BIN], &both()),
            (own.into(), Layout::Debian)
        );
    }

    #[test]
    fn with_nothing_on_path_only_debian_is_left() {
        assert_eq!(choose("/x/bin", &[], &both()).1, Layout::Debian);
        assert_eq!(choose("/x/bin", &[], &[TEX_LIVE]).1, Layout::NoDistribution);
    }

    #[test]
    fn without_a_distribution_only_a_failed_lookup_mentions_texmf_cnf() {
        let (sender, warnings) = std::sync::mpsc::channel();
        let builder = Kpse::builder("test").environment([("BIBINPUTS", "src")]);
        let kpse = builder
            .on_diagnostic(move |warning| sender.send(warning.kind()).unwrap())
            .build();
        let nowhere = Location {
            programs: b"/no/such/folder/bin".to_vec(),
            layout: Layout::NoDistribution,
        };
        kpse.host.location.set(nowhere).unwrap();

        assert_eq!(
            kpse.find("Cargo.toml", Format::Tex),
            Ok(Some("./Cargo.toml".into()))
        );
        assert_eq!(kpse.search_path(Format::Bib).unwrap().as_os_str(), "src");
        assert_eq!(warnings.try_iter().count(), 0);
        for name in ["one", "two"] {
            assert_eq!(kpse.find(name, Format::Tfm), Ok(None));
        }
        assert_eq!(
            warnings.try_iter().collect::<Vec<_>>(),
            [DiagnosticKind::MissingConfig]
        );
    }
}
