//! The text of `fontware proof --table` in OpenType fonts, against XeTeX's, glyph by glyph.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::advice::drivers::{run, workshop};
use crate::suite::{check_all, count, installed, rng};
use crate::support::table::{runs, streams};

/// Each with the script that fontspec would ask for. A font sets the words that it has letters for.
const TEXTS: [(&str, &str); 6] = [
    (
        "latn",
        "AVATAR office fluffy “Wo,To.” 1/2 fjord Tÿpé q\u{323}\u{307}x\u{301}",
    ),
    ("cyrl", "ГАУ Южный ветер, дождь. уда\u{301}р"),
    ("grek", "ΑΥΤΑ γρήγορο πλοίο, Ζάκυνθος."),
    ("arab", "الكتاب لا سَلَامٌ المكتبة"),
    ("hebr", "שָׁלוֹם הספר החדש"),
    ("dev2", "विद्यार्थी हिन्दी किताब"),
];
const OF_OTHER_SCRIPTS: [&str; 3] = [
    "DejaVuSans.ttf",
    "NotoNaskhArabic-Regular.ttf",
    "NotoSerifDevanagari-Regular.ttf",
];
/// In ems. The page has five decimals, and XeTeX reckons in single precision.
const SLACK: f64 = 1e-4;
/// The font's size of 10pt, in the units of an XDV file.
const EM: f64 = 655_360.0;

/// A glyph's number, and its place in ems.
type Placed = (u32, [f64; 2]);

/// A page for each text. The log tells which words were set.
fn document(font: &Path) -> String {
    let page = |(script, text): (&str, &str)| {
        let word = |word: &str| {
            let lacks = |letter| format!("\\iffontchar\\f{} \\else1\\fi", u32::from(letter));
            let lacking = String::from_iter(word.chars().map(lacks));
            format!("\\ifnum0{lacking}=0 {word} \\fi")
        };
        let direction = if ["arab", "hebr"].contains(&script) {
            'R'
        } else {
            'L'
        };
        format!(
            "\\font\\f=\"[{}]:script={script}\" at 10pt \\edef\\words{{{}}}\n\
             \\immediate\\write16{{words=\\words}}\n\
             \\shipout\\hbox{{\\f\\begin{direction}\\words\\unskip\\end{direction}}}\n",
            font.display(),
            String::from_iter(text.split(' ').map(word))
        )
    };
    let pages = TEXTS.map(page).concat();
    format!("\\catcode`{{=1 \\catcode`}}=2 \\nonstopmode \\TeXXeTstate=1\n{pages}\\end\n")
}

/// The glyphs of each page of an XDV file, which has one line.
fn pages(mut rest: &[u8]) -> Vec<Vec<Placed>> {
    let mut take = |length: usize| {
        let bytes = rest.split_off(..length).unwrap();
        let sign = -i64::from(length > 0 && bytes[0] > 127);
        bytes
            .iter()
            .fold(sign, |sum, &byte| sum << 8 | i64::from(byte))
    };
    let (mut pages, mut stack, mut moves) = (Vec::<Vec<_>>::new(), Vec::new(), [0; 3]);
    loop {
        let [h, w, x] = &mut moves;
        match take(1) as u8 {
            139 => {
                take(44);
                pages.push(Vec::new());
                moves = [0; 3];
            }
            140 | 171..=234 => {}
            141 => stack.push(moves),
            142 => moves = stack.pop().unwrap(),
            opcode @ 143..=146 => *h += take(usize::from(opcode) - 142),
            opcode @ 147..=156 => {
                let (register, length) = if opcode < 152 {
                    (w, opcode - 147)
                } else {
                    (x, opcode - 152)
                };
                if length > 0 {
                    *register = take(length.into());
                }
                *h += *register;
            }
            opcode @ 157..=160 => _ = take(usize::from(opcode) - 156),
            opcode @ (239 | 247 | 252) => {
                take(
                    [(239, 0), (247, 13), (252, 10)]
                        .iter()
                        .find(|it| it.0 == opcode)
                        .unwrap()
                        .1,
                );
                let length = usize::from(take(1) as u8);
                take(length + if opcode == 252 { 4 } else { 0 });
            }
            248 => return pages,
            253 => {
                let (width, count) = (take(4), take(2));
                let places = Vec::from_iter((0..count).map(|_| [*h + take(4), -take(4)]));
                let glyph =
                    |place: [i64; 2]| (u32::from(take(2) as u16), place.map(|it| it as f64 / EM));
                pages
                    .last_mut()
                    .unwrap()
                    .extend(places.into_iter().map(glyph));
                *h += width;
            }
            opcode => panic!("the XDV file has the opcode {opcode}"),
        }
    }
}

