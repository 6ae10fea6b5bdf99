//! Asks pdfTeX and Ghostscript whether a finding about a package is real.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};
use serde_json::Value;
use walkdir::WalkDir;

use super::engines;
use crate::advice::drivers::{Specimen, run, set};
use crate::advice::workshop::Workshop;

/// Whether they show the trouble that the finding tells of. The package is `../NAME`, and unless
/// `has_distribution` they see no other font.
pub fn is_confirmed(
    mut shop: Workshop,
    name: &str,
    finding: &Value,
    has_distribution: bool,
) -> bool {
    let root = shop.path(name);
    for (variable, branch) in [
        ("TFMFONTS", "tfm"),
        ("VFFONTS", "vf"),
        ("T1FONTS", "type1"),
        ("TTFONTS", "truetype"),
        ("OPENTYPEFONTS", "opentype"),
    ] {
        let rest = if has_distribution { ":" } else { "" };
        shop = shop.env(
            variable,
            &format!("{}/fonts/{branch}//{rest}", root.display()),
        );
    }
    let parts = format!("{}/fonts/{{enc,type1}}//:", root.display());
    let shop = (shop.env("ENCFONTS", &parts).env("TEXPSHEADERS", &parts)).env("MKTEXPK", "0");
    // An installed package is found through ls-R, where the case of letters counts.
    let shop = shop.env("texmf_casefold_search", "0");
    let shop = (shop.env("TEXINPUTS", &format!("{}/tex//:", root.display())))
        .env("MFINPUTS", &format!("{}/fonts/source//:", root.display()));
    if let Some(answer) = engines::confirm(&shop, finding) {
        return answer;
    }
    let maps = files_in(&root.join("fonts/map"), "map")
        .into_iter()
        .map(|it| fs::read(it).unwrap());
    let lines = String::from_utf8_lossy(&Vec::from_iter(maps).join(&b'\n')).into_owned();
    let (subject, detail) = (
        finding["subjects"][0].as_str().unwrap_or_default(),
        finding["detail"].as_str().unwrap(),
    );
    let is_user = |line: &&str| !line.starts_with('%') && line.contains(subject);
    let file = finding["file"].as_str().unwrap();
    let place = fs::read(shop.path("work").join(file)).unwrap_or_default();
    let place = String::from_utf8_lossy(&place);
    let own_line = (finding["line"].as_u64()).filter(|_| file.ends_with(".map"));
    let own_line = own_line.and_then(|number| place.lines().nth(number as usize - 1));
    // Of alternative map files, the one with the finding is enabled.
    let lines = match own_line.and_then(|it| it.split_whitespace().next()) {
        Some(font) if finding["code"] != "package-map-conflict" => {
            let others = lines
                .lines()
                .filter(|it| it.split_whitespace().next() != Some(font));
            Vec::from_iter(others.chain(own_line)).join("\n")
        }
        _ => lines,
    };
    let user = own_line
        .filter(is_user)
        .or_else(|| lines.lines().find(is_user));
    let font = match subject.rsplit_once('.') {
        Some((font, "tfm" | "vf")) => font,
        _ if finding["code"] == "package-fd-font" => subject,
        Some((_, "pfb" | "ttf" | "otf" | "enc")) => user
            .and_then(|it| it.split_whitespace().next())
            .unwrap_or(subject),
        _ => (own_line.and_then(|it| it.split_whitespace().next())).unwrap_or(subject),
    };
    let witness = Witness {
        shop,
        has_distribution,
    };
    match finding["code"]
        .as_str()
        .unwrap()
        .trim_start_matches("package-")
    {
        "map-conflict" => {
            let lines = lines
                .lines()
                .filter(|line| line.split_whitespace().next() == Some(font));
            let commands = String::from_iter(lines.map(|line| format!("\\pdfmapline{{+{line}}}")));
            witness
                .pdftex(&format!("\\pdfmapfile{{}}{commands}"))
                .contains("already exists")
        }
        "line-unused" => {
            let is_its_line = |line: &str| line.split_whitespace().next() == Some(font);
            lines.lines().any(is_its_line) && witness.widths(font).is_empty()
        }
        "fd-font" => witness.latex_misses(file, finding["line"].as_u64().unwrap(), font),
        "name-clash" if !subject.ends_with(".tfm") => {
            let copies = run(&witness.shop, &format!("kpsewhich -all {subject}")).unwrap();
            let contents = BTreeSet::from_iter(copies.lines().map(|it| fs::read(it).unwrap()));
            contents.len() > 1
        }
        "glyphs" if let Some((_, codes)) = detail.split_once(" has: code ") => {
            let code = codes.split(|it: char| !it.is_ascii_digit()).next().unwrap();
            witness.fails_on(&lines, font, &[code.parse().unwrap()])
        }
        "slant" => {
            let line = user.or(lines.lines().find(|it| it.starts_with(&format!("{font} "))));
            let log = witness.pdftex(&format!(
                "\\pdfmapfile{{}}\\pdfmapline{{+{}}}\\font\\f={font} \\message{{@\\the\\fontdimen1\\f}}\\shipout\\hbox{{\\f H}}",
                line.unwrap_or_default()
            ));
            let page = fs::read(witness.shop.path("work/probe.pdf")).unwrap_or_default();
            let page = String::from_utf8_lossy(&page);
            !log.contains("@0.0pt") && page.contains("/ItalicAngle 0") && !page.contains(" Tm ")
        }
        "name-clash" => {
            let own = witness.widths(font);
            let others = Witness {
                shop: witness.shop.env("TFMFONTS", ":"),
                has_distribution,
            };
            let installed =
                run(&others.shop, &format!("kpsewhich -all {font}.tfm")).unwrap_or_default();
            !own.is_empty() && installed.lines().any(|file| others.widths(file) != own)
        }
        "widths" => witness.has_other_width(&lines, font, detail) == Some(true),
        "base-changed" | "vf-metrics" if detail.contains(" against ") => {
            witness.has_other_advance(finding) == Some(true)
        }
        "base-changed" => witness.fails(
            &lines,
            finding["subjects"][1]
                .as_str()
                .unwrap()
                .trim_end_matches(".vf"),
        ),
        _ => witness.fails(&lines, font),
    }
}

