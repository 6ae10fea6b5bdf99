//! Which glyphs an outline file has, and whether they are those that an encoding names.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::read::map::Encoding;
use crate::read::outline::{Flaws, Kind, Outline, Renamed, characters_of};
use crate::world::drivers::{Driver, Embedding};

#[derive(Clone)]
pub struct OutlineFile {
    /// What its first bytes say.
    pub signature: Option<Kind>,
    pub glyphs: Result<Arc<Glyphs>, String>,
}

impl OutlineFile {
    pub fn read(
        bytes: Result<Vec<u8>, String>,
        index: u32,
        summarise: impl FnOnce(&Outline, Repertoire) -> Glyphs,
    ) -> Self {
        let signature = bytes.as_deref().ok().and_then(Kind::of);
        let mut names = Vec::new();
        let mut note = |name: &[u8]| names.push(FxBuildHasher.hash_one(name));
        let outline = bytes.and_then(|bytes| Outline::abridged(bytes, index, &mut note));
        Self {
            signature,
            glyphs: outline.map(|it| Arc::new(summarise(&it, Repertoire::of(&it, names)))),
        }
    }
}

/// All that a chain needs of an outline file.
pub struct Glyphs {
    pub kind: Kind,
    pub flaws: Flaws,
    pub postscript_name: Option<String>,
    pub encoding: Option<Arc<Encoding>>,
    pub repertoire: Arc<Repertoire>,
}

/// The ways to ask a font for a glyph. An audit holds those of all fonts, so names are hashed.
#[derive(PartialEq, Eq)]
pub struct Repertoire {
    names: FxHashSet<u64>,
    characters: Box<[u32]>,
    count: u32,
    renamed: Box<[Renamed]>,
}

impl Hash for Repertoire {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let names = self.names.iter().copied().fold(0, u64::wrapping_add);
        (names, &self.characters).hash(state);
    }
}

impl Repertoire {
    /// `names` are those that the abridged `outline` has lost.
    fn of(outline: &Outline, mut names: Vec<u64>) -> Self {
        names.extend((outline.glyph_names()).map(|name| FxBuildHasher.hash_one(name.as_bytes())));
        let mut characters: Box<[u32]> = outline.characters().collect();
        characters.sort_unstable();
        Self {
            names: names.into_iter().collect(),
            characters,
            count: outline.glyph_count(),
            renamed: outline.renamed_glyphs().into(),
        }
    }

    fn has_name(&self, name: &[u8], driver: Driver) -> bool {
        for renamed in self.renamed.iter().filter(|_| driver.is_engine) {
            if name == renamed.in_engines.as_bytes() || name == renamed.usual.as_bytes() {
                return name == renamed.in_engines.as_bytes();
            }
        }
        self.names.contains(&FxBuildHasher.hash_one(name))
    }

    /// dvipdfmx's `resolve_glyph` knows Adobe's glyph list. The engines' `ttf_reindex_glyphs` knows
    /// only names like `uni00E4` and `index17`.
    fn has_truetype_glyph(&self, name: &[u8], driver: Driver) -> bool {
        let has = |character: u32| self.characters.binary_search(&character).is_ok();
        let number = |prefix: &str, radix| {
            let digits = str::from_utf8(name).ok()?.strip_prefix(prefix)?;
            u32::from_str_radix(digits, radix).ok()
        };
        match driver.embedding {
            Embedding::ByContent => {
                characters_of(name).next().is_some() && characters_of(name).all(has)
            }
            _ => {
                number("uni", 16).is_some_and(has)
                    || number("index", 10).is_some_and(|index| index < self.count)
            }
        }
    }
}

impl Glyphs {
    /// Whether the driver finds a glyph for this name.
    pub fn has(&self, name: &[u8], driver: Driver) -> bool {
        self.repertoire.has_name(name, driver)
            || self.kind == Kind::TrueType && self.repertoire.has_truetype_glyph(name, driver)
    }
}
