//! Random trees of files, with ls-R, aliases and font maps.
//!
//! Names come from small pools, so that lookups often hit, and often hit more than once.

use std::ffi::{OsStr, OsString};
use std::fs::{self, Permissions};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use kpse::Format;
use walkdir::WalkDir;

use super::dice::Dice;
use crate::paths::{link, write};

pub const TREES: [&str; 4] = ["texmf-dist", "texmf-local", "home/texmf", "work"];
pub const STEMS: [&str; 6] = ["a", "b", "A", "c.d", "real", "nick"];
pub const FOLDERS: [&str; 9] = [
    "tex", "fonts", "x", "y", "cx", "dpi600", "dpi300", ".hidden", "s p",
];
const SUFFIXES: [&str; 18] = [
    "", ".tex", ".tex", ".sty", ".sty.tex", ".TEX", ".tfm", ".tfm", ".ofm", ".pk", ".600pk",
    ".601pk", ".300pk", ".600gf", ".720pk", ".mf", ".fmt", ".map",
];

/// The names and suffixes that one case draws on.
pub struct Pool {
    stems: Vec<OsString>,
    suffixes: Vec<&'static str>,
    pub format: Format,
}

impl Pool {
    pub fn new(dice: &mut Dice) -> Self {
        let mut stems = dice.several(2..4, |dice| OsString::from(dice.pick(&STEMS)));
        if dice.feature("a name that is not UTF-8", 10) {
            stems.push(OsString::from_vec(b"caf\xe9".to_vec()));
        }
        if dice.feature("a name that is unsafe for scripts", 10) {
            stems.push(dice.pick(&["a b", "a;touch", "-a", "$a", "a:"]).into());
        }
        let format = dice.pick(Format::ALL);
        let mut suffixes = dice.several(2..5, |dice| dice.pick(&SUFFIXES));
        if dice.feature("the suffixes of any format", 35) {
            suffixes = format
                .suffixes()
                .chain(format.other_suffixes())
                .chain([""])
                .collect();
        } else if dice.feature("bitmap fonts", 25) {
            suffixes = SUFFIXES[9..15].to_vec();
        }
        Self {
            stems,
            suffixes,
            format,
        }
    }

    pub fn stem(&self, dice: &mut Dice) -> OsString {
        dice.pick(&self.stems)
    }

    pub fn name(&self, dice: &mut Dice) -> OsString {
        let mut name = self.stem(dice);
        name.push(dice.pick(&self.suffixes));
        name
    }
}

fn folder(dice: &mut Dice, tree: &Path) -> PathBuf {
    tree.join(dice.several(0..4, |dice| dice.pick(&FOLDERS)).join("/"))
}

pub fn plant(dice: &mut Dice, root: &Path, pool: &Pool) {
    let mut has_loop = false;
    let has_misnamed_folders = dice.feature("a folder with a file's name", 15);
    for tree in TREES.map(|tree| root.join(tree)) {
        fs::create_dir_all(tree.join("made")).unwrap();
        let mut files = dice.several(2..14, |dice| folder(dice, &tree).join(pool.name(dice)));
        files.iter().for_each(|file| write(file, ""));
        if dice.feature("a link to a folder", 20) {
            link(root.join("elsewhere"), folder(dice, &tree).join("linked"));
            write(
                folder(dice, &root.join("elsewhere")).join(pool.name(dice)),
                "",
            );
        }
        if dice.feature("a broken link", 15) {
            link("nowhere", folder(dice, &tree).join(pool.name(dice)));
        }
        if has_misnamed_folders {
            let _ = fs::create_dir_all(folder(dice, &tree).join(pool.name(dice)));
        }
        if dice.feature("texfonts.map", 30) {
            write_font_map(dice, &tree, pool, has_misnamed_folders);
        }
        if dice.feature("ls-R", 70) {
            write_listing(dice, root, &tree);
        }
        if dice.feature("aliases", 20) {
            let lines = dice.several(1..5, |dice| {
                [pool.name(dice), pool.name(dice)]
                    .join(OsStr::new(" \t"))
                    .into_vec()
            });
            write(
                tree.join("aliases"),
                [&b"% a b\n#c d\n\n"[..], &lines.join(&b'\n')].concat(),
            );
        }
        if dice.feature("a stale ls-R", 30) {
            let _ = fs::remove_file(files.swap_remove(0));
            let _ = fs::write(tree.join(pool.name(dice)), "");
        }
        if !has_loop && dice.feature("a link loop", 2) {
            link(".", tree.join("round/loop"));
            write(tree.join("round").join(pool.name(dice)), "");
            has_loop = true;
        }
        // After one refusal, the reference reports a directory with a file's name as refused too.
        if !has_misnamed_folders && dice.feature("an unreadable file or folder", 10) {
            let path = [files[0].clone(), tree.join("x")];
            let mode = dice.pick(&[0o000, 0o111, 0o444]);
            let _ = fs::set_permissions(dice.pick(&path), Permissions::from_mode(mode));
        }
    }
}

