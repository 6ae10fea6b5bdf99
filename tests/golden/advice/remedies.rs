//! Each remedy of `fontware why` is carried out, and the lookup then succeeds. Those that need
//! TeX's scripts are carried out by the conformance suite.

use super::chains::{LETTERS, with_lines};
use super::installations::EMPTY_LISTING;
use super::workshop::Workshop;

fn with(file: &str) -> Workshop {
    Workshop::new().file(file, "")
}

fn first_cause(shop: &Workshop, arguments: &str) -> String {
    let text = shop.text(&format!("fontware why {arguments}"));
    let lines = text
        .lines()
        .skip_while(|line| !line.starts_with("cause"))
        .take(2);
    lines.map(|line| &line[9..]).collect::<Vec<_>>().join("\n")
}

fn first_command(shop: &Workshop, arguments: &str) -> String {
    let text = first_cause(shop, arguments);
    text.split_once("run: ").expect(&text).1.into()
}

#[test]
fn another_question_finds_it() {
    for (file, arguments, code, call) in [
        (
            "web2c/pdftex/memo.fmt",
            "memo.fmt",
            "other-engine",
            "--engine pdftex memo.fmt",
        ),
        (
            "tex/context/memo.sty",
            "memo.sty",
            "other-program",
            "--progname context memo.sty",
        ),
        (
            "doc/memo/memo.pdf",
            "memo.pdf",
            "other-format",
            "--format 'TeX system documentation' memo.pdf",
        ),
        (
            "tex/generic/memo.pgf",
            "memo.pgf",
            "other-format",
            "--format tex memo.pgf",
        ),
        (
            "memos/memo.xml",
            "memo.xml",
            "other-format",
            "--format 'other text files' --progname memos memo.xml",
        ),
        ("tex/generic/memo.sty", "memo", "other-suffix", "memo.sty"),
        (
            "tex/generic/memo.sty",
            "old/memo.sty",
            "other-folder",
            "memo.sty",
        ),
        (
            "fonts/pk/cx/reed.300pk",
            "reed.300pk --mode ljfour",
            "other-mode",
            "--mode cx reed.300pk",
        ),
        (
            "fonts/pk/cx/dpi300/reed.pk",
            "reed.600pk",
            "other-resolution",
            "reed.300pk",
        ),
        ("tex/generic/memo.sty", "Memo.sty", "other-case", "memo.sty"),
        (
            "tex/generic/memo.sty",
            "meno.sty",
            "near-spelling",
            "memo.sty",
        ),
        (
            "tex/generic/-it's $x\t.sty",
            r"-- $'-it\'s $x\t'",
            "other-suffix",
            r"-- $'-it\047s\040\044x\011.sty'",
        ),
    ] {
        let command = with(&format!("dist/{file}")).mend(&format!("why {arguments}"), code);
        assert_eq!(command, format!("fontware why {call}"));
    }
}

#[test]
fn a_font_s_name_leads_to_its_chain() {
    assert_eq!(
        with_lines(Workshop::new(), "").mend("why heron", "font-name"),
        "fontware font heron"
    );
}

#[test]
fn a_setting_hides_it() {
    let memo = "dist/tex/generic/memo.sty";
    for (file, variable, value, code, command) in [
        (
            memo,
            "TEXINPUTS",
            "mine",
            "hidden-by-variable",
            "export TEXINPUTS=mine:",
        ),
        (
            memo,
            "TEXMFDIST",
            "@/removed",
            "stale-variable",
            "unset TEXMFDIST",
        ),
        (memo, "TEXMF", "@/removed", "stale-variable", "unset TEXMF"),
        (
            "styles/extra/memo.sty",
            "TEXINPUTS",
            "a:@/styles/:",
            "in-subfolder",
            "export TEXINPUTS=a:@/styles//:",
        ),
        (
            "a,b/memo.sty",
            "TEXINPUTS",
            "@/a,b:",
            "comma-in-path",
            "ln -s a,b @/a-b && export TEXINPUTS=@/a-b:",
        ),
        (
            "a,b/texmf/tex/generic/memo.sty",
            "HOME",
            "@/a,b",
            "comma-in-path",
            "ln -s a,b @/a-b && export HOME=@/a-b",
        ),
    ] {
        assert_eq!(
            with(file).env(variable, value).mend("why memo.sty", code),
            command
        );
    }
    let both = with(memo)
        .env("TEXMF", "none")
        .env("TEXMFDIST", "none")
        .env("TEXMFHOME", "none");
    assert_eq!(
        both.mend("why memo.sty", "stale-variable"),
        "unset TEXMF && unset TEXMFDIST"
    );
}

