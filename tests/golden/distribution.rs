//! The path search among its neighbours: other distributions, wrappers, scripts and mktexlsr.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::paths::in_distribution;
use crate::paths_differences::lay_out;
use crate::support::programs::{Programs, scratch_folder};

/// `native` lays out a TeX Live with one file, and `ours` copies our `kpsewhich` into a directory.
const PRELUDE: &str = r#"
put() { mkdir -p "${1%/*}" && printf '%b' "$2" >"$1" && chmod +x "$1"; }
ours() { mkdir -p "$1" && cp "$OURS/kpsewhich" "$1"; }
native() {
  put tl/texmf-dist/web2c/texmf.cnf 'TEXINPUTS = $SELFAUTOPARENT/texmf-dist/tex\n'
  put tl/texmf-dist/tex/story.tex ''
  put tl/bin/arch/tex ''
}
T=$PWD
export HOME=$T/home
"#;

/// What a script prints on both streams, with `T` for its directory.
fn shell(script: &str) -> String {
    let folder = scratch_folder();
    let root = folder.path().canonicalize().unwrap();
    let output = Command::new("bash")
        .args(["-c", &format!("exec 2>&1; {PRELUDE}{script}")])
        .env_clear()
        .env("PATH", "/usr/bin:/bin")
        .env("OURS", Programs::ours().folder)
        .current_dir(&root)
        .output();
    let text = String::from_utf8(output.unwrap().stdout).unwrap();
    text.replace(root.to_str().unwrap(), "T")
}

#[test]
fn a_personal_texmf_cnf_hides_no_distribution() {
    let found = shell(
        r"native
        for tree in texmf texmf-local .local/share/texmf; do
          put home/$tree/web2c/texmf.cnf 'TEXINPUTS = /stray\n'
        done
        for own in .cargo/bin .local/bin bin; do
          ours home/$own
          PATH=$HOME/$own:$T/tl/bin/arch:/usr/bin kpsewhich story.tex
        done",
    );
    assert_eq!(found, "T/tl/texmf-dist/tex/story.tex\n".repeat(3));
}

#[test]
fn links_beside_us_lead_to_their_distribution() {
    let found = shell(
        r"native; ours local/bin; ln -s $T/tl/bin/arch/tex local/bin
        put local/share/texmf/web2c/texmf.cnf 'TEXINPUTS = /stray\n'
        PATH=$T/local/bin:/usr/bin kpsewhich -var-value=SELFAUTOLOC story.tex",
    );
    assert_eq!(found, "T/tl/bin/arch\nT/tl/texmf-dist/tex/story.tex\n");
}

#[test]
fn the_layouts_of_mactex_homebrew_and_freebsd() {
    let found = shell(
        r"native; ours apart
        mkdir -p Library/TeX/Distributions/Programs
        ln -s Distributions/Programs/texbin Library/TeX/texbin
        ln -s $T/tl/bin/arch Library/TeX/Distributions/Programs/texbin
        for prefix in brew/Cellar/texlive/1 local; do
          put $prefix/bin/tex ''; put $prefix/share/texmf-dist/tex/story.tex ''
          put $prefix/share/texmf-dist/web2c/texmf.cnf 'TEXINPUTS = $SELFAUTODIR/share/texmf-dist/tex\n'
        done
        mkdir brew/bin; ln -s ../Cellar/texlive/1/bin/tex brew/bin
        ln -s Cellar/texlive/1/share brew
        for programs in Library/TeX/texbin brew/bin local/bin; do
          PATH=$T/apart:$T/$programs kpsewhich story.tex
        done",
    );
    let roots = ["tl", "brew/Cellar/texlive/1/share", "local/share"];
    let files = roots.map(|root| format!("T/{root}/texmf-dist/tex/story.tex\n"));
    assert_eq!(found, files.concat());
}

#[test]
fn a_wrapped_distribution_is_asked_for_its_places() {
    let found = shell(
        r##"native; ours apart; ours raw
        put env/cnf/texmf.cnf "TEXINPUTS = $T/env/tex\n"; put env/tex/story.tex ''
        put mine/texmf.cnf 'MINE = 1\n'
        put env/bin/kpsewhich "#!/bin/sh\nTEXMFCNF=\${TEXMFCNF-$T/env/cnf} exec $T/raw/kpsewhich \"\$@\"\n"
        path=$T/apart:$T/env/bin:$T/tl/bin/arch
        PATH=$path kpsewhich story.tex
        put env/bin/tex '#!/bin/sh\n'
        TEXMFCNF=$T/mine: PATH=$path kpsewhich -var-value=MINE story.tex"##,
    );
    assert_eq!(found, "T/env/tex/story.tex\n1\nT/env/tex/story.tex\n");
}

