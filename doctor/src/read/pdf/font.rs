//! One font dictionary.

use std::collections::BTreeMap;

use hayro_syntax::content::UntypedIter;
use hayro_syntax::object::{Array, Dict, Name, Object};

use super::objects::Objects;
use super::{Error, Font, Part, Runs, Technology, streams};

/// So many glyphs of a Type 3 font are looked at for one that draws something.
const GLYPHS_TRIED: usize = 8;

pub(super) fn read<'a>(objects: &'a Objects, dictionary: &Dict<'a>) -> Result<Font, Error> {
    let descendant = match objects.entry(dictionary, "DescendantFonts", Part::Font)? {
        Some(Object::Array(fonts)) => objects.resolve(fonts.raw_iter().next(), Part::Font)?,
        other => other,
    };
    let descendant = descendant.and_then(Object::into_dict);
    let described = descendant.as_ref().unwrap_or(dictionary);
    let descriptor = objects.dictionary(described, "FontDescriptor", Part::Font)?;
    let name = dictionary.get::<Name>("BaseFont");
    let name = name.or_else(|| descriptor.as_ref()?.get::<Name>("FontName"));
    let mut font = Font {
        name: name
            .map(|name| without_subset_tag(&name))
            .filter(|name| !name.is_empty()),
        technology: Technology::Type1,
        is_embedded: descriptor
            .as_ref()
            .map_or(Ok(false), |it| has_program(objects, it))?,
        pages: Runs::default(),
        figures: Vec::new(),
        is_in_forms: true,
        words: None,
        pages_with_notdef: Vec::new(),
        is_searched_in_part: false,
        codes: Vec::new(),
        first_glyph: None,
    };
    match dictionary.get::<Name>("Subtype").as_deref() {
        Some(b"TrueType") => font.technology = Technology::TrueType,
        Some(b"Type0") => font.technology = Technology::Composite,
        Some(b"Type3") => read_type3(objects, dictionary, &mut font)?,
        _ => {}
    }
    Ok(font)
}

fn has_program<'a>(objects: &'a Objects, descriptor: &Dict<'a>) -> Result<bool, Error> {
    for key in ["FontFile", "FontFile2", "FontFile3"] {
        match objects.entry(descriptor, key, Part::Program)? {
            Some(Object::Stream(_)) => return Ok(true),
            // This is what is left of a stream whose data cannot be found.
            Some(Object::Dict(head)) if head.contains_key("Length") => {
                return Err(Error::Damaged(Part::Program));
            }
            _ => {}
        }
    }
    Ok(false)
}

fn without_subset_tag(name: &[u8]) -> String {
    let name = match name.split_at_checked(6) {
        Some((tag, [b'+', rest @ ..])) if tag.iter().all(u8::is_ascii_uppercase) => rest,
        _ => name,
    };
    String::from_utf8_lossy(name).into_owned()
}

fn read_type3<'a>(
    objects: &'a Objects,
    dictionary: &Dict<'a>,
    font: &mut Font,
) -> Result<(), Error> {
    let glyphs = objects
        .dictionary(dictionary, "CharProcs", Part::Font)?
        .unwrap_or_default();
    let drawn = glyph_names(dictionary).into_iter();
    let drawn = drawn.filter(|(_, name)| name.as_ref() != b".notdef" && glyphs.contains_key(name));
    font.codes = drawn.map(|(code, _)| code.into()).collect();
    let references = glyphs.keys().filter_map(|name| glyphs.get_ref(name));
    font.first_glyph = references.map(|object| object.obj_number).min();
    font.is_embedded = true;
    let mut kinds = glyphs.keys().take(GLYPHS_TRIED);
    let kind = kinds.find_map(|name| technology_of(&streams::content(&glyphs.get(name)?)?));
    font.technology = kind.unwrap_or(Technology::Drawn);
    Ok(())
}

/// By the first thing that a glyph paints.
fn technology_of(glyph: &[u8]) -> Option<Technology> {
    let mut instructions = UntypedIter::new(glyph);
    while let Some(instruction) = instructions.next() {
        match &**instruction.operator {
            b"BI" | b"Do" => return Some(Technology::Bitmap),
            b"f" | b"f*" | b"F" | b"S" | b"s" | b"B" | b"b" | b"B*" | b"b*" => {
                return Some(Technology::Drawn);
            }
            _ => {}
        }
    }
    None
}

/// The names that a simple font gives its codes, beyond its base encoding.
pub(super) fn glyph_names<'a>(font: &Dict<'a>) -> BTreeMap<u8, Name<'a>> {
    let differences = font
        .get::<Dict>("Encoding")
        .and_then(|it| it.get::<Array>("Differences"));
    let (mut names, mut code) = (BTreeMap::new(), None);
    for item in differences.iter().flat_map(Array::iter::<Object>) {
        match item {
            Object::Number(number) => code = u8::try_from(number.as_i64()).ok(),
            Object::Name(name) => {
                names.extend(code.map(|code| (code, name)));
                code = code.and_then(|code| code.checked_add(1));
            }
            _ => {}
        }
    }
    names
}
