//! An OpenType file taken apart into its tables, and put together again.

use std::collections::BTreeMap;

#[derive(Clone)]
pub struct FontTables {
    signature: Vec<u8>,
    pub tables: BTreeMap<String, Vec<u8>>,
}

pub fn word(bytes: &[u8], at: usize) -> u16 {
    u16::from_be_bytes([bytes[at], bytes[at + 1]])
}

pub fn set_word(bytes: &mut [u8], at: usize, value: u16) {
    bytes[at..at + 2].copy_from_slice(&value.to_be_bytes());
}

impl FontTables {
    pub fn of(file: &[u8]) -> Self {
        let long = |at| usize::from(word(file, at)) << 16 | usize::from(word(file, at + 2));
        let records = (0..usize::from(word(file, 4))).map(|index| 12 + 16 * index);
        let table = |at: usize| {
            let tag = String::from_utf8_lossy(&file[at..at + 4]).into();
            (tag, file[long(at + 8)..][..long(at + 12)].into())
        };
        Self {
            signature: file[..4].into(),
            tables: records.map(table).collect(),
        }
    }

    pub fn with(mut self, tag: &str, table: Vec<u8>) -> Self {
        self.tables.insert(tag.into(), table);
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let count = self.tables.len() as u16;
        let range = 16 << count.ilog2();
        let head = [count, range, count.ilog2() as u16, 16 * count - range];
        let mut directory = [&self.signature, head.map(u16::to_be_bytes).as_flattened()].concat();
        let mut body = Vec::new();
        for (tag, table) in &self.tables {
            let start = body.len();
            body.extend(table);
            body.resize(body.len().next_multiple_of(4), 0);
            let longs = body[start..]
                .as_chunks()
                .0
                .iter()
                .map(|&it| u32::from_be_bytes(it));
            let offset = 12 + 16 * self.tables.len() + start;
            let record = [
                longs.fold(0, u32::wrapping_add),
                offset as u32,
                table.len() as u32,
            ];
            directory.extend(
                tag.bytes()
                    .chain(record.into_iter().flat_map(u32::to_be_bytes)),
            );
        }
        [directory, body].concat()
    }

    /// As an editor would leave it: with a new version and date, and other bytes in most tables.
    pub fn saved_anew(mut self) -> Self {
        for (tag, table) in &mut self.tables {
            match tag.as_str() {
                "head" => [7, 11, 35].into_iter().for_each(|at| table[at] ^= 1),
                "name" => raise_version(table),
                "GSUB" | "GPOS" if word(table, 2) == 0 => {
                    let offsets = [4, 6, 8].map(|at| word(table, at));
                    if offsets.iter().all(|it| (10..0xfff0).contains(it)) {
                        table.splice(10..10, [0; 4]);
                        (0..3).for_each(|at| set_word(table, 4 + 2 * at, offsets[at] + 4));
                    }
                }
                "GDEF" | "MATH" | "cmap" | "CFF " | "glyf" => table.extend([0; 4]),
                _ => {}
            }
        }
        self.with("DSIG", vec![0, 0, 0, 1, 0, 0, 0, 0])
    }
}

fn raise_version(names: &mut [u8]) {
    for record in (0..usize::from(word(names, 2))).map(|index| 6 + 12 * index) {
        let start = usize::from(word(names, 4)) + usize::from(word(names, record + 10));
        let text = start..start + usize::from(word(names, record + 8));
        if word(names, record + 6) == 5 {
            let digits = names[text].iter_mut().filter(|it| it.is_ascii_digit());
            digits.for_each(|digit| *digit = b'9');
        }
    }
}