/// An `include` without a name asks for every directory as a file, so it needs `may_name_folders`.
fn write_font_map(dice: &mut Dice, tree: &Path, pool: &Pool, may_name_folders: bool) {
    let entries = |dice: &mut Dice| {
        let lines = dice.several(1..4, |dice| {
            let mut word = || {
                if dice.rng.bool() {
                    pool.stem(dice)
                } else {
                    pool.name(dice)
                }
            };
            let pair = [word(), word()].join(OsStr::new("  ")).into_vec();
            let (before, after) = dice.pick(&[
                ("", ""),
                (" ", " more"),
                ("", "% c"),
                ("", " @c c"),
                ("%", ""),
                ("", "%a%b"),
            ]);
            [before.as_bytes(), &pair, after.as_bytes(), b"\n"].concat()
        });
        lines.concat()
    };
    let mut map = entries(dice);
    if dice.feature("include in a font map", 40) {
        map.extend(b"include more.fontmap\n");
        write(tree.join("fonts/more.fontmap"), entries(dice));
    }
    if dice.feature("a missing include", 10) {
        let unended = if may_name_folders {
            "include"
        } else {
            "include absent"
        };
        map.extend(dice.pick(&["\nlonely\ninclude absent\n", unended]).bytes());
    }
    write(
        tree.join(dice.pick(&["texfonts.map", "fonts/texfonts.map"])),
        map,
    );
}

fn write_listing(dice: &mut Dice, root: &Path, tree: &Path) {
    let is_absolute = dice.feature("absolute folders in ls-R", 15);
    let end = if dice.feature("CRLF or CR in ls-R", 10) {
        dice.pick(&["\r\n", "\r"])
    } else {
        "\n"
    };
    let mut lines = vec![b"% ls-R -- filename database".to_vec()];
    let is_usable = !dice.feature("an ls-R without entries", 4);
    let folders = WalkDir::new(tree)
        .follow_links(true)
        .into_iter()
        .flatten()
        .filter(|entry| is_usable && entry.file_type().is_dir());
    let mut folders: Vec<_> = folders.map(walkdir::DirEntry::into_path).collect();
    dice.rng.shuffle(&mut folders);
    for folder in folders {
        let heading = if is_absolute {
            folder.clone()
        } else {
            Path::new(".").join(folder.strip_prefix(tree).unwrap())
        };
        lines.extend([
            vec![],
            [heading.as_os_str().as_bytes(), b":"].concat(),
            b".".to_vec(),
            b"..".to_vec(),
        ]);
        lines.extend(
            folder
                .read_dir()
                .unwrap()
                .map(|entry| entry.unwrap().file_name().into_vec()),
        );
    }
    if dice.feature("a malformed ls-R", 10) {
        for junk in [
            &b"\0"[..],
            b":",
            b"x:",
            b"../texmf-dist/tex:",
            b"./tex/:",
            b"/:",
            b"a.t\0ex",
        ] {
            lines.insert(dice.rng.usize(..=lines.len()), junk.to_vec());
        }
    }
    let name = tree.join(if dice.feature("ls-R in another case", 10) {
        dice.pick(&["ls-r", "LS-R"])
    } else {
        "ls-R"
    });
    if dice.feature("ls-R behind a link", 20) {
        let real = root.join("var").join(tree.file_name().unwrap());
        write(&real, "");
        link(&real, &name);
        link(&real, tree.join("ls-r"));
    }
    write(name, lines.join(end.as_bytes()));
}
