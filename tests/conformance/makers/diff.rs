//! What `fontware diff` says about line breaks, against what TeX sets.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use serde_json::Value;

use crate::advice::drivers::{current_uptex, installed_program};
use crate::suite::{OURS, REFERENCE, check_all, count, installed, report, rng, sample};
use crate::support::case::Case;

/// How many characters are set in all their triples.
const IN_TRIPLES: usize = 16;
/// The brackets, stops and dashes to which Japanese fonts give types, and some letters.
const KANJI: &str = "あ漢っー「」『』（）［］〈〉【】、。，．・：；？！―…‘’“”";

/// The byte ranges of a TFM or JFM file's parts.
struct Layout {
    is_japanese: bool,
    /// The header, any types, the characters, four of dimensions, steps, kerns, recipes and
    /// parameters.
    parts: Vec<std::ops::Range<usize>>,
}

impl Layout {
    const STEPS: usize = 7;

    fn of(file: &[u8]) -> Option<Self> {
        let is_japanese = matches!(file, [0, 9 | 11, ..]);
        let start = if is_japanese { 28 } else { 24 };
        let (sizes, _) = file.get(..start)?.as_chunks();
        let sizes = Vec::from_iter(sizes.iter().map(|&it| usize::from(u16::from_be_bytes(it))));
        let types = if is_japanese { sizes[1] } else { 0 };
        let [header, first, last, ref tables @ ..] = sizes[sizes.len() - 11..] else {
            return None;
        };
        let lengths = [&[header, types, (last + 1).checked_sub(first)?], tables].concat();
        let parts = lengths.iter().scan(start, |at, words| {
            *at += 4 * words;
            Some(*at - 4 * words..*at)
        });
        let parts: Vec<_> = parts.collect();
        (parts.last()?.end <= file.len()).then_some(Self { is_japanese, parts })
    }
}

/// Changes a byte or swaps two words, mostly among the steps. Many such changes mean nothing.
fn mutated(mut file: Vec<u8>, rng: &mut Rng) -> Vec<u8> {
    let Some(Layout { parts, .. }) = Layout::of(&file) else {
        return file;
    };
    let mut choices = [&parts[..], &vec![parts[Layout::STEPS].clone(); 8]].concat();
    choices.retain(|part| !part.is_empty());
    let part = rng.choice(choices).unwrap();
    // The first and the last step are those of the boundary.
    let at = match rng.u8(..8) {
        0 => part.start + rng.usize(..4),
        1 => part.end - 1 - rng.usize(..4),
        _ => rng.usize(part.clone()),
    };
    match rng.u8(..4) {
        0 if at + 8 <= part.end => file[at / 4 * 4..][..8].rotate_left(4),
        1 => file[at] = rng.choice([0, 1, 2, 3, 5, 128, 255]).unwrap(),
        2 => file[at] = file[part.start + (rng.usize(..part.len()) & !3) + at % 4],
        _ => file[at] ^= 1 << rng.u8(..3),
    }
    file
}

/// The characters of ligatures and of the steps that differ, filled up with others.
fn lively_characters(files: [&[u8]; 2], rng: &mut Rng) -> Vec<u8> {
    let [old, new] = files.map(|file| {
        let steps = Layout::of(file).map(|it| it.parts[Layout::STEPS].clone());
        file[steps.unwrap_or_default()].as_chunks::<4>().0
    });
    let changed = old.iter().zip(new).filter(|(old, new)| old != new).take(2);
    let mut ligatures: Vec<_> = old.iter().filter(|step| step[2] < 128).collect();
    rng.shuffle(&mut ligatures);
    let steps = changed.flat_map(|(old, new)| [old, new]).chain(ligatures);
    let mut codes = Vec::from(*b"f-");
    for code in steps.flat_map(|step| [step[1], step[3]]).chain(b'a'..=b'z') {
        if codes.len() < IN_TRIPLES && !codes.contains(&code) {
            codes.push(code);
        }
    }
    codes
}

