//! TFM and VF files, by the walk of `tftopl` and `vftovp`.

use std::ffi::OsStr;

use fonts::format::pl::Item;
use fonts::format::tfm::Relative;
use fonts::format::tfm::lig_loops::Problem;
use fonts::metrics::decompile::{
    self, CodeFormat, Diagnostic, Failure, FontSource, MappedFile, MappedFontFault, Progress, Sink,
};

use super::base::Base;
use super::findings::Findings;
use super::japanese::{self, is_japanese};
use crate::diagnostic::{Code, Severity};

pub fn tfm(file: &[u8]) -> Findings {
    if is_japanese(file) {
        return japanese::jfm(file);
    }
    let mut auditor = Auditor::new(&|_| Base::Missing);
    let outcome = decompile::metrics(file, CodeFormat::default(), &mut auditor);
    auditor.finish(outcome, file)
}

/// `find` gives the TFM file of a font that is mapped to.
pub fn vf(file: &[u8], metrics: &[u8], find: &dyn Fn(&OsStr) -> Base) -> Findings {
    walk_vf(file, metrics, Auditor::new(find))
}

/// The same, where [`tfm`] has found nothing in the `metrics`.
pub fn vf_of_sound_tfm(file: &[u8], metrics: &[u8], find: &dyn Fn(&OsStr) -> Base) -> Findings {
    let mut auditor = Auditor::new(find);
    auditor.has_sound_lig_table = true;
    walk_vf(file, metrics, auditor)
}

fn walk_vf(file: &[u8], metrics: &[u8], mut auditor: Auditor) -> Findings {
    let find = auditor.find;
    if !is_japanese(metrics) {
        let outcome = decompile::virtual_font(file, metrics, CodeFormat::default(), &mut auditor);
        if !auditor.has_japanese_base {
            return auditor.finish(outcome, metrics);
        }
    }
    japanese::vf(file, metrics, find, tfm(metrics))
}

struct Auditor<'a> {
    findings: Findings,
    find: &'a dyn Fn(&OsStr) -> Base,
    /// The name of each font mapped to, unless it is missing or in another format. Whatever else
    /// the walk says about those only follows from that.
    mapped_fonts: Vec<Option<String>>,
    has_japanese_base: bool,
    has_sound_lig_table: bool,
}

impl<'a> Auditor<'a> {
    fn new(find: &'a dyn Fn(&OsStr) -> Base) -> Self {
        Self {
            findings: Findings::default(),
            find,
            mapped_fonts: Vec::new(),
            has_japanese_base: false,
            has_sound_lig_table: false,
        }
    }

    fn finish(mut self, outcome: Result<(), Failure>, metrics: &[u8]) -> Findings {
        if let Err(failure) = outcome {
            if let (Failure::Tfm(_), Some(relative)) = (failure, Relative::of(metrics)) {
                return Findings::of(Code::OtherFormat, relative);
            }
            self.findings.add(code_of_failure(failure), failure);
        }
        let is_plainly_refused =
            |kind: Code| kind.severity() == Severity::Refused && kind != Code::TfmUnlistedPart;
        if self.findings.has(is_plainly_refused) {
            self.findings
                .0
                .retain(|finding| finding.code != Code::TfmUnlistedPart);
        }
        self.findings
    }
}

impl Sink for Auditor<'_> {
    const WANTS_LISTING: bool = false;

    fn wants_lig_table(&self) -> bool {
        !self.has_sound_lig_table
    }

    fn item(&mut self, _: Item) {}

    fn progress(&mut self, _: Progress) {}

    fn diagnostic(&mut self, diagnostic: Diagnostic) {
        let kind = code_of(&diagnostic);
        match diagnostic {
            Diagnostic::MappedFont(MappedFontFault::UnstatedCheckSum, _) => {}
            Diagnostic::MappedFont(..) => {
                if let Some(Some(name)) = self.mapped_fonts.last() {
                    self.findings.add(kind, name);
                }
            }
            Diagnostic::AbsentCharacter { code, font } => {
                if let Some(Some(name)) = self.mapped_fonts.get(font) {
                    self.findings
                        .add(kind, format_args!("character {code} of {name}"));
                }
            }
            Diagnostic::JunkAfterTfm | Diagnostic::JunkAfterVf | Diagnostic::HeaderMismatch => {
                self.findings.add(kind, "")
            }
            _ => self.findings.add(kind, diagnostic),
        }
    }
}

impl FontSource for Auditor<'_> {
    fn metrics(&mut self, name: &OsStr) -> Result<Option<MappedFile>, Failure> {
        let file = (self.find)(name).into_file(name, &mut self.findings);
        let (format, name) = (
            file.as_ref().map(|file| Relative::of(&file.bytes)),
            name.display(),
        );
        match format.flatten() {
            Some(Relative::Japanese) => self.has_japanese_base = true,
            Some(relative) => self
                .findings
                .add(Code::OtherFormat, format_args!("{name}, {relative}")),
            None => {}
        }
        self.mapped_fonts
            .push((format == Some(None)).then(|| name.to_string()));
        Ok(file)
    }
}

fn code_of_failure(failure: Failure) -> Code {
    if let Some(defect) = failure.defect() {
        return defect.into();
    }
    match failure {
        Failure::Tfm(_)
        | Failure::Jfm(_)
        | Failure::Ligatures(Problem::TooManyPairs)
        | Failure::NoCodes => Code::TfmCapacity,
        Failure::Ligatures(Problem::Loop { .. }) => Code::TfmLigatureLoop,
        Failure::Vf(_) | Failure::StackOverflow | Failure::HugeSpecial(_) => Code::VfFrame,
        Failure::CutOffGlue => Code::JfmGlue,
        Failure::Source => Code::Unreadable,
    }
}

fn code_of(diagnostic: &Diagnostic) -> Code {
    use Diagnostic::*;
    if let Some(defect) = diagnostic.defect() {
        return defect.into();
    }
    match diagnostic {
        JunkAfterTfm => Code::TfmPadding,
        LongString | ParenthesisInString | UnprintableInString => Code::TfmString,
        SymbolParameterCount(_) | ExtensionParameterCount(_) => Code::TfmParameterCount,
        NonzeroFirstEntry { .. } => Code::TfmFirstEntry,
        Japanese(_) => Code::JfmTypes,
        LigatureOperation => Code::TfmLigatureCode,
        Nonexistent(..) => Code::TfmMissingLarger,
        HeaderMismatch => Code::VfHeader,
        NoPostamble => Code::VfNoPostamble,
        JunkAfterVf | Unaligned => Code::VfPadding,
        MappedFont(MappedFontFault::Missing, _) => Code::VfFontMissing,
        MappedFont(MappedFontFault::Malformed | MappedFontFault::CutOff, _) => Code::VfFontDamaged,
        MappedFont(MappedFontFault::OtherCheckSum | MappedFontFault::UnstatedCheckSum, _) => {
            Code::VfFontCheckSum
        }
        MappedFont(MappedFontFault::OtherDesignSize, _) => Code::VfFontDesignSize,
        RepeatedPacket(_) | MissingPacket(_) => Code::VfPacketCount,
        PacketWidth(_) => Code::VfWidth,
        Title | FontArea | FontName => Code::VfString,
        AbsentCharacter { .. } => Code::VfAbsentCharacter,
        // All that is left is about the commands of a packet.
        _ => Code::VfCommand,
    }
}
