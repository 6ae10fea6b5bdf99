//! Fonts that go by name, and documents in Unicode, with XeTeX and LuaTeX as the judges.

mod cache;
mod documents;
mod faults;
mod lookups;
mod mending;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::suite::{OURS, REFERENCE};
use crate::support::outcome::Outcome;

const LIBERATION: &str = "/usr/share/fonts/truetype/liberation";
const STYLES: [&str; 4] = ["Regular", "Bold", "Italic", "BoldItalic"];

/// The user's trees, with luaotfload's cache, and with a family that fontconfig does not know.
static HOME: LazyLock<PathBuf> = LazyLock::new(|| {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("by-name");
    let fonts = home.join("texmf/fonts/truetype");
    fs::create_dir_all(&fonts).unwrap();
    for style in STYLES {
        let file = fonts.join(format!("TessellateSerif-{style}.ttf"));
        if !file.exists() {
            fs::write(file, renamed(&format!("Serif-{style}"), "Tessellate")).unwrap();
        }
    }
    home
});

/// One of the Liberation fonts, with another word of ten letters in its names.
fn renamed(face: &str, word: &str) -> Vec<u8> {
    let mut font = fs::read(format!("{LIBERATION}/Liberation{face}.ttf")).unwrap();
    let wide = |word: &str| Vec::from_iter(word.encode_utf16().flat_map(u16::to_be_bytes));
    for (old, new) in [
        (b"Liberation".to_vec(), word.into()),
        (wide("Liberation"), wide(word)),
    ] {
        for at in Vec::from_iter(memchr::memmem::find_iter(&font, &old)) {
            font[at..][..old.len()].copy_from_slice(&new);
        }
    }
    font
}

fn variables() -> Vec<(OsString, OsString)> {
    let places = [
        ("HOME", ""),
        ("TEXMFHOME", "texmf"),
        ("TEXMFVAR", "var"),
        ("TEXMFCACHE", "var"),
        ("TEXMFCONFIG", "config"),
    ];
    let places = places.map(|(name, place)| (name.into(), HOME.join(place).into()));
    let path = format!("{}:/usr/bin:/bin", OURS.folder.display());
    // XeTeX would run METAFONT for each name that it does not find.
    let others = [("PATH", &*path), ("MKTEXTFM", "0"), ("LC_ALL", "C.UTF-8")];
    places
        .into_iter()
        .chain(others.map(|(name, value)| (name.into(), value.into())))
        .collect()
}

/// Runs a line of the shell, within the caps on time and memory.
fn shell(line: &str, directory: &Path) -> Outcome {
    let mut command = Command::new("/bin/sh");
    command
        .args(["-c", line])
        .env_clear()
        .envs(variables())
        .current_dir(directory);
    REFERENCE.expected_to_finish().capture(command, b"", false)
}

fn text_of(file: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&fs::read(file).unwrap_or_default()).into()
}
