//! DVI files in the reference's fonts: tables of virtual fonts, documents and proof sheets.
//!
//! What TeX and METAFONT make is kept in cargo's temporary directory.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rayon::prelude::*;

use crate::gf_corpus::tool;
use crate::suite::{count, installed, sample};
use crate::support::dvi::*;
use crate::support::programs::scratch_folder;

/// A DVI file, with the fonts that the distribution does not have.
pub struct Sample {
    pub name: String,
    pub dvi: Vec<u8>,
    pub fonts: BTreeMap<PathBuf, Vec<u8>>,
}

/// Over 2,000 files in a full run.
pub fn corpus() -> Vec<Sample> {
    let virtual_fonts = sample(installed("vf"), 40);
    let (by_tex, by_us) = virtual_fonts.split_at(count(4, 100).min(virtual_fonts.len() / 2));
    let mut samples: Vec<_> = by_us.iter().take(2300).map(|path| table(path)).collect();
    samples.par_extend(by_tex.par_iter().filter_map(|path| table_by_tex(path)));
    samples.par_extend(sample(documents(), 4).into_par_iter().map(document));
    let sources = installed("mf");
    let is_modern = |path: &&PathBuf| path.parent().is_some_and(|it| it.ends_with("public/cm"));
    let names: BTreeSet<_> = sources
        .iter()
        .filter(is_modern)
        .map(|path| stem(path))
        .filter(|name| name.ends_with("10"))
        .collect();
    let mut names = sample(names.into_iter().collect(), 2);
    names.truncate(40);
    samples.par_extend(names.into_par_iter().map(proof));
    sample(samples, usize::MAX)
}

fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// Sets and puts each character that has a packet, at a size that varies from font to font.
fn table(path: &Path) -> Sample {
    let (name, vf) = (stem(path), fs::read(path).unwrap());
    let header = 3 + usize::from(vf[2]);
    let (check_sum, design_size) = (
        number(&vf[header..][..4]),
        number(&vf[header + 4..][..4]) / 16,
    );
    let size = [design_size, 11 * PT, 250 * PT + 1][name.len() % 3];
    let row = |codes: &[i32]| {
        let set = codes.iter().flat_map(|&code| command(SET1, 3, code));
        let put = codes
            .iter()
            .flat_map(|&code| [command(PUT1, 4, code), right(size)].concat());
        [down(size), vec![PUSH], set.chain(put).collect(), vec![POP]].concat()
    };
    let page = |codes: &[i32]| [vec![FONT0], codes.chunks(16).flat_map(row).collect()].concat();
    let pages: Vec<_> = codes(&vf[header + 8..])
        .chunks(128)
        .take(4)
        .map(page)
        .collect();
    let pages: Vec<_> = pages.iter().map(Vec::as_slice).collect();
    let dvi = Dvi::new(
        &[definition(0, [check_sum, size, design_size], name)],
        &pages,
    );
    Sample {
        name: format!("table-{name}"),
        dvi: dvi.with(|dvi| dvi.reach = [16_000 * PT; 2]).bytes(),
        fonts: BTreeMap::new(),
    }
}

/// The codes of the packets in what follows a virtual font's preamble.
fn codes(mut rest: &[u8]) -> Vec<i32> {
    let mut codes = Vec::new();
    loop {
        let size = match rest[0] {
            length @ ..242 => {
                codes.push(rest[1].into());
                5 + usize::from(length)
            }
            242 => {
                codes.push(number(&rest[5..9]));
                13 + number(&rest[1..5]) as usize
            }
            opcode @ DEFINE1..PRE => {
                let lengths = 14 + usize::from(opcode - DEFINE1);
                lengths + 2 + usize::from(rest[lengths]) + usize::from(rest[lengths + 1])
            }
            _ => return codes,
        };
        rest = &rest[size..];
    }
}

fn number(bytes: &[u8]) -> i32 {
    i32::from_be_bytes(bytes.try_into().unwrap())
}

