use std::path::{Path, PathBuf};

use kpse::Format;

use super::drivers::{AddedMap, Driver, MapFile, Mode};
use super::{Overlay, World};
use crate::testing::{QUILL, Sandbox};

fn metrics(world: &World) -> Option<PathBuf> {
    world
        .seen_by(Driver::Pdftex)
        .find_font("quill".as_ref(), Format::Tfm)
}

#[test]
fn an_overlay_changes_only_the_world_that_it_gives() {
    let sandbox = Sandbox::new();
    sandbox
        .put("dist/fonts/tfm/quill.tfm", QUILL)
        .list("dist")
        .put("other/quill.tfm", QUILL);
    let (world, own) = (sandbox.world(), sandbox.path("other/quill.tfm"));
    let variable = vec![("TFMFONTS".into(), Some(sandbox.path("other").into()))];
    for (overlay, expected) in [
        (Overlay::files([own.clone()]), Some(own.clone())),
        (
            Overlay::Beside(sandbox.path("other/quill.vf")),
            Some(own.clone()),
        ),
        (Overlay::Variables(variable), Some(own)),
        (
            Overlay::Directory("../other".into()),
            Some("./quill.tfm".into()),
        ),
        (Overlay::Hidden(Box::new(Path::has_root)), None),
    ] {
        assert_eq!(metrics(&world.with(overlay)), expected);
        assert_eq!(
            metrics(&world),
            Some(sandbox.path("dist/fonts/tfm/quill.tfm"))
        );
    }
}

#[test]
fn an_added_line_takes_the_place_of_the_installed_one_only_if_its_mode_says_so() {
    let sandbox = Sandbox::new();
    sandbox.put(
        "var/fonts/map/pdftex/updmap/pdftex.map",
        "quill Old <old.pfb\n",
    );
    for (mode, expected) in [
        (Mode::Add, Some("quill Old <old.pfb")),
        (Mode::Replace, Some("quill New <new.pfb")),
        (Mode::Remove, None),
    ] {
        let map = MapFile::new(b"quill New <new.pfb".into(), "own.map".into());
        let world = sandbox
            .world()
            .with(Overlay::Maps(vec![AddedMap::Lines(map, mode)]));
        let line = world.seen_by(Driver::Pdftex).line_for("quill".as_ref());
        assert_eq!(line.map(|it| it.text), expected.map(str::as_bytes));
    }
}

#[test]
fn drivers_with_other_fallback_resolutions_find_other_bitmaps() {
    let sandbox = Sandbox::new();
    sandbox.put("work/quill.300pk", "");
    let variables = [("PKFONTS", "."), ("DVIPSSIZES", "300")];
    let variables = variables.map(|(name, value)| (name.into(), Some(value.into())));
    let world = sandbox.world().with(Overlay::Variables(variables.into()));
    let found = [Driver::Pdftex, Driver::Dvips, Driver::Luatex].map(|driver| {
        let glyph = world.seen_by(driver).find_bitmap("quill".as_ref(), 600);
        glyph.map(|it| it.dpi)
    });
    assert_eq!(found, [None, Some(300), None]);
}
