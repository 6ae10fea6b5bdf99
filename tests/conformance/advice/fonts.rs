//! `fontware font` against the drivers, and against Ghostscript after dvips.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};
use rayon::prelude::*;
use serde_json::Value;

use super::chains::CHAINS;
use super::drivers::{AUDIT, Specimen, quick_workshop, set, workshop};
use crate::damage::print_tally;
use crate::suite::{check_all, count, installed, is_full, rng};

const DIFFERS: &str = "differs";

#[test]
#[ignore = "needs TeX"]
fn the_drivers_do_with_broken_chains_what_the_golden_tests_say() {
    let verdicts = check_all("chains", CHAINS, |chain| {
        let shop = (chain.build)(quick_workshop());
        let codes = fs::read(shop.path("work/top.tfm"))
            .map(|file| codes_of(&file))
            .unwrap_or_default();
        let mut wrong = String::new();
        // XeTeX hands its pages to dvipdfmx, so a sample can do without it.
        for (driver, cause) in chain.causes().filter(|it| is_full() || it.0 != "xetex") {
            let outcome = set(&shop, driver, &[&Specimen::plain("top", &codes)]);
            if outcome.is_ok() != cause.is_empty() {
                wrong += &format!("{}, {driver}: {outcome:?}\n", chain.name);
            }
        }
        wrong.is_empty().then_some(()).ok_or(wrong)
    });
    assert_eq!(verdicts.len(), CHAINS.len());
}

#[test]
#[ignore = "needs TeX"]
fn installed_fonts_with_pdftex() {
    compare("pdftex", count(25, 2000));
}

#[test]
#[ignore = "needs TeX"]
fn installed_fonts_with_dvips() {
    compare("dvips", count(8, 500));
}

#[test]
#[ignore = "needs TeX"]
fn installed_fonts_with_dvipdfmx() {
    compare("dvipdfmx", count(8, 500));
}

#[test]
#[ignore = "needs TeX"]
fn installed_fonts_with_luatex() {
    compare("luatex", count(4, 500));
}

#[test]
#[ignore = "needs TeX"]
fn installed_fonts_with_xetex() {
    compare("xetex", count(4, 500));
}

/// Fonts that are said to work share a run, which succeeds only if each does. The others, and those
/// of a run that fails, are set one by one.
fn compare(driver: &str, size: usize) {
    const FONTS_PER_RUN: usize = 25;
    let (files, kpse) = (varied_fonts(driver, size), Kpse::new("tex"));
    let verdicts = check_all(driver, files.par_chunks(FONTS_PER_RUN), |files| {
        let shop = workshop();
        let judged = files.iter().map(|file| {
            let font = file.file_stem().unwrap().to_str().unwrap();
            let (status, report) = shop.json(&format!("font --driver {driver} -- '{font}'"));
            assert_eq!(status == 0, report["causes"][0].is_null());
            (specimen(font, &kpse), report["causes"][0].clone())
        });
        let judged: Vec<_> = judged.collect();
        let shares = |(specimen, cause): &&(Specimen, Value)| {
            cause.is_null() && specimen.direction.is_none()
        };
        let shared: Vec<_> = judged
            .iter()
            .filter(shares)
            .map(|(specimen, _)| specimen)
            .collect();
        let all_work = !shared.is_empty() && set(&shop, driver, &shared).is_ok();
        let verdict = |case @ (specimen, cause): &(Specimen, Value)| {
            let outcome = if all_work && shares(&case) {
                Ok(())
            } else {
                set(&shop, driver, &[specimen])
            };
            if outcome.is_ok() == cause.is_null() {
                return format!("agreed: {}", cause["code"].as_str().unwrap_or("works"));
            }
            let log = outcome.err().unwrap_or("the driver succeeds".into());
            // Only a run can show this, and `font` makes none.
            if log.contains("mktexpk: `mf-nowin ") && log.contains("' failed.") {
                return "not judged: METAFONT fails on the source".into();
            }
            let complaints = log
                .lines()
                .filter(|line| line.starts_with('!') || line.contains("fail"));
            let telling: Vec<_> = complaints.take(4).chain(log.lines().last()).collect();
            println!(
                "{driver}, {}: {} / {telling:?}",
                specimen.font, cause["cause"]
            );
            DIFFERS.into()
        };
        Ok(judged.iter().map(verdict).collect::<Vec<String>>())
    });
    print_tally(verdicts.concat());
    assert!(!verdicts.concat().contains(&DIFFERS.into()));
}

