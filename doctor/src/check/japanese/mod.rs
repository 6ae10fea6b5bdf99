//! JFM files, and the virtual fonts that have them for metrics or map to them.

mod virtual_font;

use fonts::format::jfm::{self, Jfm, ReadError};
use fonts::format::kanji::Internal;
use fonts::format::pl::Item;
use fonts::format::tfm;
use fonts::metrics::decompile::{self, CodeFormat, Diagnostic, Failure, JfmFault, Progress, Sink};
pub use virtual_font::{is_japanese, vf};

use super::findings::Findings;
use crate::diagnostic::Code;

/// upTeX's rules decide what is refused. The walk of `uptftopl` finds what else is amiss.
pub fn jfm(file: &[u8]) -> Findings {
    if let Err((defect, fault)) = jfm::load(file) {
        return Findings::of(defect.into(), fault);
    }
    let mut lister = Lister(Findings::default());
    let outcome = decompile::japanese(file, Internal::Unicode, CodeFormat::default(), &mut lister);
    let Lister(mut findings) = lister;
    match outcome {
        Ok(()) => {}
        Err(failure @ Failure::Jfm(ReadError::AsTfm(tfm::ReadError::CodeRange(..)))) => {
            findings.add(Code::JfmTypes, failure)
        }
        Err(failure @ Failure::CutOffGlue) => findings.add(Code::JfmGlue, failure),
        Err(failure) => findings.add(Code::TfmCapacity, failure),
    }
    let types = Jfm::parse(file).map(|font| font.types).unwrap_or_default();
    let mut pairs = types.windows(2).skip(1);
    if let Some(pair) = pairs.find(|pair| pair[0].code > pair[1].code) {
        let detail = format_args!("code {} is out of order", pair[1].code);
        findings.add(Code::JfmTypes, detail);
    }
    findings
}

struct Lister(Findings);

impl Sink for Lister {
    const WANTS_LISTING: bool = false;

    fn item(&mut self, _: Item) {}

    fn progress(&mut self, _: Progress) {}

    fn diagnostic(&mut self, diagnostic: Diagnostic) {
        use Diagnostic::*;
        let kind = match diagnostic {
            JunkAfterTfm => return self.0.add(Code::TfmPadding, ""),
            LongString | ParenthesisInString | UnprintableInString => Code::TfmString,
            NonzeroFirstEntry { .. } => Code::TfmFirstEntry,
            SymbolParameterCount(_) | ExtensionParameterCount(_) => Code::TfmParameterCount,
            Japanese(JfmFault::EmptyType(_)) => Code::JfmEmptyType,
            Japanese(JfmFault::GlueIndex) => Code::JfmGlue,
            _ => Code::JfmTypes,
        };
        self.0.add(kind, diagnostic);
    }
}
