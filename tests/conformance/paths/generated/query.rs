//! Random command lines for `kpsewhich`.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;

use super::dice::Dice;
use super::settings::{PROGRAMS, cnf_line, path, path_variable};
use super::trees::{FOLDERS, Pool};

const OUTPUT_NAMES: [&str; 14] = [
    "a.tex",
    "./a",
    "../a",
    "x/../a",
    "x/..",
    ".tex",
    "x/.a",
    "/out/a",
    "/outer",
    "/out/../a",
    "~/.var/a",
    "$TEXMFVAR",
    "$LOCAL/made/.a",
    "a..b",
];

type Chooser<'a> = &'a dyn Fn(&mut Dice) -> String;

fn name(dice: &mut Dice, pool: &Pool) -> OsString {
    let mut name = OsString::from(match () {
        () if dice.feature("a name with a folder", 12) => format!("{}/", dice.pick(&FOLDERS)),
        () if dice.feature("an explicit name", 10) => dice
            .pick(&["./", "../texmf-dist/", "$DIST/", "~/texmf/", "/$LOCAL/"])
            .into(),
        () if dice.feature("a well-known name", 2) => {
            return dice
                .pick(&["texmf.cnf", "ls-R", "updmap.cfg", "XDvi", "config.ps"])
                .into();
        }
        () if dice.feature("a name that is too long", 1) => "n".repeat(300),
        () => String::new(),
    });
    name.push(if dice.feature("a name without a suffix", 25) {
        pool.stem(dice)
    } else {
        pool.name(dice)
    });
    if dice.feature("a name in another case", 8) {
        name.make_ascii_uppercase();
    }
    name
}

fn format(dice: &mut Dice, pool: &Pool) -> String {
    let own = pool
        .format
        .abbreviations()
        .chain(pool.format.suffixes())
        .chain([pool.format.name()]);
    match dice.rng.bool() {
        true => dice.pick(&own.collect::<Vec<_>>()).into(),
        false => dice
            .pick(&[
                "tex",
                "tfm",
                "ofm",
                "pk",
                "gf",
                "bitmap font",
                "mf",
                "fmt",
                "othertext",
                "unknown",
            ])
            .into(),
    }
}

/// The arguments and the standard input.
pub fn command_line(dice: &mut Dice, pool: &Pool) -> (Vec<OsString>, Vec<u8>) {
    let variable = |dice: &mut Dice| match dice.rng.bool() {
        true => path_variable(dice, pool),
        false => dice
            .pick(&[
                "TEXMF",
                "SELF",
                "UNSET",
                "LAST",
                "SELFAUTOLOC",
                "SELFAUTOGRANDPARENT",
                "progname",
                "MAKETEX_BASE_DPI",
            ])
            .into(),
    };
    let of = |choices: &'static [&str]| move |dice: &mut Dice| dice.pick(choices).to_owned();
    let scripts = of(&[
        "pk", "pk", "tfm", "tfm", "tex", "tex", "mf", "fmt", "ofm", "ocp", "other",
    ]);
    let valued: [(&'static str, u32, Chooser); 19] = [
        ("-cnf-line", 15, &|dice| cnf_line(dice, pool)),
        ("-progname", 30, &of(&PROGRAMS)),
        ("-engine", 15, &of(&["x", "/", "tex"])),
        ("-mode", 15, &of(&["cx", ""])),
        (
            "-dpi",
            20,
            &of(&["300", "599", "602", "657", "510", "8500", "5000x"]),
        ),
        ("-format", 30, &|dice| format(dice, pool)),
        ("-no-mktex", 4, &scripts),
        ("-mktex", 30, &scripts),
        ("-subdir", 6, &of(&["x", "/y/", "fonts/x", "ex", ""])),
        ("-show-path", 8, &|dice| format(dice, pool)),
        ("-expand-var", 10, &path),
        ("-expand-braces", 10, &path),
        ("-expand-path", 12, &path),
        ("-path", 10, &path),
        ("-var-value", 10, &variable),
        ("-var-brace-value", 10, &variable),
        ("-safe-in-name", 3, &of(&OUTPUT_NAMES)),
        ("-safe-out-name", 10, &of(&OUTPUT_NAMES)),
        ("-safe-extended-out-name", 10, &of(&OUTPUT_NAMES)),
    ];
    let mut words = Vec::new();
    for (option, percent, value) in valued {
        if dice.feature(option, percent) {
            words.push(format!("{option}={}", value(dice)));
        }
    }
    // The reference reads freed memory if it first needs texmf.cnf in the middle of a `//`.
    if words
        .iter()
        .any(|word| word.contains("path=") && (word.contains("//") || word.contains(",}")))
    {
        words.push("-expand-var=$ROOT".into());
    }
    for (switch, percent) in [
        ("-all", 35),
        ("-must-exist", 25),
        ("-casefold-search", 25),
        ("-no-casefold-search", 5),
        ("-interactive", 5),
    ] {
        words.extend(dice.feature(switch, percent).then(|| switch.to_owned()));
    }
    words.push("--".into());
    let most_names = if dice.feature("enough names for the index", 15) {
        100
    } else {
        6
    };
    let names = dice.several(1..most_names, |dice| name(dice, pool));
    let typed = dice.several(0..4, |dice| {
        [
            name(dice, pool).into_vec(),
            dice.pick(&["\n", "\r\n", "\nq\n"]).into(),
        ]
        .concat()
    });
    (
        words.into_iter().map(OsString::from).chain(names).collect(),
        typed.concat(),
    )
}
