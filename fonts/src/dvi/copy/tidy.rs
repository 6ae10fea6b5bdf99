//! Tidies a packet as it is read, so that it pushes and pops as little as it can.
//!
//! A packet is a group: a push, its commands and a pop. Then:
//! - what leaves the position alone, and comes first in a group, goes before the group;
//! - moves at the end of a group are dropped, and so is a group that is then empty;
//! - a group of one character or rule becomes a `put`;
//! - pushes in a row share one `push` until their groups differ;
//! - a group that ends with another group needs only the outer `push` and `pop`.
//!
//! The result shows in the copy, so the order in which these apply is TeX Live's.

use super::notice::Capacity;
use super::packet::Step;
use super::{ADJACENT_PUSHES, BYTES, FontId, STACK};
use crate::format::dvi::Move;

/// TeX Live wants this much room for a command with a number, however short it is.
const LONGEST_COMMAND: usize = 5;

/// The last thing in a group, other than a move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Last {
    /// A character or a rule that advances, with its index.
    Set(usize),
    Put,
    /// With the index of its push.
    Group(usize),
    #[default]
    Other,
}

#[derive(Clone, Copy, Debug, Default)]
struct Group {
    /// The index after its push.
    start: usize,
    last: Last,
    /// The index after `last`.
    end: usize,
    /// How many more groups begin at the same push.
    sharers: usize,
    /// The registers that have been set. The others count as zero.
    known: [bool; 4],
}

pub struct Tidier {
    steps: Vec<Step>,
    /// How many more bytes may be taken.
    room: usize,
    group: Group,
    outer: Vec<Group>,
    /// The font for the next character, and the one that the steps have come to.
    pub font: Option<FontId>,
    font_of_steps: Option<FontId>,
}

/// What a [`Tidier`] has made.
pub struct Tidied {
    pub steps: Vec<Step>,
    pub ends_in_put: bool,
    /// The registers that are set outside all groups.
    pub known: [bool; 4],
}

impl Tidier {
    pub fn new(room: usize, font: Option<FontId>, known: [bool; 4]) -> Self {
        Self {
            steps: Vec::new(),
            room,
            group: Group {
                known,
                ..Group::default()
            },
            outer: Vec::new(),
            font,
            font_of_steps: font,
        }
    }

    pub fn is_in_group(&self) -> bool {
        !self.outer.is_empty()
    }

    pub fn finish(self) -> Tidied {
        Tidied {
            steps: self.steps,
            ends_in_put: self.group.last == Last::Put,
            known: self.group.known,
        }
    }

    pub fn movement(&mut self, how: Move, distance: i32) -> Result<(), Capacity> {
        match how {
            Move::Repeat(register) if !self.group.known[register as usize] => return Ok(()),
            Move::Remember(register) => self.group.known[register as usize] = true,
            _ => {}
        }
        self.add(Step::Move(how, distance))
    }

    /// Takes a character, a rule or a special.
    pub fn mark(&mut self, step: Step) -> Result<(), Capacity> {
        let new_font = match step {
            Step::Character { .. } => self.font.filter(|_| self.font != self.font_of_steps),
            _ => None,
        };
        if let Some(font) = new_font {
            self.font_of_steps = new_font;
            self.add_in_place(Step::Font(font), Last::Other)?;
        }
        match step {
            Step::Character { advances: true, .. } | Step::Rule { advances: true, .. } => {
                self.add_item(step, Last::Set(self.steps.len()))
            }
            Step::Character { .. } => self.add_in_place(step, Last::Put),
            _ => self.add_in_place(step, Last::Other),
        }
    }

    pub fn push(&mut self) -> Result<(), Capacity> {
        if !self.is_at_start_of_group() {
            if self.outer.len() == STACK.1 {
                return Err(STACK);
            }
            return self.open(0);
        }
        if self.group.sharers == ADJACENT_PUSHES.1 {
            return Err(ADJACENT_PUSHES);
        }
        self.group.sharers += 1;
        Ok(())
    }

    /// Ends a group, of which there must be one.
    pub fn pop(&mut self) -> Result<(), Capacity> {
        self.cut(self.group.end);
        let start = self.group.start;
        let only = (self.group.last == Last::Set(start)).then(|| self.steps[start].clone());
        if only.is_none() && self.steps.len() > start {
            return self.close();
        }
        self.cut(start);
        if self.group.sharers > 0 {
            self.group.sharers -= 1;
            self.group.known = self.outer.last().map_or([false; 4], |outer| outer.known);
        } else {
            self.leave();
        }
        // If the font has been changed since, the character follows it, as in TeX Live.
        match only {
            Some(Step::Character { code, .. }) => self.mark(Step::Character {
                code,
                advances: false,
            }),
            Some(Step::Rule { size, .. }) => self.mark(Step::Rule {
                size,
                advances: false,
            }),
            _ => Ok(()),
        }
    }

    fn is_at_start_of_group(&self) -> bool {
        self.is_in_group() && self.steps.len() == self.group.start
    }

    fn open(&mut self, sharers: usize) -> Result<(), Capacity> {
        self.add(Step::Push)?;
        self.outer.push(self.group);
        let (start, known) = (self.steps.len(), self.group.known);
        self.group = Group {
            start,
            last: Last::Other,
            end: start,
            sharers,
            known,
        };
        Ok(())
    }

    /// Ends a group that has content.
    fn close(&mut self) -> Result<(), Capacity> {
        match self.group.last {
            Last::Group(push) => {
                // The inner group's pop will do for this one.
                self.room += self.steps.remove(push).size();
            }
            _ => self.add(Step::Pop)?,
        }
        let inner = self.group;
        self.group = self.outer.pop().unwrap_or_default();
        (self.group.last, self.group.end) = (Last::Group(inner.start - 1), self.steps.len());
        inner
            .sharers
            .checked_sub(1)
            .map_or(Ok(()), |sharers| self.open(sharers))
    }

    /// Takes back the push of a group that is empty, and returns the group.
    fn leave(&mut self) -> Group {
        self.cut(self.group.start - 1);
        std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default())
    }

    /// Adds a step that leaves the position alone.
    fn add_in_place(&mut self, step: Step, last: Last) -> Result<(), Capacity> {
        if !self.is_at_start_of_group() {
            return self.add_item(step, last);
        }
        let inner = self.leave();
        self.add_item(step, last)?;
        self.open(inner.sharers)?;
        self.group.known = inner.known;
        Ok(())
    }

    fn add_item(&mut self, step: Step, last: Last) -> Result<(), Capacity> {
        self.add(step)?;
        (self.group.last, self.group.end) = (last, self.steps.len());
        Ok(())
    }

    fn add(&mut self, step: Step) -> Result<(), Capacity> {
        let size = step.size();
        let least = match step {
            Step::Push | Step::Pop | Step::Move(Move::Repeat(_), _) => 1,
            _ => LONGEST_COMMAND,
        };
        if self.room < size.max(least) {
            return Err(BYTES);
        }
        self.room -= size;
        self.steps.push(step);
        Ok(())
    }

    fn cut(&mut self, length: usize) {
        self.room += self
            .steps
            .drain(length..)
            .map(|step| step.size())
            .sum::<usize>();
    }
}
