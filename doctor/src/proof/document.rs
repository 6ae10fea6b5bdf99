//! The frame of the PDF file: its pages, bookmarks and fonts.

use pdf_writer::types::PageMode;
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, TextStr};

use super::Proof;
use super::signature::PRODUCER;

const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const OUTLINE: Ref = Ref::new(3);
const INFO: Ref = Ref::new(4);
const FONTS: [Ref; 2] = [Ref::new(5), Ref::new(6)];
const FIRST_PAGE: usize = 7;
/// Higher levels take much longer for a few percent.
const COMPRESSION: u8 = 3;

/// The three objects that make a page.
struct PageIds {
    page: Ref,
    content: Ref,
    bookmark: Ref,
}

fn ids(index: usize) -> PageIds {
    let id = |offset| Ref::new((FIRST_PAGE + 3 * index + offset) as i32);
    PageIds {
        page: id(0),
        content: id(1),
        bookmark: id(2),
    }
}

/// A PDF file under construction. It holds no date, so the same font gives the same bytes.
pub struct Document {
    pdf: Pdf,
    fonts: [Name<'static>; 2],
    bookmarks: Vec<String>,
    figures: Vec<(String, Ref)>,
}

impl Document {
    /// `fonts` are the names of two of PDF's standard fonts.
    pub fn new(fonts: &[&'static [u8]; 2]) -> Self {
        Self {
            pdf: Pdf::new(),
            fonts: fonts.map(Name),
            bookmarks: Vec::new(),
            figures: Vec::new(),
        }
    }

    pub fn add_page(&mut self, (commands, edges): (Vec<u8>, Rect), bookmark: String) {
        let PageIds { page, content, .. } = ids(self.bookmarks.len());
        self.pdf
            .page(page)
            .parent(PAGE_TREE)
            .media_box(edges)
            .contents(content);
        let compressed = miniz_oxide::deflate::compress_to_vec_zlib(&commands, COMPRESSION);
        self.pdf
            .stream(content, &compressed)
            .filter(Filter::FlateDecode);
        self.bookmarks.push(bookmark);
    }

    /// A drawing that pages call by its name. Figures must be added after all pages.
    pub fn add_figure(&mut self, name: String, commands: &[u8], edges: Rect) {
        let id = Ref::new(ids(self.bookmarks.len()).page.get() + self.figures.len() as i32);
        let compressed = miniz_oxide::deflate::compress_to_vec_zlib(commands, COMPRESSION);
        (self.pdf.form_xobject(id, &compressed).bbox(edges)).filter(Filter::FlateDecode);
        self.figures.push((name, id));
    }

    /// [`super::is_own_file`] depends on how this ends the file.
    pub fn finish(mut self, title: &str) -> Proof {
        let pages = self.bookmarks.len();
        self.write_page_tree();
        self.write_outline();
        let mode = if self.figures.is_empty() {
            PageMode::UseOutlines
        } else {
            PageMode::UseNone
        };
        let producer = [PRODUCER, env!("CARGO_PKG_VERSION")].concat();
        self.pdf
            .document_info(INFO)
            .title(TextStr(title))
            .producer(TextStr(&producer));
        self.pdf
            .catalog(CATALOG)
            .pages(PAGE_TREE)
            .outlines(OUTLINE)
            .page_mode(mode);
        Proof {
            bytes: self.pdf.finish(),
            pages,
        }
    }

    fn write_page_tree(&mut self) {
        for (id, name) in FONTS.into_iter().zip(self.fonts) {
            self.pdf
                .type1_font(id)
                .base_font(name)
                .encoding_predefined(Name(b"WinAnsiEncoding"));
        }
        let count = self.bookmarks.len();
        let mut tree = self.pdf.pages(PAGE_TREE);
        tree.kids((0..count).map(|index| ids(index).page))
            .count(count as i32);
        let mut resources = tree.resources();
        resources.fonts().pairs(self.fonts.into_iter().zip(FONTS));
        if !self.figures.is_empty() {
            let figures = self.figures.iter();
            resources
                .x_objects()
                .pairs(figures.map(|(name, id)| (Name(name.as_bytes()), *id)));
        }
    }

    fn write_outline(&mut self) {
        let count = self.bookmarks.len();
        let mut outline = self.pdf.outline(OUTLINE);
        if let Some(last) = count.checked_sub(1) {
            outline
                .first(ids(0).bookmark)
                .last(ids(last).bookmark)
                .count(count as i32);
        }
        drop(outline);
        for (index, name) in self.bookmarks.iter().enumerate() {
            let mut item = self.pdf.outline_item(ids(index).bookmark);
            item.title(TextStr(name)).parent(OUTLINE);
            if index > 0 {
                item.prev(ids(index - 1).bookmark);
            }
            if index + 1 < count {
                item.next(ids(index + 1).bookmark);
            }
            item.dest().page(ids(index).page).fit();
        }
    }
}
