//! The frame of the PDF file: its pages, bookmarks and fonts.

use pdf_writer::types::PageMode;
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, TextStr};

use super::Proof;
use super::lettering::Letters;
use super::signature::PRODUCER;

const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const OUTLINE: Ref = Ref::new(3);
const INFO: Ref = Ref::new(4);
/// Higher levels take much longer for a few percent.
const COMPRESSION: u8 = 3;

/// For the filter `FlateDecode`.
pub fn compressed(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, COMPRESSION)
}

/// Hands out the numbers of objects.
pub struct Ids(Ref);

impl Ids {
    pub fn take(&mut self) -> Ref {
        self.0.bump()
    }
}

pub struct Page {
    pub commands: Vec<u8>,
    pub edges: Rect,
    pub letters: Letters,
    pub bookmarks: Vec<String>,
}

struct Bookmark {
    id: Ref,
    title: String,
    page: Ref,
}

/// A PDF file under construction. It holds no date, so the same font gives the same bytes.
pub struct Document {
    pdf: Pdf,
    ids: Ids,
    pages: Vec<Ref>,
    letters: Letters,
    bookmarks: Vec<Bookmark>,
    figures: Vec<(String, Ref)>,
}

impl Document {
    pub fn new() -> Self {
        Self {
            pdf: Pdf::new(),
            ids: Ids(INFO.next()),
            pages: Vec::new(),
            letters: Letters::default(),
            bookmarks: Vec::new(),
            figures: Vec::new(),
        }
    }

    pub fn add_page(&mut self, new: Page) {
        let (page, content) = (self.ids.take(), self.ids.take());
        self.pdf
            .page(page)
            .parent(PAGE_TREE)
            .media_box(new.edges)
            .contents(content);
        self.pdf
            .stream(content, &compressed(&new.commands))
            .filter(Filter::FlateDecode);
        self.pages.push(page);
        self.letters.extend(new.letters);
        for title in new.bookmarks {
            let id = self.ids.take();
            self.bookmarks.push(Bookmark { id, title, page });
        }
    }

    /// A drawing that pages call by its name. Its commands are [`compressed`].
    pub fn add_figure(&mut self, name: String, commands: &[u8], edges: Rect) {
        let id = self.ids.take();
        (self.pdf.form_xobject(id, commands).bbox(edges)).filter(Filter::FlateDecode);
        self.figures.push((name, id));
    }

    /// [`super::is_own_file`] depends on how this ends the file.
    pub fn finish(mut self, title: &str) -> Proof {
        let pages = self.pages.len();
        self.write_page_tree();
        self.write_outline();
        let mode = if pages > 1 {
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
        let fonts = self.letters.embed(&mut self.pdf, &mut self.ids);
        // As an object of their own, readers parse them once and not for each page.
        let shared = self.ids.take();
        self.pdf
            .pages(PAGE_TREE)
            .kids(self.pages.iter().copied())
            .count(self.pages.len() as i32)
            .pair(Name(b"Resources"), shared);
        let mut resources = self
            .pdf
            .indirect(shared)
            .start::<pdf_writer::writers::Resources>();
        let fonts = fonts.into_iter();
        resources
            .fonts()
            .pairs(fonts.map(|(weight, id)| (Name(weight.name().as_bytes()), id)));
        if !self.figures.is_empty() {
            let figures = self.figures.iter();
            resources
                .x_objects()
                .pairs(figures.map(|(name, id)| (Name(name.as_bytes()), *id)));
        }
    }

    fn write_outline(&mut self) {
        let all = &self.bookmarks;
        let mut outline = self.pdf.outline(OUTLINE);
        if let Some((first, last)) = all.first().zip(all.last()) {
            outline
                .first(first.id)
                .last(last.id)
                .count(all.len() as i32);
        }
        drop(outline);
        for (index, bookmark) in all.iter().enumerate() {
            let mut item = self.pdf.outline_item(bookmark.id);
            item.title(TextStr(&bookmark.title)).parent(OUTLINE);
            if let Some(previous) = all[..index].last() {
                item.prev(previous.id);
            }
            if let Some(next) = all.get(index + 1) {
                item.next(next.id);
            }
            item.dest().page(bookmark.page).fit();
        }
    }
}
