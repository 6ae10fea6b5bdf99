//! Runs a shell script on a set of TeX's programs, once on each library.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use super::{OUR_LIBRARY, compile, installed_folder, original_library, provide, scratch_folder};
use crate::suite::is_full;
use crate::support::outcome::Outcome;
use crate::support::programs::files_in;

/// The formats that Debian's base packages lack, or that belong to other programs.
const MAKE_FORMATS: &str = r#"
format() { mkdir -p "$1" && (cd "$1" && "$1" -ini -interaction=batchmode -jobname="$2" -progname="$2" "${@:3}"); }
if [ "$SHARED/complete" -nt "$(kpsewhich -var-value=TEXMFDIST)/ls-R" ]; then exit; fi
rm -rf "$SHARED" && mkdir -p "$SHARED"/{bin,web2c} && cd "$SHARED/web2c" || exit
ln -s "$(command -v xetex)" ../bin/xelatex
format xetex xelatex -etex xelatex.ini
if [ "$OWN_FORMATS" ]; then
  format tex tex tex.ini
  for name in latex pdflatex; do format pdftex $name -translate-file=cp227.tcx -etex $name.ini; done
  format luahbtex lualatex lualatex.ini
  format euptex uplatex -etex uplatex.ini
  mkdir metafont && (cd metafont && mf-nowin -ini -jobname=mf -progname=mf mf.ini </dev/null)
fi
cd "$SHARED" && lualatex -interaction=batchmode sample2e && mv "$TEXMFVAR/luatex-cache" . && touch complete
"#;

static CLOCK: LazyLock<PathBuf> =
    LazyLock::new(|| compile(&["-shared", "-fPIC", "clock.c"], "clock.so"));

/// A set of TeX's programs, with what they share between runs.
pub struct Engines {
    pub name: &'static str,
    folder: PathBuf,
    shared: PathBuf,
}

/// The system's programs, and in a full run those of TeX Live 2026 too.
pub static ENGINES: LazyLock<Vec<Engines>> = LazyLock::new(|| {
    let new = is_full().then(|| Engines::new("2026", installed_folder("engines").join("usr/bin")));
    [Engines::new("system", "/usr/bin".into())]
        .into_iter()
        .chain(new)
        .collect()
});

impl Engines {
    fn new(name: &'static str, folder: PathBuf) -> Self {
        let shared = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("engines-{name}"));
        let engines = Self {
            name,
            folder,
            shared,
        };
        let own = if name == "system" {
            ""
        } else {
            "OWN_FORMATS=1"
        };
        let script = format!("{own}{MAKE_FORMATS}");
        let made = engines.run(&original_library(), scratch_folder().path(), &script);
        assert!(made.status.success(), "{}", made.transcript());
        engines
    }

    fn font_cache(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let folder = self.shared.join("luatex-cache");
        match folder.exists() {
            true => files_in(&folder),
            false => BTreeMap::new(),
        }
    }

    pub fn run(&self, library: &Path, root: &Path, script: &str) -> Outcome {
        let work = root.join("work");
        let _ = fs::remove_dir_all(&work);
        fs::create_dir(&work).unwrap();
        provide(library, &root.join("lib"));
        let shared = self.shared.as_path();
        // LuaTeX's font cache takes long to make, and each run adds to it.
        let cache = work.join("TEXMFVAR/luatex-cache");
        if script.contains("lualatex") {
            for (name, content) in self.font_cache() {
                let file = cache.join(name);
                fs::create_dir_all(file.parent().unwrap()).unwrap();
                fs::write(file, content).unwrap();
            }
        }
        // Process numbers show in the names of temporary files, so each run gets the same ones.
        let mut command = Command::new("/usr/bin/timeout");
        command.args([
            "-sKILL",
            "300",
            "unshare",
            "--map-root-user",
            "--pid",
            "--kill-child",
            "bash",
            "-c",
            script,
        ]);
        command.current_dir(&work).env_clear().envs([
            (
                "PATH",
                format!(
                    "{}:{}/bin:/usr/bin:/bin",
                    self.folder.display(),
                    shared.display()
                ),
            ),
            (
                "TEXFORMATS",
                format!(".:{}/web2c/$engine:", shared.display()),
            ),
            ("MFBASES", format!(".:{}/web2c/$engine:", shared.display())),
        ]);
        command.envs([
            ("SHARED", shared),
            ("LD_PRELOAD", &CLOCK),
            ("TEXMFCACHE", &work.join("TEXMFVAR")),
            // There 2026's libpaper finds its table of sizes.
            ("XDG_CONFIG_HOME", &self.folder.join("../../etc")),
            ("LD_LIBRARY_PATH", &root.join("lib")),
        ]);
        for place in ["HOME", "TMPDIR"] {
            command.env(place, &work);
        }
        for tree in ["TEXMFVAR", "TEXMFCONFIG", "VARTEXFONTS"] {
            command.env(tree, work.join(tree));
        }
        command.envs([
            ("FONTWARE_STRICT", "1"),
            ("SOURCE_DATE_EPOCH", "0"),
            ("FORCE_SOURCE_DATE", "1"),
            ("PERL_HASH_SEED", "0"),
            // Else LuaTeX would take minutes to list all installed fonts.
            ("OPENTYPEFONTS.lualatex", "$TEXMF/fonts/opentype/public/lm"),
            ("TTFONTS.lualatex", "."),
            ("AFMFONTS.lualatex", "."),
        ]);
        let output = command.stdin(std::process::Stdio::null()).output().unwrap();
        let _ = fs::remove_dir_all(cache);
        Outcome {
            status: output.status,
            stdout: output.stdout,
            stderr: output.stderr,
            files: files_in(&work),
        }
    }

    /// The outcome that both libraries have.
    pub fn compare(&self, script: &str) -> Result<Outcome, String> {
        let root = scratch_folder();
        let [ours, original] = [&*OUR_LIBRARY, &original_library()]
            .map(|library| self.run(library, root.path(), script));
        let problem = match ours.difference_from(&original) {
            None if original.ended_normally() => return Ok(original),
            difference => difference.unwrap_or("both were stopped".into()),
        };
        Err(format!(
            "With the {} programs: {script:.300}\n{problem}",
            self.name
        ))
    }
}
