//! The faults that authors make with fonts by name and with Unicode.

use fastrand::Rng;

use super::documents::{Document, misspelt};
use super::{STYLES, renamed};

type Make = fn(&mut Document, &mut Rng);

const XE: &[&str] = &["xelatex"];
const LUA: &[&str] = &["lualatex"];
const BOTH: &[&str] = &["xelatex", "lualatex"];
const PDF: &[&str] = &["pdflatex"];

const STYLED: &str = r"Some \textbf{bold} and \emph{italic}.";
const FAMILIES: [&str; 7] = [
    "Liberation Serif",
    "Liberation Sans",
    "Liberation Mono",
    "Latin Modern Roman",
    "Noto Serif",
    "Nimbus Roman",
    "URW Bookman",
];
const TEXTS: [&str; 9] = [
    "Привет, мир",
    "Καλημέρα κόσμε",
    "Բարեւ",
    "გამარჯობა",
    "שלום עולם",
    "مرحبا",
    "नमस्ते",
    "สวัสดี",
    "☎ and ♞",
];

/// Each has a name, and the engines under which it is a fault.
pub const ALL: &[(&str, &[&str], Make)] = &[
    ("misspelt", BOTH, |it, rng| {
        let name = misspelt(pick(&FAMILIES, rng), rng);
        it.set(&name, &[], STYLED, rng)
    }),
    ("other case", XE, |it, rng| {
        it.set(&pick(&FAMILIES, rng).to_lowercase(), &[], STYLED, rng)
    }),
    ("in the trees", XE, |it, rng| {
        it.set(
            pick(&["Tessellate Serif", "lmsans10-regular"], rng),
            &[],
            STYLED,
            rng,
        )
    }),
    ("commercial", BOTH, |it, rng| {
        let names = [
            "Arial",
            "Helvetica",
            "Times New Roman",
            "Courier New",
            "Palatino Linotype",
            "Calibri",
            "Cambria",
            "Consolas",
        ];
        it.set(pick(&names, rng), &[], STYLED, rng)
    }),
    ("own font", BOTH, own_font),
    ("brackets", BOTH, |it, rng| {
        it.set("[lmsans10-regular.otf]", &[], "Words.", rng)
    }),
    ("index", XE, |it, rng| {
        it.set("DejaVuSans.ttf", &["FontIndex=2"], "Words.", rng)
    }),
    ("wrong bold", BOTH, |it, rng| {
        it.set(
            "Liberation Serif",
            &["BoldFont=Liberation Serif Heavy"],
            STYLED,
            rng,
        )
    }),
    ("faces beside", BOTH, |it, rng| {
        let files = [
            "LiberationSerif-Regular.ttf",
            "lmroman10-regular.otf",
            "TessellateSerif-Regular.ttf",
        ];
        it.set(pick(&files, rng), &[], STYLED, rng)
    }),
    ("no such shape", BOTH, |it, rng| match rng.bool() {
        true => it.set(
            pick(&["Z003", "Latin Modern Roman Dunhill"], rng),
            &[],
            STYLED,
            rng,
        ),
        false => it.set(
            pick(&FAMILIES[..4], rng),
            &[],
            r"In \textsc{Capitals}.",
            rng,
        ),
    }),
    ("no such script", BOTH, |it, rng| {
        it.set("Nimbus Roman", &["Script=Armenian"], "Բարեւ", rng)
    }),
    ("text for math", BOTH, |it, rng| {
        it.load("unicode-math");
        it.preamble
            .push(format!("\\setmathfont{{{}}}", pick(&FAMILIES, rng)));
        it.body.push(r"$\sqrt{x} \leq \alpha$".into())
    }),
    ("lost", BOTH, |it, rng| {
        it.body.push(format!("They say {}.", pick(&TEXTS, rng)))
    }),
    ("lost in a declared font", BOTH, |it, rng| {
        let (font, text) = (
            pick(&["Latin Modern Sans", "Latin Modern Roman"], rng),
            pick(&TEXTS, rng),
        );
        it.set(font, &[], &format!("{text} \\textbf{{{text}}}"), rng)
    }),
    ("language without a font", BOTH, |it, _| {
        it.load("polyglossia");
        it.preamble
            .push(r"\setmainlanguage{english}\setotherlanguage{russian}".into());
        it.body.push(r"\textrussian{Привет}".into())
    }),
    ("name in a macro", BOTH, |it, rng| {
        let name = pick(&["Arial", "Nimbus Romna"], rng);
        it.preamble
            .push(format!("\\newcommand\\housefont{{{name}}}"));
        it.set(r"\housefont", &[], STYLED, rng)
    }),
    ("lost in math", BOTH, |it, _| {
        match it.preamble.iter().any(|it| it.contains("unicode-math")) {
            true => it.body.push("Привет".into()),
            false => it.body.push("$α ≤ β$".into()),
        }
    }),
    ("8-bit text", BOTH, |it, rng| {
        it.preamble.push(r"\usepackage[T1]{fontenc}".into());
        it.preamble
            .extend(rng.bool().then(|| r"\usepackage{lmodern}".into()));
        it.body
            .push(pick(&["Straße § 5", "Straße — „so“"], rng).into());
        it.words.push("Straße")
    }),
    ("vanished family", BOTH, |it, rng| {
        it.roles.retain(|it| it.0 != r"\setmainfont");
        it.packages.push(format!(
            "\\usepackage{{{}}}",
            pick(&["times", "mathptmx", "mathpazo"], rng)
        ));
        it.body.push(STYLED.into())
    }),
    ("family of the class", BOTH, |it, _| {
        let class = r"\LoadClass{article}\renewcommand\rmdefault{ptm}\normalfont";
        it.roles.retain(|it| it.0 != r"\setmainfont");
        it.files.push(("journal.cls".into(), class.into()));
        it.class = "journal";
        it.body.push(STYLED.into())
    }),
    ("no font", BOTH, |it, rng| {
        let content = pick(&["<!DOCTYPE html>", "version https://git-lfs", ""], rng);
        it.files.push(("Fetched.ttf".into(), content.into()));
        it.set("Fetched.ttf", &[], "Words.", rng)
    }),
    ("fallback", LUA, |it, rng| {
        it.load("fontspec");
        let name = pick(&["Absent Emoji", "DejaVu Snas"], rng);
        let list = format!(r#"{{"{name}:mode=node;", "Liberation Sans:mode=node;"}}"#);
        it.preamble.push(format!(
            r#"\directlua{{luaotfload.add_fallback("more", {list})}}"#
        ));
        it.set(
            "Latin Modern Roman",
            &["RawFeature={fallback=more}"],
            "Words.",
            rng,
        )
    }),
    ("fontspec", PDF, |it, rng| {
        it.set(pick(&FAMILIES, rng), &[], STYLED, rng)
    }),
    ("symbols", PDF, |it, rng| {
        it.body.push(
            pick(
                &[
                    "a ≤ b − c",
                    "5 μm, α and Δ",
                    "done ✓",
                    "CO₂ in\u{2009}air",
                    "$x ∈ ℝ$",
                ],
                rng,
            )
            .into(),
        )
    }),
    ("letters of T1", PDF, |it, rng| {
        it.body
            .push(pick(&["«oui»", "Wałęsa", r"\th\ and \DJ", "„so“"], rng).into())
    }),
    ("other script", PDF, |it, rng| {
        it.body.push(pick(&TEXTS, rng).into())
    }),
];

fn pick(items: &[&'static str], rng: &mut Rng) -> &'static str {
    rng.choice(items).unwrap()
}

/// luaotfload caches a font by its file's name, so each document's has its own.
fn own_font(document: &mut Document, rng: &mut Rng) {
    let directory = pick(&["fonts", "assets/type"], rng);
    let name = format!("House{}", directory.len());
    for style in STYLES {
        let font = renamed(&format!("Sans-{style}"), "Households");
        document
            .files
            .push((format!("{directory}/{name}-{style}.ttf"), font));
    }
    let faces = "UprightFont=*-Regular, BoldFont=*-Bold, ItalicFont=*-Italic";
    let path = format!("Path=./{directory}/");
    match rng.u8(..5) {
        0 => document.set(
            &name,
            &["Path=./font/", "Extension=.ttf", faces],
            STYLED,
            rng,
        ),
        1 => document.set(&name, &[&path, "Extension=.otf", faces], STYLED, rng),
        2 => document.set(&format!("{name}-Regular.ttf"), &[], "Words.", rng),
        3 => document.set(&format!("{name}-Regular.otf"), &["Path=type/"], STYLED, rng),
        _ => document.set("Households Sans", &[], STYLED, rng),
    }
}
