//! Defining and loading fonts.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::metrics::{Characters, Metrics};
use super::{
    Fatal, FontFault, Item, MOST_FONTS, MOST_WIDTHS, NAME_CAPACITY, Setting, Sink, Stop, Walk,
};
use crate::dvi::FontKind;
use crate::dvi::arithmetic::{Resolution, SIZE_BOUND, Scale};
use crate::dvi::host::shown;
use crate::format::dvi::Font;

/// The fonts that could be loaded. The others count as undefined.
#[derive(Default)]
pub struct Fonts {
    pub by_number: FxHashMap<i32, Rc<LoadedFont>>,
    name_bytes: usize,
    codes: usize,
    metrics: Metrics,
}

/// A character's width.
#[derive(Clone, Copy, Debug, Default)]
pub struct Width {
    pub units: i32,
    pub pixels: i32,
}

pub struct LoadedFont {
    definition: Font,
    pub name: String,
    /// Moves of this size and more part words; smaller ones are kerns.
    pub thin_space: i32,
    first_code: usize,
    widths: Vec<Option<Width>>,
}

impl LoadedFont {
    fn new(definition: Font, characters: Characters, resolution: Resolution) -> Self {
        let width = |units| Width {
            units,
            pixels: resolution.pixels(units),
        };
        Self {
            name: shown(&definition.name),
            thin_space: definition.size / 6,
            first_code: characters.codes.start,
            widths: characters
                .widths
                .iter()
                .map(|units| units.map(width))
                .collect(),
            definition,
        }
    }

    #[inline]
    pub fn width(&self, code: u8) -> Option<Width> {
        *self
            .widths
            .get(usize::from(code).wrapping_sub(self.first_code))?
    }
}

impl<S: Sink> Walk<'_, S> {
    /// Reads the definition of the font with this number.
    pub(super) fn define_font(&mut self, number: i32, setting: Setting) -> Result<(), Stop> {
        if self.fonts.by_number.len() == MOST_FONTS {
            return Err(Stop::fatal(Fatal::TooManyFonts));
        }
        let font = self.reader.font();
        if self.fonts.name_bytes + font.name.len() >= NAME_CAPACITY {
            return Err(Stop::fatal(Fatal::NamesTooLong));
        }
        let thousandths = match font.size > 0 && font.design_size > 0 {
            true => self
                .resolution
                .magnification(1000.0, font.size, font.design_size),
            false => 1000,
        };
        self.sink.item(Item::Font {
            number,
            font: &font,
            thousandths,
        });
        let should_be_new = self.options.postamble_first == (setting == Setting::Postamble);
        if let Some(known) = self.fonts.by_number.get(&number).cloned() {
            self.expect(!should_be_new, FontFault::Redefined);
            self.compare(&known.definition, &font);
        } else {
            self.expect(should_be_new, FontFault::NotSeenBefore);
            let tfm = self.sink.read(&shown(&font.name), FontKind::Metrics)?;
            if let Err(fault) = self.load(number, font, &tfm.unwrap_or_default()) {
                self.sink.fault(fault.into());
            }
            self.sink.item(Item::EndOfLoading);
        }
        self.sink.item(Item::EndOfFont(setting));
        Ok(())
    }

    fn compare(&mut self, old: &Font, new: &Font) {
        for (is_same, what) in [
            (old.check_sum == new.check_sum, "check sum"),
            (old.size == new.size, "scaled size"),
            (old.design_size == new.design_size, "design size"),
            (old.name == new.name, "font name"),
        ] {
            self.expect(is_same, FontFault::Differs(what));
        }
    }

    fn load(&mut self, number: i32, font: Font, tfm: &[u8]) -> Result<(), FontFault> {
        let Font {
            size, design_size, ..
        } = font;
        if tfm.is_empty() {
            return Err(FontFault::NoMetrics);
        }
        let scale = Scale::new(size).filter(|_| size > 0);
        let scale = scale.ok_or(FontFault::BadSize(size))?;
        if !(1..SIZE_BOUND).contains(&design_size) {
            return Err(FontFault::BadDesignSize(design_size));
        }
        let room = MOST_WIDTHS - self.fonts.codes;
        let characters = self.fonts.metrics.read(tfm, self.unit, scale, room)?;
        self.compare_with_metrics(&font);
        let percent = self.resolution.magnification(100.0, size, design_size);
        self.sink.item(Item::FontLoaded { size, percent });
        self.fonts.codes += characters.codes.len();
        self.fonts.name_bytes += font.name.len();
        let font = LoadedFont::new(font, characters, self.resolution);
        self.fonts.by_number.insert(number, Rc::new(font));
        Ok(())
    }

    fn compare_with_metrics(&mut self, font: &Font) {
        let (in_dvi, in_tfm) = (font.check_sum, self.fonts.metrics.check_sum);
        let agree = in_dvi == in_tfm || in_dvi == 0 || in_tfm == 0;
        self.expect(agree, FontFault::CheckSum { in_dvi, in_tfm });
        let (in_dvi, in_tfm) = (font.design_size, self.fonts.metrics.design_size);
        self.expect(
            in_dvi.abs_diff(in_tfm) <= 2,
            FontFault::DesignSize { in_dvi, in_tfm },
        );
    }
}
