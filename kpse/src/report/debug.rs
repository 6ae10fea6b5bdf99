//! The text of the tracing that `kpsewhich -debug` and `KPATHSEA_DEBUG` turn on.

use super::trace::Event;

/// A set of things to trace, as a sum of kpathsea's numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Topics(pub u32);

impl Topics {
    /// No tracing.
    pub const NONE: Self = Self(0);
    const STALE_ENTRIES: Self = Self(1);
    /// The passes over ls-R.
    pub const DATABASES: Self = Self(2);
    /// The files that are opened.
    pub const FILES: Self = Self(4);
    const PATHS: Self = Self(8);
    const FOLDERS: Self = Self(16);
    const SEARCHES: Self = Self(32);
    const VARIABLES: Self = Self(64);

    /// Whether it has any of the other's topics.
    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The line for standard error, if the event belongs to one of the topics.
    pub fn line_for(self, event: &Event<'_>) -> Option<String> {
        let (topics, text) = describe(event);
        self.includes(topics).then(|| format!("kdebug: {text}\n"))
    }
}

fn describe(event: &Event) -> (Topics, String) {
    match *event {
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
            let origin = &path.settings()[0].origin;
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
            format!("  {} {source}", element.display()),
        ),
        Event::StaleEntry(file) => (
            Topics(Topics::STALE_ENTRIES.0 | Topics::SEARCHES.0),
            format!("  in ls-R but not readable: {}", file.display()),
        ),
        Event::Found(file, source) => (
            Topics::SEARCHES,
            format!("  found {} {source}", file.display()),
        ),
        Event::SearchEnded => (Topics::SEARCHES, "end of search".into()),
    }
}
