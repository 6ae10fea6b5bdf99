//! Finding a bitmap font at a resolution, or near it.

use std::ffi::OsStr;
use std::path::PathBuf;

use crate::bytes::{bytes_of, into_path, is_explicit, path_elements};
use crate::host::Host;
use crate::mktex::GlyphRequest;
use crate::search_path::with_default;
use crate::text::leading_number;
use crate::{DiagnosticKind, Error, Format, Kpse, Options, Result, limits};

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

impl Kpse {
    /// A bitmap font, as `NAME.600pk` or `dpi600/NAME.pk`. `format` is [`Format::Pk`],
    /// [`Format::Gf`] or [`Format::AnyGlyph`].
    ///
    /// In order, this tries the resolution and those within 0.2% of it, the font's other names in
    /// texfonts.map, mktexpk if it is enabled, and the fallback resolutions of `TEXSIZES`.
    pub fn find_glyph(
        &self,
        font: impl AsRef<OsStr>,
        dpi: u32,
        format: Format,
    ) -> Result<Option<Glyph>> {
        let glyph = self.find_glyph_bytes(bytes_of(&font), dpi, format)?;
        if glyph.is_none() {
            self.explain_failure()?;
        }
        Ok(glyph)
    }

    fn find_glyph_bytes(&self, font: &[u8], dpi: u32, format: Format) -> Result<Option<Glyph>> {
        if let Some(glyph) = self.glyph_near(font, dpi, format)? {
            return Ok(Some(glyph));
        }
        let map = self.font_map()?;
        let real_names = map.real_names(font);
        for real_name in &real_names {
            if let Some(glyph) = self.glyph_near(real_name, dpi, format)? {
                return Ok(Some(glyph));
            }
        }
        // The script should get a name that is no alias.
        let to_make = real_names
            .first()
            .filter(|first| map.real_names(first).is_empty())
            .map_or(font, Vec::as_slice);
        let last_tried = real_names.last().map_or(font, Vec::as_slice);
        let request = GlyphRequest {
            font: last_tried,
            dpi,
        };
        if !is_explicit(to_make)
            && let Some(file) = self.make(format, to_make, Some(request))?
        {
            return Ok(Some(Glyph {
                path: into_path(file),
                dpi,
                format: Format::Pk,
            }));
        }
        for fallback in nearest_first(&self.fallback_resolutions, dpi) {
            if let Some(glyph) = self.glyph_near(last_tried, fallback, format)? {
                return Ok(Some(glyph));
            }
        }
        Ok(None)
    }

    /// Allows for the rounding errors of the program that computed `dpi`.
    fn glyph_near(&self, font: &[u8], dpi: u32, format: Format) -> Result<Option<Glyph>> {
        if dpi > limits::RESOLUTION {
            return Err(Error::ResolutionTooHigh(dpi));
        }
        let formats = match format {
            Format::AnyGlyph => &[Format::Pk, Format::Gf][..],
            _ => std::slice::from_ref(&format),
        };
        let tolerance = dpi / 500 + 1;
        let others =
            (dpi.saturating_sub(tolerance)..=dpi + tolerance).filter(|&other| other != dpi);
        for size in std::iter::once(dpi).chain(others) {
            for &format in formats {
                if let Some(file) = self.glyph_at(font, size, format)? {
                    return Ok(Some(Glyph {
                        path: into_path(file),
                        dpi: size,
                        format,
                    }));
                }
            }
        }
        Ok(None)
    }

    fn glyph_at(&self, font: &[u8], dpi: u32, format: Format) -> Result<Option<Vec<u8>>> {
        let path = self.search_path(format)?.as_bytes();
        let (dpi, suffix) = (dpi.to_string(), format.name().as_bytes());
        let font = self.expander().name(font)?;
        let names = [
            [&font[..], b".", dpi.as_bytes(), suffix].concat(),
            [b"dpi", dpi.as_bytes(), b"/", &font, b".", suffix].concat(),
        ];
        names.iter().for_each(|name| self.forecast.add(name));
        // Both names are tried in ls-R before either is tried on the disk.
        for must_exist in [false, true] {
            for name in &names {
                if let Some(file) = self
                    .search_expanding(path, name, Options::default().must_exist(must_exist))?
                    .pop()
                {
                    return Ok(Some(file));
                }
            }
        }
        Ok(None)
    }
}

/// The rising list of resolutions in `<prefix>SIZES`, or else in `TEXSIZES`.
pub(crate) fn fallback_resolutions(prefix: &[u8], host: &Host) -> Vec<u32> {
    let own = host.environment.get(&[prefix, b"SIZES"].concat());
    let list = with_default(
        own.or(host.environment.get(b"TEXSIZES"))
            .unwrap_or_default(),
        b"",
    );
    let mut sizes = Vec::new();
    for text in path_elements(&list).filter(|text| !text.is_empty()) {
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
