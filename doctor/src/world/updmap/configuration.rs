//! The updmap.cfg files, merged as by `read_updmap_file` and `merge_settings_replace_kanji` in
//! updmap.pl.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::Format;
use os::{OsBytes, OwnedOsBytes};
use rustc_hash::FxHashMap;

use super::sources::{replaced_once, words};
use crate::world::disk::Disk;
use crate::world::searcher::Searcher;

/// An option that has a say in the lines that updmap writes.
pub struct UpdmapOption {
    pub name: &'static str,
    default: &'static str,
    /// Empty if any word will do.
    pub choices: &'static [&'static str],
}

const fn option(
    name: &'static str,
    default: &'static str,
    choices: &'static [&'static str],
) -> UpdmapOption {
    UpdmapOption {
        name,
        default,
        choices,
    }
}

const SWITCH: &[&str] = &["true", "false"];

pub const OPTIONS: [UpdmapOption; 9] = [
    option("dvipsPreferOutline", "true", SWITCH),
    option("dvipsDownloadBase35", "true", SWITCH),
    option("pdftexDownloadBase14", "true", SWITCH),
    option("LW35", "URWkb", &["URWkb", "URW", "ADOBEkb", "ADOBE"]),
    option("jaEmbed", "noEmbed", &[]),
    option("jaVariant", "", &[]),
    option("scEmbed", "noEmbed", &[]),
    option("tcEmbed", "noEmbed", &[]),
    option("koEmbed", "noEmbed", &[]),
];

const OLD_NAMES: [(&str, &str); 2] = [("kanjiEmbed", "jaEmbed"), ("kanjiVariant", "jaVariant")];

/// How a map file is enabled, which decides the generated files that get its lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
pub enum MapKind {
    #[strum(to_string = "Map")]
    Plain,
    /// Its fonts have METAFONT sources too, which dvips may be told to prefer.
    #[strum(to_string = "MixedMap")]
    Mixed,
    #[strum(to_string = "KanjiMap")]
    Kanji,
}

/// A line of an updmap.cfg that names a map file.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: OsString,
    pub kind: MapKind,
    pub is_enabled: bool,
    pub file: PathBuf,
    pub line: usize,
    /// Of two map files with a line for one font, that of the lower rank wins. It is the place of
    /// the weakest updmap.cfg that names the map file.
    pub rank: usize,
}

#[derive(Clone)]
struct Setting {
    option: &'static str,
    value: Vec<u8>,
    /// `None` for one that is only being tried.
    file: Option<PathBuf>,
}

/// All updmap.cfg files. In each list, the strongest comes first.
#[derive(Clone, Default)]
pub struct Configuration {
    pub files: Vec<PathBuf>,
    settings: Vec<Setting>,
    mentions: Vec<Entry>,
}

impl Configuration {
    pub fn read(kpse: &Searcher) -> Self {
        Self::of(kpse.all("updmap.cfg", Format::Web2c), &kpse.disk)
    }

    pub fn of(files: Vec<PathBuf>, disk: &Disk) -> Self {
        let mut configuration = Self::default();
        for file in files {
            configuration.add(&disk.read(&file).unwrap_or_default(), file);
        }
        configuration
    }

    /// Adds a file that is weaker than those before it.
    fn add(&mut self, text: &[u8], file: PathBuf) {
        let first_setting = self.settings.len();
        let (mut entries, mut places) = (Vec::<Entry>::new(), FxHashMap::default());
        for (line, number) in text.split(|&byte| byte == b'\n').zip(1..) {
            let Some((is_enabled, keyword, value)) = statement(line) else {
                continue;
            };
            if let Ok(kind) = String::from_utf8_lossy(keyword).parse() {
                let entry = Entry {
                    name: OsStr::from_bytes(value).into(),
                    kind,
                    is_enabled,
                    file: file.clone(),
                    line: number,
                    rank: self.files.len(),
                };
                let place = *places.entry(value).or_insert(entries.len());
                match entries.get_mut(place) {
                    // updmap passes over a line that enables a known map as another kind.
                    Some(earlier) if is_enabled && earlier.kind != kind => {}
                    Some(earlier) => *earlier = entry,
                    None => entries.push(entry),
                }
            } else if let Some(option) = accepted(keyword, value).filter(|_| is_enabled) {
                let setting = Setting {
                    option,
                    value: value.into(),
                    file: Some(file.clone()),
                };
                self.settings.insert(first_setting, setting);
            }
        }
        self.mentions.extend(entries);
        self.files.push(file);
    }

