//! The four programs on real fonts.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Stdio};

use super::case;
use crate::gf_corpus::{GfFile, corpus};
use crate::suite::{OURS, REFERENCE, check_all, compare, installed, is_full, report, sample};
use crate::support::case::Case;
use crate::support::outcome::difference;
use crate::support::programs::Programs;

/// The pictures of a larger GF file keep an emulated reference busy for ten minutes.
const LARGEST_PICTURED_IN_A_SAMPLE: usize = 1 << 20;

#[test]
#[ignore = "needs a reference installation"]
fn metafont_output() {
    check_all(
        "GF files through the four bitmap programs",
        corpus(),
        |file| {
            let gf = file.read();
            compare(&case(&file.name, "gftype", file.file_name(), &gf))?;
            if is_full() || gf.len() <= LARGEST_PICTURED_IN_A_SAMPLE {
                compare_whole_listing(file)?;
            }
            let pk = converted(&case(&file.name, "gftopk -verbose", file.file_name(), &gf))?;
            compare_on_pk(&file.name, &pk)
        },
    );
}

#[test]
#[ignore = "needs a reference installation"]
fn installed_pk_files() {
    check_all("installed PK files", sample(installed("pk"), 10), |path| {
        compare_on_pk(
            &path.file_name().unwrap().to_string_lossy(),
            &fs::read(&path).unwrap(),
        )
    });
}

fn compare_on_pk(name: &str, pk: &[u8]) -> Result<(), String> {
    compare(&case(name, "pktype", "font.pk", pk))?;
    let gf = converted(&case(name, "pktogf -verbose", "font.pk", pk))?;
    converted(&case(name, "gftopk -verbose", "font.gf", &gf)).map(drop)
}

/// The one file that both sides wrote.
fn converted(case: &Case) -> Result<Vec<u8>, String> {
    let outcome = compare(case)?;
    let file = outcome
        .files
        .into_values()
        .next()
        .filter(|_| outcome.status.success());
    file.ok_or_else(|| report(case, "both sides failed"))
}

/// A listing with pictures can run to hundreds of megabytes, so it is compared as it comes.
fn compare_whole_listing(file: &GfFile) -> Result<(), String> {
    let mut children = [&*OURS, &*REFERENCE].map(|programs| start_listing(programs, file));
    let mut streams = children
        .each_mut()
        .map(|child| BufReader::new(child.stdout.take().unwrap()));
    for stream in &mut streams {
        // The banner's tag differs.
        stream.skip_until(b'\n').unwrap();
    }
    let problem = loop {
        let [ours, theirs] = streams.each_mut().map(|stream| {
            let mut piece = Vec::with_capacity(1 << 16);
            stream.take(1 << 16).read_to_end(&mut piece).unwrap();
            piece
        });
        let problem = difference("a piece of stdout", &ours, &theirs);
        if problem.is_some() || theirs.is_empty() {
            break problem;
        }
    };
    drop(streams);
    let [ours, theirs] = children.map(|mut child| child.wait().unwrap());
    let problem = problem.or((ours != theirs).then(|| format!("{ours}, not {theirs}")));
    problem.map_or(Ok(()), |problem| {
        Err(format!("{}\n{problem}", file.path.display()))
    })
}

fn start_listing(programs: &Programs, file: &GfFile) -> Child {
    let mut command = programs.command("gftype");
    command.args(["-mnemonics", "-images"]).arg(&file.path);
    command
        .env("TEXMFDBS", "/nonexistent")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap()
}
