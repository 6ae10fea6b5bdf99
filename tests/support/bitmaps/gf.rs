//! GF files whose pointers are right.

use std::collections::BTreeMap;

use super::{FONT, command, string, words};

pub const NO_OP: u8 = 244;

#[derive(Clone, Debug)]
pub struct Gf {
    pub comment: Vec<u8>,
    pub chars: Vec<Char>,
    /// Between the last character and the postamble.
    pub last_specials: Vec<u8>,
    pub font: [i32; 4],
    /// `min_m`, `max_m`, `min_n`, `max_n`; by default around the characters' own.
    pub bounds: Option<[i32; 4]>,
    /// Residues that get no locator.
    pub unlocated: Vec<u8>,
    /// After the characters' locators.
    pub more_locators: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Char {
    pub specials: Vec<u8>,
    pub code: i32,
    /// `min_m`, `max_m`, `min_n`, `max_n`.
    pub bounds: [i32; 4],
    /// Between `boc` and `eoc`.
    pub commands: Vec<u8>,
    /// `dx`, `dy` and the TFM width.
    pub advance: [i32; 3],
}

impl Gf {
    pub fn of(chars: impl IntoIterator<Item = Char>) -> Self {
        Self {
            comment: b" test".to_vec(),
            chars: chars.into_iter().collect(),
            last_specials: Vec::new(),
            font: FONT,
            bounds: None,
            unlocated: Vec::new(),
            more_locators: Vec::new(),
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut file = [vec![247], string(131, 1, &self.comment)].concat();
        let mut latest = BTreeMap::new();
        for char in &self.chars {
            let previous = latest.insert(char.code as u8, (file.len() as i32, char.advance));
            let boc = char.boc(previous.map_or(-1, |(start, _)| start));
            file.extend([&char.specials[..], &boc, &char.commands, &[69]].concat());
        }
        let characters_end = file.len() as i32;
        file.extend(&self.last_specials);
        let post = file.len() as i32;
        file.extend(command(248, 4, characters_end));
        file.extend(words(
            &[self.font, self.bounds.unwrap_or(self.enclosing_bounds())].concat(),
        ));
        latest.retain(|residue, _| !self.unlocated.contains(residue));
        for (residue, (start, advance)) in latest {
            file.extend(locator(residue, advance, start));
        }
        file.extend(&self.more_locators);
        file.extend(command(249, 4, post));
        file.extend([131, 223, 223, 223, 223]);
        file
    }

    fn enclosing_bounds(&self) -> [i32; 4] {
        self.chars.iter().fold([0; 4], |[a, b, c, d], char| {
            let [min_m, max_m, min_n, max_n] = char.bounds;
            [a.min(min_m), b.max(max_m), c.min(min_n), d.max(max_n)]
        })
    }
}

impl Char {
    /// Rows from the top, in which `*` is black.
    pub fn drawn(code: i32, picture: &str) -> Self {
        let runs = |row: &str| {
            let runs = row.trim_end_matches('.').as_bytes().chunk_by(|a, b| a == b);
            let indent = row.starts_with('*').then_some(0);
            indent
                .into_iter()
                .chain(runs.map(|run| run.len() as i32))
                .collect()
        };
        Self::of_runs(
            code,
            &picture.split_whitespace().map(runs).collect::<Vec<_>>(),
        )
    }

    /// Rows from the top, each of white and black runs in turn.
    pub fn of_runs(code: i32, rows: &[Vec<i32>]) -> Self {
        let mut commands = Vec::new();
        for (index, mut runs) in rows.iter().map(Vec::as_slice).enumerate() {
            match runs {
                _ if index == 0 => {}
                &[white @ ..165, ref rest @ ..] => {
                    commands.push(74 + white as u8);
                    runs = rest;
                }
                _ => commands.extend(skip(0)),
            }
            commands.extend(runs.iter().flat_map(|&run| paint(run)));
        }
        let width = rows.iter().map(|runs| runs.iter().sum()).max().unwrap_or(0);
        Self::of_commands(code, [width, rows.len() as i32], &[commands])
    }

    pub fn of_commands(code: i32, [width, height]: [i32; 2], commands: &[Vec<u8>]) -> Self {
        Self {
            specials: Vec::new(),
            code,
            bounds: [0, width, 0, (height - 1).max(0)],
            commands: commands.concat(),
            advance: [9 << 16, 0, 1 << 19],
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    /// The same pixels, further right and up.
    pub fn moved(mut self, right: i32, up: i32) -> Self {
        for (bound, distance) in self.bounds.iter_mut().zip([right, right, up, up]) {
            *bound = bound.wrapping_add(distance);
        }
        self
    }

    fn boc(&self, previous: i32) -> Vec<u8> {
        let [min_m, max_m, min_n, max_n] = self.bounds;
        let short = [
            68,
            self.code,
            max_m.wrapping_sub(min_m),
            max_m,
            max_n.wrapping_sub(min_n),
            max_n,
        ];
        match short.into_iter().map(u8::try_from).collect() {
            Ok(short) if previous == -1 => short,
            _ => [
                command(67, 4, self.code),
                words(&[previous]),
                words(&self.bounds),
            ]
            .concat(),
        }
    }
}

pub fn locator(residue: u8, [dx, dy, tfm_width]: [i32; 3], start: i32) -> Vec<u8> {
    let head = match dy == 0 && dx & !0xff_0000 == 0 {
        true => vec![246, residue, (dx >> 16) as u8],
        false => [vec![245, residue], words(&[dx, dy])].concat(),
    };
    [head, words(&[tfm_width, start])].concat()
}

pub fn paint(length: i32) -> Vec<u8> {
    match length {
        ..64 => vec![length as u8],
        _ => command(63 + size_of(length), size_of(length).into(), length),
    }
}

pub fn skip(rows: i32) -> Vec<u8> {
    command(70 + size_of(rows), size_of(rows).into(), rows)
}

/// Its length takes `size` bytes.
pub fn special(size: u8, text: &[u8]) -> Vec<u8> {
    string(238 + size, size.into(), text)
}

pub fn num_special(value: i32) -> Vec<u8> {
    command(243, 4, value)
}

fn size_of(operand: i32) -> u8 {
    4 - (operand.leading_zeros() / 8) as u8
}
