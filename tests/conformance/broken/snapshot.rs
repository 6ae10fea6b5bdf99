//! A directory's files in memory, so that each driver and each remedy can start from the same
//! state.

use std::collections::BTreeMap;
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};

#[derive(Clone, PartialEq, Eq)]
enum Node {
    Directory,
    File(Vec<u8>),
    Symlink(PathBuf),
}

/// Each path, with what it is and its mode. A directory sorts before its contents.
#[derive(Clone, Default)]
pub struct Snapshot(BTreeMap<PathBuf, (Node, u32)>);

impl Snapshot {
    pub fn of(root: &Path) -> Self {
        let snapshot = Self::opening(root);
        snapshot.apply_modes(root);
        snapshot
    }

    /// Leaves every file open to its owner.
    pub fn opening(root: &Path) -> Self {
        let (mut nodes, mut waiting) = (BTreeMap::new(), vec![root.to_owned()]);
        while let Some(directory) = waiting.pop() {
            for entry in directory.read_dir().unwrap().map(Result::unwrap) {
                let (path, facts) = (entry.path(), entry.metadata().unwrap());
                let mode = facts.permissions().mode();
                if is_closed(mode) {
                    set_mode(&path, mode | 0o700);
                }
                let node = if facts.is_symlink() {
                    Node::Symlink(path.read_link().unwrap())
                } else if facts.is_dir() {
                    waiting.push(path.clone());
                    Node::Directory
                } else {
                    Node::File(fs::read(&path).unwrap())
                };
                nodes.insert(path.strip_prefix(root).unwrap().into(), (node, mode));
            }
        }
        Self(nodes)
    }

    /// Makes `root` hold exactly these files.
    pub fn restore(&self, root: &Path) {
        let present = Self::opening(root);
        let is_right = |path| self.0.get(path) == present.0.get(path);
        for (path, (node, _)) in present.0.iter().rev().filter(|(path, _)| !is_right(*path)) {
            match (node, self.0.get(path)) {
                (Node::Directory, Some((Node::Directory, _))) => Ok(()),
                (Node::Directory, _) => fs::remove_dir(root.join(path)),
                _ => fs::remove_file(root.join(path)),
            }
            .unwrap();
        }
        for (path, (node, mode)) in self.0.iter().filter(|(path, _)| !is_right(*path)) {
            let path = root.join(path);
            match node {
                Node::Directory => fs::create_dir_all(&path).unwrap(),
                Node::File(content) => fs::write(&path, content).unwrap(),
                Node::Symlink(target) => symlink(target, &path).unwrap(),
            }
            if !matches!(node, Node::Symlink(_)) {
                set_mode(&path, if is_closed(*mode) { 0o700 } else { *mode });
            }
        }
        self.apply_modes(root);
    }

    pub fn files(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        self.0.iter().filter_map(|(path, (node, _))| match node {
            Node::File(content) => Some((path.as_path(), &content[..])),
            _ => None,
        })
    }

    /// Whether this is a file or a symlink.
    pub fn has(&self, path: &Path) -> bool {
        matches!(
            self.0.get(path),
            Some((Node::File(_) | Node::Symlink(_), _))
        )
    }

    fn apply_modes(&self, root: &Path) {
        for (path, &(_, mode)) in self.0.iter().rev() {
            if is_closed(mode) {
                set_mode(&root.join(path), mode);
            }
        }
    }
}

fn is_closed(mode: u32) -> bool {
    mode & 0o600 != 0o600
}

pub fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}
