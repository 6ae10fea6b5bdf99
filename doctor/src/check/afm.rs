//! AFM files, by the reading of `afm2tfm`.

use fonts::format::afm::{Afm, Complaint};
use fonts::format::editors::to_plain_bytes;
use fonts::metrics::from_afm::{Failure, Font, Shape};

use super::findings::Findings;
use super::metrics;
use crate::diagnostic::{Code, Severity};

/// What comes of making the raw font, with no options.
pub fn afm(file: &[u8], is_lenient: bool) -> Findings {
    let plain = to_plain_bytes(file);
    let text = if is_lenient { &*plain } else { file };
    let mut findings = Findings::default();
    let parsed = Afm::parse(text, |it| findings.add(Code::AfmKern, located(it)));
    match parsed.map(|afm| (afm.has_glyphs(), Font::new(afm, Shape::default()).to_tfm())) {
        Err(complaint) => findings.add(Code::AfmUnusable, located(complaint)),
        Ok((true, Err(failure @ (Failure::NoCharacters | Failure::TooManyWidths)))) => {
            findings.add(Code::AfmEncoding, plainly(failure));
        }
        Ok((_, Err(failure))) => findings.add(Code::AfmUnusable, plainly(failure)),
        Ok((_, Ok(tfm))) => {
            let of_metrics = metrics::tfm(&tfm).0.into_iter();
            (findings.0).extend(of_metrics.filter(|it| it.code.severity() == Severity::Refused));
        }
    }
    findings
}

fn located(complaint: Complaint) -> String {
    let (number, fault) = (complaint.line_number, plainly(complaint.fault));
    format!("line {number}: {fault}")
}

/// Without the mark of a fatal error.
fn plainly(message: impl ToString) -> String {
    message.to_string().replacen("! ", "", 1)
}
