//! The differences that were found, and their sums.

use std::collections::BTreeMap;

use fonts::format::tfm::FixWord;

use crate::diagnostic::{Coverage, Gap, Verdict};
use crate::words::{decimal, push_new, told_apart};
use crate::world::package::Trouble;

/// How many changes of a kind are kept, unless all are asked for.
const KEPT: usize = 8;

/// Whether existing documents can break their lines or pages differently, from no to yes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Breaks {
    Same,
    /// Only by differences within the tolerance.
    Rounding,
    /// Only if they ask for a character that was missing.
    AddedCharacters,
    /// Something has changed that we do not understand, or could not read.
    Unknown,
    Different,
}

macro_rules! kinds {
    ($($variant:ident $code:literal $breaks:ident $one:literal $many:literal)*) => {
        /// What a change is about, in the order of a report.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Kind { $($variant,)* }

        const KINDS: &[(&str, Breaks, [&str; 2])] = &[$(($code, Breaks::$breaks, [$one, $many]),)*];
    };
}

kinds! {
    FontLost "font-lost" Different "font lost" "fonts lost"
    FontAdded "font-added" Same "font added" "fonts added"
    Shape "shape" Different "LaTeX shape" "LaTeX shapes"
    Format "format" Different "format" "formats"
    Name "name" Different "name" "names"
    DesignSize "design-size" Different "design size" "design sizes"
    CharacterLost "character-lost" Different "character lost" "characters lost"
    CharacterAdded "character-added" AddedCharacters "character added" "characters added"
    Width "width" Different "width" "widths"
    Height "height" Different "height" "heights"
    Depth "depth" Different "depth" "depths"
    Italic "italic-correction" Different "italic correction" "italic corrections"
    Kern "kern" Different "kern" "kerns"
    Glue "glue" Different "glue" "glues"
    Ligature "ligature" Different "ligature" "ligatures"
    Substitution "substitution" Different "substitution" "substitutions"
    Position "position" Different "position" "positions"
    Larger "larger-size" Different "larger size" "larger sizes"
    Parameter "parameter" Different "parameter" "parameters"
    Math "math" Different "math value" "math values"
    Unexplained "unexplained" Unknown "change of unknown effect" "changes of unknown effect"
    FileLost "file-lost" Unknown "file lost" "files lost"
    FileAdded "file-added" Unknown "file added" "files added"
    FileRenamed "file-renamed" Unknown "file renamed" "files renamed"
    FileChanged "file-changed" Unknown "file changed with unknown effect" "files changed with unknown effect"
    Virtual "virtual" Same "kind of font" "kinds of font"
    Drawing "drawing" Same "virtual character" "virtual characters"
    MapLine "map-line" Same "map line" "map lines"
    Encoding "encoding" Same "encoding slot" "encoding slots"
    Glyph "glyph" Same "glyph" "glyphs"
    GlyphFile "glyph-file" Same "glyph file" "glyph files"
}

impl Kind {
    pub fn code(self) -> &'static str {
        KINDS[self as usize].0
    }

    fn breaks(self) -> Breaks {
        KINDS[self as usize].1
    }

    pub fn noun(self, count: usize) -> &'static str {
        KINDS[self as usize].2[usize::from(count != 1)]
    }
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
pub enum Value {
    Absent,
    /// In design sizes, but for the slant and the design size itself.
    Number(f64),
    Text(String),
}

impl From<Option<String>> for Value {
    fn from(text: Option<String>) -> Self {
        text.map_or(Self::Absent, Self::Text)
    }
}

#[derive(Clone, Debug)]
pub struct Change {
    /// In a comparison of directories, the font or the file that it is in.
    pub font: Option<String>,
    /// The character, pair, parameter or name. Empty if it is the font as a whole.
    pub subject: String,
    pub old: Value,
    pub new: Value,
    /// What a report says of the subject in place of the values.
    pub gist: Option<&'static str>,
}

impl Change {
    /// How far apart the values are, if they are numbers.
    pub fn distance(&self) -> Option<f64> {
        match (&self.old, &self.new) {
            (Value::Number(old), Value::Number(new)) => Some((old - new).abs()),
            _ => None,
        }
    }

    /// The old and the new value, unless the kind says it all.
    pub fn values(&self) -> Option<[String; 2]> {
        let text = |value: &Value, digits| match value {
            Value::Absent => "none".into(),
            Value::Number(number) => decimal(*number, digits),
            Value::Text(text) => text.clone(),
        };
        let values = [&self.old, &self.new];
        (values != [&Value::Absent; 2])
            .then(|| told_apart(|digits| values.map(|it| text(it, digits))))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// In design sizes.
    pub tolerance: f64,
    pub keeps_all: bool,
}

/// The changes of one kind.
#[derive(Debug, Default)]
pub struct Summary {
    pub count: usize,
    /// How many fonts or files of a directory have them.
    pub fonts: usize,
    /// All in the font's order, or else a few with the largest first.
    pub changes: Vec<Change>,
}

impl Summary {
    /// The largest change, or else the first.
    pub fn foremost(&self) -> Option<&Change> {
        self.changes.iter().min_by(|a, b| larger_first(a, b))
    }

