//! The `MATH` tables of two OpenType fonts.

use read_fonts::tables::math::{
    Math, MathConstant, MathGlyphInfo, MathKernCorner, MathValueRecord, MathVariants, StretchAxis,
};
use read_fonts::types::{GlyphId, Tag};
use read_fonts::{ReadError, TableProvider};

use super::Refusal;
use super::pair::{Face, keep_their_places, shared};
use crate::diff::change::{Changes, Kind};
use crate::words::decimal;

pub const MATH: Tag = Tag::new(b"MATH");
/// Real glyphs have a dozen sizes or steps. Longer lists count as damage.
const LONGEST_LIST: usize = 64;
/// Enough to tell any two lengths apart.
const DIGITS: usize = 5;

const CORNERS: [(MathKernCorner, &str); 4] = [
    (MathKernCorner::TopRight, "top right"),
    (MathKernCorner::TopLeft, "top left"),
    (MathKernCorner::BottomRight, "bottom right"),
    (MathKernCorner::BottomLeft, "bottom left"),
];

struct Table<'a> {
    face: &'a Face<'a>,
    math: Math<'a>,
    glyphs: Option<MathGlyphInfo<'a>>,
    variants: Option<MathVariants<'a>>,
}

/// What the table says of one glyph.
#[derive(PartialEq)]
struct Entry {
    italic_correction: Option<f64>,
    accent: Option<f64>,
    is_extended: bool,
    kerns: Vec<Option<String>>,
    /// The vertical and the horizontal ones, with the numbers of their glyphs.
    sizes: Vec<(Option<String>, Vec<u32>)>,
}

pub fn compare(faces: &[Face; 2], changes: &mut Changes) -> Result<(), Refusal> {
    let bytes = faces.each_ref().map(|face| face.table(MATH));
    if bytes[0] == bytes[1] && (bytes[0].is_none() || keep_their_places(faces)) {
        return Ok(());
    }
    if bytes.contains(&None) {
        changes.texts(
            Kind::Math,
            "table MATH",
            bytes.map(|it| it.map(|_| "present".into())),
        );
        return Ok(());
    }
    let read = |side: usize| Table::of(&faces[side]).ok_or_else(|| Refusal::of_table(side, MATH));
    let tables = [read(0)?, read(1)?];
    for constant in (0..=u8::MAX).map_while(MathConstant::new) {
        let name = format!("{constant:?}");
        let values = tables
            .each_ref()
            .map(|it| Some(it.math.math_constants().ok()?.constant(constant)));
        match name.contains("Percent") {
            true => changes.texts(Kind::Math, name, values.map(|it| Some(format!("{}%", it?)))),
            false => changes.lengths(
                Kind::Math,
                name,
                [0, 1].map(|side| Some(faces[side].ems(values[side]?))),
            ),
        }
    }
    let overlap = |it: &Table| {
        Some(
            it.face
                .ems(it.variants.as_ref()?.min_connector_overlap().to_u16()),
        )
    };
    changes.lengths(
        Kind::Math,
        "MinConnectorOverlap",
        tables.each_ref().map(overlap),
    );
    for ids in shared(faces) {
        let read = |side: usize| {
            tables[side]
                .entry(ids[side])
                .ok_or_else(|| Refusal::of_table(side, MATH))
        };
        let entries = [read(0)?, read(1)?];
        if entries[0] != entries[1] {
            glyph(&faces[0].label(ids[0]), entries.each_ref(), changes);
        }
    }
    Ok(())
}

fn glyph(label: &str, entries: [&Entry; 2], changes: &mut Changes) {
    changes.lengths(
        Kind::Italic,
        format!("{label} in math"),
        entries.map(|it| it.italic_correction),
    );
    changes.lengths(
        Kind::Math,
        format!("accent of {label}"),
        entries.map(|it| it.accent),
    );
    changes.texts(
        Kind::Math,
        label,
        entries.map(|it| it.is_extended.then(|| "extended shape".into())),
    );
    for (index, (_, corner)) in CORNERS.iter().enumerate() {
        let kerns = entries.map(|it| it.kerns[index].clone());
        changes.texts(Kind::Math, format!("{corner} kerns of {label}"), kerns);
    }
    for (old, new) in entries[0].sizes.iter().zip(&entries[1].sizes) {
        // Names alone may have changed, which is told elsewhere.
        if old.1 != new.1 {
            changes.add(
                Kind::Larger,
                label,
                [old, new].map(|it| it.0.clone().into()),
            );
        }
    }
}

