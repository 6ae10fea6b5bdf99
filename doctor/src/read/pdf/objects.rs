//! The objects of a file, and the difference between one that is absent and one that is damaged.

use std::cell::OnceCell;

use hayro_syntax::object::{Dict, MaybeRef, Name, ObjRef, Object};
use hayro_syntax::{DecryptionError, LoadPdfError, Pdf};

use super::frame::Frame;
use super::{Error, Part};

/// The number of the catalog that we add, far above those that the specification allows.
const STAND_IN: u32 = 2_000_000_000;

/// Those for data other than images, with their short names.
const FILTERS: &str =
    "ASCIIHexDecode AHx ASCII85Decode A85 LZWDecode LZW FlateDecode Fl RunLengthDecode RL Crypt";

/// A value that has not yet been looked up.
pub(super) type Entry<'a> = MaybeRef<Object<'a>>;

/// The library's type cannot be cloned.
pub(super) fn copy<'a>(entry: &Entry<'a>) -> Entry<'a> {
    match entry {
        MaybeRef::Ref(reference) => MaybeRef::Ref(*reference),
        MaybeRef::NotRef(object) => MaybeRef::NotRef(object.clone()),
    }
}

pub(super) struct Objects {
    pdf: Pdf,
    /// How many objects the file's tables list, if it has any that can be used.
    listed: Option<usize>,
    is_whole: OnceCell<bool>,
}

impl Objects {
    pub fn open(mut file: Vec<u8>) -> Result<Self, Error> {
        let frame = Frame::of(&file)?;
        file.truncate(frame.extent.end);
        file.drain(..frame.extent.start);
        let trailer = frame.trailer.ok_or(Error::Damaged(Part::Catalog))?;
        let update = update(file.len(), frame.table, &trailer);
        file.reserve_exact(update.len());
        file.extend(update);
        let pdf = Pdf::new(file).map_err(|error| match error {
            LoadPdfError::Decryption(DecryptionError::PasswordProtected) => Error::Password,
            LoadPdfError::Decryption(_) => Error::Encryption,
            // Our own catalog is sound, so only the encryption can stand in the way.
            LoadPdfError::Invalid if memchr::memmem::find(&trailer, b"/Encrypt").is_some() => {
                Error::Password
            }
            LoadPdfError::Invalid => Error::Damaged(Part::Catalog),
        })?;
        Ok(Self {
            listed: frame.table.map(|_| pdf.len()),
            is_whole: OnceCell::new(),
            pdf,
        })
    }

    pub fn trailer(&self) -> Dict<'_> {
        let stand_in = self.pdf.xref().get::<Dict>(ObjRef::new(STAND_IN, 0).into());
        stand_in
            .and_then(|it| it.get("Trailer"))
            .unwrap_or_default()
    }

    /// `None` stands for null. So does a reference to an object that the file does not have, but we
    /// can be sure of that only if all the objects that it lists can be read.
    pub fn resolve<'a>(
        &'a self,
        entry: Option<Entry<'a>>,
        part: Part,
    ) -> Result<Option<Object<'a>>, Error> {
        let object = match entry {
            Some(MaybeRef::Ref(reference)) => match self.get(reference) {
                None if !self.is_whole() => return Err(Error::Damaged(part)),
                found => found,
            },
            Some(MaybeRef::NotRef(object)) => Some(object),
            None => None,
        };
        Ok(object.filter(|object| !matches!(object, Object::Null(_))))
    }

    pub fn get(&self, reference: ObjRef) -> Option<Object<'_>> {
        self.pdf.xref().get(reference.into())
    }

    pub fn entry<'a>(
        &'a self,
        dictionary: &Dict<'a>,
        key: &str,
        part: Part,
    ) -> Result<Option<Object<'a>>, Error> {
        self.resolve(dictionary.get_raw(key), part)
    }

    pub fn dictionary<'a>(
        &'a self,
        dictionary: &Dict<'a>,
        key: &str,
        part: Part,
    ) -> Result<Option<Dict<'a>>, Error> {
        Ok(self
            .entry(dictionary, key, part)?
            .and_then(Object::into_dict))
    }

    fn is_whole(&self) -> bool {
        let are_there = |listed| self.pdf.objects().into_iter().count() >= listed;
        *self
            .is_whole
            .get_or_init(|| self.listed.is_some_and(are_there))
    }

    /// The name of a filter that hides some of the objects from us.
    pub fn unsupported_filter(&self) -> Option<String> {
        let streams = self
            .pdf
            .objects()
            .into_iter()
            .filter_map(Object::into_stream);
        let packs =
            streams.filter(|it| it.dict().get::<Name>("Type").as_deref() == Some(b"ObjStm"));
        let filters = packs.flat_map(|pack| match pack.dict().get("Filter") {
            Some(Object::Array(filters)) => filters.iter::<Name>().collect(),
            filter => Vec::from_iter(filter.and_then(Object::into_name)),
        });
        let mut names = filters.map(|name| name.escape_ascii().to_string());
        names.find(|name| FILTERS.split(' ').all(|known| known != name))
    }
}

/// An update to append at offset `at`, which gives the file a catalog without pages and keeps the real
/// trailer in that.
///
/// On opening a file, the library parses the resources of every page anew, however many pages share
/// them. This way it finds no pages, and we walk the real ones ourselves.
fn update(at: usize, table: Option<usize>, trailer: &[u8]) -> Vec<u8> {
    let head = format!("\n{STAND_IN} 0 obj <</Type/Catalog/Pages {STAND_IN} 0 R/Kids[]/Trailer");
    let catalog = [head.as_bytes(), trailer, b">> endobj\n"].concat();
    let (object, own_table) = (at + 1, at + catalog.len());
    // A table that refers to itself makes the library search the file for its objects.
    let previous = table.unwrap_or(own_table);
    // Of two entries with one key the first counts, so the real trailer adds only its encryption.
    let table = format!(
        "xref\n{STAND_IN} 1\n{object:010} 00000 n \n\
         trailer <</Root {STAND_IN} 0 R/Prev {previous}/XRefStm null/Info null"
    );
    let end = format!("\nstartxref\n{own_table}\n%%EOF\n");
    [
        &catalog,
        table.as_bytes(),
        &trailer["<<".len()..],
        end.as_bytes(),
    ]
    .concat()
}
