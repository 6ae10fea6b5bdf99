//! What would mend each broken link of a font's chain.

use std::ffi::OsStr;
use std::path::Path;

use kpse::Format;

use super::advice::{Advice, push_new};
use super::lookup::{self, Question};
use super::updmap;
use crate::os::shell::{command_line, last_argument, quoted, quoted_path};
use crate::texmf::chain::{self, Driver, Link, Problem, Role, Setup, Site};

/// Looking for a remedy takes time, and the first few are what a person acts on.
const MOST_REMEDIES: usize = 5;

pub struct Diagnosis {
    pub chain: Link,
    pub causes: Vec<Advice>,
}

pub fn diagnose(name: &OsStr, driver: Driver, is_strict: bool) -> Diagnosis {
    let setup = Setup::new(driver, is_strict);
    let chain = chain::follow(&Site::of(&setup), name);
    let case = Case {
        name,
        setup: &setup,
        is_strict,
    };
    let (mut seen, mut causes) = (Vec::new(), Vec::new());
    for (link, problem) in chain.broken() {
        push_new(&mut seen, (&link.name, problem));
        if seen.len() > causes.len() && causes.len() < MOST_REMEDIES {
            causes.push(case.advise(link, problem));
        }
    }
    Diagnosis { chain, causes }
}

/// The stable code of a problem, and the words that mark its link.
pub fn describe(problem: &Problem) -> (&'static str, String) {
    (problem.code(), problem.to_string())
}

struct Case<'a> {
    name: &'a OsStr,
    setup: &'a Setup,
    is_strict: bool,
}

impl Case<'_> {
    fn advise(&self, link: &Link, problem: &Problem) -> Advice {
        let (code, predicate) = describe(problem);
        let advice = match &link.file {
            Some(file) => Advice::about(code, file, predicate),
            None => Advice::new(code, format_args!("{} {predicate}", link.name.display())),
        };
        let enabled = || updmap::enable(&advice, &link.name, self.setup);
        let otherwise = |words: &str| {
            self.other_driver(&advice)
                .unwrap_or_else(|| advice.clone().remedy(words))
        };
        match problem {
            Problem::Missing(Format::FontMap) if link.role == Role::Map && self.is_generated(&link.name) => updmap::update(advice, "", None, self.setup),
            Problem::Missing(format) => self.missing(advice, &link.name, *format),
            Problem::Unmapped => enabled().unwrap_or_else(|| advice.clone().remedy("no installed map file has it either, so install its outlines with their map file, or its METAFONT source")),
            Problem::NotEmbedded => enabled().unwrap_or_else(|| otherwise("install the font's outlines with their map file, or rely on the device to have them")),
            Problem::BadLine(_) | Problem::Mistaken(_) | Problem::MapCutShort(_) | Problem::BadConfiguration(_) => advice.remedy("correct the line; if updmap wrote this file, correct the map file that it came from, and run updmap again"),
            Problem::Japanese => advice.remedy("set it with pTeX or upTeX, and ask about their driver").run(call(self.name, Driver::Dvipdfmx)),
            Problem::ScriptOff("mktextfm") => advice.run(format!("mktextfm {}", quoted(Path::new(&link.name).with_extension("")))),
            Problem::ScriptOff(script) => advice.run(format!("export {}=1", script.to_ascii_uppercase())),
            Problem::Unsupported(_) => otherwise("use another font, or this one in another form"),
            Problem::Ring | Problem::TooDeep => otherwise("the font's maker must map its characters to a font that has glyphs"),
            Problem::Damaged(_) => advice.remedy("replace the file with a sound copy"),
            Problem::MissingCharacters(_) | Problem::MissingGlyphs(_) => advice.remedy("avoid these characters, or install the font's files from one and the same release"),
        }
    }

    fn is_generated(&self, map: &OsStr) -> bool {
        ["pdftex.map", "psfonts.map", "kanjix.map"]
            .iter()
            .any(|name| map == *name)
    }

    fn missing(&self, advice: Advice, name: &OsStr, format: Format) -> Advice {
        let question = Question {
            format: Some(format),
            progname: self.setup.driver.program().into(),
            is_strict: self.is_strict,
            ..Question::new(name)
        };
        let is_typed = name == chain::file_name(self.name, "tfm");
        let Some(found) = lookup::causes_for_driver(&question, is_typed)
            .unwrap_or_default()
            .into_iter()
            .next()
        else {
            return advice.run(command_line("fontware why", &question.arguments()));
        };
        let cause = format!("{}: {}", advice.cause, found.cause);
        match (&found.file, &found.arguments) {
            // The file is there under a like name, by which only a person can ask.
            (Some(file), Some(_)) => {
                let advice = Advice {
                    cause,
                    file: Some(file.clone()),
                    ..advice
                };
                match file.file_stem().filter(|_| is_typed) {
                    Some(font) => advice
                        .remedy("if that is the font you mean, ask for it")
                        .run(call(font, self.setup.driver)),
                    None => advice
                        .remedy("put a copy with the right name beside the document")
                        .run(format!(
                            "cp {} {}",
                            quoted_path(file),
                            quoted_path(name.as_ref())
                        )),
                }
            }
            _ => Advice {
                code: advice.code,
                cause,
                ..found
            },
        }
    }

    fn other_driver(&self, advice: &Advice) -> Option<Advice> {
        let works = |&driver: &Driver| {
            chain::follow(&Site::of(&Setup::new(driver, self.is_strict)), self.name)
                .broken()
                .is_empty()
        };
        let driver = [Driver::Dvipdfmx, Driver::Dvips, Driver::Pdftex]
            .into_iter()
            .filter(|&driver| driver != self.setup.driver)
            .find(works)?;
        Some(
            advice
                .clone()
                .remedy(format_args!(
                    "use {}, with which the font works",
                    driver.name()
                ))
                .run(call(self.name, driver)),
        )
    }
}

fn call(font: &OsStr, driver: Driver) -> String {
    command_line(
        &format!("fontware font --driver {}", driver.name()),
        &last_argument(font),
    )
}