#[test]
fn a_link_is_passed_by() {
    let shop = with("real/memo.sty")
        .after("mkdir -p ../dist/tex/generic/a && ln -s $ROOT/real ../dist/tex/generic/a");
    let shop = shop.env("texmf_nlink_for_leaf", "1");
    // Only some file systems count a directory's links.
    if shop.text("stat -c %h ../dist/tex/generic/a") == "2\n" {
        shop.mend("why memo.sty", "skipped-link");
    } else {
        assert_eq!(shop.json("why memo.sty").0, 0);
    }
}

/// Two distributions, each with `kpsewhich` and `tex`, of which the second has the file.
fn distributions() -> Workshop {
    let cnf = "TEXMF = $SELFAUTOPARENT/texmf-dist\nTEXINPUTS = $TEXMF/tex//\n";
    let shop = ["first", "second"]
        .into_iter()
        .fold(Workshop::bare(), |shop, name| {
            let programs = format!("../{name}/bin/arch");
            shop.file(&format!("{name}/texmf-dist/web2c/texmf.cnf"), cnf)
                .after(&format!(
                    "mkdir -p {programs} && cd {programs} && touch kpsewhich tex && chmod +x *"
                ))
        });
    let ours = shop.text("dirname $(command -v fontware)");
    shop.file("second/texmf-dist/tex/memo.sty", "").env(
        "PATH",
        &format!("@/first/bin/arch:@/second/bin/arch:{}", ours.trim()),
    )
}

#[test]
fn another_distribution_has_it() {
    assert_eq!(
        distributions().mend("why memo.sty", "other-distribution"),
        "export PATH=@/second/bin/arch:\"$PATH\""
    );
}

#[test]
fn texmfcnf_hides_the_distribution() {
    let shop = distributions()
        .file("first/texmf-dist/tex/memo.cls", "")
        .file("mine/texmf.cnf", "main_memory = 9\n");
    let shop = shop.env("TEXMFCNF", "@/mine");
    assert_eq!(
        shop.mend("why memo.cls", "hidden-by-variable"),
        "export TEXMFCNF=@/mine:"
    );
    assert_eq!(
        shop.env("TEXMFCNF", "@/none")
            .mend("why memo.cls", "no-texmf-cnf"),
        "unset TEXMFCNF"
    );
}

#[test]
fn only_the_user_s_own_files_are_moved() {
    let command = with("home/texmf/memo.sty").mend("why memo.sty -p generic", "outside-path");
    let place = "@/home/texmf/tex/generic";
    assert_eq!(
        command,
        format!("mkdir -p {place} && mv -n @/home/texmf/memo.sty {place}")
    );
    assert_eq!(
        with("dist/memo.sty").mend("why memo.sty", "outside-path"),
        "export TEXINPUTS=@/dist:"
    );
    let hidden = "tex/generic/.old/memo.sty";
    assert_eq!(
        with(&format!("dist/{hidden}")).mend("why memo.sty", "hidden-folder"),
        "export TEXINPUTS=@/dist/tex/generic/.old:"
    );
    let own = with(&format!("local/{hidden}"));
    assert!(
        first_cause(&own, "memo.sty").contains("rename @/local/tex/generic/.old without the dot")
    );
    own.after("mv ../local/tex/generic/{.,}old && fontware why memo.sty");
}

#[test]
fn a_listed_tree_is_missing_from_texmfdbs() {
    let shop = with("dist/tex/generic/memo.sty").file("dist/ls-R", "./tex/generic:\nmemo.sty\n");
    let shop = shop.after("sed -i 's/,$TEXMFDIST/,!!$TEXMFDIST/' ../cnf/texmf.cnf");
    assert_eq!(
        shop.mend("why memo.sty", "no-ls-r"),
        "export TEXMFDBS=@/dist:@/nowhere"
    );
}

#[test]
fn a_script_would_make_it() {
    let shop = with("dist/fonts/source/reed12.mf").file("dist/fonts/tfm/reed10.tfm", "");
    assert!(
        first_cause(&shop, "reed12.tfm").starts_with("@/dist/fonts/source/reed12.mf is its source")
    );
    assert_eq!(first_command(&shop, "reed12.tfm"), "mktextfm reed12");
    assert_eq!(
        first_command(&shop, "reed12.720pk"),
        "mktexpk --mfmode / --bdpi 600 --mag 720/600 --dpi 720 reed12"
    );
}

#[test]
fn a_bitmap_is_wanted_only_because_a_map_file_is_not_enabled() {
    let shop = with_lines(Workshop::new(), "")
        .font("egret", LETTERS)
        .file("dist/fonts/map/egret.map", "egret Heron <heron.pfb\n");
    assert_eq!(
        first_command(&shop, "egret.600pk"),
        "updmap-sys --enable Map=egret.map"
    );
    shop.mend("why heron.600pk", "font-name");
}

