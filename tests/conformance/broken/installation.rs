//! A private installation, one of its fonts, and what has been done to break it.

use std::fs;
use std::path::Path;
use std::process::Output;

use fastrand::Rng;

use super::changes;
use super::distribution::{LAYOUTS, LISTED_TREES, Layout, healthy, place_of};
use super::snapshot::{Snapshot, set_mode};
use crate::advice::workshop::Workshop;

/// A font to ask about.
pub struct Subject {
    pub font: &'static str,
    /// Its files, and those of the fonts under it.
    pub files: &'static [&'static str],
    /// The font with a map line that it depends on, and the map file with that line.
    pub line: Option<(&'static str, &'static str)>,
    /// How often it is chosen.
    weight: usize,
}

macro_rules! subjects {
    ($($font:literal $weight:literal $files:expr, $line:expr;)*) => {
        pub const SUBJECTS: &[Subject] =
            &[$(Subject { font: $font, files: &$files, line: $line, weight: $weight },)*];
    };
}

subjects! {
    "heron8r" 6 ["heron8r.tfm", "heron.enc", "heron.pfb"], Some(("heron8r", "heron.map"));
    "heronro" 2 ["heronro.tfm", "heron.enc", "heron.pfb"], Some(("heronro", "heron.map"));
    "heron8t" 7 ["heron8t.tfm", "heron8t.vf", "heron8r.tfm", "egret.tfm", "heron.enc", "heron.pfb", "egret.pfb"],
        Some(("heron8r", "heron.map"));
    "egret" 3 ["egret.tfm", "egret.pfb"], Some(("egret", "egret.map"));
    "ptmr8r" 3 ["ptmr8r.tfm", "8r.enc", "utmr8a.pfb"], Some(("ptmr8r", "ps2pk35.map"));
    "crake" 2 ["crake.tfm", "heron.enc", "crake.ttf"], Some(("crake", "heron.map"));
    "stilt" 1 ["stilt.tfm", "heron.enc", "stilt.otf"], Some(("stilt", "heron.map"));
    "reed" 1 ["reed.tfm", "reed.600pk"], None;
    "rush" 1 ["rush.tfm", "rush.mf"], None;
    "sedge" 1 ["sedge.mf"], None;
}

impl Subject {
    /// Whether it works with this driver in the healthy installation.
    pub fn suits(&self, driver: &str) -> bool {
        // LuaTeX does not run mktextfm.
        !matches!(
            (self.font, driver),
            ("crake" | "stilt", "dvips") | ("sedge", "luatex")
        )
    }
}

/// A change that no command could undo, since what was there is gone.
pub struct Damage {
    /// From the installation's root.
    pub file: String,
    pub is_deleted: bool,
    /// `None` if there was no such file.
    pub original: Option<Vec<u8>>,
}

/// The files and the environment at one moment.
#[derive(Clone)]
pub struct State {
    pub files: Snapshot,
    environment: Vec<(String, String)>,
}

pub struct Installation {
    /// Commands run in its directory `work`.
    pub shop: Workshop,
    pub layout: Layout,
    pub subject: &'static Subject,
    /// The kinds of change that were made.
    pub kinds: Vec<&'static str>,
    /// Each step, in words.
    pub story: Vec<String>,
    pub damage: Vec<Damage>,
    /// No two changes are aimed at one file.
    touched: Vec<String>,
}

impl Installation {
    pub fn healthy(layout: usize, subject: &'static Subject) -> Self {
        let manner = if LAYOUTS[layout].is_portable {
            ", portable"
        } else {
            ""
        };
        Self {
            shop: healthy(layout),
            layout: LAYOUTS[layout],
            subject,
            kinds: Vec::new(),
            story: vec![format!(
                "{} in {}{manner}",
                subject.font, LAYOUTS[layout].tree
            )],
            damage: Vec::new(),
            touched: Vec::new(),
        }
    }

    /// With one or two changes. Call it within `bound_by_permissions`.
    pub fn broken(mut rng: Rng) -> Self {
        let subjects = SUBJECTS
            .iter()
            .flat_map(|subject| vec![subject; subject.weight]);
        let subject = rng.choice(subjects.collect::<Vec<_>>()).unwrap();
        let mut installation = Self::healthy(rng.usize(..LAYOUTS.len()), subject);
        // A call of mktexpk that fails takes longer than all the drivers together.
        if subject.line.is_some() && rng.bool() {
            installation.run("export MKTEXPK=0");
        }
        let count = if rng.usize(..3) == 0 { 2 } else { 1 };
        while installation.kinds.len() < count {
            changes::try_one(&mut installation, &mut rng);
        }
        installation
    }

    pub fn state(&self) -> State {
        State {
            files: Snapshot::of(&self.shop.path("")),
            environment: self.shop.environment.clone(),
        }
    }

