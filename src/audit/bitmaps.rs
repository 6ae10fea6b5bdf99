//! GF and PK files, by the walks of `gftype` and `pktype`.

use super::findings::Findings;
use super::kind::Kind;
use crate::format::bitmap::{Refusal, Sink, Stop};
use crate::format::{gf, pk};

pub fn gf(file: &[u8]) -> Findings {
    let mut findings = Findings::default();
    match gf::check::check(file, &mut findings) {
        Ok(()) => {}
        Err(Stop::Fault(fault)) => findings.add(Kind::GfDamaged, fault),
        Err(Stop::Refused(refusal)) => findings.add(Kind::GfDamaged, refusal),
    }
    findings
}

pub fn pk(summary: &pk::Summary) -> Findings {
    let mut findings = Findings::default();
    if summary.has_oblong_pixels {
        findings.add(Kind::PkAspect, "");
    }
    if let Some(fault) = &summary.fault {
        findings.add(Kind::PkDamaged, fault);
    }
    findings
}

impl Sink<gf::check::Event<'_>> for Findings {
    fn accept(&mut self, position: usize, event: gf::check::Event) -> Result<(), Refusal> {
        if let gf::check::Event::Problem(problem) = event {
            let kind = if problem == gf::problem::Problem::UnprintableSpecial {
                Kind::GfSpecial
            } else {
                Kind::GfDamaged
            };
            self.add(kind, format_args!("byte {position}: {problem}"));
        }
        Ok(())
    }
}
