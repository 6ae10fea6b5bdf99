//! The mistakes that packagers make, made on purpose.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use walkdir::WalkDir;

use crate::advice::workshop::Workshop;

/// What it is, the code that it should get, and how it is made. That gives the name that the
/// finding must have in it, or `None` if the package has no file for such a mistake.
type Mistake = (&'static str, &'static str, fn(&mut Copy) -> Option<String>);

pub const MISTAKES: [Mistake; 35] = [
    ("a line left out", "package-unmapped", |it| {
        let line = it.line()?;
        it.rewrite(&line, "").map(|()| line.font)
    }),
    ("a VF file left out", "package-unmapped", |it| {
        let mut files = it.files("vf");
        let declared = it.text_of("fd");
        files.retain(|it| has_word(&declared, &it.file_stem().unwrap().to_string_lossy()));
        let file = it.rng.choice(files)?;
        Some(remove(file).replace(".vf", ""))
    }),
    ("a second line", "package-map-conflict", |it| {
        let line = it.line()?;
        let text = format!("{}\n{} Other <{}", line.text, line.font, line.outline);
        it.rewrite(&line, &text).map(|()| line.font)
    }),
    ("a line for no font", "package-line-unused", |it| {
        let line = it.line()?;
        let text = format!("{}\nno-such-font Other <{}", line.text, line.outline);
        it.rewrite(&line, &text).map(|()| "no-such-font".into())
    }),
    ("a misspelled font in a line", "package-line-wrong", |it| {
        let line = it.line()?;
        it.rewrite(&line, &format!("Q{}", line.text))
            .map(|()| line.font)
    }),
    ("an outline left out", "package-file-missing", |it| {
        it.outline().map(remove)
    }),
    ("an encoding left out", "package-file-missing", |it| {
        it.encoding().map(remove)
    }),
    (
        "a virtual font's TFM file left out",
        "package-file-missing",
        |it| {
            let file = it.file("vf")?;
            it.named(&name_of(&file.with_extension("tfm"))).map(remove)
        },
    ),
    ("a cut-off outline", "package-file-damaged", |it| {
        it.outline().map(halve)
    }),
    ("a cut-off encoding", "package-file-damaged", |it| {
        let file = it.encoding()?;
        edit(&file, |text| {
            Some(text[..text.rfind("\n]").or(text.rfind(']'))?].into())
        })
    }),
    ("a cut-off TFM file", "package-file-damaged", |it| {
        it.file("tfm").map(halve)
    }),
    ("a cut-off VF file", "package-file-damaged", |it| {
        it.file("vf").map(halve)
    }),
    (
        "another outline under the name",
        "package-line-wrong",
        |it| {
            let (file, other) = (it.outline()?, it.file("pfb")?);
            (file != other).then(|| replace(&file, fs::read(other).unwrap()))
        },
    ),
    ("a renamed vector", "package-line-wrong", |it| {
        edit(&it.encoding()?, |text| {
            let start = format!("\n{text}").find("\n/")? + 1;
            Some(format!("{}Q{}", &text[..start], &text[start..]))
        })
    }),
    ("a misspelled glyph", "package-glyphs", |it| {
        edit(&it.encoding()?, |text| {
            let (at, _) = text.match_indices("/one").last()?;
            Some(format!("{}/won{}", &text[..at], &text[at + 4..]))
        })
    }),
    ("a stray ExtendFont", "package-widths", |it| {
        let line = it.line()?;
        it.extend(&line).map(|()| line.font)
    }),
    ("other widths in a TFM file", "package-widths", |it| {
        let line = it.line()?;
        it.named(&format!("{}.tfm", line.font)).map(widen)
    }),
    (
        "other widths in a virtual font's TFM file",
        "package-vf-metrics",
        |it| {
            let file = it.file("vf")?;
            it.named(&name_of(&file.with_extension("tfm"))).map(widen)
        },
    ),
    (
        "a rebuilt base font without a checksum",
        "package-base-changed",
        |it| {
            let packets = fs::read(it.file("vf")?).unwrap();
            let is_base = |line: &Line| {
                let name = [&[line.font.len() as u8], line.font.as_bytes()].concat();
                memchr::memmem::find(&packets, &name).is_some() && !line.font.ends_with("lcdfj")
            };
            let line = it.lines().into_iter().find(is_base)?;
            it.extend(&line)?;
            it.named(&format!("{}.tfm", line.font)).map(widen)
        },
    ),
    ("a misspelled font in a .fd file", "package-fd-font", |it| {
        let (file, fonts) = (it.file("fd")?, it.files("tfm"));
        edit(&file, |text| {
            let is_font = |word: &&str| fonts.iter().any(|it| it.file_stem().unwrap() == *word);
            let lines = text
                .lines()
                .filter(|line| line.contains("<-> ") && !line.starts_with('%'));
            let font = lines
                .flat_map(|line| line.split([' ', '}']))
                .find(is_font)?;
            let at = font.as_ptr() as usize - text.as_ptr() as usize;
            Some(format!("{}Q{}", &text[..at], &text[at..]))
        })
    }),
    ("a file in another branch", "package-misplaced", |it| {
        let suffix = it.rng.choice(["tfm", "vf", "map", "fd"])?;
        let file = it.file(suffix)?;
        it.move_to(file, "fonts/afm")
    }),
    (
        "an outline among the documents",
        "package-misplaced",
        |it| {
            let file = it.outline()?;
            it.move_to(file, "doc")
        },
    ),
    (
        "the name of another package's font",
        "package-name-clash",
        |it| {
            let line = it.line()?;
            let file = it.named(&format!("{}.tfm", line.font))?;
            it.rewrite(
                &line,
                &format!("{}\ncmr10{}", line.text, &line.text[line.font.len()..]),
            )?;
            Some(replace(
                &file.with_file_name("cmr10.tfm"),
                fs::read(&file).unwrap(),
            ))
        },
    ),
    ("a brace left out", "package-fd-unusable", |it| {
        edit(&it.file("fd")?, |text| {
            let start = text.find("\n\\DeclareFontShape")?;
            let at = start + text[start..].find('}')?;
            Some(format!("{}{}", &text[..at], &text[at + 1..]))
        })
    }),
    (
        "a substitution that leads nowhere",
        "package-fd-unusable",
        |it| it.substitute(&[["zz", "yy"]]),
    ),
    ("substitutions in a circle", "package-fd-unusable", |it| {
        it.substitute(&[["zz", "yy"], ["yy", "zz"]])
    }),
    ("a text font for the symbols", "package-math", |it| {
        let font = it.line()?.font;
        (parameters(&fs::read(it.named(&format!("{font}.tfm"))?).unwrap()) < 22).then_some(())?;
        let style = format!(
            "\\DeclareFontFamily{{OMS}}{{zz}}{{}}\\DeclareFontShape{{OMS}}{{zz}}{{m}}{{n}}{{<->{font}}}{{}}\n\\DeclareSymbolFont{{symbols}}{{OMS}}{{zz}}{{m}}{{n}}"
        );
        it.add("tex/latex/zz.sty", style);
        Some(font)
    }),
    ("a forgotten SlantFont", "package-slant", |it| {
        // A text font has no slant if it is upright, or if its italic outline does not state one.
        let is_upright = |line: &Line| {
            let bytes = fs::read(it.named(&format!("{}.tfm", line.font)).unwrap()).unwrap();
            let first = &bytes[bytes.len() - 4 * parameters(&bytes)..];
            ["-t1", "-ot1", "8r"]
                .iter()
                .any(|it| line.font.contains(it))
                && !line.font.contains("-sc")
                && ["-sup", "-inf", "-numr", "-dnom", "Ital", "Obli"]
                    .iter()
                    .all(|it| !line.font.contains(it))
                && first.starts_with(&[0; 4])
        };
        let lines = Vec::from_iter(it.lines().into_iter().filter(is_upright));
        let font = it.rng.choice(lines)?.font;
        let file = it.named(&format!("{font}.tfm"))?;
        let mut bytes = fs::read(&file).unwrap();
        let at = bytes.len() - 4 * parameters(&bytes);
        bytes[at..at + 4].copy_from_slice(&[0, 2, 0xaa, 0xab]);
        Some(replace(&file, bytes))
    }),
    ("a source without its input", "package-file-missing", |it| {
        let font = it.line()?.font;
        it.add(&format!("fonts/source/{font}.mf"), "input zzbase\nbye");
        Some("zzbase.mf".into())
    }),
    ("a cut-off OpenType font", "package-file-damaged", |it| {
        it.file("otf").map(halve)
    }),
    ("a face left out", "package-file-missing", |it| {
        let file = it.file("otf")?;
        let text = format!(
            "\\defaultfontfeatures[Zz]{{Extension=.otf,UprightFont={},BoldFont=*-Bold}}",
            file.file_stem()?.display()
        );
        it.add("tex/latex/Zz.fontspec", text);
        Some("Zz-Bold.otf".into())
    }),
    ("two fonts of one name", "package-name-clash", |it| {
        let file = it.file("otf")?;
        let bytes = [fs::read(&file).unwrap(), vec![0; 4]].concat();
        Some(replace(&file.with_file_name("zz.otf"), bytes))
    }),
    ("a math font without its table", "package-math", |it| {
        let font = kpse::Kpse::new("xetex").find("latinmodern-math.otf", kpse::Format::OpenType);
        let mut bytes = fs::read(font.ok()??).unwrap();
        let at = memchr::memmem::find(&bytes, b"MATH")?;
        bytes[at + 3] += 1;
        it.add("fonts/opentype/ZzMath.otf", bytes);
        Some("ZzMath.otf".into())
    }),
    (
        "an inner archive without an outline",
        "package-file-missing",
        |it| {
            let file = it.outline()?;
            Some(it.pack_without(&file))
        },
    ),
    (
        "an inner archive without a .fd file",
        "package-upload",
        |it| {
            let file = it.file("fd")?;
            Some(it.pack_without(&file))
        },
    ),
];

