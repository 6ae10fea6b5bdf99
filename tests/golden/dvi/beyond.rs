//! Where we go beyond the originals: limits, safe outputs and streams.

use std::io::{Read, Write};
use std::process::Stdio;

use super::virtual_fonts::in_font;
use super::{book, case, cut, page};
use crate::support::case::Case;
use crate::support::dvi::*;
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, scratch_folder};
use crate::transcript::without_tex;

fn run(case: Case) -> Outcome {
    Programs::ours().run(&without_tex(case))
}

/// The run ends with status 1 and this line, and changes no file.
fn assert_refused(case: Case, last_line: &str) {
    let outcome = run(case);
    let messages = String::from_utf8_lossy(&outcome.stderr);
    assert_eq!(messages.lines().last(), Some(last_line));
    assert_eq!(outcome.status.code(), Some(1));
    assert!(outcome.files.is_empty());
}

/// `v` and the fonts below it each put `width` characters of the next.
fn nest(depth: usize, width: usize) -> Case {
    let level = |next: usize| {
        let commands = [[PUT1, b'A'].repeat(width), special(&[b'x'; 2000])].concat();
        let base = if next > depth {
            "a".into()
        } else {
            format!("v{next}")
        };
        vf(&[local_font(0, &base), packet(65, &commands)])
    };
    (1..=depth).fold(in_font("nest", b"A", level(1)), |case, index| {
        case.file(format!("v{index}.tfm"), tfm([65]))
            .file(format!("v{index}.vf"), level(index + 1))
    })
}

#[test]
fn nesting_that_multiplies_is_refused() {
    assert_refused(
        nest(10, 100).arg("in").arg("out"),
        "dvicopy: in.dvi: Virtual fonts within virtual fonts multiply past the limit on their expansion",
    );
}

#[test]
fn deep_nesting_within_the_limit_is_copied() {
    let outcome = run(nest(10, 2));
    assert!(outcome.status.success());
    let characters = outcome
        .stdout
        .windows(2)
        .filter(|pair| pair == &[PUT1, b'A']);
    assert_eq!(characters.count(), 1 << 11);
}

#[test]
fn a_character_before_all_fonts_is_refused() {
    // The late change of font makes this a character of `w`, whose first is far above it.
    let outer = vf(&[
        local_font(0, "a"),
        local_font(1, "w"),
        packet(65, &[0, FONT0 + 1]),
    ]);
    let dvi = Dvi::new(&[font(0, "w"), font(1, "v")], &[&[FONT0, FONT0 + 1, b'A']]);
    let case = in_font("stray", b"", outer)
        .stdin(dvi)
        .file("w.tfm", tfm([200]))
        .file("w.vf", vf(&[]));
    assert_refused(
        case,
        "dvicopy: <stdin>: A packet of a virtual font leads outside the tables of fonts and characters",
    );
}

#[test]
fn a_special_far_past_the_end_is_not_listed() {
    let dvi = page(&[&command(XXX1, 4, i32::MAX)]);
    assert_refused(
        case("listed", "dvitype -o 1 in", dvi.clone()),
        "dvitype: in.dvi: A special claims over 64 MiB more than the file holds",
    );
    assert_refused(
        case("not listed", "dvitype -o 0 in", dvi),
        "Bad DVI file: the file ended prematurely!",
    );
}

#[test]
fn an_eleventh_range_is_refused() {
    let command = format!("dvicopy {}", "-max-pages=1 ".repeat(11));
    assert_refused(
        case("ranges", &command, book()),
        "dvicopy: At most 10 ranges of pages can be selected",
    );
}

#[test]
fn no_input_and_no_earlier_copy_is_lost() {
    for (output, name) in [("in", "in.dvi"), ("a.tfm", "a.tfm")] {
        assert_refused(
            case("onto an input", "dvicopy in", book()).arg(output),
            &format!("dvicopy: {name}: The output would overwrite an input file"),
        );
    }
    let broken = case("broken", "dvicopy in out", cut(book(), 100)).file("out.dvi", "precious");
    assert_refused(broken, " to diagnose the problem.");
}

#[test]
fn a_file_past_the_limit_is_refused() {
    for program in ["dvitype", "dvicopy"] {
        let (folder, programs) = (scratch_folder(), Programs::ours());
        let case = without_tex(case("huge", program, book()).arg("in"));
        let mut command = programs.prepare(&case, folder.path());
        let file = std::fs::File::options()
            .write(true)
            .open(folder.path().join("in.dvi"));
        file.unwrap().set_len(1 << 31).unwrap();
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(
            output
                .stderr
                .ends_with(b": in.dvi: Larger than the limit of 2047 MiB\n")
        );
    }
}

/// If either end were held whole, no output could come before the input has ended.
#[test]
fn output_comes_while_input_is_still_arriving() {
    let text = [&[FONT0][..], &[b'A'; 2000]].concat();
    let (dvi, starts) = Dvi::new(&[font(0, "a")], &[&*text; 100]).layout();
    let (pages, end) = dvi.split_at(starts[100]);
    for command in ["dvicopy", "dvitype -o 1 pipe"] {
        let folder = scratch_folder();
        std::os::unix::fs::symlink("/dev/stdin", folder.path().join("pipe.dvi")).unwrap();
        let mut command =
            Programs::ours().prepare(&without_tex(case("", command, [])), folder.path());
        let command = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (has_come, came) = std::sync::mpsc::channel();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                output.read_exact(&mut [0; 100_000]).unwrap();
                has_come.send(()).unwrap();
                output.read_to_end(&mut Vec::new()).unwrap();
            });
            input.write_all(pages).unwrap();
            let was_early = came
                .recv_timeout(std::time::Duration::from_secs(60))
                .is_ok();
            input.write_all(end).unwrap();
            drop(input);
            assert!(was_early);
        });
        assert!(child.wait().unwrap().success());
    }
}
