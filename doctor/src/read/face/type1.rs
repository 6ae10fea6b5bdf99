//! The names of a Type 1 font, which fontconfig offers to XeTeX like any other.

use super::{Header, NameKind, Names, Style};

pub fn header(start: &[u8]) -> Option<Header> {
    let text = String::from_utf8_lossy(start);
    let after = |key: &str| Some(text.split_once(key)?.1.trim_start());
    let string = |key| Some(after(key)?.strip_prefix('(')?.split_once(')')?.0);
    let mut candidates = text.split("/FontName").skip(1);
    let name = candidates.find_map(|it| it.trim_start().strip_prefix('/'))?;
    let name = name.split_whitespace().next()?;
    let family = string("/FamilyName").unwrap_or(name);
    let weight = string("/Weight").unwrap_or("Regular");
    let style = match string("/FullName").and_then(|it| it.strip_prefix(family)) {
        Some("") => "Regular",
        Some(rest) => rest.trim_start_matches([' ', '-']),
        None => weight,
    };
    let angle = after("/ItalicAngle").and_then(|it| it.split_whitespace().next()?.parse().ok());
    let slant = angle.map_or(0.0, |angle: f64| -angle);
    let is_bold = matches!(weight, "Bold" | "Black");
    let names = [
        (NameKind::PostScript, name),
        (NameKind::Family, family),
        (NameKind::Style, style),
        (NameKind::Full, &format!("{family} {style}")),
    ];
    Some(Header {
        names: Names(names.map(|(kind, text)| (kind, text.into())).into()),
        tables: Vec::new(),
        type1_style: Some(Style {
            weight: if is_bold { 700 } else { 400 },
            slant,
            is_bold,
            is_italic: slant != 0.0,
            ..Style::default()
        }),
    })
}
