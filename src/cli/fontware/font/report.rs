//! A font's chain, as a tree for people and as JSON for scripts.

use std::io::{self, Write};
use std::path::Path;

use doctor::chain::{Link, LinkKind};
use doctor::diagnostic::{Coverage, Verdict};
use doctor::explain::font::Diagnosis;
use doctor::trial::Trial;
use doctor::world::drivers::Driver;
use os::process::GHOSTSCRIPT;
use serde::Serialize;

use crate::cli::fontware::json::{self, Cause, Text};
use crate::cli::fontware::terminal::{Rows, printable, symbol, verdict};
use crate::cli::fontware::verdict::{JsonVerdict, gaps_in_words};

pub struct Report {
    pub diagnosis: Diagnosis,
    pub driver: Driver,
    pub trial: Option<Trial>,
    /// Whether a bitmap counts as a fault.
    pub wants_outlines: bool,
}

impl Report {
    /// The real programs have the last word.
    fn has_fault(&self) -> bool {
        let is_set = match &self.trial {
            Some(trial) => trial.complaint.is_none(),
            None => self.diagnosis.causes.is_empty(),
        };
        !is_set || self.wants_outlines && !self.diagnosis.bitmaps.is_empty()
    }

    fn coverage(&self) -> Coverage {
        let mut coverage = Coverage::of(1);
        match &self.trial {
            Some(Trial {
                programs,
                complaint: None,
            }) if programs.last() == Some(&"dvips") => {
                self.diagnosis.chain.add_doubts(&mut coverage);
                coverage.pass_over(
                    "dvips's PostScript",
                    format!("{GHOSTSCRIPT} is not on PATH"),
                );
            }
            Some(_) => {}
            None => self.diagnosis.chain.add_doubts(&mut coverage),
        }
        coverage
    }

    pub fn verdict(&self) -> Verdict {
        self.coverage().verdict(self.has_fault())
    }

    fn to_text(&self) -> String {
        let Diagnosis { chain, causes, .. } = &self.diagnosis;
        let bitmaps = &self.diagnosis.bitmaps;
        let works = !self.has_fault();
        let verdict = match self.verdict() {
            Verdict::Sound => verdict(true, "works"),
            Verdict::CannotTell => "may or may not work".into(),
            Verdict::Faulty => verdict(false, "does not work"),
        };
        let how = match chain.drawings().len() {
            _ if !works || bitmaps.is_empty() => "",
            fonts if fonts > bitmaps.len() => ", but in part only as a bitmap",
            _ => ", but only as a bitmap",
        };
        let (name, driver) = (printable(&chain.name), self.driver);
        let mut text = format!("{name} {verdict} with {driver}{how}\n\n");
        match chain.links.is_empty() {
            true if chain.problem.is_some() => _ = text.pop(),
            _ => text += &chain_as_text(chain),
        }
        let mut rows = Rows(String::new());
        rows.add_causes(causes);
        rows.add_causes(bitmaps);
        rows.add("tried", &self.trial_in_words());
        if !rows.0.is_empty() {
            text.push('\n');
        }
        text + &rows.0 + &gaps_in_words(&self.coverage())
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
        match (self.diagnosis.causes.is_empty(), !self.has_fault()) {
            (true, false) => lines.push("fontware itself finds no fault in the chain".into()),
            (false, true) => lines.push("so the fault that fontware finds does not stop it".into()),
            _ => {}
        }
        lines
    }

    fn to_json<'a>(&'a self, coverage: &'a Coverage) -> Json<'a> {
        let (diagnosis, verdict) = (&self.diagnosis, self.verdict());
        Json {
            bitmaps: json::causes(&diagnosis.bitmaps),
            causes: json::causes(&diagnosis.causes),
            chain: JsonLink::of(&diagnosis.chain),
            driver: self.driver.into(),
            engines: Vec::new(),
            name: diagnosis.chain.name.to_string_lossy(),
            trial: self.trial.as_ref().map(|it| JsonTrial {
                message: &it.complaint,
                programs: &it.programs,
                works: !self.has_fault(),
            }),
            verdict: JsonVerdict::new(verdict, coverage),
            works: verdict == Verdict::Sound,
        }
    }
}

