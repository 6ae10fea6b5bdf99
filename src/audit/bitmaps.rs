//! GF and PK files, by the walks of `gftype` and `pktype`.

use std::fmt::Display;

use super::findings::Findings;
use super::kind::Kind;
use crate::format::bitmap::{Refusal, Sink, Stop};
use crate::format::{gf, pk};

pub fn gf(file: &[u8]) -> Findings {
    let mut findings = Findings::default();
    let outcome = gf::check::check(file, &mut findings);
    findings.ended(outcome, Kind::GfDamaged)
}

pub fn pk(file: &[u8]) -> Findings {
    let mut findings = Findings::default();
    let outcome = pk::check::check(file, &mut findings);
    findings.ended(outcome, Kind::PkDamaged)
}

impl Findings {
    fn ended(mut self, outcome: Result<(), Stop<impl Display>>, kind: Kind) -> Self {
        match outcome {
            Ok(()) => {}
            Err(Stop::Fault(fault)) => self.add(kind, fault),
            Err(Stop::Refused(refusal)) => self.add(kind, refusal),
        }
        self
    }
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

impl Sink<pk::check::Event<'_>> for Findings {
    fn accept(&mut self, _: usize, event: pk::check::Event) -> Result<(), Refusal> {
        if event == pk::check::Event::PixelsNotSquare {
            self.add(Kind::PkAspect, "");
        }
        Ok(())
    }
}
