//! The files that a log names.

use memchr::memmem;

use super::messages::{LONGEST, first_line, start_of};

/// pdfTeX and LuaTeX write `{x.map}`, `<x.pfb>`, `<<x.otf>>` and `<x.600pk>`.
pub(super) fn of_fonts(text: &str) -> impl Iterator<Item = &str> {
    let is_of_fonts = |(_, suffix): &(&str, &str)| {
        let is_bitmap = suffix
            .strip_suffix("pk")
            .is_some_and(|dpi| dpi.bytes().all(|byte| byte.is_ascii_digit()));
        let known = ["map", "pfb", "pfa", "ttf", "ttc", "otf"];
        is_bitmap || known.iter().any(|it| it.eq_ignore_ascii_case(suffix))
    };
    bracketed(text).filter(is_of_fonts).map(|(name, _)| name)
}

/// The included PDF and PostScript files, as LaTeX or the engine has announced them.
pub(super) fn figures(text: &str) -> impl Iterator<Item = &str> {
    let announced = memmem::find_iter(text.as_bytes(), "File: ").filter_map(|at| {
        let line = first_line(start_of(&text[at + "File: ".len()..]));
        Some(line.split_once(" Graphic file")?.0.trim_matches('"'))
    });
    let included = bracketed(text).map(|(name, _)| name);
    let has_fonts = |name: &&str| {
        let suffix = name.rsplit('.').next().unwrap_or_default();
        ["pdf", "eps", "ps"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(suffix))
    };
    let included = included.filter(|name| !name.starts_with("use "));
    let all = announced.chain(included).filter(has_fonts);
    all.map(|name| name.trim_start_matches("./"))
}

/// Each name with its suffix.
fn bracketed(text: &str) -> impl Iterator<Item = (&str, &str)> {
    memchr::memchr2_iter(b'{', b'<', text.as_bytes()).filter_map(|at| {
        let rest = &text[at + 1..];
        let end = rest
            .bytes()
            .take(LONGEST)
            .position(|byte| b"{}<>\n".contains(&byte))?;
        let name = &rest[..end];
        // The context of an error may show `\pdfmapfile{x.map}`.
        let is_argument = text[..at].ends_with(|letter: char| letter.is_ascii_alphabetic());
        let is_file = name.contains('/') || !name.contains(' ') && !is_argument;
        Some((name, name.rsplit_once('.').filter(|_| is_file)?.1))
    })
}

/// The macro files that TeX has opened by their full paths.
pub(super) fn installed(text: &str) -> impl Iterator<Item = &str> {
    memchr::memchr_iter(b'(', text.as_bytes()).filter_map(|at| {
        let rest = text[at + 1..].strip_prefix('"').unwrap_or(&text[at + 1..]);
        let is_full = matches!(rest.as_bytes(), [b'/', ..] | [_, b':', b'/' | b'\\', ..]);
        let name = is_full
            .then(|| start_of(rest))?
            .split(['\n', '(', ')', '"'])
            .next()?;
        let name = name.trim_end();
        let suffixes = [".cls", ".sty", ".clo", ".def", ".tex", ".fd"];
        suffixes.iter().any(|it| name.ends_with(it)).then_some(name)
    })
}

pub(super) fn source(text: &str) -> Option<String> {
    let (_, rest) = text.split_once("\n**")?;
    let name = first_line(start_of(rest.split_once('(')?.1))
        .split(')')
        .next()?;
    let end = name
        .find(".tex")
        .map(|at| at + ".tex".len())
        .or(name.find(' '));
    Some(name[..end.unwrap_or(name.len())].trim_matches('"').into())
}
