//! Has TeX and a driver set a font, and reads the outcome from their messages and their output.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Duration;

use serde_json::Value;

use super::workshop::Workshop;
use crate::suite::REFERENCE;
use crate::support::caps::Patience;

/// The signal that ends a program which has hung.
const KILLED: i32 = 9;

/// What the drivers say, without failing, when a character is lost.
const COMPLAINTS: [&str; 12] = [
    "cannot open encoding file",
    "' not found",
    "is not mapped to any glyph",
    "Substituting font",
    " font from ",
    "The page is blank",
    " not found; ",
    "Missing character",
    "' undefined",
    "\" missing in font",
    "not available in font",
    "Tried to set a nonexistent",
];

/// Run before dvips's output, it tells of a page on which Type 1 fonts draw nothing but `.notdef`.
/// The two marks are kept in a string, which `restore` leaves alone.
const WATCH: &str = "/marks 2 string def
/show { currentfont /FontType get 1 eq { dup { currentfont /Encoding get exch get
  dup /.notdef ne exch currentfont /CharStrings get exch known and { 1 } { 0 } ifelse
  marks exch 1 put } forall } { marks 1 1 put } ifelse systemdict /show get exec } def
/showpage { marks <0100> eq { (The page is blank) = } if marks 0 <0000> putinterval
  systemdict /showpage get exec } def
";

/// The report of `fontware check` on the whole distribution.
pub static AUDIT: LazyLock<Value> = LazyLock::new(|| workshop().json("check").1);

/// The machine's distribution, with all that its scripts make kept in the scratch directory.
pub fn workshop() -> Workshop {
    Workshop::bare()
        // For root, TeX Live's Perl scripts put the real home directory back into `HOME`.
        .env("TEXMFHOME", "@/home/texmf")
        .env("TEXMFVAR", "@/home/var")
        .env("TEXMFCONFIG", "@/home/config")
        .env("MT_FEATURES", "varfonts")
        .env("MT_DESTROOT", "@/fonts")
        .env("VARTEXFONTS", "@/fonts")
        .env("max_print_line", "9999")
}

/// For fonts that are all in the current directory. The programs start in a tenth of the time, as
/// they read no ls-R.
pub fn quick_workshop() -> Workshop {
    static PROLOGUES: LazyLock<[(&str, Vec<u8>); 3]> = LazyLock::new(|| {
        let kpse = kpse::Kpse::new("dvips");
        let find = |name| kpse.find(name, kpse::Format::PostScriptHeader).unwrap();
        ["tex.pro", "texc.pro", "texps.pro"]
            .map(|name| (name, fs::read(find(name).unwrap()).unwrap()))
    });
    let shop = workshop()
        .env("TEXMF", "@/nowhere")
        .env("TEXMFDBS", "@/nowhere")
        .env("OSFONTDIR", "@/nowhere")
        .env("DVIPDFMXINPUTS", ".")
        .env("MKTEXPK", "0")
        .env("MKTEXTFM", "0")
        .file("work/dvipdfmx.cfg", "f pdftex.map\n")
        .file("work/glyphlist.txt", "Adieresis;00C4\n");
    let add = |shop: Workshop, (name, text): &(_, _)| shop.file(&format!("work/{name}"), text);
    PROLOGUES.iter().fold(shop, add)
}

/// The reference's own program of that name, or else the system's.
pub fn installed_program(name: &str) -> PathBuf {
    let folders = [REFERENCE.folder.as_path(), Path::new("/usr/bin")];
    folders
        .map(|folder| folder.join(name))
        .into_iter()
        .find(|path| path.exists())
        .expect(name)
}

/// The program and the first arguments that run the reference's own upTeX, also where it lies
/// unpacked with its C library. That of 2022 overlooks the high byte of a glue's index.
pub fn current_uptex() -> (PathBuf, Vec<PathBuf>) {
    let unpacked = REFERENCE.folder.join("../files/usr");
    let entries = |folder: PathBuf| folder.read_dir().into_iter().flatten().flatten();
    let mut files = entries(unpacked.join("lib")).flat_map(|folder| entries(folder.path()));
    let is_loader =
        |file: &fs::DirEntry| file.file_name().to_string_lossy().starts_with("ld-linux");
    let Some(loader) = files.find(is_loader).map(|file| file.path()) else {
        return (installed_program("uptex"), Vec::new());
    };
    let libraries = loader.parent().unwrap().into();
    let arguments = [
        "--library-path".into(),
        libraries,
        unpacked.join("bin/uptex"),
    ];
    (loader, arguments.into())
}

/// Its messages, as an error if it fails.
pub fn run(shop: &Workshop, call: &str) -> Result<String, String> {
    let (name, arguments) = call.split_once(' ').unwrap_or((call, ""));
    let start = |program: PathBuf, environment: &[(&str, PathBuf)]| {
        let mut command = shop.command(program, &REFERENCE);
        command
            .args(arguments.split_terminator(' '))
            .envs(environment.to_vec());
        // dvipdfmx never returns from a Type 1 file that is cut off.
        let programs = match name.ends_with("dvipdfmx") {
            true => REFERENCE.with_patience(Patience::Silence(Duration::from_secs(2))),
            false => REFERENCE.expected_to_finish(),
        };
        programs.capture(command, b"", true)
    };
    let mut outcome = start(installed_program(name), &[]);
    // Where the system's older program crashes, that of 2026 is the judge.
    let beside = |name: &str| REFERENCE.folder.with_file_name(name);
    let newer = beside("engines/usr/bin").join(name);
    let has_crashed = outcome
        .status
        .signal()
        .is_some_and(|signal| signal != KILLED);
    if has_crashed && newer.exists() {
        let places = [
            ("LD_LIBRARY_PATH", "library"),
            ("XDG_CONFIG_HOME", "engines/etc"),
        ];
        outcome = start(
            newer,
            &places.map(|(variable, folder)| (variable, beside(folder))),
        );
    }
    let log = String::from_utf8_lossy(&outcome.stdout).into_owned();
    if outcome.status.success() {
        Ok(log)
    } else {
        Err(format!("{call} fails:\n{log}"))
    }
}