#[test]
fn a_variable_shows_its_value_and_origin() {
    let shown = |shop| {
        first_cause(&shop, "TEXMFLOCAL")
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    let start = "TEXMFLOCAL is a variable with the value";
    assert_eq!(
        shown(Workshop::new()),
        format!("{start} @/local, set in @/cnf/texmf.cnf:4 as $ROOT/local")
    );
    assert_eq!(
        shown(Workshop::new().env("TEXMFLOCAL", "x")),
        format!("{start} x, set in the environment")
    );
}

#[test]
fn absent_means_absent_from_everywhere() {
    let listed = with("other/x/memo.sty")
        .file("other/ls-R", "./x:\nmemo.sty\n")
        .env("TEXMFDBS", "@/other");
    assert_eq!(
        listed.mend("why memo.sty", "outside-path"),
        "export TEXINPUTS=@/other/x:"
    );
    let in_another_path = with("refs/memo.sty").env("BSTINPUTS", "@/refs");
    assert_eq!(
        in_another_path.mend("why memo.sty", "other-format"),
        "fontware why --format bst memo.sty"
    );
    assert_eq!(
        Workshop::new().json("why memo.sty").1["causes"][0]["code"],
        "absent"
    );
}

#[test]
fn the_package_database_names_the_package() {
    let shop = Workshop::new()
        .file("tlpkg/texlive.tlpdb", "name here\nrunfiles size=1\n texmf-dist/tex/lost.sty\n")
        .file("tlpkg/texlive.tlpdb.main.0a", "name a\nlongdesc a/memo.sty\n RELOC/doc/memo.sty details=\"x\"\n RELOC/doc/a.pdf\n\nname memos\n RELOC/tex/memo.sty\n");
    for (name, command) in [
        ("memo.sty", "tlmgr install memos"),
        ("a.pdf", "tlmgr install --with-doc a"),
        ("lost.sty", "tlmgr install --reinstall here"),
        ("emo.sty", "tlmgr search --global --file /emo.sty"),
    ] {
        assert_eq!(
            shop.json(&format!("why {name}")).1["causes"][0]["command"],
            command
        );
    }
}

#[test]
fn latex_cannot_ask_for_its_definitions_in_another_case() {
    let listed = |tree: &str| {
        with(&format!("{tree}/tex/generic/uheronOne.fd"))
            .file(
                &format!("{tree}/ls-R"),
                format!("{EMPTY_LISTING}./tex/generic:\nuheronOne.fd\n"),
            )
            .env("TEXMF", "{!!$TEXMFLOCAL,!!$TEXMFDIST}")
            .env("TEXMFDBS", &format!("@/{tree}"))
    };
    let folder = "@/local/tex/generic";
    assert_eq!(
        first_command(&listed("local"), "uheronone.fd"),
        format!("mv {folder}/uheronOne.fd {folder}/uheronone.fd && mktexlsr @/local")
    );
    assert_eq!(
        listed("dist").mend("why uheronone.fd", "other-case"),
        "cp @/dist/tex/generic/uheronOne.fd uheronone.fd"
    );
}

#[test]
fn a_format_comes_from_its_source_and_from_no_package() {
    let shop = Workshop::new().file("tlpkg/texlive.tlpdb", "").file(
        "tlpkg/texlive.tlpdb.main",
        "name memos\n RELOC/tex/memo.ini\n",
    );
    assert_eq!(first_command(&shop, "memo.fmt"), "tlmgr install memos");
    let unknown = &shop.json("why note.fmt").1["causes"][0];
    assert!(
        unknown["cause"]
            .as_str()
            .unwrap()
            .contains("no fmtutil.cnf has a line")
    );
    assert!(unknown["command"].is_null());
    let shop = shop
        .env("TEXMFSYSCONFIG", "@/config")
        .file("dist/web2c/fmtutil.cnf", "#! memo tex - memo.ini # old\n");
    assert_eq!(
        first_command(&shop, "memo.fmt"),
        "tlmgr install memos && mkdir -p @/config/web2c \
         && printf '\\n%s\\n' 'memo tex - memo.ini' >> @/config/web2c/fmtutil.cnf \
         && fmtutil-sys --byfmt memo && fontware why --engine tex memo.fmt"
    );
}

#[test]
fn a_lost_file_of_the_distribution_is_installed_again() {
    let shop = with("dist/tex/generic/other.sty")
        .file("dist/ls-R", "./tex/generic:\nmemo.sty\n")
        .file(
            "tlpkg/texlive.tlpdb",
            "name memos\n texmf-dist/tex/generic/memo.sty\n",
        )
        .env("TEXMFDBS", "@/dist");
    assert_eq!(
        first_command(&shop, "memo.sty"),
        "tlmgr install --reinstall memos"
    );
}
