//! The words for each cause of a miss, and for its remedy.

use std::path::Path;

use kpse::Format;

use super::causes::Cause;

/// A cause, ready to print.
pub struct Finding {
    /// Stable, for scripts.
    pub code: &'static str,
    pub file: Option<String>,
    pub cause: String,
    pub remedy: String,
}

impl Finding {
    pub fn new(cause: &Cause, format: Format) -> Self {
        let (code, file, cause, remedy) = words(cause, format.name());
        Self {
            code,
            file: file.map(|file| file.display().to_string()),
            cause,
            remedy,
        }
    }
}

fn words<'a>(cause: &'a Cause, format: &str) -> (&'static str, Option<&'a Path>, String, String) {
    let about = |code, file: &'a Path, cause: &str, remedy: String| {
        (
            code,
            Some(file),
            format!("{} {cause}", file.display()),
            remedy,
        )
    };
    match cause {
        Cause::NoConfig(path) => (
            "no-texmf-cnf",
            None,
            format!("no texmf.cnf was found in {}", abridged_path(&path.to_string_lossy())),
            "put a TeX distribution's programs on PATH, or set TEXMFCNF to the folder of its texmf.cnf".into(),
        ),
        Cause::NotListed { file, tree } => about("not-in-ls-r", file, "is on disk, but not in its tree's ls-R", run_mktexlsr(tree)),
        Cause::NoDatabase(file) => about(
            "no-ls-r",
            file,
            "is where !! allows only ls-R to be used, but its tree is not in TEXMFDBS",
            "add the tree to TEXMFDBS and run mktexlsr, or take the !! out of the path".into(),
        ),
        Cause::Gone { file, tree } => about("gone", file, "is in ls-R, but no longer on disk", format!("restore the file, or {}", run_mktexlsr(tree))),
        Cause::OutsidePath { file, belongs_in } => {
            let folder = file.parent().unwrap_or(file).display();
            let remedy = match belongs_in {
                Some(place) => format!("move it into {} (then run mktexlsr), or ask for another format", place.display()),
                None => format!("add {folder} to the path, or ask for another format"),
            };
            about("outside-path", file, &format!("exists, but {folder} is not in the path for {format}"), remedy)
        }
        Cause::OtherCase(file) => about("other-case", file, "has the name in another letter case", format!("ask for {}, or rename the file", name_of(file))),
        Cause::HiddenByVariable { file, variable } => {
            let variable = variable.display();
            let cause = format!("is in the usual path, which {variable} in the environment replaces");
            about("hidden-by-variable", file, &cause, format!("end {variable} with a colon, which stands for the usual path, or unset it"))
        }
        Cause::HiddenFolder { file, folder } => {
            let cause = format!("is inside {}, and hidden folders are not searched", name_of(folder));
            about("hidden-folder", file, &cause, format!("rename {} without the dot, or move the file", folder.display()))
        }
        Cause::SkippedLink(file) => about(
            "skipped-link",
            file,
            "is behind a link in a folder that has no real subfolders, where // stops",
            "set texmf_nlink_for_leaf=0, or make an empty folder beside the link".into(),
        ),
        Cause::BrokenLink(link) => {
            let target = link.read_link().unwrap_or_default();
            about("broken-link", link, &format!("is a link to {}, which does not exist", target.display()), "repair the link".into())
        }
        Cause::Unreadable(path) => about("unreadable", path, "may not be read by this user", "change its permissions, or those of its folders".into()),
        Cause::NearSpelling(file) => about("near-spelling", file, "has nearly that name", format!("ask for {}, if that is what you meant", name_of(file))),
        Cause::Absent => ("absent", None, "no file of that name, or of a like one, is in any tree or in the path".into(), "install the package that has it".into()),
    }
}

fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().display().to_string()
}

/// A command that can be pasted into a shell.
fn run_mktexlsr(tree: &Path) -> String {
    let tree = tree.to_string_lossy();
    match tree
        .chars()
        .all(|letter| letter.is_alphanumeric() || "/._-+".contains(letter))
    {
        true => format!("run: mktexlsr {tree}"),
        false => format!("run: mktexlsr '{}'", tree.replace('\'', "'\"'\"'")),
    }
}

fn abridged_path(path: &str) -> String {
    abridged(&path.split(':').map(String::from).collect::<Vec<_>>(), 3).join(", ")
}

/// The first `most` items, and a count of the rest.
pub fn abridged(items: &[String], most: usize) -> Vec<String> {
    let rest = (items.len() > most).then(|| format!("and {} more", items.len() - most));
    items.iter().take(most).cloned().chain(rest).collect()
}
