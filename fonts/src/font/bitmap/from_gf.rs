//! The glyphs of a GF file, collected while it is checked.

use std::collections::BTreeMap;

use super::pixels::{Bitmap, Block, Sketch};
use crate::font::error::FontError;
use crate::format::bitmap::{Advance, FontInfo};
use crate::format::gf::check::{Event, check};
use crate::format::gf::problem::Problem;

struct Collector {
    info: FontInfo,
    sketches: Vec<Sketch>,
    /// By the code modulo 256.
    advances: [Advance; 256],
    first_problem: Option<FontError>,
}

pub fn read(file: &[u8]) -> Result<(FontInfo, BTreeMap<u32, Bitmap>), FontError> {
    let mut collector = Collector {
        info: FontInfo::default(),
        sketches: Vec::new(),
        advances: [Advance::default(); 256],
        first_problem: None,
    };
    let outcome = check(file, &mut |at, event| collector.meet(at, event));
    collector.first_problem.map_or(Ok(()), Err)?;
    outcome.map_err(FontError::stopped)?;
    let mut glyphs = BTreeMap::new();
    for sketch in collector.sketches {
        let advance = collector.advances[usize::from(sketch.residue())];
        sketch
            .finish(advance, &mut glyphs)
            .map_err(FontError::new)?;
    }
    Ok((collector.info, glyphs))
}

impl Collector {
    fn meet(&mut self, position: usize, event: Event) {
        match event {
            Event::Boc(boc) => {
                let reference_point = (-i64::from(boc.bounds.min_m), boc.bounds.max_n.into());
                self.sketches.push(Sketch::new(boc.code, reference_point));
            }
            Event::Paint {
                black: true,
                row,
                column,
                length,
            } => self.paint(row.into(), column.into(), length.into()),
            Event::Font(info) => self.info = info,
            Event::Locator(locator) => {
                self.advances[usize::from(locator.residue)] = locator.advance;
            }
            Event::Problem(problem) if problem != Problem::UnprintableSpecial => {
                let error = || FontError::new(format_args!("Byte {position}: {problem}"));
                self.first_problem.get_or_insert_with(error);
            }
            _ => {}
        }
    }

    fn paint(&mut self, row: i64, column: i64, length: i64) {
        if let Some(sketch) = self.sketches.last_mut() {
            sketch.paint(Block {
                rows: row..row + 1,
                columns: column..column + length,
            });
        }
    }
}
