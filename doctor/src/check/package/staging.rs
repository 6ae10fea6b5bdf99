//! The package laid over the installation.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::Path;
use std::sync::Arc;

use super::earlier::{self, Earlier, Namesakes};
use super::layout::Layout;
use super::mistakes::Spot;
use crate::read::{FileKind, file_name};
use crate::world::drivers::Driver;
use crate::world::package::{Member, Package};
use crate::world::{Overlay, View, World};

pub struct Staging<'a> {
    pub package: &'a Package,
    pub layout: Layout,
    active: Vec<&'a Member>,
    /// The files that users get, by name.
    pub files: HashMap<&'a OsStr, &'a Member>,
    pub namesakes: Namesakes<'a>,
    pub earlier: Earlier,
    pub has_tex: bool,
    pub world: World,
}

impl<'a> Staging<'a> {
    pub fn new(package: &'a Arc<Package>, world: &World) -> Self {
        let layout = Layout::of(package);
        let (spare, active): (Vec<_>, Vec<_>) =
            package.members.iter().partition(|it| layout.is_spare(it));
        let spare = spare.into_iter().filter(|_| layout == Layout::Flat);
        let members = spare.chain(active.iter().rev().copied());
        let files = HashMap::from_iter(members.map(|it| (it.name(), it)));
        let kpse = &world.seen_by(Driver::Pdftex).setup.kpse;
        let trees = kpse.expand_path("$TEXMF").unwrap_or_default();
        let namesakes = earlier::namesakes(&active, &trees, kpse);
        let earlier = Earlier::of(package, active.clone(), &namesakes, &world.disk);
        let (has_tex, hidden) = (!trees.is_empty(), earlier.clone());
        // Users have neither this working directory nor this machine's own fonts.
        let hides = move |file: &Path| {
            let is_the_systems =
                FileKind::of(file).is_outline() && !trees.iter().any(|it| file.starts_with(it));
            !file.has_root() || is_the_systems || hidden.has(file)
        };
        let world = world
            .with(Overlay::Mounted(Arc::clone(package)))
            .with(Overlay::Hidden(Box::new(hides)))
            .with(Overlay::files(files.values().map(|it| package.path_of(it))));
        Self {
            package,
            layout,
            active,
            files,
            namesakes,
            earlier,
            has_tex,
            world,
        }
    }

    pub fn pdftex(&self) -> View<'_> {
        self.world.seen_by(Driver::Pdftex)
    }

    /// The files that are judged whether or not anything needs them.
    pub fn active(&self) -> impl Iterator<Item = &'a Member> {
        self.active.iter().copied()
    }

    pub fn own(&self, kinds: &[FileKind]) -> impl Iterator<Item = &'a Member> {
        self.active().filter(|member| kinds.contains(&member.kind))
    }

    /// The files that users cannot reach, with none of the same name that they can.
    pub fn spare(&self) -> impl Iterator<Item = &'a Member> {
        (self.package.members.iter()).filter(|member| !self.files.contains_key(member.name()))
    }

    pub fn has(&self, font: &OsStr, suffix: &str) -> bool {
        self.files.contains_key(file_name(font, suffix).as_os_str())
    }

    pub fn spot(&self, member: &Member) -> Spot {
        self.package.path_of(member).into()
    }

    pub fn is_own(&self, file: &Path) -> bool {
        self.package.member_at(file).is_some()
    }

    /// Whether METAFONT can make the font.
    pub fn has_source(&self, font: &OsStr) -> bool {
        self.world.source_of(font, &self.pdftex().kpse).is_some()
    }
}