fn specimen(font: &str, kpse: &Kpse) -> Specimen {
    let content = |format| fs::read(kpse.find(font, format).unwrap()?).ok();
    let metrics = content(Format::Tfm).unwrap_or_default();
    let direction = match metrics[..] {
        [0, 9, ..] => "\\tate",
        [0, 11, ..] => "\\yoko",
        _ => return Specimen::plain(font, &codes_of(&metrics)),
    };
    // A JFM file has every code. Without a virtual font, one will do that is a character in every
    // encoding.
    let codes = content(Format::Vf).map_or(vec![0x3042], |file| codes_with_packets(&file));
    Specimen {
        direction: Some(direction),
        ..Specimen::plain(font, &codes)
    }
}

/// A few packages have most of the fonts, so a sixth of the choice is spread evenly over the
/// directories. A full run also has some of each kind of fault that the audit reports.
fn varied_fonts(driver: &str, size: usize) -> Vec<PathBuf> {
    let mut files = installed("tfm");
    rng(driver.len()).shuffle(&mut files);
    let mut by_folder = BTreeMap::<_, usize>::new();
    let mut spread: Vec<_> = files
        .iter()
        .map(|file| {
            (
                *by_folder
                    .entry(file.parent())
                    .and_modify(|rank| *rank += 1)
                    .or_default(),
                file,
            )
        })
        .collect();
    spread.sort_by_key(|&(rank, _)| rank);
    let mut chosen = if is_full() {
        with_findings(&files, size / 200)
    } else {
        Vec::new()
    };
    for file in spread
        .iter()
        .take(size / 6)
        .map(|&(_, file)| file)
        .chain(&files)
    {
        if chosen.len() < size && !chosen.contains(file) {
            chosen.push(file.clone());
        }
    }
    chosen
}

fn with_findings(files: &[PathBuf], each: usize) -> Vec<PathBuf> {
    let report = &*AUDIT;
    let mut codes = BTreeMap::<_, Vec<_>>::new();
    for finding in report["findings"].as_array().unwrap() {
        let font = Path::new(finding["file"].as_str().unwrap()).file_stem();
        codes
            .entry(font)
            .or_default()
            .push(finding["code"].as_str().unwrap());
    }
    let mut taken = BTreeMap::<_, usize>::new();
    let is_needed = |file: &&PathBuf| {
        let mut own = codes.get(&file.file_stem()).into_iter().flatten();
        own.any(|&code| {
            *taken
                .entry(code)
                .and_modify(|count| *count += 1)
                .or_default()
                < each
        })
    };
    files.iter().filter(is_needed).cloned().collect()
}

/// The characters of a TFM file, as far as it can be read.
fn codes_of(file: &[u8]) -> Vec<u32> {
    let size = |at: usize| {
        file.get(at..at + 2)
            .map_or(0, |pair| usize::from(pair[0]) << 8 | usize::from(pair[1]))
    };
    let exists = |code: &usize| {
        file.get(24 + 4 * (size(2) + code - size(4)))
            .is_some_and(|&width| width > 0)
    };
    (size(4)..=size(6).min(255))
        .filter(exists)
        .map(|code| code as u32)
        .collect()
}

fn codes_with_packets(file: &[u8]) -> Vec<u32> {
    let number = |at: usize, size: usize| {
        file[at..at + size]
            .iter()
            .fold(0, |sum, &byte| sum << 8 | usize::from(byte))
    };
    let (mut at, mut codes) = (11 + number(2, 1), Vec::new());
    loop {
        at += match file[at] {
            248 => return codes,
            243 => 16 + number(at + 14, 1) + number(at + 15, 1),
            242 => {
                codes.push(number(at + 5, 4) as u32);
                13 + number(at + 1, 4)
            }
            length => {
                codes.push(number(at + 1, 1) as u32);
                5 + usize::from(length)
            }
        };
    }
}
