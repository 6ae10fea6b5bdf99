//! Files on which TeX Live hangs, crashes or fills the disk, and tiny files that claim huge glyphs.

use std::process::Command;

use super::gf_fonts::{painting, plain};
use super::pk_fonts::{cup, glyph};
use crate::support::bitmaps::gf::{Char, Gf, paint, skip, special};
use crate::support::bitmaps::pk::Count::{Repeat, Run};
use crate::support::bitmaps::pk::{self, Packet};
use crate::support::bitmaps::{command, cut};
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, files_in, scratch_folder};

const TOO_LARGE: &str = "A glyph is past the limit on its size";
const TOO_MUCH: &str = "The file claims far more than it holds, past the limit of 64 MiB";
const NO_WIDTH: &str = "A glyph has runs of pixels but no width";
const MOST: i32 = (1 << 24) - 1;

/// The input that `command` names.
fn input_name(command: &str) -> &str {
    command
        .split(' ')
        .find(|word| word.starts_with("in."))
        .unwrap()
}

/// Runs `command` beside an old `out`, with 32 MiB of address space.
fn run_in_little_memory(command: &str, input: &[u8]) -> Outcome {
    let (programs, folder) = (Programs::ours(), scratch_folder());
    std::fs::write(folder.path().join(input_name(command)), input).unwrap();
    std::fs::write(folder.path().join("out"), "old").unwrap();
    let mut shell = Command::new("/bin/sh");
    shell.args([
        "-c",
        &format!("ulimit -v 32768 2>/dev/null; exec {command}"),
    ]);
    shell
        .env_clear()
        .env("PATH", &programs.folder)
        .current_dir(folder.path());
    shell.env(
        "TEXMFCNF",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"),
    );
    let outcome = programs.capture(shell, &[], false);
    Outcome {
        files: files_in(folder.path()),
        ..outcome
    }
}

#[track_caller]
fn assert_refused(command: &str, input: Vec<u8>, reason: &str) {
    let outcome = run_in_little_memory(command, &input);
    let program = command.split(' ').next().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&outcome.stderr),
        format!("{program}: {}: {reason}\n", input_name(command))
    );
    assert_eq!(outcome.status.code(), Some(1));
    assert_eq!(
        (outcome.file("out"), outcome.files.len()),
        (Some(&b"old"[..]), 2)
    );
}

#[test]
fn gftopk_refuses() {
    let refused = |input, reason| assert_refused("gftopk in.gf out", input, reason);
    refused(painting(&skip(MOST).repeat(5)), TOO_LARGE);
    refused(painting(&paint(MOST).repeat(200)), TOO_LARGE);
    refused(
        painting(&[paint(MOST), vec![0]].concat().repeat(300)),
        TOO_LARGE,
    );
    refused(
        painting(&[paint(1 << 20), vec![1], skip(300), vec![0, 1]].concat()),
        TOO_LARGE,
    );
    let of_commands = |commands| Gf::of([Char::of_commands(1, [9, 9], &[commands])]).bytes();
    refused(of_commands(vec![5, 64, 0]), NO_WIDTH);
    refused(
        of_commands(vec![0, 1, 1, 1, 1, 1, 70, 75, 64, 0, 75, 64, 0]),
        "A glyph ends in repeated rows whose black runs are empty",
    );
    let special_in_postamble = plain().with(|font| font.more_locators = special(1, b"x"));
    refused(
        special_in_postamble.bytes(),
        "The postamble holds a special, at byte 87",
    );
}

#[test]
fn gftype_refuses() {
    assert_refused(
        "gftype -i in.gf",
        painting(&paint(MOST).repeat(200)),
        TOO_LARGE,
    );
    assert_refused(
        "gftype -i in.gf",
        painting(&skip(MOST).repeat(200)),
        TOO_LARGE,
    );
    assert_refused(
        "gftype -m in.gf",
        painting(&command(242, 4, i32::MAX)),
        TOO_MUCH,
    );
}

#[test]
fn pktogf_refuses() {
    let refused = |input, reason| assert_refused("pktogf in.pk out", input, reason);
    refused(
        cut(pk::file(&[cup(1).bytes()]), -3),
        "The file ends in the middle of a glyph",
    );
    refused(glyph([1, 1 << 30], &[Run(1 << 30)]), TOO_MUCH);
    refused(
        glyph([2, i32::MAX], &[Repeat(i32::MAX as u32), Run(1), Run(1)]),
        TOO_MUCH,
    );
    refused(glyph([9, 9], &[Run(1 << 31)]), TOO_LARGE);
    refused(
        pk::file(&[Packet::runs(1, [1 << 20; 2], 14, &[]).bytes()]),
        TOO_LARGE,
    );
    let negative = cup(-3).with(|packet| packet.size = 4);
    refused(
        pk::file(&[negative.bytes()]),
        "Character code -3 is negative",
    );
}

#[test]
fn pktype_refuses() {
    let refused = |input, reason| assert_refused("pktype in.pk", input, reason);
    refused(
        cut(pk::file(&[cup(1).bytes()]), -3),
        "The file ends in the middle of a glyph",
    );
    refused(glyph([0, 1], &[Run(1)]), NO_WIDTH);
    refused(glyph([9, 9], &[Run(1_874_919_424)]), TOO_LARGE);
    refused(pk::file(&[command(243, 4, i32::MAX)]), TOO_MUCH);
    for size in [[1 << 20; 2], [0, i32::MAX]] {
        refused(
            pk::file(&[Packet::runs(1, size, 14, &[]).bytes()]),
            TOO_MUCH,
        );
    }
}

#[test]
fn a_huge_glyph_takes_little_memory() {
    let corners = [vec![0, 1], skip(8190), paint(8191), vec![1]];
    let gf = Gf::of([Char::of_commands(1, [8192, 8192], &corners)]).bytes();
    let succeeding = |command, input: &[u8]| {
        let outcome = run_in_little_memory(command, input);
        assert!(outcome.status.success(), "{command}: {outcome:?}");
        outcome
    };
    let picture = succeeding("gftype -images in.gf", &gf).stdout;
    assert_eq!(picture.iter().filter(|&&byte| byte == b'*').count(), 2);
    let packed = succeeding("gftopk in.gf out", &gf);
    let unpacked = succeeding("pktogf in.pk out", packed.file("out").unwrap());
    let painting = [corners.concat(), vec![69]].concat();
    assert!(memchr::memmem::find(unpacked.file("out").unwrap(), &painting).is_some());
}
