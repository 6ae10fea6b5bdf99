//! JFM files, and the virtual fonts that have them for metrics or map to them.

mod virtual_font;

pub use virtual_font::{is_japanese, vf};

use super::findings::Findings;
use super::kind::Kind;
use crate::format::jfm::{self, Jfm, ReadError};
use crate::format::kanji::Internal;
use crate::format::pl::Item;
use crate::format::tfm;
use crate::metrics::decompile::{self, CodeFormat, Diagnostic, Failure, JfmFault, Progress, Sink};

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
            findings.add(Kind::JfmTypes, failure)
        }
        Err(failure @ Failure::CutOffGlue) => findings.add(Kind::JfmGlue, failure),
        Err(failure) => findings.add(Kind::TfmCapacity, failure),
    }
    let types = Jfm::parse(file).map(|font| font.types).unwrap_or_default();
    if let Some(pair) = types
        .windows(2)
        .skip(1)
        .find(|pair| pair[0].code > pair[1].code)
    {
        findings.add(
            Kind::JfmTypes,
            format_args!("code {} is out of order", pair[1].code),
        );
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
            JunkAfterTfm => return self.0.add(Kind::TfmPadding, ""),
            LongString | ParenthesisInString | UnprintableInString => Kind::TfmString,
            NonzeroFirstEntry { .. } => Kind::TfmFirstEntry,
            SymbolParameterCount(_) | ExtensionParameterCount(_) => Kind::TfmParameterCount,
            Japanese(JfmFault::EmptyType(_)) => Kind::JfmEmptyType,
            Japanese(JfmFault::GlueIndex) => Kind::JfmGlue,
            _ => Kind::JfmTypes,
        };
        self.0.add(kind, diagnostic);
    }
}
