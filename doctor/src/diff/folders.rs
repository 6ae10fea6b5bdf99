//! Two directories or archives, whose files are paired by name wherever they lie.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

use fonts::font::Loaded;
use rayon::prelude::*;

use super::change::{Changes, Kind, Options};
use super::map_lines::{Glyphs, Meaning};
use super::version::{Source, Version, installed_metrics};
use super::{drawing, glyph_files, metrics, shapes};
use crate::check::texts::is_property_list;
use crate::read::FileKind::{
    self, Encoding, Fd, Gf, Jfm, Jpl, Map, Metafont, Pk, Pl, Tfm, Vf, Vpl,
};
use crate::world::World;
use crate::world::drivers::MapFile;
use crate::world::package::{Member, Package, Trouble};

/// The files of each side by name. The second of two with one name goes by its path.
type Index<'a> = BTreeMap<String, &'a Member>;

pub struct Folders {
    packages: [Package; 2],
    options: Options,
    world: World,
}

/// The result of comparing them.
pub struct Outcome {
    pub changes: Changes,
    /// How many fonts both have, and how many of those differ.
    pub shared_fonts: usize,
    pub changed_fonts: usize,
    /// The files that could not be compared.
    pub troubles: Vec<Trouble>,
}

struct Side<'a> {
    package: &'a Package,
    metrics: Index<'a>,
    virtual_fonts: Index<'a>,
    glyph_files: Index<'a>,
    encodings: HashMap<String, Result<Glyphs, Trouble>>,
}

impl Folders {
    pub fn open([old, new]: [&Path; 2], options: Options, world: &World) -> Result<Self, Trouble> {
        Ok(Self {
            packages: [
                Package::open(old, &world.disk)?,
                Package::open(new, &world.disk)?,
            ],
            options,
            world: world.clone(),
        })
    }

    /// Calls `on_file` with the number of files in all, after each one.
    pub fn compare(&self, on_file: &(dyn Fn(usize) + Sync)) -> Result<Outcome, Trouble> {
        let sides = self.packages.each_ref().map(Side::new);
        let sides = sides.each_ref();
        let mut changes = Changes::new(self.options);
        let fonts = shared(
            sides.map(|side| &side.metrics),
            |name, is_added| match is_added {
                true => changes.mention(Kind::FontAdded, name),
                false => changes.mention(Kind::FontLost, name),
            },
        );
        let files = shared(sides.map(|side| &side.glyph_files), |name, is_added| {
            let mut states = [Some("present".to_owned()), None];
            states.rotate_left(is_added.into());
            changes.texts(Kind::GlyphFile, name, states);
        });
        let total = fonts.len() + files.len();
        let mut outcome = Outcome {
            changes,
            shared_fonts: fonts.len(),
            changed_fonts: 0,
            troubles: Vec::new(),
        };
        let compare_font = |name: &str| self.font(sides, name);
        outcome.changed_fonts = outcome.add_each(&fonts, compare_font, &|| on_file(total));
        outcome.add_each(&files, |name| self.glyph_file(sides, name), &|| {
            on_file(total)
        });
        outcome.add_encodings(sides);
        let has_lines = map_lines(sides, &mut outcome.changes)?;
        let has_shapes = latex_shapes(sides, &mut outcome.changes)?;
        let is_empty = total == 0 && outcome.changes.kinds.is_empty() && !has_lines && !has_shapes;
        match is_empty {
            true => Err(Trouble::new(
                &self.packages[0].root,
                "There is no font to compare",
            )),
            false => Ok(outcome),
        }
    }

    fn font(&self, sides: [&Side; 2], name: &str) -> Result<Changes, Trouble> {
        let mut changes = Changes::new(self.options);
        let [old, new] = sides.map(|side| side.sources(name));
        let (old, new) = (old?, new?);
        let contents = |(metrics, vf): &(Source, Option<Source>)| {
            (metrics.1.clone(), vf.as_ref().map(|vf| vf.1.clone()))
        };
        if contents(&old) == contents(&new) {
            return Ok(changes);
        }
        let [old, new] = [old, new].map(|(tfm, vf)| Version::read(tfm, vf, &self.world));
        let versions = [&old?, &new?];
        metrics::compare(versions.map(|version| &version.metrics), &mut changes);
        let find = |side: usize, font: &str| self.base_font(sides[side], font);
        drawing::compare(versions, &find, &mut changes);
        Ok(changes)
    }

    fn base_font(&self, side: &Side, font: &str) -> Option<Loaded> {
        let Some(member) = side.metrics.get(font) else {
            return installed_metrics(font, &self.world);
        };
        let version = Version::read(side.source(member).ok()?, None, &self.world);
        Some(version.ok()?.metrics)
    }

    fn glyph_file(&self, sides: [&Side; 2], name: &str) -> Result<Changes, Trouble> {
        let mut changes = Changes::new(self.options);
        let [old, new] = sides.map(|side| side.source(side.glyph_files[name]));
        let (old, new) = (old?, new?);
        if old.1 != new.1 {
            glyph_files::outlines([old, new], &mut changes)?;
        }
        Ok(changes)
    }
}

impl Outcome {
    /// Returns how many of the names have changes.
    fn add_each(
        &mut self,
        names: &[&str],
        compare: impl Fn(&str) -> Result<Changes, Trouble> + Sync,
        on_file: &(dyn Fn() + Sync),
    ) -> usize {
        let results = names.par_iter().map(|name| compare(name));
        let results: Vec<_> = results.inspect(|_| on_file()).collect();
        let mut changed = 0;
        for (name, result) in names.iter().zip(results) {
            match result {
                Ok(changes) => {
                    changed += usize::from(!changes.kinds.is_empty());
                    self.changes.absorb(name, changes);
                }
                Err(trouble) => self.troubles.push(trouble),
            }
        }
        changed
    }

