//! A command, with the files and environment that it runs in.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

/// One run of a program in a fresh directory.
#[derive(Clone, Debug, Default)]
pub struct Case {
    pub name: String,
    pub program: String,
    pub arguments: Vec<OsString>,
    pub environment: Vec<(OsString, OsString)>,
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    pub stdin: Vec<u8>,
    pub merge_streams: bool,
    pub gives_up: bool,
}

impl Case {
    /// `command` is a program's name and arguments, split at white space.
    pub fn new(name: impl Into<String>, command: &str) -> Self {
        let mut words = command.split_whitespace();
        Self {
            name: name.into(),
            program: words.next().expect("a program's name").to_owned(),
            arguments: words.map(OsString::from).collect(),
            ..Self::default()
        }
    }

    pub fn arg(mut self, argument: impl Into<OsString>) -> Self {
        self.arguments.push(argument.into());
        self
    }

    pub fn env(mut self, name: impl Into<OsString>, value: impl Into<OsString>) -> Self {
        self.environment.push((name.into(), value.into()));
        self
    }

    pub fn file(mut self, path: impl Into<PathBuf>, content: impl Into<Vec<u8>>) -> Self {
        self.files.insert(path.into(), content.into());
        self
    }

    pub fn stdin(mut self, content: impl Into<Vec<u8>>) -> Self {
        self.stdin = content.into();
        self
    }

    /// Sends stderr to stdout, to compare their order too.
    pub fn merging_streams(mut self) -> Self {
        self.merge_streams = true;
        self
    }

    /// The reference leaves an empty or cut-off file here, and we must leave none.
    pub fn giving_up(mut self) -> Self {
        self.gives_up = true;
        self
    }

    /// Names a texmf.cnf that has every font in the current directory, unless the case names
    /// another.
    pub fn without_tex(mut self) -> Self {
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
        self.environment
            .insert(0, ("TEXMFCNF".into(), fixtures.into()));
        self
    }

    pub fn write_files(&self, folder: &Path) {
        for (path, content) in &self.files {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
    }

    /// The command line, for people.
    pub fn command_line(&self) -> String {
        let words = self.arguments.iter().map(|word| word.to_string_lossy());
        words.fold(self.program.clone(), |line, word| format!("{line} {word}"))
    }
}
