//! GF and PK files, by the walks of `gftype` and `pktype`.

use fonts::format::bitmap::{Refusal, Sink, Stop};
use fonts::format::{gf, pk};

use super::findings::Findings;
use crate::diagnostic::Code;

pub fn gf(file: &[u8]) -> Findings {
    let mut findings = Findings::default();
    match gf::check::check(file, &mut findings) {
        Ok(()) => {}
        Err(Stop::Fault(fault)) => findings.add(Code::GfDamaged, fault),
        Err(Stop::Refused(refusal)) => findings.add(Code::GfDamaged, refusal),
    }
    findings
}

pub fn pk(summary: &pk::Summary) -> Findings {
    let mut findings = Findings::default();
    if summary.has_oblong_pixels {
        findings.add(Code::PkAspect, "");
    }
    if let Some(fault) = &summary.fault {
        findings.add(Code::PkDamaged, fault);
    }
    findings
}

impl Sink<gf::check::Event<'_>> for Findings {
    fn accept(&mut self, position: usize, event: gf::check::Event) -> Result<(), Refusal> {
        if let gf::check::Event::Problem(problem) = event {
            let kind = if problem == gf::problem::Problem::UnprintableSpecial {
                Code::GfSpecial
            } else {
                Code::GfDamaged
            };
            self.add(kind, format_args!("byte {position}: {problem}"));
        }
        Ok(())
    }
}
