//! The frame of the PDF file: its pages, bookmarks and fonts.

use pdf_writer::types::PageMode;
use pdf_writer::{Filter, Name, Pdf, Ref, TextStr};

use super::Proof;
use super::canvas::Canvas;
use super::text::{LABEL, TITLE};

const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const OUTLINE: Ref = Ref::new(3);
const INFO: Ref = Ref::new(4);
const FONTS: [(Ref, Name); 2] = [
    (Ref::new(5), Name(TITLE.name)),
    (Ref::new(6), Name(LABEL.name)),
];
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
    bookmarks: Vec<String>,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            pdf: Pdf::new(),
            bookmarks: Vec::new(),
        }
    }
}

impl Document {
    pub fn add_page(&mut self, canvas: Canvas, bookmark: String) {
        let PageIds { page, content, .. } = ids(self.bookmarks.len());
        let (commands, edges) = canvas.finish();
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

    pub fn finish(mut self, title: &str) -> Proof {
        let pages = self.bookmarks.len();
        self.write_page_tree();
        self.write_outline();
        let producer = concat!("fontware ", env!("CARGO_PKG_VERSION"));
        self.pdf
            .document_info(INFO)
            .title(TextStr(title))
            .producer(TextStr(producer));
        self.pdf
            .catalog(CATALOG)
            .pages(PAGE_TREE)
            .outlines(OUTLINE)
            .page_mode(PageMode::UseOutlines);
        Proof {
            bytes: self.pdf.finish(),
            pages,
        }
    }

    fn write_page_tree(&mut self) {
        for (id, name) in FONTS {
            self.pdf
                .type1_font(id)
                .base_font(name)
                .encoding_predefined(Name(b"WinAnsiEncoding"));
        }
        let count = self.bookmarks.len();
        let mut tree = self.pdf.pages(PAGE_TREE);
        tree.kids((0..count).map(|index| ids(index).page))
            .count(count as i32);
        tree.resources()
            .fonts()
            .pairs(FONTS.map(|(id, name)| (name, id)));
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
