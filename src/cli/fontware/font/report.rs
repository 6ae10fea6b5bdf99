//! A font's chain, as a tree for people and as JSON for scripts.

use std::ffi::OsStr;

use serde_json::{Value, json};

use crate::cli::fontware::terminal::{Rows, causes_as_json, printable, symbol, verdict};
use crate::explain::font::Diagnosis;
use crate::explain::name::SYSTEM_FONT;
use crate::os::OsBytes;
use crate::os::process::GHOSTSCRIPT;
use crate::texmf::chain::{Driver, Link, LinkKind};
use crate::texmf::trial::Trial;

pub struct Report {
    pub diagnosis: Diagnosis,
    pub driver: Driver,
    pub trial: Option<Trial>,
    /// Whether a bitmap counts as a fault.
    pub wants_outlines: bool,
}

impl Report {
    /// The real programs have the last word.
    pub fn works(&self) -> bool {
        let is_set = match &self.trial {
            Some(trial) => trial.complaint.is_none(),
            None => self.diagnosis.causes.is_empty(),
        };
        is_set && (self.diagnosis.bitmaps.is_empty() || !self.wants_outlines)
    }

    pub fn to_text(&self) -> String {
        let Diagnosis {
            chain,
            causes,
            bitmaps,
        } = &self.diagnosis;
        let works = self.works();
        let verdict = verdict(works, if works { "works" } else { "does not work" });
        let how = match chain.drawings().len() {
            _ if !works || bitmaps.is_empty() => "",
            fonts if fonts > bitmaps.len() => ", but in part only as a bitmap",
            _ => ", but only as a bitmap",
        };
        let mut text = format!(
            "{} {verdict} with {}{how}\n\n",
            shown(&chain.name),
            self.driver.name()
        );
        match causes.first() {
            Some(cause) if cause.code == SYSTEM_FONT => {
                text = format!("{} is not among TeX's own fonts\n", shown(&chain.name))
            }
            _ => text += &chain_as_text(chain),
        }
        let mut rows = Rows(String::new());
        rows.add_causes(causes);
        rows.add_causes(bitmaps);
        rows.add("tried", &self.trial_in_words());
        if !rows.0.is_empty() {
            text.push('\n');
        }
        text + &rows.0
    }

    fn trial_in_words(&self) -> Vec<String> {
        let Some(Trial {
            programs,
            complaint,
        }) = &self.trial
        else {
            return Vec::new();
        };
        let (last, all) = (programs.last().unwrap_or(&""), programs.join(", "));
        let mut lines = vec![match complaint {
            Some(complaint) => format!("it fails in {last}: {complaint}"),
            None => format!("it works in {all}"),
        }];
        if *last == "dvips" && complaint.is_none() {
            lines.push(format!(
                "{GHOSTSCRIPT} is not on PATH, so the PostScript was not run"
            ));
        }
        match (self.diagnosis.causes.is_empty(), self.works()) {
            (true, false) => lines.push("fontware itself finds no fault in the chain".into()),
            (false, true) => lines.push("so the fault that fontware finds does not stop it".into()),
            _ => {}
        }
        lines
    }

    pub fn to_json(&self) -> String {
        let Diagnosis {
            chain,
            causes,
            bitmaps,
        } = &self.diagnosis;
        let trial = self.trial.as_ref().map(|trial| {
            json!({ "programs": trial.programs, "works": self.works(), "message": trial.complaint })
        });
        let object = json!({
            "name": chain.name.to_string_lossy(),
            "driver": self.driver.name(),
            "works": self.works(),
            "chain": link_as_json(chain),
            "causes": causes_as_json(causes),
            "bitmaps": causes_as_json(bitmaps),
            "trial": trial,
        });
        format!("{object:#}\n")
    }
}

pub fn chain_as_text(chain: &Link) -> String {
    let mut text = String::new();
    draw(chain, "", "", &mut text);
    text
}

/// `branch` goes before the link's own line, and `trunk` before the lines below it.
fn draw(link: &Link, branch: &str, trunk: &str, text: &mut String) {
    let label = if link.kind == LinkKind::Font {
        String::new()
    } else {
        format!("{} ", link.kind.name())
    };
    let place = shown(
        link.file
            .as_ref()
            .map_or(&link.name, |file| file.as_os_str()),
    );
    let number = link
        .line
        .as_ref()
        .map(|(number, _)| format!(":{number}"))
        .unwrap_or_default();
    *text += &format!("{branch}{label}{place}{number}");
    for note in &link.notes {
        *text += &format!(" ({note})");
    }
    if let Some(problem) = &link.problem {
        *text += &verdict(
            false,
            &format!(
                "  {} {}",
                symbol("✗", "x"),
                printable(problem.to_string().as_bytes())
            ),
        );
    }
    text.push('\n');
    if let Some((_, line)) = &link.line {
        let stem = if link.links.is_empty() {
            " "
        } else {
            symbol("│", "|")
        };
        *text += &format!("{trunk}{stem} {}\n", shown(line));
    }
    for (index, below) in link.links.iter().enumerate() {
        let (twig, stem) = if index + 1 == link.links.len() {
            (symbol("└─ ", "`- "), "   ")
        } else {
            (symbol("├─ ", "|- "), symbol("│  ", "|  "))
        };
        draw(
            below,
            &format!("{trunk}{twig}"),
            &format!("{trunk}{stem}"),
            text,
        );
    }
}

fn shown(name: &OsStr) -> String {
    printable(name.as_bytes())
}

pub fn link_as_json(link: &Link) -> Value {
    let problem = link.problem.as_ref();
    json!({
        "kind": link.kind.name(),
        "name": link.name.to_string_lossy(),
        "file": link.file.as_ref().map(|file| file.to_string_lossy()),
        "line": link.line.as_ref().map(|(number, _)| number),
        "text": link.line.as_ref().map(|(_, text)| text.to_string_lossy()),
        "notes": link.notes,
        "problem": problem.map(|it| json!({ "code": it.code(), "message": it.to_string() })),
        "links": link.links.iter().map(link_as_json).collect::<Vec<_>>(),
    })
}
