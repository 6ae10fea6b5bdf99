//! Choosing pages, and copying or skipping them.

use super::frame::is_pointer;
use super::notice::Notice;
use super::strict::Strict;
use super::{Copier, FONTS, FontId, Stop};
use crate::dvi::PagePattern;
use crate::format::dvi::{Command, Counts, Kind};

/// Pages in a row.
#[derive(Clone, Copy, Debug, Default)]
pub struct PageRange {
    pub start: PagePattern,
    /// Zero for all the rest.
    pub pages: i32,
}

pub(super) struct Selection {
    range: PageRange,
    later_ranges: std::vec::IntoIter<PageRange>,
    /// Whether the range has begun.
    pub is_on: bool,
}

impl Selection {
    pub fn new(ranges: Vec<PageRange>, seeks_start: bool) -> Self {
        let mut later_ranges = ranges.into_iter();
        Self {
            range: later_ranges.next().unwrap_or_default(),
            later_ranges,
            is_on: !seeks_start,
        }
    }

    pub fn would_start(&self, counts: &Counts) -> bool {
        self.range.start.matches(counts)
    }

    /// Counts a copied page, and says whether more are wanted.
    fn count_page(&mut self) -> bool {
        if self.range.pages != 1 {
            self.range.pages = (self.range.pages - 1).max(0);
            return true;
        }
        self.is_on = false;
        self.later_ranges
            .next()
            .map(|next| self.range = next)
            .is_some()
    }
}

impl Copier<'_> {
    /// Reads up to the postamble, or to the end of the last page that is wanted.
    pub(super) fn pages(&mut self) -> Result<(), Stop> {
        loop {
            match self.after_fonts(!self.is_stream)? {
                Kind::BeginPage => {}
                // TeX Live passes over one that stands between pages.
                Kind::EndPage => continue,
                other => return self.require(other == Kind::Postamble),
            }
            let head = self.input.page_head();
            self.require(is_pointer(head.previous))?;
            let is_copied = self.selection.is_on || self.selection.would_start(&head.counts);
            self.selection.is_on = is_copied;
            self.say(Notice::Page {
                counts: head.counts,
                is_copied,
            })?;
            if is_copied {
                self.out.begin_page(&head.counts);
                self.copy_page()?;
                if !self.selection.count_page() {
                    return Ok(());
                }
            } else {
                self.skip_page()?;
            }
        }
    }

    /// Defines the fonts that come next, and reads the command after them.
    pub(super) fn after_fonts(&mut self, are_known: bool) -> Result<Kind, Stop> {
        loop {
            let command = self.command()?;
            match command.kind {
                Kind::Nothing => {}
                Kind::DefineFont => self.font_of_input(command.parameter, are_known)?,
                Kind::Rule { .. } => return self.rule_width().map(|_| command.kind),
                other => return Ok(other),
            }
        }
    }

    fn copy_page(&mut self) -> Result<(), Stop> {
        let mut font = None;
        loop {
            let Command {
                opcode,
                kind,
                parameter,
            } = self.command()?;
            match kind {
                Kind::Character { advances } => {
                    let font = font.ok_or_else(|| self.character_in_no_font())?;
                    self.character(font, parameter, advances)?;
                    self.learn(font, opcode);
                }
                Kind::Move(how) => self.out.movement(how, parameter),
                Kind::Rule { advances } => {
                    let width = self.rule_width()?;
                    self.out.rule([parameter, width], advances);
                }
                Kind::Push => self.out.push()?,
                Kind::Pop => self.pop()?,
                Kind::SelectFont => font = Some(self.select_font(parameter)?),
                Kind::DefineFont => self.font_of_input(parameter, !self.is_stream)?,
                Kind::Special => self.special(parameter as usize)?,
                Kind::Nothing => {}
                _ => {
                    self.require(kind == Kind::EndPage && self.out.depth() == 0)?;
                    self.out.end_page();
                    return Ok(());
                }
            }
            if let Some(font) = font {
                self.copy_plain_text(font);
            }
            self.pass_on_when_full()?;
        }
    }

    fn skip_page(&mut self) -> Result<(), Stop> {
        loop {
            let Command {
                kind, parameter, ..
            } = self.command()?;
            match kind {
                Kind::Rule { .. } => _ = self.rule_width()?,
                Kind::Special => _ = self.input.pieces(parameter as usize, |_| {}),
                Kind::DefineFont => self.font_of_input(parameter, !self.is_stream)?,
                Kind::Character { .. }
                | Kind::Move(_)
                | Kind::Push
                | Kind::Pop
                | Kind::SelectFont
                | Kind::Nothing => {}
                _ => return self.require(kind == Kind::EndPage),
            }
        }
    }

    #[inline(always)]
    fn command(&mut self) -> Result<Command, Stop> {
        let command = self.input.command();
        self.judge(self.input.whole(command))
    }

    pub(super) fn pop(&mut self) -> Result<(), Stop> {
        self.require(self.out.depth() > 0)?;
        self.out.pop();
        Ok(())
    }

    fn rule_width(&mut self) -> Result<i32, Stop> {
        let width = self.input.word();
        self.require(true).map(|()| width)
    }

    fn special(&mut self, length: usize) -> Result<(), Stop> {
        self.store.require_room(length)?;
        let text = self.input.text(length);
        self.require(true)?;
        self.store.require_entry()?;
        self.out.special(&text);
        Ok(())
    }

    fn select_font(&mut self, number: i32) -> Result<FontId, Stop> {
        let font = self.numbers.get(&number).copied();
        let font = font.ok_or_else(|| self.damaged_here())?;
        self.load(font).map(|()| font)
    }

    /// Reads a definition, which repeats the postamble's if the font `is_known`.
    fn font_of_input(&mut self, number: i32, is_known: bool) -> Result<(), Stop> {
        self.say(Notice::DviFont(number))?;
        let known = self.numbers.get(&number).copied();
        self.require(known.is_some() == is_known)?;
        let font = self.input.sound_font(|size| size > 0);
        let font = self.judge(font)?;
        let id = self.define(font)?;
        if !is_known && self.numbers.len() == FONTS.1 {
            return Err(FONTS.into());
        }
        self.numbers.insert(number, id);
        self.require(known.is_none_or(|known| known == id))
    }
}
