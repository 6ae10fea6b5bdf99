//! Whether a package manager owns a program. It would not know of our changes, and undo them.

use std::fmt;
use std::path::Path;
use std::process::Command;

#[derive(Debug, PartialEq, Eq)]
pub enum Owner {
    Deb(String),
    Rpm(String),
    Other(&'static str),
}

/// Parts of a path that give its manager away.
const MANAGED_TREES: [(&str, &str); 4] = [
    ("/nix/store/", "Nix"),
    ("/gnu/store/", "Guix"),
    ("/Cellar/", "Homebrew"),
    ("/opt/local/", "MacPorts"),
];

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
            // dpkg lists diversions first, and then `PACKAGE: FILE`.
            let package = text.lines().last()?.split(": ").next()?;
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
}

fn manager_by_place(program: &Path) -> Option<&'static str> {
    let text = program.to_string_lossy();
    let tree = MANAGED_TREES.iter().find(|(part, _)| text.contains(part));
    let is_system = program.starts_with("/usr/bin") || program.starts_with("/bin");
    tree.map(|&(_, manager)| manager)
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
            manager("/opt/local/libexec/texlive/binaries"),
            Some("MacPorts")
        );
        assert_eq!(
            manager("/usr/local/texlive/2026basic/bin/universal-darwin"),
            None
        );
        assert_eq!(manager("/usr/bin"), Some("the system's package manager"));
        assert_eq!(manager("/usr/local/texlive/2026/bin/x86_64-linux"), None);
    }
}
