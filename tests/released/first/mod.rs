//! The first release, commit c3735d9.

mod fonts;
mod formats;
mod lookups;
mod settings;

use std::fs;
use std::path::PathBuf;

use kpse::{Builder, Kpse};

/// A small distribution. Its ls-R lists one file that is gone.
struct Tree(tempfile::TempDir);

impl Tree {
    fn new() -> Self {
        let tree = Self(tempfile::tempdir().unwrap());
        let settings = "TEXMFDBS = $ROOT\nTFMFONTS = !!$ROOT/tfm//\nPKFONTS = $ROOT/pk\n\
                        TEXINPUTS = $ROOT/{one,two}\nTEXFONTMAPS = $ROOT\nopenout_any = p\n";
        for (name, content) in [
            ("texmf.cnf", settings),
            ("ls-R", "./tfm/quill:\nquill.tfm\ngone.tfm\n"),
            ("tfm/quill/quill.tfm", ""),
            ("pk/quill.600pk", ""),
            ("one/story.tex", ""),
            ("two/story.tex", ""),
        ] {
            let path = tree.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        tree
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn builder(&self) -> Builder {
        let root = self.0.path();
        Kpse::builder("user").environment([("TEXMFCNF", root), ("ROOT", root)])
    }
}
