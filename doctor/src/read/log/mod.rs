//! What TeX writes about a run: its log, the recorder's `.fls` file, and `missfont.log`.

mod banner;
mod ending;
mod errors;
mod files;
mod limits;
mod lines;
mod messages;
mod missing_fonts;
mod recording;
#[cfg(test)]
mod tests;
mod unicode;

use banner::Banner;
pub use ending::Ending;
pub use limits::PastLimit;
pub use missing_fonts::{MissingFont, missing_fonts};
pub use recording::Recording;
pub use unicode::{Complaint, Unicode};

/// The program that has written a log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Tex,
    /// pTeX and upTeX.
    Ptex,
    Pdftex,
    Luatex,
    Xetex,
}

impl Engine {
    /// By a name as banners and the directories of formats have it.
    fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().replace('-', "").as_str() {
            "tex" | "etex" | "texk" => Self::Tex,
            "ptex" | "eptex" | "uptex" | "euptex" => Self::Ptex,
            "pdftex" | "pdfetex" | "pdftexk" => Self::Pdftex,
            "luatex" | "luahbtex" | "luajittex" | "luajithbtex" => Self::Luatex,
            "xetex" => Self::Xetex,
            _ => return None,
        })
    }
}

/// What a log says about fonts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Log {
    /// There is none in a part of a log.
    pub engine: Option<Engine>,
    /// Such as `pdflatex`, which is also the command that ran.
    pub format: Option<String>,
    /// Such as `TeX Live 2026`.
    pub distribution: Option<String>,
    /// Whether each line has a prefix, as in the console of a CI service.
    pub is_from_console: bool,
    /// The first file that was read.
    pub source: Option<String>,
    /// Each once, in order.
    pub messages: Vec<Message>,
    /// How many errors there are, of any kind.
    pub errors: usize,
    /// The files in braces and angle brackets, each once and in order: maps and outlines.
    pub files: Vec<String>,
    /// The PK files in the order of their embedding. One may stand for two fonts of the PDF file.
    pub bitmaps: Vec<String>,
    /// The included files that may have fonts.
    pub figures: Vec<String>,
    /// The first few macro files that were read by their full paths.
    pub installed: Vec<String>,
    pub ending: Ending,
    pub unicode: Unicode,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message {
    /// TeX could not load a font. The name is as the document gave it.
    NotLoadable {
        font: String,
        text: String,
    },
    /// fontspec has found no font of this name.
    NotOnSystem {
        font: String,
    },
    /// pdfTeX or LuaTeX could not put a font into the PDF file. `subject` is a font or a file.
    NotWritten {
        subject: Option<String>,
        text: String,
    },
    /// The same, but the run went on without a glyph or a font.
    PartlyWritten {
        subject: String,
        text: String,
    },
    /// pdfTeX was to stretch a font that has no outlines, and does not say which.
    NotExpandable,
    MissingCharacter {
        font: String,
        code: u32,
    },
    /// LaTeX has set one shape, such as `T1/ptm/m/n`, in the place of another.
    Substituted {
        wanted: String,
        used: String,
    },
    /// LaTeX has found nothing to take the place of a shape.
    NoShape {
        wanted: String,
    },
    MapNotFound {
        file: String,
    },
    /// A line of this map file gave way to an earlier one.
    MapGaveWay {
        file: String,
    },
    /// fontspec has made the family `name` of LaTeX's for the font that the author asked for.
    Family {
        name: String,
        font: String,
    },
    /// TeX or LaTeX has not found a file to read.
    FileNotFound {
        file: String,
    },
    /// An error of which nothing is known but its words.
    Error {
        text: String,
    },
}

impl Log {
    /// `None` if the text is no log of TeX's, and has none of its messages about fonts.
    pub fn parse(file: &[u8]) -> Result<Option<Self>, PastLimit> {
        let file = limits::plain_text(file)?;
        let lines = lines::split(&file);
        let banner = lines.clone().find_map(Banner::parse).unwrap_or_default();
        let text = lines::unbroken(lines.map(|line| banner.strip(line)), banner.engine);
        let log = Self {
            engine: banner.engine,
            format: banner.format,
            distribution: banner.distribution,
            is_from_console: !banner.prefix.is_empty(),
            ..messages::read(&text)?
        };
        let is_known = |message: &Message| !matches!(message, Message::Error { .. });
        Ok((log.engine.is_some() || log.messages.iter().any(is_known)).then_some(log))
    }
}