fn files_in(directory: &Path, suffix: &str) -> Vec<PathBuf> {
    let files = WalkDir::new(directory)
        .sort_by_file_name()
        .into_iter()
        .flatten()
        .map(|it| it.into_path());
    files
        .filter(|it| it.extension().is_some_and(|it| it == suffix))
        .collect()
}

/// A PFB file as a PostScript program.
fn without_segment_heads(mut file: &[u8]) -> Vec<u8> {
    let mut program = Vec::new();
    while let [128, 1 | 2, a, b, c, d, ref rest @ ..] = *file {
        let segment;
        (segment, file) = rest.split_at(u32::from_le_bytes([a, b, c, d]) as usize);
        program.extend(segment);
    }
    program
}

struct Witness {
    shop: Workshop,
    has_distribution: bool,
}

impl Witness {
    /// The log of a run.
    fn pdftex(&self, commands: &str) -> String {
        let text = format!(
            "\\catcode`{{=1 \\catcode`}}=2 \\nonstopmode \\pdfoutput=1 \\pdfcompresslevel=0 {commands}\\end"
        );
        fs::write(self.shop.path("work/probe.tex"), text).unwrap();
        run(&self.shop, "pdftex -ini -etex ./probe").unwrap_or_else(|log| log)
    }

    /// Whether LaTeX fails to load the font when it uses, at the usual sizes, the shapes that a
    /// `.fd` file declares first from this line on.
    fn latex_misses(&self, file: &str, line: u64, font: &str) -> bool {
        const RECORD_SHAPES: &str = r"\makeatletter \nonstopmode \let\shapes\@empty \let\use\relax
            \let\Family\DeclareFontFamily \let\Shape\DeclareFontShape@ \def\last{99999}
            \def\DeclareFontFamily#1{\@ifundefined{T@#1}{\DeclareFontEncoding{#1}{}{}}{}\Family{#1}}
            \def\DeclareFontShape@#1#2#3#4#5#6{\@ifundefined{#1+#2}{\DeclareFontFamily{#1}{#2}{}}{}%
              \ifnum\inputlineno<\first\relax\else\ifnum\inputlineno>\last\relax\else
                \xdef\last{\the\inputlineno}\xdef\shapes{\shapes\use{#1}{#2}{#3}{#4}}\fi\fi
              \Shape{#1}{#2}{#3}{#4}{#5}{#6}}";
        const USE_SHAPES: &str = r"\def\use#1#2#3#4{%
              \@for\size:=5,6,7,8,9,10,10.95,11,12,14,14.4,17,17.28,20.74,24.88\do{%
                {\fontsize\size\z@\usefont{#1}{#2}{#3}{#4}}}}
            \shapes \stop";
        let text = format!(
            "\\documentclass{{minimal}}\\def\\first{{{line}}}{RECORD_SHAPES}\
             \\begingroup\\nfss@catcodes\\@@input {file}\\relax\\endgroup{USE_SHAPES}"
        );
        fs::write(self.shop.path("work/shapes.tex"), text).unwrap();
        let log = run(&self.shop, "pdflatex -no-mktex=tfm ./shapes").unwrap_or_else(|log| log);
        let name = format!("={font} ");
        log.lines()
            .any(|line| line.contains(&name) && line.contains("not loadable"))
    }

    /// Each character's code, and its width in ems.
    fn widths(&self, font: &str) -> Vec<(u32, f64)> {
        let ask = |code| {
            format!(
                "\\iffontchar\\f{code} \\immediate\\write16{{@{code} \\the\\fontcharwd\\f{code}}}\\fi\n"
            )
        };
        let log = self.pdftex(&format!(
            "\\font\\f={font} at1pt {}",
            String::from_iter((0..256).map(ask))
        ));
        let answer = |line: &str| {
            let (code, width) = line
                .strip_prefix('@')?
                .strip_suffix("pt")?
                .split_once(' ')?;
            code.parse().ok().zip(width.parse().ok())
        };
        log.lines().filter_map(answer).collect()
    }

    /// Whether pdfTeX, or dvips and Ghostscript, fail on the font or lose characters of it.
    fn fails(&self, lines: &str, font: &str) -> bool {
        let codes = Vec::from_iter(self.widths(font).into_iter().map(|(code, _)| code));
        self.fails_on(lines, font, &codes)
    }

    fn fails_on(&self, lines: &str, font: &str, codes: &[u32]) -> bool {
        let metrics = self
            .installed(font, "tfm", Format::Tfm)
            .map(|it| fs::read(it).unwrap());
        if let Some([0, id @ (9 | 11), ..]) = metrics.as_deref() {
            let direction = Some(if *id == 9 { "\\tate" } else { "\\yoko" });
            let specimen = Specimen {
                direction,
                ..Specimen::plain(font, &[0x3042])
            };
            return set(&self.shop, "dvipdfmx", &[&specimen]).is_err();
        }
        let has_line = lines
            .lines()
            .any(|it| it.split_whitespace().next() == Some(font));
        let fails = |(driver, name): (&str, &str)| {
            // Base fonts of other packages keep their lines. pdfTeX takes a font's first, and dvips
            // its last.
            let installed = self
                .installed(name, "map", Format::FontMap)
                .filter(|_| !has_line);
            let others = installed.map_or(Vec::new(), |file| fs::read(file).unwrap());
            let mut both = [lines.as_bytes(), &others];
            both.rotate_left(usize::from(driver == "dvips"));
            let text = [both[0], b"\n", both[1], b"\n"].concat();
            fs::write(self.shop.path(&format!("work/{name}.map")), text).unwrap();
            set(&self.shop, driver, &[&Specimen::plain(font, codes)]).is_err()
        };
        [("pdftex", "pdftex"), ("dvips", "psfonts")]
            .into_iter()
            .any(fails)
    }

    fn installed(&self, stem: &str, suffix: &str, format: Format) -> Option<PathBuf> {
        let kpse = self.has_distribution.then(|| Kpse::new("pdftex"))?;
        kpse.find(format!("{stem}.{suffix}"), format).ok()?
    }

    /// Whether Ghostscript gives the glyph of the finding a width that no character of the font has
    /// there.
    fn has_other_width(&self, lines: &str, font: &str, detail: &str) -> Option<bool> {
        let (glyph, widths) = detail.split_once(", most of all in ")?.1.split_once(": ")?;
        let claimed: f64 = widths
            .split([' ', '('])
            .nth(2)?
            .trim_end_matches('.')
            .parse()
            .ok()?;
        let line = lines
            .lines()
            .find(|line| line.split_whitespace().next() == Some(font))?;
        let words = Vec::from_iter(
            line.split([' ', '\t', '"', '<'])
                .filter(|it| !it.is_empty()),
        );
        let factor = words
            .windows(2)
            .find(|it| it[1] == "ExtendFont")
            .map_or(Ok(1.0), |it| it[0].parse::<f64>());
        let outline = run(
            &self.shop,
            &format!(
                "kpsewhich {}",
                words.iter().find(|it| it.ends_with(".pfb"))?
            ),
        )
        .ok()?;
        let outline = without_segment_heads(&fs::read(outline.trim()).ok()?);
        fs::write(self.shop.path("work/font.ps"), outline).unwrap();
        let program = format!(
            "/{} findfont 1000 scalefont setfont 0 0 moveto /{glyph} glyphshow currentpoint pop =",
            words[1]
        );
        fs::write(self.shop.path("work/width.ps"), program).unwrap();
        let log = run(
            &self.shop,
            "gs -q -dBATCH -dNOPAUSE -sDEVICE=nullpage font.ps width.ps",
        )
        .ok()?;
        let drawn = log.lines().last()?.parse::<f64>().ok()? * factor.ok()? / 1000.0;
        Some(
            (drawn - claimed).abs() > 0.002
                && self
                    .widths(font)
                    .iter()
                    .any(|it| (it.1 - claimed).abs() < 0.001),
        )
    }

    /// Whether some virtual character that is one real character has, for pdfTeX, not that one's
    /// width.
    fn has_other_advance(&self, finding: &Value) -> Option<bool> {
        let vf = finding["subjects"]
            .as_array()?
            .iter()
            .find_map(|it| it.as_str()?.strip_suffix(".vf"))?;
        let (own, listing) = (
            self.widths(vf),
            run(&self.shop, &format!("vftovp -charcode-format=octal {vf}")).ok()?,
        );
        let value = |text: &str, key: &str| {
            Some(
                text.split_once(key)?
                    .1
                    .split([')', '\n'])
                    .next()?
                    .to_owned(),
            )
        };
        let bases = listing.split("(MAPFONT").skip(1).filter_map(|it| {
            Some((
                self.widths(&value(it, "(FONTNAME ")?),
                value(it, "(FONTAT R ")?.parse::<f64>().ok()?,
            ))
        });
        let bases = Vec::from_iter(bases);
        let differs = |character: &str| {
            let packet = character.split_once("(MAP")?.1;
            let (base, scale) = bases
                .get(value(packet, "(SELECTFONT D ").map_or(Some(0), |it| it.parse().ok())?)?;
            let width = |widths: &[(u32, f64)], octal: String| {
                Some(widths.iter().find(|it| format!("{:o}", it.0) == octal)?.1)
            };
            let (drawn, claimed) = (
                width(base, value(packet, "(SETCHAR O ")?)?,
                width(&own, value(character, " O ")?)?,
            );
            (packet.matches("(SET").count() == 1 && !packet.contains("MOVE"))
                .then_some((drawn * scale - claimed).abs() > 0.002)
        };
        Some(
            listing
                .split("(CHARACTER")
                .skip(1)
                .any(|it| differs(it) == Some(true)),
        )
    }
}
