//! `fontware diff` on pairs of OpenType fonts, against what XeTeX and LuaTeX set with them.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use doctor::read::outline::Outline;
use fastrand::Rng;
use walkdir::WalkDir;

use crate::advice::drivers::workshop;
use crate::advice::workshop::Workshop;
use crate::suite::{check_all, count, installed, rng};
use crate::support::font_tables::{FontTables, set_word, word};

/// Beside each real font stand a copy that is saved anew, so many mutants, and its neighbour.
const MUTANTS: usize = 18;
const SAVED_ANEW: usize = 1;
/// Larger fonts take luaotfload seconds each.
const LARGEST_FONT: u64 = 800_000;
const IN_PAIRS: usize = 60;
const FEATURES: [&str; 2] = [
    "+kern;+liga",
    "+smcp;+onum;+dlig;+salt;+ss01;+cpsp;+frac;+zero",
];
const MUTATED: [&str; 20] = [
    "GPOS", "GPOS", "GPOS", "GSUB", "GSUB", "GSUB", "GDEF", "kern", "MATH", "MATH", "hmtx", "cmap",
    "CFF ", "glyf", "OS/2", "hhea", "head", "maxp", "post", "name",
];
const FORMULA: &str = r#"\textfont0\f \scriptfont0\f \scriptscriptfont0\f \textfont1\f \scriptfont1\f
    \scriptscriptfont1\f \textfont2\f \scriptfont2\f \scriptscriptfont2\f \textfont3\f \scriptfont3\f
    \scriptscriptfont3\f \delimiterfactor=901
    \def\formula{\left\Udelimiter4 0 40 {f^a_b\over\Uradical0 "221A{\overline x^2}}\vrule height3em
      \Umathaccent0 0 "302 A\Umathchar1 0 "2211 _i^n\Umathchar0 0 "1D453 ^2\right\Udelimiter5 0 41 }
    \show{$\formula\displaystyle\formula$}"#;
/// Writes down each glyph and space of a box.
const LIST_BOX: &str = r#"
function list_box(head)
  for n in node.traverse(head) do
    for _, key in ipairs{"char", "width", "height", "depth", "kern", "shift", "xoffset", "yoffset"} do
      local value = node.has_field(n, key) and n[key]
      listing:write(type(value) == "number" and value or "", " ")
    end
    for _, key in ipairs{"head", "replace"} do
      if node.has_field(n, key) then list_box(n[key]) end
    end
  end
  listing:write("\n")
end"#;

fn real_fonts() -> Vec<PathBuf> {
    let system = WalkDir::new("/usr/share/fonts")
        .sort_by_file_name()
        .into_iter()
        .flatten();
    let system = system.map(|it| it.into_path());
    let mut fonts = Vec::from_iter(installed("otf").into_iter().chain(system));
    fonts.retain(|it| it.extension().is_some_and(|it| it == "otf" || it == "ttf"));
    fonts.retain(|it| fs::metadata(it).is_ok_and(|it| it.len() < LARGEST_FONT));
    fonts
}

fn mutant(font: &FontTables, rng: &mut Rng) -> (String, Vec<u8>) {
    let mut font = font.clone();
    let tags = MUTATED
        .into_iter()
        .filter(|&it| font.tables.contains_key(it));
    let tag = rng.choice(Vec::from_iter(tags)).unwrap();
    let table = font.tables.get_mut(tag).unwrap();
    // A table starts with its structure, and with the commonest glyphs.
    let reach = rng
        .choice([100, 1000, usize::MAX])
        .unwrap()
        .min(table.len() / 2);
    let at = 2 * rng.usize(..reach);
    let (old, other) = (word(table, at), word(table, 2 * rng.usize(..reach)));
    let new = rng
        .choice([old.wrapping_add(1), old.wrapping_sub(2), old ^ 32, other, 0])
        .unwrap();
    set_word(table, at, new);
    if rng.u8(..12) == 0 {
        font.tables.remove(tag);
        return (format!("without {tag}"), font.bytes());
    }
    (format!("{tag} has {new} for {old} at {at}"), font.bytes())
}

/// Sets each character, the pairs of some, and a few words. `\show` takes each piece.
fn text(file: &[u8], rng: &mut Rng) -> String {
    let font = Outline::parse(file, 0).unwrap();
    let has = |&code: &u32| font.glyph_of_character(code).is_some();
    let all = Vec::from_iter(
        (0x21..0x7f)
            .chain(0xa1..0xd800)
            .chain(0x10000..0x1f000)
            .filter(has)
            .take(600),
    );
    let mut few = Vec::from_iter("AVTfilo.1/".chars().map(u32::from).filter(has));
    few.extend(rng.choose_multiple(&all, IN_PAIRS - few.len()));
    let mut text = String::from(
        r"\show{\special{\the\fontdimen1\f\the\fontdimen2\f\the\fontdimen5\f}office affluent 1/2}",
    );
    for code in all {
        writeln!(text, r"\show{{\char{code}\/}}").unwrap();
    }
    for first in &few {
        let pairs = few
            .iter()
            .map(|second| format!(r"\char{first}\char{second}\kern0pt"));
        writeln!(text, r"\show{{{} }}", String::from_iter(pairs)).unwrap();
    }
    text
}

fn document(file: &str, text: &str, is_math: bool) -> String {
    let part =
        |features: &str, text: &str| format!("\\font\\f=\"[./{file}]:{features}\" \\f {text}\n");
    let parts = FEATURES.iter().map(|features| part(features, text));
    String::from_iter(parts.chain(is_math.then(|| part("mode=base;script=math", FORMULA))))
}

/// The XDV file has each glyph's number and place.
fn as_xetex_sets(shop: &Workshop, file: &str, text: &str, is_math: bool) -> Option<Vec<u8>> {
    let start = r"\catcode`{=1 \catcode`}=2 \catcode`#=6 \catcode`$=3 \catcode`^=7 \catcode`_=8
        \def\show#1{\setbox0\hbox{#1}\shipout\hbox{\special{\the\wd0\the\ht0\the\dp0}\box0}}";
    let document = format!("{start}{}\\end", document("font", text, is_math));
    fs::write(shop.path("work/x.tex"), document).unwrap();
    let output = shop.shell(&format!(
        "cp {file} font; ulimit -t 20 -f 50000 -v 2000000
        xetex -ini -etex -no-pdf -output-comment=x -interaction=batchmode -halt-on-error x >&2 && cat x.xdv"
    ));
    output.status.success().then_some(output.stdout)
}

/// One run takes all fonts. If one of them ends it, the next run goes on after that one.
fn as_luatex_sets(
    shop: &Workshop,
    files: &[String],
    text: &str,
    is_math: bool,
) -> Vec<Option<Vec<u8>>> {
    fs::write(shop.path("work/list.lua"), LIST_BOX).unwrap();
    let mut listings = Vec::new();
    while listings.len() < files.len() {
        let rest = &files[listings.len()..];
        let mut all = String::from(
            r"\input luaotfload.sty \directlua{dofile('list.lua')}
            \def\special#1{\directlua{listing:write('#1')}}
            \def\show#1{\setbox0\hbox{#1}\directlua{list_box(tex.box[0])}}",
        );
        for file in rest {
            let document = document(file, text, is_math);
            write!(
                all,
                r"\directlua{{listing = io.open('part', 'w')}}{{{document}}}"
            )
            .unwrap();
            writeln!(
                all,
                r"\directlua{{listing:close() os.rename('part', '{file}.set')}}"
            )
            .unwrap();
        }
        fs::write(shop.path("work/l.tex"), all + r"\end").unwrap();
        shop.shell(
            "ulimit -t 120 -f 50000 -v 2000000; luatex -interaction=batchmode -halt-on-error l",
        );
        let made = rest
            .iter()
            .map_while(|it| fs::read(shop.path(&format!("work/{it}.set"))).ok());
        listings.extend(made.map(Some).chain([None]));
    }
    listings
}

/// For each pair, whether we call it the same, and whether both engines do if they were asked.
fn judge(fonts: &[PathBuf], at: usize, rng: &mut Rng) -> Result<Vec<(bool, Option<bool>)>, String> {
    let real = fs::read(&fonts[at]).unwrap();
    let tables = FontTables::of(&real);
    let (text, is_math) = (text(&real, rng), tables.tables.contains_key("MATH"));
    let neighbour = &fonts[(at + 1) % fonts.len()];
    let mut versions = vec![
        ("as it is".into(), real),
        ("saved anew".into(), tables.clone().saved_anew().bytes()),
    ];
    versions.extend((0..count(2, MUTANTS)).map(|_| mutant(&tables, rng)));
    versions.push((
        neighbour.display().to_string(),
        fs::read(neighbour).unwrap(),
    ));
    let suffix = fonts[at].extension().unwrap().display();
    let files = Vec::from_iter((0..versions.len()).map(|index| format!("f{index}.{suffix}")));
    let shop = (files.iter().zip(&versions)).fold(
        workshop().env("TEXMFCACHE", "@/home/var"),
        |shop, (file, it)| shop.file(&format!("work/{file}"), &it.1),
    );
    let mut asked = vec![0];
    let mut verdicts = Vec::new();
    for index in 1..files.len() {
        let diff = shop.shell(&format!(
            "ulimit -t 120; fontware diff {} {}",
            files[0], files[index]
        ));
        match diff.status.code() {
            Some(0) => verdicts.push(true),
            Some(1 | 2) if index != SAVED_ANEW => verdicts.push(false),
            _ => {
                return Err(format!(
                    "{}, {}: {diff:?}",
                    fonts[at].display(),
                    versions[index].0
                ));
            }
        }
        // No engine can refute a difference. The last pair is set anyway, to show that they see one.
        if diff.status.success() || index == files.len() - 1 {
            asked.push(index);
        }
    }
    let files = Vec::from_iter(asked.iter().map(|&index| files[index].clone()));
    let by_xetex = Vec::from_iter(
        files
            .iter()
            .map(|it| as_xetex_sets(&shop, it, &text, is_math)),
    );
    let by_luatex = as_luatex_sets(&shop, &files, &text, is_math);
    if by_xetex[0].is_none() || by_luatex[0].is_none() {
        return Err(format!(
            "{}: {}",
            fonts[at].display(),
            shop.text("tail -n 20 x.log l.log")
        ));
    }
    let mut results = Vec::from_iter(verdicts.iter().map(|&is_same| (is_same, None)));
    for (place, &index) in asked.iter().enumerate().skip(1) {
        let engines = [
            by_xetex[0] == by_xetex[place],
            by_luatex[0] == by_luatex[place],
        ];
        results[index - 1].1 = Some(engines == [true; 2]);
        if results[index - 1] == (true, Some(false)) {
            let (font, story) = (fonts[at].display(), &versions[index].0);
            return Err(format!(
                "{font}, {story}: the same for us, but for XeTeX and LuaTeX {engines:?}"
            ));
        }
    }
    Ok(results)
}

#[test]
#[ignore = "needs today's TeX"]
fn the_engines_set_alike_what_diff_calls_the_same() {
    let fonts = real_fonts();
    let results = check_all("diff beside XeTeX and LuaTeX", 0..count(2, 15), |index| {
        let rng = &mut rng(index);
        // Most of the system's fonts are of one family, so the others get a share of their own.
        let part = [
            "/lm/",
            "/noto/",
            "/noto/",
            "",
            "liberation",
            "/dejavu/",
            "/noto/",
            "urw",
            "",
            "lm-math",
        ][index % 10];
        let places = (0..fonts.len()).filter(|&at| fonts[at].to_string_lossy().contains(part));
        judge(&fonts, rng.choice(Vec::from_iter(places)).unwrap(), rng)
    })
    .concat();
    let tally = |wanted| results.iter().filter(|&&it| it == wanted).count();
    let [same, shown, unseen] = [
        (true, Some(true)),
        (false, Some(false)),
        (false, Some(true)),
    ]
    .map(tally);
    println!(
        "  {} pairs: the same for all {same}; of {} others that were set, the engines show {shown}",
        results.len(),
        shown + unseen
    );
    assert!(same > 0 && shown > 0);
}
