//! Which font the argument means: a file, or whatever `fontware font` makes of the name.

use std::path::Path;

use super::finding::{self, Found};
use super::native::Native;
use crate::chain::{self, LinkKind, Request};
use crate::explain::name::{Subject, resolve};
use crate::read::FileKind;
use crate::world::World;
use crate::world::drivers::Driver;
use crate::world::package::Trouble;

pub enum Font {
    Classic(Box<Found>),
    Native(Box<Native>),
}

pub fn font(argument: &Path, world: &World) -> Result<Font, Trouble> {
    let kind = FileKind::of(argument);
    let is_outline = kind.is_outline() || kind.is_native();
    if is_outline && world.disk.exists(argument) {
        return native(argument, 0, world);
    }
    let classic = |name: &Path| finding::find(name, world).map(|it| Font::Classic(Box::new(it)));
    // A package's own fonts are in no search path, so they are looked for first.
    let trouble = match classic(argument) {
        Err(trouble) if !world.disk.exists(argument) => trouble,
        found => return found,
    };
    // The two engines know different names.
    let followed = |request| {
        [Driver::Xetex, Driver::Luatex]
            .into_iter()
            .find_map(|driver| {
                let font = chain::follow(world, driver, request);
                let outline = font.below(LinkKind::Outline)?;
                Some(native(outline.file.as_ref()?, outline.index, world))
            })
    };
    let text = argument.to_string_lossy();
    let not_found = || Err(Trouble::new(argument, "No font of this name is found"));
    match resolve(argument.as_os_str(), world) {
        Ok(Subject::File(name, index)) => {
            followed(Request::File(&name, index)).unwrap_or_else(not_found)
        }
        Ok(Subject::Family(name)) => {
            followed(Request::Family(with_style(&name, &text))).unwrap_or_else(not_found)
        }
        Ok(Subject::Undefined(_, cause)) => Err(Trouble::new(argument, cause.cause.join("; "))),
        _ if is_outline => {
            followed(Request::File(argument.as_os_str(), 0)).unwrap_or_else(not_found)
        }
        // A file that cannot be read must not give way to an installed font of its name.
        _ if kind.format().is_some() && kind != FileKind::Pk => Err(trouble),
        Ok(Subject::Tfm(font)) if font.name != argument => match font.files.first() {
            Some(file) => classic(file),
            None => classic(font.name.as_ref()),
        },
        // A single word may be a family's name too.
        Ok(Subject::Tfm(_)) => followed(Request::Family(&text)).unwrap_or(Err(trouble)),
        Err(reason) => {
            followed(Request::Family(&text)).unwrap_or(Err(Trouble::new(argument, reason)))
        }
    }
}

/// The family's name with the `/B` or `/I` that follows it in the text, and picks another face.
fn with_style<'a>(family: &'a str, text: &'a str) -> &'a str {
    let rest = text.find(family).map_or(family, |start| &text[start..]);
    let styled = rest.split([':', '"']).next();
    styled
        .filter(|it| {
            it.strip_prefix(family)
                .is_some_and(|it| it.starts_with('/'))
        })
        .unwrap_or(family)
}

fn native(file: &Path, index: u32, world: &World) -> Result<Font, Trouble> {
    let native = Native::parse(file, world.disk.read_named(file)?, index);
    let native =
        native.map_err(|reason| Trouble::new(file, format!("This font is damaged: {reason}")))?;
    Ok(Font::Native(Box::new(native)))
}
