//! The way out when a proof font has no TFM file, as most have none in TeX Live.

use kpse::{Format, Kpse};

use crate::shell::quoted;

/// Those that METAFONT's proof and smoke modes ask for.
const USUAL_FONTS: [&str; 2] = ["gray", "black"];

/// Says how to make the TFM file `file_name`, if it is missing and mktextfm can make it.
pub fn for_missing_metrics(kpse: &Kpse, file_name: &[u8]) -> Option<String> {
    let font = str::from_utf8(file_name).ok()?.strip_suffix(".tfm")?;
    let exists =
        |suffix, format| matches!(kpse.find(format!("{font}.{suffix}"), format), Ok(Some(_)));
    // The name comes from the GF file, and must not steer a terminal or pass for an option.
    let is_fit = !font.starts_with('-') && !font.contains(char::is_control);
    let has_source = || USUAL_FONTS.contains(&font) || exists("mf", Format::Mf);
    (is_fit && has_source() && !exists("tfm", Format::Tfm))
        .then(|| format!("run `mktextfm {}` once to make that font.", quoted(font)))
}