/// Sets each character with its dimensions, all pairs, and the triples of some, each as a word.
fn document(is_japanese: bool, lively: &[u8]) -> String {
    let mut text =
        String::from(r"\catcode`{=1 \catcode`}=2 \catcode`#=6 \time=0 \day=1 \hbadness=10000 ");
    let (all, few): (Vec<_>, Vec<_>) = if is_japanese {
        text += "\\kanjiskip=1pt \\autospacing \\jfont\\f=font \\f\n";
        let all: Vec<_> = KANJI.chars().map(String::from).collect();
        (all.clone(), all[..IN_TRIPLES].into())
    } else {
        text += "\\font\\f=font \\f\n";
        let name = |code: u8| {
            format!(
                "\\q{}{} ",
                (b'a' + code / 16) as char,
                (b'a' + code % 16) as char
            )
        };
        (0..=255).for_each(|code| writeln!(text, "\\chardef{}={code}", name(code)).unwrap());
        (
            (0..=255).map(name).collect(),
            lively.iter().copied().map(name).collect(),
        )
    };
    for (row, letters) in [("pairs", &all), ("triples", &few)] {
        let words: String = letters
            .iter()
            .map(|it| format!("#1{it}\\relax%\n"))
            .collect();
        writeln!(text, "\\def\\{row}#1{{\\shipout\\hbox to0pt{{{words}}}}}").unwrap();
    }
    text += r"\def\one#1{\setbox0\hbox{#1}\setbox2\hbox{#1\/}\pairs{#1}%
        \shipout\hbox{\special{\the\wd0\the\ht0\the\dp0\the\wd2}}}";
    all.iter()
        .for_each(|letter| writeln!(text, "\\one{{{letter}}}").unwrap());
    for (first, second) in few.iter().flat_map(|a| few.iter().map(move |b| (a, b))) {
        writeln!(text, "\\triples{{{first}{second}}}").unwrap();
    }
    let parameters: String = (1..=7)
        .map(|it| format!("\\the\\fontdimen{it}\\f"))
        .collect();
    text + &format!("\\shipout\\hbox{{\\special{{{parameters}}}}}\\end\n")
}

/// The DVI file, unless TeX refuses the font or loops.
fn as_tex_sets(mut font: Vec<u8>, text: &str) -> Option<Vec<u8>> {
    let Layout { is_japanese, parts } = Layout::of(&font)?;
    // The checksum would show in the DVI file.
    font.get_mut(parts[0].clone())?.get_mut(..4)?.fill(0);
    let text = match font[..2] {
        [0, 9] => text.replace(r"\jfont", r"\everyhbox{\tate}\tfont"),
        _ => text.into(),
    };
    let (program, arguments) = match is_japanese {
        true => current_uptex(),
        false => (installed_program("tex"), Vec::new()),
    };
    let case = Case::new("", program.to_str().unwrap());
    let case = (arguments.into_iter().fold(case, Case::arg))
        .arg("-ini")
        .arg("-interaction=batchmode")
        .arg("-output-comment=none")
        .arg("./text.tex")
        .file("texmf.cnf", "TFMFONTS = .\nMKTEXTFM = 0\n")
        .env("TEXMFCNF", ".")
        .file("text.tex", text)
        .file("font.tfm", font);
    let outcome = REFERENCE.run(&case);
    let dvi = outcome
        .file("text.dvi")
        .filter(|_| outcome.status.success());
    dvi.map(Vec::from)
}

#[derive(PartialEq)]
enum Agreement {
    Same,
    Different,
    /// We see a difference that these texts do not show, as in a larger size.
    Cautious,
    Refused,
}

fn judge(name: String, old: Vec<u8>, new: Vec<u8>, rng: &mut Rng) -> Result<Agreement, String> {
    let case = Case::new(name, "fontware diff --json ./old.tfm ./new.tfm")
        .file("old.tfm", old.clone())
        .file("new.tfm", new.clone());
    let outcome = OURS.run(&case);
    let is_japanese = Layout::of(&old).is_some_and(|it| it.is_japanese);
    let text = document(is_japanese, &lively_characters([&old, &new], rng));
    let claim = serde_json::from_slice(&outcome.stdout).map(|it: Value| it["breaks"] == "same");
    match (claim.ok(), [old, new].map(|font| as_tex_sets(font, &text))) {
        (Some(true), [old, new]) if old != new => Err(report(
            &case,
            "we say `same', but TeX sets them differently",
        )),
        (None, [Some(_), Some(_)]) => Err(report(&case, "we refuse fonts that TeX sets")),
        (Some(_), [None, _]) => Err(report(&case, "we read a real font that TeX refuses")),
        (_, [None, _] | [_, None]) => Ok(Agreement::Refused),
        (Some(true), _) => Ok(Agreement::Same),
        (_, [old, new]) if old == new => Ok(Agreement::Cautious),
        _ => Ok(Agreement::Different),
    }
}

