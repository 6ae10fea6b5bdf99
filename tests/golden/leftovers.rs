//! What `font --try` and `proof` must not leave behind or replace. Scripts stand in for TeX.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};

use crate::advice::chains::with_lines;
use crate::advice::workshop::Workshop;
use crate::support::programs::Programs;

const PEBBLE: &[u8] = include_bytes!("../../examples/pebble.300gf");

/// A program whose own child holds a named pipe open for as long as it lives.
const SLOW_PROGRAM: &str =
    ": >$TMPDIR/draft; (echo started; sleep 20; echo survived) >$ROOT/pipe & wait";

/// Starts a shell command, and sends it `signals` once it has reached the slow program. Returns the
/// signal that it dies of.
fn interrupt(command: &str, signals: &[Signal]) -> Option<i32> {
    let shop = with_lines(Workshop::new(), "")
        .file("work/spin.mf", "")
        .programs("pdftex mktextfm mktexpk mf gftopk", SLOW_PROGRAM)
        .after("mkfifo ../pipe && mkdir ../tmp")
        .env("TMPDIR", "@/tmp");
    let mut shell = shop.command("/bin/sh", &Programs::ours());
    let mut child = shell.args(["-c", command]).spawn().unwrap();
    let mut pipe = BufReader::new(fs::File::open(shop.path("pipe")).unwrap());
    let mut said = String::new();
    pipe.read_line(&mut said).unwrap();
    for &signal in signals {
        kill_process(Pid::from_child(&child), signal).unwrap();
    }
    let status = child.wait().unwrap();
    pipe.read_to_string(&mut said).unwrap();
    assert_eq!(said, "started\n", "{command}");
    assert_eq!(shop.text("ls -A ../tmp"), "", "{command}");
    status.signal()
}

#[test]
fn a_signal_ends_the_children_and_removes_the_directory() {
    for command in ["font --try heron", "proof --table spin"] {
        let signals = [Signal::INT, Signal::TERM, Signal::HUP];
        for signal in signals.into_iter().filter(|&it| !is_ignored_here(it)) {
            let fatal = interrupt(&format!("exec fontware {command}"), &[signal]);
            assert_eq!(fatal, Some(signal.as_raw()));
        }
    }
}

/// Whether the tests run under `nohup` or as a background job, which their children inherit.
fn is_ignored_here(signal: Signal) -> bool {
    let script = format!("kill -{} $$", signal.as_raw());
    Workshop::new().shell(&script).status.success()
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let command = "trap '' HUP; exec fontware font --try heron";
    let fatal = interrupt(command, &[Signal::HUP, Signal::TERM]);
    assert_eq!(fatal, Some(Signal::TERM.as_raw()));
}

#[test]
fn fonts_and_logs_of_the_mktex_scripts_stay_in_the_temporary_directory() {
    // Like those scripts, this reads its settings, and then puts a font and a log in their places.
    let script = r#". "$MT_MKTEX_CNF"
        eval "folder=\"${MT_TFMDESTDIR:-$KPSE_DOT}\""
        : >made; mv made "$folder/made.tfm"
        : >made.log; mv -f made.log "$KPSE_DOT"
        mkdir other; cd other; kpsewhich made.tfm && cp $ROOT/sound.pdf ../page.pdf
        echo $MODE >$ROOT/mode"#;
    let shop = with_lines(Workshop::new(), "")
        .file("dist/web2c/mktex.cnf", "MODE=cx; MT_TFMDESTDIR=$ROOT/work")
        .file("sound.pdf", crate::advice::trial::page_with(""))
        .file("work/made.log", "mine")
        .after("sed -i.old 's/^TFMFONTS = \\./TFMFONTS = $TEXMFDOTDIR/' ../cnf/texmf.cnf")
        .after("echo 'TEXMFDOTDIR = .' >>../cnf/texmf.cnf")
        .programs("pdftex", script);
    let files = shop.text("ls -A");
    assert_eq!(shop.json("font --try heron").0, 0);
    assert_eq!(shop.text("cat ../mode made.log"), "cx\nmine");
    assert_eq!(shop.text("ls -A"), files);
}

#[test]
fn a_proof_replaces_only_an_earlier_proof() {
    let shop = (Workshop::new().file("work/quill.ttf", crate::advice::truetype::font()))
        .file("work/pebble.300gf", PEBBLE);
    for (arguments, pdf) in [
        ("pebble.300gf", "pebble.pdf"),
        ("--table pebble.300gf", "pebble.pdf"),
        ("--table quill.ttf", "quill.pdf"),
    ] {
        let proof = format!("fontware proof {arguments}");
        let content = || shop.shell(&format!("ls -il {pdf}; cat own; [ -p {pdf} ] || cat {pdf}"));
        let status = |script: &str| shop.shell(script).status.code();
        assert_eq!(status(&format!("{proof} -c A,g && mv {pdf} own")), Some(0));
        for making in [
            "echo '%PDF-1.5 /Producer (fontware 0.1.1)' >NAME",
            ": >NAME",
            "(echo %PDF-1.5; cat own) >NAME",
            "(cat own; echo; echo 'startxref 9 %%EOF') >NAME",
            "ln -s own NAME",
            "ln -s nowhere NAME",
            "mkfifo NAME",
        ] {
            assert_eq!(status(&making.replace("NAME", pdf)), Some(0));
            let before = content();
            let output = shop.shell(&proof);
            assert_eq!(output.status.code(), Some(1), "{proof} after {making}");
            assert!(String::from_utf8_lossy(&output.stderr).contains("name the output with -o"));
            assert!(content() == before, "{proof} after {making}");
            fs::remove_file(shop.path("work").join(pdf)).unwrap();
        }
        let replacing = format!("cp own {pdf} && {proof} && ! cmp -s own {pdf} && rm {pdf}");
        assert_eq!(status(&replacing), Some(0), "{proof}");
    }
}
