//! Where the path searcher differs from TeX Live on purpose, and its limits.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Stdio};

use assert_cmd::assert::OutputAssertExt;
use predicates::str::{contains, starts_with};
use tempfile::TempDir;

use crate::paths::in_distribution;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, scratch_folder};

fn run(case: &Case) -> Outcome {
    Programs::ours().run(case)
}

/// The files of a case in a directory that the test can go on to change, and its command.
pub fn lay_out(case: &Case) -> (TempDir, Command) {
    let folder = scratch_folder();
    for (path, content) in &case.files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    let mut command = Programs::ours().command(&case.program);
    command
        .args(&case.arguments)
        .envs(case.environment.clone())
        .current_dir(folder.path());
    (folder, command)
}

fn assert_refused(outcome: &Outcome, message: &str) {
    let last_line = String::from_utf8_lossy(&outcome.stderr)
        .lines()
        .last()
        .unwrap_or_default()
        .to_owned();
    assert!(
        outcome.is_clear_error() && last_line.contains("fatal: ") && last_line.contains(message),
        "{}",
        outcome.transcript()
    );
}

#[test]
fn files_saved_on_windows_read_like_clean_ones() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let clean = in_distribution("clean", "kpsewhich -var-value=LONG story pen.tfm nick.tex");
    let expected = run(&clean);
    assert!(expected.status.success());
    for file in [
        "cnf/texmf.cnf",
        "dist/ls-R",
        "dist/fonts/map/texfonts.map",
        "dist/aliases",
    ] {
        // Without its opening comment, the mark stands before a line that matters.
        let lines = str::from_utf8(&clean.files[Path::new(file)])
            .unwrap()
            .lines()
            .filter(|line| !line.starts_with('%'));
        let crlf: String = lines.map(|line| format!("{line}\r\n")).collect();
        let marked = format!("\u{feff}{crlf}");
        for saved in [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into(),
            crlf.into(),
        ] {
            assert_eq!(run(&clean.clone().file(file, saved)), expected, "{file}");
        }
    }
}

