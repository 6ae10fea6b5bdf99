//! Changes to the configuration of updmap, the drivers and the scripts.

use fastrand::Rng;

use super::{file_ending, pick, text_of};
use crate::broken::installation::Installation;

/// The line of updmap.cfg that enables the subject's map file.
pub fn entry(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let ((_, map), file) = (
        installation.subject.line?,
        installation.layout.configuration,
    );
    let text = text_of(installation, file)?;
    let line = text.lines().find(|line| line.ends_with(map))?;
    installation.claim(file)?;
    let new = match rng.usize(..8) {
        0 => return installation.updmap(&format!("--disable {map}")),
        1 => {
            installation.set_mode(file, 0o200)?;
            return installation.updmap("");
        }
        2 => format!("#! {line}"),
        3 => format!("# {line}"),
        4 => format!("KanjiMap {map}"),
        5 => format!("map {map}"),
        _ => String::new(),
    };
    installation.write(file, text.replace(line, &new))?;
    installation.tell(format!("{file}: {new:?}"))?;
    installation.updmap("")
}

/// updmap has refused to run since before the subject's map file was enabled.
pub fn dead_entry(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let (_, map) = installation
        .subject
        .line
        .filter(|&(font, _)| font != "ptmr8r")?;
    let file = installation.layout.configuration;
    let text = text_of(installation, file)?;
    let line = text.lines().find(|line| line.ends_with(map))?;
    installation.claim(file)?;
    installation.write(file, text.replace(line, ""))?;
    installation.updmap("")?;
    let new = match rng.usize(..3) {
        0 => line.replace(".map", "s.map"),
        1 => "Map gone.map".into(),
        _ => format!("{line}\nMap gone.map"),
    };
    installation.write(file, text.replace(line, &new))?;
    installation.tell(format!("{file}: {new:?}"))
}

pub fn option(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let for_all = ["pdftexDownloadBase14 false", "dvipsPreferOutline false"];
    let for_standard_fonts = [
        "pdftexDownloadBase14 false",
        "dvipsDownloadBase35 false",
        "LW35 URW",
        "LW35 ADOBE",
        "LW35 ADOBEkb",
    ];
    let setting = match installation.subject.line? {
        ("ptmr8r", _) => pick(rng, &for_standard_fonts),
        _ => pick(rng, &for_all),
    };
    installation.updmap(&format!("--setoption {setting}"))
}

/// A map file that a driver's configuration adds, with a line for the subject whose outline is
/// gone.
fn added_map(installation: &mut Installation) -> Option<()> {
    let (font, _) = installation.subject.line?;
    let line = format!("{font} Lost <lost.pfb\n");
    installation.spoil("work/mine.map", Some(line.into()), "names a lost outline")
}

pub fn dvips(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    const LINES: [&str; 9] = [
        "p crane.map",
        "p lost.map",
        "p +lost.map",
        "p +mine.map",
        "p +crane.map % a remark",
        "p psfonts_pk.map",
        "D 601",
        "D 300\nM cx",
        "h lost.pro",
    ];
    let (file, line) = (
        pick(rng, &["dist/dvips/config/config.ps", "home/.dvipsrc"]),
        pick(rng, &LINES),
    );
    if line.contains("mine.map") {
        added_map(installation)?;
    }
    let text = text_of(installation, file).unwrap_or_default() + line + "\n";
    installation.spoil(file, Some(text.into()), &format!("{line:?}"))
}

pub fn dvipdfmx(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    const INSTEAD: [&str; 7] = [
        "",
        "%f pdftex.map",
        "f pdftx.map",
        "f psfonts.map",
        "f pdftex.map % a remark",
        "f pdftex.map\nf mine.map",
        "f pdftex.map\nf lost.map",
    ];
    let (file, line) = ("dist/dvipdfmx/dvipdfmx.cfg", pick(rng, &INSTEAD));
    if line.contains("mine.map") {
        added_map(installation)?;
    }
    let text = text_of(installation, file)?.replace("f pdftex.map", line);
    installation.spoil(file, Some(text.into()), &format!("{line:?}"))
}

/// A search path without the colon that stands for the usual one.
pub fn variable(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let paths = [
        (".tfm", "TFMFONTS"),
        (".vf", "VFFONTS"),
        (".enc", "ENCFONTS"),
        (".pfb", "T1FONTS"),
        (".pfb", "TEXFONTMAPS"),
        (".mf", "MFINPUTS"),
    ];
    let (suffix, variable) = pick(rng, &paths);
    file_ending(installation, rng, &[suffix])?;
    installation.run(&format!("export {variable}=$ROOT/work"))
}

/// The font cannot be made on demand.
pub fn scripts(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    const TOOLS: &str = "awk basename cat chmod cmp cp dirname env expr find grep ln ls mkdir mv perl \
        pwd rm sed sh sort test touch tr uname uniq gs gftopk kpseaccess kpsereadlink kpsestat \
        kpsewhich fontware mktexlsr mktexmf mktexpk mktextfm updmap updmap-sys updmap-user";
    file_ending(installation, rng, &[".mf"])?;
    installation.claim("scripts")?;
    let fonts = match installation.layout.is_portable {
        true => "sysvar/fonts",
        false => "home/var/fonts",
    };
    match rng.usize(..4) {
        0 => installation.run("export MKTEXPK=0 MKTEXTFM=0"),
        1 => {
            installation.run(&format!("mkdir -p {fonts}"))?;
            installation.set_mode(fonts, 0o555)?;
            installation.set_mode("cache", 0o555)
        }
        2 => installation.run(&format!("mkdir -p {fonts} && chmod 555 {fonts}")),
        _ => {
            installation.enter(&format!("mkdir ../bin && ln -s $(type -P {TOOLS}) ../bin"));
            installation.lack_program("mf")
        }
    }
}
