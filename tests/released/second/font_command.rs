//! `fontware font`, as a script sees it: options, statuses, and the keys and codes of its JSON.

use std::fs;
use std::process::{Command, Output};

use fontware::property_list::{to_tfm, to_vf};
use serde_json::Value;

const LETTERS: &str = "(CHARACTER C A (CHARWD R 0.5)) (CHARACTER C B (CHARWD R 0.5))";
/// A Type 1 font with blank glyphs for those letters.
const OUTLINES: &[u8] = include_bytes!("heron.pfb");
const PATHS: &str = "TFMFONTS VFFONTS T1FONTS ENCFONTS PKFONTS MFINPUTS TEXFONTMAPS TEXCONFIG";

/// A distribution in one directory. `heron` works, and `top` is the font that is asked about.
struct Fonts(tempfile::TempDir);

impl Fonts {
    /// `line` is added to every driver's map file.
    fn new(line: &str) -> Self {
        let settings: String = PATHS.split(' ').map(|it| format!("{it} = .\n")).collect();
        let map = format!("heron Heron <heron.pfb\n{line}\n");
        let metrics = to_tfm(LETTERS).output.unwrap();
        Self(tempfile::tempdir().unwrap())
            .with("texmf.cnf", settings)
            .with("dvipdfmx.cfg", "f pdftex.map\n")
            .with("pdftex.map", &map)
            .with("psfonts.map", &map)
            .with("heron.pfb", OUTLINES)
            .with("heron.tfm", &metrics)
            .with("top.tfm", &metrics)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn with_virtual(self, name: &str, base: &str) -> Self {
        let text = format!("(MAPFONT D 0 (FONTNAME {base})) {LETTERS}");
        let files = to_vf(text).output.unwrap();
        self.with(&format!("{name}.vf"), files.vf)
            .with(&format!("{name}.tfm"), files.tfm)
    }

    fn run(&self, arguments: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_fontware"))
            .arg("font")
            .args(arguments.split_whitespace())
            .env_clear()
            .envs([("TEXMFCNF", self.0.path()), ("HOME", self.0.path())])
            .current_dir(self.0.path())
            .output()
            .unwrap()
    }

    /// The report, which must agree with the status.
    fn report(&self, arguments: &str) -> Value {
        let output = self.run(&format!("--json {arguments}"));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        let status = i32::from(!report["works"].as_bool().unwrap());
        assert_eq!(output.status.code(), Some(status), "{report:#}");
        assert_eq!(self.run(arguments).status.code(), Some(status));
        report
    }
}

/// `link` and all links below it. Each must have every key.
fn links(link: &Value) -> Vec<&Value> {
    assert!(link["kind"].is_string() && link["name"].is_string() && link["notes"].is_array());
    for key in ["file", "line", "text", "problem"] {
        assert!(link.get(key).is_some(), "no {key} in {link:#}");
    }
    let below = link["links"].as_array().unwrap().iter().flat_map(links);
    std::iter::once(link).chain(below).collect()
}

fn encoding(glyph: &str) -> String {
    let [before, after] = [65, 189].map(|count| "/.notdef\n".repeat(count));
    format!("/Enc [\n{before}/{glyph}\n/B\n{after}] def\n")
}

const REENCODED: &str = "base Heron \"Enc ReEncodeFont\" <e.enc <heron.pfb";

fn reencoded(glyph: &str) -> Fonts {
    Fonts::new(REENCODED)
        .with_virtual("top", "base")
        .with("base.tfm", to_tfm(LETTERS).output.unwrap())
        .with("e.enc", encoding(glyph))
}

#[test]
fn a_font_that_works() {
    let fonts = reencoded("A");
    for (arguments, driver) in [
        ("top", "pdftex"),
        ("top.tfm --driver pdftex", "pdftex"),
        ("-d dvips top.vf", "dvips"),
        ("--driver=dvipdfmx top", "dvipdfmx"),
    ] {
        let report = fonts.report(arguments);
        assert_eq!([&report["name"], &report["driver"]], ["top", driver]);
        assert_eq!(report["causes"], Value::Array(Vec::new()), "{report:#}");
        let links = links(&report["chain"]);
        assert!(links.iter().all(|link| link["problem"].is_null()));
        let of_kind = |kind| *links.iter().find(|it| it["kind"] == kind).expect(kind);
        assert_eq!(of_kind("font")["name"], "top");
        assert!(of_kind("font")["file"].is_null() && of_kind("font")["line"].is_null());
        for (kind, file) in [
            ("tfm", "top.tfm"),
            ("vf", "top.vf"),
            ("encoding", "e.enc"),
            ("outline", "heron.pfb"),
        ] {
            assert!(of_kind(kind)["file"].as_str().unwrap().ends_with(file));
        }
        assert_eq!(of_kind("map")["line"], 2);
        assert_eq!(of_kind("map")["text"], REENCODED);
    }
}

#[test]
fn the_codes_of_fonts_that_do_not() {
    let deep = (1..=11).fold(Fonts::new(""), |fonts, level| {
        let name = |level| match level {
            1 => "top".to_owned(),
            12 => "heron".to_owned(),
            _ => format!("level{level}"),
        };
        fonts.with_virtual(&name(level), &name(level + 1))
    });
    let part = to_tfm("(CHARACTER C A (CHARWD R 0.5))").output.unwrap();
    let japanese = include_bytes!("../../../examples/sumi.tfm");
    for (code, fonts) in [
        ("unmapped", Fonts::new("")),
        ("not-embedded", Fonts::new("top Heron")),
        ("missing", Fonts::new("top Heron <lost.pfb")),
        (
            "bad-map-line",
            Fonts::new("top Heron \"2 SlantFont\" <heron.pfb"),
        ),
        (
            "damaged",
            Fonts::new("top Heron <heron.pfb").with("top.tfm", ""),
        ),
        ("ring", Fonts::new("").with_virtual("top", "top")),
        ("too-deep", deep),
        ("japanese", Fonts::new("").with("top.tfm", japanese)),
        ("missing-characters", reencoded("A").with("base.tfm", part)),
        ("missing-glyphs", reencoded("Z")),
    ] {
        let report = fonts.report("top");
        let cause = &report["causes"][0];
        assert!(
            report["works"] == false && cause["code"] == code,
            "{code}: {report:#}"
        );
        assert!(cause["cause"].is_string() && cause["remedy"].is_string());
        for key in ["file", "command", "arguments"] {
            assert!(cause.get(key).is_some(), "no {key} in {cause:#}");
        }
        let is_marked = |link: &Value| {
            link["problem"]["code"] == code && link["problem"]["message"].is_string()
        };
        assert!(
            links(&report["chain"]).into_iter().any(is_marked),
            "{report:#}"
        );
    }
}

#[test]
fn wrong_calls() {
    for arguments in ["", "--driver none top", "--none top"] {
        assert_eq!(Fonts::new("").run(arguments).status.code(), Some(2));
    }
}