    fn keep(&mut self, change: Change, options: Options) {
        if options.keeps_all {
            return self.changes.push(change);
        }
        let place = (self.changes).partition_point(|kept| larger_first(kept, &change).is_le());
        if place < KEPT {
            self.changes.insert(place, change);
            self.changes.truncate(KEPT);
        }
    }
}

fn larger_first(a: &Change, b: &Change) -> std::cmp::Ordering {
    let size = |change: &Change| change.distance().unwrap_or(0.0);
    size(b).total_cmp(&size(a))
}

/// The result of a comparison.
#[derive(Debug)]
pub struct Changes {
    options: Options,
    pub kinds: BTreeMap<Kind, Summary>,
    /// How many differences were within the tolerance.
    pub passed_over: usize,
    rounds_metrics: bool,
    pub notes: Vec<String>,
    pub coverage: Coverage,
    /// Why some files of a directory could not be compared.
    pub troubles: Vec<Trouble>,
}

impl Changes {
    pub fn new(options: Options) -> Self {
        Self {
            options,
            kinds: BTreeMap::new(),
            passed_over: 0,
            rounds_metrics: false,
            notes: Vec::new(),
            coverage: Coverage::default(),
            troubles: Vec::new(),
        }
    }

    pub fn breaks(&self) -> Breaks {
        let rounding = self.rounds_metrics.then_some(Breaks::Rounding);
        let all = self.kinds.keys().map(|kind| kind.breaks()).chain(rounding);
        let has_gap = self.coverage.verdict(false) != Verdict::Sound;
        (all.chain(has_gap.then_some(Breaks::Unknown)).max()).unwrap_or(Breaks::Same)
    }

    /// Any difference counts as a fault, as it does for diff(1).
    pub fn verdict(&self) -> Verdict {
        self.coverage.verdict(!self.kinds.is_empty())
    }

    /// For a kind that needs no values.
    pub(super) fn mention(&mut self, kind: Kind, subject: impl ToString) {
        self.add(kind, subject, [Value::Absent, Value::Absent]);
    }

    pub(super) fn add(&mut self, kind: Kind, subject: impl ToString, values: [Value; 2]) {
        self.add_with_gist(kind, subject, values, None);
    }

    pub(super) fn add_with_gist(
        &mut self,
        kind: Kind,
        subject: impl ToString,
        [old, new]: [Value; 2],
        gist: Option<&'static str>,
    ) {
        let change = Change {
            font: None,
            subject: subject.to_string(),
            old,
            new,
            gist,
        };
        let summary = self.kinds.entry(kind).or_default();
        summary.count += 1;
        summary.keep(change, self.options);
    }

    pub(super) fn texts(&mut self, kind: Kind, subject: impl ToString, texts: [Option<String>; 2]) {
        if texts[0] != texts[1] {
            self.add(kind, subject, texts.map(Value::from));
        }
    }

    pub(super) fn numbers(
        &mut self,
        kind: Kind,
        subject: impl ToString,
        pair: [Option<FixWord>; 2],
    ) {
        self.lengths(kind, subject, pair.map(|it| it.map(FixWord::to_f64)));
    }

    /// For numbers in design sizes.
    pub(super) fn lengths(&mut self, kind: Kind, subject: impl ToString, pair: [Option<f64>; 2]) {
        let is_alike = match pair {
            [Some(old), Some(new)] => self.overlooks(kind, (old - new).abs()),
            [old, new] => old == new,
        };
        if !is_alike {
            let values = pair.map(|it| it.map_or(Value::Absent, Value::Number));
            self.add(kind, subject, values);
        }
    }

    /// Whether numbers so far apart count as equal. Each may have been rounded to a `FixWord`.
    pub(super) fn overlooks(&mut self, kind: Kind, distance: f64) -> bool {
        let (tolerance, unit) = (self.options.tolerance, FixWord(1).to_f64());
        let is_rounding = distance > 0.0 && tolerance > 0.0 && distance <= tolerance + unit;
        self.passed_over += usize::from(is_rounding);
        self.rounds_metrics |= is_rounding && kind.breaks() != Breaks::Same;
        is_rounding || distance == 0.0
    }

    pub(super) fn keeps_all(&self) -> bool {
        self.options.keeps_all
    }

    /// An empty result with the same options.
    pub(super) fn fresh(&self) -> Self {
        Self::new(self.options)
    }

    /// Takes in the changes of one font or file of a directory.
    pub(super) fn absorb(&mut self, font: &str, other: Self) {
        self.passed_over += other.passed_over;
        self.rounds_metrics |= other.rounds_metrics;
        let gaps = other.coverage.gaps.into_iter().map(|gap| Gap {
            what: if gap.was_asked {
                gap.what
            } else {
                format!("{} of {font}", gap.what)
            },
            ..gap
        });
        self.coverage.gaps.extend(gaps);
        for note in other.notes {
            push_new(&mut self.notes, note);
        }
        for (kind, theirs) in other.kinds {
            let summary = self.kinds.entry(kind).or_default();
            summary.count += theirs.count;
            summary.fonts += 1;
            for change in theirs.changes {
                let within = change.font.iter().map(|within| format!(" {within}"));
                let font = Some(font.to_owned() + &String::from_iter(within));
                summary.keep(Change { font, ..change }, self.options);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_man_page_names_every_kind() {
        let page = include_str!("../../../man/fontware-diff.1");
        for (code, ..) in super::KINDS {
            assert!(page.contains(&format!(".Cm {code} ")), "{code}");
        }
    }
}
