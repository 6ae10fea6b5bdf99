//! The characters and the text of `fontware proof --table`, against pdfTeX's, pixel by pixel.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::advice::drivers::{run, workshop};
use crate::advice::workshop::Workshop;
use crate::suite::{check_all, count, installed, rng};
use crate::support::table::{Run, runs, streams};

const TEXT: &str = "AVATAR office fluffy--Wo,To.";
/// The commands that draw our page and pdfTeX's. Each loses the hairlines of some bitmaps or
/// misdraws some outline font, so a font matches if one of them shows that. A wrong glyph shows in
/// all.
const RENDERERS: [[&str; 2]; 3] = [
    ["gs -r288"; 2],
    ["pdftoppm -r 288 -aa no", "pdftoppm -r 288 -aa yes"],
    ["gs -r600"; 2],
];
/// How many pixels an edge may be off, as a bitmap and a path are drawn by different means.
const SLACK: usize = 2;
/// A wrong accent is ten times as large.
const MOST_STRAY_PIXELS: usize = 12;

/// Only the font's characters are black. All else on our page is lighter.
struct Picture {
    width: usize,
    grays: Vec<u8>,
}

impl Picture {
    fn of(shop: &Workshop, renderer: &str, name: &str) -> Result<Self, String> {
        let arguments = match renderer.starts_with("gs") {
            // Without its cache, Ghostscript does not move a glyph to the nearest pixel.
            true => format!("-q -dNOCACHE -dLastPage=1 -sDEVICE=pgmraw -o {name}.pgm {name}.pdf"),
            false => format!("-gray -aaVector no -singlefile {name}.pdf {name}"),
        };
        run(shop, &format!("{renderer} {arguments}"))?;
        let file = fs::read(shop.path(&format!("work/{name}.pgm"))).unwrap();
        // Ghostscript's second line is a comment.
        let sizes = 1 + usize::from(file[3] == b'#');
        let lines = Vec::from_iter(file.splitn(sizes + 3, |&byte| byte == b'\n'));
        let (width, _) = str::from_utf8(lines[sizes])
            .unwrap()
            .split_once(' ')
            .unwrap();
        Ok(Self {
            width: width.parse().unwrap(),
            grays: lines[sizes + 2].into(),
        })
    }

    /// How many of its black pixels have none of the other's ink near them.
    fn strays(&self, other: &Self, is_ink: fn(&u8) -> bool) -> usize {
        let is_near = |at: usize| {
            let row = |row: usize| (at + row * self.width).checked_sub(SLACK * self.width + SLACK);
            let spans =
                (0..=2 * SLACK).filter_map(|it| other.grays.get(row(it)?..)?.get(..=2 * SLACK));
            spans.into_iter().any(|span| span.iter().any(is_ink))
        };
        let black = memchr::memchr_iter(0, &self.grays);
        black
            .filter(|&at| other.grays.get(at) != Some(&0) && !is_near(at))
            .count()
    }
}

fn name_of(tfm: &Path) -> &str {
    tfm.file_stem().unwrap().to_str().unwrap()
}

/// Has pdfTeX set each run where we have it. It takes the design size, for which the bitmaps are,
/// and enlarges that.
fn document(tfm: &Path, runs: &[Run], words: &str, height: &str) -> String {
    let font = name_of(tfm);
    let size = fs::read(tfm)
        .unwrap()
        .get(28..32)
        .map_or(1, |it| i32::from_be_bytes(it.try_into().unwrap()));
    let design_size = f64::from(size) / f64::from(1 << 20) * 72.0 / 72.27;
    let mut text = format!(
        "\\catcode`{{=1 \\catcode`}}=2 \\nonstopmode \\pdfoutput=1 \\pdfpkresolution=600 \\pdfdecimaldigits=4\n\
         \\pdfpagewidth=595bp \\pdfpageheight={height}bp \\pdfhorigin=0pt \\pdfvorigin=0pt\n\
         \\font\\f={font} \\f \\shipout\\hbox{{%\n"
    );
    for Run {
        is_text,
        size,
        origin: [x, y],
        characters,
        ..
    } in runs
    {
        let content = if *is_text {
            words.into()
        } else {
            format!("\\noboundary\\char{}\\noboundary", characters[0].0)
        };
        let scale = size / design_size;
        writeln!(
            text,
            "\\setbox0\\hbox{{\\kern{x}bp\\raise{y}bp\\hbox{{\\pdfsave\\pdfsetmatrix{{{scale:.6} 0 0 {scale:.6}}}%\n\
             \\hbox to0pt{{{content}\\hss}}\\pdfrestore}}}}\\wd0=0pt\\ht0=0pt\\dp0=0pt\\box0 %"
        )
        .unwrap();
    }
    text + "}\\end\n"
}

