//! Finding a bitmap font at a resolution, or near it.

use std::ffi::OsStr;
use std::path::PathBuf;

use super::mktex::make;
use super::request::Options;
use super::store::Session;
use crate::base::text::leading_number;
use crate::base::{Error, Result, limits};
use crate::config::Host;
use crate::model::{Format, with_default};
use crate::os::{SYNTAX, Syntax, as_os, bytes_of, into_path};
use crate::report::DiagnosticKind;

/// The names that a bitmap font may have.
const NAME_PATTERNS: &[&[u8]] = {
    const USUAL: &[u8] = b"$KPATHSEA_NAME.$KPATHSEA_DPI$KPATHSEA_FORMAT";
    const IN_FOLDER: &[u8] = b"dpi$KPATHSEA_DPI/$KPATHSEA_NAME.$KPATHSEA_FORMAT";
    match SYNTAX {
        Syntax::Unix => &[USUAL, IN_FOLDER],
        Syntax::Windows => &[
            USUAL,
            IN_FOLDER,
            b"$KPATHSEA_DPI/$KPATHSEA_NAME.$KPATHSEA_FORMAT",
        ],
    }
};

/// A bitmap font that was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glyph {
    /// The file.
    pub path: PathBuf,
    /// Its resolution, which may differ from the one asked for.
    pub dpi: u32,
    /// [`Format::Pk`] or [`Format::Gf`].
    pub format: Format,
}

/// The steps of the search for a bitmap font, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlyphSource {
    /// The font itself.
    Normal,
    /// One of its other names in texfonts.map.
    Alias,
    /// mktexpk.
    Script,
    /// The font at a fallback resolution.
    FallbackResolution,
    /// The fallback font.
    FallbackFont,
}

/// How the search for a bitmap font ended.
pub struct GlyphOutcome {
    /// What it found.
    pub glyph: Option<Glyph>,
    /// The name of the font that it ended with.
    pub font: Vec<u8>,
    /// Its last step.
    pub source: GlyphSource,
}

/// Finds or makes a bitmap font. What is being tried shows in `KPATHSEA_NAME`, `KPATHSEA_DPI` and
/// `KPATHSEA_FORMAT`, which later paths and scripts may use.
pub fn find_glyph(
    session: Session<'_>,
    font: &[u8],
    dpi: u32,
    format: Format,
) -> Result<GlyphOutcome> {
    let search = GlyphSearch { session, format };
    let outcome = |glyph, font: &[u8], source| {
        let font = font.to_vec();
        Ok(GlyphOutcome {
            glyph,
            font,
            source,
        })
    };
    if let glyph @ Some(_) = search.named(font, dpi)? {
        return outcome(glyph, font, GlyphSource::Normal);
    }
    let real_names = session.real_font_names(font)?;
    for real_name in &real_names {
        if let glyph @ Some(_) = search.named(real_name, dpi)? {
            return outcome(glyph, real_name, GlyphSource::Alias);
        }
    }
    // The script should get a name that is no alias.
    let mut font = match real_names.first() {
        Some(first) if session.real_font_names(first)?.is_empty() => first,
        _ => font,
    };
    let (mut glyph, mut source) = (None, GlyphSource::Alias);
    if !SYNTAX.is_explicit(font) {
        (glyph, source) = (search.made(font, dpi)?, GlyphSource::Script);
    }
    if glyph.is_some() {
        return outcome(glyph, font, source);
    }
    let fallbacks = session.program().fallbacks();
    if let Some(sizes) = &fallbacks.resolutions {
        (glyph, source) = (
            search.at_any_of(sizes, dpi)?,
            GlyphSource::FallbackResolution,
        );
    }
    if let (None, Some(other)) = (&glyph, &fallbacks.font) {
        (font, source) = (other, GlyphSource::FallbackFont);
        glyph = match search.named(font, dpi)? {
            None => search.at_any_of(fallbacks.resolutions.as_deref().unwrap_or_default(), dpi)?,
            found => found,
        };
    }
    outcome(glyph, font, source)
}

struct GlyphSearch<'a> {
    session: Session<'a>,
    format: Format,
}

