//! Where the known kinds of distribution keep their texmf.cnf files.

use crate::os::SYNTAX;

/// The variables for the programs' directory and the three directories above it.
pub const SELF_VARIABLES: [&str; 4] = [
    "SELFAUTOLOC",
    "SELFAUTODIR",
    "SELFAUTOPARENT",
    "SELFAUTOGRANDPARENT",
];

/// Where the packages of a Linux system put TeX's programs.
pub const SYSTEM_PROGRAMS: &[u8] = b"/usr/bin";

/// Whether a directory holds a texmf.cnf.
pub type HasCnf<'a> = &'a dyn Fn(&[u8]) -> bool;

/// What a distribution's kpathsea has built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The trees lie around the programs' directory. Arch Linux keeps this layout, from `/usr/bin`.
    TexLive,
    Debian,
    Fedora,
    OpenSuse,
}

/// Each system's layout, and a directory whose texmf.cnf tells it from those further down.
const SYSTEMS: [(Layout, &str); 5] = [
    (Layout::Fedora, "/etc/texlive/web2c"),
    (Layout::Debian, "/usr/share/texlive/texmf-dist/web2c"),
    (Layout::TexLive, "/usr/share/texmf-dist/web2c"),
    (Layout::OpenSuse, "/usr/share/texmf/web2c"),
    (Layout::OpenSuse, "/var/lib/texmf/web2c"),
];

impl Layout {
    /// The layout of the TeX that this system's package manager has installed, if any.
    pub fn of_system(has_cnf: HasCnf<'_>) -> Option<Self> {
        let found = SYSTEMS
            .iter()
            .find(|(_, folder)| has_cnf(folder.as_bytes()));
        found.map(|&(layout, _)| layout)
    }

    /// The values of [`SELF_VARIABLES`] for programs in a directory.
    pub fn self_folders(self, programs: &[u8]) -> [Vec<u8>; 4] {
        let above = SYNTAX.parent(programs);
        let (above, root): (&[u8], &[u8]) = match self {
            Self::TexLive | Self::Debian => (above, SYNTAX.parent(above)),
            Self::Fedora => (above, b"/usr/share/texlive"),
            Self::OpenSuse => (b"/usr", b"/usr/share"),
        };
        [programs, above, root, SYNTAX.parent(root)].map(<[u8]>::to_vec)
    }

    /// The path for texmf.cnf, unexpanded.
    pub fn cnf_path(self) -> String {
        let around = |share| {
            let places =
                places(share).map(|(level, rest)| format!("${}{rest}", SELF_VARIABLES[level]));
            format!("{{{}}}", places.collect::<Vec<_>>().join(","))
        };
        match self {
            Self::TexLive => around("/share"),
            Self::Fedora => around("/share/texlive"),
            Self::Debian => {
                "{/etc/texmf/web2c,/usr/local/share/texmf/web2c,/usr/share/texmf/web2c,\
                             /usr/share/texlive/texmf-dist/web2c,$SELFAUTOPARENT/share/texmf/web2c}"
                    .into()
            }
            Self::OpenSuse => {
                "{/etc/texmf,/etc/texmf/web2c,/var/lib/texmf/web2c,/usr/share/texmf/web2c}".into()
            }
        }
    }
}

/// TeX Live's directories for texmf.cnf in order, each as a level of ancestor and a path below it.
fn places(share: &str) -> impl Iterator<Item = (usize, String)> {
    let below = move |level| {
        let in_trees = [share, ""].into_iter().flat_map(|prefix| {
            ["texmf-local", "texmf-dist", "texmf"].map(|tree| format!("{prefix}/{tree}/web2c"))
        });
        std::iter::once(String::new())
            .chain(in_trees)
            .map(move |rest| (level, rest))
    };
    below(0)
        .chain(below(1))
        .chain([(3, "/texmf-local/web2c".into())])
        .chain(below(2))
}

/// Whether any of TeX Live's places around a directory has a texmf.cnf, be it only a user's own.
pub fn has_cnf_around(programs: &[u8], has_cnf: HasCnf<'_>) -> bool {
    let folders = Layout::TexLive.self_folders(programs);
    places("/share").any(|(level, rest)| has_cnf(&[&folders[level], rest.as_bytes()].concat()))
}

/// Whether a texmf.cnf lies where only the distribution that owns a directory of programs would put
/// one. The trees `texmf` and `texmf-local` prove nothing, since users keep their own files there.
pub fn owns_a_tree(programs: &[u8], has_cnf: HasCnf<'_>) -> bool {
    let has = |folder: &[u8], rest: &str| has_cnf(&[folder, rest.as_bytes()].concat());
    let has_tree = |root| has(root, "/texmf-dist/web2c") || has(root, "/share/texmf-dist/web2c");
    let above = SYNTAX.parent(programs);
    let is_for_one_platform = SYNTAX.split_folder(above).1 == b"bin";
    is_for_one_platform && (has_tree(SYNTAX.parent(above)) || has(SYNTAX.parent(above), ""))
        || has_tree(above)
        || has_tree(programs)
        || has(programs, "")
}