    pub fn return_to(&mut self, state: &State) {
        state.files.restore(&self.shop.path(""));
        self.shop.environment = state.environment.clone();
    }

    /// Runs a command as a person would, in a shell whose variables last.
    pub fn enter(&mut self, command: &str) -> Output {
        let script = format!("{{ {command}\n}} >&2; status=$?; env -0; exit $status");
        let output = self.shop.shell(&script);
        let variables = String::from_utf8_lossy(&output.stdout);
        let is_lasting = |name: &str| {
            !["PWD", "OLDPWD", "SHLVL", "_"].contains(&name)
                && (name != "PATH" || self.shop.environment.iter().any(|(set, _)| set == name))
        };
        let variables = variables
            .split('\0')
            .filter_map(|line| line.split_once('='));
        self.shop.environment = variables
            .filter(|(name, _)| is_lasting(name))
            .map(|(name, value)| (name.into(), value.into()))
            .collect();
        output
    }

    /// Does what a person would who is told the file: puts back what it should be.
    pub fn repair(&self, damage: &Damage) {
        let path = self.shop.path(&damage.file);
        let _ = match &damage.original {
            Some(content) => fs::write(&path, content),
            None => fs::remove_file(&path),
        };
        if damage.is_deleted && path.exists() {
            set_mode(&path, 0o755);
            self.shop.shell(&rehashing(&damage.file));
        }
    }

    /// The place of one of the subject's files.
    pub fn place(&self, name: &str) -> String {
        place_of(name, self.layout.tree)
    }

    /// Reserves a file for a change, unless another has it.
    pub fn claim(&mut self, file: &str) -> Option<()> {
        let is_free = |other: &String| !Path::new(file).starts_with(other);
        let is_free = self.touched.iter().all(is_free);
        is_free.then(|| self.touched.push(file.into()))
    }

    pub fn read(&self, file: &str) -> Option<Vec<u8>> {
        fs::read(self.shop.path(file)).ok()
    }

    pub fn write(&mut self, file: &str, content: impl AsRef<[u8]>) -> Option<()> {
        let path = self.shop.path(file);
        fs::create_dir_all(path.parent()?).ok()?;
        fs::write(path, content).ok()
    }

    /// Changes or adds a file in a way that takes a person to undo. `None` deletes it.
    pub fn spoil(&mut self, file: &str, content: Option<Vec<u8>>, how: &str) -> Option<()> {
        self.claim(file)?;
        let original = self.read(file);
        match &content {
            Some(content) => self.write(file, content)?,
            None => fs::remove_file(self.shop.path(file)).ok()?,
        }
        self.damage.push(Damage {
            file: file.into(),
            is_deleted: content.is_none(),
            original,
        });
        self.tell(format!("{file}: {how}"))
    }

    /// Leaves only the programs in `bin` on `PATH`. This one is missing there until a person
    /// installs it.
    pub fn lack_program(&mut self, name: &str) -> Option<()> {
        let path = self.shop.path("bin").to_str()?.into();
        self.shop.environment.push(("PATH".into(), path));
        self.damage.push(Damage {
            file: format!("bin/{name}"),
            is_deleted: true,
            original: Some(format!("#!/bin/sh\nexec /usr/bin/{name} \"$@\"\n").into()),
        });
        self.tell(format!("{name} is not on PATH"))
    }

    pub fn set_mode(&mut self, file: &str, mode: u32) -> Option<()> {
        let path = Some(self.shop.path(file)).filter(|path| path.exists())?;
        set_mode(&path, mode);
        self.tell(format!("chmod {mode:o} {file}"))
    }

    /// Runs a command from the root. It may fail, because of an earlier change.
    pub fn run(&mut self, command: &str) -> Option<()> {
        self.enter(&format!("cd $ROOT && {command}"));
        self.tell(command)
    }

    pub fn updmap(&mut self, options: &str) -> Option<()> {
        self.run(&format!("{} {options}", self.layout.updmap))
    }

    /// Brings the ls-R of a file's tree up to date, if it has one.
    pub fn rehash(&mut self, file: &str) -> Option<()> {
        self.run(&rehashing(file))
    }

    pub fn tell(&mut self, step: impl Into<String>) -> Option<()> {
        self.story.push(step.into());
        Some(())
    }
}

fn rehashing(file: &str) -> String {
    let tree = LISTED_TREES.iter().find(|tree| file.starts_with(**tree));
    tree.map_or("true".into(), |tree| format!("mktexlsr $ROOT/{tree}"))
}

impl Drop for Installation {
    fn drop(&mut self) {
        // A closed directory could not be removed.
        Snapshot::opening(&self.shop.path(""));
    }
}
