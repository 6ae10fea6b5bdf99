//! `fontware check`.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::Path;

use assert_cmd::Command;
use predicates::str::{contains, ends_with};
use serde_json::Value;

use crate::advice::chains::PK;
use crate::metric_fonts::{ONE, Tfm, Vf};
use crate::support::bitmaps::gf::{self, Char, Gf};
use crate::support::case::Case;
use crate::support::dvi::{self, Dvi};
use crate::support::programs::{Programs, scratch_folder};
use crate::transcript::without_tex;

fn check(arguments: &str) -> Case {
    without_tex(Case::new("", &format!("fontware check {arguments}")))
}

/// The exit status, and `FILE CODE` for each finding.
fn audit(case: Case) -> (i32, Vec<String>) {
    let outcome = Programs::ours().run(&case.arg("--json"));
    let report: Value = serde_json::from_slice(&outcome.stdout)
        .unwrap_or_else(|_| panic!("{}", outcome.transcript()));
    let line =
        |finding: &Value| format!("{} {}", finding["file"], finding["code"]).replace('"', "");
    (
        outcome.status.code().unwrap(),
        report["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(line)
            .collect(),
    )
}

#[test]
fn each_fault_has_its_code() {
    let tfm = |change: fn(&mut Tfm)| ("a.tfm", Tfm::with(change));
    let vf = |change: fn(&mut Vf)| ("font.vf", Vf::with(change));
    let faults = [
        ("tfm-frame", ("a.tfm", vec![0, 30, 0])),
        ("tfm-design-size", tfm(|font| font.header[5] = 0)),
        ("tfm-dimension", tfm(|font| font.kerns[0] = 16 * ONE)),
        ("tfm-dimension", tfm(|font| font.tables[2][0] = 2)),
        ("tfm-dimension", tfm(|font| font.tables[2][0] = -1)),
        ("tfm-first-entry", tfm(|font| font.tables[2][0] = 1)),
        ("tfm-index", tfm(|font| font.chars[3][0] = 9)),
        ("tfm-missing-character", tfm(|font| font.steps[0][1] = b'e')),
        ("tfm-list-cycle", tfm(|font| font.chars[1][3] = b'b')),
        ("tfm-unlisted-part", tfm(|font| font.chars[4][1] = 0x50)),
        (
            "tfm-unlisted-part",
            tfm(|font| font.steps.push([0, b'a', 128, 0])),
        ),
        (
            "tfm-ligature-loop",
            tfm(|font| font.steps[1] = [128, b'c', 2, b'c']),
        ),
        (
            "tfm-capacity",
            tfm(|font| font.recipes = vec![[0, 0, 0, b'a']; 257]),
        ),
        ("tfm-missing-larger", tfm(|font| font.chars[1][3] = b'e')),
        ("tfm-string", tfm(|font| font.name(b"(", b""))),
        ("tfm-ligature-code", tfm(|font| font.steps[1][2] = 4)),
        ("vf-frame", ("font.vf", vec![247])),
        ("vf-no-metrics", ("alone.vf", Vf::sound().bytes())),
        (
            "vf-font-missing",
            vf(|font| font.fonts[0] = Vf::font(0, b"", b"absent")),
        ),
        (
            "vf-font-damaged",
            vf(|font| font.fonts.push(Vf::font(1, b"", b"short"))),
        ),
        ("vf-font-check-sum", vf(|font| font.fonts[0][2] ^= 0x40)),
        ("vf-font-design-size", vf(|font| font.fonts[0][13] = 1)),
        ("vf-absent-character", ("font.vf", Vf::with_commands(b"e"))),
        (
            "vf-header",
            vf(|font| *font.preamble.last_mut().unwrap() = 1),
        ),
        ("vf-width", vf(|font| font.packets[0][4] = 1)),
        ("vf-packet-count", vf(|font| drop(font.packets.pop()))),
        ("vf-command", ("font.vf", Vf::with_commands(&[142]))),
        ("vf-string", vf(|font| font.preamble = Vf::preamble(b"("))),
        (
            "pl-unusable",
            ("a.pl", "(CHARACTER C a (CHARHT R 2047.999999))".into()),
        ),
        ("pl-syntax", ("a.pl", "(VTITLE)".into())),
        (
            "pl-font",
            ("a.vpl", "(VTITLE)(CHARACTER C a (NEXTLARGER C b))".into()),
        ),
        ("outline-damaged", ("a.otf", b"OTTO\0\x09".into())),
        ("gf-damaged", ("a.600gf", vec![247, 131, 0])),
        ("pk-damaged", ("a.pk", vec![247, 0])),
    ];
    let sound = Tfm::sound().bytes();
    for (code, (name, file)) in faults {
        let case = check(name)
            .file(name, file)
            .file("font.tfm", &*sound)
            .file("base.tfm", &*sound);
        assert_eq!(
            audit(case.file("short.tfm", &sound[..40])),
            (1, vec![format!("{name} {code}")])
        );
    }
}

#[test]
fn each_harmless_oddity_has_its_code() {
    let symbols = Tfm::with(|font| font.name(b"TeX math symbols", b""));
    let heights = (1..=16).map(|code| format!("(CHARACTER D {code} (CHARHT R 0.{code:02}))"));
    let special = Gf::of([Char::drawn(65, "*").with(|it| it.specials = gf::special(1, b"\x01"))]);
    let mut oblong = PK.to_vec();
    // The vertical resolution ends the preamble.
    oblong[16] *= 2;
    let far = Dvi::new(&[], &[&dvi::right(2000 * dvi::PT)]);
    let fonts = Vec::from_iter((0..501).map(|number| dvi::font(number, "base")));
    let sumi = include_str!("../../examples/sumi.pl").replace("「 『 （", "");
    let compiled =
        Programs::ours().run(&without_tex(Case::new("", "uppltotf a")).file("a.pl", sumi));
    let oddities = [
        ("tfm-parameter-count", "a.tfm", symbols),
        (
            "jfm-empty-type",
            "a.tfm",
            compiled.files[Path::new("a.tfm")].clone(),
        ),
        (
            "vf-padding",
            "font.vf",
            [Vf::sound().bytes(), vec![0; 4]].concat(),
        ),
        ("pl-rounding", "a.pl", String::from_iter(heights).into()),
        ("gf-special", "a.600gf", special.bytes()),
        ("pk-aspect", "a.600pk", oblong),
        ("dvi-extent", "a.dvi", far.bytes()),
        ("dvi-capacity", "a.dvi", Dvi::new(&fonts, &[b""]).bytes()),
    ];
    let sound = Tfm::sound().bytes();
    for (code, name, file) in oddities {
        let case = check(name).file(name, file).file("font.tfm", &*sound);
        // A file that was read only in part is not known to be sound.
        let status = if code == "dvi-capacity" { 2 } else { 0 };
        assert_eq!(
            audit(case.file("base.tfm", &*sound)),
            (status, vec![format!("{name} {code}")])
        );
    }
}

#[test]
fn harmless_findings_do_not_fail_the_run() {
    let case = check(".")
        .file("padded.tfm", [Tfm::sound().bytes(), vec![0; 9]].concat())
        .file("omega.vf", Vf::sound().bytes())
        .file(
            "omega.tfm",
            [&[0, 0, 0, 0, 0, 0, 0, 20][..], &[0; 72]].concat(),
        )
        .file(
            "japanese.pl",
            "(FAMILY MINCHO)\n(TYPE O 0 (CHARWD R 1.0))\n",
        )
        .file("config.pk", "% Options for dvips.\nV\n")
        .file("script.pl", "#!/usr/bin/perl\n");
    let expected = [
        "./omega.tfm other-format",
        "./omega.vf other-format",
        "./padded.tfm tfm-padding",
    ];
    assert_eq!(audit(case), (0, expected.map(String::from).into()));
}

#[test]
fn what_was_not_read_is_not_sound() {
    let omega = [&[0, 0, 0, 0, 0, 0, 0, 20][..], &[0; 72]].concat();
    for (case, last_lines) in [
        (
            check(".").file("a.mf", "bye"),
            "Not examined: 1 METAFONT source, because only --package follows such files.\n\
             Cannot tell: no file was checked.\n",
        ),
        (
            check("a.tfm").file("a.tfm", omega),
            "Not examined: a.tfm, because fontware does not read that format.\n\
             Cannot tell. 1 file checked: 0 with faults, 1 with harmless findings only\n",
        ),
    ] {
        let outcome = Programs::ours().run(&case);
        assert!(
            outcome.status.code() == Some(2) && outcome.stdout.ends_with(last_lines.as_bytes()),
            "{}",
            outcome.transcript()
        );
    }
}

#[test]
fn a_path_is_shown_without_idle_steps() {
    let outcome = Programs::ours().run(&check("././").file("a.tfm", [0]));
    assert!(outcome.stdout.starts_with(b"./a.tfm: refused"));
}

#[test]
fn a_check_sum_of_zero_matches_any_font() {
    let case = check(".")
        .file("font.vf", Vf::with(|font| font.fonts[0][2..6].fill(0)))
        .file("font.tfm", Tfm::sound().bytes())
        .file("base.tfm", Tfm::sound().bytes());
    assert_eq!(audit(case), (0, Vec::new()));
}

#[test]
fn fonts_are_chosen_by_path_pattern_or_name() {
    let in_tree = |arguments| {
        let case = check(arguments)
            .env("TEXMF", "tree")
            .env("TFMFONTS", "tree//")
            .env("VFFONTS", "tree//");
        audit(
            case.file("tree/tfm/a.tfm", [])
                .file("tree/tfm/b.tfm", [])
                .file("tree/vf/b.vf", [])
                .file("c.tfm", []),
        )
        .1
    };
    let [a, b, virtual_b] = ["tree/tfm/a.tfm", "tree/tfm/b.tfm", "tree/vf/b.vf"]
        .map(|file| format!("{file} tfm-frame"));
    assert_eq!(in_tree(""), [&*a, &b, &virtual_b]);
    assert_eq!(in_tree("tree/tfm tree/tfm/a.tfm"), [&*a, &b]);
    assert_eq!(in_tree("b"), [&*b, &virtual_b]);
    assert_eq!(in_tree("**/a.*"), [&*a]);
    assert_eq!(in_tree("[a]"), [&*a]);
    assert_eq!(in_tree("*.tfm"), ["c.tfm tfm-frame"]);
}

#[test]
fn a_tree_that_is_not_installed_finds_its_own_metrics() {
    let case = check("new").file("new/vf/font.vf", Vf::sound().bytes());
    let case = case
        .file("new/tfm/font.tfm", Tfm::sound().bytes())
        .file("new/tfm/base.tfm", Tfm::sound().bytes());
    assert_eq!(audit(case), (0, Vec::new()));
}

#[test]
fn an_argument_that_stands_for_nothing_is_a_wrong_call() {
    for arguments in ["absent", "no/*.tfm", "***", "notes.txt", "--bad", ""] {
        let outcome = Programs::ours().run(&check(arguments).file("notes.txt", []));
        assert!(
            outcome.status.code() == Some(2) && outcome.stdout.is_empty(),
            "{}",
            outcome.transcript()
        );
    }
}

#[test]
fn odd_names_and_dead_links_are_reported_safely() {
    let folder = scratch_folder();
    let case = check(".")
        .file(OsStr::from_bytes(b"a\n\x1b[2J\xff\".tfm"), [0])
        .file("sound.tfm", Tfm::sound().bytes());
    symlink("nowhere", folder.path().join("dead.tfm")).unwrap();
    symlink(".", folder.path().join("loop")).unwrap();
    let run = |case: &Case| {
        Command::from_std(Programs::ours().prepare(case, folder.path()))
            .assert()
            .code(1)
            .stderr("")
    };
    run(&case)
        .stdout(contains(
            "./dead.tfm: broken [unreadable] This cannot be read. (No such file or directory)\n",
        ))
        .stdout(contains(r#"./a\n\u{1b}[2J\xff".tfm: refused [tfm-frame] "#))
        .stdout(ends_with(
            "      1  refused  tfm-frame\n      1  broken  unreadable\n\
            Not examined: the fonts' glyphs, because no driver has a map file.\n\
            3 files checked: 2 with faults, 0 with harmless findings only\n",
        ));
    let report: Value =
        serde_json::from_slice(&run(&case.arg("--json")).get_output().stdout).unwrap();
    assert_eq!(
        report["findings"][1]["file_bytes"],
        Value::from(&b"./a\n\x1b[2J\xff\".tfm"[..])
    );
}

#[test]
fn a_directory_is_entered_once_however_many_symlinks_lead_to_it() {
    let folder = scratch_folder();
    let at = |level: u32| folder.path().join(format!("d{level}"));
    // There are 2^40 paths from the first directory to the last.
    for level in 0..40 {
        std::fs::create_dir(at(level)).unwrap();
        for name in ["left", "right"] {
            symlink(at(level + 1), at(level).join(name)).unwrap();
        }
    }
    let run = |arguments| {
        let case = check(arguments).file("d40/a.tfm", [0]);
        let assert = Command::from_std(Programs::ours().prepare(&case, folder.path())).assert();
        assert.stdout(contains("\n1 file checked"))
    };
    run(".").stdout(contains("./d40/a.tfm: refused"));
    run("d39 d40").stdout(contains("d40/a.tfm: refused"));
    run("d38").stdout(contains("d38/left/left/a.tfm: refused"));
    run("d39/*/a.tfm").stdout(contains("d39/left/a.tfm: refused"));
}

#[test]
fn fonts_are_checked_where_no_thread_can_start() {
    // No system has room for a stack of this size.
    let case = check(".").env("RUST_MIN_STACK", (usize::MAX / 2).to_string());
    let case = case.env("RAYON_NUM_THREADS", "4").file("a.tfm", [0]);
    assert_eq!(audit(case), (1, vec!["./a.tfm tfm-frame".into()]));
}

#[test]
fn a_page_too_deep_for_dvitype_is_not_damaged() {
    let page = [[dvi::PUSH; 101], [dvi::POP; 101]].concat();
    let file = Dvi::new(&[], &[&page]).with(|it| it.depth = 101);
    assert_eq!(
        audit(check("a.dvi").file("a.dvi", file)),
        (2, vec!["a.dvi dvi-capacity".into()])
    );
}
