//! What would stop mktexpk or mktextfm, although the font has a source.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};
use os::program_name;

use crate::world::machine::Machine;
use crate::world::searcher::Searcher;
use crate::world::trees;

/// The resolutions for which mktexpk knows a mode of its own.
const MODES: [(u32, &str); 11] = [
    (85, "sun"),
    (100, "nextscrn"),
    (180, "toshiba"),
    (300, "cx"),
    (360, "epstylus"),
    (400, "nexthi"),
    (600, "ljfour"),
    (720, "epscszz"),
    (1200, "ultre"),
    (1270, "linoone"),
    (8000, "dpdfezzz"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Script {
    Mktextfm,
    Mktexpk,
}

impl Script {
    /// The variable that turns it on or off.
    pub fn variable(self) -> String {
        self.to_string().to_ascii_uppercase()
    }

    /// What that variable says, if it is set.
    pub fn setting(self, kpse: &Kpse) -> Option<bool> {
        let value = kpse.var(self.variable()).ok()??;
        Some(value.as_encoded_bytes().starts_with(b"1"))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    /// The script, or a program that it runs.
    #[error("the program {0} is not on PATH")]
    NoProgram(&'static str),
    #[error("no METAFONT mode is known for {0} dpi")]
    NoMode(u32),
    /// The font belongs below this directory, and no other will take it.
    #[error("{} is not writable", .0.display())]
    Unwritable(PathBuf),
}

/// Why `script` would fail on this source, for the driver that `kpse` is set up for.
pub fn obstacle(
    script: Script,
    source: &Path,
    kpse: &Searcher,
    machine: &Machine,
) -> Option<Obstacle> {
    let Some(file) = machine.find_program(script.into()) else {
        return Some(Obstacle::NoProgram(script.into()));
    };
    // The scripts put their own directory before `PATH`.
    let beside = |name| file.with_file_name(program_name(name));
    let has = |name| machine.disk.may_run(&beside(name)) || machine.find_program(name).is_some();
    if !has("mf-nowin") && !has("mf") {
        return Some(Obstacle::NoProgram("mf"));
    }
    let kind = match script {
        Script::Mktexpk if !has("gftopk") => return Some(Obstacle::NoProgram("gftopk")),
        Script::Mktexpk => match mode(kpse) {
            Ok(mode) => Path::new("pk").join(mode),
            Err(dpi) => return Some(Obstacle::NoMode(dpi)),
        },
        Script::Mktextfm => "tfm".into(),
    };
    closed_destination(source, &kind, &features(kpse, machine), kpse).map(Obstacle::Unwritable)
}

/// mktexpk drops a mode that is not for the resolution. The error is that resolution.
fn mode(kpse: &Searcher) -> Result<String, u32> {
    let text = |name| kpse.var(name).ok()??.into_string().ok();
    let dpi = text("MAKETEX_BASE_DPI").and_then(|dpi| dpi.parse().ok());
    let dpi = dpi.unwrap_or(600);
    let fits = |mode: &String| mode != "/" && resolution_of(mode.as_ref(), kpse) == Some(dpi);
    let usual = MODES.iter().find(|(known, _)| *known == dpi);
    let mode = text("MAKETEX_MODE").filter(fits);
    mode.or(usual.map(|&(_, mode)| mode.into())).ok_or(dpi)
}

/// The resolution that `modes.mf` gives a mode.
pub fn resolution_of(mode: &OsStr, kpse: &Searcher) -> Option<u32> {
    let text = kpse.text_of("modes.mf", Format::Mf)?;
    let (_, definition) = text.split_once(&format!("mode_def {} ", mode.display()))?;
    let (_, value) = (definition.split("enddef").next()?).split_once("pixels_per_inch,")?;
    value.split(')').next()?.trim().parse().ok()
}

/// The directory that keeps the font from being written where mktexnam would put it.
fn closed_destination(
    source: &Path,
    kind: &Path,
    features: &str,
    kpse: &Searcher,
) -> Option<PathBuf> {
    let closed = |directory: &Path| kpse.disk.closed(directory);
    let in_tree = |fonts: PathBuf| {
        let package = source.strip_prefix(fonts.join("source")).ok()?.parent()?;
        Some((fonts, kind.join(package)))
    };
    let trees = kpse.expand_path("$TEXMF/fonts").unwrap_or_default();
    let Some((own, below)) = trees.into_iter().find_map(in_tree) else {
        return closed(Path::new("."));
    };
    if !trees::holds("SYSTEXMF", source, kpse) {
        let is_open = kpse.disk.may_write(&own);
        return closed(&if is_open { own.join(below) } else { ".".into() });
    }
    let preferred = match () {
        () if features.contains("varfonts") => None,
        () if features.contains("texmfvar") => {
            trees::named("TEXMFVAR", kpse).map(|tree| tree.join("fonts"))
        }
        () => Some(own),
    };
    let refusal = match preferred.as_deref().map(|root| (root, closed(root))) {
        Some((root, None)) => return closed(&root.join(below)),
        Some((_, refusal)) => refusal,
        None => None,
    };
    let last_resort = trees::named("VARTEXFONTS", kpse).map_or(".".into(), |root| root.join(below));
    closed(&last_resort).map(|directory| refusal.unwrap_or(directory))
}

/// `MT_FEATURES` from the environment, or else the line of mktex.cnf that sets it.
fn features(kpse: &Searcher, machine: &Machine) -> String {
    let configured = || {
        let text = kpse.text_of("mktex.cnf", Format::Web2c)?;
        let mut lines = text.lines().filter_map(|line| line.split('#').next());
        Some(lines.find(|line| line.contains("MT_FEATURES="))?.to_owned())
    };
    let inherited = machine
        .variable("MT_FEATURES")
        .map(|it| it.display().to_string());
    inherited.or_else(configured).unwrap_or_default()
}
