//! The checks by which `gftodvi` accepts a TFM file. They are fewer than TeX's.

use super::font::{Font, LEAST_PARAMETERS};
use crate::format::cursor::Cursor;
use crate::format::tfm::{CharInfo, Dimension, Step, Tag, Tfm};
use crate::proof::{Error, FontRole, Scaled};

const SIZES_LENGTH: usize = 24;
const TOO_LARGE: Scaled = Scaled::whole(2048);

/// Reads a font that may take `room` words. It has its design size unless `size` is positive.
pub fn font(file: &[u8], role: FontRole, size: Scaled, room: usize) -> Result<Font, Error> {
    let font = Font::new(role, tables(file, role, room)?, size);
    let tfm = &font.tfm;
    let is_readable =
        font.design_size() >= Scaled::ONE && tfm.chars.iter().all(|&info| is_indexed(tfm, info));
    if is_readable && font.size >= TOO_LARGE {
        return Err(Error::FontTooLarge(role));
    }
    let is_sound = is_readable && has_sound_dimensions(&font) && has_sound_codes(&font);
    is_sound.then_some(font).ok_or(Error::BadMetrics(role))
}

fn tables(file: &[u8], role: FontRole, room: usize) -> Result<Tfm, Error> {
    let bad = Error::BadMetrics(role);
    let start = padded(file, SIZES_LENGTH);
    let mut cursor = Cursor::new(&start);
    let sizes: [u16; 12] = std::array::from_fn(|_| cursor.u16().unwrap_or(0));
    let [total, header, first, last, lengths @ ..] = sizes.map(usize::from);
    let chars = (last + 1)
        .checked_sub(first)
        .filter(|_| last <= 255)
        .ok_or(bad)?;
    let words = chars + lengths.iter().sum::<usize>();
    if total != SIZES_LENGTH / 4 + header + words {
        return Err(bad);
    }
    let [.., parameters] = lengths;
    if words + LEAST_PARAMETERS.saturating_sub(parameters) > room {
        return Err(Error::NoRoomForMetrics);
    }
    let file = padded(file, 4 * total);
    let mut cursor = Cursor::new(&file[SIZES_LENGTH..]);
    let mut tfm = Tfm::read_tables(&mut cursor, sizes, chars as u16).or(Err(bad))?;
    tfm.parameters
        .resize(parameters.max(LEAST_PARAMETERS), Default::default());
    if first > 255 {
        tfm.first_code = 1;
    }
    Ok(tfm)
}

/// Past its end a file reads as ones, so a font whose last parameters are cut off is accepted.
fn padded(file: &[u8], length: usize) -> Vec<u8> {
    let mut bytes = file[..length.min(file.len())].to_vec();
    bytes.resize(length, 0xff);
    bytes
}

fn is_indexed(tfm: &Tfm, info: CharInfo) -> bool {
    let remainder = usize::from(info.remainder);
    let is_in_table =
        |dimension| usize::from(info.indices[dimension]) < tfm.dimensions[dimension].len();
    Dimension::ALL.into_iter().all(is_in_table)
        && match info.tag {
            Tag::Program => remainder < tfm.steps.len(),
            Tag::Extensible => remainder < tfm.recipes.len(),
            Tag::None | Tag::NextLarger => true,
        }
}

fn has_sound_dimensions(font: &Font) -> bool {
    let (tfm, tables) = (&font.tfm, &font.tfm.dimensions.0);
    let mut all = tables
        .iter()
        .flatten()
        .chain(&tfm.kerns)
        .chain(&tfm.parameters[1..]);
    let mut firsts = tables.iter().filter_map(|table| table.first());
    all.all(|number| number.is_dimension())
        && firsts.all(|&first| font.scale(first) == Scaled::ZERO)
}

/// Codes need only be in the font's range; they need not exist.
fn has_sound_codes(font: &Font) -> bool {
    let tfm = &font.tfm;
    let is_in_range = |code| font.character(code).is_some();
    let is_sound = |step: &Step| match step.redirection() {
        Some(address) => address < tfm.steps.len(),
        None => {
            (font.boundary() == Some(step.next) || is_in_range(step.next))
                && match step.kern_index() {
                    Some(index) => index < tfm.kerns.len(),
                    None => is_in_range(step.remainder),
                }
        }
    };
    let mut pieces = tfm.recipes.iter().flat_map(|recipe| recipe.pieces());
    tfm.steps.iter().all(is_sound) && pieces.all(|(_, code)| is_in_range(code))
}
