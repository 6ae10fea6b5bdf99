//! One of the two packages, with its files sorted by the way in which they are compared.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::Path;

use super::map_lines::{Glyphs, Meaning};
use super::version::Source;
use super::{glyph_files, macros, role, shapes};
use crate::check::texts::is_property_list;
use crate::read::FileKind::{Encoding, Fd, Jfm, Jpl, Map, Pl, Tfm, Vf, Vpl};
use crate::world::drivers::MapFile;
use crate::world::package::{Member, Package, Trouble};

/// Files by name. The second of two with one name goes by its path.
pub type Index<'a> = BTreeMap<String, &'a Member>;

/// Each file of the package is in just one of the indexes.
pub struct Side<'a> {
    pub package: &'a Package,
    /// By the font's name.
    pub metrics: Index<'a>,
    virtual_fonts: Index<'a>,
    /// The others that TeX reads.
    pub files: Index<'a>,
    /// Documentation and sources.
    pub unread: Index<'a>,
}

impl<'a> Side<'a> {
    pub fn new(package: &'a Package) -> Self {
        let is_perl = |it: &Member| {
            it.kind == Pl && package.read(it).is_ok_and(|text| !is_property_list(&text))
        };
        let mut metrics = Index::new();
        // The compiled files come last, and so replace their sources.
        for kind in [[Jpl], [Pl], [Vpl], [Jfm], [Tfm]] {
            let members = package.of_kinds(&kind).filter(|it| !is_perl(it));
            metrics.extend(index(members, true));
        }
        let mut virtual_fonts = index(package.of_kinds(&[Vf]), true);
        virtual_fonts.retain(|font, _| (metrics.get(font)).is_some_and(|it| is_compiled(it)));
        let of_fonts = metrics.values().chain(virtual_fonts.values());
        let of_fonts = HashSet::<&Path>::from_iter(of_fonts.map(|it| &*it.path));
        let others = (package.members.iter()).filter(|it| !of_fonts.contains(&*it.path));
        let (mut files, unread): (Vec<_>, _) =
            others.partition(|it| role::is_read_by_tex(&it.path));
        let named = named_by_macros(package, &files, &unread);
        let (named, unread): (Vec<_>, _) = (unread.into_iter()).partition(|it| named.contains(it));
        files.extend(named);
        Self {
            package,
            metrics,
            virtual_fonts,
            files: index(files.into_iter(), false),
            unread: index(unread.into_iter(), false),
        }
    }

    pub fn source(&self, member: &Member) -> Result<Source, Trouble> {
        Ok((self.package.path_of(member), self.package.read(member)?))
    }

    pub fn sources(&self, font: &str) -> Result<(Source, Option<Source>), Trouble> {
        let vf = self.virtual_fonts.get(font).map(|vf| self.source(vf));
        Ok((self.source(self.metrics[font])?, vf.transpose()?))
    }

    /// The files of its fonts, and the others that TeX reads, each by its name.
    pub fn read_by_tex(&self) -> Index<'a> {
        let all = [&self.metrics, &self.virtual_fonts, &self.files];
        index(all.into_iter().flat_map(Index::values).copied(), false)
    }

    pub fn map_lines(&self) -> Result<BTreeMap<String, Vec<Meaning>>, Trouble> {
        let encodings = self.package.of_kinds(&[Encoding]).filter_map(|member| {
            let glyphs = glyph_files::glyph_names(&self.package.read(member).ok()?);
            Some((member.name().as_encoded_bytes(), glyphs.ok()?))
        });
        let encodings = HashMap::<_, Glyphs>::from_iter(encodings);
        let mut lines = BTreeMap::<_, Vec<_>>::new();
        for member in self.package.of_kinds(&[Map]) {
            let (path, text) = self.source(member)?;
            for (font, line) in MapFile::new(text, path).lines() {
                let font = String::from_utf8_lossy(font).into_owned();
                let meaning = Meaning::of(line.text, |name| encodings.get(name).cloned());
                lines.entry(font).or_default().push(meaning);
            }
        }
        Ok(lines)
    }

    pub fn shapes(&self) -> Result<BTreeMap<String, String>, Trouble> {
        let mut shapes = BTreeMap::new();
        for member in self.package.of_kinds(&[Fd]) {
            shapes::add(&self.package.read(member)?, &mut shapes)
                .map_err(|it| Trouble::new(&self.package.path_of(member), it))?;
        }
        Ok(shapes)
    }
}

pub fn is_compiled(metrics: &Member) -> bool {
    matches!(metrics.kind, Tfm | Jfm)
}

/// What looks like documentation may be a picture or a table that the package's macros load.
fn named_by_macros<'a>(
    package: &Package,
    files: &[&Member],
    unread: &Vec<&'a Member>,
) -> BTreeSet<&'a Member> {
    let mut by_name = HashMap::<_, Vec<_>>::new();
    for &member in unread.iter().filter(|it| it.path.extension().is_some()) {
        let name = member.name().as_encoded_bytes();
        by_name.entry(name).or_default().push(member);
    }
    let mut named = BTreeSet::new();
    let has_macros = |it: &&&Member| matches!(role::reading_of(&it.path), Some(reading) if reading != macros::Reading::Docstrip);
    for member in files.iter().filter(has_macros) {
        if by_name.is_empty() {
            break;
        }
        let text = package.read(member).unwrap_or_default();
        let code = macros::lines(&text).filter(|line| !line.trim_ascii_start().starts_with(b"%"));
        for word in code.flat_map(|line| line.split(|byte| b" \t{}/\\%=\"'".contains(byte))) {
            named.extend(by_name.remove(word).into_iter().flatten());
        }
    }
    named
}

fn index<'a>(members: impl Iterator<Item = &'a Member>, drops_suffix: bool) -> Index<'a> {
    let mut index = Index::new();
    for member in members {
        let path = match drops_suffix {
            true => member.path.with_extension(""),
            false => member.path.clone(),
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_taken = index.contains_key(&*name);
        let key = match is_taken {
            true => format!("./{}", path.display()),
            false => name.into(),
        };
        index.insert(key, member);
    }
    index
}

pub fn all_names<T>(sides: [&BTreeMap<String, T>; 2]) -> BTreeSet<&str> {
    let names = sides.into_iter().flat_map(BTreeMap::keys);
    names.map(String::as_str).collect()
}

/// The names that both sides have.
pub fn shared<'a>([old, new]: [&'a Index; 2]) -> Vec<&'a str> {
    let names = old.keys().filter(|&name| new.contains_key(name));
    names.map(String::as_str).collect()
}

/// The names that only the old side has, and those that only the new one has.
pub fn single<'a>(sides: [&'a Index; 2]) -> [Vec<&'a str>; 2] {
    [0, 1].map(|side| {
        let names = (sides[side].keys()).filter(|&name| !sides[1 - side].contains_key(name));
        names.map(String::as_str).collect()
    })
}