    /// The value of one of [`OPTIONS`].
    pub fn value(&self, option: &str) -> &[u8] {
        let default = || OPTIONS.iter().find(|known| known.name == option);
        match self.setting(option) {
            Some(setting) => &setting.value,
            None => default().map_or(b"", |known| known.default.as_bytes()),
        }
    }

    /// The file that gives an option its value.
    pub fn origin(&self, option: &str) -> Option<&PathBuf> {
        self.setting(option)?.file.as_ref()
    }

    fn setting(&self, option: &str) -> Option<&Setting> {
        self.settings
            .iter()
            .find(|setting| setting.option == option)
    }

    /// As it would be after `updmap --setoption`.
    pub fn with(&self, option: &'static str, value: &[u8]) -> Self {
        let setting = Setting {
            option,
            value: value.into(),
            file: None,
        };
        let mut changed = self.clone();
        changed.settings.insert(0, setting);
        changed
    }

    /// The deciding line for each map file. A name such as `ptex-@jaEmbed@.map` gets the options'
    /// values, and counts only if that file `exists`.
    pub fn entries(&self, exists: impl Fn(&OsStr) -> bool) -> Vec<Entry> {
        let (mut entries, mut places) = (Vec::<Entry>::new(), FxHashMap::default());
        for mention in &self.mentions {
            let name = self.filled_in(&mention.name);
            if name != mention.name && !exists(&name) {
                continue;
            }
            let place = *places.entry(name.clone()).or_insert(entries.len());
            match entries.get_mut(place) {
                Some(stronger) => stronger.rank = mention.rank,
                None => entries.push(Entry {
                    name,
                    ..mention.clone()
                }),
            }
        }
        entries
    }

    /// The option, and the value of it, that would make an enabled name with `@` stand for `map`.
    /// There is none if that left one of the option's other names without a file.
    pub fn choice_of<'m>(
        &self,
        map: &'m [u8],
        exists: impl Fn(&OsStr) -> bool,
    ) -> Option<(&'static str, &'m [u8])> {
        let patterns = || {
            let enabled = self.mentions.iter().filter(|entry| entry.is_enabled);
            enabled.filter_map(|entry| Some((entry, pattern(entry.name.as_bytes())?)))
        };
        let choices = patterns().filter_map(|(_, (start, option, end))| {
            Some((option, map.strip_prefix(start)?.strip_suffix(end)?))
        });
        let (option, value) = choices.min_by_key(|(_, value)| value.len())?;
        let changed = self.with(option, value);
        patterns()
            .filter(|(_, (_, other, _))| *other == option)
            .all(|(entry, _)| exists(&changed.filled_in(&entry.name)))
            .then_some((option, value))
    }

    /// Whether `map` is one of those between which an option chooses.
    pub fn is_chosen_by_option(&self, map: &[u8]) -> bool {
        let mut patterns =
            (self.mentions.iter()).filter_map(|entry| pattern(entry.name.as_bytes()));
        patterns.any(|(start, _, end)| map.starts_with(start) && map.ends_with(end))
    }

    fn filled_in(&self, name: &OsStr) -> OsString {
        if !name.as_bytes().contains(&b'@') {
            return name.into();
        }
        let free = OPTIONS.iter().filter(|option| option.choices.is_empty());
        let spellings = free.map(|option| (option.name, option.name));
        let fill = |name: Vec<u8>, (spelling, option)| {
            replaced_once(&name, format!("@{spelling}@"), self.value(option))
        };
        let spellings = spellings.chain(OLD_NAMES);
        OsString::from_vec(spellings.fold(name.as_bytes().into(), fill))
    }
}

