//! The tree of pages.

use hayro_syntax::object::{Dict, MaybeRef, Name, Object};
use rustc_hash::FxHashSet;

use super::objects::{Entry, Objects, copy};
use super::{Error, Part};

/// Calls `visit` for each page in order, with the entry for its own or its inherited resources.
pub(super) fn each<'a>(
    objects: &'a Objects,
    mut visit: impl FnMut(&Dict<'a>, Option<Entry<'a>>) -> Result<(), Error>,
) -> Result<(), Error> {
    let catalog = objects.dictionary(&objects.trailer(), "Root", Part::Catalog)?;
    let root = objects.dictionary(&catalog.unwrap_or_default(), "Pages", Part::Catalog)?;
    let root = root.ok_or(Error::Damaged(Part::Catalog))?;
    let promised = root.get::<usize>("Count").unwrap_or(0);
    let (mut found, mut has_gaps, mut branches) = (0, false, FxHashSet::default());
    let mut waiting = vec![(MaybeRef::NotRef(Object::Dict(root)), None)];
    while let Some((entry, inherited)) = waiting.pop() {
        let Some(Object::Dict(node)) = objects.resolve(Some(entry), Part::Page)? else {
            has_gaps = true;
            continue;
        };
        let own = node.get_raw("Resources");
        let resources = own
            .filter(|it| !matches!(it, MaybeRef::NotRef(Object::Null(_))))
            .or(inherited);
        let kind = node.get::<Name>("Type");
        match (kind.as_deref(), objects.entry(&node, "Kids", Part::Page)?) {
            (kind, Some(Object::Array(kids))) if kind != Some(b"Page") => {
                let is_new = branches.insert(kids.data().as_ptr());
                let kids: Vec<_> = kids.raw_iter().take_while(|_| is_new).collect();
                waiting.extend(
                    kids.into_iter()
                        .rev()
                        .map(|kid| (kid, resources.as_ref().map(copy))),
                );
                has_gaps |= !is_new;
            }
            (Some(b"Pages"), _) => has_gaps = true,
            _ => {
                found += 1;
                visit(&node, resources)?;
            }
        }
    }
    match has_gaps && promised > found {
        true => Err(Error::Damaged(Part::Page)),
        false => Ok(()),
    }
}
