//! What `ptftopl` lists of a JFM file beyond what `tftopl` would: types and glue.

use super::{CodeFormat, Diagnostic, Failure, JfmFault, Progress, Reference, Sink, Table, Walk};
use crate::format::jfm::{self, Direction, Jfm, TypedCode};
use crate::format::kanji::Internal;
use crate::format::pl::{Item, Keyword};
use crate::format::tfm::{FixWord, Step, Word};

const CODES_PER_LINE: usize = 10;

pub struct JapanesePart {
    internal: Internal,
    /// The user's choice, which a math coding scheme does not override.
    wants_numbers: bool,
    types: Vec<TypedCode>,
    count_of_glue_words: usize,
    /// The glue table, and after it the parameters, into which a glue that it cuts off reaches.
    glue_words: Vec<FixWord>,
}

/// Lists a JFM file, or else a TFM file.
pub fn japanese(
    file: &[u8],
    internal: Internal,
    format: CodeFormat,
    sink: &mut impl Sink,
) -> Result<(), Failure> {
    let Some(direction) = Direction::of(file) else {
        return super::metrics(file, format, sink);
    };
    let font = Jfm::parse(file);
    if font.as_ref().is_ok_and(has_glue_past_the_end) {
        return Err(Failure::CutOffGlue);
    }
    announce(direction, sink);
    if !jfm::split_off_junk(file)?.1.is_empty() {
        sink.diagnostic(Diagnostic::JunkAfterTfm);
    }
    let font = font?;
    let mut walk = Walk::new(font.metrics, format, sink);
    walk.japanese = Some(JapanesePart {
        internal,
        wants_numbers: format == CodeFormat::Octal,
        types: font.types,
        count_of_glue_words: font.glues.len(),
        glue_words: font.glues,
    });
    walk.run(None)
}

/// uptftopl.ch's "Output a glue step" multiplies in 16 bits.
fn first_word_of_glue(step: &Step) -> usize {
    step.glue_index().wrapping_mul(3).into()
}

fn has_glue_past_the_end(font: &Jfm) -> bool {
    let is_glue = |step: &&Step| step.redirection().is_none() && step.kern_index().is_none();
    let (table, parameters) = (font.glues.len(), font.metrics.parameters.len());
    let mut starts = (font.metrics.steps.iter().filter(is_glue)).map(first_word_of_glue);
    starts.any(|start| start < table && start + 3 > table + parameters)
}

fn announce(direction: Direction, sink: &mut impl Sink) {
    sink.progress(Progress::Direction(direction));
    sink.item(Item::Verbatim("(COMMENT THIS IS A KANJI FORMAT FILE)\n"));
    if direction == Direction::Vertical {
        sink.item(Item::Verbatim("(DIRECTION TATE)\n"));
    }
}

impl<S: Sink> Walk<'_, S> {
    pub(super) fn is_japanese(&self) -> bool {
        self.japanese.is_some()
    }

    pub(super) fn report_japanese(&mut self, fault: JfmFault) {
        self.report(Diagnostic::Japanese(fault));
    }

    pub(super) fn check_glues(&mut self) {
        if let Some(mut part) = self.japanese.take() {
            part.glue_words = self.checked(part.glue_words, Table::Glues);
            part.glue_words.extend(&self.font.parameters);
            self.japanese = Some(part);
        }
    }

    pub(super) fn glue(&mut self, step: &mut Step) {
        if self.boundary != Some(step.next) {
            self.require(&mut step.next, Reference::GluePartner);
        }
        self.emit(Item::Open(Keyword::Glue));
        self.emit_code(step.next);
        let glue = self.japanese.as_ref().and_then(|part| part.glue(step));
        let glue = glue.unwrap_or_else(|| {
            self.report_japanese(JfmFault::GlueIndex);
            [FixWord::ZERO; 3]
        });
        glue.into_iter().for_each(|it| self.emit(Item::Real(it)));
        self.emit(Item::Close);
    }

    pub(super) fn types(&mut self) {
        let Some(part) = self.japanese.take() else {
            return;
        };
        let entries = self.valid_entries(&part);
        let mut groups = entries.chunk_by(|a, b| a.kind == b.kind).peekable();
        for kind in self.font.codes().skip(1) {
            let group = groups.next_if(|group| group[0].kind == kind);
            self.list_type(kind, group.unwrap_or_default(), &part);
        }
        self.japanese = Some(part);
    }

    /// By type, then by code. Of several entries for one code, the last holds.
    fn valid_entries(&mut self, part: &JapanesePart) -> Vec<TypedCode> {
        // With no table, uptftopl.ch's "list char_type table" takes the next word for its first
        // entry.
        let following = || Word::from(self.font.info(0)).into();
        let first = part.types.first().copied().unwrap_or_else(following);
        if first != TypedCode::default() {
            self.report_japanese(JfmFault::FirstEntry(first));
        }
        let mut entries = Vec::with_capacity(part.types.len());
        for (index, &entry) in part.types.iter().enumerate().skip(1) {
            if !part.internal.is_valid(entry.code.cast_signed()) {
                self.report_japanese(JfmFault::InvalidCode(entry.code, index));
            } else if !(1..self.font.chars.len()).contains(&entry.kind.into()) {
                self.report_japanese(JfmFault::InvalidType(entry));
            } else {
                entries.push(entry);
            }
        }
        entries.reverse();
        entries.sort_by_key(|entry| entry.code);
        entries.dedup_by_key(|entry| entry.code);
        entries.sort_by_key(|entry| entry.kind);
        entries
    }

    fn list_type(&mut self, kind: u8, entries: &[TypedCode], part: &JapanesePart) {
        self.emit(Item::Open(Keyword::CharsInType));
        self.emit(Item::Octal(kind.into()));
        for (index, &TypedCode { code, .. }) in entries.iter().enumerate() {
            self.emit(match index % CODES_PER_LINE {
                0 => Item::LineEnd,
                _ => Item::Verbatim(" "),
            });
            if part.wants_numbers || code < 128 {
                self.emit(Item::KanjiNumber(part.internal, code));
            } else {
                self.sink.kanji(code);
            }
        }
        if entries.is_empty() {
            self.report_japanese(JfmFault::EmptyType(kind));
        }
        self.emit(Item::LineEnd);
        self.emit(Item::Close);
    }
}

impl JapanesePart {
    fn glue(&self, step: &Step) -> Option<[FixWord; 3]> {
        let start = first_word_of_glue(step);
        let words = self.glue_words.get(start..)?.first_chunk().copied();
        words.filter(|_| start < self.count_of_glue_words)
    }
}
