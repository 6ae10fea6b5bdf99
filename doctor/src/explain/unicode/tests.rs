use super::*;
use crate::diagnostic::Code;
use crate::read::face::tests::{collection, font};
use crate::testing::Sandbox;
use crate::world::Overlay;

/// Fontconfig has Heron Serif with Cyrillic, and Reed without it. Only the trees have Stork Sans.
fn installation() -> Sandbox {
    let sandbox = Sandbox::new();
    for style in ["Regular", "Bold", "Italic", "Bold Italic"] {
        let suffix = format!("-{}.otf", style.replace(' ', ""));
        sandbox
            .put(
                &format!("system/Heron{suffix}"),
                font("Heron Serif", style, "Привет"),
            )
            .put(&format!("system/Reed{suffix}"), font("Reed", style, ""))
            .put(
                &format!("dist/fonts/opentype/Stork{suffix}"),
                font("Stork Sans", style, ""),
            );
    }
    let system = sandbox.path("system");
    sandbox
        .put("system/Thai.otf", font("Ibis", "Regular", "ก"))
        .put("system/Odd.otf", font("Odd}\\input x", "Regular", "ᚠ"))
        .put(
            "dist/fonts/truetype/Pair.ttc",
            collection("Pair", ["Regular", "Bold"]),
        )
        .put(
            "fonts.conf",
            format!("<fontconfig><dir>{}</dir></fontconfig>", system.display()),
        )
        .list("dist");
    sandbox
}

fn world(sandbox: &Sandbox) -> World {
    let file = (
        "FONTCONFIG_FILE".into(),
        Some(sandbox.path("fonts.conf").into()),
    );
    sandbox.world().with(Overlay::Variables(vec![file]))
}

/// The code of each cause, and its edits or the lines to write.
fn mended(sandbox: &Sandbox, source: &str, messages: &str) -> Vec<(Code, String)> {
    sandbox.put("work/a.tex", source);
    let log = format!(
        "This is XeTeX, (format=xelatex 1)\n**a\n(./a.tex\nPackage: fontspec 1\n{messages}\n"
    );
    let log = Log::parse(log.as_bytes()).unwrap().unwrap();
    let findings = mend(&log, Driver::Xetex, &world(sandbox)).findings;
    let shown = |cause: Diagnostic| {
        let edits = cause
            .edits()
            .map(|it| format!("{}: {} > {}", it.line, it.old, it.new));
        let all = edits.chain(cause.lines_to_write().map(String::from));
        (cause.code, Vec::from_iter(all).join(" | "))
    };
    findings.into_iter().map(|it| shown(it.cause)).collect()
}

fn not_found(name: &str) -> String {
    format!("! Package fontspec Error: The font \"{name}\" cannot be found.")
}

fn lost(characters: &str, font: &str) -> String {
    let line = |it: char| {
        format!(
            "Missing character: There is no {it} (U+{:04X}) in font {font}/OT!\n",
            it as u32
        )
    };
    characters.chars().map(line).collect()
}

#[test]
fn the_engines_have_their_own_places_and_rules() {
    let sandbox = installation();
    let world = world(&sandbox);
    let find = |driver, name: &str| {
        let (name, shape) = Shape::split(name);
        let face = world.fonts().by_name(driver, name, shape);
        face.map_or(String::new(), |it| {
            format!("{}:{}", it.file_name(), it.index)
        })
    };
    for (name, xetex) in [
        ("Heron Serif/BI", "Heron-BoldItalic.otf:0"),
        ("Heron Serif-Bold", "Heron-Bold.otf:0"),
        ("heron serif", ""),
        ("Stork Sans", ""),
    ] {
        assert_eq!(find(Driver::Xetex, name), xetex, "{name}");
    }
    for (name, luatex) in [
        ("stork-sans", "Stork-Regular.otf:0"),
        ("stork-bold", "Stork-Bold.otf:0"),
        ("Pair Bold", "Pair.ttc:1"),
    ] {
        assert_eq!(find(Driver::Luatex, name), luatex, "{name}");
    }
}

#[test]
fn a_font_that_is_not_found_gets_the_line_that_finds_it() {
    let sandbox = installation();
    sandbox.put("work/type/Own-Regular.otf", font("Own", "Regular", ""));
    for (source, name, code, edits) in [
        (
            r"\setmainfont{Heorn Serif}",
            "Heorn Serif",
            Code::MisspeltFont,
            r"1: \setmainfont{Heorn Serif} > \setmainfont{Heron Serif}",
        ),
        (
            r"\def\x{reed}\setmainfont{\x}",
            "reed",
            Code::UnseenFont,
            "1: {reed} > {Reed}",
        ),
        (
            r"\input{hidden}",
            "reed",
            Code::UnseenFont,
            r"\setmainfont{Reed}",
        ),
        (
            r"\fontspec{Pair}",
            "Pair",
            Code::UnseenFont,
            r"1: \fontspec{Pair} > \fontspec{Pair.ttc}[BoldFont=Pair.ttc, BoldFeatures={FontIndex=1}]",
        ),
        (
            "\\setmainfont{Own}[UprightFont=*-Regular,\n Path=font/,\n Extension=.ttf]",
            "Own-Regular",
            Code::WrongFontOption,
            "2:  Path=font/, >  Path=./type/, | 3:  Extension=.ttf] >  Extension=.otf]",
        ),
    ] {
        assert_eq!(
            mended(&sandbox, source, &not_found(name)),
            [(code, edits.into())]
        );
    }
}

#[test]
fn lost_characters_get_a_font_that_has_them() {
    let sandbox = installation();
    let source = "\\setmainfont{Reed}\n\\begin{document}\nП, ก and ᚠ";
    let edits = |characters| {
        mended(&sandbox, source, &lost(characters, "Reed Regular"))
            .remove(0)
            .1
    };
    assert_eq!(
        edits("П"),
        r"1: \setmainfont{Reed} > \setmainfont{Heron Serif}"
    );
    assert_eq!(
        edits("ก"),
        r"2:  > \newfontfamily\fontThai{Ibis}[Script=Thai, AutoFakeBold, AutoFakeSlant] | 3: ก > {\fontThai ก}"
    );
    // That family's name would end the argument.
    assert!(edits("ᚠ").contains("{Odd.otf}[Path="));
    assert_eq!(mended(&sandbox, source, &lost(" ", "Reed Regular")), []);
}

#[test]
fn an_installed_file_is_never_edited() {
    let sandbox = installation();
    sandbox.put("dist/tex/style.tex", r"\setmainfont{reed}");
    let log = format!(
        "({}\n{}",
        sandbox.path("dist/tex/style.tex").display(),
        not_found("reed")
    );
    assert_eq!(
        mended(&sandbox, "", &log),
        [(Code::UnseenFont, r"\setmainfont{Reed}".into())]
    );
}