/// Knuth's table and sample text.
fn table_by_tex(path: &Path) -> Option<Sample> {
    let name = format!("testfont-{}", stem(path));
    let source = format!(
        r"\let\noinit=!\input testfont \def\fontname{{{}}}\startfont\table\text\bye",
        stem(path)
    );
    let dvi = made(
        &format!("{name}.dvi"),
        &[&["tex", "-jobname=made", "-interaction=batchmode", &source]],
    );
    (!dvi.is_empty()).then_some(Sample {
        name,
        dvi,
        fonts: BTreeMap::new(),
    })
}

/// Each of LaTeX's own examples, with each of these packages of fonts.
fn documents() -> Vec<(&'static str, &'static str)> {
    let packages = "lmodern mathptmx mathpazo mathptm mathpple times palatino bookman newcent \
                    charter utopia chancery txfonts pxfonts tgtermes";
    let examples = ["sample2e", "small2e", "lppl"];
    let pairs = |example| packages.split(' ').map(move |package| (example, package));
    examples.into_iter().flat_map(pairs).collect()
}

fn document((example, package): (&str, &str)) -> Sample {
    let name = format!("{example}-{package}");
    let encoding = if example == "lppl" { "T1" } else { "OT1" };
    let source = format!(
        r"\AddToHook{{class/after}}{{\RequirePackage[{encoding}]{{fontenc}}\RequirePackage{{{package}}}}}\input {example}"
    );
    let dvi = made(
        &format!("{name}.dvi"),
        &[&["latex", "-jobname=made", "-interaction=batchmode", &source]],
    );
    assert!(!dvi.is_empty(), "LaTeX made no {name}");
    Sample {
        name,
        dvi,
        fonts: BTreeMap::new(),
    }
}

fn proof(font: &str) -> Sample {
    let metafont = ["mf-nowin", "-progname=mf", "-jobname=made"];
    let gray = made(
        "gray.tfm",
        &[&[&metafont[..], &[r"\batchmode; mode:=ljfour; input gray"]].concat()],
    );
    let source = format!(r"\batchmode; mode:=proof; input {font}");
    let gray_path = cache().join("gray.tfm");
    let steps: [&[&str]; 3] = [
        &[&metafont[..], &[&source]].concat(),
        &["cp", gray_path.to_str().unwrap(), "."],
        &["gftodvi", "./made.2602gf"],
    ];
    let name = format!("proof-{font}");
    let dvi = made(&format!("{name}.dvi"), &steps);
    assert!(!dvi.is_empty(), "there is no {name}");
    Sample {
        name,
        dvi,
        fonts: [("gray.tfm".into(), gray)].into(),
    }
}

/// A directory with links to all TFM and VF files, in which the reference needs no ls-R.
pub fn flat_fonts() -> PathBuf {
    let kept = cache().join("fonts");
    if !kept.exists() {
        fs::create_dir_all(cache()).unwrap();
        let draft = tempfile::tempdir_in(cache()).unwrap();
        for path in [installed("tfm"), installed("vf")].concat() {
            // Of two files with one name, the first stays.
            let _ = symlink(&path, draft.path().join(path.file_name().unwrap()));
        }
        fs::rename(&draft, &kept).unwrap();
    }
    kept
}

fn cache() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("dvi-corpus")
}

/// The file `made` with the extension of `name` that the commands leave, or nothing.
fn made(name: &str, commands: &[&[&str]]) -> Vec<u8> {
    let kept = cache().join(name);
    fs::read(&kept).unwrap_or_else(|_| {
        let folder = scratch_folder();
        for words in commands {
            Command::new(tool(words[0]))
                .args(&words[1..])
                .envs(
                    ["MKTEXTFM", "MKTEXMF", "MKTEXFMT", "SOURCE_DATE_EPOCH"]
                        .map(|name| (name, "0")),
                )
                .env("FORCE_SOURCE_DATE", "1")
                .current_dir(folder.path())
                .stdin(Stdio::null())
                .output()
                .unwrap();
        }
        let result = folder
            .path()
            .join("made")
            .with_extension(kept.extension().unwrap());
        let bytes = fs::read(result).unwrap_or_default();
        fs::create_dir_all(cache()).unwrap();
        let draft = tempfile::NamedTempFile::new_in(cache()).unwrap();
        fs::write(&draft, &bytes).unwrap();
        draft.persist(&kept).unwrap();
        bytes
    })
}
