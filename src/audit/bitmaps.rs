//! GF and PK files, by the walks of `gftype` and `pktype`.

use std::collections::HashSet;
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

/// What other files need to know of a PK file.
#[derive(Default)]
pub struct PkContents {
    pub check_sum: u32,
    pub codes: HashSet<u32>,
}

pub fn pk(file: &[u8]) -> (Findings, PkContents) {
    let mut found = (Findings::default(), PkContents::default());
    let outcome = pk::check::check(file, &mut found);
    (found.0.ended(outcome, Kind::PkDamaged), found.1)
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

impl Sink<pk::check::Event<'_>> for (Findings, PkContents) {
    fn accept(&mut self, _: usize, event: pk::check::Event) -> Result<(), Refusal> {
        let (findings, contents) = self;
        match event {
            pk::check::Event::PixelsNotSquare => findings.add(Kind::PkAspect, ""),
            pk::check::Event::Preamble(_, font) => {
                contents.check_sum = font.check_sum.cast_unsigned()
            }
            pk::check::Event::Packet(packet) => {
                _ = contents.codes.insert(packet.code.cast_unsigned())
            }
            _ => {}
        }
        Ok(())
    }
}
