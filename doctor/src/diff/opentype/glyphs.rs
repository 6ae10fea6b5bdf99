//! The characters of two OpenType fonts, and their glyphs' dimensions and outlines.

use std::collections::BTreeSet;

use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, PathElement};
use read_fonts::types::{GlyphId, Tag};

use super::pair::{Face, shared, spelled};
use super::{Refusal, unknown};
use crate::diff::change::{Changes, Kind};

/// The start, two control points and the end of a cubic curve, in ems. A line has its ends twice.
type Edge = [[f64; 2]; 4];

/// More than the largest real fonts have in all. A glyph can call on others without end.
const MOST_EDGES: usize = 50_000_000;
/// Real fonts have one map for each of a few platforms.
const MOST_MAPS: usize = 32;

pub fn characters(faces: &[Face; 2], changes: &mut Changes) {
    for character in BTreeSet::from_iter(faces.iter().flat_map(|it| it.characters.keys())) {
        let subject = || spelled(*character);
        match faces.each_ref().map(|it| it.characters.get(character)) {
            [Some(&old), Some(&new)]
                if faces[0].numbering.any(old) != faces[1].numbering.any(new) =>
            {
                let names = [faces[0].name(old), faces[1].name(new)];
                changes.add(
                    Kind::Substitution,
                    subject(),
                    names.map(|it| Some(it).into()),
                );
            }
            [Some(_), None] => changes.mention(Kind::CharacterLost, subject()),
            [None, _] => changes.mention(Kind::CharacterAdded, subject()),
            _ => {}
        }
    }
    let is_moved = !super::pair::keep_their_places(faces);
    let tables = faces.each_ref().map(|face| face.table(Tag::new(b"cmap")));
    if tables[0] != tables[1] || is_moved {
        let [old, new] = faces.each_ref().map(other_maps);
        if old.is_none() || old != new {
            unknown("the other maps of table cmap", changes);
        }
    }
}

/// What the maps say beside the one that XeTeX takes. luaotfload merges several, and pdfTeX wants
/// that of Windows. The old one of the Macintosh counts only where it is the main one.
fn other_maps(face: &Face) -> Option<BTreeSet<[u32; 3]>> {
    let (map, most) = (face.font.charmap(), char::MAX as usize);
    let variants = map.unicode_variants().take(most);
    let mut entries = BTreeSet::from_iter(
        variants.map(|(code, selector, id)| [selector, code, face.numbering.any(id)]),
    );
    let mut room = 4 * most;
    for (index, encoding) in map.encodings().enumerate() {
        let Some((platform @ (0 | 3), number)) = encoding.sfnt_ids() else {
            continue;
        };
        let key = u32::from(platform) << 24 | u32::from(number) | 1 << 31;
        let mut count = 0;
        for (code, id) in map.codes(encoding) {
            room = room.checked_sub(1).filter(|_| index < MOST_MAPS)?;
            let usual = char::from_u32(code).and_then(|it| face.characters.get(&it));
            // The engines search a map, and so miss what is out of order.
            let is_found = map.map_code(encoding, code) == Some(id);
            count += usize::from(code <= 0xffff && usual == Some(&id));
            if id.to_u32() != 0 && (usual != Some(&id) || !is_found) {
                entries.insert([key, code, face.numbering.any(id)]);
            }
        }
        let lacking = face
            .characters
            .range(..='\u{ffff}')
            .count()
            .saturating_sub(count);
        if platform == 3 && number == 1 {
            entries.insert([key, u32::MAX, lacking as u32]);
        }
    }
    Some(entries)
}

pub fn compare(faces: &[Face; 2], changes: &mut Changes) -> Result<(), Refusal> {
    for (side, face) in faces.iter().enumerate() {
        let single = face
            .glyphs()
            .filter(|&id| face.numbering.shared(id).is_none());
        for id in single.filter(|&id| face.character_of(id).is_none()) {
            let mut states = [Some("present".into()), None];
            states.rotate_left(side);
            changes.texts(Kind::Glyph, face.name(id), states);
        }
    }
    let is_same = |tag| faces[0].table(Tag::new(tag)) == faces[1].table(Tag::new(tag));
    // A TrueType glyph is placed by its side bearing, and `head` says how to find it.
    let layout_of = |face: &Face| {
        (
            face.font.units_per_em(),
            face.table(Tag::new(b"head"))
                .and_then(|it| it.get(50..52))
                .map(Vec::from),
        )
    };
    let is_truetype = faces[0].table(Tag::new(b"glyf")).is_some();
    let have_same_outlines = [b"glyf", b"loca", b"CFF ", b"CFF2"]
        .into_iter()
        .all(is_same)
        && (!is_truetype || is_same(b"hmtx") && is_same(b"hhea"))
        && layout_of(&faces[0]) == layout_of(&faces[1]);
    let mut room = MOST_EDGES;
    for ids in shared(faces) {
        let label = || faces[0].label(ids[0]);
        let widths = [0, 1].map(|side| faces[side].width(ids[side]));
        if widths[0] != widths[1] {
            changes.lengths(Kind::Width, label(), widths.map(Some));
        }
        // Encoding files choose glyphs by name.
        let names = [0, 1].map(|side| faces[side].own_name(ids[side]));
        changes.texts(Kind::Glyph, "name", names);
        if have_same_outlines && ids[0] == ids[1] {
            continue;
        }
        let [old, new] = match [0, 1].map(|side| Drawing::of(&faces[side], ids[side])) {
            [Some(old), Some(new)] => [old, new],
            // Fonts of bitmaps have no outlines.
            [None, None] if faces.iter().all(|it| it.font.outline_glyphs().is_empty()) => continue,
            [old, _] => {
                let side = usize::from(old.is_some());
                let name = faces[side].name(ids[side]);
                return Err(Refusal::damaged(
                    side,
                    format!("the outline of {name} cannot be read"),
                ));
            }
        };
        let too_large = || {
            Refusal(
                1,
                format!("The outlines are past the limit of {MOST_EDGES} segments"),
            )
        };
        room = (room.checked_sub(old.edges.len() + new.edges.len())).ok_or_else(too_large)?;
        if old != new {
            outlines(&label(), [old, new], widths, changes);
        }
    }
    Ok(())
}

