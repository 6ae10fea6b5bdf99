//! PL and VPL files, by the reading of `pltotf` and `vptovf`.

use super::findings::Findings;
use super::kind::Kind;
use crate::format::pl::{Place, SyntaxError};
use crate::metrics::compile::{self, Notice, Settings, Sink};

pub fn property_list(text: &[u8], settings: Settings) -> Findings {
    let mut findings = Findings::default();
    if let Err(failure) = compile::compile(&mut &text[..], settings, &mut findings) {
        findings.add(Kind::PlUnusable, failure);
    }
    let has_errors = findings.0.iter().any(|found| found.kind == Kind::PlSyntax);
    if has_errors && is_japanese(text) {
        return Findings::of(Kind::OtherFormat, "Japanese property list, JPL");
    }
    findings
}

/// pTeX's lists give dimensions to types of characters.
fn is_japanese(text: &[u8]) -> bool {
    memchr::memmem::find(text, b"(TYPE ").is_some()
}

impl Sink for Findings {
    fn syntax_error(&mut self, error: SyntaxError, place: Place) {
        self.add(Kind::PlSyntax, format_args!("line {}: {error}", place.line));
    }

    fn notice(&mut self, notice: Notice) {
        self.add(
            if matches!(notice, Notice::Rounded(..)) {
                Kind::PlRounding
            } else {
                Kind::PlFont
            },
            notice,
        );
    }

    fn character(&mut self, _: u8) {}

    fn end_of_text(&mut self) {}
}
