//! Where a PDF file starts and ends among the bytes that servers and mailers put around it, and where
//! its trailer is.

use hayro_syntax::object::{Dict, ObjectIdentifier};
use hayro_syntax::reader::{Reader, ReaderExt};
use memchr::memmem;

use super::Error;

const HEADER: &[u8] = b"%PDF-";
const POINTER: &[u8] = b"startxref";
const END: &[u8] = b"%%EOF";

/// How far into a file its header alone shows what it is.
const MARGIN: usize = 2048;

/// What follows a file may have the word too, and each try may run to the end of the file.
const POINTERS_TRIED: usize = 4;

/// Whether a file starts or ends as a PDF file does.
pub fn is_pdf(file: &[u8]) -> bool {
    let start = &file[..file.len().min(MARGIN)];
    let has_header = memmem::find(start, HEADER).is_some_and(|at| {
        at == 0 || start[at - 1].is_ascii_whitespace() || !start[at - 1].is_ascii()
    });
    has_header
        || last_pointer(file).is_some_and(|(_, rest)| rest.trim_ascii_start().starts_with(END))
}

pub(super) struct Frame {
    /// The bytes of the document. Its offsets count from their start.
    pub extent: std::ops::Range<usize>,
    /// The offset of its last table of objects, if that is where the file says.
    pub table: Option<usize>,
    /// The text of the dictionary that leads to its catalog.
    pub trailer: Option<Vec<u8>>,
}

impl Frame {
    pub fn of(file: &[u8]) -> Result<Self, Error> {
        let header = memmem::find(file, HEADER).unwrap_or(0);
        let pointer = last_pointer(file);
        // A writer that puts something before the header itself may count from there.
        let table = pointer.and_then(|(offset, _)| {
            [header, 0].into_iter().find_map(|start| {
                let trailer = trailer_of_table(file.get(start.checked_add(offset)?..)?)?;
                Some((start, offset, trailer))
            })
        });
        let rest = match pointer {
            Some((_, rest)) if table.is_some() || rest.trim_ascii_start().starts_with(END) => rest,
            _ => &file[memmem::rfind(file, END).ok_or(Error::CutOff)?..],
        };
        // A font or a map in a stream may have the last mark, too.
        if goes_on(rest) || table.is_none() && memmem::find(rest, b"endobj").is_some() {
            return Err(Error::CutOff);
        }
        let end = file.len() - rest.len();
        let start = table.as_ref().map_or(header.min(end), |it| it.0);
        let trailer = table.as_ref().map(|it| it.2.clone());
        let trailer = trailer
            .filter(has_root)
            .or_else(|| last_trailer(&file[..end]));
        Ok(Self {
            extent: start.min(end)..end,
            table: table.map(|it| it.1),
            trailer: trailer.map(|it| it.data().into()),
        })
    }
}

/// The last offset that the file gives for its table, and what follows that.
fn last_pointer(file: &[u8]) -> Option<(usize, &[u8])> {
    let rests =
        memmem::rfind_iter(file, POINTER).map(|at| file[at + POINTER.len()..].trim_ascii_start());
    let likely = rests.filter(|rest| matches!(rest, [b'0'..=b'9' | b'%' | 0, ..]));
    likely.take(POINTERS_TRIED).find_map(|rest| {
        let rest = reader(rest).tail()?;
        let (digits, rest) =
            rest.split_at(rest.iter().take_while(|it| it.is_ascii_digit()).count());
        Some((str::from_utf8(digits).ok()?.parse().ok()?, rest))
    })
}

fn reader(text: &[u8]) -> Reader<'_> {
    let mut reader = Reader::new(text);
    reader.skip_white_spaces_and_comments();
    reader
}

/// Whether more of a document follows an end mark, as in a file for the web or one with an update.
fn goes_on(rest: &[u8]) -> bool {
    let mut reader = reader(rest);
    let table = reader.tail().and_then(|it| it.strip_prefix(b"xref"));
    table.is_some_and(|it| it.trim_ascii_start().first().is_none_or(u8::is_ascii_digit))
        || reader.peek_tag(b"endstream").is_some()
        || reader.read_without_context::<ObjectIdentifier>().is_some()
}

fn dictionary(text: &[u8]) -> Option<Dict<'_>> {
    reader(text).read_without_context()
}

fn has_root(trailer: &Dict) -> bool {
    trailer.contains_key("Root")
}

/// A table is either text with a trailer after it, or a stream whose dictionary is the trailer.
fn trailer_of_table(table: &[u8]) -> Option<Dict<'_>> {
    let mut reader = reader(table);
    if reader.peek_tag(b"xref").is_some() {
        return dictionary(&table[memmem::find(table, b"trailer")? + "trailer".len()..]);
    }
    reader.read_without_context::<ObjectIdentifier>()?;
    dictionary(reader.tail()?).filter(|it| it.contains_key("W"))
}

/// For a file whose offsets are wrong, as after its line ends were changed.
fn last_trailer(file: &[u8]) -> Option<Dict<'_>> {
    ["trailer", "obj"].into_iter().find_map(|word| {
        let mut after = memmem::rfind_iter(file, word).map(|at| &file[at + word.len()..]);
        after.find_map(|text| dictionary(text).filter(has_root))
    })
}
