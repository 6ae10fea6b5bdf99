//! Finds the package manager that owns a program. Its next upgrade would undo our changes.

use std::fmt;
use std::path::Path;
use std::process::Command;

use crate::shell::quoted;

#[derive(Debug, PartialEq, Eq)]
pub enum Owner {
    Deb(String),
    Rpm(String),
    Other(&'static str),
}

/// Parts of a path that show which package manager owns it.
const MANAGED_TREES: [(&str, &str); 3] = [
    ("/nix/store/", "Nix"),
    ("/gnu/store/", "Guix"),
    ("/Cellar/", "Homebrew"),
];

/// Other software uses this directory too, so it counts only if MacPorts's registry is in it.
const MACPORTS_PREFIX: &str = "opt/local";
const MACPORTS_REGISTRY: &str = "var/macports";

/// Commands that succeed for a file of one of their packages.
const OTHER_QUERIES: [(&str, &[&str]); 3] = [
    ("pacman", &["-Qqo"]),
    ("apk", &["info", "--who-owns"]),
    ("pkg", &["which", "-q"]),
];

impl Owner {
    pub fn of(program: &Path) -> Option<Self> {
        let ask = |tool: &str, options: &[&str]| {
            let answer = Command::new(tool)
                .args(options)
                .arg(program)
                .output()
                .ok()?;
            let text = String::from_utf8_lossy(&answer.stdout);
            // dpkg lists diversions first, and then `PACKAGE, PACKAGE: FILE`. If our package is
            // among them, it has diverted the other's file and owns this one.
            let mut packages = text.lines().last()?.split(": ").next()?.split(", ");
            let ours = packages.clone().find(|name| name.starts_with("fontware"));
            let package = ours.or(packages.next())?;
            answer.status.success().then(|| package.to_owned())
        };
        let other = || {
            let mut queries = OTHER_QUERIES.into_iter();
            let tool = queries.find(|(tool, options)| ask(tool, options).is_some());
            tool.map(|(tool, _)| tool).or(manager_by_place(program))
        };
        (ask("dpkg-query", &["--search"]).map(Self::Deb))
            .or_else(|| ask("rpm", &["-qf", "--queryformat=%{NAME}\n"]).map(Self::Rpm))
            .or_else(|| other().map(Self::Other))
    }

    pub fn advice(&self) -> &'static str {
        match self {
            Self::Deb(_) => "Use fontware's .deb package there, or use --user.",
            Self::Rpm(_) => "Use fontware's RPM package there, or use --user.",
            Self::Other(_) => "Use a package of fontware there, or use --user.",
        }
    }

    /// How to get rid of the package.
    pub fn removal(&self) -> String {
        match self {
            Self::Deb(package) => format!(
                "To remove them, as root, run: apt remove {}",
                quoted(package)
            ),
            Self::Rpm(package) => {
                format!("To remove them, as root, run: rpm -e {}", quoted(package))
            }
            Self::Other(manager) => format!("Use {manager} to remove them."),
        }
    }
}

fn manager_by_place(program: &Path) -> Option<&'static str> {
    let text = program.to_string_lossy();
    let tree = MANAGED_TREES.iter().find(|(part, _)| text.contains(part));
    let is_system = program.starts_with("/usr/bin") || program.starts_with("/bin");
    let is_macports = program
        .ancestors()
        .any(|folder| folder.ends_with(MACPORTS_PREFIX) && folder.join(MACPORTS_REGISTRY).is_dir());
    tree.map(|&(_, manager)| manager)
        .or(is_macports.then_some("MacPorts"))
        .or(is_system.then_some("the system's package manager"))
}

impl fmt::Display for Owner {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Deb(package) | Self::Rpm(package) => write!(out, "the package {package}"),
            Self::Other(manager) => out.write_str(manager),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn some_places_are_managed_whatever_tools_there_are() {
        let manager = |folder: &str| manager_by_place(&Path::new(folder).join("kpsewhich"));
        assert_eq!(manager("/nix/store/abc-texlive/bin"), Some("Nix"));
        assert_eq!(manager("/usr/local/Cellar/texlive/1/bin"), Some("Homebrew"));
        assert_eq!(
            manager("/opt/homebrew/Cellar/texlive/1/bin"),
            Some("Homebrew")
        );
        assert_eq!(
            manager("/usr/local/texlive/2026basic/bin/universal-darwin"),
            None
        );
        assert_eq!(manager("/usr/bin"), Some("the system's package manager"));
        assert_eq!(manager("/usr/local/texlive/2026/bin/x86_64-linux"), None);
    }

    #[test]
    fn opt_local_belongs_to_macports_only_where_that_is_installed() {
        let root = tempfile::tempdir().unwrap();
        let program = root
            .path()
            .join("opt/local/libexec/texlive/binaries/kpsewhich");
        assert_eq!(manager_by_place(&program), None);
        std::fs::create_dir_all(root.path().join("opt/local/var/macports")).unwrap();
        assert_eq!(manager_by_place(&program), Some("MacPorts"));
    }
}
