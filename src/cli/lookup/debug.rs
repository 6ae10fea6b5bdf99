//! The tracing that `kpsewhich -debug` and `KPATHSEA_DEBUG` turn on.

use std::ffi::OsStr;

use kpse::{Builder, Event, Origin, Source};

use super::leading_number;
use crate::cli::console::write_stderr;
use crate::os::OsBytes;

/// A set of things to trace, with kpathsea's numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Topics(u32);

impl Topics {
    pub const NONE: Self = Self(0);
    const STALE_ENTRIES: Self = Self(1);
    const DATABASES: Self = Self(2);
    const FILES: Self = Self(4);
    const PATHS: Self = Self(8);
    const FOLDERS: Self = Self(16);
    const SEARCHES: Self = Self(32);
    const VARIABLES: Self = Self(64);

    /// Adds the topics whose numbers make up the sum in `text`; -1 is all of them.
    pub fn with(self, text: &OsStr) -> Self {
        Self(self.0 | leading_number(text.as_bytes()))
    }

    pub(super) fn with_environment(self) -> Self {
        std::env::var_os("KPATHSEA_DEBUG").map_or(self, |text| self.with(&text))
    }

    pub(super) fn observe(self, builder: Builder) -> Builder {
        if self == Self::NONE {
            return builder;
        }
        builder.on_trace(move |event| {
            if let Some((_, text)) = describe(event).filter(|(topic, _)| self.0 & topic.0 != 0) {
                write_stderr(format!("kdebug: {text}\n").as_bytes());
            }
        })
    }
}

fn describe(event: &Event) -> Option<(Topics, String)> {
    Some(match *event {
        Event::ReadingFile(file) => (Topics::FILES, format!("reading {}", file.display())),
        Event::ReadingDatabase { file, indexing } => {
            let action = if indexing { "indexing" } else { "scanning" };
            (Topics::DATABASES, format!("{action} {}", file.display()))
        }
        Event::Variable {
            name,
            value: Some(value),
        } => (
            Topics::VARIABLES,
            format!("{} = {}", name.display(), value.display()),
        ),
        Event::Variable { name, value: None } => {
            (Topics::VARIABLES, format!("{} is not set", name.display()))
        }
        Event::PathBuilt(format, path) => {
            let origin = describe_origin(&path.settings()[0].origin);
            (
                Topics::PATHS,
                format!(
                    "path for {} ({origin}): {}",
                    format.name(),
                    path.as_os_str().display()
                ),
            )
        }
        Event::FoldersListed { element, count } => (
            Topics::FOLDERS,
            format!("folders in {}: {count}", element.display()),
        ),
        Event::SearchStarted { names } => (
            Topics::SEARCHES,
            format!("search for {}", names.join(" or ".as_ref()).display()),
        ),
        Event::Searching { element, source } => (
            Topics::SEARCHES,
            format!("  {} {}", element.display(), describe_source(source)),
        ),
        Event::StaleEntry(file) => (
            Topics(Topics::STALE_ENTRIES.0 | Topics::SEARCHES.0),
            format!("  in ls-R but not readable: {}", file.display()),
        ),
        Event::Found(file, source) => (
            Topics::SEARCHES,
            format!("  found {} {}", file.display(), describe_source(source)),
        ),
        Event::SearchEnded => (Topics::SEARCHES, "end of search".into()),
        _ => return None,
    })
}

/// Where a search path was set, in a few words.
pub fn describe_origin(origin: &Origin) -> String {
    match origin {
        Origin::ConfigFile {
            variable,
            file,
            line,
        } => format!("{}, set in {}:{line}", variable.display(), file.display()),
        Origin::Environment(variable) | Origin::ProgramOverride(variable) => {
            format!("{}, set in the environment", variable.display())
        }
        _ => "the built-in default".into(),
    }
}

/// Where a file was looked for, in a few words.
pub fn describe_source(source: Source) -> &'static str {
    match source {
        Source::Database => "in ls-R",
        Source::DiskIgnoringCase => "on disk, ignoring case",
        _ => "on disk",
    }
}
