//! The checks on the postamble. They go on past the end of a cut-off file, as TeX Live's do.

use super::{Checked, Event, Sink, Walk};
use crate::format::bitmap::Stop;
use crate::format::gf::opcode::{CHAR_LOC, CHAR_LOC0, NO_OP, POST_POST};
use crate::format::gf::problem::{GfFault, Problem};
use crate::format::gf::{Bounds, Form, ID, SIGNATURE};
use crate::format::padded::padded;

impl<'a, S: Sink<Event<'a>>> Walk<'a, '_, S> {
    pub(super) fn postamble(&mut self) -> Checked {
        let (start, expected) = (self.position, self.characters_end);
        self.send(Event::Post {
            characters_end: expected,
        })?;
        let postamble = padded(self.reader.postamble());
        let (at, found) = (start + 1, postamble.characters_end);
        self.report_if(
            found != expected,
            Problem::BackPointer {
                at,
                expected,
                found,
            },
        )?;
        self.send(Event::Font(postamble.font))?;
        self.font_bounds(postamble.bounds)?;
        self.locators()?;
        self.trailer(start as i32)?;
        self.signature()?;
        self.send(Event::End {
            characters: self.characters,
        })
    }

    fn font_bounds(&mut self, stated: Bounds) -> Checked {
        let Bounds {
            min_m,
            max_m,
            min_n,
            max_n,
        } = self.painted;
        self.send(Event::Columns {
            min: stated.min_m,
            max: stated.max_m,
        })?;
        self.report_if(stated.min_m > min_m, Problem::MinM(min_m))?;
        self.report_if(stated.max_m < max_m, Problem::MaxM(max_m))?;
        self.send(Event::Rows {
            min: stated.min_n,
            max: stated.max_n,
        })?;
        self.report_if(stated.min_n > min_n, Problem::MinN(min_n))?;
        self.report_if(stated.max_n < max_n, Problem::MaxN(max_n))
    }

    /// Goes up to and including the first byte that starts no locator.
    fn locators(&mut self) -> Checked {
        let last_opcode = loop {
            self.position = self.reader.position();
            match padded(self.reader.byte()) {
                CHAR_LOC => self.locator(Form::Long)?,
                CHAR_LOC0 => self.locator(Form::Short)?,
                NO_OP => {}
                opcode => break opcode,
            }
        };
        self.report_if(last_opcode != POST_POST, Problem::NoPostPost)?;
        for (residue, start) in (0..=u8::MAX).zip(self.starts) {
            self.report_if(start > 0, Problem::MissingLocator(residue))?;
        }
        Ok(())
    }

    fn locator(&mut self, form: Form) -> Checked {
        let locator = padded(self.reader.locator(form));
        self.send(Event::Locator(locator))?;
        match std::mem::take(&mut self.starts[usize::from(locator.residue)]) {
            0 => self.send(Event::Problem(Problem::DuplicateLocator)),
            start => self.report_if(start != locator.start, Problem::CharacterLocation(start)),
        }
    }

    fn trailer(&mut self, expected: i32) -> Checked {
        let trailer = padded(self.reader.trailer());
        let found = trailer.postamble;
        self.report_if(
            found != expected,
            Problem::PostamblePointer { expected, found },
        )?;
        self.report_if(trailer.id != ID, Problem::FinalId(trailer.id))
    }

    /// TeX Live lets the file's very last byte be anything.
    fn signature(&mut self) -> Checked {
        let signature = self.reader.rest();
        let checked = &signature[..signature.len().saturating_sub(1)];
        if let Some(offset) = checked.iter().position(|&byte| byte != SIGNATURE) {
            return Err(Stop::Fault(GfFault::Signature(
                self.reader.position() + offset,
            )));
        }
        self.report_if(signature.len() < 4, Problem::ShortSignature)
    }
}
