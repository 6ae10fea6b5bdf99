//! The fonts that XeTeX and LuaTeX load by name or by file, without a TFM file.
//!
//! The two engines differ in this:
//!
//! | | XeTeX | LuaTeX, through luaotfload |
//! |---|---|---|
//! | Where names are sought | Among fontconfig's fonts, Type 1 too | In fontconfig's directories, and then in TeX's trees |
//! | Letter case, spaces and punctuation | Count | Do not count |
//! | The order of a font's names | Full, `Family-Style`, PostScript, family | Family, full or PostScript, file |
//! | Where files are sought | By kpathsea | From the current directory, among the fonts that have names, and by kpathsea |
//! | A full name of another optical size | Gives way to the size in use | Is taken as it is |

mod face;
mod family;
mod fontconfig;
mod luaotfload;
mod project;
mod xetex;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use kpse::Format;

pub use self::face::{Face, Genre, loosely};
pub use self::family::{Family, Shape};
use super::drivers::Driver;
use super::machine::Machine;
use super::memo::Memo;
use super::searcher::Program;
use crate::read::FileKind;

/// Whether XeTeX asks the system itself, whose fonts and rules are not known here.
pub const XETEX_USES_CORE_TEXT: bool = cfg!(target_os = "macos");

type Faces = Result<Arc<[Face]>, String>;

/// What has been read so far. None of it is kept on the disk.
#[derive(Default)]
pub struct Catalogue {
    files: Memo<PathBuf, Faces>,
    of_fontconfig: OnceLock<Vec<Face>>,
    of_system: OnceLock<Vec<Face>>,
    of_trees: OnceLock<Vec<Face>>,
    of_project: OnceLock<Vec<Face>>,
    families: OnceLock<Vec<Family>>,
}

#[derive(Clone, Copy)]
pub struct Fonts<'a> {
    pub(super) machine: &'a Machine,
    pub(super) catalogue: &'a Catalogue,
}

impl<'a> Fonts<'a> {
    /// The faces of a file, or a clause that says why it has none.
    pub fn in_file(self, file: &Path) -> Faces {
        let read = || Face::all_in(file, &self.machine.disk);
        self.catalogue.files.get_or_make(file.into(), read)
    }

    fn in_files(self, files: impl IntoIterator<Item = PathBuf>) -> Vec<Face> {
        let faces = files.into_iter().filter_map(|it| self.in_file(&it).ok());
        faces.flat_map(|it| it.to_vec()).collect()
    }

    /// The face that an engine takes for a name at 10 points. For a shape that the family lacks, that
    /// is another of its faces.
    pub fn by_name(self, driver: Driver, name: &str, shape: Shape) -> Option<Face> {
        match driver {
            Driver::Luatex => luaotfload::by_name(self, name, shape),
            _ => xetex::by_name(self.of_fontconfig(), name, shape),
        }
    }

    /// The file that an engine takes for a name in brackets, whose suffix may be left out.
    pub fn by_file(self, driver: Driver, name: &OsStr) -> Option<PathBuf> {
        if driver == Driver::Luatex {
            return luaotfload::by_file(self, name);
        }
        let kpse = self.machine.searcher(Program::named("xelatex"));
        let formats = [Format::OpenType, Format::TrueType, Format::Type1];
        formats.into_iter().find_map(|it| kpse.first(name, it))
    }

    fn of_fontconfig(self) -> &'a [Face] {
        (self.catalogue.of_fontconfig).get_or_init(|| fontconfig::faces(self))
    }

    fn of_system(self) -> &'a [Face] {
        let read = || self.below(luaotfload::system_directories(self.machine), is_native);
        self.catalogue.of_system.get_or_init(read)
    }

    fn of_trees(self) -> &'a [Face] {
        let read = || self.in_files(luaotfload::files_in_trees(self.machine));
        self.catalogue.of_trees.get_or_init(read)
    }

    /// Those in and below the current directory.
    pub fn of_project(self) -> &'a [Face] {
        let read = || self.in_files(project::font_files(&self.machine.disk));
        self.catalogue.of_project.get_or_init(read)
    }

    fn below(self, directories: Vec<PathBuf>, is_wanted: fn(&Path) -> bool) -> Vec<Face> {
        let mut files = Vec::new();
        self.machine.disk.files_below(directories, |file, error| {
            files.extend((error.is_none() && is_wanted(&file)).then_some(file))
        });
        self.in_files(files)
    }

    /// Every OpenType and TrueType face, with the document's own first. One may come more than once.
    pub fn all(self) -> impl Iterator<Item = &'a Face> {
        // Whoever gives fontconfig another configuration has chosen which of the system's fonts count.
        let system = match self.machine.variable("FONTCONFIG_FILE") {
            Some(_) => &[],
            None => self.of_system(),
        };
        let places = [
            self.of_project(),
            self.of_fontconfig(),
            system,
            self.of_trees(),
        ];
        places.into_iter().flatten().filter(|it| !it.is_type1())
    }

    pub fn families(self) -> &'a [Family] {
        (self.catalogue.families).get_or_init(|| Family::all_among(self.all()))
    }

    /// A face with the bold and italic ones that go with it. Those in its own directory are preferred.
    pub fn family_of(self, upright: &Face) -> Family {
        let directory = upright.file.parent().filter(|it| it != &Path::new(""));
        let mut files = self.machine.disk.entries(directory.unwrap_or(".".as_ref()));
        files.retain(|it| is_native(it));
        files.sort();
        let beside = self.in_files(files);
        let is_member = |it: &&Face| it.keys.family == upright.keys.family;
        Family::around(upright, &Vec::from_iter(beside.iter().filter(is_member)))
    }
}

fn is_native(file: &Path) -> bool {
    FileKind::of(file).is_native()
}
