//! Recognises a PDF file that we wrote, and that nobody has changed since.
//!
//! Every version has ended its files alike: the producer, the catalog, and the table of objects to
//! which the last lines point. A document that quotes or embeds a proof ends otherwise, and so does
//! a proof that a viewer has saved with notes.

use std::io::{self, Read, Seek, SeekFrom};

/// The producer's name in the document information, which our version follows.
pub const PRODUCER: &str = "fontware ";

/// Each of the two parts that are examined is shorter than this.
const WINDOW: u64 = 256;

pub fn is_own_file(mut file: impl Read + Seek) -> io::Result<bool> {
    let length = file.seek(SeekFrom::End(0))?;
    let table = table_offset(&text_before(&mut file, length)?);
    match table.filter(|&offset| offset < length) {
        Some(offset) => Ok(ends_with_own_objects(&text_before(&mut file, offset)?)),
        None => Ok(false),
    }
}

fn text_before(file: &mut (impl Read + Seek), end: u64) -> io::Result<String> {
    let start = file.seek(SeekFrom::Start(end.saturating_sub(WINDOW)))?;
    let mut bytes = Vec::new();
    file.take(end - start).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn table_offset(end_of_file: &str) -> Option<u64> {
    let (_, rest) = end_of_file.rsplit_once("\n  /Root 1 0 R\n  /Info 4 0 R\n>>\nstartxref\n")?;
    rest.strip_suffix("\n%%EOF")?.parse().ok()
}

fn ends_with_own_objects(text: &str) -> bool {
    let catalog = ")\n>>\nendobj\n\n1 0 obj\n<<\n  /Type /Catalog\n  /Pages 2 0 R\n  \
                   /Outlines 3 0 R\n  /PageMode /";
    let page_mode = (text.rsplit_once(&format!("\n  /Producer ({PRODUCER}")))
        .and_then(|(_, rest)| rest.split_once(catalog))
        .and_then(|(_version, rest)| rest.strip_suffix("\n>>\nendobj\n\n"));
    matches!(page_mode, Some("UseOutlines" | "UseNone"))
}
