//! A font's name and options, as fontspec reads them.

use std::fmt;

use crate::read::FileKind;

/// The options that name a face. The first four are those of the four usual shapes.
pub const FACE_OPTIONS: [&str; 7] = [
    "UprightFont",
    "BoldFont",
    "ItalicFont",
    "BoldItalicFont",
    "SlantedFont",
    "BoldSlantedFont",
    "SmallCapsFont",
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub name: String,
    /// Each as it is written, such as `Path = fonts/`.
    pub options: Vec<String>,
    /// Those of `\defaultfontfeatures`.
    pub inherited: Vec<String>,
}

/// One face that a selection asks the engine for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wanted {
    /// One of [`FACE_OPTIONS`].
    pub option: &'static str,
    /// Without directory or suffix, as fontspec's messages have it.
    pub name: String,
    /// With both, if it is asked for as a file.
    pub file: Option<String>,
    pub index: u32,
}

pub(super) fn key_of(option: &str) -> &str {
    option.split('=').next().unwrap_or(option).trim()
}

fn value_of(option: &str) -> &str {
    let value = option.split_once('=').map_or("", |it| it.1.trim());
    let inside = value.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    inside.unwrap_or(value).trim()
}

/// A name, and the suffix of a font file if it has one.
pub fn without_suffix(name: &str) -> (&str, Option<&str>) {
    match name.rfind('.').filter(|_| FileKind::of(name).is_native()) {
        Some(dot) => (&name[..dot], Some(&name[dot..])),
        None => (name, None),
    }
}

/// Whether TeX, fontspec and the engine all take this for a name and nothing more.
pub fn is_plain_text(name: &str) -> bool {
    let is_plain = |it: char| it.is_alphanumeric() || " -_.+".contains(it);
    !name.is_empty() && name.chars().all(is_plain) && name.trim() == name && !name.contains("  ")
}

impl Selection {
    pub fn named(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    pub fn value(&self, key: &str) -> Option<&str> {
        let mut options = self.inherited.iter().chain(&self.options);
        options.rfind(|it| key_of(it) == key).map(|it| value_of(it))
    }

    pub fn with(mut self, key: &str, value: &str) -> Self {
        let option = match value {
            "" => key.into(),
            _ => format!("{key}={value}"),
        };
        match self.options.iter_mut().rfind(|it| key_of(it) == key) {
            Some(old) if value_of(old) == value => {}
            Some(old) => *old = option,
            None => self.options.push(option),
        }
        self
    }

    pub fn without(mut self, key: &str) -> Self {
        self.options.retain(|it| key_of(it) != key);
        self
    }

    /// Another font, with those options that are not about which files the old one has.
    pub fn changed_to(&self, other: &Self) -> Self {
        let is_kept = |option: &&String| {
            let key = key_of(option);
            !FACE_OPTIONS.contains(&key)
                && !matches!(key, "Path" | "Extension" | "ExternalLocation")
                && !option.contains("FontIndex")
                && other.value(key).is_none()
        };
        let options = self.options.iter().filter(is_kept).chain(&other.options);
        Self {
            name: other.name.clone(),
            options: options.cloned().collect(),
            inherited: self.inherited.clone(),
        }
    }

    /// The upright face comes first.
    pub fn wanted(&self) -> Vec<Wanted> {
        let (base, base_suffix) = without_suffix(&self.name);
        let face = |option: &'static str| {
            let pattern = self
                .value(option)
                .or((option == FACE_OPTIONS[0]).then_some("*"));
            let name = pattern.filter(|it| !it.is_empty())?.replacen('*', base, 1);
            let (name, own_suffix) = without_suffix(&name);
            let suffix = own_suffix.or(self.value("Extension")).or(base_suffix);
            let path = self.value("Path");
            let file = [path.unwrap_or_default(), name, suffix.unwrap_or_default()].concat();
            let features = self.value(&option.replace("Font", "Features"));
            let mut own = features.unwrap_or_default().split(',');
            let index = own.find(|it| key_of(it) == "FontIndex").map(value_of);
            let index = index.or(self.value("FontIndex"));
            Some(Wanted {
                option,
                name: name.into(),
                file: path.or(suffix).map(|_| file),
                index: index.and_then(|it| it.parse().ok()).unwrap_or(0),
            })
        };
        FACE_OPTIONS.into_iter().filter_map(face).collect()
    }
}

/// As it follows `\setmainfont`.
impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{{{}}}", self.name)?;
        match self.options.is_empty() {
            true => Ok(()),
            false => write!(f, "[{}]", self.options.join(", ")),
        }
    }
}
