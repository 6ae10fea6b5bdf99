//! What fontspec would make of a selection under one engine, and how to write a font so that it is found.

use std::path::{Path, PathBuf};

use crate::chain::obstacle;
use crate::read::face::NameKind;
use crate::read::source::{FACE_OPTIONS, Selection, Wanted, is_plain_text, without_suffix};
use crate::world::World;
use crate::world::drivers::Driver;
use crate::world::fonts::{Face, Family, Fonts, Shape};

#[derive(Clone, Copy)]
pub struct Engine<'a> {
    pub world: &'a World,
    pub driver: Driver,
}

pub enum Failure {
    NotFound,
    /// A file, and a clause that says what is wrong with it.
    NoFont(PathBuf, String),
    /// The file has only so many faces.
    NoSuchIndex(PathBuf, usize),
}

pub fn option_for(shape: Shape) -> &'static str {
    FACE_OPTIONS[shape as usize]
}

/// The value of `Path` for a file, if TeX would read that as it is.
pub fn path_option(file: &Path) -> Option<String> {
    let mut directory = file.parent()?.to_str()?.to_owned();
    if os::IS_WINDOWS {
        directory = directory.replace('\\', "/");
    }
    let is_plain = |(index, part): (usize, &str)| {
        index == 0 && (part.is_empty() || os::IS_WINDOWS && part.ends_with(':'))
            || is_plain_text(part)
    };
    let is_plain = directory.split('/').enumerate().all(is_plain);
    is_plain.then(|| {
        if directory.is_empty() {
            "./".into()
        } else {
            directory + "/"
        }
    })
}

impl<'a> Engine<'a> {
    pub fn name(self) -> &'static str {
        match self.driver {
            Driver::Luatex => "LuaTeX",
            _ => "XeTeX",
        }
    }

    pub fn fonts(self) -> Fonts<'a> {
        self.world.fonts()
    }

    pub fn load(self, wanted: &Wanted) -> Result<Face, Failure> {
        let Some(file) = &wanted.file else {
            let (name, shape) = Shape::split(&wanted.name);
            // Only XeTeX takes brackets in fontspec's name of a font, and only without a suffix.
            if let Some(file) = name.strip_prefix('[').and_then(|it| it.strip_suffix(']')) {
                let is_taken = self.driver != Driver::Luatex && without_suffix(file).1.is_none();
                let face = is_taken.then(|| self.load_file(file, 0));
                return face.unwrap_or(Err(Failure::NotFound));
            }
            return self
                .fonts()
                .by_name(self.driver, name, shape)
                .ok_or(Failure::NotFound);
        };
        self.load_file(file, wanted.index)
    }

    pub fn load_file(self, name: &str, index: u32) -> Result<Face, Failure> {
        let file = self.fonts().by_file(self.driver, name.as_ref());
        let file = file.ok_or(Failure::NotFound)?;
        let faces = self.fonts().in_file(&file);
        let faces = faces.map_err(|reason| Failure::NoFont(file.clone(), reason))?;
        match faces.get(index as usize) {
            Some(face) if face.is_cut_off() => Err(Failure::NoFont(file, "it is cut off".into())),
            Some(face) => Ok(face.clone()),
            None => Err(Failure::NoSuchIndex(file, faces.len())),
        }
    }

    pub fn upright(self, selection: &Selection) -> Option<Face> {
        self.load(selection.wanted().first()?).ok()
    }

    pub fn loads(self, selection: &Selection) -> bool {
        selection.wanted().iter().all(|it| self.load(it).is_ok())
    }

    /// Whether its pages would show the face's glyphs.
    pub fn can_set(self, face: &Face) -> bool {
        let is_beyond_xetex = || face.is_coloured() || face.style().forbids_embedding;
        obstacle(face, self.driver).is_none()
            && (self.driver == Driver::Luatex || !is_beyond_xetex())
    }

    /// By its name if that gives the same faces, and otherwise by its files.
    pub fn spell(self, family: &Family) -> Option<Selection> {
        let selection = self.by_name(family).or_else(|| self.by_files(family))?;
        Some(
            match family.regular.is_coloured() && self.driver == Driver::Luatex {
                true => selection.with("Renderer", "HarfBuzz"),
                false => selection,
            },
        )
    }

    fn by_name(self, family: &Family) -> Option<Selection> {
        let regular = &family.regular;
        let find = |name, shape| self.fonts().by_name(self.driver, name, shape);
        let gives_family = |name: &&'_ str| {
            let mut seen = Vec::new();
            Shape::ALL.into_iter().all(|shape| {
                let found = self.fonts().by_name(self.driver, name, shape);
                let found = found.filter(|it| !seen.contains(it));
                seen.extend(found.clone());
                found.is_some() == family.face(shape).is_some()
            })
        };
        // An installed copy of the document's own font would not travel with the document.
        let names = [family.name(), regular.full_name()].into_iter();
        let names = names.filter(|it| regular.file.is_absolute() && is_plain_text(it));
        let mut names = names.filter(|it| find(*it, Shape::Regular).as_ref() == Some(regular));
        names.find(gives_family).map(Selection::named)
    }

    fn by_files(self, family: &Family) -> Option<Selection> {
        let mut selection = Selection::named(family.regular.file_name());
        let is_found = |(_, face): (_, &Face)| {
            self.load_file(face.file_name(), face.index)
                .is_ok_and(|it| it == *face)
        };
        if !family.faces().all(is_found) {
            selection = selection.with("Path", &path_option(&family.regular.file)?);
        }
        for (shape, face) in family.faces() {
            let option = option_for(shape);
            if shape != Shape::Regular {
                selection = selection.with(option, face.file_name());
            }
            if face.index > 0 {
                let index = format!("{{FontIndex={}}}", face.index);
                selection = selection.with(&option.replace("Font", "Features"), &index);
            }
        }
        let is_plain = family.faces().all(|it| is_plain_text(it.1.file_name()));
        (is_plain && self.loads(&selection)).then_some(selection)
    }

    /// The selection, with an option that names this face.
    pub fn with_face(self, selection: &Selection, option: &str, face: &Face) -> Option<Selection> {
        let postscript = face.names.first(NameKind::PostScript).unwrap_or_default();
        let names = match selection.wanted().first()?.file {
            Some(_) if selection.value("Extension").is_some() => {
                [face.file_stem(), face.file_name()]
            }
            Some(_) => [face.file_name(), face.file_stem()],
            None => [face.full_name(), postscript],
        };
        let names = names.into_iter().filter(|it| is_plain_text(it));
        let mut tries = names.map(|it| selection.clone().with(option, it));
        tries.find(|new| {
            let wanted = new.wanted().into_iter().find(|it| it.option == option);
            wanted.is_some_and(|it| self.load(&it).is_ok_and(|it| it == *face))
        })
    }
}
