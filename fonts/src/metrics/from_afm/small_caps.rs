//! Which capital stands in for which small letter.

use super::layout::Layout;
use super::{Failure, Slots};
use crate::format::afm::{Afm, Part, Preference};

/// A longer name makes afm2tfm's `upmap` abort. Its buffer has room for only 49 characters, but
/// installed fonts rely on the padding after it.
const LONGEST_CAPITAL: usize = 56;

/// The pairs of letters whose names differ only in case.
pub struct SmallCaps {
    /// For the code of a small letter, the glyph that is set in its place.
    pub capitals: Slots,
    /// For the code of a capital, the small letter that looks like it.
    pub small_letters: Slots,
}

impl SmallCaps {
    pub const NONE: Self = Self {
        capitals: [None; 256],
        small_letters: [None; 256],
    };

    /// Also turns the font's sharp s into a composite of two capitals.
    pub fn new(afm: &mut Afm, layout: &Layout) -> Result<Self, Failure> {
        let find = |afm: &Afm, name: &[u8]| afm.names.find(name, layout.preference);
        let assign = |slots: &mut Slots, glyph, partner| {
            (layout.codes(glyph)).for_each(|code| slots[usize::from(code)] = partner);
        };
        let mut pairs = Self::NONE;
        let mut glyphs: Vec<_> = afm.glyphs.iter().map(|it| &it.name).enumerate().collect();
        glyphs.retain(|(_, name)| name.first().is_some_and(u8::is_ascii_uppercase));
        if layout.preference == Preference::Last {
            glyphs.reverse();
        }
        for (capital, name) in glyphs {
            if name.len() > LONGEST_CAPITAL {
                return Err(Failure::LongName(String::from_utf8_lossy(name).into()));
            }
            if let Some(small) = find(afm, &name.to_ascii_lowercase()) {
                assign(&mut pairs.capitals, small, Some(capital));
                assign(&mut pairs.small_letters, capital, Some(small));
            }
        }
        if let (Some(sharp), Some(capital)) = (find(afm, b"germandbls"), find(afm, b"S")) {
            assign(&mut pairs.capitals, sharp, Some(sharp));
            make_double_s(afm, sharp, capital);
        }
        for (dotless, capital) in [(b"dotlessi", b"I"), (b"dotlessj", b"J")] {
            if let Some(small) = find(afm, dotless) {
                assign(&mut pairs.capitals, small, find(afm, capital));
            }
        }
        Ok(pairs)
    }
}

fn make_double_s(afm: &mut Afm, sharp: usize, capital: usize) {
    let name = afm.names.mention(b"S");
    if let Ok([sharp, capital]) = afm.glyphs.get_disjoint_mut([sharp, capital]) {
        sharp.code = -1;
        sharp.width = capital.width.wrapping_mul(2);
        sharp.right = capital.width.wrapping_add(capital.right);
        (sharp.bottom, sharp.top) = (capital.bottom, capital.top);
        sharp.kerns.clone_from(&capital.kerns);
        sharp.parts = [0, capital.width].map(|x| Part { name, x, y: 0 }).into();
    }
}
