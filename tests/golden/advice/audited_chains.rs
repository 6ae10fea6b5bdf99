//! `fontware check` says of a font what `fontware font` does.

use super::across_files::audit;
use super::chains::{CHAINS, LETTERS, encoding, mapping_to, with_lines};
use super::type1;
use super::workshop::Workshop;
use crate::support::dvi::{Dvi, font};
use crate::support::programs::Programs;
use crate::support::terminal::shown_on_a_terminal;

#[test]
fn a_font_has_a_finding_just_if_some_driver_fails_on_it() {
    let mut wrong = Vec::new();
    // The deep ones take long to make, and eleven deep stands for them.
    for chain in CHAINS
        .iter()
        .filter(|it| !it.name.ends_with("deep") || it.name == "eleven deep")
    {
        let shop = (chain.build)(Workshop::new().file("work/dvipdfmx.cfg", "f pdftex.map\n"));
        if shop.path("work/top.tfm").exists() {
            let (_, findings) = audit(&shop, "top ./pdftex.map");
            let works = chain.causes().all(|(_, cause)| cause.is_empty());
            if findings.is_empty() != works {
                wrong.push(format!("{}: {findings}", chain.name));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_finding_tells_how_far_a_font_fails() {
    for (line, status, code) in [
        ("top Heron <cut.pfb", 1, "font-undrawable"),
        ("top Egret <heron.pfb", 1, "font-fails-driver"),
        (
            "top Heron \"Enc ReEncodeFont\" <e.enc <heron.pfb",
            1,
            "font-lacks-glyphs",
        ),
        ("top Times-Roman", 0, "font-not-embedded"),
    ] {
        let shop = with_lines(Workshop::new(), line)
            .font("top", LETTERS)
            .file("work/cut.pfb", &type1::font("AB")[..600])
            .file("work/e.enc", encoding("Z"));
        assert_eq!(audit(&shop, "top"), (status, format!("top.tfm {code}")));
    }
}

#[test]
fn a_map_file_is_read_as_its_drivers_read_it() {
    let shop = with_lines(Workshop::new(), "top Heron \"1.67 SlantFont\" <heron.pfb");
    assert_eq!(
        audit(&shop, "./pdftex.map ./psfonts.map"),
        (1, "pdftex.map map-syntax".into())
    );
    let shop = shop
        .file("work/new.map", "a Egret <heron.pfb\nb Heron <cut.pfb\n")
        .file("work/cut.pfb", &type1::font("AB")[..600]);
    assert_eq!(
        audit(&shop, "new.map").1,
        "new.map map-mistake, new.map map-file-damaged"
    );
}

#[test]
fn a_virtual_font_without_its_postamble_is_broken() {
    let shop = with_lines(Workshop::new(), "")
        .font("top", &mapping_to("heron"))
        .after(r"LC_ALL=C sed -i '$s/\xf8*$//' top.vf");
    assert_eq!(
        audit(&shop, "--severity broken top.vf"),
        (1, "top.vf vf-no-postamble".into())
    );
}

#[test]
fn a_font_without_any_file_is_not_called_sound() {
    let page = Dvi::new(&[font(0, "egret")], &[&[0xab, b'A']]).bytes();
    let shop = with_lines(Workshop::new(), "").file("work/d.dvi", page);
    assert_eq!(audit(&shop, "d.dvi"), (1, "d.dvi dvi-font-missing".into()));
}

#[test]
fn a_whole_distribution_is_summed_up_by_cause_and_package_at_a_terminal() {
    let packages = [
        ("egret", 20),
        ("heron", 2),
        ("ibis", 3),
        ("stork", 1),
        ("crane", 1),
    ];
    let files = packages.into_iter().flat_map(|(package, count)| {
        (0..count)
            .map(move |index| format!("dist/fonts/tfm/public/{package}/t1/{package}{index}.tfm"))
    });
    let shop = files.fold(Workshop::new().env("NO_COLOR", "1"), |shop, file| {
        shop.file(&file, "")
    });
    let (text, _) = shown_on_a_terminal(|terminal| {
        let mut command = shop.command("fontware", &Programs::ours());
        command.arg("check").stdout(terminal).status().unwrap()
    });
    let groups = "\
refused [tfm-frame] The TFM file is cut off, or its table sizes are impossible.
     20  egret             egret0.tfm: The file is empty
      3  ibis              ibis0.tfm: The file is empty
      2  heron             heron0.tfm: The file is empty
      2  crane, stork
";
    assert!(text.replace('\r', "").contains(groups), "{text}");
    assert_eq!(
        shop.text("fontware check").matches("[tfm-frame]").count(),
        27
    );
}

#[test]
fn the_health_of_the_installation_comes_first_with_its_remedy() {
    let shop = Workshop::new()
        .file("dist/fonts/tfm/a.tfm", "")
        .file("dist/web2c/updmap.cfg", "Map lost.map\n")
        .after("mkdir -p ../dist/fonts/map && touch ../dist/fonts/map/{dvips,pdftex,ps2pk}35.map");
    assert_eq!(
        audit(&shop, ""),
        (1, "updmap.cfg updmap-dead-entry, a.tfm tfm-frame".into())
    );
    assert_eq!(
        audit(&shop, "updmap.cfg"),
        (1, "updmap.cfg updmap-dead-entry".into())
    );
    assert_eq!(audit(&shop, "a").1, "a.tfm tfm-frame");
    let command = &shop.json("check").1["findings"][0]["command"];
    let text = shop.text("fontware check");
    assert!(text.starts_with("The installation needs repair.\n"));
    let remedy = text.lines().nth(2).unwrap();
    assert!(
        remedy.starts_with("  remedy: ") && remedy.contains("lost.map"),
        "{text} {command}"
    );
}

#[test]
fn faults_in_the_distributions_own_fonts_are_set_apart() {
    let shop = Workshop::new().file("dist/fonts/tfm/a.tfm", "");
    let (status, report) = shop.json("check");
    assert_eq!(
        (status, &report["findings"][0]["in_distribution"]),
        (0, &true.into())
    );
    let shop = shop.file("home/texmf/fonts/tfm/b.tfm", "");
    let text = shop.text("fontware check; echo $?");
    let parts = [
        "Whether the installation is healthy cannot be told.",
        "b.tfm: refused",
        "You need not act on them",
        "a.tfm: refused",
        "because no updmap.cfg was found.",
        "2 files checked: 1 with faults, 1 with faults of the distribution's, 0 with harmless findings only\n1\n",
    ];
    let places = parts.map(|part| text.find(part));
    assert!(places[0] == Some(0) && places.is_sorted(), "{text}");
    assert_eq!(shop.json("check ../dist").0, 1);
    assert_eq!(shop.json("check updmap.cfg").0, 2);
}

#[test]
fn a_font_that_only_dvips_has_no_line_for_is_harmless() {
    let shop = with_lines(Workshop::new(), "")
        .font("top", LETTERS)
        .after("echo 'top Heron <heron.pfb' >>pdftex.map");
    assert_eq!(audit(&shop, "top"), (0, "top.tfm font-needs-driver".into()));
}

#[test]
fn a_configuration_that_stops_a_driver_is_blamed_once() {
    let shop = with_lines(Workshop::new(), "top Heron <heron.pfb")
        .font("top", LETTERS)
        .file("home/.dvipsrc", "h lost.pro\n");
    assert_eq!(
        audit(&shop, "top heron"),
        (1, ".dvipsrc driver-configuration".into())
    );
}
