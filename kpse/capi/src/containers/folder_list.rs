//! `str_llist_type`: a linked list in which lucky folders move to the front.

use std::cell::Cell;

use crate::layout::Boolean;
use crate::system::xcalloc;
use crate::text::Text;

/// A link to the next node. Whoever makes one vouches that the node lives while we use it.
#[repr(transparent)]
pub struct FolderList(Cell<Option<&'static Node>>);

#[repr(C)]
pub struct Node {
    folder: Cell<Text>,
    has_moved: Cell<Boolean>,
    next: FolderList,
}

impl FolderList {
    pub fn of(folders: impl Iterator<Item = Text>) -> &'static Self {
        let list = &*Box::leak(Box::new(Self(Cell::new(None))));
        folders.fold(list, |end, folder| &end.append(folder).next);
        list
    }

    /// This link, and that of each node.
    fn links(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |link| Some(&link.0.get()?.next))
    }

    fn append(&self, folder: Text) -> &'static Node {
        // SAFETY: the block is large enough, and all zeros are a node.
        let node = unsafe { &*xcalloc(1, size_of::<Node>()).cast::<Node>() };
        node.folder.set(folder);
        self.links().last().unwrap_or(self).0.set(Some(node));
        node
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn str_llist_add(list: &FolderList, folder: Text) {
    list.append(folder);
}

/// Moves a node up behind those that have moved before it.
#[unsafe(no_mangle)]
pub extern "C" fn str_llist_float(list: &FolderList, mover: &'static Node) {
    let link_to =
        |wanted: &dyn Fn(&Node) -> bool| list.links().find(|link| link.0.get().is_some_and(wanted));
    if !mover.has_moved.get().is_set()
        && let Some(old_place) = link_to(&|node| std::ptr::eq(node, mover))
        && let Some(new_place) = link_to(&|node| !node.has_moved.get().is_set())
    {
        old_place.0.set(mover.next.0.get());
        mover.next.0.set(new_place.0.replace(Some(mover)));
        mover.has_moved.set(true.into());
    }
}
