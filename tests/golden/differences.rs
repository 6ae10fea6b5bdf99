//! Where the metric programs differ from TeX Live on purpose, apart from how they write files.

use std::fs::File;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use assert_cmd::Command;
use predicates::str::{contains, starts_with};

use crate::metric_fonts::{Tfm, Vf};
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, scratch_folder};
use crate::support::terminal::shown_on_a_terminal;
use crate::transcript::without_tex;

const QUILL: &str = include_str!("../../examples/quill.pl");
const QUILL_CAPS: &str = include_str!("../../examples/quill-caps.vpl");

pub fn run(case: Case) -> Outcome {
    Programs::ours().run(&without_tex(case))
}

pub fn assert_refused(case: Case, message: &str) {
    let outcome = run(case);
    assert!(
        outcome.is_clear_error() && outcome.files.is_empty(),
        "{}",
        outcome.transcript()
    );
    assert!(
        outcome.transcript().contains(message),
        "{}",
        outcome.transcript()
    );
}

#[test]
fn help_and_version_keep_their_shapes() {
    let titles = [
        ("tftopl", "TFtoPL 3.3 ("),
        ("pltotf", "PLtoTF 3.6 ("),
        ("vftovp", "VFtoVP 1.4 ("),
        ("vptovf", "VPtoVF 1.6 ("),
    ];
    for (program, title) in titles {
        let command = || Command::from_std(Programs::ours().command(program));
        let version = command()
            .args(["file", "-vers", "-bad"])
            .assert()
            .success()
            .stderr("");
        version
            .stdout(starts_with(title))
            .stdout(contains(")\nkpathsea version 6.4.2\n"));
        let help = command().arg("--h").assert().success().stderr("");
        help.stdout(starts_with(format!("Usage: {program} [OPTION]... ")))
            .stdout(contains("\n-verbose "));
    }
}

#[test]
fn texts_as_editors_save_them_read_like_clean_ones() {
    for (program, clean) in [("pltotf", QUILL), ("vptovf", QUILL_CAPS)] {
        let case = |text: Vec<u8>| {
            Case::new("", program)
                .arg("font.text")
                .file("font.text", text)
        };
        let expected = run(case(clean.into()));
        assert!(expected.status.success() && expected.stderr.is_empty());
        let utf16 = |unit: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{clean}(COMMENT \u{1d11e})")
                .encode_utf16()
                .flat_map(unit)
                .collect()
        };
        let unknown_to_tex_live = [
            format!("\u{feff}{clean}").into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            clean.replace("   ", "\t").into(),
            clean.replace(' ', "\t").into(),
            clean
                .replace("   (KRN C o", "\t(KRN C o")
                .replace("   (MAP", "  \t(MAP")
                .into(),
        ];
        for text in unknown_to_tex_live {
            assert_eq!(
                run(case(Vec::clone(&text))),
                expected,
                "{}",
                text.escape_ascii()
            );
            assert!(run(case(text).env("FONTWARE_STRICT", "1")).is_clear_error());
        }
        let known = [
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', "\r").into(),
            [clean.as_bytes(), b"(COMMENT caf\xe9 caf\xc3\xa9)"].concat(),
        ];
        for text in known {
            assert_eq!(run(case(text)), expected);
        }
    }
}

/// What `case` shows when its standard error is a terminal.
pub fn at_a_terminal(case: &Case) -> String {
    let folder = scratch_folder();
    let (shown, mut child) = shown_on_a_terminal(|terminal| {
        let mut command = Programs::ours().prepare(&without_tex(case.clone()), folder.path());
        command
            .stdout(Stdio::null())
            .stderr(terminal)
            .spawn()
            .unwrap()
    });
    child.wait().unwrap();
    shown
}

