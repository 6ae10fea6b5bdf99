//! What a remedy has destroyed, from the files before and after it.

use std::path::Path;

use super::distribution::LAYOUTS;
use super::snapshot::Snapshot;
use crate::advice::workshop::Workshop;

/// What updmap writes anew in each run: a directory of its tree, and the files there.
const GENERATED: [(&str, &str); 4] = [
    (
        "fonts/map/dvips/updmap",
        "builtin35.map download35.map ps2pk.map psfonts.map psfonts_pk.map psfonts_t1.map",
    ),
    (
        "fonts/map/pdftex/updmap",
        "pdftex.map pdftex_dl14.map pdftex_ndl14.map",
    ),
    ("fonts/map/dvipdfmx/updmap", "kanjix.map"),
    ("web2c", "updmap.log"),
];

/// What allows the content of a file to change.
pub struct Excuses<'a> {
    /// The commands that were run.
    pub commands: Vec<&'a str>,
    /// The files that were damaged on purpose.
    pub damaged: Vec<&'a Path>,
}

impl Excuses<'_> {
    /// A file whose content is nowhere any more, or a line that an updmap.cfg has lost.
    pub fn first_loss(&self, before: &Snapshot, after: &Snapshot) -> Option<String> {
        before.files().find_map(|(file, content)| {
            if file.ends_with("updmap.cfg") {
                return self.loss_in_configuration(file, content, after);
            }
            let is_safe = is_generated(file) && after.has(file)
                || self.damaged.contains(&file)
                || after.files().any(|(_, other)| other == content);
            (!is_safe).then(|| file.display().to_string())
        })
    }

    /// The file must stay, and so must each line but for the entries that updmap was told to change.
    fn loss_in_configuration(&self, file: &Path, old: &[u8], after: &Snapshot) -> Option<String> {
        let Some((_, new)) = after.files().find(|(other, _)| *other == file) else {
            return Some(file.display().to_string());
        };
        let [old, new] = [old, new].map(String::from_utf8_lossy);
        let is_kept = |line: &str| line.is_empty() || new.lines().any(|other| other == line);
        let lost = (old.lines()).find(|line| !is_kept(line) && !self.asks_to_change(line))?;
        Some(format!("{lost:?} of {}", file.display()))
    }

    fn asks_to_change(&self, line: &str) -> bool {
        let words = Vec::from_iter(line.trim_start_matches("#!").split_whitespace());
        let (options, subject): (&[&str], _) = match words[..] {
            ["Map" | "MixedMap" | "KanjiMap", map] => (&["--enable", "--disable"], map),
            [option, _] => (&["--setoption"], option),
            _ => return false,
        };
        self.commands.iter().any(|command| {
            let words = Vec::from_iter(command.split(' '));
            words.windows(2).any(|pair| {
                options.contains(&pair[0]) && pair[1].split('=').any(|word| word == subject)
            })
        })
    }
}

fn is_generated(file: &Path) -> bool {
    let is_in = |tree: &str| {
        GENERATED.iter().any(|(directory, names)| {
            let directory = Path::new(tree).join(directory);
            names.split(' ').any(|name| file == directory.join(name))
        })
    };
    file.ends_with("ls-R") || LAYOUTS.iter().any(|layout| is_in(layout.generated))
}

#[test]
fn only_what_is_written_anew_may_be_overwritten() {
    const MAP: &str = "sysvar/fonts/map/pdftex/updmap/pdftex.map";
    const OWN: &str = "sysvar/fonts/map/pdftex/updmap/own.map";
    const CFG: &str = "sysvar/web2c/updmap.cfg";
    let disable = format!("sed -i 's/^Map a/#! &/' {CFG}");
    let entry = format!("\"Map a.map\" of {CFG}");
    for (command, effect, loss) in [
        ("updmap-sys", format!("echo new >{MAP}"), None),
        ("", format!("mv {OWN} {OWN}.old"), None),
        ("updmap-sys --disable a.map", disable.clone(), None),
        ("updmap-sys --disable b.map", disable, Some(&*entry)),
        ("", format!(": >{CFG}"), Some(&entry)),
        ("", format!("rm {CFG}"), Some(CFG)),
        ("", format!("rm {MAP}"), Some(MAP)),
        ("", format!("echo new >{OWN}"), Some(OWN)),
    ] {
        let shop = Workshop::bare()
            .file(MAP, "generated")
            .file(OWN, "written by hand")
            .file(CFG, "Map a.map\nMap b.map\n");
        let before = Snapshot::of(&shop.path(""));
        let shop = shop.after(&format!("cd $ROOT && {effect}"));
        let excuses = Excuses {
            commands: vec![command],
            damaged: vec![Path::new(CFG)],
        };
        let found = excuses.first_loss(&before, &Snapshot::of(&shop.path("")));
        assert_eq!(found.as_deref(), loss, "{effect}");
    }
}
