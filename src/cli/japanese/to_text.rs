//! `ptftopl` and `uptftopl`: a JFM or TFM file to a property list.

use fonts::format::kanji::{self, Encoding, Internal};
use fonts::format::pl::Item;
use fonts::metrics::decompile::{self, Diagnostic, JfmFault, Progress, Sink};

use super::encodings::Encodings;
use super::options::{self, KANJI};
use crate::cli::invocation::Invocation;
use crate::cli::lookup::{Kind, Lookup};
use crate::cli::metrics::{ListOptions, Listing};
use crate::cli::program::{Exit, Flag, Program};

pub static UPTFTOPL: Program = Program {
    name: "uptftopl",
    title: "upTFtoPL",
    version: "3.3-p240427",
    synopsis: "[OPTION]... TFMNAME[.tfm] [PLFILE[.pl]]",
    about: "Check the Japanese or other font metrics TFMNAME, found along TeX's font\n\
            path, and write them as a property list to PLFILE or to standard output.\n\
            ptftopl takes a font's codes for JIS, and uptftopl for Unicode.",
    options: &[
        Flag::HELP,
        Flag::VERSION,
        Flag::VERBOSE,
        ListOptions::CODE_FORMAT,
        KANJI,
    ],
    run,
};

pub static PTFTOPL: Program = Program {
    name: "ptftopl",
    ..UPTFTOPL
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    invocation.program = &UPTFTOPL;
    let mut options = ListOptions::default();
    let (mut encodings, operands) = options::parse(invocation, |invocation, given| {
        options.apply(invocation, given)
    })?;
    options.operands = operands;
    let lookup = Lookup::new(invocation, "TFTOPL");
    let file = lookup.read(invocation, &options.operands[0], Kind::Tfm)?;
    if options.is_verbose {
        encodings.introduce(invocation);
    }
    let internal = encodings.internal;
    let mut sink = JapaneseListing {
        listing: Listing::start(invocation, &lookup, &options, (1, "pl"))?,
        encodings,
        encoding: None,
        has_invalid_codes: false,
    };
    let outcome = decompile::japanese(&file, internal, options.format, &mut sink);
    let seems_unicode = sink.has_invalid_codes && internal != Internal::Unicode;
    sink.listing.finish(outcome, &file)?;
    if seems_unicode {
        invocation.hint("codes that are not JIS may be Unicode; try uptftopl, without -kanji");
    }
    Ok(())
}

struct JapaneseListing<'a> {
    listing: Listing<'a>,
    encodings: Encodings,
    /// That of the text, which ptexenc's `putc2` settles as the first property is opened.
    encoding: Option<Encoding>,
    has_invalid_codes: bool,
}

impl JapaneseListing<'_> {
    #[cold]
    fn settle_encoding(&mut self) -> Encoding {
        let encoding = match self.listing.goes_to_file() {
            true => self.encodings.of_files(self.listing.invocation),
            false => self.encodings.of_terminal(self.listing.invocation),
        };
        *self.encoding.insert(encoding)
    }
}

impl Sink for JapaneseListing<'_> {
    #[inline(always)]
    fn item(&mut self, item: Item) {
        if matches!(item, Item::Open(_)) && self.encoding.is_none() {
            self.settle_encoding();
        }
        self.listing.item(item);
    }

    fn kanji(&mut self, code: u32) {
        let encoding = self.encoding.unwrap_or_else(|| self.settle_encoding());
        let text = &mut self.listing.writer.text;
        kanji::encode(code, self.encodings.internal, encoding, text);
    }

    fn diagnostic(&mut self, diagnostic: Diagnostic) {
        self.has_invalid_codes |=
            matches!(diagnostic, Diagnostic::Japanese(JfmFault::InvalidCode(..)));
        self.listing.diagnostic(diagnostic);
    }

    fn progress(&mut self, progress: Progress) {
        self.listing.progress(progress);
    }
}
