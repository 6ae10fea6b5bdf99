//! The glyph `.notdef`, which XeTeX and LuaTeX set for a character that the font lacks.

use hayro_syntax::content::UntypedIter;
use hayro_syntax::object::{Array, Dict, Name, Object};
use memchr::memmem;
use rustc_hash::{FxHashMap, FxHashSet};

/// Whether the font's codes are the numbers of its glyphs, so that 0 is `.notdef`.
pub(super) fn has_glyph_numbers(font: &Dict) -> bool {
    let encoding = font.get::<Name>("Encoding");
    let descendants = font.get::<Array>("DescendantFonts");
    let descendant = descendants.and_then(|it| it.iter::<Dict>().next());
    let is_renumbered =
        |it: Dict| matches!(it.get::<Object>("CIDToGIDMap"), Some(Object::Stream(_)));
    matches!(encoding.as_deref(), Some(b"Identity-H" | b"Identity-V"))
        && !descendant.is_some_and(is_renumbered)
}

/// `fonts` has a number for each name by which `content` knows such a font. Gives the numbers of those
/// in which it sets that glyph.
pub(super) fn set_in(content: &[u8], fonts: &FxHashMap<Vec<u8>, usize>) -> FxHashSet<usize> {
    let mut found = FxHashSet::default();
    // Most pages can be cleared without being parsed.
    let spellings = [&b"0000"[..], b"\0\0", br"\000\000", br"\0\0"];
    if spellings
        .iter()
        .all(|it| memmem::find(content, it).is_none())
    {
        return found;
    }
    let has_it = |part: &Object| matches!(part, Object::String(codes) if codes.as_chunks().0.contains(&[0, 0]));
    let (mut instructions, mut selected, mut saved) = (UntypedIter::new(content), None, Vec::new());
    while let Some(instruction) = instructions.next() {
        let mut operands = instruction.operands();
        match &**instruction.operator {
            b"q" => saved.push(selected),
            b"Q" => selected = saved.pop().unwrap_or(selected),
            b"Tf" => {
                selected = match operands.next() {
                    Some(Object::Name(key)) => fonts.get::<[u8]>(key.as_ref()).copied(),
                    _ => None,
                }
            }
            b"Tj" | b"TJ" | b"'" | b"\"" => {
                found.extend(selected.filter(|_| match operands.last() {
                    Some(Object::Array(parts)) => parts.iter::<Object>().any(|it| has_it(&it)),
                    shown => shown.is_some_and(has_it),
                }))
            }
            _ => {}
        }
    }
    found
}
