//! Two directories or archives, whose files are paired by name wherever they lie.

use std::collections::HashSet;
use std::path::Path;

use fonts::font::Loaded;
use rayon::prelude::*;

use super::change::{Changes, Kind, Options};
use super::map_lines::Meaning;
use super::side::{Side, all_names, shared};
use super::version::{Source, Version, installed_metrics};
use super::{drawing, files, metrics, presence};
use crate::world::World;
use crate::world::package::{Package, Trouble};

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
        presence::compare(sides, &mut changes);
        let remapped = map_lines(sides, &mut changes)?;
        latex_shapes(sides, &mut changes)?;

        let fonts = shared(sides.map(|side| &side.metrics));
        let files = shared(sides.map(|side| &side.files));
        let kind_of = |name: &str| sides[0].files[name].kind;
        let has_fonts = !fonts.is_empty() || files.iter().any(|it| kind_of(it).format().is_some());
        let total = fonts.len() + files.len();
        let (native, files): (Vec<_>, Vec<_>) =
            files.iter().partition(|it| kind_of(it).is_native());
        let on_file = &|| on_file(total);
        let font = |name: &str| self.font(sides, name);
        let file = |name: &str| self.file(sides, name, &remapped);
        let changed_fonts = add_each(&fonts, font, on_file, &mut changes)
            + add_each(&native, file, on_file, &mut changes);
        add_each(&files, file, on_file, &mut changes);
        if !has_fonts && changes.kinds.is_empty() {
            let root = &self.packages[0].root;
            return Err(Trouble::new(root, "There is no font to compare"));
        }
        Ok(Outcome {
            changes,
            shared_fonts: fonts.len() + native.len(),
            changed_fonts,
        })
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

    fn file(
        &self,
        sides: [&Side; 2],
        name: &str,
        remapped: &HashSet<String>,
    ) -> Result<Changes, Trouble> {
        let mut changes = Changes::new(self.options);
        let [old, new] = sides.map(|side| side.source(side.files[name]));
        files::compare([old?, new?], remapped, &mut changes)?;
        Ok(changes)
    }
}

/// Returns how many of the names have changes.
fn add_each(
    names: &[&str],
    compare: impl Fn(&str) -> Result<Changes, Trouble> + Sync,
    on_file: &(dyn Fn() + Sync),
    all: &mut Changes,
) -> usize {
    let results = names.par_iter().map(|name| compare(name));
    let results: Vec<_> = results.inspect(|_| on_file()).collect();
    let mut changed = 0;
    for (name, result) in names.iter().zip(results) {
        match result {
            Ok(changes) => {
                changed += usize::from(!changes.kinds.is_empty());
                all.coverage.examined += 1;
                all.absorb(name, changes);
            }
            Err(trouble) => {
                all.coverage.miss(name, "it cannot be read");
                all.troubles.push(trouble);
            }
        }
    }
    changed
}

/// Returns the fonts whose lines need no closer look. The line of a font that was added or lost
/// is no news.
fn map_lines(sides: [&Side; 2], changes: &mut Changes) -> Result<HashSet<String>, Trouble> {
    let lines = [&sides[0].map_lines()?, &sides[1].map_lines()?];
    let mut fonts = all_names(lines);
    fonts.retain(|&font| {
        let lines = lines.map(|lines| lines.get(font).map_or(&[][..], Vec::as_slice));
        sides[0].metrics.contains_key(font) != sides[1].metrics.contains_key(font)
            || Meaning::compare(font, lines, changes)
    });
    Ok(fonts.into_iter().map(String::from).collect())
}

fn latex_shapes(sides: [&Side; 2], changes: &mut Changes) -> Result<(), Trouble> {
    let shapes = [&sides[0].shapes()?, &sides[1].shapes()?];
    for name in all_names(shapes) {
        changes.texts(Kind::Shape, name, shapes.map(|it| it.get(name).cloned()));
    }
    Ok(())
}
