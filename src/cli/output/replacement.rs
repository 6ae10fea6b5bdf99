//! The file that takes an output's place once it is complete.
//!
//! Where the system allows, it has no name until then, so that even a kill leaves nothing behind.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use os::files::{close, confirm_written};
use os::replacing::{Audience, copy_access, give_name, is_append_only, nameless};

use super::names::{folder_of, follow_links};
use super::place::{Output, Place};

/// An empty file beside the target, with the access that the target has or would get.
pub struct Blank {
    file: File,
    hidden: Option<HiddenName>,
    target: PathBuf,
}

/// A file whose whole content has reached the file system.
pub struct Replacement {
    handle: Handle,
    target: PathBuf,
}

enum Handle {
    Nameless(File),
    Hidden(HiddenName),
}

impl Blank {
    /// `None` if a new file cannot stand in for this output.
    pub fn beside(output: &mut Output) -> Option<Self> {
        match &mut output.place {
            Place::Vacant { target, nameless } => {
                Self::new(target.clone(), nameless.take(), Audience::Usual)
            }
            // An empty file has nothing to lose. It is likely a caller's temporary file, which
            // the caller will read through the descriptor that it holds.
            Place::Taken { file, old } if old.length() > Some(0) && !old.has_other_names() => {
                let target = follow_links(&output.path)?;
                if is_append_only(folder_of(&target)) {
                    return None;
                }
                let nameless = nameless(folder_of(&target), Audience::Owner);
                let blank = Self::new(target, nameless, Audience::Owner)?;
                copy_access(file, &blank.file).is_ok().then_some(blank)
            }
            _ => None,
        }
    }

    fn new(target: PathBuf, nameless: Option<File>, audience: Audience) -> Option<Self> {
        let (file, hidden) = match nameless {
            Some(file) => (file, None),
            None => {
                let create = |name: &Path| audience.options().create_new(true).open(name);
                let (file, name) = HiddenName::make(&target, create).ok()?;
                (file, Some(name))
            }
        };
        Some(Self {
            file,
            hidden,
            target,
        })
    }

    pub fn fill(mut self, bytes: &[u8]) -> io::Result<Replacement> {
        self.file.write_all(bytes)?;
        let handle = match self.hidden {
            Some(name) => close(self.file).map(|()| Handle::Hidden(name))?,
            None => confirm_written(&self.file).map(|()| Handle::Nameless(self.file))?,
        };
        let target = self.target;
        Ok(Replacement { handle, target })
    }
}

impl Replacement {
    /// Puts the file in the target's place, in one step.
    pub fn install(self) -> io::Result<()> {
        let hidden = match self.handle {
            Handle::Hidden(hidden) => hidden,
            Handle::Nameless(file) => match give_name(&file, &self.target) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    HiddenName::make(&self.target, |name| give_name(&file, name))?.1
                }
                named => return named,
            },
        };
        hidden.rename(&self.target)
    }
}

/// The name of a file that is deleted unless it is renamed.
struct HiddenName(Option<PathBuf>);

impl HiddenName {
    /// Lets `create` make a file under a random name beside `target`.
    fn make<T>(target: &Path, create: impl Fn(&Path) -> io::Result<T>) -> io::Result<(T, Self)> {
        let random = RandomState::new().hash_one(());
        let name = folder_of(target).join(format!(".fontware-{random:016x}"));
        Ok((create(&name)?, Self(Some(name))))
    }

    fn rename(mut self, target: &Path) -> io::Result<()> {
        (self.0.iter()).try_for_each(|name| fs::rename(name, target))?;
        self.0 = None;
        Ok(())
    }
}

impl Drop for HiddenName {
    fn drop(&mut self) {
        let _ = self.0.take().map(fs::remove_file);
    }
}
