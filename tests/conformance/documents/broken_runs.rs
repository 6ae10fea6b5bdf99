//! Runs a document in a broken installation, and asks only about its log.

use std::fs;

use rayon::prelude::*;
use serde_json::Value;

use super::fonts;
use crate::advice::drivers::run;
use crate::broken::distribution::{BYSTANDER, LETTERS, add_latex};
use crate::broken::installation::Installation;
use crate::suite::{bound_by_permissions, count, rng};

const ROUNDS: usize = 3;

/// The distribution has no Computer Modern, so nothing is set but the two fonts.
fn latex_document(font: &str) -> String {
    let declare = |font| {
        format!(
            "\\DeclareFontFamily{{U}}{{{font}}}{{}}\\DeclareFontShape{{U}}{{{font}}}{{m}}{{n}}{{<->{font}}}{{}}"
        )
    };
    let set = |font| format!("\\usefont{{U}}{{{font}}}{{m}}{{n}}{LETTERS}\\par");
    let (declarations, text) = (
        [BYSTANDER, font].map(declare).concat(),
        [BYSTANDER, font].map(set).concat(),
    );
    format!(
        "\\documentclass{{minimal}}{declarations}\n\\begin{{document}}{text}\\end{{document}}\n"
    )
}

/// LuaLaTeX's font loader would need much more of a distribution.
fn luatex_document(font: &str) -> String {
    format!(
        "\\catcode`{{=1 \\catcode`}}=2 \\directlua{{tex.enableprimitives('', {{'outputmode', 'pdfvariable'}})}}\n\
         \\outputmode=1 \\pdfvariable pkresolution=600 \\font\\a={BYSTANDER} \\font\\b={font}\n\
         \\shipout\\hbox{{\\a {LETTERS}\\b {LETTERS}}}\\end\n"
    )
}

struct Job {
    installation: Installation,
    /// The command, but for `-recorder` and the document.
    call: String,
    is_recorded: bool,
}

impl Job {
    fn new(case: usize) -> Self {
        let (mut installation, mut rng) = (
            Installation::broken(rng(case)),
            rng(usize::from(u16::MAX) + case),
        );
        add_latex(&mut installation.shop);
        let width = ["79", "79", "100", "9999"][rng.usize(..4)];
        installation
            .shop
            .environment
            .push(("max_print_line".into(), width.into()));
        let font = installation.subject.font;
        let (engine, source) = match rng.usize(..5) {
            0 => ("luatex -ini", luatex_document(font)),
            _ => ("pdflatex", latex_document(font)),
        };
        installation.write("work/paper.tex", source);
        let option = ["", " -file-line-error", " -halt-on-error"][rng.usize(..3)];
        Self {
            installation,
            call: format!("{engine} -interaction=nonstopmode{option}"),
            is_recorded: rng.bool(),
        }
    }

    fn succeeds(&self) -> bool {
        let shop = &self.installation.shop;
        let _ = fs::remove_file(shop.path("work/paper.fls"));
        let recorder = if self.is_recorded { " -recorder" } else { "" };
        run(shop, &format!("{}{recorder} paper", self.call)).is_ok()
    }

    /// Our report on the run that has just failed. Where we ask for the recorder, we get it.
    fn ask(&mut self) -> Value {
        let answer = self.installation.shop.text("fontware font paper.log 2>&1");
        if self.is_recorded || !answer.contains("-recorder") {
            return self.installation.ask(&["paper.log"]);
        }
        self.is_recorded = true;
        self.succeeds();
        self.ask()
    }

    /// Whether a fault is laid on the broken font, or on one of the fonts under it. A change to the
    /// whole installation breaks the bystander too, and TeX may stop at that.
    fn names_the_font(&mut self, report: &Value) -> bool {
        let driver = if self.call.starts_with("luatex") {
            "luatex"
        } else {
            "pdftex"
        };
        if fonts(report)
            .first()
            .is_some_and(|font| font["name"] == BYSTANDER)
        {
            return self.installation.sets(driver, BYSTANDER).is_err();
        }
        let subject = self.installation.subject;
        let is_it = |name: &Value| {
            name == subject.font
                || subject
                    .files
                    .contains(&&*format!("{}.tfm", name.as_str().unwrap_or("")))
        };
        let mut faults = fonts(report).iter().filter(|font| font["works"] == false);
        faults.any(|font| {
            is_it(&font["name"]) || font["others"].as_array().unwrap().iter().any(is_it)
        })
    }

    fn is_mended_by(&mut self, mut report: Value) -> bool {
        for _ in 0..ROUNDS {
            let steps = self.installation.steps(&causes(&report).into());
            if let Err(failure) = self.installation.take(&steps) {
                println!("{failure}");
                return false;
            }
            if self.succeeds() {
                return true;
            }
            report = self.ask();
        }
        false
    }
}

fn causes(report: &Value) -> Vec<Value> {
    let faults = fonts(report).iter().filter(|font| font["works"] == false);
    faults
        .flat_map(|font| font["causes"].as_array().unwrap().clone())
        .collect()
}

/// For a run that fails: whether the font was named, and whether the remedy mended the run.
fn judge(case: usize) -> Option<[bool; 2]> {
    let mut job = Job::new(case);
    if job.succeeds() {
        return None;
    }
    let report = job.ask();
    let text = job
        .installation
        .shop
        .text("fontware font paper.log; grep -a -A2 -m2 -E '^!|^./paper.tex:' paper.log");
    let result = [job.names_the_font(&report), job.is_mended_by(report)];
    if result != [true; 2] {
        println!(
            "case {case}, {}, named and mended {result:?}: {}\n{text}",
            job.call,
            job.installation.story.join("; ")
        );
    }
    Some(result)
}

#[test]
#[ignore = "needs TeX"]
fn the_log_leads_to_the_font_and_the_remedy_mends_the_run() {
    let cases = crate::broken::cases(count(10, 200))
        .into_par_iter()
        .with_max_len(1);
    let failed: Vec<_> = cases
        .filter_map(|case| bound_by_permissions(|| judge(case)))
        .collect();
    let [named, mended] = [0, 1].map(|what| failed.iter().filter(|result| result[what]).count());
    println!(
        "{} failed runs: the font was named in {named}, and the run mended in {mended}",
        failed.len()
    );
    assert!(!failed.is_empty(), "no change made a run fail");
    assert!(named.min(mended) * 50 >= failed.len() * 49);
}