#[test]
fn hints_are_for_terminals_only() {
    let metrics =
        |start: &[u8]| Case::new("", "tftopl font").file("font.tfm", [start, &[0; 80]].concat());
    let text = |text: Vec<u8>| Case::new("", "pltotf font").file("font.pl", text);
    let cases = [
        (metrics(&[0, 11, 0, 1, 0, 20]), "Japanese font metric"),
        (metrics(&[0, 0, 0, 0, 0, 0, 0, 20]), "Omega font metric"),
        (text("(DESIGNSIZE R 10,5)".into()), "decimal point"),
        (text(b"(\0A\0)\0".into()), "UTF-16 without"),
        (text(b"\0(\0A\0)".into()), "UTF-16 without"),
        (text(Tfm::sound().bytes()), "binary metric file"),
        (text(Vf::sound().bytes()), "binary VF file"),
        (Case::new("", "afm2tfm -v out font"), "AFM file comes first"),
    ];
    for (case, hint) in cases {
        let shown = at_a_terminal(&case);
        let last_line = shown.lines().last().unwrap();
        assert!(
            last_line.starts_with("hint: ") && last_line.contains(hint),
            "{shown}"
        );
        assert!(!run(case.clone()).transcript().contains("hint"));
        assert!(!at_a_terminal(&case.env("FONTWARE_STRICT", "1")).contains("hint"));
    }
}

#[test]
fn what_hangs_or_misleads_the_originals_is_refused() {
    let text = |text: &str| Case::new("", "pltotf font").file("font.pl", text);
    assert_refused(
        text("(CHARACTER C a (CHARHT R 2047.999999))"),
        "The heights are too extreme",
    );
    let heights = (1..=1028).map(|it| format!("(CHARACTER C a (CHARHT R 0.{it:04}))\n"));
    assert_refused(
        text(&(String::from_iter(heights) + "(CHARACTER C a (CHARHT R 2047.999999))")),
        "The heights are too extreme",
    );
    let no_codes = Tfm::with(|font| (font.first_code, font.chars) = (256, Vec::new()));
    assert_refused(
        Case::new("", "tftopl font").file("font.tfm", no_codes),
        "range 256..255 is empty",
    );
    let virtual_font = |file: Vec<u8>| {
        let case = Case::new("", "vftovp font").file("font.vf", file);
        case.file("font.tfm", Tfm::sound().bytes())
    };
    // The second overflows only because the title and the fonts lie before the packets.
    for length in [i32::MAX, i32::MAX - 20] {
        let special = [&[242][..], &length.to_be_bytes()].concat();
        assert_refused(
            virtual_font(Vf::with_commands(&special)),
            &format!("claims to be {length} bytes long"),
        );
    }
    let long_packet = [
        [242].as_slice(),
        &i32::MAX.to_be_bytes(),
        b"\0\0\0a\0\x08\0\0",
    ]
    .concat();
    assert_refused(
        virtual_font(Vf::with(|font| font.packets[0] = long_packet)),
        "bigger than I can handle",
    );
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth: usize| format!("(COMMENT{}{}", "(".repeat(depth - 1), ")".repeat(depth));
    let case = |depth| Case::new("", "pltotf font").file("font.pl", nested(depth));
    assert!(run(case(10_000_000)).status.success());
    assert_refused(case(10_000_001), "nested more than 10000000 deep");
}

#[test]
fn the_size_of_an_input_has_a_limit() {
    let folder = scratch_folder();
    File::create(folder.path().join("sparse.pl"))
        .unwrap()
        .set_len((256 << 20) + 1)
        .unwrap();
    std::os::unix::fs::symlink("/dev/zero", folder.path().join("endless.pl")).unwrap();
    for name in ["sparse.pl", "endless.pl"] {
        assert_refused(
            Case::new("", "pltotf").arg(folder.path().join(name)),
            "Larger than the limit of 256 MiB",
        );
    }
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    const SIGPIPE: i32 = 13;
    let folder = scratch_folder();
    let case = Case::new("", "tftopl font").file("font.tfm", Tfm::sound().bytes());
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Programs::ours().prepare(&without_tex(case), folder.path());
    let output = command.stdout(writer).output().unwrap();
    assert_eq!(
        (output.status.signal(), output.stderr),
        (Some(SIGPIPE), Vec::new())
    );
}

#[test]
fn the_example_needs_no_tex() {
    let mut command = Command::from_std(Programs::ours().command("tftopl"));
    command
        .env("PATH", "/nonexistent")
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .arg("examples/quill.tfm");
    command
        .assert()
        .success()
        .stderr("")
        .stdout(starts_with("(FAMILY QUILL)\n"));
    let compiled = run(Case::new("", "pltotf quill").file("quill.pl", QUILL));
    assert_eq!(
        compiled.file("quill.tfm").unwrap(),
        include_bytes!("../../examples/quill.tfm")
    );
}