    /// One that only one side has shows in the map lines that name it.
    fn add_encodings(&mut self, [old, new]: [&Side; 2]) {
        let names = BTreeSet::from_iter(old.encodings.keys());
        for name in names
            .into_iter()
            .filter(|&name| new.encodings.contains_key(name))
        {
            match [old, new].map(|side| &side.encodings[name]) {
                [Ok(old), Ok(new)] => {
                    let mut changes = self.changes.fresh();
                    glyph_files::encodings([old, new], &mut changes);
                    self.changes.absorb(name, changes);
                }
                [Err(trouble), Ok(_)] | [Ok(_), Err(trouble)] => {
                    self.troubles.push(trouble.clone())
                }
                // Other programs' files end in `.enc` too.
                [Err(_), Err(_)] => {}
            }
        }
    }
}

impl<'a> Side<'a> {
    fn new(package: &'a Package) -> Self {
        let is_perl = |it: &Member| {
            it.kind == Pl && package.read(it).is_ok_and(|text| !is_property_list(&text))
        };
        let mut metrics = Index::new();
        // The compiled files come last, and so replace their sources.
        for kind in [Jpl, Pl, Vpl, Jfm, Tfm] {
            metrics.extend(index(
                package.of_kinds(&[kind]).filter(|it| !is_perl(it)),
                true,
            ));
        }
        let encodings = package.of_kinds(&[Encoding]).map(|member| {
            let glyphs = package.read(member).and_then(|file| {
                glyph_files::glyph_names(&file).map_err(|it| Trouble(package.path_of(member), it))
            });
            (member.name().to_string_lossy().into_owned(), glyphs)
        });
        Self {
            package,
            metrics,
            virtual_fonts: index(package.of_kinds(&[Vf]), true),
            glyph_files: index(
                package.of_kinds(&[FileKind::OUTLINES, &[Metafont, Pk, Gf]].concat()),
                false,
            ),
            encodings: encodings.collect(),
        }
    }

    fn source(&self, member: &Member) -> Result<Source, Trouble> {
        Ok((self.package.path_of(member), self.package.read(member)?))
    }

    fn sources(&self, font: &str) -> Result<(Source, Option<Source>), Trouble> {
        let vf = self.virtual_fonts.get(font).map(|vf| self.source(vf));
        Ok((self.source(self.metrics[font])?, vf.transpose()?))
    }

    fn map_lines(&self) -> Result<BTreeMap<String, Vec<Meaning>>, Trouble> {
        let mut lines = BTreeMap::<_, Vec<_>>::new();
        let glyphs = |name: &[u8]| self.encodings.get(str::from_utf8(name).ok()?)?.clone().ok();
        for member in self.package.of_kinds(&[Map]) {
            let (path, text) = self.source(member)?;
            for (font, line) in MapFile::new(text, path).lines() {
                let font = String::from_utf8_lossy(font).into_owned();
                let meaning = Meaning::of(line.text, glyphs);
                lines.entry(font).or_default().push(meaning);
            }
        }
        Ok(lines)
    }

    fn shapes(&self) -> Result<BTreeMap<String, String>, Trouble> {
        let mut shapes = BTreeMap::new();
        for member in self.package.of_kinds(&[Fd]) {
            shapes::add(&self.package.read(member)?, &mut shapes)
                .map_err(|it| Trouble::new(&self.package.path_of(member), it))?;
        }
        Ok(shapes)
    }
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

/// The names that both sides have. `on_single` gets each other one, and whether it is the new
/// side's.
fn shared<'a>([old, new]: [&'a Index; 2], mut on_single: impl FnMut(&str, bool)) -> Vec<&'a str> {
    let mut names = Vec::from_iter(all_names([old, new]));
    names.retain(|&name| {
        let is_shared = old.contains_key(name) && new.contains_key(name);
        if !is_shared {
            on_single(name, new.contains_key(name));
        }
        is_shared
    });
    names
}

fn all_names<T>(sides: [&BTreeMap<String, T>; 2]) -> BTreeSet<&str> {
    let names = sides.into_iter().flat_map(BTreeMap::keys);
    names.map(String::as_str).collect()
}

/// Tells whether there are any. The line of a font that was added or lost is no news.
fn map_lines(sides: [&Side; 2], changes: &mut Changes) -> Result<bool, Trouble> {
    let lines = [&sides[0].map_lines()?, &sides[1].map_lines()?];
    let fonts = all_names(lines);
    for &font in &fonts {
        if sides[0].metrics.contains_key(font) == sides[1].metrics.contains_key(font) {
            let lines = lines.map(|lines| lines.get(font).map_or(&[][..], Vec::as_slice));
            Meaning::compare(font, lines, changes);
        }
    }
    Ok(!fonts.is_empty())
}

/// Tells whether there are any.
fn latex_shapes(sides: [&Side; 2], changes: &mut Changes) -> Result<bool, Trouble> {
    let shapes = [&sides[0].shapes()?, &sides[1].shapes()?];
    let names = all_names(shapes);
    for &name in &names {
        changes.texts(Kind::Shape, name, shapes.map(|it| it.get(name).cloned()));
    }
    Ok(!names.is_empty())
}
