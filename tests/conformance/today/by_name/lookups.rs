//! The file that each engine takes for a name, beside the one that we say it takes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use doctor::explain::name;
use doctor::read::pdf::Document;
use doctor::world::World;
use doctor::world::drivers::Driver;
use fastrand::Rng;
use fonts::format::dvi::usage::Usage;

use super::documents::misspelt;
use super::{shell, text_of, variables};
use crate::suite::{count, rng};
use crate::support::programs::scratch_folder;

/// The family, full, PostScript and file names of the installed fonts, as fontconfig reads them.
fn installed_names(directory: &Path) -> [Vec<String>; 4] {
    let scan = r"fc-scan -f '%{family}|%{fullname}|%{postscriptname}|%{file|basename}\n' /usr/share/fonts \
        $(kpsewhich -expand-path '$TEXMF/fonts/{opentype,truetype}' | tr : ' ')";
    let listing = String::from_utf8(shell(scan, directory).stdout).unwrap();
    let mut kinds = [const { BTreeSet::new() }; 4];
    for line in listing
        .lines()
        .filter(|it| it.ends_with("tf") || it.ends_with("ttc"))
    {
        for (kind, names) in kinds.iter_mut().zip(line.split('|')) {
            let is_plain = |it: char| it.is_ascii_alphanumeric() || " -.".contains(it);
            let names = names
                .split(',')
                .filter(|it| !it.is_empty() && it.chars().all(is_plain));
            kind.extend(names.map(String::from));
        }
    }
    kinds.map(Vec::from_iter)
}

fn some_name(kinds: &[Vec<String>; 4], rng: &mut Rng) -> String {
    let kind = &kinds[rng.usize(..4)];
    let name = rng.choice(kind).unwrap().clone();
    let (stem, suffix) = name.split_at(if is_file(&name) {
        name.len() - 4
    } else {
        name.len()
    });
    let stem = match rng.u8(..10) {
        0 => stem.to_lowercase(),
        1 => stem.to_uppercase(),
        2 => stem.replace([' ', '-'], ""),
        3 => stem.replace('-', " "),
        4 => misspelt(stem, rng),
        5 => return stem.into(),
        _ => stem.into(),
    };
    stem + suffix
}

fn is_file(name: &str) -> bool {
    [".otf", ".ttf", ".ttc"].iter().any(|it| name.ends_with(it))
}

/// For each name, the file that follows its mark in the log.
fn files_in_log(log: &Path) -> Vec<Option<PathBuf>> {
    let file = |answer: &str| Some(answer.split_once("-> ")?.1.lines().next()?.trim().into());
    text_of(log).split("@@").skip(1).map(file).collect()
}

/// Each name gets a page, with a glyph if it is found. The XDV file has the fonts' paths.
fn of_xetex(names: &[String], directory: &Path) -> Vec<Option<PathBuf>> {
    let page = |name: &String| {
        let name = if is_file(name) {
            &format!("[{name}]")
        } else {
            name
        };
        format!(
            "\\font\\x=\"{name}\" at 10pt\\shipout\\hbox{{\\ifx\\x\\nullfont\\else\\x\\XeTeXglyph1\\fi}}\n"
        )
    };
    let start = r"\catcode`{=1 \catcode`}=2 \suppressfontnotfounderror=1";
    let pages = String::from_iter(names.iter().map(page));
    fs::write(directory.join("x.tex"), format!("{start}\n{pages}\\end\n")).unwrap();
    let run = shell(
        "xetex -ini -etex -no-pdf -interaction=batchmode x",
        directory,
    );
    assert!(run.status.success(), "{}", text_of(directory.join("x.log")));
    let usage = Usage::read(&mut fs::File::open(directory.join("x.xdv")).unwrap()).unwrap();
    let file = |page| {
        let font = usage.fonts.values().find(|it| it.pages.contains(&page))?;
        Some(String::from_utf8_lossy(&font.name).into_owned().into())
    };
    (1..=names.len()).map(file).collect()
}

/// luaotfload is asked only for the file, as it takes a second to load a font.
fn of_luatex(names: &[String], directory: &Path) -> Vec<Option<PathBuf>> {
    let ask = |name: &String| {
        let resolver = if is_file(name) { "path" } else { "name" };
        format!("\\directlua{{ask('{resolver}', '{name}')}}\n")
    };
    let start = r"\directlua{config.luaotfload.run.resolver = 'normal'
        function ask(resolver, name)
          local file = luaotfload.resolvers[resolver]{name = name, specification = name, size = 655360}
          texio.write_nl('@@' .. (file and lfs.isfile(file) and '-> ' .. file or ''))
          texio.write_nl('')
        end}";
    let questions = String::from_iter(names.iter().map(ask));
    fs::write(
        directory.join("l.tex"),
        format!("{start}\n{questions}\\stop\n"),
    )
    .unwrap();
    shell(
        "max_print_line=999 lualatex -interaction=batchmode l",
        directory,
    );
    files_in_log(&directory.join("l.log"))
}

#[test]
#[ignore]
fn we_find_the_file_that_each_engine_finds() {
    let scratch = scratch_folder();
    let kinds = installed_names(scratch.path());
    let names = Vec::from_iter((0..count(300, 1000)).map(|it| some_name(&kinds, &mut rng(it))));
    let world = World::new(variables(), false, Document::parse);
    let answers = [
        (Driver::Xetex, of_xetex(&names, scratch.path())),
        (Driver::Luatex, of_luatex(&names, scratch.path())),
    ];
    let mut worst = 0;
    for (driver, files) in answers {
        assert_eq!(
            files.len(),
            names.len(),
            "{driver} has not answered for all"
        );
        let (found, mut wrong) = (files.iter().flatten().count(), 0);
        for (name, theirs) in names.iter().zip(files) {
            let diagnosis = name::resolve(name.as_ref(), &world)
                .unwrap()
                .diagnose(&world, driver);
            let ours = diagnosis.chain.links.first().and_then(|it| it.file.clone());
            let ours = ours.filter(|_| diagnosis.causes.is_empty());
            let real = |file: &Option<PathBuf>| file.as_ref().map(|it| it.canonicalize().ok());
            if real(&ours) != real(&theirs) {
                println!("{driver}: {name}: ours {ours:?}, theirs {theirs:?}");
                wrong += 1;
            }
        }
        println!(
            "{driver}: {} names, {found} found, {wrong} differ",
            names.len()
        );
        assert!((names.len() / 5..names.len()).contains(&found));
        worst = worst.max(wrong);
    }
    assert!(worst * 100 <= names.len());
}
