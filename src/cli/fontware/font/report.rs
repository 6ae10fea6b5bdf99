//! A font's chain, as a tree for people and as JSON for scripts.

use std::ffi::OsStr;

use serde_json::{Value, json};

use crate::cli::fontware::terminal::{Rows, causes_as_json, printable, verdict};
use crate::explain::font::{Diagnosis, describe};
use crate::os::OsBytes;
use crate::texmf::chain::{Driver, Link, Role};

pub fn to_text(Diagnosis { chain, causes }: &Diagnosis, driver: Driver) -> String {
    let works = causes.is_empty();
    let verdict = verdict(works, if works { "works" } else { "does not work" });
    let mut text = format!(
        "{} {verdict} with {}\n\n",
        shown(&chain.name),
        driver.name()
    );
    draw(chain, "", "", &mut text);
    if !works {
        text.push('\n');
    }
    let mut rows = Rows(text);
    rows.add_causes(causes);
    rows.0
}

/// `branch` goes before the link's own line, and `trunk` before the lines below it.
fn draw(link: &Link, branch: &str, trunk: &str, text: &mut String) {
    let label = if link.role == Role::Font {
        String::new()
    } else {
        format!("{} ", link.role.name())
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
            &format!("  ✗ {}", printable(describe(problem).1.as_bytes())),
        );
    }
    text.push('\n');
    if let Some((_, line)) = &link.line {
        let stem = if link.links.is_empty() { ' ' } else { '│' };
        *text += &format!("{trunk}{stem} {}\n", shown(line));
    }
    for (index, below) in link.links.iter().enumerate() {
        let (twig, stem) = if index + 1 == link.links.len() {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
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

pub fn to_json(Diagnosis { chain, causes }: &Diagnosis, driver: Driver) -> String {
    let object = json!({
        "name": chain.name.to_string_lossy(),
        "driver": driver.name(),
        "works": causes.is_empty(),
        "chain": link_as_json(chain),
        "causes": causes_as_json(causes),
    });
    format!("{object:#}\n")
}

fn link_as_json(link: &Link) -> Value {
    let problem = link.problem.as_ref().map(describe);
    json!({
        "kind": link.role.name(),
        "name": link.name.to_string_lossy(),
        "file": link.file.as_ref().map(|file| file.to_string_lossy()),
        "line": link.line.as_ref().map(|(number, _)| number),
        "text": link.line.as_ref().map(|(_, text)| text.to_string_lossy()),
        "notes": link.notes,
        "problem": problem.map(|(code, message)| json!({ "code": code, "message": message })),
        "links": link.links.iter().map(link_as_json).collect::<Vec<_>>(),
    })
}