#[test]
fn interactive_answers_arrive_over_a_pipe_at_once() {
    let (_folder, mut command) = lay_out(&in_distribution("", "kpsewhich -interactive here"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut questions, answers) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(answers).lines().map(Result::unwrap);
    assert_eq!(answers.next().unwrap(), "./here.tex");
    writeln!(questions, "story").unwrap();
    assert_eq!(answers.next().unwrap(), "./dist/tex/plain/story.tex");
    drop(questions);
    assert!(child.wait().unwrap().success());
}

#[test]
fn ls_r_is_read_only_when_a_lookup_needs_it() {
    let reads_it = |arguments| {
        let outcome = run(&in_distribution(
            "",
            &format!("kpsewhich -debug=2 {arguments}"),
        ));
        assert!(outcome.status.success());
        outcome
            .transcript()
            .contains("kdebug: scanning ./dist/ls-R")
    };
    assert!(reads_it("story"));
    assert!(!reads_it(
        "-var-value=TEXMF here ./dist/fonts/tfm/public/quill.tfm"
    ));
}

#[test]
fn many_names_are_answered_by_one_index() {
    let names = Vec::from_iter((0..100).map(|number| format!("{number}.tex")));
    let (scan, index) = (
        "kdebug: scanning ./dist/ls-R\n",
        "kdebug: indexing ./dist/ls-R\n",
    );
    let at_once = in_distribution("", &format!("kpsewhich -debug=2 {}", names.join(" ")));
    assert_eq!(run(&at_once).stderr, index.as_bytes());
    // Each of these is also tried with a suffix, which the number of arguments does not show.
    let by_and_by = in_distribution("", "kpsewhich -debug=2 a b c d e f g h i j");
    assert_eq!(run(&by_and_by).stderr, (scan.repeat(16) + index).as_bytes());
}

#[test]
fn help_and_version_keep_their_shapes() {
    let output = |program, option| {
        Programs::ours()
            .command(program)
            .arg(option)
            .assert()
            .success()
    };
    output("kpsewhich", "-version").stdout(starts_with("kpathsea version 6.4.2\n"));
    for program in ["kpsewhich", "kpsestat", "kpseaccess", "kpsereadlink"] {
        output(program, "--help").stdout(starts_with(format!("Usage: {program} ")));
        output(program, "--version").stdout(contains("kpathsea version 6.4.2"));
    }
}

#[test]
fn a_program_outside_finds_the_distribution_on_path() {
    let case = Case::new("", "kpsewhich story.tex")
        .file(
            "2026/texmf-dist/web2c/texmf.cnf",
            "TEXINPUTS = $SELFAUTOPARENT/texmf-dist//\n",
        )
        .file("2026/texmf-dist/tex/story.tex", "")
        .file("2026/bin/arch/tex", "");
    let (folder, mut command) = lay_out(&case);
    let root = folder.path().canonicalize().unwrap();
    fs::set_permissions(
        root.join("2026/bin/arch/tex"),
        std::os::unix::fs::PermissionsExt::from_mode(0o755),
    )
    .unwrap();
    fs::create_dir(root.join("links")).unwrap();
    symlink("../2026/bin/arch/tex", root.join("links/tex")).unwrap();
    command.env("PATH", root.join("links"));
    command.assert().success().stdout(format!(
        "{}/2026/texmf-dist/tex/story.tex\n",
        root.display()
    ));
}

#[test]
fn where_the_original_crashes_a_lookup_just_fails() {
    for case in [
        in_distribution("", "kpsewhich -subdir=x none.pk"),
        in_distribution("", "kpsewhich -mktex=pk -dpi=0 none.pk"),
        in_distribution("", "kpsewhich -mktex=tfm none.tfm")
            .env("MISSFONT_LOG", "0")
            .env("PATH", "/nonexistent"),
    ] {
        let outcome = run(&case);
        assert!(
            outcome.status.code() == Some(1)
                && outcome.stdout.is_empty()
                && outcome.files.is_empty(),
            "{}",
            outcome.transcript()
        );
    }
}

#[test]
fn runaway_expansions_are_refused() {
    let expand = |text: String, cnf: String| {
        run(&in_distribution("", "kpsewhich -expand-braces")
            .arg(text)
            .file("cnf/texmf.cnf", cnf))
    };
    let chain = |length, link: &dyn Fn(usize) -> String| {
        (0..length)
            .map(|at| format!("V{at} = {}\n", link(at + 1)))
            .collect::<String>()
    };
    let simple_chain =
        |length| expand("$V0".into(), chain(length, &|next| format!("${{V{next}}}")));
    assert!(simple_chain(200).status.success());
    assert_refused(&simple_chain(201), "nested more than 200 deep");
    assert_refused(
        &expand("{".repeat(100_000), String::new()),
        "nested more than 200 deep",
    );
    assert_refused(
        &expand("$A".into(), "A = x$A\n".into()),
        "nested more than 200 deep",
    );
    assert!(expand("{a,b}".repeat(15), String::new()).status.success());
    assert_refused(
        &expand("{a,b}".repeat(64), String::new()),
        "more than 16 MiB",
    );
    assert_refused(&expand("{,}".repeat(64), String::new()), "more than 16 MiB");
    assert_refused(
        &expand(
            "$V0".into(),
            chain(64, &|next| format!("${{V{next}}}${{V{next}}}")),
        ),
        "more than 16 MiB",
    );
}

#[test]
fn runaway_includes_are_refused() {
    let with_map = |map: &str| {
        in_distribution("", "kpsewhich quill.tfm").file("dist/fonts/map/texfonts.map", map)
    };
    assert_refused(
        &run(&with_map("include texfonts.map\n")),
        "include one another",
    );
    let doubling = |case: Case, level| {
        case.file(
            format!("{level}"),
            format!("include ./{}\n", level + 1).repeat(2),
        )
    };
    assert_refused(
        &run(&(0..50)
            .fold(with_map("include ./0\n"), doubling)
            .file("50", "")),
        "include one another",
    );
}

#[test]
fn a_line_of_ls_r_may_have_any_length() {
    let listing = [&vec![b'x'; 3 << 20][..], b"\n./tex/plain:\nstory.tex\n"].concat();
    let outcome = run(&in_distribution("", "kpsewhich story").file("dist/ls-R", listing));
    assert_eq!(outcome.stdout, b"./dist/tex/plain/story.tex\n");
}

#[test]
fn huge_files_and_resolutions_are_refused() {
    let case = |arguments| in_distribution("", &format!("kpsewhich {arguments}"));
    assert_refused(
        &run(&case("quill.2000000000pk")),
        "above the limit of 1000000",
    );
    for (file, size) in [
        ("cnf/texmf.cnf", 17 << 20),
        ("dist/fonts/map/texfonts.map", 17 << 20),
        ("dist/aliases", 17 << 20),
        ("dist/ls-R", 2 << 30),
    ] {
        let (folder, command) = lay_out(&case("quill.tfm"));
        fs::File::options()
            .write(true)
            .open(folder.path().join(file))
            .unwrap()
            .set_len(size)
            .unwrap();
        assert_refused(&Programs::ours().capture(command, b"", false), "too large");
    }
}

#[test]
fn one_link_loop_is_walked_and_a_tangle_is_refused() {
    let with_loops = |names: &[&str]| {
        let (folder, command) = lay_out(&in_distribution("", "kpsewhich Own.tex"));
        names
            .iter()
            .for_each(|name| symlink(".", folder.path().join("mine/tex").join(name)).unwrap());
        Programs::ours().capture(command, b"", false)
    };
    assert!(with_loops(&["a"]).stdout.ends_with(b"/deep/er/Own.tex\n"));
    assert_refused(&with_loops(&["a", "b"]), "link loops");
}
