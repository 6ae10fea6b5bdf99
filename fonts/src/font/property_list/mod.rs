//! TFM and VF files to their text forms, PL and VPL, and back.
//!
//! The results are the bytes that `tftopl`, `vftovp`, `pltotf` and `vptovf` write. Like those
//! programs, these functions mend what they can, so look at a [`Conversion`]'s diagnostics even
//! when it has an output. `man 5 pl` describes the text.
//!
//! ```
//! # use fontware_fonts as fontware;
//! use fontware::{Font, property_list};
//!
//! let text = property_list::from_tfm(include_bytes!("../../../../examples/quill.tfm")).output?;
//! let larger = text.replace("(DESIGNSIZE R 10.0)", "(DESIGNSIZE R 12.0)");
//!
//! let conversion = property_list::to_tfm(larger);
//! assert!(conversion.diagnostics.is_empty());
//! assert_eq!(Font::parse(&conversion.output?)?.design_size().to_f64(), 12.0);
//! # Ok::<(), fontware::FontError>(())
//! ```

mod collector;
mod diagnostic;

use collector::Collector;
pub use diagnostic::{Diagnostic, DiagnosticKind};

use super::error::FontError;
use crate::format::pl::Dialect;
use crate::metrics::compile::{self, Compiled, Settings};
use crate::metrics::decompile::{self, CodeFormat, Failure};

/// What came of a conversion.
#[derive(Clone, Debug)]
#[must_use]
#[non_exhaustive]
pub struct Conversion<T> {
    /// The result, or why there is none.
    pub output: Result<T, FontError>,
    /// What was found wrong on the way, in the programs' order.
    pub diagnostics: Vec<Diagnostic>,
}

/// The two files of a virtual font.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VirtualFiles {
    /// What its characters are made of.
    pub vf: Vec<u8>,
    /// Its metrics.
    pub tfm: Vec<u8>,
}

/// A TFM file as a property list.
pub fn from_tfm(tfm: &[u8]) -> Conversion<String> {
    let mut collector = Collector::new(());
    let outcome = decompile::metrics(tfm, CodeFormat::default(), &mut collector);
    listed(outcome, collector)
}

/// A VF file and its TFM file as a virtual property list.
///
/// `find_tfm` gives the TFM file of each font that is mapped to, by its name without a suffix.
/// The characters of a font that it does not find are left out, with a diagnostic.
///
/// ```
/// # use fontware_fonts as fontware;
/// let conversion = fontware::property_list::from_vf(
///     include_bytes!("../../../../examples/quill-caps.vf"),
///     include_bytes!("../../../../examples/quill-caps.tfm"),
///     |name| (name == "quill").then(|| include_bytes!("../../../../examples/quill.tfm").to_vec()),
/// );
/// assert!(conversion.output?.starts_with("(VTITLE Quill with small capitals)"));
/// # Ok::<(), fontware::FontError>(())
/// ```
pub fn from_vf(
    vf: &[u8],
    tfm: &[u8],
    find_tfm: impl FnMut(&str) -> Option<Vec<u8>>,
) -> Conversion<String> {
    let mut collector = Collector::new(find_tfm);
    let outcome = decompile::virtual_font(vf, tfm, CodeFormat::default(), &mut collector);
    listed(outcome, collector)
}

/// A property list as a TFM file. The text may have tabs or a byte-order mark, or be in UTF-16.
///
/// ```
/// # use fontware_fonts as fontware;
/// use fontware::property_list::{DiagnosticKind, to_tfm};
///
/// let conversion = to_tfm("(FAMILY QUILL)\n(DESIGNSIZE R 0.5)\n");
/// let [error] = &conversion.diagnostics[..] else { panic!("not one diagnostic") };
/// assert_eq!((error.kind(), error.line()), (DiagnosticKind::Syntax, Some(2)));
/// assert_eq!(error.to_string(), "The design size must be at least 1");
/// assert!(conversion.output.is_ok());
/// ```
pub fn to_tfm(text: impl AsRef<[u8]>) -> Conversion<Vec<u8>> {
    compiled(text.as_ref(), Dialect::Pl, |files| files.tfm)
}

/// A virtual property list as a VF file and its TFM file. The text is read as by [`to_tfm`].
///
/// ```
/// # use fontware_fonts as fontware;
/// let text = include_str!("../../../../examples/quill-caps.vpl");
/// let files = fontware::property_list::to_vf(text).output?;
/// assert_eq!(files.vf, include_bytes!("../../../../examples/quill-caps.vf"));
/// # Ok::<(), fontware::FontError>(())
/// ```
pub fn to_vf(text: impl AsRef<[u8]>) -> Conversion<VirtualFiles> {
    let files = |Compiled { vf, tfm, .. }| VirtualFiles { vf, tfm };
    compiled(text.as_ref(), Dialect::Vpl, files)
}

fn listed<F>(outcome: Result<(), Failure>, collector: Collector<F>) -> Conversion<String> {
    // A listing is all ASCII.
    let text = |()| String::from_utf8_lossy(&collector.writer.text).into_owned();
    Conversion {
        output: outcome.map(text).map_err(FontError::new),
        diagnostics: collector.diagnostics,
    }
}

fn compiled<T>(mut text: &[u8], dialect: Dialect, pick: fn(Compiled) -> T) -> Conversion<T> {
    let settings = Settings {
        dialect,
        is_lenient: true,
    };
    let mut collector = Collector::new(());
    let outcome = compile::compile(&mut text, settings, &mut collector);
    Conversion {
        output: outcome.map(pick).map_err(FontError::new),
        diagnostics: collector.diagnostics,
    }
}
