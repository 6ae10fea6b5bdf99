//! What `LIGKERN` rules do to a font. A rule about a glyph that the font lacks does nothing.

use super::Font;
use crate::format::afm::{AfmFault, BOUNDARY, Ligature, Operator, Rule};

const ANY: &[u8] = b"*";

impl Font {
    pub(super) fn obey(&mut self, rule: Rule) -> Result<(), AfmFault> {
        match rule {
            Rule::NoKern(pair) => self.remove_kerns(pair),
            Rule::KernLike { glyph, model } => self.kern_like(glyph, model),
            Rule::Boundary(_) if self.boundary.is_some() => return Err(AfmFault::SecondBoundary),
            Rule::Boundary(code) => self.boundary = self.find(BOUNDARY).zip(Some(code?)),
            Rule::Ligature {
                pair,
                operator,
                result,
            } => match self.find(pair[0]) {
                None => {}
                Some(_) if result == BOUNDARY => return Err(AfmFault::BoundaryAsResult),
                Some(_) if pair == [BOUNDARY; 2] && !self.afm.is_fixed_pitch => {
                    return Err(AfmFault::TwoBoundaries);
                }
                Some(glyph) => self.set_ligature(glyph, pair[1], operator, result),
            },
        }
        Ok(())
    }

    pub(super) fn set_ligature(
        &mut self,
        glyph: usize,
        next: &[u8],
        operator: Operator,
        result: &[u8],
    ) {
        // `checkligkern` of afm2tfm means to drop the pair's kern, but looks up the wrong word.
        if self.find(operator.0.as_bytes()).is_some() {
            self.remove_kerns_of(glyph..glyph + 1, next);
        }
        if self.afm.is_fixed_pitch {
            return;
        }
        let new = Ligature {
            next: self.afm.names.mention(next),
            result: self.afm.names.mention(result),
            operator,
            ends_word: next == BOUNDARY,
        };
        let ligatures = &mut self.afm.glyphs[glyph].ligatures;
        match ligatures.iter_mut().rfind(|old| old.next == new.next) {
            Some(old) => *old = new,
            None => ligatures.push(new),
        }
    }

    pub(super) fn remove_kerns(&mut self, [left, right]: [&[u8]; 2]) {
        if left == ANY {
            self.remove_kerns_of(0..self.afm.glyphs.len(), right);
        } else if let Some(glyph) = self.find(left) {
            self.remove_kerns_of(glyph..glyph + 1, right);
        }
    }

    fn remove_kerns_of(&mut self, glyphs: std::ops::Range<usize>, right: &[u8]) {
        let name = (right != ANY).then(|| self.afm.names.mention(right));
        for glyph in &mut self.afm.glyphs[glyphs] {
            (glyph.kerns).retain(|kern| name.is_some_and(|name| kern.next != name));
        }
    }

    /// A glyph with kerns of its own keeps those.
    pub(super) fn kern_like(&mut self, glyph: &[u8], model: &[u8]) {
        if let (Some(glyph), Some(model)) = (self.find(glyph), self.find(model))
            && self.afm.glyphs[glyph].kerns.is_empty()
        {
            self.followers[model].push(glyph);
        }
    }
}
