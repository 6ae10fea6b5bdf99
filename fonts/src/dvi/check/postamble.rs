//! Finding and checking the postamble, and following its pointers back through the pages.

use super::{
    Damage, Extent, Fatal, FrameFault, Item, Setting, Sink, Stop, TOLERANCE, Walk, require,
};
use crate::format::dvi::{ID, Kind, PAGE_HEAD_SIZE, Postamble, SIGNATURE, opcode};

/// A preamble, a postamble and a signature.
const SHORTEST_FILE: i32 = 53;
/// From `post` to the pointer that leads to it, if there are no fonts.
const POSTAMBLE_SIZE: i32 = 30;

impl<S: Sink> Walk<'_, S> {
    /// Checks the postamble, counts the pages, and goes to the first that is wanted.
    pub(super) fn begin_at_end(&mut self) -> Result<(), Stop> {
        let after_preamble = self.reader.position();
        let mut later = self.find_postamble()?;
        let postamble = self.postamble()?;
        let (mut pointer, mut start) = (postamble.last_page, None);
        while pointer >= 0 {
            let link = Damage::PageLink { pointer, at: later };
            require(pointer < later - PAGE_HEAD_SIZE, link)?;
            self.reader.seek(pointer)?;
            require(self.reader.byte() == opcode::BOP, Damage::NoPage(pointer))?;
            let head = self.reader.page_head();
            if self.options.start.matches(&head.counts) {
                (start, self.last_page) = (Some(pointer), head.previous);
            }
            (later, pointer) = (pointer, head.previous);
            self.pages += 1;
        }
        if self.pages > 0 {
            let start = start.ok_or_else(|| Stop::fatal(Fatal::NoStartingPage))?;
            // What precedes the very first page is checked too.
            let is_first = self.last_page < 0;
            self.reader
                .seek(if is_first { after_preamble } else { start })?;
        }
        self.check_page_count(&postamble);
        Ok(())
    }

    /// Goes past the opcode of the postamble, and returns its position.
    fn find_postamble(&mut self) -> Result<i32, Stop> {
        let length = self.reader.length()?;
        require(length >= SHORTEST_FILE, Damage::TooShort(length))?;
        let id = self.reader.back_over_signature(length - 4, 1)?;
        require(id == ID, Damage::FinalId(id))?;
        let at = self.reader.position() - 5;
        self.reader.seek(at)?;
        let pointer = self.reader.word();
        let is_in_range = (0..=at - POSTAMBLE_SIZE).contains(&pointer);
        require(is_in_range, Damage::PostamblePointer { pointer, at })?;
        self.reader.seek(pointer)?;
        require(
            self.reader.byte() == opcode::POST,
            Damage::NoPostamble(pointer),
        )?;
        Ok(pointer)
    }

    /// Checks all that follows the opcode of the postamble.
    pub(super) fn postamble(&mut self) -> Result<Postamble, Stop> {
        let at = self.reader.position() - 1;
        let postamble = self.reader.postamble();
        if !self.options.postamble_first {
            self.check_back_pointer(postamble.last_page, at + 1);
        }
        self.sink.item(Item::Postamble { at });
        self.compare_units(&postamble);
        self.sink.item(Item::Claims(&postamble));
        self.claimed = Extent {
            reach: [postamble.max_h, postamble.max_v],
            depth: postamble.max_stack_depth.into(),
        };
        if !self.options.postamble_first {
            self.compare_extents();
            self.check_page_count(&postamble);
        }
        self.fonts_of_postamble()?;
        self.end_of_file(at)?;
        Ok(postamble)
    }

    fn compare_units(&mut self, postamble: &Postamble) {
        let (first, last) = (self.unit, postamble.unit);
        let is_overridden = self.options.magnification.is_some();
        for (is_same, name) in [
            (first.numerator == last.numerator, "numerator"),
            (first.denominator == last.denominator, "denominator"),
            (
                first.magnification == last.magnification || is_overridden,
                "magnification",
            ),
        ] {
            self.expect(is_same, FrameFault::Unit(name));
        }
    }

    fn compare_extents(&mut self) {
        let [max_h, max_v] = self.claimed.reach.map(|most| most.wrapping_add(TOLERANCE));
        let Extent {
            reach: [h, v],
            depth,
        } = self.observed;
        self.expect(v <= max_v, FrameFault::Observed("maxv", v));
        self.expect(h <= max_h, FrameFault::Observed("maxh", h));
        let too_deep = FrameFault::Observed("maxstackdepth", depth as i32);
        self.expect(depth <= self.claimed.depth, too_deep);
    }

    fn check_page_count(&mut self, postamble: &Postamble) {
        let (found, claimed) = (self.pages, postamble.pages);
        self.expect(
            found == i32::from(claimed),
            FrameFault::PageCount { found, claimed },
        );
    }

    fn fonts_of_postamble(&mut self) -> Result<(), Stop> {
        loop {
            let opcode = self.reader.byte();
            match Kind::of(opcode) {
                Kind::Nothing => {}
                Kind::DefineFont => {
                    let number = self.reader.command_after(opcode).parameter;
                    self.define_font(number, Setting::Postamble)?;
                }
                kind => {
                    let fault = FrameFault::NoEndOfPostamble(self.reader.position() - 1);
                    self.expect(kind == Kind::EndPostamble, fault);
                    return Ok(());
                }
            }
        }
    }

    fn end_of_file(&mut self, postamble: i32) -> Result<(), Stop> {
        let at = self.reader.position();
        let pointer = self.reader.word();
        self.expect(pointer == postamble, FrameFault::PostamblePointer(at));
        let id = self.reader.byte();
        let start = self.reader.position();
        self.expect(id == ID, FrameFault::Id(start - 1));
        while !self.reader.is_at_end() && self.reader.byte() == SIGNATURE {}
        // The very last byte may be anything.
        let end = self.reader.position();
        require(self.reader.is_at_end(), Damage::Signature(end - 1))?;
        self.expect(end - start >= 4, FrameFault::ShortSignature(end - start));
        Ok(())
    }
}
