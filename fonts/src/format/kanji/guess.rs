//! What can be guessed about a file's encoding, and what follows from each guess.

use std::fmt;

use super::encoding::Encoding;

/// The Japanese candidates, with their letters in a report.
const CANDIDATES: [(Encoding, &str); 3] = [
    (Encoding::ShiftJis, "s"),
    (Encoding::Euc, "e"),
    (Encoding::Utf8, "u"),
];

/// What a file seems to be in. It displays as ptexenc reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    Ascii,
    Binary,
    Latin,
    Japanese(Encoding),
    /// Which of the three candidates are left, and whether ISO 8859 is.
    Ambiguous([bool; 3], bool),
}

impl Guess {
    /// The encoding to read the file in, if the guess says. `stated` is the user's choice.
    pub fn encoding(self, stated: Option<Encoding>) -> Option<Encoding> {
        match self {
            Self::Ascii => stated,
            Self::Binary | Self::Latin => Some(Encoding::Jis),
            Self::Japanese(encoding) => Some(encoding),
            Self::Ambiguous(are_left, _) => match Vec::from_iter(left(are_left))[..] {
                [(only, _)] => Some(only),
                ref several => stated.filter(|&stated| several.iter().any(|it| it.0 == stated)),
            },
        }
    }
}

pub fn left(are_left: [bool; 3]) -> impl Iterator<Item = (Encoding, &'static str)> {
    let candidates = CANDIDATES.into_iter().zip(are_left);
    candidates.filter_map(|(candidate, is_left)| is_left.then_some(candidate))
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match *self {
            Self::Ascii => "ASCII",
            Self::Binary => "BINARY",
            Self::Latin => "ISO-8859",
            Self::Japanese(Encoding::Jis) => "ISO-2022-JP",
            Self::Japanese(Encoding::Euc) => "EUC-JP",
            Self::Japanese(Encoding::ShiftJis) => "Shift_JIS",
            Self::Japanese(Encoding::Utf8) => "UTF-8",
            Self::Ambiguous(are_left, has_latin) => {
                let letters = left(are_left)
                    .map(|it| it.1)
                    .chain(has_latin.then_some("i"));
                return write!(f, "AMBIGUOUS({})", Vec::from_iter(letters).join(","));
            }
        })
    }
}
