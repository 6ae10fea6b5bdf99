//! Random texmf.cnf files and environments.

use std::path::Path;

use super::dice::Dice;
use super::trees::{FOLDERS, Pool};
use crate::paths::write;

pub const PROGRAMS: [&str; 3] = ["kpsewhich", "latex", "dvips"];
const COMMON_PATHS: [&str; 9] = [
    "TEXINPUTS",
    "TFMFONTS",
    "PKFONTS",
    "GFFONTS",
    "TEXFONTS",
    "TEXFONTMAPS",
    "MFINPUTS",
    "TEXFORMATS",
    "GLYPHFONTS",
];
const SWITCHES: [&str; 8] = [
    "texmf_casefold_search",
    "try_std_extension_first",
    "texmf_nlink_for_leaf",
    "MKTEXTFM",
    "MKTEXPK",
    "MKTEXFMT",
    "MKTEXTEX",
    "MKOFM",
];

fn element(dice: &mut Dice) -> String {
    let mut element = String::from(match () {
        () if dice.feature("a tilde", 8) => {
            dice.pick(&["~/texmf", "~", "!!~/texmf", "~root/none", "~nosuchuser"])
        }
        () if dice.feature("a relative path element", 15) => {
            dice.pick(&[".", "./x", "x", "../texmf-dist", ""])
        }
        () if dice.feature("!!", 10) => dice.pick(&["!!$DIST", "!!${LOCAL}", "!!/$DIST"]),
        () => dice.pick(&[
            "$TEXMF",
            "$TEXMF",
            "$TEXMF",
            "${TEXMF}",
            "$DIST",
            "$LOCAL",
            "{$LOCAL,$DIST}",
        ]),
    });
    if element.is_empty() {
        return element;
    }
    for _ in 0..dice.pick(&[0, 0, 0, 0, 1, 1, 2]) {
        element += if dice.feature("// in the middle", 35) {
            "//"
        } else {
            "/"
        };
        element += &match () {
            () if dice.feature("braces", 35) => format!("{{{},{{x:y}},}}", dice.pick(&FOLDERS)),
            () if dice.feature("$progname, $engine and $MAKETEX_MODE", 15) => dice
                .pick(&["{$progname,x}", "$engine", "$MAKETEX_MODE"])
                .into(),
            () if dice.feature("$KPATHSEA_DPI in a path", 4) => "dpi$KPATHSEA_DPI".into(),
            () => dice.pick(&FOLDERS).into(),
        };
    }
    element
        + if dice.feature("// at the end", 75) {
            dice.pick(&["//", "//", "///"])
        } else {
            dice.pick(&["", "/"])
        }
}

pub fn path(dice: &mut Dice) -> String {
    let mut elements = dice.several(1..4, element);
    if dice.feature("an extra colon", 25) {
        elements.insert(dice.rng.usize(..=elements.len()), String::new());
    }
    if dice.feature("a faulty expansion", 4) {
        elements.push(
            dice.pick(&[
                "$SELF",
                "$PING",
                "x{y,tex",
                "x}y",
                "${DIST",
                "$%x",
                "$UNSET/x",
                "${UNSET}x",
                "${TEXINPUTS}",
            ])
            .into(),
        );
    }
    elements.join(if dice.feature("; as a separator", 40) {
        ";"
    } else {
        ":"
    })
}

/// A variable for the path of a common format, or of the case's own.
pub fn path_variable(dice: &mut Dice, pool: &Pool) -> String {
    if dice.rng.bool() {
        return dice.pick(&COMMON_PATHS).into();
    }
    dice.pick(&variables_of(pool))
}

/// The library only serves to name them; the reference decides whether they work.
fn variables_of(pool: &Pool) -> Vec<String> {
    let kpse = kpse::Kpse::builder("kpsewhich")
        .environment([("TEXMFCNF", "/nonexistent")])
        .build();
    let variables = kpse.search_path(pool.format).unwrap().variables().iter();
    let usable = variables.map(|name| name.to_str().unwrap()).map(|name| {
        if name == "TEXMFCNF" {
            "BIBINPUTS"
        } else {
            name
        }
    });
    usable.map(String::from).collect()
}

fn setting(dice: &mut Dice, pool: &Pool) -> (String, String) {
    let fixed = |dice: &mut Dice, name: &str, values: &[&str]| {
        (name.to_owned(), dice.pick(values).to_owned())
    };
    match dice.rng.u32(..20) {
        0..10 => (path_variable(dice, pool), path(dice)),
        10..15 => (
            dice.pick(&SWITCHES).into(),
            dice.pick(&["1", "1", "0", "t", "f"]).into(),
        ),
        15 => fixed(dice, "openout_any", &["a", "r", "p", "n", "1", "x"]),
        16 => fixed(dice, "TEX_HUSH", &["all", "none"]),
        17 => fixed(
            dice,
            "MISSFONT_LOG",
            &[
                "1",
                "made/fonts.log",
                "absent/x.log",
                "$DIST/made/fonts.log",
            ],
        ),
        18 => fixed(dice, "TEXMFOUTPUT", &["$LOCAL/made", "/out"]),
        _ => fixed(
            dice,
            "TEXMFLOG",
            &[
                "$DIST/made/found.log",
                "$DIST/made/found.log",
                "/absent/found.log",
            ],
        ),
    }
}

