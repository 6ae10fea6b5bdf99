//! Changes to a font's map line, and to whether it reaches the drivers.

use fastrand::Rng;

use super::{generated_in, name_of, pick, text_of};
use crate::broken::installation::Installation;

/// One slip of the fingers, or one mistaken idea of the syntax.
fn slip(line: &str, rng: &mut Rng) -> String {
    let at = rng.usize(..line.len().max(2) - 1).min(line.len());
    let (before, after) = line.split_at(at);
    let rest = |skipped: usize| after.get(skipped..).unwrap_or_default();
    let mut words: Vec<_> = line.split(' ').collect();
    let word = rng.usize(..words.len());
    match rng.usize(..20) {
        0..=2 => format!("{before}{}", rest(1)),
        3 | 4 => {
            let letter = pick(rng, &['a', 'x', '1', '.', '-', ' ', '"', '<', '[']);
            format!("{before}{letter}{after}")
        }
        5 => {
            let swapped: String = after
                .chars()
                .take(2)
                .collect::<Vec<_>>()
                .iter()
                .rev()
                .collect();
            format!("{before}{swapped}{}", rest(2))
        }
        6 => {
            format!(
                "{before}{}",
                after.to_uppercase().chars().take(1).collect::<String>()
            ) + rest(1)
        }
        7 | 8 => {
            words.remove(word);
            words.join(" ")
        }
        9 => {
            let other = rng.usize(..words.len());
            words.swap(word, other);
            words.join(" ")
        }
        10 => format!("{line} {}", pick(rng, &["% my font", "# mine", "%", "\r"])),
        11 => format!("{}{line}", pick(rng, &["%", "% ", " ", "#", "\t"])),
        12 => {
            words.insert(2.min(words.len()), pick(rng, &["4", "34"]));
            words.join(" ")
        }
        13 => line
            .rsplit_once(" <")
            .map_or(line, |(start, _)| start)
            .into(),
        _ => {
            let (old, new) = pick(rng, &CONFUSIONS);
            line.replacen(old, new, 1)
        }
    }
}

const CONFUSIONS: [(&str, &str); 16] = [
    ("\"", ""),
    ("\" <", " <"),
    ("\"", "'"),
    ("<", ""),
    ("<", "<<"),
    ("<", "< "),
    ("<", "<["),
    (" <", "<"),
    (" ", "\t"),
    (".pfb", ""),
    (".pfb", ".pfa"),
    (".enc", ""),
    ("ReEncodeFont", "ReencodeFont"),
    ("ReEncodeFont", "ReEncodeFont 3 SlantFont"),
    ("ReEncodeFont", "ReEncodeFont .8 ExtendFont"),
    (" ", ".tfm "),
];

fn line_of<'t>(text: &'t str, font: &str) -> Option<&'t str> {
    text.lines()
        .find(|line| line.split(' ').next() == Some(font))
}

/// The file's text with a slip or two in the font's line, and that line.
fn with_slips(text: &str, font: &str, rng: &mut Rng) -> Option<(String, String)> {
    let line = line_of(text, font)?;
    let slips = if rng.usize(..4) == 0 { 2 } else { 1 };
    let new = (0..slips).fold(line.to_owned(), |line, _| slip(&line, rng));
    (new != line).then(|| (text.replacen(line, &new, 1), format!("{new:?}")))
}

/// The text with the font's line as an earlier release had it, whose files are gone, or without it.
fn outdated(text: &str, font: &str, rng: &mut Rng) -> Option<String> {
    let line = line_of(text, font)?;
    let suffix = pick(rng, &[".enc", ".pfb", ".none"]);
    let old = Some(line.replacen(suffix, &format!("-old{suffix}"), 1)).filter(|old| old != line);
    Some(text.replacen(line, &old.unwrap_or_default(), 1))
}

fn slip_in(installation: &mut Installation, rng: &mut Rng, font: &str, map: &str) -> Option<()> {
    let file = installation.place(map);
    let (text, line) = with_slips(&text_of(installation, &file)?, font, rng)?;
    installation.spoil(&file, Some(text.into()), &line)?;
    installation.updmap("")
}

pub fn slip_in_source(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let (font, map) = installation.subject.line?;
    slip_in(installation, rng, font, map)
}

/// Another font's line, which comes before the subject's in the generated files.
pub fn slip_in_neighbour(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    installation
        .subject
        .line
        .filter(|&(font, _)| font != "egret")?;
    slip_in(installation, rng, "egret", "egret.map")
}

pub fn slip_in_generated(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let (font, _) = installation.subject.line?;
    let file = &generated_in(installation.layout.generated)[rng.usize(..2)];
    let (text, line) = with_slips(&text_of(installation, file)?, font, rng)?;
    installation.claim(file)?;
    installation.write(file, text)?;
    installation.tell(format!("{file}: {line}"))
}

/// A stronger updmap.cfg enables a map file of an earlier release.
pub fn conflict(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let (font, map) = installation.subject.line?;
    let text = text_of(installation, &installation.place(map))?;
    let mut rival = outdated(line_of(&text, font)?, font, rng).filter(|line| !line.is_empty())?;
    let file = "local/fonts/map/dvips/old/old.map";
    // Of equal rank, either would win at random, and the seed would not decide the case.
    (installation.layout.updmap == "updmap-sys").then_some(())?;
    if rng.bool() {
        installation.claim(file)?;
        installation.write(file, rival + "\n")?;
    } else {
        // Disabling it would cost the other font its line.
        rival += "\nplover CMTT10 <crane.pfb\n";
        installation.spoil(file, Some(rival.into()), "has two fonts")?;
        installation.damage.last_mut()?.original = Some("plover CMTT10 <crane.pfb\n".into());
    }
    installation.rehash(file)?;
    installation.updmap("--enable Map=old.map")
}

/// The generated files are from before the package was installed or updated, or are not there.
pub fn skipped_updmap(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let (font, _) = installation.subject.line?;
    let tree = installation.layout.generated;
    installation.claim(&format!("{tree}/fonts/map"))?;
    if rng.usize(..6) == 0 {
        installation.run(&format!("rm -r {tree}/fonts/map"))?;
        return installation.rehash(tree);
    }
    write_outdated(installation, rng, font, &generated_in(tree))
}

/// Older copies of the generated files come earlier in the path.
pub fn hidden_map(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let (font, _) = installation.subject.line?;
    let directories = [
        "work",
        "home/texmf/fonts/map/dvips",
        "local/fonts/map/pdftex",
        "",
    ];
    let copies = match pick(rng, &directories) {
        "" => generated_in("home/var"),
        directory => generated_in("").map(|file| format!("{directory}/{}", name_of(&file))),
    };
    if installation.layout.is_portable && copies[0].starts_with("home/") {
        return None;
    }
    installation.claim(&copies[0])?;
    write_outdated(installation, rng, font, &copies)?;
    installation.rehash(&copies[0])
}

fn write_outdated(
    installation: &mut Installation,
    rng: &mut Rng,
    font: &str,
    places: &[String; 2],
) -> Option<()> {
    let files = generated_in(installation.layout.generated);
    let old = |file| outdated(&text_of(installation, file)?, font, &mut rng.clone());
    let texts = [old(&files[0])?, old(&files[1])?];
    for (place, text) in places.iter().zip(texts) {
        installation.tell(format!("{place}: {:?}", line_of(&text, font)))?;
        installation.write(place, text)?;
    }
    Some(())
}
