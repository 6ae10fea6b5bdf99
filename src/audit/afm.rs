//! AFM files, by the reading of `afm2tfm`.

use super::findings::Findings;
use super::kind::{Kind, Severity};
use super::metrics;
use crate::format::afm::{self, Afm, Complaint};
use crate::metrics::from_afm::{Failure, Font, Shape};

/// What comes of making the raw font, with no options.
pub fn afm(file: &[u8], is_lenient: bool) -> Findings {
    let plain = afm::to_plain_bytes(file);
    let text = if is_lenient { &*plain } else { file };
    let mut findings = Findings::default();
    let parsed = Afm::parse(text, |it| findings.add(Kind::AfmKern, located(it)));
    match parsed.map(|afm| (afm.has_glyphs(), Font::new(afm, Shape::default()).to_tfm())) {
        Err(complaint) => findings.add(Kind::AfmUnusable, located(complaint)),
        Ok((true, Err(failure @ (Failure::NoCharacters | Failure::TooManyWidths)))) => {
            findings.add(Kind::AfmEncoding, plainly(failure));
        }
        Ok((_, Err(failure))) => findings.add(Kind::AfmUnusable, plainly(failure)),
        Ok((_, Ok(tfm))) => {
            let of_metrics = metrics::tfm(&tfm).0.into_iter();
            (findings.0).extend(of_metrics.filter(|it| it.kind.severity() == Severity::Refused));
        }
    }
    findings
}

fn located(complaint: Complaint) -> String {
    format!(
        "line {}: {}",
        complaint.line_number,
        plainly(complaint.fault)
    )
}

/// Without the mark of a fatal error.
fn plainly(message: impl ToString) -> String {
    message.to_string().replacen("! ", "", 1)
}