/// Gives the script and the number of glyphs of each text that the font has.
fn compare(font: &Path) -> Result<Vec<(&'static str, usize)>, String> {
    let shop = workshop().file("work/theirs.tex", document(font));
    let log = run(&shop, "xetex -ini -etex -no-pdf ./theirs")?;
    let theirs = pages(&fs::read(shop.path("work/theirs.xdv")).unwrap());
    let texts = Vec::from_iter(log.lines().filter_map(|line| line.strip_prefix("words=")));
    assert_eq!([texts.len(), theirs.len()], [TEXTS.len(); 2], "{log}");
    let mut compared = Vec::new();
    for ((text, mut theirs), (script, _)) in texts.into_iter().zip(theirs).zip(TEXTS) {
        let Some(first) = text.chars().next() else {
            continue;
        };
        let (font, first) = (font.display(), u32::from(first));
        let output = shop.shell(&format!(
            "fontware proof --table '{font}' -o - -c {first} --text '{text}'"
        ));
        let page = streams(&output.stdout)
            .into_iter()
            .next()
            .unwrap_or_default();
        let line = runs(&page).pop().ok_or(format!("{font}: {output:?}"))?;
        let places = line.characters.into_iter().zip(line.rises);
        let mut ours = Vec::from_iter(places.map(|((glyph, x), y)| (glyph, [x, y])));
        // XeTeX writes the words in the order in which they were typed, or in its reverse.
        for glyphs in [&mut ours, &mut theirs] {
            glyphs.sort_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])));
        }
        let is_same = |(a, b): (&Placed, &Placed)| {
            a.0 == b.0 && (0..2).all(|i| (a.1[i] - b.1[i]).abs() < SLACK)
        };
        if ours.len() != theirs.len() || !ours.iter().zip(&theirs).all(is_same) {
            return Err(format!(
                "{font}, {text}\nours:  {ours:.4?}\nXeTeX: {theirs:.4?}"
            ));
        }
        compared.push((script, ours.len()));
    }
    Ok(compared)
}

/// The fonts of TeX and of the system. The directories take turns, since a few have most of them.
fn fonts() -> Vec<PathBuf> {
    let listed = workshop().text("fc-list -f '%{file}\\n' | grep '[.][ot]tf$'");
    let mut all = [
        installed("otf"),
        listed.lines().map(PathBuf::from).collect(),
    ]
    .concat();
    all.sort();
    all.dedup();
    rng(0).shuffle(&mut all);
    let mut turns = BTreeMap::<_, usize>::new();
    let turn = |file: PathBuf| {
        let turn = turns.entry(file.parent().map(Path::to_owned)).or_default();
        *turn += 1;
        let is_first = OF_OTHER_SCRIPTS.iter().any(|name| file.ends_with(name));
        (if is_first { 0 } else { *turn }, file)
    };
    let mut all = Vec::from_iter(all.into_iter().map(turn));
    all.sort_by_key(|it| it.0);
    all.into_iter().map(|it| it.1).collect()
}

#[test]
#[ignore = "needs today's TeX"]
fn the_text_of_a_table_is_xetexs() {
    let mut fonts = fonts();
    fonts.truncate(count(7, 60));
    let results = check_all("texts beside XeTeX", fonts, |font| compare(&font));
    let with_text = results.iter().filter(|texts| !texts.is_empty()).count();
    let mut scripts = BTreeMap::<_, [usize; 2]>::new();
    for &(script, glyphs) in results.iter().flatten() {
        let [fonts, sum] = scripts.entry(script).or_default();
        (*fonts, *sum) = (*fonts + 1, *sum + glyphs);
    }
    println!("  {with_text} fonts have a text; fonts and glyphs by script: {scripts:?}");
    assert!(2 * with_text >= results.len());
}

#[test]
#[ignore = "needs today's TeX"]
fn a_name_leads_to_the_face_that_xetex_takes() {
    for name in ["DejaVu Serif", "DejaVu Serif/B", "Liberation Sans/BI:+smcp"] {
        let text = format!(
            "\\catcode`{{=1 \\catcode`}}=2 \\font\\f=\"{name}\" \\shipout\\hbox{{\\f a}}\\end"
        );
        let shop = workshop().file("work/theirs.tex", text);
        run(&shop, "xetex -ini -etex -no-pdf ./theirs").unwrap();
        let output = shop.shell(&format!("fontware proof --table '{name}' -c a -o -"));
        let page = streams(&output.stdout).remove(0);
        let file = page
            .split("(Drawn from ")
            .nth(1)
            .unwrap()
            .split(' ')
            .next()
            .unwrap();
        let theirs = fs::read(shop.path("work/theirs.xdv")).unwrap();
        assert!(
            String::from_utf8_lossy(&theirs).contains(&format!("/{file}")),
            "{name}: {file}"
        );
    }
}