/// Whether a line is in force or marked `#!`, its keyword, and its value.
fn statement(line: &[u8]) -> Option<(bool, &[u8], &[u8])> {
    // Only the last `#` starts a comment, and not at the start of a line.
    let end = memchr::memrchr(b'#', line).filter(|&at| at > 0);
    let mut words = words(&line[..end.unwrap_or(line.len())]);
    match words.next()? {
        b"#!" if !line.starts_with(b"#!\t") => Some((false, words.next()?, words.next()?)),
        keyword => Some((true, keyword, words.next().unwrap_or_default())),
    }
}

fn option_named(word: &[u8]) -> Option<&'static UpdmapOption> {
    let renamed = OLD_NAMES.iter().find(|(old, _)| old.as_bytes() == word);
    let name = renamed.map_or(word, |(_, new)| new.as_bytes());
    OPTIONS.iter().find(|option| option.name.as_bytes() == name)
}

fn accepted(keyword: &[u8], value: &[u8]) -> Option<&'static str> {
    let UpdmapOption { name, choices, .. } = option_named(keyword)?;
    (choices.is_empty() || choices.iter().any(|choice| choice.as_bytes() == value)).then_some(name)
}

/// The text before the first option in a name, that option, and the text after the last.
fn pattern(name: &[u8]) -> Option<(&[u8], &'static str, &[u8])> {
    let mut parts = name.split(|&byte| byte == b'@');
    let (start, option) = (parts.next()?, option_named(parts.next()?)?);
    Some((start, option.name, parts.next_back()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(files: &[&str]) -> Configuration {
        let mut configuration = Configuration::default();
        for text in files {
            configuration.add(text.as_bytes(), PathBuf::new());
        }
        configuration
    }

    fn listed(configuration: &Configuration) -> Vec<String> {
        let show = |entry: &Entry| {
            let (name, mark) = (entry.name.display(), ["#! ", ""][entry.is_enabled as usize]);
            format!("{mark}{} {name} {}", entry.kind, entry.rank)
        };
        let entries = configuration.entries(|name| name != "k-noEmbed.map");
        entries.iter().map(show).collect()
    }

    #[test]
    fn the_strongest_file_decides_and_the_weakest_ranks() {
        let configuration = of(&[
            "#! Map a.map\nMap b.map # mine\n# Map c.map\n#!Map d.map",
            "Map a.map\r\nMixedMap b.map\nMap e.map\nMixedMap e.map",
        ]);
        assert_eq!(
            listed(&configuration),
            ["#! Map a.map 1", "Map b.map 1", "Map e.map 1"]
        );
    }

    #[test]
    fn the_last_sound_setting_of_the_strongest_file_counts() {
        let configuration = of(&["LW35 ADOBE\nLW35 URW\nLW35 other", "LW35 ADOBEkb"]);
        assert_eq!(configuration.value("LW35"), b"URW");
        assert_eq!(configuration.value("jaEmbed"), b"noEmbed");
    }

    #[test]
    fn options_choose_kanji_maps() {
        let unset = of(&["KanjiMap k-@jaEmbed@@jaVariant@.map"]);
        assert!(listed(&unset).is_empty());
        assert_eq!(
            unset.choice_of(b"k-ipa.map", |_| true),
            Some(("jaEmbed", &b"ipa"[..]))
        );
        let set = of(&["kanjiEmbed ipa\nKanjiMap k-@jaEmbed@@jaVariant@.map"]);
        assert_eq!(listed(&set), ["KanjiMap k-ipa.map 0"]);
    }
}
