//! What TeX writes about a run: its log, the recorder's `.fls` file, and `missfont.log`.

mod limits;
mod lines;
mod messages;
mod missing_fonts;
mod recording;
#[cfg(test)]
mod tests;

pub use limits::PastLimit;
pub use missing_fonts::{MissingFont, missing_fonts};
pub use recording::Recording;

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
    /// The first file that was read.
    pub source: Option<String>,
    /// Each once, in order.
    pub messages: Vec<Message>,
    /// The files in braces and angle brackets, each once and in order: maps and outlines.
    pub files: Vec<String>,
    /// The PK files in the order of their embedding. One may stand for two fonts of the PDF file.
    pub bitmaps: Vec<String>,
    pub ending: Ending,
}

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
    /// The first error that is about no font.
    OtherError {
        text: String,
    },
}

impl Log {
    /// `None` if the text is no log of TeX's, and has none of its messages about fonts.
    pub fn parse(file: &[u8]) -> Result<Option<Self>, PastLimit> {
        let file = limits::plain_text(file)?;
        let lines = lines::split(&file);
        let banner = lines
            .clone()
            .take(8)
            .find_map(|line| line.strip_prefix(b"This is "));
        let banner = String::from_utf8_lossy(banner.unwrap_or_default());
        let engine = banner.split([',', ' ']).next().and_then(Engine::named);
        let format = banner
            .split_once("format=")
            .and_then(|(_, rest)| rest.split([' ', ')']).next());
        let mut log = messages::read(&lines::unbroken(lines, engine))?;
        (log.engine, log.format) = (engine, format.map(String::from));
        let is_about_fonts = |message: &Message| !matches!(message, Message::OtherError { .. });
        Ok((engine.is_some() || log.messages.iter().any(is_about_fonts)).then_some(log))
    }
}
