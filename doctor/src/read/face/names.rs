//! The names of a face, in all its languages.

use read_fonts::tables::name::Name;
use read_fonts::{FontData, FontRead};

/// A real font has a few of each kind, and a few dozen if they are translated.
const MOST_NAMES: usize = 256;
const LONGEST_NAME: u16 = 512;

/// The numbers are those of the `name` table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::FromRepr)]
#[repr(u16)]
pub enum NameKind {
    /// That of at most four faces, as old programs group them.
    Family = 1,
    Style = 2,
    Full = 4,
    PostScript = 6,
    TypographicFamily = 16,
    TypographicStyle = 17,
    /// The full name in the menus of old Macintoshes.
    MacintoshFull = 18,
}

/// Windows' English names come first, and then the Macintosh's.
#[derive(Clone, Debug, Default)]
pub struct Names(pub(super) Vec<(NameKind, Box<str>)>);

impl Names {
    pub fn parse(table: &[u8]) -> Self {
        let Ok(table) = Name::read(FontData::new(table)) else {
            return Self::default();
        };
        let wanted = table.name_record().iter().filter_map(|record| {
            let rank = match (record.platform_id(), record.language_id()) {
                (3, 0x409) => 0,
                (1, 0) if record.encoding_id() == 0 => 1,
                (0 | 3, _) => 2,
                _ => return None,
            };
            let kind = NameKind::from_repr(record.name_id().to_u16())?;
            (record.length() <= LONGEST_NAME).then_some((rank, kind, record))
        });
        let mut records = Vec::from_iter(wanted.take(MOST_NAMES));
        records.sort_by_key(|it| it.0);
        let mut names = Vec::new();
        for (_, kind, record) in records {
            let text = record.string(table.string_data());
            let name = (
                kind,
                text.iter().flat_map(|it| it.chars()).collect::<Box<str>>(),
            );
            if !name.1.is_empty() && !names.contains(&name) {
                names.push(name);
            }
        }
        Self(names)
    }

    pub fn all(&self, kind: NameKind) -> impl Iterator<Item = &str> {
        let names = self.0.iter().filter(move |it| it.0 == kind);
        names.map(|it| &*it.1)
    }

    pub fn first(&self, kind: NameKind) -> Option<&str> {
        self.all(kind).next()
    }

    fn all_or(&self, better: NameKind, other: NameKind) -> impl Iterator<Item = &str> {
        self.all(self.first(better).map_or(other, |_| better))
    }

    /// The names of the whole family, however many faces it has.
    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.all_or(NameKind::TypographicFamily, NameKind::Family)
    }

    /// What the face is called within that family.
    pub fn styles(&self) -> impl Iterator<Item = &str> {
        self.all_or(NameKind::TypographicStyle, NameKind::Style)
    }

    pub fn family(&self) -> &str {
        self.families().next().unwrap_or_default()
    }
}