/// A package of symlinks, which is changed without touching what they lead to.
pub struct Copy {
    root: PathBuf,
    rng: Rng,
}

struct Line {
    map: PathBuf,
    text: String,
    font: String,
    outline: String,
    encoding: Option<String>,
}

impl Copy {
    pub fn new(shop: &Workshop, name: &str, rng: Rng) -> Self {
        let root = shop.path(name);
        Self { root, rng }
    }

    fn files(&self, suffix: &str) -> Vec<PathBuf> {
        let entries = WalkDir::new(&self.root)
            .sort_by_file_name()
            .into_iter()
            .flatten();
        let files = entries.map(|entry| entry.into_path());
        files
            .filter(|it| it.extension().is_some_and(|it| it == suffix))
            .collect()
    }

    fn file(&mut self, suffix: &str) -> Option<PathBuf> {
        let files = self.files(suffix);
        self.rng.choice(files)
    }

    fn named(&self, name: &str) -> Option<PathBuf> {
        self.files(name.rsplit('.').next()?)
            .into_iter()
            .find(|it| it.ends_with(name))
    }

    /// The lines for the package's own fonts that it uses, unless a font has several.
    fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        for map in self.files("map") {
            for text in String::from_utf8_lossy(&fs::read(&map).unwrap()).lines() {
                let words = || text.split([' ', '\t', '<', '[']);
                let ending = |suffix| {
                    words()
                        .find(|word| word.ends_with(suffix))
                        .map(String::from)
                };
                lines.extend(ending(".pfb").map(|outline| Line {
                    map: map.clone(),
                    text: text.into(),
                    font: words().next().unwrap().into(),
                    outline,
                    encoding: ending(".enc"),
                }));
            }
        }
        let (fonts, metrics) = (
            Vec::from_iter(lines.iter().map(|it| it.font.clone())),
            self.files("tfm"),
        );
        let (declared, virtual_fonts) = (self.text_of("fd"), self.text_of("vf"));
        let is_used = |font: &str| {
            has_word(&declared, font)
                || virtual_fonts.contains(&format!("{}{font}", char::from(font.len() as u8)))
        };
        lines.retain(|line| {
            is_used(&line.font)
                && fonts.iter().filter(|&font| *font == line.font).count() == 1
                && metrics
                    .iter()
                    .any(|it| it.file_stem().unwrap() == &*line.font)
                && !line.font.ends_with("lcdfj")
        });
        lines
    }

    fn line(&mut self) -> Option<Line> {
        let lines = self.lines();
        self.rng.choice(lines)
    }

    fn outline(&mut self) -> Option<PathBuf> {
        let line = self.line()?;
        self.named(&line.outline)
    }

    fn encoding(&mut self) -> Option<PathBuf> {
        let line = self.line()?;
        self.named(&line.encoding?)
    }

    fn rewrite(&self, line: &Line, new: &str) -> Option<()> {
        let choose = |old| if old == line.text { new } else { old };
        let text = String::from_utf8_lossy(&fs::read(&line.map).ok()?).into_owned();
        replace(
            &line.map,
            (Vec::from_iter(text.lines().map(choose)).join("\n") + "\n").into(),
        );
        Some(())
    }

    /// By as much as [`widen`] does.
    fn extend(&self, line: &Line) -> Option<()> {
        let text = match line.text.split_once('"') {
            _ if line.text.contains("ExtendFont") => return None,
            Some((before, after)) => format!("{before}\" 1.125 ExtendFont {after}"),
            None => line.text.replacen('<', "\"1.125 ExtendFont\" <", 1),
        };
        self.rewrite(line, &text)
    }

    fn text_of(&self, suffix: &str) -> String {
        let files = self
            .files(suffix)
            .into_iter()
            .map(|it| fs::read(it).unwrap());
        String::from_utf8_lossy(&Vec::from_iter(files).concat()).into()
    }

    fn add(&self, path: &str, content: impl Into<Vec<u8>>) {
        let file = self.root.join(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        replace(&file, content.into());
    }

    /// In the first family of a `.fd` file, each pair's second series stands in for its first.
    fn substitute(&mut self, pairs: &[[&str; 2]]) -> Option<String> {
        edit(&self.file("fd")?, |text| {
            let at = text.find("\n\\DeclareFontShape{")?;
            let words = Vec::from_iter(text[at..].split(['{', '}']).take(4));
            let (encoding, family) = (words[1], words[3]);
            let declare = |[from, to]: &[&str; 2]| {
                format!(
                    "\n\\DeclareFontShape{{{encoding}}}{{{family}}}{{{from}}}{{n}}{{<->ssub*{family}/{to}/n}}{{}}"
                )
            };
            Some(format!(
                "{}{}{}",
                &text[..at],
                String::from_iter(pairs.iter().map(declare)),
                &text[at..]
            ))
        })
    }

    /// Puts a `.tds.zip` of all other files beside them.
    fn pack_without(&self, lost: &std::path::Path) -> String {
        let entries = WalkDir::new(&self.root)
            .into_iter()
            .flatten()
            .map(|it| it.into_path());
        let files = Vec::from_iter(entries.filter(|it| it.is_file() && it != lost));
        let name = format!("{}.tds.zip", name_of(&self.root));
        let mut zip = zip::ZipWriter::new(fs::File::create_new(self.root.join(name)).unwrap());
        let options = zip::write::SimpleFileOptions::default()
            .compression_method(zip::CompressionMethod::Stored);
        for file in files {
            zip.start_file(
                file.strip_prefix(&self.root).unwrap().to_string_lossy(),
                options,
            )
            .unwrap();
            std::io::copy(&mut fs::File::open(file).unwrap(), &mut zip).unwrap();
        }
        zip.finish().unwrap();
        name_of(lost)
    }

    fn move_to(&self, file: PathBuf, directory: &str) -> Option<String> {
        fs::create_dir_all(self.root.join(directory)).unwrap();
        fs::rename(&file, self.root.join(directory).join(file.file_name()?)).unwrap();
        Some(name_of(&file))
    }
}

