//! The ligatures and kerns of the virtual font. Of each, the latest in the files comes first.

use super::Virtual;
use super::text::{Length, Text};
use crate::format::afm::{BOUNDARY, Kern, Ligature};
use crate::format::pl::{Item, Keyword};
use crate::metrics::from_afm::Failure;

/// The buffer of afm2tfm's `vname` cuts a comment off here.
const LONGEST_COMMENT: usize = 999;

/// A ligature as it is written: its operation, the next code, and the code of the result.
type Step = (u8, u8, u8);

impl Virtual<'_> {
    pub(super) fn write_lig_table(&self, out: &mut Text) -> Result<(), Failure> {
        out.open_list(Keyword::LigTable, None);
        if let Some(boundary) = self.find(BOUNDARY) {
            let mut steps = self.ligature_steps(boundary).peekable();
            if steps.peek().is_some() {
                out.property(Keyword::Label, Item::Text(b"BOUNDARYCHAR"));
                write_ligatures(out, steps)?;
                write_stop(out);
            }
        }
        for (code, glyph) in self.slots() {
            if self.layout.code(glyph) == Some(code) {
                self.write_program(out, code, glyph)?;
            }
        }
        out.close();
        Ok(())
    }

    /// A small capital has no ligatures, and the kerns of its capital.
    fn write_program(&self, out: &mut Text, code: u8, glyph: usize) -> Result<(), Failure> {
        let capital = self.small_caps.capitals[usize::from(code)];
        let ligatures = self.ligature_steps(glyph).filter(|_| capital.is_none());
        let mut ligatures = ligatures.peekable();
        let mut kerns = self.kern_steps(capital.unwrap_or(glyph)).peekable();
        if ligatures.peek().is_none() && kerns.peek().is_none() {
            return Ok(());
        }
        self.write_labels(out, self.layout.codes(glyph))?;
        write_ligatures(out, ligatures)?;
        if kerns.peek().is_some() {
            let followers = self.font.followers[glyph].iter().rev();
            self.write_labels(out, followers.filter_map(|&it| self.layout.code(it)))?;
        }
        for (next, amount) in kerns {
            let reduced = Length::Reduced(self.options.small_size * amount as f32);
            let small = self.small_caps.small_letters[usize::from(next)];
            match (capital, small) {
                (None, _) => self.write_kern(out, next, Length::Whole(amount))?,
                (Some(_), None) => self.write_kern(out, next, reduced)?,
                (Some(_), Some(_)) => {}
            }
            for next in small.into_iter().flat_map(|it| self.layout.codes(it)) {
                self.write_kern(out, next, reduced)?;
            }
        }
        write_stop(out);
        Ok(())
    }

    fn ligature_steps(&self, glyph: usize) -> impl Iterator<Item = Step> {
        let steps = |ligature: &Ligature| {
            let result = self.layout.code(self.named(ligature.result)?)?;
            let codes = self.layout.codes(self.named(ligature.next)?);
            let codes = codes.take(if ligature.ends_word { 1 } else { usize::MAX });
            let operation = ligature.operator.1;
            Some(codes.map(move |next| (operation, next, result)))
        };
        (self.glyph(glyph).ligatures.iter().rev())
            .filter_map(steps)
            .flatten()
    }

    /// Each next code with its kern. Small capitals are left out, as they follow their capitals.
    fn kern_steps(&self, glyph: usize) -> impl Iterator<Item = (u8, i32)> {
        let steps = |&Kern { next, amount }| {
            let codes = self.layout.codes(self.named(next)?);
            Some(codes.map(move |code| (code, amount)))
        };
        let steps = (self.glyph(glyph).kerns.iter().rev())
            .filter_map(steps)
            .flatten();
        steps.filter(|&(code, _)| self.small_caps.capitals[usize::from(code)].is_none())
    }

    fn write_labels(&self, out: &mut Text, codes: impl Iterator<Item = u8>) -> Result<(), Failure> {
        for code in codes {
            out.open(Keyword::Label);
            out.code(code);
            self.close_with_name(out, code)?;
        }
        Ok(())
    }

    fn write_kern(&self, out: &mut Text, next: u8, amount: Length) -> Result<(), Failure> {
        out.open(Keyword::Kern);
        out.code(next);
        out.length(amount);
        self.close_with_name(out, next)
    }

    fn close_with_name(&self, out: &mut Text, code: u8) -> Result<(), Failure> {
        let name = match out.is_letter(code) {
            true => None,
            false => Some(&*self.occupant(code)?.name),
        };
        out.write(Item::CloseInLine);
        out.end_line(name, LONGEST_COMMENT);
        out.check_size()
    }
}

fn write_ligatures(out: &mut Text, steps: impl Iterator<Item = Step>) -> Result<(), Failure> {
    for (operation, next, result) in steps {
        out.open(Keyword::Ligature(operation));
        out.code(next);
        out.write(Item::Octal(result.into()));
        out.close();
        out.check_size()?;
    }
    Ok(())
}

fn write_stop(out: &mut Text) {
    out.open(Keyword::Stop);
    out.close();
}
