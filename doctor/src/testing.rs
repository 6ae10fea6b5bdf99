//! A small made-up installation for unit tests. It needs no TeX.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::read::pdf::Document;
use crate::world::{Overlay, World};

pub const QUILL: &[u8] = include_bytes!("../../examples/quill.tfm");
pub const LISTING_HEAD: &str =
    "% ls-R -- filename database for kpathsea; do not change this line.\n";

const CONFIGURATION: &str = "
TEXMFDIST = $ROOT/dist
TEXMFLOCAL = $ROOT/local
TEXMFSYSVAR = $ROOT/var
TEXMFHOME = $ROOT/home
TEXMF = {$TEXMFHOME,$TEXMFSYSVAR,!!$TEXMFLOCAL,!!$TEXMFDIST}
TEXMFDBS = {!!$TEXMFLOCAL,!!$TEXMFDIST}
WEB2C = $TEXMF/web2c
TEXINPUTS = .;$TEXMF/tex//
TFMFONTS = .;$TEXMF/fonts/tfm//
VFFONTS = .;$TEXMF/fonts/vf//
T1FONTS = .;$TEXMF/fonts/type1//
OPENTYPEFONTS = .;$TEXMF/fonts/opentype//
TTFONTS = .;$TEXMF/fonts/truetype//
MFINPUTS = .;$TEXMF/fonts/source//
TEXFONTMAPS = .;$TEXMF/fonts/map//
";

/// It has the listed trees `dist` and `local`, the trees `var` and `home`, and the directory `work`.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox
            .put("cnf/texmf.cnf", CONFIGURATION)
            .put("work/notes", "")
            .put("local/tex/a.tex", "");
        for map in ["ps2pk35", "dvips35", "pdftex35"] {
            sandbox.put(&format!("dist/fonts/map/{map}.map"), "");
        }
        sandbox
            .put("dist/web2c/updmap.cfg", "")
            .list("dist")
            .list("local");
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Does the work of mktexlsr.
    pub fn list(&self, tree: &str) -> &Self {
        let mut text = String::from(LISTING_HEAD);
        for entry in walkdir::WalkDir::new(self.path(tree)).min_depth(1) {
            let file = entry.unwrap().into_path();
            let directory = file
                .parent()
                .unwrap()
                .strip_prefix(self.path(tree))
                .unwrap();
            text += &format!(
                "./{}:\n{}\n",
                directory.display(),
                file.file_name().unwrap().display()
            );
        }
        self.put(&format!("{tree}/ls-R"), text)
    }

    /// As it is from `work`.
    pub fn world(&self) -> World {
        let variables = [
            ("ROOT", self.0.path().into()),
            ("TEXMFCNF", self.path("cnf")),
        ];
        let world = World::new(
            variables.map(|(name, value)| (name.into(), value.into())),
            false,
            Document::parse,
        );
        world.with(Overlay::Directory(self.path("work")))
    }
}
