//! What a PK file has, short of its pixels.

use std::collections::BTreeSet;

use super::check::{Event, check};
use crate::format::bitmap::{Refusal, Sink, Stop};

#[derive(Default)]
pub struct Summary {
    pub check_sum: u32,
    pub codes: BTreeSet<u32>,
    pub has_oblong_pixels: bool,
    /// Why `pktype` would stop before the end.
    pub fault: Option<String>,
}

impl Summary {
    pub fn of(file: &[u8]) -> Self {
        let mut summary = Self::default();
        summary.fault = check(file, &mut summary).err().map(|stop| match stop {
            Stop::Fault(fault) => fault.to_string(),
            Stop::Refused(refusal) => refusal.to_string(),
        });
        summary
    }
}

impl Sink<Event<'_>> for Summary {
    fn accept(&mut self, _: usize, event: Event) -> Result<(), Refusal> {
        match event {
            Event::PixelsNotSquare => self.has_oblong_pixels = true,
            Event::Preamble(_, font) => self.check_sum = font.check_sum.cast_unsigned(),
            Event::Packet(packet) => _ = self.codes.insert(packet.code.cast_unsigned()),
            _ => {}
        }
        Ok(())
    }
}