/// `None` for damage, and `Some(None)` for a part that is left out.
fn optional<T>(part: Option<Result<T, ReadError>>) -> Option<Option<T>> {
    match part {
        Some(Err(ReadError::NullOffset)) => Some(None),
        part => part.transpose().ok(),
    }
}

impl<'a> Table<'a> {
    fn of(face: &'a Face<'a>) -> Option<Self> {
        let math = face
            .tables
            .math()
            .ok()
            .filter(|it| it.version().major == 1)?;
        optional(Some(math.math_constants()))?;
        Some(Self {
            face,
            glyphs: optional(Some(math.math_glyph_info()))?,
            variants: optional(Some(math.math_variants()))?,
            math,
        })
    }

    fn entry(&self, id: GlyphId) -> Option<Entry> {
        let glyphs = self.glyphs.as_ref();
        let corrections = optional(glyphs.and_then(|it| it.math_italics_correction_info()))?;
        let accents = optional(glyphs.and_then(|it| it.math_top_accent_attachment()))?;
        let kerns = optional(glyphs.and_then(|it| it.math_kern_info()))?;
        let steps = |corner| {
            let kern = kerns.as_ref()?.kern(id, corner)?;
            let list = |records: &[MathValueRecord]| {
                let values = records.iter().take(LONGEST_LIST);
                Vec::from_iter(values.map(|it| self.length(it.value().to_i16()))).join(" ")
            };
            let text = format!(
                "{} by heights {}",
                list(kern.kern_values()),
                list(kern.correction_height())
            );
            Some((kern.kern_values().len() <= LONGEST_LIST).then_some(text))
        };
        let kerns = CORNERS
            .iter()
            .map(|it| steps(it.0).map_or(Some(None), |text| text.map(Some)));
        let axes = [StretchAxis::Vertical, StretchAxis::Horizontal];
        Some(Entry {
            italic_correction: corrections
                .and_then(|it| it.correction(id))
                .map(|it| self.face.ems(it)),
            accent: accents
                .and_then(|it| it.attachment(id))
                .map(|it| self.face.ems(it)),
            is_extended: glyphs.is_some_and(|it| it.is_extended_shape(id)),
            kerns: kerns.collect::<Option<_>>()?,
            sizes: axes
                .into_iter()
                .map(|axis| self.sizes(id, axis))
                .collect::<Option<_>>()?,
        })
    }

    fn length(&self, units: impl Into<f64>) -> String {
        decimal(self.face.ems(units), DIGITS)
    }

    /// In words and in numbers.
    fn sizes(&self, id: GlyphId, axis: StretchAxis) -> Option<(Option<String>, Vec<u32>)> {
        let Some(construction) =
            (self.variants.as_ref()).and_then(|it| it.glyph_construction(id, axis))
        else {
            return Some((None, Vec::new()));
        };
        let (sizes, assembly) = (
            construction.math_glyph_variant_records(),
            optional(construction.glyph_assembly())?,
        );
        let parts = assembly.as_ref().map_or(&[][..], |it| it.part_records());
        (sizes.len() + parts.len() <= LONGEST_LIST).then_some(())?;
        let (mut words, mut numbers) = (Vec::new(), vec![sizes.len() as u32]);
        let mut add = |id: GlyphId, lengths: &[u16], role: &str| {
            numbers.push(self.face.numbering.any(id));
            numbers.extend(
                lengths
                    .iter()
                    .map(|&it| u32::from(it))
                    .chain([role.len() as u32]),
            );
            let lengths = Vec::from_iter(lengths.iter().map(|&it| self.length(it)));
            words.push(format!(
                "{role}{} {}",
                self.face.name(id),
                lengths.join("/")
            ));
        };
        for size in sizes {
            add(
                size.variant_glyph().into(),
                &[size.advance_measurement().to_u16()],
                "",
            );
        }
        for part in parts {
            let lengths = [
                part.start_connector_length(),
                part.full_advance(),
                part.end_connector_length(),
            ];
            let role = if part.part_flags().bits() & 1 == 1 {
                "extender "
            } else {
                "part "
            };
            add(part.glyph_id().into(), &lengths.map(|it| it.to_u16()), role);
        }
        let correction = assembly.map(|it| it.italics_correction().value().to_i16());
        if let Some(correction) = correction.filter(|&it| it != 0) {
            numbers.push(correction.cast_unsigned().into());
            words.push(format!("italic correction {}", self.length(correction)));
        }
        Some((Some(words.join(", ")), numbers))
    }
}
