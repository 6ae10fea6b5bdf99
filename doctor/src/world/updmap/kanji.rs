//! What a line of a kanji map file becomes for dvips (`cidx2dvips` in updmap.pl).

/// The line in dvips's syntax, unless it uses something that dvips has no word for.
pub fn for_dvips(line: &[u8]) -> Option<Vec<u8>> {
    let line = String::from_utf8_lossy(line);
    let (fields, is_italic) = without_style(&line);
    if fields.contains(['@', '/', ',']) {
        return None;
    }
    let words: Vec<_> = fields.split_whitespace().collect();
    let [font, cmap, file, options @ ..] = &words[..] else {
        return None;
    };
    if let Some(fallback) = remark(&line, "%!DVIPSFB ", "!,") {
        let name = fallback.strip_prefix('!').unwrap_or(fallback);
        return Some(format!("{font} {}", name.replacen(",Bold", "", 1)).into());
    }
    if *cmap == "unicode" && font.chars().all(is_in_name) {
        return None;
    }
    let name = remark(&line, "%!PS ", "").map_or_else(|| postscript_name(file), String::from);
    let effects = effects(options.join(" "), is_italic);
    Some(format!("{font} {name}-{cmap}{effects}").into())
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "-_".contains(letter)
}

/// The name after a mark in the line's comment, which may have the `further` characters.
fn remark<'l>(line: &'l str, mark: &str, further: &str) -> Option<&'l str> {
    let ends = |letter| !is_in_name(letter) && !further.contains(letter);
    let name = line.split_once(mark)?.1.split(ends).next();
    name.filter(|name| !name.is_empty())
}

/// The line without its comment, style and character collection, and whether the style slants it.
fn without_style(line: &str) -> (String, bool) {
    let fields = line.split_once('%').map_or(line, |(fields, _)| {
        fields.trim_end_matches(|letter| !is_in_name(letter))
    });
    let is_italic = fields.contains(",BoldItalic") || fields.contains(",Italic");
    let mut fields = [",BoldItalic", ",Bold", ",Italic"]
        .iter()
        .fold(fields.to_owned(), |text, style| text.replacen(style, "", 1));
    let is_collection = |it: &[u8]| {
        matches!(
            it,
            [b'/', b'A', b'J' | b'G' | b'C' | b'K', b'1', b'0'..=b'6']
        )
    };
    if let Some(at) = fields.as_bytes().windows(5).position(is_collection) {
        fields.replace_range(at..at + 5, "");
    }
    (fields, is_italic)
}

/// updmap takes a file's name for that of its font, but for IPA's and Morisawa's.
fn postscript_name(file: &str) -> String {
    const MORISAWA: [&str; 6] = [
        "FutoGoB101-Bold",
        "FutoMinA101-Bold",
        "GothicBBB-Medium",
        "Jun101-Light",
        "MidashiGo-MB31",
        "Ryumin-Light",
    ];
    let mut name = file.to_owned();
    for suffix in [".otf", ".ttf", ".ttc"] {
        if let Some(at) = name.to_ascii_lowercase().find(suffix) {
            name.replace_range(at..at + suffix.len(), "");
        }
    }
    let name = name.strip_prefix('!').unwrap_or(&name);
    let indexed = name.strip_prefix(':').and_then(|rest| rest.split_once(':'));
    let name = indexed.map_or(name, |(_, name)| name);
    let is_morisawa = |font: &&str| {
        let is_release = |release| {
            font.contains(release) && MORISAWA.contains(&&*font.replacen(release, "-", 1))
        };
        ["Pro-", "Pr6N-"].into_iter().any(is_release)
    };
    match name {
        "ipaexg" => "IPAexGothic",
        "ipaexm" => "IPAexMincho",
        "ipag" => "IPAGothic",
        "ipam" => "IPAMincho",
        _ => (name.strip_prefix("A-OTF-").filter(is_morisawa)).unwrap_or(name),
    }
    .into()
}

/// `-e` and `-s` become PostScript. Other options stay, with no space before the first.
fn effects(mut options: String, is_italic: bool) -> String {
    let mut replace = |flag: &str, with: fn(&str) -> String| {
        let start = options.find(flag)?;
        let is_past = |letter: char| !letter.is_ascii_digit() && !".-".contains(letter);
        let number = options[start + flag.len()..]
            .split(is_past)
            .next()?
            .to_owned();
        options.replace_range(start..start + flag.len() + number.len(), &with(&number));
        Some(number)
    };
    replace("-e ", |factor| format!(" \"{factor} ExtendFont\""));
    let least = if is_italic { 0.3 } else { 0.0 };
    let slant = replace("-s ", |_| String::new())
        .filter(|slant| slant.parse::<f64>().is_ok_and(|slant| slant > least))
        .or(is_italic.then(|| least.to_string()));
    options.extend(slant.map(|slant| format!(" \"{slant} SlantFont\"")));
    options
}

#[cfg(test)]
mod tests {
    #[test]
    fn lines_are_translated_or_dropped() {
        for (line, expected) in [
            ("rml H ipaexm.ttf", Some("rml IPAexMincho-H")),
            ("a V :1:a.ttc/AJ16 %!PS Aa x", Some("a Aa-V")),
            ("a H !A,Italic", Some("a A-H \"0.3 SlantFont\"")),
            ("a H A-OTF-RyuminPro-Light.otf", Some("a RyuminPro-Light-H")),
            ("a unicode a.otf %!DVIPSFB !B-H,Bold", Some("a B-H")),
            ("a unicode a.otf", None),
            ("a@Planes@ H a.otf", None),
        ] {
            let expected = expected.map(Vec::from);
            assert_eq!(super::for_dvips(line.as_bytes()), expected, "{line}");
        }
    }
}
