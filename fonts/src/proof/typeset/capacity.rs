//! The limits of `gftodvi`. We have no fixed tables, so we count what TeX Live's would hold.

use crate::format::dvi;
use crate::proof::Error;
use crate::proof::source::Annotations;

const MAX_STRINGS: usize = 1100;
const MAX_TEXT: usize = 10_000;
const MAX_MARKS: usize = 1999;
/// Our own limit, since the DVI file is built in memory.
const MAX_OUTPUT: usize = 256 << 20;

/// The keywords, headings and default names in GFtoDVI's "The string pool".
const BUILT_IN: Usage = Usage {
    strings: 35,
    text: 251,
};

#[derive(Clone, Copy, Debug)]
struct Usage {
    strings: usize,
    text: usize,
}

/// The strings in use. Each special with a known keyword makes one, even if it is empty.
pub struct Capacity {
    used: Usage,
    /// What outlasts the current character.
    kept: Usage,
}

impl Capacity {
    pub fn new(name_parts: [&[u8]; 3], comment: &[u8], has_logo: bool) -> Self {
        let [folder, stem, suffix] = name_parts.map(<[u8]>::len);
        let optional = [folder > 0, suffix > 0, has_logo];
        let used = Usage {
            strings: BUILT_IN.strings + 2 + optional.into_iter().filter(|&is| is).count(),
            text: BUILT_IN.text + folder + stem + suffix + comment.len(),
        };
        Self { used, kept: used }
    }

    pub fn add_string(&mut self, length: usize) -> Result<(), Error> {
        self.used.text += length;
        self.used.strings += 1;
        if self.used.text > MAX_TEXT {
            Err(Error::TooMuchText)
        } else if self.used.strings > MAX_STRINGS {
            Err(Error::TooManyStrings)
        } else {
            Ok(())
        }
    }

    /// A font change makes permanent every string up to its own.
    pub fn keep_all(&mut self) {
        self.kept = self.used;
    }

    /// Ends a character.
    pub fn release(&mut self) {
        self.used = self.kept;
    }
}

/// Titles, rules, labels and dots share one table.
pub fn check_marks(marks: &Annotations) -> Result<(), Error> {
    let dots = marks
        .labels
        .iter()
        .filter(|label| label.placement.has_dot());
    if marks.titles.len() + marks.rules.len() + marks.labels.len() + dots.count() > MAX_MARKS {
        return Err(Error::TooManyMarks);
    }
    Ok(())
}

/// To be called wherever a few bytes of input may have made many of output.
#[inline]
pub fn check_output(dvi: &dvi::Writer) -> Result<(), Error> {
    if dvi.length() > MAX_OUTPUT {
        return Err(Error::OutputTooLarge);
    }
    Ok(())
}
