//! The steps of a remedy. Only the command line turns them into words and shell commands.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::world::drivers::Driver;
use crate::world::trees::packages::{Manager, Provider};
use crate::world::updmap::{MapKind, Owner};
use crate::world::{Assignment, Question};

/// None of them deletes or overwrites a file that could not be made again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// What only a person can do, or what the next steps are for.
    Words(String),
    /// Another way than all that went before.
    Otherwise(String),
    /// A person changes a map file, and then runs this updmap. Alone, that would mend nothing.
    EditMap(String, Owner),

    /// A change to the document, which a person or an editor makes.
    Edit(Edit),
    /// A line for the document, where no place for it is known.
    Write(String),
    /// The document is set with another engine.
    Typeset {
        format: &'static str,
        source: PathBuf,
    },
    /// luaotfload forgets the fonts that it has loaded.
    EraseFontCache,

    Set(Assignment),
    PutFirstOnPath(PathBuf),

    MakeDirectory(PathBuf),
    /// A file goes into a directory, unless that has one of its name.
    CopyInto(PathBuf, PathBuf),
    MoveInto(PathBuf, PathBuf),
    /// A file is copied under a name that is free.
    Copy(PathBuf, PathBuf),
    /// A file that hides another gets a name that is free.
    SetAside(PathBuf, PathBuf),
    AddLine(OsString, PathBuf),
    /// A directory gets a second name beside its own.
    Link(PathBuf, PathBuf),
    MakeReadable(PathBuf),
    MakeWritable {
        directory: PathBuf,
        may_enter: bool,
    },

    /// mktexlsr lists this tree.
    Refresh(PathBuf),
    /// mktexlsr would decline this ls-R as it is.
    EmptyListing(PathBuf),
    Updmap(UpdmapCall),
    Install(Provider),
    /// The manager is asked which package has a file of this name.
    FindPackage(Manager, OsString),
    /// fmtutil builds a format, for each engine that has an enabled line for it.
    BuildFormat(Owner, OsString),
    /// One of the mktex scripts makes a file.
    Make(&'static str, OsString),
    /// `base` is the resolution of the device.
    MakeBitmap {
        font: OsString,
        mode: Option<OsString>,
        base: u32,
        dpi: u32,
    },
    /// TeX runs again, and lists the files that it reads.
    Record {
        format: String,
        source: PathBuf,
    },
    /// Ghostscript makes a copy of a PDF file with all fonts embedded.
    Embed {
        file: PathBuf,
        copy: PathBuf,
    },

    /// Another lookup, which succeeds.
    Ask(Question),
    FollowFont(OsString, Option<Driver>),
    ShowVariable(String),
}

/// On that line, the text `old` becomes `new`. An empty `old` inserts `new` as a line before it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Edit {
    /// As it is from the directory where TeX ran. It comes from a log, and so is text.
    pub file: PathBuf,
    pub line: usize,
    pub new: String,
    pub old: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UpdmapCall {
    pub owner: Owner,
    pub changes: Vec<MapChange>,
    pub writes_maps: bool,
    /// updmap would take a namesake in the current directory for an installed map file.
    pub is_run_from_root: bool,
}

/// A lasting change to updmap.cfg.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MapChange {
    /// The map file need not be where updmap finds it yet.
    Enable(MapKind, PathBuf),
    Disable(OsString),
    Set(&'static str, OsString),
}

impl Step {
    /// updmap writes the drivers' map files. Whose updmap that is, and what has to go before it, is
    /// settled when the plan is made safe.
    pub fn updmap(change: Option<MapChange>) -> Self {
        let changes = Vec::from_iter(change);
        Self::Updmap(UpdmapCall {
            owner: Owner::System,
            changes,
            writes_maps: true,
            is_run_from_root: false,
        })
    }

    pub fn set(variable: impl Into<OsString>, value: impl Into<OsString>) -> Self {
        Self::Set((variable.into(), Some(value.into())))
    }

    /// Whether it only asks a further question, and mends nothing.
    pub fn is_inquiry(&self) -> bool {
        use Step::{Ask, FindPackage, FollowFont, ShowVariable};
        matches!(
            self,
            Ask(_) | FindPackage(..) | FollowFont(..) | ShowVariable(_)
        )
    }

    pub fn is_command(&self) -> bool {
        !matches!(
            self,
            Self::Words(_)
                | Self::Otherwise(_)
                | Self::EditMap(..)
                | Self::Edit(_)
                | Self::Write(_)
        )
    }
}
