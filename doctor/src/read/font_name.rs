//! The names of fonts, as documents write them and logs print them.

use super::FileKind;

#[derive(Clone, Debug, PartialEq)]
pub struct FontName<'a> {
    pub spelling: Spelling<'a>,
    /// In points.
    pub size: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling<'a> {
    /// A word or a path, which TeX takes for a TFM file's.
    Plain(&'a str),
    /// LaTeX's encoding, family, series and shape.
    Shape([&'a str; 4]),
    /// Such as `cmr10.600pk`, without its directory.
    Bitmap { font: &'a str, dpi: u32 },
    /// The file of an OpenType or TrueType font, perhaps without its suffix.
    NativeFile(&'a str),
    /// The name under which the operating system knows a font.
    System(&'a str),
}

impl<'a> FontName<'a> {
    pub fn parse(text: &'a str) -> Self {
        let text = text.trim().trim_start_matches('`').trim_end_matches('\'');
        // LaTeX's control sequence goes before the name, but a feature may have an `=` as well.
        let is_label = |label: &str| label.starts_with('\\') || shape(label).is_some();
        let (label, text) = text
            .split_once('=')
            .filter(|(label, _)| is_label(label))
            .unwrap_or(("", text));
        let sized = text
            .rsplit_once(" at ")
            .and_then(|(name, size)| Some((name, size.strip_suffix("pt")?.parse().ok()?)));
        let scaled = text
            .rsplit_once(" scaled ")
            .filter(|(_, scale)| scale.parse::<u32>().is_ok());
        let name = sized
            .map(|(name, _)| name)
            .or(scaled.map(|(name, _)| name))
            .unwrap_or(text);
        let shape_size = |text| shape(text)?.1;
        let size = sized
            .map(|(_, size)| size)
            .or(shape_size(name))
            .or(shape_size(label));
        let spelling = match spelling(name.trim_matches('"')) {
            // XeTeX asks the system first for a name in quotes.
            Spelling::Plain(word) if name.starts_with('"') && !word.contains('/') => {
                Spelling::System(word)
            }
            spelling => spelling,
        };
        Self {
            spelling,
            size: size.filter(|size| (0.001..2048.0).contains(size)),
        }
    }
}

fn spelling(name: &str) -> Spelling<'_> {
    let without_features = name.split(':').next().unwrap_or(name);
    // fontspec joins a `Path` and a name that may both start with `./`.
    let file = |name| {
        let bare = str::trim_start_matches(name, "./");
        Spelling::NativeFile(&name[(name.len() - bare.len()).saturating_sub(2)..])
    };
    let system = |name| Spelling::System(str::split(name, [':', '/']).next().unwrap_or(name));
    if let Some(rest) = name.strip_prefix('[') {
        file(rest.split([']', ':']).next().unwrap_or(rest))
    } else if let Some(rest) = name.strip_prefix("file:") {
        file(rest.split(':').next().unwrap_or(rest))
    } else if let Some(rest) = name.strip_prefix("name:") {
        system(rest)
    } else if let Some((parts, _)) = shape(name) {
        Spelling::Shape(parts)
    } else if FileKind::of(without_features).is_native() {
        file(without_features)
    } else if let Some((font, dpi)) = bitmap(name) {
        Spelling::Bitmap { font, dpi }
    } else if name.contains([':', ' ']) && !name.starts_with(['/', '.']) && !name.ends_with(".tfm")
    {
        system(name)
    } else {
        Spelling::Plain(name)
    }
}

/// `T1/ptm/m/n`, perhaps with a backslash before it and a size after it.
fn shape(name: &str) -> Option<([&str; 4], Option<f64>)> {
    let parts: Vec<_> = name.trim_start_matches('\\').splitn(6, '/').collect();
    let (&four, rest) = parts.split_first_chunk::<4>()?;
    let size = match rest {
        [] => None,
        // microtype adds the amount of an expansion.
        [size, ..] => Some(size.split(['+', '-']).next()?.parse().ok()?),
    };
    let is_encoding = four[0].starts_with(|letter: char| letter.is_ascii_uppercase())
        && four[0].chars().all(|it| it.is_ascii_alphanumeric());
    (is_encoding && !four.contains(&"") && !four[3].contains('.')).then_some((four, size))
}

fn bitmap(name: &str) -> Option<(&str, u32)> {
    let (font, suffix) = name.rsplit('/').next()?.rsplit_once('.')?;
    let dpi = suffix
        .strip_suffix("pk")
        .or(suffix.strip_suffix("gf"))?
        .parse()
        .ok()?;
    (dpi > 0 && !font.is_empty()).then_some((font, dpi))
}

/// The font that pdfTeX has stretched or shrunk to get this one, and by how many thousandths.
pub fn expansion(name: &str) -> Option<(&str, i32)> {
    let (font, amount) = name.split_at(name.rfind(['+', '-'])?);
    Some((
        font,
        amount
            .parse()
            .ok()
            .filter(|amount| (-1000..=1000).contains(amount))?,
    ))
}

#[cfg(test)]
mod tests {
    use super::Spelling::*;
    use super::*;

    #[test]
    fn each_spelling_leads_to_its_name() {
        for (text, spelling, size) in [
            ("T1/pcr/m/n/12=pcrr8t", Plain("pcrr8t"), Some(12.0)),
            ("\\x=cmr10 at 7.5pt", Plain("cmr10"), Some(7.5)),
            ("cmr10 scaled 1200", Plain("cmr10"), None),
            (
                "\\T1/ptm/m/n/10.95+20",
                Shape(["T1", "ptm", "m", "n"]),
                Some(10.95),
            ),
            ("`OT1/cmr/bx/sc'", Shape(["OT1", "cmr", "bx", "sc"]), None),
            ("Fonts/a/b/heron.tfm", Plain("Fonts/a/b/heron.tfm"), None),
            (
                "/var/pk/cmr10.657pk",
                Bitmap {
                    font: "cmr10",
                    dpi: 657,
                },
                None,
            ),
            (
                "\"[heron-regular]/OT:script=latn;\" at 10.0pt",
                NativeFile("heron-regular"),
                Some(10.0),
            ),
            (
                "file:heron.otf:mode=node;+liga",
                NativeFile("heron.otf"),
                None,
            ),
            ("Heron.TTF:+smcp", NativeFile("Heron.TTF"), None),
            (
                "TU/Heron(0)/m/n/7=\"Heron Sans/B:+liga\"",
                System("Heron Sans"),
                Some(7.0),
            ),
            ("\"Heron\" at 5.0pt", System("Heron"), Some(5.0)),
            ("name:Heron:mode=node", System("Heron"), None),
        ] {
            assert_eq!(FontName::parse(text), FontName { spelling, size }, "{text}");
        }
        assert_eq!(
            ["cmr10+20", "rm-lmr10-15", "rm-lmr10"].map(expansion),
            [Some(("cmr10", 20)), Some(("rm-lmr10", -15)), None]
        );
    }
}