#[test]
fn wrappers_of_our_own_program_cause_no_loop() {
    let found = shell(
        r##"native; ours apart; ours raw
        for wrapper in one two; do
          put $wrapper/kpsewhich "#!/bin/sh\necho asked >>$T/log\nTEXMFHOME=/ exec $T/raw/kpsewhich \"\$@\"\n"
        done
        PATH=$T/apart:$T/one:$T/two:$T/tl/bin/arch kpsewhich story.tex; cat log"##,
    );
    assert_eq!(found, "T/tl/texmf-dist/tex/story.tex\nasked\nasked\n");
}

/// Runs `kpsewhich -mktex=tfm` with `mktextfm` made by `script`, in a caller that ignores SIGCHLD.
fn making_a_font(script: &str) -> String {
    shell(&format!(
        r"native; ours tl/bin/arch; {script}; trap '' CHLD
        PATH=$T/first:$T/tl/bin/arch kpsewhich -mktex=tfm new.tfm; ls *.log 2>/dev/null"
    ))
}

#[test]
fn a_caller_that_ignores_sigchld_gets_the_font() {
    let running = "\nkpathsea: Running mktextfm new.tfm\n";
    for first_line in ["#!/bin/sh", "# No interpreter is named."] {
        let script = format!(r"put first/mktextfm '{first_line}\n: >$1; echo $PWD/$1'");
        assert_eq!(making_a_font(&script), format!("{running}T/new.tfm\n"));
    }
    let logged = "kpathsea: Appending font creation commands to missfont.log.\nmissfont.log\n";
    for (script, reason) in [
        (":", "No such file or directory"),
        (
            "put first/mktextfm ''; chmod -x first/*",
            "Permission denied",
        ),
    ] {
        assert_eq!(
            making_a_font(script),
            format!("{running}mktextfm: {reason}\n{logged}")
        );
    }
}

#[test]
fn a_glyph_search_shows_in_later_paths_and_scripts() {
    let found = shell(
        r"native; ours tl/bin/arch; PATH=$T/tl/bin/arch:$PATH
        put d600/z.600pk ''; put z-600-pk/note.bib ''
        put tl/bin/arch/mktextfm '#!/bin/sh\necho $KPATHSEA_NAME $KPATHSEA_DPI $KPATHSEA_FORMAT >&2'
        PKFONTS='d$KPATHSEA_DPI' kpsewhich -format=bitmapfont z.600pk
        export PKFONTS=d600 BIBINPUTS='$KPATHSEA_NAME-$KPATHSEA_DPI-$KPATHSEA_FORMAT'
        kpsewhich z.600pk note.bib
        kpsewhich -mktex=tfm z.600pk new.tfm 2>&1 | grep '^z'",
    );
    assert_eq!(
        found,
        "d600/z.600pk\nd600/z.600pk\nz-600-pk/note.bib\nz 600 pk\n"
    );
}

#[test]
fn a_long_run_answers_from_ls_r_as_it_first_was() {
    let changes: [fn(&Path); 3] = [
        |file| fs::remove_file(file).unwrap(),
        |file| fs::write(file, "").unwrap(),
        |file| fs::write(file, "./tex/plain:\nunlisted.tex\n").unwrap(),
    ];
    for change in changes {
        let (folder, mut command) = lay_out(&in_distribution("", "kpsewhich -interactive here"));
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .map(Result::unwrap);
        assert_eq!(answers.next().unwrap(), "./here.tex");
        change(&folder.path().join("dist/ls-R"));
        child
            .stdin
            .take()
            .unwrap()
            .write_all(b"unlisted\nstory\n")
            .unwrap();
        assert_eq!(answers.collect::<Vec<_>>(), ["./dist/tex/plain/story.tex"]);
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

/// The verdicts are those of kpathsea 6.3.4, but for `.tex`, which 6.4.1 no longer excepts.
#[test]
fn openin_any_restricts_reading_unless_we_are_strict() {
    let names = [
        "a/b.tex",
        ".ssh/key",
        ".tex",
        "../up.tex",
        "a/../../up",
        "/etc/passwd",
        "/out/a",
        "~/a",
    ];
    let refusals = |option: &str, setting: &str, strict: &str| {
        let refusal = |name| {
            let case = in_distribution("", &format!("kpsewhich -{option}={name}"));
            let case = case
                .env("openin_any", setting)
                .env("FONTWARE_STRICT", strict);
            let outcome =
                Programs::ours().run(&case.env("TEXMFOUTPUT", "/out").env("TEXMFVAR", "/etc"));
            outcome.status.code().unwrap().to_string()
        };
        names.map(refusal).concat()
    };
    assert_eq!(refusals("safe-in-name", "", ""), "00000000");
    assert_eq!(refusals("safe-in-name", "a", ""), "00000000");
    assert_eq!(refusals("safe-in-name", "r", ""), "01100000");
    assert_eq!(refusals("safe-in-name", "p", ""), "01111101");
    assert_eq!(refusals("safe-extended-in-name", "p", ""), "01111001");
    assert_eq!(refusals("safe-in-name", "p", "1"), "00000000");
}
