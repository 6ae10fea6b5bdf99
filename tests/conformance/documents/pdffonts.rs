//! The fonts of real PDF files, beside those that poppler's `pdffonts` lists.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;
use walkdir::WalkDir;

use super::fonts;
use crate::advice::drivers::{run, workshop};
use crate::advice::workshop::Workshop;
use crate::library::documents::{chosen_documents, folder_in_distribution};
use crate::suite::{check_all, count, sample};

/// `pdffonts` must be run for each page, so a long file is compared on only so many.
const PAGES_COMPARED: usize = 8;

/// A font's name without the tag of its subset, its type, and whether it is embedded.
type Listed = (Option<String>, String, bool);

fn listed_by_pdffonts(shop: &Workshop, options: &str) -> Result<BTreeSet<Listed>, String> {
    let listing = run(shop, &format!("pdffonts {options}job.pdf"))?;
    let rows = listing
        .lines()
        .skip_while(|line| !line.starts_with("-----"))
        .skip(1);
    let font = |row: &str| {
        let kinds = [" CID ", " Type 3 ", " Type 1", " TrueType "].into_iter();
        let (at, kind) = kinds
            .filter_map(|kind| Some((row.get(36..)?.find(kind)? + 36, kind.trim())))
            .min()?;
        let name = row[..at].trim_end();
        let is_tag =
            |tag: &str| tag.len() == 6 && tag.bytes().all(|byte| byte.is_ascii_uppercase());
        let name = name
            .split_once('+')
            .filter(|(tag, _)| is_tag(tag))
            .map_or(name, |(_, name)| name);
        let is_embedded = row
            .split_whitespace()
            .rev()
            .filter(|word| ["yes", "no"].contains(word))
            .nth(2)?
            == "yes";
        Some((
            (name != "[none]").then(|| name.into()),
            kind.into(),
            is_embedded,
        ))
    };
    Ok(rows.filter_map(font).collect())
}

fn listed_by_us(report: &Value, page: Option<usize>) -> BTreeSet<Listed> {
    let is_on_page = |font: &&Value| {
        page.is_none_or(|page| font["pages"].as_array().unwrap().contains(&page.into()))
    };
    let listed = |font: &Value, in_pdf: &Value| {
        let kind = in_pdf["type"].as_str().unwrap();
        let is_embedded = kind == "Type 3" || font["state"] != "not-embedded";
        (
            in_pdf["name"].as_str().map(String::from),
            kind.into(),
            is_embedded,
        )
    };
    let fonts = fonts(report).iter().filter(is_on_page);
    fonts
        .flat_map(|font| {
            font["in_pdf"]
                .as_array()
                .unwrap()
                .iter()
                .map(move |it| listed(font, it))
        })
        .collect()
}

/// Compares `job.pdf`, and returns whether it has a Type 3 font, and one that is not embedded.
fn compare(shop: &Workshop) -> Result<[bool; 2], String> {
    let theirs = listed_by_pdffonts(shop, "")?;
    let output = shop.shell("fontware font --json --outlines-only job.pdf");
    let report: Value =
        serde_json::from_slice(&output.stdout).map_err(|_| format!("{output:?}"))?;
    let ours = listed_by_us(&report, None);
    if ours != theirs {
        return Err(format!(
            "only one side has {:?}",
            ours.symmetric_difference(&theirs)
        ));
    }
    let information = run(shop, "pdfinfo job.pdf")?;
    let pages = information
        .lines()
        .find_map(|line| line.strip_prefix("Pages:")?.trim().parse().ok());
    // One entry serves all fonts of a name, so on a page the types cannot be told apart.
    let names = |fonts: BTreeSet<Listed>| {
        BTreeSet::from_iter(
            fonts
                .into_iter()
                .map(|(name, _, is_embedded)| (name, is_embedded)),
        )
    };
    let pages: usize = pages.unwrap();
    for page in (1..=pages).step_by(pages.div_ceil(PAGES_COMPARED)) {
        let theirs = names(listed_by_pdffonts(shop, &format!("-f {page} -l {page} "))?);
        let ours = names(listed_by_us(&report, Some(page)));
        if ours != theirs {
            return Err(format!(
                "on page {page}, only one side has {:?}",
                ours.symmetric_difference(&theirs)
            ));
        }
    }
    let has_type3 = theirs.iter().any(|(_, kind, _)| kind == "Type 3");
    let lacks_a_font = theirs.iter().any(|(_, _, is_embedded)| !is_embedded);
    let log = fs::read(shop.path("work/job.log")).unwrap_or_default();
    let is_complaint = |line: &str| {
        line.contains("Missing character") && !line.contains("nullfont")
            || line.starts_with("! ")
            || line.contains("not loadable")
            || line.contains("cannot be found")
    };
    let is_sound = !lacks_a_font && !String::from_utf8_lossy(&log).lines().any(is_complaint);
    let plain = shop.shell("fontware font job.pdf");
    match (plain.status.success(), output.status.success()) {
        verdicts if verdicts == (is_sound, is_sound && !has_type3) => Ok([has_type3, lacks_a_font]),
        _ => Err(format!(
            "sound: {is_sound}, but we say\n{}",
            String::from_utf8_lossy(&plain.stdout)
        )),
    }
}

