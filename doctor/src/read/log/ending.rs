//! How a run has ended, by the last words of its log.

use memchr::memmem;

use super::messages::{first_line, start_of};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    Wrote {
        file: String,
        pages: usize,
        /// XeTeX does not know the size of a PDF file.
        bytes: Option<u64>,
    },
    /// The run stopped, or had nothing to set.
    NoOutput,
    /// XeTeX's driver, which writes nothing to the log, has failed.
    DriverFailed,
    #[default]
    CutOff,
}

const NO_OUTPUT: [&str; 3] = [
    "No pages of output",
    "no pages of output",
    "Fatal error occurred",
];

impl Ending {
    pub(super) fn of(text: &str) -> Self {
        // A console may show several runs.
        let mut banners = memmem::rfind_iter(text.as_bytes(), "TeX, Version ");
        let is_engine = |&at: &usize| !text[..at].ends_with("Bib");
        let text = &text[banners.find(is_engine).unwrap_or(0)..];
        let after = |words: &str| {
            Some(&text[memmem::rfind(text.as_bytes(), words.as_bytes())? + words.len()..])
        };
        if let Some(ending) = after("Output written on ").and_then(wrote) {
            // In a log, the statistics of TeX's memory come with those of the PDF file.
            let has_size = matches!(&ending, Self::Wrote { file, bytes: Some(_), .. } if file.ends_with(".pdf"));
            let is_due = has_size && after("Here is how much of ").is_some();
            let last = after("words of extra memory for PDF output");
            match is_due && !last.is_some_and(|it| start_of(it).contains(')')) {
                true => Self::CutOff,
                false => ending,
            }
        } else if after("generating output;").is_some() {
            Self::DriverFailed
        } else if NO_OUTPUT.iter().any(|words| after(words).is_some()) {
            Self::NoOutput
        } else {
            Self::CutOff
        }
    }
}

fn wrote(text: &str) -> Option<Ending> {
    let (line, _) = first_line(start_of(text)).rsplit_once(").")?;
    let (file, figures) = line.rsplit_once(" (")?;
    let mut numbers = figures.split(' ').filter_map(|it| it.parse::<u64>().ok());
    Some(Ending::Wrote {
        file: file.replace('"', ""),
        pages: numbers.next()?.try_into().ok()?,
        bytes: numbers.next(),
    })
}
