//! The page of an extension font: each chain of sizes, and the delimiter that is built up after it.

use super::page::{MARGIN, Pages, WIDTH};
use super::{Chain, Glyph, Placed, Table, pen};
use crate::proof::lettering::Face;

const TITLE: &str = "Sizes and built-up delimiters";
const SIZE: f64 = 21.0;
const LABEL: Face = Face::regular(5.0);
/// In ems, between the items of a chain.
const GAP: f64 = 0.2;
/// In ems. It leaves room for a label.
const NARROWEST: f64 = 0.5;
const BETWEEN_CHAINS: f64 = 14.0;
const LABEL_ROOM: f64 = 18.0;
/// A chain that is higher than this is shown smaller.
const HIGHEST: f64 = 200.0;
const MOST_REPEATS: usize = 12;

/// Glyphs on top of each other, with the top of the first at 0.
struct Stack {
    label: String,
    glyphs: Vec<Placed>,
    width: f64,
    height: f64,
    is_built: bool,
}

struct Row {
    stacks: Vec<Stack>,
    size: f64,
    /// In points.
    width: f64,
    height: f64,
}

pub fn draw(pages: &mut Pages, table: &Table) {
    if table.chains.is_empty() {
        return;
    }
    pages.turn();
    pages.bookmark(TITLE);
    let remark =
        "TeX takes the first size that is large enough. A plus marks what it builds from pieces.";
    pages.heading(TITLE, remark);
    let rows = Vec::from_iter(table.chains.iter().map(|chain| row(chain, table)));
    let mut x = 0.0;
    let lines = rows.chunk_by(|left, right| {
        x += left.width + BETWEEN_CHAINS;
        let fits = x + right.width <= WIDTH;
        x = if fits { x } else { 0.0 };
        fits
    });
    for line in lines {
        let height = line.iter().map(|row| row.height).fold(0.0, f64::max);
        pages.reserve(LABEL_ROOM + height);
        let (mut x, top) = (MARGIN, pages.y - LABEL_ROOM);
        for row in line {
            draw_row(pages, table, row, [x, top], height);
            x += row.width + BETWEEN_CHAINS;
        }
        pages.y = top - height;
    }
}

fn draw_row(pages: &mut Pages, table: &Table, row: &Row, [mut x, top]: [f64; 2], height: f64) {
    let (pen, size) = (&mut pages.pen, row.size);
    pen.line(pen::FAINT, 0.4, [x, top + 3.0], [x + row.width, top + 3.0]);
    for stack in &row.stacks {
        pen.text(pen::GRAY, LABEL, [x, top + 5.0], &stack.label);
        let y = top - (height - stack.height * size) / 2.0;
        for (index, &(code, [_, up])) in stack.glyphs.iter().enumerate() {
            let glyph = &table.glyphs[&code];
            let tints = if glyph.flaws.is_bare {
                pen::BARE_BOX
            } else {
                pen::BOX
            };
            // The tints alternate, to show where the pieces meet.
            let tint = tints[usize::from(stack.is_built && index % 2 == 1)];
            pen.glyph_box([tint; 2], glyph, [x, y + up * size], size);
        }
        pen.characters("Chain", size, [x, y], &stack.glyphs);
        x += (stack.width + GAP) * size;
    }
}

fn row(chain: &Chain, table: &Table) -> Row {
    let single = |&code: &u32| stack(format!("{code:02X}"), [code], table);
    let mut stacks = Vec::from_iter(chain.sizes.iter().map(single));
    let highest = |stacks: &[Stack]| stacks.iter().map(|it| it.height).fold(0.0, f64::max);
    if let Some((code, [top, middle, bottom, repeated])) = chain.recipe {
        // TeX repeats the piece as often above the middle as below it.
        let built = |repeats| {
            let filler = || std::iter::repeat_n(repeated, repeats);
            let lower = middle.map(|it| [Some(it)].into_iter().chain(filler()));
            let pieces = [top]
                .into_iter()
                .chain(filler())
                .chain(lower.into_iter().flatten());
            let stack = stack(
                format!("{code:02X}+"),
                pieces.chain([bottom]).flatten(),
                table,
            );
            Stack {
                is_built: true,
                ..stack
            }
        };
        let least = highest(&stacks).max(2.3) + 0.05;
        let enough = (1..MOST_REPEATS).map(built).find(|it| it.height > least);
        stacks.push(enough.unwrap_or_else(|| built(MOST_REPEATS)));
    }
    let width = stacks.iter().map(|it| it.width + GAP).sum::<f64>() - GAP;
    let height = highest(&stacks);
    let size = SIZE.min(WIDTH / width).min(HIGHEST / height);
    Row {
        stacks,
        size,
        width: width * size,
        height: height * size,
    }
}

fn stack(label: String, codes: impl IntoIterator<Item = u32>, table: &Table) -> Stack {
    let mut stack = Stack {
        label,
        glyphs: Vec::new(),
        width: NARROWEST,
        height: 0.0,
        is_built: false,
    };
    for code in codes {
        if let Some(Glyph {
            height,
            depth,
            bounds,
            ..
        }) = table.glyphs.get(&code)
        {
            stack.glyphs.push((code, [0.0, -stack.height - height]));
            stack.height += height + depth;
            stack.width = stack.width.max(bounds[2]);
        }
    }
    stack
}