fn tally(results: &[[bool; 2]]) {
    let [type3, unembedded] =
        [0, 1].map(|kind| results.iter().filter(|result| result[kind]).count());
    println!(
        "{} PDF files: {type3} with Type 3 fonts, {unembedded} with fonts that are not embedded",
        results.len()
    );
}

#[test]
#[ignore = "needs TeX"]
fn installed_pdf_files() {
    let files = ["doc", "tex"]
        .into_iter()
        .flat_map(|tree| WalkDir::new(folder_in_distribution(tree)).sort_by_file_name());
    let files = files.flatten().map(walkdir::DirEntry::into_path);
    let mut files: Vec<_> = files
        .filter(|file| file.extension().is_some_and(|suffix| suffix == "pdf") && file.exists())
        .collect();
    // One package has hundreds of icons.
    files.dedup_by(|file, other| {
        file.parent() == other.parent() && !file.to_string_lossy().contains("/doc/")
    });
    tally(&check_all(
        "installed PDF files",
        sample(files, 12),
        |file| {
            let shop = workshop().file("work/job.pdf", fs::read(&file).unwrap());
            compare(&shop).map_err(|problem| format!("{}: {problem}", file.display()))
        },
    ));
}

/// The commands that make `job.pdf`, going by a document's text and by turns.
fn recipe(text: &str, turn: usize) -> String {
    let has_formats = Path::new("/usr/bin/xelatex").exists();
    let [pdftex, tex, xetex, luatex] = match text.contains("\\documentclass") {
        true => ["pdflatex", "latex", "xelatex", "lualatex"],
        false => ["pdftex", "etex", "xetex", "luatex"],
    };
    let (engine, driver) = match turn % 5 {
        0 => (tex, "dvips -q job && ps2pdf job.ps"),
        1 => (tex, "dvipdfmx -q job"),
        2 if has_formats => (xetex, ""),
        3 if has_formats => (luatex, ""),
        _ => (pdftex, ""),
    };
    format!("ulimit -t 30; {engine} -recorder -interaction=batchmode job </dev/null; {driver}")
}

#[test]
#[ignore = "needs TeX"]
fn documents_set_by_each_engine() {
    let documents: Vec<_> = chosen_documents(count(5, 200))
        .into_iter()
        .enumerate()
        .collect();
    // The fonts that are made on demand, and luaotfload's cache, serve all documents.
    let shared = workshop();
    let results = check_all(
        "documents, set and compared",
        documents,
        |(turn, (file, text))| {
            let mut shop = Workshop::bare().file("work/job.tex", &text);
            shop.environment = shared.environment.clone();
            let shop = shop.env(
                "TEXINPUTS",
                &format!(".:{}:", file.parent().unwrap().display()),
            );
            let recipe = recipe(&text, turn);
            shop.shell(&recipe);
            let is_made = run(&shop, "pdfinfo job.pdf").is_ok();
            let result = is_made.then(|| compare(&shop)).transpose();
            Ok(result
                .map_err(|problem| format!("{}, {recipe}: {problem}", file.display()))?
                .map(|it| (turn % 5, it)))
        },
    );
    let results: Vec<_> = results.into_iter().flatten().collect();
    for (turn, way) in ["dvips", "dvipdfmx", "XeTeX", "LuaTeX", "pdfTeX"]
        .iter()
        .enumerate()
    {
        println!(
            "{} by {way}",
            results.iter().filter(|(own, _)| *own == turn).count()
        );
    }
    assert!(!results.is_empty(), "no document gave a PDF file");
    tally(&Vec::from_iter(
        results.into_iter().map(|(_, result)| result),
    ));
}
