//! The included figure that has brought a font in. TeX copies a figure's fonts as they are, so the
//! remedy lies with the program that drew it.

use std::path::Path;
use std::time::{Duration, Instant};

use memchr::memmem;

use super::Examination;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::read::pdf::{self, Figure, Font, Technology, is_pdf};

/// No further figure is opened after this time. That only leaves a font without its figure's name.
const TIME_FOR_FIGURES: Duration = Duration::from_secs(2);

/// What epstopdf adds to the stem of a figure that pdfTeX or LuaTeX includes.
const CONVERTED: &str = "-eps-converted-to.pdf";

/// A figure that the log names.
pub(super) struct Included {
    figure: Figure,
    content: Content,
}

enum Content {
    Pdf(Vec<pdf::Font>),
    /// The names that the program mentions, and whether it defines a Type 3 font.
    PostScript {
        names: Vec<String>,
        has_type3: bool,
    },
}

impl Included {
    fn has(&self, font: &Font) -> bool {
        match &self.content {
            Content::Pdf(fonts) => fonts.iter().any(|other| {
                (&other.name, other.technology, other.is_embedded)
                    == (&font.name, font.technology, font.is_embedded)
                    && (font.name.is_some() || other.codes == font.codes)
            }),
            Content::PostScript { has_type3, .. } if font.technology == Technology::Drawn => {
                *has_type3
            }
            Content::PostScript { names, .. } => {
                font.name.as_ref().is_some_and(|it| names.contains(it))
            }
        }
    }
}

impl Examination<'_> {
    /// Only pdfTeX always writes a figure's name into the PDF file. Else the figures are searched.
    pub(super) fn figures_with(&self, font: &Font) -> Vec<Figure> {
        let mut figures = font.figures.clone();
        if figures.is_empty() {
            let included = self.included.get_or_init(|| self.read_figures()).iter();
            let may_hold = |it: &&Included| {
                font.is_in_forms || matches!(it.content, Content::PostScript { .. })
            };
            let with_font = included.filter(may_hold).filter(|it| it.has(font));
            figures.extend(with_font.map(|it| it.figure.clone()));
        }
        for figure in &mut figures {
            if let Some(stem) = figure.file.strip_suffix(CONVERTED) {
                figure.file = format!("{stem}.eps");
            }
        }
        figures.dedup();
        figures
    }

    fn read_figures(&self) -> Vec<Included> {
        let start = Instant::now();
        let files = self.run.log.iter().flat_map(|log| &log.figures);
        let files = files.take_while(|_| start.elapsed() < TIME_FOR_FIGURES);
        files.filter_map(|file| self.read_figure(file)).collect()
    }

    fn read_figure(&self, file: &str) -> Option<Included> {
        let bytes = self.world.disk.read(file.as_ref()).ok()?;
        let (makers, content) = if is_pdf(&bytes) {
            let document = (self.world.read_pdf)(bytes).ok()?;
            (document.makers, Content::Pdf(document.fonts))
        } else {
            let has = |words: &str| memmem::find(&bytes, words.as_bytes()).is_some();
            let unembedded = self
                .run
                .pdf
                .iter()
                .flat_map(|pdf| &pdf.fonts)
                .filter(|it| !it.is_embedded);
            let names = unembedded.filter_map(|font| font.name.clone()).take(100);
            let head = String::from_utf8_lossy(&bytes[..bytes.len().min(2000)]);
            let creator = head
                .lines()
                .find_map(|line| line.strip_prefix("%%Creator:"));
            let content = Content::PostScript {
                names: names.filter(|name| has(&format!("/{name}"))).collect(),
                has_type3: has("/FontType 3"),
            };
            (creator.unwrap_or_default().trim().into(), content)
        };
        let file = file.into();
        Some(Included {
            figure: Figure { file, makers },
            content,
        })
    }
}

pub(super) fn statement(font: &Font) -> (Code, String) {
    let (code, predicate) = match font.technology {
        Technology::Bitmap => (Code::Bitmap, "is a bitmap font, of Type 3"),
        Technology::Drawn => (Code::Type3, "is a Type 3 font"),
        _ => (Code::NotEmbedded, "is not embedded"),
    };
    let subject = font.name.as_deref().unwrap_or("a font without a name");
    (code, format!("{subject} {predicate}"))
}

/// The setting that mends the font, if matplotlib made it. Where a figure's maker is not on record,
/// matplotlib shows by its usual font.
pub(super) fn in_matplotlib(font: &Font, file: &str, makers: &str) -> Option<String> {
    let is_usual = font
        .name
        .as_ref()
        .is_some_and(|it| it.starts_with("DejaVu"));
    let is_maker =
        makers.to_ascii_lowercase().contains("matplotlib") || makers.is_empty() && is_usual;
    let format = if is_postscript(file) { "ps" } else { "pdf" };
    (font.technology == Technology::Drawn && is_maker)
        .then(|| format!("in matplotlib, set {format}.fonttype to 42"))
}

fn is_postscript(file: &str) -> bool {
    file.to_ascii_lowercase().ends_with("ps")
}

pub(super) fn in_figure(font: &Font, figure: Option<&Figure>) -> Diagnostic {
    const EMBED: &str = "redraw the figure with all fonts embedded, in the program that drew it";
    let (file, makers) = figure.map_or(("", ""), |it| (&it.file, &it.makers));
    let place = figure.map_or("what looks like an included figure", |_| file);
    let maker = match makers {
        "" => String::new(),
        _ => format!(", made by {makers}"),
    };
    let mut advice = Code::Figure.because(format!("{} in {place}{maker}", statement(font).1));
    advice.file = figure.map(|_| file.into());
    match in_matplotlib(font, file, makers) {
        Some(setting) => advice.remedy(format!("redraw the figure; {setting}")),
        None if font.is_embedded => {
            advice.remedy("redraw the figure with outline fonts, in the program that drew it")
        }
        None if figure.is_none() || is_postscript(file) => advice.remedy(EMBED),
        None => with_ghostscript(advice, file.as_ref(), EMBED),
    }
}

/// Ghostscript has look-alikes of the 14 fonts that a PDF file may leave out, and embeds them in a
/// copy.
pub(super) fn with_ghostscript(advice: Diagnostic, file: &Path, better: &str) -> Diagnostic {
    let stem = file.file_stem().unwrap_or_default().display();
    let copy = file.with_file_name(format!("{stem}-embedded.pdf"));
    // Ghostscript takes a per cent sign in the output's name for a page number, and a bar for a
    // command.
    if copy.to_string_lossy().contains(['%', '|', '@']) {
        return advice.remedy(better);
    }
    let advice = advice.remedy(format!(
        "{better}, or let Ghostscript make a copy that has them"
    ));
    let file = file.into();
    advice.then(Step::Embed { file, copy })
}