pub fn cnf_line(dice: &mut Dice, pool: &Pool) -> String {
    if dice.feature("a bad line", 2) {
        return dice
            .pick(&[
                "= x",
                "A.",
                "A .;x",
                "A.$p = 1",
                "  EMPTY = % no",
                "EMPTY",
                "A.{p} x",
            ])
            .into();
    }
    let (mut name, value) = setting(dice, pool);
    if dice.feature("VAR.progname", 20) {
        name += dice.pick(&[".", " . "]);
        name += dice.pick(&PROGRAMS);
    }
    let equals = if dice.feature("no equals sign", 10) {
        " "
    } else {
        dice.pick(&["=", " = ", "\t=\t"])
    };
    let comment = if dice.feature("a comment", 20) {
        dice.pick(&[" % c", "\t# c % d", "  ", " %% c", "#c"])
    } else {
        ""
    };
    // What is left of some comments would make a list of this value; see `add_hush_list`.
    let comment = if name.starts_with("TEX_HUSH") {
        ""
    } else {
        comment
    };
    format!("{name}{equals}{value}{comment}")
}

/// Writes a local texmf.cnf and the distribution's, whose trees are under `root_text`.
pub fn write_cnf_files(dice: &mut Dice, files: [&Path; 2], root_text: &str, pool: &Pool) {
    let mut base = vec![
        format!(
            "ROOT = {root_text}\nDIST = $ROOT/texmf-dist\nLOCAL = ${{ROOT}}/texmf-local\nTEXMFVAR = ~/.var"
        ),
        "SELF = x${SELF}\nPING = $PONG\nPONG = ${PING}y\n% a comment \\\ncontinued".into(),
        format!(
            "TEXMF = {{~/texmf,{}$LOCAL,{}$DIST}}",
            dice.pick(&["", "!!"]),
            dice.pick(&["", "!!"])
        ),
        format!(
            "TEXMFDBS = {}",
            dice.pick(&[
                "$TEXMF",
                "{!!$LOCAL,!!$DIST}",
                "$DIST/;$LOCAL;.",
                "$DIST;$TEXMF"
            ])
        ),
    ];
    for variable in variables_of(pool)
        .iter()
        .map(String::as_str)
        .chain(COMMON_PATHS)
    {
        base.extend((dice.rng.u32(..5) > 0).then(|| format!("{variable} = .;$TEXMF//")));
    }
    for (file, base) in files.into_iter().zip([vec![], base]) {
        let mut lines = dice.several(0..5, |dice| {
            let mut line = cnf_line(dice, pool);
            if dice.feature("a continuation line", 15) {
                line.insert_str(dice.rng.usize(..=line.len()), dice.pick(&["\\\n", "\\ \n"]));
            }
            line
        });
        lines.extend(base);
        let ending = if dice.feature("a last line that ends in a backslash", 3) {
            "\nLAST = x\\\n"
        } else {
            dice.pick(&["", "\n"])
        };
        let line_end = if dice.feature("CRLF in texmf.cnf", 10) {
            "\r\n"
        } else {
            "\n"
        };
        write(file, (lines.join("\n") + ending).replace('\n', line_end));
    }
}

pub fn environment(dice: &mut Dice, root: &str, pool: &Pool) -> Vec<(String, String)> {
    let mut variables = dice.several(0..3, |dice| {
        let (mut name, value) = setting(dice, pool);
        if dice.feature("VAR_progname or VAR.progname in the environment", 30) {
            name += dice.pick(&["_", "."]);
            name += dice.pick(&PROGRAMS);
        }
        (
            name,
            if dice.feature("an empty variable", 5) {
                String::new()
            } else {
                value
            },
        )
    });
    let (home, made) = (format!("{root}/home"), format!("{root}/home/texmf/made"));
    let optional: [(&'static str, u32, &[&str]); 9] = [
        (
            "HOME",
            95,
            &[&home, &home, &format!("{home}/"), &format!("/{home}")],
        ),
        ("KPSE_DOT", 8, &[&format!("{root}/texmf-local"), "x"]),
        (
            "TEXSIZES",
            25,
            &["300:600:720", "720:300", ":300:", "0:600", "480:720"],
        ),
        ("KPSEWHICHSIZES", 5, &["300", ""]),
        ("KPSEWHICHFONTS", 5, &["$LOCAL//", "$LOCAL//:", ""]),
        ("KPSEWHICHHEADERS", 5, &[":$LOCAL//"]),
        ("KPSEWHICHMAKEPK", 5, &["1"]),
        ("TEXMF_OUTPUT_DIRECTORY", 10, &[&made, "/out"]),
        ("SELFAUTOPARENT", 5, &["/inherited"]),
    ];
    for (name, percent, values) in optional {
        if dice.feature(name, percent) {
            variables.push((name.into(), dice.pick(values).into()));
        }
    }
    if dice.feature("FONTWARE_STRICT", 30) {
        // The reference ignores this setting, and so must we.
        let choice = dice.pick(&["a", "r", "p"]);
        variables.extend([("FONTWARE_STRICT", "1"), ("openin_any", choice)].map(owned));
    }
    variables.push((
        "SCRIPT_DOES".into(),
        dice.pick(&["make", "make", "fail", "babble"]).into(),
    ));
    variables.push(("SCRIPT_FOLDER".into(), format!("{root}/texmf-dist/made")));
    variables
}

/// May set `TEX_HUSH` to a list, and then returns the one word that means the same to a lookup.
///
/// At an unreadable file the reference goes through the list, and so loses its place in the path.
pub fn add_hush_list(
    dice: &mut Dice,
    variables: &mut Vec<(String, String)>,
) -> Option<&'static str> {
    dice.feature("a list in TEX_HUSH", 8).then(|| {
        let (list, word) = dice.pick(&[
            ("readable", "all"),
            ("checksum:readable", "all"),
            ("lostchar:special", "none"),
        ]);
        variables.push(owned(("TEX_HUSH", list)));
        word
    })
}

fn owned((name, value): (&str, &str)) -> (String, String) {
    (name.into(), value.into())
}
