//! `str_llist_type`: a linked list in which lucky directories move to the front.

use std::cell::Cell;

use crate::layout::Boolean;
use crate::system::xcalloc;
use crate::text::Text;

/// A link to the next node. It is valid if that is null, or a node whose own link is valid.
#[repr(transparent)]
pub struct FolderList(Cell<*const Node>);

#[repr(C)]
pub struct Node {
    folder: Cell<Text>,
    has_moved: Cell<Boolean>,
    next: FolderList,
}

impl FolderList {
    /// An empty list that is never freed.
    pub fn allocate() -> *const Self {
        xcalloc(1, size_of::<Self>()).cast()
    }

    /// Puts these directories in the first nodes, and adds the nodes that are lacking.
    pub fn fill(&self, folders: impl Iterator<Item = Text>) {
        folders.fold(self, |link, folder| &link.put(folder).next);
    }

    fn node(&self) -> Option<&Node> {
        // SAFETY: the link is valid, and no node is freed during a call.
        unsafe { self.0.get().as_ref() }
    }

    /// This link, and that of each node.
    fn links(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |link| Some(&link.node()?.next))
    }

    /// Sets the directory of the next node, which is made if there is none.
    fn put(&self, folder: Text) -> &Node {
        if self.0.get().is_null() {
            self.0.set(xcalloc(1, size_of::<Node>()).cast());
        }
        // SAFETY: the link is valid and not null, as all zeros are a node.
        let node = unsafe { &*self.0.get() };
        node.folder.set(folder);
        node
    }
}

/// # Safety
/// `list` is a valid [`FolderList`]. `folder` is kept, and not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_llist_add(list: &FolderList, folder: Text) {
    list.links().last().unwrap_or(list).put(folder);
}

/// Moves a node up behind those that have moved before it.
///
/// # Safety
/// `list` is a valid [`FolderList`]. `mover` is only compared with its nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn str_llist_float(list: &FolderList, mover: *const Node) {
    let is_unmoved = |node: &Node| !node.has_moved.get().is_set();
    if let Some(old_place) = list.links().find(|link| link.0.get() == mover)
        && let Some(node) = old_place.node().filter(|node| is_unmoved(node))
        && let Some(new_place) = list
            .links()
            .find(|link| link.node().is_some_and(is_unmoved))
    {
        let mover = old_place.0.replace(node.next.0.get());
        node.next.0.set(new_place.0.replace(mover));
        node.has_moved.set(true.into());
    }
}