#[derive(PartialEq)]
struct Drawing {
    edges: Vec<Edge>,
    /// The top, the bottom and the right side, as the font states them.
    bounds: [f64; 3],
}

impl Drawing {
    fn of(face: &Face, id: GlyphId) -> Option<Self> {
        let mut elements = Vec::new();
        let outline = face.font.outline_glyphs().get(id)?;
        outline
            .draw(&DrawOptions::new(), DrawMemory::Scratch, &mut elements)
            .ok()?;
        let point = |x: f32, y: f32| [face.ems(x), face.ems(y)];
        let (mut edges, mut start, mut at) = (Vec::new(), [0.0; 2], [0.0; 2]);
        for element in elements {
            let line = |end| [at, at, end, end];
            let edge = match element {
                PathElement::MoveTo { x, y } => {
                    start = point(x, y);
                    [start; 4]
                }
                PathElement::LineTo { x, y } => line(point(x, y)),
                PathElement::Close => line(start),
                PathElement::QuadTo { cx0, cy0, x, y } => {
                    let (control, end) = (point(cx0, cy0), point(x, y));
                    let near = |end: [f64; 2]| [0, 1].map(|i| (end[i] + 2.0 * control[i]) / 3.0);
                    [at, near(at), near(end), end]
                }
                PathElement::CurveTo {
                    cx0,
                    cy0,
                    cx1,
                    cy1,
                    x,
                    y,
                } => [at, point(cx0, cy0), point(cx1, cy1), point(x, y)],
            };
            at = edge[3];
            edges.extend((edge != [at; 4]).then_some(edge));
        }
        let ink = face.font.glyph_metrics().extents(id).unwrap_or_default();
        let bounds = [
            ink.y_bearing,
            ink.y_bearing - ink.height,
            ink.x_bearing + ink.width,
        ];
        Some(Self {
            edges,
            bounds: bounds.map(|units| face.ems(units)),
        })
    }

    /// The same three, as the points have them.
    fn measured(&self) -> [f64; 3] {
        let all = |axis: usize| self.edges.iter().flatten().map(move |point| point[axis]);
        [
            all(1).reduce(f64::max),
            all(1).reduce(f64::min),
            all(0).reduce(f64::max),
        ]
        .map(Option::unwrap_or_default)
    }
}

/// The engines take a glyph's height and depth from its outline, and XeTeX its italic correction.
fn outlines(label: &str, mut drawings: [Drawing; 2], widths: [f64; 2], changes: &mut Changes) {
    let (stated, measured) = (
        drawings.each_ref().map(|it| it.bounds),
        drawings.each_ref().map(Drawing::measured),
    );
    for (index, kind) in [Kind::Height, Kind::Depth, Kind::Italic]
        .into_iter()
        .enumerate()
    {
        let bounds = if stated[0][index] == stated[1][index] {
            measured
        } else {
            stated
        };
        let values = [0, 1].map(|side| match kind {
            Kind::Height => bounds[side][index],
            Kind::Depth => 0.0 - bounds[side][index],
            _ => (bounds[side][index] - widths[side]).max(0.0),
        });
        if bounds[0][index] != bounds[1][index] {
            changes.lengths(kind, label, values.map(Some));
        }
    }
    let in_order = distance(&drawings);
    // Neither the order of the contours shows, nor where each starts.
    for drawing in &mut drawings {
        drawing
            .edges
            .sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    }
    if !changes.overlooks(Kind::Glyph, in_order.min(distance(&drawings))) {
        changes.mention(Kind::Glyph, label);
    }
}

fn distance([old, new]: &[Drawing; 2]) -> f64 {
    let [before, after] = [old, new].map(|it| it.edges.iter().flatten().flatten());
    match old.edges.len() == new.edges.len() {
        true => before
            .zip(after)
            .map(|(a, b)| (a - b).abs())
            .fold(0.0, f64::max),
        false => f64::INFINITY,
    }
}
