//! A small distribution in a scratch directory, and a shell in it. The conformance suite uses it
//! too.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

use crate::support::programs::{Programs, scratch_folder};

const CNF: &str = r"
TEXMFDIST = $ROOT/dist
TEXMFHOME = $HOME/texmf
TEXMFLOCAL = $ROOT/local
TEXMFROOT = $ROOT
TEXMF = {$TEXMFHOME,$TEXMFLOCAL,$TEXMFDIST}
TEXMFDBS = $ROOT/nowhere
TEXINPUTS = .;$TEXMF/tex/{$progname,generic}//
TEXDOCS = $TEXMF/doc//
TFMFONTS = .;$TEXMF/fonts/tfm//
VFFONTS = .;$TEXMF/fonts/vf//
MFINPUTS = .;$TEXMF/fonts/source//
PKFONTS = .;$TEXMF/fonts/pk/{$MAKETEX_MODE,modeless}//
GFFONTS = .
T1FONTS = .;$TEXMF/fonts/type1//
OPENTYPEFONTS = .;$TEXMF/fonts/opentype//
TTFONTS = .
ENCFONTS = .
CMAPFONTS = .
SFDFONTS = .
TEXCONFIG = .
TEXFONTMAPS = .;$TEXMF/fonts/map//
TEXFORMATS = $TEXMF/web2c{/$engine,}
WEB2C = $TEXMF/web2c
";

pub struct Workshop {
    folder: TempDir,
    pub environment: Vec<(String, String)>,
}

impl Workshop {
    /// With the machine's own distribution. Commands run in `work`.
    pub fn bare() -> Self {
        let folder = scratch_folder();
        fs::create_dir(folder.path().join("work")).unwrap();
        Self {
            folder,
            environment: Vec::new(),
        }
        .env("ROOT", "@")
        .env("HOME", "@/home")
    }

    /// With the trees `home/texmf`, `local` and `dist`.
    pub fn new() -> Self {
        Self::bare()
            .file("cnf/texmf.cnf", CNF)
            .env("TEXMFCNF", "@/cnf")
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.folder.path().join(relative)
    }

    /// `@` stands for the scratch directory.
    pub fn env(mut self, name: &str, value: &str) -> Self {
        self.environment
            .push((name.into(), value.replace('@', self.root())));
        self
    }

    pub fn file(self, path: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), content).unwrap();
        self
    }

    /// Puts shell scripts of these names into `bin`, and that on `PATH` before the system's
    /// programs.
    pub fn programs(self, names: &str, script: &str) -> Self {
        let add =
            |shop: Self, name| shop.file(&format!("bin/{name}"), format!("#!/bin/sh\n{script}\n"));
        let path = format!("{}:@/bin:/usr/bin:/bin", Programs::ours().folder.display());
        let shop = names.split(' ').fold(self, add);
        shop.env("PATH", &path).after("chmod +x ../bin/*")
    }

    /// With stand-ins for the programs that make a font on demand.
    pub fn with_metafont(self) -> Self {
        self.programs("mktextfm mktexpk mf gftopk", "touch ran")
    }

    /// Runs a command that has to succeed.
    pub fn after(self, script: &str) -> Self {
        let output = self.shell(script);
        assert!(output.status.success(), "{script}\n{output:?}");
        self
    }

    /// Makes `work/NAME.tfm` from a property list, and `work/NAME.vf` if it is a virtual one.
    pub fn font(self, name: &str, list: &str) -> Self {
        let (suffix, program) = if list.contains("MAPFONT") {
            ("vpl", "vptovf")
        } else {
            ("pl", "pltotf")
        };
        let file = format!("{name}.{suffix}");
        self.file(&format!("work/{file}"), list)
            .after(&format!("{program} {file} && rm {file}"))
    }

    pub fn command(&self, program: impl AsRef<Path>, programs: &Programs) -> Command {
        let mut command = programs.command(program.as_ref().to_str().unwrap());
        command
            .envs(self.environment.clone())
            .current_dir(self.path("work"));
        command
    }

    /// Our programs are first on its `PATH`.
    pub fn shell(&self, script: &str) -> Output {
        let shell = ["/bin/bash", "/usr/bin/bash"]
            .into_iter()
            .find(|shell| Path::new(shell).exists());
        self.command(shell.expect("bash"), &Programs::ours())
            .args(["--norc", "-c", script])
            .output()
            .unwrap()
    }

    /// The standard output, with `@` for the scratch directory.
    pub fn text(&self, script: &str) -> String {
        String::from_utf8(self.shell(script).stdout)
            .unwrap()
            .replace(self.root(), "@")
    }

    /// The exit status and the report of a `fontware` command.
    pub fn json(&self, arguments: &str) -> (i32, Value) {
        let (command, rest) = arguments.split_once(' ').unwrap_or((arguments, ""));
        let output = self.shell(&format!("fontware {command} --json {rest}"));
        let report =
            serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
        (output.status.code().unwrap(), report)
    }

    /// Asserts that `fontware ARGUMENTS` fails for this cause first, and then runs the command
    /// that it suggests. That is either another call that succeeds, or it mends the first.
    pub fn mend(&self, arguments: &str, code: &str) -> String {
        let (status, report) = self.json(arguments);
        let cause = &report["causes"][0];
        assert_eq!(
            (status, cause["code"].as_str()),
            (1, Some(code)),
            "{report:#}"
        );
        let command = cause["command"]
            .as_str()
            .unwrap_or_else(|| panic!("{report:#}"));
        let script = match command
            .rsplit(" && ")
            .next()
            .unwrap()
            .starts_with("fontware")
        {
            true => command.to_owned(),
            false => format!("{command} && fontware {arguments}"),
        };
        let output = self.shell(&script);
        assert!(output.status.success(), "{script}\n{output:?}");
        command.replace(self.root(), "@")
    }

    pub fn root(&self) -> &str {
        self.folder.path().to_str().unwrap()
    }
}