impl GlyphSearch<'_> {
    fn named(&self, font: &[u8], dpi: u32) -> Result<Option<Glyph>> {
        self.session.program().set(b"KPATHSEA_NAME", font);
        self.near(dpi)
    }

    fn made(&self, font: &[u8], dpi: u32) -> Result<Option<Glyph>> {
        self.set_resolution(dpi);
        let file = make(self.session, self.format, font)?;
        Ok(file.map(|file| Glyph {
            path: into_path(file),
            dpi,
            format: Format::Pk,
        }))
    }

    fn at_any_of(&self, sizes: &[u32], dpi: u32) -> Result<Option<Glyph>> {
        let mut glyphs = nearest_first(sizes, dpi)
            .into_iter()
            .map(|size| self.near(size));
        glyphs.find_map(Result::transpose).transpose()
    }

    /// Allows for the rounding errors of the program that computed `dpi`.
    fn near(&self, dpi: u32) -> Result<Option<Glyph>> {
        if dpi > limits::RESOLUTION {
            return Err(Error::ResolutionTooHigh(dpi));
        }
        let formats = [Format::Pk, Format::Gf].into_iter();
        let formats =
            formats.filter(|&format| self.format == format || self.format == Format::AnyGlyph);
        let tolerance = dpi / 500 + 1;
        let others =
            (dpi.saturating_sub(tolerance)..=dpi + tolerance).filter(|&other| other != dpi);
        for dpi in std::iter::once(dpi).chain(others) {
            self.set_resolution(dpi);
            for format in formats.clone() {
                if let Some(path) = self.in_format(format)?.map(into_path) {
                    return Ok(Some(Glyph { path, dpi, format }));
                }
            }
        }
        Ok(None)
    }

    fn set_resolution(&self, dpi: u32) {
        self.session
            .program()
            .set(b"KPATHSEA_DPI", dpi.to_string().as_bytes());
    }

    fn in_format(&self, format: Format) -> Result<Option<Vec<u8>>> {
        let program = self.session.program();
        let path = program.search_path(format)?;
        if let Some(suffix) = program.suffixes(format).appended.first() {
            program.set(b"KPATHSEA_FORMAT", suffix);
        }
        // All names are tried in ls-R before any is tried on the disk.
        for must_exist in [false, true] {
            for pattern in NAME_PATTERNS {
                let name = self.session.variables().expand_variables(pattern)?;
                let options = Options::default().must_exist(must_exist);
                if let file @ Some(_) = self
                    .session
                    .searcher()?
                    .search_expanding(&path, &name, options)?
                    .pop()
                {
                    return Ok(file);
                }
            }
        }
        Ok(None)
    }
}

/// The rising list of resolutions in the environment variable `own`, or else in `TEXSIZES`.
/// An extra colon there stands for `default`.
pub fn fallback_resolutions(own: &[u8], default: &[u8], host: &dyn Host) -> Vec<u32> {
    let list = host.get(own).or_else(|| host.get(b"TEXSIZES"));
    let list = with_default(list.as_deref().unwrap_or_default(), default);
    let mut sizes = Vec::new();
    for text in SYNTAX.path_elements(&list).filter(|text| !text.is_empty()) {
        let size = leading_number(text);
        if sizes.last().is_some_and(|&last| size < last) {
            let parts = [
                b"kpathsea: last resort size ",
                text,
                b" not in ascending order; ignored",
            ];
            host.warn(DiagnosticKind::BadConfig, &parts);
        } else {
            sizes.push(size);
        }
    }
    // In kpathsea a zero ends the list.
    sizes.into_iter().take_while(|&size| size != 0).collect()
}

/// Of two sizes equally far away the larger comes first, unless they are the nearest of all.
fn nearest_first(sizes: &[u32], dpi: u32) -> Vec<u32> {
    let nearest = sizes.iter().copied().min_by_key(|size| size.abs_diff(dpi));
    let mut sizes: Vec<_> = sizes.iter().copied().filter(|&size| size != dpi).collect();
    sizes.sort_by_key(|&size| (Some(size) != nearest, size.abs_diff(dpi), size < dpi));
    sizes
}

/// Takes `cmr10.600pk` apart, as `kpsewhich` does. Any suffix goes, whether or not it starts with a
/// resolution.
pub fn split_resolution(name: &OsStr) -> (&OsStr, Option<u32>) {
    let Some((font, suffix)) = SYNTAX.split_suffix(bytes_of(name)) else {
        return (name, None);
    };
    (
        as_os(font),
        Some(leading_number(suffix)).filter(|&dpi| dpi != 0),
    )
}
#[cfg(test)]
mod tests {
    use super::nearest_first;

    #[test]
    fn fallbacks_spread_out_from_the_wanted_size() {
        assert_eq!(
            nearest_first(&[100, 200, 400, 500], 300),
            [200, 400, 500, 100]
        );
        assert_eq!(nearest_first(&[200, 300, 400], 300), [400, 200]);
    }
}