fn name_of(file: &std::path::Path) -> String {
    file.file_name().unwrap().to_string_lossy().into()
}

fn has_word(text: &str, word: &str) -> bool {
    text.split([' ', '\t', '\n', '\r', '>', ']', '}'])
        .any(|it| it == word)
}

/// How many a TFM file has.
fn parameters(file: &[u8]) -> usize {
    u16::from_be_bytes([file[22], file[23]]).into()
}

fn remove(file: PathBuf) -> String {
    fs::remove_file(&file).unwrap();
    name_of(&file)
}

/// Removes the symlink first, or the installed file would be written.
fn replace(file: &std::path::Path, content: Vec<u8>) -> String {
    let _ = fs::remove_file(file);
    let mut new = fs::File::create_new(file).unwrap();
    std::io::Write::write_all(&mut new, &content).unwrap();
    name_of(file)
}

fn edit(file: &std::path::Path, change: impl FnOnce(&str) -> Option<String>) -> Option<String> {
    let text = change(&String::from_utf8_lossy(&fs::read(file).unwrap()))?;
    Some(replace(file, text.into()))
}

fn halve(file: PathBuf) -> String {
    let bytes = fs::read(&file).unwrap();
    replace(&file, bytes[..bytes.len() / 2].into())
}

/// Makes every width of a TFM file an eighth larger, and takes its checksum away.
fn widen(file: PathBuf) -> String {
    let mut bytes = fs::read(&file).unwrap();
    let [header, first, last, widths] =
        [1, 2, 3, 4].map(|at| usize::from(u16::from_be_bytes([bytes[2 * at], bytes[2 * at + 1]])));
    let (words, _) = bytes.as_chunks_mut::<4>();
    words[6] = [0; 4];
    for word in &mut words[6 + header + last + 1 - first..][..widths] {
        let width = i32::from_be_bytes(*word);
        *word = (width + width / 8).to_be_bytes();
    }
    replace(&file, bytes)
}
