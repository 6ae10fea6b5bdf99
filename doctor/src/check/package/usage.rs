//! Which of the package's fonts a document can reach. A fault in the others harms nobody.

use std::collections::{HashMap, HashSet};
use std::ffi::{OsStr, OsString};

use fonts::format::vf::{Action, Actions, Contents};
use os::OsBytes;
use rayon::prelude::*;

use super::staging::Staging;
use crate::read::FileKind::{Fd, Macros, Style, Tex, Vf};
use crate::world::package::Member;

/// A shorter start of a name would fit too many fonts.
const SHORTEST_START: usize = 3;

/// Which of the first 256 codes are set.
type Codes = [bool; 256];

pub struct Usage {
    /// The TFM files that the `.fd` files ask for.
    pub named: HashSet<String>,
    /// The words of all macro files that are the name of one of the fonts, or its start before a
    /// macro.
    mentioned: HashSet<OsString>,
    under_virtual_fonts: HashMap<OsString, Codes>,
}

impl Usage {
    pub fn of(staging: &Staging, named: HashSet<String>) -> Self {
        let virtual_fonts = Vec::from_iter(staging.own(&[Vf]));
        let bases = virtual_fonts
            .par_iter()
            .flat_map_iter(|it| bases_of(staging, it));
        let (mentioned, bases) = rayon::join(|| mentioned(staging), || bases.collect::<Vec<_>>());
        let mut under_virtual_fonts = HashMap::<_, Codes>::new();
        for (font, codes) in bases {
            let all = under_virtual_fonts.entry(font).or_insert([false; 256]);
            all.iter_mut().zip(codes).for_each(|(all, it)| *all |= it);
        }
        Self {
            mentioned,
            named,
            under_virtual_fonts,
        }
    }

    /// Whether a document may select the font. With no `.fd` file to go by, it may select any.
    pub fn is_offered(&self, font: &OsStr) -> bool {
        self.named.is_empty()
            || self.named.contains(&format!("{}.tfm", font.display()))
            || self.mentioned.contains(font)
    }

    pub fn is_used(&self, font: &OsStr) -> bool {
        self.is_offered(font) || self.under_virtual_fonts.contains_key(font)
    }

    /// Tells of each of the font's codes whether a document can reach it.
    pub fn needs(&self, font: &OsStr) -> impl Fn(&u32) -> bool {
        let (is_offered, codes) = (self.is_offered(font), self.under_virtual_fonts.get(font));
        move |&code| is_offered || codes.is_some_and(|it| it.get(code as usize) == Some(&true))
    }
}

fn bases_of(staging: &Staging, member: &Member) -> Vec<(OsString, Codes)> {
    let bytes = staging.package.read(member).unwrap_or_default();
    let Ok(font) = Contents::parse(&bytes) else {
        return Vec::new();
    };
    let numbers = Vec::from_iter(font.fonts.iter().map(|it| it.number));
    let mut used = HashMap::<_, Codes>::new();
    for (_, commands) in &font.packets {
        for action in Actions::new(commands, &numbers).flatten() {
            if let Action::Character {
                font: base, code, ..
            } = action
            {
                let codes = used.entry(font.fonts[base].name).or_insert([false; 256]);
                if let Some(is_set) = codes.get_mut(code as usize) {
                    *is_set = true;
                }
            }
        }
    }
    // A driver loads a font even if no packet uses it.
    for base in &font.fonts {
        used.entry(base.name).or_insert([false; 256]);
    }
    Vec::from_iter(
        used.into_iter()
            .map(|(name, codes)| (OsStr::from_bytes(name).into(), codes)),
    )
}

/// The package's fonts that some macro file names, in whole or up to a macro.
fn mentioned(staging: &Staging) -> HashSet<OsString> {
    let fonts = HashSet::<_>::from_iter(staging.active().map(|it| it.stem().as_bytes()));
    let starts = fonts
        .iter()
        .flat_map(|font| (SHORTEST_START..font.len().min(64)).map(|end| &font[..end]));
    let mut starts = HashMap::<_, _>::from_iter(starts.map(|start| (start, false)));
    let mut found = HashSet::<&[u8]>::new();
    for member in staging.own(&[Fd, Style, Macros, Tex]) {
        let text = staging.package.read(member).unwrap_or_default();
        let lines = text.split(|byte| b"\r\n".contains(byte));
        let code = lines.flat_map(|line| line.split(|&byte| byte == b'%').next());
        let is_between = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"-_+".contains(byte);
        for piece in code.flat_map(|line| line.split_inclusive(is_between)) {
            let (word, end) = match piece.split_last() {
                Some((end, word)) if is_between(end) => (word, *end),
                _ => (piece, b' '),
            };
            found.extend(fonts.get(word).copied());
            // A style also builds the names of families in this way.
            if let (Fd, b'\\' | b'#', Some(is_seen)) = (member.kind, end, starts.get_mut(word)) {
                *is_seen = true;
            }
        }
    }
    let is_started =
        |font: &[u8]| (0..font.len()).any(|end| starts.get(&font[..end]) == Some(&true));
    let all = fonts
        .into_iter()
        .filter(|font| found.contains(font) || is_started(font));
    all.map(|font| OsStr::from_bytes(font).into()).collect()
}
