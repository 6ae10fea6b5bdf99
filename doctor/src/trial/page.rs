//! The page that is set, for a TeX without a format.

use os::OsBytes;

use crate::chain::Use;
use crate::world::drivers::Driver;

/// It goes before dvips's output. A font with the wrong encoding draws only `.notdef`, and no
/// program objects. The marks are kept in a string, which `restore` leaves alone.
pub const WATCH: &str = "/marks 2 string def
/kindof { currentfont /FontType get 1 ne { pop 1 } { currentfont /Encoding get exch get
  dup /.notdef ne exch currentfont /CharStrings get exch known and { 1 } { 0 } ifelse } ifelse } def
/show { dup { kindof marks exch 1 put } forall systemdict /show get exec } def
/showpage { marks <0100> eq { (Error: the page is blank) = } if } def
";

/// `None` if the name cannot be one word to `\font`.
pub fn source(usage: &Use, driver: Driver) -> Option<String> {
    let start = match driver {
        Driver::Pdftex => r"\pdfoutput=1 \pdfpkresolution=600",
        Driver::Luatex => {
            r"\directlua{tex.enableprimitives('', {'outputmode', 'pdfvariable', 'iffontchar'})}\outputmode=1
              \pdfvariable pkresolution=600"
        }
        _ => "",
    };
    let name: String = name_codes(usage, driver)?
        .into_iter()
        .map(appended)
        .collect();
    let size = usage
        .size
        .map(|size| format!("at {size:.5}pt"))
        .unwrap_or_default();
    // Without a list, TeX drops in silence the codes that the font lacks.
    let (codes, tracing) = usage
        .codes
        .map_or(((0..256).collect(), 0), |codes| (codes.to_vec(), 1));
    // Each character has a box of its own, so that no ligature hides it.
    let set = |code| {
        let boxed = format!("\\hbox to0pt{{\\hss\\noboundary\\char{code}\\noboundary}}");
        match (driver, usage.codes) {
            // LuaTeX keeps such codes, and complains of them when it writes the page.
            (Driver::Luatex, None) => format!("\\iffontchar\\x{code} {boxed}\\fi\n"),
            _ => boxed + "%\n",
        }
    };
    let characters: String = codes.iter().map(set).collect();
    Some(format!(
        "\\catcode`{{=1 \\catcode`}}=2 \\tracingonline=1 {start}\n\
         \\def\\space{{ }}\\def\\name{{}}{name}\\font\\x=\\name\\space {size}\\relax\n\
         \\tracinglostchars={tracing} \\setbox0\\hbox{{\\x {characters}}}\n\
         \\tracinglostchars=1 \\shipout\\box0 \\end\n"
    ))
}

/// A page with the first few visible characters of a font that has no TFM file. A file has an `index`.
pub fn native_source(name: &str, index: Option<u32>, driver: Driver) -> Option<String> {
    let is_luatex = driver == Driver::Luatex;
    let request = match index {
        _ if name.contains('"') => return None,
        None if is_luatex => format!("\"name:{name}\""),
        None => format!("\"{name}\""),
        Some(0) => format!("\"[{name}]\""),
        Some(index) if is_luatex => format!("\"[{name}]({index})\""),
        Some(index) => format!("\"[{name}:{index}]\""),
    };
    let name = String::from_iter(request.chars().map(u32::from).map(appended));
    let [start, end] = match is_luatex {
        true => [
            r"\documentclass{minimal}\begin{document}",
            r"\end{document}",
        ],
        false => [r"\catcode`{=1 \catcode`}=2 ", r"\end"],
    };
    Some(format!(
        "{start}\\def\\space{{ }}\\def\\name{{}}{name}\\font\\x=\\name\\space at 10pt\n\
         \\def\\next{{\\iffontchar\\x\\count2 \\char\\count2 \\advance\\count4 1 \\fi\\advance\\count2 1\n\
         \\ifnum\\count4=20 \\let\\next\\relax\\fi\\ifnum\\count2>131071 \\let\\next\\relax\\fi\\next}}\n\
         \\shipout\\hbox{{\\x\\count2=33 \\count4=0 \\next}}{end}\n"
    ))
}

/// The characters of the name, in quotes if it has a space.
fn name_codes(usage: &Use, driver: Driver) -> Option<Vec<u32>> {
    let mut codes: Vec<_> = match driver.is_unicode {
        true => usage.name.to_str()?.chars().map(u32::from).collect(),
        false => usage.name.as_bytes().iter().map(|&it| it.into()).collect(),
    };
    let [quote, space] = ['"', ' '].map(u32::from);
    if codes.contains(&quote) {
        return None;
    }
    if codes.contains(&space) {
        codes = [&[quote], &codes[..], &[quote]].concat();
    }
    Some(codes)
}

/// Adds a character to `\name` by its number. Whatever it is, it comes as text and never as a
/// command.
fn appended(code: u32) -> String {
    format!("\\lccode`!={code} \\lowercase{{\\edef\\name{{\\name!}}}}%\n")
}