/// There is a report for each engine that was asked. The JSON is that of the first with the worst
/// verdict, with all of them in it if there are several.
pub fn write(reports: &[Report], as_json: bool, out: &mut dyn Write) -> io::Result<()> {
    if !as_json {
        let texts = Vec::from_iter(reports.iter().map(Report::to_text));
        return out.write_all(texts.join("\n").as_bytes());
    }
    let all = Vec::from_iter(reports.iter().map(|it| (it, it.coverage())));
    let engines = all.iter().filter(|_| all.len() > 1);
    let worst = all.iter().rev().max_by_key(|it| it.0.verdict());
    let report = worst.map(|(report, coverage)| Json {
        engines: engines
            .map(|(report, coverage)| report.to_json(coverage))
            .collect(),
        ..report.to_json(coverage)
    });
    json::write(&report, out)
}

fn chain_as_text(chain: &Link) -> String {
    let mut text = String::new();
    draw(chain, "", "", &mut text);
    text
}

/// `branch` goes before the link's own line, and `trunk` before the lines below it.
fn draw(link: &Link, branch: &str, trunk: &str, text: &mut String) {
    let label = match link.kind {
        LinkKind::Font => String::new(),
        kind => format!("{} ", <&str>::from(kind)),
    };
    let place = printable(link.file.as_deref().unwrap_or(link.name.as_ref()));
    let number = String::from_iter(link.line.iter().map(|(number, _)| format!(":{number}")));
    *text += &format!("{branch}{label}{place}{number}");
    for note in &link.notes {
        *text += &format!(" ({note})");
    }
    if let Some(problem) = &link.problem {
        let (mark, problem) = (symbol("✗", "x"), printable(&problem.to_string()));
        *text += &verdict(false, &format!("  {mark} {problem}"));
    }
    text.push('\n');
    if let Some((_, line)) = &link.line {
        let stem = link.links.first().map_or(" ", |_| symbol("│", "|"));
        *text += &format!("{trunk}{stem} {}\n", printable(line));
    }
    for (index, below) in link.links.iter().enumerate() {
        let (twig, stem) = match index + 1 == link.links.len() {
            true => (symbol("└─ ", "`- "), "   "),
            false => (symbol("├─ ", "|- "), symbol("│  ", "|  ")),
        };
        let [branch, trunk] = [twig, stem].map(|it| format!("{trunk}{it}"));
        draw(below, &branch, &trunk, text);
    }
}

#[derive(Serialize)]
struct Json<'a> {
    bitmaps: Vec<Cause<'a>>,
    causes: Vec<Cause<'a>>,
    chain: JsonLink<'a>,
    driver: &'static str,
    engines: Vec<Self>,
    name: Text<'a>,
    trial: Option<JsonTrial<'a>>,
    #[serde(flatten)]
    verdict: JsonVerdict<'a>,
    works: bool,
}

#[derive(Serialize)]
struct JsonTrial<'a> {
    message: &'a Option<String>,
    programs: &'a [&'static str],
    works: bool,
}

#[derive(Serialize)]
pub struct JsonLink<'a> {
    file: Option<Text<'a>>,
    kind: &'static str,
    line: Option<usize>,
    links: Vec<Self>,
    name: Text<'a>,
    notes: &'a [String],
    problem: Option<JsonProblem>,
    text: Option<Text<'a>>,
}

#[derive(Serialize)]
struct JsonProblem {
    code: &'static str,
    message: String,
}

impl<'a> JsonLink<'a> {
    pub fn of(link: &'a Link) -> Self {
        Self {
            file: link.file.as_deref().map(Path::to_string_lossy),
            kind: link.kind.into(),
            line: link.line.as_ref().map(|&(number, _)| number),
            links: link.links.iter().map(Self::of).collect(),
            name: link.name.to_string_lossy(),
            notes: &link.notes,
            problem: link.problem.as_ref().map(|it| JsonProblem {
                code: it.code().name(),
                message: it.to_string(),
            }),
            text: link.line.as_ref().map(|(_, text)| text.to_string_lossy()),
        }
    }
}