/// A font, and the characters to set in it.
pub struct Specimen {
    pub font: String,
    pub codes: Vec<u32>,
    /// For a JFM file, the command for its direction.
    pub direction: Option<&'static str>,
}

impl Specimen {
    pub fn plain(font: &str, codes: &[u32]) -> Self {
        Self {
            font: font.into(),
            codes: codes.into(),
            direction: None,
        }
    }

    /// Each character has a box of its own, so that no ligature hides it.
    fn page(&self, has_uptex: bool) -> String {
        let direction = self.direction.filter(|_| has_uptex);
        let character = if direction.is_some() {
            "\\kchar"
        } else {
            "\\noboundary\\char"
        };
        let boxes: String = self
            .codes
            .iter()
            .map(|code| format!("\\hbox to0pt{{\\hss{character}{code}\\noboundary}}\n"))
            .collect();
        format!(
            "\\font\\x={} \\shipout\\hbox{{{}\\x {boxes}}}\n",
            self.font,
            direction.unwrap_or_default()
        )
    }
}

/// Sets a page for each specimen. Japanese fonts go through upTeX, if the driver can follow it.
pub fn set(shop: &Workshop, driver: &str, specimens: &[&Specimen]) -> Result<(), String> {
    let has_uptex = driver.starts_with("dvi")
        && specimens
            .iter()
            .any(|specimen| specimen.direction.is_some());
    let engine = if has_uptex { "uptex" } else { "tex" };
    let start = match driver {
        "pdftex" => "\\pdfoutput=1 \\pdfpkresolution=600",
        "luatex" => {
            "\\directlua{tex.enableprimitives('', {'outputmode', 'pdfvariable'})} \\outputmode=1 \
             \\pdfvariable pkresolution=600 \\pdfvariable objcompresslevel=0"
        }
        _ => "",
    };
    let pages: String = specimens
        .iter()
        .map(|specimen| specimen.page(has_uptex))
        .collect();
    let source = format!(
        "\\catcode`{{=1 \\catcode`}}=2 \\tracinglostchars=1 \\tracingonline=1 \\nonstopmode {start}\n{pages}\\end\n"
    );
    fs::write(shop.path("work/page.tex"), source).unwrap();
    let log = match driver {
        "pdftex" | "luatex" => run(shop, &format!("{driver} -ini ./page"))?,
        "xetex" => {
            run(shop, "xetex -ini -no-pdf ./page")? + &run(shop, "xdvipdfmx -z0 -V4 page.xdv")?
        }
        "dvips" => {
            fs::write(shop.path("work/watch.ps"), WATCH).unwrap();
            run(shop, &format!("{engine} -ini ./page"))?
                + &run(shop, "dvips -q -o page.ps page")?
                + &run(
                    shop,
                    "gs -dBATCH -dNOPAUSE -dNONATIVEFONTMAP -sDEVICE=nullpage watch.ps page.ps",
                )?
        }
        _ => {
            run(shop, &format!("{engine} -ini ./page"))? + &run(shop, "dvipdfmx -z0 -V4 page.dvi")?
        }
    };
    // A code that the font's encoding leaves blank has no name, and no glyph is meant.
    let is_complaint = |line: &&str| {
        COMPLAINTS.iter().any(|words| line.contains(words)) && !line.contains("(null)")
    };
    if let Some(line) = log.lines().find(is_complaint) {
        return Err(line.into());
    }
    let output = fs::read(shop.path(if driver == "dvips" {
        "work/page.ps"
    } else {
        "work/page.pdf"
    }))
    .unwrap();
    let output = String::from_utf8_lossy(&output);
    let is_embedded = if driver == "dvips" {
        postscript_has_its_fonts(&output)
    } else {
        pdf_has_its_fonts(&output)
    };
    is_embedded
        .then_some(())
        .ok_or("a font is not embedded".into())
}

fn pdf_has_its_fonts(pdf: &str) -> bool {
    pdf.split("endobj")
        .map(|object| object.split("\nstream").next().unwrap())
        .all(|object| {
            let has = |key| object.contains(key);
            (!has("/BaseFont") || has("/FontDescriptor") || has("/DescendantFonts"))
                && (!has("/FontName") || has("/FontFile") || !has("/StemV"))
        })
}

fn postscript_has_its_fonts(text: &str) -> bool {
    let mut lines = text
        .lines()
        .skip_while(|line| !line.starts_with("%%DocumentFonts:"));
    let list = lines
        .next()
        .into_iter()
        .chain(lines.take_while(|line| line.starts_with("%%+")));
    let mut fonts = list.flat_map(|line| line.split_whitespace().skip(1));
    fonts.all(|font| {
        // For a kanji font, all that stands there is a call for one that the device must have.
        let start = text.split(&format!("%%BeginFont: {font}\n")).nth(1);
        let first_line = start.and_then(|rest| rest.lines().next());
        first_line.is_some_and(|line| !line.contains("composefont"))
            || text.contains(&format!("/FontName /{font} "))
    })
}
