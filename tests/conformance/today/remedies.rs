//! The remedies that depend on the distribution: its package manager, and its fmtutil.

use crate::advice::drivers::workshop;
use crate::advice::workshop::Workshop;

/// fmtutil writes only into the scratch directory, whichever its mode.
fn with_format(tree: &str, line: &str) -> Workshop {
    workshop()
        .env("TEXMFLOCAL", "@/local")
        .env("TEXMFDEBIAN", "@/debian")
        .env("TEXMFSYSVAR", "@/sysvar")
        .env("TEXMFSYSCONFIG", "@/sysconfig")
        .env("TEXMFDBS", "$TEXMFDIST")
        .env("TEXMF", "{$TEXMFCONFIG,$TEXMFVAR,$TEXMFHOME,$TEXMFSYSCONFIG,$TEXMFSYSVAR,$TEXMFLOCAL,$TEXMFDEBIAN,!!$TEXMFDIST}")
        .file(&format!("{tree}/web2c/fmtutil.cnf"), line)
        .file(&format!("{tree}/tex/zzmemo.ini"), "\\dump\n")
}

#[test]
#[ignore = "needs today's TeX"]
fn fmtutil_builds_the_format() {
    const LINE: &str = "zzmemo pdftex - *zzmemo.ini\n";
    const WORKS: &str = r"MKTEXFMT=0 pdftex -fmt=zzmemo '\end'";
    for (tree, program) in [("local", "fmtutil-sys"), ("home/texmf", "fmtutil-user")] {
        let shop = with_format(tree, LINE);
        assert_eq!(
            shop.mend("why zzmemo.fmt", "made-on-demand"),
            format!("{program} --byfmt zzmemo && fontware why --engine pdftex zzmemo.fmt")
        );
        shop.after(WORKS);
    }
    let disabled = with_format("debian", &format!("#! {LINE}"));
    disabled.mend("why zzmemo.fmt", "made-on-demand");
    disabled.after(WORKS);
    let portable = with_format("local", LINE)
        .env("TEXMFHOME", "@/local")
        .env("TEXMFVAR", "@/sysvar")
        .env("TEXMFCONFIG", "@/sysconfig");
    portable.mend("why zzmemo.fmt", "made-on-demand");
}

#[test]
#[ignore = "needs today's TeX"]
fn a_package_is_offered_only_if_apt_file_names_it() {
    let command =
        |shop: &Workshop, name| shop.json(&format!("why {name}")).1["causes"][0]["command"].take();
    assert!(command(&workshop(), "zzheron.sty").is_null());
    let shop = workshop().programs(
        "apt-file",
        "echo 'tex-heron: /usr/share/texmf/tex/latex/zzheron.sty'\n\
         echo 'texstudio: /usr/share/texstudio/zzswift.sty'",
    );
    assert_eq!(command(&shop, "zzheron.sty"), "apt-get install tex-heron");
    assert!(command(&shop, "zzswift.sty").is_null());
}
