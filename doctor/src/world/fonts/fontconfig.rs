//! The fonts that fontconfig knows, by the directories and the exclusions in its configuration.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use fontconfig_parser::{
    ConfigPart, DirPrefix, Expression, FontMatch, Property, Value, parse_config_parts,
};

use super::face::{Face, loosely};
use super::{Fonts, XETEX_USES_CORE_TEXT, is_native, luaotfload};
use crate::read::FileKind;
use crate::read::face::NameKind;
use crate::world::machine::Machine;

/// A usual system has fewer than a hundred.
const MOST_FILES: usize = 1000;

#[derive(Default)]
pub struct Configuration {
    pub directories: Vec<PathBuf>,
    rejected: Vec<FontMatch>,
    accepted: Vec<FontMatch>,
}

pub fn faces(fonts: Fonts) -> Vec<Face> {
    let machine = fonts.machine;
    if XETEX_USES_CORE_TEXT {
        return fonts.below(luaotfload::system_directories(machine), is_native);
    }
    let name = machine
        .variable("FONTCONFIG_FILE")
        .filter(|it| !it.is_empty());
    let file = in_own_directory(name.unwrap_or("fonts.conf".as_ref()).as_ref(), machine);
    let configuration = Configuration::read([file], machine);
    let is_font = |file: &Path| {
        FileKind::of(file).is_outline()
            || file.extension().is_some_and(|it| it == "t1" || it == "otc")
    };
    let mut faces = fonts.below(configuration.directories.clone(), is_font);
    let meets = |rules: &[FontMatch], face: &Face| rules.iter().any(|it| applies(it, face));
    faces.retain(|it| !meets(&configuration.rejected, it) || meets(&configuration.accepted, it));
    faces.retain(|it| it.names.first(NameKind::PostScript).is_some());
    // XeTeX keeps the first of two copies, in an order that fontconfig does not promise.
    faces.sort_by(|a, b| (a.is_type1(), &a.file).cmp(&(b.is_type1(), &b.file)));
    faces
}

/// TeX Live for Windows has a fontconfig of its own, and names its directory in texmf.cnf.
fn in_own_directory(name: &Path, machine: &Machine) -> PathBuf {
    let path = match os::IS_WINDOWS {
        true => machine.latex().var("FONTCONFIG_PATH").ok().flatten(),
        false => machine.variable("FONTCONFIG_PATH").map(Into::into),
    };
    let directories = path.iter().flat_map(std::env::split_paths);
    let found = directories
        .map(|it| it.join(name))
        .find(|it| machine.disk.exists(it));
    found.unwrap_or_else(|| Path::new("/etc/fonts").join(name))
}

fn applies(rule: &FontMatch, face: &Face) -> bool {
    let holds = |property: &Property| match property {
        Property::Family(Expression::Simple(Value::String(name))) => {
            let mut names = face
                .names
                .families()
                .chain(face.names.all(NameKind::Family));
            names.any(|it| loosely(it) == loosely(name))
        }
        Property::Fontformat(Expression::Simple(Value::String(name))) => {
            name == match FileKind::of(&face.file) {
                _ if face.is_type1() => "Type 1",
                FileKind::OpenType => "CFF",
                _ => "TrueType",
            }
        }
        _ => false,
    };
    match rule {
        FontMatch::Glob(text) => {
            glob::Pattern::new(text).is_ok_and(|it| it.matches_path(&face.file))
        }
        FontMatch::Pattern(properties) => properties.iter().all(holds),
    }
}

impl Configuration {
    pub fn read(files: impl IntoIterator<Item = PathBuf>, machine: &Machine) -> Self {
        let (mut configuration, mut seen) = (Self::default(), HashSet::new());
        for file in files {
            configuration.include(&file, machine, &mut seen);
        }
        configuration
    }

    fn include(&mut self, file: &Path, machine: &Machine, seen: &mut HashSet<PathBuf>) {
        if seen.len() == MOST_FILES || !seen.insert(file.into()) {
            return;
        }
        if !machine.disk.is_file(file) {
            let mut files = machine.disk.entries(file);
            files.retain(|it| it.extension().is_some_and(|it| it == "conf"));
            files.sort();
            return files.iter().for_each(|it| self.include(it, machine, seen));
        }
        let text = machine.disk.read(file).unwrap_or_default();
        let place = |name: &str, prefix, (variable, usual)| {
            let home = || Some(Path::new(machine.variable("HOME")?));
            let own = machine.variable(variable).filter(|it| !it.is_empty());
            Some(match (prefix, Path::new(name).strip_prefix("~")) {
                (_, Ok(rest)) => home()?.join(rest),
                (DirPrefix::Xdg, _) if let Some(own) = own => Path::new(own).join(name),
                (DirPrefix::Xdg, _) => home()?.join::<&str>(usual).join(name),
                (DirPrefix::Relative, _) => file.with_file_name(name),
                _ => name.into(),
            })
        };
        for part in parse_config_parts(&String::from_utf8_lossy(&text)).unwrap_or_default() {
            match part {
                ConfigPart::Dir(it) => {
                    let data = ("XDG_DATA_HOME", ".local/share");
                    self.directories.extend(place(&it.path, it.prefix, data));
                }
                ConfigPart::Include(it) => {
                    if let Some(name) = place(&it.path, it.prefix, ("XDG_CONFIG_HOME", ".config")) {
                        self.include(&in_own_directory(&name, machine), machine, seen);
                    }
                }
                ConfigPart::ResetDirs => self.directories.clear(),
                ConfigPart::SelectFont(it) => {
                    self.rejected.extend(it.rejects);
                    self.accepted.extend(it.accepts);
                }
                _ => {}
            }
        }
    }
}