/// Whether the run used a Type 1 font whose own encoding has a glyph at two codes. pdfTeX's
/// `create_t1_glyph_tree` keeps only one of them.
fn loses_a_glyph(log: &str) -> bool {
    let has_twins = |file: &str| {
        let text = String::from_utf8_lossy(&fs::read(file).unwrap()).into_owned();
        let lines = text.split("eexec").next().unwrap().split(['\n', '\r']);
        let names =
            lines.filter_map(|line| line.strip_prefix("dup ")?.split(['/', ' ']).nth_back(1));
        let mut seen = BTreeSet::new();
        names
            .filter(|&name| name != ".notdef")
            .any(|name| !seen.insert(name))
    };
    let mut outlines = log.split(['<', '>']).filter(|it| it.ends_with(".pfb"));
    !log.contains(".enc}") && outlines.any(has_twins)
}

/// Gives the kind of font, or `None` if it is not compared: if pdfTeX cannot set it, or if it has
/// specials.
fn compare(tfm: &Path) -> Result<Option<String>, String> {
    let font = name_of(tfm);
    let shop = workshop();
    let output = shop.shell(&format!(
        "fontware proof --table {font} -o ours.pdf --text '{TEXT}'"
    ));
    let said = String::from_utf8_lossy(&output.stderr);
    let pdf = fs::read(shop.path("work/ours.pdf")).unwrap_or_default();
    let page = streams(&pdf).into_iter().next().unwrap_or_default();
    let runs = runs(&page);
    let has = |letter: char| {
        runs.iter()
            .any(|it| !it.is_text && it.characters[0].0 == u32::from(letter))
    };
    let words = TEXT
        .split(' ')
        .map(|word| String::from_iter(word.chars().filter(|&it| has(it))));
    let words = Vec::from_iter(words.filter(|word| !word.is_empty())).join("\\ ");
    let edges = String::from_utf8_lossy(&pdf);
    let height = edges
        .split("/MediaBox [0 -")
        .nth(1)
        .and_then(|it| it.split(' ').next())
        .unwrap_or("842");
    fs::write(
        shop.path("work/theirs.tex"),
        document(tfm, &runs, &words, height),
    )
    .unwrap();
    let is_one_line = runs.iter().filter(|it| it.is_text).count() <= 2;
    match run(&shop, "pdftex -ini ./theirs") {
        Err(_) => return Ok(None),
        Ok(log) if loses_a_glyph(&log) => return Ok(None),
        Ok(_) if runs.is_empty() && !said.contains("no character") => {
            return Err(format!("{font}: {said}"));
        }
        Ok(_)
            if runs.is_empty()
                || !is_one_line
                || said.contains("specials")
                || said.contains("embeds no") =>
        {
            return Ok(None);
        }
        Ok(_) => {}
    }
    let is_many = |strays: [usize; 2]| strays.iter().any(|&count| count > MOST_STRAY_PIXELS);
    let mut strays = [0; 2];
    for [for_ours, for_theirs] in RENDERERS {
        let ours = Picture::of(&shop, for_ours, "ours")?;
        let theirs = Picture::of(&shop, for_theirs, "theirs")?;
        // pdfTeX's page has nothing but glyphs, so there all gray is ink.
        strays = [
            ours.strays(&theirs, |&gray| gray < 255),
            theirs.strays(&ours, |&gray| gray == 0),
        ];
        if !is_many(strays) {
            break;
        }
    }
    if is_many(strays) {
        let kept = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("differences");
        shop.shell(&format!(
            "mkdir -p {0} && cp -r . {0}/table-{font}",
            kept.display()
        ));
        return Err(format!(
            "{font}: {strays:?} pixels are only ours and only pdfTeX's; see {}",
            kept.display()
        ));
    }
    let source = [".pfb", ".ttf", ".otf", "pk"]
        .into_iter()
        .find(|it| page.contains("(Drawn from") && page.contains(it));
    let effects = ["slanted", "extended"]
        .into_iter()
        .filter(|it| page.contains(it));
    let is_virtual = Path::new(&tfm.to_string_lossy().replace("/tfm/", "/vf/"))
        .with_extension("vf")
        .exists();
    let kind = source
        .into_iter()
        .chain(effects)
        .chain(is_virtual.then_some("virtual"));
    Ok(Some(Vec::from_iter(kind).join(" ")))
}

/// One font of each of many packages, since a few large ones have most of the fonts.
#[test]
#[ignore = "needs TeX"]
fn the_table_has_the_glyphs_that_pdftex_draws() {
    let mut packages = BTreeMap::<_, Vec<_>>::new();
    let all = installed("tfm");
    for file in &all {
        packages.entry(file.parent()).or_default().push(file);
    }
    let mut fonts = Vec::from_iter(
        packages
            .into_values()
            .map(|fonts| rng(fonts.len()).choice(fonts).unwrap()),
    );
    rng(0).shuffle(&mut fonts);
    let special = ["ptmr8t", "ptmro8r", "phvr8rn", "cmex10", "ecrm1000"];
    fonts.splice(
        0..0,
        all.iter().filter(|file| special.contains(&name_of(file))),
    );
    fonts.truncate(count(special.len(), 260));
    let mut kinds = BTreeMap::<_, usize>::new();
    for kind in check_all("tables beside pdfTeX", fonts, |font| compare(font)) {
        *kinds.entry(kind.unwrap_or("left out".into())).or_default() += 1;
    }
    println!("  {kinds:?}");
    assert!(2 * kinds.get("left out").unwrap_or(&0) < kinds.values().sum());
}
