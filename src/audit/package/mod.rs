//! Judges a font package as its users will get it: installed, with its own map files enabled,
//! beside the rest of the distribution but no earlier version of itself.
//!
//! Each check notes what is wrong and which files it misses. Only then are the symptoms of one
//! mistake joined into one [`Fault`].

mod clashes;
mod earlier;
mod fault;
mod fit;
mod fonts;
mod layout;
mod lines;
mod missing;
mod scene;
mod shapes;
mod unmapped;
mod virtual_fonts;

pub use fault::Fault;

use std::path::Path;
use std::sync::Arc;

use crate::package::{Package, Trouble};
use crate::words::counted;
use fault::Faults;
use scene::Scene;

/// The result of checking a package.
pub struct Verdict {
    pub faults: Vec<Fault>,
    /// How many files were read.
    pub checked: usize,
    /// Such as `56 fonts`.
    pub contents: Vec<String>,
    /// What could not be checked, as no TeX is installed.
    pub unchecked: Vec<String>,
}

/// Calls `on_file` with the number of files in all, after each one that takes time.
pub fn check(
    root: &Path,
    is_strict: bool,
    on_file: &(dyn Fn(usize) + Sync),
) -> Result<Verdict, Trouble> {
    let package = Arc::new(Package::open(root)?);
    let scene = Scene::new(&package, is_strict);
    let count = |suffixes: &[&str]| scene.own(suffixes).count();
    let total = count(&["tfm", "vf"]) + count(&layout::OUTLINES);
    if total + count(&["map", "fd", "mf"]) == 0 {
        return Err(Trouble::new(
            root,
            "There is no font, map file or .fd file in it",
        ));
    }
    let (mut faults, on_file) = (Faults::default(), || on_file(total));
    layout::judge(&scene, &mut faults);
    clashes::judge(&scene, &mut faults);
    let fonts = fonts::Fonts::read(&scene, &on_file, &mut faults);
    let maps = lines::read_maps(&scene, &mut faults);
    let lines = lines::Lines::of(&maps, &mut faults);
    let followed = lines.judge(&scene, &fonts, &on_file, &mut faults);
    let misfits = fit::judge(&scene, &followed, &mut faults);
    virtual_fonts::judge(&scene, &fonts, &misfits, &on_file, &mut faults);
    let named = shapes::judge(&scene, &fonts, &mut faults);
    let mut unmapped = unmapped::find(&scene, &fonts, &lines, &mut faults);
    let unchecked = missing::judge(&scene, &named, &mut unmapped, &mut faults);
    unmapped::report(&scene, &unmapped, &mut faults);
    let contents = [
        (count(&["tfm"]), "font"),
        (count(&layout::OUTLINES), "outline"),
        (count(&["map"]), "map file"),
        (count(&["fd"]), ".fd file"),
    ];
    let contents = contents.into_iter().filter(|&(count, _)| count > 0);
    Ok(Verdict {
        faults: faults.finish(),
        checked: total + count(&["map", "fd", "enc"]),
        contents: contents.map(|(count, noun)| counted(count, noun)).collect(),
        unchecked,
    })
}