/// A third are neighbours in a directory, which often share their metrics. The rest are mutated.
#[test]
#[ignore = "needs TeX"]
fn tex_sets_alike_what_diff_calls_the_same() {
    let fonts = installed("tfm");
    let read = |path: &PathBuf| fs::read(path).unwrap();
    let mut japanese = Vec::from_iter(
        fonts
            .iter()
            .filter(|it| it.to_string_lossy().contains("ptex"))
            .map(read),
    );
    japanese.push(include_bytes!("../../../examples/sumi.tfm").into());
    let results = check_all("diff beside TeX", 0..count(60, 2400), |index| {
        let rng = &mut rng(index);
        let at = rng.usize(1..fonts.len());
        let old = if index % 10 == 1 {
            rng.choice(&japanese).unwrap().clone()
        } else {
            read(&fonts[at])
        };
        let new = if index % 3 == 0 && index % 10 != 1 {
            read(&fonts[at - 1])
        } else {
            mutated(old.clone(), rng)
        };
        judge(format!("diff-{index}"), old, new, rng)
    });
    let tally = |wanted| results.iter().filter(|&it| *it == wanted).count();
    let [same, different, cautious, refused] = [
        Agreement::Same,
        Agreement::Different,
        Agreement::Cautious,
        Agreement::Refused,
    ]
    .map(tally);
    println!(
        "  the same for both {same}, different for both {different}, only for us {cautious}; TeX refuses {refused}"
    );
    assert!(same > 0 && different > 4 * cautious);
}

/// The cases that compare a font with its text and with the font made from that, unless the
/// converter has something to say about it.
fn rebuilt(font: &Path) -> Option<Vec<Case>> {
    let name = font.file_stem().unwrap().to_str().unwrap();
    let is_virtual = font.extension().is_some_and(|it| it == "vf");
    let (lister, compiler, text, made) = match fs::read(font).unwrap()[..] {
        _ if is_virtual => ("vftovp", "vptovf", "new.vpl", "new.vf"),
        [0, 9 | 11, ..] => ("uptftopl", "uppltotf", "new.pl", "new.tfm"),
        _ => ("tftopl", "pltotf", "new.pl", "new.tfm"),
    };
    let listing = OURS.run(&Case::new(name, lister).arg(font));
    if !listing.status.success() || !listing.stderr.is_empty() {
        return None;
    }
    let compiled = OURS.run(
        &Case::new(name, compiler)
            .arg(text)
            .file(text, listing.stdout.clone()),
    );
    // A font can have more parameters than the converter takes back.
    if !compiled.status.success() {
        return None;
    }
    let case = |new: &str| {
        let case = Case::new(name, "fontware diff")
            .arg(font)
            .arg(format!("./{new}"));
        let files = compiled.files.iter();
        files.fold(
            case.file(text, listing.stdout.clone()),
            |case, (path, bytes)| case.file(path, bytes.clone()),
        )
    };
    Some(vec![case(text), case(made)])
}

#[test]
#[ignore = "needs TeX"]
fn a_font_rebuilt_from_its_text_is_the_same() {
    let mut fonts = sample([installed("tfm"), installed("vf")].concat(), 60);
    fonts.truncate(count(60, 5000));
    let compared = check_all("diff of rebuilt fonts", fonts, |font| {
        let cases = rebuilt(&font).unwrap_or_default();
        for case in &cases {
            let outcome = OURS.run(case);
            if !outcome.status.success() {
                return Err(report(case, &outcome.transcript()));
            }
        }
        Ok(!cases.is_empty())
    });
    let faulty = compared.iter().filter(|&&it| !it).count();
    println!("  {faulty} of them were left out, as the converter mends or refuses them");
    assert!(4 * faulty < compared.len());
}
