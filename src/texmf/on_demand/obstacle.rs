//! What would stop mktexpk or mktextfm, although the font has a source.

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};

use crate::os::files::{Right, may};
use crate::os::process::find_program;
use crate::os::program_name;
use crate::texmf::disk;
use crate::texmf::trees::{self, closed};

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

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The script, or a program that it runs, is not on `PATH`.
    NoProgram(&'static str),
    /// No METAFONT mode is known for the driver's resolution.
    NoMode(u32),
    /// The font belongs below this directory, and no other will take it.
    Unwritable(PathBuf),
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoProgram(name) => write!(f, "the program {name} is not on PATH"),
            Self::NoMode(dpi) => write!(f, "no METAFONT mode is known for {dpi} dpi"),
            Self::Unwritable(place) => write!(f, "{} is not writable", place.display()),
        }
    }
}

/// Why `script` would fail on this source, for the driver that `kpse` is set up for.
pub fn obstacle(script: &'static str, source: &Path, kpse: &Kpse) -> Option<Obstacle> {
    let Some(file) = find_program(script) else {
        return Some(Obstacle::NoProgram(script));
    };
    // The scripts put their own directory before `PATH`.
    let has = |name| {
        may(Right::Run, &file.with_file_name(program_name(name))) || find_program(name).is_some()
    };
    if !has("mf-nowin") && !has("mf") {
        return Some(Obstacle::NoProgram("mf"));
    }
    let kind = match script {
        "mktexpk" if !has("gftopk") => return Some(Obstacle::NoProgram("gftopk")),
        "mktexpk" => match mode(kpse) {
            Ok(mode) => Path::new("pk").join(mode),
            Err(dpi) => return Some(Obstacle::NoMode(dpi)),
        },
        _ => "tfm".into(),
    };
    closed_destination(source, &kind, kpse).map(Obstacle::Unwritable)
}

/// mktexpk drops a mode that is not for the resolution. The error is that resolution.
fn mode(kpse: &Kpse) -> Result<String, u32> {
    let text = |name| kpse.var(name).ok()??.into_string().ok();
    let dpi = text("MAKETEX_BASE_DPI").and_then(|dpi| dpi.parse().ok());
    let dpi = dpi.unwrap_or(600);
    let fits = |mode: &String| mode != "/" && resolution_of(mode.as_ref(), kpse) == Some(dpi);
    let usual = MODES.iter().find(|(known, _)| *known == dpi);
    let mode = text("MAKETEX_MODE").filter(fits);
    mode.or(usual.map(|&(_, mode)| mode.into())).ok_or(dpi)
}

/// The resolution that `modes.mf` gives a mode.
pub fn resolution_of(mode: &OsStr, kpse: &Kpse) -> Option<u32> {
    let text = disk::read(&kpse.find("modes.mf", Format::Mf).ok()??).ok()?;
    let text = String::from_utf8_lossy(&text);
    let (_, definition) = text.split_once(&format!("mode_def {} ", mode.display()))?;
    let (_, value) = (definition.split("enddef").next()?).split_once("pixels_per_inch,")?;
    value.split(')').next()?.trim().parse().ok()
}

/// The directory that keeps the font from being written where mktexnam would put it.
fn closed_destination(source: &Path, kind: &Path, kpse: &Kpse) -> Option<PathBuf> {
    let in_tree = |fonts: PathBuf| {
        let package = source.strip_prefix(fonts.join("source")).ok()?.parent()?;
        Some((fonts, kind.join(package)))
    };
    let trees = kpse.expand_path("$TEXMF/fonts").unwrap_or_default();
    let Some((own, below)) = trees.into_iter().find_map(in_tree) else {
        return closed(Path::new("."));
    };
    if !trees::holds("SYSTEXMF", source, kpse) {
        let is_open = may(Right::Write, &own);
        return closed(&if is_open { own.join(below) } else { ".".into() });
    }
    let features = features(kpse);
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
fn features(kpse: &Kpse) -> String {
    let configured = || {
        let text = disk::read(&kpse.find("mktex.cnf", Format::Web2c).ok()??).ok()?;
        let text = String::from_utf8_lossy(&text);
        let mut lines = text.lines().filter_map(|line| line.split('#').next());
        Some(lines.find(|line| line.contains("MT_FEATURES="))?.to_owned())
    };
    (std::env::var("MT_FEATURES").ok().or_else(configured)).unwrap_or_default()
}
