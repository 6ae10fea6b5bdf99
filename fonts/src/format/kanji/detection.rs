//! Tells a file's encoding from its bytes, with the results of ptexenc.
//!
//! Each encoding is a candidate until a byte rules it out. Reading stops soon after one is left.

use super::encoding::Encoding;
use super::guess::{Guess, left};
use super::jis::Jis;
use super::unicode;

/// A text is taken for ASCII if this many bytes are.
const ENOUGH_ASCII: usize = 10_000;
/// No fewer bytes are read, to be sure of the last candidate.
const LEAST_BYTES: usize = 320;
/// After this many bytes that could be ISO 8859, it is no longer expected to drop out.
const ENOUGH_LATIN: usize = 2000;

impl Guess {
    pub fn of(file: &[u8]) -> Self {
        let mut detector = Detector::new();
        let mut bytes = file.iter().copied();
        while let Some(byte) = bytes.next() {
            if byte != b'\r' && detector.has_seen_enough() {
                return detector.verdict();
            }
            detector.count += 1;
            let verdict = match byte {
                0 => Some(Self::Binary),
                0x1b => Self::of_escape(&mut bytes),
                _ if byte.is_ascii() => detector.ascii(byte),
                _ => {
                    detector.high(byte);
                    None
                }
            };
            if let Some(verdict) = verdict {
                return verdict;
            }
        }
        detector.rule_out_unfinished();
        detector.verdict()
    }

    /// The Japanese encoding that a file is most likely in, however late its first kanji comes.
    /// Of several that fit, `preferred` wins.
    pub fn likely(file: &[u8], preferred: Encoding) -> Option<Encoding> {
        match Self::of(&file[file.iter().position(|byte| !byte.is_ascii())?..]) {
            Self::Japanese(encoding) => Some(encoding),
            guess @ Self::Ambiguous(are_left, _) => {
                (guess.encoding(Some(preferred))).or_else(|| Some(left(are_left).last()?.0))
            }
            Self::Ascii | Self::Binary | Self::Latin => None,
        }
    }

    fn of_escape(bytes: &mut impl Iterator<Item = u8>) -> Option<Self> {
        let first = bytes.next()?;
        match (first, if first == b'$' { bytes.next()? } else { first }) {
            (b'$', b'@' | b'B') => Some(Self::Japanese(Encoding::Jis)),
            (_, 0x80..) => Some(Self::Binary),
            _ => None,
        }
    }
}

/// How many characters a candidate has had; `None` once it is ruled out.
#[derive(Clone, Copy)]
struct Tally(Option<usize>);

impl Tally {
    fn meet(&mut self, is_character: bool) {
        self.0 = self.0.filter(|_| is_character).map(|count| count + 1);
    }

    fn meet_place(&mut self, place: Option<Jis>) {
        self.meet(self.is_left() && place.and_then(unicode::in_table).is_some());
    }

    fn is_left(self) -> bool {
        self.0.is_some()
    }
}

struct Detector {
    count: usize,
    is_ascii: bool,
    shift_jis: Tally,
    euc: Tally,
    utf8: Tally,
    latin: Tally,
    /// The first byte of an unfinished character of Shift JIS or EUC.
    half_pair: Option<u8>,
    /// The bytes of an unfinished character of UTF-8.
    partial: Vec<u8>,
}

impl Detector {
    fn new() -> Self {
        let tally = Tally(Some(0));
        Self {
            count: 0,
            is_ascii: true,
            shift_jis: tally,
            euc: tally,
            utf8: tally,
            latin: tally,
            half_pair: None,
            partial: Vec::new(),
        }
    }

    fn are_left(&self) -> [bool; 3] {
        [self.shift_jis, self.euc, self.utf8].map(Tally::is_left)
    }

    fn has_seen_enough(&self) -> bool {
        let is_settled = match (left(self.are_left()).count(), self.latin.0) {
            (1, Some(latin)) => latin >= ENOUGH_LATIN,
            (0 | 1, _) => self.count >= LEAST_BYTES,
            _ => false,
        };
        is_settled && self.half_pair.is_none() && self.partial.is_empty()
    }

    fn ascii(&mut self, byte: u8) -> Option<Guess> {
        if let Some(first) = self.half_pair.take() {
            self.meet_pair([first, byte]);
        }
        self.rule_out_unfinished();
        (self.is_ascii && self.count > ENOUGH_ASCII).then_some(Guess::Ascii)
    }

    fn high(&mut self, byte: u8) {
        self.is_ascii = false;
        self.latin.meet(byte >= 0xa0);
        match self.half_pair {
            None => self.half_pair = Some(byte),
            Some(first) if self.shift_jis.is_left() || self.euc.is_left() => {
                self.half_pair = None;
                self.meet_pair([first, byte]);
            }
            Some(_) => {}
        }
        // Once a candidate is out, its unfinished character lasts until the next ASCII.
        if self.partial.is_empty() || self.utf8.is_left() {
            self.continue_utf8(byte);
        }
    }

    fn meet_pair(&mut self, pair: [u8; 2]) {
        self.shift_jis.meet_place(Jis::from_shift_jis(pair));
        self.euc.meet_place(Jis::from_euc(pair));
    }

    fn continue_utf8(&mut self, byte: u8) {
        self.partial.push(byte);
        match str::from_utf8(&self.partial) {
            Err(error) if error.error_len().is_none() => return,
            outcome => self.utf8.meet(outcome.is_ok()),
        }
        self.partial.clear();
    }

    fn rule_out_unfinished(&mut self) {
        if self.half_pair.take().is_some() {
            (self.shift_jis, self.euc) = (Tally(None), Tally(None));
        }
        if self.partial.drain(..).count() > 0 {
            self.utf8 = Tally(None);
        }
    }

    /// ISO 8859 fits nearly anything, so enough Japanese characters outweigh it.
    fn is_latin_left(&self) -> bool {
        let outweighs = |latin: usize| {
            let as_shift_jis = |count| count >= 16 && count as f64 * 1.3 <= latin as f64;
            self.shift_jis.0.is_some_and(as_shift_jis)
                || self
                    .euc
                    .0
                    .is_some_and(|count| count >= 8 && 2 * count == latin)
                || self
                    .utf8
                    .0
                    .is_some_and(|count| count >= 8 && 2 * count <= latin)
        };
        self.latin.0.is_some_and(|latin| !outweighs(latin))
    }

    fn verdict(&self) -> Guess {
        match (
            &Vec::from_iter(left(self.are_left()))[..],
            self.is_latin_left(),
        ) {
            _ if self.is_ascii => Guess::Ascii,
            ([], false) => Guess::Binary,
            ([], true) => Guess::Latin,
            (&[(only, _)], false) => Guess::Japanese(only),
            (_, has_latin) => Guess::Ambiguous(self.are_left(), has_latin),
        }
    }
}
